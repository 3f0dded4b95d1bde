//! The sphere's Mercator formulas, on vector lanes.

use core::f64::consts::PI;

use crate::angle::{self, HALF_TURN_ROUNDING, MAX_LONGITUDE};
use crate::batch::{Columns, Direction};
use crate::error::Error;
use crate::kernel::Kernel;
use crate::point::LatLon;
use crate::series::less_turns;
use crate::simd::dispatch::{self, Mapping};
use crate::simd::lanes::{Angle, Lanes};
use crate::simd::registers::Register;
use crate::simd::vector::Vector;

/// In radii: a map that is repeated once on each side, and a latitude within a nanodegree of the pole.
const REACH: [f64; 2] = [3.0 * PI, 25.0];

#[derive(Clone, Copy, Debug)]
pub(super) struct WebMercator {
    pub(super) radius: f64,
}

/// From −180° to 180°. A longitude that is a rounding past either end stays at that end.
#[cfg_attr(optimised, inline(always))]
fn within_half_turn<L: Lanes>(lon: L) -> L {
    let half_turn = lon.constant(180.0);
    let is_within = lon.abs().at_most(lon.constant(180.0 + HALF_TURN_ROUNDING));
    L::usually(is_within, lon, less_turns(lon, lon)).lesser(half_turn).greater(-half_turn)
}

impl WebMercator {
    #[cfg_attr(optimised, inline(always))]
    fn forward<L: Lanes<Scalar = f64>>(&self, [lon, lat]: [L; 2]) -> [L; 2] {
        let is_off_the_pole = lat.abs().at_most(lat.constant(const { 90_f64.next_down() }));
        let valid = L::both(is_off_the_pole, lon.abs().at_most(lon.constant(MAX_LONGITUDE)));
        let ([sin, cos, _], radius) = (lat.abs().sin_cos_degrees(), lat.splat(self.radius));
        let [isometric, rest] = L::atanh(sin, cos);
        let easting = within_half_turn(lon) * lon.constant(const { 1_f64.to_radians() }) * radius;
        [easting.or_nan(valid), isometric.mul_add(radius, rest * radius).flip_by(lat).or_nan(valid)]
    }

    #[cfg_attr(optimised, inline(always))]
    fn reverse<L: Lanes<Scalar = f64>>(&self, [easting, northing]: [L; 2]) -> [L; 2] {
        let (x, y) = (easting / easting.splat(self.radius), northing.abs() / easting.splat(self.radius));
        let valid = L::both(x.abs().at_most(x.constant(REACH[0])), y.at_most(x.constant(REACH[1])));
        let Angle { degrees, radians } = L::angle::<false>(y.sinh_cosh()[0], x.constant(1.0));
        let lat = radians.mul_add(x.degrees_per_radian(), degrees).flip_by(northing);
        [within_half_turn(x * x.degrees_per_radian()).or_nan(valid), lat.or_nan(valid)]
    }
}

impl Mapping for WebMercator {
    const HAS_FACTORS: bool = false;

    #[cfg_attr(optimised, inline(always))]
    fn run<R: Register, const FORWARD: bool>(
        &self,
        _: usize,
        pair: [Vector<R>; 2],
        _: bool,
    ) -> [Vector<R>; 4] {
        let [east, north] = if FORWARD { self.forward(pair) } else { self.reverse(pair) };
        [east, north, east, east]
    }
}

impl Kernel<f64> for WebMercator {
    fn point(&self, direction: Direction, [east, north]: [f64; 2], _: bool) -> Result<[f64; 4], Error> {
        match dispatch::point(self, None, direction, east, north, false) {
            [x, y, ..] if !x.is_nan() => Ok([x, y, f64::NAN, f64::NAN]),
            _ if direction == Direction::Reverse => Err(Error::OffTheMap { easting: east, northing: north }),
            _ => angle::check(LatLon { lat: north, lon: east }).and(Err(Error::Singular)),
        }
    }

    #[inline]
    fn columns(&self, direction: Direction, columns: Columns<'_, f64>) -> usize {
        dispatch::columns(self, None, direction, columns)
    }
}
