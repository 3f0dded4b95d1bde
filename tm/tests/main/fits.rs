//! Fits against the exact mapping: the macro's, and the generator's over seeded requests.

use proptest::prelude::*;
use tm::{Ellipsoid, Error, Exact, Grid, LatLon, Projection, Series, VectorLevel, Zone};
use tm_fit::{Arithmetic, Fit, MAX_TERMS, Options};
use tm_model::{Float, Rational, Region};

use crate::support::*;

mod zone {
    tm::fit!(crs = "+proj=utm +zone=18 +datum=WGS84", bounds = [-78, -80, -72, 84], tolerance = "1 mm");
}
mod fiji {
    tm::fit!(
        crs = "+proj=tmerc +lat_0=-17 +lon_0=178.75 +x_0=2e6 +axis=wsu +units=ft",
        bounds = [176.8, -20.8, -178.1, -12.4],
        tolerance = 1e-6
    );
}
mod flat {
    tm::fit!(crs = "+proj=tmerc +a=6e6 +f=0.25", bounds = [2, 10, 9, 50], tolerance = "1 cm");
}

/// The corners, points on the edges, and points within.
fn points([west, south, east, north]: [f64; 4], count: usize) -> Vec<LatLon> {
    let (mut random, width) = (Random::new(), (east - west).rem_euclid(360.0));
    let mut along = |low: f64, span: f64, high: f64| match random.between(0.0, 4.0) as u8 {
        0 => low,
        1 => high,
        _ => low + span * random.between(0.0, 0.999_999),
    };
    (0..count).map(|_| at(along(south, north - south, north), along(west, width, east))).collect()
}

/// A pair of functions over a grid whose unit is `metres` long.
struct Subject<'a> {
    truth: &'a dyn Projection,
    metres: f64,
    bound: f64,
    forward: &'a dyn Fn(LatLon) -> Option<tm::GridPoint>,
    reverse: &'a dyn Fn(tm::GridPoint) -> Option<LatLon>,
}

impl Subject<'_> {
    /// Returns the worst error as a share of the bound. The truth's own 5 nm count against the fit.
    fn check(&self, bounds: [f64; 4], count: usize) -> f64 {
        let (mut worst, mut random) = (0_f64, Random::new());
        for point in points(bounds, count) {
            let (image, factors) = self.truth.forward_with_factors(point).unwrap();
            let per_metre = factors.scale / self.metres;
            let apart = |one: tm::GridPoint, other: tm::GridPoint| {
                (one.easting - other.easting).hypot(one.northing - other.northing) / per_metre
            };
            let miss =
                |given| (self.reverse)(given).map(|back| apart(self.truth.forward(back).unwrap(), given));
            let there = (self.forward)(point).unwrap_or_else(|| panic!("{point:?}"));
            let accepted = |given| miss(given).unwrap_or_else(|| panic!("{given:?}, from {point:?}"));
            // A point just outside may be refused, but not answered wrongly.
            let mut nudge = || random.between(-3.0, 3.0) * self.bound * per_metre;
            let beside = miss(xy(image.easting + nudge(), image.northing + nudge())).unwrap_or(0.0);
            worst = [apart(there, image), accepted(image), accepted(there), beside]
                .into_iter()
                .fold(worst, f64::max);
            assert!((self.reverse)(there).and_then(self.forward).is_some(), "{point:?}");
        }
        assert!(worst <= self.bound, "{worst} passes {}", self.bound);
        worst / self.bound
    }
}

fn check_macro(projection: &dyn Projection, grid: Grid, metres: f64, bound: f64, bounds: [f64; 4]) {
    let (forward, reverse) = (|point| projection.forward(point).ok(), |point| projection.reverse(point).ok());
    let share =
        Subject { truth: &Exact::new(grid).unwrap(), metres, bound, forward: &forward, reverse: &reverse }
            .check(bounds, 4000);
    assert!(share > 0.2, "{share}");
}

#[test]
fn the_macro_meets_its_bound_at_every_level() {
    let utm = Zone::from_epsg(32618).unwrap().grid(Ellipsoid::WGS84);
    assert_eq!(zone::PROJECTION.grid(), utm);
    assert!(zone::TERMS.iter().all(|&terms| terms <= 45) && zone::ERROR_M <= 1e-3);
    for level in VectorLevel::available() {
        check_macro(&zone::PROJECTION.with_vector_level(level), utm, 1.0, zone::ERROR_M, zone::BOUNDS);
        check_macro(
            &fiji::PROJECTION.with_vector_level(level),
            fiji::PROJECTION.grid(),
            0.3048,
            fiji::ERROR_M,
            fiji::BOUNDS,
        );
        check_macro(
            &flat::PROJECTION.with_vector_level(level),
            flat::PROJECTION.grid(),
            1.0,
            flat::ERROR_M,
            flat::BOUNDS,
        );
    }
}

#[test]
fn nothing_is_extrapolated() {
    // The edge has a slack of about twice the bound, on the shortest parallel.
    for point in [at(84.000_000_03, -75.0), at(0.0, -78.000_000_3), at(-80.1, -75.0), at(0.0, 105.0)] {
        assert_eq!(zone::PROJECTION.forward(point), Err(Error::OutsideRegion));
    }
    assert_eq!(zone::PROJECTION.forward(at(91.0, -75.0)), Err(Error::Latitude(91.0)));
    assert_eq!(zone::PROJECTION.forward(at(40.0, 286.0)), zone::PROJECTION.forward(at(40.0, -74.0)));
    let exact = Exact::new(zone::PROJECTION.grid()).unwrap();
    let outside = [
        at(84.001, -75.0),
        at(-81.0, -75.0),
        at(83.0, -71.999),
        at(0.0, -78.000_001),
        at(90.0, 0.0),
        at(60.0, 105.0),
    ];
    let wild = [xy(1e300, 0.0), xy(5e5, f64::INFINITY), xy(f64::NAN, 0.0), xy(5e5, -3e7)];
    for point in outside.map(|point| exact.forward(point).unwrap()).into_iter().chain(wild) {
        assert_eq!(zone::PROJECTION.reverse(point), Err(Error::OutsideRegion), "{point:?}");
    }
}

#[test]
fn batches_give_the_bits_of_single_points_and_true_factors() {
    fn check(projection: &dyn Projection, grid: Grid, bounds: [f64; 4]) {
        let mut given = points(bounds, 301);
        given[200] = at(89.0, 0.0);
        let mut pairs: Vec<[f64; 2]> = given.iter().map(|point| [point.lat, point.lon]).collect();
        let (mut bare, mut factors) = (pairs.clone(), vec![tm::Factors::default(); pairs.len()]);
        assert_eq!(projection.forward_pairs(&mut bare, tm::AxisOrder::LatLon, None), Ok(1));
        assert_eq!(projection.forward_pairs(&mut pairs, tm::AxisOrder::LatLon, Some(&mut factors)), Ok(1));
        assert!(factors[200].scale.is_nan() && pairs[200][1].is_nan());
        for index in (0..given.len()).filter(|&index| index != 200) {
            let (single, truth) = (
                projection.forward(given[index]).unwrap(),
                Exact::new(grid).unwrap().forward_with_factors(given[index]).unwrap().1,
            );
            assert_eq!([pairs[index], bare[index]], [[single.easting, single.northing]; 2]);
            assert_near(factors[index].convergence, truth.convergence, 1e-10);
            assert_near(factors[index].scale, truth.scale, 1e-12);
        }
    }
    check(&zone::PROJECTION, zone::PROJECTION.grid(), zone::BOUNDS);
    check(&flat::PROJECTION, flat::PROJECTION.grid(), flat::BOUNDS);
}

fn exact(value: f64) -> Rational {
    tm_model::number::parse(&value.to_string()).unwrap()
}

fn fit_and_check(
    flattening: f64,
    origin: LatLon,
    bounds: [f64; 4],
    tolerance: f64,
    float: Float,
) -> Result<Fit, String> {
    let mut exact_grid =
        tm_model::Grid::new(tm_model::Ellipsoid::new(exact(RADIUS), exact(flattening)).unwrap());
    (exact_grid.origin_latitude, exact_grid.central_meridian) = (exact(origin.lat), exact(origin.lon));
    (exact_grid.scale, exact_grid.false_easting) = (exact(0.9996), exact(4e5));
    let mut options = Options::default();
    options.arithmetic = if float == Float::Single { Arithmetic::Single } else { Arithmetic::Double };
    let region = Region::new(bounds[0], bounds[1], bounds[2], bounds[3]).unwrap();
    let fit = Fit::with(&exact_grid, region, tolerance, &options)
        .map_err(|refusal| tm_model::Refusal::worded(&refusal, &tm_model::Library))?;
    assert!(fit.error() <= tolerance && fit.terms().iter().all(|&terms| terms <= MAX_TERMS));
    let grid = Grid::new(Ellipsoid::new(RADIUS, flattening).unwrap())
        .with_origin(origin)
        .with_scale(0.9996)
        .with_false_easting(4e5);
    let truth: Box<dyn Projection> = if flattening < 0.0 {
        Box::new(Series::<30>::new(grid).unwrap())
    } else {
        Box::new(Exact::new(grid).unwrap())
    };
    let found = |pair: [f64; 2]| Some(pair).filter(|pair| !pair[0].is_nan());
    let forward = |point: LatLon| found(fit.forward([point.lat, point.lon])).map(|[x, y]| xy(x, y));
    let reverse = |point: tm::GridPoint| {
        found(fit.reverse([point.easting, point.northing])).map(|[lat, lon]| at(lat, lon))
    };
    Subject { truth: &*truth, metres: 1.0, bound: fit.error(), forward: &forward, reverse: &reverse }
        .check(bounds, 150);
    Ok(fit)
}

/// A meridian and an origin, and a box near them. Either may lie across the antimeridian.
fn requests(widest: f64) -> impl Strategy<Value = (LatLon, [f64; 4])> {
    let meridian = prop_oneof![Just(0.0), Just(177.0), Just(-180.0), -180.0..180.0];
    (meridian, -84.0..84.0, -2.0..2.2_f64, -2.0..1.0_f64, prop_oneof![Just(0.0), -1.0..1.0]).prop_map(
        move |(meridian, lat, tall, wide, aside): (f64, f64, _, _, f64)| {
            let (tall, wide, short) =
                (10_f64.powf(tall), widest * 10_f64.powf(wide - 1.0), |x: f64| (x * 1e3).round() / 1e3);
            let lon = |east: f64| short((meridian + aside * widest + east + 540.0) % 360.0 - 180.0);
            (
                at(short(lat), short(meridian)),
                [lon(-wide), short((lat - tall).max(-85.0)), lon(wide), short((lat + tall).min(85.0))],
            )
        },
    )
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_bound_holds_on_any_body(
        (origin, bounds) in requests(8.0),
        flattening in prop_oneof![3 => Just(0.003_352_8), 1 => prop::sample::select(vec![0.0, 0.005_886, 0.1, -0.02])],
        power in prop_oneof![Just(-6.0), -6.0..3.0_f64],
    ) {
        // The widest of these regions pass a micrometre in round-off, and must then meet what they offer.
        if let Err(error) = fit_and_check(flattening, origin, bounds, 10_f64.powf(power).max(1e-6), Float::Double) {
            let message = error.to_string();
            let offer = message.split_once("it can meet ").and_then(|(_, rest)| tm_model::length::parse(rest.split(';').next()?).ok());
            prop_assert!(offer.is_some_and(|offer| offer <= 1e-5), "{message}");
            fit_and_check(flattening, origin, bounds, offer.unwrap(), Float::Double).unwrap();
        }
    }

    #[test]
    fn single_precision_reaches_half_a_millionth_of_the_greatest_offset((origin, bounds) in requests(4.0)) {
        let grid = Exact::new(Grid::new(Ellipsoid::WGS84).with_origin(origin)).unwrap();
        let images: Vec<_> = points(bounds, 200).into_iter().map(|point| grid.forward(point).unwrap()).collect();
        let extent = |axis: fn(&tm::GridPoint) -> f64| images.iter().map(axis).fold(f64::MIN, f64::max) - images.iter().map(axis).fold(f64::MAX, f64::min);
        let offset = extent(|image| image.easting).hypot(extent(|image| image.northing)) / 2.0;
        let fit = fit_and_check(0.003_352_8, origin, bounds, 5e-7 * offset, Float::Single);
        prop_assert!(fit.is_ok(), "{fit:?}");
    }
}

#[test]
fn very_flat_bodies_and_degenerate_regions_are_fitted() {
    fit_and_check(0.5, at(0.0, 0.0), [-3.0, 10.0, 5.0, 50.0], 1e-3, Float::Double).unwrap();
    fit_and_check(0.9, at(40.0, 0.0), [1.0, 40.0, 1.01, 42.0], 1e-2, Float::Double).unwrap();
    fit_and_check(0.003, at(0.0, 9.0), [10.0, 50.0, 10.0, 50.0], 1e-3, Float::Double).unwrap();
    fit_and_check(0.003, at(0.0, 9.0), [6.0, 80.0, 12.0, 89.9], 1e5, Float::Double).unwrap();
}

#[test]
fn a_refusal_says_what_can_be_met() {
    for (bounds, tolerance, float, cause) in [
        (
            [-3.0, 0.0, 3.0, 90.0],
            1e-3,
            Float::Double,
            "pole, where the longitude is no polynomial; the bounds -3,0,3,88 can meet 1 mm",
        ),
        ([-85.0, -60.0, 85.0, 60.0], 1e-3, Float::Double, "the bounds -45,-60,45,60 can meet 1 mm"),
        ([-3.0, 0.0, 3.0, 60.0], 1e-9, Float::Double, "it can meet 1 µm"),
        ([-3.0, 0.0, 3.0, 60.0], 1e-3, Float::Single, "single precision"),
    ] {
        let message =
            fit_and_check(0.003_352_8, at(0.0, 0.0), bounds, tolerance, float).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
