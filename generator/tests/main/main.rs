//! The generator against published values, exact identities and closed forms.

#[cfg(feature = "audit")]
mod audit;
#[cfg(feature = "audit")]
mod audit_reach;
#[cfg(feature = "publish")]
mod formats;
mod numbers;
mod series;
mod truncation;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1912), failure_persistence: None, ..Config::default() }
}

fn exact(text: &str) -> tm_generator::Rational {
    tm_generator::number::parse(text).unwrap()
}
