//! Polynomials in n, z and x with exact coefficients, cut off where the powers of n and z add up to more than 8.

use std::ops::{Add, Mul, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use tm_model::Rational;

/// Both 4n and z are below 0.007, so what is cut off is below 10⁻¹⁹.
pub(super) const DEPTH: usize = 8;
/// More than the highest power of x that arises.
pub(super) const WIDTH: usize = 12;

/// The powers of n, z and x.
pub(super) type Powers = [usize; 3];

/// Over one denominator, so that no step needs a greatest common divisor of its own.
#[derive(Clone)]
pub(super) struct Polynomial {
    pub(super) terms: Vec<(Powers, BigInt)>,
    pub(super) denominator: BigInt,
}

impl Polynomial {
    fn collected(terms: impl Iterator<Item = (Powers, BigInt)>, denominator: BigInt) -> Self {
        let mut sums: Vec<Option<(Powers, BigInt)>> = vec![None; (DEPTH + 1) * (DEPTH + 1) * WIDTH];
        for (powers @ [n, z, x], value) in terms {
            match &mut sums[(n * (DEPTH + 1) + z) * WIDTH + x] {
                Some((_, sum)) => *sum += value,
                slot => *slot = Some((powers, value)),
            }
        }
        Self {
            terms: sums.into_iter().flatten().filter(|(_, value)| !value.is_zero()).collect(),
            denominator,
        }
    }

    pub(super) fn term(powers: Powers, value: &Rational) -> Self {
        Self::collected(
            [(powers, value.numer().clone())].into_iter().filter(|([n, z, _], _)| n + z <= DEPTH),
            value.denom().clone(),
        )
    }

    pub(super) fn whole(powers: Powers, value: i64) -> Self {
        Self::term(powers, &BigInt::from(value).into())
    }

    pub(super) fn scaled(&self, above: i64, below: i64) -> Self {
        let terms = self.terms.iter().map(|(powers, value)| (*powers, value * above)).collect();
        Self { terms, denominator: &self.denominator * below }
    }

    /// By x.
    pub(super) fn derivative(&self) -> Self {
        let lowered = self
            .terms
            .iter()
            .filter(|([.., x], _)| *x > 0)
            .map(|([n, z, x], value)| ([*n, *z, x - 1], value * x));
        Self { terms: lowered.collect(), denominator: self.denominator.clone() }
    }

    pub(super) fn reduced(self) -> Self {
        let common = self.terms.iter().fold(self.denominator.clone(), |common, (_, value)| {
            if common.is_one() { common } else { common.gcd(&(value % &common)) }
        });
        Self {
            terms: self.terms.into_iter().map(|(powers, value)| (powers, value / &common)).collect(),
            denominator: self.denominator / common,
        }
    }

    /// 1 + r₁·u·(1 + r₂·u·(1 + …)), for this u, which has no term without n or z. `ratio` gives each r as a fraction.
    pub(super) fn series(&self, ratio: impl Fn(i64) -> [i64; 2]) -> Self {
        let one = Self::whole([0; 3], 1);
        let step = |sum: Self, k: usize| {
            let [above, below] = ratio(k as i64);
            // The factors that are still to come raise every power by k − 1.
            &one + &self.times(&sum, DEPTH + 1 - k).scaled(above, below)
        };
        (1..=DEPTH).rev().fold(one.clone(), step).reduced()
    }

    /// To the power `halves`/2, for one that begins with 1.
    pub(super) fn power(&self, halves: i64) -> Self {
        (self - &Self::whole([0; 3], 1)).series(|k| [halves - 2 * (k - 1), 2 * k])
    }

    fn times(&self, other: &Self, depth: usize) -> Self {
        let products = self.terms.iter().flat_map(|([n, z, x], one)| {
            let kept =
                other.terms.iter().filter(move |([more_n, more_z, _], _)| n + z + more_n + more_z <= depth);
            kept.map(move |([more_n, more_z, more_x], value)| {
                ([n + more_n, z + more_z, x + more_x], one * value)
            })
        });
        Self::collected(products, &self.denominator * &other.denominator)
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        let denominator = self.denominator.lcm(&other.denominator);
        let terms = [self, other].into_iter().flat_map(|part| {
            let factor = &denominator / &part.denominator;
            part.terms.iter().map(move |(powers, value)| (*powers, value * &factor))
        });
        Polynomial::collected(terms, denominator.clone())
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self + &other.scaled(-1, 1)
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        self.times(other, DEPTH)
    }
}
