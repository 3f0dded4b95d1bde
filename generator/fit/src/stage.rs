//! One direction of a fit: how its input becomes u and v, and the two polynomials in those.

use super::arithmetic::Arithmetic;
use super::machine::{Balls, Machine};
use super::plane::Pair;
use super::polynomial::Polynomial;
use tm_series::ball::Ball;

/// The most terms in each direction. With more, Krüger's series is the faster.
pub const MAX_TERMS: usize = 400;

/// The metres by which a degree of convergence, and a unit of scale, move the end of a line of 1 km; rounded up.
pub const FACTOR_WEIGHTS: Pair = Pair { east: 17.4533, north: 1000.0 };

/// (input − `centre`)·`factor`, which is valid up to ±`reach`. The factor is a power of two, so it is exact.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scaling {
    pub centre: f64,
    pub factor: f64,
    pub reach: f64,
}

impl Scaling {
    /// The input at a place from −1 to 1, less the centre.
    pub(super) fn at(&self, place: f64) -> f64 {
        place * self.reach / self.factor
    }
}

/// In reverse, v may come from (easting − `meridian`)/`polynomial`(u). The polynomial is near the cosine of
/// the latitude, so that the square of u and v follows the meridians and stays clear of the pole.
#[derive(Clone, Debug, PartialEq)]
pub struct Divisor {
    pub meridian: f64,
    pub polynomial: Polynomial,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stage {
    /// From the latitude or the northing.
    pub u: Scaling,
    /// From the longitude, the easting or the quotient.
    pub v: Scaling,
    pub divisor: Option<Divisor>,
    pub polynomials: Pair<Polynomial>,
}

impl Stage {
    pub fn terms(&self) -> usize {
        self.polynomials.east.terms() + self.polynomials.north.terms()
    }

    /// In multiplications.
    pub(super) fn cost(&self, arithmetic: Arithmetic) -> usize {
        // A microcontroller needs a library to divide 64-bit integers, so those do it only as a last resort.
        let division = if arithmetic == Arithmetic::Integer { MAX_TERMS } else { 3 };
        self.terms() + self.divisor.as_ref().map_or(0, |divisor| divisor.polynomial.terms() + division)
    }

    /// From v and u.
    pub(crate) fn outputs<M: Machine>(&self, machine: &mut M, place: &Pair<M::Value>) -> Pair<M::Value> {
        Pair::each(|axis| self.polynomials[axis].evaluate(machine, Pair::new("x", "y")[axis], place))
    }

    /// The input that has this v and u.
    pub(super) fn input(&self, place: Pair<Ball>) -> Pair<Ball> {
        let across = place.east * self.v.factor.recip() + self.v.centre;
        let east = self.divisor.as_ref().map_or(across, |divisor| {
            across * divisor.polynomial.evaluate(&mut Balls, "", &place) + divisor.meridian
        });
        Pair::new(east, place.north * self.u.factor.recip() + self.u.centre)
    }
}
