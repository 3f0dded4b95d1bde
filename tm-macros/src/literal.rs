//! The exact value of a Rust literal.

use syn::{Error, Lit, Result};
use tm_model::{Rational, number};

/// Each integer type with its greatest value.
const INTEGERS: [(&str, u128); 12] = [
    ("u8", u8::MAX as u128),
    ("u16", u16::MAX as u128),
    ("u32", u32::MAX as u128),
    ("u64", u64::MAX as u128),
    ("u128", u128::MAX),
    ("usize", usize::MAX as u128),
    ("i8", i8::MAX as u128),
    ("i16", i16::MAX as u128),
    ("i32", i32::MAX as u128),
    ("i64", i64::MAX as u128),
    ("i128", i128::MAX as u128),
    ("isize", isize::MAX as u128),
];

pub(crate) struct Number {
    pub(crate) value: Rational,
    pub(crate) is_integer: bool,
    /// A suffix that is no Rust type, as in `1mm`.
    pub(crate) unit: String,
}

/// An `f64` stands for the decimal that is written, as a grid's parameters do. An `f32` is rounded.
pub(crate) fn number(literal: &Lit, negative: bool) -> Result<Number> {
    let refuse = |cause: &dyn std::fmt::Display| Error::new(literal.span(), cause);
    let (digits, suffix, is_integer) = match literal {
        Lit::Int(integer) => (integer.base10_digits().to_owned(), integer.suffix(), true),
        Lit::Float(float) => (float.base10_digits().to_owned(), float.suffix(), false),
        Lit::Byte(byte) => (byte.value().to_string(), byte.suffix(), true),
        _ => return Err(refuse(&"expected a number, or a plain string such as \"1 mm\"")),
    };
    let value = number::parse(&digits).map_err(|error| refuse(&error))?;
    let value = if negative { -value } else { value };
    let out_of_range = || refuse(&format_args!("this literal is out of range for `{suffix}`"));
    if let Some(&(_, greatest)) = INTEGERS.iter().find(|(name, _)| *name == suffix) {
        let below_zero = value < Rational::default();
        let size = digits.trim_start_matches('-').parse::<u128>().map_err(|_| out_of_range())?;
        if size.saturating_sub(below_zero.into()) > greatest || (below_zero && suffix.starts_with('u')) {
            return Err(out_of_range());
        }
        return Ok(Number { value, is_integer, unit: String::new() });
    }
    Ok(match suffix {
        "f32" => {
            let value = Rational::from_float(number::to_f32(&value)).ok_or_else(out_of_range)?;
            Number { value, is_integer: false, unit: String::new() }
        }
        "f64" => Number { value, is_integer: false, unit: String::new() },
        unit => Number { value, is_integer, unit: unit.to_owned() },
    })
}
