//! The runtime behind [`fit!`](crate::fit).

use core::marker::PhantomData;

use crate::batch::{BLOCK, Columns, Direction};
use crate::kernel::Kernel;
use crate::simd::dispatch::{self, Mapping};
use crate::simd::lanes::Lanes;
use crate::simd::registers::Register;
use crate::simd::vector::Vector;
use crate::{Ellipsoid, Error, Exact, Grid, GridPoint, LatLon, Projection, Series, VectorLevel, angle};

/// What the macro generates. A pair is `[east, north]`, and is NaN outside the region.
pub trait Fitted: Sync + 'static {
    /// The grid that was fitted.
    const GRID: Grid;
    /// Whether `factors` is defined.
    const HAS_FACTORS: bool;
    /// Whether the forward takes latitudes and longitudes on the grid's own datum.
    const IS_ON_OWN_DATUM: bool;
    /// To the grid.
    fn forward<L: Lanes>(pair: [L; 2]) -> [L; 2];
    /// From the grid.
    fn reverse<L: Lanes>(pair: [L; 2]) -> [L; 2];
    /// The convergence and the scale, at an input of the forward.
    fn factors<L: Lanes>(pair: [L; 2]) -> [L; 2] {
        pair
    }
}

/// The projection that [`fit!`](crate::fit) makes: polynomials for one region, on vector lanes.
///
/// Outside the region a point is refused with [`Error::OutsideRegion`]. Unless they were fitted too,
/// convergence and scale come from the series, and asking for them costs what a [`Series`] does.
#[derive(Clone, Copy, Debug)]
pub struct Fit<P> {
    polynomials: PhantomData<P>,
    level: Option<VectorLevel>,
}

/// For the macro.
pub const fn fit<P>() -> Fit<P> {
    Fit { polynomials: PhantomData, level: None }
}

/// For the macro, which has checked the parameters.
pub const fn ellipsoid(radius: f64, flattening: f64) -> Ellipsoid {
    Ellipsoid { radius, flattening }
}

impl<P: Fitted> Fit<P> {
    /// The series refuses points where its error passes a micrometre, and the exact mapping takes those.
    const SERIES: Result<Series, Error> = match Series::new(P::GRID) {
        Ok(series) => series.with_error_limit(1e-6),
        Err(error) => Err(error),
    };

    /// Uses these vector instructions in place of the best that the processor has.
    #[must_use]
    pub const fn with_vector_level(self, level: VectorLevel) -> Self {
        Self { level: Some(level), ..self }
    }

    /// The grid that was fitted, for another method to take points outside the region.
    pub const fn grid(&self) -> Grid {
        P::GRID
    }

    fn series() -> Option<&'static Series> {
        const { &Self::SERIES }.as_ref().ok()
    }
}

/// Convergence and scale where the usual series has none.
#[cold]
fn far_factors(grid: Grid, direction: Direction, pair: [f64; 2]) -> Result<[f64; 4], Error> {
    match Exact::new(grid) {
        Ok(exact) => exact.point(direction, pair, true),
        Err(_) => Series::<20>::new(grid)?.point(direction, pair, true),
    }
}

#[cold]
fn refusal(direction: Direction, [east, north]: [f64; 2]) -> Error {
    let invalid = if direction == Direction::Forward {
        angle::check(LatLon { lat: north, lon: east }).err()
    } else {
        None
    };
    invalid.unwrap_or(Error::OutsideRegion)
}

impl<P: Fitted> Mapping for Fit<P> {
    const HAS_FACTORS: bool = P::HAS_FACTORS;

    #[cfg_attr(optimised, inline(always))]
    fn run<R: Register, const FORWARD: bool>(
        &self,
        _: usize,
        pair: [Vector<R>; 2],
        factors: bool,
    ) -> [Vector<R>; 4] {
        let [east, north] = if FORWARD { P::forward(pair) } else { P::reverse(pair) };
        if !(P::HAS_FACTORS && factors) {
            return [east, north, east, east];
        }
        let [convergence, scale] = P::factors(if FORWARD { pair } else { [east, north] });
        // The two directions differ at the very edge. A point has all four results, or none.
        let valid = scale.at_most(scale);
        [east.or_nan(valid), north.or_nan(valid), convergence, scale]
    }
}

impl<P: Fitted> Projection for Fit<P> {}

impl<P: Fitted> Kernel<f64> for Fit<P> {
    #[inline]
    fn point(&self, direction: Direction, pair: [f64; 2], factors: bool) -> Result<[f64; 4], Error> {
        let found @ [east, north, ..] =
            dispatch::point(self, self.level, direction, pair[0], pair[1], P::HAS_FACTORS && factors);
        if east.is_nan() {
            return Err(refusal(direction, pair));
        }
        if P::HAS_FACTORS || !factors {
            return Ok(found);
        }
        // After a datum shift, only the position on the grid tells where the point is on the grid's own datum.
        let (direction, pair) = match direction {
            Direction::Forward if !P::IS_ON_OWN_DATUM => (Direction::Reverse, [east, north]),
            _ => (direction, pair),
        };
        let by_series = Self::series().and_then(|series| series.point(direction, pair, true).ok());
        let [.., convergence, scale] = by_series.map_or_else(|| far_factors(P::GRID, direction, pair), Ok)?;
        Ok([east, north, convergence, scale])
    }

    fn columns(&self, direction: Direction, mut columns: Columns<'_, f64>) -> usize {
        if P::HAS_FACTORS || columns.factors.is_none() {
            return dispatch::columns(self, self.level, direction, columns);
        } else if !P::IS_ON_OWN_DATUM {
            return self.one_by_one(direction, columns);
        }
        let mut failed = 0;
        columns.in_blocks(|[east, north], mut block| {
            let mut unused = [[0.0; BLOCK]; 2];
            let (source, target) =
                (Some([east, north]), unused.each_mut().map(|column| &mut column[..east.len()]));
            let factors = block.reborrow().factors;
            let has_factors = Self::series().is_some_and(|series| {
                series.columns(direction, Columns { source, target, factors, upcoming: None }) == 0
            });
            let outside =
                dispatch::columns(self, self.level, direction, Columns { factors: None, ..block.reborrow() });
            let to_redo = if !has_factors || outside > 0 { east.len() } else { 0 };
            for index in 0..to_redo {
                let result = self.point(direction, [east[index], north[index]], true);
                failed += usize::from(result.is_err());
                block.set(index, result.unwrap_or([f64::NAN; 4]));
            }
        });
        failed
    }
}

/// What [`fit!`](crate::fit) makes with `from` another grid or Web Mercator: polynomials from eastings and northings
/// to eastings and northings.
///
/// On each grid, it takes the box round its region, and refuses other points with [`Error::OutsideRegion`]. A batch
/// call returns how many points failed, and each of those becomes NaN.
#[derive(Clone, Copy, Debug)]
pub struct GridFit<P>(Fit<P>);

/// For the macro.
pub const fn grid_fit<P>() -> GridFit<P> {
    GridFit(fit())
}

impl<P: Fitted> GridFit<P> {
    /// Uses these vector instructions in place of the best that the processor has.
    #[must_use]
    pub const fn with_vector_level(self, level: VectorLevel) -> Self {
        Self(self.0.with_vector_level(level))
    }

    #[inline]
    fn point(
        &self,
        direction: Direction,
        point: GridPoint,
        factors: bool,
    ) -> Result<(GridPoint, crate::Factors), Error> {
        let found = self.0.point(direction, [point.easting, point.northing], factors);
        let [easting, northing, convergence, scale] = found.map_err(|_| Error::OutsideRegion)?;
        Ok((GridPoint { easting, northing }, crate::Factors { convergence, scale }))
    }

    /// From the grid of `from` to that of `crs`.
    ///
    /// # Errors
    /// Outside the region.
    #[inline]
    pub fn forward(&self, point: GridPoint) -> Result<GridPoint, Error> {
        Ok(self.point(Direction::Forward, point, false)?.0)
    }

    /// The same, with the convergence and the scale of the grid of `crs`.
    ///
    /// # Errors
    /// Outside the region.
    pub fn forward_with_factors(&self, point: GridPoint) -> Result<(GridPoint, crate::Factors), Error> {
        self.point(Direction::Forward, point, true)
    }

    /// From the grid of `crs` to that of `from`.
    ///
    /// # Errors
    /// Outside the region.
    #[inline]
    pub fn reverse(&self, point: GridPoint) -> Result<GridPoint, Error> {
        Ok(self.point(Direction::Reverse, point, false)?.0)
    }

    fn slices(
        &self,
        direction: Direction,
        from: GridPoint<&[f64]>,
        to: GridPoint<&mut [f64]>,
    ) -> Result<usize, Error> {
        let columns = Columns::new(Some([from.easting, from.northing]), [to.easting, to.northing], None)?;
        Ok(dispatch::columns(&self.0, self.0.level, direction, columns))
    }

    /// [`forward`](Self::forward), from separate slices into others.
    ///
    /// # Errors
    /// [`Error::Lengths`] unless all slices are equally long. Nothing is written then.
    pub fn forward_slices(&self, from: GridPoint<&[f64]>, to: GridPoint<&mut [f64]>) -> Result<usize, Error> {
        self.slices(Direction::Forward, from, to)
    }

    /// The reverse of [`forward_slices`](Self::forward_slices).
    ///
    /// # Errors
    /// As [`forward_slices`](Self::forward_slices).
    pub fn reverse_slices(&self, from: GridPoint<&[f64]>, to: GridPoint<&mut [f64]>) -> Result<usize, Error> {
        self.slices(Direction::Reverse, from, to)
    }
}
