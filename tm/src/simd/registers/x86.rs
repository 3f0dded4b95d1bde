//! AVX-512, AVX2 and SSE2.

use core::arch::x86_64::*;

use super::{FRACTION_BITS, PointTask, Register, Task};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Avx512,
    Avx2,
    Sse2,
}

/// The best first.
pub(crate) const LEVELS: [Level; 3] = [Level::Avx512, Level::Avx2, Level::Sse2];

#[cfg(feature = "std")]
macro_rules! has {
    ($($feature:tt),*) => { $(std::arch::is_x86_feature_detected!($feature))&&* };
}
#[cfg(not(feature = "std"))]
macro_rules! has {
    ($($feature:tt),*) => { cfg!(all($(target_feature = $feature),*)) };
}

impl Level {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Avx512 => "AVX-512",
            Self::Avx2 => "AVX2",
            Self::Sse2 => "portable",
        }
    }

    #[inline]
    pub(crate) fn is_available(self) -> bool {
        match self {
            Self::Avx512 => has!("avx512f", "avx512dq", "avx2", "fma"),
            Self::Avx2 => has!("avx2", "fma"),
            Self::Sse2 => true,
        }
    }

    /// Runs a task in the widest registers of this level, or of the baseline if it is not available.
    #[inline]
    pub(crate) fn run_wide<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "sse2")]
        fn sse2<T: Task>(task: T) -> T::Output {
            task.run(TwoSse2::of(Xmm(_mm_setzero_pd())))
        }
        // SAFETY: each function's features have just been detected, or belong to the target.
        unsafe {
            match self {
                Self::Avx512 if self.is_available() => avx512::run(task),
                Self::Avx2 if self.is_available() => avx2::run(task),
                _ => sse2(task),
            }
        }
    }

    /// Runs a task in the narrowest registers that round as this level does.
    #[inline]
    pub(crate) fn run_narrow<T: PointTask>(self, task: T, east: f64, north: f64) -> (f64, f64) {
        #[target_feature(enable = "avx2,fma")]
        fn fused<T: PointTask>(task: T, east: f64, north: f64) -> (f64, f64) {
            task.run(Xmm::<true>(_mm_setzero_pd()), east, north)
        }
        #[inline(never)]
        #[target_feature(enable = "sse2")]
        fn sse2<T: PointTask>(task: T, east: f64, north: f64) -> (f64, f64) {
            task.run(Xmm::<false>(_mm_setzero_pd()), east, north)
        }
        let is_fused = self != Self::Sse2 && Self::Avx2.is_available();
        // SAFETY: as in `run_wide`.
        unsafe { if is_fused { fused(task, east, north) } else { sse2(task, east, north) } }
    }
}

/// The two longest functions have a module each, so that they are compiled side by side.
mod avx512 {
    use super::{_mm512_setzero_pd, Avx512, FourAvx512, Task};

    #[target_feature(enable = "avx512f,avx512dq")]
    pub(crate) fn run<T: Task>(task: T) -> T::Output {
        task.run(FourAvx512::of(Avx512(_mm512_setzero_pd())))
    }
}

mod avx2 {
    use super::{_mm256_setzero_pd, Avx2, FourAvx2, Task};

    #[target_feature(enable = "avx2,fma")]
    pub(crate) fn run<T: Task>(task: T) -> T::Output {
        task.run(FourAvx2::of(Avx2(_mm256_setzero_pd())))
    }
}

#[derive(Clone, Copy)]
struct Avx512(__m512d);

#[derive(Clone, Copy)]
struct Avx2(__m256d);

/// With `FUSED`, it needs AVX2 and FMA; without, SSE2.
#[derive(Clone, Copy)]
struct Xmm<const FUSED: bool>(__m128d);

interleaved!(FourAvx512 of Avx512: [0 1 2 3]);
interleaved!(TwoSse2 of Xmm<false>: [0 1]);

interleaved!(FourAvx2 of Avx2: [0 1 2 3] intrinsics! {
    fn in_step(self) -> Self { tied(self) }
});

/// Emits no instruction, but needs all four registers at once.
#[inline]
#[target_feature(enable = "avx")]
fn tied(mut four: FourAvx2) -> FourAvx2 {
    // SAFETY: the template is a comment.
    unsafe {
        core::arch::asm!(
            "/* {} {} {} {} */",
            inout(ymm_reg) four.0.0, inout(ymm_reg) four.1.0, inout(ymm_reg) four.2.0, inout(ymm_reg) four.3.0,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    four
}

/// The operations that differ between the widths in name only.
macro_rules! common {
    (
        $set:ident, $load:ident, $store:ident, $sqrt:ident; $($name:ident $float:ident),*;
        $to:ident, $from:ident, $add:ident, $sub:ident, $left:ident, $right:ident
    ) => {
        intrinsics! {
            fn splat(self, value: f64) -> Self { Self($set(value)) }
            fn load(self, values: &[f64]) -> Self { Self($load(values[..Self::LANES].as_ptr())) }
            fn store(self, values: &mut [f64]) { $store(values[..Self::LANES].as_mut_ptr(), self.0) }
            fn sqrt(self) -> Self { Self($sqrt(self.0)) }
            $(fn $name(self, other: Self) -> Self { Self($float(self.0, other.0)) })*
            fn add_bits(self, other: Self) -> Self { Self($from($add($to(self.0), $to(other.0)))) }
            fn sub_bits(self, other: Self) -> Self { Self($from($sub($to(self.0), $to(other.0)))) }
            fn shift_left(self) -> Self { Self($from($left::<{ FRACTION_BITS as _ }>($to(self.0)))) }
            fn shift_right(self) -> Self { Self($from($right::<{ FRACTION_BITS as _ }>($to(self.0)))) }
        }
    };
}

impl Register for Avx512 {
    const LANES: usize = 8;
    const FUSED: bool = true;
    type Mask = __mmask8;

    common!(
        _mm512_set1_pd, _mm512_loadu_pd, _mm512_storeu_pd, _mm512_sqrt_pd;
        add _mm512_add_pd, sub _mm512_sub_pd, mul _mm512_mul_pd, div _mm512_div_pd, and _mm512_and_pd, xor _mm512_xor_pd,
        lesser _mm512_min_pd, greater _mm512_max_pd;
        _mm512_castpd_si512, _mm512_castsi512_pd, _mm512_add_epi64, _mm512_sub_epi64, _mm512_slli_epi64, _mm512_srli_epi64
    );
    intrinsics! {
        fn mul_add(self, factor: Self, addend: Self) -> Self { Self(_mm512_fmadd_pd(self.0, factor.0, addend.0)) }
        fn at_most(self, other: Self) -> __mmask8 { _mm512_cmp_pd_mask::<_CMP_LE_OQ>(self.0, other.0) }
        fn both(one: __mmask8, other: __mmask8) -> __mmask8 { one & other }
        fn select(mask: __mmask8, yes: Self, no: Self) -> Self { Self(_mm512_mask_blend_pd(mask, no.0, yes.0)) }
        fn count(mask: __mmask8) -> usize { mask.count_ones() as usize }
    }
}

impl Register for Avx2 {
    const LANES: usize = 4;
    const FUSED: bool = true;
    type Mask = Self;

    common!(
        _mm256_set1_pd, _mm256_loadu_pd, _mm256_storeu_pd, _mm256_sqrt_pd;
        add _mm256_add_pd, sub _mm256_sub_pd, mul _mm256_mul_pd, div _mm256_div_pd, and _mm256_and_pd, xor _mm256_xor_pd,
        lesser _mm256_min_pd, greater _mm256_max_pd;
        _mm256_castpd_si256, _mm256_castsi256_pd, _mm256_add_epi64, _mm256_sub_epi64, _mm256_slli_epi64, _mm256_srli_epi64
    );
    intrinsics! {
        fn mul_add(self, factor: Self, addend: Self) -> Self { Self(_mm256_fmadd_pd(self.0, factor.0, addend.0)) }
        fn at_most(self, other: Self) -> Self { Self(_mm256_cmp_pd::<_CMP_LE_OQ>(self.0, other.0)) }
        fn both(one: Self, other: Self) -> Self { one.and(other) }
        fn select(mask: Self, yes: Self, no: Self) -> Self { Self(_mm256_blendv_pd(no.0, yes.0, mask.0)) }
        fn count(mask: Self) -> usize { _mm256_movemask_pd(mask.0).count_ones() as usize }
    }
}

impl<const FUSED: bool> Register for Xmm<FUSED> {
    const LANES: usize = 2;
    const FUSED: bool = FUSED;
    type Mask = Self;

    common!(
        _mm_set1_pd, _mm_loadu_pd, _mm_storeu_pd, _mm_sqrt_pd;
        add _mm_add_pd, sub _mm_sub_pd, mul _mm_mul_pd, div _mm_div_pd, and _mm_and_pd, xor _mm_xor_pd,
        lesser _mm_min_pd, greater _mm_max_pd;
        _mm_castpd_si128, _mm_castsi128_pd, _mm_add_epi64, _mm_sub_epi64, _mm_slli_epi64, _mm_srli_epi64
    );
    intrinsics! {
        fn mul_add(self, factor: Self, addend: Self) -> Self {
            if FUSED { Self(_mm_fmadd_pd(self.0, factor.0, addend.0)) } else { self.mul(factor).add(addend) }
        }
        fn at_most(self, other: Self) -> Self { Self(_mm_cmple_pd(self.0, other.0)) }
        fn both(one: Self, other: Self) -> Self { one.and(other) }
        fn select(mask: Self, yes: Self, no: Self) -> Self {
            if FUSED { Self(_mm_blendv_pd(no.0, yes.0, mask.0)) } else { yes.xor(no).and(mask).xor(no) }
        }
        fn count(mask: Self) -> usize { _mm_movemask_pd(mask.0).count_ones() as usize }
    }
}
