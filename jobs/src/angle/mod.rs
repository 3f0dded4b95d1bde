//! Angles in degrees, minutes and seconds, in the spellings that GeographicLib's tools take and more.

mod hemisphere;
mod spelling;

pub use hemisphere::{Axis, Hemisphere};
pub use spelling::symbols;
use tm::{DoubleDouble, Real};

use crate::numeral;
use crate::text::quoted;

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
    pub fn along(self, axis: Axis) -> Result<Self, String> {
        match (self.axis, axis) {
            (Some(Axis::Longitude), Axis::Latitude) => Err("a latitude takes N or S, not E or W".to_owned()),
            (Some(Axis::Latitude), Axis::Longitude) => Err("a longitude takes E or W, not N or S".to_owned()),
            _ => Ok(self),
        }
    }
}

/// Reads `-33.5`, `33d26'N`, `W33°26′`, `33:26:10`, or a sum such as `33:30-0:0:15`.
pub fn parse(written: &str) -> Result<Angle, String> {
    let refuse = |cause: &str| format!("{} is not an angle{cause}", quoted(written));
    let text = spelling::symbols(written);
    if numeral::is_plain(&text) {
        let size = text.trim_start_matches(['-', '+']).parse().map_err(|_| refuse(""))?;
        return Ok(Angle { size, negative: text.starts_with('-'), axis: None, is_bare: true });
    }
    let text = spelling::normalised(&text).map_err(refuse)?;
    let (mut rest, mut sum) = (text.as_str(), None::<Angle>);
    loop {
        let letter = usize::from(sum.is_none() && rest.starts_with(|c| hemisphere(c).is_some()));
        let lead = rest.len() - rest[letter..].trim_start().len();
        let start = lead + usize::from(rest[lead..].starts_with(['-', '+']));
        let (piece, after) =
            rest.split_at(rest[start..].find(['-', '+']).map_or(rest.len(), |at| start + at));
        let term = term(piece).map_err(refuse)?;
        let total = match sum {
            None => term,
            Some(sum) if sum.axis.zip(term.axis).is_some_and(|(one, other)| one != other) => {
                return Err(refuse(": it mixes the letters of latitude and longitude"));
            }
            Some(sum) => {
                let degrees = sum.degrees() + term.degrees();
                let negative = degrees.to_f64() < 0.0;
                Angle {
                    size: if negative { -degrees } else { degrees },
                    negative,
                    axis: sum.axis.or(term.axis),
                    is_bare: false,
                }
            }
        };
        if after.is_empty() {
            return Ok(total);
        }
        (rest, sum) = (after, Some(total));
    }
}

/// The axis of a letter, and whether it turns the sign.
fn hemisphere(letter: char) -> Option<(Axis, bool)> {
    match letter.to_ascii_uppercase() {
        'N' => Some((Axis::Latitude, false)),
        'S' => Some((Axis::Latitude, true)),
        'E' => Some((Axis::Longitude, false)),
        'W' => Some((Axis::Longitude, true)),
        _ => None,
    }
}

fn term(text: &str) -> Result<Angle, &'static str> {
    let (letter, signed) =
        match (text.chars().next().and_then(hemisphere), text.chars().last().and_then(hemisphere)) {
            (Some(_), Some(_)) => return Err(""),
            (Some(letter), None) => (Some(letter), text[1..].trim()),
            (None, Some(letter)) => (Some(letter), text[..text.len() - 1].trim()),
            (None, None) => (None, text),
        };
    let negative = signed.starts_with('-') != letter.is_some_and(|(_, turned)| turned);
    let size = sexagesimal(signed.strip_prefix(['-', '+']).unwrap_or(signed))?;
    Ok(Angle {
        size,
        negative,
        axis: letter.map(|(axis, _)| axis),
        is_bare: !signed.contains(['d', '\'', '"', ':']),
    })
}

fn sexagesimal(text: &str) -> Result<DoubleDouble, &'static str> {
    const SECONDS: [f64; 3] = [3600.0, 60.0, 1.0];
    if text.is_empty() || text.ends_with(':') {
        return Err("");
    }
    let (mut seconds, mut next, mut fractional) = (DoubleDouble::from(0.0), 0, false);
    for part in text.split_inclusive(['d', '\'', '"', ':']) {
        let digits = part.trim_end_matches(['d', '\'', '"', ':']).trim();
        let place = ['d', '\'', '"'].iter().position(|&mark| part.ends_with(mark)).unwrap_or(next);
        let is_number = digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        let value: DoubleDouble = digits.parse().ok().filter(|_| is_number).ok_or("")?;
        if place < next || place >= SECONDS.len() {
            return Err(": give degrees, minutes and seconds once each, in that order");
        }
        if fractional {
            return Err(": only its last part may have a fraction");
        }
        // 60.0 is how 59.99… is often rounded.
        fractional = digits.contains('.');
        if place > 0 && (value.to_f64() > 60.0 || (value.to_f64() == 60.0 && !fractional)) {
            return Err(": minutes and seconds are below 60");
        }
        (seconds, next) = (seconds + value * SECONDS[place], place + 1);
    }
    Ok(seconds / SECONDS[0])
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
            assert_eq!(parse(written).map(|angle| angle.degrees().to_f64()), Ok(-20.51125), "{written}");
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
                Err(message) => prop_assert!(message.contains(&written)),
            }
        }
    }
}
