//! Memory that a later step will need. A kernel asks for it bit by bit as it computes, so that the step need not wait.

/// The addresses of four columns of doubles. Nothing is read through them.
#[derive(Clone, Copy)]
pub struct Upcoming([usize; 4]);

impl Upcoming {
    #[inline]
    pub(crate) fn new([a, b, c, d]: [*const f64; 4]) -> Self {
        Self([a.addr(), b.addr(), c.addr(), d.addr()])
    }

    /// The same columns, so many points farther on.
    #[inline]
    pub(crate) fn after(mut self, points: usize) -> Self {
        for address in &mut self.0 {
            *address = address.wrapping_add(points * size_of::<f64>());
        }
        self
    }

    /// Asks for these points of each column. Other processors are left to their own foresight.
    #[cfg_attr(optimised, inline(always))]
    #[allow(unsafe_code, unused_variables)]
    pub(crate) fn fetch(&self, start: usize, count: usize) {
        /// The doubles in a line of the cache.
        const LINE: usize = 8;
        for line in 0..count.div_ceil(LINE) {
            for column in &self.0 {
                let address = column.wrapping_add((start + line * LINE) * size_of::<f64>());
                #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
                // SAFETY: it is a hint, which takes any address.
                unsafe {
                    use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
                    _mm_prefetch::<_MM_HINT_T1>(core::ptr::without_provenance(address));
                }
            }
        }
    }
}
