//! The series against published values, exact identities and closed forms.

mod series;
mod truncation;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1912), failure_persistence: None, ..Config::default() }
}

fn exact(text: &str) -> tm_model::Rational {
    tm_model::number::parse(text).unwrap()
}
