//! Exact coefficients, and their rounding.

use crate::error::Error;
use tm_model::{Float, Rational, number};

/// A term of Horner's form.
#[derive(Clone, Debug, PartialEq)]
pub struct Fraction {
    /// The name that multiplies this term and all after it.
    pub factor: Option<String>,
    pub value: Rational,
    /// `None` where the digits of the fraction give the one correct rounding, and so can stay in sight.
    pub rounded: Option<Rounded>,
}

/// A correctly rounded value.
#[derive(Clone, Debug, PartialEq)]
pub enum Rounded {
    Single(f32),
    Double(f64),
    Extended([f64; 2]),
    /// The digits for a float that is wider than any of ours.
    Wide(String),
}

impl Rounded {
    pub fn new(value: &Rational, float: Float) -> Result<Self, Error> {
        match float {
            Float::Double => Ok(Self::Double(number::to_f64(value))),
            Float::Extended => Ok(Self::Extended(number::to_double_double(value))),
            Float::LongDouble | Float::Quadruple => Ok(Self::Wide(number::to_wide_decimal(value))),
            Float::Single => {
                let rounded = number::to_f32(value);
                if rounded.is_finite() { Ok(Self::Single(rounded)) } else { Err(Error::Overflow) }
            }
        }
    }

    /// The shortest literal that reads back.
    pub fn literal(&self) -> String {
        match self {
            Self::Single(value) => format!("{value:?}_f32"),
            Self::Double(value) => format!("{value:?}"),
            Self::Extended(pair) => format!("{pair:?}"),
            Self::Wide(digits) => digits.clone(),
        }
    }
}
