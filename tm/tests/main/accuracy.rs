//! The error budgets, on points made here, against the exact mapping in extended precision.

use tm::{DoubleDouble, Exact, LatLon, Projection, Real, Series, TransverseMercator, VectorLevel};

use crate::support::*;

const QUICK: usize = 3000;

fn utm_zone(count: usize) -> Vec<Truth> {
    let mut random = Random::new();
    Truth::of(WGS84_F, (0..count).map(|_| at(random.between(-80.0, 84.0), random.between(-3.0, 3.0))))
}

fn within(flattening: &str, metres: f64, count: usize) -> Vec<Truth> {
    let mut random = Random::new();
    // The radius of curvature at the pole keeps the whole strip inside the distance.
    let degrees = (metres / RADIUS * (1.0 - number::<f64>(flattening))).to_degrees();
    Truth::of(flattening, (0..count).map(|_| random.near_meridian(degrees)))
}

/// Hard points, mirrored into every octant.
fn whole_globe(flattening: &str, count: usize) -> Vec<Truth> {
    let mut random = Random::new();
    let points = (0..count).map(|_| {
        let LatLon { lat, lon } = random.hard(number(flattening));
        // The equator has one image only, so it is not mirrored.
        at(if lat > 0.0 { lat * random.sign() } else { lat }, lon * random.sign())
    });
    Truth::of(flattening, points)
}

/// Checks convergence and scale against §3 and §4 of the paper; `branch` is 1.5 for the exact mapping.
fn assert_factors(projection: &dyn Projection, truths: &[Truth], pole: f64, branch: f64) {
    for truth in truths {
        let point = truth.rounded().0;
        let branch_lon = 90.0 * (1.0 - (truth.flattening * (2.0 - truth.flattening)).sqrt());
        let near_branch = branch * (90.0 / point.lat.hypot(point.lon.abs() - branch_lon)).cbrt();
        let unit = 2_f64.powi(-50);
        let limits =
            [unit * (1.0 + pole * 90.0 / (90.0 - point.lat.abs()) + near_branch), unit * (1.0 + near_branch)];
        for (_, factors) in truth.errors(projection).unwrap() {
            let turn = (truth.factors.convergence - factors.convergence).to_f64().to_radians().abs();
            let stretch = (DoubleDouble::from(factors.scale) / truth.factors.scale - 1.0).to_f64().abs();
            assert!(
                turn <= limits[0] && stretch <= limits[1],
                "{point:?}: {turn:e}, {stretch:e} against {limits:?}"
            );
        }
    }
}

fn check_series(count: usize) {
    let (zone, strip) = (utm_zone(count), within(WGS84_F, 3900e3, count));
    for level in VectorLevel::available() {
        let sixth = Series::<6>::new(grid(WGS84_F)).unwrap().with_vector_level(level);
        let default: Series = Series::new(grid(WGS84_F)).unwrap().with_vector_level(level);
        assert_accurate(&format!("order 6, UTM zone, {level}"), &sixth, &zone, 1.5e-9);
        assert_accurate(&format!("order 8, 3900 km, {level}"), &default, &strip, 2.5e-9);
        assert_accurate(&format!("order 6, 3900 km, {level}"), &sixth, &strip, 5e-9);
        assert_factors(&sixth, &zone, 0.5, 0.0);
        assert_factors(&default, &strip, 0.5, 0.0);
    }
}

fn check_exact(flattening: &str, count: usize) {
    let truths = whole_globe(flattening, count);
    let (exact, globe) =
        (Exact::new(grid(flattening)).unwrap(), TransverseMercator::new(grid(flattening)).unwrap());
    for (name, projection) in [("exact", &exact as &dyn Projection), ("whole globe", &globe)] {
        assert_accurate(&format!("{name}, f = {flattening}"), projection, &truths, 5e-9);
        assert_factors(projection, &truths, 1.0, 1.5);
    }
}

#[test]
fn series_meets_its_budgets_at_every_level() {
    check_series(QUICK);
}

#[test]
fn exact_mapping_is_within_5_nm_for_every_flattening() {
    for flattening in [WGS84_F, "1/10", "1/30", "1e-3", "1e-5", "1e-7", "1e-9"] {
        check_exact(flattening, QUICK);
    }
}

#[test]
#[ignore = "projects 100,000 points for each budget in extended precision"]
fn budgets_hold_on_a_hundred_thousand_points() {
    check_series(100_000);
    for flattening in [WGS84_F, "1/10", "1e-9"] {
        check_exact(flattening, 100_000);
    }
}

#[test]
fn high_orders_pay_off() {
    let order_20 = Series::with_order(grid(WGS84_F), 20).unwrap();
    assert_accurate("order 20, 8500 km", &order_20, &within(WGS84_F, 8500e3, QUICK), 10e-9);
    let mut random = Random::new();
    let zone =
        Truth::of("1/10", (0..QUICK).map(|_| at(random.between(-90.0, 90.0), random.between(-3.0, 3.0))));
    assert_accurate("order 30, f = 1/10", &Series::with_order(grid("1/10"), 30).unwrap(), &zone, 10e-9);
}

#[test]
fn round_off_stays_within_what_the_analysis_allows() {
    use tm_model::Float;
    use tm_series::truncation::Analysis;
    let allowance = Analysis::new(&"WGS84".parse().unwrap(), Float::Double).round_off();
    for (flattening, metres) in [(WGS84_F, 8500e3), ("1/170", 7500e3), ("1/50", 5000e3)] {
        let series = Series::with_order(grid(flattening), 30).unwrap();
        assert_accurate(
            &format!("order 30, f = {flattening}"),
            &series,
            &within(flattening, metres, QUICK),
            allowance,
        );
    }
}

#[test]
fn far_side_is_accurate() {
    let mut random = Random::new();
    let points =
        (0..QUICK).map(|_| at(random.between(-90.0, 90.0), random.sign() * random.between(90.0, 180.0)));
    let truths = Truth::of(WGS84_F, points);
    assert_accurate("exact, far side", &Exact::new(grid(WGS84_F)).unwrap(), &truths, 5e-9);
    assert_accurate("whole globe, far side", &TransverseMercator::new(grid(WGS84_F)).unwrap(), &truths, 5e-9);
}

#[test]
fn extended_domain_is_accurate_far_to_the_south() {
    for (flattening, south) in [(WGS84_F, 60.0), ("1/10", 80.0), ("1e-9", 0.01)] {
        let reference = Exact::<DoubleDouble>::new(precise_grid(flattening)).unwrap().with_extended_domain();
        let (mut random, f) = (Random::new(), number::<f64>(flattening));
        let width = 90.0 * (f * (2.0 - f)).sqrt() * (1.0 - 1e-9);
        let points = (0..QUICK)
            .map(|_| at(-south * random.between(0.0, 1.0).powi(3), 90.0 - random.between(0.0, width)));
        let truths: Vec<Truth> = points.map(|point| Truth::from(&reference, f, point)).collect();
        let exact = Exact::new(grid(flattening)).unwrap().with_extended_domain();
        assert_accurate(&format!("extended domain, f = {flattening}"), &exact, &truths, 5e-9);
    }
}

#[test]
fn newton_converges_on_very_flat_and_very_round_bodies() {
    for (flattening, limit) in [("1/3", 2e-8), ("1/2", 5e-8), ("0.9", 5e-6), ("1e-15", 5e-9)] {
        let exact = Exact::new(grid(flattening)).unwrap();
        assert_accurate(&format!("exact, f = {flattening}"), &exact, &whole_globe(flattening, QUICK), limit);
    }
}

#[test]
fn sphere_matches_its_closed_form() {
    let (mut random, sphere) = (Random::new(), grid("0").with_scale(1.0));
    let methods: [&dyn Projection; 3] = [
        &Series::<1>::new(sphere).unwrap(),
        &Exact::new(sphere).unwrap(),
        &TransverseMercator::new(sphere).unwrap(),
    ];
    for _ in 0..QUICK {
        let point = at(random.between(-90.0, 90.0), random.between(-180.0, 180.0));
        let (lat, lon) = (point.lat.to_radians(), point.lon.to_radians());
        let scale = 1.0 / lat.sin().hypot(lat.cos() * lon.cos());
        let image = xy(
            RADIUS * (lat.cos() * lon.sin() * scale).asinh(),
            RADIUS * lat.sin().atan2(lat.cos() * lon.cos()),
        );
        for method in methods {
            let (found, factors) = method.forward_with_factors(point).unwrap();
            assert_near(
                (found.easting - image.easting).hypot(found.northing - image.northing),
                0.0,
                1e-8 * scale,
            );
            assert_near(factors.scale, scale, 2e-15 * scale * scale);
            assert_near(method.reverse(image).unwrap().lat, point.lat, 1e-13);
        }
    }
}

#[cfg(all(feature = "arbitrary", feature = "extended"))]
#[test]
fn extended_precision_is_within_a_hundredth_of_a_picometre() {
    use tm::{BigFloat, ExtendedSeries, GridPoint};
    let reference = Exact::<BigFloat>::new(precise_grid(WGS84_F)).unwrap();
    let exact = Exact::<DoubleDouble>::new(precise_grid(WGS84_F)).unwrap();
    let series = ExtendedSeries::new(precise_grid(WGS84_F), 12).unwrap();
    let cases = [
        (&exact as &dyn Projection<DoubleDouble>, whole_globe(WGS84_F, 100)),
        (&series, within(WGS84_F, 3900e3, 100)),
    ];
    for (method, truths) in cases {
        for mut truth in truths {
            let big = |value: DoubleDouble| number::<BigFloat>("0") + value.to_f64();
            let image =
                reference.forward(LatLon { lat: big(truth.point.lat), lon: big(truth.point.lon) }).unwrap();
            let narrow = |value: BigFloat| number(&format!("{value:.40}"));
            truth.image = GridPoint { easting: narrow(image.easting), northing: narrow(image.northing) };
            assert_near(truth.mismatch(truth.point, method.forward(truth.point).unwrap()), 0.0, 1e-14);
            assert_near(truth.mismatch(method.reverse(truth.image).unwrap(), truth.image), 0.0, 1e-14);
        }
    }
}

#[test]
fn the_kernel_near_the_meridian_meets_its_budgets_on_each_usual_ellipsoid() {
    // Airy's, Bessel's, Clarke's of 1866, the International, and the ends of the kernel's range.
    for flattening in [WGS84_F, "1/299.3249646", "1/299.1528128", "1/294.9786982", "1/297", "1/286", "1e-5"] {
        let mut random = Random::new();
        let truths = Truth::of(
            flattening,
            (0..QUICK).map(|_| at(random.between(-80.0, 84.0), random.between(-3.5, 3.5))),
        );
        for level in VectorLevel::available() {
            let projection = TransverseMercator::new(grid(flattening)).unwrap().with_vector_level(level);
            assert_accurate(&format!("f = {flattening}, {level}"), &projection, &truths, 1.5e-9);
            assert_factors(&projection, &truths, 0.5, 0.0);
        }
    }
}

#[test]
#[cfg(target_arch = "aarch64")]
fn neon_is_in_use() {
    assert_eq!(VectorLevel::best().to_string(), "NEON");
}
