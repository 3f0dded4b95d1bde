//! Every implementation behind one interface: WGS84, UTM's scale, the meridian 0, arrays in place.

use std::ffi::c_void;

use geodesy::prelude::*;
use tm::{Ellipsoid, Factors, Grid, GridPoint, LatLon, Projection};

pub const GRID: Grid = Grid::new(Ellipsoid::WGS84).with_scale(0.9996);

unsafe extern "C" {
    fn peer_proj(approximate: bool, forward: bool, x: *mut f64, y: *mut f64, count: usize);
    fn peer_proj_by_place(from: u32, to: u32) -> *mut c_void;
    fn peer_proj_between(from: u32, to: u32, operation: u32) -> *mut c_void;
    fn peer_proj_run(operation: *mut c_void, forward: bool, x: *mut f64, y: *mut f64, count: usize);
    fn peer_proj_lookup(code: u32) -> bool;
    fn peer_geographiclib(exact: bool, forward: bool, x: *mut f64, y: *mut f64, count: usize);
}

/// Takes the direction (true for forward), the longitudes or eastings, and the latitudes or northings.
type Transform = Box<dyn FnMut(bool, &mut [f64], &mut [f64])>;

pub struct Contender {
    pub name: String,
    /// Its unit of angle, in degrees. The conversion is not timed.
    pub angle_unit: f64,
    /// Its central meridian and false easting, which are not timed either.
    pub origin: [f64; 2],
    pub transform: Transform,
}

const RADIAN: f64 = 1_f64.to_degrees();

pub fn contender(
    name: &str,
    angle_unit: f64,
    transform: impl FnMut(bool, &mut [f64], &mut [f64]) + 'static,
) -> Contender {
    Contender { name: name.to_owned(), angle_unit, origin: [0.0; 2], transform: Box::new(transform) }
}

fn pointwise(
    name: &str,
    angle_unit: f64,
    transform: impl Fn(bool, f64, f64) -> (f64, f64) + 'static,
) -> Contender {
    contender(name, angle_unit, move |forward, xs, ys| {
        for (x, y) in xs.iter_mut().zip(ys) {
            (*x, *y) = transform(forward, *x, *y);
        }
    })
}

pub fn batch(name: &str, projection: impl Projection + 'static, with_factors: bool) -> Contender {
    let (mut convergence, mut scale) = (Vec::new(), Vec::new());
    contender(name, 1.0, move |forward, x, y| {
        let factors = with_factors.then(|| {
            convergence.resize(x.len(), 0.0);
            scale.resize(x.len(), 0.0);
            Factors { convergence: &mut convergence[..], scale: &mut scale[..] }
        });
        let failed = if forward {
            projection.forward_in_place(LatLon { lat: y, lon: x }, factors)
        } else {
            projection.reverse_in_place(GridPoint { easting: x, northing: y }, factors)
        };
        assert_eq!(failed, Ok(0));
    })
}

pub fn single(name: &str, projection: impl Projection + 'static) -> Contender {
    pointwise(name, 1.0, move |forward, x, y| {
        if forward {
            projection
                .forward(LatLon { lat: y, lon: x })
                .map(|point| (point.easting, point.northing))
                .unwrap()
        } else {
            projection
                .reverse(GridPoint { easting: x, northing: y })
                .map(|point| (point.lon, point.lat))
                .unwrap()
        }
    })
}

pub fn proj(name: &str, approximate: bool) -> Contender {
    contender(name, RADIAN, move |forward, x, y| {
        // SAFETY: both arrays hold at least the count that is passed.
        unsafe { peer_proj(approximate, forward, x.as_mut_ptr(), y.as_mut_ptr(), x.len().min(y.len())) }
    })
}

/// By the operation of this EPSG code, or on one datum for 0.
pub fn proj_between(from: u32, to: u32, operation: u32) -> Contender {
    // SAFETY: it takes plain values, and what it returns is never freed.
    proj_operation(unsafe { peer_proj_between(from, to, operation) })
}

pub fn proj_by_place(from: u32, to: u32) -> Contender {
    // SAFETY: as above.
    proj_operation(unsafe { peer_proj_by_place(from, to) })
}

fn proj_operation(operation: *mut c_void) -> Contender {
    assert!(!operation.is_null());
    contender("PROJ", 1.0, move |forward, x, y| {
        // SAFETY: both arrays hold at least the count that is passed.
        unsafe { peer_proj_run(operation, forward, x.as_mut_ptr(), y.as_mut_ptr(), x.len().min(y.len())) }
    })
}

pub fn proj_lookup(code: u32) {
    // SAFETY: it takes and returns plain values.
    assert!(unsafe { peer_proj_lookup(code) });
}

pub fn geographiclib(name: &str, exact: bool) -> Contender {
    contender(name, 1.0, move |forward, x, y| {
        // SAFETY: both arrays hold at least the count that is passed.
        unsafe { peer_geographiclib(exact, forward, x.as_mut_ptr(), y.as_mut_ptr(), x.len().min(y.len())) }
    })
}

pub fn geodesy() -> Contender {
    let mut context = Minimal::new();
    let operation = context.op("tmerc k_0=0.9996 ellps=WGS84").unwrap();
    contender("`geodesy`", RADIAN, move |forward, xs, ys| {
        let mut points = [Coor2D::origin(); 256];
        for (xs, ys) in xs.chunks_mut(points.len()).zip(ys.chunks_mut(points.len())) {
            let mut points = &mut points[..xs.len()];
            points
                .iter_mut()
                .zip(xs.iter().zip(&*ys))
                .for_each(|(point, (&x, &y))| *point = Coor2D::raw(x, y));
            context.apply(operation, if forward { Fwd } else { Inv }, &mut points).unwrap();
            points.iter().zip(xs.iter_mut().zip(ys)).for_each(|(point, (x, y))| [*x, *y] = point.0);
        }
    })
}

pub fn proj4rs() -> Contender {
    let [geographic, grid] = ["+proj=longlat +ellps=WGS84", "+proj=tmerc +ellps=WGS84 +k=0.9996"]
        .map(|definition| proj4rs::Proj::from_proj_string(definition).unwrap());
    pointwise("`proj4rs`", RADIAN, move |forward, x, y| {
        let (from, to) = if forward { (&geographic, &grid) } else { (&grid, &geographic) };
        proj4rs::adaptors::transform_xy(from, to, x, y).unwrap_or((f64::NAN, f64::NAN))
    })
}

/// The crate knows only whole zones, so points move into zone 31, whose meridian is 3°.
pub fn utm() -> Contender {
    pointwise("`utm`", 1.0, |forward, x, y| {
        if forward {
            let (northing, easting, _) = utm::to_utm_wgs84(y, x + 3.0, 31);
            (easting - 500e3, if y < 0.0 { northing - 10_000e3 } else { northing })
        } else {
            let (northing, band) = if y < 0.0 { (y + 10_000e3, 'M') } else { (y, 'N') };
            utm::wsg84_utm_to_lat_lon(x + 500e3, northing, 31, band)
                .map_or((f64::NAN, f64::NAN), |(lat, lon)| (lon - 3.0, lat))
        }
    })
}

/// For one that works in zone 31 north.
pub fn of_zone(contender: Contender) -> Contender {
    Contender { origin: [3.0, 500e3], ..contender }
}

pub fn proj_core() -> Contender {
    let transform = |from, to| proj_core::Transform::from_epsg(from, to).unwrap();
    let both = [transform(32631, 4326), transform(4326, 32631)];
    of_zone(pointwise("`proj-core`", 1.0, move |forward, x, y| {
        both[usize::from(forward)].convert((x, y)).unwrap_or((f64::NAN, f64::NAN))
    }))
}

/// Through its batch call, which is the one that it advertises.
pub fn oxigdal() -> Contender {
    use oxigdal_proj::{Coordinate, Transformer};
    let both = [Transformer::from_epsg(32631, 4326).unwrap(), Transformer::from_epsg(4326, 32631).unwrap()];
    of_zone(contender("`oxigdal-proj`", 1.0, move |forward, xs, ys| {
        for (xs, ys) in xs.chunks_mut(4096).zip(ys.chunks_mut(4096)) {
            let given: Vec<Coordinate> = xs.iter().zip(&*ys).map(|(&x, &y)| Coordinate::new(x, y)).collect();
            let found = both[usize::from(forward)].transform_batch(&given).unwrap_or_default();
            for (index, (x, y)) in xs.iter_mut().zip(ys).enumerate() {
                (*x, *y) = found.get(index).map_or((f64::NAN, f64::NAN), |point| (point.x, point.y));
            }
        }
    }))
}
