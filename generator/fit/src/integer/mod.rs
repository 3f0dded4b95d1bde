//! A stage in integers, of 32 × 32 → 64-bit products, with bounds on its errors.
//!
//! With U and V the inputs' offsets as 32-bit integers, an output is c + U·A(U) + V·B(U, V), or the like in their
//! squares. A and B are summed in 32 bits, and the last products stay in 64.

mod quotient;
mod sums;
mod total;
mod variables;

pub(crate) use quotient::{Quotient, range};
pub(crate) use sums::{Product, Sum};
pub(crate) use total::{FRACTION, Total};
pub(crate) use variables::{Offset, Power};

use super::arithmetic::Setting;
use super::plane::{Axis, Pair, Span};
use super::stage::Stage;
use super::staircase::Parity;
use tm_series::ball::{Ball, up};

const PER_DEGREE: f64 = 1e7;

#[derive(Clone, Debug)]
pub(crate) struct Fixed {
    /// If there is one, it takes the easting's place.
    pub(crate) quotient: Option<Quotient>,
    pub(crate) offsets: Pair<Offset>,
    pub(crate) totals: Pair<Total>,
    /// In degrees or millimetres: from the inputs, the constants, the steps, and the rounding of a length.
    pub(super) errors: [Pair; 4],
}

impl Fixed {
    /// `None` unless every step fits its integer for every input.
    pub(super) fn new(stage: &Stage, setting: &Setting) -> Option<Self> {
        Self::over(stage, setting, Span::within(stage.u.reach))
    }

    /// The same steps, with the errors that they have for these values of u.
    pub(super) fn over(stage: &Stage, setting: &Setting, span: Span) -> Option<Self> {
        let per_unit = |in_degrees: bool| if in_degrees { PER_DEGREE } else { 1.0 };
        let (north, u) = Offset::new(stage.u, per_unit(setting.reads_degrees))?;
        let (quotient, (east, v)) = match &stage.divisor {
            Some(divisor) => {
                let (quotient, [centre, reach], v) = Quotient::new(divisor, stage.v, u, span)?;
                (Some(quotient), (Offset { centre, reach, shift: 0 }, v))
            }
            None => (None, Offset::new(stage.v, per_unit(setting.reads_degrees))?),
        };

        // Long regions are those with a symmetry or a divisor. A stored fit is proved by planning it again, so this
        // choice must depend on nothing but the stage, and must not change.
        let is_long = quotient.is_some() || stage.polynomials.east.parities.array() != [Parity::Any; 2];
        let unit = Ball::exact(per_unit(setting.writes_degrees)).recip();
        let total =
            |axis: Axis| Total::new(&stage.polynomials[axis], Pair::new(v, u), is_long.then_some(axis), unit);
        let totals = Pair::new(total(Axis::East)?, total(Axis::North)?);
        let line = |cause: usize| Pair::each(|axis| up(totals[axis].errors[cause] * unit.most()));
        // An angle's half unit is stated apart.
        let rounded = if setting.writes_degrees { 0.0 } else { 0.5 };
        let errors = [line(0), line(1), line(2), Pair::new(rounded, rounded)];
        Some(Self {
            quotient,
            offsets: Pair::new(east, north),
            totals: totals.map(|total| total.steps),
            errors,
        })
    }
}
