//! The coefficients of the radius, α and β as doubles, and a bound on all those that are not derived.
//!
//! **Theorem.** The coefficient of nᵏ·sin 2jζ, in α or β, is at most [`SIZE`]·[`RATE`]ᵏ/j.
//!
//! By parts, αⱼ = ∫ e^(2ijχ)·μ′ dφ/(πj) over a period of the latitude φ; βⱼ is the same with χ and μ exchanged.
//! No inverse function stands in these. Let n be complex with |n| ≤ 1/7, and move the path up to e^(2 Im φ) = 5/2.
//! With z = e^(2iφ), q = 4n/(1 + n)·Σ (−n)ᵐ·sin((2m + 1)φ)/(2m + 1) and t = tanh(q/2),
//!
//! ```text
//! e^(iχ) = e^(iφ)·(1 − it·e^(−iφ))/(1 + it·e^(iφ)),      μ′ = ((1 + nz)(1 + n/z))^(−3/2) over its mean.
//! ```
//!
//! The test below shows that these stay analytic on the way, that |e^(2iχ)| and |e^(2iμ)| are at most 1 on the path,
//! and that |χ′| and |μ′| are at most 12. So |αⱼ| and |βⱼ| are at most 12/j, and Cauchy's estimate in n is the theorem.

use std::sync::{Arc, Mutex, PoisonError};

use crate::approx::ball::{down, up};
use crate::model::number;
use crate::series::{SeriesName, Table, derive_unchecked};

const SIZE: f64 = 12.0;
const RATE: f64 = 7.0;

/// The depths that are ever derived. A deeper one would take seconds.
pub(super) const DEPTHS: [usize; 6] = [14, 18, 26, 41, 50, 64];

/// Coefficients by power, then by harmonic. Each is the nearest double.
pub(super) type Triangle = Vec<Vec<f64>>;

/// The radius, α and β through at least n^`depth`. The deepest derivation is kept for the process.
pub(super) fn triangles(depth: usize) -> Arc<Vec<Triangle>> {
    static DEEPEST: Mutex<Option<Arc<Vec<Triangle>>>> = Mutex::new(None);
    let mut deepest = DEEPEST.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = deepest.as_ref().filter(|known| known[0].len() > depth) {
        return Arc::clone(known);
    }
    let depth = DEPTHS.into_iter().find(|&stage| stage >= depth).unwrap_or(depth);
    let rounded = |table: &Table| {
        let mut triangle: Triangle = (0..=depth).map(|power| vec![0.0; power + 1]).collect();
        for term in table.terms() {
            triangle[term.power][term.harmonic] = number::to_f64(&term.value);
        }
        triangle
    };
    let tables = derive_unchecked(&SeriesName::KRUEGER, depth, &|_, _| ());
    Arc::clone(deepest.insert(Arc::new(tables.iter().map(rounded).collect())))
}

/// At least `base` to the power, however the products round.
pub(super) fn power_up(base: f64, power: usize) -> f64 {
    (0..power).fold(1.0, |product, _| (product * base).next_up())
}

/// Bounds the powers above `depth` of α or β, and their derivative, where |n|·e^(2|η|) is at most `reach`.
///
/// With ρ = 7·`reach`, the power k has k harmonics, each with a derivative of at most 2·12·ρᵏ.
/// And Σ k·ρᵏ, from k = K on, is at most K·ρᴷ/(1 − ρ)².
pub(super) fn beyond(depth: usize, reach: f64) -> f64 {
    let ratio = up(RATE * reach);
    if ratio >= 1.0 {
        return f64::INFINITY;
    }
    up(2.0 * SIZE * (depth + 1) as f64 * power_up(ratio, depth + 1) / down((1.0 - ratio) * (1.0 - ratio)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::approx::ball::Ball;

    /// e^(2 Im φ) on the path.
    const LIFT: f64 = 2.5;

    /// Whether |e^(2iχ)| ≤ 1 for n = `radius`·e^(iu) and Re φ = v, over a square of (u, v).
    fn conformal_is_small(radius: f64, [u, v]: [f64; 2], half: f64) -> bool {
        let turn = |angle: f64| Ball::exact(angle).widened(half).times_i().exp();
        let (n, rising) = (turn(u) * Ball::exact(radius).widened(1e-16), turn(v) / Ball::exact(LIFT).sqrt());
        let falling = rising.recip();
        // Σ xᵐ/(2m + 1), for |x| ≤ ½: twenty terms leave under 1e-7.
        let sum =
            |x: Ball| (0..20).rev().fold(Ball::ZERO, |sum, m| sum * x + Ball::over(2 * m + 1)).widened(1e-7);
        let wave = rising * sum(-n * rising * rising) - falling * sum(-n * falling * falling);
        // iq/2, whose tangent is it.
        let (sin, cos) = (n / (n + 1.0) * wave).sin_cos();
        let is_small = (rising * (cos - sin * falling) / (cos + sin * rising)).most() <= 1.0;
        let quarters = [[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]];
        let inner = |[du, dv]: [f64; 2]| {
            conformal_is_small(radius, [u + du * half / 2.0, v + dv * half / 2.0], half / 2.0)
        };
        is_small || (half > 1e-3 && quarters.into_iter().all(inner))
    }

    #[test]
    fn the_premises_of_the_theorem_hold() {
        // By the maximum principle, the circle |n| = 1/7 stands for the disc.
        assert!(conformal_is_small(1.0 / RATE, [0.0, 0.0], 4.0) && !conformal_is_small(0.2, [0.0, 0.0], 4.0));

        // The rest are majorants, which rise with |n| and Im φ. Their margins dwarf rounding and the terms left out.
        let (n, lift) = (1.0 / RATE, LIFT.sqrt());
        let (large, small) = (n * LIFT, n / LIFT);
        let wave = |m: i32| {
            n.powi(m) * f64::midpoint(lift.powi(2 * m + 1), lift.powi(-2 * m - 1)) / f64::from(2 * m + 1)
        };
        let t = (2.0 * n / (1.0 - n) * (0..60).map(wave).sum::<f64>()).tan();
        assert!(0.0 < t && t * lift < 0.7);
        // χ′ = (1 − n)²(1 − t²)/((1 + nz)(1 + n/z)(1 − it·e^(−iφ))(1 + it·e^(iφ))).
        let conformal_slope = (1.0 + n).powi(2) * (1.0 + t * t)
            / ((1.0 - large) * (1.0 - small) * (1.0 - t * lift) * (1.0 - t / lift));
        let binomial = |a: i32| (0..a).map(|i| (f64::from(i) + 1.5) / f64::from(i + 1)).product::<f64>();
        let least_mean = 2.0 - (0..60).map(|a| (binomial(a) * n.powi(a)).powi(2)).sum::<f64>();
        let rectifying_slope = ((1.0 - large) * (1.0 - small)).powf(-1.5) / least_mean;
        assert!(conformal_slope.max(rectifying_slope) < 0.99 * SIZE);
        let pairs = (0..60).flat_map(|a| (0..60).filter(move |b| *b != a).map(move |b| (a, b)));
        let term = |(a, b): (i32, i32)| {
            binomial(a) * binomial(b) * large.powi(a) * small.powi(b) / f64::from((a - b).abs())
        };
        // At least 2|μ − φ|.
        let twice_gap = pairs.map(term).sum::<f64>() / least_mean;
        assert!(twice_gap.exp() / LIFT < 0.99);
    }

    #[test]
    fn derived_coefficients_obey_the_theorem() {
        for triangle in &triangles(41)[1..] {
            for (k, row) in triangle.iter().enumerate() {
                assert!(
                    row.iter().enumerate().all(|(j, c)| c.abs() * j as f64 <= SIZE * RATE.powi(k as i32))
                );
            }
        }
    }
}
