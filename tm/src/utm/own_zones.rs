//! The zone of each point in a batch: the rule of [`Zone::containing`], on vector lanes.

use core::cell::RefCell;

use super::zone::{Hemisphere, SOUTHERN_NORTHING, Zone};
use crate::angle::{MAX_LONGITUDE, ROUNDER};
use crate::near::{Centred, Centres};
use crate::series::less_turns;
use crate::simd::lanes::Lanes;
use crate::simd::registers::Register;
use crate::simd::vector::Vector;
use crate::sorted::CHUNK;

/// Added to the number of a southern zone.
const SOUTH: u16 = 256;

/// Gives the kernel the origins of a chunk of points, and keeps their zones in the last bits of doubles.
pub(super) struct Finder(RefCell<[f64; CHUNK]>);

impl Finder {
    pub(super) fn new() -> Self {
        Self(RefCell::new([0.0; CHUNK]))
    }

    /// Those of the last chunk.
    pub(super) fn write(&mut self, zones: &mut [Option<Zone>]) {
        let mut has_failures = false;
        for (zone, code) in zones.iter_mut().zip(self.0.get_mut()) {
            has_failures |= *code == 0.0;
            let code = code.to_bits() as u16;
            let hemisphere = if code & SOUTH == 0 { Hemisphere::North } else { Hemisphere::South };
            *zone = Some(Zone { number: code as u8, hemisphere });
        }
        // Failures are rare, and the loop above is quicker without a test for them.
        if has_failures {
            zones.iter_mut().for_each(|zone| *zone = zone.filter(|zone| zone.number > 0));
        }
    }
}

/// The middle of the strip that holds `east`, where strips have this width and one starts at `start`.
/// The nearest edge is exact and decides, so no rounding can carry a point over it.
#[cfg_attr(optimised, inline(always))]
fn middle<L: Lanes>(east: L, start: f64, width: f64) -> L {
    let like = east;
    let strips = east.mul_add(like.constant(1.0 / width), like.constant(-start / width)).round();
    let edge = strips.mul_add(like.constant(width), like.constant(start));
    edge + L::select(edge.at_most(east), like.constant(width / 2.0), like.constant(-width / 2.0))
}

/// From `low` up to `high`, which is left out.
#[cfg_attr(optimised, inline(always))]
fn within<L: Lanes>(value: L, low: f64, high: f64) -> L::Mask {
    L::both(value.constant(low).at_most(value), value.at_most(value.constant(high.next_down())))
}

impl Centres for &Finder {
    #[cfg_attr(optimised, inline(always))]
    fn of<R: Register>(&self, [lon, lat]: [Vector<R>; 2], start: usize) -> Centred<Vector<R>> {
        let (like, east) = (lat, less_turns(lon, lon));
        let mut meridian = middle(east, 0.0, 6.0);
        // The exceptions lie north of 55.9° and within 21.1° of 21° E, and east of 6.1° E only north of 71.9°.
        let beside = (lat - like.constant(71.9)).greater(like.constant(6.1) - east);
        let inside = (lat - like.constant(55.9))
            .lesser(like.constant(21.1) - (east - like.constant(21.0)).abs())
            .lesser(beside);
        if !R::surely(inside.at_most(like.constant(0.0))) {
            let in_norway = R::both(within(lat, 56.0, 64.0), within(east, 3.0, 12.0));
            let in_svalbard = R::both(like.constant(72.0).at_most(lat), within(east, 0.0, 42.0));
            meridian = Vector::select(in_norway, like.constant(9.0), meridian);
            meridian = Vector::select(in_svalbard, middle(east, -3.0, 12.0), meridian);
        }
        let south = Vector::select(like.constant(0.0).at_most(lat), like.constant(0.0), like.constant(1.0));
        let valid =
            R::both(within(lat, -80.0, 84_f64.next_up()), lon.abs().at_most(like.constant(MAX_LONGITUDE)));
        let number = less_turns(meridian, meridian).mul_add(like.constant(1.0 / 6.0), like.constant(30.5));
        let code = number + south.mul_add(like.constant(SOUTH.into()), like.constant(ROUNDER));
        Vector::select(valid, code, like.constant(0.0)).0.store(&mut self.0.borrow_mut()[start..]);
        Centred { east: east - meridian, equator: south * like.constant(SOUTHERN_NORTHING), in_range: valid }
    }
}
