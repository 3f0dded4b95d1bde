//! Jacobi's elliptic functions of one real argument, from 0 to the quarter period K.
//!
//! The functions are carried in place of their argument. Newton's method then needs no evaluation of
//! them, and sn and cn each keep their relative accuracy where they vanish.

use super::carlson::rf_and_rd;
use crate::Real;

/// The parameter m, with 1 − m, which may be too small to get from it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parameter<T> {
    pub(super) m: T,
    pub(super) complement: T,
}

#[derive(Clone, Copy)]
pub(super) struct Jacobi<T> {
    pub(super) sn: T,
    pub(super) cn: T,
    pub(super) dn: T,
}

impl<T: Real> Jacobi<T> {
    /// The functions where sn : cn is `sine` : `cosine`. Beyond either end they are mirrored.
    #[inline]
    pub(super) fn from_ratio(sine: T, cosine: T, parameter: Parameter<T>) -> Self {
        let (sine_squared, cosine_squared) = (sine * sine, cosine * cosine);
        let length = (sine_squared + cosine_squared).sqrt();
        let dn = (cosine_squared + parameter.complement * sine_squared).sqrt() / length;
        Self { sn: sine.abs() / length, cn: cosine.abs() / length, dn }
    }

    /// The functions a `step` further on, to second order.
    #[inline]
    pub(super) fn advanced(self, step: T, parameter: Parameter<T>) -> Self {
        let turn = step * (self.dn - parameter.m * self.sn * self.cn * step * 0.5);
        Self::from_ratio(self.sn + self.cn * turn, self.cn - self.sn * turn, parameter)
    }

    /// The functions of K less the argument.
    #[inline]
    pub(super) fn complementary(self, parameter: Parameter<T>) -> Self {
        let dn = parameter.complement.sqrt() / self.dn;
        Self { sn: self.cn / self.dn, cn: self.sn * dn, dn }
    }

    /// The argument u, and the shortfall u − 𝓔(u) of Jacobi's epsilon function.
    #[inline]
    pub(super) fn integrals(self, m: T) -> (T, T) {
        let (rf, rd) = rf_and_rd(self.cn, self.dn);
        (self.sn * rf, m * self.sn * self.sn * self.sn * rd / 3.0)
    }

    pub(super) fn argument(self) -> T {
        self.integrals(self.dn).0
    }
}
