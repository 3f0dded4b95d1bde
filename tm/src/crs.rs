//! Coordinate systems from EPSG codes, PROJ strings, WKT and PROJJSON: the crate `tm-crs`.
//!
//! [`Grid::from_crs`](crate::Grid::from_crs) is the short way. A [`Crs`] also has the system's area of
//! use, axes and datum, and converts into a grid in `f64` or in [`DoubleDouble`].

pub use tm_crs::{
    Area, Atlas, Axis, Choice, Crs, Datum, Direction, EPSG_NOTICE, Error, Method, Note, Operation, Place,
    Region, Shift, ShiftGrid, ShiftSettings, System, Topic, Transformation,
};
use tm_model::{Rational, Start, number};

use crate::transform::by_place::ByPlace;
use crate::transform::{Shifting, shift};
use crate::{Coordinates, DoubleDouble, Ellipsoid, Grid, LatLon, Transform};

impl Grid {
    /// The grid of a PROJ string, WKT, PROJJSON, or a file that holds one, such as a `.prj`. With the
    /// feature `epsg` it takes codes too.
    ///
    /// It is for GPS positions, so it refuses a grid whose datum is not known to be within 3 m of WGS84. For such a
    /// grid, [`Transform::from_crs`] shifts GPS positions, and [`Grid::on_own_datum`] takes latitudes and longitudes
    /// that are on its datum already.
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
    /// If the definition cannot be read, is of another projection, has a part that would be ignored, or has such a
    /// datum.
    pub fn from_crs(definition: &str) -> Result<Self, Error> {
        let (crs, _) = System::load(definition)?.without_shift(None).map_err(|error| {
            error
                .without_setting("from", Some("if they are from GPS, use Transform::from_crs"))
                .without_setting("shift", Some("if they are on the grid's own datum, use Grid::on_own_datum"))
        })?;
        Ok(Self::from(&crs))
    }

    /// As [`from_crs`](Self::from_crs), for latitudes and longitudes on the grid's own datum, whichever that is.
    ///
    /// # Errors
    /// If the definition cannot be read, is of another projection, or has a part that would be ignored.
    pub fn on_own_datum(definition: &str) -> Result<Self, Error> {
        Ok(Self::from(&Crs::load(definition)?))
    }
}

fn rounded<T>(exact: &tm_model::Grid, round: impl Fn(&Rational) -> T) -> Grid<T> {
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
        rounded(crs.grid(), number::to_f64)
    }
}

impl From<&Crs> for Grid<DoubleDouble> {
    fn from(crs: &Crs) -> Self {
        rounded(crs.grid(), |value| {
            let [high, low] = number::to_double_double(value);
            DoubleDouble::from(high) + low
        })
    }
}

impl From<&System> for Coordinates {
    fn from(system: &System) -> Self {
        let start = system.start();
        let [radius, flattening] =
            [start.ellipsoid().radius(), start.ellipsoid().flattening()].map(number::to_f64);
        match &start {
            Start::Grid(grid) => Self::Grid(rounded(grid, number::to_f64)),
            Start::WebMercator(_) => Self::WebMercator(Ellipsoid { radius, flattening }),
            _ => Self::Geographic(Ellipsoid { radius, flattening }),
        }
    }
}

impl Transform {
    /// Between two systems in any form that [`Grid::from_crs`] reads; each may also be geographic or Web Mercator.
    ///
    /// Each point gets the datum shift for its place. A [`Transformation`] can name one for all, such as a grid file,
    /// and tells which one is used where.
    ///
    /// ```
    /// use tm::{GridPoint, LatLon, Transform};
    ///
    /// let transform = Transform::from_crs("+proj=longlat +datum=WGS84", "+proj=utm +zone=30 +ellps=intl +towgs84=-87,-98,-121")?;
    /// let point: GridPoint = transform.forward(LatLon { lat: 43.263, lon: -2.935 })?;
    /// assert!((point.easting - 505_377.824).abs() < 1e-3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a definition cannot be read, its angles are not degrees from Greenwich, or no shift is known between the two
    /// datums.
    pub fn from_crs(from: &str, to: &str) -> Result<Self, Error> {
        Self::try_from(&Transformation::new(
            System::load(from)?,
            System::load(to)?,
            ShiftSettings::default(),
        )?)
    }

    /// Through a transformation's datum shift, but between other coordinates on its two datums.
    ///
    /// # Errors
    /// If a parameter is out of range.
    pub fn with_shift_of(
        transformation: &Transformation,
        from: Coordinates,
        to: Coordinates,
    ) -> Result<Self, Error> {
        let (start, end) = (from.ellipsoid(), to.ellipsoid());
        let shifting = match (transformation.atlas(), transformation.operation()) {
            (Some(atlas), _) => ByPlace::new(start, atlas, end).map(Shifting::ByPlace),
            (None, Some(operation)) => shift::Shift::of(start, operation, end).map(Shifting::ForAll),
            (None, None) => Ok(Shifting::ForAll(shift::Shift::None)),
        };
        shifting
            .and_then(|shifting| Self::through(from, shifting, to))
            .map_err(|error| Error::Runtime(tm_crs::Cause::new(error)))
    }
}

impl TryFrom<&Transformation> for Transform {
    type Error = Error;

    fn try_from(transformation: &Transformation) -> Result<Self, Error> {
        let (source, target) = (transformation.source(), transformation.target());
        source.require_greenwich_degrees()?;
        target.require_greenwich_degrees()?;
        Self::with_shift_of(transformation, source.into(), target.into())
    }
}
