use crate::batch::{Columns, Direction, Kernel};
use crate::{Ellipsoid, Error, Exact, Grid, Projection, Series};

/// High enough to cover nine tenths of the Earth, and low enough to cost little in a UTM zone.
const ORDER: usize = 12;
/// In units of the radius: a twentieth of the spacing of doubles, so that the series is used only where
/// its convergence and scale, too, are as good as the exact mapping's.
const ERROR_LIMIT: f64 = 1e-17;

/// The projection of the whole globe: the vector series wherever it is as accurate as the exact
/// mapping, and the exact mapping elsewhere.
///
/// On the Earth, its error is below 5 nm everywhere. The far side and the equator beyond the branch
/// point are as for [`Exact`].
#[derive(Clone, Copy, Debug)]
pub struct TransverseMercator {
    series: Option<Series<ORDER>>,
    exact: Exact,
}

impl TransverseMercator {
    /// The projection for a grid on an oblate ellipsoid or a sphere.
    ///
    /// # Errors
    /// If a parameter is out of range, or the ellipsoid is prolate or has a flattening above 0.99.
    pub fn new(grid: Grid) -> Result<Self, Error> {
        let exact = Exact::new(grid)?;
        // The series reaches a scale near 1/e, and its errors in convergence and scale grow with that.
        let roundness = libm::sqrt(grid.ellipsoid.flattening / Ellipsoid::WGS84.flattening).min(1.0);
        let limit = ERROR_LIMIT * roundness * grid.ellipsoid.radius;
        let series = Series::new(grid).and_then(|series| series.with_error_limit(limit));
        Ok(Self { series: series.ok(), exact })
    }
}

impl Projection for TransverseMercator {}

impl Kernel<f64> for TransverseMercator {
    #[inline]
    fn point(&self, direction: Direction, pair: [f64; 2], factors: bool) -> Result<[f64; 4], Error> {
        match self.series.as_ref().map(|series| series.point(direction, pair, factors)) {
            Some(Ok(result)) => Ok(result),
            _ => self.exact.point(direction, pair, factors),
        }
    }

    #[inline]
    fn columns(&self, direction: Direction, mut columns: Columns<'_, f64>) -> usize {
        let Some(series) = &self.series else { return self.exact.columns(direction, columns) };
        let mut failed = 0;
        columns.in_blocks(|[east, north], mut block| {
            if series.columns(direction, block.reborrow()) == 0 {
                return;
            }
            for index in 0..block.len() {
                if block.target[0][index].is_nan() {
                    match self.exact.point(direction, [east[index], north[index]], block.factors.is_some()) {
                        Ok(result) => block.set(index, result),
                        Err(_) => failed += 1,
                    }
                }
            }
        });
        failed
    }
}
