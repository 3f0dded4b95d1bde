//! NTv2 files: shifts of latitude and longitude on nested grids, bilinear in each cell.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::{Error, printable, refuse};

/// A header has 11 records, and a node one, each of 16 bytes.
const RECORD: usize = 16;
const HEADER: usize = 11 * RECORD;
/// In degrees. No datum is this far from another.
const MAX_SHIFT: f64 = 1.0;

/// An NTv2 file, checked and in memory.
#[derive(Clone, PartialEq)]
pub struct Ntv2 {
    /// The datum that it leads from, and the one that it leads to.
    pub(crate) ends: [End; 2],
    grids: Vec<Grid>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct End {
    pub(crate) name: String,
    pub(crate) semi_axes: [f64; 2],
}

/// In degrees, with longitudes to the west as the file has them. Pairs are longitude first.
#[derive(Clone, PartialEq)]
struct Grid {
    name: String,
    /// Its place among the earlier grids.
    parent: Option<usize>,
    first: [f64; 2],
    steps: [f64; 2],
    counts: [usize; 2],
    /// In the file's unit, of which `per_degree` make a degree.
    shifts: Vec<[f32; 2]>,
    per_degree: f64,
    children: Vec<usize>,
}

impl std::fmt::Debug for Ntv2 {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Ntv2").field("ends", &self.ends).finish_non_exhaustive()
    }
}

#[derive(Clone, Copy)]
struct Header<'a> {
    bytes: &'a [u8],
    is_big_endian: bool,
}

impl Header<'_> {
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

impl Grid {
    /// Takes one from the front of `rest`.
    fn read(rest: &mut &[u8], is_big_endian: bool, per_degree: f64, earlier: &[Self]) -> Result<Self, Error> {
        let short = || Error::new("the file is cut short");
        let header = Header { bytes: rest.split_off(..HEADER).ok_or_else(short)?, is_big_endian };
        let (name, parent) = (header.text(0), header.text(1));
        let [south, north, east, west, lat_step, lon_step] =
            [4, 5, 6, 7, 8, 9].map(|record| header.number(record) / per_degree);
        let cells = [(west - east) / lon_step, (north - south) / lat_step];
        let is_whole = |cells: &f64| (0.999..1e8).contains(cells) && (cells - cells.round()).abs() < 1e-3;
        let is_on_earth = south.abs().max(north.abs()) <= 90.001
            && east.abs().max(west.abs()) <= 720.0
            && lat_step > 0.0
            && lon_step > 0.0;
        let counts = cells.map(|cells| (cells.round() as usize).saturating_add(1));
        if !header.bytes.starts_with(b"SUB_NAME")
            || !is_on_earth
            || !cells.iter().all(is_whole)
            || counts[0].checked_mul(counts[1]) != Some(header.count(10))
        {
            return refuse(format!(
                "the header of the grid `{name}` is not consistent: its edges, its steps and its count of nodes disagree"
            ));
        }
        let nodes = header
            .count(10)
            .checked_mul(RECORD)
            .and_then(|length| rest.split_off(..length))
            .ok_or_else(short)?;
        let shift = |bytes| [4, 0].map(|at| f32::from_le_bytes(Header { bytes, is_big_endian }.value(at)));
        let shifts: Vec<[f32; 2]> = nodes.chunks_exact(RECORD).map(shift).collect();
        if !shifts.iter().flatten().all(|&value| f64::from(value).abs() <= MAX_SHIFT * per_degree) {
            return refuse(format!(
                "the grid `{name}` has a shift that is no number, or is above {MAX_SHIFT}°"
            ));
        }
        let place = earlier.iter().rposition(|grid| grid.name == parent);
        if place.is_none() && !parent.eq_ignore_ascii_case("NONE") && !parent.is_empty() {
            return refuse(format!(
                "the grid `{name}` has the parent `{parent}`, which does not come before it"
            ));
        }
        let parent = place.filter(|_| !parent.eq_ignore_ascii_case("NONE"));
        Ok(Self {
            name,
            parent,
            first: [east, south],
            steps: [lon_step, lat_step],
            counts,
            shifts,
            per_degree,
            children: Vec::new(),
        })
    }

    /// A point in cells from the first node, if it is on the grid or a hundred-thousandth of a cell beside it.
    fn place(&self, [lon, lat]: [f64; 2]) -> Option<[f64; 2]> {
        const BESIDE: f64 = 1e-5;
        let west = (-lon - self.first[0] + 2.0 * BESIDE * self.steps[0]).rem_euclid(360.0) / self.steps[0]
            - 2.0 * BESIDE;
        let place = [west, (lat - self.first[1]) / self.steps[1]];
        (0..2)
            .all(|axis| (-BESIDE..=(self.counts[axis] - 1) as f64 + BESIDE).contains(&place[axis]))
            .then_some(place)
    }

    /// In degrees east and north.
    fn shift(&self, place: [f64; 2]) -> [f64; 2] {
        let [column, row] = [0, 1].map(|axis| (place[axis] as usize).min(self.counts[axis] - 2));
        let (across, up, at) =
            (place[0] - column as f64, place[1] - row as f64, row * self.counts[0] + column);
        let between = |one: f64, other: f64, share: f64| one + (other - one) * share;
        let along_row = |at: usize, axis: usize| {
            between(self.shifts[at][axis].into(), self.shifts[at + 1][axis].into(), across)
        };
        let [west, north] = [0, 1].map(|axis| {
            between(along_row(at, axis), along_row(at + self.counts[0], axis), up) / self.per_degree
        });
        [-west, north]
    }
}

impl Ntv2 {
    /// The longest file, in bytes.
    pub const MAX_LENGTH: u64 = 1 << 30;
    /// The most grids in one.
    pub const MAX_GRIDS: usize = 4096;

    /// Reads a file in either byte order.
    ///
    /// # Errors
    /// If it cannot be read, is past a limit, or is short or inconsistent.
    pub fn from_file(path: &Path) -> Result<Self, Error> {
        let read = || {
            let unreadable = |error: std::io::Error| Error::new(format!("cannot read it: {error}"));
            let (file, mut bytes) = (File::open(path).map_err(unreadable)?, Vec::new());
            let about = file.metadata().map_err(unreadable)?;
            if about.len() > Self::MAX_LENGTH || !about.is_file() {
                return refuse(format!(
                    "an NTv2 file must be a plain file within the limit of {} bytes",
                    Self::MAX_LENGTH
                ));
            }
            file.take(Self::MAX_LENGTH).read_to_end(&mut bytes).map_err(unreadable)?;
            Self::from_bytes(&bytes)
        };
        read().map_err(|error| error.about(&path.display().to_string()))
    }

    /// Reads the contents of one.
    ///
    /// # Errors
    /// As [`Ntv2::from_file`].
    pub fn from_bytes(mut bytes: &[u8]) -> Result<Self, Error> {
        if !bytes.starts_with(b"NUM_OREC") {
            return refuse("it is not a binary NTv2 file, which begins with NUM_OREC");
        }
        let Some(first) = bytes.split_off(..HEADER) else { return refuse("the file is cut short") };
        let header = Header { bytes: first, is_big_endian: first[8] != 11 };
        let per_degree = match header.text(3).to_uppercase().as_str() {
            "SECONDS" => 3600.0,
            "MINUTES" => 60.0,
            "DEGREES" => 1.0,
            _ => f64::NAN,
        };
        if header.count(0) != 11
            || header.count(1) != 11
            || per_degree.is_nan()
            || !(1..=Self::MAX_GRIDS).contains(&header.count(2))
        {
            return refuse(format!(
                "its header is not that of a binary NTv2 file with 1 to {} grids",
                Self::MAX_GRIDS
            ));
        }
        let mut grids: Vec<Grid> = Vec::new();
        for index in 0..header.count(2) {
            let grid = Grid::read(&mut bytes, header.is_big_endian, per_degree, &grids)?;
            grid.parent.into_iter().for_each(|parent| grids[parent].children.push(index));
            grids.push(grid);
        }
        if bytes.starts_with(b"SUB_NAME") {
            return refuse("it has more grids than its header says");
        }
        let end = |side: usize| End {
            name: header.text(5 + side),
            semi_axes: [7, 8].map(|record| header.number(record + 2 * side)),
        };
        Ok(Self { ends: [end(0), end(1)], grids })
    }

    /// By the finest grid that holds the point.
    fn shift(&self, point: [f64; 2]) -> Option<[f64; 2]> {
        let mut found = self
            .grids
            .iter()
            .filter(|grid| grid.parent.is_none())
            .find_map(|grid| Some((grid, grid.place(point)?)))?;
        while let Some(finer) = found
            .0
            .children
            .iter()
            .find_map(|&child| Some((&self.grids[child], self.grids[child].place(point)?)))
        {
            found = finer;
        }
        Some(found.0.shift(found.1))
    }

    /// Moves a `[longitude, latitude]` the way that the file leads. `None` outside it.
    pub fn forward(&self, point: [f64; 2]) -> Option<[f64; 2]> {
        self.shift(point).map(|shift| [point[0] + shift[0], point[1] + shift[1]])
    }

    /// The point that [`forward`](Self::forward) moves to this one. `None` if there is none inside the file.
    pub fn reverse(&self, point: [f64; 2]) -> Option<[f64; 2]> {
        /// Each gains three digits or more.
        const STEPS: usize = 20;
        // A point that was moved over the edge starts from a point that is inside.
        let nearest = |grid: &Grid| {
            let width = (grid.counts[0] - 1) as f64 * grid.steps[0];
            let west =
                (-point[0] - grid.first[0] - width / 2.0 + 180.0).rem_euclid(360.0) - 180.0 + width / 2.0;
            let place = [west / grid.steps[0], (point[1] - grid.first[1]) / grid.steps[1]];
            let shift = grid.shift([0, 1].map(|axis| place[axis].clamp(0.0, (grid.counts[axis] - 1) as f64)));
            self.shift([point[0] - shift[0], point[1] - shift[1]])
        };
        let mut shift = self
            .shift(point)
            .or_else(|| self.grids.iter().filter(|grid| grid.parent.is_none()).find_map(nearest))?;
        for _ in 0..STEPS {
            let before = shift;
            shift = self.shift([point[0] - before[0], point[1] - before[1]])?;
            if (shift[0] - before[0]).abs().max((shift[1] - before[1]).abs()) < 1e-13 {
                return Some([point[0] - shift[0], point[1] - shift[1]]);
            }
        }
        None
    }
}
