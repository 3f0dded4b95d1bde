//! `testset` and `verify`.

use std::io::Write;

use crate::support::*;

const STORED: &str = include_str!("../stored/testset-v1.txt");

fn verify(testset: impl AsRef<[u8]>, results: impl AsRef<[u8]>, arguments: &str) -> Ran {
    let scratch = Scratch::new();
    scratch.write("set", testset);
    scratch.feed(&format!("tmerc verify set - {arguments}"), results)
}

#[test]
fn a_stored_set_is_made_again_and_still_opens() {
    let command = STORED.lines().nth(2).unwrap().trim_start_matches("# ");
    assert_eq!(Scratch::new().run(command).ok(), STORED);
    assert!(verify(STORED, STORED, "").ok().contains("worst error 0, RMS 0, over 24 points"));
    verify(STORED.replace("format_version=1", "format_version=2"), STORED, "").fails(1, "format version");
    assert_ne!(columns(&tmerc("testset --count 24 --seed 8", "").ok(), 0), columns(STORED, 0));
}

#[test]
fn project_passes_on_fresh_sets() {
    let cases = [
        ("", "", "5nm"),
        ("-e 6378137 1/10", "", "5nm"),
        ("--ellipsoid Moon", "", "2nm"),
        ("--ellipsoid Mars", "--precision extended", "0.01pm"),
    ];
    for (body, method, tolerance) in cases {
        let set = tmerc(&format!("testset --count 200 --seed 3 --digits 25 {body}"), "").ok();
        for (direction, first) in [("", 0), ("-r", 2)] {
            let results =
                tmerc(&format!("project -p 20 {body} {method} {direction}"), columns(&set, first)).ok();
            verify(&set, results, &format!("{direction} --tolerance {tolerance}")).ok();
        }
    }
}

#[test]
fn a_distance_keeps_the_points_inside_it() {
    let set = tmerc("testset --count 200 --digits 12 --distance 4000km", "").ok();
    let report = verify(&set, &set, "").ok();
    assert!(report.contains("3000 km to 4000 km") && !report.contains("to 5000 km"), "{report}");
    tmerc("testset --count 1 --digits 1001", "").fails(2, "1000");
    tmerc("testset --count 1 -e 1 -1/50", "").fails(2, "prolate");
}

#[test]
fn errors_are_true_distances() {
    let set = "60 0 0 6000000 0 1\n0 60 8000000 0 0 2\n";
    let report = verify(set, "0.003 6000000.004\n8000000 0.002\n", "--tolerance 4.9mm")
        .fails(1, "above the tolerance")
        .out;
    assert!(
        report.starts_with("Forward: worst error 5 mm, RMS 3.61 mm")
            && report.contains("latitude 60, longitude 0 (line 1"),
        "{report}"
    );
    // A degree of longitude at 60° N is 55.8 km.
    assert!(verify(set, "60 359.999\n0 60\n", "-r").ok().contains("worst error 55.8 m"));
}

#[test]
fn missing_surplus_and_nan_rows_are_named() {
    let results = columns(STORED, 2);
    let (first, rest) = results.split_once('\n').unwrap();
    verify(STORED, format!("NaN NaN\n{rest}"), "").fails(1, "line 1 (row 1): `NaN`").fails(1, "1 row of 24");
    verify(STORED, format!("ERROR: too far\n{rest}"), "").fails(1, "1 row of 24");
    verify(STORED, format!("#N/A;#N/A\n{rest}"), "").fails(1, "1 row of 24");
    verify(STORED, first, "").fails(1, "line 6 (row 2): its result is missing").fails(1, "23 rows");
    verify(STORED, format!("{results}1 2\n"), "").fails(1, "line 25 (row 25): surplus");
    verify("", "", "").fails(1, "no points");
    verify(STORED, &results, "--ellipsoid Mars").fails(1, "its header gives");
}

#[test]
fn files_as_people_save_them_score_the_same() {
    let results = tmerc("project", columns(STORED, 0)).ok();
    let expected = verify(STORED, &results, "").ok();
    let european = results.replace(' ', ";").replace('.', ",").replace('\n', "\r\n");
    let table = tmerc(
        "project --csv",
        format!(
            "name,lat,lon\n{}",
            columns(STORED, 0)
                .lines()
                .map(|row| format!("a b,{}\n", row.replace(' ', ",")))
                .collect::<String>()
        ),
    );
    for variant in [
        utf16(&format!("\u{feff}Run 1\r\n\r\nx;y;gamma;k\r\n{european};;;"), false),
        european.into(),
        results.replace(' ', "\t").into(),
        table.bytes,
    ] {
        assert_eq!(verify(STORED, variant, "").ok(), expected);
    }
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(STORED.as_bytes()).unwrap();
    assert_eq!(verify(packed.finish().unwrap(), &results, "").ok(), expected);
}
