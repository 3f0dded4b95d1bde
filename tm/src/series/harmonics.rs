//! The sums Σ cⱼ sin 2jζ of equations 5 and 6, and their derivatives, 23 and 26.

use super::constants::Harmonic;
use crate::simd::lanes::Lanes;

#[derive(Clone, Copy)]
pub(super) struct ComplexLanes<L> {
    pub(super) re: L,
    pub(super) im: L,
}

impl<L: Lanes> ComplexLanes<L> {
    #[cfg_attr(optimised, inline(always))]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        Self {
            re: self.re.mul_add(factor.re, (-self.im).mul_add(factor.im, addend.re)),
            im: self.re.mul_add(factor.im, self.im.mul_add(factor.re, addend.im)),
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub(super) fn times(self, factor: Self) -> Self {
        Self {
            re: self.re.mul_add(factor.re, -(self.im * factor.im)),
            im: self.re.mul_add(factor.im, self.im * factor.re),
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub(super) fn norm_squared(self) -> L {
        self.re.mul_add(self.re, self.im * self.im)
    }
}

/// sin 2ζ and cos 2ζ.
pub(super) struct DoubleAngle<L> {
    sin: ComplexLanes<L>,
    cos: ComplexLanes<L>,
    /// −|cos 2ζ|².
    minus_norm: L,
}

impl<L: Lanes> DoubleAngle<L> {
    /// From the sine and cosine of 2ξ, and the hyperbolic ones of 2η.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn new([sin, cos]: [L; 2], [sinh, cosh]: [L; 2]) -> Self {
        Self {
            sin: ComplexLanes { re: sin * cosh, im: cos * sinh },
            cos: ComplexLanes { re: cos * cosh, im: -(sin * sinh) },
            minus_norm: (-cos).mul_add(cos, -(sinh * sinh)),
        }
    }

    /// A real polynomial at w = cos 2ζ, from its remainder after division by (x − w)(x − w̄).
    ///
    /// It is a recurrence like Clenshaw's, but in real numbers, so it has a third of the operations.
    #[cfg_attr(optimised, inline(always))]
    fn polynomial<const PART: usize>(&self, terms: &[Harmonic<L::Scalar>]) -> ComplexLanes<L> {
        let w = self.cos;
        let (step, back) = (w.re + w.re, self.minus_norm);
        let mut left = terms.len() - 1;
        let top = step.splat(terms[left][PART]);
        if left == 0 {
            return ComplexLanes { re: top, im: step.constant(0.0) };
        }
        left -= 1;
        let (mut linear, mut constant) = (top, step.splat(terms[left][PART]));
        while left > 0 {
            left -= 1;
            (linear, constant) =
                (linear.mul_add(step, constant), linear.mul_add(back, step.splat(terms[left][PART])));
        }
        ComplexLanes { re: linear.mul_add(w.re, constant), im: linear * w.im }
    }

    /// `start` + Σ cⱼ sin 2jζ.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn sum(&self, harmonics: &[Harmonic<L::Scalar>], start: ComplexLanes<L>) -> ComplexLanes<L> {
        self.polynomial::<0>(harmonics).mul_add(self.sin, start)
    }

    /// 1 + Σ 2j·cⱼ cos 2jζ.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn slope(&self, harmonics: &[Harmonic<L::Scalar>], first: L::Scalar) -> ComplexLanes<L> {
        let like = self.cos.re;
        let sum = self.polynomial::<1>(harmonics).times(self.cos);
        ComplexLanes { re: (sum.re + like.splat(first)) + like.constant(1.0), im: sum.im }
    }
}
