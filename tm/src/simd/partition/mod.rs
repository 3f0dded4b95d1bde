//! Parts a column in two by a flag for each value, and puts it together again.
//!
//! The flagged values run upwards from the start of their room, and the others downwards from its end. The room must
//! be at least sixteen longer than the column, and what lies between the two groups may be overwritten.

use super::dispatch::VectorLevel;
use super::registers::Level;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[path = "x86.rs"]
mod registers;

/// Each takes as many values as it can in registers, and returns the ends of the room that is left.
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
mod registers {
    pub(super) fn split(_: super::Level, _: &[bool], _: &[f64], room: &mut [f64]) -> [usize; 2] {
        [0, room.len()]
    }

    pub(super) fn merge(_: super::Level, _: &[bool], room: &[f64], _: &mut [f64]) -> [usize; 2] {
        [0, room.len()]
    }
}

/// Where each value goes, from these ends of the room that is still free.
pub(crate) fn places(flags: &[bool], [mut low, mut high]: [usize; 2]) -> impl Iterator<Item = usize> {
    flags.iter().map(move |&flag| {
        let place = core::hint::select_unpredictable(flag, low, high - 1);
        (low, high) = (low + usize::from(flag), high - usize::from(!flag));
        place
    })
}

pub(crate) fn split(level: VectorLevel, flags: &[bool], column: &[f64], room: &mut [f64]) {
    let ends = registers::split(level.0, flags, column, room);
    let done = ends[0] + room.len() - ends[1];
    places(&flags[done..], ends).zip(&column[done..]).for_each(|(place, &value)| room[place] = value);
}

pub(crate) fn merge(level: VectorLevel, flags: &[bool], room: &[f64], column: &mut [f64]) {
    let ends = registers::merge(level.0, flags, room, column);
    let done = ends[0] + room.len() - ends[1];
    places(&flags[done..], ends).zip(&mut column[done..]).for_each(|(place, value)| *value = room[place]);
}
