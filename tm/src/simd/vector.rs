//! Lanes of `f64` in vector registers, with elementary functions that neither branch nor call.
//!
//! Products are fused where the level has FMA. Where it has not, only the few products that decide
//! the last bit are made exact, by Dekker's splitting, so no level falls back to a software FMA.

use core::f64::consts::LOG2_E;

use core::ops::{Add, Div, Mul, Neg, Sub};

use super::lanes::{Angle, Lanes, polynomial};
use super::polynomials::{ATAN, ATAN_REACH, ATANH, COS, COSH, SIN, SINH, SMALL_COSINES, SMALL_SINES};
use super::registers::{FRACTION_BITS, Register};
use crate::DoubleDouble;
use crate::angle::ROUNDER;

/// ln 2 with a head so short that small multiples of it are exact.
const LN_2_HEAD: f64 = f64::from_bits(DoubleDouble::LN_2.high.to_bits() & !0xfff);
const LN_2_TAIL: f64 = DoubleDouble::LN_2.minus(DoubleDouble::of(LN_2_HEAD)).high;

/// The most lanes at any level.
pub(crate) const MAX_LANES: usize = 32;

#[derive(Clone, Copy)]
pub(crate) struct Vector<R>(pub(crate) R);

macro_rules! operators {
    ($($trait:ident $method:ident),*) => {$(
        impl<R: Register> $trait for Vector<R> {
            type Output = Self;
            #[cfg_attr(optimised, inline(always))]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl<R: Register> Neg for Vector<R> {
    type Output = Self;
    #[cfg_attr(optimised, inline(always))]
    fn neg(self) -> Self {
        Self(self.0.splat(-0.0).sub(self.0))
    }
}

impl<R: Register> Vector<R> {
    /// The lanes, and then zeros.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn lanes(self) -> [f64; MAX_LANES] {
        let mut lanes = [0.0; MAX_LANES];
        self.0.store(&mut lanes);
        lanes
    }

    #[cfg_attr(optimised, inline(always))]
    fn bits(self, pattern: u64) -> R {
        self.0.splat(f64::from_bits(pattern))
    }

    /// 2t, 2t³ and P, where 2 atanh t = 2t + 2t³·P.
    #[cfg_attr(optimised, inline(always))]
    fn atanh_parts(self) -> (Self, Self, Self) {
        let (z, twice) = (self * self, self + self);
        (twice, twice * z, polynomial(z, &ATANH))
    }

    /// The upper 26 bits, and the rest.
    #[cfg_attr(optimised, inline(always))]
    fn halves(self) -> (Self, Self) {
        let spread = self * self.constant(134_217_729.0);
        let high = spread - (spread - self);
        (high, self - high)
    }
}

impl<R: Register> Lanes for Vector<R> {
    type Scalar = f64;
    type Mask = R::Mask;
    const HAS_SPARE_LANE: bool = R::HAS_SPARE_LANE;

    #[cfg_attr(optimised, inline(always))]
    fn pair(self, values: [f64; 2]) -> Self {
        Self(self.0.load(&values))
    }

    #[cfg_attr(optimised, inline(always))]
    fn zip(self, other: Self) -> Self {
        self.pair([self.lanes()[0], other.lanes()[0]])
    }

    #[cfg_attr(optimised, inline(always))]
    fn unzip(self) -> [Self; 2] {
        let lanes = self.lanes();
        [self.splat(lanes[0]), self.splat(lanes[1])]
    }

    #[cfg_attr(optimised, inline(always))]
    fn splat(self, value: f64) -> Self {
        Self(self.0.splat(value))
    }

    #[cfg_attr(optimised, inline(always))]
    fn constant(self, value: f64) -> Self {
        self.splat(value)
    }

    #[cfg_attr(optimised, inline(always))]
    fn degrees_per_radian(self) -> Self {
        self.splat(const { 1_f64.to_degrees() })
    }

    #[cfg_attr(optimised, inline(always))]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        Self(self.0.mul_add(factor.0, addend.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn exact_mul_add(self, factor: Self, addend: Self) -> Self {
        if R::FUSED {
            return self.mul_add(factor, addend);
        }
        let ((a, a_rest), (b, b_rest)) = (self.halves(), factor.halves());
        let product = self * factor;
        let product_error = ((a * b - product) + a * b_rest + a_rest * b) + a_rest * b_rest;
        let sum = product + addend;
        let addend_share = sum - product;
        sum + (((product - (sum - addend_share)) + (addend - addend_share)) + product_error)
    }

    #[cfg_attr(optimised, inline(always))]
    fn abs(self) -> Self {
        Self(self.0.and(self.bits(u64::MAX >> 1)))
    }

    #[cfg_attr(optimised, inline(always))]
    fn sqrt(self) -> Self {
        Self(self.0.sqrt())
    }

    #[cfg_attr(optimised, inline(always))]
    fn round(self) -> Self {
        (self + self.splat(ROUNDER)) - self.splat(ROUNDER)
    }

    #[cfg_attr(optimised, inline(always))]
    fn flip_by(self, other: Self) -> Self {
        Self(self.0.xor(other.0.and(self.0.splat(-0.0))))
    }

    #[cfg_attr(optimised, inline(always))]
    fn at_most(self, other: Self) -> Self::Mask {
        self.0.at_most(other.0)
    }

    #[cfg_attr(optimised, inline(always))]
    fn both(one: Self::Mask, other: Self::Mask) -> Self::Mask {
        R::both(one, other)
    }

    #[cfg_attr(optimised, inline(always))]
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self {
        Self(R::select(mask, yes.0, no.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn lesser(self, other: Self) -> Self {
        Self(self.0.lesser(other.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn greater(self, other: Self) -> Self {
        Self(self.0.greater(other.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn horner_step(self, x: Self, coefficient: Self) -> Self {
        Self(self.0.mul_add(x.0, coefficient.0).in_step())
    }

    #[cfg_attr(optimised, inline(always))]
    fn surely(mask: Self::Mask) -> bool {
        R::surely(mask)
    }

    #[cfg_attr(optimised, inline(always))]
    fn each([a, b]: [Self; 2], function: impl Fn(f64, f64) -> [f64; 3]) -> [Self; 3] {
        let (mut first, mut second, mut third) = (a.lanes(), b.lanes(), [0.0; MAX_LANES]);
        for lane in 0..R::LANES {
            [first[lane], second[lane], third[lane]] = function(first[lane], second[lane]);
        }
        [Self(a.0.load(&first)), Self(a.0.load(&second)), Self(a.0.load(&third))]
    }

    #[cfg_attr(optimised, inline(always))]
    fn sin_cos_degrees(self) -> [Self; 3] {
        const DEGREE: DoubleDouble = DoubleDouble::DEGREE;
        let (one, degree) = (self.splat(1.0), self.splat(DEGREE.high));
        let low = self.at_most(self.splat(45.0));
        let reduced = Self::select(low, self, self.splat(90.0) - self);
        let x = reduced * degree;
        let z = x * x;
        let sin =
            reduced.mul_add(degree, x * z.mul_add(polynomial(z, &SIN), self.splat(DEGREE.low / DEGREE.high)));
        let slope = polynomial(z, &COS);
        let cos = z.mul_add(slope, one);
        [Self::select(low, sin, cos), Self::select(low, cos, sin), Self::select(low, -(z * slope), one - sin)]
    }

    #[cfg_attr(optimised, inline(always))]
    fn angle<const SMALL: bool>(y: Self, x: Self) -> Angle<Self> {
        // Turn back by 0°, 45° or 90°.
        let reach = x.splat(ATAN_REACH);
        let (low, high) = (y.at_most(x.mul_add(reach, x.splat(f64::MIN_POSITIVE))), x.at_most(y * reach));
        let up = Self::usually(low, y, Self::select(high, -x, y - x));
        let across = Self::usually(low, x + x.splat(f64::MIN_POSITIVE), Self::select(high, y, x + y));
        let degrees = Self::usually(low, x.splat(0.0), Self::select(high, x.splat(90.0), x.splat(45.0)));
        let t = up / across;
        let z = t * t;
        // For so small a z the later terms are below a quarter of a rounding, and change no bit.
        let is_tiny = SMALL && R::surely(z.at_most(z.splat(5e-5)));
        let tail =
            if is_tiny { polynomial(z, &[ATAN[0], ATAN[1], ATAN[2], ATAN[3]]) } else { polynomial(z, &ATAN) };
        Angle { degrees, radians: (t * z).mul_add(tail, t) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn atanh(q: Self, r: Self) -> [Self; 2] {
        // It is ln((1 + q)/r). The difference of the bit patterns gives the nearest power of two.
        let one = q.splat(1.0);
        let above = one + q;
        let exponent = above.0.sub_bits(r.0).add_bits(q.bits(1 << (FRACTION_BITS - 1))).shift_right();
        let doublings = Self(exponent.add_bits(q.0.splat(ROUNDER))) - q.splat(ROUNDER);
        let below = Self(r.0.add_bits(exponent.shift_left()));
        // Without a doubling, the quotient is also q/(1 + r), which keeps its accuracy for small q.
        let near = doublings.at_most(q.splat(0.0));
        if R::surely(near) {
            let (twice, cube, tail) = (q / (one + r)).atanh_parts();
            return [twice, cube * tail];
        }
        let t = Self::select(near, q, (one - below) + q) / (Self::select(near, one, above) + below);
        let (twice, cube, tail) = t.atanh_parts();
        let rest = cube.mul_add(tail, doublings * q.splat(LN_2_TAIL));
        let whole = doublings * q.splat(LN_2_HEAD);
        let sum = whole + twice;
        [sum, rest + ((whole - sum) + twice)]
    }

    #[cfg_attr(optimised, inline(always))]
    fn small_turn<const HYPERBOLIC: bool>(self) -> [Self; 2] {
        let (z, kind) = (self * self, usize::from(HYPERBOLIC));
        [(self * z).mul_add(polynomial(z, &SMALL_SINES[kind]), self), z * polynomial(z, &SMALL_COSINES[kind])]
    }

    #[cfg_attr(optimised, inline(always))]
    fn sinh_cosh(self) -> [Self; 2] {
        let marked = self.mul_add(self.splat(LOG2_E), self.splat(ROUNDER));
        let doublings = marked - self.splat(ROUNDER);
        let small = self.at_most(self.splat(0.34));
        let reduced =
            doublings.mul_add(self.splat(-LN_2_TAIL), doublings.mul_add(self.splat(-LN_2_HEAD), self));
        let x = if R::surely(small) { self } else { reduced };
        let z = x * x;
        let (sinh, cosh_less_one) = ((x * z).mul_add(polynomial(z, &SINH), x), z * polynomial(z, &COSH));
        if R::surely(small) {
            return [sinh, self.splat(1.0) + cosh_less_one];
        }
        // 2ᵏ/2 and 2⁻ᵏ/2 give the functions of the whole doublings.
        let (shift, half) = (marked.0.shift_left(), self.0.splat(0.5));
        let (up, down) = (Self(half.add_bits(shift)), Self(half.sub_bits(shift)));
        let (whole_sinh, whole_cosh) = (up - down, up + down);
        [
            whole_sinh + whole_cosh.mul_add(sinh, whole_sinh * cosh_less_one),
            whole_cosh + whole_sinh.mul_add(sinh, whole_cosh * cosh_less_one),
        ]
    }
}
