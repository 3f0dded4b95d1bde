//! The inside of the `tmerc` command. It serves that command and the Python package, and is no stable interface.

mod advise;
mod audit;
mod body;
mod capture;
mod commands;
mod failure;
mod fit;
mod generate;
mod input;
mod output;
mod plot;
mod progress;
mod project;
mod system;
mod table;
mod testset;
mod verify;

use std::process::ExitCode;

use clap::Parser;

#[doc(hidden)]
pub use capture::captured;

#[doc(hidden)]
pub fn main() -> ExitCode {
    commands::Tmerc::parse().run().map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}

#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(1912), failure_persistence: None, ..Config::default() }
}
