use tm_model::{Ellipsoid, Float};
use tm_series::truncation::Analysis;

use crate::exact;
use tm_model::Refusal;

fn wgs84() -> Analysis {
    Analysis::new(&"WGS84".parse().unwrap(), Float::Double)
}

#[test]
fn figures_of_the_paper() {
    for (order, km, low, high) in
        [(4, 1000.0, 0.305e-6, 0.32e-6), (4, 6000.0, 0.9e-3, 1.2e-3), (6, 7600.0, 0.5e-3, 1.1e-3)]
    {
        let error = wgs84().truncation(order, km * 1e3).unwrap().position;
        assert!((low..high).contains(&error), "order {order}, {km} km: {error}");
    }
}

#[test]
#[ignore = "reads ../shared"]
fn bound_is_within_a_tenth_of_every_shared_row() {
    let text = std::fs::read_to_string(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../../shared/reference/truncation-wgs84.csv"
    ))
    .unwrap();
    assert!(text.lines().count() > 50);
    for line in text.lines().skip(1) {
        let row: Vec<f64> = line.split(',').map(|field| field.parse().unwrap()).collect();
        let bound = wgs84()
            .truncation(row[0] as usize, row[1] * 1e3)
            .unwrap_or_else(|error| panic!("{line}: {error}"));
        // The rows leave out the points past the pole, where order 1 has its worst error.
        let truth = if row[..2] == [1.0, 1000.0] { 14.26 } else { row[2] };
        assert!(bound.is_proved && (1.0..=1.1).contains(&(bound.position / truth)), "{line}: {bound:?}");
    }
}

#[test]
fn order_distance_and_tolerance_agree() {
    for (order, tolerance) in [(2, 0.1), (3, 1e-3), (6, 5e-9), (12, 1e-6), (30, 1e-3)] {
        let reach = wgs84().reach(order, tolerance).unwrap();
        assert_eq!(wgs84().lowest_order(reach, tolerance), Ok(order));
        assert_ne!(wgs84().lowest_order(reach * 1.002, tolerance), Ok(order));
    }
}

#[test]
fn unreachable_requests_name_the_remedy() {
    let message = |result: Result<usize, tm_series::Error>| match result {
        Err(error) if error.is_unreachable() => error.to_string(),
        other => panic!("{other:?}"),
    };
    assert!(message(wgs84().lowest_order(1e6, 1e-10)).contains("extended precision"));
    assert!(message(wgs84().lowest_order(9.5e6, 1.0)).contains("exact mapping"));
    assert_eq!(Analysis::new(&"WGS84".parse().unwrap(), Float::Extended).lowest_order(1e6, 1e-10), Ok(6));
}

#[test]
fn a_sphere_has_no_truncation_error() {
    let sphere = Analysis::new(&Ellipsoid::new(exact("6371000"), exact("0")).unwrap(), Float::Double);
    assert_eq!(sphere.truncation(1, 9e6).unwrap().position, 0.0);
    let arc = (40_f64.to_radians().cos() * 30_f64.to_radians().sin()).asin();
    assert!((sphere.farthest([40.0, 50.0], [-10.0, 30.0]).unwrap() - 6_371_000.0 * arc).abs() < 2.0);
}

#[test]
fn a_higher_order_never_reaches_less_far() {
    let flat = Analysis::new(&Ellipsoid::new(exact("6378137"), exact("1/10")).unwrap(), Float::Double);
    for (analysis, tolerance) in [(wgs84(), 1e-3), (wgs84(), 1e3), (flat, 1e4)] {
        let reaches = [4, 8, 16, 29, 30, 31, 32, 40, 41, 42, 70, 100]
            .map(|order| analysis.reach(order, tolerance).unwrap());
        assert!(reaches.is_sorted(), "{reaches:?}");
    }
}
