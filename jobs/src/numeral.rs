//! Numbers as people write them: other minus signs, decimal commas, groups of thousands.

use crate::error::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Point,
    Comma,
}

impl Mark {
    /// The decimal mark that a number shows beyond doubt.
    pub fn of(number: &str, may_be_grouped: bool) -> Option<Self> {
        let at = number.rfind(['.', ','])?;
        let (mark, other) = if number[at..].starts_with('.') {
            (Self::Point, Self::Comma)
        } else {
            (Self::Comma, Self::Point)
        };
        if number.matches(&number[at..=at]).count() > 1 {
            return may_be_grouped.then_some(other);
        }
        (!may_be_grouped || !looks_grouped(number)).then_some(mark)
    }
}

/// As `12,345` or `12.345`.
fn looks_grouped(number: &str) -> bool {
    let groups: Vec<&str> = number.trim_start_matches(['-', '+']).split(['.', ',']).collect();
    groups.len() == 2 && are_thousands(&groups)
}

fn are_thousands(groups: &[&str]) -> bool {
    groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
        && (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
}

/// Replaces the look-alikes of signs and digits by ASCII.
pub fn ascii(c: char) -> char {
    match c {
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{2796}' => '-',
        '\u{2795}' | '\u{2064}' => '+',
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// Whether the text is a decimal such as `-1.5e3`.
pub fn is_plain(text: &str) -> bool {
    text.ends_with(|c: char| c.is_ascii_digit() || c == '.') && text.parse::<f64>().is_ok()
}

/// A length as a plain decimal. `known` is the decimal mark that the rest of the file shows.
pub fn length(written: &str, known: Option<Mark>) -> Result<String, Error> {
    length_in(written, written, known)
}

/// The same, for a number that is part of what was `written`.
pub fn length_in(number: &str, written: &str, known: Option<Mark>) -> Result<String, Error> {
    let text: String = number.chars().map(ascii).collect();
    let unreadable = || Error::Number(written.to_owned());
    let mark = match (Mark::of(&text, true), known) {
        (Some(mark), _) => mark,
        (None, Some(Mark::Comma)) if text.contains(',') => Mark::Comma,
        (None, _) if text.contains(',') || (known == Some(Mark::Comma) && text.contains('.')) => {
            return Err(Error::AmbiguousMark(written.to_owned()));
        }
        (None, _) => Mark::Point,
    };
    let (decimal, grouping) = if mark == Mark::Point { ('.', ',') } else { (',', '.') };
    let (sign, unsigned) = text.split_at(usize::from(text.starts_with(['-', '+'])));
    let (whole, fraction) = unsigned.split_at(unsigned.find(decimal).unwrap_or(unsigned.len()));
    let groups: Vec<&str> = whole.split([grouping, ' ', '\'', '’']).collect();
    if groups.len() > 1 && !are_thousands(&groups) {
        return Err(unreadable());
    }
    let plain = format!("{sign}{}{}", groups.concat(), fraction.replacen(decimal, ".", 1));
    if is_plain(&plain) { Ok(plain) } else { Err(unreadable()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_marks_and_groups() {
        for (written, plain) in [
            ("−12,5", "-12.5"),
            ("4.649.776,22", "4649776.22"),
            ("4,649,776", "4649776"),
            ("4\u{a0}649\u{a0}776,223", "4649776.223"),
            ("500.000", "500.000"),
            ("0,125", "0.125"),
            ("1,5E+03", "1.5E+03"),
        ] {
            assert_eq!(length(written, None).unwrap(), plain);
        }
        assert_eq!(length("500,000", Some(Mark::Comma)).unwrap(), "500.000");
    }

    #[test]
    fn refuses_what_has_two_readings_or_none() {
        assert!(length("500,000", None).unwrap_err().to_string().contains("ambiguous"));
        assert!(length("500.000", Some(Mark::Comma)).unwrap_err().to_string().contains("ambiguous"));
        for written in ["", "nan", "inf", "1,2,3", "1 2", "12.34.56", "1e", "--1", "0x10"] {
            assert!(length(written, None).is_err(), "{written}");
        }
    }
}
