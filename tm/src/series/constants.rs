//! Everything that the kernel needs for one grid, computed once in double-double.

use super::domain::Domain;
use super::meridian;
use super::tables::{Tables, conformal};
use crate::angle::{self, EDGE_SLACK};
use crate::batch::Direction;
use crate::error::attempt;
use crate::{DoubleDouble, Error, Grid, LatLon, Real};

/// Up to this |n|, which includes Mars, the latitude series and the kernel's small-angle polynomials
/// are good to round-off.
const NEAR_SPHERE: f64 = 0.004;

/// A constant as a sum of two numbers, for products that are rounded once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Split<T> {
    pub(crate) high: T,
    pub(crate) low: T,
}

/// The coefficients of one power of w = cos 2ζ in P and Q. The series, signed so that it is added, is
/// sin 2ζ·P(w), and its derivative is a constant plus w·Q(w).
pub(super) type Harmonic<T> = [T; 2];

/// The constants, and the harmonics of each direction with room for `N`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prepared<T, const N: usize> {
    pub(super) constants: Constants<T>,
    harmonics: [[Harmonic<T>; N]; 2],
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Constants<T> {
    /// For each direction P, where the latitude changes by sin 2φ·P(cos 2φ); none on a flat body.
    pub(super) latitude: Option<[[T; conformal::ORDER]; 2]>,
    /// For each direction, the constant of the derivative.
    pub(super) slope_constants: [T; 2],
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

impl<const N: usize> Prepared<DoubleDouble, N> {
    pub(super) const fn new(grid: &Grid<DoubleDouble>, tables: &Tables<N>) -> Result<Self, Error> {
        use DoubleDouble as D;
        let (a, f) = (grid.ellipsoid.radius, grid.ellipsoid.flattening);
        let domain = attempt!(Domain::new(a.high, f.high, tables.order, tables.dropped));
        let n = f.over(D::of(2.0).minus(f));
        let mut harmonics = [[[D::ZERO; 2]; N]; 2];
        let mut slope_constants = [D::ZERO; 2];
        repeat!(series in 0..2 => {
            let (sign, mut sines) = (D::of(if series == 0 { 1.0 } else { -1.0 }), [D::ZERO; N]);
            repeat!(j in 0..tables.order => sines[j] = tables.evaluate(&tables.terms[series][j], n).times(sign));
            let p = in_cosine(sines);
            // The derivative is 2w·P − 2(1 − w²)·P′.
            repeat!(k in 0..N => {
                let above = if k + 2 < N { p[k + 2].times(D::of(2.0 * (k + 2) as f64)) } else { D::ZERO };
                harmonics[series][k] = [p[k], p[k].times(D::of(2.0 * (k + 1) as f64)).minus(above)];
            });
            slope_constants[series] = if N > 1 { p[1].times(D::of(-2.0)) } else { D::ZERO };
        });
        let rectifying = tables.evaluate(&tables.radius, n).plus(D::ONE).over(n.plus(D::ONE));
        let size =
            grid.scale.times(a).over(if grid.south_orientated { grid.unit.negated() } else { grid.unit });
        let (radian, degree) = (size.times(rectifying), size.times(rectifying).times(D::DEGREE));
        let constants = Constants {
            latitude: None,
            slope_constants,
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
        };
        Ok(Self { constants, harmonics })
    }

    pub(super) const fn rounded(&self) -> Prepared<f64, N> {
        const fn split([east, north]: [Split<DoubleDouble>; 2]) -> [Split<f64>; 2] {
            [
                Split { high: east.high.high, low: east.high.low },
                Split { high: north.high.high, low: north.high.low },
            ]
        }
        let mut harmonics = [[[0.0; 2]; N]; 2];
        repeat!(series in 0..2 => repeat!(j in 0..N => {
            let [sine, slope] = self.harmonics[series][j];
            harmonics[series][j] = [sine.high, slope.high];
        }));
        let wide = &self.constants;
        let n = wide.domain.third_flattening;
        let latitude = [
            latitude_polynomial(conformal::geographic_to_conformal(n)),
            latitude_polynomial(conformal::conformal_to_geographic(n)),
        ];
        let constants = Constants {
            latitude: if n.abs() <= NEAR_SPHERE { Some(latitude) } else { None },
            slope_constants: [wide.slope_constants[0].high, wide.slope_constants[1].high],
            e2: wide.e2.high,
            central_meridian: wide.central_meridian.high,
            unit_lengths: split(wide.unit_lengths),
            unit_angles: split(wide.unit_angles),
            offsets: split(wide.offsets),
            scale: wide.scale.high,
            domain: wide.domain,
        };
        Prepared { constants, harmonics }
    }
}

/// Returns P, where Σ cⱼ sin 2jφ = sin 2φ·P(cos 2φ): Clenshaw's recurrence, run on polynomials.
const fn in_cosine<const K: usize>(sines: [DoubleDouble; K]) -> [DoubleDouble; K] {
    let (mut next, mut after) = ([DoubleDouble::ZERO; K], [DoubleDouble::ZERO; K]);
    repeat!(done in 0..K => {
        let mut current = [DoubleDouble::ZERO; K];
        current[0] = sines[K - 1 - done].minus(after[0]);
        repeat!(power in 1..done + 1 => current[power] = next[power - 1].plus(next[power - 1]).minus(after[power]));
        (next, after) = (current, next);
    });
    next
}

const fn latitude_polynomial<const K: usize>(mut terms: [f64; K]) -> [f64; K] {
    let mut wide = [DoubleDouble::ZERO; K];
    repeat!(j in 0..K => wide[j] = DoubleDouble::of(terms[j]));
    wide = in_cosine(wide);
    repeat!(j in 0..K => terms[j] = wide[j].high);
    terms
}

impl<T, const N: usize> Prepared<T, N> {
    #[inline]
    pub(super) fn harmonics(&self, direction: Direction) -> &[Harmonic<T>] {
        &self.harmonics[direction as usize][..self.constants.domain.order]
    }
}

impl<T: Real> Constants<T> {
    /// Why the kernel gave NaN for this point.
    #[cold]
    pub(super) fn refusal(&self, direction: Direction, [east, north]: [T; 2]) -> Error {
        let beyond = Error::BeyondSeries { order: self.domain.order, limit: self.domain.limit };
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
