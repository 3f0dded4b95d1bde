//! The truncation analysis against the true error, and the runtime's domain against both.
#![cfg(all(feature = "extended", feature = "arbitrary"))]

use tm::{
    BigFloat, DoubleDouble, Exact, ExtendedSeries, Factors, GridPoint, LatLon, Projection, Real, Series,
};
use tm_model::{Ellipsoid, Float, number::parse};
use tm_series::truncation::Analysis;

use crate::support::*;

const MARS_F: &str = "19990/3396190";

fn analysis(flattening: &str) -> Analysis {
    Analysis::new(
        &Ellipsoid::new(parse("6378137").unwrap(), parse(flattening).unwrap()).unwrap(),
        Float::Extended,
    )
}

/// Points at `distance` from the meridian, and on it: the error is greatest on the edge of a region.
fn edge(analysis: &Analysis, distance: f64, count: usize) -> Vec<LatLon> {
    let point = |step: usize| {
        let foot = (90.0 * step as f64 / count as f64).to_radians();
        let along = |arc: f64| {
            at(
                (foot.sin() * arc.cos()).asin().to_degrees(),
                arc.sin().atan2(foot.cos() * arc.cos()).to_degrees().min(90.0),
            )
        };
        let mut arc = distance / RADIUS;
        for _ in 0..6 {
            let LatLon { lat, lon } = along(arc);
            arc *= distance / analysis.farthest([lat; 2], [lon; 2]).unwrap();
        }
        [along(arc), along(0.0)]
    };
    (0..=count).flat_map(point).collect()
}

/// The exact mapping in arbitrary precision. A prolate body has none, and gets the series of order 30.
fn truths(flattening: &str, points: Vec<LatLon>) -> Vec<Truth> {
    let Ok(exact) = Exact::<BigFloat>::new(precise_grid(flattening)) else {
        let reference = ExtendedSeries::new(precise_grid(flattening), 30).unwrap();
        return points.into_iter().map(|point| Truth::from(&reference, number(flattening), point)).collect();
    };
    let (zero, narrow) =
        (number::<BigFloat>("0"), |value: BigFloat| number::<DoubleDouble>(&format!("{value:.40}")));
    let truth = |LatLon { lat, lon }: LatLon| {
        let (image, factors) =
            exact.forward_with_factors(LatLon { lat: zero + lat, lon: zero + lon }).unwrap();
        Truth {
            point: LatLon { lat: lat.into(), lon: lon.into() },
            image: GridPoint { easting: narrow(image.easting), northing: narrow(image.northing) },
            factors: Factors { convergence: narrow(factors.convergence), scale: narrow(factors.scale) },
            flattening: number(flattening),
        }
    };
    points.into_iter().map(truth).collect()
}

#[test]
fn analysis_is_above_the_true_error_by_a_tenth_at_most() {
    let cases = [
        (MARS_F, 350e3),
        (MARS_F, 4000e3),
        (MARS_F, 7000e3),
        ("1/10", 350e3),
        ("1/10", 2000e3),
        ("-1/50", 3000e3),
    ];
    for (flattening, distance) in cases {
        let analysis = analysis(flattening);
        let truths = truths(flattening, edge(&analysis, distance, 120));
        for order in [2, 3, 4, 6, 8, 10] {
            let series = ExtendedSeries::new(precise_grid(flattening), order)
                .unwrap()
                .with_error_limit(f64::INFINITY)
                .unwrap();
            let mut worst = [0_f64; 3];
            for truth in &truths {
                let (image, factors) = series.forward_with_factors(truth.point).unwrap();
                let position = truth
                    .mismatch(truth.point, image)
                    .max(truth.mismatch(series.reverse(truth.image).unwrap(), truth.image));
                let turn = (factors.convergence - truth.factors.convergence).to_f64();
                let errors = [position, turn, (factors.scale / truth.factors.scale - 1.0).to_f64()];
                worst = [0, 1, 2].map(|i| worst[i].max(errors[i].abs()));
            }
            let bound = analysis.truncation(order, distance).unwrap();
            let ratios = [bound.position / worst[0], bound.convergence / worst[1], bound.scale / worst[2]];
            let case = format!("f = {flattening}, order {order}, {distance} m: {ratios:?}");
            assert!((1.0..=1.1).contains(&ratios[0]) && ratios[1] >= 1.0 && ratios[2] >= 1.0, "{case}");
        }
    }
}

/// The least distance at which the series refuses a point, along the equator or down from the pole.
fn width(series: &dyn Projection, flattening: &str) -> f64 {
    let along = |point: fn(f64) -> LatLon| {
        let (mut inside, mut outside) = (0.0, 90.0);
        for _ in 0..30 {
            let arc = f64::midpoint(inside, outside);
            *if series.forward(point(arc)).is_ok() { &mut inside } else { &mut outside } = arc;
        }
        analysis(flattening).farthest([point(inside).lat; 2], [point(inside).lon; 2]).unwrap()
    };
    along(|arc| at(0.0, arc)).min(along(|arc| at(90.0 - arc, 90.0)))
}

#[test]
fn runtime_domain_agrees_with_the_analysis() {
    for (flattening, orders) in [
        (WGS84_F, &[1, 2, 3, 4, 6, 8, 12, 20, 30][..]),
        (MARS_F, &[4, 8, 16]),
        ("1/10", &[8, 16]),
        ("-1/50", &[6, 12]),
    ] {
        for &order in orders {
            let series = Series::with_order(grid(flattening), order).unwrap();
            let width = width(&series, flattening);
            let error = analysis(flattening).truncation(order, width).unwrap().position;
            let (limit, case) =
                (series.error_limit(), format!("f = {flattening}, order {order}: {error} at {width}"));
            // The analysis may be a tenth above the true error, which the runtime holds to its limit.
            assert!(error <= 1.1 * limit, "{case}");
            // Nor does the runtime give much away. At high orders the error is steep, so distance tells.
            assert!(
                error >= limit / 4.0 || width >= 0.98 * analysis(flattening).reach(order, limit).unwrap(),
                "{case}"
            );
        }
    }
}

#[test]
fn no_accepted_point_is_beyond_the_limit() {
    for flattening in [WGS84_F, "1/10"] {
        let mut random = Random::new();
        let truths = Truth::of(
            flattening,
            (0..3000).map(|_| {
                at(random.between(0.0, 90.0).min(random.between(0.0, 90.0)), random.between(0.0, 180.0))
            }),
        );
        for order in [1, 2, 3, 6, 12, 30] {
            let series = Series::with_order(grid(flattening), order).unwrap();
            let errors: Vec<_> = truths.iter().filter_map(|truth| truth.errors(&series).ok()).collect();
            assert!((300..3000).contains(&errors.len()), "order {order}: {}", errors.len());
            assert!(
                errors.iter().flatten().all(|(error, _)| *error <= series.error_limit()),
                "f = {flattening}, order {order}"
            );
        }
    }
}

/// The error is greatest on the edge, so each point is moved there first: on both sides of the globe.
#[test]
fn the_edge_of_the_domain_is_within_the_limit() {
    for (flattening, order) in
        [(WGS84_F, 1), (WGS84_F, 2), (WGS84_F, 6), ("1/10", 1), ("1/10", 3), (MARS_F, 12)]
    {
        let usual = Series::with_order(grid(flattening), order).unwrap();
        // At a low order, the second is hardly more than the error on the meridian.
        let narrow = usual.with_error_limit(usual.error_limit() / 9.9).unwrap();
        for series in [usual, narrow] {
            let on_edge = |step: u32| {
                let (foot, mut inside, mut outside) = (f64::from(step).to_radians() * 1.5, 0.0, 1.57);
                let point = |arc: f64| {
                    let (lat, lon) =
                        ((foot.sin() * arc.cos()).asin(), arc.sin().atan2(foot.cos() * arc.cos()));
                    at(lat.to_degrees(), lon.to_degrees())
                };
                for _ in 0..30 {
                    let arc = f64::midpoint(inside, outside);
                    *if series.forward(point(arc)).is_ok() { &mut inside } else { &mut outside } = arc;
                }
                point(inside)
            };
            let truths = Truth::of(flattening, (0..120).map(on_edge));
            let errors = truths.iter().filter_map(|truth| truth.errors(&series).ok()).flatten();
            let share = errors.map(|(error, _)| error).fold(0.0, f64::max) / series.error_limit();
            assert!((0.1..=1.0).contains(&share), "f = {flattening}, order {order}: {share}");
        }
    }
}

#[test]
fn a_caller_can_move_the_limit() {
    let series = Series::<6>::new(grid(WGS84_F)).unwrap();
    assert_eq!(series.error_limit(), 1e-3);
    let widths = [1e-6, 1e-3, 1.0].map(|limit| width(&series.with_error_limit(limit).unwrap(), WGS84_F));
    assert!(widths[0] < widths[1] && widths[1] == width(&series, WGS84_F) && widths[1] < widths[2]);
    assert!([0.0, -1.0, f64::NAN].iter().all(|&limit| series.with_error_limit(limit).is_err()));
    assert!(series.with_error_limit(f64::INFINITY).unwrap().forward(at(1.0, 86.0)).is_err());
}
