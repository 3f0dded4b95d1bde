use std::sync::{LazyLock, Mutex};

use proptest::prelude::*;
use tm_audit::{Auditor, Finding, MAX_SIZE};
use tm_generator::emit::{self, Format, Options};
use tm_model::Float;
use tm_series::{SeriesName, derive};

use crate::seeded;
use tm_audit::Error;

fn check(source: &str, language: &str) -> Result<Vec<Finding>, Error> {
    static AUDITOR: LazyLock<Mutex<Auditor>> = LazyLock::new(Mutex::default);
    AUDITOR.lock().unwrap().check(source, language.parse().unwrap())
}

fn faults(source: &str, language: &str) -> Vec<String> {
    let describe = |row: &Finding| -> Vec<String> {
        let (series, harmonic) = (row.series, row.harmonic);
        row.faults
            .iter()
            .map(|f| format!("{}: {series} {harmonic} n^{}: {} for {}", f.line, f.power, f.found, f.expected))
            .collect()
    };
    check(source, language).unwrap().iter().flat_map(describe).collect()
}

#[track_caller]
fn assert_clean(source: &str, language: &str, rows: usize) {
    assert_eq!(faults(source, language), [""; 0], "{source}");
    assert_eq!(check(source, language).unwrap().len(), rows, "{source}");
}

#[test]
fn wrong_sign_and_wrong_digit() {
    let source = "np = n; np *= n; np *= n;
        g[2] = np * (56/15.0 + n*(-136/35.0 + /* n^5 */
                 n*(1262/105.0 + n*(73814/2835.0))));
        np *= n;
        g[3] = np * (4279/630.0 + n*(-322/35.0 + n*(-399572/14175.0)));";
    let expected = [
        "3: conformal-to-geographic 3 n^5: 1262/105 for -1262/105",
        "5: conformal-to-geographic 4 n^5: -46/5 for -332/35",
    ];
    assert_eq!(faults(source, "c"), expected);
    let row = &check(source, "c").unwrap()[0];
    let effect = row.effect(&row.faults[0], &"WGS84".parse().unwrap());
    assert!((effect - 2.0 * 1262.0 / 105.0 * 0.001_679_220_386_4_f64.powi(5) * 6_378_137.0).abs() < 1e-15);
    assert_eq!(faults("d4 = 4279/630*n**4 - 322/35*n**5", "py").len(), 1);
}

#[test]
fn factor_lost_in_a_horner_form() {
    let source = "let b1 = n * (1.0/2.0 + n * (-2.0/3.0 + n * (37.0/96.0 + n * (-1.0/360.0 + n * (-81.0/512.0
        + n * (96199.0/604800.0 + (-5406467.0/38707200.0 + n * 7944359.0/67737600.0)))))));";
    let found = faults(source, "rs");
    assert!(
        found.len() == 2 && found[0].starts_with("2: beta 1 n^6") && found[1].starts_with("2: beta 1 n^7"),
        "{found:?}"
    );
    let early = "n * (1./2 + n * (-2./3 + (37./96 + n * (-1./360 + n * (-81./512 + n * 96199./604800)))))";
    assert_eq!(faults(early, "c").len(), 4);
}

#[test]
fn integer_division_depends_on_the_language() {
    let source = "j1 = 3/2 * e1 - 27.0/32 * e1*e1*e1";
    for language in ["c", "java", "rs", "f90"] {
        assert_eq!(faults(source, language), ["1: rectifying-to-geographic 1 n^1: 1 for 3/2"]);
    }
    for language in ["py", "js", "ex"] {
        assert_clean(source, language, 1);
    }
    assert_eq!(faults(&source.replace("3/2", "3//2"), "py").len(), 1);
    assert_clean("j1 = 3*e1/2 - 27*e1*e1*e1/32;", "c", 1);
    assert_eq!(
        faults("phi = mu + (151/96) * pow(e1, 3) * sin(6 * mu);", "c"),
        ["1: rectifying-to-geographic 3 n^3: 1 for 151/96"]
    );
}

#[test]
fn short_decimals() {
    for source in [
        "c3 = 1.572916667 * e1**3",
        "p = mu + 1.572916667 * n*n*n * sin(6*mu)",
        "c3 = n3 * (1.572916667 - 3.2578125 * n2)",
    ] {
        assert_eq!(
            faults(source, "py"),
            ["1: rectifying-to-geographic 3 n^3: 1572916667/1000000000 for 151/96"]
        );
    }
    assert_clean("c3 = 1.5729166666666667 * e1**3", "py", 1);
}

#[test]
fn slips_in_the_radius_and_in_a_last_row() {
    assert_eq!(
        faults("A = a / (1 + n) * (1 + n2/4 + n4/46 + n6/256);", "js"),
        ["1: radius 0 n^4: 1/46 for 1/64"]
    );
    let source = "a5 = 34729/80640*n5 - 3418889/1995840*n6\na6 = 212378914/319334400*n6";
    assert_eq!(faults(source, "py"), ["2: alpha 6 n^6: 9653587/14515200 for 212378941/319334400"]);
}

#[test]
fn short_rows_are_judged_by_their_neighbours() {
    let source = "j1 = 3/2*n - 27/32*n3\nj2 = 21/16*n2 - 55/32*n4\nj3 = 151/96*n3\nj4 = 1097/512*n4";
    assert_clean(source, "py", 4);
    for (right, wrong) in
        [("3/2", "5/2"), ("27/32", "27/42"), ("55/32", "65/32"), ("151", "131"), ("512", "812")]
    {
        assert_eq!(faults(&source.replace(right, wrong), "py").len(), 1, "{wrong}");
    }
}

#[test]
fn every_style_reads_as_the_same_row() {
    let styles = [
        ("c", "a1 = n/2 - 2*n2/3 + 5*n3/16 + 41*n4/180; // 1/3 * n"),
        ("c", "#define A1(n) ((n) * (0.5 + (n) * (-2/3.0 + \\\n (n) * (5./16 + (n) * 41/180.L))))"),
        ("c", "x = Q->n*((double)1/2 + Q->n*(-(double)2/3 + Q->n*(5/16.f + Q->n*41/180.)));"),
        (
            "cpp",
            "return -_n/real(2) + static_cast<double>(2)/3*std::pow(_n, 2) - T(5)/16*pow (_n, 3) - 41*pow(_n, 4)/180;",
        ),
        ("cpp", "c = n*(n*(n*(164*n + 225) - 480) + 360)/720;"),
        (
            "java",
            "double h = n / 2d - 2d / 3 * Math.pow(n, 2) + 5.0 / 16 * Math.pow(n, 3) + 41.0 / 180 * Math.pow(n, 4);",
        ),
        ("js", "const t = n*n, u = t*n, v = t*t;\nconst a = [null, 1/2*n - 2/3*t + 5/16*u + 41/180*v];"),
        (
            "py",
            "'''n/3'''\nq, r = n*n, 7\na = (self.n / 2  # first\n  - 2 * self.n**2 / 3\n  + 5 * self.n**3 / 16 + 41 * self.n ** 4 / 180)",
        ),
        ("py", "def f(f3): return 1/2 + f3*(-2/3 + f3*(5/16 + f3*41/180))"),
        (
            "rs",
            "fn f<'a>(n: &'a f64) -> f64 { 0.5 * n - 2. / 3. * n.powi(2) + 5 as f64 / 16f64 * n.powi(3) + 41.0_f64/180.0 * n.powf(4.) }",
        ),
        (
            "rs",
            "let sq: f64 = n * n; let a = n.mul_add(41. / 180., 5. / 16.).mul_add(sq, 0.5 - 2. / 3. * n);",
        ),
        ("f90", "A(1) = N*(0.5D0 + n*(-2._dp/3 + & ! more\n & n*(5.0_dp/16 + n*real(41, dp)/180)))"),
        ("f", "C     N/3\n      A1 = N/2 - 2*N**2/3\n     1  + 5*N**3/16 + 41*N**4/180"),
        (
            "ex",
            "def a1(n), do: 1 / 2 * n - 2 / 3 * :math.pow(n, 2) + 5 / 16 * :math.pow(n, 3) +\n 41 / 180 * n ** 4",
        ),
    ];
    for (language, source) in styles {
        assert_clean(source, language, 1);
        let row = &check(source, language).unwrap()[0];
        assert_eq!((row.series, row.harmonic, row.terms), (SeriesName::Alpha, 1, 4), "{source}");
        let mistyped = source.replace("41", "47").replace("164", "146");
        assert_eq!(faults(&mistyped, language).len(), 1, "{mistyped}");
    }
}

#[test]
fn other_series_raise_no_alarm() {
    let source = "
        m0 = 1 - e2/4 - 3*e4/64 - 5*e6/256; m1 = 3*e2/8 + 3*e4/32 + 45*e6/1024; m2 = 15*e4/256 + 45*e6/1024
        os0 = 1 + n + 5/4*n2 + 5/4*n3; os1 = 3*n + 3*n2 + 21/8*n3; os2 = 15/8*n2 + 15/8*n3; os3 = 35/24*n3
        h1 = 3/2*(n - n3/8 - n5/64); h2 = 15/16*(n2 - n4/4); h3 = 35/48*(n3 - 5*n5/16); h4 = 315/512*(n4 - 7*n6/20)
        b0 = 1 + 9/4*n2 + 225/64*n4; b1 = 3/2*n + 45/16*n3; b2 = 15/16*n2 + 105/64*n4
        bessel = 1 + x**2/4 + x**4/64 + x**6/2304
        elliptic = 1 + k2/4 + 9*k4/64 + 25*k6/256
        sine = x - x**3/6 + x**5/120; log = n - n2/2 + n3/3 - n4/4; atanh = 2*n + 2*n3 + 2*n5 + 2*n7
        redfearn = 5 - 18*t2 + t4; p = 61 - 58*t2 + t4; e2 = 4*n/(1 + n)**2; i = 2*n + 1
        derivative = n - 4/3*n2 + 5/8*n3 + 41/90*n4
        scaled = (1 - n) * (n/2 - 2/3*n2 + 5/16*n3 + 41/180*n4)";
    assert_eq!(faults(source, "py"), [""; 0]);
    assert_clean("for (i = 0; i < n - 1; i++) x[2*i + 1] = n / 2 + y * 0.5;", "c", 0);
}

#[test]
fn our_own_source_is_clean_at_every_order() {
    for order in (1..=12).chain([30, 36]) {
        let tables = derive(&SeriesName::KRUEGER, order).unwrap();
        for format in Format::all().filter(|format| format.is_source()) {
            let source = emit::render(&tables, format, &Options::default()).unwrap();
            assert_clean(&source, format.extension(), 2 * order + usize::from(order > 1));
        }
    }
    let mut single = Options::default();
    single.float = Float::Single;
    assert_clean(
        &emit::render(&derive(&SeriesName::KRUEGER, 20).unwrap(), Format::RUST, &single).unwrap(),
        "rs",
        41,
    );
    for order in [2, 3, 4, 5, 6, 10] {
        let source = emit::render(
            &derive(&SeriesName::latitudes(), order).unwrap(),
            Format::RUST,
            &Options::default(),
        )
        .unwrap();
        assert_eq!(faults(&source, "rs"), [""; 0]);
    }
}

#[test]
#[ignore = "derives order 100 twice"]
fn our_own_source_is_clean_at_order_100() {
    let source =
        emit::render(&derive(&SeriesName::KRUEGER, 100).unwrap(), Format::RUST, &Options::default()).unwrap();
    let rows = check(&source, "rs").unwrap();
    assert!(rows.len() == 201 && rows.iter().all(|row| row.faults.is_empty()));
}

#[test]
fn limits_are_enforced() {
    let sources = [
        ("(".repeat(10_000), "nesting"),
        ("-".repeat(10_000) + "n", "nesting"),
        ("n".to_owned() + &".powi(1)".repeat(10_000), "nesting"),
        ("n**1000000000".to_owned(), "exponent"),
        ("(n**100)**100".to_owned(), "exponent"),
        ("1e999999999999999999999 * n".to_owned(), "exponent"),
        ("(7**1000)**1000".to_owned(), "length of a coefficient"),
        ("9".repeat(100_000), "length of a number"),
        (" ".repeat(MAX_SIZE + 1), "longer than"),
    ];
    for (source, cause) in sources {
        assert!(check(&source, "py").unwrap_err().to_string().contains(cause), "{cause}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]
    #[test]
    fn no_text_breaks_the_parser(
        source in r#"(n|n2|pow|real|static_cast|:math|\.powi|as f64|[0-9]{1,2}|\*\*|//|/\*|[-+*/(){}\[\].,:=<'"\\&!#_ed \né])*"#,
        language in proptest::sample::select(&["c", "py", "f90", "f", "js", "jl"]),
    ) {
        match check(&source, language) {
            Ok(rows) => prop_assert!(rows.iter().all(|row| (1..=source.lines().count()).contains(&row.line))),
            Err(error) => prop_assert!(error.to_string().contains("limit")),
        }
    }

    #[test]
    fn any_one_changed_term_is_found_in_any_layout(
        beta: bool, pick: prop::sample::Index, change in 1..10_i32, flip: bool, horner: bool, gap in r"( |\n|/\* 1/2 \*/|// n\n){0,2}",
    ) {
        let table = derive(&[if beta { SeriesName::Beta } else { SeriesName::Alpha }], 6).unwrap().remove(0);
        // The sign of a row of one term is its overall sign, which is free.
        let wrong = pick.get(&table.terms()[..table.terms().len() - if flip { 3 } else { 0 }]);
        let mut source = String::new();
        for row in table.rows() {
            source += "c = 0";
            for term in row {
                let (above, below) = (term.value.numer().clone(), term.value.denom());
                let above = if term != wrong { above } else if flip { -above } else { &above + above.clone().clamp((-1).into(), 1.into()) * change };
                source += &if horner { format!(" + n *{gap} ({above}.0 / {below}") } else { format!(" +{gap} {above}. / {below} * pow(n, {})", term.power) };
            }
            source += &format!("{};\n", ")".repeat(if horner { row.len() } else { 0 }));
        }
        let found: Vec<(usize, usize)> =
            check(&source, "c").unwrap().iter().flat_map(|row| row.faults.iter().map(|fault| (row.harmonic, fault.power))).collect();
        prop_assert_eq!(found, [(wrong.harmonic, wrong.power)], "{}", source);
    }
}
