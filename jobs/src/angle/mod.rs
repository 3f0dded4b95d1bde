//! Angles in degrees, minutes and seconds, in the spellings that GeographicLib's tools take and more.

mod hemisphere;
mod spelling;

pub use hemisphere::hemisphere;
pub use spelling::symbols;
use tm::{DoubleDouble, Real};
use tm_crs::AngleFault;
pub use tm_crs::sexagesimal::{Axis, Hemisphere};
use tm_crs::sexagesimal::{PER_DEGREE, Sexagesimal};

use crate::error::Error;
use crate::numeral;

#[derive(Clone, Copy, Debug)]
pub struct Angle {
    /// The size and the sign are apart because −0 tells the two sides of the equator's cut apart.
    pub size: DoubleDouble,
    pub negative: bool,
    /// Known if it has a hemisphere letter.
    pub axis: Option<Axis>,
    /// It is one number without a mark, which may be in another unit than degrees.
    pub is_bare: bool,
}

impl Angle {
    pub fn degrees(self) -> DoubleDouble {
        if self.negative { -self.size } else { self.size }
    }

    /// Refuses an angle whose hemisphere letter belongs to the other axis.
    pub fn along(self, axis: Axis) -> Result<Self, Error> {
        if self.axis.is_none_or(|own| own == axis) { Ok(self) } else { Err(Error::LetterOfOtherAxis(axis)) }
    }

    fn plus(self, other: Self) -> Result<Self, AngleFault> {
        if self.axis.zip(other.axis).is_some_and(|(one, other)| one != other) {
            return Err(AngleFault::MixedAxes);
        }
        let degrees = self.degrees() + other.degrees();
        let negative = degrees.to_f64() < 0.0;
        let size = if negative { -degrees } else { degrees };
        Ok(Self { size, negative, axis: self.axis.or(other.axis), is_bare: false })
    }
}

/// Reads `-33.5`, `33d26'N`, `W33°26′`, `33:26:10`, or a sum such as `33:30-0:0:15`.
pub fn parse(written: &str) -> Result<Angle, Error> {
    read(&spelling::symbols(written)).map_err(|fault| Error::Angle { written: written.to_owned(), fault })
}

fn read(text: &str) -> Result<Angle, AngleFault> {
    if numeral::is_plain(text) {
        let size = text.trim_start_matches(['-', '+']).parse().map_err(|_| AngleFault::Unreadable)?;
        return Ok(Angle { size, negative: text.starts_with('-'), axis: None, is_bare: true });
    }
    let text = spelling::normalised(text)?;
    let has_letter = text.starts_with(|c| Hemisphere::of_letter(c).is_some());
    let (first, mut rest) = split_term(&text, usize::from(has_letter));
    let mut sum = term(first)?;
    while !rest.is_empty() {
        let (next, after) = split_term(rest, 0);
        sum = sum.plus(term(next)?)?;
        rest = after;
    }
    Ok(sum)
}

/// The first term of a sum, and the rest. Its own sign may follow its first `skipped` bytes.
fn split_term(text: &str, skipped: usize) -> (&str, &str) {
    let signed = text[skipped..].trim_start();
    let unsigned = signed.strip_prefix(['-', '+']).unwrap_or(signed);
    let rest = unsigned.find(['-', '+']).map_or("", |at| &unsigned[at..]);
    text.split_at(text.len() - rest.len())
}

fn term(text: &str) -> Result<Angle, AngleFault> {
    let written = Sexagesimal::read(text)?;
    let mut seconds = DoubleDouble::from(0.0);
    for (digits, per_degree) in written.parts.into_iter().zip(PER_DEGREE) {
        let value: DoubleDouble = digits.parse().map_err(|_| AngleFault::Unreadable)?;
        seconds = seconds + value * f64::from(3600 / per_degree);
    }
    Ok(Angle {
        size: seconds / 3600.0,
        negative: written.is_negative(),
        axis: written.hemisphere.map(|hemisphere| hemisphere.axis),
        is_bare: written.is_bare,
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn spellings_of_one_angle_agree() {
        for written in [
            "-20.51125",
            "−20,51125",
            "-2.051125e1",
            "20d30'40.5\"S",
            "-20°30'40.5",
            "-20d30.675",
            "N-20d30'40.5\"",
            "-20:30:40.5",
            "S20°30′40.5″",
            "20° 30' 40.5'' s",
            "-20:31+0:0:19.5",
            "20-30-40.5S",
            "-020-30-40.5",
            "20 30 40.5 S",
            "S20 30.675",
            "S 20d 30m 40.5s",
            "20d30m40.5S",
            "20D30M40.5SS",
            "20 deg 30' 40.5\" South",
            "20°30’40.5”\u{a0}S",
            "南緯20度30分40.5秒",
            "20°30′40,5″ ю. ш.",
        ] {
            assert_eq!(parse(written).unwrap().degrees().to_f64(), -20.51125, "{written}");
        }
    }

    #[test]
    fn malformed_angles_are_refused() {
        for written in [
            "",
            "N",
            "4d5\"4'",
            "4::5",
            "4:5:",
            ":4:5",
            "4d4.5'4\"",
            "-N20.5",
            "1.8e2d",
            "4:60",
            "4d-",
            "N4W",
            "1 2 3 4",
            "37-14",
            "2020-02-12",
            "27D43M33S",
        ] {
            assert!(parse(written).is_err(), "{written}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 5000, rng_seed: proptest::test_runner::RngSeed::Fixed(1912), failure_persistence: None, ..Default::default() })]
        #[test]
        fn any_text_is_read_or_named(written in "[0-9NSEWd°′'\":.,+−é -]{0,10}") {
            match parse(&written) {
                Ok(angle) => prop_assert!(written.contains(char::is_numeric) && angle.size.to_f64() >= 0.0),
                Err(message) => prop_assert!(message.to_string().contains(&written)),
            }
        }
    }
}
