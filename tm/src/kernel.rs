//! What a method must provide, and how every layout of a batch is brought to that.
//!
//! The trait is public only in name, which seals [`Projection`](crate::Projection).

use crate::batch::{BLOCK, Columns, Direction, check_length};
use crate::mesh::Mesh;
use crate::{AxisOrder, Error, Factors, Real};

pub trait Kernel<T: Real>: Sync {
    /// The pair, the convergence and the scale. Without `factors`, the last two may be anything.
    fn point(&self, direction: Direction, pair: [T; 2], factors: bool) -> Result<[T; 4], Error>;

    /// Returns how many points failed.
    fn columns(&self, direction: Direction, columns: Columns<'_, T>) -> usize {
        self.one_by_one(direction, columns)
    }

    fn mesh(&self, direction: Direction, mesh: Mesh<'_, T>) -> usize {
        mesh.point_by_point(|columns| self.columns(direction, columns))
    }

    fn one_by_one(&self, direction: Direction, mut columns: Columns<'_, T>) -> usize {
        let mut failed = 0;
        for index in 0..columns.len() {
            let pair = [columns.input(0)[index], columns.input(1)[index]];
            let result = self.point(direction, pair, columns.factors.is_some());
            failed += usize::from(result.is_err());
            columns.set(index, result.unwrap_or_else(|_| [pair[0].lift(f64::NAN); 4]));
        }
        failed
    }

    fn pairs(
        &self,
        direction: Direction,
        pairs: &mut [[T; 2]],
        order: AxisOrder,
        mut factors: Option<&mut [Factors<T>]>,
    ) -> Result<usize, Error> {
        check_length(pairs.len(), factors.as_ref().map_or(pairs.len(), |factors| factors.len()))?;
        let Some(&[filler, _]) = pairs.first() else { return Ok(0) };
        let swapped = |angles: Direction| order == AxisOrder::LatLon && direction == angles;
        let mut buffers = [[filler; BLOCK]; 4];
        let mut failed = 0;
        for (block, pairs) in pairs.chunks_mut(BLOCK).enumerate() {
            let [east, north, convergence, scale] =
                buffers.each_mut().map(|buffer| &mut buffer[..pairs.len()]);
            let (first, second) = if swapped(Direction::Forward) {
                (&mut *north, &mut *east)
            } else {
                (&mut *east, &mut *north)
            };
            for ((pair, first), second) in pairs.iter().zip(first).zip(second) {
                [*first, *second] = *pair;
            }
            let wanted = factors.is_some().then_some([&mut *convergence, &mut *scale]);
            failed += self.columns(
                direction,
                Columns { source: None, target: [east, north], factors: wanted, upcoming: None },
            );
            let (first, second) = if swapped(Direction::Reverse) { (north, east) } else { (east, north) };
            for ((pair, first), second) in pairs.iter_mut().zip(first).zip(second) {
                *pair = [*first, *second];
            }
            let slots = factors.iter_mut().flat_map(|factors| &mut factors[block * BLOCK..]);
            for ((&mut convergence, &mut scale), slot) in convergence.iter_mut().zip(scale).zip(slots) {
                *slot = Factors { convergence, scale };
            }
        }
        Ok(failed)
    }
}
