//! Points over the area of an annex, from the exact mapping, and the errors of its formulas there.

use tm::{DoubleDouble, Exact, Factors, GridPoint, LatLon, Projection, Real};
use tm_crs::Crs;
use tm_model::{Region, number};

use super::constants::radians;
use super::method::Method;
use crate::error::Error;

/// A pole has no one longitude and no convergence, so points stay this far from the equator at most.
const LAST_LATITUDE: f64 = 89.9;
/// The errors are measured on a mesh with this many points to a side.
pub(super) const MESH: usize = 21;

pub(super) struct TestPoint {
    pub(super) place: LatLon<DoubleDouble>,
    pub(super) point: GridPoint<DoubleDouble>,
    pub(super) factors: Factors<DoubleDouble>,
}

/// Degrees from −180 to 180.
pub(super) fn wrapped<T: Real>(lon: T) -> T {
    lon - 360.0 * (lon.to_f64() / 360.0).round_ties_even()
}

/// The nearest angle that is short to type.
fn short(degrees: f64) -> DoubleDouble {
    DoubleDouble::from((degrees * 1e4).round()) / 1e4
}

/// The place so far across a region, and so far up it.
pub(super) fn within(region: &Region, across: f64, up: f64) -> LatLon<DoubleDouble> {
    let lat = region.south() + up * (region.north() - region.south());
    LatLon {
        lat: short(lat.clamp(-LAST_LATITUDE, LAST_LATITUDE)),
        lon: wrapped(short(region.west() + across * region.width())),
    }
}

/// `side` rows of as many points, from the north-west corner to the south-east one.
pub(super) fn mesh(crs: &Crs, region: &Region, side: usize) -> Result<Vec<TestPoint>, Error> {
    let exact = Exact::<DoubleDouble>::new(crs.into())?;
    let part = |index: usize| index as f64 / (side - 1) as f64;
    let test_point = |index: usize| {
        let place = within(region, part(index % side), 1.0 - part(index / side));
        let (point, factors) = exact.forward_with_factors(place)?;
        Ok(TestPoint { place, point, factors })
    };
    (0..side * side).map(test_point).collect()
}

/// The worst that was seen. Lengths are true distances in metres, and the convergence is in degrees.
#[derive(Default)]
pub(super) struct Measured {
    pub(super) forward: f64,
    pub(super) reverse: f64,
    pub(super) convergence: f64,
    pub(super) scale: f64,
}

fn length(east: f64, north: f64) -> f64 {
    (east * east + north * north).sqrt()
}

/// The metres in a radian of latitude, and in one of longitude.
fn radii<T: Real>(crs: &Crs, lat: T) -> LatLon {
    let ellipsoid = &crs.grid().ellipsoid;
    let (a, f) = (number::to_f64(ellipsoid.radius()), number::to_f64(ellipsoid.flattening()));
    let (sin, cos) = radians(lat).sin_cos();
    let w_squared = 1.0 - f * (2.0 - f) * (sin * sin).to_f64();
    let prime_vertical = a / w_squared.sqrt();
    LatLon { lat: prime_vertical * (1.0 - f) * (1.0 - f) / w_squared, lon: prime_vertical * cos.to_f64() }
}

/// Holds the formulas, in double precision, against the exact mapping.
pub(super) fn measure(method: &Method<'_, f64>, crs: &Crs, mesh: &[TestPoint]) -> Measured {
    let unit = number::to_f64(&crs.grid().unit);
    let miss = |truth: DoubleDouble, found: f64| (truth - found).to_f64();
    let mut worst = Measured::default();
    for TestPoint { place, point, factors } in mesh {
        let forward = method.forward(LatLon { lat: place.lat.to_f64(), lon: place.lon.to_f64() });
        let on_grid =
            length(miss(point.easting, forward.point.easting), miss(point.northing, forward.point.northing));
        worst.forward = worst.forward.max(on_grid * unit / factors.scale.to_f64());

        let reverse =
            method.reverse(GridPoint { easting: point.easting.to_f64(), northing: point.northing.to_f64() });
        let radii = radii(crs, place.lat);
        let east = radians(wrapped(place.lon - reverse.place.lon).to_f64()) * radii.lon;
        let north = radians(miss(place.lat, reverse.place.lat)) * radii.lat;
        worst.reverse = worst.reverse.max(length(east, north));

        for found in [forward.factors, reverse.factors] {
            worst.convergence = worst.convergence.max(miss(factors.convergence, found.convergence).abs());
            worst.scale = worst.scale.max(miss(factors.scale, found.scale).abs());
        }
    }
    worst
}
