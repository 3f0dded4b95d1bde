//! A whole projection for one region and tolerance, as polynomials that call no function.
//!
//! ```
//! use tm_generator::fit::Fit;
//! use tm_generator::{Float, Grid, Region};
//!
//! let (grid, zone) = (Grid::new("WGS84".parse()?), Region::new(-3.0, -80.0, 3.0, 84.0)?);
//! let fit = Fit::new(&grid, zone, 1e-3, Float::Double)?;
//! assert!(fit.error() <= 1e-3 && fit.terms().iter().all(|&terms| terms <= 45));
//! # Ok::<(), tm_generator::Error>(())
//! ```
//!
//! Each direction is interpolated at Chebyshev nodes, cut down to the fewest terms that meet the tolerance,
//! and put in Horner form. [`emit`](crate::emit) writes it out.

mod chebyshev;
mod edge;
mod frame;
mod mapping;
#[cfg(feature = "tokens")]
pub(crate) mod near_meridian;
mod polynomial;
pub(crate) mod program;
mod remedy;
mod search;
mod stage;
mod staircase;

#[cfg(feature = "tokens")]
pub(crate) use staircase::Parity;
#[cfg(any(feature = "publish", feature = "tokens"))]
pub(crate) use {polynomial::Polynomial, stage::Stage};

use crate::model::{Error, Float, Grid, Region, length, number};
use frame::Frame;
use mapping::Mapping;
use search::Model;

/// The most terms in each direction. With more, Krüger's series is the faster.
pub const MAX_TERMS: usize = 400;
/// In metres. Below this, round-off in doubles would take most of the tolerance.
pub const MIN_TOLERANCE: f64 = 1e-6;
/// The meridian's series takes thousands of terms here.
const MAX_FLATTENING: f64 = 0.99;

/// Forward and reverse polynomials, with a bound on their error.
#[derive(Clone, Debug, PartialEq)]
pub struct Fit {
    pub(crate) grid: Grid,
    pub(crate) region: Region,
    pub(crate) tolerance: f64,
    pub(crate) float: Float,
    pub(crate) model: Model,
}

impl Fit {
    /// The cheapest fit whose error, as true distance, is at most `tolerance` metres both ways.
    ///
    /// In [`Float::Single`] its inputs and outputs are offsets from an [origin](Self::origin).
    ///
    /// # Errors
    /// [`Error::Unreachable`] if the region is too wide or holds a pole, or the tolerance is below round-off
    /// or [`MIN_TOLERANCE`]. The message says what can be met.
    pub fn new(grid: &Grid, region: Region, tolerance: f64, float: Float) -> Result<Self, Error> {
        grid.check()?;
        let flattening = number::to_f64(grid.ellipsoid.flattening());
        let refuse = |message: String| Err(Error::Invalid(message));
        if !(tolerance > 0.0 && tolerance.is_finite()) {
            return refuse(format!("the tolerance {tolerance} m must be finite and greater than zero"));
        } else if float == Float::Extended {
            return refuse(
                "a fit is in single or double precision; for more digits use the series".to_owned(),
            );
        } else if flattening > MAX_FLATTENING {
            return refuse(format!("a fit takes a flattening up to {MAX_FLATTENING}, not {flattening}"));
        }
        let mapping = Mapping::new(flattening);
        let attempt = |region: &Region, tolerance: f64| {
            let is_clear =
                region.south() > -90.0 && region.north() < 90.0 && tolerance >= MIN_TOLERANCE * (1.0 - 1e-12);
            is_clear.then(|| search::model(&Frame::new(&mapping, grid, region, float)?, tolerance)).flatten()
        };
        let Some(mut model) = attempt(&region, tolerance) else {
            let meets = |region: &Region, tolerance: f64| attempt(region, tolerance).is_some();
            return Err(remedy::refusal(grid, &region, tolerance, float, &meets));
        };
        model.error = length::rounded_up(model.error, 3).min(tolerance);
        Ok(Self { grid: grid.clone(), region, tolerance, float, model })
    }

    /// In metres: a bound on the true distance between any result and the truth, with round-off.
    pub fn error(&self) -> f64 {
        self.model.error
    }

    /// The number of coefficients, forward and in reverse. Each costs one multiplication and one addition.
    pub fn terms(&self) -> [usize; 2] {
        [self.model.forward.terms(), self.model.reverse.terms()]
    }

    /// Where it is valid.
    pub fn region(&self) -> Region {
        self.region
    }

    /// In single precision, the `[latitude, longitude]` and the `[easting, northing]` that its inputs and
    /// outputs are offsets from. Each is a round number, so the second is only near the image of the first.
    pub fn origin(&self) -> Option<[[f64; 2]; 2]> {
        let [[lon, lat], on_grid] = self.model.origin;
        (self.float == Float::Single).then_some([[lat, lon], on_grid])
    }

    /// Its cost in words.
    pub fn cost(&self) -> String {
        let ([forward, reverse], divisor) = (self.terms(), self.model.reverse.divisor.as_ref());
        let division =
            divisor.map(|divisor| format!(" and one division by {} more", divisor.polynomial.terms()));
        format!("{forward} terms forward; {reverse} in reverse{}", division.unwrap_or_default())
    }

    /// What the emitted code gives for `[latitude, longitude]`, bit for bit where it fuses no products.
    pub fn forward(&self, point: [f64; 2]) -> [f64; 2] {
        self.program(true, true).run(point, self.float)
    }

    /// Likewise for `[easting, northing]`.
    pub fn reverse(&self, point: [f64; 2]) -> [f64; 2] {
        self.program(false, true).run(point, self.float)
    }
}
