//! The fields of a line that has no header to say how it is separated.

use super::numeral::{self, Mark};
use super::{cells, text, trim};

/// The fields, and the decimal mark if the line shows it.
///
/// Semicolons separate first, then tabs and spaces. A comma separates where it stands beside a space, or
/// where nothing else does.
pub fn split(line: &[u8]) -> (Vec<String>, Option<Mark>) {
    let by = |separator: u8| {
        let mut fields: Vec<String> = cells::split(line.trim_ascii(), separator).map(cells::value).collect();
        while fields.last().is_some_and(String::is_empty) {
            fields.pop();
        }
        fields
    };
    if line.contains(&b';') {
        return (by(b';'), line.contains(&b',').then_some(Mark::Comma));
    }
    let whole = text(line);
    let words = trim(&whole).split_whitespace();
    let words: Vec<&str> = words.map(|word| word.trim_matches(',')).filter(|word| !word.is_empty()).collect();
    match words[..] {
        [word] if word.contains(',') && !is_one_number(word) => (by(b','), None),
        _ => (words.iter().map(|word| cells::value(word.as_bytes())).collect(), None),
    }
}

/// As [`split`], for a line that should hold two lengths or two angles.
pub fn of_point(line: &[u8], lengths: bool) -> (Vec<String>, Option<Mark>) {
    let (fields, mark) = split(line);
    let whole = text(line);
    let whole = trim(&whole);
    if lengths {
        // As in `500,000.5`.
        let is_one = whole.contains(',')
            && !whole.contains(char::is_whitespace)
            && numeral::length(whole, mark).is_ok();
        return (if is_one { vec![whole.to_owned()] } else { fields }, mark);
    }
    // An angle may have spaces inside, as in `52° 30′ N`, if something else stands between the two.
    let halves = whole.split_once('\t').or(whole.split_once(", ")).filter(|_| fields.len() > 2);
    (halves.map_or(fields, |(first, second)| vec![trim(first).to_owned(), trim(second).to_owned()]), mark)
}

/// `52,5` could be two fields, but is as likely one.
fn is_one_number(word: &str) -> bool {
    let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    word.trim_start_matches('-')
        .split_once(',')
        .is_some_and(|(before, after)| digits(before) && digits(after))
}
