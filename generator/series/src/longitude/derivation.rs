//! The Taylor series of the mapping y + ix = M(ψ + iλ), of its inverse, and of their derivatives' logarithms.
//!
//! A series is the list of its derivatives, without the powers of ν and cos φ that L and Q take up. So every
//! coefficient is a whole number.

use std::cell::OnceCell;

use num_integer::binomial;

use super::Quantity;
use super::polynomial::Bivariate;

type LongitudeSeries = Vec<Bivariate>;

pub(super) struct Derivation {
    order: usize,
    /// Zᵐ/m!, where Z = (ψ − ψ₁)·cos φ₁ is the step from the footpoint to the point.
    steps: OnceCell<Vec<LongitudeSeries>>,
}

impl Derivation {
    pub(super) fn new(order: usize) -> Self {
        Self { order, steps: OnceCell::new() }
    }

    /// Pₖ by k, some with the factor t of their formula.
    pub(super) fn of(&self, quantity: Quantity) -> LongitudeSeries {
        match quantity {
            Quantity::Easting | Quantity::Northing => off_axis(&self.derivatives(1, 0, |k| (-k, 1 - k))),
            Quantity::Convergence => off_axis(&self.log_parallel()).iter().map(|row| row.times(-1)).collect(),
            Quantity::Scale => exponential(&off_axis(&self.log_parallel())),
            // dφ/dψ = (1 + η²)·cos φ, and the formula holds that 1 + η² apart.
            Quantity::Latitude => {
                self.at_the_point(&self.derivatives(1, 0, |k| (-k, -k - 2)), LongitudeSeries::new())
            }
            Quantity::Longitude => self.inverse(),
            Quantity::ReverseConvergence => self.log_inverse_derivative(),
            Quantity::ReverseScale => {
                let log_reciprocal = self.at_the_point(&self.log_parallel(), self.log_inverse_derivative());
                exponential(&log_reciprocal.iter().map(|row| row.times(-1)).collect())
            }
        }
    }

    /// Starts at the first derivative, `factor` · t^`t`. `outside` is what the factors held apart add to the next.
    fn derivatives(&self, factor: i64, t: usize, outside: fn(i64) -> (i64, i64)) -> LongitudeSeries {
        let mut series = vec![Bivariate::default(), Bivariate::monomial(factor, t)];
        for k in 1..self.order {
            let (a, b) = outside(k as i64);
            series.push(series[k].differentiated(a, b));
        }
        series
    }

    /// ln(ν cos φ) by ψ, which is the logarithm of the mapping's derivative.
    fn log_parallel(&self) -> LongitudeSeries {
        self.derivatives(-1, 1, |k| (-k, -k))
    }

    /// ψ + iλ by x.
    fn inverse(&self) -> LongitudeSeries {
        off_axis(&self.derivatives(1, 0, |k| (1, 1 - k)))
    }

    fn log_inverse_derivative(&self) -> LongitudeSeries {
        off_axis(&self.derivatives(1, 1, |k| (0, -k)))
    }

    /// Adds to `sum` the change in a function of ψ from the footpoint to the point.
    fn at_the_point(&self, function: &LongitudeSeries, mut sum: LongitudeSeries) -> LongitudeSeries {
        sum.resize_with(self.order + 1, Bivariate::default);
        for (derivative, step) in function.iter().zip(self.steps.get_or_init(|| self.powers_of_the_step())) {
            sum.iter_mut().zip(step).for_each(|(row, factor)| row.add_product(1, derivative, factor));
        }
        sum
    }

    fn powers_of_the_step(&self) -> Vec<LongitudeSeries> {
        let (step, mut one) = (self.inverse(), vec![Bivariate::default(); self.order + 1]);
        one[0] = Bivariate::monomial(1, 0);
        let mut powers = vec![one];
        for m in 0..self.order / 2 {
            powers.push((0..=self.order).map(|k| chain(&step, &powers[m], k)).collect());
        }
        powers
    }
}

/// The series along the imaginary axis: its real part is in the even rows, and its imaginary part in the odd.
fn off_axis(series: &LongitudeSeries) -> LongitudeSeries {
    series.iter().enumerate().map(|(k, row)| row.times(if k % 4 < 2 { 1 } else { -1 })).collect()
}

/// Row k of ∫ u′·v, where u is the even part of `inner`.
fn chain(inner: &LongitudeSeries, outer: &LongitudeSeries, k: usize) -> Bivariate {
    let mut row = Bivariate::default();
    for i in (2..=k).step_by(2) {
        row.add_product(binomial(k as i64 - 1, i as i64 - 1), &inner[i], &outer[k - i]);
    }
    row
}

/// The exponential of the even part.
fn exponential(series: &LongitudeSeries) -> LongitudeSeries {
    let mut result = vec![Bivariate::monomial(1, 0)];
    for k in 1..series.len() {
        result.push(chain(series, &result, k));
    }
    result
}
