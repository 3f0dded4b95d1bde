//! Lanes of `f64` in vector registers, with elementary functions that neither branch nor call.
//!
//! Products are fused where the level has FMA. Where it has not, only the few products that decide
//! the last bit are made exact, by Dekker's splitting, so no level falls back to a software FMA.

use core::f64::consts::LOG2_E;
use core::marker::PhantomData;
use core::ops::{Add, Div, Mul, Neg, Sub};

use fearless_simd::prelude::*;

use super::lanes::{Angle, Lanes, polynomial};
use super::polynomials::{ATAN, ATAN_REACH, ATANH, COS, COSH, SIN, SINH};
use crate::DoubleDouble;

/// Adding this leaves an integer in the low bits of a double.
const ROUNDER: f64 = 1.5 / f64::EPSILON;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const SIGN_BIT: u64 = 1 << 63;
const ONE_BITS: u64 = 1_f64.to_bits();
/// ln 2 with a head so short that small multiples of it are exact.
const LN_2_HEAD: f64 = f64::from_bits(DoubleDouble::LN_2.high.to_bits() & !0xfff);
const LN_2_TAIL: f64 = DoubleDouble::LN_2.minus(DoubleDouble::of(LN_2_HEAD)).high;

/// The unsigned twin of a register of doubles.
pub(super) trait Register<S: Simd>:
    SimdFloat<S, Element = f64, Bits: SimdInt<S, Element = u64>>
{
}
impl<S: Simd, V: SimdFloat<S, Element = f64, Bits: SimdInt<S, Element = u64>>> Register<S> for V {}

/// `K` registers. More than one gives the processor independent work while each waits on a result.
#[derive(Clone, Copy)]
pub(super) struct Vector<S, V, const K: usize>([V; K], PhantomData<S>);

/// Builds an array with `$value` for each register `$k`. A closure might not be inlined, and would
/// then be compiled without the level's instructions.
macro_rules! registers {
    ($k:ident => $value:expr) => {{
        let mut $k = 0;
        let mut all = [$value; K];
        while $k + 1 < K {
            $k += 1;
            all[$k] = $value;
        }
        all
    }};
}

macro_rules! vector {
    ($k:ident => $value:expr) => {
        Vector(registers!($k => $value), PhantomData)
    };
}

macro_rules! operators {
    ($($trait:ident $method:ident),*) => {$(
        impl<S: Simd, V: Register<S>, const K: usize> $trait for Vector<S, V, K> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                vector!(k => self.0[k].$method(other.0[k]))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl<S: Simd, V: Register<S>, const K: usize> Neg for Vector<S, V, K> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        vector!(k => -self.0[k])
    }
}

impl<S: Simd, V: Register<S>, const K: usize> Vector<S, V, K> {
    pub(super) const LANES: usize = K * V::LEN;
    /// On x86, the levels with registers wider than 128 bits are the ones with FMA.
    const FUSED: bool = cfg!(target_arch = "aarch64") || S::f64s::LEN > 2;

    #[inline(always)]
    pub(super) fn filled(simd: S, value: f64) -> Self {
        Self([V::splat(simd, value); K], PhantomData)
    }

    #[inline(always)]
    pub(super) fn load(simd: S, values: &[f64]) -> Self {
        let values = &values[..Self::LANES];
        vector!(k => V::from_slice(simd, &values[k * V::LEN..(k + 1) * V::LEN]))
    }

    #[inline(always)]
    pub(super) fn store(self, values: &mut [f64]) {
        let values = &mut values[..Self::LANES];
        registers!(k => self.0[k].store_slice(&mut values[k * V::LEN..(k + 1) * V::LEN]));
    }

    #[inline(always)]
    pub(super) fn first(self) -> f64 {
        self.0[0][0]
    }

    #[inline(always)]
    pub(super) fn count_nan(self) -> usize {
        let mut count = 0;
        registers!(k => count += self.0[k].is_nan().to_bitmask().count_ones());
        count as usize
    }

    /// The upper 26 bits, and the rest.
    #[inline(always)]
    fn halves(self) -> (Self, Self) {
        let spread = self * self.constant(134_217_729.0);
        let high = spread - (spread - self);
        (high, self - high)
    }

    /// 1 in the lanes of the mask, else 0.
    #[inline(always)]
    fn indicator(self, mask: [V::Mask; K]) -> Self {
        Self::select(mask, self.constant(1.0), self.constant(0.0))
    }
}

impl<S: Simd, V: Register<S>, const K: usize> Lanes for Vector<S, V, K> {
    type Scalar = f64;
    type Mask = [V::Mask; K];

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        Self::filled(self.0[0].token(), value)
    }

    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        self.splat(value)
    }

    #[inline(always)]
    fn degrees_per_radian(self) -> Self {
        self.splat(const { 1_f64.to_degrees() })
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        vector!(k => self.0[k].mul_add(factor.0[k], addend.0[k]))
    }

    #[inline(always)]
    fn exact_mul_add(self, factor: Self, addend: Self) -> Self {
        if Self::FUSED {
            return self.mul_add(factor, addend);
        }
        let ((a, a_rest), (b, b_rest)) = (self.halves(), factor.halves());
        let product = self * factor;
        let product_error = ((a * b - product) + a * b_rest + a_rest * b) + a_rest * b_rest;
        let sum = product + addend;
        let addend_share = sum - product;
        sum + (((product - (sum - addend_share)) + (addend - addend_share)) + product_error)
    }

    #[inline(always)]
    fn abs(self) -> Self {
        vector!(k => self.0[k].abs())
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        vector!(k => self.0[k].sqrt())
    }

    #[inline(always)]
    fn round(self) -> Self {
        (self + self.splat(ROUNDER)) - self.splat(ROUNDER)
    }

    #[inline(always)]
    fn flip_by(self, other: Self) -> Self {
        vector!(k => V::from_bits(self.0[k].to_bits() ^ (other.0[k].to_bits() & SIGN_BIT)))
    }

    #[inline(always)]
    fn at_most(self, other: Self) -> Self::Mask {
        registers!(k => self.0[k].simd_le(other.0[k]))
    }

    #[inline(always)]
    fn both(one: Self::Mask, other: Self::Mask) -> Self::Mask {
        registers!(k => one[k] & other[k])
    }

    #[inline(always)]
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self {
        vector!(k => mask[k].select(yes.0[k], no.0[k]))
    }

    #[inline(always)]
    fn each([a, b]: [Self; 2], function: impl Fn(f64, f64) -> [f64; 3]) -> [Self; 3] {
        let mut results = [a; 3];
        for lane in 0..Self::LANES {
            let (k, lane) = (lane / V::LEN, lane % V::LEN);
            [results[0].0[k][lane], results[1].0[k][lane], results[2].0[k][lane]] =
                function(a.0[k][lane], b.0[k][lane]);
        }
        results
    }

    #[inline(always)]
    fn sin_cos_degrees(self, small: Self) -> [Self; 3] {
        const DEGREE: DoubleDouble = DoubleDouble::DEGREE;
        let (one, degree, sum) = (self.splat(1.0), self.splat(DEGREE.high), self + small);
        let low = sum.at_most(self.splat(45.0));
        let reduced = Self::select(low, sum, (self.splat(90.0) - self) - small);
        let x = reduced * degree;
        let z = x * x;
        let sin =
            reduced.mul_add(degree, x * z.mul_add(polynomial(z, &SIN), self.splat(DEGREE.low / DEGREE.high)));
        let slope = polynomial(z, &COS);
        let cos = z.mul_add(slope, one);
        [Self::select(low, sin, cos), Self::select(low, cos, sin), Self::select(low, -(z * slope), one - sin)]
    }

    #[inline(always)]
    fn angle(y: Self, x: Self) -> Angle<Self> {
        // Turn back by 0°, 45° or 90°, with the unscaled direction (across, up) of that turn.
        let (x, reach) = (x + x.splat(f64::MIN_POSITIVE), x.splat(ATAN_REACH));
        let (up, across) = (x.indicator((x * reach).at_most(y)), x.indicator((y * reach).at_most(x)));
        let t = y.mul_add(across, -(x * up)) / x.mul_add(across, y * up);
        let z = t * t;
        let degrees = (up - across).mul_add(x.splat(45.0), x.splat(45.0));
        Angle { degrees, radians: (t * z).mul_add(polynomial(z, &ATAN), t) }
    }

    #[inline(always)]
    fn atanh(q: Self, r: Self) -> [Self; 2] {
        // It is ln((1 + q)/r). The difference of the bit patterns gives the nearest power of two.
        let one = q.splat(1.0);
        let (above, half) = (one + q, 1 << (FRACTION_BITS - 1));
        let exponents = registers!(k => (above.0[k].to_bits() - r.0[k].to_bits() + half) >> FRACTION_BITS);
        let doublings: Self = vector!(k => V::from_bits(exponents[k] | ROUNDER.to_bits()) - ROUNDER);
        let below: Self = vector!(k => V::from_bits(r.0[k].to_bits() + (exponents[k] << FRACTION_BITS)));
        // Without a doubling, the quotient is also q/(1 + r), which keeps its accuracy for small q.
        let near = doublings.at_most(q.splat(0.0));
        let t = Self::select(near, q, (one - below) + q) / (Self::select(near, one, above) + below);
        let (z, twice) = (t * t, t + t);
        let rest = (twice * z).mul_add(polynomial(z, &ATANH), doublings * q.splat(LN_2_TAIL));
        let whole = doublings * q.splat(LN_2_HEAD);
        let sum = whole + twice;
        [sum, rest + ((whole - sum) + twice)]
    }

    #[inline(always)]
    fn sinh_cosh(self, small: Self) -> [Self; 2] {
        let marked = (self + small).mul_add(self.splat(LOG2_E), self.splat(ROUNDER));
        let doublings = marked - self.splat(ROUNDER);
        let x = doublings.mul_add(self.splat(-LN_2_HEAD), self)
            + doublings.mul_add(self.splat(-LN_2_TAIL), small);
        let z = x * x;
        let (sinh, cosh_less_one) = ((x * z).mul_add(polynomial(z, &SINH), x), z * polynomial(z, &COSH));
        // 2ᵏ/2 and 2⁻ᵏ/2 give the functions of the whole doublings.
        let (shifts, half) =
            (registers!(k => marked.0[k].to_bits() << FRACTION_BITS), ONE_BITS - (1 << FRACTION_BITS));
        let up: Self = vector!(k => V::from_bits(shifts[k] + half));
        let down: Self = vector!(k => V::from_bits(!shifts[k] + (half + 1)));
        let (whole_sinh, whole_cosh) = (up - down, up + down);
        [
            whole_sinh + whole_cosh.mul_add(sinh, whole_sinh * cosh_less_one),
            whole_cosh + whole_sinh.mul_add(sinh, whole_cosh * cosh_less_one),
        ]
    }
}
