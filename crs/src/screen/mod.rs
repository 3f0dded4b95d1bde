//! Tells the point that a usual slip explains from the point that is only far away.

mod batch;

use std::fmt;
use std::sync::OnceLock;

use tm_model::number;

use crate::area::{Area, Basis};
use crate::place::{Coordinates, Place};
use crate::shift::Transformation;
use crate::system::{Crs, Kind};

/// A zone prefix counts in millions.
const PREFIX: f64 = 1e6;
/// The eastings of a UTM zone, with room for the wide zones of Norway and Svalbard.
const UTM_EASTINGS: std::ops::RangeInclusive<f64> = 100e3..=900e3;

/// A usual mistake that explains a point. It displays as a cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slip {
    /// Its two coordinates, swapped, are inside the area of use.
    Swapped,
    /// It is inside without the zone's number before its easting.
    ZonePrefix,
    /// It is inside with the zone's number before its easting.
    NoZonePrefix,
    /// Its easting and northing are small enough to be degrees.
    Degrees,
    /// Its longitude is beyond two turns.
    Longitude,
}

impl Slip {
    /// Every kind.
    pub const ALL: [Self; 5] =
        [Self::Swapped, Self::ZonePrefix, Self::NoZonePrefix, Self::Degrees, Self::Longitude];

    /// Whether a longitude is more likely the mark of a missing value, or a packed angle.
    #[inline]
    pub fn is_wild_longitude(degrees: f64) -> bool {
        degrees.abs() > 720.0
    }

    /// For an easting and a northing in a UTM zone, in metres.
    #[inline]
    pub fn in_utm_zone(given: Coordinates, zone: u32) -> Option<Self> {
        if UTM_EASTINGS.contains(&given.east) {
            None
        } else if (PREFIX..=10.0 * PREFIX).contains(&given.east) && UTM_EASTINGS.contains(&given.north) {
            Some(Self::Swapped)
        } else if UTM_EASTINGS.contains(&(given.east - f64::from(zone) * PREFIX)) {
            Some(Self::ZonePrefix)
        } else {
            look_like_degrees(given).then_some(Self::Degrees)
        }
    }
}

impl fmt::Display for Slip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Swapped => "swapping the two coordinates would put the point inside the area of use",
            Self::ZonePrefix => {
                "removing the zone prefix from the easting would put the point inside the area of use"
            }
            Self::NoZonePrefix => {
                "putting the zone prefix before the easting would put the point inside the area of use"
            }
            Self::Degrees => "the easting and the northing are small enough to be degrees",
            Self::Longitude => {
                "the longitude is beyond ±720°, like the mark of a missing value or a packed angle"
            }
        })
    }
}

/// Within 1 of zero is the false origin, give or take its rounding.
#[inline]
fn look_like_degrees(given: Coordinates) -> bool {
    let (east, north) = (given.east.abs(), given.north.abs());
    (east <= 180.0) & (north <= 180.0) & ((east <= 90.0) | (north <= 90.0)) & ((east > 1.0) | (north > 1.0))
}

/// What a [`Screen`] says of a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Nothing is odd about it.
    Usual,
    /// It is a bad point.
    Slip(Slip),
    /// It is right, but it is far from the area with this index.
    Distant(usize),
}

/// How many points were far from each area of a [`Screen`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DistantPoints([usize; 3]);

impl DistantPoints {
    /// Counts some more, for the index of a [`Verdict::Distant`].
    pub fn add(&mut self, area: usize, count: usize) {
        self.0[area] += count;
    }

    /// Counts those of another part of the run.
    pub fn merge(&mut self, other: &Self) {
        (0..self.0.len()).for_each(|area| self.add(area, other.0[area]));
    }
}

/// What the points of one direction are held against.
#[derive(Clone, Debug, Default)]
pub struct Screen {
    /// Whether the input is eastings and northings.
    is_planar: bool,
    /// That of the input's grid comes first, then any of the output's grid and of an operation that was named.
    areas: Vec<Area>,
    /// That of the input's grid, in its unit.
    false_easting: f64,
    /// The numbers that the input's meridian has as a zone: in UTM, and in Gauss–Krüger's 6° and 3° zones.
    zones: Vec<f64>,
    /// That of the input's grid.
    meridian: f64,
    /// Every easting and northing that a slip may explain is in one of these. They are found when first needed.
    suspects: OnceLock<Vec<batch::Rectangle>>,
}

impl Screen {
    /// For a grid of which nothing is known but its parameters.
    pub fn without_area(is_planar: bool) -> Self {
        Self { is_planar, ..Self::default() }
    }

    /// For a projection on its own datum.
    pub fn of_grid(crs: &Crs, is_reverse: bool) -> Self {
        let meridian = number::to_f64(&crs.grid.central_meridian);
        let zones = [(meridian + 183.0).rem_euclid(360.0) / 6.0, (meridian + 3.0).rem_euclid(360.0) / 6.0];
        Self {
            is_planar: is_reverse,
            areas: Vec::from_iter(crs.expected_area()),
            false_easting: number::to_f64(&crs.grid.false_easting),
            zones: zones.into_iter().chain([meridian.rem_euclid(360.0) / 3.0]).collect(),
            meridian,
            suspects: OnceLock::new(),
        }
    }

    /// For one direction of a transformation.
    pub fn of_transformation(transformation: &Transformation, is_reverse: bool) -> Self {
        let (source, target) = (transformation.source(), transformation.target());
        let (input, output) = if is_reverse { (target, source) } else { (source, target) };
        let mut screen = match input.grid() {
            Some(grid) => Self::of_grid(grid, true),
            None => Self::without_area(input.0.kind != Kind::Geographic),
        };
        screen.areas.extend(output.grid().and_then(Crs::expected_area));
        screen.areas.extend(transformation.area_of_named_operation());
        screen
    }

    /// The area that the input is expected in.
    pub fn area(&self) -> Option<&Area> {
        self.areas.first().filter(|area| area.basis != Basis::Operation)
    }

    /// The slip that explains a point. `place` is where the point lies, unless it is off the map. `locate` says the same
    /// of other coordinates.
    #[inline]
    pub fn slip(
        &self,
        given: Coordinates,
        place: Option<Place>,
        locate: impl Fn(Coordinates) -> Option<Place>,
    ) -> Option<Slip> {
        if !self.is_planar && Slip::is_wild_longitude(given.east) {
            return given.east.is_finite().then_some(Slip::Longitude);
        }
        let area = self.area()?;
        if self.is_planar && look_like_degrees(given) {
            // Beside the origin of a grid with no false easting, small numbers are a position like any other, unless
            // they fit its area as degrees too.
            let fit_as_degrees = [given, given.swapped()].iter().any(|pair| area.is_near(pair.as_place()));
            let are_degrees_likely =
                self.false_easting != 0.0 || (area.basis == Basis::Known && fit_as_degrees);
            let is_position = !are_degrees_likely && place.is_some_and(|place| area.holds(place));
            return (!is_position).then_some(Slip::Degrees);
        }
        if area.basis != Basis::Known || place.is_some_and(|place| area.is_near(place)) {
            return None;
        }
        let is_inside = |mended: Coordinates| locate(mended).is_some_and(|place| area.holds(place));
        if is_inside(given.swapped()) {
            return Some(Slip::Swapped);
        }
        if !self.is_planar {
            return None;
        }
        let own_prefix = (self.false_easting / PREFIX).floor();
        let prefix = (given.east / PREFIX).floor();
        let slip = match prefix {
            0.0 if own_prefix > 0.0 => Slip::NoZonePrefix,
            _ if prefix > 0.0 && prefix != own_prefix && self.zones.contains(&prefix) => Slip::ZonePrefix,
            _ => return None,
        };
        is_inside(Coordinates { east: given.east + (own_prefix - prefix) * PREFIX, ..given }).then_some(slip)
    }

    /// What to make of a point that could be projected. `as_given` takes it whatever may explain it.
    #[inline]
    pub fn judge(
        &self,
        given: Coordinates,
        place: Place,
        as_given: bool,
        locate: impl Fn(Coordinates) -> Option<Place>,
    ) -> Verdict {
        if !as_given && let Some(slip) = self.slip(given, Some(place), locate) {
            return Verdict::Slip(slip);
        }
        self.areas.iter().position(|area| !area.is_near(place)).map_or(Verdict::Usual, Verdict::Distant)
    }

    /// Where a point lies that is distant from the area with this index.
    pub fn outside(&self, area: usize) -> String {
        format!("{} {}", self.areas[area].outside(), self.areas[area])
    }

    /// One sentence for each area that some points were far from.
    pub fn warnings(&self, distant: &DistantPoints) -> Vec<String> {
        let warning = |area: usize| match distant.0[area] {
            0 => None,
            1 => Some(format!("1 point is {}", self.outside(area))),
            count => Some(format!("{count} points are {}", self.outside(area))),
        };
        (0..self.areas.len()).filter_map(warning).collect()
    }
}
