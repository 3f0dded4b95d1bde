//! How far the truncated series is from the true mapping, and which order an application needs.
//!
//! Distances are geodesic distances from the central meridian, in metres, of points within 90° of it
//! in longitude. Errors are true distances on the ellipsoid, as in §4 of Karney (2011).
//!
//! ```
//! use tm_generator::{Float, truncation::Analysis};
//!
//! let wgs84 = Analysis::new(&"WGS84".parse()?, Float::Double);
//! assert_eq!(wgs84.lowest_order(1000e3, 1e-3)?, 3);
//! assert!(wgs84.truncation(4, 1000e3)?.position < 0.32e-6);
//! # Ok::<(), tm_generator::Error>(())
//! ```

mod geodesic;
pub(crate) mod tail;

use std::f64::consts::FRAC_PI_2;

use crate::model::check_order;
use crate::model::{Ellipsoid, Error, Float, length, number};
use geodesic::Surface;
use tail::Tail;

/// The highest order that [`Analysis::lowest_order`] tries, which is the highest that `tm` runs.
pub const MAX_ADVISED_ORDER: usize = 30;

/// Upper bounds on the truncation errors within some distance of the central meridian.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Truncation {
    /// The worse of the forward and reverse errors in position, in metres.
    pub position: f64,
    /// The error in the meridian convergence of a given point, in degrees.
    pub convergence: f64,
    /// The relative error in the scale of a given point.
    pub scale: f64,
}

/// The errors of the series on one ellipsoid, in one floating-point format.
#[derive(Clone, Debug)]
pub struct Analysis {
    radius: f64,
    surface: Surface,
    float: Float,
}

impl Analysis {
    /// `float` sets the round-off that tolerances must leave room for.
    pub fn new(ellipsoid: &Ellipsoid, float: Float) -> Self {
        let surface = Surface::new(number::to_f64(ellipsoid.flattening()));
        Self { radius: number::to_f64(ellipsoid.radius()), surface, float }
    }

    /// The allowance for round-off, in metres. The test suite holds `tm`'s series to it.
    pub fn round_off(&self) -> f64 {
        const DOUBLE: f64 = 3e-9 / 6_378_137.0;
        self.radius
            * match self.float {
                Float::Single => DOUBLE * f64::from(f32::EPSILON) / f64::EPSILON,
                Float::Double => DOUBLE,
                Float::Extended => 1e-29,
            }
    }

    /// The truncation errors of `order` within `distance` of the central meridian.
    ///
    /// # Errors
    /// [`Error::Unreachable`] where the series diverges.
    pub fn truncation(&self, order: usize, distance: f64) -> Result<Truncation, Error> {
        check_order(order)?;
        check_length("distance", distance)?;
        self.bound(order, distance).map_err(|failure| self.beyond_series(failure, distance))
    }

    /// The lowest order whose truncation and round-off stay within `tolerance` out to `distance`.
    ///
    /// # Errors
    /// [`Error::Unreachable`] if no order up to [`MAX_ADVISED_ORDER`] does. It says what is reachable.
    pub fn lowest_order(&self, distance: f64, tolerance: f64) -> Result<usize, Error> {
        check_length("distance", distance)?;
        let budget = self.truncation_budget(tolerance)?;
        let mut best = Err(Failure::Diverges);
        for order in 1..=MAX_ADVISED_ORDER {
            best = self.bound(order, distance);
            match best {
                Ok(truncation) if truncation.position <= budget => return Ok(order),
                Err(Failure::Diverges) => break,
                _ => {}
            }
        }
        let mut message = self.beyond_series(best.err().unwrap_or(Failure::TooSlow), distance).to_string();
        if let Ok(truncation) = best {
            let reached = length::format(truncation.position + self.round_off(), 2);
            message += &format!("; order {MAX_ADVISED_ORDER} reaches {reached} there");
        }
        if let Ok(reach) = self.reach(MAX_ADVISED_ORDER, tolerance) {
            let (tolerance, reach) = (length::format(tolerance, 6), length::format(reach, 4));
            message += &format!("; order {MAX_ADVISED_ORDER} meets {tolerance} out to {reach}");
        }
        Err(Error::Unreachable(message))
    }

    /// The greatest distance out to which `order` keeps truncation and round-off within `tolerance`,
    /// rounded down to four digits.
    ///
    /// # Errors
    /// [`Error::Unreachable`] if it fails on the central meridian itself.
    pub fn reach(&self, order: usize, tolerance: f64) -> Result<f64, Error> {
        const BISECTIONS: usize = 20;
        let budget = self.truncation_budget(tolerance)?;
        let on_meridian = self.truncation(order, 0.0)?.position;
        if on_meridian > budget {
            return Err(Error::Unreachable(format!(
                "order {order} cannot meet {} anywhere: its error is {} on the central meridian; raise the order",
                length::format(tolerance, 6),
                length::format(on_meridian + self.round_off(), 2)
            )));
        }
        let (mut inside, mut outside) = (0.0, self.radius * FRAC_PI_2);
        for _ in 0..BISECTIONS {
            let middle = f64::midpoint(inside, outside);
            if self.bound(order, middle).is_ok_and(|truncation| truncation.position <= budget) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        let step = 10_f64.powf(inside.log10().floor() - 3.0);
        Ok(if inside > 0.0 { (inside / step).floor() * step } else { 0.0 })
    }

    /// The greatest distance from the central meridian in a box of latitudes, and of longitudes
    /// measured from that meridian, in degrees.
    ///
    /// # Errors
    /// If the box is not valid, or reaches more than 90° from the meridian.
    pub fn farthest(&self, latitudes: [f64; 2], longitudes: [f64; 2]) -> Result<f64, Error> {
        let [south, north] = latitudes;
        if !(-90.0 <= south && south <= north && north <= 90.0 && longitudes.iter().all(|l| l.is_finite())) {
            let message =
                format!("the latitudes {south} and {north} must run from south to north, within -90 to 90");
            return Err(Error::Invalid(message));
        }
        let longitude = longitudes[0].abs().max(longitudes[1].abs());
        let latitude = 0_f64.clamp(south, north).abs();
        let found =
            (longitude <= 90.0).then(|| self.surface.distance(latitude.to_radians(), longitude.to_radians()));
        found.flatten().map(|distance| distance * self.radius).ok_or_else(|| {
            Error::Unreachable(format!(
                "the region reaches {longitude}° from the central meridian, too far for the series to be analysed; \
                 move the meridian or use the exact mapping"
            ))
        })
    }

    fn truncation_budget(&self, tolerance: f64) -> Result<f64, Error> {
        check_length("tolerance", tolerance)?;
        if tolerance > self.round_off() {
            return Ok(tolerance - self.round_off());
        }
        let wider = match self.float {
            Float::Single => "double precision",
            Float::Double => "extended precision",
            Float::Extended => "the exact mapping in arbitrary precision",
        };
        Err(Error::Unreachable(format!(
            "{} cannot meet {}, because round-off alone reaches {}; allow more than that, or use {wider}",
            self.float,
            length::format(tolerance, 6),
            length::format(self.round_off(), 2)
        )))
    }

    fn bound(&self, order: usize, distance: f64) -> Result<Truncation, Failure> {
        /// Sampling this finely misses the peak of the fastest harmonic by 0.5% at most.
        const SAMPLES_PER_ORDER: usize = 16;
        /// Covers that, and effects of second order in the error.
        const MARGIN: f64 = 1.02;

        let arc = distance / self.radius;
        let n = self.surface.third_flattening();
        // The geodesic along the equator shows divergence before any series is derived.
        if arc >= FRAC_PI_2 || !Tail::converges(n, &self.surface.point(0.0, arc)) {
            return Err(Failure::Diverges);
        }
        let tail = Tail::new(order, n);
        let samples = SAMPLES_PER_ORDER * (order.min(MAX_ADVISED_ORDER + 1) + 2);
        let mut worst = Truncation::default();
        for sample in 0..=samples {
            let foot = FRAC_PI_2 * sample as f64 / samples as f64;
            // The error grows outwards, except for the radius's share of it at the lowest orders.
            for arc in [0.0, arc] {
                let error = tail.error_at(&self.surface.point(foot, arc)).ok_or(Failure::Diverges)?;
                worst.position = worst.position.max(error.position);
                worst.convergence = worst.convergence.max(error.convergence);
                worst.scale = worst.scale.max(error.scale);
            }
        }
        Ok(Truncation {
            position: worst.position * self.radius * MARGIN,
            convergence: worst.convergence * MARGIN,
            scale: worst.scale * MARGIN,
        })
    }

    fn beyond_series(&self, failure: Failure, distance: f64) -> Error {
        let verb = match failure {
            Failure::Diverges => "diverges",
            Failure::TooSlow => "converges too slowly",
        };
        let place = match distance {
            0.0 => "even on".to_owned(),
            _ => format!("at {} from", length::format(distance, 6)),
        };
        let prolate = self.surface.third_flattening() < 0.0;
        let remedy =
            if prolate { "the exact mapping is for oblate bodies only" } else { "use the exact mapping" };
        Error::Unreachable(format!("the series {verb} {place} the central meridian; {remedy}"))
    }
}

#[derive(Clone, Copy)]
enum Failure {
    Diverges,
    TooSlow,
}

fn check_length(what: &str, metres: f64) -> Result<(), Error> {
    if metres >= 0.0 && metres.is_finite() {
        Ok(())
    } else {
        Err(Error::Invalid(format!("the {what} {metres} m must be finite and not negative")))
    }
}
