//! The coordinate system that every reader produces.

use tm_generator::{Grid, Rational, Region, Source, number};

use crate::known::exact;
use crate::{Area, Datum, Shift};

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

/// A transverse Mercator coordinate system, with exact parameters.
///
/// It parses from any definition, and [`Crs::load`] reads files as well.
#[derive(Clone, Debug, PartialEq)]
pub struct Crs {
    pub(crate) name: Option<String>,
    pub(crate) code: Option<u32>,
    pub(crate) grid: Grid,
    /// In degrees east of Greenwich. The grid's central meridian includes it.
    pub(crate) prime_meridian: Rational,
    pub(crate) region: Option<Region>,
    pub(crate) axes: [Axis; 2],
    pub(crate) datum: Datum,
}

impl Crs {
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
        let false_easting = number::to_f64(&self.grid.false_easting);
        self.region.or_else(zone).map(|region| Area::new(region, self.label(), false_easting))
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
            && !self.grid.south_orientated;
        (is_utm && number.fract() == 0.0 && (1.0..=60.0).contains(&number))
            .then_some((number as u32, northing > 0.0))
    }

    /// A sentence for the user, unless GPS positions can be projected as they are.
    pub fn datum_note(&self) -> Option<String> {
        let distance = match self.datum.shift {
            Shift::Large => "far from WGS84",
            Shift::Unknown => "that is not known to be close to WGS84",
            Shift::Small | Shift::Irrelevant => return None,
        };
        let name = self.datum.name.as_ref().map(|name| format!(" ({name})")).unwrap_or_default();
        Some(format!(
            "{} has a datum{name} {distance}, and there is no datum shift: latitudes and longitudes are on its own \
             datum, so WGS84 (GPS) positions may be off by hundreds of metres",
            self.label()
        ))
    }

    /// All that its user should be told: the datum note, and that of a prime meridian.
    pub fn notes(&self) -> Vec<String> {
        let meridian = (self.prime_meridian != Rational::default()).then(|| {
            format!(
                "{} has its own prime meridian; longitudes are still read and written from Greenwich",
                self.label()
            )
        });
        meridian.into_iter().chain(self.datum_note()).collect()
    }

    /// The shortest definition that gives this grid exactly: its EPSG code, or a PROJ string.
    fn definition(&self) -> String {
        #[cfg(feature = "epsg")]
        if let Some(code) =
            self.code.filter(|&code| Self::from_epsg(code).is_ok_and(|known| known.grid == self.grid))
        {
            return format!("EPSG:{code}");
        }
        crate::proj::write(self)
    }

    /// The system as the generator's emitters take it.
    pub fn source(&self) -> Source {
        Source { grid: self.grid.clone(), definition: self.definition(), notes: self.notes() }
    }
}
