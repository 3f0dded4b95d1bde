use crate::batch::{Columns, Direction, Leftovers};
use crate::kernel::Kernel;
use crate::mesh::Mesh;
use crate::near::Near;
use crate::simd::dispatch::VectorLevel;
use crate::sorted::{CHUNK, Sorted};
use crate::{Ellipsoid, Error, Exact, Grid, Projection, Series};

/// High enough to cover nine tenths of the Earth, and low enough to cost little in a UTM zone.
const ORDER: usize = 12;
/// In units of the radius: a twentieth of the spacing of doubles, so that the series is used only where
/// its convergence and scale, too, are as good as the exact mapping's.
const ERROR_LIMIT: f64 = 1e-17;

/// The projection of the whole globe, by the quickest method that is as accurate as the exact mapping.
///
/// Within 3.5° of the central meridian, and for a flattening from 0 to 1/286, that is a pair of polynomials. Farther
/// out it is the vector series, and beyond that the exact mapping.
///
/// On the Earth, its error is below 5 nm everywhere. The far side and the equator beyond the branch
/// point are as for [`Exact`].
#[derive(Clone, Copy, Debug)]
pub struct TransverseMercator {
    near: Option<Near>,
    series: Option<Series<ORDER>>,
    level: Option<VectorLevel>,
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
        let near = series.as_ref().ok().and_then(|series| Near::new(&grid, series));
        Ok(Self { near, series: series.ok(), level: None, exact })
    }

    /// Uses these vector instructions in place of the best that the processor has.
    #[must_use]
    pub fn with_vector_level(self, level: VectorLevel) -> Self {
        Self { series: self.series.map(|series| series.with_vector_level(level)), level: Some(level), ..self }
    }
}

impl Projection for TransverseMercator {}

impl TransverseMercator {
    fn far_point(&self, direction: Direction, pair: [f64; 2], factors: bool) -> Result<[f64; 4], Error> {
        match self.series.as_ref().map(|series| series.point(direction, pair, factors)) {
            Some(Ok(result)) => Ok(result),
            _ => self.exact.point(direction, pair, factors),
        }
    }

    /// A chunk whose points are all near, or with `None` all far, as far as is known.
    fn alike(
        &self,
        direction: Direction,
        near: Option<&Near>,
        series: &Series<ORDER>,
        mut chunk: Columns<'_, f64>,
    ) -> usize {
        let run =
            |near: &Near, some: Columns<'_, f64>| near.columns(self.level, direction, near.origin, some);
        // Inputs that stand apart are still there if some point turns out to be far.
        let left_of_all =
            if chunk.source.is_some() { near.map(|near| run(near, chunk.reborrow())) } else { None };
        if left_of_all == Some(0) {
            return 0;
        }
        let mut failed = 0;
        chunk.in_blocks(|inputs, mut block| {
            let left = match left_of_all.or_else(|| near.map(|near| run(near, block.reborrow()))) {
                Some(0) => 0,
                Some(_) => Leftovers::new().redo(inputs, &mut block, |_, far| series.columns(direction, far)),
                None => series.columns(direction, block.reborrow()),
            };
            failed += if left == 0 { 0 } else { self.finish(direction, inputs, block) };
        });
        failed
    }

    fn mixed(
        &self,
        direction: Direction,
        near: &Near,
        series: &Series<ORDER>,
        sorted: &mut Sorted,
        chunk: Columns<'_, f64>,
    ) -> usize {
        match direction {
            Direction::Forward => sorted.sort(&chunk, |pair| near.likely_reaches(Direction::Forward, pair)),
            Direction::Reverse => sorted.sort(&chunk, |pair| near.likely_reaches(Direction::Reverse, pair)),
        }
        let left = near.columns(self.level, direction, near.origin, sorted.group(true))
            + series.columns(direction, sorted.group(false));
        let redo = |pair| self.far_point(direction, pair, chunk.factors.is_some()).ok();
        let failed = if left == 0 { 0 } else { sorted.mend(&chunk, redo) };
        sorted.restore(chunk);
        failed
    }

    fn chunks(
        &self,
        direction: Direction,
        near: &Near,
        series: &Series<ORDER>,
        mut room: Option<&mut Sorted>,
        mut columns: Columns<'_, f64>,
    ) -> usize {
        /// If this many points of a chunk are all near, it is quicker to redo any that are not than to sort them.
        const SAMPLE: usize = 12;

        let mut failed = 0;
        while columns.len() > 0 {
            let count = columns.len().min(CHUNK);
            let [east, north] = [0, 1].map(|column| &columns.input(column)[..count]);
            let mut sample = (0..count).step_by(count.div_ceil(SAMPLE)).map(|at| [east[at], north[at]]);
            let has_near =
                |some: &[f64]| some.iter().fold(false, |any, &east| any | near.may_reach(direction, east));
            failed += if sample.all(|pair| near.likely_reaches(direction, pair)) {
                self.alike(direction, Some(near), series, columns.split_off(count))
            } else if !east.chunks(32).any(has_near) {
                self.alike(direction, None, series, columns.split_off(count))
            } else if let Some(sorted) = &mut room {
                self.mixed(direction, near, series, sorted, columns.split_off(count))
            } else {
                return failed
                    + Sorted::lend(self.level, |sorted| {
                        self.chunks(direction, near, series, Some(sorted), columns)
                    });
            };
        }
        failed
    }

    /// By the exact mapping, for the points of a block that have no result yet.
    #[cold]
    fn finish(&self, direction: Direction, [east, north]: [&[f64]; 2], mut block: Columns<'_, f64>) -> usize {
        let mut failed = 0;
        for index in 0..block.len() {
            if block.target[0][index].is_nan() {
                match self.exact.point(direction, [east[index], north[index]], block.factors.is_some()) {
                    Ok(result) => block.set(index, result),
                    Err(_) => failed += 1,
                }
            }
        }
        failed
    }
}

impl Kernel<f64> for TransverseMercator {
    #[inline]
    fn point(&self, direction: Direction, pair: [f64; 2], factors: bool) -> Result<[f64; 4], Error> {
        let near = self.near.as_ref().filter(|near| near.may_reach(direction, pair[0]));
        match near.map(|near| near.point(self.level, direction, near.origin, pair, factors)) {
            Some(found) if !found[0].is_nan() => Ok(found),
            _ => self.far_point(direction, pair, factors),
        }
    }

    fn columns(&self, direction: Direction, columns: Columns<'_, f64>) -> usize {
        /// Below this, padding a batch to whole registers costs more than it saves.
        const FEW: usize = 3;
        let series = match &self.series {
            Some(series) if columns.len() > FEW => series,
            _ => return self.one_by_one(direction, columns),
        };
        match &self.near {
            Some(near) => self.chunks(direction, near, series, None, columns),
            None => self.alike(direction, None, series, columns),
        }
    }

    #[inline]
    fn mesh(&self, direction: Direction, mesh: Mesh<'_, f64>) -> usize {
        let general = |columns: Columns<'_, f64>| self.columns(direction, columns);
        match &self.near {
            Some(near) => near.mesh(self.level, direction, near.origin, mesh, general),
            None => mesh.point_by_point(general),
        }
    }
}
