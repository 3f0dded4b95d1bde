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
use tm_jobs::numeral::Mark;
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
            Err(cause) => Err(match other() {
                Some(other) => {
                    format!("{cause}; if the first field names the point, add {}", self.columns_for(&other))
                }
                None => cause,
            }),
            Ok((point, Some(rest))) => match other() {
                Some(other) if first.parse::<u64>().is_ok() && self.is_as_likely(&other, &point) => {
                    Err(format!(
                        "{} could be a point's number or its first coordinate; for a coordinate add --csv --columns 1,2, and \
                     for a number {}",
                        quoted(first),
                        self.columns_for(&other)
                    ))
                }
                _ => self.with_converted_height(rest).map(|rest| (point, Some(rest))),
            },
            found => found,
        })
    }

    /// How well a point fits the area as it was read, and with its coordinates swapped.
    fn fits(&self, point: &Point<T>) -> [u8; 2] {
        let [east, north] = point.pair.map(T::to_f64);
        let swapped =
            if self.projector.screen.area().is_some() { self.projector.fit([north, east]) } else { 0 };
        [self.projector.fit([east, north]), swapped]
    }

    /// The options that read the second and third fields, in each order that fits the area. Surveyors' files have the
    /// northing first.
    fn columns_for(&self, other: &Point<T>) -> String {
        let reader = &self.projector.reader;
        let [usual, turned] = match (reader.is_planar, reader.longitude_first) {
            (true, _) => ["easting", "northing"],
            (false, true) => ["longitude", "latitude"],
            (false, false) => ["latitude", "longitude"],
        };
        match self.fits(other) {
            [own, swapped] if own > swapped || swapped == 0 => "--csv --columns 2,3".to_owned(),
            [own, swapped] if own < swapped => "--csv --columns 3,2".to_owned(),
            _ => format!(
                "--csv --columns 3,2 if the {turned} comes first, or --csv --columns 2,3 if the {usual} does"
            ),
        }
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

    /// A whole number and two more could be a point's number and its coordinates, `other`, or coordinates and a height.
    fn is_as_likely(&self, other: &Point<T>, point: &Point<T>) -> bool {
        let ([as_read, swapped], [own, _]) = (self.fits(other), self.fits(point));
        // A point that fits as it stands gives way only to another that fits as it stands.
        let theirs = if own == 0 { as_read.max(swapped) } else { as_read };
        // Without an area, whole degrees beside decimal ones tell.
        let can_tell = self.projector.screen.area().is_some()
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
