//! Coordinate systems from EPSG codes, PROJ strings, WKT and PROJJSON: the crate `tm-crs`.
//!
//! [`Grid::from_crs`](crate::Grid::from_crs) is the short way. A [`Crs`] also has the system's area of
//! use, axes and datum, and converts into a grid in `f64` or in [`DoubleDouble`].

pub use tm_crs::{
    Area, Axis, Crs, Datum, Direction, EPSG_NOTICE, Error, Method, Misplacement, Note, Ntv2, Operation,
    Passage, Region, Shift, Strays, System, Topic,
};
use tm_generator::{Leg, Rational, Start, number};

use crate::{Coordinates, DoubleDouble, Ellipsoid, Grid, Helmert, LatLon, Transform};

impl Grid {
    /// The grid of a PROJ string, WKT, PROJJSON, or a file that holds one, such as a `.prj`. With the
    /// feature `epsg` it takes codes too.
    ///
    /// Its latitudes and longitudes are on its own datum. [`Crs::notes`] tells whether GPS positions need a
    /// [`Transform`].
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

fn rounded<T>(exact: &tm_generator::Grid, round: impl Fn(&Rational) -> T) -> Grid<T> {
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
    /// It takes the default datum shift. A [`Passage`] can name another, and tells which one is used and where.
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
    /// If a definition cannot be read, or no shift is known between the two datums.
    pub fn from_crs(from: &str, to: &str) -> Result<Self, Error> {
        Self::try_from(&Passage::new(System::load(from)?, System::load(to)?, None)?)
    }

    /// Through a passage's datum shift, but between other coordinates on its two datums.
    ///
    /// # Errors
    /// If a parameter is out of range.
    pub fn with_shift_of(passage: &Passage, from: Coordinates, to: Coordinates) -> Result<Self, Error> {
        let helmert = |Leg { helmert, inverted }: &Leg| {
            let shift = Helmert::position_vector(helmert.translation, helmert.rotation, helmert.scale)
                .about(helmert.pivot);
            if *inverted { shift.inverse() } else { shift }
        };
        let transform = match passage.operation().map(|operation| &operation.method) {
            Some(Method::Geocentric(legs)) => {
                Self::new(from, &std::vec::Vec::from_iter(legs.iter().map(helmert)), to)
            }
            Some(Method::Grid(file, inverted)) => {
                Self::new(from, &[], to).map(|plain| plain.through(file.clone(), *inverted))
            }
            _ => Self::new(from, &[], to),
        };
        transform.map_err(|error| tm_generator::Error::Invalid(std::format!("{error}")).into())
    }
}

impl TryFrom<&Passage> for Transform {
    type Error = Error;

    fn try_from(passage: &Passage) -> Result<Self, Error> {
        Self::with_shift_of(passage, passage.from().into(), passage.to().into())
    }
}
