//! Every format, read back.

use sha2::{Digest, Sha256};
use tm_generator::emit::{self, Convention, Format, Options};
use tm_generator::{Ellipsoid, Series, SeriesName, Table, Term, Variable, derive, number};

fn render(names: &[SeriesName], order: usize, format: &str, options: &Options) -> String {
    emit::render(&derive(names, order).unwrap(), format.parse().unwrap(), options).unwrap()
}

fn exact(text: &str) -> tm_generator::Rational {
    number::parse(text).unwrap()
}

/// The digest is that of GeographicLib's published order-30 series, in this layout.
#[test]
fn all_946_terms_of_order_30_are_the_published_ones() {
    let csv = render(&SeriesName::KRUEGER, 30, "csv", &Options::default());
    assert_eq!(
        format!("{:x}", Sha256::digest(csv)),
        "285a83207346d9e27089727775b334bb7927256d741db8067be5ed77cbb0c597"
    );
}

#[test]
#[ignore = "reads ../shared"]
fn latitudes_of_order_8_are_the_shared_ones() {
    let published = std::fs::read_to_string(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../shared/reference/latitudes-8.csv"
    ));
    assert_eq!(render(&SeriesName::latitudes(), 8, "csv", &Options::default()), published.unwrap());
}

#[test]
fn numbers_are_those_that_standards_print() {
    let mut options = Options::default();
    options.numeric = Some(("WGS84".parse().unwrap(), 20));
    for format in Format::all().filter(|format| !format.is_source()) {
        assert!(
            render(&[SeriesName::Alpha], 8, format.name(), &options).contains("8.3773182062446983032"),
            "{format}"
        );
    }
    assert!(render(&[SeriesName::Alpha], 8, "csv", &options).contains("alpha,1,8.3773182062446983032e-4\n"));
}

#[test]
fn conventions_set_names_and_signs() {
    let expected = [
        ("karney", "alpha", "beta,1,1,1"),
        ("krueger", "gamma", "beta,1,1,1"),
        ("epsg", "h", "h_prime,1,1,1"),
        ("finland", "h_prime", "h,1,1,1"),
        ("sweden", "beta", "delta,1,1,1"),
        ("proj", "gtu", "utg,1,1,-1"),
        ("nga", "a_2j", "b_2j,1,1,-1"),
        ("australia", "alpha_2j", "beta_2j,1,1,-1"),
    ];
    assert_eq!(Convention::all().count(), expected.len());
    for (name, forward, reverse) in expected {
        let mut options = Options::default();
        options.convention = name.parse().unwrap();
        let csv = render(&[SeriesName::Alpha, SeriesName::Beta], 1, "csv", &options);
        assert!(csv.ends_with(&format!("\n{forward},1,1,1,2\n{reverse},2\n")), "{csv}");
        let sign = if reverse.ends_with("-1") { '+' } else { '-' };
        assert!(
            render(&[SeriesName::Beta], 1, "json", &options).contains(&format!("zeta' = zeta {sign} sum"))
        );
    }
}

#[test]
fn every_format_but_csv_states_its_order_and_formula() {
    for format in Format::all().filter(|format| format.name() != "csv") {
        let text = render(&[SeriesName::Beta], 7, format.name(), &Options::default());
        let formula = match format.name() {
            "latex" => r"\zeta' = \zeta - \sum_j \beta_{j} \sin 2j\zeta",
            "text" | "markdown" | "html" => "ζ′ = ζ − Σ βⱼ sin 2jζ",
            _ => "zeta' = zeta - sum over j of beta_j sin(2 j zeta)",
        };
        assert!(text.to_lowercase().contains("order 7"), "{format}");
        assert!(text.contains(formula), "{format}");
        assert!(!text.contains(['«', '»', '§']), "{format}");
    }
}

#[test]
fn names_must_be_free_identifiers() {
    let tables = derive(&SeriesName::KRUEGER, 2).unwrap();
    for text in ["", "1st", "a-b", "a b", "x */ evil(); /*", "é", &"x".repeat(33)] {
        let (mut prefixed, mut named) = (Options::default(), Options::default());
        (prefixed.prefix, named.name) = (Some(text.to_owned()), Some(text.to_owned()));
        for options in [prefixed, named] {
            let error = emit::render(&tables, "java".parse().unwrap(), &options).unwrap_err();
            assert!(error.to_string().contains("not a valid identifier"), "{error}");
        }
    }
    for (format, name) in [("java", "class"), ("fortran", "Alpha")] {
        let mut options = Options::default();
        options.name = Some(name.to_owned());
        assert!(emit::render(&tables, format.parse().unwrap(), &options).is_err());
    }
}

#[test]
fn decimals_say_how_many_digits_hold_and_can_converge() {
    let mut options = Options::default();
    options.numeric = Some(("WGS84".parse().unwrap(), 5));
    let text = render(&[SeriesName::Alpha], 8, "text", &options);
    for part in
        ["truncated at order 8", "n = 0.0016792", "A = 6367400 m [5]", "8.3773e-4    [5]", "1.2108e-22   [2]"]
    {
        assert!(text.contains(part), "{part}: {text}");
    }
    options.converged = true;
    assert!(render(&[SeriesName::Alpha], 8, "text", &options).ends_with("1.2000e-22\n"));

    // From geographic to parametric, harmonic j is (−n)ʲ/j, and in no other variable does that end.
    options.numeric = Some((Ellipsoid::new(exact("1"), exact("2/11")).unwrap(), 30));
    let tables = derive(&["geographic-to-parametric".parse().unwrap()], 3).unwrap();
    let tables = [tables[0].in_variable(Variable::Flattening).unwrap()];
    let csv = emit::render(&tables, "csv".parse().unwrap(), &options).unwrap();
    assert!(csv.ends_with(&format!(",3,-3.{}e-4\n", "3".repeat(29))), "{csv}");
    options.numeric = Some(("WGS84".parse().unwrap(), 1000));
    assert!(options.check_order(8).unwrap_err().to_string().contains("302 digits at most"));
}

#[test]
fn headings_and_sources_are_in_a_readers_words() {
    let mut options = Options::default();
    options.convention = "epsg".parse().unwrap();
    for format in ["text", "markdown", "html", "latex"] {
        let table = render(&[SeriesName::Beta], 2, format, &options);
        assert!(table.contains("EPSG Guidance Note 7-2") && !table.contains("h_prime"), "{table}");
    }
}

#[test]
fn a_series_of_ones_own_needs_a_free_name_and_keeps_its_empty_rows() {
    let term = Term::new(2, 3, exact("5/7"));
    let series = Series::from_terms(3, &[term]).unwrap();
    let render = |name: &str, format: &str| {
        emit::render(&[Table::from_series(name, &series)?], format.parse()?, &Options::default())
    };
    assert!(render("mine", "csv").unwrap().ends_with("denominator\nmine,2,3,5,7\n"));
    let python = render("my__own", "python").unwrap().replace([' ', '\n'], "");
    assert!(python.ends_with("#j=1c[0]=(0.0)#j=2c[1]=(n3*(5.0/7.0))#j=3c[2]=(0.0)returnc"), "{python}");
    for (name, format) in
        [("fn", "rust"), ("lambda", "python"), ("n2", "fortran"), ("Krueger", "java"), ("a b", "csv")]
    {
        assert!(render(name, format).unwrap_err().to_string().contains("identifier"), "{name}");
    }
}

#[test]
fn every_variable_gives_the_same_function() {
    let body = Ellipsoid::new(exact("1"), exact("1/1000000")).unwrap();
    let names = [SeriesName::KRUEGER.as_slice(), &SeriesName::MERIDIAN].concat();
    for table in derive(&names, 12).unwrap() {
        let in_n = table.evaluate(&body.third_flattening());
        for &variable in Variable::ALL {
            let values = table.in_variable(variable).unwrap().evaluate(&variable.value(&body));
            // The two differ from the 13th power on. A wrong 12th power would show as about 1e-72.
            assert_eq!(values.len(), in_n.len());
            assert!(
                values.iter().zip(&in_n).all(|(a, b)| number::to_f64(&(a - b)).abs() < 1e-73),
                "{variable}"
            );
        }
    }
}

/// The digests are those of the terms that GeographicLib publishes, in our CSV.
#[test]
fn the_series_of_geodesics_and_rhumb_lines_are_the_published_ones() {
    let digest = |names: &[SeriesName], order: usize| {
        format!("{:x}", Sha256::digest(render(names, order, "csv", &Options::default())))
    };
    assert_eq!(
        digest(&SeriesName::geodesics(), 30),
        "bb3102747ae9d85830b90a7b53f13473728206633771a18bd58edada36dc7d11"
    );
    assert_eq!(
        digest(&[SeriesName::RhumbArea], 8),
        "1a27a5377d506b02e9af237f41968566df39ed63198e5b9eb371382c678cc351"
    );
}
