//! The zone of each point in a batch: the rule of [`Zone::containing`], on vector lanes.

use super::zone::{Hemisphere, SOUTHERN_NORTHING, Zone};
use crate::VectorLevel;
use crate::angle::{MAX_LONGITUDE, ROUNDER};
use crate::batch::{BLOCK, Columns};
use crate::series::less_turns;
use crate::simd::dispatch::{self, Mapping};
use crate::simd::lanes::Lanes;
use crate::simd::registers::Register;
use crate::simd::vector::Vector;

/// Finds the zones of up to a block of points, with the meridian and the false northing of each.
pub(super) fn find(
    level: Option<VectorLevel>,
    inputs: [&[f64]; 2],
    zones: &mut [Option<Zone>],
    origins: &mut [[f64; BLOCK]; 2],
) {
    let target = origins.each_mut().map(|column| &mut column[..zones.len()]);
    let columns = Columns { source: Some(inputs), target, factors: None };
    let failed = dispatch::one_way::<_, true>(&Origins, level, columns);
    // Failures are rare, and this loop is quicker without a test for them.
    for ((zone, &meridian), &northing) in zones.iter_mut().zip(&origins[0]).zip(&origins[1]) {
        let number = (meridian * (1.0 / 6.0) + 30.5 + ROUNDER).to_bits() as u8;
        let hemisphere = if northing > 0.0 { Hemisphere::South } else { Hemisphere::North };
        *zone = Some(Zone { number, hemisphere });
    }
    if failed > 0 {
        zones
            .iter_mut()
            .zip(&origins[0])
            .filter(|(_, meridian)| meridian.is_nan())
            .for_each(|(zone, _)| *zone = None);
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

struct Origins;

impl Mapping for Origins {
    const HAS_FACTORS: bool = false;

    #[cfg_attr(optimised, inline(always))]
    fn run<R: Register, const FORWARD: bool>(
        &self,
        _: usize,
        [lon, lat]: [Vector<R>; 2],
        _: bool,
    ) -> [Vector<R>; 4] {
        let (like, east) = (lat, less_turns(lon, lon));
        let ordinary = middle(east, 0.0, 6.0);
        let in_norway = R::both(within(lat, 56.0, 64.0), within(east, 3.0, 12.0));
        let in_svalbard = R::both(like.constant(72.0).at_most(lat), within(east, 0.0, 42.0));
        let meridian = Vector::select(in_norway, like.constant(9.0), less_turns(ordinary, ordinary));
        let meridian = Vector::select(in_svalbard, middle(east, -3.0, 12.0), meridian);
        let is_north = like.constant(0.0).at_most(lat);
        let northing = Vector::select(is_north, like.constant(0.0), like.constant(SOUTHERN_NORTHING));
        let valid =
            R::both(within(lat, -80.0, 84_f64.next_up()), lon.abs().at_most(like.constant(MAX_LONGITUDE)));
        [meridian.or_nan(valid), northing, like, like]
    }
}
