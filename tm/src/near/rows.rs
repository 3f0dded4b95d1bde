//! A mesh near the meridian. Along a row, P and Q are short polynomials whose coefficients are computed once.
//!
//! The steps are those of a single point, in the same order, so the results have the same bits.

use core::ops::Range;

use super::{
    Centred, Near, Rectifying, RowTerms, forward_row, forward_row_sums, reverse_row, reverse_row_sums,
};
use crate::batch::{BLOCK, Columns, Direction};
use crate::mesh::Mesh;
use crate::series::from_meridian;
use crate::simd::dispatch::{self, Mapping, VectorLevel};
use crate::simd::lanes::Lanes;
use crate::simd::registers::{PointTask, Register};
use crate::simd::vector::{MAX_LANES, Vector};

/// In points: how far ahead the room for results is fetched.
const AHEAD: usize = 256;

/// What the points of a row have in common.
struct Row<'a> {
    near: &'a Near,
    /// The meridian, and the northing of the equator.
    origins: [f64; 2],
    /// Forward, `north` is the latitude, and the sine and the cosine are of its size.
    angle: Rectifying<f64>,
    terms: RowTerms,
}

/// Moves a row to another latitude or northing.
struct Start<'a, 'b>(&'a mut Row<'b>, Direction);

impl PointTask for Start<'_, '_> {
    #[cfg_attr(optimised, inline(always))]
    fn run<R: Register>(self, seed: R, east: f64, north: f64) -> (f64, f64) {
        let (Self(row, direction), given) = (self, Vector(seed.splat(north)));
        let Rectifying { mu, mu_rest, north: sign, sin, cos } = if direction == Direction::Forward {
            let [sin, cos, _] = given.abs().sin_cos_degrees();
            row.terms = forward_row(&row.near.forward, sin * sin);
            Rectifying { mu: given, mu_rest: given, north: given, sin, cos }
        } else {
            let angle = row.near.rectifying(given.splat(row.origins[1]), given);
            row.terms = reverse_row(&row.near.reverse, angle.sin * angle.sin);
            angle
        };
        row.angle = Rectifying {
            mu: mu.lanes()[0],
            mu_rest: mu_rest.lanes()[0],
            north: sign.lanes()[0],
            sin: sin.lanes()[0],
            cos: cos.lanes()[0],
        };
        (east, north)
    }
}

impl Mapping for Row<'_> {
    const HAS_FACTORS: bool = false;

    #[cfg_attr(optimised, inline(always))]
    fn run<R: Register, const IS_FORWARD: bool>(
        &self,
        _: usize,
        [given, _]: [Vector<R>; 2],
        _: bool,
    ) -> [Vector<R>; 4] {
        let (meridian, equator) = (given.splat(self.origins[0]), given.splat(self.origins[1]));
        let angle = Rectifying {
            mu: given.splat(self.angle.mu),
            mu_rest: given.splat(self.angle.mu_rest),
            north: given.splat(self.angle.north),
            sin: given.splat(self.angle.sin),
            cos: given.splat(self.angle.cos),
        };
        let (pair, valid) = if IS_FORWARD {
            let (east, in_range) = from_meridian(meridian, [given, angle.north]);
            let sums = forward_row_sums(&self.terms, east * east);
            self.near.on_grid(Centred { east, equator, in_range }, [angle.north, angle.sin, angle.cos], sums)
        } else {
            let (t, valid) = self.near.quotient(angle, given);
            let [longitude, lat] = angle.angles(meridian, t, reverse_row_sums(&self.terms, t * t));
            ([longitude, lat.flip_by(angle.north)], valid)
        };
        self.near.with_factors(pair, valid, None)
    }
}

/// Covers a row by three parts that fill their registers, and may overlap. The long one starts on a line of the cache.
fn whole_registers(row: &[f64]) -> [Range<usize>; 3] {
    const LINE: usize = 64;
    let start = row.as_ptr().addr().wrapping_neg() % LINE / size_of::<f64>();
    let end = start + (row.len() - start) / MAX_LANES * MAX_LANES;
    let head = if start > 0 { 0..MAX_LANES } else { 0..0 };
    let tail = if end < row.len() { row.len() - MAX_LANES..row.len() } else { 0..0 };
    [head, start..end, tail]
}

impl Near {
    /// `general` takes the points that are beyond its reach, with their neighbours. Returns how many of those failed.
    ///
    /// It is inline, like its callers, so that only the crates that use it compile these kernels.
    #[inline]
    pub(crate) fn mesh(
        &self,
        level: Option<VectorLevel>,
        direction: Direction,
        origins: [f64; 2],
        mesh: Mesh<'_, f64>,
        general: impl Fn(Columns<'_, f64>) -> usize,
    ) -> usize {
        if mesh.easts.len() < MAX_LANES {
            return mesh.point_by_point(general);
        }
        let angle = Rectifying { mu: 0.0, mu_rest: 0.0, north: 0.0, sin: 0.0, cos: 0.0 };
        let mut row = Row { near: self, origins, angle, terms: RowTerms::default() };
        let (easts, mut failed) = (mesh.easts, 0);
        for (north, [first, second]) in mesh.rows() {
            dispatch::narrow(level, Start(&mut row, direction), north, north);
            let mut left = 0;
            for part in whole_registers(first).into_iter().filter(|part| !part.is_empty()) {
                let (easts, target) = (&easts[part.clone()], [&mut first[part.clone()], &mut second[part]]);
                let mut columns =
                    Columns { source: Some([easts, easts]), target, factors: None, upcoming: None };
                columns.upcoming = Some(columns.memory_from(0, AHEAD));
                left += dispatch::columns(&row, level, direction, columns);
            }
            if left == 0 {
                continue;
            }
            let blocks = first.chunks_mut(BLOCK).zip(second.chunks_mut(BLOCK)).zip(easts.chunks(BLOCK));
            for ((first, second), easts) in blocks {
                if first.iter().fold(false, |any, found| any | found.is_nan()) {
                    failed +=
                        Mesh { easts, norths: &[north], target: [first, second] }.point_by_point(&general);
                }
            }
        }
        failed
    }
}
