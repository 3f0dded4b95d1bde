//! Sums of products of polynomials with big-integer coefficients: the hot loop of the derivation.
//!
//! Multiplying the coefficients one by one allocates for each product. Here they are cut into signed
//! digits short enough that every partial product can be added up in an `i128` without a carry.

use num_bigint::{BigInt, Sign};

/// Leaves room for 2²⁷ partial products in one sum.
const DIGIT_BITS: u32 = 50;

/// A polynomial, indexed by digit and then by degree.
pub(super) struct Digits(Vec<Vec<i64>>);

impl Digits {
    pub(super) fn new(coefficients: &[BigInt]) -> Self {
        let bits = coefficients.iter().map(BigInt::bits).max().unwrap_or(0);
        let mut planes = vec![vec![0; coefficients.len()]; bits.div_ceil(DIGIT_BITS.into()) as usize];
        for (degree, coefficient) in coefficients.iter().enumerate() {
            let sign = if coefficient.sign() == Sign::Minus { -1 } else { 1 };
            let mut words = coefficient.iter_u64_digits();
            let (mut buffer, mut held) = (0_u128, 0);
            for plane in &mut planes {
                if held < DIGIT_BITS {
                    buffer |= u128::from(words.next().unwrap_or(0)) << held;
                    held += 64;
                }
                plane[degree] = sign * (buffer & ((1 << DIGIT_BITS) - 1)) as i64;
                buffer >>= DIGIT_BITS;
                held -= DIGIT_BITS;
            }
        }
        Self(planes)
    }
}

/// A running sum of products, indexed like [`Digits`].
pub(super) struct Accumulator {
    planes: Vec<Vec<i128>>,
    length: usize,
}

impl Accumulator {
    /// An empty sum with room for `length` coefficients.
    pub(super) fn new(length: usize) -> Self {
        Self { planes: Vec::new(), length }
    }

    /// Adds `long · short`. Zero digits of `short` cost nothing.
    pub(super) fn add_product(&mut self, long: &Digits, short: &Digits) {
        while self.planes.len() + 1 < long.0.len() + short.0.len() {
            self.planes.push(vec![0; self.length]);
        }
        for (shift, short_plane) in short.0.iter().enumerate() {
            for (sums, long_plane) in self.planes.iter_mut().skip(shift).zip(&long.0) {
                for (degree, &digit) in short_plane.iter().enumerate() {
                    if digit != 0 {
                        add_multiple(&mut sums[degree..], long_plane, digit);
                    }
                }
            }
        }
    }

    pub(super) fn finish(self) -> Vec<BigInt> {
        let assemble = |degree: usize| {
            let digits = self.planes.iter().rev().map(|plane| plane[degree]);
            let small = digits
                .clone()
                .try_fold(0_i128, |high, digit| high.checked_mul(1 << DIGIT_BITS)?.checked_add(digit));
            small.map_or_else(
                || digits.fold(BigInt::ZERO, |high, digit| (high << DIGIT_BITS) + digit),
                BigInt::from,
            )
        };
        (0..self.length).map(assemble).collect()
    }
}

/// A bare loop, because Cargo builds macros unoptimised and there an iterator costs several calls.
fn add_multiple(sums: &mut [i128], digits: &[i64], factor: i64) {
    let length = digits.len();
    let sums = &mut sums[..length];
    let mut index = 0;
    while index < length {
        sums[index] += digits[index] as i128 * factor as i128;
        index += 1;
    }
}
