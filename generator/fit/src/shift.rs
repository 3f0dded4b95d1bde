//! A datum shift in doubles, for sampling.

use super::plane::{Direction, Pair};
use tm_model::{Ellipsoid, HelmertStep, number};

#[derive(Clone, Copy)]
struct Figure {
    radius: f64,
    e2: f64,
}

impl Figure {
    fn new(ellipsoid: &Ellipsoid) -> Self {
        let flattening = number::to_f64(ellipsoid.flattening());
        Self { radius: number::to_f64(ellipsoid.radius()), e2: flattening * (2.0 - flattening) }
    }

    fn prime_vertical(self, sin: f64) -> f64 {
        self.radius / (1.0 - self.e2 * sin * sin).sqrt()
    }
}

pub(super) struct Shift {
    start: Figure,
    end: Figure,
    legs: Vec<HelmertStep>,
}

impl Shift {
    pub(super) fn new(start: &Ellipsoid, legs: &[HelmertStep], end: &Ellipsoid) -> Option<Self> {
        (!legs.is_empty()).then(|| Self {
            start: Figure::new(start),
            end: Figure::new(end),
            legs: legs.to_vec(),
        })
    }

    /// In degrees. The longitude stays beside the one that is given.
    pub(super) fn apply(&self, direction: Direction, point: Pair) -> Pair {
        /// Each gains a factor of e².
        const ITERATIONS: usize = 10;
        let ((sin, cos), (sin_lon, cos_lon)) =
            (libm::sincos(point.north.to_radians()), libm::sincos(point.east.to_radians()));
        let (from, to) =
            if direction == Direction::Forward { (self.start, self.end) } else { (self.end, self.start) };
        let nu = from.prime_vertical(sin);
        let start = [nu * cos * cos_lon, nu * cos * sin_lon, nu * (1.0 - from.e2) * sin];
        let [x, y, z] = match direction {
            Direction::Forward => self.legs.iter().fold(start, |at, leg| leg.moved(at)),
            Direction::Reverse => self.legs.iter().rfold(start, |at, leg| leg.reversed().moved(at)),
        };
        let turn = libm::atan2(y * cos_lon - x * sin_lon, x * cos_lon + y * sin_lon);
        let step = |lat: f64, _| {
            let sin = libm::sin(lat);
            libm::atan2(z + to.e2 * to.prime_vertical(sin) * sin, libm::hypot(x, y))
        };
        Pair::new(
            point.east + turn.to_degrees(),
            (0..ITERATIONS).fold(point.north.to_radians(), step).to_degrees(),
        )
    }
}
