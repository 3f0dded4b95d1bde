//! Coordinate systems from EPSG codes, PROJ strings, WKT and PROJJSON: the crate `tm-crs`.
//!
//! [`Grid::from_crs`](crate::Grid::from_crs) is the short way. A [`Crs`] also has the system's area of
//! use, axes and datum, and converts into a grid in `f64` or in [`DoubleDouble`].

pub use tm_crs::{
    Area, Axis, Crs, Datum, Direction, EPSG_NOTICE, Error, Misplacement, Region, Shift, Strays,
};
use tm_generator::{Rational, number};

use crate::{DoubleDouble, Ellipsoid, Grid, LatLon};

impl Grid {
    /// The grid of a PROJ string, WKT, PROJJSON, or a file that holds one, such as a `.prj`. With the
    /// feature `epsg` it takes codes too.
    ///
    /// There is no datum shift; [`Crs::notes`] tells whether that matters for a system.
    ///
    /// ```
    /// use tm::{Grid, LatLon, Projection, TransverseMercator};
    ///
    /// let projection = TransverseMercator::new(Grid::from_crs("+proj=utm +zone=33 +ellps=GRS80")?)?;
    /// let point = projection.forward(LatLon { lat: 52.5, lon: 13.4 })?;
    /// assert!((point.easting - 391_390.731).abs() < 1e-3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the definition cannot be read, is of another projection, or has a part that would be ignored.
    pub fn from_crs(definition: &str) -> Result<Self, Error> {
        Ok(Self::from(&Crs::load(definition)?))
    }
}

fn rounded<T>(crs: &Crs, round: impl Fn(&Rational) -> T) -> Grid<T> {
    let exact = crs.grid();
    Grid {
        ellipsoid: Ellipsoid {
            radius: round(exact.ellipsoid.radius()),
            flattening: round(exact.ellipsoid.flattening()),
        },
        origin: LatLon { lat: round(&exact.origin_latitude), lon: round(&exact.central_meridian) },
        scale: round(&exact.scale),
        false_easting: round(&exact.false_easting),
        false_northing: round(&exact.false_northing),
        unit: round(&exact.unit),
        south_orientated: exact.south_orientated,
    }
}

impl From<&Crs> for Grid {
    fn from(crs: &Crs) -> Self {
        rounded(crs, number::to_f64)
    }
}

impl From<&Crs> for Grid<DoubleDouble> {
    fn from(crs: &Crs) -> Self {
        rounded(crs, |value| {
            let [high, low] = number::to_double_double(value);
            DoubleDouble::from(high) + low
        })
    }
}
