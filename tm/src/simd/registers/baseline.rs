//! Plain `f64`, for targets without a module of their own.

use super::{FRACTION_BITS, PointTask, Register, Task};
use crate::real::Functions;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Level;

pub(crate) const LEVELS: [Level; 1] = [Level];

impl Level {
    pub(crate) fn name(self) -> &'static str {
        "portable"
    }

    pub(crate) fn is_available(self) -> bool {
        true
    }

    pub(crate) fn run_wide<T: Task>(self, task: T) -> T::Output {
        task.run(TwoDoubles::of(0.0))
    }

    pub(crate) fn run_narrow<T: PointTask>(self, task: T, east: f64, north: f64) -> (f64, f64) {
        task.run(0.0, east, north)
    }
}

interleaved!(TwoDoubles of f64: [0 1]);

macro_rules! inlined {
    ($(fn $name:ident($($parameter:tt)*) $(-> $output:ty)? $body:block)*) => {
        $(#[cfg_attr(optimised, inline(always))] fn $name($($parameter)*) $(-> $output)? $body)*
    };
}

impl Register for f64 {
    const LANES: usize = 1;
    const FUSED: bool = false;
    type Mask = bool;

    inlined! {
        fn splat(self, value: f64) -> Self { value }
        fn load(self, values: &[f64]) -> Self { values[0] }
        fn store(self, values: &mut [f64]) { values[0] = self }
        fn add(self, other: Self) -> Self { self + other }
        fn sub(self, other: Self) -> Self { self - other }
        fn mul(self, other: Self) -> Self { self * other }
        fn div(self, other: Self) -> Self { self / other }
        fn sqrt(self) -> Self { Functions::sqrt(self) }
        fn mul_add(self, factor: Self, addend: Self) -> Self { self * factor + addend }
        fn and(self, other: Self) -> Self { Self::from_bits(self.to_bits() & other.to_bits()) }
        fn xor(self, other: Self) -> Self { Self::from_bits(self.to_bits() ^ other.to_bits()) }
        fn add_bits(self, other: Self) -> Self { Self::from_bits(self.to_bits().wrapping_add(other.to_bits())) }
        fn sub_bits(self, other: Self) -> Self { Self::from_bits(self.to_bits().wrapping_sub(other.to_bits())) }
        fn shift_left(self) -> Self { Self::from_bits(self.to_bits() << FRACTION_BITS) }
        fn shift_right(self) -> Self { Self::from_bits(self.to_bits() >> FRACTION_BITS) }
        fn at_most(self, other: Self) -> bool { self <= other }
        fn both(one: bool, other: bool) -> bool { one & other }
        fn select(mask: bool, yes: Self, no: Self) -> Self { if mask { yes } else { no } }
        fn count(mask: bool) -> usize { mask.into() }
    }
}
