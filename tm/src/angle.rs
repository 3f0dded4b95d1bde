//! Angles in degrees. They are reduced before they become radians, so multiples of 90° are exact.

pub(crate) use crate::error::MAX_LONGITUDE;
use crate::{Error, LatLon, Real};

/// Adding this leaves an integer in the low bits of a double.
pub(crate) const ROUNDER: f64 = 1.5 / f64::EPSILON;

/// How far past an edge of the map a grid point may lie, in units of the radius: about a metre on
/// Earth, so that points on the edge still reverse after they were rounded for printing.
pub(crate) const EDGE_SLACK: f64 = 2e-7;

/// In degrees: about a centimetre, to which the edge of Web Mercator's map is usually written.
pub(crate) const HALF_TURN_ROUNDING: f64 = 1e-7;

pub(crate) fn check<T: Real>(point: LatLon<T>) -> Result<(), Error> {
    let lon = point.lon.to_f64();
    match (point.lat.abs() <= point.lat.lift(90.0), lon.abs() <= MAX_LONGITUDE) {
        (true, true) => Ok(()),
        (false, _) => Err(Error::Latitude(point.lat.to_f64())),
        (_, false) => Err(Error::Longitude(lon)),
    }
}

/// The multiple of 360 nearest to `degrees`; zero at ±180.
pub(crate) const fn whole_turns(degrees: f64) -> f64 {
    (degrees / 360.0 + ROUNDER - ROUNDER) * 360.0
}

/// A longitude from −180° to 180°. One that is a rounding past either end stays at that end, so that a box which
/// touches the antimeridian does not come to span the world.
#[cfg(feature = "crs-at-run-time")]
pub(crate) fn within_half_turn(lon: f64) -> f64 {
    if lon.abs() <= 180.0 + HALF_TURN_ROUNDING { lon.clamp(-180.0, 180.0) } else { lon - whole_turns(lon) }
}

/// The sine and cosine of an angle from −45° to 135°, given π/180.
pub(crate) fn sin_cos<T: Real>(degrees: T, radian: T) -> (T, T) {
    if degrees.to_f64() <= 45.0 {
        return (degrees * radian).sin_cos();
    }
    let (cos, sin) = ((-degrees + 90.0) * radian).sin_cos();
    (sin, cos)
}

/// The angle of (x, y) in the first quadrant, as 0° or 90° and a rest of up to ±π/4 in radians.
pub(crate) fn split_atan2<T: Real>(y: T, x: T) -> (f64, T) {
    if y > x { (90.0, -x.atan2(y)) } else { (0.0, y.atan2(x)) }
}
