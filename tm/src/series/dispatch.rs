//! Chooses the vector instructions, outside the loop, and feeds the kernel.

use core::fmt;

use fearless_simd::{Level, Simd, f64x2};

use super::constants::Constants;
use super::kernel;
use super::vector::{Register, Vector};
use crate::batch::{Columns, Direction};

/// Registers that a batch works on at a time.
const REGISTERS: usize = 2;
const MAX_LANES: usize = REGISTERS * 8;

/// A set of vector instructions that this processor has. It displays as its name, such as `AVX2`.
///
/// Levels with fused multiply-add (AVX-512, AVX2, NEON) all give the same bits. The others differ
/// from those by round-off.
#[derive(Clone, Copy, Debug)]
pub struct VectorLevel(Level);

impl VectorLevel {
    /// The level that is used unless another is set. Without `std`, the one that the build targets.
    #[inline]
    pub fn best() -> Self {
        Self(Level::try_detect().unwrap_or(Level::baseline()))
    }

    /// Every level that this processor has, the best first.
    pub fn available() -> impl Iterator<Item = Self> {
        let best = Self::best().0;
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let levels = [
            best.as_avx512().map(Level::Avx512),
            best.as_avx2().map(Level::Avx2),
            Some(best.as_sse2().map_or(best, Level::Sse2)),
        ];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let levels = [Some(best)];
        levels.into_iter().flatten().map(Self)
    }
}

impl fmt::Display for VectorLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self.0 {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx512(_) => "AVX-512",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx2(_) => "AVX2",
            #[cfg(target_arch = "aarch64")]
            Level::Neon(_) => "NEON",
            _ => "portable",
        })
    }
}

/// Runs `$body` with `$simd` bound to the first of the given x86 levels that `$level` has. Naming only
/// the levels that differ for us saves compiling the kernel for the others.
macro_rules! at_level {
    ($level:expr, [$($x86:ident),*], $simd:ident => $body:expr) => {{
        let level = match $level {
            Some(VectorLevel(level)) => level,
            None => VectorLevel::best().0,
        };
        #[cfg(target_arch = "x86_64")]
        let result = $(if let Some($simd) = level.$x86() {
            $simd.vectorize(#[inline(always)] || $body)
        } else)* {
            // Every x86-64 processor has SSE2, but a kernel or a bootloader may not be allowed to use it.
            #[cfg(target_feature = "sse2")]
            let Some($simd) = level.as_sse2() else { unreachable!("the target has SSE2") };
            #[cfg(not(target_feature = "sse2"))]
            let $simd = fearless_simd::Fallback::new();
            $simd.vectorize(#[inline(always)] || $body)
        };
        #[cfg(not(target_arch = "x86_64"))]
        let result = fearless_simd::dispatch!(level, $simd => $body);
        result
    }};
}

/// Calls `$function` with the direction and the wish for factors as constants.
macro_rules! specialised {
    ($function:ident($($argument:expr),*), $direction:expr, $factors:expr) => {
        match ($direction, $factors) {
            (Direction::Forward, false) => $function::<N, true, false>($($argument),*),
            (Direction::Forward, true) => $function::<N, true, true>($($argument),*),
            (Direction::Reverse, false) => $function::<N, false, false>($($argument),*),
            (Direction::Reverse, true) => $function::<N, false, true>($($argument),*),
        }
    };
}

#[inline]
pub(super) fn point<const N: usize>(
    constants: &Constants<f64, N>,
    level: Option<VectorLevel>,
    direction: Direction,
    pair: [f64; 2],
    factors: bool,
) -> [f64; 4] {
    specialised!(point_as(constants, level, pair), direction, factors)
}

pub(super) fn columns<const N: usize>(
    constants: &Constants<f64, N>,
    level: Option<VectorLevel>,
    direction: Direction,
    columns: Columns<'_, f64>,
) -> usize {
    specialised!(columns_as(constants, level, columns), direction, columns.factors.is_some())
}

#[inline]
fn point_as<const N: usize, const FORWARD: bool, const FACTORS: bool>(
    constants: &Constants<f64, N>,
    level: Option<VectorLevel>,
    pair: [f64; 2],
) -> [f64; 4] {
    at_level!(level, [as_avx2], simd => one_point::<_, N, FORWARD, FACTORS>(simd, constants, pair))
}

fn columns_as<const N: usize, const FORWARD: bool, const FACTORS: bool>(
    constants: &Constants<f64, N>,
    level: Option<VectorLevel>,
    columns: Columns<'_, f64>,
) -> usize {
    at_level!(level, [as_avx512, as_avx2], simd => all_points::<_, N, FORWARD, FACTORS>(simd, constants, columns))
}

#[inline(always)]
fn run<S: Simd, V: Register<S>, const K: usize, const N: usize, const FORWARD: bool, const FACTORS: bool>(
    constants: &Constants<f64, N>,
    pair: [Vector<S, V, K>; 2],
) -> [Vector<S, V, K>; 4] {
    if FORWARD {
        kernel::forward::<_, N, FACTORS>(constants, pair)
    } else {
        kernel::reverse::<_, N, FACTORS>(constants, pair)
    }
}

/// Uses the narrowest register rather than a plain `f64`, whose selections would become branches.
#[inline(always)]
fn one_point<S: Simd, const N: usize, const FORWARD: bool, const FACTORS: bool>(
    simd: S,
    constants: &Constants<f64, N>,
    [east, north]: [f64; 2],
) -> [f64; 4] {
    let pair = [Vector::filled(simd, east), Vector::filled(simd, north)];
    let [east, north, convergence, scale] = run::<S, f64x2<S>, 1, N, FORWARD, FACTORS>(constants, pair);
    [east.first(), north.first(), convergence.first(), scale.first()]
}

#[inline(always)]
fn all_points<S: Simd, const N: usize, const FORWARD: bool, const FACTORS: bool>(
    simd: S,
    constants: &Constants<f64, N>,
    mut columns: Columns<'_, f64>,
) -> usize {
    let (length, lanes) = (columns.len(), Vector::<S, S::f64s, REGISTERS>::LANES);
    let mut spare = [[0.0; MAX_LANES]; 4];
    let (mut start, mut failed) = (0, 0);
    while start < length {
        // A ragged tail goes through `spare`, and so through the same instructions.
        let whole = length - start >= lanes;
        if !whole {
            pad_tail(&columns, start, &mut spare);
        }
        let [east, north] = if whole {
            [&columns.input(0)[start..], &columns.input(1)[start..]]
        } else {
            [&spare[0][..], &spare[1][..]]
        };
        let pair = [Vector::load(simd, east), Vector::load(simd, north)];
        let results = run::<S, S::f64s, REGISTERS, N, FORWARD, FACTORS>(constants, pair);
        if whole {
            failed += results[0].count_nan();
            results[0].store(&mut columns.target[0][start..]);
            results[1].store(&mut columns.target[1][start..]);
            if let (true, Some([convergence, scale])) = (FACTORS, &mut columns.factors) {
                results[2].store(&mut convergence[start..]);
                results[3].store(&mut scale[start..]);
            }
        } else {
            for column in 0..4 {
                results[column].store(&mut spare[column]);
            }
            failed += store_tail(&mut columns, start, &spare);
        }
        start += lanes;
    }
    failed
}

#[cold]
fn pad_tail(columns: &Columns<'_, f64>, start: usize, spare: &mut [[f64; MAX_LANES]; 4]) {
    for (column, spare) in spare[..2].iter_mut().enumerate() {
        let tail = &columns.input(column)[start..];
        spare[..tail.len()].copy_from_slice(tail);
    }
}

#[cold]
fn store_tail(columns: &mut Columns<'_, f64>, start: usize, spare: &[[f64; MAX_LANES]; 4]) -> usize {
    let count = columns.len() - start;
    for lane in 0..count {
        columns.set(start + lane, spare.each_ref().map(|column| column[lane]));
    }
    spare[0][..count].iter().filter(|value| value.is_nan()).count()
}
