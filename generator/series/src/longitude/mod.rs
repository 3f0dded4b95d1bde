//! The series in powers of the longitude of Thomas, Redfearn and Snyder, complete in t² and η².
//!
//! Here t = tan φ and η² = e′²cos²φ. The forward series are in L = λ cos φ. The reverse ones are in
//! Q = x/(k₀ν), with φ the footpoint latitude. ν is the radius of the prime vertical.
//!
//! ```
//! use tm_series::longitude::{Quantity, derive};
//!
//! let easting = &derive(&[Quantity::Easting], 3)?[0];
//! let terms: Vec<_> = easting.rows[1].terms.iter().map(|term| (term.t2, term.eta2, term.value.to_string())).collect();
//! assert_eq!(terms, [(0, 0, "1".into()), (1, 0, "-1".into()), (0, 1, "1".into())]); // 1 − t² + η²
//! # Ok::<(), tm_model::Error>(())
//! ```

mod derivation;
mod polynomial;

use std::fmt;

use tm_model::{Error, Rational};

/// The highest power of the longitude that can be derived.
pub const MAX_ORDER: usize = 30;

/// What a series gives. It displays as its name, such as `powers-easting`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Quantity {
    /// x = k₀ν Σ Pₖ Lᵏ/k!, over odd k.
    Easting,
    /// y = k₀(M + νt Σ Pₖ Lᵏ/k!), over even k.
    Northing,
    /// γ = t Σ Pₖ Lᵏ/k!, over odd k.
    Convergence,
    /// The scale is k₀(1 + Σ Pₖ Lᵏ/k!), over even k.
    Scale,
    /// The latitude is φ + t(1 + η²) Σ Pₖ Qᵏ/k!, over even k.
    Latitude,
    /// λ = sec φ Σ Pₖ Qᵏ/k!, over odd k.
    Longitude,
    /// γ = t Σ Pₖ Qᵏ/k!, over odd k.
    ReverseConvergence,
    /// The scale is k₀(1 + Σ Pₖ Qᵏ/k!), over even k.
    ReverseScale,
}

impl Quantity {
    /// The four forward series, then the four reverse ones.
    pub const ALL: &[Self] = &[
        Self::Easting,
        Self::Northing,
        Self::Convergence,
        Self::Scale,
        Self::Latitude,
        Self::Longitude,
        Self::ReverseConvergence,
        Self::ReverseScale,
    ];

    /// Its name, its lowest power and its formula.
    #[doc(hidden)]
    pub fn description(self) -> (&'static str, usize, &'static str) {
        match self {
            Self::Easting => ("easting", 1, "x = k0 nu S(L)"),
            Self::Northing => ("northing", 2, "y = k0 (M + nu t S(L))"),
            Self::Convergence => ("convergence", 1, "gamma = t S(L)"),
            Self::Scale => ("scale", 2, "scale = k0 (1 + S(L))"),
            Self::Latitude => ("latitude", 2, "latitude = phi + t (1 + eta2) S(Q)"),
            Self::Longitude => ("longitude", 1, "lambda = S(Q) / cos(phi)"),
            Self::ReverseConvergence => ("reverse-convergence", 1, "gamma = t S(Q)"),
            Self::ReverseScale => ("reverse-scale", 2, "scale = k0 (1 + S(Q))"),
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "powers-{}", self.description().0)
    }
}

/// `value` · (t²)^`t2` · (η²)^`eta2`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// The power of t².
    pub t2: usize,
    /// The power of η².
    pub eta2: usize,
    /// A whole number.
    pub value: Rational,
}

/// One polynomial Pₖ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The k of Lᵏ/k! or Qᵏ/k!.
    pub power: usize,
    /// The terms that are not zero, by their power of η² and then of t².
    pub terms: Vec<Term>,
}

impl Row {
    /// k!.
    pub fn divisor(&self) -> Rational {
        (1..=self.power).map(|k| Rational::from_integer(k.into())).product()
    }
}

/// One series, complete to its order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Table {
    /// What it gives.
    pub quantity: Quantity,
    /// The highest power that was asked for.
    pub order: usize,
    /// Every second power up to that.
    pub rows: Vec<Row>,
}

/// Derives the series through the power `order` of the longitude. A repeated one is derived once.
///
/// # Errors
/// If the order is not from 2 to [`MAX_ORDER`].
pub fn derive(quantities: &[Quantity], order: usize) -> Result<Vec<Table>, Error> {
    if !(2..=MAX_ORDER).contains(&order) {
        return Err(Error::Invalid(format!(
            "the powers of longitude take an order from 2 to {MAX_ORDER}, not {order}"
        )));
    }
    let derivation = derivation::Derivation::new(order);
    let is_first = |&(place, quantity): &(usize, &Quantity)| !quantities[..place].contains(quantity);
    let table = |(_, &quantity): (usize, &Quantity)| {
        let by_power = derivation.of(quantity);
        let row = |power: usize| Row { power, terms: by_power[power].even_terms() };
        Table { quantity, order, rows: (quantity.description().1..=order).step_by(2).map(row).collect() }
    };
    Ok(quantities.iter().enumerate().filter(is_first).map(table).collect())
}
