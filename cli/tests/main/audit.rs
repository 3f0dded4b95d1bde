//! `audit`: its files, its report and its exit status.

use crate::support::*;

const FAULTY: &str = "// Größe\r\nd4 = 4279.0/630*n4\r\n  - 322.0/35*n5 - 399572.0/14175*n6;\r\n";

#[test]
fn a_fault_is_named_in_any_encoding() {
    let scratch = Scratch::new();
    let in_code_page: Vec<u8> = FAULTY.chars().map(|c| c as u8).collect();
    for bytes in [FAULTY.into(), in_code_page, utf16(&format!("\u{feff}{FAULTY}"), false)] {
        scratch.write("tm.c", bytes);
        let out = scratch.run("tmerc audit tm.c").fails(1, "1 wrong term").out;
        assert!(
            out.starts_with(
                "tm.c:3: conformal-to-geographic, harmonic 4, n^5: found -322/35, expected -332/35"
            ),
            "{out}"
        );
        assert!(out.contains("2.4e-8 m"), "{out}");
    }
}

#[test]
fn only_a_checked_file_passes() {
    let scratch = Scratch::new();
    scratch.write("right.c", FAULTY.replace("322", "332"));
    scratch.write("other.py", "import os\nos.remove('right.c')\n");
    assert_eq!(
        scratch.run("tmerc audit right.c").ok(),
        "right.c: checked 3 terms in 1 row; 0 wrong\nright.c: series checked: conformal-to-geographic\n"
    );
    scratch.run("tmerc audit other.py").fails(1, "nothing was checked");
    scratch.run("tmerc audit right.c missing.c").fails(1, "cannot read missing.c");
    scratch.feed("tmerc audit -", FAULTY).fails(1, "--language");
    scratch.feed("tmerc audit - --language c", "(".repeat(1000)).fails(1, "limit of 256");
}

#[test]
fn a_line_that_is_not_understood_fails_unless_it_is_allowed() {
    let source = "a1 = n/2 - 2*n**2/3 + 5*n**3/16\na2 = scaled(557/1440, n)\n";
    let ran = tmerc("audit - --language py", source);
    assert!(ran.out.contains("0 wrong, but 1 line with coefficients not understood: 2"), "{}", ran.out);
    ran.fails(1, "--allow-unread");
    tmerc("audit - --language py --allow-unread", source).ok();
}

#[test]
fn json_names_each_fault() {
    let report: serde_json::Value =
        serde_json::from_str(&tmerc("audit - --language c --format json", FAULTY).out).unwrap();
    assert_eq!(
        (&report["format"], &report["format_version"], &report["passed"]),
        (&"tm-audit".into(), &1.into(), &false.into())
    );
    assert_eq!(report["files"][0]["rows"][0]["faults"][0]["expected"], "-332/35");
}

#[test]
fn our_own_projections_are_checked_in_full() {
    for (format, extension) in [("c", "h"), ("python", "py"), ("fortran", "f90"), ("rust", "rs")] {
        let source = tmerc(&format!("table --projection --format {format}"), "").ok();
        tmerc(&format!("audit - --language {extension}"), &source).ok();
        let mistyped = source.replace("5040.0", "5004.0");
        tmerc(&format!("audit - --language {extension}"), mistyped).fails(1, "could not be checked");
    }
}
