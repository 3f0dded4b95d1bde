//! The coordinate system that every reader produces.

use tm_model::{Grid, Rational, Region, Start, number};

use crate::area::{Area, Basis};
use crate::datum::Datum;
use crate::error::Systems;
use crate::heights::Vertical;
use crate::known::exact;

/// Where an axis points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Direction {
    East,
    North,
    West,
    South,
}

impl Direction {
    /// Whether an axis that points this way holds the easting, or the westing.
    pub fn is_east_west(self) -> bool {
        matches!(self, Self::East | Self::West)
    }
}

/// One axis of a grid, as its definition describes it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Axis {
    /// Such as `X` or `E`; empty if the definition has none.
    pub abbreviation: String,
    /// Where it points.
    pub direction: Direction,
}

impl Axis {
    pub(crate) fn unnamed(south_orientated: bool) -> [Self; 2] {
        let directions = if south_orientated {
            [Direction::West, Direction::South]
        } else {
            [Direction::East, Direction::North]
        };
        directions.map(|direction| Self { abbreviation: String::new(), direction })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Grid,
    Geographic,
    WebMercator,
}

/// A transverse Mercator coordinate system, with exact parameters.
///
/// It parses from any definition, and [`Crs::load`] reads files as well.
#[derive(Clone, Debug, PartialEq)]
pub struct Crs {
    pub(crate) name: Option<String>,
    pub(crate) code: Option<u32>,
    /// Only a [`System`] holds another kind than a grid. Then `grid` has the ellipsoid, and the unit of an angle.
    pub(crate) kind: Kind,
    pub(crate) grid: Grid,
    /// In degrees east of Greenwich. The grid's central meridian includes it.
    pub(crate) prime_meridian: Rational,
    pub(crate) region: Option<Region>,
    /// Without `region`: the area of the registry's records that have the same parameters.
    pub(crate) likely_region: Option<Region>,
    /// Whether such a record has the same datum too.
    pub(crate) is_matched: bool,
    pub(crate) axes: [Axis; 2],
    /// If the definition or its code says which axis comes first.
    pub(crate) is_north_first: Option<bool>,
    pub(crate) datum: Datum,
    /// Only a [`System`] has one.
    pub(crate) vertical: Option<Vertical>,
}

impl Crs {
    /// For an error about the way from this system to another.
    pub(crate) fn and(&self, target: &Self) -> Systems {
        Systems { source: self.label(), target: target.label() }
    }

    pub(crate) fn new(kind: Kind, grid: Grid, prime_meridian: Rational, datum: Datum) -> Self {
        let axes = Axis::unnamed(grid.south_orientated);
        Self {
            name: None,
            code: None,
            kind,
            grid,
            prime_meridian,
            region: None,
            likely_region: None,
            is_matched: false,
            axes,
            is_north_first: None,
            datum,
            vertical: None,
        }
    }

    /// The parameters of the projection. Longitudes are from Greenwich, whatever the prime meridian.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// Such as `OSGB36 / British National Grid`.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Its EPSG code, if the definition has one. For a compound system, that of the horizontal part.
    pub fn code(&self) -> Option<u32> {
        self.code
    }

    /// What to call it in a message: its code, or else its name.
    pub fn label(&self) -> String {
        self.code.map(|code| format!("EPSG:{code}")).or(self.name.clone()).unwrap_or("this system".to_owned())
    }

    /// Its area of use. A UTM zone whose definition has none gets the zone, from 80° S to 84° N.
    pub fn area(&self) -> Option<Area> {
        let zone = || {
            let meridian = f64::from(self.utm_zone()?.0) * 6.0 - 183.0;
            Region::new(meridian - 3.0, -80.0, meridian + 3.0, 84.0).ok()
        };
        let matched = if self.is_matched { self.likely_region } else { None };
        let region = self.region.or_else(zone).or(matched);
        region.map(|region| Area::new(region, self.label(), Basis::Known))
    }

    /// Where its points are to be expected: its area of use, that of the records with the same parameters, or else a
    /// strip about its meridian from pole to pole.
    pub fn expected_area(&self) -> Option<Area> {
        /// In degrees. The widest national grids reach about this far.
        const REACH: f64 = 15.0;
        let meridian = (number::to_f64(&self.grid.central_meridian) + 180.0).rem_euclid(360.0) - 180.0;
        if let Some(region) = self.region.or(self.likely_region) {
            let basis = if self.region.is_some() || self.is_matched { Basis::Known } else { Basis::Likely };
            return Some(Area::new(region, self.label(), basis));
        }
        if self.kind != Kind::Grid {
            return None;
        }
        let strip = Region::new(meridian - REACH, -90.0, meridian + REACH, 90.0).ok()?;
        self.area().or_else(|| Some(Area::new(strip, self.label(), Basis::Likely)))
    }

    /// The axes in the definition's own order. Projections give the easting first all the same.
    pub fn axes(&self) -> &[Axis; 2] {
        &self.axes
    }

    /// What its latitudes and longitudes refer to.
    pub fn datum(&self) -> &Datum {
        &self.datum
    }

    /// The number of the UTM zone that this grid is, in any unit, and whether it is the southern one.
    pub fn utm_zone(&self) -> Option<(u32, bool)> {
        let Grid { origin_latitude, central_meridian, scale, false_easting, false_northing, unit, .. } =
            &self.grid;
        let number = number::to_f64(&((central_meridian + exact("183")) / exact("6")));
        let [easting, northing] =
            [false_easting, false_northing].map(|length| number::to_f64(&(length * unit)).round());
        let is_utm = *origin_latitude == Rational::default()
            && *scale == exact("0.9996")
            && easting == 500e3
            && (northing == 0.0 || northing == 10_000e3)
            && !self.grid.south_orientated
            && self.kind == Kind::Grid;
        (is_utm && number.fract() == 0.0 && (1.0..=60.0).contains(&number))
            .then_some((number as u32, northing > 0.0))
    }

    /// Whether its own X runs north or south, as in many national grids. Where no axis is called X, the first is meant.
    pub fn has_x_along_the_meridian(&self) -> bool {
        let called_x = self.axes.iter().find(|axis| axis.abbreviation.eq_ignore_ascii_case("x"));
        !called_x.unwrap_or(&self.axes[0]).direction.is_east_west()
    }
}

impl From<Grid> for Crs {
    /// On a datum of which only the ellipsoid is known.
    fn from(grid: Grid) -> Self {
        let datum = Datum::unnamed(&grid.ellipsoid);
        Self::new(Kind::Grid, grid, Rational::default(), datum)
    }
}

/// A system that positions can come from or go to: a geographic one, a transverse Mercator grid, or Web Mercator.
///
/// It parses from any definition, and [`System::load`] reads files as well.
#[derive(Clone, Debug, PartialEq)]
pub struct System(pub(crate) Crs);

impl From<Crs> for System {
    fn from(crs: Crs) -> Self {
        Self(crs)
    }
}

impl System {
    /// If it is a transverse Mercator grid.
    pub fn grid(&self) -> Option<&Crs> {
        Some(&self.0).filter(|crs| crs.kind == Kind::Grid)
    }

    /// Its kind, with its exact parameters.
    pub fn start(&self) -> Start {
        match self.0.kind {
            Kind::Grid => Start::Grid(Box::new(self.0.grid.clone())),
            Kind::Geographic => Start::Geographic(self.0.grid.ellipsoid.clone()),
            Kind::WebMercator => Start::WebMercator(self.0.grid.ellipsoid.clone()),
        }
    }

    /// What to call it in a message: its code, or else its name.
    pub fn label(&self) -> String {
        self.0.label()
    }

    /// Its EPSG code, if the definition has one.
    pub fn code(&self) -> Option<u32> {
        self.0.code
    }

    /// Whether its definition has the latitude or the northing first.
    pub fn is_north_first(&self) -> bool {
        self.0.is_north_first == Some(true)
    }

    /// For a geographic system: its prime meridian in degrees from Greenwich, and the degrees in its unit.
    pub fn own_angles(&self) -> Option<[f64; 2]> {
        (self.0.kind == Kind::Geographic)
            .then(|| [&self.0.prime_meridian, &self.0.grid.unit].map(number::to_f64))
    }
}
