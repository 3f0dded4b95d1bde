//! The series along a geodesic, each expanded from its integral, as Karney (2013) defines them.
//!
//! | Symbol | Meaning |
//! |---|---|
//! | σ | the arc on the auxiliary sphere |
//! | k² | 4ε/(1 − ε)² |
//! | y | k² sin²σ |
//! | w | √(1 + y), which is √(1 − 2ε cos 2σ + ε²)/(1 − ε) |
//! | t(x) | x + √(1 + 1/x) asinh √x |
//!
//! The last two integrands are power series in y, whose coefficients are polynomials in n. Each power of y has closed
//! forms for its harmonics and for its powers of ε. So the only long work is the division of C₃ by A₃.

use num_bigint::BigInt;
use num_traits::Zero;
use tm_model::parallel;

use crate::algebra::{Coefficient, Trig};
use crate::definitions::{asinh_over_root, distance_squared, in_n};
use crate::{Geodesic, Series, Term};

/// How many times [`terms`] reports progress.
pub(crate) fn steps(series: Geodesic, order: usize) -> usize {
    if matches!(series, Geodesic::C1p | Geodesic::C3 | Geodesic::C4) { order } else { 0 }
}

/// By harmonic, then by power of ε, and then by power of n.
pub(crate) fn terms(series: Geodesic, order: usize, step: &(dyn Fn() + Sync)) -> Vec<Term> {
    let degree = order - 1;
    match series {
        Geodesic::A1 => in_two_variables(0, &integral(1, order).0, order),
        Geodesic::C1 => integral(1, order).1.terms(),
        Geodesic::C1p => {
            Series::new(Trig::odd(order, Vec::new())).compose_inverse_terms(&integral(1, order).1, step)
        }
        Geodesic::A2 => in_two_variables(0, &integral(-1, order).0.times(&in_n(&[1, 0, -1], order)), order),
        Geodesic::C2 => integral(-1, order).1.terms(),
        Geodesic::A3 => in_two_variables(0, &Expansion::of_longitude(degree).mean(), degree),
        Geodesic::C3 => {
            let expansion = Expansion::of_longitude(degree);
            let per_mean = truncated(&expansion.mean().reciprocal(), degree);
            each_harmonic(degree, step, |j| {
                if j == 0 { Trig::even(degree, Vec::new()) } else { expansion.sine(j).times(&per_mean) }
            })
        }
        Geodesic::C4 => {
            let expansion = Expansion::of_area(degree);
            each_harmonic(degree, step, |j| expansion.odd_cosine(j))
        }
    }
}

/// The integral of ((1 − ε)·w)^`exponent` is its mean times a map; returns the mean first.
fn integral(exponent: i64, order: usize) -> (Trig, Series) {
    let (mean, periodic) = distance_squared(order).power_in_halves(exponent).integral();
    let map = Series::new(periodic.times(&mean.reciprocal()));
    (mean, map)
}

fn each_harmonic(degree: usize, step: &(dyn Fn() + Sync), row: impl Fn(usize) -> Trig + Sync) -> Vec<Term> {
    let terms = |harmonic: usize| {
        let terms = in_two_variables(harmonic, &row(harmonic), degree);
        step();
        terms
    };
    parallel::map(degree + 1, terms).into_iter().flatten().collect()
}

/// The terms of a series in ε of polynomials in n, up to a total degree.
fn in_two_variables(harmonic: usize, series: &Trig, degree: usize) -> Vec<Term> {
    let mut terms = Vec::new();
    for (power, row) in series.rows.iter().enumerate() {
        let in_n = row.truncated(degree - power).fractions().into_iter().enumerate();
        let present = in_n.filter(|(_, value)| !value.is_zero());
        terms.extend(present.map(|(n_power, value)| Term { harmonic, power, n_power, value }));
    }
    terms
}

fn truncated(series: &Trig, degree: usize) -> Trig {
    Trig::even(
        degree,
        series.rows.iter().enumerate().map(|(power, row)| row.truncated(degree - power)).collect(),
    )
}

/// An integrand as Σ hₘ(n)·yᵐ.
struct Expansion {
    by_power_of_y: Vec<Coefficient>,
    /// Pascal's triangle, as far as the harmonics need it.
    binomials: Vec<Vec<BigInt>>,
}

impl Expansion {
    fn new(by_power_of_y: Vec<Coefficient>) -> Self {
        let next = |row: &Vec<BigInt>| {
            let inner = row.windows(2).map(|pair| &pair[0] + &pair[1]);
            Some([row[0].clone()].into_iter().chain(inner).chain([row[0].clone()]).collect())
        };
        let binomials =
            std::iter::successors(Some(vec![BigInt::from(1)]), next).take(2 * by_power_of_y.len());
        Self { binomials: binomials.collect(), by_power_of_y }
    }

    /// (2 − f)/(1 + (1 − f)w), which is 1/(1 + (1 − n)(w − 1)/2).
    fn of_longitude(degree: usize) -> Self {
        let half_of_one_less_n = Coefficient::of(&[1, -1], 2);
        let mut denominator =
            in_n(&[1, 1], degree).power_in_halves(1).map(|row| row.times(&half_of_one_less_n));
        denominator.rows[0] = Coefficient::of(&[1], 1);
        Self::new(denominator.reciprocal().rows)
    }

    /// (t(e′²) − t(y))/(e′² − y). With t(x) = Σ tₘxᵐ, dividing out gives hₘ = tₘ₊₁ + e′²·hₘ₊₁.
    fn of_area(degree: usize) -> Self {
        let root = in_n(&[1, 1], degree + 1).power_in_halves(1);
        let t =
            Trig::even(degree + 1, asinh_over_root(degree + 1)).times(&root).plus(&in_n(&[0, 1], degree + 1));
        // e′² = 4n/(1 − n)² = Σ 4k·nᵏ.
        let second_eccentricity = Coefficient::of(&Vec::from_iter((0..=degree as i64).map(|k| 4 * k)), 1);
        let mut rows = vec![Coefficient::zero(); degree + 2];
        for m in (0..=degree).rev() {
            rows[m] = t.rows[m + 1].plus(&rows[m + 1].times(&second_eccentricity).truncated(degree - m));
        }
        rows.pop();
        Self::new(rows)
    }

    /// Σ `weight`(m)·hₘ(n)·(k²/4)ᵐ from m = `first`, as a series in ε.
    fn summed(&self, first: usize, weight: impl Fn(usize) -> BigInt) -> Trig {
        let degree = self.by_power_of_y.len() - 1;
        let row = |power: usize| {
            // (k²/4)ᵐ = εᵐ(1 − ε)⁻²ᵐ holds ε to this power C(power + m − 1, power − m) times.
            let term = |m: usize| {
                let count = if power == 0 {
                    &self.binomials[0][0]
                } else {
                    &self.binomials[power + m - 1][power - m]
                };
                self.by_power_of_y[m].truncated(degree - power).scaled(count * weight(m), 1)
            };
            let powers_of_y = first.max(power.min(1))..=power;
            powers_of_y.fold(Coefficient::zero(), |sum, m| sum.plus(&term(m)))
        };
        Trig::even(degree, (0..=degree).map(row).collect())
    }

    /// 4ᵐ sin²ᵐσ has the mean C(2m, m).
    fn mean(&self) -> Trig {
        self.summed(0, |m| self.binomials[2 * m][m].clone()).reduced()
    }

    /// The factor of sin 2jσ in the integral. 4ᵐ sin²ᵐσ holds cos 2jσ with the factor 2(−1)ʲ C(2m, m − j).
    fn sine(&self, j: usize) -> Trig {
        self.summed(j, |m| self.binomials[2 * m][m - j].clone()).scaled(sign(j), j).reduced()
    }

    /// The factor of cos (2j + 1)σ in the integral of the product with −(sin σ)/2.
    /// 4ᵐ sin²ᵐ⁺¹σ holds sin (2j + 1)σ with the factor (−1)ʲ C(2m + 1, m − j).
    fn odd_cosine(&self, j: usize) -> Trig {
        self.summed(j, |m| self.binomials[2 * m + 1][m - j].clone())
            .scaled(sign(j), 2 * (2 * j + 1))
            .reduced()
    }
}

/// (−1)ʲ.
fn sign(j: usize) -> i64 {
    if j.is_multiple_of(2) { 1 } else { -1 }
}
