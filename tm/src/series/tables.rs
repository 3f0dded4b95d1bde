//! The fractions of the series, from the macro, and their truncation to one order.

use super::MAX_ORDER;
use crate::{DoubleDouble, Error};

mod krueger {
    // Two powers above the highest order, to bound its error.
    tm_macros::coefficients!(order = 32, float = extended);
}

pub(super) mod conformal {
    tm_macros::coefficients!(order = 8, series = [geographic_to_conformal, conformal_to_geographic]);
}

type Pair = [f64; 2];

/// α, then β.
const FULL: &[[[Pair; krueger::ORDER]; krueger::ORDER]; 2] = &[krueger::ALPHA, krueger::BETA];

/// What is needed to bound the error of an order: the sizes of the terms at the next two powers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dropped {
    /// By α or β, by power above the order, and by harmonic.
    pub(super) terms: [[[f32; krueger::ORDER]; 2]; 2],
    /// The radius's, by power above the order.
    pub(super) radius: [f32; 2],
}

/// The series of one order, with room for `N`. Powers and harmonics count from 1 at index 0.
pub(super) struct Tables<const N: usize> {
    pub(super) order: usize,
    pub(super) radius: [Pair; N],
    /// By α or β, by harmonic, and by power.
    pub(super) terms: [[[Pair; N]; N]; 2],
    pub(super) dropped: Dropped,
}

impl Tables<MAX_ORDER> {
    pub(super) const fn of_order(order: usize) -> Result<Self, Error> {
        if order >= 1 && order <= MAX_ORDER { Ok(Self::truncated(order)) } else { Err(Error::Order(order)) }
    }
}

impl<const N: usize> Tables<N> {
    pub(super) const fn truncated(order: usize) -> Self {
        let radius = [krueger::RADIUS[order + 1][0] as f32, krueger::RADIUS[order + 2][0] as f32];
        let dropped = Dropped { terms: [[[0.0; krueger::ORDER]; 2]; 2], radius };
        let mut tables = Self { order, radius: [[0.0; 2]; N], terms: [[[[0.0; 2]; N]; N]; 2], dropped };
        repeat!(power in 0..order => tables.radius[power] = krueger::RADIUS[power + 1]);
        repeat!(series in 0..2 => repeat!(power in 0..order + 2 => repeat!(harmonic in 0..power + 1 => {
            let term = FULL[series][harmonic][power];
            if power < order {
                tables.terms[series][harmonic][power] = term;
            } else {
                tables.dropped.terms[series][power - order][harmonic] = term[0].abs() as f32;
            }
        })));
        tables
    }

    /// A row of the table as a polynomial in `n`, by Horner's rule.
    pub(super) const fn evaluate(&self, row: &[Pair; N], n: DoubleDouble) -> DoubleDouble {
        let mut sum = DoubleDouble::ZERO;
        repeat!(done in 0..self.order => sum = sum.plus(DoubleDouble::from_sum(row[self.order - 1 - done])).times(n));
        sum
    }
}
