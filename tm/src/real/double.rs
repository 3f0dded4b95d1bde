//! `f64`, with functions from `libm`, which give the same bits on every platform.

use super::{DoubleDouble, Functions, Real};

impl Real for f64 {
    #[inline]
    fn to_f64(self) -> f64 {
        self
    }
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
        fn sinh(self) -> f64 { libm::sinh(self) }
        fn asinh(self) -> f64 { libm::asinh(self) }
        fn atanh(self) -> f64 { libm::atanh(self) }
    }

    #[inline]
    fn sqrt(self) -> f64 {
        #[cfg(feature = "std")]
        return f64::sqrt(self);
        #[cfg(not(feature = "std"))]
        return libm::sqrt(self);
    }
}
