//! Numbers as the languages write them.

use super::Language;
use super::characters::{is_name_part, span};
use crate::error::Error;
use crate::{MAX_EXPONENT, past_limit};

/// The longest literal, in characters. The longest in a series of order 100 has under 400.
const MAX_LITERAL: usize = 2000;
/// Floats of many digits reach this far. Such a number is valid source, and no coefficient.
const MAX_FLOAT_EXPONENT: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Literal<'a> {
    text: &'a str,
    pub(crate) line: u32,
    pub(crate) integer: bool,
    pub(crate) single_precision: bool,
}

impl Literal<'_> {
    /// As a plain decimal.
    pub(crate) fn plain(&self) -> String {
        self.text.replace('_', "").replace(['E', 'd', 'D'], "e")
    }

    pub(crate) fn rounded(&self) -> f64 {
        self.text.parse().or_else(|_| self.plain().parse()).unwrap_or(f64::NAN)
    }

    /// Its significant digits.
    pub(crate) fn digits(&self) -> String {
        let mantissa = self.text.chars().take_while(|c| !c.is_ascii_alphabetic());
        mantissa.filter(char::is_ascii_digit).skip_while(|digit| *digit == '0').collect()
    }
}

/// Reads `2`, `2.`, `.5`, `1_000.0e-3`, `2._dp`, `1.5d0`, `41.0_f64`, `2.0L` or `2#`. Gives its length, and its value
/// unless it can be no coefficient.
pub(super) fn read(text: &str, language: Language, line: u32) -> Result<(usize, Option<Literal<'_>>), Error> {
    let fortran = language.is_fortran();
    let digits = |from: usize| from + span(&text[from..], |c| c.is_ascii_digit() || (c == '_' && !fortran));
    let whole = digits(0);
    // The dot of a range or of a method belongs to neither.
    let has_point = text[whole..].strip_prefix('.').is_some_and(|after| {
        !after.starts_with('.')
            && !after.as_bytes().get(..2).is_some_and(|two| two.iter().all(u8::is_ascii_alphabetic))
    });
    let mantissa = if has_point { digits(whole + 1) } else { whole };
    let exponent = text[mantissa..]
        .strip_prefix(['e', 'E', 'd', 'D'])
        .map(|after| after.strip_prefix(['+', '-']).unwrap_or(after));
    let exponent = exponent.filter(|after| after.starts_with(|c: char| c.is_ascii_digit()));
    let end = exponent.map_or(mantissa, |after| digits(text.len() - after.len()));
    if end > MAX_LITERAL {
        return Err(past_limit(line, "the length of a number", MAX_LITERAL));
    }
    let is_suffix =
        |c| !language.0.matrices && (is_name_part(c) || (language.is_basic() && "#!&%".contains(c)));
    let length = end + span(&text[end..], is_suffix);
    let suffix = text[end..length].trim_start_matches('_').to_lowercase();
    let is_float_suffix = ["f", "d", "m", "q", "f32", "f64", "lf", "#", "!"].contains(&suffix.as_str());
    let is_integer_suffix =
        ["", "l", "u", "ll", "ul", "ull", "i32", "i64", "u32", "u64", "&", "%"].contains(&suffix.as_str());
    if !(is_float_suffix || is_integer_suffix || fortran) {
        return Ok((length, None));
    }
    let size = exponent.map(|after| text[text.len() - after.len()..end].replace('_', "").parse::<usize>());
    match size {
        None | Some(Ok(..=MAX_EXPONENT)) => {}
        Some(Ok(..=MAX_FLOAT_EXPONENT)) => return Ok((length, None)),
        _ => return Err(past_limit(line, "an exponent", MAX_EXPONENT)),
    }
    let integer = end == whole && !is_float_suffix;
    let single_precision = ["f", "f32", "sp", "4", "!"].contains(&suffix.as_str());
    Ok((length, Some(Literal { text: &text[..end], line, integer, single_precision })))
}
