//! Everything that the kernel needs for one grid, computed once in double-double.

use super::domain::Domain;
use super::tables::{Tables, conformal};
use super::{MAX_ORDER, meridian};
use crate::angle::{self, EDGE_SLACK};
use crate::batch::Direction;
use crate::error::attempt;
use crate::{DoubleDouble, Error, Grid, LatLon, Real};

/// Up to this |n|, which includes Mars, the latitude series and the kernel's small-angle polynomials
/// are good to round-off.
const NEAR_SPHERE: f64 = 0.004;

/// A constant as a sum of two numbers, for products that are rounded once.
#[derive(Clone, Copy, Debug)]
pub(super) struct Split<T> {
    pub(super) high: T,
    pub(super) low: T,
}

/// One of the sums in sin 2jζ, signed so that it is added.
#[derive(Clone, Copy, Debug)]
pub(super) struct Harmonics<T, const N: usize> {
    pub(super) sines: [T; N],
    /// 2j times the sines, for the derivative.
    pub(super) slopes: [T; N],
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Constants<T, const N: usize> {
    /// α, and −β.
    pub(super) harmonics: [Harmonics<T, N>; 2],
    /// For each direction P, where the latitude changes by sin 2φ·P(cos 2φ); none on a flat body.
    pub(super) latitude: Option<[[T; conformal::ORDER]; 2]>,
    pub(super) e2: T,
    pub(super) central_meridian: T,
    /// Grid units in a radian of η and in a degree of ξ, negative on a south-orientated grid.
    pub(super) unit_lengths: [Split<T>; 2],
    /// Their reciprocals.
    pub(super) unit_angles: [Split<T>; 2],
    /// The grid coordinates of the central meridian on the equator.
    pub(super) offsets: [Split<T>; 2],
    /// k₀A/a.
    pub(super) scale: T,
    pub(super) domain: Domain,
}

const fn whole(high: DoubleDouble) -> Split<DoubleDouble> {
    Split { high, low: DoubleDouble::ZERO }
}

impl<const N: usize> Constants<DoubleDouble, N> {
    pub(super) const fn new(grid: &Grid<DoubleDouble>, tables: &Tables<N>) -> Result<Self, Error> {
        use DoubleDouble as D;
        let (a, f) = (grid.ellipsoid.radius, grid.ellipsoid.flattening);
        let domain = attempt!(Domain::new(a.high, f.high, tables.order, tables.dropped));
        let n = f.over(D::of(2.0).minus(f));
        let mut harmonics = [Harmonics { sines: [D::ZERO; N], slopes: [D::ZERO; N] }; 2];
        repeat!(series in 0..2 => repeat!(j in 0..tables.order => {
            let sign = D::of(if series == 0 { 1.0 } else { -1.0 });
            let sine = tables.evaluate(&tables.terms[series][j], n).times(sign);
            harmonics[series].sines[j] = sine;
            harmonics[series].slopes[j] = sine.times(D::of(2.0 * (j + 1) as f64));
        }));
        let rectifying = tables.evaluate(&tables.radius, n).plus(D::ONE).over(n.plus(D::ONE));
        let size =
            grid.scale.times(a).over(if grid.south_orientated { grid.unit.negated() } else { grid.unit });
        let (radian, degree) = (size.times(rectifying), size.times(rectifying).times(D::DEGREE));
        Ok(Self {
            harmonics,
            latitude: None,
            e2: f.times(D::of(2.0).minus(f)),
            central_meridian: grid.origin.lon.minus(D::of(angle::whole_turns(grid.origin.lon.high))),
            unit_lengths: [whole(radian), whole(degree)],
            unit_angles: [whole(D::ONE.over(radian)), whole(D::ONE.over(degree))],
            offsets: [
                whole(grid.false_easting),
                whole(grid.false_northing.minus(size.times(meridian::arc(n, grid.origin.lat)))),
            ],
            scale: grid.scale.times(rectifying),
            domain,
        })
    }

    pub(super) const fn rounded(&self) -> Constants<f64, N> {
        const fn split([east, north]: [Split<DoubleDouble>; 2]) -> [Split<f64>; 2] {
            [
                Split { high: east.high.high, low: east.high.low },
                Split { high: north.high.high, low: north.high.low },
            ]
        }
        let mut harmonics = [Harmonics { sines: [0.0; N], slopes: [0.0; N] }; 2];
        repeat!(series in 0..2 => repeat!(j in 0..N => {
            harmonics[series].sines[j] = self.harmonics[series].sines[j].high;
            harmonics[series].slopes[j] = self.harmonics[series].slopes[j].high;
        }));
        let n = self.domain.third_flattening;
        let latitude = [
            in_cosine(conformal::geographic_to_conformal(n)),
            in_cosine(conformal::conformal_to_geographic(n)),
        ];
        Constants {
            harmonics,
            latitude: if n.abs() <= NEAR_SPHERE { Some(latitude) } else { None },
            e2: self.e2.high,
            central_meridian: self.central_meridian.high,
            unit_lengths: split(self.unit_lengths),
            unit_angles: split(self.unit_angles),
            offsets: split(self.offsets),
            scale: self.scale.high,
            domain: self.domain,
        }
    }
}

/// Returns P, where Σ cⱼ sin 2jφ = sin 2φ·P(cos 2φ): Clenshaw's recurrence, run on polynomials.
const fn in_cosine<const K: usize>(sines: [f64; K]) -> [f64; K] {
    let (mut next, mut after) = ([0.0; K], [0.0; K]);
    repeat!(done in 0..K => {
        let mut current = [sines[K - 1 - done] - after[0]; K];
        repeat!(power in 1..K => current[power] = 2.0 * next[power - 1] - after[power]);
        (next, after) = (current, next);
    });
    next
}

impl<T: Real, const N: usize> Constants<T, N> {
    /// A constant unless the order is chosen at run time, so that the sums are unrolled.
    #[inline(always)]
    pub(super) const fn order(&self) -> usize {
        if N == MAX_ORDER { self.domain.order } else { N }
    }

    /// Why the kernel gave NaN for this point.
    #[cold]
    pub(super) fn refusal(&self, direction: Direction, [east, north]: [T; 2]) -> Error {
        let beyond = Error::BeyondSeries { order: self.order(), limit: self.domain.limit };
        if direction == Direction::Forward {
            let sphere = self.domain.third_flattening == 0.0;
            return angle::check(LatLon { lat: north, lon: east }).err().unwrap_or(if sphere {
                Error::Singular
            } else {
                beyond
            });
        }
        let angle = |axis: usize, value: T| {
            ((value - self.offsets[axis].high) * self.unit_angles[axis].high).to_f64()
        };
        if angle(0, east).abs() <= MAX_ETA && angle(1, north).abs() <= MAX_XI {
            beyond
        } else {
            Error::OffTheMap { easting: east.to_f64(), northing: north.to_f64() }
        }
    }
}

/// In radians: beyond the widest domain, and within the range of the kernel's exponential.
pub(super) const MAX_ETA: f64 = 100.0;
/// In degrees: the equator on the far side.
pub(super) const MAX_XI: f64 = 180.0 + EDGE_SLACK.to_degrees();
