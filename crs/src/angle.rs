//! Angles as exact degrees.

use tm_model::{Rational, number};

use crate::error::AngleFault;
use crate::error::Error;
use crate::exact::exact;
use crate::sexagesimal::{Axis, Hemisphere, PER_DEGREE, Sexagesimal};

/// 180/π, to more digits than any arithmetic here has.
const DEGREES_PER_RADIAN: &str = "57.2957795130823208767981548141051703324";

pub(crate) fn from_radians(radians: &Rational) -> Rational {
    radians * exact(DEGREES_PER_RADIAN)
}

/// Reads `-33.5`, `9d07'54.862"W`, `9:07:54.862W` or `0.15r`. A hemisphere must be one of this axis.
pub(crate) fn parse(written: &str, axis: Axis) -> Result<Rational, Error> {
    let text = written.replace(['°', 'º', 'D'], "d").replace('′', "'").replace('″', "\"").replace('−', "-");
    if let Ok(degrees) = number::parse(&text) {
        return Ok(degrees);
    }
    if let Some(Ok(radians)) = text.strip_suffix(['r', 'R']).map(number::parse) {
        return Ok(from_radians(&radians));
    }
    let negative = Hemisphere { axis, negative: true }.letter();
    let angle = Sexagesimal::read(&text).map_err(|fault| Error::Angle { fault, negative })?;
    if let Some(hemisphere) = angle.hemisphere {
        if hemisphere.axis != axis {
            return Err(Error::Angle { fault: AngleFault::Unreadable, negative });
        }
        if angle.has_minus {
            return Err(Error::SignAndLetter);
        }
    }
    let mut degrees = Rational::default();
    for (digits, per_degree) in angle.parts.into_iter().zip(PER_DEGREE) {
        degrees += number::parse(digits)? / Rational::from_integer(per_degree.into());
    }
    Ok(if angle.is_negative() { -degrees } else { degrees })
}

/// Definitions have rounded decimals, such as 40.5000000000003, for angles that are defined in seconds.
#[cfg(feature = "wkt")]
pub(crate) fn unrounded(degrees: Rational, rounding: f64) -> Rational {
    let per_degree = exact("3600000");
    let nearest = (&degrees * &per_degree).round() / per_degree;
    if number::to_f64(&(&nearest - &degrees)).abs() <= rounding { nearest } else { degrees }
}
