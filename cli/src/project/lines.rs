//! Plain lines: two fields in, four out.

use memchr::memmem;

use super::batch::{Point, Projector, plain};
use super::scalar::Scalar;
use super::stream::{Convert, Converted};
use crate::failure::quoted;
use crate::input::chunks::records;
use crate::input::header::Header;
use crate::input::{fields, header, numeral};

pub struct Lines<T> {
    pub projector: Projector<T>,
    pub comment: Option<Vec<u8>>,
}

impl<T: Scalar> Lines<T> {
    /// Nothing for an empty line.
    fn read(&self, line: &[u8]) -> Option<Result<Point<T>, String>> {
        let line = line.trim_ascii();
        if let Some(gap) = line.iter().position(|&byte| byte <= b' ')
            && let (Some(first), Some(second)) = (plain(&line[..gap]), plain(line[gap..].trim_ascii_start()))
            && !self.projector.reads_zone()
        {
            return Some(self.projector.point(first, second));
        }
        let (fields, mark) = fields::of_point(line, self.projector.reverse);
        let fields: Vec<&str> = fields.iter().map(String::as_str).collect();
        let projector = &self.projector;
        let point = match (&fields[..], projector.reads_zone()) {
            ([], _) => return None,
            (&[x, y], false) if projector.reverse => projector.planar([x, y], None, mark),
            (&[first, second], false) => projector.geographic(first, second),
            (&[x, y, zone], true) => projector.planar([x, y], Some(zone), mark),
            // The forward output can be read back as it is.
            (&[x, y, zone, gamma, k], true) if numeral::is_plain(gamma) && numeral::is_plain(k) => {
                projector.planar([x, y], Some(zone), mark)
            }
            (_, true) => Err("expected an easting, a northing and a zone such as 33north".to_owned()),
            (&[only], _) if only.contains(',') => {
                Err(format!("{} is ambiguous: one number or two; put a space between two", quoted(only)))
            }
            (&[only], _) => Err(format!("expected two fields, and found only {}", quoted(only))),
            (&[_, _, third, ..], _) => {
                Err(format!("expected two fields, and found a third, {}", quoted(third)))
            }
        };
        Some(point.map_err(|cause| {
            if is_header(line) { format!("{cause}; for a table with a header add --csv") } else { cause }
        }))
    }
}

fn is_header(line: &[u8]) -> bool {
    let pairs = [[header::LATITUDE, header::LONGITUDE], [header::EASTING, header::NORTHING]];
    Header::readings(line).any(|row| pairs.iter().any(|pair| row.find(pair) != Ok(None)))
}

impl<T: Scalar> Convert for Lines<T> {
    fn convert(&self, chunk: &[u8]) -> Converted {
        let read = |line| {
            let at = self.comment.as_ref().and_then(|mark| memmem::find(line, mark));
            let (data, comment) = line.split_at(at.unwrap_or(line.len()));
            (self.read(data), comment)
        };
        let rows: Vec<_> = records(chunk, None).map(|record| read(record.content)).collect();
        let projected =
            self.projector.project(rows.iter().filter_map(|(point, _)| point.as_ref()?.as_ref().ok()));
        let mut converted = Converted { text: Vec::with_capacity(rows.len() * 72), ..Converted::default() };
        let (out, mut index) = (&mut converted.text, 0);
        for (line, (point, comment)) in rows.into_iter().enumerate() {
            if let Some(point) = point {
                let written = point.and_then(|point| {
                    index += 1;
                    self.projector.write(&point, &projected, index - 1, b' ', out, &mut converted.strays)
                });
                if let Err(cause) = written {
                    out.extend(format!("ERROR: {cause}").bytes());
                    converted.faults.push((line, cause));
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
