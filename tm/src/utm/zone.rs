//! The zones of UTM.

use core::fmt;
use core::str::FromStr;

use crate::{Ellipsoid, Error, Grid, GridPoint, LatLon, Utm, angle};

pub(super) const SOUTHERN_NORTHING: f64 = 10_000e3;

/// The half of the globe that sets a zone's false northing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Hemisphere {
    /// The equator has northing 0.
    North,
    /// The equator has northing 10,000 km.
    South,
}

/// A UTM zone. It displays as `33north`, and parses from that or from a band, as in `33U`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Zone {
    pub(super) number: u8,
    pub(super) hemisphere: Hemisphere,
}

impl Zone {
    /// The zone with a number from 1 to 60.
    ///
    /// # Errors
    /// For any other number.
    pub const fn new(number: u32, hemisphere: Hemisphere) -> Result<Self, Error> {
        match number {
            1..=60 => Ok(Self { number: number as u8, hemisphere }),
            _ => Err(Error::ZoneNumber(number)),
        }
    }

    /// The zone of a point, with the exceptions for Norway and Svalbard. A zone owns its western and
    /// southern edges.
    ///
    /// # Errors
    /// If the point is not valid, or is south of 80° S or north of 84° N.
    pub fn containing(point: LatLon) -> Result<Self, Error> {
        Self::of(point).ok_or_else(|| angle::check(point).err().unwrap_or(Error::OutsideUtm(point.lat)))
    }

    #[inline]
    fn of(LatLon { lat, lon }: LatLon) -> Option<Self> {
        if !((-80.0..=84.0).contains(&lat) & (lon.abs() <= angle::MAX_LONGITUDE)) {
            return None;
        }
        // Whole degrees, so that no rounding can carry a point over an edge.
        let floor = lon as i32 - i32::from(f64::from(lon as i32) > lon);
        let lon = if (-180..180).contains(&floor) { floor } else { (floor + 180).rem_euclid(360) - 180 };
        let mut number = (lon + 186) / 6;
        if (0..42).contains(&lon) & (lat >= 56.0) {
            number = match lon {
                3..12 if lat < 64.0 => 32,
                _ if lat >= 72.0 => 31 + 2 * ((lon + 3) / 12),
                _ => number,
            };
        }
        Some(Self {
            number: number as u8,
            hemisphere: if lat < 0.0 { Hemisphere::South } else { Hemisphere::North },
        })
    }

    /// The zone of an EPSG code for UTM on WGS84: 32601 to 32660, or 32701 to 32760.
    ///
    /// # Errors
    /// For any other code.
    pub const fn from_epsg(code: u32) -> Result<Self, Error> {
        match code {
            32601..=32660 => Self::new(code % 100, Hemisphere::North),
            32701..=32760 => Self::new(code % 100, Hemisphere::South),
            _ => Err(Error::Parameter {
                name: "EPSG code",
                value: code as f64,
                expected: "32601 to 32660 or 32701 to 32760",
            }),
        }
    }

    /// The EPSG code of this zone on WGS84.
    pub const fn epsg(self) -> u32 {
        self.number as u32 + if matches!(self.hemisphere, Hemisphere::North) { 32600 } else { 32700 }
    }

    /// From 1 to 60.
    pub const fn number(self) -> u32 {
        self.number as u32
    }

    /// The hemisphere.
    pub const fn hemisphere(self) -> Hemisphere {
        self.hemisphere
    }

    /// The longitude of the central meridian, in degrees.
    pub const fn central_meridian(self) -> f64 {
        self.number as f64 * 6.0 - 183.0
    }

    /// The grid coordinates of the central meridian on the equator.
    pub const fn false_origin(self) -> GridPoint {
        GridPoint {
            easting: 500e3,
            northing: if matches!(self.hemisphere, Hemisphere::North) { 0.0 } else { SOUTHERN_NORTHING },
        }
    }

    /// The central meridian and the false northing, from tables: a branch on the hemisphere is often mispredicted.
    #[inline]
    pub(super) fn origin(self) -> [f64; 2] {
        static MERIDIANS: [f64; 256] = {
            let mut meridians = [0.0; 256];
            repeat!(number in 1..61 => meridians[number] = Zone { number: number as u8, hemisphere: Hemisphere::North }.central_meridian());
            meridians
        };
        static NORTHINGS: [f64; 2] = [0.0, SOUTHERN_NORTHING];
        [MERIDIANS[usize::from(self.number)], NORTHINGS[self.hemisphere as usize]]
    }

    /// This zone as a grid, for batches or any method. It takes points outside the zone as well.
    pub const fn grid(self, ellipsoid: Ellipsoid) -> Grid {
        Grid::new(ellipsoid)
            .with_scale(Utm::SCALE)
            .with_central_meridian(self.central_meridian())
            .with_false_easting(self.false_origin().easting)
            .with_false_northing(self.false_origin().northing)
    }
}

impl fmt::Display for Zone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.number, if self.hemisphere == Hemisphere::North { "north" } else { "south" })
    }
}

impl FromStr for Zone {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        const UNREADABLE: Error = Error::Unreadable("a UTM zone such as 33north or 55south");
        let (digits, suffix) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        let Self { number, .. } = Self::new(digits.parse().map_err(|_| UNREADABLE)?, Hemisphere::North)?;
        let hemisphere = match suffix.trim_start().as_bytes() {
            word if word.eq_ignore_ascii_case(b"north") => Hemisphere::North,
            word if word.eq_ignore_ascii_case(b"south") => Hemisphere::South,
            [band] => match band.to_ascii_uppercase() {
                b'S' => return Err(Error::AmbiguousZone(number)),
                b'C'..=b'H' | b'J'..=b'M' => Hemisphere::South,
                b'N' | b'P'..=b'X' => Hemisphere::North,
                _ => return Err(UNREADABLE),
            },
            _ => return Err(UNREADABLE),
        };
        Ok(Self { number, hemisphere })
    }
}

/// A zone is stored as its EPSG code on WGS84.
#[cfg(feature = "serde")]
impl serde::Serialize for Zone {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(self.epsg())
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Zone {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_epsg(u32::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}
