//! A stage in integers: 32 × 32 → 64-bit products, each with a shift that is chosen from the range of its value.
//!
//! With U and V the inputs' offsets as 32-bit integers, an output is c + U·A(U) + V·B(U, V). A and B are summed by
//! Horner's rule in 32 bits, and the last two products stay in 64. A value that is computed for a sum s of the
//! polynomial is near s/unit, and each step has a unit of its own.

use super::arithmetic::Setting;
use super::plane::{Axis, Pair};
use super::polynomial::Polynomial;
use super::stage::{Scaling, Stage};
use tm_series::ball::{Ball, up};

const PER_DEGREE: f64 = 1e7;
/// Leaves room for a sum's own errors and for the half unit of its constant.
const MOST: f64 = i32::MAX as f64 * 0.999;

/// The integer (input − `centre`)·2^`shift`, rounded down. It is computed only for offsets up to ±`reach`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Offset {
    pub(crate) centre: i64,
    pub(crate) reach: i64,
    pub(crate) shift: i32,
}

#[derive(Clone, Debug)]
pub(crate) enum Sum {
    Constant(i32),
    /// ⌊`higher`·(U or V)/2^`shift`⌋ + `lower`.
    Step {
        higher: Box<Sum>,
        axis: Axis,
        shift: u32,
        lower: Box<Sum>,
    },
}

/// ⌊(`constant` + Σ ⌊sum·(U or V)/2^shift⌋)/2^`fraction`⌋. The constant includes the half that rounds this to nearest.
#[derive(Clone, Debug)]
pub(crate) struct Total {
    pub(crate) constant: i64,
    pub(crate) products: Vec<(Sum, Axis, u32)>,
}

/// The bits below an output's unit that a total carries.
pub(crate) const FRACTION: u32 = 12;

#[derive(Clone, Debug)]
pub(crate) struct Fixed {
    pub(crate) offsets: Pair<Offset>,
    pub(crate) totals: Pair<Total>,
    /// In degrees or millimetres: from the inputs, the constants, the steps, and the rounding of a length.
    pub(super) errors: [Pair; 4],
}

/// U or V: its greatest size, its error, and what one of it is in u or v.
#[derive(Clone, Copy)]
struct Variable {
    most: f64,
    error: f64,
    unit: Ball,
}

/// A computed sum, with bounds in its own unit on its exact size and on its errors by cause.
struct Bounded {
    sum: Sum,
    size: f64,
    errors: [f64; 3],
}

impl Bounded {
    fn most(&self) -> f64 {
        up(self.size + self.errors.iter().sum::<f64>())
    }
}

/// The terms of a polynomial, lowest first: numbers in u, or rows in v.
#[derive(Clone, Copy)]
enum Summands<'a> {
    Row(&'a [f64]),
    Rows(&'a [Vec<f64>]),
}

struct Planner(Pair<Variable>);

impl Planner {
    /// At least the size of the exact sum.
    fn size(&self, terms: Summands<'_>) -> f64 {
        let reach = |axis: Axis| up((self.0[axis].most + 1.0) * self.0[axis].unit.most());
        match terms {
            Summands::Row(row) => row.iter().rfold(0.0, |sum, c| up(sum * reach(Axis::North) + c.abs())),
            Summands::Rows(rows) => {
                rows.iter().rfold(0.0, |sum, row| up(sum * reach(Axis::East) + self.size(Summands::Row(row))))
            }
        }
    }

    /// ⌊terms·variable/2^shift⌋ in this unit, with the greatest shift that keeps the sum of the terms in 32 bits.
    /// Its errors are those about half a unit below the exact value.
    fn product(&self, terms: Summands<'_>, axis: Axis, unit: Ball) -> Option<(Bounded, u32)> {
        let variable = self.0[axis];
        let own_unit = |shift: u32| unit / variable.unit * ((1_u64 << shift) as f64).recip();
        let fits = |shift: &u32| self.size(terms) <= MOST * own_unit(*shift).least();
        // A shift of 32 is free on a 32-bit processor, and more gains nothing that the result can hold.
        let shift = (0..=32).rev().find(fits)?;
        let (factor, scale) = (self.sum(terms, own_unit(shift), 0.0)?, (1_u64 << shift) as f64);
        let mut errors = factor.errors.map(|error| up(error * variable.most / scale));
        errors[0] = up(errors[0] + factor.size * variable.error / scale);
        errors[2] = up(errors[2] + 0.5);
        Some((
            Bounded {
                sum: factor.sum,
                size: up(factor.size * (variable.most + variable.error) / scale),
                errors,
            },
            shift,
        ))
    }

    /// The sum in this unit, plus `bias` units. `None` if it or a part of it may not fit in 32 bits.
    fn sum(&self, terms: Summands<'_>, unit: Ball, bias: f64) -> Option<Bounded> {
        let (lower, higher, axis) = match terms {
            Summands::Rows([row]) => return self.sum(Summands::Row(row), unit, bias),
            Summands::Row([value]) => {
                let exact = Ball::exact(*value) / unit + bias;
                let whole = Some(exact.real().round()).filter(|whole| whole.abs() <= MOST + 2.0)?;
                return Some(Bounded {
                    sum: Sum::Constant(whole as i32),
                    size: exact.most(),
                    errors: [0.0, (exact - whole).most(), 0.0],
                });
            }
            Summands::Row(row) => (Summands::Row(&row[..1]), Summands::Row(&row[1..]), Axis::North),
            Summands::Rows(rows) => (Summands::Rows(&rows[..1]), Summands::Rows(&rows[1..]), Axis::East),
        };
        // The constant makes up for the half unit that rounding down takes on average.
        let ((higher, shift), lower) =
            (self.product(higher, axis, unit)?, self.sum(lower, unit, bias + 0.5)?);
        let found = Bounded {
            size: up(higher.size + lower.size),
            errors: std::array::from_fn(|cause| up(higher.errors[cause] + lower.errors[cause])),
            sum: Sum::Step { higher: Box::new(higher.sum), axis, shift, lower: Box::new(lower.sum) },
        };
        (found.most() + 1.0 < f64::from(i32::MAX)).then_some(found)
    }

    /// With its errors in units of the output.
    fn total(&self, polynomial: &Polynomial, unit: Ball) -> Option<(Total, [f64; 3])> {
        let (scale, rows) = (f64::from(1 << FRACTION), &polynomial.rows);
        let parts = [
            (rows[0].len(), Summands::Row(&rows[0][1..]), Axis::North),
            (rows.len(), Summands::Rows(&rows[1..]), Axis::East),
        ];
        let constant = (Ball::exact(rows[0][0]) / unit + 0.5) * scale;
        let whole = Some(constant.real().round()).filter(|whole| whole.abs() < libm::ldexp(1.0, 61))?;
        let (mut total, mut errors) =
            (Total { constant: whole as i64, products: Vec::new() }, [0.0, (constant - whole).most(), 1.0]);
        for (_, terms, axis) in parts.into_iter().filter(|(count, ..)| *count > 1) {
            let (product, shift) = self
                .product(terms, axis, unit * scale.recip())
                .filter(|(product, _)| product.most() < libm::ldexp(1.0, 61))?;
            errors = std::array::from_fn(|cause| up(errors[cause] + product.errors[cause]));
            total.products.push((product.sum, axis, shift));
        }
        Some((total, errors.map(|error| up(error / scale * unit.most()))))
    }
}

impl Fixed {
    /// For a stage with no symmetry and no divisor. `None` unless every step fits its integer for every input.
    pub(super) fn new(stage: &Stage, setting: &Setting) -> Option<Self> {
        let per_unit = |in_degrees: bool| if in_degrees { PER_DEGREE } else { 1.0 };
        let offset = |Scaling { centre, factor, reach }: Scaling| {
            let per_unit = per_unit(setting.reads_degrees);
            let most = (reach / factor * per_unit).floor().max(1.0);
            let shift = (-20..=30).rev().find(|&shift| most * libm::ldexp(1.0, shift) <= MOST)?;
            let unit = Ball::exact(factor * libm::ldexp(1.0, -shift)) / per_unit;
            let variable =
                Variable { most: most * libm::ldexp(1.0, shift) + 1.0, error: f64::from(shift < 0), unit };
            let is_whole =
                (centre * per_unit).fract() == 0.0 && (centre * per_unit).abs() < libm::ldexp(1.0, 48);
            is_whole.then_some((
                Offset { centre: (centre * per_unit) as i64, reach: most as i64, shift },
                variable,
            ))
        };
        let inputs = Pair::new(offset(stage.v)?, offset(stage.u)?);
        let (planner, unit) = (
            Planner(inputs.map(|(_, variable)| variable)),
            Ball::exact(per_unit(setting.writes_degrees)).recip(),
        );
        let totals = Pair::new(
            planner.total(&stage.polynomials.east, unit)?,
            planner.total(&stage.polynomials.north, unit)?,
        );
        let line = |cause: usize| Pair::each(|axis| totals[axis].1[cause]);
        // An angle's half unit is stated apart.
        let rounded = if setting.writes_degrees { 0.0 } else { 0.5 };
        let errors = [line(0), line(1), line(2), Pair::new(rounded, rounded)];
        Some(Self {
            offsets: inputs.map(|(offset, _)| offset),
            totals: totals.map(|(total, _)| total),
            errors,
        })
    }
}
