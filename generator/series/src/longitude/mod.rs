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
//! # Ok::<(), tm_series::Error>(())
//! ```

mod derivation;
mod polynomial;

use crate::error::Error;
pub use crate::quantity::Quantity;
use tm_model::Rational;

/// The highest power of the longitude that can be derived.
pub const MAX_ORDER: usize = Quantity::MAX_ORDER;

/// `value` · (t²)^`t2` · (η²)^`eta2`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PowersTerm {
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
    pub terms: Vec<PowersTerm>,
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
pub struct PowersTable {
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
pub fn derive(quantities: &[Quantity], order: usize) -> Result<Vec<PowersTable>, Error> {
    if !(2..=MAX_ORDER).contains(&order) {
        return Err(Error::OrderOfPowers(order));
    }
    let derivation = derivation::Derivation::new(order);
    let is_first = |&(place, quantity): &(usize, &Quantity)| !quantities[..place].contains(quantity);
    let table = |(_, &quantity): (usize, &Quantity)| {
        let by_power = derivation.of(quantity);
        let row = |power: usize| Row { power, terms: by_power[power].even_terms() };
        PowersTable {
            quantity,
            order,
            rows: (quantity.description().1..=order).step_by(2).map(row).collect(),
        }
    };
    Ok(quantities.iter().enumerate().filter(is_first).map(table).collect())
}
