//! The rows of a table: each is copied as it is, with its results added.

use super::batch::{Point, Projector, plain};
use super::layout::Layout;
use super::scalar::Scalar;
use super::stream::{Convert, Converted};
use crate::input::angle::{self, Axis};
use crate::input::cells;
use crate::input::chunks::{Record, records};
use crate::input::numeral::Mark;

pub struct Rows<T> {
    pub projector: Projector<T>,
    pub layout: Layout,
    pub comment: Option<Vec<u8>>,
}

struct Row<'a, T> {
    record: Record<'a>,
    /// The row without empty cells beyond the header, and how many cells that is.
    kept: (&'a [u8], usize),
    /// Nothing for an empty row or a comment.
    point: Option<Result<Point<T>, String>>,
}

impl<T: Scalar> Rows<T> {
    fn read<'a>(&self, record: Record<'a>) -> Row<'a, T> {
        let (Layout { separator, width, .. }, mut content) = (&self.layout, record.content);
        let mut row: Vec<&[u8]> = cells::split(content, *separator).collect();
        while row.len() > *width && row.pop_if(|cell| cell.is_empty()).is_some() {
            content = &content[..content.len() - 1];
        }
        let is_comment = self.comment.as_ref().is_some_and(|mark| content.starts_with(mark));
        let is_empty = row.iter().all(|cell| cells::value(cell).is_empty());
        Row {
            record,
            kept: (content, row.len()),
            point: (!is_comment && !is_empty).then(|| self.point(&row)),
        }
    }

    fn point(&self, row: &[&[u8]]) -> Result<Point<T>, String> {
        let (Layout { columns, width, mark, .. }, projector) = (&self.layout, &self.projector);
        if row.last().is_some_and(|cell| cells::has_open_quote(cell)) {
            return Err("a quote is never closed and takes in the rest of the file".to_owned());
        }
        if row.len() > *width {
            return Err(format!(
                "the row has {} cells and the header {width}: the columns may have shifted",
                row.len()
            ));
        }
        let cell = |index: usize| row.get(columns[index]).copied().unwrap_or_default();
        if let (Some(first), Some(second)) = (plain(cell(0)), plain(cell(1)))
            && !(projector.reverse && (projector.every_zone || *mark == Some(Mark::Comma)))
        {
            return projector.point(first, second);
        }
        let values: Vec<String> = (0..columns.len()).map(|index| cells::value(cell(index))).collect();
        if let Some(index) = values.iter().position(String::is_empty) {
            return Err(format!("column {} is empty", columns[index] + 1));
        }
        if projector.reverse {
            return projector.planar([&values[0], &values[1]], values.get(2).map(String::as_str), *mark);
        }
        // In a table the header says which is which, and a letter may not overrule it.
        let latitude = usize::from(projector.longitude_first);
        angle::parse(&values[latitude])?.along(Axis::Latitude)?;
        angle::parse(&values[1 - latitude])?.along(Axis::Longitude)?;
        projector.geographic(&values[0], &values[1])
    }

    /// Turns the results, which have points and the table's separator, into the table's decimal mark.
    fn localise(&self, results: &[u8], out: &mut Vec<u8>) {
        let separator = self.layout.separator;
        if self.layout.mark != Some(Mark::Comma) {
            return out.extend_from_slice(results);
        }
        let quote: &[u8] = if separator == b',' { b"\"" } else { b"" };
        for (index, cell) in results.split(|&byte| byte == separator).enumerate() {
            out.extend((index > 0).then_some(separator).iter().chain(quote));
            out.extend(
                cell.iter().map(|&byte| if byte == b'.' { b',' } else { byte }).chain(quote.iter().copied()),
            );
        }
    }
}

/// One cell of plain ASCII that starts with a word, so that no spreadsheet can find a formula in it,
/// whichever separator and code page it assumes.
fn error_cell(cause: &str) -> String {
    let safe = |c: char| {
        if c.is_ascii_alphanumeric() || " .:'`()-".contains(c) {
            c
        } else if c == ',' || c == ';' {
            ':'
        } else {
            '?'
        }
    };
    format!("ERROR: {}", cause.chars().map(safe).collect::<String>())
}

impl<T: Scalar> Convert for Rows<T> {
    fn convert(&self, chunk: &[u8]) -> Converted {
        let Layout { separator, width, added, .. } = self.layout;
        let rows: Vec<Row<'_, T>> = records(chunk, Some(separator)).map(|record| self.read(record)).collect();
        let projected =
            self.projector.project(rows.iter().filter_map(|row| row.point.as_ref()?.as_ref().ok()));
        let mut converted = Converted::default();
        let (out, mut results, mut index, mut line) = (&mut converted.text, Vec::new(), 0, 0);
        for Row { record, kept: (content, count), point } in rows {
            out.extend_from_slice(if point.is_some() { content } else { record.content });
            if let Some(point) = point {
                out.extend(std::iter::repeat_n(separator, width.saturating_sub(count) + 1));
                results.clear();
                let written = point.and_then(|point| {
                    index += 1;
                    self.projector.write(
                        &point,
                        &projected,
                        index - 1,
                        separator,
                        &mut results,
                        &mut converted.strays,
                    )
                });
                match written {
                    Ok(()) => self.localise(&results, out),
                    Err(cause) => {
                        out.extend(
                            error_cell(&cause).bytes().chain(std::iter::repeat_n(separator, added - 1)),
                        );
                        converted.faults.push((line, cause));
                    }
                }
            }
            out.extend_from_slice(if record.ending.is_empty() { &self.layout.ending } else { record.ending });
            line += record.lines();
        }
        converted
    }
}
