//! Datum shifts at run time, and in fits. The search for a fit's worst point is here too.

use proptest::prelude::*;
use tm::{Coordinates, Ellipsoid, Grid, GridPoint, Helmert, LatLon, Projection, Transform};
use tm_fit::{Arithmetic, Fit, Options};
use tm_model::{HelmertStep, Region, Route, Start, number};

use crate::support::*;

macro_rules! britain {
    ($name:ident, $($key:tt)*) => {
        mod $name {
            tm::fit!(
                from = "+proj=longlat +datum=WGS84",
                crs = "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy",
                shift = "446.448,-125.157,542.06,0.15,0.247,0.842,-20.489",
                bounds = [-9, 49.75, 2, 61],
                $($key)*
            );
        }
    };
}
britain!(double, tolerance = "1 mm", factors = true);
britain!(single, tolerance = "40 cm", float = f32);
britain!(integer, tolerance = "1 cm", integer = true);

fn gps_to_britain() -> Transform {
    let grid = Grid::new(Ellipsoid::AIRY_1830).with_origin(at(49.0, -2.0)).with_scale(0.999_601_271_7);
    let shift = Helmert::position_vector([446.448, -125.157, 542.06], [0.15, 0.247, 0.842], -20.489);
    let grid = Coordinates::Grid(grid.with_false_easting(4e5).with_false_northing(-1e5));
    Transform::new(Coordinates::Geographic(Ellipsoid::WGS84), &[shift.inverse()], grid).unwrap()
}

#[test]
fn the_macro_meets_its_bounds_from_gps_in_each_arithmetic() {
    let (truth, mut random) = (gps_to_britain(), Random::new());
    for _ in 0..3000 {
        let [lat, lon] = [[49.75e7, 61e7], [-9e7, 2e7]].map(|[low, high]| random.between(low, high) as i32);
        let point = at(f64::from(lat) / 1e7, f64::from(lon) / 1e7);
        let (image, factors): (GridPoint, _) = truth.forward_with_factors(point).unwrap();
        let miss = |x: f64, y: f64| (x - image.easting).hypot(y - image.northing) / factors.scale;

        let (found, own) = double::PROJECTION.forward_with_factors(point).unwrap();
        assert!(miss(found.easting, found.northing) <= double::ERROR_M);
        assert!((own.scale - factors.scale).abs() <= double::SCALE_ERROR && double::SCALE_ERROR <= 1e-6);
        assert!((own.convergence - factors.convergence).abs() <= double::CONVERGENCE_ERROR_DEG);
        let (x, y) =
            single::forward((point.lat - single::ORIGIN_LAT) as f32, (point.lon - single::ORIGIN_LON) as f32);
        assert!(
            miss(f64::from(x) + single::ORIGIN_EASTING, f64::from(y) + single::ORIGIN_NORTHING)
                <= single::ERROR_M
        );
        let (x, y) = integer::forward(lat, lon).unwrap();
        assert!(miss(x as f64 / 1e3, y as f64 / 1e3) <= integer::ERROR_M);

        let (back, (lat, lon)): (LatLon, _) =
            (truth.reverse(xy(x as f64 / 1e3, y as f64 / 1e3)).unwrap(), integer::reverse(x, y).unwrap());
        let beyond_rounding = |units: i32, degrees: f64| {
            ((f64::from(units) / 1e7 - degrees).abs() - 0.5e-7).max(0.0) * 111_200.0
        };
        assert!(
            beyond_rounding(lat, back.lat)
                .hypot(beyond_rounding(lon, back.lon) * back.lat.to_radians().cos())
                <= integer::ERROR_M
        );
    }
}

#[test]
fn a_point_has_the_same_bits_alone_and_in_a_batch() {
    let (transform, mut random) = (gps_to_britain(), Random::new());
    let given = Vec::from_iter((0..1500).map(|_| [random.between(-30.0, 20.0), random.between(40.0, 91.0)]));
    let mut found = given.clone();
    assert_eq!(transform.forward_pairs(&mut found), given.iter().filter(|[_, lat]| *lat > 90.0).count());
    for (given, found) in given.into_iter().zip(found) {
        assert_eq!(transform.forward(given).ok(), Some(found).filter(|pair| !pair[0].is_nan()));
    }
}

/// The greatest error that a climb finds from the worst of a lattice. `error` takes a place in the unit square.
fn climbed(error: impl Fn([f64; 2]) -> f64) -> f64 {
    let mut starts = Vec::from_iter(
        (0..21 * 21)
            .map(|at| [at / 21, at % 21].map(|step| f64::from(step) / 20.0))
            .map(|place| (error(place), place)),
    );
    starts.sort_by(|one, other| other.0.total_cmp(&one.0));
    let climb = |&start: &(f64, [f64; 2])| {
        (0..60).fold(start, |best, round| {
            let step = 0.03 * 0.8_f64.powi(round);
            let moves = [[step, 0.0], [-step, 0.0], [0.0, step], [0.0, -step]];
            let places = moves.map(|by| [0, 1].map(|axis| (best.1[axis] + by[axis]).clamp(0.0, 1.0)));
            places
                .into_iter()
                .map(|place| (error(place), place))
                .fold(best, |best, next| if next.0 > best.0 { next } else { best })
        })
    };
    assert!(starts.iter().all(|(error, _)| error.is_finite()));
    starts.iter().take(6).map(climb).fold(0.0, |worst, (error, _)| error.max(worst))
}

/// The worst error of a fit, forward or in reverse, against a transform.
fn worst(fit: &Fit, truth: &Transform, [west, south, east, north]: [f64; 4]) -> f64 {
    let image = |[across, along]: [f64; 2]| {
        let point = at(south + along * (north - south), west + across * (east - west));
        let (image, factors): (GridPoint, _) = truth.forward_with_factors(point).unwrap();
        (point, image, factors.scale)
    };
    let apart =
        |one: GridPoint, other: GridPoint| (one.easting - other.easting).hypot(one.northing - other.northing);
    let forward = climbed(|place| {
        let (point, image, scale) = image(place);
        let [x, y] = fit.forward([point.lat, point.lon]);
        apart(xy(x, y), image) / scale
    });
    let reverse = climbed(|place| {
        let (_, image, scale) = image(place);
        let ([lat, lon], back): (_, LatLon) =
            (fit.reverse([image.easting, image.northing]), truth.reverse(image).unwrap());
        apart(truth.forward(at(lat, lon)).unwrap(), truth.forward(back).unwrap()) / scale
    });
    forward.max(reverse)
}

#[test]
#[cfg(feature = "epsg")]
fn the_bound_is_within_twice_the_worst_error() {
    for (code, bounds) in [
        (32618, [-78.0, -80.0, -72.0, 84.0]),
        (27700, [-9.0, 49.75, 2.0, 61.0]),
        (2193, [166.37, -47.33, 178.63, -34.1]),
        (25833, [13.0, 52.3, 13.8, 52.7]),
    ] {
        let crs = tm::crs::Crs::from_epsg(code).unwrap();
        let grid = Grid::from(&crs);
        let truth =
            Transform::new(Coordinates::Geographic(grid.ellipsoid()), &[], Coordinates::Grid(grid)).unwrap();
        for tolerance in [1.0, 1e-3] {
            let region = Region::new(bounds[0], bounds[1], bounds[2], bounds[3]).unwrap();
            let fit = Fit::with(crs.grid(), region, tolerance, &Default::default()).unwrap();
            let ratio = fit.error() / worst(&fit, &truth, bounds);
            assert!((1.0..2.0).contains(&ratio), "{code}, {tolerance}: {ratio}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn no_search_finds_a_point_past_the_bound(
        (lat, lon, tall, wide) in (-75.0..70.0, -170.0..170.0_f64, 0.05..8.0_f64, 0.05..8.0_f64),
        translation in [-900.0..900.0, -900.0..900.0, -900.0..900.0],
        (rotation, scale, inverted) in ([-9.0..9.0, -9.0..9.0, -9.0..9.0], -30.0..30.0, any::<bool>()),
        (false_easting, is_single, power) in (0.0..4e7_f64, any::<bool>(), -5.0..0.0_f64),
    ) {
        let (bounds, meridian, false_easting) = ([lon, lat, lon + wide, lat + tall], lon.round(), false_easting.round());
        let mut grid = tm_model::Grid::new("Bessel1841".parse().unwrap());
        [grid.central_meridian, grid.false_easting] = [meridian, false_easting].map(|value| number::parse(&value.to_string()).unwrap());
        let mut helmert = tm_model::Helmert::default();
        (helmert.translation, helmert.rotation, helmert.scale) = (translation, rotation, scale);
        let mut options = Options::default();
        options.route = Some(Route::new(Start::Geographic("WGS84".parse().unwrap()), vec![HelmertStep { helmert, inverted }]));
        options.arithmetic = if is_single { Arithmetic::Single } else { Arithmetic::Double };
        let tolerance = if is_single { 0.06 * tall.max(wide) } else { 10_f64.powf(power) };
        let fit = Fit::with(&grid, Region::new(bounds[0], bounds[1], bounds[2], bounds[3]).unwrap(), tolerance, &options).unwrap();

        let shift = Helmert::position_vector(translation, rotation, scale);
        let rounded = Grid::new(Ellipsoid::BESSEL_1841).with_central_meridian(meridian).with_false_easting(false_easting);
        let shifts = [if inverted { shift.inverse() } else { shift }];
        let truth = Transform::new(Coordinates::Geographic(Ellipsoid::WGS84), &shifts, Coordinates::Grid(rounded)).unwrap();
        prop_assert!(worst(&fit, &truth, bounds) <= fit.error());
    }
}
