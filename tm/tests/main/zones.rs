//! UTM zones.

use proptest::prelude::*;
use tm::{Ellipsoid, Error, Exact, Hemisphere, Projection, Utm, Zone};

use crate::support::*;

#[test]
fn a_zone_owns_its_western_and_southern_edges() {
    let edges = [
        (0.0, 180.0, 1),
        (0.0, -180.0, 1),
        (0.0, 180_f64.next_down(), 60),
        (0.0, 6_f64.next_down(), 31),
        (0.0, 6.0, 32),
        (0.0, -1e-300, 30),
    ];
    let norway = [(60.0, 12.0, 33), (64.0, 5.0, 31), (55.0, 12.5, 33), (60.0, 3.0, 32), (56.0, 3.0, 32)];
    let svalbard = [
        (72.0, 9.0, 33),
        (72.0, 21.0, 35),
        (72.0, 33.0, 37),
        (72.0, 42.0, 38),
        (84.0, 8.9, 31),
        (71.9, 9.0, 32),
    ];
    for (lat, lon, number) in edges.into_iter().chain(norway).chain(svalbard) {
        assert_eq!(Zone::containing(at(lat, lon)).unwrap().number(), number, "{lat} {lon}");
    }
    for lon in [180.0, -180.0] {
        assert_near(Utm::WGS84.forward(at(0.0, lon)).unwrap().1.easting, 166_021.443, 1e-3);
    }
}

#[test]
fn the_poles_belong_to_another_grid() {
    for lat in [85.0, -80.1] {
        assert!(Utm::WGS84.forward(at(lat, 0.0)).unwrap_err().to_string().contains("polar stereographic"));
    }
}

#[test]
fn names_and_codes() {
    let error = "55S".parse::<Zone>().unwrap_err();
    assert!(error == Error::AmbiguousZone(55) && error.to_string().contains("55north or 55south"));
    for (text, code) in
        [("55south", 32755), ("55H", 32755), ("33 North", 32633), ("33U", 32633), ("1n", 32601)]
    {
        assert_eq!(text.parse(), Zone::from_epsg(code));
        assert_eq!(Zone::from_epsg(code).unwrap().epsg(), code);
    }
    assert!(["0north", "61north", "33", "33I", "north", ""].iter().all(|text| text.parse::<Zone>().is_err()));
    assert!([32600, 32661, 32761, 4326].iter().all(|&code| Zone::from_epsg(code).is_err()));
}

#[test]
fn a_forced_zone_and_hemisphere_are_honoured() {
    let north = |number| Zone::new(number, Hemisphere::North).unwrap();
    assert_near(Utm::WGS84.forward_in(north(31), at(-0.01, 0.0)).unwrap().northing, -1106.828, 1e-3);
    assert_near(Utm::WGS84.forward_in(north(60), at(0.0, -179.0)).unwrap().easting, 945_464.299, 1e-3);
    assert!(Utm::WGS84.forward_in(north(33), at(60.4, 5.3)).unwrap().easting < 0.0);
}

proptest! {
    #![proptest_config(seeded(500))]
    #[test]
    fn every_zone_is_the_exact_mapping_of_its_grid(lat in -80.0..84.0, lon in -180.0..180.0) {
        let (zone, point) = Utm::WGS84.forward(at(lat, lon)).unwrap();
        let exact = Exact::new(zone.grid(Ellipsoid::WGS84)).unwrap().forward(at(lat, lon)).unwrap();
        assert_near((point.easting - exact.easting).hypot(point.northing - exact.northing), 0.0, 6e-9);
        assert_near(Utm::WGS84.reverse(zone, exact).unwrap().lon, lon, 2e-13);
    }
}

#[test]
fn utm_is_within_its_budget_on_every_ellipsoid_of_the_earth() {
    let (zone, mut random) = (Zone::from_epsg(32631).unwrap(), Random::new());
    // The first four take the polynomials, at the ends of their range and within it.
    for flattening in [WGS84_F, "1/297", "1/290.01", "1/310", "1/170"] {
        for zone in [zone, Zone::from_epsg(32731).unwrap()].into_iter().take(if flattening == "1/170" {
            1
        } else {
            2
        }) {
            let north = zone.hemisphere() == Hemisphere::North;
            let origin =
                precise_grid(flattening).with_central_meridian(3.0.into()).with_false_easting(5e5.into());
            let exact = Exact::<tm::DoubleDouble>::new(
                origin.with_false_northing(zone.false_origin().northing.into()),
            )
            .unwrap();
            let mut point = || {
                at(
                    if north { random.between(-80.0, 90.0) } else { random.between(-80.0, 0.0) },
                    random.between(-0.6, 6.6),
                )
            };
            let truths: Vec<Truth> = (0..3000)
                .map(|_| Truth::from(&exact, number(flattening), point()))
                .filter(|truth| north || truth.rounded().0.lon.abs() < 6.4 && truth.rounded().0.lon > -0.4)
                .collect();
            for level in tm::VectorLevel::available() {
                let utm = Utm::new(grid(flattening).ellipsoid()).unwrap().with_vector_level(level);
                assert_accurate(
                    &format!("UTM, f = {flattening}, {level}"),
                    &utm.in_zone(zone),
                    &truths,
                    1.5e-9,
                );
            }
        }
    }
}

#[test]
fn a_point_has_the_same_bits_alone_and_in_any_batch() {
    const COUNT: usize = 1003;
    let (mut random, utm) = (Random::new(), Utm::WGS84);
    let (mut lat, mut lon): (Vec<f64>, Vec<f64>) =
        (0..COUNT).map(|_| (random.between(-80.0, 84.0), random.between(-200.0, 200.0))).unzip();
    // Outside UTM, not a number, and beyond the polynomials in Norway's wide zone.
    (lat[5], lon[700], lat[900], lon[900]) = (85.0, f64::NAN, 60.0, 3.1);
    for with_factors in [false, true] {
        let [mut x, mut y, mut back_lat, mut back_lon, mut convergence, mut scale] =
            [(); 6].map(|()| vec![0.0; COUNT]);
        let mut zones = vec![None; COUNT];
        let factors =
            with_factors.then_some(tm::Factors { convergence: &mut convergence[..], scale: &mut scale[..] });
        let to = tm::GridPoint { easting: &mut x[..], northing: &mut y[..] };
        assert_eq!(utm.forward_slices(tm::LatLon { lat: &lat, lon: &lon }, to, &mut zones, factors), Ok(2));
        let to = tm::LatLon { lat: &mut back_lat[..], lon: &mut back_lon[..] };
        assert_eq!(utm.reverse_slices(tm::GridPoint { easting: &x, northing: &y }, &zones, to, None), Ok(2));
        for index in 0..COUNT {
            let point = at(lat[index], lon[index]);
            let Ok((zone, image)) = utm.forward(point) else {
                assert!(zones[index].is_none() && x[index].is_nan() && back_lat[index].is_nan());
                continue;
            };
            assert_eq!((zones[index], xy(x[index], y[index])), (Some(zone), image));
            assert_eq!(utm.reverse(zone, image), Ok(at(back_lat[index], back_lon[index])));
            assert!(
                !with_factors
                    || utm.in_zone(zone).forward_with_factors(point).unwrap().1.scale == scale[index]
            );
        }
    }
    let forced = utm.in_zone(Zone::from_epsg(32733).unwrap());
    let given: Vec<[f64; 2]> = (0..COUNT).map(|index| [lat[index], 15.0 + lon[index] / 40.0]).collect();
    let mut pairs = given.clone();
    assert_eq!(forced.forward_pairs(&mut pairs, tm::AxisOrder::LatLon, None), Ok(1));
    for ([lat, lon], [x, y]) in given.into_iter().zip(pairs) {
        assert_eq!(forced.forward(at(lat, lon)).ok(), Some(xy(x, y)).filter(|_| !x.is_nan()));
    }
}

#[test]
fn a_batch_finds_the_same_zones_on_both_sides_of_every_edge() {
    let around = |edge: f64| [edge.next_down(), edge, edge.next_up()];
    let lats = [-80.0, -0.0, 0.0, 56.0, 64.0, 72.0, 84.0, f64::NAN].into_iter().flat_map(around);
    let lons =
        (-543..=543).step_by(3).map(f64::from).chain([-0.0, 1e9, -1e9, f64::INFINITY]).flat_map(around);
    let (lat, lon): (Vec<f64>, Vec<f64>) =
        lats.flat_map(|lat| lons.clone().map(move |lon| (lat, lon))).unzip();
    for level in tm::VectorLevel::available() {
        let (mut easting, mut northing, mut zones) = (lat.clone(), lat.clone(), vec![None; lat.len()]);
        let (utm, to) = (
            Utm::WGS84.with_vector_level(level),
            tm::GridPoint { easting: &mut easting[..], northing: &mut northing[..] },
        );
        utm.forward_slices(tm::LatLon { lat: &lat, lon: &lon }, to, &mut zones, None).unwrap();
        for (index, zone) in zones.into_iter().enumerate() {
            let point = tm::LatLon { lat: lat[index], lon: lon[index] };
            let found =
                zone.map(|zone| (zone, tm::GridPoint { easting: easting[index], northing: northing[index] }));
            assert_eq!(found, utm.forward(point).ok(), "{point:?} with {level}");
        }
    }
}
