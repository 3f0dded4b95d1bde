//! The projection beside the central meridian, from pole to pole, as polynomials that are good to round-off.
//!
//! With s and c the sine and cosine of the latitude φ, or in reverse of the rectifying latitude μ:
//!
//! | Forward, with z = λ² | Reverse, with t = easting/c and z = t² | Factors, with z = λ² |
//! |---|---|---|
//! | easting = λ·c·P | λ = t·P | convergence = λ·s·P |
//! | northing = A·φ + s·c·Q | φ = μ + s·c·Q | scale = 1 + Q |
//!
//! Lengths are in radii and angles in radians. P and Q are polynomials in z and x = s², and each coefficient is one in
//! n. They are Taylor's series across the meridian, in exact rationals, economised in z and x.

mod economy;
mod polynomial;

use polynomial::{DEPTH, Polynomial};

use super::names::SeriesName;
use super::table::{self, derive_unchecked};
use tm_model::{Rational, parallel};

/// That of a flattening of 1/286. The flattest of the Earth's ellipsoids has 1/293.
pub(crate) const MAX_THIRD_FLATTENING: f64 = 0.001_752;
/// The greatest z of the forward, the reverse and the factors, in 2⁻¹⁶: a little over 3.5°, and over what the forward
/// and the reverse then give.
const REACHES: [u32; 3] = [245, 247, 254];
/// A fifth of a nanometre on the Earth.
const TRUNCATION: f64 = 3e-17;

/// By power of z, then of x, then of n.
pub(crate) type Coefficients = Vec<Vec<Vec<Rational>>>;

/// A function of s that is even, or s times one that is.
#[derive(Clone)]
struct Part {
    even: Polynomial,
    is_odd: bool,
}

impl Part {
    /// rise·d/ds + growth·s, which turns an even function into an odd one and back.
    fn next(&self, rise: &Polynomial, growth: i64) -> Self {
        let (x, twice_slope) = (Polynomial::whole([0, 0, 1], 1), self.even.derivative().scaled(2, 1));
        let even = match self.is_odd {
            true => &(&(&self.even + &(&x * &twice_slope)) * rise) + &(&x * &self.even).scaled(growth, 1),
            false => &(&twice_slope * rise) + &self.even.scaled(growth, 1),
        };
        Self { even, is_odd: !self.is_odd }
    }
}

/// Σ f⁽ᵏ⁾(iλ)ᵏ/k! from k = 1: its imaginary part over λ, and its real part. `next` takes derivative k to k + 1.
fn across(first: Part, next: impl Fn(&Part, i64) -> Part) -> [Polynomial; 2] {
    let (mut term, mut sums) = (first, [0, 0].map(|zero| Polynomial::whole([0; 3], zero)));
    for k in 1..=2 * DEPTH + 1 {
        sums[1 - k % 2] = &sums[1 - k % 2] + &term.even;
        term = next(&term, k as i64);
        // Each second step brings a factor of −z.
        term.even = if k % 2 == 1 { &term.even * &Polynomial::whole([0, 1, 0], -1) } else { term.even }
            .scaled(1, k as i64 + 1);
    }
    sums.map(Polynomial::reduced)
}

/// Σ cⱼ sin 2jφ over s·c, by the recurrence of the sines. The other harmonic, 0, comes second.
fn harmonics(table: &table::Table) -> [Polynomial; 2] {
    let twice_cos = &Polynomial::whole([0; 3], 2) - &Polynomial::whole([0, 0, 1], 4);
    let mut sines = vec![Polynomial::whole([0; 3], 0), Polynomial::whole([0; 3], 2)];
    (2..=DEPTH).for_each(|j| sines.push(&(&twice_cos * &sines[j - 1]) - &sines[j - 2]));
    table.terms().iter().fold([sines[0].clone(), sines[0].clone()], |[periodic, mean], term| {
        let value = Polynomial::term([term.power, 0, 0], &term.value);
        if term.harmonic == 0 {
            [periodic, &mean + &value]
        } else {
            [&periodic + &(&value * &sines[term.harmonic]), mean]
        }
    })
}

struct Body {
    one: Polynomial,
    x: Polynomial,
    e2: Polynomial,
    /// 1/(1 − e²).
    per_polar: Polynomial,
    /// The meridian arc is `mean`·φ + s·c·`arc`, and the footpoint μ + s·c·`foot`.
    mean: Polynomial,
    arc: Polynomial,
    foot: Polynomial,
}

impl Body {
    fn new() -> Self {
        let (one, n) = (Polynomial::whole([0; 3], 1), Polynomial::whole([1, 0, 0], 1));
        let e2 = &n.scaled(4, 1) * &(&one + &n).power(-4);
        let tables = derive_unchecked(&SeriesName::MERIDIAN, DEPTH, &|_, _| ());
        let ([arc, mean], [foot, _]) = (harmonics(&tables[0]), harmonics(&tables[1]));
        Self {
            per_polar: (&one - &e2).power(-2),
            one,
            x: Polynomial::whole([0, 0, 1], 1),
            e2,
            mean,
            arc,
            foot,
        }
    }

    /// ds/dw, where w is the Mercator coordinate.
    fn rise(&self) -> Polynomial {
        &(&(&self.one - &self.x) * &(&self.one - &(&self.e2 * &self.x))) * &self.per_polar
    }

    /// dζ/dw is the radius r of the parallel, and dr/dw = −s·r.
    fn forward(&self) -> [Polynomial; 2] {
        let (rise, per_cos) = (self.rise(), (&self.one - &(&self.e2 * &self.x)).power(-1));
        let [p, q] = across(Part { even: self.one.clone(), is_odd: false }, |part, _| part.next(&rise, -1));
        [&p * &per_cos, &self.arc + &(&q * &per_cos)]
    }

    /// ln r falls by ∫ s dw, whose parts are the convergence and the logarithm of the scale.
    fn factors(&self) -> [Polynomial; 2] {
        let rise = self.rise();
        let [convergence, fall] =
            across(Part { even: self.one.clone(), is_odd: true }, |part, _| part.next(&rise, 0));
        [convergence, &fall.scaled(-1, 1).series(|k| [1, k]) - &self.one]
    }

    /// dw/dζ = 1/r at the footpoint, as a function of μ = ζ/A. The latitude follows from the change of ψ.
    fn reverse(&self) -> [Polynomial; 2] {
        let Self { one, x, foot, .. } = self;
        let cos2 = one - x;
        let square = &(&(x * &cos2) * foot) * foot;
        let (cos_turn, sin_turn) = (
            square.series(|k| [-1, 2 * k * (2 * k - 1)]),
            foot * &square.series(|k| [-1, 2 * k * (2 * k + 1)]),
        );
        let (sin_ratio, cos_ratio) = (&cos_turn + &(&cos2 * &sin_turn), &cos_turn - &(x * &sin_turn));
        let w2 = one - &(&(&self.e2 * x) * &(&sin_ratio * &sin_ratio));
        let (slope, per_mean) = ((&w2.power(1) * &cos_ratio.power(-2)).reduced(), self.mean.power(-2));
        let scaled = |part: Part, factor: &Polynomial| Part { even: (&part.even * factor).reduced(), ..part };
        let [p, psi] = across(Part { even: slope.clone(), is_odd: false }, |part, k| {
            scaled(part.next(&cos2, k), &per_mean)
        });

        let per_psi = (&per_mean * &slope.power(-2)).reduced();
        let (mut q, mut power) = (foot.clone(), psi.clone());
        let mut derivative = Part { even: &(&cos_ratio * &w2) * &self.per_polar, is_odd: false };
        for m in 1..=DEPTH as i64 {
            q = &q + &(&power * &derivative.even);
            derivative = scaled(derivative.next(&cos2, -1), &per_psi);
            power = (&power * &if derivative.is_odd { &psi * x } else { psi.clone() }).scaled(1, m + 1);
        }
        [p, q]
    }
}

/// P and Q of the forward, the reverse and the factors; each pair after the greatest √z that it serves.
pub(crate) fn tables() -> Vec<(f64, [Coefficients; 2])> {
    let body = Body::new();
    parallel::map(REACHES.len(), |index| {
        let reach = (f64::from(REACHES[index]) / f64::from(1 << economy::REACH_BITS)).sqrt();
        let [p, q] = [Body::forward, Body::reverse, Body::factors][index](&body);
        // P is multiplied by at most the reach, and Q by at most a half, or by 1 in the scale.
        (
            reach,
            [(p, reach), (q, 0.5)]
                .map(|(one, weight)| economy::economised(&one, REACHES[index], TRUNCATION / weight)),
        )
    })
}
