//! An estimate of the error at one point, from the terms that were dropped. It finds the figure to be proved.
//!
//! The first [`SUMMED_POWERS`] dropped powers of `n` are summed with their signs. The rest is taken as
//! a geometric series on Mₖ = |n|ᵏ Σⱼ |cⱼₖ| cosh 2jη, which is at least the size of the power k.

use num_complex::Complex64;

use super::Truncation;
use super::growth::ratio;
use super::powers::{Triangle, triangles};

const SUMMED_POWERS: usize = 10;
/// No deeper power is derived, since that takes seconds. Higher orders rest more on the geometric series.
const MAX_DEPTH: usize = super::MAX_ADVISED_ORDER + 1 + SUMMED_POWERS;

/// The last power that is summed for an order.
pub(super) fn depth_for(order: usize) -> usize {
    MAX_DEPTH.min(order + SUMMED_POWERS)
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
    /// 0 for α, and 1 for β.
    series: usize,
    /// The powers after the last derived one that the order keeps.
    kept_beyond: i32,
}

impl Dropped {
    /// Bounds on the powers beyond the summed ones, and on their derivative, if they converge.
    fn rest(&self, eta: f64, n: f64) -> Option<(f64, f64)> {
        let ratio = ratio(self.series, n.abs(), (2.0 * eta).exp());
        let rest = self.last_power.majorant(eta, n) * ratio.powi(self.kept_beyond + 1) / (1.0 - ratio);
        let mean_harmonic =
            self.last_power.0.len() as f64 + f64::from(self.kept_beyond) + ratio / (1.0 - ratio);
        (ratio < 1.0).then_some((rest, rest * 2.0 * mean_harmonic))
    }
}

pub(super) struct Tail {
    n: f64,
    alpha: Harmonics,
    /// As much of α as matters there.
    on_meridian: Harmonics,
    forward: Dropped,
    reverse: Dropped,
    /// The share of the rectifying radius that is dropped.
    radius_dropped: f64,
    /// The rectifying radius over a.
    radius: f64,
}

impl Tail {
    pub(super) fn converges(n: f64, eta: f64) -> bool {
        ratio(0, n.abs(), (2.0 * eta).exp()) < 1.0
    }

    pub(super) fn new(order: usize, n: f64) -> Self {
        let last = depth_for(order);
        let triangles = triangles(last);
        let dropped = |direction: usize| Dropped {
            summed: Harmonics::new(&triangles[direction + 1], order + 1..=last, n),
            last_power: Harmonics::new(&triangles[direction + 1], last..=last, n),
            series: direction,
            kept_beyond: order.saturating_sub(last) as i32,
        };
        let radius_from = |first: usize| Harmonics::new(&triangles[0], first..=last, n).0[0];
        Self {
            n,
            alpha: Harmonics::new(&triangles[1], 1..=last, n),
            on_meridian: Harmonics::new(
                &triangles[1],
                1..=last.min(if n.abs() < 0.01 { 6 } else { last }),
                n,
            ),
            radius: radius_from(0) / (1.0 + n),
            forward: dropped(0),
            reverse: dropped(1),
            // The radius has even powers with falling factors, so its last one bounds what follows.
            radius_dropped: match order + 2 <= last {
                true => radius_from(order + 1),
                false => radius_from(last - 1) * n.abs().powi((order + 2 - last) as i32) / (1.0 - n * n),
            } / radius_from(0),
        }
    }

    /// The errors at the point with this ζ′, with the position in units of a; `None` where the series diverges.
    pub(super) fn error_at(&self, point: Complex64) -> Option<Truncation> {
        let n = self.n;
        let (forward_rest, forward_rest_slope) = self.forward.rest(point.im, n)?;
        let (offset, offset_slope) = self.alpha.at(point, n);
        let (zeta, slope) = (point + offset, offset_slope + 1.0);
        let (reverse_rest, reverse_rest_slope) = self.reverse.rest(zeta.im, n)?;
        let (alpha, alpha_slope) = self.forward.summed.at(point, n);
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
        let latitude = (point.re.sin() / point.im.cosh()).asin();
        let ground = self.radius * (1.0 + self.on_meridian.at(latitude.into(), n).1.re) / point.im.cosh();
        Some(Truncation {
            // The scale changes along a large displacement, by its own size at most.
            position: bounded * (1.0 + bounded) * ground,
            is_proved: false,
            convergence: worst(|z| z.im).to_degrees(),
            scale: worst(|z| z.re),
        })
    }
}
