//! Reads one line as a header, with any row of units and the first rows below it.

use super::sheet::{Dialect, Sheet};
use crate::io::cells;
use crate::io::chunks::{Record, records};
use crate::read::label::Label;

/// How many rows are looked at, to check the columns and to find the decimal mark.
pub(super) const FIRST_ROWS: usize = 100;

/// A cell that is longer than this, in bytes, is not a unit.
const MAX_UNIT: usize = 39;

/// One way to read a line and the rows below it.
pub(super) struct Reading {
    pub(super) sheet: Sheet,
    /// The rows of the header: none where the line is data, and two where units stand below the names.
    pub(super) header_rows: usize,
}

pub(super) fn starts_with_number(cell: &str) -> bool {
    cell.trim_start_matches(['-', '−', '+', '.', '(', '[', ' ', 'N', 'S', 'E', 'W'])
        .starts_with(char::is_numeric)
        || crate::read::pair::wkt_point(cell).is_some()
}

pub(super) fn has_number(row: &[String]) -> bool {
    row.iter().any(|cell| starts_with_number(cell))
}

/// Whether the last name stands over the last field, where spaces align them.
fn ends_align(dialect: Dialect, line: &[u8], row: &[u8]) -> bool {
    let last_span = |row: &[u8]| {
        let end = row.trim_ascii_end().len();
        cells::aligned(row, dialect.gap).last().map(|last| end - last.len()..end)
    };
    match (last_span(line), last_span(row)) {
        (Some(name), Some(field)) => name.start < field.end && field.start < name.end,
        _ => false,
    }
}

/// The names over columns that are aligned by spaces. `None` unless there is one for each field of the rows, or for
/// each but the first.
fn aligned_names(dialect: Dialect, line: &[u8], first_row: &[u8]) -> Option<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    for word in dialect.values(line) {
        match names.last_mut() {
            Some(last) if word.starts_with(['(', '[']) => *last += &format!(" {word}"),
            _ => names.push(word),
        }
    }
    let width = dialect.values(first_row).len();
    let is_remark = names.first().is_some_and(|first| first == "%" || first == "#");
    if !is_remark {
        return (names.len() == width || names.len() + 1 == width).then_some(names);
    }
    if names.len() == width + 1 {
        names.remove(0);
        return Some(names);
    }
    // The mark of the remark may stand over a column.
    (names.len() == width && ends_align(dialect, line, first_row)).then_some(names)
}

fn is_unit(cell: &str) -> bool {
    cell.len() <= MAX_UNIT && Label::is_unit_alone(cell)
}

/// A header such as `Lat,N/S,Lon,E/W` has units too, but as many names.
fn is_row_of_units(row: &[String]) -> bool {
    let units = row.iter().filter(|cell| is_unit(cell) && tm_jobs::angle::hemisphere(cell).is_none()).count();
    let words = row.iter().filter(|cell| !is_unit(cell) && cell.contains(char::is_alphabetic)).count();
    !has_number(row) && units > 1 && units > words
}

/// A name that spans several columns stands in the first of them.
fn add_units(names: &mut Vec<String>, units: &[String]) {
    names.resize(names.len().max(units.len()), String::new());
    let mut spanning = String::new();
    for (name, unit) in names.iter_mut().zip(units) {
        let is_spanned = name.is_empty() && is_unit(unit);
        if !is_spanned {
            spanning.clone_from(name);
        }
        if name.is_empty() || is_unit(unit) {
            *name = format!("{spanning} {unit}").trim().to_owned();
        }
    }
}

impl Reading {
    /// `is_numbered` is whether the columns were chosen by number, and so need no names.
    pub(super) fn new(
        dialect: Dialect,
        line: &[u8],
        below: &[u8],
        comment: Option<&[u8]>,
        is_numbered: bool,
    ) -> Option<Self> {
        let line = Record::first(line, dialect.quoting()).content;
        let mut names = dialect.values(line);
        if names.len() < 2 && dialect.separator != b',' {
            return None;
        }
        let lines = || records(below, dialect.quoting()).map(|record| record.content);
        let is_empty = |row: &[u8]| row.iter().all(|&byte| byte <= b' ' || byte == dialect.separator);
        let is_comment = |row: &[u8]| comment.is_some_and(|mark| row.starts_with(mark));
        let data = Vec::from_iter(lines().filter(|row| !is_empty(row) && !is_comment(row)).take(FIRST_ROWS));
        if dialect.separator == b' ' {
            let first = data.first().copied().unwrap_or(line);
            names = match aligned_names(dialect, line, first) {
                Some(names) => names,
                None if is_numbered => vec![String::new(); dialect.values(first).len()],
                None => return None,
            };
        }
        let mut rows = Vec::from_iter(data.iter().map(|row| dialect.values(row)));

        // R writes the name of each row in a first column, and no name above that. They count up, or are quoted.
        let is_long = |row: &Vec<String>| {
            row.len() == names.len() + 1 && row.last().is_some_and(|last| !last.is_empty())
        };
        let count_up = rows.iter().zip(1..).all(|(row, count)| row[0] == count.to_string());
        let are_quoted = data.iter().chain([&line]).all(|row| row.starts_with(b"\""));
        let has_row_names = !rows.is_empty() && rows.iter().all(is_long) && (count_up || are_quoted);
        if has_row_names {
            names.insert(0, String::new());
        } else if dialect.separator == b' ' && rows.first().is_some_and(is_long) {
            return None;
        }

        let next_line = lines().next().map(|row| dialect.values(row)).unwrap_or_default();
        let has_units = rows.first() == Some(&next_line) && is_row_of_units(&next_line);
        if has_units {
            add_units(&mut names, &rows.remove(0));
        }
        Some(Self { sheet: Sheet::new(dialect, names, rows), header_rows: if has_units { 2 } else { 1 } })
    }

    /// The line as the first row of a table that has no header.
    pub(super) fn without_header(dialect: Dialect, line: &[u8], mut rows: Vec<Vec<String>>) -> Self {
        rows.insert(0, dialect.values(Record::first(line, dialect.quoting()).content));
        Self { sheet: Sheet::new(dialect, vec![String::new(); rows[0].len()], rows), header_rows: 0 }
    }
}
