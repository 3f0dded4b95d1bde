//! Arbitrary precision, on `dashu-float`.

use core::cmp::Ordering;
use core::fmt;
use core::str::FromStr;

use dashu_float::round::mode::HalfEven;
use dashu_float::{Context, FBig, FpResult, Repr};
use dashu_int::{IBig, Sign, UBig, Word};

use super::decimal::Decimal;
use super::{Functions, Real, arithmetic, negated_if};
use crate::Error;
use crate::error::require;

/// Carried beyond the digits that were asked for, to absorb the round-off of a whole projection.
const GUARD_BITS: usize = 128;
const WORDS: usize = 3584 / Word::BITS as usize;

type Binary = FBig<HalfEven, 2>;

/// A number with up to 1,000 significant digits, for [`Exact`](crate::Exact).
///
/// A result has the greater precision of its operands, and an undefined one is NaN. The digits are
/// held inline, which makes the type `Copy` and lets it share every formula with `f64`.
///
/// ```
/// let two = tm::BigFloat::parse("2", 50)?;
/// assert_eq!(format!("{:.40}", two / 3.0), format!("0.{}7", "6".repeat(39)));
/// # Ok::<(), tm::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct BigFloat {
    words: [Word; WORDS],
    /// How many words are in use; `None` for NaN.
    length: Option<u8>,
    sign: Sign,
    exponent: isize,
    bits: usize,
}

impl BigFloat {
    /// The digits of a number that is read by [`str::parse`].
    pub const DEFAULT_DIGITS: usize = 80;
    /// The most digits that can be asked for.
    pub const MAX_DIGITS: usize = 1000;

    /// Reads decimal text as a number with at least `digits` significant digits.
    ///
    /// # Errors
    /// If the text is not a decimal, or `digits` is outside 1 to [`Self::MAX_DIGITS`].
    pub fn parse(text: &str, digits: usize) -> Result<Self, Error> {
        require((1..=Self::MAX_DIGITS).contains(&digits), "number of digits", digits as f64, "1 to 1000")?;
        let decimal = Decimal::parse(text)?;
        let integer = decimal.digits().fold(IBig::ZERO, |integer, digit| integer * 10_u8 + digit);
        let (integer, power) = (
            Repr::new(integer, 0),
            Repr::new(IBig::from(10).pow(decimal.exponent.unsigned_abs() as usize), 0),
        );
        let nan = Self {
            words: [0; WORDS],
            length: None,
            sign: Sign::Positive,
            exponent: 0,
            bits: digits * 10 / 3 + GUARD_BITS,
        };
        let context = nan.context();
        let value =
            if decimal.exponent < 0 { context.div(&integer, &power) } else { context.mul(&integer, &power) };
        Ok(negated_if(decimal.negative, nan.holding_result(value)))
    }

    fn context(&self) -> Context<HalfEven> {
        Context::new(self.bits)
    }

    fn repr(&self) -> Option<Repr<2>> {
        let magnitude = UBig::from_words(&self.words[..self.length?.into()]);
        Some(Repr::new(IBig::from_parts(self.sign, magnitude), self.exponent))
    }

    /// `value` at the precision of `self`, or NaN.
    fn holding(mut self, value: Option<Binary>) -> Self {
        self.length = None;
        if let Some(value) = value.filter(|value| value.repr().is_finite()) {
            let (sign, words) = value.repr().significand().as_sign_words();
            if let Some(room) = self.words.get_mut(..words.len()) {
                room.copy_from_slice(words);
                let exponent = if words.is_empty() { 0 } else { value.repr().exponent() };
                (self.length, self.sign, self.exponent) = (Some(words.len() as u8), sign, exponent);
            }
        }
        self
    }

    fn holding_result(self, result: FpResult<Binary>) -> Self {
        self.holding(result.ok().map(|rounded| rounded.value()))
    }

    fn unary(self, function: impl Fn(Context<HalfEven>, &Repr<2>) -> FpResult<Binary>) -> Self {
        self.repr().map_or(self, |value| self.holding_result(function(self.context(), &value)))
    }

    fn binary(
        mut self,
        other: Self,
        function: impl Fn(Context<HalfEven>, &Repr<2>, &Repr<2>) -> FpResult<Binary>,
    ) -> Self {
        self.bits = self.bits.max(other.bits);
        other.repr().map_or(other, |right| self.unary(|context, left| function(context, left, &right)))
    }
}

arithmetic!(BigFloat;
    Add add = |a: Self, b| a.binary(b, |context, a, b| context.add(a, b)),
    Sub sub = |a: Self, b| a.binary(b, |context, a, b| context.sub(a, b)),
    Mul mul = |a: Self, b| a.binary(b, |context, a, b| context.mul(a, b)),
    Div div = |a: Self, b| a.binary(b, |context, a, b| context.div(a, b))
);

impl core::ops::Neg for BigFloat {
    type Output = Self;
    fn neg(self) -> Self {
        if self.length == Some(0) { self } else { Self { sign: -self.sign, ..self } }
    }
}

impl PartialEq for BigFloat {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for BigFloat {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.repr()?.partial_cmp(&other.repr()?)
    }
}

impl Real for BigFloat {
    fn to_f64(self) -> f64 {
        self.repr().map_or(f64::NAN, |value| value.to_f64().value())
    }
}

impl Functions for BigFloat {
    type Wide = Self;

    fn widen(self) -> Self {
        self
    }

    fn narrow(wide: Self) -> Self {
        wide
    }

    fn lift(self, value: f64) -> Self {
        self.holding(Binary::try_from(value).ok())
    }

    fn epsilon(self) -> Self {
        self.holding(Some(Binary::from_parts(IBig::ONE, 1 - self.bits as isize)))
    }

    fn pi(self) -> Self {
        self.holding(Some(Binary::pi(self.bits)))
    }

    fn is_negative(self) -> bool {
        self.sign == Sign::Negative
    }

    fn abs(self) -> Self {
        Self { sign: Sign::Positive, ..self }
    }

    fn recip(self) -> Self {
        self.lift(1.0) / self
    }

    fn sqrt(self) -> Self {
        self.unary(|context, x| context.sqrt(x))
    }

    fn sin_cos(self) -> (Self, Self) {
        let Some(angle) = self.repr() else { return (self, self) };
        let (sin, cos) = self.context().sin_cos(&angle, None);
        (self.holding_result(sin), self.holding_result(cos))
    }

    fn atan2(self, x: Self) -> Self {
        if self.length == Some(0) && x.length == Some(0) {
            return self;
        }
        self.binary(x, |context, y, x| context.atan2(y, x, None))
    }

    fn exp(self) -> Self {
        self.unary(|context, x| context.exp(x, None))
    }

    fn sinh(self) -> Self {
        self.unary(|context, x| context.sinh(x, None))
    }

    fn asinh(self) -> Self {
        self.unary(|context, x| context.asinh(x, None))
    }

    fn atanh(self) -> Self {
        self.unary(|context, x| context.atanh(x, None))
    }
}

impl FromStr for BigFloat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, Self::DEFAULT_DIGITS)
    }
}

/// Prints as many decimals as the number has digits, unless the format sets a precision. What
/// rounds to zero has no sign.
impl fmt::Display for BigFloat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(length) = self.length else { return f.write_str("NaN") };
        let decimals = f.precision().unwrap_or(((self.bits - GUARD_BITS) * 3).div_ceil(10));
        let one = UBig::from(10_u8).pow(decimals);
        let scaled = UBig::from_words(&self.words[..length.into()]) * &one;
        let rounded = match self.exponent.unsigned_abs() {
            shift if self.exponent >= 0 => scaled << shift,
            shift => ((scaled >> (shift - 1)) + UBig::ONE) >> 1,
        };
        write!(f, "{}{}", if self.is_negative() && !rounded.is_zero() { "-" } else { "" }, &rounded / &one)?;
        if decimals > 0 { write!(f, ".{:0decimals$}", rounded % one) } else { Ok(()) }
    }
}

impl fmt::Debug for BigFloat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
