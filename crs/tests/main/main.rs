//! The readers, on definitions as people have them.
#![cfg(feature = "epsg")]

mod codes;
mod described;
mod proj;

use tm_crs::Crs;
use tm_model::{Rational, number};

#[track_caller]
fn read(definition: &str) -> Crs {
    definition.parse().unwrap_or_else(|error| panic!("{definition}: {error}"))
}

#[track_caller]
fn assert_refused(definition: &str, cause: &str) {
    let message = definition.parse::<Crs>().map(drop).expect_err(definition).to_string();
    assert!(message.contains(cause), "{definition:.200}: {message}");
}

fn exact(text: &str) -> Rational {
    number::parse(text).unwrap()
}
