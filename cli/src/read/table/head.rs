//! Reads the top of a table: its titles, its header of one or two rows, and its decimal mark.

use tm_crs::Crs;
use tm_jobs::angle;
use tm_jobs::numeral::{self, Mark};

use super::chosen::Chosen;
use super::coordinate::{Cells, Columns};
use super::header::{FIRST_ROWS, Reading};
use super::order;
use super::sheet::{Dialect, Sheet};
use super::title::{HeaderSearch, MAX_PREAMBLE, Title};
use crate::io::cells;
use crate::io::chunks::{Chunks, MAX_RECORD, Record};
use crate::io::failure::{Failure, Outcome, note};
use crate::io::input::UTF8_MARK;
use crate::read::area::{ExpectedArea, Fit};
use crate::read::label;
use crate::read::reader::Reader;

pub struct Layout {
    pub dialect: Dialect,
    pub columns: Columns,
    /// The columns that may name each row's datum.
    pub datums: Vec<usize>,
    pub width: usize,
    /// The mark that the file shows, if it does.
    pub mark: Option<Mark>,
    pub ending: Vec<u8>,
}

/// All of a table that stands above its first row.
pub struct Head {
    pub layout: Layout,
    pub sheet: Sheet,
    /// The name of the file and the line of the header, for a message.
    pub place: String,
    /// As they are written, with any byte-order mark.
    pub titles: Vec<u8>,
    /// The rows of the header as they are written, without their line endings.
    pub names: Option<Vec<u8>>,
    pub units: Option<Vec<u8>>,
}

/// Reads down to the first row. `grid` is the one whose own axes may tell what X and Y are.
pub fn read_head(
    chunks: &mut Chunks,
    reader: &Reader,
    area: &dyn ExpectedArea,
    grid: Option<&Crs>,
    columns: Option<&str>,
    comment: Option<&[u8]>,
) -> Outcome<Head> {
    let name = chunks.input().name.clone();
    let fits = &|pair| area.fit(pair) > Fit::Far;
    let chosen = columns.map(|list| Chosen::new(list, reader)).transpose()?;
    let search = HeaderSearch { reader, fits, chosen, comment };
    let mut titles = if chunks.input().marked { UTF8_MARK.to_vec() } else { Vec::new() };
    let mut widest: Option<Title> = None;
    for _ in 0..=MAX_PREAMBLE {
        let Some(line) = logical_line(chunks)? else { break };
        let number = chunks.lines;
        let below = chunks.ahead()?.to_vec();
        let Some(found) = search.as_header(&line, &below) else {
            let title = Title::new(number, &line);
            if widest.as_ref().is_none_or(|widest| title.names.len() > widest.names.len()) {
                widest = Some(title);
            }
            titles.extend(line);
            continue;
        };
        let place = format!("{name}, line {number}");
        let (Reading { sheet, header_rows }, mut columns) = found
            .map_err(|cause| Failure::data(format!("{place}: {cause}; say how to read it with --columns")))?;

        let dialect = sheet.dialect;
        let record = Record::first(&line, dialect.quoting());
        let ending = if record.ending.is_empty() { b"\n" } else { record.ending }.to_vec();
        let names = (header_rows > 0).then(|| record.content.to_vec());
        chunks.separator = dialect.quoting();
        let mut units = None;
        if header_rows == 0 {
            chunks.unread(&line);
        } else if header_rows == 2 {
            let row = chunks.record()?.unwrap_or_default();
            units = Some(Record::first(&row, dialect.quoting()).content.to_vec());
        }

        let mark = match columns.cells {
            Cells::Apart(_) => decimal_mark(chunks, dialect, &columns.of_numbers(), reader.is_planar)?,
            Cells::Together { .. } => None,
        };
        if let (None, Some(grid)) = (&search.chosen, grid) {
            order::settle(&sheet, &mut columns, reader, fits, grid, mark)
                .map_err(|cause| Failure::data(format!("{place}: {cause}")))?;
        }
        if let Some(reading) = order::note(&sheet, &columns, reader, search.chosen.is_some()) {
            note(reading);
        }
        let width = sheet.names.len();
        let is_datum = |column: &usize| !reader.as_given && label::is_datum_column(&sheet.names[*column]);
        let layout =
            Layout { dialect, columns, datums: (0..width).filter(is_datum).collect(), width, mark, ending };
        return Ok(Head { layout, sheet, place, titles, names, units });
    }
    Err(search.not_found(&name, widest))
}

/// A line, and those that follow while a quoted cell is open. The separator is not known yet.
fn logical_line(chunks: &mut Chunks) -> Outcome<Option<Vec<u8>>> {
    let Some(mut line) = chunks.record()? else { return Ok(None) };
    let is_open = |line: &[u8]| {
        let odd = line.iter().filter(|&&byte| byte == b'"').count() % 2 == 1;
        odd && cells::SEPARATORS
            .iter()
            .any(|&separator| cells::split(line, separator).any(cells::has_open_quote))
    };
    for _ in 0..4 {
        if is_open(&line) {
            line.extend(chunks.record()?.unwrap_or_default());
        }
    }
    Ok(Some(line))
}

/// Looks ahead for the decimal mark: in the coordinates, or failing that in any other number.
fn decimal_mark(
    chunks: &mut Chunks,
    dialect: Dialect,
    columns: &[usize],
    is_planar: bool,
) -> Outcome<Option<Mark>> {
    let mut seen = Vec::new();
    let (mut certain, mut likely) = (None, None);
    let mut is_spaced = false;
    // Between commas a number has a point, or else quotes, so the first row tells.
    let rows = if dialect.separator == b',' { 1 } else { FIRST_ROWS };
    for _ in 0..rows {
        let Some(row) = chunks.record()? else { break };
        for (at, cell) in dialect.values(&row).into_iter().enumerate() {
            let is_coordinate = columns.contains(&at)
                && (angle::parse(&cell).is_ok() || numeral::length(&cell, None).is_ok());
            if is_coordinate {
                certain = certain.or(Mark::of(&cell, is_planar));
                // As in `41 25 01S`, which is a navigator's form and not a spreadsheet's.
                is_spaced |= !is_planar && cell.contains(' ');
            }
            if is_coordinate || cell.replacen(',', ".", 1).parse::<f64>().is_ok() {
                likely = likely.or(Mark::of(&cell, false));
            }
        }
        seen.extend(row);
        if certain.is_some() || seen.len() > MAX_RECORD {
            break;
        }
    }
    chunks.unread(&seen);
    Ok(certain.or(match dialect.separator {
        b';' => likely.or((!is_spaced).then_some(Mark::Comma)),
        _ => likely.filter(|mark| *mark == Mark::Point),
    }))
}
