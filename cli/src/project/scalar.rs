//! Reading and writing the two number types of `project`.

use std::io::Write;
use std::str::FromStr;

use tm::crs::Crs;
use tm::{DoubleDouble, Grid, Real};
use tm_generator::{Rational, number};

pub fn wide(value: &Rational) -> DoubleDouble {
    let [high, low] = number::to_double_double(value);
    if high.is_finite() { DoubleDouble::from(high) + low } else { high.into() }
}

pub trait Scalar: Real + FromStr + From<f64> {
    /// The highest `-p`.
    const MAX_DECIMALS: i64;

    fn rounded(wide: DoubleDouble) -> Self;
    fn grid(crs: &Crs) -> Grid<Self>;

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
        let (one, mask) = (10_u64.pow(decimals as u32), (1_u128 << shift) - 1);
        let scaled = (significand & mask) * u128::from(one);
        let odd = (scaled >> shift) & 1;
        let fraction = ((scaled + (mask >> 1) + odd) >> shift) as u64;
        let carry = fraction == one;
        if self < 0.0 {
            out.push(b'-');
        }
        let mut digits = itoa::Buffer::new();
        out.extend_from_slice(digits.format((significand >> shift) as u64 + u64::from(carry)).as_bytes());
        // The leading 1 keeps the zeros, and its place is the point's.
        let point = out.len();
        out.extend_from_slice(digits.format(if carry { one } else { one + fraction }).as_bytes());
        out[point] = b'.';
    }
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
            decimals in 0..=16_usize,
        ) {
            let mut out = Vec::new();
            value.write_fixed(decimals, &mut out);
            prop_assert_eq!(String::from_utf8(out).unwrap(), format!("{value:.decimals$}"));
        }
    }
}
