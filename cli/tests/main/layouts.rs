//! Tables as people save them.

use crate::support::*;

#[test]
fn every_layout_in_the_manual_gives_the_same_point() {
    let page = std::fs::read_to_string(format!("{ROOT}/docs/project.md")).unwrap();
    let rows = page.lines().skip_while(|line| !line.starts_with("| Layout |")).skip(2);
    let rows: Vec<&str> = rows.take_while(|line| !line.is_empty()).collect();
    assert!(rows.len() > 10);
    for row in rows {
        let [header, cells, flags] =
            [2, 3, 4].map(|at| row.split('|').nth(at).unwrap().trim_matches([' ', '`']));
        let printed =
            tmerc(&format!("project --csv --crs utm -p 2 {flags}"), format!("{header}\n{cells}\n")).ok();
        let expected =
            if flags == "-r" { ",-33.5000000,-70.2500000," } else { ",383889.65,6292581.65,19south," };
        assert!(printed.replace(';', ",").contains(expected), "{row}\n{printed}");
    }
}

#[test]
fn packed_angles_are_not_guessed() {
    tmerc("project --csv --crs utm", "lat,lon\n0018.80,03235.00\n").fails(1, "NMEA");
}

#[test]
#[ignore = "needs ../shared and Python"]
fn shared_cases_pass() {
    for cases in [
        "cases",
        "cases-shifts",
        "cases-inputs",
        "cases-audit",
        "cases-verdicts",
        "cases-defaults",
        "cases-places",
    ] {
        let line = format!("python3 {} {TMERC} {}.json", shared("check-cases"), shared(cases));
        assert!(Scratch::new().run(&line).ok().contains(" 0 failed"));
    }
}

#[test]
fn a_header_with_hemispheres_is_no_row_of_units() {
    let printed = tmerc("project --csv --crs utm", "sep=,\nLat,N/S,Lon,E/W\n33.5,S,70.25,W\n").ok();
    assert!(printed.starts_with("sep=,\nLat,N/S,Lon,E/W,easting"), "{printed}");
}
