//! Tables as people save them. Each holds 33.5° S, 70.25° W.

use crate::support::*;

#[test]
fn every_layout_gives_the_same_point() {
    let expected = numbers(&tmerc("project --crs EPSG:32719 -p 3", "-33.5 -70.25").ok());
    for (flags, table) in [
        ("", "lat,N/S,lon,E/W\n33.5,S,70.25,W"),
        ("", "GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\n33.5,South,70.25,West"),
        ("", "Lat (°S),Long (°W)\n33.5,70.25"),
        ("", "lat_deg,lat_min,lon_deg,lon_min\n-33,30,-70,15"),
        ("", "lat,lon\n33-30-00S,070-15-00W"),
        ("", "lat;lon\nS33 30.000;W70 15.000"),
        ("", "lat (rad),lon (rad)\n-0.5846852994181004,-1.2260937995260166"),
        ("--angles nmea", "lat,lon\n-3330.00,-07015.00"),
        ("--angles ddmmss", "lat,lon\n-333000,-701500"),
        ("--columns a+b,c+d", "a,b,c,d\n-33,30,-70,15"),
        ("--columns place", "id,place\n1,\"-33.5, -70.25\""),
    ] {
        let printed =
            tmerc(&format!("project --csv --crs EPSG:32719 -p 3 {flags}"), format!("{table}\n")).ok();
        assert!(
            printed.replace(';', ",").contains(&format!(",{:.3},{:.3},", expected[0], expected[1])),
            "{printed}"
        );
    }
}

#[test]
fn packed_angles_are_not_guessed() {
    tmerc("project --csv --crs utm", "lat,lon\n0018.80,03235.00\n").fails(1, "NMEA");
}

#[test]
#[ignore = "needs ../shared and Python"]
fn shared_cases_pass() {
    let ran =
        Scratch::new().run(&format!("python3 {ROOT}/../shared/check-cases {}", env!("CARGO_BIN_EXE_tmerc")));
    assert!(ran.ok().contains(" 0 failed"));
}

#[test]
fn a_header_with_hemispheres_is_no_row_of_units() {
    let printed = tmerc("project --csv --crs utm", "sep=,\nLat,N/S,Lon,E/W\n33.5,S,70.25,W\n").ok();
    assert!(printed.starts_with("sep=,\nLat,N/S,Lon,E/W,easting"), "{printed}");
}
