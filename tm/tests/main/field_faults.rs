//! Faults that other libraries have shipped, with the right answers.

use tm::{Ellipsoid, Error, Exact, Grid, Hemisphere, Projection, Series, TransverseMercator, Zone};

use crate::support::*;

const WGS84: Grid = Grid::new(Ellipsoid::WGS84);

fn methods(grid: Grid) -> [Box<dyn Projection>; 3] {
    [
        Box::new(Series::<6>::new(grid).unwrap()),
        Box::new(Exact::new(grid).unwrap()),
        Box::new(TransverseMercator::new(grid).unwrap()),
    ]
}

#[test]
fn a_diverged_series_is_an_error() {
    for order in 1..=tm::MAX_ORDER {
        assert!(matches!(
            Series::with_order(WGS84, order).unwrap().forward(at(1.0, 86.0)),
            Err(Error::BeyondSeries { .. })
        ));
    }
    for method in &methods(WGS84)[1..] {
        let point = method.forward(at(1.0, 86.0)).unwrap();
        assert_near(point.easting, 21_945_906.165, 1e-3);
        assert_near(point.northing, 3_787_100.686, 1e-3);
    }
}

#[test]
fn the_pole_has_a_convergence_and_a_scale() {
    for method in methods(WGS84) {
        let (point, factors) = method.forward_with_factors(at(90.0, 75.0)).unwrap();
        assert_eq!(point.easting, 0.0);
        assert_near(point.northing, 10_001_965.729_313, 1e-6);
        assert_near(factors.convergence, 75.0, 1e-13);
        assert_near(factors.scale, 1.0, 1e-15);
        let (back, factors) = method.reverse_with_factors(point).unwrap();
        assert_near(back.lat, 90.0, 2e-14);
        assert_near(factors.scale, 1.0, 1e-15);
    }
}

#[test]
fn the_far_side_of_the_globe() {
    for method in &methods(WGS84)[1..] {
        let (point, factors) = method.forward_with_factors(at(-10.0, 100.0)).unwrap();
        assert_near(point.easting, 13_315_246.857_186, 1e-6);
        assert_near(point.northing, -14_801_410.929_437, 1e-6);
        assert_near(factors.convergence, -132.514_136_501, 1e-9);
    }
}

#[test]
fn huge_and_non_finite_input_is_an_error() {
    for bad in [f64::NAN, f64::INFINITY, -1e200] {
        for method in methods(WGS84) {
            assert!(method.reverse(xy(bad, 0.0)).is_err() && method.reverse(xy(0.0, bad)).is_err());
            assert!(matches!(method.forward(at(bad, 0.0)), Err(Error::Latitude(_))));
            assert!(matches!(method.forward(at(0.0, bad)), Err(Error::Longitude(_))));
        }
        for grid in [
            WGS84.with_central_meridian(bad),
            WGS84.with_scale(bad),
            WGS84.with_unit(bad),
            WGS84.with_false_easting(bad),
        ] {
            assert!(Series::<6>::new(grid).is_err() && Exact::new(grid).is_err());
        }
        assert!(Ellipsoid::new(bad, 0.0).is_err() && Ellipsoid::new(1.0, bad).is_err());
    }
}

#[test]
fn a_sphere_keeps_its_hemisphere_and_its_equator() {
    let sphere = Grid::new(Ellipsoid::new(RADIUS, 0.0).unwrap());
    for method in methods(sphere.with_origin(at(32.0, -117.0))) {
        assert_near(method.reverse(xy(0.0, -0.01)).unwrap().lat, 32.0 - (0.01 / RADIUS).to_degrees(), 2e-14);
    }
    for method in methods(sphere) {
        assert_eq!(method.forward(at(0.0, -4.0)).unwrap().northing, 0.0);
    }
}

#[test]
fn a_prolate_body_has_its_own_meridian_arc() {
    let (f, steps) = (-1.0 / 50.0, 2000);
    let prolate = Grid::new(Ellipsoid::new(RADIUS, f).unwrap());
    let series = Series::<12>::new(prolate).unwrap();
    let (e2, step) = (f * (2.0 - f), 45_f64.to_radians() / f64::from(steps));
    let curvature =
        |i: u32| RADIUS * (1.0 - e2) / (1.0 - e2 * (f64::from(i) * step / 2.0).sin().powi(2)).powf(1.5);
    let simpson: f64 = (0..steps)
        .map(|i| (curvature(2 * i) + 4.0 * curvature(2 * i + 1) + curvature(2 * i + 2)) * step / 6.0)
        .sum();
    let point = series.forward(at(45.0, 0.0)).unwrap();
    assert_near(point.northing, simpson, 5e-8);
    assert_near(series.reverse(point).unwrap().lat, 45.0, 2e-14);
    assert!(Exact::new(prolate).unwrap_err().to_string().contains("use the series"));
}

#[test]
fn round_trips_do_not_drift() {
    for method in methods(Zone::new(33, Hemisphere::North).unwrap().grid(Ellipsoid::WGS84)) {
        let end =
            (0..10).fold(at(70.0, 31.0), |point, _| method.reverse(method.forward(point).unwrap()).unwrap());
        assert_near(end.lat, 70.0, 5e-14);
        assert_near(end.lon, 31.0, 15e-14);
    }
}

#[test]
fn units_and_axes_leave_the_scale_alone() {
    let foot = 1200.0 / 3937.0;
    let changed =
        WGS84.with_unit(foot).south_orientated().with_false_easting(100.0).with_false_northing(200.0);
    for (plain, changed) in methods(WGS84).iter().zip(methods(changed)) {
        let (metres, factors) = plain.forward_with_factors(at(-25.0, 2.0)).unwrap();
        let (feet, same) = changed.forward_with_factors(at(-25.0, 2.0)).unwrap();
        assert_near(feet.easting, 100.0 - metres.easting / foot, 1e-8);
        assert_near(feet.northing, 200.0 - metres.northing / foot, 1e-8);
        assert_near(same.scale, factors.scale, 1e-15);
        assert_near(changed.reverse(feet).unwrap().lat, -25.0, 2e-14);
    }
}
