//! Lengths with units, as people write them.

use crate::unit::Unit;
use crate::{Error, Rational, number};

/// Reads a positive length such as `5nm`, `1 mm` or `3900km`, in metres. A bare number is metres.
///
/// # Errors
/// If the length is unreadable, zero or negative, or its unit is unknown.
pub fn parse(text: &str) -> Result<f64, Error> {
    let text = text.trim();
    let (amount, unit) =
        text.split_at(text.rfind(|c: char| c.is_ascii_digit() || c == '.').map_or(0, |i| i + 1));
    let amount: Rational = number::parse(amount).map_err(|_| Error::Length(text.to_owned()))?;
    let unit = if unit.is_empty() { "m" } else { unit.trim() };
    let Some(unit) = Unit::of_lengths().find(|known| known.name == unit) else {
        return Err(Error::Unit(unit.to_owned()));
    };
    let metres = number::to_f64(&(amount * unit.metres()));
    if metres > 0.0 && metres.is_finite() {
        Ok(metres)
    } else {
        Err(Error::LengthNotPositive(text.to_owned()))
    }
}

/// Writes metres in the metric unit that suits them, to `digits` significant digits at most.
pub fn format(metres: f64, digits: usize) -> String {
    const PRINTED: [(&str, i32); 6] = [("km", 3), ("m", 0), ("mm", -3), ("µm", -6), ("nm", -9), ("pm", -12)];
    let scientific = format!("{metres:.*e}", digits.saturating_sub(1));
    let in_unit = || {
        let (mantissa, exponent) = scientific.split_once('e')?;
        let exponent: i32 = exponent.parse().ok().filter(|exponent| *exponent < 9)?;
        let (unit, power) = PRINTED.iter().find(|(_, power)| exponent >= *power)?;
        Some(format!("{} {unit}", format!("{mantissa}e{}", exponent - power).parse::<f64>().ok()?))
    };
    in_unit().unwrap_or_else(|| format!("{scientific} m"))
}

/// The least number of `digits` significant digits that is not below `value`, so that a bound stays one.
pub fn rounded_up(value: f64, digits: usize) -> f64 {
    let nearest = |value: f64| format!("{value:.*e}", digits.saturating_sub(1)).parse().unwrap_or(value);
    // The power of ten comes from the digits, because a logarithm may differ between platforms.
    let exponent =
        format!("{value:e}").split_once('e').and_then(|(_, exponent)| exponent.parse::<i64>().ok());
    let step = format!("1e{}", exponent.unwrap_or(0) + 1 - digits as i64).parse().unwrap_or(0.0);
    if nearest(value) >= value * (1.0 - 1e-12) { nearest(value) } else { nearest(nearest(value) + step) }
}
