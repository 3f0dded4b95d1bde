//! What a proof finds.

use crate::plane::Pair;

/// The parts of a proved bound, where it is greatest. Each is in metres on the ground.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Budget {
    /// The polynomials, with their coefficients as written and in exact arithmetic, against an interpolant of the
    /// true mapping. It is mostly the terms that were dropped.
    pub polynomials: f64,
    /// What that interpolant leaves out of the mapping.
    pub interpolation: f64,
    /// The width of the enclosures of the mapping at its nodes.
    pub mapping: f64,
    /// Turning a longitude, taking an offset, and rounding that to the fit's float.
    pub inputs: f64,
    /// A compiler or a database that reads a literal to the next double.
    pub literals: f64,
    /// The rounding of each step.
    pub round_off: f64,
    /// Adding the origin back, and turning a longitude.
    pub origin: f64,
}

impl Budget {
    /// Each line after the name of its field.
    pub fn lines(&self) -> [(&'static str, f64); 7] {
        [
            ("polynomials", self.polynomials),
            ("interpolation", self.interpolation),
            ("mapping", self.mapping),
            ("inputs", self.inputs),
            ("literals", self.literals),
            ("round_off", self.round_off),
            ("origin", self.origin),
        ]
    }

    /// The sum of the lines, rounded up.
    pub fn total(&self) -> f64 {
        tm_series::ball::up(self.lines().iter().map(|(_, metres)| metres).sum())
    }
}

/// The input at which the polynomials were found farthest from the truth, and how far, without round-off.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Witness {
    pub(crate) input: Pair,
    pub(crate) metres: f64,
}
