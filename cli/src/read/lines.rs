//! Plain lines: two fields in, four out.

use memchr::memmem;

use super::pair::{self, Found, Rules};
use super::projector::Projector;
use super::reader::Point;
use super::scalar::Scalar;
use super::stream::{Convert, Converted};
use super::table;
use crate::io::chunks::records;
use crate::io::input::text;
use tm_jobs::text::quoted;

pub struct Lines<T> {
    pub projector: Projector<T>,
    pub comment: Option<Vec<u8>>,
    pub takes_height: bool,
}

impl<T: Scalar> Lines<T> {
    /// Nothing for an empty line.
    fn read(&self, line: &[u8]) -> Option<Found<T>> {
        let (line, reader) = (line.trim_ascii(), &self.projector.reader);
        if let Some(gap) = line.iter().position(|&byte| byte <= b' ') {
            let (first, second) = (&line[..gap], line[gap..].trim_ascii_start());
            if let Some(point) = reader.quick(if reader.is_planar || reader.longitude_first {
                [first, second]
            } else {
                [second, first]
            }) {
                return Some(point.map(|point| (point, None)));
            }
        }
        let rules = Rules {
            longitude_first: reader.longitude_first,
            takes_height: self.takes_height,
            in_table: false,
        };
        let text = text(line);
        // What follows the first field, where that could be a point's number or name.
        let (first, rest) = text.split_once([' ', '\t', ',', ';']).unwrap_or_default();
        let other = || pair::read::<T>(reader, rest, rules)?.ok().map(|(point, _)| point);
        Some(match pair::read(reader, &text, rules)? {
            Err(cause) if table::is_header(line) => {
                Err(format!("{cause}; for a table with a header add --csv"))
            }
            Err(cause) if other().is_some() => {
                Err(format!("{cause}; if the first field names the point, add --csv --columns 2,3"))
            }
            Ok((point, Some(_)))
                if first.parse::<u64>().is_ok()
                    && other().is_some_and(|other| self.is_as_likely(&other, &point)) =>
            {
                Err(format!(
                    "{} could be a point's number or its first coordinate; say which columns to read with --csv --columns 2,3 or 1,2",
                    quoted(first)
                ))
            }
            found => found,
        })
    }

    /// A whole number and two more could be a point's number and its coordinates, `other`, or coordinates and a height.
    fn is_as_likely(&self, other: &Point<T>, point: &Point<T>) -> bool {
        let [theirs, own] = [other, point].map(|point| self.projector.fit(point.pair.map(T::to_f64)));
        // Without an area, whole degrees beside decimal ones tell.
        let can_tell = !self.projector.areas.is_empty()
            || (!self.projector.reader.is_planar
                && other.pair.iter().all(|value| value.to_f64().fract() != 0.0));
        can_tell && theirs > 0 && theirs >= own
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
        let Converted { text: out, faults, doubts } = &mut converted;
        for (line, (found, comment)) in rows.into_iter().enumerate() {
            if let Some(found) = found {
                let written = found.and_then(|(point, height)| {
                    self.projector.write(&point, projected.next(), b' ', out, (doubts, line))?;
                    doubts.has_heights |= height.is_some();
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
