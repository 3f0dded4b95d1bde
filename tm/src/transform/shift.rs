//! The datum shift between the two ends of a transformation. Pairs have the longitude first.

#[cfg(feature = "crs-at-run-time")]
use std::sync::Arc;

#[cfg(feature = "crs-at-run-time")]
use tm_crs::{Method, Operation, Place, ShiftGrid};

use super::geocentric::Geocentric;
use super::helmert::{Helmert, Movement};
use crate::batch::{Columns, Direction};
use crate::ellipsoid::Ellipsoid;
use crate::error::Error;

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box it in")]
pub(crate) enum Shift {
    None,
    /// Forward and in reverse.
    Geocentric([Geocentric; 2]),
    /// The file, and whether it is taken backwards.
    #[cfg(feature = "crs-at-run-time")]
    File(Arc<ShiftGrid>, bool),
}

/// Whether a point that was moved to this longitude needs no second look.
#[cfg(feature = "crs-at-run-time")]
#[inline(always)]
fn is_plain([lon, lat]: [f64; 2], moved: f64) -> bool {
    (lon.abs() <= crate::angle::MAX_LONGITUDE) & (lat.abs() <= 90.0) & (moved.abs() <= 180.0)
}

/// Returns whether every point [is plain](is_plain).
#[cfg(feature = "crs-at-run-time")]
fn through_file(
    file: &ShiftGrid,
    is_forward: bool,
    given: [&[f64]; 2],
    [lons, lats]: [&mut [f64]; 2],
) -> bool {
    crate::simd::dispatch::vectorised(
        #[inline(always)]
        || {
            file.move_block(is_forward, given, [&mut *lons, lats]);
            let points = given[0].iter().zip(given[1]).zip(lons);
            points.fold(true, |all, ((&lon, &lat), &mut moved)| all & is_plain([lon, lat], moved))
        },
    )
}

impl Shift {
    pub(super) fn geocentric(start: Ellipsoid, steps: &[Helmert], end: Ellipsoid) -> Result<Self, Error> {
        if steps.is_empty() {
            return Ok(Self::None);
        }
        steps.iter().try_for_each(Helmert::check)?;
        let forward = steps.iter().copied().fold(Movement::default(), Movement::then);
        let reverse = steps.iter().map(|step| step.inverse()).rfold(Movement::default(), Movement::then);
        Ok(Self::Geocentric([Geocentric::new(start, forward, end)?, Geocentric::new(end, reverse, start)?]))
    }

    #[cfg(feature = "crs-at-run-time")]
    pub(crate) fn of(start: Ellipsoid, operation: &Operation, end: Ellipsoid) -> Result<Self, Error> {
        let helmert = |step: &tm_model::HelmertStep| {
            let own = step.helmert;
            let shift = Helmert::position_vector(own.translation, own.rotation, own.scale).about(own.pivot);
            if step.inverted { shift.inverse() } else { shift }
        };
        match &operation.method {
            Method::Geocentric(steps) => {
                Self::geocentric(start, &std::vec::Vec::from_iter(steps.iter().map(helmert)), end)
            }
            Method::Grid(file, inverted) => Ok(Self::File(file.clone(), *inverted)),
            // An operation that lacks its file is never chosen.
            _ => Ok(Self::None),
        }
    }

    pub(super) fn point(&self, direction: Direction, pair: [f64; 2]) -> Result<[f64; 2], Error> {
        match self {
            Self::None => Ok(pair),
            Self::Geocentric(ways) => ways[direction as usize].point(pair),
            #[cfg(feature = "crs-at-run-time")]
            Self::File(file, inverted) => {
                let [lon, lat] = pair;
                crate::angle::check(crate::LatLon { lat, lon })?;
                let is_forward = (direction == Direction::Forward) != *inverted;
                let found = if is_forward {
                    file.forward(Place { lat, lon })
                } else {
                    file.reverse(Place { lat, lon })
                };
                let Place { lat, lon } = found.ok_or(Error::OutsideShift)?;
                Ok([crate::angle::within_half_turn(lon), lat])
            }
        }
    }

    /// At most one block of points.
    #[inline]
    fn block(&self, direction: Direction, source: [&[f64]; 2], [lons, lats]: [&mut [f64]; 2]) {
        match self {
            Self::None => {
                lons.copy_from_slice(source[0]);
                lats.copy_from_slice(source[1]);
            }
            Self::Geocentric(ways) => ways[direction as usize].block(source, [lons, lats]),
            #[cfg(feature = "crs-at-run-time")]
            Self::File(file, inverted) => {
                let is_forward = (direction == Direction::Forward) != *inverted;
                if through_file(file, is_forward, source, [&mut *lons, &mut *lats]) {
                    return;
                }
                for (index, (lon, lat)) in lons.iter_mut().zip(lats).enumerate() {
                    let given = source.map(|column| column[index]);
                    if !is_plain(given, *lon) {
                        [*lon, *lat] = self.point(direction, given).unwrap_or([f64::NAN; 2]);
                    }
                }
            }
        }
    }

    /// It leaves its results in the target.
    #[inline]
    pub(super) fn columns(&self, direction: Direction, mut columns: Columns<'_, f64>) {
        columns.in_blocks(|given, block| self.block(direction, given, block.target));
    }
}
