//! Sums in 32 bits, by Horner's rule. Each product has a shift that is chosen from the range of its value.
//!
//! A value that is computed for a sum s of the polynomial is near s/unit, and each step has a unit of its own.

use super::variables::{MOST, Power, Variable};
use crate::plane::{Axis, Pair};
use crate::staircase::Parity;
use tm_series::ball::{Ball, up};

#[derive(Clone, Debug)]
pub(crate) enum Sum {
    Constant(i32),
    /// `higher` + `lower`.
    Step {
        higher: Box<Product>,
        lower: Box<Sum>,
    },
}

/// ⌊`sum`·`power`/2^`shift`⌋.
#[derive(Clone, Debug)]
pub(crate) struct Product {
    pub(crate) sum: Sum,
    pub(crate) power: Power,
    pub(crate) shift: u32,
}

/// A computed value, with bounds in its own unit on its exact size and on its errors: from the inputs, the constants
/// and the steps.
pub(super) struct Bounded<T> {
    pub(super) steps: T,
    pub(super) size: f64,
    pub(super) errors: [f64; 3],
}

impl<T> Bounded<T> {
    pub(super) fn most(&self) -> f64 {
        up(self.size + self.errors.iter().sum::<f64>())
    }
}

/// The terms of a polynomial, lowest first: numbers in u, or rows in v.
#[derive(Clone, Copy)]
pub(super) enum Summands<'a> {
    Row(&'a [f64]),
    Rows(&'a [Vec<f64>]),
}

/// Plans the sums of one polynomial.
pub(super) struct Planner {
    pub(super) variables: Pair<Variable>,
    pub(super) parities: Pair<Parity>,
}

impl Planner {
    /// What Horner's rule multiplies by along an axis.
    pub(super) fn step(&self, axis: Axis) -> Power {
        let is_squared = self.parities[axis] != Parity::Any;
        Power { axis, square_shift: is_squared.then(|| self.variables[axis].square_shift()) }
    }

    fn variable(&self, Power { axis, square_shift }: Power) -> Variable {
        square_shift.map_or(self.variables[axis], |shift| self.variables[axis].squared(shift))
    }

    /// At least the size of the exact sum.
    fn size(&self, terms: Summands<'_>) -> f64 {
        let reach = |axis: Axis| {
            let variable = self.variable(self.step(axis));
            up((variable.most + 1.0) * variable.unit.most())
        };
        match terms {
            Summands::Row(row) => row.iter().rfold(0.0, |sum, c| up(sum * reach(Axis::North) + c.abs())),
            Summands::Rows(rows) => {
                rows.iter().rfold(0.0, |sum, row| up(sum * reach(Axis::East) + self.size(Summands::Row(row))))
            }
        }
    }

    /// terms·power in this unit, with the greatest shift that keeps the sum of the terms in 32 bits. Its errors are
    /// those about half a unit below the exact value.
    pub(super) fn product(&self, terms: Summands<'_>, power: Power, unit: Ball) -> Option<Bounded<Product>> {
        let (variable, size) = (self.variable(power), self.size(terms));
        let own_unit = |shift: u32| unit / variable.unit * ((1_u64 << shift) as f64).recip();
        // A shift of 32 is free on a 32-bit processor, and more gains nothing that the result can hold.
        let shift = (0..=32).rev().find(|&shift| size <= MOST * own_unit(shift).least())?;
        let (factor, scale) = (self.sum(terms, own_unit(shift), 0.0)?, (1_u64 << shift) as f64);
        let mut errors = factor.errors.map(|error| up(error * variable.most / scale));
        errors[0] = up(errors[0] + factor.size * variable.error / scale);
        errors[2] = up(errors[2] + 0.5);
        Some(Bounded {
            steps: Product { sum: factor.steps, power, shift },
            size: up(factor.size * (variable.most + variable.error) / scale),
            errors,
        })
    }

    /// The sum in this unit, plus `bias` units. `None` if it or a part of it may not fit in 32 bits.
    fn sum(&self, terms: Summands<'_>, unit: Ball, bias: f64) -> Option<Bounded<Sum>> {
        let (lower, higher, axis) = match terms {
            Summands::Rows([row]) => return self.sum(Summands::Row(row), unit, bias),
            Summands::Row([value]) => {
                let exact = Ball::exact(*value) / unit + bias;
                let whole = Some(exact.real().round()).filter(|whole| whole.abs() <= MOST + 2.0)?;
                return Some(Bounded {
                    steps: Sum::Constant(whole as i32),
                    size: exact.most(),
                    errors: [0.0, (exact - whole).most(), 0.0],
                });
            }
            Summands::Row(row) => (Summands::Row(&row[..1]), Summands::Row(&row[1..]), Axis::North),
            Summands::Rows(rows) => (Summands::Rows(&rows[..1]), Summands::Rows(&rows[1..]), Axis::East),
        };
        let higher = self.product(higher, self.step(axis), unit)?;
        // The constant makes up for the half unit that rounding down takes on average.
        let lower = self.sum(lower, unit, bias + 0.5)?;
        let found = Bounded {
            size: up(higher.size + lower.size),
            errors: std::array::from_fn(|cause| up(higher.errors[cause] + lower.errors[cause])),
            steps: Sum::Step { higher: Box::new(higher.steps), lower: Box::new(lower.steps) },
        };
        (found.most() + 1.0 < f64::from(i32::MAX)).then_some(found)
    }
}
