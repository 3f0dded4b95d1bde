//! NEON, which every AArch64 processor has.

use core::arch::aarch64::*;

use super::{FRACTION_BITS, PointTask, Register, Task};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Level;

pub(crate) const LEVELS: [Level; 1] = [Level];

impl Level {
    pub(crate) fn name(self) -> &'static str {
        "NEON"
    }

    pub(crate) fn is_available(self) -> bool {
        true
    }

    pub(crate) fn run_wide<T: Task>(self, task: T) -> T::Output {
        task.run(FourNeon::of(Neon::zero()))
    }

    pub(crate) fn run_narrow<T: PointTask>(self, task: T, east: f64, north: f64) -> (f64, f64) {
        task.run(Neon::zero(), east, north)
    }
}

#[derive(Clone, Copy)]
struct Neon(float64x2_t);

interleaved!(FourNeon of Neon: [0 1 2 3]);

impl Neon {
    intrinsics! {
        fn zero() -> Self { Self(vdupq_n_f64(0.0)) }
        fn bits(self) -> uint64x2_t { vreinterpretq_u64_f64(self.0) }
        fn from_bits(bits: uint64x2_t) -> Self { Self(vreinterpretq_f64_u64(bits)) }
    }
}

impl Register for Neon {
    const LANES: usize = 2;
    const FUSED: bool = true;
    type Mask = uint64x2_t;

    intrinsics! {
        fn splat(self, value: f64) -> Self { Self(vdupq_n_f64(value)) }
        fn load(self, values: &[f64]) -> Self { Self(vld1q_f64(values[..2].as_ptr())) }
        fn store(self, values: &mut [f64]) { vst1q_f64(values[..2].as_mut_ptr(), self.0) }
        fn add(self, other: Self) -> Self { Self(vaddq_f64(self.0, other.0)) }
        fn sub(self, other: Self) -> Self { Self(vsubq_f64(self.0, other.0)) }
        fn mul(self, other: Self) -> Self { Self(vmulq_f64(self.0, other.0)) }
        fn div(self, other: Self) -> Self { Self(vdivq_f64(self.0, other.0)) }
        fn sqrt(self) -> Self { Self(vsqrtq_f64(self.0)) }
        fn mul_add(self, factor: Self, addend: Self) -> Self { Self(vfmaq_f64(addend.0, self.0, factor.0)) }
        fn and(self, other: Self) -> Self { Self::from_bits(vandq_u64(self.bits(), other.bits())) }
        fn xor(self, other: Self) -> Self { Self::from_bits(veorq_u64(self.bits(), other.bits())) }
        fn add_bits(self, other: Self) -> Self { Self::from_bits(vaddq_u64(self.bits(), other.bits())) }
        fn sub_bits(self, other: Self) -> Self { Self::from_bits(vsubq_u64(self.bits(), other.bits())) }
        fn shift_left(self) -> Self { Self::from_bits(vshlq_n_u64::<FRACTION_BITS>(self.bits())) }
        fn shift_right(self) -> Self { Self::from_bits(vshrq_n_u64::<FRACTION_BITS>(self.bits())) }
        fn at_most(self, other: Self) -> uint64x2_t { vcleq_f64(self.0, other.0) }
        fn both(one: uint64x2_t, other: uint64x2_t) -> uint64x2_t { vandq_u64(one, other) }
        fn select(mask: uint64x2_t, yes: Self, no: Self) -> Self { Self(vbslq_f64(mask, yes.0, no.0)) }
        fn count(mask: uint64x2_t) -> usize { vaddvq_u64(vshrq_n_u64::<63>(mask)) as usize }
    }
}
