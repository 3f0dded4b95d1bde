//! Every emitted language and markup, through its real toolchain, with warnings as errors.

use tm_generator::{SeriesName, derive, number};

use crate::support::*;

const C_FLAGS: &str = "-O2 -Wall -Wextra -Wshadow -Wconversion -pedantic -Werror";

struct Language {
    format: &'static str,
    extension: &'static str,
    /// Prints the radius, α and β at n = 1/16.
    coefficients: &'static str,
    /// Of the file that uses the emitted one.
    main_extension: &'static str,
    build: &'static [&'static str],
    run: &'static str,
}

const C: Language = Language {
    format: "c",
    extension: "h",
    coefficients: "#include <stdio.h>\n#include \"krueger.h\"\nint main(void) { double c[2][ORDER]; tm_alpha(0.0625, c[0]); tm_beta(0.0625, c[1]);
        printf(\"%.17g\\n\", tm_radius(0.0625)); for (int i = 0; i < 2 * ORDER; i++) printf(\"%.17g\\n\", c[i / ORDER][i % ORDER]); return 0; }\n",
    main_extension: "c",
    build: &["gcc -std=c99 C_FLAGS main.c -lm -o main", "g++ -std=c++11 C_FLAGS -x c++ main.c -o main"],
    run: "./main",
};
const PYTHON: Language = Language {
    format: "python",
    extension: "py",
    coefficients: "from krueger import *\nprint(radius(0.0625), *alpha(0.0625), *beta(0.0625))",
    main_extension: "py",
    build: &["ruff check krueger.py", "mypy --strict krueger.py"],
    run: "python3 -W error main.py",
};
const JAVASCRIPT: Language = Language {
    format: "javascript",
    extension: "mjs",
    coefficients: "import * as k from './krueger.mjs'; console.log([k.radius(0.0625), ...k.alpha(0.0625), ...k.beta(0.0625)].join(' '));",
    main_extension: "mjs",
    build: &[],
    run: "node main.mjs",
};
const JAVA: Language = Language {
    format: "java",
    extension: "java",
    coefficients: "final class Project { public static void main(String[] a) { System.out.println(Krueger.radius(0.0625));
        for (double c : Krueger.alpha(0.0625)) System.out.println(c); for (double c : Krueger.beta(0.0625)) System.out.println(c); } }",
    main_extension: "java",
    build: &["javac -Xlint:all,-auxiliaryclass -Werror krueger.java main.java"],
    run: "java Project",
};
const FORTRAN: Language = Language {
    format: "fortran",
    extension: "f90",
    coefficients: "use krueger\nprint '(es26.17e3)', radius(0.0625d0), alpha(0.0625d0), beta(0.0625d0)\nend\n",
    main_extension: "f90",
    build: &["gfortran -std=f2008 -Wall -Wextra -Werror krueger.f90 main.f90 -o main"],
    run: "./main",
};
const RUST: Language = Language {
    format: "rust",
    extension: "rs",
    coefficients: "mod krueger; fn main() { for c in [&[krueger::radius(0.0625)][..], &krueger::alpha(0.0625), &krueger::beta(0.0625)].concat() { println!(\"{c:e}\"); } }",
    main_extension: "rs",
    build: &["clippy-driver --edition 2024 -D warnings -D clippy::pedantic main.rs -o main"],
    run: "./main",
};

impl Language {
    /// Returns the folder, and the command that runs the program.
    fn built(&self, arguments: &str, main: &str) -> (Scratch, String) {
        let scratch = Scratch::new();
        scratch
            .run(&format!(
                "tmerc table {arguments} --format {} --output-file krueger.{}",
                self.format, self.extension
            ))
            .ok();
        scratch.write(&format!("main.{}", self.main_extension), main);
        self.build.iter().for_each(|line| drop(scratch.run(&line.replace("C_FLAGS", C_FLAGS)).ok()));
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

#[test]
#[ignore = "needs C, C++, Python, Node, Java and Fortran"]
fn coefficients_match_the_exact_values() {
    for (language, order) in [C, PYTHON, JAVASCRIPT, JAVA, FORTRAN, RUST]
        .iter()
        .flat_map(|language| [1, 8, 30].map(|order| (language, order)))
    {
        let (scratch, run) = language
            .built(&format!("--order {order}"), &language.coefficients.replace("ORDER", &order.to_string()));
        assert_coefficients(&scratch.run(&run).ok(), order);
    }
}

fn sixth_order_projections() -> impl Iterator<Item = (Scratch, String)> {
    [C, PYTHON, JAVASCRIPT, JAVA].into_iter().map(|language| {
        let driver =
            std::fs::read_to_string(format!("{ROOT}/cli/tests/drivers/project.{}", language.main_extension));
        language.built("--projection --order 6", &driver.unwrap())
    })
}

#[test]
#[ignore = "needs ../shared, C, C++, Python, Node and Java"]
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
#[ignore = "needs C, C++, Python, Node and Java"]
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

        // Every quadrant, the poles, the far side, and either side of the domain's edge.
        let angles = "52 13\n-52 13\n-33 -40\n90 75\n-90 0\n80 170\n-70 -100\n0 68\n0 70\n1 86\n91 0\nNaN 0\n0 1e300\n";
        let lengths = "5e5 5e6\n-3e6 -9e6\n1e5 15e6\n10e6 0\n20e6 0\n0 3e7\n-1e200 0\n0 NaN\n";
        for (flag, input) in [("", angles), ("-r", lengths)] {
            let (found, expected) = (
                scratch.feed(&format!("{run} {flag}"), input).ok(),
                tmerc(&format!("project -s -p 10 {flag}"), input).out,
            );
            assert_eq!(found.lines().count(), input.lines().count());
            for (found, expected) in found.lines().zip(expected.lines()) {
                assert_eq!(found.starts_with("ERROR"), expected.starts_with("ERROR"), "{found}; {expected}");
                if !found.starts_with("ERROR") {
                    assert_near(
                        &numbers(found),
                        &numbers(expected),
                        if flag.is_empty() { 2e-8 } else { 1e-12 },
                    );
                    assert_near(&numbers(found)[2..], &numbers(expected)[2..], 1e-12);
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
#[ignore = "needs pdflatex"]
fn latex_compiles_and_no_row_leaves_the_page() {
    for arguments in [
        "--order 30",
        "latitudes --order 6",
        "--convention nga --digits 200",
        "--convention epsg",
        "beta --order 50 --convention proj",
    ] {
        let scratch = Scratch::new();
        scratch.run(&format!("tmerc table {arguments} --format latex --output-file table.tex")).ok();
        let log = scratch.run("pdflatex -halt-on-error -interaction=nonstopmode table.tex").ok();
        assert!(!log.contains("Overfull"), "{arguments}: {log}");
    }
}
