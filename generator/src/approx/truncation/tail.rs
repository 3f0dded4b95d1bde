//! The error of a truncated series at one point, from the terms that were dropped.
//!
//! The first [`SUMMED_POWERS`] dropped powers of `n` are summed with their signs. The rest is bounded
//! by a geometric series on Mₖ = |n|ᵏ Σⱼ |cⱼₖ| cosh 2jη, which is at least the size of the power k.

use std::f64::consts::{E, PI};
use std::sync::{Arc, Mutex, PoisonError};

use num_complex::Complex64;

use super::Truncation;
use super::geodesic::Point;
use crate::model::number;
use crate::series::derive_unchecked;
use crate::series::{SeriesName, Table};

const SUMMED_POWERS: usize = 10;
/// No deeper power is derived, since that takes seconds. Higher orders rest more on the geometric series.
const MAX_DEPTH: usize = super::MAX_ADVISED_ORDER + 1 + SUMMED_POWERS;

/// The limit of cₖ₊₁,ₖ₊₁/cₖₖ for α and for β, which follows from where the branch point lies.
pub(crate) const GROWTH: [f64; 2] = [PI * PI / 4.0, E * E / 4.0];
/// Mₖ₊₁/Mₖ ≤ |n|(growth·e^(2η) + this), for every k from 3 to 99.
pub(crate) const GROWTH_OFFSET: f64 = 0.6;

/// Coefficients by power, then by harmonic.
type Triangle = Vec<Vec<f64>>;

/// The radius, α and β through at least n^`depth`. The deepest derivation is kept for the process.
fn triangles(depth: usize) -> Arc<Vec<Triangle>> {
    /// A search over the orders derives at these depths only.
    const STAGES: [usize; 4] = [14, 18, 26, MAX_DEPTH];
    static DEEPEST: Mutex<Option<Arc<Vec<Triangle>>>> = Mutex::new(None);
    let mut deepest = DEEPEST.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = deepest.as_ref().filter(|known| known[0].len() > depth) {
        return Arc::clone(known);
    }
    let depth = STAGES.into_iter().find(|&stage| stage >= depth).unwrap_or(depth);
    let rounded = |table: &Table| {
        let mut triangle: Triangle = (0..=depth).map(|power| vec![0.0; power + 1]).collect();
        for term in table.terms() {
            triangle[term.power][term.harmonic] = number::to_f64(&term.value);
        }
        triangle
    };
    let tables = derive_unchecked(&SeriesName::KRUEGER, depth, &|_, _| ());
    Arc::clone(deepest.insert(Arc::new(tables.iter().map(rounded).collect())))
}

/// Σⱼ bⱼ·|n|ʲ·sin 2jζ. Keeping |n|ʲ with e^(2ijζ) stops either from leaving the range of a double.
struct Harmonics(Vec<f64>);

impl Harmonics {
    fn new(triangle: &Triangle, powers: std::ops::RangeInclusive<usize>, n: f64) -> Self {
        let mut sums = vec![0.0; powers.end() + 1];
        for power in powers {
            for (j, coefficient) in triangle[power].iter().enumerate() {
                sums[j] += coefficient * n.signum().powi(power as i32) * n.abs().powi((power - j) as i32);
            }
        }
        Self(sums)
    }

    /// The sum and its derivative.
    fn at(&self, zeta: Complex64, n: f64) -> (Complex64, Complex64) {
        let turn = (Complex64::I * 2.0 * zeta).exp();
        let (up, down) = (turn * n.abs(), turn.inv() * n.abs());
        let (mut rising, mut falling) = (Complex64::ONE, Complex64::ONE);
        let (mut sum, mut slope) = (Complex64::ZERO, Complex64::ZERO);
        for (j, &b) in self.0.iter().enumerate().skip(1) {
            (rising, falling) = (rising * up, falling * down);
            sum += (rising - falling) * b;
            slope += (rising + falling) * (b * j as f64);
        }
        (sum / (Complex64::I * 2.0), slope)
    }

    /// Σⱼ |bⱼ|·|n|ʲ·cosh 2jη.
    fn majorant(&self, eta: f64, n: f64) -> f64 {
        let horner = |x: f64| self.0.iter().rev().fold(0.0, |sum, b| sum * x + b.abs());
        f64::midpoint(horner(n.abs() * (2.0 * eta).exp()), horner(n.abs() * (-2.0 * eta).exp()))
    }
}

/// The dropped part of α or of β.
struct Dropped {
    summed: Harmonics,
    last_power: Harmonics,
    growth: f64,
    /// The powers after the last derived one that the order keeps.
    kept_beyond: i32,
}

fn ratio(growth: f64, eta: f64, n: f64) -> f64 {
    n.abs() * (growth * (2.0 * eta).exp() + GROWTH_OFFSET)
}

impl Dropped {
    /// Bounds on the powers beyond the summed ones, and on their derivative, if they converge.
    fn rest(&self, eta: f64, n: f64) -> Option<(f64, f64)> {
        let ratio = ratio(self.growth, eta, n);
        let rest = self.last_power.majorant(eta, n) * ratio.powi(self.kept_beyond + 1) / (1.0 - ratio);
        let mean_harmonic =
            self.last_power.0.len() as f64 + f64::from(self.kept_beyond) + ratio / (1.0 - ratio);
        (ratio < 1.0).then_some((rest, rest * 2.0 * mean_harmonic))
    }
}

pub(super) struct Tail {
    n: f64,
    alpha: Harmonics,
    forward: Dropped,
    reverse: Dropped,
    /// The share of the rectifying radius that is dropped.
    radius_dropped: f64,
}

impl Tail {
    pub(super) fn converges(n: f64, point: &Point) -> bool {
        ratio(GROWTH[0], point.zeta.im, n) < 1.0
    }

    pub(super) fn new(order: usize, n: f64) -> Self {
        let last = MAX_DEPTH.min(order + SUMMED_POWERS);
        let triangles = triangles(last);
        let dropped = |direction: usize| Dropped {
            summed: Harmonics::new(&triangles[direction + 1], order + 1..=last, n),
            last_power: Harmonics::new(&triangles[direction + 1], last..=last, n),
            growth: GROWTH[direction],
            kept_beyond: order.saturating_sub(last) as i32,
        };
        let radius_from = |first: usize| Harmonics::new(&triangles[0], first..=last, n).0[0];
        Self {
            n,
            alpha: Harmonics::new(&triangles[1], 1..=last, n),
            forward: dropped(0),
            reverse: dropped(1),
            // The radius has even powers with falling factors, so its last one bounds what follows.
            radius_dropped: match order + 2 <= last {
                true => radius_from(order + 1),
                false => radius_from(last - 1) * n.abs().powi((order + 2 - last) as i32) / (1.0 - n * n),
            } / radius_from(0),
        }
    }

    /// The errors at one point, with the position in units of a; `None` where the series diverges.
    pub(super) fn error_at(&self, point: &Point) -> Option<Truncation> {
        let n = self.n;
        let (forward_rest, forward_rest_slope) = self.forward.rest(point.zeta.im, n)?;
        let (offset, offset_slope) = self.alpha.at(point.zeta, n);
        let (zeta, slope) = (point.zeta + offset, offset_slope + 1.0);
        let (reverse_rest, reverse_rest_slope) = self.reverse.rest(zeta.im, n)?;
        let (alpha, alpha_slope) = self.forward.summed.at(point.zeta, n);
        let (beta, beta_slope) = self.reverse.summed.at(zeta, n);

        // Both errors as displacements of ζ′.
        let radius = zeta * self.radius_dropped;
        let forward = ((alpha + radius) / slope).norm();
        let reverse = (beta + radius / slope).norm();
        let bounded = (forward + forward_rest / slope.norm()).max(reverse + reverse_rest);

        // The real part of a relative error in the derivative is scale, and its imaginary part convergence.
        let relative = [
            (alpha_slope / slope + self.radius_dropped, forward_rest_slope / slope.norm()),
            (beta_slope * slope + self.radius_dropped, reverse_rest_slope * slope.norm()),
        ];
        let worst = |part: fn(Complex64) -> f64| {
            relative.iter().map(|&(summed, rest)| part(summed).abs() + rest).fold(0.0, f64::max)
        };
        Some(Truncation {
            // The scale changes along a large displacement, by its own size at most.
            position: bounded * (1.0 + bounded) / point.scale,
            convergence: worst(|z| z.im).to_degrees(),
            scale: worst(|z| z.re),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_growth_bound(depth: usize) {
        let triangles = triangles(depth);
        for (triangle, growth) in triangles[1..].iter().zip(GROWTH) {
            for eta in (0..=40).map(|step| f64::from(step) / 10.0) {
                let size = |power| Harmonics::new(triangle, power..=power, 0.01).majorant(eta, 0.01);
                for power in 3..depth {
                    assert!(
                        size(power + 1) <= size(power) * ratio(growth, eta, 0.01),
                        "power {power}, η = {eta}"
                    );
                }
            }
        }
    }

    #[test]
    fn powers_grow_no_faster_than_the_bound() {
        assert_growth_bound(41);
    }

    #[test]
    #[ignore = "derives order 100, which takes about half a minute"]
    fn powers_grow_no_faster_than_the_bound_to_order_100() {
        assert_growth_bound(100);
    }
}
