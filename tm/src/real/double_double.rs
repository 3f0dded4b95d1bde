//! Double-double arithmetic, after Dekker (1971). It is all `const`, so that a projection can be.

use core::fmt;
use core::str::FromStr;

use super::decimal::Decimal;
use super::{arithmetic, negated_if};
use crate::Error;

/// Extended precision: the sum of two `f64`, good for about 31 digits.
///
/// It parses from decimal text at full precision, and prints as many decimals as the format asks for.
///
/// ```
/// let tenth: tm::DoubleDouble = "0.1".parse()?;
/// assert_eq!(format!("{:.28}", tenth * 3.0), "0.3000000000000000000000000000");
/// # Ok::<(), tm::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct DoubleDouble {
    pub(crate) high: f64,
    pub(crate) low: f64,
}

/// Veltkamp's split into halves of 26 bits, whose products are exact.
#[inline]
const fn halves(value: f64) -> (f64, f64) {
    let spread = value * 134_217_729.0;
    let high = spread - (spread - value);
    (high, value - high)
}

impl DoubleDouble {
    pub(crate) const ZERO: Self = Self::of(0.0);
    pub(crate) const ONE: Self = Self::of(1.0);
    pub(crate) const PI: Self = Self { high: core::f64::consts::PI, low: 1.224_646_799_147_353_2e-16 };
    pub(crate) const LN_2: Self = Self { high: core::f64::consts::LN_2, low: 2.319_046_813_846_299_6e-17 };
    /// π/180.
    pub(crate) const DEGREE: Self = Self::PI.over(Self::of(180.0));

    #[inline]
    pub(crate) const fn of(high: f64) -> Self {
        Self { high, low: 0.0 }
    }

    /// The exact sum of two doubles, such as a pair from `coefficients!` with `float = extended`.
    #[inline]
    pub const fn from_sum([a, b]: [f64; 2]) -> Self {
        let high = a + b;
        let b_share = high - a;
        Self { high, low: (a - (high - b_share)) + (b - b_share) }
    }

    /// The nearest double, and the rest.
    pub const fn parts(self) -> [f64; 2] {
        [self.high, self.low]
    }

    /// The decimal of up to 15 digits that rounds to `value`, or else `value` itself.
    pub(crate) const fn from_short_decimal(value: f64) -> Self {
        // Powers of ten are exact up to 10²².
        let mut power = 1.0;
        while power <= 1e22 && value.abs() * power < 1e15 {
            let digits = (value * power + 0.5_f64.copysign(value)) as i64 as f64;
            if digits / power == value {
                return Self::of(digits).over(Self::of(power));
            }
            power *= 10.0;
        }
        Self::of(value)
    }

    /// `high + low`, where `high` is the larger.
    #[inline]
    const fn ordered_sum(high: f64, low: f64) -> Self {
        let sum = high + low;
        Self { high: sum, low: low - (sum - high) }
    }

    #[inline]
    pub(crate) const fn negated(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }

    #[inline]
    pub(crate) const fn plus(self, other: Self) -> Self {
        let (highs, lows) = (Self::from_sum([self.high, other.high]), Self::from_sum([self.low, other.low]));
        let partial = Self::ordered_sum(highs.high, highs.low + lows.high);
        Self::ordered_sum(partial.high, partial.low + lows.low)
    }

    #[inline]
    pub(crate) const fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    #[inline]
    pub(crate) const fn times(self, other: Self) -> Self {
        let product = self.high * other.high;
        let ((a, a_rest), (b, b_rest)) = (halves(self.high), halves(other.high));
        let error = ((a * b - product) + a * b_rest + a_rest * b) + a_rest * b_rest;
        Self::ordered_sum(product, error + (self.high * other.low + self.low * other.high))
    }

    #[inline]
    pub(crate) const fn over(self, other: Self) -> Self {
        let quotient = self.high / other.high;
        let rest = self.minus(other.times(Self::of(quotient)));
        Self::ordered_sum(quotient, rest.high / other.high)
    }

    /// `self · 10^exponent`.
    fn shifted(self, exponent: i32) -> Self {
        let exact_step = exponent.clamp(-22, 22);
        let power = Self::of(10_u128.pow(exact_step.unsigned_abs()) as f64);
        match exponent {
            0 => self,
            1.. => self.times(power).shifted(exponent - exact_step),
            _ => self.over(power).shifted(exponent - exact_step),
        }
    }

    /// The nearest integer, for a value below 2¹²⁶.
    fn to_integer(self) -> i128 {
        let high = libm::rint(self.high);
        high as i128 + libm::rint((self.high - high) + self.low) as i128
    }

    fn from_integer(integer: i128) -> Self {
        let high = integer as f64;
        Self { high, low: (integer - high as i128) as f64 }
    }
}

arithmetic!(DoubleDouble; Add add = Self::plus, Sub sub = Self::minus, Mul mul = Self::times, Div div = Self::over);

impl core::ops::Neg for DoubleDouble {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        self.negated()
    }
}

impl From<f64> for DoubleDouble {
    #[inline]
    fn from(value: f64) -> Self {
        Self::of(value)
    }
}

impl FromStr for DoubleDouble {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        const KEPT_DIGITS: usize = 36;
        let decimal = Decimal::parse(text)?;
        let integer =
            decimal.digits().take(KEPT_DIGITS).fold(0, |integer, digit| integer * 10 + i128::from(digit));
        let dropped = decimal.digits().skip(KEPT_DIGITS).count() as i32;
        let magnitude = Self::from_integer(integer).shifted(decimal.exponent + dropped);
        if magnitude.high.is_finite() {
            Ok(negated_if(decimal.negative, magnitude))
        } else {
            Err(Error::Unreadable("a number below 1e300"))
        }
    }
}

/// Prints 20 decimals unless the format sets a precision, and 36 at most.
impl fmt::Display for DoubleDouble {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = f.precision().unwrap_or(20).min(36);
        if self.high.is_nan() || self.high.abs() >= 1e37 {
            return write!(f, "{:.decimals$}", self.high);
        }
        let negative = self.high.is_sign_negative();
        let magnitude = negated_if(negative, *self);
        let nearest = magnitude.to_integer();
        let rest = magnitude.minus(Self::from_integer(nearest)).shifted(decimals as i32).to_integer();
        let one = 10_i128.pow(decimals as u32);
        write!(f, "{}{}", if negative { "-" } else { "" }, nearest + rest.div_euclid(one))?;
        if decimals > 0 { write!(f, ".{:0decimals$}", rest.rem_euclid(one)) } else { Ok(()) }
    }
}
