//! Every emitted language and markup, through its real toolchain, with warnings as errors.

use tm_generator::emit::{self, Convention, Options};
use tm_model::{Rational, number};
use tm_series::{SeriesName, Table, Term, Variable, derive};

use crate::support::*;

struct Language {
    format: &'static str,
    extension: &'static str,
    /// Prints `SCALAR`, `FIRST` and `SECOND`, the functions of a number and of two arrays, at each of [`PLACES`].
    coefficients: &'static str,
    /// Of the file that uses the emitted one.
    main_extension: &'static str,
    build: &'static [&'static str],
    run: &'static str,
}

const C: Language = Language {
    format: "c",
    extension: "h",
    coefficients: "#include <stdio.h>\n#include \"krueger.h\"\nint main(void) { const double x[] = {0.0625, -0.5, 1, -2}; double c[LENGTH];
        for (int k = 0; k < 4; k++) { printf(\"%.17g\\n\", tm_SCALAR(x[k]));
            tm_FIRST(x[k], c); for (int i = 0; i < LENGTH; i++) { printf(\"%.17g\\n\", c[i]); }
            tm_SECOND(x[k], c); for (int i = 0; i < ORDER; i++) { printf(\"%.17g\\n\", c[i]); } } return 0; }\n",
    main_extension: "c",
    build: &["gcc -std=c99 C_FLAGS main.c -lm -o main", "g++ -std=c++11 C_FLAGS -x c++ main.c -o main"],
    run: "./main",
};
const PYTHON: Language = Language {
    format: "python",
    extension: "py",
    coefficients: "from krueger import *\nfor x in 0.0625, -0.5, 1.0, -2.0: print(SCALAR(x), *FIRST(x), *SECOND(x))",
    main_extension: "py",
    build: &["ruff check krueger.py", "mypy --strict krueger.py"],
    run: "python3 -W error main.py",
};
const JAVASCRIPT: Language = Language {
    format: "javascript",
    extension: "mjs",
    coefficients: "import * as k from './krueger.mjs';
        for (const x of [0.0625, -0.5, 1, -2]) console.log([k.SCALAR(x), ...k.FIRST(x), ...k.SECOND(x)].join(' '));",
    main_extension: "mjs",
    build: &["TSC krueger.mjs"],
    run: "node main.mjs",
};
const JAVA: Language = Language {
    format: "java",
    extension: "java",
    coefficients: "final class Project { public static void main(String[] a) { for (double x : new double[] {0.0625, -0.5, 1, -2}) {
        System.out.println(Krueger.SCALAR(x));
        for (double c : Krueger.FIRST(x)) System.out.println(c); for (double c : Krueger.SECOND(x)) System.out.println(c); } } }",
    main_extension: "java",
    build: &["javac -Xlint:all,-auxiliaryclass -Werror krueger.java main.java"],
    run: "java Project",
};
const FORTRAN: Language = Language {
    format: "fortran",
    extension: "f90",
    coefficients: "use krueger\ndouble precision :: x(4) = [0.0625d0, -0.5d0, 1d0, -2d0]\ndo k = 1, 4
        print '(es26.17e3)', SCALAR(x(k)), FIRST(x(k)), SECOND(x(k))\nend do\nend\n",
    main_extension: "f90",
    // Krüger calls a series gamma, as Fortran does a function.
    build: &["gfortran -std=f2008 -Wall -Wextra -Wno-intrinsic-shadow -Werror krueger.f90 main.f90 -o main"],
    run: "./main",
};
const RUST: Language = Language {
    format: "rust",
    extension: "rs",
    coefficients: "mod krueger; fn main() { for x in [0.0625, -0.5, 1.0, -2.0] {
        for c in [&[krueger::SCALAR(x)][..], &krueger::FIRST(x), &krueger::SECOND(x)].concat() { println!(\"{c:e}\"); } } }",
    main_extension: "rs",
    build: &["clippy-driver --edition 2024 -D warnings -D clippy::pedantic main.rs -o main"],
    run: "./main",
};

const GO: Language = Language {
    format: "go",
    extension: "go",
    coefficients: "package main\nimport (\"fmt\"; \"check/tm\")\nfunc main() { for _, x := range []float64{0.0625, -0.5, 1, -2} {
        fmt.Println(tm.SCALAR(x))
        for _, c := range tm.FIRST(x) { fmt.Println(c) }; for _, c := range tm.SECOND(x) { fmt.Println(c) } } }",
    main_extension: "go",
    build: &["BUILD_GO krueger.go"],
    run: "./main",
};
const LANGUAGES: [Language; 7] = [C, PYTHON, JAVASCRIPT, JAVA, FORTRAN, RUST, GO];

impl Language {
    /// Returns the folder, and the command that runs the program.
    fn built(&self, arguments: &str, main: &str) -> (Scratch, String) {
        self.built_from(&tmerc(&format!("table {arguments} --format {}", self.format), "").ok(), main)
    }

    fn built_from(&self, source: &str, main: &str) -> (Scratch, String) {
        let scratch = Scratch::new();
        scratch.write(&format!("krueger.{}", self.extension), source);
        scratch.write(&format!("main.{}", self.main_extension), main);
        self.build.iter().for_each(|line| drop(scratch.run(&with_tools(line)).ok()));
        let run = self.run.replace("./main", &scratch.path("main").display().to_string());
        (scratch, run)
    }
}

#[track_caller]
fn assert_coefficients(printed: &str, order: usize) {
    let n = number::parse("1/16").unwrap();
    let exact: Vec<f64> = derive(&SeriesName::KRUEGER, order)
        .unwrap()
        .iter()
        .flat_map(|table| table.evaluate(&n))
        .map(|value| number::to_f64(&value))
        .collect();
    let ratios: Vec<f64> = numbers(printed).iter().zip(&exact).map(|(found, exact)| found / exact).collect();
    assert_near(&ratios, &vec![1.0; 2 * order + 1], 4.0 * f64::EPSILON);
}

/// At 1/16 the first terms of a row count, at 1 all do, and at −2 the last.
const PLACES: [&str; 4] = ["1/16", "-1/2", "1", "-2"];

/// `tables` are a scalar series and two with harmonics.
fn assert_every_term(tables: &[Table], convention: Convention) {
    let mut options = Options::default();
    options.convention = convention;
    let mut expected = Vec::new();
    for place in PLACES.map(|text| number::parse(text).unwrap()) {
        for table in tables {
            let sign = if table.name() == SeriesName::Beta && adds_beta(convention) { -1.0 } else { 1.0 };
            let size = |term: &Term| {
                (number::to_f64(&term.value) * number::to_f64(&place).powi(term.power as i32)).abs()
            };
            let row = |(row, value): (&[Term], Rational)| {
                (
                    sign * number::to_f64(&value),
                    (row.len() + 1) as f64 * f64::EPSILON * row.iter().map(size).sum::<f64>(),
                )
            };
            expected.extend(table.rows().zip(table.evaluate(&place)).map(row));
        }
    }
    let title = |table: &Table| {
        let csv = emit::render(std::slice::from_ref(table), "csv".parse().unwrap(), &options).unwrap();
        csv.split(['\n', ',']).nth(5).unwrap().replace('-', "_")
    };
    for language in LANGUAGES {
        let mut main = language.coefficients.replace("ORDER", &tables[0].order().to_string());
        main = main.replace("LENGTH", &tables[1].rows().count().to_string());
        for (slot, name) in ["SCALAR", "FIRST", "SECOND"].into_iter().zip(tables.iter().map(title)) {
            let camel = name.replace("_p", "P").replace("_a", "A").replace('_', "");
            let pascal = camel[..1].to_uppercase() + &camel[1..];
            main = main.replace(
                slot,
                match language.format {
                    "java" | "javascript" => &camel,
                    "go" => &pascal,
                    _ => &name,
                },
            );
        }
        let source = emit::render(tables, language.format.parse().unwrap(), &options).unwrap();
        let (scratch, run) = language.built_from(&source, &main);
        let found = numbers(&scratch.run(&run).ok());
        assert_eq!(found.len(), expected.len());
        found
            .iter()
            .zip(&expected)
            .for_each(|(found, (exact, round_off))| assert_near(&[*found], &[*exact], *round_off));
    }
}

#[test]
#[ignore = "needs every language"]
fn every_term_reaches_every_language() {
    [1, 100].into_iter().for_each(|order| assert_every_term(krueger(order), Convention::default()));
    Convention::all().for_each(|convention| assert_every_term(krueger(30), convention));
}

#[test]
#[ignore = "needs every language"]
fn other_variables_and_series_of_ones_own_reach_every_language() {
    let mut tables = derive(&[SeriesName::Radius, SeriesName::MeridianArc], 9).unwrap();
    let authalic = tm_series::Series::from_geographic(tm_series::Latitude::Authalic, 9).unwrap();
    tables.push(Table::from_series("twice", &authalic.compose(&authalic)).unwrap());
    let in_e2: Vec<Table> =
        tables.iter().map(|table| table.in_variable(Variable::EccentricitySquared).unwrap()).collect();
    assert_every_term(&in_e2, Convention::default());
}

const EDGE_CASES: &str = include_str!("edge-cases.txt");

fn sixth_order_projections() -> impl Iterator<Item = (Scratch, String)> {
    LANGUAGES.into_iter().map(|language| {
        let driver =
            std::fs::read_to_string(format!("{ROOT}/cli/tests/drivers/project.{}", language.main_extension));
        language.built("--projection --order 6", &driver.unwrap())
    })
}

#[test]
#[ignore = "needs ../shared and every language"]
fn projections_are_within_5_nm_on_the_shared_points() {
    for (scratch, run) in sixth_order_projections() {
        let score = scratch.run(&format!(
            "python3 {} --max 5 {} {run}",
            shared("score"),
            shared("reference/wgs84-3900km.txt")
        ));
        println!("{run}: {}", score.ok());
    }
}

#[test]
#[ignore = "needs every language"]
fn projections_are_within_5_nm_and_know_their_domain() {
    let set = tmerc("testset --count 5000 --digits 15 --distance 3900km", "").ok();
    for (scratch, run) in sixth_order_projections() {
        scratch.write("set", &set);
        for (flag, first) in [("", 0), ("-r", 2)] {
            let results = scratch.feed(&format!("{run} {flag}"), columns(&set, first)).ok();
            let report = scratch
                .feed(&format!("tmerc verify set - {flag} --double-inputs --tolerance 5nm"), results)
                .ok();
            println!("{run}: {}", report.lines().next().unwrap());
        }

        let cases = |prefix: &str| {
            EDGE_CASES.lines().filter_map(|line| line.strip_prefix(prefix)).collect::<Vec<_>>().join("\n")
        };
        let (angles, lengths) = (&cases("forward "), &cases("reverse "));
        for (flag, input) in [("", angles), ("-r", lengths)] {
            let (found, expected) = (
                scratch.feed(&format!("{run} {flag}"), input).ok(),
                tmerc(&format!("project -s -p 10 --as-given {flag}"), input).out,
            );
            assert_eq!(found.lines().count(), input.lines().count());
            for (found, expected) in found.lines().zip(expected.lines()) {
                assert_eq!(found.starts_with("ERROR"), expected.starts_with("ERROR"), "{found}; {expected}");
                if !found.starts_with("ERROR") {
                    // Longitudes and convergences of 180° and −180° are one.
                    let [found, expected] = [found, expected].map(|line| {
                        numbers(line)
                            .iter()
                            .map(|&x| if (x + 180.0).abs() < 1e-6 { x + 360.0 } else { x })
                            .collect::<Vec<_>>()
                    });
                    assert_near(&found, &expected, if flag.is_empty() { 2e-8 } else { 1e-12 });
                    assert_near(&found[2..], &expected[2..], 1e-12);
                }
            }
        }
    }
}

#[test]
#[ignore = "needs Python"]
fn an_emitted_projection_takes_spheres_and_flat_and_prolate_bodies() {
    for flattening in ["0", "1/10", "-1/50"] {
        let main = format!(
            "from krueger import *\nt = Projection(6e6, {flattening}, 1, 10)\np = t.forward(40, 12)\nprint(*p[2:], *t.reverse(*p[2:4])[:2])"
        );
        let (scratch, run) = PYTHON.built("--projection --order 20", &main);
        let found = numbers(&scratch.run(&run).ok());
        assert_near(
            &found,
            &numbers(
                &tmerc(&format!("project -e 6e6 {flattening} -k 1 -l 10 --order 30 -p 10"), "40 12").ok(),
            ),
            1e-8,
        );
        assert_near(&found[4..], &[40.0, 12.0], 1e-13);
    }
}

#[test]
#[ignore = "needs every language"]
fn a_built_in_grid_gives_its_own_coordinates() {
    let turned = "+proj=tmerc +lat_0=-22 +lon_0=29 +x_0=1000 +y_0=2000 +axis=wsu +units=us-ft +ellps=bessel";
    for (crs, point) in [("EPSG:32733", "-20 16"), ("EPSG:27700", "52.6 1.7"), (turned, "-25.7 28.3")] {
        let there = tmerc(&format!("project -p 9 --shift none --crs '{crs}'"), point).ok();
        for language in LANGUAGES {
            let driver = std::fs::read_to_string(format!(
                "{ROOT}/cli/tests/drivers/project.{}",
                language.main_extension
            ))
            .unwrap();
            let driver = [
                "6378137d0, 1d0 / 298.257223563d0, 0.9996d0, 0d0, ",
                ", 6378137.0, 1.0 / 298.257223563, 0.9996, 0.0",
            ]
            .into_iter()
            .fold(driver, |driver, grid| driver.replace(grid, ""));
            let driver = driver.split_once("(6378137").map_or(driver.clone(), |(before, rest)| {
                format!("{before}({}", &rest[rest.find(')').unwrap()..])
            });
            let (scratch, run) = language.built(&format!("--projection --shift none --crs '{crs}'"), &driver);
            assert_near(&numbers(&scratch.feed(&run, point).ok()), &numbers(&there), 2e-8);
            assert_near(
                &numbers(&scratch.feed(&format!("{run} -r"), columns(&there, 0)).ok()),
                &numbers(point),
                1e-12,
            );
        }
    }
}

#[test]
#[ignore = "needs Python and NumPy"]
fn emitted_python_computes_in_doubles_whatever_it_is_given() {
    let main =
        "from krueger import *\nfrom numpy import float32 as f\nt = Projection(f(6e6), f(2**-8), f(1), f(10))
print(*t.forward(f(52.5), f(13.25))[2:4], *t.reverse(f(2e5), f(5e6))[:2])";
    let (scratch, run) = PYTHON.built("--projection --order 8", main);
    let (found, project) = (numbers(&scratch.run(&run).ok()), "project -e 6e6 1/256 -k 1 -l 10 -p 10");
    assert_near(&numbers(&tmerc(project, "52.5 13.25").ok()), &found[..2], 5e-9);
    assert_near(&numbers(&tmerc(&format!("{project} -r"), "2e5 5e6").ok()), &found[2..], 5e-14);
}

#[test]
#[ignore = "needs Maxima and SymPy"]
fn computer_algebra_systems_read_the_table() {
    let (scratch, table) = (Scratch::new(), tmerc("table --order 12 --format cas", "").ok());
    scratch.write("table.mac", &table);
    let equations: Vec<&str> = table.lines().filter(|line| line.ends_with(';')).collect();
    let printing: String = equations
        .iter()
        .map(|line| format!("print(float(subst(n = 1/16, rhs({}))))$\n", line.trim_end_matches(';')))
        .collect();
    scratch.write("check.mac", format!("batchload(\"table.mac\")$ display2d: false$\n{printing}"));
    let out = scratch.run("maxima --very-quiet '--batch-string=batchload(\"check.mac\")$'").ok();
    assert_coefficients(
        &out.lines()
            .filter(|line| line.starts_with(|c: char| c == '-' || c.is_ascii_digit()))
            .collect::<Vec<_>>()
            .join(" "),
        12,
    );
    let sympy = "import sys, sympy\nfor line in sys.stdin: print(float(sympy.sympify(line.split('=')[1].strip(' ;\\n')).subs('n', sympy.Rational(1, 16))))";
    scratch.write("check.py", sympy);
    assert_coefficients(&scratch.feed("python3 check.py", equations.join("\n")).ok(), 12);
}

#[test]
#[ignore = "needs every language"]
fn numerators_compile_and_are_those_of_the_paper() {
    for language in LANGUAGES {
        let main = match language.format {
            "c" => {
                "#include <stdio.h>\n#include \"krueger.h\"\nint main(void) { for (int i = 0; i < 9; i++) { printf(\"%lld \", tm_alpha_numerators[i]); } return 0; }\n"
            }
            "python" => "from krueger import *\nprint(*ALPHA_NUMERATORS)",
            "javascript" => "import * as k from './krueger.mjs'; console.log(...k.alphaNumerators);",
            "java" => {
                "final class Project { public static void main(String[] a) { for (long c : Krueger.alphaNumerators) System.out.println(c); } }"
            }
            "fortran" => "use krueger\nprint *, alpha_numerators\nend\n",
            "rust" => "mod krueger; fn main() { for c in krueger::ALPHA_NUMERATORS { println!(\"{c}\"); } }",
            _ => {
                "package main\nimport (\"fmt\"; \"check/tm\")\nfunc main() { for _, c := range tm.AlphaNumerators { fmt.Println(c) } }"
            }
        };
        let (scratch, run) = language.built("alpha --order 8 --numerators", main);
        // α₁/n of (35), from 72161/387072 n⁶ and its neighbours over 203212800.
        let first = [
            -75900428.0,
            37884525.0,
            42422016.0,
            -89611200.0,
            46287360.0,
            63504000.0,
            -135475200.0,
            101606400.0,
            203212800.0,
        ];
        assert_near(&numbers(&scratch.run(&run).ok()), &first, 0.0);
    }
}

#[test]
#[ignore = "needs gcc and avr-gcc"]
fn c_refuses_two_grids_under_one_name_and_short_doubles() {
    for kind in ["fit --tolerance 1cm", "table --projection"] {
        let scratch = Scratch::new();
        for (name, options) in [("one", "32632"), ("two", "32633"), ("own", "32633 --prefix own")] {
            scratch.run(&format!("tmerc {kind} --format c --output-file {name}.h --crs {options}")).ok();
        }
        let compile = |compiler: &str, other: &str| {
            scratch.write("main.c", format!("#include \"one.h\"\n#include \"{other}.h\"\n"));
            scratch.run(&format!("{compiler} -c main.c"))
        };
        compile("gcc", "two").fails(1, "--prefix");
        compile("gcc", "one").ok();
        compile("gcc", "own").ok();
        compile("avr-gcc -mmcu=atmega328p", "one").fails(1, "a double of 64 bits");
    }
}

/// In the order of [`LANGUAGES`]. Each prints A₃, C₃ and C₄ at ε = 1/2 and n = −1/4.
const GEODESIC_MAINS: [&str; 7] = [
    "#include <stdio.h>\n#include \"krueger.h\"\nint main(void) { double c[ORDER]; printf(\"%.17g\\n\", tm_geodesic_a3(0.5, -0.25));
        tm_geodesic_c3(0.5, -0.25, c); for (int i = 0; i < FEWER; i++) { printf(\"%.17g\\n\", c[i]); }
        tm_geodesic_c4(0.5, -0.25, c); for (int i = 0; i < ORDER; i++) { printf(\"%.17g\\n\", c[i]); } return 0; }\n",
    "from krueger import *\nprint(geodesic_a3(0.5, -0.25), *geodesic_c3(0.5, -0.25), *geodesic_c4(0.5, -0.25))",
    "import * as k from './krueger.mjs';
        console.log([k.geodesicA3(0.5, -0.25), ...k.geodesicC3(0.5, -0.25), ...k.geodesicC4(0.5, -0.25)].join(' '));",
    "final class Project { public static void main(String[] a) { System.out.println(GeodesicSeries.geodesicA3(0.5, -0.25));
        for (double c : GeodesicSeries.geodesicC3(0.5, -0.25)) System.out.println(c);
        for (double c : GeodesicSeries.geodesicC4(0.5, -0.25)) System.out.println(c); } }",
    "use geodesic_series\nprint '(es26.17e3)', geodesic_a3(.5d0, -.25d0), geodesic_c3(.5d0, -.25d0), geodesic_c4(.5d0, -.25d0)\nend\n",
    "mod krueger; use krueger::{geodesic_a3, geodesic_c3, geodesic_c4}; fn main() {
        for c in [&[geodesic_a3(0.5, -0.25)][..], &geodesic_c3(0.5, -0.25), &geodesic_c4(0.5, -0.25)].concat() { println!(\"{c:e}\"); } }",
    "package main\nimport (\"fmt\"; \"check/tm\")\nfunc main() { fmt.Println(tm.GeodesicA3(0.5, -0.25))
        for _, c := range tm.GeodesicC3(0.5, -0.25) { fmt.Println(c) }; for _, c := range tm.GeodesicC4(0.5, -0.25) { fmt.Println(c) } }",
];

#[test]
#[ignore = "needs every language's toolchain"]
fn series_in_two_variables_have_their_exact_values() {
    // At the lowest orders, names go unused. The highest is the last that Java can hold.
    for (order, only) in [(1, None), (2, None), (17, None), (35, Some("java"))] {
        let tables = derive(&SeriesName::geodesics()[5..], order).unwrap();
        let value = |term: &Term| {
            number::to_f64(&term.value)
                * 0.5_f64.powi(term.power as i32)
                * (-0.25_f64).powi(term.n_power as i32)
        };
        let rows = tables.iter().flat_map(|table| table.harmonics().map(|harmonic| table.row(harmonic)));
        let expected = Vec::from_iter(rows.map(|row| {
            (row.iter().rev().map(value).sum::<f64>(), row.iter().map(|term| value(term).abs()).sum::<f64>())
        }));
        for (language, main) in LANGUAGES.iter().zip(GEODESIC_MAINS) {
            if only.is_some_and(|format| format != language.format) {
                continue;
            }
            let main =
                main.replace("ORDER", &order.to_string()).replace("FEWER", &(order - 1).max(1).to_string());
            let (scratch, run) = language.built(&format!("geodesic --order {order}"), &main);
            let found = numbers(&scratch.run(&run).ok());
            assert_eq!(found.len(), expected.len(), "{}", language.format);
            for (found, (value, size)) in found.iter().zip(&expected) {
                assert_near(&[*found], &[*value], 16.0 * f64::EPSILON * size);
            }
        }
    }
}

#[test]
#[ignore = "needs gcc, gfortran and Python"]
fn wide_floats_have_every_digit() {
    Scratch::new().run(&format!("python3 {ROOT}/cli/tests/drivers/wide.py")).ok();
}
