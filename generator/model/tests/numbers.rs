//! Numbers, lengths and ellipsoids, as people write them.

use proptest::prelude::*;
use tm_model::{Ellipsoid, Rational, length, number};

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1912), failure_persistence: None, ..Config::default() }
}

fn exact(text: &str) -> Rational {
    number::parse(text).unwrap()
}

#[test]
fn rounding_happens_once() {
    // Just above a tie of f32, and so close to it that a double would land on the tie.
    let value = exact("1") + exact("1/16777216") + exact("1e-30");
    assert_eq!((number::to_f32(&value), number::to_f64(&value) as f32), (1.0 + f32::EPSILON, 1.0));
    assert_eq!(number::to_f64(&exact("9007199254740993")), 9_007_199_254_740_992.0);
    assert_eq!(number::to_f64(&exact("9007199254740995")), 9_007_199_254_740_996.0);
}

#[test]
fn parts_may_overflow_a_double() {
    assert_eq!(number::to_f64(&((exact("1e400") + exact("1")) / exact("3e400"))), 1.0 / 3.0);
    assert_eq!(number::to_f64(&exact("-1e400")), f64::NEG_INFINITY);
}

#[test]
fn lengths_have_units() {
    for (text, metres) in
        [("5nm", 5e-9), ("1 mm", 1e-3), ("3900km", 3.9e6), ("2.5", 2.5), ("1e-3 µm", 1e-9), ("10ft", 3.048)]
    {
        assert_eq!(length::parse(text), Ok(metres));
    }
    for text in ["", "0", "-1mm", "1 parsec", "mm", "nan", "1e999", "1,5 mm"] {
        assert!(length::parse(text).unwrap_err().to_string().contains("like `1 mm`"), "{text}");
    }
}

#[test]
fn ellipsoids_have_names_and_limits() {
    assert_eq!(*"wgs-84".parse::<Ellipsoid>().unwrap().flattening(), exact("1/298.257223563"));
    assert!("Vulcan".parse::<Ellipsoid>().unwrap_err().to_string().contains("WGS84"));
    for (radius, flattening) in [("0", "0"), ("-1", "0"), ("1", "1"), ("1", "297")] {
        assert!(Ellipsoid::new(exact(radius), exact(flattening)).is_err());
    }
}

proptest! {
    #![proptest_config(seeded(2000))]
    #[test]
    fn decimals_round_as_the_standard_library_does(text in "-?[1-9][0-9]{0,25}\\.[0-9]{1,20}e-?[0-3]?[0-9]{1,2}") {
        prop_assert_eq!(number::to_f64(&exact(&text)), text.parse::<f64>().unwrap());
        prop_assert_eq!(number::to_f32(&exact(&text)), text.parse::<f32>().unwrap());
        prop_assert_eq!(exact(&number::to_exact(&exact(&text))), exact(&text));
    }

    #[test]
    fn scientific_digits_are_those_of_the_standard_library(value in proptest::num::f64::NORMAL, digits in 1..40_usize) {
        let fraction = Rational::from_float(value).unwrap();
        prop_assert_eq!(number::to_scientific(&fraction, digits), format!("{value:.*e}", digits - 1));
    }
}
