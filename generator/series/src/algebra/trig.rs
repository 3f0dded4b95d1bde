//! Truncated power series in `n` with a [`Coefficient`] at each power.

use super::coefficient::{Coefficient, Factor};
use tm_model::parallel;

/// From this many rows on, a product takes long enough to repay starting threads.
const THREADED_ROWS: usize = 48;

/// Σ nᵏ·rows\[k\], times `s` if it is odd.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Trig {
    odd: bool,
    pub(crate) rows: Vec<Coefficient>,
}

impl Trig {
    /// An even series through n^`order`, from its leading rows.
    pub(crate) fn even(order: usize, mut rows: Vec<Coefficient>) -> Self {
        rows.resize(order + 1, Coefficient::zero());
        Self { odd: false, rows }
    }

    pub(crate) fn odd(order: usize, rows: Vec<Coefficient>) -> Self {
        Self { odd: true, ..Self::even(order, rows) }
    }

    pub(crate) fn one(order: usize) -> Self {
        Self::even(order, vec![Coefficient::of(&[1], 1)])
    }

    pub(crate) fn order(&self) -> usize {
        self.rows.len() - 1
    }

    /// Drops the rows above n^`order`, or pads with zeros up to it.
    pub(crate) fn resized(&self, order: usize) -> Self {
        Self { odd: self.odd, ..Self::even(order, self.rows.iter().take(order + 1).cloned().collect()) }
    }

    pub(crate) fn map(&self, change: impl Fn(&Coefficient) -> Coefficient) -> Self {
        Self { odd: self.odd, rows: self.rows.iter().map(change).collect() }
    }

    pub(crate) fn reduced(self) -> Self {
        Self { odd: self.odd, rows: self.rows.into_iter().map(Coefficient::reduced).collect() }
    }

    pub(crate) fn scaled(&self, numerator: i64, denominator: usize) -> Self {
        self.map(|row| row.scaled(numerator, denominator))
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        debug_assert_eq!(self.odd, other.odd);
        Self { odd: self.odd, rows: self.rows.iter().zip(&other.rows).map(|(a, b)| a.plus(b)).collect() }
    }

    /// The product, to the lower of the two orders. It is quickest with the sparser factor as `other`.
    pub(crate) fn times(&self, other: &Self) -> Self {
        let count = self.rows.len().min(other.rows.len());
        let factors: Vec<Factor> = self.rows.iter().map(Coefficient::factor).collect();
        let row = |power: usize| {
            let pairs: Vec<_> = factors.iter().zip(other.rows[..=power].iter().rev()).collect();
            let sum = Coefficient::sum_of_products(&pairs);
            if self.odd && other.odd { sum.times_s_squared() } else { sum }
        };
        let rows = if count < THREADED_ROWS {
            (0..count).map(row).collect()
        } else {
            // The longest rows go first, so that the threads finish together.
            parallel::map(count, |index| row(count - 1 - index)).into_iter().rev().collect()
        };
        Self { odd: self.odd != other.odd, rows }
    }

    /// d/dx.
    pub(crate) fn derivative(&self) -> Self {
        let rule = if self.odd { Coefficient::odd_derivative } else { Coefficient::even_derivative };
        Self { odd: !self.odd, ..self.map(rule) }
    }

    /// Splits the integral of an even series into mean·x and an odd series; returns the mean first.
    pub(crate) fn integral(&self) -> (Self, Self) {
        let (mean, periodic) = self.rows.iter().map(Coefficient::integral).unzip();
        (Self::even(self.order(), mean), Self::odd(self.order(), periodic))
    }

    /// Raises an even series that starts with 1 to the power `halves`/2.
    pub(crate) fn power_in_halves(&self, halves: i64) -> Self {
        // For y = aᵖ, compare powers of n in a·y′ = p·a′·y.
        let mut rows = vec![Coefficient::of(&[1], 1)];
        let mut factors = Vec::new();
        for k in 1..=self.order() {
            factors.push(rows[k - 1].factor());
            let weighted = |i: usize| self.rows[i].scaled(i as i64 * (halves + 2) - 2 * k as i64, 2 * k);
            rows.push(convolve(&factors, &(1..=k).map(weighted).collect::<Vec<_>>()));
        }
        Self::even(self.order(), rows)
    }

    pub(crate) fn reciprocal(&self) -> Self {
        self.power_in_halves(-2)
    }

    /// For q = r·self, with `self` even and O(n), returns cosh q and (sinh q)/r, given r².
    pub(crate) fn cosh_and_sinh(&self, r_squared: &Coefficient) -> (Self, Self) {
        // Compare powers of n in cosh′ = q′·sinh and sinh′ = q′·cosh.
        let (mut cosh, mut sinh) = (vec![Coefficient::of(&[1], 1)], vec![Coefficient::zero()]);
        let (mut cosh_factors, mut sinh_factors) = (Vec::new(), Vec::new());
        for k in 1..=self.order() {
            cosh_factors.push(cosh[k - 1].factor());
            sinh_factors.push(sinh[k - 1].factor());
            let slope: Vec<Coefficient> = (1..=k).map(|i| self.rows[i].scaled(i, k)).collect();
            cosh.push(convolve(&sinh_factors, &slope).times(r_squared));
            sinh.push(convolve(&cosh_factors, &slope));
        }
        (Self::even(self.order(), cosh), Self::even(self.order(), sinh))
    }
}

fn convolve(rising: &[Factor], falling: &[Coefficient]) -> Coefficient {
    Coefficient::sum_of_products(&rising.iter().zip(falling.iter().rev()).collect::<Vec<_>>())
}
