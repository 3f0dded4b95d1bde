//! U and V, the 32-bit integers that stand for u and v.

use crate::plane::Axis;
use crate::stage::Scaling;
use tm_series::ball::{Ball, up};

/// Leaves room for a sum's own errors and for the half unit of its constant.
pub(super) const MOST: f64 = i32::MAX as f64 * 0.999;

/// U or V, or with a shift ⌊its square/2^shift⌋.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Power {
    pub(crate) axis: Axis,
    pub(crate) square_shift: Option<u32>,
}

/// The integer (input − `centre`)·2^`shift`, rounded down. It is computed only for offsets up to ±`reach`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Offset {
    pub(crate) centre: i64,
    pub(crate) reach: i64,
    pub(crate) shift: i32,
}

/// U or V: its greatest size, its error, and what one of it is in u or v.
#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub(super) most: f64,
    pub(super) error: f64,
    pub(super) unit: Ball,
    /// The same for the offset before its shift, which may need 64 bits.
    pub(super) unshifted: Unshifted,
}

#[derive(Clone, Copy)]
pub(super) struct Unshifted {
    pub(super) most: f64,
    pub(super) error: f64,
    pub(super) unit: Ball,
}

/// The value as an integer, if it is a whole number that leaves room for sums.
pub(super) fn whole(value: f64) -> Option<i64> {
    (value.fract() == 0.0 && value.abs() < libm::ldexp(1.0, 48)).then_some(value as i64)
}

impl Offset {
    /// `per_unit` integers make a unit of the input.
    pub(super) fn new(Scaling { centre, factor, reach }: Scaling, per_unit: f64) -> Option<(Self, Variable)> {
        let most = (reach / factor * per_unit).floor().max(1.0);
        let shift = (-20..=30).rev().find(|&shift| libm::ldexp(most, shift) <= MOST)?;
        let variable = Variable {
            most: libm::ldexp(most, shift) + 1.0,
            error: f64::from(shift < 0),
            unit: Ball::exact(libm::ldexp(factor, -shift)) / per_unit,
            unshifted: Unshifted { most, error: 0.0, unit: Ball::exact(factor) / per_unit },
        };
        Some((Self { centre: whole(centre * per_unit)?, reach: most as i64, shift }, variable))
    }
}

impl Variable {
    /// The least that keeps the square in 32 bits.
    pub(super) fn square_shift(&self) -> u32 {
        (0..32).find(|&shift| libm::ldexp(self.most * self.most, -shift) <= MOST).unwrap_or(32) as u32
    }

    pub(super) fn squared(self, shift: u32) -> Self {
        let scale = (1_u64 << shift) as f64;
        Self {
            most: up(self.most * self.most / scale),
            error: up((2.0 * self.most + self.error) * self.error / scale + 1.0),
            unit: self.unit * self.unit * scale,
            ..self
        }
    }
}
