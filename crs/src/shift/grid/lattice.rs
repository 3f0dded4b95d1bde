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
    /// Row by row from the south, in `unit`s. NaN where the file has none.
    pub(super) shifts: Vec<[f32; 2]>,
    /// In degrees.
    pub(super) unit: f64,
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

    /// What finds a place on it.
    #[inline(always)]
    pub(super) fn ruler(&self) -> Ruler {
        Ruler {
            south_west: self.south_west,
            per_degree: [self.steps[0].recip(), self.steps[1].recip()],
            margin: 2.0 * BESIDE * self.steps[0],
            last: [self.last(0), self.last(1)],
        }
    }

    /// A place in cells from the first node, if it is on the grid.
    #[inline]
    pub(super) fn cells_to(&self, place: Place) -> Option<[f64; 2]> {
        let (cells, is_inside) = self.ruler().measure(place);
        is_inside.then_some(cells)
    }

    /// How many nodes along each axis an interpolation takes.
    #[inline]
    pub(super) fn stencil(&self) -> usize {
        let has_room = self.counts[0] > 2 && self.counts[1] > 2;
        if self.interpolation == Interpolation::Biquadratic && has_room { 3 } else { 2 }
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
        if self.stencil() == 3 { self.shift_by::<3>(cells) } else { self.shift_by::<2>(cells) }
    }

    #[inline]
    fn shift_by<const N: usize>(&self, cells: [f64; 2]) -> Place {
        let [column, row] = [0, 1].map(|axis| first_node::<N>(cells[axis], self.last(axis)));
        let corner = row as usize * self.counts[0] + column as usize;
        let [east, north] = [0, 1].map(|axis| {
            let node = |up: usize, across: usize| {
                f64::from(self.shifts[corner + up * self.counts[0] + across][axis])
            };
            interpolate::<N>(node, [cells[0] - column, cells[1] - row]) * self.unit
        });
        Place { lat: north, lon: east }
    }
}

/// Where the nodes of a grid are.
#[derive(Clone, Copy)]
pub(super) struct Ruler {
    south_west: Place,
    /// The cells in a degree.
    per_degree: [f64; 2],
    /// In degrees: how far west of the grid a longitude is not yet taken a turn farther east.
    margin: f64,
    pub(super) last: [f64; 2],
}

impl Ruler {
    /// A place in cells from the first node, and whether it is on the grid. It has no branches, so that a loop over it
    /// is vectorised.
    #[inline(always)]
    pub(super) fn measure(&self, place: Place) -> ([f64; 2], bool) {
        let east = place.lon - self.south_west.lon;
        let east = east - 360.0 * ((east + self.margin) * (1.0 / 360.0)).floor();
        let [x, y] = [east * self.per_degree[0], (place.lat - self.south_west.lat) * self.per_degree[1]];
        let is_on = |cell: f64, last: f64| (-BESIDE <= cell) & (cell <= last + BESIDE);
        ([x, y], is_on(x, self.last[0]) & is_on(y, self.last[1]))
    }

    /// Whether some latitude from one to the other may be on the grid.
    #[inline(always)]
    pub(super) fn meets(&self, [south, north]: [f64; 2]) -> bool {
        let row = |lat: f64| (lat - self.south_west.lat) * self.per_degree[1];
        -BESIDE <= row(north) && row(south) <= self.last[1] + BESIDE
    }
}

/// The first of the `N` nodes along one axis that are nearest to a place. It is 0 for NaN.
#[inline(always)]
pub(super) fn first_node<const N: usize>(cell: f64, last: f64) -> f64 {
    let (first, latest) = (if N == 2 { cell.floor() } else { (cell - 1.5).ceil() }, last - (N - 1) as f64);
    let first = if first > 0.0 { first } else { 0.0 };
    if first < latest { first } else { latest }
}

/// Through `N` × `N` nodes, by their row and column, at a place in cells from the first.
#[inline(always)]
pub(super) fn interpolate<const N: usize>(node: impl Fn(usize, usize) -> f64, [x, y]: [f64; 2]) -> f64 {
    let mut rows = [0.0; N];
    for (row, value) in rows.iter_mut().enumerate() {
        *value = along::<N>(|column| node(row, column), x);
    }
    along::<N>(|row| rows[row], y)
}

/// On the line through two nodes, or the parabola through three.
#[inline(always)]
fn along<const N: usize>(node: impl Fn(usize) -> f64, at: f64) -> f64 {
    let (first, second) = (node(0), node(1));
    let line = first + (second - first) * at;
    if N == 2 { line } else { line + at * (at - 1.0) / 2.0 * (node(2) - 2.0 * second + first) }
}
