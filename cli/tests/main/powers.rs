//! The powers of longitude in each format.

use crate::support::*;

/// Snyder's P₅ of the easting with its small terms, at t² = 1/2 and η² = 1/4, over 5!.
const FIFTH: f64 =
    (5.0 - 9.0 + 0.25 + (14.0 - 29.0) / 4.0 + (13.0 - 32.0) / 16.0 + (4.0 - 12.0) / 64.0) / 120.0;

#[test]
fn stored_tables_stay_as_they_are() {
    assert_eq!(
        tmerc("table longitude-powers --order 4 --format csv", "").ok(),
        include_str!("../stored/powers-v1.csv")
    );
    let parsed = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    let printed = tmerc("table longitude-powers --order 4 --format json", "").ok();
    assert_eq!(parsed(&printed), parsed(include_str!("../stored/powers-v1.json")));
}

#[test]
fn what_has_no_meaning_is_refused() {
    tmerc("table longitude-powers --order 31", "").fails(2, "from 2 to 30");
    tmerc("table longitude-powers alpha", "").fails(2, "no other series");
    tmerc("table powers-scale --ellipsoid WGS84", "").fails(2, "no ellipsoid");
}

#[test]
#[ignore = "needs the compilers"]
fn each_language_computes_the_same_row() {
    for (format, file, driver, source, run) in [
        ("python", "p.py", "m.py", "import p\nprint(p.powers_easting(0.5, 0.25)[2])", "python3 m.py"),
        (
            "javascript",
            "p.mjs",
            "m.mjs",
            "import * as p from './p.mjs'; console.log(p.powersEasting(0.5, 0.25)[2])",
            "TSC p.mjs && node m.mjs",
        ),
        (
            "c",
            "p.h",
            "m.c",
            "#include <stdio.h>\n#include \"p.h\"\nint main(void) { double c[15]; tm_powers_easting(0.5, 0.25, c); printf(\"%.17g\", c[2]); }",
            "gcc -Wall -Wextra -Werror m.c -o m && ./m",
        ),
        (
            "rust",
            "p.rs",
            "m.rs",
            "mod p; fn main() { println!(\"{}\", p::powers_easting(0.5, 0.25)[2]) }",
            "rustc -D warnings m.rs && ./m",
        ),
        (
            "java",
            "p.java",
            "M.java",
            "class M { public static void main(String[] a) { System.out.println(LongitudePowers.powersEasting(0.5, 0.25)[2]); } }",
            "javac p.java M.java && java M",
        ),
        (
            "go",
            "p.go",
            "main.go",
            "package main\nimport (\"fmt\"; \"check/tm\")\nfunc main() { fmt.Println(tm.PowersEasting(0.5, 0.25)[2]) }",
            "BUILD_GO p.go && ./main",
        ),
        (
            "fortran",
            "p.f90",
            "m.f90",
            "program m\nuse longitude_powers\nreal(8) :: c(15)\nc = powers_easting(0.5d0, 0.25d0)\nprint *, c(3)\nend",
            "gfortran -Wall -Werror p.f90 m.f90 -o m && ./m",
        ),
    ] {
        let scratch = Scratch::new();
        scratch
            .run(&format!("tmerc table longitude-powers --order 30 --format {format} --output-file {file}"))
            .ok();
        scratch.write(driver, source);
        assert_near(&numbers(&scratch.run(&format!("sh -c '{}'", with_tools(run))).ok()), &[FIFTH], 1e-16);
    }
}
