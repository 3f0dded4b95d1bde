//! `table`, `generate` and `plot`.

use serde_json::Value;

use crate::support::*;

#[test]
fn generated_is_fresh_and_small() {
    Scratch::new().run(&format!("tmerc generate --check --out '{ROOT}/generated'")).ok();
    fn size(path: &std::path::Path) -> u64 {
        path.read_dir().map_or(path.metadata().unwrap().len(), |entries| {
            entries.map(|entry| size(&entry.unwrap().path())).sum()
        })
    }
    // Two fifths of it are the pages, which typeset every series.
    assert!(size(format!("{ROOT}/generated").as_ref()) < 23_000_000);
}

#[test]
fn check_names_stale_missing_and_surplus_files() {
    let scratch = Scratch::new();
    scratch.run("tmerc generate").ok();
    scratch.write("generated/README.md", "edited");
    scratch.write("generated/site/mine.txt", "mine");
    std::fs::remove_file(scratch.path("generated/tables/krueger-30.csv")).unwrap();
    scratch
        .run("tmerc generate --check")
        .fails(1, "README.md: stale")
        .fails(1, "30.csv: missing")
        .fails(1, "mine.txt: surplus");
    assert!(scratch.run("tmerc generate").fails(0, "left alone").out.starts_with("Wrote 2 of"));
    assert_eq!(scratch.read("generated/site/mine.txt"), "mine");
}

#[test]
fn json_holds_the_terms_of_the_csv() {
    let json: Value = serde_json::from_str(&tmerc("table --order 30 --format json", "").ok()).unwrap();
    let mut rows = vec!["series,harmonic,power,numerator,denominator".to_owned()];
    for series in json["series"].as_array().unwrap() {
        for term in series["terms"].as_array().unwrap() {
            let [name, above, below] = [&series["name"], &term["numerator"], &term["denominator"]]
                .map(|text| text.as_str().unwrap());
            rows.push(format!("{name},{},{},{above},{below}", term["harmonic"], term["power"]));
        }
    }
    assert!(tmerc("table --order 30 --format csv", "").ok().lines().eq(&rows));
    let numeric: Value =
        serde_json::from_str(&tmerc("table alpha --ellipsoid wgs84 --format json", "").ok()).unwrap();
    assert_eq!(numeric["series"][0]["values"][0]["value"], "8.3773182062446983032e-4");
}

#[test]
fn the_command_in_a_header_makes_that_file() {
    for arguments in [
        "latitudes --order 2 --prefix aux --format c",
        "--projection --format java --name Utm",
        "--convention proj --format rust --float f32",
    ] {
        let source = tmerc(&format!("table {arguments}"), "").ok();
        let command = source.lines().nth(1).unwrap().trim_start_matches(['/', ' ']);
        assert_eq!(Scratch::new().run(command).ok(), source);
    }
}

#[test]
fn mistakes_are_usage_errors() {
    let cases = [
        ("--order 0", "1 to 100"),
        ("--order 101", "1 to 100"),
        ("--order -1", "1 to 100"),
        ("gamma", "unknown series"),
        ("--format doc", "markdown"),
        ("--format c --prefix 'a;b'", "identifier"),
        ("--format latex --projection", "javascript"),
        ("--format c --ellipsoid Mars", "at run time"),
        ("--digits 1001", "1 to 1000"),
    ];
    for (arguments, cause) in cases {
        assert_eq!(tmerc(&format!("table {arguments}"), "").fails(2, cause).out, "");
    }
}

#[test]
fn figures_exist_for_any_body_that_has_them() {
    for (body, figures) in [
        ("--ellipsoid Mars", 3),
        ("-e 1 1/3", 3),
        ("-e 6e6 1e-9", 3),
        ("--ellipsoid Moon", 2),
        ("-e 6e6 -1/50", 1),
    ] {
        for (index, figure) in ["errors", "graticules", "extended"].iter().enumerate() {
            let ran = tmerc(&format!("plot {figure} {body}"), "");
            assert_eq!(ran.status, Some(if index < figures { 0 } else { 2 }), "{figure} {body}: {}", ran.err);
            assert!(
                index >= figures
                    || (ran.out.ends_with("</svg>\n")
                        && !ran.out.contains("NaN")
                        && !ran.out.contains("inf"))
            );
        }
    }
}

#[test]
fn numerators_that_a_type_cannot_hold_are_refused() {
    assert!(
        tmerc("table alpha --order 3 --numerators --format csv", "")
            .ok()
            .contains("alpha,1,1,24,48\nalpha,1,2,-32,48\n")
    );
    tmerc("table --order 30 --numerators --format c", "").fails(1, "long long cannot hold");
    tmerc("table --order 30 --numerators --format python", "").ok();
}

#[test]
fn check_writes_nothing_and_tells_a_stale_file() {
    for command in ["table --format c --order", "fit --crs 32633 --tolerance"] {
        let (scratch, line) =
            (Scratch::new(), |value: u8| format!("tmerc {command} {value} --output-file own"));
        assert_eq!(scratch.run(&format!("{} --check", line(4))).status, Some(1));
        scratch.run(&line(4)).ok();
        let written = scratch.read("own");
        scratch.run(&format!("{} --check", line(4))).ok();
        assert_eq!(
            (scratch.run(&format!("{} --check", line(5))).status, scratch.read("own")),
            (Some(1), written)
        );
    }
}
