//! The coefficient of one power of `n`: a polynomial in `c`, as integers over one denominator.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::convolution::{Accumulator, Digits};
use tm_model::Rational;

/// Numerators by rising degree, without trailing zeros, over a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Coefficient {
    numerators: Vec<BigInt>,
    denominator: BigInt,
}

/// A row made ready to be a factor of many products.
pub(crate) struct Factor {
    digits: Digits,
    length: usize,
    denominator: BigInt,
}

/// Euclid's steps come first because the arguments mostly share a large factor.
fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    const EUCLID_STEPS: usize = 6;
    if let Some((a, b)) = a.magnitude().to_u128().zip(b.magnitude().to_u128()) {
        return a.gcd(&b).into();
    }
    let (mut a, mut b) = (a.magnitude().clone(), b.magnitude().clone());
    for _ in 0..EUCLID_STEPS {
        if b.is_zero() {
            return a.into();
        }
        a %= &b;
        std::mem::swap(&mut a, &mut b);
    }
    a.gcd(&b).into()
}

pub(crate) fn lcm(a: BigInt, b: &BigInt) -> BigInt {
    let missing = b / gcd(&a, b);
    a * missing
}

impl Coefficient {
    fn new(mut numerators: Vec<BigInt>, denominator: BigInt) -> Self {
        while numerators.last().is_some_and(Zero::is_zero) {
            numerators.pop();
        }
        let denominator = if numerators.is_empty() { BigInt::one() } else { denominator };
        Self { numerators, denominator }
    }

    pub(crate) fn zero() -> Self {
        Self::of(&[], 1)
    }

    pub(crate) fn of(numerators: &[i64], denominator: i64) -> Self {
        Self::new(numerators.iter().map(|&value| value.into()).collect(), denominator.into())
    }

    pub(crate) fn constant(&self) -> Rational {
        Rational::new(self.numerators.first().cloned().unwrap_or_default(), self.denominator.clone())
    }

    /// The factor of each degree, in lowest terms.
    pub(crate) fn fractions(&self) -> Vec<Rational> {
        self.numerators.iter().map(|numerator| self.in_lowest_terms(numerator.clone())).collect()
    }

    fn in_lowest_terms(&self, numerator: BigInt) -> Rational {
        let common = gcd(&self.denominator, &numerator);
        Rational::new_raw(numerator / &common, &self.denominator / common)
    }

    /// Without the terms above this degree.
    pub(crate) fn truncated(&self, degree: usize) -> Self {
        Self::new(self.numerators.iter().take(degree + 1).cloned().collect(), self.denominator.clone())
    }

    /// Divides by c + 2, which is 4 cos²x and must be a factor.
    pub(crate) fn over_c_plus_two(&self) -> Self {
        let mut quotient = self.numerators.clone();
        for degree in (1..quotient.len()).rev() {
            let carried = &quotient[degree] * 2;
            quotient[degree - 1] -= carried;
        }
        debug_assert!(quotient.first().is_none_or(Zero::is_zero));
        Self::new(quotient.into_iter().skip(1).collect(), self.denominator.clone())
    }

    /// Cancels what the numerators and the denominator share, which makes the form unique.
    pub(crate) fn reduced(mut self) -> Self {
        let mut common = self.denominator.clone();
        for numerator in &self.numerators {
            if common.is_one() {
                return self;
            }
            common = gcd(numerator, &common);
        }
        self.numerators.iter_mut().for_each(|numerator| *numerator /= &common);
        self.denominator /= common;
        self
    }

    pub(crate) fn scaled(&self, numerator: impl Into<BigInt>, denominator: usize) -> Self {
        let factor = numerator.into();
        let numerators = self.numerators.iter().map(|value| value * &factor).collect();
        Self::new(numerators, &self.denominator * denominator)
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let denominator = lcm(self.denominator.clone(), &other.denominator);
        let mut sums = vec![BigInt::ZERO; self.numerators.len().max(other.numerators.len())];
        for row in [self, other] {
            let factor = &denominator / &row.denominator;
            sums.iter_mut().zip(&row.numerators).for_each(|(sum, value)| *sum += value * &factor);
        }
        Self::new(sums, denominator)
    }

    pub(crate) fn factor(&self) -> Factor {
        let (length, denominator) = (self.numerators.len(), self.denominator.clone());
        Factor { digits: Digits::new(&self.numerators), length, denominator }
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::sum_of_products(&[(&self.factor(), other)])
    }

    /// Returns Σ left · right, with a single reduction at the end.
    pub(crate) fn sum_of_products(pairs: &[(&Factor, &Self)]) -> Self {
        let mut products = Vec::with_capacity(pairs.len());
        let (mut denominator, mut length) = (BigInt::one(), 0);
        for &(left, right) in pairs {
            if left.length > 0 && !right.numerators.is_empty() {
                let own = &left.denominator * &right.denominator;
                denominator = lcm(denominator, &own);
                length = length.max(left.length + right.numerators.len() - 1);
                products.push((left, right, own));
            }
        }
        let mut sum = Accumulator::new(length);
        for (left, right, own) in products {
            let widened = right.scaled(&denominator / own, 1);
            sum.add_product(&left.digits, &Digits::new(&widened.numerators));
        }
        Self::new(sum.finish(), denominator).reduced()
    }

    /// Maps each cᵐ to the sum of `weight · c^degree` over the pairs in `image(m)`.
    fn linear_map<const K: usize>(&self, image: impl Fn(i64) -> [(i64, i64); K]) -> Self {
        let mut sums = vec![BigInt::ZERO; self.numerators.len() + 2];
        for (m, value) in (0..).zip(&self.numerators) {
            for (weight, degree) in image(m) {
                if weight != 0 {
                    sums[degree as usize] += value * weight;
                }
            }
        }
        Self::new(sums, self.denominator.clone())
    }

    pub(crate) fn times_s_squared(&self) -> Self {
        self.linear_map(|m| [(4, m), (-1, m + 2)])
    }

    /// Returns q, where d(self)/dx = s·q.
    pub(crate) fn even_derivative(&self) -> Self {
        self.linear_map(|m| [(-2 * m, m - 1)])
    }

    /// Returns d(s·self)/dx.
    pub(crate) fn odd_derivative(&self) -> Self {
        self.linear_map(|m| [(2 * m + 2, m + 1), (-8 * m, m - 1)])
    }

    /// Returns the mean and q, where self = mean + d(s·q)/dx.
    pub(crate) fn integral(&self) -> (Self, Self) {
        // Integration divides harmonic j by 2j, so after this scaling every division below is exact.
        let length = self.numerators.len();
        let scale = (1..length).fold(BigInt::one(), |scale, j| lcm(scale, &j.into())) * 4;
        let mut rest: Vec<BigInt> = self.numerators.iter().map(|value| value * &scale).collect();
        let mut periodic = vec![BigInt::ZERO; length];
        for m in (0..length.saturating_sub(1)).rev() {
            periodic[m] = &rest[m + 1] / (2 * m + 2);
            if m > 0 {
                rest[m - 1] += &periodic[m] * (8 * m);
            }
        }
        rest.truncate(1);
        let denominator: BigInt = &self.denominator * scale;
        (Self::new(rest, denominator.clone()).reduced(), Self::new(periodic, denominator).reduced())
    }

    /// Returns the coefficients of sin 2x, sin 4x, … in s·self, as numerators and their denominator.
    pub(crate) fn sine_numerators(&self) -> (Vec<BigInt>, BigInt) {
        // Horner's rule, with c · sin 2jx = sin 2(j+1)x + sin 2(j−1)x.
        let mut sines: Vec<BigInt> = Vec::new();
        for value in self.numerators.iter().rev() {
            sines.insert(0, value * 2);
            for j in 2..sines.len() {
                let (below, above) = sines.split_at_mut(j);
                below[j - 2] += &above[0];
            }
        }
        (sines, self.denominator.clone())
    }

    /// The same in lowest terms.
    pub(crate) fn to_sines(&self) -> Vec<Rational> {
        self.sine_numerators().0.into_iter().map(|numerator| self.in_lowest_terms(numerator)).collect()
    }

    /// Returns q, where s·q = coefficient · sin 2jx.
    pub(crate) fn from_sine(harmonic: usize, coefficient: &Rational) -> Self {
        let mut previous = Self::zero();
        let mut current = Self::new(vec![coefficient.numer().clone()], coefficient.denom() * 2);
        for _ in 1..harmonic {
            let next = current.linear_map(|m| [(1, m + 1)]).plus(&previous.scaled(-1, 1));
            previous = std::mem::replace(&mut current, next);
        }
        current
    }
}
