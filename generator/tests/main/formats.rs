use sha2::{Digest, Sha256};
use tm_generator::emit::{self, Convention, Format, Options};
use tm_generator::{SeriesName, derive};

fn render(names: &[SeriesName], order: usize, format: &str, options: &Options) -> String {
    emit::render(&derive(names, order).unwrap(), format.parse().unwrap(), options).unwrap()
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
        assert!(text.to_lowercase().contains("order 7") && text.contains("sin"), "{format}");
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
