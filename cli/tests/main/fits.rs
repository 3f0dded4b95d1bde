//! `tmerc fit` in every language, through its real toolchain, against the exact mapping.

use serde_json::Value;
use tm::crs::Crs;
use tm::{Exact, Grid, GridPoint, LatLon, Projection};

use crate::support::*;

/// The system, the bounds, the tolerance and the float.
const REQUESTS: [(&str, [f64; 4], &str, &str); 5] = [
    ("+proj=utm +zone=18 +datum=WGS84", [-78.0, -80.0, -72.0, 84.0], "1um", "f64"),
    ("EPSG:3460", [176.8, -20.8, -178.1, -12.4], "1mm", "f64"),
    ("EPSG:3460", [176.8, -20.8, -178.1, -12.4], "30cm", "f32"),
    ("EPSG:27700", [-9.0, 49.75, 2.0, 61.0], "30cm", "f32"),
    ("EPSG:25833", [13.0, 52.3, 13.75, 52.75], "1.25cm", "f32"),
];

/// The format, its extension, and the commands that build and run `drivers/fit.EXTENSION`.
const LANGUAGES: [(&str, &str, &[&str]); 14] = [
    ("rust", "rs", &["clippy-driver --edition 2024 -D warnings main.rs -o main", "./main"]),
    (
        "c",
        "c",
        &[
            "g++ -O2 -Wall -Wextra -Werror -x c++ -c main.c",
            "gcc -std=gnu99 -O3 -march=native -Wall -Wextra -Wshadow -Wconversion -Wdouble-promotion -pedantic -Werror main.c -o main",
            "./main",
        ],
    ),
    ("python", "py", &["ruff check fit.py", "mypy --strict fit.py", "python3 -W error main.py"]),
    ("javascript", "mjs", &["TSC fit.mjs", "node main.mjs"]),
    ("java", "java", &["javac -Xlint:all,-auxiliaryclass -Werror fit.java main.java", "java Main"]),
    ("fortran", "f90", &["gfortran -std=f2008 -Wall -Wextra -Werror fit.f90 main.f90 -o main", "./main"]),
    ("go", "go", &["BUILD_GO fit.go", "./main"]),
    ("sql", "sql.py", &["python3 main.sql.py sqlite"]),
    ("sql", "sql.py", &["python3 main.sql.py postgresql"]),
    ("sql", "sql.py", &["python3 main.sql.py duckdb"]),
    ("postgresql", "sql.py", &["python3 main.sql.py postgresql"]),
    ("duckdb", "sql.py", &["python3 main.sql.py duckdb"]),
    ("wgsl", "wgsl.py", &["python3 main.wgsl.py"]),
    ("json", "json.py", &["python3 main.json.py"]),
];

/// A fit, with its driver. That takes the inputs of both directions on a line, and prints their results.
struct Built {
    scratch: Scratch,
    about: Value,
    has_offsets: bool,
    bound: f64,
    command: String,
}

impl Built {
    fn new((format, extension, commands): (&str, &str, &[&str]), arguments: &str) -> Self {
        let scratch = Scratch::new();
        let about: Value =
            serde_json::from_str(&tmerc(&format!("fit {arguments} --format json"), "").ok()).unwrap();
        let file = format!("fit.{}", extension.trim_end_matches(".py").replace('c', "h"));
        scratch.run(&format!("tmerc fit {arguments} --format {format} --output-file {file}")).ok();
        let has_offsets = arguments.contains("f32") && !["py", "mjs", "sql.py"].contains(&extension);
        let driver = std::fs::read_to_string(format!("{ROOT}/cli/tests/drivers/fit.{extension}")).unwrap();
        let narrowed = driver
            .replace("f64", "f32")
            .replace("double", "float")
            .replace("real64", "real32")
            .replace("float64", "float32");
        scratch.write(
            &format!("main.{extension}"),
            if has_offsets && !extension.ends_with("py") { narrowed } else { driver },
        );
        let (run, build) = commands.split_last().unwrap();
        build.iter().for_each(|line| drop(scratch.run(&with_tools(line)).ok()));
        // A shader is fitted for its own rounding, so only its header has its bound.
        let header = scratch.read(&if format == "go" { format!("tm/{file}") } else { file });
        let stated = header.split_once("Bound:").and_then(|(_, rest)| rest.split(" of ").next());
        let bound = stated
            .map_or(about["error_m"].as_f64().unwrap(), |text| tm_model::length::parse(text.trim()).unwrap());
        let command = run.replace("./main", &scratch.path("main").display().to_string());
        Self { scratch, about, has_offsets, bound, command }
    }

    fn run(&self, lines: String) -> String {
        self.scratch.feed(&self.command, lines).ok()
    }
}

fn check(
    format: &str,
    extension: &str,
    commands: &[&str],
    (crs, [west, south, east, north], tolerance, float): (&str, [f64; 4], &str, &str),
) {
    let bounds = format!("--bounds={west},{south},{east},{north}");
    let arguments = format!("--crs '{crs}' --shift none {bounds} --tolerance {tolerance} --float {float}");
    let built = Built::new((format, extension, commands), &arguments);
    let (about, has_offsets) = (&built.about, built.has_offsets);
    let exact = Exact::new(Grid::from(&crs.parse::<Crs>().unwrap())).unwrap();
    let width = (east - west).rem_euclid(360.0);
    let along = |step: i32, low: f64, span: f64, high: f64| {
        if step == 24 { high } else { low + span * f64::from(step) / 24.0 }
    };
    let lattice = (0..=24).flat_map(|row| {
        (0..=24).map(move |column| LatLon {
            lat: along(row, south, north - south, north),
            lon: along(column, west, width, east),
        })
    });
    let outside = [
        LatLon { lat: north + 0.001, lon: east },
        LatLon { lat: south, lon: west - 0.001 },
        LatLon { lat: -north, lon: east - 90.0 + 45.0 },
    ];
    let origin_lon = about["origin"]["lon"].as_f64().unwrap();
    let long_way = (east < west)
        .then_some(LatLon { lat: south, lon: if has_offsets { origin_lon - 358.0 } else { -179.0 } });
    let points: Vec<(LatLon, GridPoint)> =
        lattice.chain(long_way).chain(outside).map(|point| (point, exact.forward(point).unwrap())).collect();
    let origin = ["lat", "lon", "easting", "northing"]
        .map(|key| if has_offsets { about["origin"][key].as_f64().unwrap() } else { 0.0 });
    let line = |(point, image): &(LatLon, GridPoint)| {
        let given = [point.lat, point.lon, image.easting, image.northing];
        let mut offsets = [0, 1, 2, 3].map(|at| given[at] - origin[at]);
        // The header asks for this. A whole number of degrees loses nothing in a float, so that may stay as it is.
        if has_offsets && Some(*point) != long_way {
            offsets[1] -= 360.0 * (offsets[1] / 360.0).round();
        }
        offsets.map(|offset| format!("{offset:e}")).join(" ") + "\n"
    };
    let (printed, bound) = (built.run(points.iter().map(line).collect()), built.bound);
    assert_eq!(printed.lines().count(), points.len(), "{format}");
    assert!(bound <= tm_model::length::parse(tolerance).unwrap());
    for (index, (line, (_, image))) in printed.lines().zip(&points).enumerate() {
        let [x, y, lat, lon] = numbers(line)[..] else { panic!("{line}") };
        if index >= points.len() - outside.len() {
            assert!([x, y, lat, lon].iter().all(|value| value.is_nan()), "{format}, {crs}: {line}");
            continue;
        }
        let (back, factors) = exact
            .forward_with_factors(LatLon { lat: lat + origin[0], lon: lon + origin[1] })
            .unwrap_or_else(|_| panic!("{format}, {crs}: {line}"));
        let misses = [[x + origin[2], y + origin[3]], [back.easting, back.northing]]
            .map(|[x, y]| (x - image.easting).hypot(y - image.northing) / factors.scale);
        assert!(misses.iter().all(|miss| *miss <= bound), "{format}, {crs}: {misses:?} passes {bound}");
    }
}

#[test]
#[ignore = "needs C, Python with NumPy and wgpu, Node, tsc, Java, Fortran, Go, three databases and a software Vulkan driver"]
fn every_language_meets_the_bound_and_extrapolates_nothing() {
    for (format, extension, commands) in LANGUAGES {
        for request in REQUESTS.into_iter().filter(|(.., float)| format != "wgsl" || *float == "f32") {
            check(format, extension, commands, request);
        }
    }
}

/// The values are PROJ's, for EPSG:1314 and EPSG:1776, with each direction from its own input.
#[test]
#[ignore = "needs C, Python with NumPy, Node, tsc, Java, Fortran, Go and three databases"]
fn every_language_absorbs_a_datum_shift_and_compiles_with_factors() {
    let from_gps = (
        "--from 4326 --crs 27700",
        [51.4778, -0.0015, 325_165.0, 673_490.0],
        [538_883.157_9, 177_320.306, 55.948_594_361_7, -3.199_881_188_9],
        2e-8,
    );
    let from_grid = (
        "--from 31467 --crs 25832",
        [3_513_500.0, 5_404_200.0, 513_418.944_1, 5_402_478.135_5],
        [513_418.944_1, 5_402_478.135_5, 3_513_500.000_2, 5_404_200.000_5],
        1.1e-3,
    );
    for language in LANGUAGES.into_iter().filter(|(format, ..)| *format != "wgsl") {
        // The drivers for SQL and JSON go by the names of a latitude and a longitude.
        let takes_grids = !language.1.ends_with(".py");
        for (systems, given, expected, within) in
            [from_gps, from_grid].into_iter().take(1 + usize::from(takes_grids))
        {
            let built = Built::new(language, &format!("{systems} --tolerance 1mm --factors"));
            let found =
                numbers(&built.run((given.map(|value| value.to_string()).join(" ") + "\n").repeat(2)));
            assert_near(&found[..2], &expected[..2], 1.1e-3);
            assert_near(&found[2..4], &expected[2..], within);
        }
    }
}

#[test]
#[ignore = "needs Python"]
fn emitted_factors_are_good_to_the_tolerance_over_a_kilometre() {
    let scratch = Scratch::new();
    scratch.run("tmerc fit --from 4326 --crs 27700 --shift 1314 --tolerance 1mm --factors --format python --output-file fit.py").ok();
    for (lat, lon) in [(49.75, -9.0), (51.4778, -0.0015), (61.0, 2.0), (61.0, -9.0)] {
        let found = numbers(
            &scratch.run(&format!("python3 -c 'import fit; print(*fit.factors({lat}, {lon}))'")).ok(),
        );
        let exact = numbers(
            &tmerc("project --exact --from 4326 --crs 27700 --shift 1314", format!("{lat} {lon}")).ok(),
        );
        assert_near(&[found[0].to_radians(), found[1]], &[exact[2].to_radians(), exact[3]], 1e-6);
    }
}

#[test]
#[ignore = "needs glslangValidator"]
fn glsl_is_valid_on_the_desktop_and_in_a_browser() {
    let (scratch, fit) =
        (Scratch::new(), tmerc("fit --crs EPSG:32633 --tolerance 5m --format glsl", "").ok());
    for version in ["330", "300 es"] {
        let main = "in vec2 at; void main() { float x, y; tm_forward(at.x, at.y, x, y); tm_reverse(x, y, gl_Position.x, gl_Position.y); }";
        scratch.write("fit.vert", format!("#version {version}\n{fit}{main}\n"));
        scratch.run("glslangValidator fit.vert").ok();
    }
}

#[test]
fn the_header_gives_the_command_that_makes_the_file() {
    for arguments in [
        "--crs 2053 --tolerance 1um --format fortran --name lo29",
        "--crs '+proj=tmerc +pm=paris +units=us-ft +ellps=clrk66' --bounds=1,40,3,41 --tolerance 5cm --format wgsl --prefix own",
    ] {
        let source = tmerc(&format!("fit {arguments}"), "").ok();
        let again =
            Scratch::new().run(source.lines().nth(1).unwrap().trim_start_matches(['/', '!', ' '])).ok();
        let code = |text: &str| {
            text.lines()
                .filter(|line| !line.contains("Note") && !line.starts_with("//  "))
                .collect::<String>()
        };
        assert_eq!(code(&again), code(&source));
        assert!(["Region:", "Bound:", "Cost:"].iter().all(|word| source.contains(word)));
    }
}

#[test]
fn a_name_in_a_definition_stays_text() {
    let source = tmerc(
        r#"fit --crs '+proj=utm +zone=3 +ellps=intl +title="a\u000a*/`$(x)\"' --tolerance 1m --format java"#,
        "",
    )
    .ok();
    assert!(source.contains("Note: a_u000a_/__(x)_ has"), "{source}");
}

#[test]
fn mistakes_are_named() {
    for (arguments, status, cause) in [
        ("--crs +proj=tmerc --tolerance 1mm", 2, "--bounds"),
        ("--crs 32633", 2, "--tolerance"),
        ("--crs 32633 --tolerance 5m --format wgsl --float f64", 2, "no doubles"),
        ("--crs 32633 --tolerance 5m --format java --name class", 2, "identifier"),
        ("--crs 32633 --tolerance 1mm --bounds 12,0,18,90", 1, "can meet 1 mm"),
    ] {
        assert_eq!(tmerc(&format!("fit {arguments}"), "").fails(status, cause).out, "");
    }
}

#[test]
fn advice_has_the_cost_of_a_fit_and_a_command_that_makes_it() {
    for arguments in [
        "--tolerance 1mm --zone 55south",
        "--tolerance 1cm --distance 300km",
        "--tolerance 30cm --crs 27700 --precision single",
    ] {
        let advice: Value =
            serde_json::from_str(&tmerc(&format!("advise {arguments} --format json"), "").ok()).unwrap();
        let source = Scratch::new().run(advice["fit"]["command"].as_str().unwrap()).ok();
        assert!(source.contains(&format!("{} terms forward", advice["fit"]["forward_terms"])));
    }
    assert!(
        tmerc("advise --tolerance 10m --distance 1000km --precision single", "").ok().contains("float = f32")
    );
    tmerc("advise --tolerance 1mm --crs 27700 --precision single", "").fails(1, "single precision");
}

#[test]
fn the_figure_shows_errors_below_the_bound() {
    let figure = tmerc("plot --crs 3460 --tolerance 1mm", "").ok();
    let worst = figure
        .split("at worst ")
        .skip(1)
        .map(|rest| tm_model::length::parse(rest.split('<').next().unwrap()).unwrap());
    assert_eq!(worst.filter(|metres| (1e-5..1e-3).contains(metres)).count(), 2);
}
