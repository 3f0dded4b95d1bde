//! Reads the top of a table: its titles, its header of one or two rows, and its decimal mark.

use tm_crs::Crs;

use super::chosen::{self, Chosen};
use super::coordinate::{Cells, Columns};
use super::sheet::{Dialect, Sheet};
use super::{order, search};
use crate::io::cells;
use crate::io::chunks::{Chunks, MAX_RECORD, Record, records};
use crate::io::failure::{Failure, Outcome, note};
use crate::io::input::UTF8_MARK;
use crate::read::area::{ExpectedArea, Fit};
use crate::read::label::{self, Label};
use crate::read::reader::Reader;
use tm_jobs::angle;
use tm_jobs::numeral::{self, Mark};
use tm_jobs::text::quoted;

/// Title lines and empty rows that may stand above a header.
pub const MAX_PREAMBLE: usize = 100;
/// How many rows are looked at, to check the columns and to find the decimal mark.
const FIRST_ROWS: usize = 100;
/// How much of them shows whether a line can be a header at all.
const TRIAL_BYTES: usize = 8192;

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

/// One way to read a line and the rows below it.
struct Reading {
    sheet: Sheet,
    /// The rows of the header: none where the line is data, and two where units stand below the names.
    header_rows: usize,
}

fn starts_with_number(cell: &str) -> bool {
    cell.trim_start_matches(['-', '−', '+', '.', '(', '[', ' ', 'N', 'S', 'E', 'W'])
        .starts_with(char::is_numeric)
        || crate::read::pair::wkt_point(cell).is_some()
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
    let (width, has_mark) =
        (dialect.values(first_row).len(), names.first().is_some_and(|first| first == "%" || first == "#"));
    if has_mark && names.len() == width + 1 {
        names.remove(0);
    } else if has_mark {
        // The mark may stand over a column. It does if the last name then stands over the last field.
        let span = |row: &[u8]| {
            cells::aligned(row, dialect.gap)
                .last()
                .map(|last| row.trim_ascii_end().len() - last.len()..row.trim_ascii_end().len())
        };
        span(line)
            .zip(span(first_row))
            .filter(|(name, field)| name.start < field.end && field.start < name.end)?;
    }
    (names.len() == width || names.len() + 1 == width && !has_mark).then_some(names)
}

impl Reading {
    fn new(
        dialect: Dialect,
        line: &[u8],
        below: &[u8],
        comment: Option<&[u8]>,
        is_numbered: bool,
    ) -> Option<Self> {
        let line = Record::first(line, dialect.quoting()).content;
        let mut names = dialect.values(line);
        let is_data = |row: &&[u8]| {
            !row.iter().all(|&byte| byte <= b' ' || byte == dialect.separator)
                && comment.is_none_or(|mark| !row.starts_with(mark))
        };
        let lines = || records(below, dialect.quoting()).map(|record| record.content);
        if names.len() < 2 && dialect.separator != b',' {
            return None;
        } else if dialect.separator == b' ' {
            let first = lines().find(is_data).unwrap_or(line);
            names = aligned_names(dialect, line, first)
                .or_else(|| is_numbered.then(|| vec![String::new(); dialect.values(first).len()]))?;
        }
        let mut rows: Vec<Vec<String>> =
            lines().filter(is_data).take(FIRST_ROWS).map(|row| dialect.values(row)).collect();
        // R writes the name of each row in a first column, and no name above that.
        let is_long = |row: &Vec<String>| {
            row.len() == names.len() + 1 && row.last().is_some_and(|last| !last.is_empty())
        };
        let is_quoted = |row: &[u8]| row.starts_with(b"\"");
        let counts = rows.iter().zip(1..).all(|(row, count)| row[0] == count.to_string());
        if !rows.is_empty()
            && rows.iter().all(is_long)
            && (counts || is_quoted(line) && lines().filter(is_data).take(rows.len()).all(is_quoted))
        {
            names.insert(0, String::new());
        } else if dialect.separator == b' ' && rows.first().is_some_and(is_long) {
            return None;
        }
        let units = lines().next().map(|row| dialect.values(row)).unwrap_or_default();
        let is_unit = |cell: &&String| cell.len() < 40 && Label::is_unit_alone(cell);
        let is_letter = |cell: &&String| tm_jobs::angle::Hemisphere::of(cell).is_some();
        // A header such as `Lat,N/S,Lon,E/W` has units too, but as many names.
        let words =
            || units.iter().filter(|cell| !is_unit(cell) && cell.contains(char::is_alphabetic)).count();
        let has_units = !units.iter().any(|cell| starts_with_number(cell))
            && rows.first() == Some(&units)
            && Some(units.iter().filter(is_unit).filter(|cell| !is_letter(cell)).count())
                .is_some_and(|count| count > 1 && count > words());
        if has_units {
            // A name that spans several columns stands in the first of them.
            let mut spanning = String::new();
            names.resize(names.len().max(units.len()), String::new());
            for (name, unit) in names.iter_mut().zip(&units) {
                spanning = if name.is_empty() && is_unit(&unit) { spanning } else { name.clone() };
                *name = if is_unit(&unit) || name.is_empty() {
                    format!("{spanning} {unit}").trim().to_owned()
                } else {
                    name.clone()
                };
            }
            rows.remove(0);
        }
        Some(Self { sheet: Sheet::new(dialect, names, rows), header_rows: 1 + usize::from(has_units) })
    }

    /// The line as the first row of a table that has no header.
    fn without_header(dialect: Dialect, line: &[u8], mut rows: Vec<Vec<String>>) -> Self {
        rows.insert(0, dialect.values(Record::first(line, dialect.quoting()).content));
        Self { sheet: Sheet::new(dialect, vec![String::new(); rows[0].len()], rows), header_rows: 0 }
    }
}

fn mains(columns: &Columns) -> Vec<usize> {
    match &columns.cells {
        Cells::Apart(pair) => pair.iter().flat_map(|coordinate| coordinate.numbers.clone()).collect(),
        Cells::Together { column, .. } => vec![*column],
    }
}

struct Search<'a> {
    reader: &'a Reader,
    fits: search::Fits<'a>,
    chosen: Option<Chosen>,
    comment: Option<&'a [u8]>,
}

impl Search<'_> {
    fn columns(&self, sheet: &Sheet) -> Result<Option<Columns>, String> {
        self.chosen.as_ref().map_or_else(
            || search::columns(sheet, self.reader, self.fits),
            |chosen| chosen.columns(sheet, self.reader),
        )
    }

    /// By the first dialect that makes a header of a line. `None` for a title.
    fn as_header(&self, line: &[u8], below: &[u8]) -> Option<Result<(Reading, Columns), String>> {
        // Text that holds a separator is not aligned by spaces.
        let may_be_aligned = self.chosen.is_some() || !line.iter().any(|byte| b";|".contains(byte));
        let trial = first_rows(below);
        Dialect::all(line, trial)
            .filter(|dialect| dialect.separator != b' ' || may_be_aligned)
            .find_map(|dialect| self.read(dialect, line, trial).and_then(|_| self.read(dialect, line, below)))
    }

    /// `None` for a title.
    fn read(
        &self,
        dialect: Dialect,
        line: &[u8],
        below: &[u8],
    ) -> Option<Result<(Reading, Columns), String>> {
        let is_numbered = self.chosen.as_ref().is_some_and(Chosen::is_numbered);
        let reading = Reading::new(dialect, line, below, self.comment, is_numbered)?;
        let sheet = &reading.sheet;
        // A title may mention latitudes and longitudes too. Below a header there are numbers.
        let next_is_header = || {
            sheet.rows.first().is_some_and(|row| {
                let as_header = || Sheet::new(dialect, row.clone(), sheet.rows[1..].to_vec());
                !row.iter().any(|cell| starts_with_number(cell))
                    && !is_numbered
                    && !matches!(self.columns(&as_header()), Ok(None))
            })
        };
        let is_prose = dialect.separator == b' '
            && sheet.rows.first().is_some_and(|row| !row.iter().any(|cell| starts_with_number(cell)));
        let columns = match self.columns(sheet).transpose().filter(|_| !is_prose && !next_is_header())? {
            Ok(columns) => columns,
            Err(cause) => return Some(Err(cause)),
        };
        if !is_numbered {
            return Some(Ok((reading, columns)));
        }
        let (own, mains) = (dialect.values(Record::first(line, dialect.quoting()).content), mains(&columns));
        let is_data = |row: &Vec<String>| {
            mains.iter().all(|&column| row.get(column).is_some_and(|cell| starts_with_number(cell)))
        };
        let has_cells = mains.iter().all(|&column| own.get(column).is_some_and(|cell| !cell.is_empty()));
        let is_remark = dialect.separator == b' ' && (line.starts_with(b"%") || line.starts_with(b"#"));
        if has_cells && !is_remark && mains.iter().any(|&column| starts_with_number(&own[column])) {
            let reading = Reading::without_header(dialect, line, reading.sheet.rows);
            return Some(self.columns(&reading.sheet).transpose()?.map(|columns| (reading, columns)));
        }
        let is_last_title =
            sheet.rows.first().is_some_and(|row| is_data(row) && !row[0].starts_with(['%', '#']));
        (if dialect.separator == b' ' { is_last_title } else { has_cells }).then_some(Ok((reading, columns)))
    }

    fn not_found(&self, name: &str, seen: Option<(usize, Vec<String>)>) -> Failure {
        let sought = match &self.chosen {
            Some(chosen) if chosen.is_single() => return chosen::usage(self.reader),
            Some(chosen) => format!("the columns {}", chosen.names()),
            None => {
                let names = [
                    ["latitude and longitude", "easting and northing"][usize::from(self.reader.is_planar)],
                    if self.reader.reads_zone() { " and zone" } else { "" },
                ];
                format!("columns for {}; name them with --columns, or give their numbers", names.concat())
            }
        };
        let seen = seen.map(|(line, names)| {
            format!(
                ". Line {line} has {}",
                Vec::from_iter(names.iter().take(40).map(|name| quoted(name))).join(", ")
            )
        });
        Failure::data(format!(
            "{name}: none of the first {MAX_PREAMBLE} lines is a header with {sought}{}",
            seen.unwrap_or_default()
        ))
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

/// The names that a line would have as a header, by the separator that gives the most.
fn names_in(line: &[u8]) -> Vec<String> {
    let readings = Dialect::all(line, &[])
        .filter(|dialect| dialect.separator != b' ')
        .map(|dialect| dialect.values(line));
    let mut names = readings
        .reduce(|most, names| if names.len() > most.len() { names } else { most })
        .unwrap_or_default();
    names.retain(|name| !name.is_empty());
    names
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
    let search = Search { reader, fits, chosen, comment };
    let mut titles = if chunks.input().marked { UTF8_MARK.to_vec() } else { Vec::new() };
    let mut widest: Option<(usize, Vec<String>)> = None;
    for _ in 0..=MAX_PREAMBLE {
        let Some(line) = logical_line(chunks)? else { break };
        let (number, below) = (chunks.lines, chunks.ahead()?.to_vec());
        let Some(found) = search.as_header(&line, &below) else {
            let names = names_in(&line);
            if widest.as_ref().is_none_or(|(_, most)| names.len() > most.len()) {
                widest = Some((number, names));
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
            units = Some(
                Record::first(&chunks.record()?.unwrap_or_default(), dialect.quoting()).content.to_vec(),
            );
        }

        let mark = match columns.cells {
            Cells::Apart(_) => mark(chunks, dialect, &mains(&columns), reader.is_planar)?,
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
fn mark(chunks: &mut Chunks, dialect: Dialect, columns: &[usize], reverse: bool) -> Outcome<Option<Mark>> {
    let (mut seen, mut certain, mut likely, mut is_spaced) = (Vec::new(), None, None, false);
    // Between commas a number has a point, or else quotes, so the first row tells.
    for _ in 0..if dialect.separator == b',' { 1 } else { FIRST_ROWS } {
        let Some(row) = chunks.record()? else { break };
        for (at, cell) in dialect.values(&row).into_iter().enumerate() {
            let is_coordinate = columns.contains(&at)
                && (angle::parse(&cell).is_ok() || numeral::length(&cell, None).is_ok());
            if is_coordinate {
                certain = certain.or(Mark::of(&cell, reverse));
                // As in `41 25 01S`, which is a navigator's form and not a spreadsheet's.
                is_spaced |= !reverse && cell.contains(' ');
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
