//! Proves the truncation of the series that have a real angle: the latitudes, the meridian arc and the radius.
//!
//! | Symbol | Meaning |
//! |---|---|
//! | x | the angle that is given, from the equator to the pole |
//! | y | the true latitude that is wanted |
//! | E(x) | the sum of the dropped terms, which is the error in y |
//! | A·μ(y) | the distance from the equator, where μ is the rectifying latitude |
//!
//! The error on the ground is |E(x)| times the greatest A·μ′ between y and y − E(x). The meridian arc is a length
//! already. The first dropped powers are derived, and [`cauchy`] bounds all the others.

use std::f64::consts::FRAC_PI_2;
use std::sync::LazyLock;

use super::cauchy;
use super::powers::{Triangle, triangle};
use crate::ball::{Ball, down, power_up, up};
use crate::{Latitude, SeriesName};

/// Either way. Cauchy's estimate converges quickly enough up to here.
pub(super) const MAX_FLATTENING: f64 = 0.1;
/// Enough for a close bound at order 30 on the flattest body. A deeper derivation would take too long.
const MAX_DEPTH: usize = 120;
/// The share of a bound that the powers which are not derived may take.
const UNDERIVED_SHARE: f64 = 0.01;
/// The quarter circle is cut at this many equal steps.
const STEPS: usize = 512;
/// At least the distance from any angle to the nearest step.
const HALF_STEP: f64 = FRAC_PI_2 / STEPS as f64 * 0.500_001;
/// Covers the rounding of a sum in doubles, as a share of the sizes of its terms. No term is rounded 1,000 times.
const ROUNDING: f64 = 1e-12;

/// sin 2x at a step, for any number of turns. It comes from balls, so no function of the platform is trusted.
fn sine_of_twice(step: usize) -> f64 {
    static SINES: LazyLock<Vec<f64>> = LazyLock::new(|| {
        let turn = (Ball::PI / STEPS as f64).times_i().exp();
        let powers = std::iter::successors(Some(Ball::ONE), |&power| Some(power * turn));
        powers.take(2 * STEPS).map(|power| power.parts()[1].real()).collect()
    });
    SINES[step % (2 * STEPS)]
}

fn cosine_of_twice(step: usize) -> f64 {
    sine_of_twice(step + STEPS / 2)
}

/// c₀x + Σ cⱼ sin 2jx over some powers of n, with the first of those powers divided out.
struct Sum {
    coefficients: Vec<f64>,
    /// Bounds what rounding does to its value, and to its slope.
    rounding: f64,
    /// Bounds its second derivative.
    curvature: f64,
}

impl Sum {
    fn new(triangle: &Triangle, n: f64, first: usize, last: usize) -> Self {
        let mut coefficients = vec![0.0; last + 1];
        let (mut size, mut curvature, mut factor) = (0.0, 0.0, 1.0);
        for row in &triangle[first..=last] {
            for (harmonic, coefficient) in row.iter().enumerate() {
                let term = coefficient * factor;
                coefficients[harmonic] += term;
                size += term.abs() * (2 * harmonic + 2) as f64;
                curvature += term.abs() * (4 * harmonic * harmonic) as f64;
            }
            factor *= n;
        }
        Self { coefficients, rounding: up(size * ROUNDING), curvature: up(curvature * (1.0 + ROUNDING)) }
    }

    fn waves(&self) -> impl Iterator<Item = (usize, f64)> {
        self.coefficients.iter().copied().enumerate().skip(1)
    }

    fn value(&self, step: usize) -> f64 {
        let waves: f64 = self.waves().map(|(j, c)| c * sine_of_twice(j * step)).sum();
        self.coefficients[0] * angle(step) + waves
    }

    fn slope(&self, step: usize) -> f64 {
        let waves: f64 = self.waves().map(|(j, c)| c * (2 * j) as f64 * cosine_of_twice(j * step)).sum();
        self.coefficients[0] + waves
    }

    /// At least its size within half a step, by Taylor's theorem.
    fn most_near(&self, step: usize) -> f64 {
        let change = self.slope(step).abs() * HALF_STEP + self.curvature * HALF_STEP * HALF_STEP / 2.0;
        up(self.value(step).abs() + change + 2.0 * self.rounding)
    }
}

fn angle(step: usize) -> f64 {
    FRAC_PI_2 * step as f64 / STEPS as f64
}

/// A whole conversion between two latitudes, less its input.
struct Offset {
    n: f64,
    derived: Sum,
    /// Bounds the other powers and rounding, in its value and in its slope.
    rest: f64,
}

impl Offset {
    fn new(from: Latitude, to: Latitude, n: f64) -> Self {
        /// Leaves less than a thousandth on the flattest body.
        const DEPTH: usize = 16;
        const ENOUGH: f64 = 1e-3;
        if from == to {
            let derived = Sum { coefficients: vec![0.0], rounding: 0.0, curvature: 0.0 };
            return Self { n, derived, rest: 0.0 };
        }
        let underived = |depth: usize| cauchy::beyond_on_the_meridian(depth + 1, up(n.abs()));
        let depth = (1..DEPTH).find(|&depth| underived(depth) < ENOUGH).unwrap_or(DEPTH);
        let derived = Sum::new(&triangle(SeriesName::Conversion { from, to }, depth), n, 1, depth);
        Self { n, rest: up(underived(depth) + n.abs() * derived.rounding), derived }
    }

    /// At least how far it can move within half a step of one.
    fn change_near(&self, step: usize) -> f64 {
        let slope = self.derived.slope(step).abs() + self.derived.curvature * HALF_STEP;
        up(self.n.abs() * slope * HALF_STEP + self.rest)
    }
}

/// Turns an error in a latitude into a distance.
struct Ground {
    /// y − x.
    conversion: Offset,
    /// μ − y.
    rectification: Offset,
}

impl Ground {
    /// At least μ′ within `error` of y, for every x within half a step of this one.
    fn stretch(&self, step: usize, error: f64) -> f64 {
        let Self { conversion, rectification } = self;
        let y = angle(step) + conversion.n * conversion.derived.value(step);
        let nearest = (y / angle(1)).round().max(0.0) as usize;
        let distance = (y - angle(nearest)).abs() + HALF_STEP + conversion.change_near(step) + error;
        let slope = 1.0 + rectification.n * rectification.derived.slope(nearest);
        let change = rectification.n.abs() * rectification.derived.curvature * distance;
        up(slope + change + rectification.rest + ROUNDING)
    }
}

/// What a series gives.
enum Measure {
    Latitude {
        from: Latitude,
        to: Latitude,
    },
    /// The distance from the equator, over a.
    Arc,
    /// A(1 + n)/a.
    Radius,
}

/// A series that has a bound along the meridian.
pub(super) struct Meridional {
    name: SeriesName,
    quantity: Measure,
}

impl Meridional {
    /// `None` for α and β, whose argument is complex, and for a series that has no bound.
    pub(super) fn new(name: SeriesName) -> Option<Self> {
        let quantity = match name {
            SeriesName::Conversion { from, to } if from != to => Measure::Latitude { from, to },
            SeriesName::Footpoint => {
                Measure::Latitude { from: Latitude::Rectifying, to: Latitude::Geographic }
            }
            SeriesName::MeridianArc => Measure::Arc,
            SeriesName::Radius => Measure::Radius,
            SeriesName::Conversion { .. }
            | SeriesName::Alpha
            | SeriesName::Beta
            | SeriesName::RhumbArea
            | SeriesName::AuthalicRadius
            | SeriesName::Geodesic(_)
            | SeriesName::Powers(_)
            | SeriesName::Custom(_) => return None,
        };
        Some(Self { name, quantity })
    }

    /// At least the error of `order` along the meridian, over a. The body is within [`MAX_FLATTENING`].
    pub(super) fn bound(&self, order: usize, n: f64) -> f64 {
        let errors = self.errors(order, n);
        let greatest = errors.iter().copied().fold(0.0, f64::max);
        match self.quantity {
            Measure::Arc => greatest,
            // The radius multiplies a rectifying latitude, of up to a quarter turn.
            Measure::Radius => up(greatest / down(1.0 + n)),
            Measure::Latitude { from, to } => {
                let ground = Ground {
                    conversion: Offset::new(from, to, n),
                    rectification: Offset::new(to, Latitude::Rectifying, n),
                };
                let on_the_ground = |(step, &error): (usize, &f64)| error * ground.stretch(step, error);
                let worst = errors.iter().enumerate().map(on_the_ground).fold(0.0, f64::max);
                // A(1 + n)/a is Σ binom(½, j)²·n^(2j), and no coefficient after the first is above 1/4.
                let radius = (1.0 + n * n / down(4.0 - 4.0 * n * n)) / down(1.0 + n);
                up(worst * radius)
            }
        }
    }

    /// At least |E| about each step. Each series is odd about the equator, and each latitude about the pole too.
    fn errors(&self, order: usize, n: f64) -> Vec<f64> {
        let (first, size) = (order + 1, up(n.abs()));
        let underived = |depth: usize| cauchy::beyond_on_the_meridian(depth + 1, size);
        let derived = |depth: usize| {
            let dropped = Sum::new(&triangle(self.name, depth), n, first, depth);
            let scale = power_up(size, first);
            Vec::from_iter((0..=STEPS).map(|step| up(dropped.most_near(step) * scale)))
        };
        // Two powers show the size of the error, and so how many more are worth deriving.
        let rough = derived(first + 1).into_iter().fold(0.0, f64::max);
        let is_enough = |depth: &usize| underived(*depth) <= UNDERIVED_SHARE * rough;
        let depth = (first + 1..MAX_DEPTH).find(is_enough).unwrap_or(MAX_DEPTH);
        let rest = underived(depth);
        derived(depth).into_iter().map(|error| up(error + rest)).collect()
    }
}
