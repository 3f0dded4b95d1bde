//! The cells of a CSV row. They stay slices of the row, which CSV libraries do not offer, so that a row
//! is copied out byte for byte.

use memchr::memchr;

use super::input::{text, trim};

/// In the order in which they are tried: a comma may be a decimal mark, so it comes last.
pub const SEPARATORS: [u8; 4] = *b"\t;|,";

/// Where the quotes of the cell at the start of `bytes` end: 0 without quotes, `None` if they never do.
#[inline]
fn after_quotes(bytes: &[u8]) -> Option<usize> {
    let mut at = bytes.iter().take_while(|&&byte| byte == b' ').count();
    if bytes.get(at) != Some(&b'"') {
        return Some(0);
    }
    // A doubled quote closes and opens again.
    while bytes.get(at) == Some(&b'"') {
        at += memchr(b'"', &bytes[at + 1..])? + 2;
    }
    Some(at)
}

#[inline]
fn cell_length(bytes: &[u8], separator: u8) -> usize {
    let start = after_quotes(bytes).unwrap_or(bytes.len());
    start + bytes[start..].iter().take_while(|&&byte| ![separator, b'\n', b'\r'].contains(&byte)).count()
}

/// The length of the first row of `bytes`, without its line ending.
pub fn row_length(bytes: &[u8], separator: u8) -> usize {
    split(bytes, separator).map(|cell| cell.len() + 1).sum::<usize>() - 1
}

/// The cells of the first row of `bytes`, with their quotes. There is at least one.
pub fn split(bytes: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
    let mut rest = Some(bytes);
    std::iter::from_fn(move || {
        let (cell, after) = rest?.split_at(cell_length(rest?, separator));
        rest = after.strip_prefix(&[separator]);
        Some(cell)
    })
}

/// The cells of a row that is aligned by runs of at least `gap` spaces.
pub fn aligned(row: &[u8], gap: usize) -> impl Iterator<Item = &[u8]> {
    let mut rest = row.trim_ascii();
    std::iter::from_fn(move || {
        let start = after_quotes(rest).unwrap_or(0);
        let length = rest[start..]
            .windows(gap)
            .position(|run| run[0] == b'\t' || run.iter().all(|&byte| byte == b' '));
        let (cell, after) = rest.split_at(length.map_or(rest.len(), |length| start + length));
        rest = after.trim_ascii_start();
        (!cell.is_empty()).then_some(cell)
    })
}

pub fn has_open_quote(cell: &[u8]) -> bool {
    after_quotes(cell).is_none()
}

/// What a cell says, without its quotes and the space around it.
pub fn value(cell: &[u8]) -> String {
    let cell = text(cell);
    let cell = trim(&cell);
    // Spreadsheets keep a number as text by writing it ="1.5".
    match cell.strip_prefix('"').or(cell.strip_prefix("=\"")).and_then(|inner| inner.strip_suffix('"')) {
        Some(inner) => trim(inner).replace("\"\"", "\""),
        None => cell.to_owned(),
    }
}
