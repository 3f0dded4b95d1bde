//! The `tmerc` command. `commands` parse, call and print; `project` turns points into results; `read`
//! finds points in text; `io` has files and failure.

mod commands;
mod io;
mod project;
mod read;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    commands::Tmerc::parse().run().map_or_else(io::failure::Failure::report, |()| ExitCode::SUCCESS)
}

#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(1912), failure_persistence: None, ..Config::default() }
}
