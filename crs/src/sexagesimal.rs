//! The one grammar of angles: degrees, minutes and seconds, with a sign or a hemisphere's letter.
//!
//! It keeps the digits as they were written, so that each caller can sum them in its own arithmetic.

use crate::error::AngleFault;

const MARKS: [char; 3] = ['d', '\'', '"'];

/// How many of degrees, of minutes and of seconds make a degree.
pub const PER_DEGREE: [u32; 3] = [1, 60, 3600];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Latitude,
    Longitude,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hemisphere {
    pub axis: Axis,
    pub negative: bool,
}

impl Hemisphere {
    pub fn of_letter(letter: char) -> Option<Self> {
        let (axis, negative) = match letter.to_ascii_uppercase() {
            'N' => (Axis::Latitude, false),
            'S' => (Axis::Latitude, true),
            'E' => (Axis::Longitude, false),
            'W' => (Axis::Longitude, true),
            _ => return None,
        };
        Some(Self { axis, negative })
    }

    pub fn letter(self) -> char {
        [['N', 'S'], ['E', 'W']][self.axis as usize][usize::from(self.negative)]
    }
}

/// An angle such as `-33.5`, `33d26'N`, `W33d26` or `33:26:10`.
#[derive(Clone, Copy, Debug)]
pub struct Sexagesimal<'a> {
    /// The decimal digits of its degrees, minutes and seconds.
    pub parts: [&'a str; 3],
    pub has_minus: bool,
    pub hemisphere: Option<Hemisphere>,
    /// It is one number without a mark.
    pub is_bare: bool,
}

impl<'a> Sexagesimal<'a> {
    pub fn read(text: &'a str) -> Result<Self, AngleFault> {
        let leading = text.chars().next().and_then(Hemisphere::of_letter);
        let trailing = text.chars().last().and_then(Hemisphere::of_letter);
        let signed = match (leading, trailing) {
            (Some(_), Some(_)) => return Err(AngleFault::Unreadable),
            (Some(_), None) => text[1..].trim(),
            (None, Some(_)) => text[..text.len() - 1].trim(),
            (None, None) => text,
        };
        Ok(Self {
            parts: parts(signed.strip_prefix(['-', '+']).unwrap_or(signed))?,
            has_minus: signed.starts_with('-'),
            hemisphere: leading.or(trailing),
            is_bare: !signed.contains(ends_part),
        })
    }

    pub fn is_negative(&self) -> bool {
        self.has_minus != self.hemisphere.is_some_and(|hemisphere| hemisphere.negative)
    }
}

fn ends_part(c: char) -> bool {
    c == ':' || MARKS.contains(&c)
}

fn parts(text: &str) -> Result<[&str; 3], AngleFault> {
    if text.is_empty() || text.ends_with(':') {
        return Err(AngleFault::Unreadable);
    }
    let mut parts = ["0"; 3];
    let mut next = 0;
    let mut had_fraction = false;
    for part in text.split_inclusive(ends_part) {
        let digits = part.trim_end_matches(ends_part).trim();
        let value: f64 = digits.parse().map_err(|_| AngleFault::Unreadable)?;
        if !digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') || !value.is_finite() {
            return Err(AngleFault::Unreadable);
        }
        let place = MARKS.iter().position(|&mark| part.ends_with(mark)).unwrap_or(next);
        if place < next || place >= parts.len() {
            return Err(AngleFault::PartsOutOfOrder);
        }
        if had_fraction {
            return Err(AngleFault::EarlyFraction);
        }
        had_fraction = digits.contains('.');
        // 60.0 is how 59.99… is often rounded.
        if place > 0 && (value > 60.0 || (value == 60.0 && !had_fraction)) {
            return Err(AngleFault::Sixty);
        }
        parts[place] = digits;
        next = place + 1;
    }
    Ok(parts)
}
