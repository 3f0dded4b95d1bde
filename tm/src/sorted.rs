//! Sorts the points of a batch between two methods, so that each runs on full registers.

use crate::batch::{BLOCK, Columns};
use crate::simd::vector::MAX_LANES;

/// Long enough that the padding costs little. Without `std` the stack may be small.
pub(crate) const CHUNK: usize = if cfg!(feature = "std") { 8 * BLOCK } else { BLOCK };
const ROOM: usize = CHUNK + 2 * MAX_LANES;

/// One group grows from the start of each column, and the other from its end.
pub(crate) struct Sorted {
    places: [u16; CHUNK],
    columns: [[f64; ROOM]; 4],
    /// Where the first group ends and the second starts.
    edges: [usize; 2],
    has_factors: bool,
}

impl Sorted {
    /// Not inlined, so that other batches do not need its room on the stack.
    #[inline(never)]
    pub(crate) fn lend(user: impl FnOnce(&mut Self) -> usize) -> usize {
        user(&mut Self {
            places: [0; CHUNK],
            columns: [[0.0; ROOM]; 4],
            edges: [0, ROOM],
            has_factors: false,
        })
    }

    /// Takes the inputs of up to a chunk of points.
    #[inline]
    pub(crate) fn sort(&mut self, chunk: &Columns<'_, f64>, is_first: impl Fn([f64; 2]) -> bool) {
        let (pairs, [east, north, ..]) = (chunk.input(0).iter().zip(chunk.input(1)), &mut self.columns);
        let (mut firsts, mut last) = (0, ROOM - 1);
        for (place, (&x, &y)) in self.places.iter_mut().zip(pairs) {
            let is_first = is_first([x, y]);
            let at = core::hint::select_unpredictable(is_first, firsts, last);
            (firsts, last) = (firsts + usize::from(is_first), last - usize::from(!is_first));
            (east[at], north[at], *place) = (x, y, at as u16);
        }
        let seconds = chunk.len() - firsts;
        self.edges = [firsts.next_multiple_of(MAX_LANES), ROOM - seconds.next_multiple_of(MAX_LANES)];
        for column in [east, north] {
            let ends = [column[0], column[ROOM - 1]];
            column[firsts..self.edges[0]].fill(ends[0]);
            column[self.edges[1]..ROOM - seconds].fill(ends[1]);
        }
        self.has_factors = chunk.factors.is_some();
    }

    /// The first group or the second, padded with copies of one of its points.
    pub(crate) fn group(&mut self, is_first: bool) -> Columns<'_, f64> {
        let range = if is_first { 0..self.edges[0] } else { self.edges[1]..ROOM };
        let [east, north, convergence, scale] =
            self.columns.each_mut().map(|column| &mut column[range.clone()]);
        Columns {
            source: None,
            target: [east, north],
            factors: self.has_factors.then_some([convergence, scale]),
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
        for (index, &place) in self.places[..chunk.len()].iter().enumerate() {
            if self.columns[0][usize::from(place)].is_nan() {
                match method([chunk.input(0)[index], chunk.input(1)[index]]) {
                    Some(found) => self
                        .columns
                        .iter_mut()
                        .zip(found)
                        .for_each(|(column, value)| column[usize::from(place)] = value),
                    None => failed += 1,
                }
            }
        }
        failed
    }

    /// Writes the results in the order of the inputs.
    pub(crate) fn restore(&self, chunk: Columns<'_, f64>) {
        for ([first, second], found) in
            [chunk.target].into_iter().chain(chunk.factors).zip(self.columns.as_chunks::<2>().0)
        {
            for ((first, second), &place) in first.iter_mut().zip(second).zip(&self.places) {
                (*first, *second) = (found[0][usize::from(place)], found[1][usize::from(place)]);
            }
        }
    }
}
