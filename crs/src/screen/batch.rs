//! What a screen can tell of many points at once, in loops without branches.
//!
//! They are inlined, so that the caller can compile them for the processor's widest registers.

use super::{DistantPoints, PREFIX, Screen, Slip};
use crate::area::{Area, Basis};
use crate::place::{Coordinates, Place, span};

const BLOCK: usize = 256;

/// The least and the greatest easting, and the same of northings.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rectangle([f64; 2], [f64; 2]);

impl Rectangle {
    const DEGREES: Self = Self([-180.0, 180.0], [-180.0, 180.0]);
    const PLANE: Self = Self([f64::MIN, f64::MAX], [f64::MIN, f64::MAX]);

    fn meets(&self, other: &Self) -> bool {
        let overlap = |one: [f64; 2], other: [f64; 2]| one[0] <= other[1] && other[0] <= one[1];
        overlap(self.0, other.0) && overlap(self.1, other.1)
    }

    #[inline(always)]
    fn holds_any(&self, easts: &[f64], norths: &[f64]) -> bool {
        let is_within = |value: f64, [least, most]: [f64; 2]| (least <= value) & (value <= most);
        easts
            .iter()
            .zip(norths)
            .fold(false, |any, (&east, &north)| any | (is_within(east, self.0) & is_within(north, self.1)))
    }
}

impl Screen {
    /// Holds the image of all that the area [holds](Area::holds). A conformal map has its extremes on the outline.
    fn extent(&self, area: &Area, project: &dyn Fn(Place) -> Option<Coordinates>) -> Option<Rectangle> {
        /// In degrees. Farther out, the map nears its cut.
        const REACH: f64 = 60.0;
        /// Of the width and the height, for what lies between the samples.
        const ROOM: f64 = 0.02;
        let is_within_reach =
            |place: &Place| ((place.lon - self.meridian).rem_euclid(360.0) - 180.0).abs() >= 180.0 - REACH;
        let image =
            |place: Place| project(Some(place).filter(is_within_reach)?).map(|at| (at.east, at.north));
        let (easts, norths): (Vec<f64>, Vec<f64>) = area.outline().map(image).collect::<Option<_>>()?;
        let padded = |[least, most]: [f64; 2]| [least - ROOM * (most - least), most + ROOM * (most - least)];
        Some(Rectangle(padded(span(&easts)), padded(span(&norths))))
    }

    fn find_suspects(&self, project: &dyn Fn(Place) -> Option<Coordinates>) -> Vec<Rectangle> {
        let Some(area) = self.area().filter(|area| area.basis == Basis::Known) else { return Vec::new() };
        let Rectangle(easts, norths) = self.extent(area, project).unwrap_or(Rectangle::PLANE);
        let own_prefix = (self.false_easting / PREFIX).floor();
        let prefixes = self.zones.iter().copied().chain([0.0]).filter(|&prefix| prefix != own_prefix);
        let with_prefix =
            |prefix: f64| Rectangle(easts.map(|east| east + (prefix - own_prefix) * PREFIX), norths);
        prefixes.map(with_prefix).chain([Rectangle(norths, easts)]).collect()
    }

    /// Counts the points of a batch that are [distant](super::Verdict::Distant), unless one may be a slip. A place of
    /// NaN is not counted.
    ///
    /// The pairs are the input, with the longitudes or the eastings first, and its longitudes and latitudes. `project`
    /// leads from those to the input's grid.
    #[inline(always)]
    pub fn count_distant(
        &self,
        [easts, norths]: [&[f64]; 2],
        [lons, lats]: [&[f64]; 2],
        project: &dyn Fn(Place) -> Option<Coordinates>,
    ) -> Option<DistantPoints> {
        if self.is_planar && self.areas.is_empty() {
            return Some(DistantPoints::default());
        }
        let [least, most] = Place::corners(lats, lons);
        let is_all_near = |area: &Area| area.is_all_near(least, most);
        // Only a point that is far from its area can be swapped, or have the wrong prefix.
        let far_from = self.area().filter(|area| area.basis == Basis::Known && !is_all_near(area));
        if self.is_planar {
            if Rectangle::DEGREES.holds_any(easts, norths) {
                return None;
            }
            if far_from.is_some() {
                let given = Rectangle(span(easts), span(norths));
                for suspect in self.suspects.get_or_init(|| self.find_suspects(project)) {
                    if suspect.meets(&given) && suspect.holds_any(easts, norths) {
                        return None;
                    }
                }
            }
        } else if Slip::is_wild_longitude(least.lon) || Slip::is_wild_longitude(most.lon) {
            return None;
        } else if let Some(area) = far_from {
            let mut is_any_swapped = false;
            for (&lon, &lat) in lons.iter().zip(lats) {
                is_any_swapped |=
                    area.holds(Place { lat: lon, lon: lat }) & !area.is_near(Place { lat, lon });
            }
            if is_any_swapped {
                return None;
            }
        }

        let mut distant = DistantPoints::default();
        if self.areas.iter().all(is_all_near) {
            return Some(distant);
        }
        for (lons, lats) in lons.chunks(BLOCK).zip(lats.chunks(BLOCK)) {
            // A point counts for the first area that it is far from.
            let mut is_uncounted = [0_u64; BLOCK];
            is_uncounted.iter_mut().zip(lats).for_each(|(own, lat)| *own = u64::from(!lat.is_nan()));
            for (area, count) in self.areas.iter().zip(&mut distant.0) {
                let mut far = 0;
                for (own, (&lon, &lat)) in is_uncounted.iter_mut().zip(lons.iter().zip(lats)) {
                    let still = if area.is_near(Place { lat, lon }) { *own } else { 0 };
                    (far, *own) = (far + (*own - still), still);
                }
                *count += far as usize;
            }
        }
        Some(distant)
    }

    /// The columns of a mesh whose places bound those of all its others: the westernmost, the easternmost, and the
    /// nearest to the central meridian.
    pub fn bounding_columns(&self, easts: &[f64]) -> [usize; 3] {
        let least_by = |key: &dyn Fn(f64) -> f64| {
            (0..easts.len()).min_by(|&one, &other| key(easts[one]).total_cmp(&key(easts[other]))).unwrap_or(0)
        };
        [least_by(&|east| east), least_by(&|east| -east), least_by(&|east| (east - self.false_easting).abs())]
    }

    /// Whether every point of a mesh is [usual](super::Verdict::Usual), told by the box round its places. It may say no
    /// of a mesh that is.
    pub fn is_usual_mesh(&self, [easts, norths]: [&[f64]; 2], [least, most]: [Place; 2]) -> bool {
        let is_plain = if self.is_planar {
            let has_small =
                |values: &[f64]| values.iter().fold(false, |any, value| any | (value.abs() <= 180.0));
            !(has_small(norths) && has_small(easts))
        } else {
            !Slip::is_wild_longitude(least.lon) && !Slip::is_wild_longitude(most.lon)
        };
        is_plain && self.areas.iter().all(|area| area.is_all_near(least, most))
    }
}
