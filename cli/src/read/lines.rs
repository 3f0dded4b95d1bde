//! The point of a plain line.

use tm_jobs::text::quoted;

use super::area::{ExpectedArea, Fit};
use super::pair::{self, Found, Rules};
use super::reader::{Point, Reader};
use super::scalar::Scalar;
use super::table;
use crate::io::input::text;

pub struct LineReader<'a> {
    pub reader: &'a Reader,
    pub area: &'a dyn ExpectedArea,
    pub takes_height: bool,
}

impl LineReader<'_> {
    /// Nothing for an empty line.
    #[inline]
    pub fn read<T: Scalar>(&self, line: &[u8]) -> Option<Found<T>> {
        let (line, reader) = (line.trim_ascii(), self.reader);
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
                _ => Ok((point, Some(rest))),
            },
            found => found,
        })
    }

    /// How well a point fits the area as it was read, and with its coordinates swapped.
    fn fits<T: Scalar>(&self, point: &Point<T>) -> [Fit; 2] {
        let [east, north] = point.pair.map(T::to_f64);
        let swapped = if self.area.is_known() { self.area.fit([north, east]) } else { Fit::Far };
        [self.area.fit([east, north]), swapped]
    }

    /// The options that read the second and third fields, in each order that fits the area. Surveyors' files have the
    /// northing first.
    fn columns_for<T: Scalar>(&self, other: &Point<T>) -> String {
        let reader = self.reader;
        let [usual, turned] = match (reader.is_planar, reader.longitude_first) {
            (true, _) => ["easting", "northing"],
            (false, true) => ["longitude", "latitude"],
            (false, false) => ["latitude", "longitude"],
        };
        match self.fits(other) {
            [own, swapped] if own > swapped || swapped == Fit::Far => "--csv --columns 2,3".to_owned(),
            [own, swapped] if own < swapped => "--csv --columns 3,2".to_owned(),
            _ => format!(
                "--csv --columns 3,2 if the {turned} comes first, or --csv --columns 2,3 if the {usual} does"
            ),
        }
    }

    /// A whole number and two more could be a point's number and its coordinates, `other`, or coordinates and a height.
    fn is_as_likely<T: Scalar>(&self, other: &Point<T>, point: &Point<T>) -> bool {
        let ([as_read, swapped], [own, _]) = (self.fits(other), self.fits(point));
        // A point that fits as it stands gives way only to another that fits as it stands.
        let theirs = if own == Fit::Far { as_read.max(swapped) } else { as_read };
        // Without an area, whole degrees beside decimal ones tell.
        let can_tell = self.area.is_known()
            || (!self.reader.is_planar && other.pair.iter().all(|value| value.to_f64().fract() != 0.0));
        can_tell && theirs > Fit::Far && theirs >= own
    }
}
