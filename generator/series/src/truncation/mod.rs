//! How far the truncated series is from the true mapping, and which order an application needs.
//!
//! Distances are geodesic distances from the central meridian, in metres; past a pole they are
//! measured from that pole. Errors are true distances on the ellipsoid, as in §4 of Karney (2011).
//!
//! ```
//! use tm_model::{Float};
//! use tm_series::{truncation::Analysis};
//!
//! let wgs84 = Analysis::new(&"WGS84".parse()?, Float::Double);
//! assert_eq!(wgs84.lowest_order(1000e3, 1e-3)?, 3);
//! assert!(wgs84.truncation(4, 1000e3)?.position < 0.32e-6);
//! # Ok::<(), tm_series::Error>(())
//! ```

mod cauchy;
mod geodesic;
#[doc(hidden)]
pub mod growth;
mod meridional;
mod powers;
mod proof;
mod selection;
#[doc(hidden)]
pub mod strip;
mod tail;

use std::f64::consts::FRAC_PI_2;

use num_complex::Complex64;

use super::ball::{Ball, down, up};
pub use crate::error::MAX_ADVISED_ORDER;
use crate::error::{Divergence, Error};
use geodesic::Surface;
pub use selection::{Bound, Selection};
use tail::Tail;
use tm_model::check_order;
use tm_model::{Ellipsoid, Float, Grid, number};

/// The worst truncation errors within some distance of the central meridian.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Truncation {
    /// The worse of the forward and reverse errors in position, in metres.
    pub position: f64,
    /// Whether `position` is a proved bound. If not, as near divergence, it is an estimate.
    pub is_proved: bool,
    /// An estimate of the error in the meridian convergence of a given point, in degrees.
    pub convergence: f64,
    /// An estimate of the relative error in the scale of a given point.
    pub scale: f64,
}

/// The errors of the series on one ellipsoid, in one floating-point format.
#[derive(Clone, Debug)]
pub struct Analysis {
    radius: f64,
    flattening: f64,
    surface: Surface,
    third_flattening: Ball,
    float: Float,
    /// What a false origin and a unit add to the round-off of doubles, in metres.
    placing: f64,
}

impl Analysis {
    /// `float` sets the round-off that tolerances must leave room for.
    pub fn new(ellipsoid: &Ellipsoid, float: Float) -> Self {
        let flattening = number::to_f64(ellipsoid.flattening());
        Self {
            radius: number::to_f64(ellipsoid.radius()),
            flattening,
            surface: Surface::new(flattening),
            third_flattening: Ball::of(&ellipsoid.third_flattening()),
            float,
            placing: 0.0,
        }
    }

    /// Allows for the round-off of a grid's false origin and unit as well.
    #[must_use]
    pub fn on_grid(self, grid: &Grid) -> Self {
        let (scale, unit) = (number::to_f64(&grid.scale), number::to_f64(&grid.unit));
        let half_spacing = |value: f64| (value.next_up() - value) / 2.0;
        // A result is rounded once more where it is large, and again where a unit multiplies it.
        let [east, north] =
            [(&grid.false_easting, 1.0), (&grid.false_northing, FRAC_PI_2)].map(|(origin, reach)| {
                let (origin, reach) = (number::to_f64(origin).abs(), reach * scale * self.radius / unit);
                let is_large = origin > 0.16 * self.radius / unit;
                let added = if is_large { half_spacing(origin + reach) * unit } else { 0.0 };
                added + if unit == 1.0 { 0.0 } else { half_spacing(reach) * unit }
            });
        Self { placing: east.hypot(north) / scale, ..self }
    }

    /// The measured round-off of a generated projection, in metres, if there is one in this format.
    pub fn generated_round_off(&self) -> Option<f64> {
        (self.float == Float::Double).then(|| 5e-9 * self.radius / 6_378_137.0 + self.placing)
    }

    /// The allowance for round-off, in metres. It is measured, not proved: the tests hold `tm`'s series to it.
    pub fn round_off(&self) -> f64 {
        const DOUBLE: f64 = 3e-9 / 6_378_137.0;
        let double = DOUBLE * self.radius + self.placing;
        match self.float {
            Float::Single => double * f64::from(f32::EPSILON) / f64::EPSILON,
            // A long double may be no wider than a double.
            Float::Double | Float::LongDouble => double,
            Float::Extended | Float::Quadruple => 1e-29 * self.radius,
        }
    }

    /// The truncation errors of `order` within `distance` of the central meridian.
    ///
    /// # Errors
    /// Where the series diverges.
    pub fn truncation(&self, order: usize, distance: f64) -> Result<Truncation, Error> {
        let found = self.estimate(order, distance)?;
        // The highest orders lean on Cauchy's estimate, which is far too large, but still far below round-off.
        // And balls keep room for underflow, which a smaller figure could not pay for.
        let ([_, height], n) = (self.heights(distance / self.radius), self.third_flattening.most());
        let far = cauchy::beyond(0, growth::LAST_POWER + 1, n, (2.0 * height).exp() * 1.1).max(1e-100);
        let loose = found.position + far * self.radius;
        let figures = [Some(found.position), (loose < 1e-30 * self.radius).then_some(loose)];
        let proved = figures.into_iter().flatten().find(|&figure| self.proves(order, distance, figure));
        Ok(proved.map_or(found, |position| Truncation { position, is_proved: true, ..found }))
    }

    /// The figures of [`truncation`](Self::truncation), quickly and with no attempt at a proof.
    ///
    /// # Errors
    /// Where the series diverges.
    pub fn estimate(&self, order: usize, distance: f64) -> Result<Truncation, Error> {
        check_order(order)?;
        check_length("distance", distance)?;
        self.bound(order, distance).map_err(|divergence| Error::BeyondSeries {
            divergence,
            distance,
            is_prolate: self.is_prolate(),
            least_error: None,
            reach: None,
        })
    }

    fn proves(&self, order: usize, distance: f64, error: f64) -> bool {
        self.surface.third_flattening() == 0.0
            || proof::holds(
                self.third_flattening,
                order,
                up(distance / self.radius),
                down(error / self.radius),
            )
    }

    /// The lowest order whose truncation and round-off stay within `tolerance` out to `distance`.
    ///
    /// # Errors
    /// If no order up to [`MAX_ADVISED_ORDER`] does. It says what is reachable.
    pub fn lowest_order(&self, distance: f64, tolerance: f64) -> Result<usize, Error> {
        check_length("distance", distance)?;
        let budget = self.truncation_budget(tolerance)?;
        let mut best = Err(Divergence::Diverges);
        for order in 1..=MAX_ADVISED_ORDER {
            best = self.bound(order, distance);
            match best {
                Ok(truncation) if truncation.position <= budget => return Ok(order),
                Err(Divergence::Diverges) => break,
                _ => {}
            }
        }
        Err(Error::BeyondSeries {
            divergence: best.err().unwrap_or(Divergence::TooSlow),
            distance,
            is_prolate: self.is_prolate(),
            least_error: best.ok().map(|truncation| truncation.position + self.round_off()),
            reach: self.reach(MAX_ADVISED_ORDER, tolerance).ok().map(|reach| (tolerance, reach)),
        })
    }

    /// The greatest distance out to which `order` keeps truncation and round-off within `tolerance`,
    /// rounded down to four digits.
    ///
    /// # Errors
    /// If it fails on the central meridian itself.
    pub fn reach(&self, order: usize, tolerance: f64) -> Result<f64, Error> {
        let budget = self.truncation_budget(tolerance)?;
        let on_meridian = self.estimate(order, 0.0)?.position;
        if on_meridian > budget {
            return Err(Error::MissesOnTheMeridian {
                order,
                tolerance,
                error: on_meridian + self.round_off(),
            });
        }
        let error = |distance: f64, samples: usize| {
            self.sampled(order, distance, samples).map_or(f64::INFINITY, |found| found.position)
        };
        let (all, far) = (samples_for(order), self.radius * FRAC_PI_2);
        // The ends of the edges alone follow the error closely, but for a factor that changes slowly.
        let guess = |factor: f64| last_that_holds(0.0, far, |distance| error(distance, 1) * factor <= budget);
        let first = guess(1.0);
        let second = guess(error(first, all) / error(first, 1));
        let holds = |distance: f64| error(distance, all) <= budget;
        let step = last_digit(second);
        // Most often the guess is right to its last digit, or next to it.
        Ok(match holds(second) {
            true if !holds(second + step) => second,
            true if !holds(second + 2.0 * step) => second + step,
            false if second > step && holds(second - step) => second - step,
            true => last_that_holds(second, far, holds),
            false => last_that_holds(0.0, second, holds),
        })
    }

    /// The greatest distance from the central meridian in a box of latitudes, and of longitudes
    /// measured from that meridian, in degrees.
    ///
    /// # Errors
    /// If the box is not valid, or reaches more than 90° from the meridian.
    pub fn farthest(&self, latitudes: [f64; 2], longitudes: [f64; 2]) -> Result<f64, Error> {
        let [south, north] = latitudes;
        if !(-90.0 <= south && south <= north && north <= 90.0 && longitudes.iter().all(|l| l.is_finite())) {
            return Err(Error::Latitudes { south, north });
        }
        let longitude = longitudes[0].abs().max(longitudes[1].abs());
        let latitude = 0_f64.clamp(south, north).abs();
        let found =
            (longitude <= 90.0).then(|| self.surface.distance(latitude.to_radians(), longitude.to_radians()));
        found.flatten().map(|distance| distance * self.radius).ok_or(Error::TooWide(longitude))
    }

    fn truncation_budget(&self, tolerance: f64) -> Result<f64, Error> {
        check_length("tolerance", tolerance)?;
        if tolerance > self.round_off() {
            return Ok(tolerance - self.round_off());
        }
        Err(Error::BelowRoundOff { float: self.float, tolerance, round_off: self.round_off() })
    }

    /// η′ at this distance straight out from the pole, and the greatest η′ at that distance, which is in units of a.
    fn heights(&self, arc: f64) -> [f64; 2] {
        let polar = self.surface.point(FRAC_PI_2, arc).im;
        [polar, polar.max(self.surface.point(0.0, arc).im)]
    }

    /// The figure that is put to the prover: a little above the worst of the samples.
    fn bound(&self, order: usize, distance: f64) -> Result<Truncation, Divergence> {
        self.sampled(order, distance, samples_for(order))
    }

    /// The same from this many intervals on each edge of the region.
    fn sampled(&self, order: usize, distance: f64, samples: usize) -> Result<Truncation, Divergence> {
        /// The room that the prover's cells need. Less would take longer to prove.
        const ROOM: f64 = 1.025;
        /// The prover covers a strip that holds the region. No more than this is paid for that.
        const MOST_FOR_A_PROOF: f64 = 1.09;

        let arc = distance / self.radius;
        let n = self.surface.third_flattening();
        // The geodesic along the equator shows divergence before any series is derived.
        if arc >= FRAC_PI_2 || !Tail::converges(n, self.surface.point(0.0, arc).im) {
            return Err(Divergence::Diverges);
        }
        let tail = Tail::new(order, n);
        let worst_on = |edge: &dyn Fn(f64) -> Complex64, start: Truncation| {
            (0..=samples).try_fold(start, |worst, sample| {
                let error = tail.error_at(edge(FRAC_PI_2 * sample as f64 / samples as f64))?;
                let (convergence, scale) =
                    (worst.convergence.max(error.convergence), worst.scale.max(error.scale));
                Some(Truncation { position: worst.position.max(error.position), convergence, scale, ..worst })
            })
        };
        // The error grows outwards, but for the radius's share, which grows along the meridian and past the pole.
        let [polar, height] = self.heights(arc);
        let past_pole = |azimuth: f64| {
            let (sin, cos) = azimuth.sin_cos();
            Complex64::new(FRAC_PI_2 + (polar.sinh() * sin).atan(), (polar.tanh() * cos).atanh())
        };
        let edges: [&dyn Fn(f64) -> Complex64; 4] = [
            &|xi| xi.into(),
            &|xi| (FRAC_PI_2 + xi / FRAC_PI_2 * polar.sinh().atan()).into(),
            &past_pole,
            &|foot| self.surface.point(foot, arc),
        ];
        // The first two lie on the meridian, and do not matter once the harmonics have grown by e⁸.
        let worst = edges
            .into_iter()
            .skip(if height * (order + 1) as f64 > 4.0 { 2 } else { 0 })
            .try_fold(Truncation::default(), |worst, edge| worst_on(edge, worst))
            .ok_or(Divergence::Diverges)?;
        let on_strip =
            worst_on(&|xi| Complex64::new(xi, height), worst).map_or(f64::INFINITY, |found| found.position);
        Ok(Truncation {
            position: (on_strip * ROOM).min(worst.position * MOST_FOR_A_PROOF) * self.radius,
            convergence: worst.convergence * ROOM,
            scale: worst.scale * ROOM,
            is_proved: false,
        })
    }

    fn is_prolate(&self) -> bool {
        self.surface.third_flattening() < 0.0
    }
}

/// Sampling this finely misses the peak of the fastest harmonic by 0.5% at most.
fn samples_for(order: usize) -> usize {
    16 * (order.min(MAX_ADVISED_ORDER + 1) + 2)
}

/// The unit of the fourth digit.
fn last_digit(distance: f64) -> f64 {
    10_f64.powf(distance.log10().floor() - 3.0)
}

/// By bisection, rounded down to four digits.
fn last_that_holds(mut inside: f64, mut outside: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..20 {
        let middle = f64::midpoint(inside, outside);
        *(if holds(middle) { &mut inside } else { &mut outside }) = middle;
    }
    if inside > 0.0 { (inside / last_digit(inside)).floor() * last_digit(inside) } else { 0.0 }
}

fn check_length(what: &'static str, metres: f64) -> Result<(), Error> {
    if metres >= 0.0 && metres.is_finite() { Ok(()) } else { Err(Error::Negative { what, metres }) }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The true errors are from Lee's equations at 50 digits. Order 1 is worst past the pole.
    #[test]
    fn the_prover_refuses_what_is_false() {
        let wgs84 = Analysis::new(&"WGS84".parse().unwrap(), Float::Double);
        for (order, distance, truth) in [
            (1, 1000e3, 14.26),
            (2, 350e3, 3.1252e-2),
            (4, 1000e3, 3.098e-7),
            (8, 350e3, 3.0151e-17),
            (6, 8500e3, 0.28767),
            (30, 8500e3, 1.0471e-15),
        ] {
            assert!(wgs84.proves(order, distance, truth * 1.04), "order {order}");
            assert!(!wgs84.proves(order, distance, truth * 0.999), "order {order}");
        }
    }

    #[test]
    fn proofs_reach_to_near_divergence() {
        for (body, order, proved, estimated) in [
            ("WGS84", 2, 8700e3, 9100e3),
            ("WGS84", 12, 8700e3, 9100e3),
            ("WGS84", 30, 8700e3, 9100e3),
            ("Mars", 8, 4400e3, 4700e3),
        ] {
            let analysis = Analysis::new(&body.parse().unwrap(), Float::Double);
            let is_proved = |distance| analysis.truncation(order, distance).unwrap().is_proved;
            assert!(is_proved(proved) && !is_proved(estimated), "{body}, order {order}");
        }
    }

    #[test]
    fn the_highest_orders_are_proved_loosely_near_the_meridian() {
        let wgs84 = Analysis::new(&"WGS84".parse().unwrap(), Float::Double);
        for order in [42, 60, 100] {
            let [proved, estimate] =
                [wgs84.truncation(order, 1000e3), wgs84.estimate(order, 1000e3)].map(Result::unwrap);
            assert!(proved.is_proved && (estimate.position..1e-60).contains(&proved.position), "{proved:?}");
            assert!(!wgs84.truncation(order, 9000e3).unwrap().is_proved);
        }
    }
}
