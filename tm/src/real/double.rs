//! `f64`, with functions from `libm`, which give the same bits on every platform.

use super::{DoubleDouble, Functions, Real};

impl Real for f64 {
    #[inline]
    fn to_f64(self) -> f64 {
        self
    }
}

/// The steps between the latitudes have small arguments, where Taylor's series beat the general functions.
const SINH: [f64; 3] = [1.0 / 6.0, 1.0 / 120.0, 1.0 / 5040.0];
/// Of 2 (cosh x − 1) / x.
const COSH: [f64; 3] = [1.0 / 12.0, 1.0 / 360.0, 1.0 / 20160.0];
const ATANH: [f64; 8] =
    [1.0 / 3.0, 1.0 / 5.0, 1.0 / 7.0, 1.0 / 9.0, 1.0 / 11.0, 1.0 / 13.0, 1.0 / 15.0, 1.0 / 17.0];
const ATAN: [f64; 8] =
    [-1.0 / 3.0, 1.0 / 5.0, -1.0 / 7.0, 1.0 / 9.0, -1.0 / 11.0, 1.0 / 13.0, -1.0 / 15.0, 1.0 / 17.0];

const ASINH: [f64; 9] = {
    let (mut terms, mut binomial, mut k) = ([0.0; 9], 1.0, 0);
    while k < terms.len() {
        let odd = (2 * k + 1) as f64;
        binomial *= -odd / (odd + 1.0);
        terms[k] = binomial / (odd + 2.0);
        k += 1;
    }
    terms
};

/// x + c₀x³ + c₁x⁵ + ….
#[inline]
fn odd_series(x: f64, terms: &[f64]) -> f64 {
    let square = x * x;
    // Two terms a step halve the chain of operations that wait for one another.
    let pairs = terms.chunks(2).map(|pair| pair.get(1).map_or(pair[0], |next| pair[0] + next * square));
    x + x * square * pairs.rev().reduce(|sum, pair| sum * (square * square) + pair).unwrap_or(0.0)
}

/// Defines inlined methods, so that generic code in other crates is as fast as plain `f64` code.
macro_rules! inlined {
    ($(fn $name:ident($($parameter:tt)*) -> $output:ty $body:block)*) => {
        $(#[inline] fn $name($($parameter)*) -> $output $body)*
    };
}

impl Functions for f64 {
    type Wide = DoubleDouble;

    inlined! {
        fn widen(self) -> DoubleDouble { self.into() }
        fn widen_parameter(self) -> DoubleDouble { DoubleDouble::from_short_decimal(self) }
        fn narrow(wide: DoubleDouble) -> f64 { wide.to_f64() }
        fn lift(self, value: f64) -> f64 { value }
        fn epsilon(self) -> f64 { f64::EPSILON }
        fn pi(self) -> f64 { core::f64::consts::PI }
        fn is_negative(self) -> bool { self.is_sign_negative() }
        fn abs(self) -> f64 { f64::abs(self) }
        fn recip(self) -> f64 { 1.0 / self }
        fn sin_cos(self) -> (f64, f64) { libm::sincos(self) }
        fn atan2(self, x: f64) -> f64 {
            let is_small = self.abs() < 0.1 * x;
            if is_small { odd_series(self / x, &ATAN).copysign(self) } else { libm::atan2(self, x) }
        }
        fn small_cosh_less_one(self) -> Option<f64> {
            (self.abs() < 0.01).then(|| 0.5 * self * odd_series(self, &COSH))
        }
        fn exp(self) -> f64 { libm::exp(self) }
        fn sinh(self) -> f64 { if self.abs() < 0.01 { odd_series(self, &SINH) } else { libm::sinh(self) } }
        fn asinh(self) -> f64 { if self.abs() < 0.17 { odd_series(self, &ASINH) } else { libm::asinh(self) } }
        fn atanh(self) -> f64 { if self.abs() < 0.1 { odd_series(self, &ATANH) } else { libm::atanh(self) } }
    }

    #[inline]
    fn sqrt(self) -> f64 {
        #[cfg(feature = "std")]
        return f64::sqrt(self);
        #[cfg(not(feature = "std"))]
        return libm::sqrt(self);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Arguments on both sides of every switch to a series, down to where only its first term counts.
    fn arguments() -> impl Iterator<Item = f64> {
        (0..2000).map(|step| 0.3 * libm::exp(-0.01 * f64::from(step))).flat_map(|x| [x, -x])
    }

    #[test]
    fn the_series_for_small_arguments_keep_every_digit() {
        for x in arguments() {
            let wide = DoubleDouble::from(x);
            let half = (wide * 0.5).sinh();
            let cosh = x.small_cosh_less_one().map(|found| ("cosh", found, half * half * 2.0));
            let others = [
                ("sinh", Functions::sinh(x), wide.sinh()),
                ("asinh", Functions::asinh(x), wide.asinh()),
                ("atanh", Functions::atanh(x), wide.atanh()),
                ("atan2", Functions::atan2(x, 0.7), wide.atan2(0.7.into())),
            ];
            for (name, found, truth) in others.into_iter().chain(cosh) {
                let error = ((truth - found) / truth).to_f64().abs();
                assert!(error < 1.5 * f64::EPSILON, "{name} of {x}: {error}");
            }
        }
    }

    #[test]
    fn a_small_angle_keeps_its_quadrant_and_the_sign_of_zero() {
        for y in [0.0, -0.0, 1e-300, -1e-300] {
            for x in [1.0, -1.0, 0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY] {
                assert_eq!(Functions::atan2(y, x).to_bits(), libm::atan2(y, x).to_bits(), "{y}, {x}");
            }
        }
    }
}
