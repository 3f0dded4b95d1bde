//! Every pair of a row of longitudes or eastings and a column of latitudes or northings.

use crate::batch::{Columns, check_length};
use crate::error::Error;

/// Its results run row by row, with a row for each of `norths`.
pub struct Mesh<'a, T> {
    pub(crate) easts: &'a [T],
    pub(crate) norths: &'a [T],
    pub(crate) target: [&'a mut [T]; 2],
}

impl<'a, T: Copy> Mesh<'a, T> {
    pub(crate) fn new([easts, norths]: [&'a [T]; 2], target: [&'a mut [T]; 2]) -> Result<Self, Error> {
        let count = easts.len().saturating_mul(norths.len());
        target.iter().try_for_each(|column| check_length(count, column.len()))?;
        Ok(Self { easts, norths, target })
    }

    /// The latitude or the northing of each, and the room for its results.
    pub(crate) fn rows(self) -> impl Iterator<Item = (T, [&'a mut [T]; 2])> {
        let [first, second] = self.target.map(|column| column.chunks_mut(self.easts.len().max(1)));
        self.norths.iter().copied().zip(first.zip(second).map(Into::into))
    }

    /// Removes the first `count` rows and returns them.
    pub(crate) fn split_off(&mut self, count: usize) -> Self {
        let front =
            |column: &mut &'a mut [T]| column.split_off_mut(..count * self.easts.len()).unwrap_or_default();
        let target = self.target.each_mut().map(front);
        Self { easts: self.easts, norths: self.norths.split_off(..count).unwrap_or_default(), target }
    }

    /// Hands over a few rows at a time, which stay in the cache from one step to the next.
    #[inline]
    pub(crate) fn in_bands(mut self, mut each: impl FnMut(Self) -> usize) -> usize {
        const POINTS: usize = 2048;
        let (rows, mut failed) = (POINTS.div_ceil(self.easts.len().max(1)), 0);
        while !self.norths.is_empty() {
            failed += each(self.split_off(rows.min(self.norths.len())));
        }
        failed
    }

    /// The same points, borrowed for a shorter time.
    pub(crate) fn reborrow(&mut self) -> Mesh<'_, T> {
        Mesh {
            easts: self.easts,
            norths: self.norths,
            target: self.target.each_mut().map(|column| &mut **column),
        }
    }

    /// What the target holds, as points to be replaced.
    pub(crate) fn into_columns(self) -> Columns<'a, T> {
        Columns { source: None, target: self.target, factors: None, upcoming: None }
    }

    /// Spells out each point for a method that has no use for rows.
    #[inline]
    pub(crate) fn point_by_point(self, method: impl Fn(Columns<'_, T>) -> usize) -> usize {
        let easts = self.easts;
        self.in_bands(|mut band| {
            for (north, [first, second]) in band.reborrow().rows() {
                first.copy_from_slice(easts);
                second.fill(north);
            }
            method(band.into_columns())
        })
    }
}
