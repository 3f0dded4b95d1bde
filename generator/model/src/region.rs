use std::fmt;

use crate::Error;

/// A box of latitudes and longitudes, in degrees. It displays as `west,south,east,north`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Region {
    west: f64,
    south: f64,
    east: f64,
    north: f64,
}

impl Region {
    /// A box across the antimeridian has its east below its west, or above 180.
    ///
    /// # Errors
    /// Unless the latitudes rise within ±90°, and the longitudes run eastwards within ±360°.
    pub fn new(west: f64, south: f64, east: f64, north: f64) -> Result<Self, Error> {
        let region = Self { west, south, east, north };
        let runs_east = (0.0..=if east < west { 180.0 } else { 360.0 }).contains(&region.width());
        if -90.0 <= south
            && south <= north
            && north <= 90.0
            && west.abs() <= 360.0
            && east.abs() <= 360.0
            && runs_east
        {
            return Ok(region);
        }
        Err(Error::Bounds([west, south, east, north]))
    }

    /// The western edge.
    pub fn west(&self) -> f64 {
        self.west
    }

    /// The southern edge.
    pub fn south(&self) -> f64 {
        self.south
    }

    /// The eastern edge.
    pub fn east(&self) -> f64 {
        self.east
    }

    /// The northern edge.
    pub fn north(&self) -> f64 {
        self.north
    }

    /// The degrees of longitude that it spans.
    pub fn width(&self) -> f64 {
        self.east - self.west + if self.east < self.west { 360.0 } else { 0.0 }
    }

    /// Its western and eastern edges, in degrees east of a meridian.
    pub fn east_of(&self, meridian: f64) -> [f64; 2] {
        let turns = ((self.west + self.width() / 2.0 - meridian) / 360.0).round();
        let start = self.west - meridian - 360.0 * turns;
        [start, start + self.width()]
    }

    /// As in `9° W to 2° E, 49.75° N to 61° N`.
    pub fn in_words(&self) -> String {
        let lon = |degrees: f64| format!("{}° {}", degrees.abs(), if degrees < 0.0 { 'W' } else { 'E' });
        let lat = |degrees: f64| format!("{}° {}", degrees.abs(), if degrees < 0.0 { 'S' } else { 'N' });
        format!("{} to {}, {} to {}", lon(self.west), lon(self.east), lat(self.south), lat(self.north))
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{},{},{}", self.west, self.south, self.east, self.north)
    }
}
