use tm_crs::{Direction, Place, Shift};

use crate::{assert_refused, exact, read};

#[test]
fn every_spelling_of_a_code_is_one_system() {
    for spelling in [
        "25832",
        " epsg: 25832\n",
        "EPSG::25832",
        "EPSG:25832+7837",
        "EPSG:25832 + EPSG:7837",
        "EPSG:5555",
        "urn:ogc:def:crs:EPSG::25832",
        "urn:x-ogc:def:crs:EPSG:6.18:25832",
        "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::7837",
        "http://www.opengis.net/def/crs/EPSG/0/25832",
        "http://www.opengis.net/gml/srs/epsg.xml#25832",
        "+init=epsg:25832 +units=m +no_defs",
    ] {
        assert_eq!(read(spelling), read("EPSG:25832"), "{spelling}");
    }
    for (wrong, cause) in [
        ("ESRI:102100", "not an EPSG code"),
        ("urn:ogc:def:crs:OGC::CRS84", "no projection"),
        ("EPSG:25832+25833", "heights"),
        ("EPSG:99999999999", "expected a code"),
        ("EPSG:2154", "Lambert Conic Conformal"),
        ("", "not a CRS"),
    ] {
        assert_refused(wrong, cause);
    }
}

#[test]
fn a_record_keeps_its_exact_parameters_area_and_axes() {
    let jersey = read("EPSG:6527");
    assert_eq!([&jersey.grid().unit, &jersey.grid().origin_latitude], [&exact("1200/3937"), &exact("233/6")]);
    let sweden = read("EPSG:3006");
    assert!(
        sweden.area().unwrap().holds(Place { lat: 59.3, lon: 18.1 })
            && !sweden.area().unwrap().is_near(Place { lat: 18.1, lon: 59.3 })
    );
    assert_eq!(sweden.axes()[0].direction, Direction::North);
    assert_eq!(read("EPSG:2053").axes().each_ref().map(|axis| axis.abbreviation.as_str()), ["Y", "X"]);
}

#[test]
fn the_datum_decides_whether_gps_positions_can_be_projected() {
    for code in [9207, 6991, 2094, 2362, 27700, 2100] {
        assert!(read(&code.to_string()).is_far_from_gps(), "{code}");
    }
    for code in [32633, 25832, 3067, 2053, 3739, 6527, 7855, 2193, 6677] {
        assert_eq!(read(&code.to_string()).datum().shift, Shift::Small, "{code}");
    }
}
