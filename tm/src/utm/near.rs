//! The projection within 3.5° of the central meridian, by generated polynomials that are good to round-off.
//!
//! With s and c the sine and cosine of the latitude φ, or in reverse of the rectifying latitude μ:
//!
//! | Forward | Reverse, with t = x/c |
//! |---|---|
//! | x = λ·c·P(s², λ²) | λ = t·P(s², t²) |
//! | y = k₀A·φ + s·c·Q(s², λ²) | φ = μ + s·c·Q(s², t²) |
//!
//! The forward has no division or square root. As in the series, the northing is the exact latitude plus a
//! small correction, so it is rounded about once.

use super::Zone;
use crate::angle::MAX_LONGITUDE;
use crate::batch::{BLOCK, Columns, Direction};
use crate::series::{Split, from_grid, less_turns};
use crate::simd::dispatch::{self, Mapping};
use crate::simd::lanes::Lanes;
use crate::simd::registers::Register;
use crate::simd::vector::Vector;
use crate::{Ellipsoid, Series, Utm, VectorLevel};

tm_macros::__near_meridian!();

const FALSE_EASTING: f64 = 500e3;
/// In degrees. Nearer the pole, t = x/c would lose digits.
const MAX_MU: f64 = 89.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Near {
    forward: [[f64; 2]; FORWARD.len()],
    reverse: [[f64; 2]; REVERSE.len()],
    /// k₀a.
    size: f64,
    /// Metres in a degree of μ, and its reciprocal.
    degree: [Split<f64>; 2],
}

/// The coefficients of P and of Q, from their polynomials in the flattening.
const fn at_flattening<const K: usize, const TERMS: usize>(
    table: &[[[f64; TERMS]; 2]; K],
    place: f64,
) -> [[f64; 2]; K] {
    let mut values = [[0.0; 2]; K];
    repeat!(k in 0..2 * K => repeat!(done in 0..TERMS => {
        values[k / 2][k % 2] = values[k / 2][k % 2] * place + table[k / 2][k % 2][TERMS - 1 - done];
    }));
    values
}

impl Near {
    /// `None` unless the flattening is like the Earth's.
    pub(super) const fn new(ellipsoid: Ellipsoid, series: &Series) -> Option<Self> {
        let place = (ellipsoid.flattening - FLATTENINGS[0]) / FLATTENINGS[1];
        if place.abs() > 1.0 {
            return None;
        }
        Some(Self {
            forward: at_flattening(&FORWARD, place),
            reverse: at_flattening(&REVERSE, place),
            size: Utm::SCALE * ellipsoid.radius,
            degree: series.meridian_degree(),
        })
    }

    #[cfg_attr(optimised, inline(always))]
    fn forward<L: Lanes<Scalar = f64>>(
        &self,
        [meridian, false_northing]: [L; 2],
        [longitude, latitude]: [L; 2],
    ) -> [L; 2] {
        let (like, lat) = (latitude, latitude.abs());
        let east = less_turns(longitude, longitude - meridian) - meridian;
        let in_range =
            L::both(lat.at_most(like.constant(90.0)), longitude.abs().at_most(like.constant(MAX_LONGITUDE)));
        let valid = L::both(in_range, east.abs().at_most(like.constant(REACHES[0])));
        let [sin, cos, _] = lat.sin_cos_degrees();
        let [p, q] = forward_sums(&self.forward, sin * sin, east * east);
        let (parallel, degree) = (cos * like.splat(self.size), self.degree[0]);
        let rest = (sin * parallel).mul_add(q, lat * like.splat(degree.low));
        let northing = lat.exact_mul_add(like.splat(degree.high), rest).flip_by(latitude) + false_northing;
        [(east * parallel).mul_add(p, like.constant(FALSE_EASTING)).or_nan(valid), northing.or_nan(valid)]
    }

    #[cfg_attr(optimised, inline(always))]
    fn reverse<L: Lanes<Scalar = f64>>(
        &self,
        [meridian, false_northing]: [L; 2],
        [easting, northing]: [L; 2],
    ) -> [L; 2] {
        let like = easting;
        let [mu, mu_rest, north] = from_grid(northing, self.degree[1], [false_northing, like.constant(0.0)]);
        let [sin, cos, _] = mu.sin_cos_degrees();
        let t = (easting - like.constant(FALSE_EASTING)) / (cos * like.splat(self.size));
        let valid = L::both(mu.at_most(like.constant(MAX_MU)), t.abs().at_most(like.constant(REACHES[1])));
        let [p, q] = reverse_sums(&self.reverse, sin * sin, t * t);
        let latitude = ((sin * cos).mul_add(q, mu_rest) + mu).flip_by(north);
        let longitude = t.mul_add(p, less_turns(meridian, t.mul_add(p, meridian)));
        [longitude.or_nan(valid), latitude.or_nan(valid)]
    }

    /// NaN beyond its reach.
    #[inline]
    pub(super) fn point(
        &self,
        level: Option<VectorLevel>,
        direction: Direction,
        zone: Zone,
        east: f64,
        north: f64,
    ) -> [f64; 2] {
        let job = Job { near: self, origins: zone.origin() };
        let [east, north, ..] = dispatch::point(&job, level, direction, east, north, false);
        [east, north]
    }

    /// For up to a block of points, with the meridian and the false northing of each.
    pub(super) fn columns(
        &self,
        level: Option<VectorLevel>,
        direction: Direction,
        origins: &[[f64; BLOCK]; 2],
        columns: Columns<'_, f64>,
    ) -> usize {
        dispatch::columns(&Job { near: self, origins }, level, direction, columns)
    }
}

struct Job<'a, Origins> {
    near: &'a Near,
    origins: Origins,
}

/// The meridian and the false northing of one point, or of each in a block.
trait Origins {
    fn at<R: Register>(&self, like: R, start: usize) -> [Vector<R>; 2];
}

impl Origins for [f64; 2] {
    #[cfg_attr(optimised, inline(always))]
    fn at<R: Register>(&self, like: R, _: usize) -> [Vector<R>; 2] {
        [Vector(like.splat(self[0])), Vector(like.splat(self[1]))]
    }
}

impl Origins for &[[f64; BLOCK]; 2] {
    #[cfg_attr(optimised, inline(always))]
    fn at<R: Register>(&self, like: R, start: usize) -> [Vector<R>; 2] {
        [Vector(like.load(&self[0][start..])), Vector(like.load(&self[1][start..]))]
    }
}

impl<O: Origins> Mapping for Job<'_, O> {
    const HAS_FACTORS: bool = false;

    #[cfg_attr(optimised, inline(always))]
    fn run<R: Register, const IS_FORWARD: bool>(
        &self,
        start: usize,
        pair: [Vector<R>; 2],
        _: bool,
    ) -> [Vector<R>; 4] {
        let origin = self.origins.at(pair[0].0, start);
        let [east, north] =
            if IS_FORWARD { self.near.forward(origin, pair) } else { self.near.reverse(origin, pair) };
        [east, north, east, east]
    }
}
