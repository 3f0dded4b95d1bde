//! Krüger's series, Karney (2011), §2.

mod constants;
mod domain;
#[cfg(feature = "extended")]
mod extended;
mod harmonics;
mod job;
mod kernel;
mod meridian;
mod stages;
mod tables;

pub(crate) use constants::Split;
#[cfg(feature = "extended")]
pub use extended::ExtendedSeries;
pub(crate) use stages::{from_grid, from_meridian, less_turns};

use crate::batch::{Columns, Direction};
use crate::error::{MAX_ORDER, attempt};
use crate::kernel::Kernel;
use crate::{Error, Grid, Projection, VectorLevel};
use constants::Prepared;
use job::Job;
use tables::Tables;

/// The projection by Krüger's series of order `N`, on vector lanes.
///
/// The default order, 8, is within 2.5 nm out to 3900 km from the central meridian on the Earth. The
/// binary holds the coefficients of the orders that it names, or all of them if it calls
/// [`with_order`](Series::with_order).
///
/// A point is refused where a bound on the truncation error passes a limit. That is 1 mm, or ten times
/// the error on the central meridian if that is more, until [`with_error_limit`](Self::with_error_limit)
/// sets another. With η the easting over the radius, the bound is proved where |n|·e^(2|η|) is at most
/// 0.15 for a flattening within ±1/100, which is 8600 km on the Earth, and at most 0.05 for one within
/// ±1/10. Nearer divergence it is an estimate.
///
/// ```
/// use tm::{Ellipsoid, Grid, LatLon, Projection, Series};
///
/// const GRID: Grid = Grid::new(Ellipsoid::WGS84);
/// const SERIES: Series<6> = match Series::new(GRID) {
///     Ok(series) => series,
///     Err(_) => panic!("the grid is not valid"),
/// };
/// let pole = SERIES.forward(LatLon { lat: 90.0, lon: 75.0 })?;
/// assert!((pole.northing - 10_001_965.729_313).abs() < 1e-6);
/// assert!(SERIES.forward(LatLon { lat: 1.0, lon: 86.0 }).is_err());
/// # Ok::<(), tm::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Series<const N: usize = 8> {
    prepared: Prepared<f64, N>,
    level: Option<VectorLevel>,
}

impl<const N: usize> Series<N> {
    /// The series for a grid. `N` outside 1 to [`MAX_ORDER`] does not compile.
    ///
    /// # Errors
    /// If a parameter is out of range, or the body is so flat that the series diverges everywhere.
    pub const fn new(grid: Grid) -> Result<Self, Error> {
        const { assert!(N >= 1 && N <= MAX_ORDER, "the order of a series is 1 to 30") };
        Self::from_tables(grid, const { &Tables::truncated(N) })
    }

    const fn from_tables(grid: Grid, tables: &Tables<N>) -> Result<Self, Error> {
        attempt!(grid.check());
        Ok(Self {
            prepared: attempt!(Prepared::new(&grid.to_double_double(), tables)).rounded(),
            level: None,
        })
    }

    /// Moves the edge of the domain to where the bound on the truncation error is `metres`. With
    /// infinity, that is where the series stops converging.
    ///
    /// # Errors
    /// If the error on the central meridian is already above the limit.
    pub const fn with_error_limit(mut self, metres: f64) -> Result<Self, Error> {
        self.prepared.constants.domain = attempt!(self.prepared.constants.domain.with_limit(metres));
        Ok(self)
    }

    /// Uses these vector instructions in place of the best that the processor has.
    #[must_use]
    pub const fn with_vector_level(self, level: VectorLevel) -> Self {
        Self { level: Some(level), ..self }
    }

    /// The highest power of the third flattening that is kept.
    pub const fn order(&self) -> usize {
        self.prepared.constants.domain.order
    }

    /// The bound on the truncation error at the edge of the domain, in metres.
    pub const fn error_limit(&self) -> f64 {
        self.prepared.constants.domain.limit
    }

    /// The central meridian within ±180°, and the northing of the equator.
    pub(crate) const fn origin(&self) -> (f64, Split<f64>) {
        (self.prepared.constants.central_meridian, self.prepared.constants.offsets[1])
    }

    /// The grid's units in a degree of the rectifying latitude, and the reciprocal.
    pub(crate) const fn meridian_degree(&self) -> [Split<f64>; 2] {
        [self.prepared.constants.unit_lengths[1], self.prepared.constants.unit_angles[1]]
    }

    #[inline]
    fn job(&self, direction: Direction) -> Job<'_> {
        Job {
            constants: &self.prepared.constants,
            harmonics: self.prepared.harmonics(direction),
            level: self.level,
        }
    }
}

impl Series<MAX_ORDER> {
    /// The series of an order that is chosen at run time.
    ///
    /// # Errors
    /// If the order is outside 1 to [`MAX_ORDER`], and as [`Series::new`].
    #[inline]
    pub const fn with_order(grid: Grid, order: usize) -> Result<Self, Error> {
        Self::from_tables(grid, &attempt!(Tables::of_order(order)))
    }
}

impl<const N: usize> Projection for Series<N> {}

impl<const N: usize> Kernel<f64> for Series<N> {
    #[inline]
    fn point(&self, direction: Direction, pair: [f64; 2], factors: bool) -> Result<[f64; 4], Error> {
        let result = self.job(direction).point(direction, pair[0], pair[1], factors);
        if result[0].is_nan() { Err(self.prepared.constants.refusal(direction, pair)) } else { Ok(result) }
    }

    fn columns(&self, direction: Direction, columns: Columns<'_, f64>) -> usize {
        self.job(direction).columns(direction, columns)
    }
}
