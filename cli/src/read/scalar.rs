//! Reading and writing the two number types of `project`.

use std::io::Write;
use std::str::FromStr;

use tm::{DoubleDouble, Grid, Real};
use tm_crs::Crs;
use tm_model::{Rational, number};

pub fn wide(value: &Rational) -> DoubleDouble {
    let [high, low] = number::to_double_double(value);
    if high.is_finite() { DoubleDouble::from(high) + low } else { high.into() }
}

pub trait Scalar: Real + FromStr + From<f64> {
    /// The highest `-p`.
    const MAX_DECIMALS: i64;

    fn rounded(wide: DoubleDouble) -> Self;
    fn grid(crs: &Crs) -> Grid<Self>;

    fn read(decimal: &[u8]) -> Option<Self> {
        str::from_utf8(decimal).ok()?.parse().ok()
    }

    /// Appends the value, correctly rounded.
    fn write_fixed(self, decimals: usize, out: &mut Vec<u8>) {
        let _ = write!(out, "{self:.decimals$}");
    }
}

impl Scalar for DoubleDouble {
    const MAX_DECIMALS: i64 = 20;

    fn rounded(wide: DoubleDouble) -> Self {
        wide
    }

    fn grid(crs: &Crs) -> Grid<Self> {
        crs.into()
    }
}

impl Scalar for f64 {
    const MAX_DECIMALS: i64 = 10;

    fn rounded(wide: DoubleDouble) -> Self {
        wide.to_f64()
    }

    fn grid(crs: &Crs) -> Grid {
        crs.into()
    }

    #[inline]
    fn read(decimal: &[u8]) -> Option<Self> {
        fast_float2::parse(decimal).ok()
    }

    /// The standard library's digits in a fifth of its time, which would otherwise be most of a run.
    fn write_fixed(self, decimals: usize, out: &mut Vec<u8>) {
        const FRACTION_BITS: u64 = 52;
        let bits = self.abs().to_bits();
        // The value is significand / 2^shift.
        let significand = u128::from(bits & ((1 << FRACTION_BITS) - 1) | (1 << FRACTION_BITS));
        let shift = 1075 - (bits >> FRACTION_BITS) as i64;
        if !(1..128).contains(&shift) || !(1..=18).contains(&decimals) {
            let _ = write!(out, "{self:.decimals$}");
            return;
        }
        let (one, mask) = (POWERS_OF_TEN[decimals], (1_u128 << shift) - 1);
        let scaled = (significand & mask) * u128::from(one);
        let odd = (scaled >> shift) & 1;
        let fraction = ((scaled + (mask >> 1) + odd) >> shift) as u64;
        let carry = fraction == one;
        let whole = (significand >> shift) as u64 + u64::from(carry);
        if self < 0.0 {
            out.push(b'-');
        }
        append_digits(out, whole, 1 + whole.checked_ilog10().unwrap_or(0) as usize);
        out.push(b'.');
        append_digits(out, if carry { 0 } else { fraction }, decimals);
    }
}

const POWERS_OF_TEN: [u64; 19] = {
    let (mut powers, mut exponent) = ([1; 19], 1);
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// Appends a number below 10^count, with leading zeros.
#[inline(always)]
fn append_digits(out: &mut Vec<u8>, number: u64, count: usize) {
    const EIGHT: u64 = POWERS_OF_TEN[8];
    if count > 16 {
        append_up_to_eight(out, number / EIGHT / EIGHT, count - 16);
    }
    if count > 8 {
        append_up_to_eight(out, number / EIGHT % EIGHT, (count - 8).min(8));
    }
    append_up_to_eight(out, number % EIGHT, count.min(8));
}

/// The digits of every number below 10,000, with leading zeros.
static FOUR_DIGITS: [[u8; 4]; 10_000] = {
    let (mut table, mut number) = ([[0; 4]; 10_000], 0);
    while number < table.len() {
        let digits = [number / 1000, number / 100 % 10, number / 10 % 10, number % 10];
        let mut place = 0;
        while place < 4 {
            table[number][place] = b'0' + digits[place] as u8;
            place += 1;
        }
        number += 1;
    }
    table
};

#[inline(always)]
fn append_up_to_eight(out: &mut Vec<u8>, number: u64, count: usize) {
    let four = |part: u64| u64::from(u32::from_le_bytes(FOUR_DIGITS[part as usize]));
    let digits = (four(number / 10_000) | four(number % 10_000) << 32) >> (8 * (8 - count));
    // A copy of fixed length is a single store.
    let end = out.len() + count;
    out.extend_from_slice(&digits.to_le_bytes());
    out.truncate(end);
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded(50_000))]
        #[test]
        fn digits_are_those_of_the_standard_library(
            value in prop_oneof![
                any::<f64>(),
                -3e7..3e7,
                (-9999..9999, -80..5).prop_map(|(tie, power)| f64::from(tie) * 2_f64.powi(power)),
                (0..20).prop_map(|nines| 10.0 - 0.1_f64.powi(nines)),
            ],
            decimals in 0..=19_usize,
        ) {
            let mut out = Vec::new();
            value.write_fixed(decimals, &mut out);
            prop_assert_eq!(String::from_utf8(out).unwrap(), format!("{value:.decimals$}"));
        }

        #[test]
        fn numbers_are_read_as_the_standard_library_reads_them(text in "[-+]?[0-9]{0,20}[.]?[0-9]{0,20}[-+eE.]{0,2}[0-9]{1,3}") {
            prop_assert_eq!(f64::read(text.as_bytes()).map(f64::to_bits), text.parse().ok().map(f64::to_bits));
        }
    }
}
