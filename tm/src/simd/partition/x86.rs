//! Each function takes as many values as it can in whole registers, and returns the ends of the room that is left.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::transmute;

use super::Level;

/// For one pattern of four flags. A double is two lanes of 32 bits here.
#[derive(Clone, Copy)]
struct Shuffle {
    /// To the flagged values, and then the others backwards.
    sort: [i32; 8],
    unsort: [i32; 8],
    /// All ones where a sorted value is flagged.
    is_flagged: [i32; 8],
    flagged: usize,
}

static SHUFFLES: [Shuffle; 16] = {
    let mut all = [Shuffle { sort: [0; 8], unsort: [0; 8], is_flagged: [0; 8], flagged: 0 }; 16];
    repeat!(pattern in 0..16 => {
        let own = &mut all[pattern];
        repeat!(index in 0..4 => {
            let flag = pattern >> index & 1;
            let place = if flag == 1 { own.flagged } else { 3 - (index - own.flagged) };
            repeat!(half in 0..2 => {
                own.sort[2 * place + half] = (2 * index + half) as i32;
                own.unsort[2 * index + half] = (2 * place + half) as i32;
                own.is_flagged[2 * place + half] = -(flag as i32);
            });
            own.flagged += flag;
        });
    });
    all
};

#[inline(always)]
fn shuffle(&[a, b, c, d]: &[bool; 4]) -> &'static Shuffle {
    let bytes = u32::from_le_bytes([a.into(), b.into(), c.into(), d.into()]);
    // The product gathers the lowest bit of each byte.
    &SHUFFLES[(bytes.wrapping_mul(0x1020_4080) >> 28) as usize]
}

#[inline(always)]
fn load(four: &[f64]) -> __m256 {
    // SAFETY: any 32 bytes are a valid register.
    unsafe { transmute::<[f64; 4], __m256>([four[0], four[1], four[2], four[3]]) }
}

#[inline(always)]
fn store(values: [f64; 4], four: &mut [f64]) {
    [four[0], four[1], four[2], four[3]] = values;
}

#[inline]
#[target_feature(enable = "avx2")]
fn permuted(four: __m256, order: [i32; 8]) -> [f64; 4] {
    // SAFETY: any 32 bytes are a valid register, and four valid doubles.
    unsafe {
        transmute::<__m256, [f64; 4]>(_mm256_permutevar8x32_ps(four, transmute::<[i32; 8], __m256i>(order)))
    }
}

/// A bit for each of eight flags.
#[inline(always)]
fn mask(&[a, b, c, d, e, f, g, h]: &[bool; 8]) -> u8 {
    let bytes =
        u64::from_le_bytes([a.into(), b.into(), c.into(), d.into(), e.into(), f.into(), g.into(), h.into()]);
    (bytes.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
}

#[inline]
#[target_feature(enable = "avx512f")]
fn backwards(eight: __m512d) -> __m512d {
    _mm512_permutexvar_pd(_mm512_set_epi64(0, 1, 2, 3, 4, 5, 6, 7), eight)
}

pub(super) fn split(level: Level, flags: &[bool], column: &[f64], room: &mut [f64]) -> [usize; 2] {
    #[target_feature(enable = "avx2")]
    fn avx2(flags: &[bool], column: &[f64], room: &mut [f64]) -> [usize; 2] {
        let (mut low, mut high) = (0, room.len());
        for (flags, four) in flags.as_chunks().0.iter().zip(column.as_chunks::<4>().0) {
            let shuffle = shuffle(flags);
            let sorted = permuted(load(four), shuffle.sort);
            store(sorted, &mut room[low..low + 4]);
            store(sorted, &mut room[high - 4..high]);
            (low, high) = (low + shuffle.flagged, high + shuffle.flagged - 4);
        }
        [low, high]
    }

    #[target_feature(enable = "avx512f")]
    fn avx512(flags: &[bool], column: &[f64], room: &mut [f64]) -> [usize; 2] {
        let (mut low, mut high) = (0, room.len());
        for (flags, eight) in flags.as_chunks().0.iter().zip(column.as_chunks::<8>().0) {
            let mask = mask(flags);
            // SAFETY: each pointer is that of eight doubles.
            unsafe {
                let eight = _mm512_loadu_pd(eight.as_ptr());
                _mm512_storeu_pd(room[low..low + 8].as_mut_ptr(), _mm512_maskz_compress_pd(mask, eight));
                _mm512_storeu_pd(
                    room[high - 8..high].as_mut_ptr(),
                    backwards(_mm512_maskz_compress_pd(!mask, eight)),
                );
            }
            (low, high) = (low + mask.count_ones() as usize, high + mask.count_ones() as usize - 8);
        }
        [low, high]
    }

    // SAFETY: each function's features have just been detected.
    match level {
        Level::Avx512 if level.is_available() => unsafe { avx512(flags, column, room) },
        Level::Avx2 if level.is_available() => unsafe { avx2(flags, column, room) },
        _ => [0, room.len()],
    }
}

pub(super) fn merge(level: Level, flags: &[bool], room: &[f64], column: &mut [f64]) -> [usize; 2] {
    #[target_feature(enable = "avx2")]
    fn avx2(flags: &[bool], room: &[f64], column: &mut [f64]) -> [usize; 2] {
        let (mut low, mut high) = (0, room.len());
        for (flags, four) in flags.as_chunks().0.iter().zip(column.as_chunks_mut::<4>().0) {
            let shuffle = shuffle(flags);
            // SAFETY: any 32 bytes are a valid register.
            let is_flagged = unsafe { transmute::<[i32; 8], __m256>(shuffle.is_flagged) };
            let sorted = _mm256_blendv_ps(load(&room[high - 4..high]), load(&room[low..low + 4]), is_flagged);
            *four = permuted(sorted, shuffle.unsort);
            (low, high) = (low + shuffle.flagged, high + shuffle.flagged - 4);
        }
        [low, high]
    }

    #[target_feature(enable = "avx512f")]
    fn avx512(flags: &[bool], room: &[f64], column: &mut [f64]) -> [usize; 2] {
        let (mut low, mut high) = (0, room.len());
        for (flags, eight) in flags.as_chunks().0.iter().zip(column.as_chunks_mut::<8>().0) {
            let mask = mask(flags);
            // SAFETY: each pointer is that of eight doubles.
            unsafe {
                let flagged = _mm512_maskz_expand_pd(mask, _mm512_loadu_pd(room[low..low + 8].as_ptr()));
                let others = backwards(_mm512_loadu_pd(room[high - 8..high].as_ptr()));
                _mm512_storeu_pd(eight.as_mut_ptr(), _mm512_mask_expand_pd(flagged, !mask, others));
            }
            (low, high) = (low + mask.count_ones() as usize, high + mask.count_ones() as usize - 8);
        }
        [low, high]
    }

    // SAFETY: each function's features have just been detected.
    match level {
        Level::Avx512 if level.is_available() => unsafe { avx512(flags, room, column) },
        Level::Avx2 if level.is_available() => unsafe { avx2(flags, room, column) },
        _ => [0, room.len()],
    }
}
