//! Angles as exact degrees.

use tm_model::{Rational, number};

use crate::error::{Error, refuse};
use crate::exact::exact;

/// 180/π, to more digits than any arithmetic here has.
const DEGREES_PER_RADIAN: &str = "57.2957795130823208767981548141051703324";

pub(crate) fn from_radians(radians: &Rational) -> Rational {
    radians * exact(DEGREES_PER_RADIAN)
}

/// Reads `-33.5`, `9d07'54.862"W`, `9:07:54.862W` or `0.15r`. `letters` are the positive and the negative
/// hemisphere.
pub(crate) fn parse(written: &str, [positive, negative]: [char; 2]) -> Result<Rational, Error> {
    let text = written.replace(['°', 'º', 'D'], "d").replace('′', "'").replace('″', "\"").replace('−', "-");
    if let Ok(degrees) = number::parse(&text) {
        return Ok(degrees);
    }
    if let Some(Ok(radians)) = text.strip_suffix(['r', 'R']).map(number::parse) {
        return Ok(from_radians(&radians));
    }
    let unreadable = || refuse(format!("expected an angle such as -9.5 or 9d30'{negative}"));
    let text = text.to_ascii_uppercase();
    let lettered = text.strip_suffix([positive, negative]).or(text.strip_prefix([positive, negative]));
    let signed = lettered.unwrap_or(&text);
    if lettered.is_some() && signed.starts_with('-') {
        return refuse("a minus sign beside a hemisphere's letter has two readings; give one or the other");
    }
    let is_negative = signed.starts_with('-') || (lettered.is_some() && text.contains(negative));
    let (mut degrees, mut next) = (Rational::default(), 0);
    for part in signed.strip_prefix(['-', '+']).unwrap_or(signed).split_inclusive(['D', '\'', '"', ':']) {
        let place = ['D', '\'', '"'].iter().position(|&mark| part.ends_with(mark)).unwrap_or(next);
        let digits = part.trim_end_matches(['D', '\'', '"', ':']);
        let is_number = digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        match number::parse(digits) {
            Ok(value) if is_number && (next..3).contains(&place) && (place == 0 || value <= exact("60")) => {
                degrees += value / exact(["1", "60", "3600"][place]);
            }
            _ => return unreadable(),
        }
        next = place + 1;
    }
    if next == 0 { unreadable() } else { Ok(if is_negative { -degrees } else { degrees }) }
}

/// Definitions have rounded decimals, such as 40.5000000000003, for angles that are defined in seconds.
#[cfg(feature = "wkt")]
pub(crate) fn unrounded(degrees: Rational, rounding: f64) -> Rational {
    let per_degree = exact("3600000");
    let nearest = (&degrees * &per_degree).round() / per_degree;
    if number::to_f64(&(&nearest - &degrees)).abs() <= rounding { nearest } else { degrees }
}
