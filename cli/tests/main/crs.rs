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
fn codes_give_their_grids() {
    let own = tmerc("project --crs EPSG:27700 --shift none", "52.6575703055556 1.7179215833333");
    assert_eq!(own.err, "");
    assert_near(&numbers(&own.ok()), &[651_409.903, 313_177.270], 1e-3);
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
fn points_far_from_the_area_get_one_warning() {
    let ran = tmerc("project --crs EPSG:25833", "40.4 -3.7\n52.5 13.4\n-30 20\n52 10\n");
    assert_eq!(ran.err.lines().count(), 1);
    let ran = ran.fails(0, "2 points are far outside the area of use of EPSG:25833");
    assert_near(&numbers(&ran.out), &[-1_091_042.105_3, 4_643_749.839], 1e-3);
    let strict = tmerc("project --crs EPSG:25833 --strict", "40.4 -3.7\n52.5 13.4\n")
        .fails(1, "line 1: the point is far outside");
    assert!(strict.out.starts_with("ERROR") && strict.out.contains("\n391390.73"));
    tmerc("project --crs EPSG:25832 -r", "32534800 5534668").fails(1, "removing the zone prefix");
    tmerc("project --crs EPSG:25832 -r", "5534668 534800").fails(1, "swapping");
    tmerc("project --crs EPSG:31467 --shift none -r", "534800 5534668").fails(1, "putting the zone prefix");
    tmerc("project --crs EPSG:2193", "174.8 -41.3").fails(1, "swapping");
    tmerc("project --crs EPSG:3460 --shift none --strict", "-17 -179.9\n-17 179.9").ok();
}

#[test]
fn advice_takes_its_region_from_the_system() {
    let by_code = tmerc("advise --tolerance 1mm --crs EPSG:27700", "").ok();
    let by_hand =
        tmerc("advise --tolerance 1mm --bounds=-9.01,49.75,2.01,61.01 -l -2 --ellipsoid airy", "").ok();
    assert_eq!(by_code.lines().next(), by_hand.lines().next());
    tmerc("advise --tolerance 1mm --crs +proj=tmerc", "").fails(2, "no area of use");
    tmerc("advise --tolerance 1mm --bounds=-9,50,-1,61 -l 2", "").fails(0, "outside the box");
}

#[test]
fn the_terms_of_the_epsg_dataset_are_passed_on() {
    let notice = tm::crs::EPSG_NOTICE;
    assert!(notice.contains("epsg.org/terms-of-use.html") && notice.contains("IOGP"));
    assert!(tmerc("--version", "").ok().ends_with(notice) && tmerc("man", "").ok().ends_with(notice));
    for package in [".", "cli", "jobs", "python", "tm", "tm-macros"] {
        assert_eq!(std::fs::read_to_string(format!("{ROOT}/{package}/NOTICE")).unwrap(), notice);
    }
}

#[test]
#[ignore = "reads ../shared"]
fn the_shared_suites_of_other_libraries_pass() {
    let report = Scratch::new().run(&format!("python3 {} {TMERC}", shared("check-suites"))).ok();
    assert!(report.contains("total: 780 passed"), "{report}");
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
        ("+proj=tmerc +over", "+over"),
        ("+proj=tmerc +k=1 +k=2", "twice"),
        ("+proj=tmerc +k=1 +k_0=2", "+k=1"),
        ("+proj=tmerc +R=1 +ellps=airy", "+ellps"),
        ("+proj=tmerc +towgs84=1,2,3", "must say what they are"),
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
