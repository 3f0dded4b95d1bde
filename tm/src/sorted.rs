//! Sorts the points of a batch between two methods, so that each runs on full registers.

use crate::batch::{BLOCK, Columns};
use crate::simd::dispatch::{VectorLevel, vectorised};
use crate::simd::partition;
use crate::simd::vector::MAX_LANES;
use crate::upcoming::Upcoming;

/// Long enough that the padding costs little. Without `std` the stack may be small.
pub(crate) const CHUNK: usize = if cfg!(feature = "std") { 8 * BLOCK } else { BLOCK };
const ROOM: usize = CHUNK + 2 * MAX_LANES;

/// One group grows from the start of each column, and the other from its end. Each starts on a line of the cache.
#[repr(C, align(64))]
pub(crate) struct Sorted {
    /// Four, end to end.
    room: [f64; 4 * ROOM],
    /// Whether each point is in the first group.
    flags: [bool; CHUNK],
    /// Where the first group ends and the second starts.
    edges: [usize; 2],
    has_factors: bool,
    level: VectorLevel,
    /// The next chunk's inputs, and the room for this one's results.
    upcoming: Option<Upcoming>,
}

#[inline]
fn columns(room: &mut [f64; 4 * ROOM]) -> [&mut [f64]; 4] {
    let mut columns = room.chunks_mut(ROOM);
    core::array::from_fn(|_| columns.next().unwrap_or_default())
}

impl Sorted {
    /// Not inlined, so that other batches do not need its room on the stack.
    #[inline(never)]
    pub(crate) fn lend(level: Option<VectorLevel>, user: impl FnOnce(&mut Self) -> usize) -> usize {
        user(&mut Self {
            flags: [false; CHUNK],
            room: [0.0; 4 * ROOM],
            edges: [0, ROOM],
            has_factors: false,
            level: level.unwrap_or_else(VectorLevel::best),
            upcoming: None,
        })
    }

    /// Takes the inputs of up to a chunk of points.
    #[inline]
    pub(crate) fn sort(&mut self, chunk: &Columns<'_, f64>, is_first: impl Fn([f64; 2]) -> bool) {
        let (flags, [east, north, ..]) = (&mut self.flags[..chunk.len()], columns(&mut self.room));
        let firsts = vectorised(
            #[inline(always)]
            || {
                for (flag, (&x, &y)) in flags.iter_mut().zip(chunk.input(0).iter().zip(chunk.input(1))) {
                    *flag = is_first([x, y]);
                }
                usize::from(flags.iter().map(|&flag| u16::from(flag)).sum::<u16>())
            },
        );
        partition::split(self.level, flags, chunk.input(0), east);
        partition::split(self.level, flags, chunk.input(1), north);
        let seconds = chunk.len() - firsts;
        self.edges = [firsts.next_multiple_of(MAX_LANES), ROOM - seconds.next_multiple_of(MAX_LANES)];
        for column in [east, north] {
            let ends = [column[0], column[ROOM - 1]];
            column[firsts..self.edges[0]].fill(ends[0]);
            column[self.edges[1]..ROOM - seconds].fill(ends[1]);
        }
        self.has_factors = chunk.factors.is_some();
        self.upcoming = chunk.upcoming.or(Some(chunk.memory_from(chunk.len(), 0)));
    }

    /// The first group or the second, padded with copies of one of its points.
    pub(crate) fn group(&mut self, is_first: bool) -> Columns<'_, f64> {
        let range = if is_first { 0..self.edges[0] } else { self.edges[1]..ROOM };
        let [east, north, convergence, scale] =
            columns(&mut self.room).map(|column| &mut column[range.clone()]);
        Columns {
            source: None,
            target: [east, north],
            factors: self.has_factors.then_some([convergence, scale]),
            upcoming: self.upcoming.map(|all| all.after(if is_first { 0 } else { self.edges[0] })),
        }
    }

    /// Has `method` redo, from the inputs in `chunk`, each point whose result is NaN. Returns how many it could not.
    #[cold]
    pub(crate) fn mend(
        &mut self,
        chunk: &Columns<'_, f64>,
        method: impl Fn([f64; 2]) -> Option<[f64; 4]>,
    ) -> usize {
        let mut failed = 0;
        for (index, place) in partition::places(&self.flags[..chunk.len()], [0, ROOM]).enumerate() {
            if self.room[place].is_nan() {
                match method([chunk.input(0)[index], chunk.input(1)[index]]) {
                    Some(found) => columns(&mut self.room)
                        .into_iter()
                        .zip(found)
                        .for_each(|(column, value)| column[place] = value),
                    None => failed += 1,
                }
            }
        }
        failed
    }

    /// Writes the results in the order of the inputs.
    pub(crate) fn restore(&self, chunk: Columns<'_, f64>) {
        let flags = &self.flags[..chunk.len()];
        for (column, found) in
            chunk.target.into_iter().chain(chunk.factors.into_iter().flatten()).zip(self.room.chunks(ROOM))
        {
            partition::merge(self.level, flags, found, column);
        }
    }
}
