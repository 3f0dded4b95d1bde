//! Plain lines: two fields in, four out.

use memchr::memmem;
use tm_jobs::numeral::Mark;

use super::projector::Projector;
use super::stream::{Convert, Converted};
use crate::io::chunks::records;
use crate::read::lines::LineReader;
use crate::read::pair::{self, Found};
use crate::read::scalar::Scalar;

pub struct Lines<T> {
    pub projector: Projector<T>,
    pub comment: Option<Vec<u8>>,
    pub takes_height: bool,
}

impl<T: Scalar> Lines<T> {
    /// Nothing for an empty line.
    #[inline]
    fn read(&self, line: &[u8]) -> Option<Found<T>> {
        let lines = LineReader {
            reader: &self.projector.reader,
            area: &self.projector,
            takes_height: self.takes_height,
        };
        Some(match lines.read(line)? {
            Ok((point, Some(rest))) => self.with_converted_height(rest).map(|rest| (point, Some(rest))),
            found => found,
        })
    }

    /// `rest` is what follows the coordinates: a height, a name, or both.
    fn with_converted_height(&self, rest: String) -> Result<String, String> {
        let (first, name) = rest.split_at(rest.find(' ').unwrap_or(rest.len()));
        if !self.projector.changes_heights() || !pair::is_height(first) {
            return Ok(rest);
        }
        let height = self.projector.height(first, Mark::of(first, false))?;
        Ok(format!("{height:.*}{name}", self.projector.decimals))
    }
}

impl<T: Scalar> Convert for Lines<T> {
    fn convert(&self, chunk: &[u8]) -> Converted {
        let read = |line| {
            let at = self.comment.as_ref().and_then(|mark| memmem::find(line, mark));
            let (data, comment) = line.split_at(at.unwrap_or(line.len()));
            (self.read(data), comment)
        };
        let rows: Vec<_> = records(chunk, None).map(|record| read(record.content)).collect();
        let mut projected = self
            .projector
            .project(rows.iter().filter_map(|(found, _)| Some(&found.as_ref()?.as_ref().ok()?.0)));
        let mut converted = Converted { text: Vec::with_capacity(rows.len() * 72), ..Converted::default() };
        let Converted { text: out, faults, tally } = &mut converted;
        for (line, (found, comment)) in rows.into_iter().enumerate() {
            if let Some(found) = found {
                let written = found.and_then(|(point, height)| {
                    self.projector.write(&point, projected.next(), b' ', out, tally)?;
                    tally.has_heights |= height.is_some();
                    height.into_iter().for_each(|height| out.extend(format!(" {height}").bytes()));
                    Ok(())
                });
                if let Err(cause) = written {
                    out.extend(format!("ERROR: {cause}").bytes());
                    faults.push((line, cause));
                }
                if !comment.is_empty() {
                    out.push(b' ');
                }
            }
            out.extend_from_slice(comment);
            out.push(b'\n');
        }
        converted
    }
}
