use rayon::prelude::*;

use crate::batch::{Columns, Direction, check_length};
use crate::kernel::Kernel;
use crate::mesh::Mesh;
use crate::{AxisOrder, Error, Factors, Projection, Real};

/// Points in one task: enough that handing it to a thread costs little beside the series.
const TASK: usize = 4096;

/// Runs the batches of a projection on `rayon`'s threads. The results are the same, bit for bit.
///
/// ```
/// use tm::{AxisOrder, Ellipsoid, Grid, Parallel, Projection, TransverseMercator};
///
/// let projection = Parallel(TransverseMercator::new(Grid::new(Ellipsoid::WGS84))?);
/// let mut points = vec![[52.0, 1.0]; 100_000];
/// assert_eq!(projection.forward_pairs(&mut points, AxisOrder::LatLon, None)?, 0);
/// # Ok::<(), tm::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Parallel<P>(pub P);

impl<T: Real, P: Projection<T>> Projection<T> for Parallel<P> {}

impl<T: Real, P: Projection<T>> Kernel<T> for Parallel<P> {
    fn point(&self, direction: Direction, pair: [T; 2], factors: bool) -> Result<[T; 4], Error> {
        self.0.point(direction, pair, factors)
    }

    fn columns(&self, direction: Direction, mut columns: Columns<'_, T>) -> usize {
        if columns.len() <= TASK {
            return self.0.columns(direction, columns);
        }
        let front = columns.split_off(columns.len() / 2);
        let (one, other) =
            rayon::join(|| self.columns(direction, front), || self.columns(direction, columns));
        one + other
    }

    fn mesh(&self, direction: Direction, mut mesh: Mesh<'_, T>) -> usize {
        // The points of a mesh take less time each.
        if mesh.norths.len() < 2 || mesh.target[0].len() <= 4 * TASK {
            return self.0.mesh(direction, mesh);
        }
        let front = mesh.split_off(mesh.norths.len() / 2);
        let (one, other) = rayon::join(|| self.mesh(direction, front), || self.mesh(direction, mesh));
        one + other
    }

    fn pairs(
        &self,
        direction: Direction,
        pairs: &mut [[T; 2]],
        order: AxisOrder,
        factors: Option<&mut [Factors<T>]>,
    ) -> Result<usize, Error> {
        let Some(factors) = factors else {
            return pairs.par_chunks_mut(TASK).map(|pairs| self.0.pairs(direction, pairs, order, None)).sum();
        };
        check_length(pairs.len(), factors.len())?;
        let tasks = pairs.par_chunks_mut(TASK).zip(factors.par_chunks_mut(TASK));
        tasks.map(|(pairs, factors)| self.0.pairs(direction, pairs, order, Some(factors))).sum()
    }
}
