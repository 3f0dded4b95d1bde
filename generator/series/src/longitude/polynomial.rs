//! Polynomials in t and η² with whole coefficients.

use num_bigint::BigInt;
use num_traits::Zero;

use super::PowersTerm;

/// By the power of η², and then of t.
#[derive(Clone, Debug, Default)]
pub(super) struct Bivariate(Vec<Vec<BigInt>>);

impl Bivariate {
    /// `factor` · t^`t`.
    pub(super) fn monomial(factor: i64, t: usize) -> Self {
        let mut monomial = Self::default();
        *monomial.at(t, 0) = factor.into();
        monomial
    }

    fn at(&mut self, t: usize, eta2: usize) -> &mut BigInt {
        self.0.resize_with(self.0.len().max(eta2 + 1), Vec::new);
        let row = &mut self.0[eta2];
        row.resize_with(row.len().max(t + 1), BigInt::zero);
        &mut row[t]
    }

    fn terms(&self) -> impl Iterator<Item = (usize, usize, &BigInt)> {
        let rows = self.0.iter().enumerate();
        rows.flat_map(|(eta2, row)| row.iter().enumerate().map(move |(t, value)| (t, eta2, value)))
            .filter(|(.., value)| !value.is_zero())
    }

    /// Adds `factor` · `one` · `other`.
    pub(super) fn add_product(&mut self, factor: i64, one: &Self, other: &Self) {
        let others: Vec<_> = other.terms().collect();
        for (t, eta2, value) in one.terms() {
            let value = value * factor;
            for (other_t, other_eta2, other_value) in &others {
                *self.at(t + other_t, eta2 + other_eta2) += &value * *other_value;
            }
        }
    }

    pub(super) fn times(&self, factor: i64) -> Self {
        Self(self.0.iter().map(|row| row.iter().map(|value| value * factor).collect()).collect())
    }

    /// t·(a + b·η²)·P + (1 + η²)·dP/dφ, where dt/dφ = 1 + t² and dη²/dφ = −2tη².
    pub(super) fn differentiated(&self, a: i64, b: i64) -> Self {
        let mut next = Self::default();
        for (t, eta2, value) in self.terms() {
            let upward = t as i64 - 2 * eta2 as i64;
            for (extra, own) in [(0, a), (1, b)] {
                *next.at(t + 1, eta2 + extra) += value * (own + upward);
                if t > 0 {
                    *next.at(t - 1, eta2 + extra) += value * t;
                }
            }
        }
        next
    }

    /// The terms in t² and η², without the factor t of an odd polynomial.
    pub(super) fn even_terms(&self) -> Vec<PowersTerm> {
        self.terms()
            .map(|(t, eta2, value)| PowersTerm { t2: t / 2, eta2, value: value.clone().into() })
            .collect()
    }
}
