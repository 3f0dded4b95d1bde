//! Chooses the vector instructions, outside the loop, and feeds a kernel.

use core::fmt;

use super::registers::{LEVELS, Level, PointTask, Register, Task};
use super::vector::{MAX_LANES, Vector};
use crate::batch::{Columns, Direction};

/// A set of vector instructions that this processor has. It displays as its name, such as `AVX2`.
///
/// Levels with fused multiply-add (AVX-512, AVX2, NEON) all give the same bits. The portable level
/// differs from them by round-off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VectorLevel(pub(super) Level);

impl VectorLevel {
    /// The level that is used unless another is set. Without `std`, the one that the build targets.
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self(LEVELS[0]))
    }

    /// Every level that this processor has, the best first.
    pub fn available() -> impl Iterator<Item = Self> {
        LEVELS.into_iter().filter(|level| level.is_available()).map(Self)
    }
}

impl fmt::Display for VectorLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0.name())
    }
}

/// A projection that is written over vector lanes.
pub(crate) trait Mapping {
    /// Whether it can give convergence and scale. If not, it is never asked to.
    const HAS_FACTORS: bool = true;
    /// Whether one point without factors gets a copy of its own. A branch in the middle spills the coefficients.
    const IS_SHORT: bool = false;

    /// The pair, the convergence and the scale. `start` is the index of the first lane in a batch.
    fn run<R: Register, const FORWARD: bool>(
        &self,
        start: usize,
        pair: [Vector<R>; 2],
        factors: bool,
    ) -> [Vector<R>; 4];
}

/// The pair, and with `factors` the convergence and the scale.
#[inline]
pub(crate) fn point<M: Mapping>(
    job: &M,
    level: Option<VectorLevel>,
    direction: Direction,
    east: f64,
    north: f64,
    factors: bool,
) -> [f64; 4] {
    let mut found = [0.0; 2];
    let factors = factors.then_some(&mut found);
    let (east, north) = match direction {
        Direction::Forward => narrow(level, OnePoint::<M, true> { job, factors }, east, north),
        Direction::Reverse => narrow(level, OnePoint::<M, false> { job, factors }, east, north),
    };
    [east, north, found[0], found[1]]
}

/// Runs a task on one point, with the rounding that batches have at this level.
#[inline]
pub(crate) fn narrow(level: Option<VectorLevel>, task: impl PointTask, east: f64, north: f64) -> (f64, f64) {
    level.map_or(LEVELS[0], |level| level.0).run_narrow(task, east, north)
}

/// Compiles plain loops for the widest registers that the processor has. `work` and all that it calls must be inlined.
#[inline]
pub fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    struct Plain<F>(F);
    impl<T, F: FnOnce() -> T> Task for Plain<F> {
        type Output = T;

        #[cfg_attr(optimised, inline(always))]
        fn run<R: Register>(self, _: R) -> T {
            self.0()
        }
    }
    VectorLevel::best().0.run_wide(Plain(work))
}

/// Returns how many points failed.
#[inline]
pub(crate) fn columns<M: Mapping>(
    job: &M,
    level: Option<VectorLevel>,
    direction: Direction,
    columns: Columns<'_, f64>,
) -> usize {
    match direction {
        Direction::Forward => one_way::<M, true>(job, level, columns),
        Direction::Reverse => one_way::<M, false>(job, level, columns),
    }
}

/// As [`columns`], and only this direction is compiled.
#[inline]
pub(crate) fn one_way<M: Mapping, const FORWARD: bool>(
    job: &M,
    level: Option<VectorLevel>,
    columns: Columns<'_, f64>,
) -> usize {
    level.unwrap_or_else(VectorLevel::best).0.run_wide(AllPoints::<M, FORWARD>(job, columns))
}

/// Runs in a register rather than on a plain `f64`, whose selections would become branches.
struct OnePoint<'a, M, const FORWARD: bool> {
    job: &'a M,
    factors: Option<&'a mut [f64; 2]>,
}

impl<M: Mapping, const FORWARD: bool> PointTask for OnePoint<'_, M, FORWARD> {
    #[cfg_attr(optimised, inline(always))]
    fn run<R: Register>(self, seed: R, east: f64, north: f64) -> (f64, f64) {
        let pair = [Vector(seed.splat(east)), Vector(seed.splat(north))];
        if M::IS_SHORT && self.factors.is_none() {
            let [east, north, ..] = self.job.run::<R, FORWARD>(0, pair, false);
            return (east.lanes()[0], north.lanes()[0]);
        }
        let [east, north, convergence, scale] = self.job.run::<R, FORWARD>(0, pair, self.factors.is_some());
        if M::HAS_FACTORS
            && let Some(factors) = self.factors
        {
            *factors = [convergence.lanes()[0], scale.lanes()[0]];
        }
        (east.lanes()[0], north.lanes()[0])
    }
}

struct AllPoints<'a, 'b, M, const FORWARD: bool>(&'a M, Columns<'b, f64>);

impl<M: Mapping, const FORWARD: bool> Task for AllPoints<'_, '_, M, FORWARD> {
    type Output = usize;

    #[cfg_attr(optimised, inline(always))]
    fn run<R: Register>(self, seed: R) -> usize {
        let Self(job, mut columns) = self;
        let length = columns.len();
        let (mut start, mut failed) = (0, 0);
        while start < length {
            // A ragged tail is padded, so that it goes through the same instructions.
            let whole = length - start >= R::LANES;
            let tail;
            let [east, north] = if whole {
                [&columns.input(0)[start..], &columns.input(1)[start..]]
            } else {
                tail = padded_tail(&columns, start);
                [&tail[0][..], &tail[1][..]]
            };
            if let Some(upcoming) = &columns.upcoming {
                upcoming.fetch(start, R::LANES);
            }
            let pair = [Vector(seed.load(east)), Vector(seed.load(north))];
            let [east, north, convergence, scale] =
                job.run::<R, FORWARD>(start, pair, columns.factors.is_some());
            if whole {
                // One test of all the lanes is quicker than counting them.
                let is_number = east.0.at_most(east.0);
                if !R::surely(is_number) {
                    failed += R::LANES - R::count(is_number);
                }
                east.0.store(&mut columns.target[0][start..]);
                north.0.store(&mut columns.target[1][start..]);
                if M::HAS_FACTORS
                    && let Some(factors) = columns.factors.as_mut()
                {
                    convergence.0.store(&mut factors[0][start..]);
                    scale.0.store(&mut factors[1][start..]);
                }
            } else {
                failed += store_tail(
                    &mut columns,
                    start,
                    &[east.lanes(), north.lanes(), convergence.lanes(), scale.lanes()],
                );
            }
            start += R::LANES;
        }
        failed
    }
}

#[cold]
fn padded_tail(columns: &Columns<'_, f64>, start: usize) -> [[f64; MAX_LANES]; 2] {
    [0, 1].map(|column| {
        let tail = &columns.input(column)[start..];
        core::array::from_fn(|lane| tail[lane.min(tail.len() - 1)])
    })
}

#[cold]
fn store_tail(columns: &mut Columns<'_, f64>, start: usize, results: &[[f64; MAX_LANES]; 4]) -> usize {
    let count = columns.len() - start;
    for lane in 0..count {
        columns.set(start + lane, results.each_ref().map(|column| column[lane]));
    }
    results[0][..count].iter().filter(|value| value.is_nan()).count()
}
