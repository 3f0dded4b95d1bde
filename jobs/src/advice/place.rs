//! Where a request for advice is about: a box, a grid's area of use, a zone or a distance.

use tm::Hemisphere;
use tm_crs::{Crs, FitScope, FitSettings, Note, Topic};
use tm_model::length::rounded_up;
use tm_model::{Ellipsoid, Region, number};
use tm_series::truncation::Analysis;

use super::AdviceRequest;
use crate::error::Error;

/// A box, and the central meridian for it.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub(super) region: Region,
    pub(super) meridian: f64,
}

fn central_meridian(crs: &Crs) -> f64 {
    number::to_f64(&crs.grid().central_meridian)
}

impl AdviceRequest {
    /// The box that was given, or else the grid's own.
    pub(super) fn placed(&self, crs: Option<&Crs>, notes: &mut Vec<Note>) -> Result<Option<Placed>, Error> {
        if let Some(crs) = crs
            && self.distance.is_none()
            && self.needs_region()
        {
            // An order depends on the grid's shape alone, so no datum need be named.
            let settings = FitSettings { shift: Some("none"), bounds: self.bounds, ..FitSettings::default() };
            let scope = FitScope::new(crs.clone().into(), settings)
                .map_err(|error| error.without_setting("as-given", None))?;
            notes.extend(scope.notes);
            return Ok(Some(Placed { region: scope.region, meridian: central_meridian(crs) }));
        }
        let Some(region) = self.bounds else { return Ok(None) };
        let middle = region.west() + region.width() / 2.0;
        Ok(Some(Placed { region, meridian: self.central_meridian.unwrap_or(middle) }))
    }

    /// A box from 80° S to 84° N, for a zone or a bare distance. The distance is taken on the equator.
    pub(super) fn strip(&self, crs: Option<&Crs>, ellipsoid: &Ellipsoid) -> Option<Placed> {
        let (meridian, half_width) = match self.zone {
            Some(zone) => (zone.central_meridian(), 3.0),
            None => {
                let radians = self.distance? / number::to_f64(ellipsoid.radius());
                (crs.map_or(0.0, central_meridian), radians.to_degrees().ceil())
            }
        };
        let region = Region::new(meridian - half_width, -80.0, meridian + half_width, 84.0).ok()?;
        Some(Placed { region, meridian })
    }

    /// The greatest distance from the central meridian; for a region, rounded up to four digits.
    pub(super) fn farthest(
        &self,
        analysis: &Analysis,
        placed: Option<Placed>,
        notes: &mut Vec<Note>,
    ) -> Result<Option<f64>, Error> {
        let farthest = if let Some(Placed { region, meridian }) = placed {
            let [west, east] = region.east_of(meridian);
            if (west > 0.0 || east < 0.0) && self.bounds.is_some() {
                let fact = format!(
                    "the central meridian {meridian}° lies outside the box; \
                     check its sign, and that the bounds run west, south, east, north"
                );
                notes.push(Note::new(Topic::Area, fact));
            }
            analysis.farthest([region.south(), region.north()], [west, east])?
        } else if let Some(zone) = self.zone {
            // Only the Norwegian part of zone 32 reaches farther than 3° on the equator.
            let has_norway = zone.number() == 32 && zone.hemisphere() == Hemisphere::North;
            let norway = if has_norway { analysis.farthest([56.0, 64.0], [-6.0, 3.0])? } else { 0.0 };
            analysis.farthest([0.0, 84.0], [-3.0, 3.0])?.max(norway)
        } else {
            return Ok(self.distance);
        };
        Ok(Some(rounded_up(farthest.max(1.0), 4)))
    }
}
