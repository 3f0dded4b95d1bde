//! Elementary functions in double-double: Taylor series, and one Newton step from `f64` for inverses.

use super::{DoubleDouble, Functions, Real};

const EPSILON: f64 = f64::EPSILON * f64::EPSILON;

impl DoubleDouble {
    /// For an angle of a few turns at most.
    pub(crate) const fn sine_and_cosine(self) -> (Self, Self) {
        let quarter = Self::PI.times(Self::of(0.5));
        let quarters = (self.high / quarter.high + 0.5_f64.copysign(self.high)) as i32;
        let x = self.minus(quarter.times(Self::of(quarters as f64)));
        let square = x.times(x);
        let (mut sin, mut cos) = (Self::ONE, Self::ONE);
        // (π/4)³⁰/30! is below 2⁻¹¹⁰.
        let mut k = 28.0;
        while k > 0.0 {
            sin = Self::ONE.minus(sin.times(square).over(Self::of(k * (k + 1.0))));
            cos = Self::ONE.minus(cos.times(square).over(Self::of(k * (k - 1.0))));
            k -= 2.0;
        }
        let sin = sin.times(x);
        match quarters & 3 {
            0 => (sin, cos),
            1 => (cos, sin.negated()),
            2 => (sin.negated(), cos.negated()),
            _ => (cos.negated(), sin),
        }
    }

    /// Returns 2ᵏ and t, where eˣ = 2ᵏ(1 + t).
    fn split_exp(self) -> (f64, Self) {
        let k = libm::rint(self.high / Self::LN_2.high);
        let x = self - Self::LN_2 * k;
        // (ln 2/2)²⁴/24! is below 2⁻¹¹⁰.
        let sum = (2..24).rev().fold(Self::ONE, |sum, term| sum * x / f64::from(term) + 1.0);
        (libm::exp2(k), sum * x)
    }
}

impl Real for DoubleDouble {
    #[inline]
    fn to_f64(self) -> f64 {
        self.high
    }
}

impl Functions for DoubleDouble {
    type Wide = Self;

    fn widen(self) -> Self {
        self
    }

    fn narrow(wide: Self) -> Self {
        wide
    }

    #[inline]
    fn lift(self, value: f64) -> Self {
        Self::of(value)
    }

    fn epsilon(self) -> Self {
        Self::of(EPSILON)
    }

    fn pi(self) -> Self {
        Self::PI
    }

    #[inline]
    fn is_negative(self) -> bool {
        self.high.is_sign_negative()
    }

    #[inline]
    fn abs(self) -> Self {
        super::negated_if(self.is_negative(), self)
    }

    fn recip(self) -> Self {
        Self::ONE / self
    }

    fn sqrt(self) -> Self {
        let root = Self::of(Functions::sqrt(self.high));
        if self.high > 0.0 { root + (self - root * root).high / (2.0 * root.high) } else { root }
    }

    fn sin_cos(self) -> (Self, Self) {
        self.sine_and_cosine()
    }

    fn atan2(self, x: Self) -> Self {
        let guess = Self::of(libm::atan2(self.high, x.high));
        if self.high == 0.0 && x.high >= 0.0 {
            return Self::ZERO;
        }
        let (sin, cos) = guess.sin_cos();
        guess + (self * cos - x * sin) / (x * cos + self * sin)
    }

    fn exp(self) -> Self {
        let (power, rest) = self.split_exp();
        (rest + 1.0) * power
    }

    fn sinh(self) -> Self {
        let (power, rest) = self.abs().split_exp();
        let less_one = rest * power + (Self::of(power) - 1.0);
        super::negated_if(self.is_negative(), (less_one + less_one / (less_one + 1.0)) * 0.5)
    }

    fn asinh(self) -> Self {
        let step = |guess: Self| guess + (self - guess.sinh()) / libm::cosh(guess.high);
        let once = step(Self::of(libm::asinh(self.high)));
        // The error of a step grows with the square of the result.
        if once.high.abs() < 2.0 { once } else { step(once) }
    }

    fn atanh(self) -> Self {
        (self / ((Self::ONE - self) * (self + 1.0)).sqrt()).asinh()
    }
}
