//! Reads NTv2 files, in either byte order.

use std::io::Read;

use super::lattice::{Interpolation, Lattice, check_shift};
use super::{End, ShiftGrid, unreadable};
use crate::error::{Error, printable};
use crate::place::Place;

/// A header has 11 records, and a node one, each of 16 bytes.
const RECORD: usize = 16;
const HEADER: usize = 11 * RECORD;

/// Some records, each with a label and then a value.
#[derive(Clone, Copy)]
struct Records<'a> {
    bytes: &'a [u8],
    is_big_endian: bool,
}

impl Records<'_> {
    /// As a little-endian file has it.
    fn value<const N: usize>(self, at: usize) -> [u8; N] {
        std::array::from_fn(|k| self.bytes[at + if self.is_big_endian { N - 1 - k } else { k }])
    }

    fn count(self, record: usize) -> usize {
        u32::from_le_bytes(self.value(RECORD * record + 8)) as usize
    }

    fn number(self, record: usize) -> f64 {
        f64::from_le_bytes(self.value(RECORD * record + 8))
    }

    fn text(self, record: usize) -> String {
        printable(String::from_utf8_lossy(&self.bytes[RECORD * record + 8..][..8]).trim_matches([' ', '\0']))
    }
}

struct Reader<R> {
    file: R,
    /// The bytes that have not been read.
    left: u64,
}

impl<R: Read> Reader<R> {
    fn take(&mut self, length: usize) -> Result<Vec<u8>, Error> {
        self.left = self.left.checked_sub(length as u64).ok_or_else(|| Error::CutShort)?;
        let mut bytes = vec![0; length];
        self.file.read_exact(&mut bytes).map_err(unreadable)?;
        Ok(bytes)
    }

    /// A grid, and the name of its parent. The file counts longitudes to the west, and starts each row in the east.
    fn lattice(&mut self, is_big_endian: bool, per_degree: f64) -> Result<(Lattice, String), Error> {
        let bytes = self.take(HEADER)?;
        let header = Records { bytes: &bytes, is_big_endian };
        let name = header.text(0);
        let [south, north, east, west, lat_step, lon_step] =
            [4, 5, 6, 7, 8, 9].map(|record| header.number(record) / per_degree);
        let cells = [(west - east) / lon_step, (north - south) / lat_step];
        let is_whole = |cells: &f64| (0.999..1e8).contains(cells) && (cells - cells.round()).abs() < 1e-3;
        let is_on_earth = south.abs().max(north.abs()) <= 90.001 && east.abs().max(west.abs()) <= 720.0;
        let counts = cells.map(|cells| (cells.round() as usize).saturating_add(1));
        let is_consistent = bytes.starts_with(b"SUB_NAME")
            && is_on_earth
            && lat_step > 0.0
            && lon_step > 0.0
            && cells.iter().all(is_whole)
            && counts[0].checked_mul(counts[1]) == Some(header.count(10));
        if !is_consistent {
            return Err(Error::InconsistentGrid(name));
        }

        let mut shifts = Vec::new();
        for _ in 0..counts[1] {
            for bytes in self.take(counts[0] * RECORD)?.chunks_exact(RECORD).rev() {
                let node = Records { bytes, is_big_endian };
                let value = |at: usize| check_shift(f32::from_le_bytes(node.value(at)), per_degree, &name);
                shifts.push([-value(4)?, value(0)?]);
            }
        }
        let lattice = Lattice {
            name,
            south_west: Place { lat: south, lon: -east - (counts[0] - 1) as f64 * lon_step },
            steps: [lon_step, lat_step],
            counts,
            shifts,
            unit: per_degree.recip(),
            interpolation: Interpolation::Bilinear,
            children: Vec::new(),
        };
        Ok((lattice, header.text(1)))
    }
}

pub(super) fn read(file: impl Read, length: u64) -> Result<ShiftGrid, Error> {
    let mut reader = Reader { file, left: length };
    let bytes = reader.take(HEADER)?;
    let header = Records { bytes: &bytes, is_big_endian: bytes[8] != 11 };
    let per_degree = match header.text(3).to_uppercase().as_str() {
        "SECONDS" => Some(3600.0),
        "MINUTES" => Some(60.0),
        "DEGREES" => Some(1.0),
        _ => None,
    };
    let grids = header.count(2);
    let has_its_counts =
        header.count(0) == 11 && header.count(1) == 11 && (1..=ShiftGrid::MAX_GRIDS).contains(&grids);
    let (Some(per_degree), true) = (per_degree, has_its_counts) else {
        return Err(Error::Ntv2Header { limit: ShiftGrid::MAX_GRIDS });
    };
    let end = |side: usize| {
        let semi_axes = [7, 8].map(|record| header.number(record + 2 * side));
        // GDAL writes zeros where it was told of no ellipsoid.
        End {
            name: header.text(5 + side),
            semi_axes: (semi_axes != [0.0; 2]).then_some(semi_axes),
            datum: None,
        }
    };

    let mut file = ShiftGrid::empty([end(0), end(1)]);
    for _ in 0..grids {
        let (lattice, parent) = reader.lattice(header.is_big_endian, per_degree)?;
        // As in PROJ, a child that comes before its parent stands alone, and so is still found first.
        let parent = if parent.eq_ignore_ascii_case("NONE") { None } else { file.named(&parent) };
        file.push(lattice, parent);
    }
    if reader.take(8).is_ok_and(|label| label == b"SUB_NAME") {
        return Err(Error::SurplusGrids);
    }
    Ok(file)
}
