//! The number types that the mathematics is written over.

#[cfg(feature = "arbitrary")]
mod big_float;
mod decimal;
mod double;
mod double_double;
mod double_double_functions;

use core::fmt::{Debug, Display};
use core::ops::{Add, Div, Mul, Neg, Sub};

#[cfg(feature = "arbitrary")]
pub use big_float::BigFloat;
pub use double_double::DoubleDouble;

/// A floating-point type that projections compute in: `f64`, [`DoubleDouble`] or `BigFloat`.
///
/// It cannot be implemented elsewhere.
pub trait Real:
    Functions
    + Copy
    + Send
    + Sync
    + Debug
    + Display
    + PartialOrd
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
    + 'static
{
    /// The nearest `f64`.
    fn to_f64(self) -> f64;
}

/// What the mathematics needs beyond arithmetic. It is public only in name, which seals [`Real`].
pub trait Functions: Copy {
    /// Where constants and last sums are kept, so that they are rounded once.
    type Wide: Real;

    fn widen(self) -> Self::Wide;
    /// As [`Self::widen`], for a number that someone probably wrote as a decimal.
    fn widen_parameter(self) -> Self::Wide {
        self.widen()
    }
    fn narrow(wide: Self::Wide) -> Self;

    /// `value`, at the precision of `self`.
    fn lift(self, value: f64) -> Self;
    /// The gap above 1, at the precision of `self`.
    fn epsilon(self) -> Self;
    /// π, at the precision of `self`.
    fn pi(self) -> Self;

    /// True for −0 too, where the type has one.
    fn is_negative(self) -> bool;
    fn abs(self) -> Self;
    fn recip(self) -> Self;
    fn sqrt(self) -> Self;
    fn sin_cos(self) -> (Self, Self);
    /// Zero if both arguments are.
    fn atan2(self, x: Self) -> Self;
    fn exp(self) -> Self;
    fn sinh(self) -> Self;
    /// cosh − 1, where the type has a quicker way than from the sinh.
    fn small_cosh_less_one(self) -> Option<Self> {
        None
    }
    fn asinh(self) -> Self;
    fn atanh(self) -> Self;
}

/// `-value` if `negate`, else `value`.
pub(crate) fn negated_if<T: Real>(negate: bool, value: T) -> T {
    if negate { -value } else { value }
}

/// Implements the four operators, with `Self` and with `f64` on the right, from one body each.
macro_rules! arithmetic {
    ($type:ty; $($trait:ident $method:ident = $body:expr),*) => {$(
        impl core::ops::$trait for $type {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                $body(self, other)
            }
        }

        impl core::ops::$trait<f64> for $type {
            type Output = Self;
            #[inline]
            fn $method(self, other: f64) -> Self {
                $body(self, $crate::real::Functions::lift(self, other))
            }
        }
    )*};
}
use arithmetic;
