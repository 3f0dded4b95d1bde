//! The kinds of arithmetic that a fit is made for.

use super::plane::Pair;
use tm_model::Float;

/// What a fit is evaluated in. It sets the round-off that its bound allows for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Arithmetic {
    /// `f64`, rounded to nearest.
    #[default]
    Double,
    /// `f32`, rounded to nearest, on offsets from an origin.
    Single,
    /// The same on a graphics processor, which may round either way and divide with an error of 2.5 last places.
    Shader,
    /// Integers: 10⁻⁷ degrees and millimetres.
    Integer,
}

impl Arithmetic {
    /// The float that holds its coefficients.
    pub fn float(self) -> Float {
        if matches!(self, Self::Single | Self::Shader) { Float::Single } else { Float::Double }
    }

    /// The unit in the last place of any value up to this size. It is at least the least normal number, below
    /// which a processor may flush to zero.
    pub(super) fn last_place(self, size: f64) -> f64 {
        let binade = f64::from_bits(size.to_bits() & (0x7ff << 52));
        match self.float() {
            Float::Single if size > f64::from(f32::MAX) => f64::INFINITY,
            Float::Single => (binade * f64::from(f32::EPSILON)).max(2.0 * f64::from(f32::MIN_POSITIVE)),
            _ => (binade * f64::EPSILON).max(2.0 * f64::MIN_POSITIVE),
        }
    }

    /// The most that one rounding changes a value up to this size. The x87 rounds twice, which adds 2⁻¹¹ of it.
    pub(super) fn rounding(self, size: f64) -> f64 {
        self.last_place(size) * if self == Self::Shader { 1.0 } else { 0.5 + 1.0 / 4096.0 }
    }
}

/// The code tests the computed u and v. The exact ones are within this of them, or there is no bound.
pub(super) fn place_error(arithmetic: Arithmetic) -> f64 {
    // A narrow region that lies off its meridian loses many digits of v to its divisor.
    if arithmetic.float() == Float::Single { 2e-4 } else { 1e-5 }
}

/// All that a stage's round-off depends on besides its own numbers.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub(super) arithmetic: Arithmetic,
    pub(super) input_origin: Pair,
    pub(super) output_origin: Pair,
    pub(super) reads_degrees: bool,
    pub(super) writes_degrees: bool,
}
