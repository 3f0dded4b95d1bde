//! `project --crs`.

use crate::support::*;

#[test]
fn worked_examples_of_national_grids() {
    let rows: Vec<&str> = include_str!("worked-examples.csv").lines().skip(1).collect();
    assert_eq!(rows.len(), 13);
    for row in rows {
        let [tolerance, northing, easting, lon, lat, crs, _source] =
            row.rsplitn(7, ',').collect::<Vec<_>>()[..]
        else {
            panic!("{row}")
        };
        let (angles, lengths, tolerance) =
            (format!("{lat} {lon}"), format!("{easting} {northing}"), numbers(tolerance)[0]);
        for method in ["", "-s", "--exact", "--precision extended"] {
            let project = format!("project {method} -p 9 --crs '{crs}'");
            assert_near(&numbers(&tmerc(&project, &angles).ok()), &numbers(&lengths), tolerance);
            // A degree of longitude is 13 km at the northernmost point.
            assert_near(
                &numbers(&tmerc(&format!("{project} -r"), &lengths).ok()),
                &numbers(&angles),
                tolerance / 13e3,
            );
        }
    }
}

#[test]
fn codes_give_their_grids_and_warn_of_far_datums() {
    let ran =
        tmerc("project --crs EPSG:27700", "52.6575703055556 1.7179215833333").fails(0, "no datum shift");
    assert_near(&numbers(&ran.out), &[651_409.903, 313_177.270], 1e-3);
    let cases = [
        ("epsg:3067", "60.3851068722222 19.8481367694444", [106_256.359_61, 6_715_706.377_08]),
        ("EPSG:2053", "-25.7320283333333 28.2826330555556", [71_984.49, 2_847_342.74]),
        ("EPSG:3739", "43.5 -110.8", [2_434_515.87, 1_422_072.711]),
    ];
    for (code, point, expected) in cases {
        let ran = tmerc(&format!("project --crs {code}"), point);
        assert_eq!(ran.err, "");
        assert_near(&numbers(&ran.ok()), &expected, 0.02);
    }
}

#[test]
fn a_south_orientated_grid_adds_its_false_origin_last() {
    let project =
        |more: &str| numbers(&tmerc(&format!("project --crs '+proj=tmerc +lon_0=29 {more}'"), "-25 28").ok());
    let plain = project("");
    assert_near(&project("+axis=wsu +x_0=100 +y_0=200"), &[100.0 - plain[0], 200.0 - plain[1]], 2e-6);
}

#[test]
fn nothing_is_ignored_in_silence() {
    let cases = [
        ("+proj=utm +zone=33x", "+zone=33x"),
        ("+proj=utm +zone=55S", "ambiguous"),
        ("+proj=utm +zone=61", "1 to 60"),
        ("+proj=utm", "+zone"),
        ("+proj=utm +zone=33 +x_0=1", "+x_0"),
        ("+proj=tmerc +colour=red", "+colour"),
        ("+proj=tmerc +south", "+south"),
        ("+proj=tmerc +approx", "+approx"),
        ("+proj=tmerc +k=1 +k=2", "twice"),
        ("+proj=tmerc +k=1 +k_0=2", "+k=1"),
        ("+proj=tmerc +R=1 +ellps=airy", "+ellps"),
        ("+proj=tmerc +towgs84=1,2,3", "no datum shift"),
        ("+proj=tmerc +units=furlong", "+units"),
        ("+proj=tmerc +lat_0=91", "latitude of origin"),
        ("+proj=lcc", "+proj=lcc"),
        ("EPSG:3857", "Pseudo Mercator"),
        ("EPSG:4326", "no projection"),
        ("EPSG:32600", "Zoned"),
        ("EPSG:1", "EPSG:1"),
    ];
    for (crs, cause) in cases {
        tmerc(&format!("project --crs '{crs}'"), "").fails(2, cause);
    }
    tmerc("project --crs EPSG:32633 --ellipsoid Mars", "").fails(2, "--ellipsoid");
    tmerc("project --crs utm -l 3", "").fails(2, "cannot be used");
}

#[test]
fn the_automatic_zone_is_printed_and_read_back() {
    let there = tmerc("project --crs utm -p 3", "0 180\n60 3\n-0.01 0\n").ok();
    assert!(
        there.starts_with("166021.443 0.000 1north ")
            && there.contains(" 32north ")
            && there.contains(" 9998893.172 31south ")
    );
    let back = tmerc("project --crs utm -r -p 0", there).ok();
    assert_near(&numbers(back.split_once('\n').unwrap().1), &[60.0, 3.0], 1e-5);
    tmerc("project --crs utm", "85 0").fails(1, "polar stereographic");
    tmerc("project --crs utm -r", "500000 0 55S").fails(1, "55north or 55south");
    tmerc("project --crs utm -r", "500000 0").fails(1, "zone");
}
