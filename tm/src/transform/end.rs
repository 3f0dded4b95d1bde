//! The two ends of a transformation.

use super::web_mercator::WebMercator;
use crate::angle;
use crate::batch::{Columns, Direction};
use crate::ellipsoid::Ellipsoid;
use crate::error::Error;
use crate::globe::TransverseMercator;
use crate::grid::Grid;
use crate::kernel::Kernel;
use crate::mesh::Mesh;
use crate::point::LatLon;
use crate::simd::dispatch::vectorised;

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
    WebMercator(WebMercator),
}

impl End {
    pub(super) fn new(coordinates: Coordinates) -> Result<Self, Error> {
        Ok(match coordinates {
            Coordinates::Geographic(_) => Self::Degrees,
            Coordinates::Grid(grid) => Self::Grid(TransverseMercator::new(grid)?),
            Coordinates::WebMercator(ellipsoid) => {
                Self::WebMercator(WebMercator { radius: ellipsoid.radius })
            }
        })
    }

    pub(super) fn is_degrees(&self) -> bool {
        matches!(self, Self::Degrees)
    }
}

/// Leaves each point in the target, and returns how many are not valid.
#[inline]
fn checked(Columns { source, target: [lons, lats], .. }: Columns<'_, f64>) -> usize {
    if let Some(source) = source {
        lons.copy_from_slice(source[0]);
        lats.copy_from_slice(source[1]);
    }
    vectorised(
        #[inline(always)]
        || {
            let mut failed = 0;
            for (lon, lat) in lons.iter_mut().zip(lats) {
                let is_valid = (lon.abs() <= angle::MAX_LONGITUDE) & (lat.abs() <= 90.0);
                (*lon, *lat) = if is_valid { (*lon, *lat) } else { (f64::NAN, f64::NAN) };
                failed += usize::from(!is_valid);
            }
            failed
        },
    )
}

impl Kernel<f64> for End {
    fn point(
        &self,
        direction: Direction,
        pair @ [lon, lat]: [f64; 2],
        factors: bool,
    ) -> Result<[f64; 4], Error> {
        match self {
            Self::Degrees => angle::check(LatLon { lat, lon }).map(|()| [lon, lat, f64::NAN, f64::NAN]),
            Self::Grid(projection) => projection.point(direction, pair, factors),
            Self::WebMercator(projection) => projection.point(direction, pair, factors),
        }
    }

    #[inline]
    fn columns(&self, direction: Direction, columns: Columns<'_, f64>) -> usize {
        match self {
            Self::Degrees => checked(columns),
            Self::Grid(projection) => projection.columns(direction, columns),
            Self::WebMercator(projection) => projection.columns(direction, columns),
        }
    }

    #[inline]
    fn mesh(&self, direction: Direction, mesh: Mesh<'_, f64>) -> usize {
        match self {
            Self::Grid(projection) => projection.mesh(direction, mesh),
            _ => mesh.point_by_point(|columns| self.columns(direction, columns)),
        }
    }
}
