//! The projection as a `const`, with the macro, and with the optional crates.

use tm::{Ellipsoid, Grid, Projection, Series, TransverseMercator};

use crate::support::*;

mod survey {
    tm::coefficients!(tolerance = "1 mm", distance = "1000 km", ellipsoid = "WGS84");
}

#[test]
fn the_order_from_the_macro_keeps_its_promise_in_a_static() {
    static SERIES: Series<{ survey::ORDER }> =
        match Series::new(Grid::new(Ellipsoid::WGS84).with_scale(0.9996)) {
            Ok(series) => series,
            Err(_) => panic!(),
        };
    let mut random = Random::new();
    let truths = Truth::of(WGS84_F, (0..1000).map(|_| random.near_meridian(8.95)));
    assert_accurate("order 3", &SERIES, &truths, survey::TRUNCATION_M + survey::ROUND_OFF_M);
    let whole = TransverseMercator::new(grid(WGS84_F)).unwrap();
    assert_eq!(
        std::thread::spawn(move || whole.forward(at(1.0, 2.0))).join().unwrap(),
        whole.forward(at(1.0, 2.0))
    );
}

#[test]
fn the_highest_order_can_be_a_const() {
    const SERIES: Result<Series<30>, tm::Error> =
        Series::new(Grid::new(Ellipsoid::WGS84).with_origin(tm::LatLon { lat: 90.0, lon: 0.0 }));
    assert_near(SERIES.unwrap().forward(at(0.0, 0.0)).unwrap().northing, -10_001_965.729_313, 1e-6);
}

#[test]
fn orders_at_run_time_are_those_at_compile_time() {
    let grid = grid(WGS84_F);
    assert_eq!(
        Series::with_order(grid, 4).unwrap().forward(at(40.0, 20.0)),
        Series::<4>::new(grid).unwrap().forward(at(40.0, 20.0))
    );
    assert!(
        [0, 31].iter().all(|&order| Series::with_order(grid, order).unwrap_err() == tm::Error::Order(order))
    );
}

#[cfg(feature = "rayon")]
#[test]
fn parallel_batches_equal_serial_ones() {
    let (series, mut random) = (Series::<6>::new(grid(WGS84_F)).unwrap(), Random::new());
    let mut serial: Vec<[f64; 2]> =
        (0..100_003).map(|_| [random.between(-91.0, 91.0), random.between(-9.0, 9.0)]).collect();
    let mut parallel = serial.clone();
    let failed = series.forward_pairs(&mut serial, tm::AxisOrder::LatLon, None).unwrap();
    assert!(failed > 0);
    assert_eq!(tm::Parallel(series).forward_pairs(&mut parallel, tm::AxisOrder::LatLon, None), Ok(failed));
    assert!(
        serial
            .as_flattened()
            .iter()
            .zip(parallel.as_flattened())
            .all(|(one, other)| one.to_bits() == other.to_bits())
    );
}

#[cfg(feature = "geo-types")]
#[test]
fn geo_types_put_the_longitude_in_x() {
    assert_eq!(tm::LatLon::from(geo_types::Point::new(13.4, 52.5)), at(52.5, 13.4));
    assert_eq!(geo_types::Coord::from(xy(1.0, 2.0)), geo_types::Coord { x: 1.0, y: 2.0 });
}

#[cfg(feature = "serde")]
#[test]
fn stored_grids_and_zones_open_and_are_checked() {
    let stored = r#"{"ellipsoid":{"radius":6378137.0,"flattening":0.0},"origin":{"lat":0.0,"lon":15.0},"scale":0.9996,"false_easting":0.0,"false_northing":0.0,"unit":1.0,"south_orientated":false}"#;
    let grid = grid("0").with_central_meridian(15.0);
    assert_eq!(serde_json::from_str::<Grid>(stored).unwrap(), grid);
    assert_eq!(serde_json::to_string(&grid).unwrap(), stored);
    assert!(serde_json::from_str::<Grid>(&stored.replace("6378137", "-1")).is_err());
    assert_eq!(serde_json::from_str::<tm::Zone>("32755").unwrap().to_string(), "55south");
}
