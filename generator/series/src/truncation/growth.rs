//! Bounds the powers of n that are not derived, in α (series 0) and in β (series 1).
//!
//! With x = e^(2|η|), the power k is at most Mₖ = |n|ᵏ Σⱼ |cⱼₖ| cosh 2jη, and its derivative at most 2k·Mₖ.
//!
//! **Theorem.** Mₖ₊₁ ≤ `ratio`·Mₖ for every η, and every k from 3 to 99. A test proves each, in exact fractions.
//!
//! The module `cauchy` bounds the powers after those.

use std::f64::consts::{E, PI};

use super::cauchy;
use crate::ball::{down, power_up, up};

/// The limit of cₖ₊₁,ₖ₊₁/cₖₖ, which follows from where the branch point lies.
pub const GROWTH: [f64; 2] = [PI * PI / 4.0, E * E / 4.0];
/// What the lower harmonics need beside that.
pub const GROWTH_OFFSET: f64 = 0.6;
/// The highest power that the theorem reaches.
pub(super) const LAST_POWER: usize = 100;

/// ρ, where `n` is |n|.
pub(super) fn ratio(series: usize, n: f64, x: f64) -> f64 {
    up(n * (GROWTH[series] * x + GROWTH_OFFSET))
}

/// Bounds on some powers of a series together, and on their derivative.
#[derive(Clone, Copy)]
pub(super) struct Rest {
    pub(super) value: f64,
    pub(super) slope: f64,
}

/// The powers from `first` on. `derived` has the coefficients of an earlier power, 3 or more, by harmonic.
///
/// Σ ρᵏ from k = K on is ρᴷ/(1 − ρ), and Σ 2k·ρᵏ is at most 2K/(1 − ρ) times that.
pub(super) fn rest(series: usize, derived: &[f64], first: usize, n: f64, x: f64) -> Rest {
    let (power, ratio) = (derived.len() - 1, ratio(series, n, x));
    // Horner's rule in n·x and in n/x, which stay in range however small n is.
    let sum = |base: f64| {
        let step = |(sum, size): (f64, f64), c: &f64| (up(sum * base + c.abs() * size), up(size * n));
        derived.iter().rev().fold((0.0, 1.0), step).0
    };
    let size = up(f64::midpoint(sum(up(n * x)), sum(up(n / x))));
    let room = down(1.0 - ratio).max(0.0);
    let value = up(size * power_up(ratio, first - power) / room);
    let far = cauchy::beyond(series, first.max(LAST_POWER + 1), n, x);
    Rest { value: up(value + far), slope: up(2.0 * first as f64 * value / room + far) }
}

#[cfg(test)]
mod tests {
    use num_traits::Signed;

    use super::*;
    use crate::truncation::powers::triangles;
    use crate::{SeriesName, derive_unchecked};
    use tm_model::Rational;

    #[test]
    fn the_rest_holds_the_powers_that_can_be_derived() {
        let all = triangles(41);
        for (series, n, x) in [(0, 0.0017, 1.0), (0, 0.0017, 90.0), (1, 0.0017, 90.0), (1, 0.05, 1.5)] {
            let terms = (9..=41).flat_map(|k| all[series + 1][k].iter().zip(0..).map(move |term| (k, term)));
            let size = |(k, (c, j)): (usize, (&f64, i32))| {
                (c.abs() * f64::powi(n, k as i32) * f64::midpoint(f64::powi(x, j), f64::powi(x, -j)), j)
            };
            let value: f64 = terms.clone().map(|term| size(term).0).sum();
            let slope: f64 = terms.map(size).map(|(size, j)| 2.0 * f64::from(j) * size).sum();
            let bound = rest(series, &all[series + 1][8], 9, n, x);
            assert!(
                (1.0..4.0).contains(&(bound.value / value)) && bound.slope >= slope,
                "{series}, {n}, {x}"
            );
        }
    }

    /// With x = e^(2η), xᵏ⁺¹·((G·x + offset)·Mₖ − Mₖ₊₁) is a polynomial in x. It is positive for all x ≥ 1 if its
    /// coefficients are so after the shift x = 1 + y. Each G is rounded down here.
    fn growth_is_proved(depth: usize, offset: (i64, i64)) -> bool {
        let tables = derive_unchecked(&[SeriesName::Alpha, SeriesName::Beta], depth, &|_, _| ());
        let offset = Rational::new(offset.0.into(), offset.1.into());
        tables.iter().zip([24674, 18472]).all(|(table, growth)| {
            let growth = Rational::new(growth.into(), 10_000.into());
            (3..depth).all(|k| {
                let mut polynomial = vec![Rational::default(); 2 * k + 3];
                for term in table.terms().iter().filter(|term| term.power == k || term.power == k + 1) {
                    for degree in [k + 1 - term.harmonic, k + 1 + term.harmonic] {
                        if term.power == k {
                            polynomial[degree] += term.value.abs() * &offset;
                            polynomial[degree + 1] += term.value.abs() * &growth;
                        } else {
                            polynomial[degree] -= term.value.abs();
                        }
                    }
                }
                // Rounding down to integers keeps the proof, and spares the shift its fractions.
                let unit = Rational::from_float(2_f64.powi(80)).unwrap();
                let mut shifted: Vec<_> =
                    polynomial.iter().map(|value| (value * &unit).floor().to_integer()).collect();
                for start in 0..shifted.len() {
                    for degree in (start + 1..shifted.len()).rev() {
                        let above = shifted[degree].clone();
                        shifted[degree - 1] += above;
                    }
                }
                shifted.iter().all(Signed::is_positive)
            })
        })
    }

    #[test]
    fn powers_grow_no_faster_than_the_bound() {
        assert!(growth_is_proved(33, (6, 10)) && !growth_is_proved(33, (1, 10)));
    }

    #[test]
    #[ignore = "derives order 100, which takes about half a minute"]
    fn powers_grow_no_faster_than_the_bound_to_order_100() {
        assert!(growth_is_proved(LAST_POWER, (6, 10)));
    }
}
