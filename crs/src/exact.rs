use tm_model::{Rational, number};

/// A number that is written in this crate.
pub(crate) fn exact(text: &str) -> Rational {
    number::parse(text).unwrap_or_default()
}
