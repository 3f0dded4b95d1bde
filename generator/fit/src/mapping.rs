//! The true mapping in doubles, on any ellipsoid of radius 1, from the equations that define it.
//!
//! | Symbol | Meaning |
//! |---|---|
//! | w = ψ + iλ | Mercator coordinates; ψ is the isometric latitude |
//! | ζ | northing + i·easting: the meridian arc, continued to complex w |
//! | s, r | sin φ and the radius of the parallel, continued likewise |
//!
//! Then dζ/dw = r, dr/dw = −s·r and ds/dw = (1 − s²)(1 − e²s²)/(1 − e²). These are polynomials, so Taylor
//! series of high order carry a point east from the central meridian. No series in n is cut off.

use std::f64::consts::FRAC_PI_2;

use num_complex::Complex64;

const ORDER: usize = 20;
/// What the first dropped term of a step may be.
const STEP_ERROR: f64 = 1e-18;
/// Steps shrink to nothing at a singularity. A path that a polynomial can follow takes far fewer.
const MAX_STEPS: usize = 60;

type Taylor = [Complex64; ORDER + 1];

pub(super) struct TrueMapping {
    e2: f64,
    /// 1 − e².
    polar: f64,
    /// The meridian arc is `harmonics[0]`·φ + Σ `harmonics[j]`·sin 2jφ.
    harmonics: Vec<f64>,
}

impl TrueMapping {
    pub(super) fn new(flattening: f64) -> Self {
        // The radius of curvature is (1 − n)²(1 + n)·|Σ bₖ e^(2ikφ)|², with the binomial terms of (1 + n)^(−3/2).
        let n = flattening / (2.0 - flattening);
        let mut binomial = vec![1.0_f64];
        while let Some(last) = binomial.last().filter(|last| last.abs() > 1e-21) {
            let k = binomial.len() as f64;
            binomial.push(last * n * (-k - 0.5) / k);
        }
        let harmonic = |j: usize| {
            let sum: f64 = binomial[j..].iter().zip(&binomial).rev().map(|(one, other)| one * other).sum();
            sum * (1.0 - n) * (1.0 - n * n) / j.max(1) as f64
        };
        let (e2, polar) = (flattening * (2.0 - flattening), (1.0 - flattening) * (1.0 - flattening));
        Self { e2, polar, harmonics: (0..binomial.len()).map(harmonic).collect() }
    }

    /// A.
    pub(super) fn rectifying_radius(&self) -> f64 {
        self.harmonics[0]
    }

    /// The meridian arc less A·φ.
    pub(super) fn periodic_arc(&self, lat: f64) -> f64 {
        self.harmonics.iter().enumerate().rev().map(|(j, c)| c * libm::sin(2.0 * j as f64 * lat)).sum()
    }

    pub(super) fn arc(&self, lat: f64) -> f64 {
        self.rectifying_radius() * lat + self.periodic_arc(lat)
    }

    fn w_squared(&self, lat: f64) -> f64 {
        let cos = libm::cos(lat);
        self.polar + self.e2 * (cos * cos)
    }

    /// The radius of curvature of the meridian.
    pub(super) fn meridian_radius(&self, lat: f64) -> f64 {
        self.polar / libm::pow(self.w_squared(lat), 1.5)
    }

    pub(super) fn parallel_radius(&self, lat: f64) -> f64 {
        libm::cos(lat) / self.w_squared(lat).sqrt()
    }

    /// The latitude less the rectifying latitude `mu`, which is short of the pole.
    pub(super) fn footpoint_change(&self, mu: f64) -> Option<f64> {
        let miss = |change: f64| self.rectifying_radius() * change + self.periodic_arc(mu + change);
        if mu.abs() < FRAC_PI_2 { solve(mu, miss, |change| self.meridian_radius(mu + change)) } else { None }
    }

    /// The change of latitude that goes with a change of the isometric latitude.
    fn latitude_change(&self, lat: f64, isometric: f64) -> Option<f64> {
        let e = self.e2.abs().sqrt();
        let miss = |change: f64| {
            let (half, other) = (libm::sin(change / 2.0), lat + change);
            // As differences, which keep their accuracy when they are small.
            let (rise, apart) = (
                2.0 * libm::cos(lat + change / 2.0) * half,
                2.0 * half * half + libm::cos(lat) * libm::cos(other),
            );
            let along = self.polar + self.e2 * apart;
            let gap = if self.e2 < 0.0 {
                -e * libm::atan2(e * rise, along)
            } else {
                e * libm::atanh(e * rise / along)
            };
            libm::asinh(rise / (libm::cos(lat) * libm::cos(other))) - gap - isometric
        };
        solve(lat, miss, |change| self.meridian_radius(lat + change) / self.parallel_radius(lat + change))
    }

    /// For each longitude, ζ less the meridian arc, and dζ/dw over the parallel's radius. `None` near a singularity.
    pub(super) fn forward(&self, lat: f64, lons: &[f64]) -> Option<Vec<(Complex64, Complex64)>> {
        let radius = self.parallel_radius(lat);
        let reached = self.travel(true, libm::sin(lat), radius, lons)?;
        Some(
            reached
                .into_iter()
                .zip(lons)
                .map(|((zeta, r), lon)| (zeta, if lon < &0.0 { r.conj() } else { r } / radius))
                .collect(),
        )
    }

    /// For each easting beside a footpoint, the longitude, and the latitude less the footpoint's.
    pub(super) fn reverse(&self, foot: f64, eastings: &[f64]) -> Option<Vec<[f64; 2]>> {
        let reached = self.travel(false, libm::sin(foot), self.parallel_radius(foot).recip(), eastings)?;
        reached.into_iter().map(|(w, _)| Some([w.im, self.latitude_change(foot, w.re)?])).collect()
    }

    /// Goes east by each distance, in w or in ζ. Returns the change of the other, and its derivative.
    fn travel(
        &self,
        forward: bool,
        sin: f64,
        slope: f64,
        distances: &[f64],
    ) -> Option<Vec<(Complex64, Complex64)>> {
        let farthest = distances.iter().fold(0.0, |farthest, distance| distance.abs().max(farthest));
        let (mut pieces, mut start) = (Vec::new(), 0.0);
        let mut state = [sin.into(), slope.into(), Complex64::ZERO];
        while pieces.is_empty() || start < farthest {
            let series = self.expand(forward, state);
            let reach = |k: usize| {
                let size = |term: Complex64| libm::hypot(term.re, term.im);
                libm::pow(STEP_ERROR / (size(series[0][k]) + size(series[1][k]) / slope), 1.0 / k as f64)
            };
            let length = reach(ORDER - 1).min(reach(ORDER)).min(0.5);
            if pieces.len() == MAX_STEPS || !series[1][ORDER].is_finite() {
                return None;
            }
            state = series.each_ref().map(|series| sum(series, length));
            pieces.push((start, series));
            start += length;
        }
        let reach = |distance: &f64| {
            let (start, series) = pieces.iter().rfind(|(start, _)| *start <= distance.abs())?;
            let [change, slope] = [2, 1].map(|part| sum(&series[part], distance.abs() - start));
            Some((if *distance < 0.0 { change.conj() } else { change }, slope))
        };
        distances.iter().map(reach).collect()
    }

    /// The series of s, of the slope r or 1/r, and of the change, from their values.
    fn expand(&self, forward: bool, state: [Complex64; 3]) -> [Taylor; 3] {
        let [mut s, mut slope, mut change] = state.map(|value| [value; ORDER + 1]);
        let [mut square, mut rise, mut turn] = [[Complex64::ZERO; ORDER + 1]; 3];
        for k in 0..ORDER {
            square[k] = product(&s, &s, k);
            let quartic = product(&square, &square, k) * self.e2 - square[k] * (1.0 + self.e2);
            rise[k] = (quartic + if k == 0 { 1.0 } else { 0.0 }) / self.polar;
            turn[k] = product(&s, &slope, k);
            let rates = if forward {
                [rise[k], -turn[k]]
            } else {
                [product(&rise, &slope, k), product(&turn, &slope, k)]
            };
            [s[k + 1], slope[k + 1], change[k + 1]] =
                [rates[0], rates[1], slope[k]].map(|rate| Complex64::new(-rate.im, rate.re) / (k + 1) as f64);
        }
        [s, slope, change]
    }
}

// Bare loops and parts, because Cargo builds macros unoptimised, and there each operator would be a call.

/// The term `k` of a product of two series.
fn product(a: &Taylor, b: &Taylor, k: usize) -> Complex64 {
    let (mut re, mut im, mut i) = (0.0, 0.0, 0);
    while i <= k {
        let (a, b) = (a[i], b[k - i]);
        (re, im, i) = (re + (a.re * b.re - a.im * b.im), im + (a.re * b.im + a.im * b.re), i + 1);
    }
    Complex64 { re, im }
}

fn sum(series: &Taylor, at: f64) -> Complex64 {
    let (mut re, mut im, mut k) = (0.0, 0.0, ORDER + 1);
    while k > 0 {
        k -= 1;
        (re, im) = (re * at + series[k].re, im * at + series[k].im);
    }
    Complex64 { re, im }
}

/// The root of a rising function of the change from `lat`, between the poles: Newton's method in a bracket.
fn solve(lat: f64, miss: impl Fn(f64) -> f64, slope: impl Fn(f64) -> f64) -> Option<f64> {
    let (mut low, mut high, mut change) = (-FRAC_PI_2 - lat, FRAC_PI_2 - lat, 0.0);
    for _ in 0..100 {
        let step = -miss(change) / slope(change);
        if step.abs() < 1e-11 {
            return Some(change + step);
        }
        *if step > 0.0 { &mut low } else { &mut high } = change;
        change = Some(change + step)
            .filter(|next| low < *next && *next < high)
            .unwrap_or(f64::midpoint(low, high));
    }
    None
}
