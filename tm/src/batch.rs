//! The columns of a batch.
//!
//! The items are public only in name. A pair is always `[east, north]`: longitude before latitude, easting before
//! northing.

use crate::upcoming::Upcoming;
use crate::{Error, Factors};

/// Points in a buffer on the stack. It is a multiple of every vector width.
pub(crate) const BLOCK: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Reverse,
}

/// Slices of one length.
pub struct Columns<'a, T> {
    /// Where the points are, if not in `target`.
    pub(crate) source: Option<[&'a [T]; 2]>,
    pub(crate) target: [&'a mut [T]; 2],
    /// Convergence and scale.
    pub(crate) factors: Option<[&'a mut [T]; 2]>,
    pub(crate) upcoming: Option<Upcoming>,
}

pub(crate) fn check_length(expected: usize, found: usize) -> Result<(), Error> {
    if found == expected { Ok(()) } else { Err(Error::Lengths(expected, found)) }
}

impl<'a, T: Copy> Columns<'a, T> {
    pub(crate) fn new(
        source: Option<[&'a [T]; 2]>,
        target: [&'a mut [T]; 2],
        factors: Option<Factors<&'a mut [T]>>,
    ) -> Result<Self, Error> {
        let factors = factors.map(|factors| [factors.convergence, factors.scale]);
        let outputs = target.iter().chain(factors.iter().flatten()).map(|column| column.len());
        for length in source.iter().flatten().map(|column| column.len()).chain(outputs) {
            check_length(target[0].len(), length)?;
        }
        Ok(Self { source, target, factors, upcoming: None })
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.target[0].len()
    }

    #[inline(always)]
    pub(crate) fn input(&self, column: usize) -> &[T] {
        match self.source {
            Some(source) => source[column],
            None => self.target[column],
        }
    }

    pub(crate) fn set(&mut self, index: usize, [east, north, convergence, scale]: [T; 4]) {
        (self.target[0][index], self.target[1][index]) = (east, north);
        if let Some(factors) = &mut self.factors {
            (factors[0][index], factors[1][index]) = (convergence, scale);
        }
    }

    /// The same points, borrowed for a shorter time.
    pub(crate) fn reborrow(&mut self) -> Columns<'_, T> {
        let target = self.target.each_mut().map(|column| &mut **column);
        let factors = self.factors.as_mut().map(|factors| factors.each_mut().map(|column| &mut **column));
        Columns { source: self.source, target, factors, upcoming: self.upcoming }
    }

    /// Removes the first `count` points and returns them.
    pub(crate) fn split_off(&mut self, count: usize) -> Self {
        let front = |column: &mut &'a mut [T]| column.split_off_mut(..count).unwrap_or_default();
        let shared_front = |column: &mut &'a [T]| column.split_off(..count).unwrap_or_default();
        let upcoming = self.upcoming;
        self.upcoming = upcoming.map(|upcoming| upcoming.after(count));
        Self {
            upcoming,
            source: self.source.as_mut().map(|source| source.each_mut().map(shared_front)),
            target: self.target.each_mut().map(front),
            factors: self.factors.as_mut().map(|factors| factors.each_mut().map(front)),
        }
    }
}

/// Room for those points of a block that a quicker method has left.
pub(crate) struct Leftovers {
    places: [u8; BLOCK],
    columns: [[f64; BLOCK]; 4],
}

impl Leftovers {
    pub(crate) fn new() -> Self {
        Self { places: [0; BLOCK], columns: [[0.0; BLOCK]; 4] }
    }

    /// Has `method` redo, side by side, the points of a block whose results are NaN. It gets their places too.
    #[inline]
    pub(crate) fn redo(
        &mut self,
        inputs: [&[f64]; 2],
        block: &mut Columns<'_, f64>,
        method: impl FnOnce(&[u8], Columns<'_, f64>) -> usize,
    ) -> usize {
        let mut count = 0;
        // Without a branch, which would be mispredicted for every other point.
        for (index, result) in block.target[0].iter().enumerate() {
            self.places[count % BLOCK] = index as u8;
            count += usize::from(result.is_nan());
        }
        let (places, [east, north, convergence, scale]) =
            (&self.places[..count], self.columns.each_mut().map(|column| &mut column[..count]));
        for ((&place, east), north) in places.iter().zip(&mut *east).zip(&mut *north) {
            [*east, *north] = inputs.map(|column| column[usize::from(place)]);
        }
        let factors = block.factors.is_some().then_some([&mut *convergence, &mut *scale]);
        let failed = method(places, Columns { source: None, target: [east, north], factors, upcoming: None });
        let outputs = block.target.iter_mut().chain(block.factors.iter_mut().flatten());
        for (output, found) in outputs.zip(&self.columns) {
            places.iter().zip(found).for_each(|(&place, value)| output[usize::from(place)] = *value);
        }
        failed
    }
}

impl Columns<'_, f64> {
    /// The inputs and the results from these places on, which may be past the end.
    #[inline]
    pub(crate) fn memory_from(&self, input: usize, result: usize) -> Upcoming {
        let at = |column: &[f64], place: usize| column.as_ptr().wrapping_add(place);
        let [east, north] = [at(self.input(0), input), at(self.input(1), input)];
        Upcoming::new([east, north, at(self.target[0], result), at(self.target[1], result)])
    }

    /// Hands over a block at a time, beside inputs that outlast what is written to it.
    #[inline]
    pub(crate) fn in_blocks(&mut self, mut each: impl FnMut([&[f64]; 2], Columns<'_, f64>)) {
        let mut saved = [[0.0; BLOCK]; 2];
        while self.len() > 0 {
            let block = self.split_off(self.len().min(BLOCK));
            let count = block.len();
            if block.source.is_none() {
                saved
                    .iter_mut()
                    .zip(&block.target)
                    .for_each(|(saved, given)| saved[..count].copy_from_slice(given));
            }
            each(block.source.unwrap_or([&saved[0][..count], &saved[1][..count]]), block);
        }
    }
}
