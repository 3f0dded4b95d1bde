//! Grid files: shifts of latitude and longitude at the nodes of nested grids.

mod block;
#[cfg(feature = "geotiff")]
mod geotiff;
mod lattice;
mod ntv2;

use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::Path;

use lattice::{Interpolation, Lattice};

use crate::error::Cause;
use crate::error::Error;
use crate::place::Place;

/// Each gains three digits or more.
const REVERSE_STEPS: usize = 20;

/// Whether a step of the reverse has changed its shift by under 11 nm.
#[inline(always)]
fn has_settled(before: Place, after: Place) -> bool {
    ((after.lon - before.lon).abs() < 1e-13) & ((after.lat - before.lat).abs() < 1e-13)
}

/// What a file says of the datum that it leads from or to.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct End {
    pub(super) name: String,
    pub(super) semi_axes: Option<[f64; 2]>,
    /// Its code in the registry.
    pub(super) datum: Option<u32>,
}

impl End {
    pub(super) fn label(&self) -> &str {
        if self.name.is_empty() { "an unnamed datum" } else { &self.name }
    }
}

/// An NTv2 or GeoTIFF file of datum shifts, checked and in memory.
#[derive(Clone, PartialEq)]
pub struct ShiftGrid {
    /// The datum that it leads from, and the one that it leads to.
    pub(super) ends: [End; 2],
    lattices: Vec<Lattice>,
    /// The indices of those that are no other's child.
    roots: Vec<usize>,
    /// That of each grid, which comes before it.
    parents: Vec<Option<usize>>,
}

impl std::fmt::Debug for ShiftGrid {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("ShiftGrid").field("ends", &self.ends).finish_non_exhaustive()
    }
}

fn unreadable(error: std::io::Error) -> Error {
    Error::Io(Cause::new(error))
}

impl ShiftGrid {
    /// The longest file, in bytes, before and after unpacking.
    pub const MAX_LENGTH: u64 = 1 << 30;
    /// The most grids in one.
    pub const MAX_GRIDS: usize = 4096;

    fn empty(ends: [End; 2]) -> Self {
        Self { ends, lattices: Vec::new(), roots: Vec::new(), parents: Vec::new() }
    }

    fn push(&mut self, lattice: Lattice, parent: Option<usize>) {
        let index = self.lattices.len();
        match parent {
            Some(parent) => self.lattices[parent].children.push(index),
            None => self.roots.push(index),
        }
        self.lattices.push(lattice);
        self.parents.push(parent);
    }

    /// The latest grid that has this name.
    fn named(&self, name: &str) -> Option<usize> {
        self.lattices.iter().rposition(|lattice| !name.is_empty() && lattice.name == name)
    }

    /// Reads a file. Its first bytes tell its format.
    ///
    /// # Errors
    /// If it cannot be read, is past a limit, or is short or inconsistent.
    pub fn from_file(path: &Path) -> Result<Self, Error> {
        let read = || {
            // Opening a pipe would wait for its writer.
            let about = path.metadata().map_err(unreadable)?;
            if about.len() > Self::MAX_LENGTH || !about.is_file() {
                return Err(Error::GridFileTooLong { limit: Self::MAX_LENGTH });
            }
            Self::read(BufReader::new(File::open(path).map_err(unreadable)?), about.len())
        };
        read().map_err(|error| error.about(&path.display().to_string()))
    }

    /// Reads the contents of one.
    ///
    /// # Errors
    /// As [`ShiftGrid::from_file`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::read(Cursor::new(bytes), bytes.len() as u64)
    }

    fn read(mut file: impl Read + Seek, length: u64) -> Result<Self, Error> {
        let mut start = Vec::new();
        file.by_ref().take(8).read_to_end(&mut start).map_err(unreadable)?;
        file.rewind().map_err(unreadable)?;
        if start == b"NUM_OREC" {
            return ntv2::read(file, length);
        }
        if !matches!(start[..], [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..]) {
            return Err(Error::NoGridFile);
        }
        #[cfg(feature = "geotiff")]
        return geotiff::read(file);
        #[cfg(not(feature = "geotiff"))]
        Err(Error::NeedsFeature(crate::error::Feature::GeoTiff))
    }

    /// The first of these grids that holds a place, and where in it.
    fn holder(&self, indices: &[usize], place: Place) -> Option<(&Lattice, [f64; 2])> {
        indices
            .iter()
            .map(|&index| &self.lattices[index])
            .find_map(|lattice| Some((lattice, lattice.cells_to(place)?)))
    }

    /// By the finest grid that holds the place.
    fn shift(&self, place: Place) -> Option<Place> {
        let (mut lattice, mut cells) = self.holder(&self.roots, place)?;
        while let Some(finer) = self.holder(&lattice.children, place) {
            (lattice, cells) = finer;
        }
        Some(lattice.shift(cells)).filter(|shift| !(shift.lat + shift.lon).is_nan())
    }

    /// NADCON 5 does, and PROJ follows it.
    fn reverses_in_one_step(&self) -> bool {
        self.lattices[0].interpolation == Interpolation::Biquadratic
    }

    /// Moves a place the way that the file leads. `None` outside it.
    pub fn forward(&self, place: Place) -> Option<Place> {
        self.shift(place).map(|shift| Place { lat: place.lat + shift.lat, lon: place.lon + shift.lon })
    }

    /// The place that [`forward`](Self::forward) moves to this one. `None` if there is none inside the file.
    pub fn reverse(&self, place: Place) -> Option<Place> {
        let less = |shift: Place| Place { lat: place.lat - shift.lat, lon: place.lon - shift.lon };
        if self.reverses_in_one_step() {
            return self.shift(place).map(less);
        }
        // A point that was moved over the edge starts from a point that is inside.
        let from_edge = |root: &usize| self.shift(less(self.lattices[*root].shift_nearest_to(place)));
        let mut shift = self.shift(place).or_else(|| self.roots.iter().find_map(from_edge))?;
        for _ in 0..REVERSE_STEPS {
            let before = shift;
            shift = self.shift(less(before))?;
            if has_settled(before, shift) {
                return Some(less(shift));
            }
        }
        None
    }
}
