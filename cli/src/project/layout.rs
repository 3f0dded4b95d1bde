//! Reads the top of a table: its header, its columns, its separator and its decimal mark.

use super::batch::Projector;
use crate::failure::{Failure, Outcome, note, quoted};
use crate::input::chunks::{Chunks, MAX_RECORD, Record};
use crate::input::header::{self, Header, MAX_PREAMBLE, Quantity};
use crate::input::numeral::{self, Mark};
use crate::input::{UTF8_MARK, angle, cells};

/// How many rows are searched for a number that shows the decimal mark.
const MARK_ROWS: usize = 100;

pub struct Layout {
    pub separator: u8,
    /// The columns to read, in the order of a plain line.
    pub columns: Vec<usize>,
    pub width: usize,
    pub added: usize,
    /// The mark that the file shows, if it does.
    pub mark: Option<Mark>,
    pub ending: Vec<u8>,
}

pub struct Wanted {
    read: Vec<Quantity>,
    written: Vec<Quantity>,
    chosen: Option<Vec<String>>,
    reverse: bool,
    metric: bool,
}

impl Wanted {
    pub fn new<T>(projector: &Projector<T>, columns: Option<&str>, metric: bool) -> Outcome<Self> {
        let mut angles = vec![header::LATITUDE, header::LONGITUDE];
        if projector.longitude_first {
            angles.reverse();
        }
        let mut lengths = vec![header::EASTING, header::NORTHING];
        lengths.extend(projector.every_zone.then_some(header::ZONE));
        let (read, mut written) = if projector.reverse { (lengths, angles) } else { (angles, lengths) };
        written.extend([header::CONVERGENCE, header::SCALE]);
        let chosen: Option<Vec<String>> =
            columns.map(|list| cells::split(list.as_bytes(), b',').map(cells::value).collect());
        let wanted = Self { read, written, chosen, reverse: projector.reverse, metric };
        match &wanted.chosen {
            Some(chosen) if chosen.len() != wanted.read.len() => {
                Err(Failure::usage(format!("--columns takes {}, with commas between", wanted.usual_names())))
            }
            _ => Ok(wanted),
        }
    }

    fn usual_names(&self) -> String {
        self.read.iter().map(|quantity| quantity.names[0]).collect::<Vec<_>>().join(" and ")
    }

    fn columns(&self, header: &Header) -> Result<Option<Vec<usize>>, String> {
        let Some(chosen) = &self.chosen else { return header.find(&self.read) };
        let column = |name: &String| match name.parse::<usize>() {
            Ok(number) => Ok(number
                .checked_sub(1)
                .filter(|&at| header.names.get(at).is_some_and(|cell| !cell.is_empty()))),
            Err(_) => header.named(name),
        };
        chosen.iter().map(column).collect()
    }

    /// The layout, and the text of the output down to the header.
    pub fn read_head(&self, chunks: &mut Chunks) -> Outcome<(Layout, Vec<u8>)> {
        let name = chunks.input().name.clone();
        let mut head = if chunks.input().marked { UTF8_MARK.to_vec() } else { Vec::new() };
        for _ in 0..=MAX_PREAMBLE {
            let Some(line) = Self::logical_line(chunks)? else { break };
            let found =
                Header::readings(&line).find_map(|header| Some((self.columns(&header).transpose()?, header)));
            let Some((columns, header)) = found else {
                head.extend(line);
                continue;
            };
            let refuse = |cause: String| Failure::data(format!("{name}, line {}: {cause}", chunks.lines));
            let columns =
                columns.map_err(|cause| refuse(format!("{cause}; choose by number with --columns")))?;
            self.check(&header, &columns).map_err(refuse)?;
            let record = Record::first(&line, Some(header.separator));
            let ending = if record.ending.is_empty() { b"\n" } else { record.ending }.to_vec();
            chunks.separator = Some(header.separator);
            let is_numbered = self.chosen.iter().flatten().any(|name| name.parse::<usize>().is_ok());
            let is_data = |&at: &usize| {
                header.names[at]
                    .trim_start_matches(['-', '−', '+', '.', 'N', 'S', 'E', 'W'])
                    .starts_with(char::is_numeric)
            };
            if is_numbered && columns.iter().any(is_data) {
                chunks.unread(&line);
            } else {
                head.extend([record.content, self.added_names(&header).as_bytes(), &ending].concat());
            }
            let mark = self.mark(chunks, header.separator, &columns)?;
            let (width, added) = (header.names.len(), self.written.len());
            return Ok((Layout { separator: header.separator, columns, width, added, mark, ending }, head));
        }
        let sought = match &self.chosen {
            Some(chosen) => format!(
                "the columns {}",
                chosen.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(" and ")
            ),
            None => {
                format!("columns for {}; name them with --columns, or give their numbers", self.usual_names())
            }
        };
        Err(Failure::data(format!(
            "{name}: none of the first {MAX_PREAMBLE} lines is a header with {sought}"
        )))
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

    fn check(&self, header: &Header, columns: &[usize]) -> Result<(), String> {
        if columns[1..].contains(&columns[0]) {
            return Err("--columns names one column twice".to_owned());
        }
        let [first, second] = [0, 1].map(|at| &header.names[columns[at]]);
        if self.chosen.is_none()
            && self.reverse
            && !self.metric
            && first.to_lowercase().trim_end_matches([')', ']']).ends_with('m')
        {
            return Err(format!(
                "{} is in metres and the grid is not; convert it, or insist with --columns",
                quoted(first)
            ));
        }
        // Many national grids call the northing x.
        if self.chosen.is_none() && first.to_lowercase().starts_with(['x', 'y']) {
            let [one, other] = [0, 1].map(|at| self.read[at].names[0]);
            note(format!(
                "reading {} as the {one} and {} as the {other}; --columns changes that",
                quoted(first),
                quoted(second)
            ));
        }
        Ok(())
    }

    /// The new names, each after a separator, and numbered where the table has such a column already.
    fn added_names(&self, header: &Header) -> String {
        let free = |name: &String| header.names.iter().all(|taken| !taken.eq_ignore_ascii_case(name));
        let name = |quantity: &Quantity| {
            let numbered = (2..).map(|number| format!("{}_{number}", quantity.names[0]));
            let name = std::iter::once(quantity.names[0].to_owned()).chain(numbered).find(free);
            format!("{}{}", char::from(header.separator), name.unwrap_or_default())
        };
        self.written.iter().map(name).collect()
    }

    /// Looks ahead for the decimal mark: in the coordinates, or failing that in any other number.
    fn mark(&self, chunks: &mut Chunks, separator: u8, columns: &[usize]) -> Outcome<Option<Mark>> {
        let (mut seen, mut certain, mut likely) = (Vec::new(), None, None);
        // Between commas a number has a point, or else quotes, so the first row tells.
        for _ in 0..if separator == b',' { 1 } else { MARK_ROWS } {
            let Some(row) = chunks.record()? else { break };
            for (at, cell) in cells::split(&row, separator).map(cells::value).enumerate() {
                let is_coordinate = columns[..2].contains(&at)
                    && (angle::parse(&cell).is_ok() || numeral::length(&cell, None).is_ok());
                if is_coordinate {
                    certain = certain.or(Mark::of(&cell, self.reverse));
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
        Ok(certain.or(match separator {
            b';' => likely.or(Some(Mark::Comma)),
            _ => likely.filter(|mark| *mark == Mark::Point),
        }))
    }
}
