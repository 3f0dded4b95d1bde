//! How far from the central meridian the series stays within a limit on its truncation error.
//!
//! The power k of the series is at most Mₖ = |n|ᵏ Σⱼ |cⱼₖ| cosh 2jη, and Mₖ₊₁/Mₖ ≤ ρ, where
//! ρ = |n|(growth·e^(2η) + offset). So order J drops at most M(J+1) + M(J+2)/(1 − ρ). That depends on
//! η alone, and rises with it, so the domain is a strip whose width is found once. The generator's
//! `truncation/strip.rs` proves the bound, and says where.

use core::f64::consts::PI;

use super::tables::Dropped;
use crate::Error;
use crate::error::{attempt, require};

tm_macros::__growth!();

const DEFAULT_LIMIT: f64 = 1e-3;
/// Low orders miss the default limit everywhere. They get this many times their error on the meridian.
const MERIDIAN_FACTOR: f64 = 10.0;
/// The widest strip, as a power of two of e^η. Only a sphere gets there.
const MAX_DOUBLINGS: usize = 128;

#[derive(Clone, Copy, Debug)]
pub(super) struct Domain {
    /// The greatest 1/cosh²η′ that the forward series refuses.
    pub(super) min_sech_squared: f64,
    /// The greatest cosh η that the reverse series takes.
    pub(super) max_cosh: f64,
    /// In metres.
    pub(super) limit: f64,
    pub(super) order: usize,
    pub(super) third_flattening: f64,
    /// The longer semi-axis.
    radius: f64,
    dropped: Dropped,
}

impl Domain {
    pub(super) const fn new(
        radius: f64,
        flattening: f64,
        order: usize,
        dropped: Dropped,
    ) -> Result<Self, Error> {
        let (third_flattening, radius) =
            (flattening / (2.0 - flattening), radius * (1.0 - flattening).max(1.0));
        let unset = Self {
            min_sech_squared: 0.0,
            max_cosh: 0.0,
            limit: 0.0,
            order,
            third_flattening,
            radius,
            dropped,
        };
        let on_meridian = unset.error_on_meridian();
        // Past this share of the radius, even the meridian would be a plausible wrong number.
        if on_meridian > 0.02 * radius {
            return Err(Error::TooFlat(flattening));
        }
        unset.with_limit(DEFAULT_LIMIT.max(MERIDIAN_FACTOR * on_meridian))
    }

    pub(super) const fn with_limit(mut self, limit: f64) -> Result<Self, Error> {
        let expected = "at least the error of this order on the central meridian";
        attempt!(require(limit >= self.error_on_meridian(), "error limit", limit, expected));
        self.limit = limit;
        let forward = self.widest_cosh(0);
        (self.min_sech_squared, self.max_cosh) = (1.0 / (forward * forward), self.widest_cosh(1));
        Ok(self)
    }

    const fn error_on_meridian(&self) -> f64 {
        self.error(0, 1.0).max(self.error(1, 1.0))
    }

    /// cosh η at the edge of the strip, for α (0) or β (1).
    const fn widest_cosh(&self, series: usize) -> f64 {
        let mut inside = 1.0;
        let mut doublings = 0;
        while doublings < MAX_DOUBLINGS && self.accepts(series, 2.0 * inside) {
            inside *= 2.0;
            doublings += 1;
        }
        let mut step = inside;
        repeat!(_halving in 0..20 => {
            step /= 2.0;
            if self.accepts(series, inside + step) {
                inside += step;
            }
        });
        // The margin keeps the meridian inside a strip of no width, whatever the rounding.
        f64::midpoint(inside, 1.0 / inside) * (1.0 + 8.0 * f64::EPSILON)
    }

    const fn accepts(&self, series: usize, exp_eta: f64) -> bool {
        let error = self.error(series, exp_eta);
        error <= self.limit && error.is_finite()
    }

    /// The bound on the error on the ground, in metres; infinite where the series diverges.
    const fn error(&self, series: usize, exp_eta: f64) -> f64 {
        let x = exp_eta * exp_eta;
        let ratio = self.third_flattening.abs() * (GROWTH[series] * x + GROWTH_OFFSET);
        if ratio >= 1.0 {
            return f64::INFINITY;
        }
        let sum = self.power_size(series, 0, x) + self.power_size(series, 1, x) / (1.0 - ratio);
        let [next, after] = self.dropped.radius;
        let n = self.third_flattening.abs();
        // The radius has even powers only, so one of these is zero. It multiplies ξ, which reaches π.
        let mut of_radius = (next as f64 + after as f64 * n) * PI;
        repeat!(_power in 0..self.order + 1 => of_radius *= n);
        // The scale is cosh η on a sphere, and ρ/2 covers the ellipsoid. The sizes were rounded to singles.
        let factor = (1.0 + ratio / 2.0) * (1.0 + f32::EPSILON as f64);
        self.radius * factor * (sum / f64::midpoint(exp_eta, 1.0 / exp_eta) + of_radius)
    }

    /// Mₖ for the first (0) or second (1) dropped power, where x = e^(2η).
    const fn power_size(&self, series: usize, above: usize, x: f64) -> f64 {
        let (n, power) = (self.third_flattening.abs(), self.order + 1 + above);
        // Horner's rule in n·x and n/x, which stay in range however small n is.
        let (mut rising, mut falling, mut n_power) = (0.0, 0.0, 1.0);
        repeat!(done in 0..power => {
            let term = self.dropped.terms[series][above][power - 1 - done] as f64 * n_power;
            rising = (rising + term) * (n * x);
            falling = (falling + term) * (n / x);
            n_power *= n;
        });
        f64::midpoint(rising, falling)
    }
}
