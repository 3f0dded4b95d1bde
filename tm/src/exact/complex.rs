use core::ops::{Add, Div, Mul};

use crate::Real;

/// As in the paper, the real part points north and the imaginary part east.
#[derive(Clone, Copy)]
pub(super) struct Complex<T> {
    pub(super) re: T,
    pub(super) im: T,
}

impl<T: Real> Complex<T> {
    pub(super) fn norm_squared(self) -> T {
        self.re * self.re + self.im * self.im
    }

    /// |re| + |im|.
    pub(super) fn size(self) -> T {
        self.re.abs() + self.im.abs()
    }

    pub(super) fn scaled(self, factor: T) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    pub(super) fn plus_one(self) -> Self {
        Self { re: self.re + 1.0, ..self }
    }

    pub(super) fn recip(self) -> Self {
        Self { im: -self.im, ..self }.scaled(self.norm_squared().recip())
    }
}

impl<T: Real> Add for Complex<T> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<T: Real> Mul for Complex<T> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}

impl<T: Real> Mul<f64> for Complex<T> {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }
}

impl<T: Real> Div for Complex<T> {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        Mul::mul(self, other.recip())
    }
}
