use crate::angle::MAX_LONGITUDE;
use crate::error::{attempt, require, require_positive};
use crate::{DoubleDouble, Ellipsoid, Error, LatLon, Real};

/// The parameters of a transverse Mercator grid. They are checked when a projection is made from it.
///
/// An `f64` parameter that is the nearest double to a decimal of up to 15 digits stands for that
/// decimal. The double nearest to 0.9996 would otherwise move the pole by 0.4 nm.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(
        deny_unknown_fields,
        bound(deserialize = "T: serde::Deserialize<'de>, Ellipsoid<T>: serde::Deserialize<'de>")
    )
)]
pub struct Grid<T = f64> {
    pub(crate) ellipsoid: Ellipsoid<T>,
    pub(crate) origin: LatLon<T>,
    pub(crate) scale: T,
    pub(crate) false_easting: T,
    pub(crate) false_northing: T,
    pub(crate) unit: T,
    pub(crate) south_orientated: bool,
}

/// A copy of a grid with every number converted. A macro, because a `const fn` cannot call a closure.
macro_rules! converted {
    ($grid:expr, $convert:expr) => {
        Grid {
            ellipsoid: Ellipsoid {
                radius: $convert($grid.ellipsoid.radius),
                flattening: $convert($grid.ellipsoid.flattening),
            },
            origin: LatLon { lat: $convert($grid.origin.lat), lon: $convert($grid.origin.lon) },
            scale: $convert($grid.scale),
            false_easting: $convert($grid.false_easting),
            false_northing: $convert($grid.false_northing),
            unit: $convert($grid.unit),
            south_orientated: $grid.south_orientated,
        }
    };
}

impl Grid {
    /// A grid in metres with its origin at latitude and longitude 0, a scale of 1 and no false origin.
    pub const fn new(ellipsoid: Ellipsoid) -> Self {
        Self::plain(ellipsoid, 0.0, 1.0)
    }

    pub(crate) const fn check(&self) -> Result<(), Error> {
        let (LatLon { lat, lon }, x, y) = (self.origin, self.false_easting, self.false_northing);
        attempt!(require(lat.abs() <= 90.0, "latitude of origin", lat, "within -90 to 90"));
        attempt!(require(lon.abs() <= MAX_LONGITUDE, "central meridian", lon, "finite, within -1e9 to 1e9"));
        attempt!(require(x.abs() <= 1e50, "false easting", x, "finite, within -1e50 to 1e50"));
        attempt!(require(y.abs() <= 1e50, "false northing", y, "finite, within -1e50 to 1e50"));
        attempt!(require_positive("scale", self.scale));
        require_positive("unit", self.unit)
    }

    pub(crate) const fn to_double_double(self) -> Grid<DoubleDouble> {
        converted!(self, DoubleDouble::from_short_decimal)
    }
}

impl<T: Real> Grid<T> {
    /// As [`Grid::new`], at the precision of the ellipsoid.
    pub fn precise(ellipsoid: Ellipsoid<T>) -> Self {
        Self::plain(ellipsoid, ellipsoid.radius.lift(0.0), ellipsoid.radius.lift(1.0))
    }

    const fn plain(ellipsoid: Ellipsoid<T>, zero: T, one: T) -> Self {
        let origin = LatLon { lat: zero, lon: zero };
        Self {
            ellipsoid,
            origin,
            scale: one,
            false_easting: zero,
            false_northing: zero,
            unit: one,
            south_orientated: false,
        }
    }

    /// Sets the latitude of origin and the central meridian.
    #[must_use]
    pub const fn with_origin(self, origin: LatLon<T>) -> Self {
        Self { origin, ..self }
    }

    /// Sets the longitude of the central meridian, in degrees.
    #[must_use]
    pub const fn with_central_meridian(self, lon: T) -> Self {
        self.with_origin(LatLon { lon, ..self.origin })
    }

    /// Sets the scale k₀ on the central meridian.
    #[must_use]
    pub const fn with_scale(self, scale: T) -> Self {
        Self { scale, ..self }
    }

    /// Sets the easting of the origin, in the grid's unit.
    #[must_use]
    pub const fn with_false_easting(self, false_easting: T) -> Self {
        Self { false_easting, ..self }
    }

    /// Sets the northing of the origin, in the grid's unit.
    #[must_use]
    pub const fn with_false_northing(self, false_northing: T) -> Self {
        Self { false_northing, ..self }
    }

    /// Sets the grid's unit by its length in metres, such as `1200.0 / 3937.0` for US survey feet.
    #[must_use]
    pub const fn with_unit(self, metres: T) -> Self {
        Self { unit: metres, ..self }
    }

    /// Makes the axes point west and south (EPSG method 9808). The false origin is added after the
    /// change of sign.
    #[must_use]
    pub const fn south_orientated(self) -> Self {
        Self { south_orientated: true, ..self }
    }

    /// The ellipsoid.
    pub const fn ellipsoid(&self) -> Ellipsoid<T> {
        self.ellipsoid
    }

    /// The latitude of origin and the central meridian.
    pub const fn origin(&self) -> LatLon<T> {
        self.origin
    }

    /// The checked parameters, in the arithmetic that constants are computed in.
    pub(crate) fn widened(&self) -> Result<Grid<T::Wide>, Error> {
        converted!(self, T::to_f64).check()?;
        Ok(converted!(self, T::widen_parameter))
    }
}
