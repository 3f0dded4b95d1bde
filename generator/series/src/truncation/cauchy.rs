//! A bound on every coefficient of α (series 0) and of β (series 1), however high its power.
//!
//! **Theorem.** By each [`Estimate`], the coefficient of nᵏ·sin 2jζ is at most [`SIZE`]·topʲ·rateᵏ⁻ʲ/j.
//!
//! By parts, αⱼ = ∫ e^(2ijχ)·μ′ dφ/(πj) over a period of the latitude φ; βⱼ is the same with χ and μ exchanged.
//! No inverse function stands in these. Let n be complex with |n| ≤ 1/rate, and move the path up to e^(2 Im φ) = lift.
//! With z = e^(2iφ), q = 4n/(1 + n)·Σ (−n)ᵐ·sin((2m + 1)φ)/(2m + 1) and t = tanh(q/2),
//!
//! ```text
//! e^(iχ) = e^(iφ)·(1 − it·e^(−iφ))/(1 + it·e^(iφ)),      μ′ = ((1 + nz)(1 + n/z))^(−3/2) over its mean.
//! ```
//!
//! The test below shows that the integrand stays analytic on the way. On the path, for |n| = 1/rate, it shows that the
//! exponential is at most (top/rate)ʲ and the derivative at most [`SIZE`]. Cauchy's estimate in n is then the theorem.
//!
//! Any two latitudes may stand for χ and μ, and the tests show the premises of [`FLAT`] for all six. So that estimate
//! holds for every conversion. It holds for the meridian arc and the radius too: they are integrals over real φ of
//! (1 + n)(1 − n)²·((1 + nz)(1 + n/z))^(−3/2), the radius with one more 1 + n, and that is under 3 for |n| = 1/7.

use crate::ball::{down, power_up, up};

const SIZE: f64 = 32.0;

#[derive(Clone, Copy)]
struct Estimate {
    rate: f64,
    top: f64,
    #[cfg_attr(not(test), expect(dead_code, reason = "only the proof of the premises needs it"))]
    lift: f64,
}

const FLAT: Estimate = Estimate { rate: 7.0, top: 7.0, lift: 2.5 };

/// For each series, one that suits flat bodies, and one that reaches far out on round ones.
const ESTIMATES: [[Estimate; 2]; 2] = [
    [FLAT, Estimate { rate: 64.0, top: 3.4, lift: 56.0 }],
    [FLAT, Estimate { rate: 64.0, top: 3.3, lift: 40.0 }],
];

/// Bounds the powers from `first` on, and their derivative, where `n` is |n| and `x` is e^(2|η|).
///
/// With σ = n·max(rate, top·x), the power k has k harmonics, each with a derivative of at most 2·[`SIZE`]·σᵏ.
/// And Σ k·σᵏ, from k = K on, is at most K·σᴷ/(1 − σ)².
pub(super) fn beyond(series: usize, first: usize, n: f64, x: f64) -> f64 {
    let [flat, round] = ESTIMATES[series].map(|estimate| up(n * estimate.rate.max(estimate.top * x)));
    geometric(first, flat.min(round))
}

/// The same for a conversion between any two latitudes, the meridian arc or the radius, within ±90°.
pub(super) fn beyond_on_the_meridian(first: usize, n: f64) -> f64 {
    geometric(first, up(n * FLAT.rate))
}

fn geometric(first: usize, ratio: f64) -> f64 {
    let room = down(1.0 - ratio).max(0.0);
    up(2.0 * SIZE * first as f64 * power_up(ratio, first) / (room * room))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SeriesName;
    use crate::ball::Ball;
    use crate::truncation::powers::{triangle, triangles};

    /// Each series below is cut off here. Its terms are then under (7/8)¹²⁰, and what is left is under [`CUT`].
    const TERMS: usize = 120;
    const CUT: f64 = 1e-6;

    /// The size bₐ of the coefficient of wᵃ in (1 + w)^(−3/2).
    fn binomial(a: usize) -> f64 {
        (0..a).map(|i| (i as f64 + 1.5) / (i + 1) as f64).product()
    }

    fn sum(coefficients: &[Ball], x: Ball) -> Ball {
        coefficients.iter().rev().fold(Ball::ZERO, |sum, &c| sum * x + c).widened(CUT)
    }

    /// How far the mean of ((1 + nz)(1 + n/z))^(−3/2) is from 1, at most.
    fn mean_excess(n: f64) -> f64 {
        (1..TERMS).map(|a| (binomial(a) * n.powi(a as i32)).powi(2)).sum::<f64>() + CUT
    }

    /// Whether `holds` for n and e^(iφ) all over a square of their arguments, which is halved as needed.
    fn everywhere(at: Estimate, [u, v]: [f64; 2], half: f64, holds: &dyn Fn(Ball, Ball) -> bool) -> bool {
        let turn = |angle: f64| Ball::exact(angle).widened(half).times_i().exp();
        let inner = |[du, dv]: [f64; 2]| {
            everywhere(at, [u + du * half / 2.0, v + dv * half / 2.0], half / 2.0, holds)
        };
        let (n, rising) = (turn(u) / at.rate, turn(v) / Ball::exact(at.lift).sqrt());
        // The series are cut off for |n/z| up to 7/8, which holds on the path itself.
        holds(n, rising)
            || (half > 1e-4 && [[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]].into_iter().all(inner))
    }

    /// Whether |e^(2iχ)|, or for β |e^(2iμ)|, is at most top/rate on the path.
    fn exponential_is_small(series: usize, at: Estimate) -> bool {
        let most = down(at.top / at.rate);
        let odd = Vec::from_iter((0..TERMS).map(|m| Ball::exact((2 * m + 1) as f64).recip()));
        let conformal = |n: Ball, rising: Ball| {
            let falling = rising.recip();
            let wave = rising * sum(&odd, -n * rising * rising) - falling * sum(&odd, -n * falling * falling);
            // iq/2, whose tangent is it.
            let (sin, cos) = (n / (n + 1.0) * wave).sin_cos();
            up((rising * (cos - sin * falling) / (cos + sin * rising)).most().powi(2)) <= most
        };
        // 2i(μ − φ) = Σ bₐ·((−nz)ᵃ − (−n/z)ᵃ)/a, but for the mean, and a factor in each term that is as near 1.
        let share = |a: usize| if a == 0 { 0.0 } else { binomial(a) / a as f64 };
        let shares = Vec::from_iter((0..TERMS).map(|a| Ball::exact(share(a)).widened(1e-12)));
        let sizes = [at.lift, 1.0 / at.lift].map(|z| sum(&shares, Ball::exact(z) / at.rate).most());
        let excess = mean_excess(1.0 / at.rate);
        let doubt = up((sizes[0] + sizes[1]) * 2.0 * excess / (1.0 - excess));
        let rectifying = |n: Ball, rising: Ball| {
            let z = rising * rising;
            (z * (sum(&shares, -n * z) - sum(&shares, -n / z)).widened(doubt).exp()).most() <= most
        };
        // Conjugation, and the period π in φ, leave this square of arguments.
        let half = 1.625;
        everywhere(at, [half, half], half, if series == 0 { &conformal } else { &rectifying })
    }

    /// The derivative in the integrand, by majorants. They rise with |n| and Im φ, so where they are finite, the
    /// integrand is analytic on the way. Their margins dwarf rounding.
    fn derivative(series: usize, at: Estimate) -> f64 {
        let (n, root) = (1.0 / at.rate, at.lift.sqrt());
        let (large, small) = (n * at.lift, n / at.lift);
        let wave = |m: i32| (large.powi(m) * root + small.powi(m) / root) / f64::from(4 * m + 2);
        let half_q = 2.0 * n / (1.0 - n) * ((0..TERMS as i32).map(wave).sum::<f64>() + CUT * root);
        let t = half_q.tan();
        assert!(large <= 0.875 && half_q < 1.0 && t / root < 0.5);
        if series == 0 {
            return ((1.0 - large) * (1.0 - small)).powf(-1.5) / (1.0 - mean_excess(n));
        }
        // χ′ = (1 − n)²(1 − t²)/((1 + nz)(1 + n/z)(1 − it·e^(−iφ))(1 + it·e^(iφ))).
        assert!(t * root < 0.95);
        (1.0 + n).powi(2) * (1.0 + t * t)
            / ((1.0 - large) * (1.0 - small) * (1.0 - t * root) * (1.0 - t / root))
    }

    #[test]
    fn the_premises_of_the_theorem_hold() {
        for (series, estimates) in ESTIMATES.into_iter().enumerate() {
            for estimate in estimates {
                assert!(derivative(series, estimate) < 0.99 * SIZE, "{series}, {}", estimate.rate);
                assert!(exponential_is_small(series, estimate), "{series}, {}", estimate.rate);
            }
            assert!(!exponential_is_small(series, Estimate { top: 3.1, ..estimates[1] }));
        }
    }

    /// tan θ = t·tan φ gives e^(2iθ) = (z − m)/(1 − mz), and θ′ = (1 − m²)/((1 − mz)(1 − m/z)). For the geographic,
    /// the parametric and the geocentric latitude, m is 0, n and 2n/(1 + n²). The margins dwarf rounding.
    #[test]
    fn the_premises_hold_for_the_latitudes_of_a_tangent() {
        let (n, z) = (1.0 / FLAT.rate, 1.0 / FLAT.lift);
        for m in [0.0, n, 2.0 * n / (1.0 - n * n)] {
            assert!(m / z < 0.9 && (z + m) / (1.0 - m * z) < 0.9 * FLAT.top / FLAT.rate);
            assert!((1.0 + m * m) / ((1.0 - m * z) * (1.0 - m / z)) < 0.9 * SIZE);
        }
    }

    /// sin ξ is the integral of cos φ/((1 + nz)(1 + n/z))², scaled to be 1 at the pole. Term by term that is
    /// Σ (−n)ᵐ·(m + 1 − mn)·sin((2m + 1)φ)/(2m + 1) over a factor K, which is the same sum at the pole, and its slope is
    /// (1 − n)²(1 + n)³·cos φ/(K·((1 + nz)(1 + n/z))²).
    ///
    /// Write cos ξ = cos φ·√W. Near the poles, where cos φ is zero, 1 − sin²ξ has the same double zero. So W is
    /// analytic wherever K is not zero, and by the maximum principle its real part is positive on the way if it is so
    /// on the path. Then √W is analytic too, and e^(iξ) = cos φ·√W + i·sin ξ.
    fn authalic_premises_hold(segment: f64) -> bool {
        let share = |m: usize, above: usize| Ball::exact(above as f64) / (2 * m + 1) as f64;
        let plain = Vec::from_iter((0..TERMS).map(|m| share(m, m + 1)));
        let times_n = Vec::from_iter((0..TERMS).map(|m| share(m, m)));
        // No term of K after the first passes 2|n|ᵐ, so it is not zero in the disc.
        const { assert!(2.0 / (FLAT.rate - 1.0) < 1.0) };
        // This many terms leave less than 1e-6/7 where |n/z| is at most 1/2, and each ball is held to that.
        const ENOUGH: usize = 26;
        let holds = |n: Ball, rising: Ball| {
            let series = |x: Ball| sum(&plain[..ENOUGH], x) - n * sum(&times_n[..ENOUGH], x);
            let (falling, z) = (rising.recip(), rising * rising);
            let (small, large) = (n * z, n * falling * falling);
            let at_the_pole = series(n);
            let i_sine = (rising * series(-small) - falling * series(-large)) * 0.5 / at_the_pole;
            let cosine = (rising + falling) * 0.5;
            let w = (i_sine * i_sine + 1.0) / (cosine * cosine);
            let delta = (small + 1.0) * (large + 1.0);
            let scale = (n * n - 1.0) * (n * n - 1.0) * (n + 1.0) / at_the_pole;
            let slope = (scale / (delta * delta)).most() / w.least().sqrt();
            // |e^(2iξ)| < 1 means Im ξ > 0, which holds for n = 0. Im ξ can turn zero only where sin ξ is real and within
            // ±1. Averaged over the circle of n it is its value at n = 0, so if it keeps one sign there, that is plus.
            let [real, imaginary] = i_sine.parts();
            let is_off_the_segment = real.least() > 0.0 || imaginary.least() > segment;
            let is_positive = w.real() > 0.0 && w.parts()[0].least() > 0.0;
            large.most() <= 0.5 && is_positive && is_off_the_segment && slope <= 0.99 * SIZE
        };
        everywhere(FLAT, [1.625; 2], 1.625, &holds)
    }

    #[test]
    fn the_premises_hold_for_the_authalic_latitude() {
        assert!(authalic_premises_hold(1.0) && !authalic_premises_hold(1.1));
    }

    #[test]
    fn derived_latitudes_obey_the_theorem() {
        let names = [SeriesName::latitudes(), vec![SeriesName::MeridianArc, SeriesName::Radius]].concat();
        for name in names {
            for (row, k) in triangle(name, 16).iter().zip(0..) {
                for (c, j) in row.iter().zip(0..) {
                    assert!(c.abs() * f64::from(j.max(1)) <= SIZE * FLAT.rate.powi(k), "{name}");
                }
            }
        }
    }

    #[test]
    fn derived_coefficients_obey_the_theorem() {
        for (triangle, estimates) in triangles(41)[1..].iter().zip(ESTIMATES) {
            for (row, k) in triangle.iter().zip(0..) {
                for ((c, j), at) in row.iter().zip(0..).flat_map(|term| estimates.map(|at| (term, at))) {
                    assert!(c.abs() * f64::from(j) <= SIZE * at.top.powi(j) * at.rate.powi(k - j));
                }
            }
        }
    }
}
