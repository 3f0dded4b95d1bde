//! The rows of a table: each is copied as it is, with its results added.

use std::collections::HashSet;

use encoding_rs::{UTF_8, WINDOWS_1252};

use super::projector::Projector;
use super::stream::{Convert, Converted};
use super::table_head::Additions;
use crate::io::cells;
use crate::io::chunks::{Record, records};
use crate::read::reader::Point;
use crate::read::scalar::Scalar;
use crate::read::table::Layout;
use tm_jobs::numeral::Mark;

pub struct Rows<T> {
    projector: Projector<T>,
    layout: Layout,
    additions: Additions,
    comment: Option<Vec<u8>>,
    /// The columns, east and north, where plain numbers in them can be taken as they are.
    plain: Option<[usize; 2]>,
}

struct Row<'a, T> {
    record: Record<'a>,
    /// The row without empty cells beyond the header, and how many cells that is.
    kept: (&'a [u8], usize),
    /// Nothing for an empty row or a comment.
    point: Option<Result<Point<T>, String>>,
    /// Where heights are converted, and the row has one.
    height: Option<f64>,
}

/// What the reading of one chunk keeps from row to row.
#[derive(Default)]
struct Scratch<'a> {
    cells: Vec<&'a [u8]>,
    /// The cells of datum columns that have passed.
    datums: HashSet<&'a [u8]>,
}

impl<T: Scalar> Rows<T> {
    pub fn new(
        projector: Projector<T>,
        layout: Layout,
        additions: Additions,
        comment: Option<Vec<u8>>,
    ) -> Self {
        let may_be_grouped = projector.reader.is_planar && layout.mark == Some(Mark::Comma);
        Self {
            plain: if may_be_grouped { None } else { layout.columns.plain(&projector.reader) },
            projector,
            layout,
            additions,
            comment,
        }
    }

    #[inline]
    fn read<'a>(&self, record: Record<'a>, scratch: &mut Scratch<'a>) -> Row<'a, T> {
        let Scratch { cells: row, datums } = scratch;
        let (Layout { dialect, width, .. }, mut content) = (&self.layout, record.content);
        dialect.split(content, row);
        while row.len() > *width && row.pop_if(|cell| cell.is_empty()).is_some() {
            content = &content[..content.len() - 1];
        }
        let is_comment = self.comment.as_ref().is_some_and(|mark| content.starts_with(mark));
        let is_empty = || {
            row.iter().all(|cell| {
                !cell.last().is_some_and(u8::is_ascii_alphanumeric) && cells::value(cell).is_empty()
            })
        };
        let (mut point, mut height) = (None, None);
        if !is_comment && !is_empty() {
            point = Some(self.point(row).and_then(|point| {
                self.check_datums(row, datums)?;
                height = self.height(row)?;
                Ok(point)
            }));
        }
        Row { record, kept: (content, row.len()), point, height }
    }

    fn check_datums<'a>(&self, row: &[&'a [u8]], passed: &mut HashSet<&'a [u8]>) -> Result<(), String> {
        for &cell in self.layout.datums.iter().filter_map(|&column| row.get(column)) {
            if !passed.contains(cell) {
                self.projector.reader.system.check_datum(&self.layout.dialect.value(cell))?;
                passed.insert(cell);
            }
        }
        Ok(())
    }

    fn height(&self, row: &[&[u8]]) -> Result<Option<f64>, String> {
        let cell = self
            .additions
            .height
            .and_then(|column| row.get(column))
            .map(|cell| self.layout.dialect.value(cell));
        cell.filter(|cell| !cell.is_empty())
            .map(|cell| self.projector.height(&cell, self.layout.mark))
            .transpose()
    }

    fn point(&self, row: &[&[u8]]) -> Result<Point<T>, String> {
        let (Layout { dialect, columns, width, mark, .. }, reader) = (&self.layout, &self.projector.reader);
        if row.last().is_some_and(|cell| cells::has_open_quote(cell)) {
            return Err("a quote is never closed and takes in the rest of the file".to_owned());
        }
        // Between spaces, an empty cell leaves no trace.
        if row.len() > *width || (row.len() < *width && dialect.separator == b' ') {
            return Err(format!(
                "the row has {} cells and the header {width}: the columns may have shifted",
                row.len()
            ));
        }
        let quick = self.plain.and_then(|[east, north]| reader.quick([row.get(east)?, row.get(north)?]));
        quick.unwrap_or_else(|| columns.read(row, *dialect, reader, *mark))
    }

    /// Turns the results from `start` on, which have points and the table's separator, into the table's own form.
    fn localise(&self, start: usize, out: &mut Vec<u8>) {
        let (separator, gap, has_comma) =
            (self.layout.dialect.separator, self.layout.dialect.gap, self.layout.mark == Some(Mark::Comma));
        if !has_comma && gap == 1 {
            return;
        }
        let quote: &[u8] = if separator == b',' { b"\"" } else { b"" };
        for (index, cell) in out.split_off(start).split(|&byte| byte == separator).enumerate() {
            out.extend(
                std::iter::repeat_n(separator, if index > 0 { gap } else { 0 }).chain(quote.iter().copied()),
            );
            out.extend(
                cell.iter()
                    .map(|&byte| if byte == b'.' && has_comma { b',' } else { byte })
                    .chain(quote.iter().copied()),
            );
        }
    }

    /// One cell that starts with a word and holds no separator, so that no spreadsheet can find a formula in it.
    fn error_cell(&self, cause: &str, row: &[u8]) -> Vec<u8> {
        let safe = |c: char| match c {
            ',' | ';' => ':',
            _ if c.is_alphanumeric() || " .:'\"`()[]-_/°′″‘’“”−".contains(c) => c,
            _ => '?',
        };
        let own = self.layout.dialect.encoding;
        let encoding = if own == UTF_8 && str::from_utf8(row).is_err() { WINDOWS_1252 } else { own };
        let fits = |c: char| encoding == UTF_8 || !encoding.encode(c.encode_utf8(&mut [0; 4])).2;
        let cell = format!(
            "ERROR: {}",
            cause.chars().map(safe).map(|c| if fits(c) { c } else { '?' }).collect::<String>()
        );
        encoding
            .encode(&if cell.contains('"') { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell })
            .0
            .into_owned()
    }
}

impl<T: Scalar> Convert for Rows<T> {
    fn convert(&self, chunk: &[u8]) -> Converted {
        let Layout { dialect, width, .. } = self.layout;
        let (separator, mut scratch) = (dialect.separator, Scratch::default());
        let rows: Vec<Row<'_, T>> =
            records(chunk, dialect.quoting()).map(|record| self.read(record, &mut scratch)).collect();
        let mut projected =
            self.projector.project(rows.iter().filter_map(|row| row.point.as_ref()?.as_ref().ok()));
        let mut converted =
            Converted { text: Vec::with_capacity(chunk.len() + rows.len() * 80), ..Converted::default() };
        let (Converted { text: out, faults, tally }, mut line) = (&mut converted, 0);
        for Row { record, kept: (content, count), point, height } in rows {
            out.extend_from_slice(if point.is_some() { content } else { record.content });
            if let Some(point) = point {
                out.extend(std::iter::repeat_n(separator, width.saturating_sub(count) + dialect.gap));
                let start = out.len();
                match point
                    .and_then(|point| self.projector.write(&point, projected.next(), separator, out, tally))
                {
                    Ok(()) => {
                        out.extend(self.additions.height.map(|_| separator));
                        if let Some(height) = height {
                            height.write_fixed(self.projector.decimals, out);
                        }
                        self.localise(start, out);
                    }
                    Err(cause) => {
                        out.extend(self.error_cell(&cause, content));
                        out.extend(
                            dialect.quoting().into_iter().flat_map(|separator| {
                                std::iter::repeat_n(separator, self.additions.count - 1)
                            }),
                        );
                        faults.push((line, cause));
                    }
                }
            }
            out.extend_from_slice(if record.ending.is_empty() { &self.layout.ending } else { record.ending });
            line += record.lines;
        }
        converted
    }
}
