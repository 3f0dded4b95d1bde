//! Coordinate reference systems: from an EPSG code or a PROJ string to a grid.

use tm::{DoubleDouble, Grid, LatLon};
use tm_generator::Ellipsoid;

use super::epsg;
use super::proj_string::Parameters;
use super::scalar::{Scalar, wide};
use crate::failure::quoted;

pub struct Crs {
    ellipsoid: Ellipsoid,
    pub origin: LatLon<DoubleDouble>,
    pub scale: DoubleDouble,
    /// In metres.
    pub false_origin: [DoubleDouble; 2],
    /// In metres.
    pub unit: DoubleDouble,
    pub south_orientated: bool,
    pub every_zone: bool,
    /// What the user should know about it.
    pub notes: Vec<String>,
}

impl Crs {
    /// On the meridian 0 with UTM's scale: the default of `project`.
    pub fn centred(ellipsoid: Ellipsoid) -> Self {
        let zero = DoubleDouble::from(0.0);
        Self {
            ellipsoid,
            origin: LatLon { lat: zero, lon: zero },
            scale: DoubleDouble::from(9996.0) / 1e4,
            false_origin: [zero; 2],
            unit: 1.0.into(),
            south_orientated: false,
            every_zone: false,
            notes: Vec::new(),
        }
    }

    pub fn every_zone(ellipsoid: Ellipsoid) -> Self {
        Self { every_zone: true, ..Self::centred(ellipsoid) }
    }

    pub fn parse(definition: &str) -> Result<Self, String> {
        let lower = definition.to_ascii_lowercase();
        match lower.strip_prefix("epsg:").or(lower.strip_prefix("+init=epsg:")) {
            Some(code) => {
                let record = code
                    .trim()
                    .parse()
                    .map_err(|_| "a code is a number below 65536".to_owned())
                    .and_then(epsg::definition);
                let crs = record.and_then(|text| Parameters::read(&text)?.crs(Some(definition)));
                crs.map_err(|cause| format!("{}: {cause}", quoted(definition)))
            }
            None if definition.contains('=') => Parameters::read(definition)?.crs(None),
            None => Err(format!(
                "{} is not a CRS; use EPSG:n, utm, or a PROJ string such as \"+proj=utm +zone=33\"",
                quoted(definition)
            )),
        }
    }

    pub fn grid<T: Scalar>(&self) -> Result<Grid<T>, tm::Error> {
        let [radius, flattening] =
            [self.ellipsoid.radius(), self.ellipsoid.flattening()].map(wide).map(T::rounded);
        let [easting, northing] = self.false_origin.map(|metres| T::rounded(metres / self.unit));
        let grid = Grid::precise(tm::Ellipsoid::precise(radius, flattening)?)
            .with_origin(LatLon { lat: T::rounded(self.origin.lat), lon: T::rounded(self.origin.lon) })
            .with_scale(T::rounded(self.scale))
            .with_false_easting(easting)
            .with_false_northing(northing)
            .with_unit(T::rounded(self.unit));
        Ok(if self.south_orientated { grid.south_orientated() } else { grid })
    }
}
