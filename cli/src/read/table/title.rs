//! Tells a table's header from the titles above it.

use tm_jobs::text::quoted;

use super::chosen::{self, Chosen};
use super::coordinate::Columns;
use super::header::{Reading, has_number, starts_with_number};
use super::search;
use super::sheet::{Dialect, Sheet};
use crate::io::chunks::{Record, records};
use crate::io::failure::Failure;
use crate::read::reader::Reader;

/// Title lines and empty rows that may stand above a header.
pub const MAX_PREAMBLE: usize = 100;

/// How many bytes of the rows below a line show whether it can be a header at all.
const TRIAL_BYTES: usize = 8192;

/// The most names that a message lists.
const MAX_LISTED: usize = 40;

/// A header and its columns of coordinates, or why they are in doubt.
type Header = Result<(Reading, Columns), String>;

/// A line that was taken for a title, as a message shows it.
pub(super) struct Title {
    pub(super) line: usize,
    pub(super) names: Vec<String>,
}

impl Title {
    /// It has the names that the line would have as a header, by the separator that gives the most.
    pub(super) fn new(line: usize, text: &[u8]) -> Self {
        let mut names = Vec::new();
        for dialect in Dialect::all(text, &[]).filter(|dialect| dialect.separator != b' ') {
            let values = dialect.values(text);
            if values.len() > names.len() {
                names = values;
            }
        }
        names.retain(|name| !name.is_empty());
        Self { line, names }
    }
}

pub(super) struct HeaderSearch<'a> {
    pub(super) reader: &'a Reader,
    pub(super) fits: search::Fits<'a>,
    pub(super) chosen: Option<Chosen>,
    pub(super) comment: Option<&'a [u8]>,
}

impl HeaderSearch<'_> {
    fn columns(&self, sheet: &Sheet) -> Result<Option<Columns>, String> {
        match &self.chosen {
            Some(chosen) => chosen.columns(sheet, self.reader),
            None => search::columns(sheet, self.reader, self.fits),
        }
    }

    fn is_numbered(&self) -> bool {
        self.chosen.as_ref().is_some_and(Chosen::is_numbered)
    }

    /// By the first dialect that makes a header of a line. `None` for a title.
    pub(super) fn as_header(&self, line: &[u8], below: &[u8]) -> Option<Header> {
        // Text that holds a separator is not aligned by spaces.
        let may_be_aligned = self.chosen.is_some() || !line.iter().any(|byte| b";|".contains(byte));
        let trial = first_rows(below);
        Dialect::all(line, trial)
            .filter(|dialect| dialect.separator != b' ' || may_be_aligned)
            .filter(|&dialect| self.read(dialect, line, trial).is_some())
            .find_map(|dialect| self.read(dialect, line, below))
    }

    /// A title may mention latitudes and longitudes too. Below a header there are numbers.
    fn is_title(&self, sheet: &Sheet) -> bool {
        let Some((next, rest)) = sheet.rows.split_first() else { return false };
        if has_number(next) {
            return false;
        }
        let is_prose = sheet.dialect.separator == b' ';
        let next_is_header =
            || !matches!(self.columns(&Sheet::new(sheet.dialect, next.clone(), rest.to_vec())), Ok(None));
        is_prose || (!self.is_numbered() && next_is_header())
    }

    /// `None` for a title.
    fn read(&self, dialect: Dialect, line: &[u8], below: &[u8]) -> Option<Header> {
        let reading = Reading::new(dialect, line, below, self.comment, self.is_numbered())?;
        let columns = self.columns(&reading.sheet).transpose()?;
        if self.is_title(&reading.sheet) {
            return None;
        }
        match columns {
            Ok(columns) if self.is_numbered() => self.read_by_number(line, reading, columns),
            Ok(columns) => Some(Ok((reading, columns))),
            Err(cause) => Some(Err(cause)),
        }
    }

    /// Columns that were chosen by number need no header, so the line may also be the first row.
    fn read_by_number(&self, line: &[u8], reading: Reading, columns: Columns) -> Option<Header> {
        let dialect = reading.sheet.dialect;
        let is_aligned = dialect.separator == b' ';
        let cells = dialect.values(Record::first(line, dialect.quoting()).content);
        let numbers = columns.of_numbers();
        let has_cells = numbers.iter().all(|&column| cells.get(column).is_some_and(|cell| !cell.is_empty()));
        let is_remark = is_aligned && (line.starts_with(b"%") || line.starts_with(b"#"));
        if has_cells && !is_remark && numbers.iter().any(|&column| starts_with_number(&cells[column])) {
            let reading = Reading::without_header(dialect, line, reading.sheet.rows);
            return Some(self.columns(&reading.sheet).transpose()?.map(|columns| (reading, columns)));
        }
        let is_data = |row: &Vec<String>| {
            let has_numbers =
                numbers.iter().all(|&column| row.get(column).is_some_and(|cell| starts_with_number(cell)));
            has_numbers && !row[0].starts_with(['%', '#'])
        };
        let is_header = if is_aligned { reading.sheet.rows.first().is_some_and(is_data) } else { has_cells };
        is_header.then_some(Ok((reading, columns)))
    }

    /// `widest` is the title that came nearest to being a header.
    pub(super) fn not_found(&self, name: &str, widest: Option<Title>) -> Failure {
        let sought = match &self.chosen {
            Some(chosen) if chosen.is_single() => return chosen::usage(self.reader),
            Some(chosen) => format!("the columns {}", chosen.names()),
            None => {
                let pair =
                    if self.reader.is_planar { "easting and northing" } else { "latitude and longitude" };
                let zone = if self.reader.reads_zone() { " and zone" } else { "" };
                format!("columns for {pair}{zone}; name them with --columns, or give their numbers")
            }
        };
        let mut message = format!("{name}: none of the first {MAX_PREAMBLE} lines is a header with {sought}");
        if let Some(Title { line, names }) = widest {
            let names = Vec::from_iter(names.iter().take(MAX_LISTED).map(|name| quoted(name)));
            message += &format!(". Line {line} has {}", names.join(", "));
        }
        Failure::data(message)
    }
}

/// The start of the rows below a line. Each title is tried on these only, so that the time keeps in step with the input.
fn first_rows(below: &[u8]) -> &[u8] {
    let mut length = 0;
    for (count, row) in records(below, None).enumerate() {
        if count >= 3 && length >= TRIAL_BYTES {
            break;
        }
        length += row.content.len() + row.ending.len();
    }
    &below[..length]
}
