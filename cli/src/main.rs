//! `tmerc`: the transverse Mercator projection and its series, for people who do not write Rust.

mod advise;
mod audit;
mod body;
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

fn main() -> ExitCode {
    commands::Tmerc::parse().run().map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}

#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(1912), failure_persistence: None, ..Config::default() }
}
