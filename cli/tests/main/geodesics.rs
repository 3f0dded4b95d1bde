//! The series of geodesics and of areas.

use crate::support::*;

#[test]
#[ignore = "reads ../shared"]
fn they_equal_the_shared_published_terms() {
    for (arguments, file) in
        [("geodesic --order 30", "geodesic-30"), ("rhumb-area --order 8", "rhumb-area-8")]
    {
        let published = std::fs::read_to_string(shared(&format!("reference/{file}.csv"))).unwrap();
        assert!(tmerc(&format!("table {arguments} --format csv"), "").ok() == published, "{file}");
    }
}

#[test]
#[ignore = "needs Python with mpmath"]
fn the_highest_orders_equal_their_integrals() {
    Scratch::new().run(&format!("python3 {ROOT}/cli/tests/drivers/integrals.py")).ok();
}

/// Equations (17), (18), (24) and (63) of Karney (2013), over one denominator.
#[test]
fn numerators_are_the_rows_that_solvers_expect() {
    let source = tmerc("table geodesic --order 6 --numerators --format python", "").ok();
    let array = |name: &str| {
        let body =
            source.split_once(&format!("GEODESIC_{name}_NUMERATORS")).unwrap().1.split_once("\n)").unwrap().0;
        let lines = body.lines().skip(1).map(str::trim).filter(|line| !line.starts_with('#'));
        Vec::from_iter(lines).join(" ").replace(',', "")
    };
    assert_eq!(array("A1"), "1 4 64 0 256");
    assert_eq!(array("C1"), "-1 6 -16 32 -9 64 -128 2048 9 -16 768 3 -5 512 -7 1280 -7 2048");
    assert_eq!(array("A3"), "-3 128 -2 -3 64 -1 -3 -1 16 3 -1 -2 8 1 -1 2 1 1");
    assert!(array("C4").starts_with("97 15015 1088 156 45045") && array("C4").ends_with("128 99099"));
}

#[test]
fn a_page_has_one_epsilon_no_stray_markup_and_the_right_source() {
    let page = tmerc("table geodesic --order 4 --format html", "").ok();
    assert!(page.contains('ε') && !page.contains('ϵ'));
    assert!(!page.contains("&amp;"));
    assert!(page.contains("Names follow Karney (2013)."));
    let page = tmerc("table rhumb-area alpha --order 4 --format html", "").ok();
    assert!(page.contains("Names follow Karney (2024) and Karney (2011)."));
}

#[test]
fn a_lower_order_keeps_the_terms_of_lower_degree() {
    let terms = |order: usize| tmerc(&format!("table geodesic --order {order} --format csv"), "").ok();
    let highest = terms(9);
    for order in 1..9 {
        let is_kept = |line: &&str| {
            let cells = Vec::from_iter(line.split(','));
            let degree: usize = cells[2..4].iter().map(|power| power.parse::<usize>().unwrap()).sum();
            degree + usize::from(cells[0].ends_with(['3', '4'])) <= order
        };
        assert!(terms(order).lines().skip(1).eq(highest.lines().skip(1).filter(is_kept)), "{order}");
    }
}

#[test]
fn what_has_no_meaning_for_them_is_refused() {
    for (arguments, status, cause) in [
        ("table geodesic --order 65", 2, "1 to 64"),
        ("table geodesic alpha", 2, "no other series"),
        ("table geodesic-c1 --ellipsoid WGS84", 2, "no ellipsoid"),
        ("table geodesic-c1 --variable e2", 2, "cannot be put in e2"),
        ("table alpha --variable eps", 2, "unknown variable"),
        ("table geodesic-c4 --order 36 --format java", 2, "choose a lower order"),
        ("table geodesic-c4 --order 30 --numerators --format c", 1, "cannot hold exactly"),
        ("advise --series geodesic-c1 --tolerance 1mm", 2, "no bound"),
        ("advise --series rhumb-area --tolerance 1mm", 2, "no bound"),
        ("advise --series alpha,authalic-radius --tolerance 1mm --distance 100km", 2, "no bound"),
        ("table --format python --float f128", 2, "cannot be written in quadruple"),
        ("table --projection --format c --float long-double", 2, "in doubles"),
    ] {
        tmerc(arguments, "").fails(status, cause);
    }
}

#[test]
fn the_audit_checks_them_in_each_layout_and_finds_each_slip() {
    let scratch = Scratch::new();
    let fractions =
        format!("rhumb-area authalic-radius --order 8 --template {ROOT}/examples/templates/fractions.jinja");
    for (file, arguments, right, wrong, cause) in [
        (
            "a.c",
            "geodesic --order 6 --numerators --format c",
            "-4784",
            "-4748",
            "geodesic-c4, harmonic 0, eps^3 n^1",
        ),
        (
            "b.py",
            "geodesic --order 8 --numerators --format python",
            "-1, 0, 1, 8",
            "0, -1, 1, 8",
            "geodesic-c3, harmonic",
        ),
        (
            "c.c",
            "geodesic --order 6 --numerators --format c",
            "-9, 64, -128",
            "-9, 46, -128",
            "geodesic-c1, harmonic 2",
        ),
        // A lone row of three terms, with one wrong, is too little to tell its series by. It must not pass.
        ("g.c", "geodesic --order 6 --numerators --format c", "-28, -192", "-28, -129", "not understood"),
        ("d.py", "geodesic --order 7 --format python", "-4.0 / 15.0", "4.0 / 15.0", "wrong sign"),
        (
            "e.f90",
            "geodesic-a3 geodesic-c3 --order 12 --format fortran",
            "21.0_wp / 2560",
            "21.0_wp / 2650",
            "geodesic-c3, harmonic",
        ),
        ("f.cpp", &fractions, "-398/", "-389/", "rhumb-area, harmonic 1"),
    ] {
        let source = tmerc(&format!("table {arguments}"), "").ok();
        scratch.write(file, &source);
        scratch.run(&format!("tmerc audit {file}")).ok();
        assert!(source.contains(right), "{file}");
        scratch.write(file, source.replacen(right, wrong, 1));
        let report = scratch.run(&format!("tmerc audit {file}"));
        assert!(report.status == Some(1) && report.out.contains(cause), "{file}: {}", report.out);
    }
}

#[test]
fn the_audit_reads_statements_that_rise_in_eps() {
    let scratch = Scratch::new();
    let source = "a[0] = 1; a[1] = (n-1)/2.0; a[2] = (n*(3*n-1)-2)/8.0;\na[3] = ((-n-3)*n-1)/16.0; a[4] = (-2*n-3)/64.0;\na[5] = -3/128.0;";
    scratch.write("a.c", source);
    assert!(scratch.run("tmerc audit a.c").ok().contains("geodesic-a3"));
    scratch.write("a.c", source.replace("128.0", "128"));
    assert!(scratch.run("tmerc audit a.c").out.contains("integer division"));
}
