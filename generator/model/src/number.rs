//! Exact conversions between rationals, decimal text and binary floats. Each rounds once, to nearest,
//! with ties to even.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::Error;

/// An exact fraction.
pub type Rational = num_rational::BigRational;

/// The most characters, and the largest decimal exponent, that [`parse`] reads.
const MAX_LENGTH: usize = 4000;

/// Reads a decimal such as `-1.5e3`, or a ratio of two such as `1/298.257223563`, exactly.
///
/// # Errors
/// If the text is neither, divides by zero, or has a length or an exponent above 4000.
pub fn parse(text: &str) -> Result<Rational, Error> {
    let value = match text.split_once('/') {
        None => parse_decimal(text),
        Some((above, below)) => {
            let below = parse_decimal(below).filter(|below| !below.is_zero());
            parse_decimal(above).zip(below).map(|(above, below)| above / below)
        }
    };
    value.ok_or_else(|| Error::Number(text.chars().take(40).collect()))
}

fn parse_decimal(text: &str) -> Option<Rational> {
    let text = text.trim();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent: i64 = exponent.parse().ok()?;
    if text.len() > MAX_LENGTH || exponent.unsigned_abs() > MAX_LENGTH as u64 {
        return None;
    }
    let unsigned = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = [whole, fraction].concat();
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let magnitude: BigInt = digits.parse().ok()?;
    let integer = if mantissa.starts_with('-') { -magnitude } else { magnitude };
    let shift = exponent - fraction.len() as i64;
    let power = BigInt::from(10).pow(shift.unsigned_abs() as u32);
    Some(if shift < 0 { Rational::new(integer, power) } else { Rational::from(integer * power) })
}

/// |value|·baseᵉ as a numerator and a denominator.
fn shifted(value: &Rational, base: u32, exponent: i64) -> (BigUint, BigUint) {
    let power = BigUint::from(base).pow(exponent.unsigned_abs() as u32);
    let (above, below) = (value.numer().magnitude(), value.denom().magnitude());
    if exponent < 0 { (above.clone(), below * power) } else { (above * power, below.clone()) }
}

fn nearest_integer((above, below): (BigUint, BigUint)) -> BigUint {
    let (quotient, remainder) = above.div_rem(&below);
    let twice = remainder << 1;
    let up = twice > below || (twice == below && quotient.is_odd());
    quotient + u8::from(up)
}

/// ⌊log |value|⌋ in the given base, for a value that is not zero.
fn floor_log(value: &Rational, base: u32) -> i64 {
    let bits = value.numer().bits() as f64 - value.denom().bits() as f64;
    let mut exponent = ((bits + 1.0) / f64::from(base).log2()).ceil() as i64;
    loop {
        let (above, below) = shifted(value, base, -exponent);
        if above >= below {
            return exponent;
        }
        exponent -= 1;
    }
}

/// The bits of |value| in a binary format with `fraction_bits` and the exponent `bias`.
fn magnitude_bits(value: &Rational, fraction_bits: i64, bias: i64) -> u64 {
    if value.is_zero() {
        return 0;
    }
    let exponent = floor_log(value, 2).max(1 - bias);
    if exponent > bias {
        return ((2 * bias + 1) as u64) << fraction_bits;
    }
    let significand = nearest_integer(shifted(value, 2, fraction_bits - exponent));
    // The leading bit adds one to the exponent field, and a carry out of the rounding another.
    (((exponent + bias - 1) as u64) << fraction_bits) + significand.to_u64().unwrap_or_default()
}

/// The nearest `f64`, however long the numerator and denominator are; infinite past its range.
pub fn to_f64(value: &Rational) -> f64 {
    let whole = |integer: &BigInt| if integer.bits() <= 53 { integer.to_i64() } else { None };
    if let Some((above, below)) = whole(value.numer()).zip(whole(value.denom())) {
        return above as f64 / below as f64;
    }
    let magnitude = f64::from_bits(magnitude_bits(value, 52, 1023));
    if value.is_negative() { -magnitude } else { magnitude }
}

/// The nearest `f32`, without a first rounding to `f64`; infinite past its range.
pub fn to_f32(value: &Rational) -> f32 {
    let magnitude = f32::from_bits(magnitude_bits(value, 23, 127) as u32);
    if value.is_negative() { -magnitude } else { magnitude }
}

/// The nearest `f64`, and the nearest `f64` to what remains.
pub fn to_double_double(value: &Rational) -> [f64; 2] {
    let high = to_f64(value);
    let remainder = |rounded: Rational| {
        let above = value.numer() * rounded.denom() - rounded.numer() * value.denom();
        to_f64(&Rational::new_raw(above, value.denom() * rounded.denom()))
    };
    [high, Rational::from_float(high).map_or(0.0, remainder)]
}

/// The exponent and the significand of |value| in a binary format of so many bits, whose range has no end.
fn binary(value: &Rational, bits: i64) -> (i64, BigUint) {
    let exponent = floor_log(value, 2);
    let significand = nearest_integer(shifted(value, 2, bits - 1 - exponent));
    if significand.bits() as i64 > bits { (exponent + 1, significand >> 1) } else { (exponent, significand) }
}

/// A decimal that rounds as the value does in every format that a `long double` or a quadruple may have.
///
/// A compiler rounds it a second time, so it gets more digits until that is seen to do no harm.
pub fn to_wide_decimal(value: &Rational) -> String {
    const FORMATS: [i64; 3] = [53, 64, 113];
    /// These tell any two quadruples apart.
    const DIGITS: usize = 36;
    if value.is_zero() {
        return "0.0".to_owned();
    }
    let mut digits = DIGITS;
    loop {
        let decimal = to_scientific(value, digits);
        let is_alike =
            |read: Rational| FORMATS.iter().all(|&bits| binary(&read, bits) == binary(value, bits));
        if parse(&decimal).map_or(true, is_alike) {
            return decimal;
        }
        digits += 4;
    }
}

/// Scientific notation with `digits` significant digits (at least one), as in `8.377e-4`.
pub fn to_scientific(value: &Rational, digits: usize) -> String {
    if value.is_zero() {
        return "0".to_owned();
    }
    let digits = digits.max(1);
    let exponent = floor_log(value, 10);
    let text = nearest_integer(shifted(value, 10, digits as i64 - 1 - exponent)).to_string();
    let carry = (text.len() - digits) as i64;
    let sign = if value.is_negative() { "-" } else { "" };
    let point = if digits > 1 { "." } else { "" };
    format!("{sign}{}{point}{}e{}", &text[..1], &text[1..digits], exponent + carry)
}

/// A plain decimal with `digits` significant digits, as in `6367449.146` or `0.001679`.
pub fn to_significant(value: &Rational, digits: usize) -> String {
    let scientific = to_scientific(&value.abs(), digits);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or(("0", "0"));
    let (digits, exponent) = (mantissa.replace('.', ""), exponent.parse::<isize>().unwrap_or(0));
    let sign = if value.is_negative() { "-" } else { "" };
    match usize::try_from(exponent + 1) {
        Ok(whole) if whole >= digits.len() => format!("{sign}{digits:0<whole$}"),
        Ok(whole @ 1..) => format!("{sign}{}.{}", &digits[..whole], &digits[whole..]),
        _ => format!("{sign}0.{}{digits}", "0".repeat(exponent.unsigned_abs() - 1)),
    }
}

/// Text that [`parse`] reads back exactly: a decimal where there is one, otherwise a fraction.
pub fn to_exact(value: &Rational) -> String {
    let (above, below) = shifted(value, 10, value.denom().bits() as i64);
    let (digits, remainder) = above.div_rem(&below);
    if !remainder.is_zero() {
        return value.to_string();
    }
    let decimals = value.denom().bits() as usize;
    let padded = format!("{digits:0>width$}", width = decimals + 1);
    let (whole, fraction) = padded.split_at(padded.len() - decimals);
    let sign = if value.is_negative() { "-" } else { "" };
    format!("{sign}{whole}.{fraction}").trim_end_matches('0').trim_end_matches('.').to_owned()
}
