//! The last products of a polynomial, which are added in 64 bits.

use super::sums::{Bounded, Planner, Product, Summands};
use super::variables::{Power, Unshifted, Variable};
use crate::plane::{Axis, Pair};
use crate::polynomial::{Polynomial, linear_term};
use crate::staircase::Parity;
use tm_series::ball::{Ball, up};

/// The bits below a result's unit that a total carries.
pub(crate) const FRACTION: u32 = 12;
/// Four parts of this size add up in 64 bits.
const MOST_OF_A_PART: f64 = (1_u64 << 61) as f64;

/// ⌊(`constant` + `slope` + Σ `products`)/2^[`FRACTION`]⌋. The constant includes the half that rounds this to nearest.
#[derive(Clone, Debug)]
pub(crate) struct Total {
    pub(crate) constant: i64,
    /// A whole number, times the unshifted offset along an axis. It takes most of the linear term, which over a long
    /// region would leave a sum in 32 bits too few for the rest.
    pub(crate) slope: Option<(i64, Axis)>,
    pub(crate) products: Vec<Product>,
}

/// Takes the whole part of a linear term, in units of the total for each of the offset, out of that term.
fn take_slope(term: &mut f64, offset: Unshifted, unit: Ball) -> Option<Bounded<i64>> {
    let per_offset = unit / offset.unit;
    let slope = (Ball::exact(*term) / per_offset).real().round();
    let rest = Ball::exact(*term) - per_offset * slope;
    let exact_reach = up(offset.most + offset.error);
    let lost = ((rest - rest.real()) / per_offset).most();
    let found = Bounded {
        steps: slope as i64,
        size: up(slope.abs() * exact_reach),
        errors: [up(slope.abs() * offset.error), up(lost * exact_reach), 0.0],
    };
    (slope != 0.0 && found.most() < MOST_OF_A_PART).then(|| {
        *term = rest.real();
        found
    })
}

impl Total {
    /// In this unit, with errors that leave out the rounding of the result. `None` if a step may overflow.
    pub(super) fn new(
        polynomial: &Polynomial,
        variables: Pair<Variable>,
        steep_axis: Option<Axis>,
        unit: Ball,
    ) -> Option<Bounded<Self>> {
        let (parities, mut rows) = (polynomial.parities, polynomial.rows.clone());
        let (planner, scale) = (Planner { variables, parities }, f64::from(1 << FRACTION));
        let fine = unit * scale.recip();
        let slope = steep_axis.and_then(|axis| {
            let term = linear_term(&mut rows, parities, axis)?;
            Some((take_slope(term, variables[axis].unshifted, fine)?, axis))
        });

        let mut parts = Vec::new();
        let mut constant = Ball::exact(polynomial.offset);
        if let Some(axis) = [Axis::North, Axis::East].into_iter().find(|&axis| parities[axis] == Parity::Odd)
        {
            parts.push((Summands::Rows(&rows), Power { axis, square_shift: None }));
        } else {
            constant = Ball::exact(rows[0][0]);
            parts.extend(
                (rows[0].len() > 1).then(|| (Summands::Row(&rows[0][1..]), planner.step(Axis::North))),
            );
            parts.extend((rows.len() > 1).then(|| (Summands::Rows(&rows[1..]), planner.step(Axis::East))));
        }
        let constant = (constant / unit + 0.5) * scale;
        let whole = Some(constant.real().round()).filter(|whole| whole.abs() < MOST_OF_A_PART)?;

        // Each of two products is half a unit low on average.
        let (mut size, mut errors) = (constant.most(), [0.0, (constant - whole).most(), 1.0]);
        let mut include = |own_size: f64, own_errors: [f64; 3]| {
            size = up(size + own_size);
            errors = std::array::from_fn(|cause| up(errors[cause] + own_errors[cause]));
        };
        let mut total = Self { constant: whole as i64, slope: None, products: Vec::new() };
        for (terms, power) in parts {
            let product =
                planner.product(terms, power, fine).filter(|found| found.most() < MOST_OF_A_PART)?;
            include(product.size, product.errors);
            total.products.push(product.steps);
        }
        if let Some((slope, axis)) = slope {
            include(slope.size, slope.errors);
            total.slope = Some((slope.steps, axis));
        }
        Some(Bounded { steps: total, size: size / scale, errors: errors.map(|error| error / scale) })
    }
}
