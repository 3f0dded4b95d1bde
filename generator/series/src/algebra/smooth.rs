//! Denominators that hold only small primes, as those of the series do. They reduce without a long division.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use tm_model::Rational;

/// No denominator of a series of ours has a prime factor above twice its order.
const LIMIT: u64 = 256;

pub(crate) fn primes() -> impl Iterator<Item = u64> {
    (2..LIMIT).filter(|&number| (2..16.min(number)).all(|divisor| number % divisor != 0))
}

/// The exponent of each of [`primes`] in a positive number.
#[derive(Clone)]
pub(crate) struct Smooth(pub(crate) Vec<u32>);

impl Smooth {
    /// `None` if it has a larger prime factor.
    pub(crate) fn of(mut number: BigInt) -> Option<Self> {
        let exponents = primes().map(|prime| divide_out(&mut number, prime, u32::MAX)).collect();
        number.is_one().then_some(Self(exponents))
    }

    pub(crate) fn value(&self) -> BigInt {
        primes().zip(&self.0).map(|(prime, &exponent)| BigInt::from(prime).pow(exponent)).product()
    }

    /// The numerator over this number, in lowest terms.
    pub(crate) fn under(&self, mut numerator: BigInt) -> Rational {
        if numerator.is_zero() {
            return Rational::zero();
        }
        let mut denominator = BigInt::one();
        for (prime, &exponent) in primes().zip(&self.0).filter(|(_, exponent)| **exponent > 0) {
            denominator *= BigInt::from(prime).pow(exponent - divide_out(&mut numerator, prime, exponent));
        }
        Rational::new_raw(numerator, denominator)
    }
}

/// Divides by a prime as often as that is exact, up to `most` times, and returns how often. The number is not zero.
fn divide_out(number: &mut BigInt, prime: u64, most: u32) -> u32 {
    let mut count = 0;
    while count < most {
        let step = u64::MAX.ilog(prime).min(most - count);
        let rest = (number.magnitude() % prime.pow(step)).to_u64().unwrap_or(1);
        let times = (1..=step).take_while(|&times| rest.is_multiple_of(prime.pow(times))).count() as u32;
        *number /= prime.pow(times);
        count += times;
        if times < step {
            break;
        }
    }
    count
}
