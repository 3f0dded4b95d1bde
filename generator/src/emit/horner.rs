//! Horner's form of a row, shared by the macro and by every language.
//!
//! A row c₁n^p₁ + c₂n^p₂ + … becomes n^p₁·(c₁ + n^(p₂−p₁)·(c₂ + …)).

use super::template::{Fields, text};
use crate::{Error, Float, Rational, number};

/// The variable that holds nᵖ: nothing, `n`, `n2`, `n3`, ….
fn power_name(power: usize) -> String {
    match power {
        0 => String::new(),
        1 => "n".to_owned(),
        _ => format!("n{power}"),
    }
}

/// The variables `n2` to n^`highest`, each the one `before` it times `n`.
pub(super) fn powers(highest: usize) -> Vec<Fields> {
    (2..=highest)
        .map(|power| vec![("variable", text(power_name(power))), ("before", text(power_name(power - 1)))])
        .collect()
}

/// The fields of a term that stands `gap` powers above the one before it.
///
/// Where the float holds both integers exactly, `literal` is empty: their quotient is the one
/// correct rounding, and the fraction stays in sight. Otherwise it is the rounded value.
pub(super) fn step(value: &Rational, gap: usize, float: Float) -> Result<Fields, Error> {
    let precision = if float == Float::Single { f32::MANTISSA_DIGITS } else { f64::MANTISSA_DIGITS };
    let exact = value.numer().bits().max(value.denom().bits()) <= precision.into();
    let literal = if exact { String::new() } else { literal(value, float)? };
    Ok(vec![("gap", text(gap)), ("factor", text(power_name(gap))), ("literal", text(literal))])
}

/// The shortest Rust literal of the correctly rounded value.
pub(super) fn literal(value: &Rational, float: Float) -> Result<String, Error> {
    match float {
        Float::Double => Ok(format!("{:?}", number::to_f64(value))),
        Float::Extended => Ok(format!("{:?}", number::to_double_double(value))),
        Float::Single => match number::to_f32(value) {
            rounded if rounded.is_finite() => Ok(format!("{rounded:?}_f32")),
            _ => Err(Error::Invalid(
                "at this order a coefficient overflows f32; lower the order or use f64".to_owned(),
            )),
        },
    }
}
