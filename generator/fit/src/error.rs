//! Why there is no fit, or why stored numbers are not those of one.

use std::fmt;

use tm_model::{Refusal, Remedy, length};

use crate::stage::MAX_TERMS;

/// No search goes beyond this power.
pub(crate) const MAX_POWER: usize = 52;
/// The meridian's series takes thousands of terms here.
pub(crate) const MAX_FLATTENING: f64 = 0.99;

/// What stands between a region and a tolerance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Obstacle {
    /// The region reaches a pole.
    Pole,
    /// The region crosses the antimeridian, and starts from Web Mercator.
    Antimeridian,
    /// The round-off of single precision.
    RoundOff,
    /// The tolerance is below this least one, in metres.
    LeastTolerance(f64),
    /// The same, for a fit in integers.
    LeastToleranceInIntegers(f64),
    /// The region needs too many terms.
    Size,
}

/// Why there is no fit, or why stored numbers are not those of one. Lengths are in metres.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Error {
    Value(tm_model::Error),
    Tolerance(f64),
    Flattening(f64),
    FactorsInIntegers,
    IntegersFromAGrid,
    Unreachable { obstacle: Obstacle, tolerance: f64, remedies: Vec<Remedy> },
    StoredPowers,
    StoredRows,
    StoredTerms,
    StoredScaling,
    StoredDivisor,
    StoredMargins,
}

impl Obstacle {
    fn describe(self, f: &mut fmt::Formatter<'_>, tolerance: f64) -> fmt::Result {
        let wanted = length::format(tolerance, 6);
        match self {
            Self::Pole => f.write_str("the region reaches the pole, where the longitude is no polynomial"),
            Self::Antimeridian => {
                f.write_str("the region crosses the antimeridian, where Web Mercator jumps")
            }
            Self::RoundOff => write!(f, "round-off in single precision passes {wanted} over this region"),
            Self::LeastTolerance(least) => {
                write!(f, "a fit's tolerance is {} or more, and not {wanted}", length::format(least, 1))
            }
            Self::LeastToleranceInIntegers(least) => {
                write!(
                    f,
                    "a fit's tolerance in integers is {} or more, and not {wanted}",
                    length::format(least, 1)
                )
            }
            Self::Size => write!(
                f,
                "the region is too wide, too far from the central meridian or too near the pole, to meet {wanted} within \
                 {MAX_TERMS} terms and round-off"
            ),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(error) => error.fmt(f),
            Self::Tolerance(metres) => {
                write!(f, "the tolerance {metres} m must be finite and greater than zero")
            }
            Self::Flattening(flattening) => {
                write!(f, "a fit takes a flattening up to {MAX_FLATTENING}, not {flattening}")
            }
            Self::FactorsInIntegers => f.write_str("a fit in integers has no factors"),
            Self::IntegersFromAGrid => {
                f.write_str("a fit in integers starts from latitudes and longitudes, not from a grid")
            }
            Self::Unreachable { obstacle, tolerance, .. } => obstacle.describe(f, *tolerance),
            Self::StoredPowers => {
                write!(
                    f,
                    "the powers must be all, the even or the odd ones up to {MAX_POWER}, and not odd in both u and v"
                )
            }
            Self::StoredRows => f.write_str("the rows of a polynomial do not match its powers"),
            Self::StoredTerms => write!(f, "a direction has more than the limit of {MAX_TERMS} terms"),
            Self::StoredScaling => {
                f.write_str("a factor must be a power of two, and a reach between 0 and 1")
            }
            Self::StoredDivisor => {
                f.write_str("only the reverse has a divisor, and that is a polynomial in u")
            }
            Self::StoredMargins => f.write_str("the tolerance or the slack is out of range"),
        }
    }
}

impl std::error::Error for Error {}

impl Refusal for Error {
    fn remedies(&self) -> Vec<Remedy> {
        if let Self::Unreachable { remedies, .. } = self { remedies.clone() } else { Vec::new() }
    }

    fn is_unreachable(&self) -> bool {
        matches!(self, Self::Unreachable { .. })
    }
}

impl From<tm_model::Error> for Error {
    fn from(error: tm_model::Error) -> Self {
        Self::Value(error)
    }
}
