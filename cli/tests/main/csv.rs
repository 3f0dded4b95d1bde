//! `project --csv`.

use crate::support::*;

const PROJECT: &str = "project --csv --crs EPSG:32633 -p 1";
const ADDED: &str = "easting,northing,convergence,scale";
/// Of 52.5° N, 13.4° E.
const RESULTS: &str = "391390.7,5817855.2,-1.2694885,0.9997448";

#[test]
fn every_cell_comes_out_unchanged() {
    let rows = ["007, 52.5,\"a, \"\"b\"\"\r\nc\",13.4", "=1+1,52°30′N,5\" nail,13°24'00\"E"];
    let input =
        format!("Survey of 2024\r\n\r\nID,LATITUDE,note,Long (deg)\r\n{}\r\n,,,\r\n{}", rows[0], rows[1]);
    let expected = format!(
        "Survey of 2024\r\n\r\nID,LATITUDE,note,Long (deg),{ADDED}\r\n{},{RESULTS}\r\n,,,\r\n{},{RESULTS}\r\n",
        rows[0], rows[1]
    );
    assert_eq!(tmerc(PROJECT, &input).ok(), expected);
    assert_eq!(tmerc(PROJECT, utf16(&format!("\u{feff}{input}"), false)).ok(), format!("\u{feff}{expected}"));
    let in_code_page = tmerc(PROJECT, b"name,lat,lon\nK\xf6ln,52.5\xb0,13.4\n").bytes;
    assert!(in_code_page.ends_with(&[b"K\xf6ln,52.5\xb0,13.4,", RESULTS.as_bytes(), b"\n"].concat()));
}

#[test]
fn separator_and_decimal_mark_are_kept() {
    let last = |input: &str| tmerc(PROJECT, input).ok().lines().last().unwrap().to_owned();
    let (semicolons, tabs) = (RESULTS.replace(',', ";"), RESULTS.replace(',', "\t"));
    assert_eq!(
        last("sep=;\nlon;lat\n13;52\n13,4;52,5"),
        format!("13,4;52,5;{}", semicolons.replace('.', ","))
    );
    assert_eq!(last("lat;lon\n52.5;13.4"), format!("52.5;13.4;{semicolons}"));
    assert_eq!(last("lat\tlon\n52,5\t13,4"), format!("52,5\t13,4\t{}", tabs.replace('.', ",")));
    assert!(
        last("lat,lon\n\"52,5\",\"13,4\"")
            .ends_with(",\"391390,7\",\"5817855,2\",\"-1,2694885\",\"0,9997448\"")
    );
}

#[test]
fn columns_by_name_or_number() {
    assert!(tmerc(&format!("{PROJECT} --columns B,a"), "A,b\n13.4,52.5\n").ok().contains(RESULTS));
    assert_eq!(
        tmerc(&format!("{PROJECT} --columns 3,2"), "p,13.4,52.5\n").ok(),
        format!("p,13.4,52.5,{RESULTS}\n")
    );
    assert!(tmerc(PROJECT, "lat,lon,Scale\n52.5,13.4,1\n").ok().contains("convergence,scale_2\n"));
    assert!(tmerc(PROJECT, "X,Y\n13.4,52.5\n").fails(0, "reading `Y` as the latitude").out.contains(RESULTS));
    tmerc(PROJECT, "lat,latitude,lon\n").fails(1, "could both be the latitude");
    tmerc(PROJECT, "").fails(1, "header");
    tmerc(&format!("{PROJECT} --columns a"), "").fails(2, "latitude and longitude");
}

#[test]
fn no_row_is_dropped_and_no_error_is_a_formula() {
    let ran = tmerc(
        PROJECT,
        "lat,lon,note\n\"x,=1;=2\t@3\",1,\"two\nlines\"\n52,5,13,4\n52.5\n13.4E,52.5N,\n52.5,13.4\n1,2,\"open\n3,4,\n",
    );
    let rows: Vec<&str> = ran.out.lines().collect();
    assert_eq!(rows[2], "lines\",ERROR: `x:?1:?2??3` is not an angle,,,");
    assert_eq!(rows[4], "52.5,,,ERROR: column 2 is empty,,,");
    assert_eq!(rows[6], format!("52.5,13.4,,{RESULTS}"));
    ran.fails(1, "line 4: the row has 4 cells")
        .fails(1, "line 6: a latitude takes N or S")
        .fails(1, "line 8: a quote is never closed");
}

#[test]
fn groups_of_thousands_are_read_or_questioned() {
    let reverse = |input: &str| tmerc(&format!("{PROJECT} -r"), input);
    assert!(reverse("Easting;Northing\n391.390,731;5.817.855,241\n").ok().contains(";52,500000;13,400000;"));
    assert!(reverse("E,N\n\"391,391\",\"5,817,855.241\"\n").fails(1, "ambiguous").out.contains("ERROR"));
    reverse("Easting;Northing\n391390,7;5817855,2\n391.391;5817855\n")
        .fails(1, "line 3: `391.391` is ambiguous");
}

#[test]
fn zones_go_there_and_back() {
    let there = tmerc("project --csv --crs utm", "lat,lon\n-33.9,151.2\n").ok();
    assert!(there.contains(",56south,"));
    assert!(tmerc("project --csv --crs utm -r -p 0", there).ok().contains(",-33.90000,151.20000,"));
}
