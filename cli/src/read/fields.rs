//! The fields of a line that has no header to say how it is separated.

use crate::io::cells;
use crate::io::input::{text, trim};
use tm_jobs::numeral::{self, Mark};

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

/// As [`split`], for text that should hold two lengths or two angles.
pub fn of_point(text: &str, lengths: bool) -> (Vec<String>, Option<Mark>) {
    let ((fields, mark), whole) = (split(text.as_bytes()), trim(text));
    if lengths {
        // As in `500,000.5`.
        let is_one = whole.contains(',')
            && !whole.contains(char::is_whitespace)
            && numeral::length(whole, mark).is_ok();
        return (if is_one { vec![whole.to_owned()] } else { fields }, mark);
    }
    // An angle may have spaces inside, as in `52 30 N`, where something else stands between the two.
    let pieces = |separator: &str| {
        Vec::from_iter(whole.split(separator).map(trim).filter(|piece| !piece.is_empty()).map(str::to_owned))
    };
    let is_point = |pieces: &Vec<String>| {
        (2..=3).contains(&pieces.len())
            && pieces[..2].iter().all(|piece| tm_jobs::angle::parse(piece).is_ok())
    };
    let lettered_comma = if whole.contains(char::is_alphabetic) || whole.contains('°') { "," } else { ", " };
    let by_other = if fields.len() > 2 && !whole.contains(';') {
        ["\t", ", ", lettered_comma, " "].into_iter().map(pieces).find(is_point)
    } else {
        None
    };
    let keeps_words = |pieces: &Vec<String>| pieces.len() == 2 || whole.contains(['\t', ',']);
    (by_other.filter(keeps_words).unwrap_or(fields), mark)
}

/// `52,5` could be two fields, but is as likely one.
fn is_one_number(word: &str) -> bool {
    let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    word.trim_start_matches('-')
        .split_once(',')
        .is_some_and(|(before, after)| digits(before) && digits(after))
}
