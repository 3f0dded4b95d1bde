//! Nothing here is generic over the order, so the kernel is compiled once, with this crate.

use super::constants::{Constants, Harmonic};
use super::kernel;
use crate::VectorLevel;
use crate::batch::{Columns, Direction};
use crate::simd::dispatch::{self, Mapping};
use crate::simd::registers::Register;
use crate::simd::vector::Vector;

/// One direction of a projection.
pub(super) struct Job<'a> {
    pub(super) constants: &'a Constants<f64>,
    pub(super) harmonics: &'a [Harmonic<f64>],
    pub(super) level: Option<VectorLevel>,
}

impl Job<'_> {
    pub(super) fn point(&self, direction: Direction, east: f64, north: f64, factors: bool) -> [f64; 4] {
        dispatch::point(self, self.level, direction, east, north, factors)
    }

    pub(super) fn columns(&self, direction: Direction, columns: Columns<'_, f64>) -> usize {
        dispatch::columns(self, self.level, direction, columns)
    }
}

impl Mapping for Job<'_> {
    #[cfg_attr(optimised, inline(always))]
    fn run<R: Register, const FORWARD: bool>(
        &self,
        _: usize,
        pair: [Vector<R>; 2],
        factors: bool,
    ) -> [Vector<R>; 4] {
        if FORWARD {
            kernel::forward(self.constants, self.harmonics, pair, factors)
        } else {
            kernel::reverse(self.constants, self.harmonics, pair, factors)
        }
    }
}
