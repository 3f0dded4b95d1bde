//! Vector registers of doubles, one type for each instruction set.
//!
//! These few operations are bound to `core::arch` directly. `fearless_simd` has them all, but takes
//! longer to compile than the whole of this crate may.
//!
//! # Safety
//!
//! A register of a type that needs an optional instruction set is made only by a function that is
//! compiled for that set. Holding one therefore proves that its instructions exist.
#![allow(unsafe_code)]

/// Implements methods that each call intrinsics.
#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon")
))]
macro_rules! intrinsics {
    ($(fn $name:ident($($parameter:tt)*) $(-> $output:ty)? $body:block)*) => {$(
        #[cfg_attr(optimised, inline(always))]
        fn $name($($parameter)*) $(-> $output)? {
            // SAFETY: an argument is a register or a mask, which proves the instruction set. Pointers
            // come from slices that were just cut to the length of a register.
            #[allow(unused_unsafe)]
            unsafe { $body }
        }
    )*};
}

#[macro_use]
mod interleaved;

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86.rs")]
#[cfg_attr(all(target_arch = "aarch64", target_feature = "neon"), path = "neon.rs")]
mod baseline;

pub(crate) use baseline::{LEVELS, Level};

pub(crate) const FRACTION_BITS: i32 = 52;

/// Work that can be done in registers of any type.
pub(crate) trait Task {
    type Output;
    /// `seed` is any value: it carries the type and its proof.
    fn run<R: Register>(self, seed: R) -> Self::Output;
}

/// Work on one point. Two arguments and a tuple stay in registers, where arrays would go through memory.
pub(crate) trait PointTask {
    fn run<R: Register>(self, seed: R, east: f64, north: f64) -> (f64, f64);
}

pub(crate) trait Register: Copy {
    const LANES: usize;
    /// Whether [`Self::mul_add`] rounds once.
    const FUSED: bool;
    /// Whether it has two lanes and runs one point.
    const HAS_SPARE_LANE: bool = Self::LANES == 2;
    type Mask: Copy;

    fn splat(self, value: f64) -> Self;
    fn load(self, values: &[f64]) -> Self;
    fn store(self, values: &mut [f64]);

    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn div(self, other: Self) -> Self;
    fn sqrt(self) -> Self;
    fn mul_add(self, factor: Self, addend: Self) -> Self;

    // These take the bits of each lane as an integer.
    fn and(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn add_bits(self, other: Self) -> Self;
    fn sub_bits(self, other: Self) -> Self;
    /// By [`FRACTION_BITS`].
    fn shift_left(self) -> Self;
    fn shift_right(self) -> Self;

    /// False for NaN.
    fn at_most(self, other: Self) -> Self::Mask;
    fn both(one: Self::Mask, other: Self::Mask) -> Self::Mask;
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// Either may be taken where one is NaN.
    #[cfg_attr(optimised, inline(always))]
    fn lesser(self, other: Self) -> Self {
        Self::select(self.at_most(other), self, other)
    }
    #[cfg_attr(optimised, inline(always))]
    fn greater(self, other: Self) -> Self {
        Self::select(self.at_most(other), other, self)
    }
    fn count(mask: Self::Mask) -> usize;
    /// The same value. Short of registers, a compiler finishes a long sum in one of several before it starts
    /// the next, and loads each coefficient again. This keeps them at the same term.
    #[cfg_attr(optimised, inline(always))]
    fn in_step(self) -> Self {
        self
    }
    /// Whether the mask holds in every lane.
    #[cfg_attr(optimised, inline(always))]
    fn surely(mask: Self::Mask) -> bool {
        Self::count(mask) == Self::LANES
    }
}
