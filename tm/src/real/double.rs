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
const ATANH: [f64; 8] =
    [1.0 / 3.0, 1.0 / 5.0, 1.0 / 7.0, 1.0 / 9.0, 1.0 / 11.0, 1.0 / 13.0, 1.0 / 15.0, 1.0 / 17.0];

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
    x + x * square * terms.iter().rev().fold(0.0, |sum, term| sum * square + term)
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
        fn atan2(self, x: f64) -> f64 { libm::atan2(self, x) }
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
