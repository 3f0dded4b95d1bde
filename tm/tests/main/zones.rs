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
