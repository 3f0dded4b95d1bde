//! One grid of a file, and the interpolation between its nodes.

use crate::error::Error;
use crate::place::Place;

/// In degrees. No datum is this far from another.
const MAX_SHIFT: f64 = 1.0;
/// In cells. A place this far beside a grid is taken to be on its edge.
const BESIDE: f64 = 1e-5;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Interpolation {
    Bilinear,
    /// Through the nearest nine nodes, as NADCON 5 has it.
    Biquadratic,
}

/// Pairs run east, and then north.
#[derive(Clone, PartialEq)]
pub(super) struct Lattice {
    pub(super) name: String,
    pub(super) south_west: Place,
    /// In degrees.
    pub(super) steps: [f64; 2],
    /// At least 2 each way.
    pub(super) counts: [usize; 2],
    /// Row by row from the south, in a unit of which `per_degree` make a degree. NaN where the file has none.
    pub(super) shifts: Vec<[f32; 2]>,
    pub(super) per_degree: f64,
    pub(super) interpolation: Interpolation,
    /// The indices of the finer grids within it.
    pub(super) children: Vec<usize>,
}

/// Refuses a value that no datum shift has.
pub(super) fn check_shift(value: f32, per_degree: f64, grid_name: &str) -> Result<f32, Error> {
    if f64::from(value).abs() <= MAX_SHIFT * per_degree {
        return Ok(value);
    }
    Err(Error::WildShift { grid: grid_name.to_owned(), limit: MAX_SHIFT })
}

impl Lattice {
    fn last(&self, axis: usize) -> f64 {
        (self.counts[axis] - 1) as f64
    }

    #[cfg(feature = "geotiff")]
    pub(super) fn north_east(&self) -> Place {
        let Place { lat, lon } = self.south_west;
        Place { lat: lat + self.last(1) * self.steps[1], lon: lon + self.last(0) * self.steps[0] }
    }

    /// A place in cells from the first node, if it is on the grid.
    #[inline]
    pub(super) fn cells_to(&self, place: Place) -> Option<[f64; 2]> {
        let mut east = place.lon - self.south_west.lon;
        let margin = 2.0 * BESIDE * self.steps[0];
        if !(-margin..360.0 - margin).contains(&east) {
            east = (east + margin).rem_euclid(360.0) - margin;
        }
        let cells = [east / self.steps[0], (place.lat - self.south_west.lat) / self.steps[1]];
        (0..2).all(|axis| (-BESIDE..=self.last(axis) + BESIDE).contains(&cells[axis])).then_some(cells)
    }

    /// The shift at the point of the grid that is nearest to a place.
    pub(super) fn shift_nearest_to(&self, place: Place) -> Place {
        let half_width = self.last(0) * self.steps[0] / 2.0;
        let east =
            (place.lon - self.south_west.lon - half_width + 180.0).rem_euclid(360.0) - 180.0 + half_width;
        let cells = [east / self.steps[0], (place.lat - self.south_west.lat) / self.steps[1]];
        self.shift([0, 1].map(|axis| cells[axis].clamp(0.0, self.last(axis))))
    }

    /// In degrees.
    #[inline]
    pub(super) fn shift(&self, cells: [f64; 2]) -> Place {
        let has_room = self.counts[0] > 2 && self.counts[1] > 2;
        let [east, north] = match self.interpolation {
            Interpolation::Biquadratic if has_room => self.biquadratic(cells),
            _ => self.bilinear(cells),
        };
        Place { lat: north / self.per_degree, lon: east / self.per_degree }
    }

    #[inline]
    fn node(&self, column: usize, row: usize, axis: usize) -> f64 {
        self.shifts[row * self.counts[0] + column][axis].into()
    }

    #[inline]
    fn bilinear(&self, cells: [f64; 2]) -> [f64; 2] {
        let [column, row] = [0, 1].map(|axis| (cells[axis] as usize).min(self.counts[axis] - 2));
        let line = |one: f64, other: f64, at: f64| one + (other - one) * at;
        [0, 1].map(|axis| {
            let along = |row| {
                line(self.node(column, row, axis), self.node(column + 1, row, axis), cells[0] - column as f64)
            };
            line(along(row), along(row + 1), cells[1] - row as f64)
        })
    }

    fn biquadratic(&self, cells: [f64; 2]) -> [f64; 2] {
        let first_of_three = |axis: usize| ((cells[axis] - 1.5).ceil() as usize).min(self.counts[axis] - 3);
        let [column, row] = [0, 1].map(first_of_three);
        let parabola = |[first, second, third]: [f64; 3], at: f64| {
            first + at * (second - first) + at * (at - 1.0) / 2.0 * (third - 2.0 * second + first)
        };
        [0, 1].map(|axis| {
            let along =
                |row| parabola([0, 1, 2].map(|k| self.node(column + k, row, axis)), cells[0] - column as f64);
            parabola([0, 1, 2].map(|k| along(row + k)), cells[1] - row as f64)
        })
    }
}
