//! A first guess for the reverse that leaves Newton's method one step, over 97% of the Earth.
//!
//! ζ is the meridian arc to a complex latitude φ = x + iy with sin φ = sn w, so the footpoint series gives φ.

use super::complex::Complex;

mod series {
    tm_macros::coefficients!(order = 6, series = [rectifying_to_geographic]);
}

/// Of n·e^(2η). The terms fall by about twice that.
const MAX_RATIO: f64 = 0.15;

#[derive(Clone, Copy, Debug)]
pub(super) struct Footpoint {
    n: f64,
    coefficients: [f64; series::ORDER],
}

/// The cosine and sine of a small angle whose square is given, or with the square negated their hyperbolic fellows.
#[inline]
fn turn(angle: f64, square: f64) -> [f64; 2] {
    [
        1.0 - square * (0.5 - square * (1.0 / 24.0)),
        angle * (1.0 - square * (1.0 / 6.0 - square * (1.0 / 120.0))),
    ]
}

impl Footpoint {
    pub(super) fn new(flattening: f64) -> Self {
        let n = flattening / (2.0 - flattening);
        Self { n, coefficients: series::rectifying_to_geographic(n) }
    }

    /// sn : cn of u and of v, for the paper's ζ = ξ + iη in the first quadrant. `None` where the series is too slow.
    #[inline]
    pub(super) fn ratios(&self, m: f64, xi: f64, eta: f64) -> Option<[[f64; 2]; 2]> {
        use crate::real::Functions;

        let grown = Functions::exp(eta);
        (xi >= 0.0 && self.n * grown * grown < MAX_RATIO).then_some(())?;
        let cosh = 0.5 * (grown + 1.0 / grown);
        let sinh = if eta < 1e-3 { eta } else { grown - cosh };
        let (sin, cos) = Functions::sin_cos(xi);
        let [sin2, cos2, sinh2, cosh2] =
            [2.0 * sin * cos, (cos - sin) * (cos + sin), 2.0 * sinh * cosh, cosh * cosh + sinh * sinh];
        let (twice_cos, zero) =
            (Complex { re: 2.0 * cos2 * cosh2, im: -2.0 * sin2 * sinh2 }, Complex { re: 0.0, im: 0.0 });
        let (sum, _) = self.coefficients.iter().rev().fold((zero, zero), |(next, after), term| {
            (twice_cos * next + Complex { re: term - after.re, im: -after.im }, next)
        });
        let Complex { re, im } = sum * Complex { re: sin2 * cosh2, im: cos2 * sinh2 };
        let ([c, s], [ch, sh]) = (turn(re, re * re), turn(im, -im * im));
        let (sin, cos, sinh) = (sin * c + cos * s, cos * c - sin * s, sinh * ch + cosh * sh);

        // The sizes of sn w and cn w give cn²u = (1 + P) cos²x and 1/cn²v = (1 + P) cosh²y, with P = m sn²u sc²v.
        // That is a quadratic in P, and `share` is P/(sin²x sinh²y).
        let (a, b) = (sin * sin, sinh * sinh);
        let (cos_squared, cosh_squared) = (cos * cos, 1.0 + b);
        let linear = 1.0 - m * (a * cosh_squared - b * cos_squared);
        let share = 2.0 * m
            / (linear + Functions::sqrt(linear * linear + 4.0 * m * m * a * b * cos_squared * cosh_squared));
        Some([
            [sin * Functions::sqrt((1.0 - share * b * cos_squared) / (1.0 + share * a * b)), cos],
            [sinh * Functions::sqrt(1.0 + share * a * cosh_squared), 1.0],
        ])
    }
}
