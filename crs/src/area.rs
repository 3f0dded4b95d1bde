//! Points far outside a system's area of use, and the slips that put them there.

use std::fmt;

use tm_generator::Region;

/// In degrees of arc: about 300 km. Grids are often used in the next zone, on purpose.
const FAR: f64 = 2.7;
/// A mended point must lie this close to the area, which has been rounded to 0.01°.
const INSIDE: f64 = 0.3;
/// A zone prefix counts in millions.
const PREFIX: f64 = 1e6;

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
    fn holds(&self, [lat, lon]: [f64; 2]) -> bool {
        /// Adding and subtracting this rounds to an integer.
        const ROUNDER: f64 = 1.5 / f64::EPSILON;
        let east = lon - self.middle;
        let turns = east * (1.0 / 360.0) + ROUNDER - ROUNDER;
        (self.latitudes[0] <= lat)
            & (lat <= self.latitudes[1])
            & ((east - 360.0 * turns).abs() <= self.half_width)
    }
}

/// The area of use of a system.
#[derive(Clone, Debug, PartialEq)]
pub struct Area {
    region: Region,
    label: String,
    false_easting: f64,
    /// Whether a point must be inside it, and not only near.
    is_strict: bool,
    near: Padded,
    inside: Padded,
}

/// Why a point may be far outside an area. It displays as advice, or as nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Misplacement {
    /// No usual slip explains it.
    Unexplained,
    /// Its two coordinates, swapped, are inside.
    Swapped,
    /// It is inside without the zone's number before its easting.
    ZonePrefix,
    /// It is inside with the zone's number before its easting.
    NoZonePrefix,
}

impl Misplacement {
    const ALL: [Self; 4] = [Self::Unexplained, Self::Swapped, Self::ZonePrefix, Self::NoZonePrefix];

    fn remedy(self) -> Option<&'static str> {
        match self {
            Self::Unexplained => None,
            Self::Swapped => Some("swapping the two coordinates"),
            Self::ZonePrefix => Some("removing the zone prefix from the easting"),
            Self::NoZonePrefix => Some("putting the zone prefix before the easting"),
        }
    }
}

impl fmt::Display for Misplacement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.remedy().map_or(Ok(()), |remedy| write!(f, "; {remedy} would put it inside the area of use"))
    }
}

impl Area {
    pub(crate) fn new(region: Region, label: String, false_easting: f64) -> Self {
        Self {
            region,
            label,
            false_easting,
            is_strict: false,
            near: Padded::new(&region, FAR),
            inside: Padded::new(&region, INSIDE),
        }
    }

    /// That of a datum shift, which says nothing of points beyond it.
    pub(crate) fn strict(self) -> Self {
        Self { near: Padded::new(&self.region, 0.01), is_strict: true, ..self }
    }

    /// How a point lies that is not [near](Self::is_near): `far outside`, or for a datum shift `outside`.
    pub fn outside(&self) -> &'static str {
        if self.is_strict { "outside" } else { "far outside" }
    }

    /// That of its grid, in the grid's unit.
    pub fn false_easting(&self) -> f64 {
        self.false_easting
    }

    /// Its bounds.
    pub fn region(&self) -> Region {
        self.region
    }

    /// Whether `[latitude, longitude]` is within about 300 km of it, or 1 km for a datum shift. False for NaN.
    #[inline]
    pub fn is_near(&self, point: [f64; 2]) -> bool {
        self.near.holds(point)
    }

    /// Whether all of a box is [near](Self::is_near), given its south-western and north-eastern corners.
    pub fn is_all_near(&self, least: [f64; 2], most: [f64; 2]) -> bool {
        let gap = 360.0 - 2.0 * self.near.half_width;
        self.is_near(least) && self.is_near(most) && (gap <= 0.0 || most[1] - least[1] < gap)
    }

    /// Whether `[latitude, longitude]` is within about 30 km of it. False for NaN.
    pub fn holds(&self, point: [f64; 2]) -> bool {
        self.inside.holds(point)
    }

    /// For a `[latitude, longitude]` that is not near.
    pub fn explain_geographic(&self, [lat, lon]: [f64; 2]) -> Misplacement {
        if self.holds([lon, lat]) { Misplacement::Swapped } else { Misplacement::Unexplained }
    }

    /// For an `[easting, northing]` that is not near, or not on the map. `reverse` projects another, to
    /// `[latitude, longitude]`.
    pub fn explain_grid(
        &self,
        [easting, northing]: [f64; 2],
        reverse: impl Fn([f64; 2]) -> Option<[f64; 2]>,
    ) -> Misplacement {
        let prefix = (self.false_easting / PREFIX).floor() * PREFIX;
        let mended = [
            (Misplacement::Swapped, [northing, easting], true),
            (
                Misplacement::ZonePrefix,
                [easting % PREFIX, northing],
                (PREFIX..121.0 * PREFIX).contains(&easting),
            ),
            (
                Misplacement::NoZonePrefix,
                [easting + prefix, northing],
                prefix > 0.0 && (0.0..PREFIX).contains(&easting),
            ),
        ];
        let fits = |&(_, point, applies): &(Misplacement, [f64; 2], bool)| {
            applies && reverse(point).is_some_and(|found| self.holds(found))
        };
        mended.into_iter().find(fits).map_or(Misplacement::Unexplained, |(cause, ..)| cause)
    }

    /// One sentence for all the points of a run that were not near, if there were any.
    pub fn warning(&self, strays: &Strays) -> Option<String> {
        let total = Some(strays.0.iter().sum::<usize>()).filter(|&total| total > 0)?;
        let remedies = Misplacement::ALL.into_iter().zip(strays.0).filter(|(_, count)| *count > 0);
        let remedies = remedies.filter_map(|(cause, count)| {
            let which = match (count, total) {
                (_, 1) => "it".to_owned(),
                _ if count == total => "them".to_owned(),
                _ => format!("{count} of them"),
            };
            Some(format!("; {} would put {which} inside", cause.remedy()?))
        });
        let points = if total == 1 { "1 point is".to_owned() } else { format!("{total} points are") };
        Some(format!("{points} {} {self}{}", self.outside(), remedies.collect::<String>()))
    }
}

impl fmt::Display for Area {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the area of use of {} ({})", self.label, self.region.in_words())
    }
}

/// A count of the points that were far outside an area, by cause.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Strays([usize; Misplacement::ALL.len()]);

impl Strays {
    /// Counts one more.
    pub fn add(&mut self, cause: Misplacement) {
        self.0[cause as usize] += 1;
    }

    /// Counts those of another part of the run.
    pub fn merge(&mut self, other: &Self) {
        self.0.iter_mut().zip(other.0).for_each(|(count, more)| *count += more);
    }
}
