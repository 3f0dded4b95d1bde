//! Many places through a grid file at once, in loops without branches that run on vector lanes.
//!
//! The steps are those of a single place, so the results have the same bits. Everything is inlined, so that the caller
//! can compile it for the processor's widest registers.
#![allow(
    clippy::needless_range_loop,
    reason = "an iterator is not always inlined into code for wider registers"
)]

use super::lattice::{first_node, interpolate};
use super::{REVERSE_STEPS, ShiftGrid, has_settled};
use crate::place::{Place, span};

/// Few enough places that all their nodes stay in the nearest cache.
const BLOCK: usize = 64;
/// Stands for the index of a grid while none holds a place.
const NO_GRID: f64 = -1.0;

/// Longitudes, and then latitudes.
type Block = [[f64; BLOCK]; 2];

/// The finest grid that holds each place, and where in it. Whole numbers are doubles, so that all share their lanes.
struct Located {
    grids: [f64; BLOCK],
    /// The index of the first node that the interpolation takes.
    corners: [f64; BLOCK],
    /// In cells from that node.
    offsets: Block,
}

/// The `N` × `N` nodes round each place, and where they were read.
struct Nodes<const N: usize> {
    grids: [f64; BLOCK],
    corners: [f64; BLOCK],
    /// In degrees; NaN for a place that has no nodes.
    units: [f64; BLOCK],
    /// East and north, by row, column and place.
    shifts: [[[[f32; BLOCK]; N]; N]; 2],
}

/// A whole number from 0 to 2³², without the tests of a cast.
#[inline(always)]
fn index(whole: f64) -> usize {
    (whole + 1.0 / f64::EPSILON).to_bits() as u32 as usize
}

impl ShiftGrid {
    #[inline(always)]
    fn locate<const N: usize>(&self, [lons, lats]: &Block) -> Located {
        let mut found =
            Located { grids: [NO_GRID; BLOCK], corners: [0.0; BLOCK], offsets: [[0.0; BLOCK]; 2] };
        let latitudes = if self.lattices.len() > 1 { span(lats) } else { [-90.0, 90.0] };
        // A place goes to the first grid that holds it, and on from there to the first of its children.
        for (own, (lattice, parent)) in self.lattices.iter().zip(&self.parents).enumerate() {
            let (ruler, parent) = (lattice.ruler(), parent.map_or(NO_GRID, |parent| parent as f64));
            if !ruler.meets(latitudes) {
                continue;
            }
            // A grid that needs another stencil is left to the calls for single places.
            let width = if lattice.stencil() == N { lattice.counts[0] as f64 } else { f64::NAN };
            for i in 0..BLOCK {
                let ([x, y], is_inside) = ruler.measure(Place { lat: lats[i], lon: lons[i] });
                let (column, row) = (first_node::<N>(x, ruler.last[0]), first_node::<N>(y, ruler.last[1]));
                let is_own = is_inside & (found.grids[i] == parent);
                let either = |new: f64, old: f64| if is_own { new } else { old };
                found.grids[i] = either(own as f64, found.grids[i]);
                found.corners[i] = either(row * width + column, found.corners[i]);
                found.offsets[0][i] = either(x - column, found.offsets[0][i]);
                found.offsets[1][i] = either(y - row, found.offsets[1][i]);
            }
        }
        found
    }

    /// Reads the nodes of each place that has come to another cell. From one step of the reverse to the next, few do.
    #[inline(always)]
    fn gather<const N: usize>(&self, Located { grids, corners, .. }: &Located, nodes: &mut Nodes<N>) {
        let mut has_moved = [false; BLOCK];
        for i in 0..BLOCK {
            has_moved[i] = (grids[i] != nodes.grids[i]) | (corners[i] != nodes.corners[i]);
        }
        if has_moved == [false; BLOCK] {
            return;
        }
        (nodes.grids, nodes.corners) = (*grids, *corners);
        for i in 0..BLOCK {
            if !has_moved[i] {
                continue;
            } else if grids[i] == NO_GRID || corners[i].is_nan() {
                nodes.units[i] = f64::NAN;
                continue;
            }
            let (lattice, corner) = (&self.lattices[index(grids[i])], index(corners[i]));
            for up in 0..N {
                let row = &lattice.shifts[corner + up * lattice.counts[0]..][..N];
                for across in 0..N {
                    nodes.shifts[0][up][across][i] = row[across][0];
                    nodes.shifts[1][up][across][i] = row[across][1];
                }
            }
            nodes.units[i] = lattice.unit;
        }
    }

    /// In degrees, through `N` × `N` nodes. NaN where that finds none.
    #[inline(always)]
    fn shifts<const N: usize>(&self, places: &Block, nodes: &mut Nodes<N>) -> Block {
        let located = self.locate::<N>(places);
        self.gather(&located, nodes);
        let mut shifts = [[0.0; BLOCK]; 2];
        for i in 0..BLOCK {
            let at = [located.offsets[0][i], located.offsets[1][i]];
            let east =
                interpolate::<N>(|up, across| nodes.shifts[0][up][across][i].into(), at) * nodes.units[i];
            let north =
                interpolate::<N>(|up, across| nodes.shifts[1][up][across][i].into(), at) * nodes.units[i];
            shifts[0][i] = if north.is_nan() { north } else { east };
            shifts[1][i] = north;
        }
        shifts
    }

    #[inline(always)]
    fn moved<const N: usize>(&self, is_forward: bool, given: &Block) -> Block {
        let sign = if is_forward { 1.0 } else { -1.0 };
        let (mut places, mut shifts, mut is_settled) = (*given, [[f64::NAN; BLOCK]; 2], [false; BLOCK]);
        let mut nodes = Nodes {
            grids: [NO_GRID; BLOCK],
            corners: [0.0; BLOCK],
            units: [f64::NAN; BLOCK],
            shifts: [[[[0.0; BLOCK]; N]; N]; 2],
        };
        let is_one_step = is_forward || self.reverses_in_one_step();
        for _ in 0..=REVERSE_STEPS {
            let next = self.shifts(&places, &mut nodes);
            for i in 0..BLOCK {
                let before = Place { lat: shifts[1][i], lon: shifts[0][i] };
                let after = if is_settled[i] { before } else { Place { lat: next[1][i], lon: next[0][i] } };
                is_settled[i] = is_one_step | has_settled(before, after) | after.lon.is_nan();
                (shifts[0][i], shifts[1][i]) = (after.lon, after.lat);
                (places[0][i], places[1][i]) =
                    (given[0][i] + sign * after.lon, given[1][i] + sign * after.lat);
            }
            if is_settled.iter().fold(true, |all, &own| all & own) {
                return places;
            }
        }
        [[f64::NAN; BLOCK]; 2]
    }

    /// [`forward`](Self::forward) or [`reverse`](Self::reverse) for columns of longitudes and latitudes. Where it leaves
    /// a longitude of NaN, the call for that one place may yet find a result.
    #[doc(hidden)]
    #[inline(always)]
    pub fn move_block(&self, is_forward: bool, given: [&[f64]; 2], [lons, lats]: [&mut [f64]; 2]) {
        let blocks = lons.chunks_mut(BLOCK).zip(lats.chunks_mut(BLOCK));
        for ((lons, lats), (given_lons, given_lats)) in
            blocks.zip(given[0].chunks(BLOCK).zip(given[1].chunks(BLOCK)))
        {
            let (count, mut block) = (lons.len(), [[f64::NAN; BLOCK]; 2]);
            block[0][..count].copy_from_slice(given_lons);
            block[1][..count].copy_from_slice(given_lats);
            let moved = if self.lattices[0].stencil() == 3 {
                self.moved::<3>(is_forward, &block)
            } else {
                self.moved::<2>(is_forward, &block)
            };
            lons.copy_from_slice(&moved[0][..count]);
            lats.copy_from_slice(&moved[1][..count]);
        }
    }
}
