//! The annex, used as an engineer would who has nothing else.

use crate::reader::Annex;
use crate::support::*;

fn annex(arguments: &str) -> Annex {
    Annex::read(&tmerc(&format!("annex {arguments} --format markdown"), "").ok())
}

/// Every test point, both ways, from the printed numbers and formulas alone.
#[track_caller]
fn assert_meets_its_test_points(annex: &Annex, tolerance: f64, context: &str) {
    let unit = annex.value("u").unwrap_or(1.0);
    let metres_in_a_degree = annex.value("a").unwrap().to_radians();
    assert_eq!(annex.test_points.len(), 9, "{context}");
    for constants in [annex.with_decimals(), annex.with_fractions()] {
        for &[lat, lon, east, north, convergence, scale] in &annex.test_points {
            let forward = annex.forward(&constants, lat, lon);
            let miss = (forward[0] - east).hypot(forward[1] - north) * unit;
            assert!(miss <= tolerance, "{context}: {lat} {lon} is {miss} m off");

            let reverse = annex.reverse(&constants, east, north);
            let along = ((reverse[1] - lon + 180.0).rem_euclid(360.0) - 180.0) * lat.to_radians().cos();
            let miss = (reverse[0] - lat).hypot(along) * metres_in_a_degree;
            assert!(miss <= tolerance * 1.004, "{context}: {east} {north} is {miss} m off");

            // A metre's error in position turns a direction by about a microradian.
            for found in [forward, reverse] {
                assert_near(&found[2..3], &[convergence], 1e-9 + 2e-4 * tolerance / lat.to_radians().cos());
                assert_near(&found[3..], &[scale], 1e-10 + 4e-6 * tolerance);
            }
        }
    }
}

#[test]
fn the_printed_formulas_meet_the_test_points_on_seeded_grids() {
    let registry = tm_crs::grids_named("zone");
    let conventions = Vec::from_iter(tm_generator::emit::Convention::all());
    let mut seed: usize = 20_111;
    for round in 0..16 {
        seed = (seed * 48_271) % 2_147_483_647;
        let (code, _) = registry[seed % registry.len()];
        let tolerance = [1e-3, 0.3, 1e-6][round % 3];
        let arguments = format!(
            "--crs {code} --tolerance {tolerance} --convention {}",
            conventions[round % conventions.len()]
        );
        assert_meets_its_test_points(&annex(&arguments), tolerance, &arguments);
    }
}

#[test]
fn feet_origins_turned_axes_and_odd_bodies_come_out_right() {
    for crs in [
        "EPSG:2236",
        "EPSG:27700",
        "EPSG:2053",
        "EPSG:22275",
        "EPSG:2193",
        "EPSG:32601",
        "'+proj=tmerc +lat_0=-22 +lon_0=179 +x_0=100 +y_0=7000 +axis=wsu +units=ft +ellps=bessel'",
        "'+proj=tmerc +R=6371000' --bounds=-5,-90,9,90",
        "'+proj=tmerc +a=6378137 +rf=30 +lat_0=40' --bounds=-5,20,9,60",
    ] {
        let arguments = format!("--crs {crs} --tolerance 0.1mm");
        let annex = annex(&arguments);
        assert_meets_its_test_points(&annex, 1e-4, &arguments);

        // The test points themselves, against the runtime's series.
        let definition = crs.split(" --").next().unwrap();
        let places =
            String::from_iter(annex.test_points.iter().map(|point| format!("{} {}\n", point[0], point[1])));
        let projected =
            tmerc(&format!("project --crs {definition} --shift none --as-given -p 8"), places).ok();
        for (line, point) in projected.lines().zip(&annex.test_points) {
            assert_near(&numbers(line), &point[2..], 1e-6);
        }
    }
}

/// The example of the IOGP's Guidance Note 7-2, for the British grid.
#[test]
fn the_example_has_the_published_values() {
    let text = tmerc("annex --crs EPSG:27700 --order 4 --example 50.5,0.5 --convention epsg", "").ok();
    let annex = Annex::read(&text);
    let step = |name: &str| annex.example.iter().find(|(symbol, _)| symbol == name).unwrap().1;
    assert_near(&[step("E"), step("N")], &[577_274.99, 69_740.50], 0.01);
    assert_near(&[annex.value("M₀").unwrap()], &[5_429_228.602], 0.001);
    assert!(text.contains("| h′₄ |") && text.contains("This bound is proved") && text.contains("own datum"));

    // Every formula has its value in the example, forward and then in reverse.
    let worked = annex.forward_steps(&annex.with_decimals(), 50.5, 0.5);
    for (symbol, value) in annex.example.iter().take_while(|(symbol, _)| symbol != "E") {
        assert_near(&[worked[symbol]], &[*value], 0.6e-12);
    }
    assert_near(&[step("φ"), step("λ")], &[50.5, 0.5], 1e-10);
}

#[test]
fn an_order_gets_the_tolerance_that_it_meets() {
    for order in [1, 2, 8] {
        let text = tmerc(&format!("annex --crs EPSG:32633 --order {order}"), "").ok();
        let stated = text.split_once("are within ").unwrap().1.split_once(" of the exact").unwrap().0;
        assert_meets_its_test_points(&Annex::read(&text), tm_model::length::parse(stated).unwrap(), stated);
    }
}

#[test]
fn what_cannot_be_stated_is_refused() {
    for (arguments, status, cause) in [
        ("--crs 32633", 2, "--tolerance"),
        ("--crs 32633 --order 2 --tolerance 1mm", 1, "order 3 meets it"),
        ("--crs 32633 --tolerance 5nm", 1, "it can meet"),
        ("--crs 32633 --tolerance 1mm --example 13.4,52.5", 2, "must lie within"),
        ("--crs 32633 --tolerance 1mm --example 52.5", 2, "a latitude and a longitude"),
        ("--crs 4326 --tolerance 1mm", 2, "no projection"),
        ("--crs '+proj=tmerc +a=6378137 +b=6400000' --tolerance 1mm", 2, "prolate"),
    ] {
        tmerc(&format!("annex {arguments}"), "").fails(status, cause);
    }
}

#[test]
fn its_own_command_makes_it_again_and_checks_it() {
    let scratch = Scratch::new();
    let arguments =
        "--crs '+proj=utm +zone=33 +ellps=GRS80' --tolerance 1e-2 --example '13:24E,52:30N' --fragment";
    let text = scratch.run(&format!("tmerc annex {arguments}")).ok();
    let command = text.lines().last().unwrap().trim();
    scratch.write("annex.md", &text);
    scratch.run(&format!("{command} --output-file annex.md --check")).ok();
    scratch.write("annex.md", text.replace("13/48", "13/84"));
    scratch.run(&format!("{command} --output-file annex.md --check")).fails(1, "stale");
}

const NAME: &str = r"Ł_1 & <b>$x^2$</b> \input{a} 50% #2 *[y]* `|~-- 東";

fn named_grid(scratch: &Scratch) {
    let wkt = format!(
        r#"PROJCS["{NAME}",GEOGCS["g",DATUM["D_{NAME}",SPHEROID["s",6378137,298.3]],PRIMEM["Greenwich",0],
        UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],
        PARAMETER["central_meridian",15],PARAMETER["scale_factor",1],PARAMETER["false_easting",0],
        PARAMETER["false_northing",0],UNIT["metre",1]]"#
    );
    scratch.write("grid.prj", wkt);
}

#[test]
#[ignore = "needs Chromium, cmark-gfm, pdflatex and pdftotext"]
fn a_name_stays_text() {
    let scratch = Scratch::new();
    named_grid(&scratch);
    for (format, file) in [("latex", "a.tex"), ("markdown", "a.md"), ("html", "a.html")] {
        scratch
            .run(&format!("tmerc annex --crs grid.prj --tolerance 1m --format {format} --output-file {file}"))
            .ok();
    }
    let rendered = scratch.run("cmark-gfm --unsafe --extension table --extension strikethrough a.md").ok();
    scratch.write("b.html", format!("<meta charset=utf-8><body>{rendered}</body>"));
    for page in ["a.html", "b.html"] {
        let heading = scratch.browse(page, "report(document.querySelector('h1').textContent);");
        assert!(heading.as_str().unwrap().ends_with(NAME), "{heading}");
    }
    let squeezed = |text: &str| String::from_iter(text.split_whitespace());
    let expected = NAME.trim_start_matches('Ł').replace('東', "[U+6771]");
    assert!(squeezed(&typeset(&scratch, "a")).contains(&squeezed(&expected)));
}

#[test]
#[ignore = "needs pdflatex, pdfinfo and pdftotext"]
fn the_pdf_is_a4_and_has_every_number() {
    let scratch = Scratch::new();
    for arguments in
        ["--crs 2236 --tolerance 30nm --convention proj", "--crs 4647 --order 30", "--crs 2053 --order 1"]
    {
        scratch.run(&format!("tmerc annex {arguments} --format latex --output-file whole.tex")).ok();
        let text = typeset(&scratch, "whole").replace('−', "-");
        assert!(scratch.run("pdfinfo whole.pdf").ok().contains("(A4)"));
        for decimal in annex(arguments).decimals {
            assert!(text.contains(decimal.split('e').next().unwrap()), "{arguments}: {decimal}");
        }

        scratch
            .run(&format!("tmerc annex {arguments} --format latex --fragment --output-file part.tex"))
            .ok();
        for size in ["10pt", "12pt"] {
            let body =
                r"\usepackage{amsmath}\begin{document}\section{A}\input{part}\input{part}\end{document}";
            scratch.write("host.tex", format!(r"\documentclass[a4paper,{size}]{{article}}{body}"));
            typeset(&scratch, "host");
            assert!(
                !typeset(&scratch, "host").contains("??") && !scratch.read("host.log").contains("multiply")
            );
        }
    }
}
