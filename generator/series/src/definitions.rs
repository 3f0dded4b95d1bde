//! The starting series, each expanded from the definition of its latitude.
//!
//! | Symbol | Meaning |
//! |---|---|
//! | φ | geographic latitude |
//! | e² | 4n/(1 + n)² |
//! | Δ | 1 + 2n cos 2φ + n², which is (1 + n)²(1 − e² sin²φ) |
//!
//! Every latitude advances by π when φ does, so its slope is needed only up to a constant factor.

use num_bigint::BigInt;

use crate::algebra::{Coefficient, Trig};
use crate::error::Error;
use crate::{Latitude, Series};
use tm_model::{Rational, check_order};

impl Series {
    /// The map from the geographic latitude to `latitude`, derived from its definition.
    ///
    /// # Errors
    /// If the order is outside 1 to [`MAX_ORDER`](tm_model::MAX_ORDER).
    pub fn from_geographic(latitude: Latitude, order: usize) -> Result<Self, Error> {
        check_order(order)?;
        Ok(from_geographic(latitude, order))
    }
}

pub(crate) fn from_geographic(latitude: Latitude, order: usize) -> Series {
    let slope = match latitude {
        Latitude::Geographic => Trig::one(order),
        Latitude::Parametric => tangent_slope(1, order),
        Latitude::Geocentric => tangent_slope(2, order),
        Latitude::Rectifying => meridian_slope(order),
        Latitude::Conformal => conformal_slope(order),
        Latitude::Authalic => authalic_slope(order),
    };
    let (mean, periodic) = slope.integral();
    Series::new(periodic.times(&mean.reciprocal()))
}

/// The coefficients of A(1 + n)/a, where A is the mean radius of curvature of the meridian.
pub(crate) fn radius(order: usize) -> Vec<Rational> {
    let one_minus_n_squared = in_n(&[1, 0, -1], order);
    let mean = meridian_slope(order).integral().0;
    mean.times(&one_minus_n_squared)
        .times(&one_minus_n_squared)
        .rows
        .iter()
        .map(Coefficient::constant)
        .collect()
}

/// The meridian arc in units of a: the coefficients of its c₀, and its periodic part.
pub(crate) fn meridian_arc(order: usize) -> (Vec<Rational>, Series) {
    let (mean, periodic) = meridian_slope(order).times(&in_n(&[1, -1, -1, 1], order)).integral();
    (mean.rows.iter().map(Coefficient::constant).collect(), Series::new(periodic))
}

pub(crate) fn in_n(coefficients: &[i64], order: usize) -> Trig {
    Trig::even(order, coefficients.iter().map(|&value| Coefficient::of(&[value], 1)).collect())
}

pub(crate) fn sin_squared() -> Coefficient {
    Coefficient::of(&[2, -1], 4)
}

pub(crate) fn times_sin_squared(series: &Trig) -> Trig {
    series.map(|row| row.times(&sin_squared()))
}

fn delta(order: usize) -> Trig {
    Trig::even(order, vec![Coefficient::of(&[1], 1), Coefficient::of(&[0, 1], 1), Coefficient::of(&[1], 1)])
}

/// tan θ = t·tan φ gives dθ/dφ ∝ 1/(cos²φ + t² sin²φ); here t = ((1 − n)/(1 + n))^`exponent`.
fn tangent_slope(exponent: i64, order: usize) -> Trig {
    let t_squared =
        in_n(&[1, -1], order).times(&in_n(&[1, 1], order).reciprocal()).power_in_halves(4 * exponent);
    let excess = t_squared.plus(&in_n(&[-1], order));
    Trig::one(order).plus(&times_sin_squared(&excess)).reciprocal()
}

/// The radius of curvature of the meridian is a(1 − n)²(1 + n)·Δ^(−3/2).
fn meridian_slope(order: usize) -> Trig {
    delta(order).power_in_halves(-3)
}

/// dχ/dφ ∝ 1/(Δ·(cosh q − sin φ·sinh q)), with q = e·atanh(e sin φ).
fn conformal_slope(order: usize) -> Trig {
    let mut terms = vec![Coefficient::zero()];
    terms.extend(sine_powers(order).iter().enumerate().map(|(k, power)| power.scaled(1, 2 * k + 1)));
    let (cosh, sinh_over_sine) = in_eccentricity(&terms, order).cosh_and_sinh(&sin_squared());
    cosh.plus(&times_sin_squared(&sinh_over_sine).scaled(-1, 1)).times(&delta(order)).reciprocal()
}

/// sin ξ = R·sin φ is the area south of φ as a share of the hemisphere, so dξ/dφ ∝ cos φ/(Δ² cos ξ).
fn authalic_slope(order: usize) -> Trig {
    // R = G(sin²φ)/G(1), where G(x) = Σ e²ᵏxᵏ(k + 1)/(2k + 1).
    let area = |rows: &[Coefficient]| {
        let terms: Vec<Coefficient> =
            rows.iter().enumerate().map(|(k, row)| row.scaled(k + 1, 2 * k + 1)).collect();
        in_eccentricity(&terms, order)
    };
    let powers = sine_powers(order);
    let per_hemisphere = area(&vec![Coefficient::of(&[1], 1); order + 1]).reciprocal();
    let ratio = area(&powers).times(&per_hemisphere);
    // (1 − xᵏ)/(1 − x) = 1 + x + … + xᵏ⁻¹ gives (1 − R)/cos²φ without a division.
    let mut partial_sums = vec![Coefficient::zero()];
    for (k, power) in powers.iter().enumerate() {
        partial_sums.push(partial_sums[k].plus(power));
    }
    let shortfall = area(&partial_sums).times(&per_hemisphere);
    let one = Trig::one(order);
    let cosines_squared = one.plus(&times_sin_squared(&shortfall.times(&one.plus(&ratio))));
    cosines_squared.power_in_halves(-1).times(&delta(order).power_in_halves(-4))
}

/// sin²ᵏφ for k from 0 to `order`.
pub(crate) fn sine_powers(order: usize) -> Vec<Coefficient> {
    let next = |power: &Coefficient| Some(power.times(&sin_squared()));
    std::iter::successors(Some(Coefficient::of(&[1], 1)), next).take(order + 1).collect()
}

/// Σ e²ᵏ·terms\[k\], rearranged in powers of `n`.
pub(crate) fn in_eccentricity(terms: &[Coefficient], order: usize) -> Trig {
    in_powers_of_4n_over_square(1, terms, order)
}

/// Σ e′²ᵏ·terms\[k\], rearranged in powers of `n`.
pub(crate) fn in_second_eccentricity(terms: &[Coefficient], order: usize) -> Trig {
    in_powers_of_4n_over_square(-1, terms, order)
}

/// Σ (4n/(1 + `sign`·n)²)ᵏ·terms\[k\].
fn in_powers_of_4n_over_square(sign: i32, terms: &[Coefficient], order: usize) -> Trig {
    let mut rows = vec![Coefficient::zero(); order + 1];
    for (k, term) in terms.iter().enumerate() {
        // The binomial series of (4n)ᵏ(1 ± n)⁻²ᵏ.
        let mut weight = BigInt::from(4).pow(k as u32);
        for (i, row) in rows.iter_mut().skip(k).enumerate() {
            *row = row.plus(&term.scaled(weight.clone(), 1));
            weight = weight * -sign * (2 * k + i) / (i + 1);
        }
    }
    Trig::even(order, rows).reduced()
}

/// The Taylor coefficients of (asinh √x)/√x, through x^`order`.
pub(crate) fn asinh_over_root(order: usize) -> Vec<Coefficient> {
    // Its product with √x is the integral of (1 + x)^(−1/2) over √x.
    let slope = in_n(&[1, 1], order).power_in_halves(-1);
    slope.rows.iter().enumerate().map(|(k, row)| row.scaled(1, 2 * k + 1)).collect()
}

/// 1 − 2v cos 2x + v², in the variable v of the series.
pub(crate) fn distance_squared(order: usize) -> Trig {
    Trig::even(order, vec![Coefficient::of(&[1], 1), Coefficient::of(&[0, -1], 1), Coefficient::of(&[1], 1)])
}
