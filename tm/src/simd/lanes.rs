//! What the kernel needs from a group of numbers that are computed side by side.
//!
//! The trait is public only for the code that `fit!` generates.

use core::ops::{Add, Div, Mul, Neg, Sub};

use crate::Real;

/// An angle as whole degrees and a rest in radians, so that the two are joined only in a last sum.
pub struct Angle<L> {
    pub(crate) degrees: L,
    pub(crate) radians: L,
}

#[allow(missing_docs)]
pub trait Lanes:
    Copy + Neg<Output = Self> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    type Scalar: Real;
    type Mask: Copy;
    /// Whether this is one point in two lanes. Two sums of the same shape can then run as one.
    const HAS_SPARE_LANE: bool = false;

    /// With a spare lane: these two values, the first lanes of two others, and each lane in both.
    fn pair(self, _values: [f64; 2]) -> Self {
        self
    }
    fn zip(self, _other: Self) -> Self {
        self
    }
    fn unzip(self) -> [Self; 2] {
        [self; 2]
    }

    /// `value` in every lane. `self` only lends its proof that the instructions exist.
    fn splat(self, value: Self::Scalar) -> Self;
    fn constant(self, value: f64) -> Self;
    /// 180/π.
    fn degrees_per_radian(self) -> Self;

    /// `self·factor + addend`, fused where the hardware can.
    fn mul_add(self, factor: Self, addend: Self) -> Self;
    /// As [`Self::mul_add`], for the long sums of a fit.
    #[cfg_attr(optimised, inline(always))]
    fn horner_step(self, x: Self, coefficient: Self) -> Self {
        self.mul_add(x, coefficient)
    }
    /// `self·factor + addend`, with an exact product everywhere.
    fn exact_mul_add(self, factor: Self, addend: Self) -> Self;
    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    /// To the nearest integer, for values below 2⁵¹.
    fn round(self) -> Self;
    /// `-self` in the lanes where `other` has its sign bit set.
    fn flip_by(self, other: Self) -> Self;

    /// False for NaN.
    fn at_most(self, other: Self) -> Self::Mask;
    fn both(one: Self::Mask, other: Self::Mask) -> Self::Mask;
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// Whether the mask is known to hold in every lane. A shortcut that is taken on this must give the same
    /// bits, or a point's result would depend on its neighbours.
    fn surely(_mask: Self::Mask) -> bool {
        false
    }
    /// [`Self::select`], where the mask holds for nearly every point.
    #[cfg_attr(optimised, inline(always))]
    fn usually(mask: Self::Mask, yes: Self, no: Self) -> Self {
        if Self::surely(mask) { yes } else { Self::select(mask, yes, no) }
    }
    /// The lesser and the greater of two. Either may be taken where one is NaN.
    #[cfg_attr(optimised, inline(always))]
    fn lesser(self, other: Self) -> Self {
        Self::select(self.at_most(other), self, other)
    }
    #[cfg_attr(optimised, inline(always))]
    fn greater(self, other: Self) -> Self {
        Self::select(self.at_most(other), other, self)
    }
    /// NaN in the lanes that are not valid.
    #[cfg_attr(optimised, inline(always))]
    fn or_nan(self, valid: Self::Mask) -> Self {
        Self::usually(valid, self, self.constant(f64::NAN))
    }
    /// Applies a scalar function lane by lane.
    fn each(pair: [Self; 2], function: impl Fn(Self::Scalar, Self::Scalar) -> [Self::Scalar; 3])
    -> [Self; 3];

    /// The sine, the cosine and 1 − cosine of an angle from about 0° to 90°.
    fn sin_cos_degrees(self) -> [Self; 3];
    /// The angle of (x, y), within 22° of the first quadrant; zero at the origin.
    /// `SMALL` is a hint that it is usually close to zero.
    fn angle<const SMALL: bool>(y: Self, x: Self) -> Angle<Self>;
    /// atanh q as a sum of two parts, given q ≥ 0 and r = √(1 − q²).
    fn atanh(q: Self, r: Self) -> [Self; 2];
    /// The hyperbolic sine and cosine, from 0 to 100.
    fn sinh_cosh(self) -> [Self; 2];
    /// The sine and the cosine less 1, circular or hyperbolic, of the small angle that the series adds.
    fn small_turn<const HYPERBOLIC: bool>(self) -> [Self; 2];
}

/// Σ cₖxᵏ for up to 12 terms, by Estrin's scheme, which has half the latency of Horner's.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn polynomial<L: Lanes, const K: usize>(x: L, coefficients: &[L::Scalar; K]) -> L {
    let square = x * x;
    if K <= 4 {
        return cubic(x, square, coefficients);
    }
    let fourth = square * square;
    let mut high = cubic(x, square, &coefficients[4..K.min(8)]);
    if K > 8 {
        high = cubic(x, square, &coefficients[8..]).mul_add(fourth, high);
    }
    high.mul_add(fourth, cubic(x, square, &coefficients[..4]))
}

/// For 1 to 4 terms.
#[cfg_attr(optimised, inline(always))]
fn cubic<L: Lanes>(x: L, square: L, coefficients: &[L::Scalar]) -> L {
    match *coefficients {
        [a, b, c, d] => x.mul_add(x.splat(d), x.splat(c)).mul_add(square, x.mul_add(x.splat(b), x.splat(a))),
        [a, b, c] => square.mul_add(x.splat(c), x.mul_add(x.splat(b), x.splat(a))),
        [a, b] => x.mul_add(x.splat(b), x.splat(a)),
        _ => x.splat(coefficients[0]),
    }
}
