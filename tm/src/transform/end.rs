//! The two ends of a transformation.

use crate::angle;
use crate::batch::{Columns, Direction, Kernel};
use crate::ellipsoid::Ellipsoid;
use crate::error::Error;
use crate::globe::TransverseMercator;
use crate::grid::Grid;
use crate::point::LatLon;

/// What the positions at one end of a [`Transform`](crate::Transform) are.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Coordinates {
    /// Latitudes and longitudes, in degrees from Greenwich.
    Geographic(Ellipsoid),
    /// Eastings and northings.
    Grid(Grid),
    /// EPSG:3857: the sphere's Mercator formulas, on the latitudes of this ellipsoid.
    WebMercator(Ellipsoid),
}

impl Coordinates {
    /// That of its datum.
    pub fn ellipsoid(&self) -> Ellipsoid {
        match *self {
            Self::Geographic(ellipsoid) | Self::WebMercator(ellipsoid) => ellipsoid,
            Self::Grid(grid) => grid.ellipsoid,
        }
    }
}

/// It goes forward from latitudes and longitudes, as a projection does.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box it in")]
pub(super) enum End {
    Degrees,
    Grid(TransverseMercator),
    WebMercator(f64),
}

impl End {
    pub(super) fn new(coordinates: Coordinates) -> Result<Self, Error> {
        Ok(match coordinates {
            Coordinates::Geographic(_) => Self::Degrees,
            Coordinates::Grid(grid) => Self::Grid(TransverseMercator::new(grid)?),
            Coordinates::WebMercator(ellipsoid) => Self::WebMercator(ellipsoid.radius),
        })
    }

    pub(super) fn is_degrees(&self) -> bool {
        matches!(self, Self::Degrees)
    }
}

/// It has no branches, so that it runs in vector registers.
fn are_valid(degrees: &Columns<'_, f64>) -> bool {
    let points = degrees.input(0).iter().zip(degrees.input(1));
    points.fold(true, |all, (lon, lat)| all & (lon.abs() <= angle::MAX_LONGITUDE) & (lat.abs() <= 90.0))
}

impl Kernel<f64> for End {
    fn point(
        &self,
        direction: Direction,
        pair @ [east, north]: [f64; 2],
        factors: bool,
    ) -> Result<[f64; 4], Error> {
        /// In radii: a map that is repeated once on each side, and a latitude within a nanodegree of the pole.
        const MERCATOR_REACH: [f64; 2] = [3.0 * core::f64::consts::PI, 25.0];
        let [east, north] = match (self, direction) {
            (Self::Grid(projection), _) => return projection.point(direction, pair, factors),
            (Self::Degrees, _) => angle::check(LatLon { lat: north, lon: east }).map(|()| pair)?,
            (Self::WebMercator(_), Direction::Forward) if north.abs() == 90.0 => return Err(Error::Singular),
            (Self::WebMercator(radius), Direction::Forward) => {
                angle::check(LatLon { lat: north, lon: east })?;
                [angle::within_half_turn(east).to_radians(), libm::asinh(libm::tan(north.to_radians()))]
                    .map(|angle| angle * radius)
            }
            (Self::WebMercator(radius), _)
                if east.abs() <= MERCATOR_REACH[0] * radius && north.abs() <= MERCATOR_REACH[1] * radius =>
            {
                [
                    angle::within_half_turn((east / radius).to_degrees()),
                    libm::atan(libm::sinh(north / radius)).to_degrees(),
                ]
            }
            (Self::WebMercator(_), _) => return Err(Error::OffTheMap { easting: east, northing: north }),
        };
        Ok([east, north, f64::NAN, f64::NAN])
    }

    fn columns(&self, direction: Direction, columns: Columns<'_, f64>) -> usize {
        match self {
            Self::Grid(projection) => projection.columns(direction, columns),
            Self::Degrees if columns.source.is_none() && are_valid(&columns) => 0,
            _ => self.one_by_one(direction, columns),
        }
    }
}
