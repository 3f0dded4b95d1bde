//! Areas of use, with the margins that points are allowed.

use std::fmt;

use tm_model::Region;

use crate::place::Place;

/// In degrees of arc: about 300 km. Grids are often used in the next zone, on purpose.
const FAR: f64 = 2.7;
/// A mended point must lie this close to the area, which has been rounded to 0.01°.
const INSIDE: f64 = 0.3;

/// A box of latitudes and longitudes, with a margin.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Padded {
    latitudes: [f64; 2],
    middle: f64,
    half_width: f64,
}

impl Padded {
    fn new(region: &Region, margin: f64) -> Self {
        let widest = region.south().abs().max(region.north().abs());
        Self {
            latitudes: [(region.south() - margin).max(-90.0), (region.north() + margin).min(90.0)],
            middle: region.west() + region.width() / 2.0,
            half_width: region.width() / 2.0 + margin / widest.min(70.0).to_radians().cos(),
        }
    }

    /// It has no branches, so that a loop over it is vectorised.
    #[inline]
    fn holds(&self, Place { lat, lon }: Place) -> bool {
        /// Adding and subtracting this rounds to an integer.
        const ROUNDER: f64 = 1.5 / f64::EPSILON;
        let east = lon - self.middle;
        let turns = east * (1.0 / 360.0) + ROUNDER - ROUNDER;
        (self.latitudes[0] <= lat)
            & (lat <= self.latitudes[1])
            & ((east - 360.0 * turns).abs() <= self.half_width)
    }
}

/// Where the bounds of an area come from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Basis {
    /// A record of the registry, the definition itself, or a UTM zone.
    Known,
    /// The parameters of a grid, which only suggest where it is used.
    Likely,
    /// A coordinate operation, which says nothing of points beyond it.
    Operation,
}

/// The area of use of a system. It displays as words that name it and give its bounds.
#[derive(Clone, Debug, PartialEq)]
pub struct Area {
    region: Region,
    label: String,
    pub(crate) basis: Basis,
    near: Padded,
    inside: Padded,
}

impl Area {
    pub(crate) fn new(region: Region, label: String, basis: Basis) -> Self {
        let margin = if basis == Basis::Operation { 0.01 } else { FAR };
        Self {
            region,
            label,
            basis,
            near: Padded::new(&region, margin),
            inside: Padded::new(&region, INSIDE),
        }
    }

    /// How a point lies that is not [near](Self::is_near).
    pub(crate) fn outside(&self) -> &'static str {
        if self.basis == Basis::Operation { "outside" } else { "far outside" }
    }

    /// Its bounds.
    pub fn region(&self) -> Region {
        self.region
    }

    /// Whether a place is within about 300 km of it. False for NaN.
    #[inline]
    pub fn is_near(&self, place: Place) -> bool {
        self.near.holds(place)
    }

    /// Whether all of a box is [near](Self::is_near), given its south-western and north-eastern corners.
    pub(crate) fn is_all_near(&self, least: Place, most: Place) -> bool {
        let gap = 360.0 - 2.0 * self.near.half_width;
        self.is_near(least) && self.is_near(most) && (gap <= 0.0 || most.lon - least.lon < gap)
    }

    /// Places all round the edge of what it [holds](Self::holds).
    pub(crate) fn outline(&self) -> impl Iterator<Item = Place> {
        const STEPS: u32 = 32;
        let Padded { latitudes: [south, north], middle, half_width } = self.inside;
        let at = move |(across, up): (u32, u32)| Place {
            lat: south + (north - south) * f64::from(up) / f64::from(STEPS),
            lon: middle + half_width * (2.0 * f64::from(across) / f64::from(STEPS) - 1.0),
        };
        (0..=STEPS).flat_map(|step| [(step, 0), (step, STEPS), (0, step), (STEPS, step)]).map(at)
    }

    /// Whether a place is within about 30 km of it. False for NaN.
    #[inline]
    pub fn holds(&self, place: Place) -> bool {
        self.inside.holds(place)
    }
}

impl fmt::Display for Area {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the area of use of {} ({})", self.label, self.region.in_words())
    }
}
