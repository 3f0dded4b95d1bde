//! One grid, and what its definition tells besides the mapping.

use pyo3::prelude::*;
use tm::{Ellipsoid, LatLon, Series, TransverseMercator};
use tm_crs::{Crs, Screen, System};
use tm_model::{Rational, number};

use crate::mapping::{Mapping, Method};
use crate::{Warning, refused, value_error, warning};

#[pyclass(frozen, module = "tmerc._native")]
pub struct Grid {
    crs: Crs,
    #[pyo3(get)]
    mapping: Py<Mapping>,
    /// What the user should be told of the system.
    #[pyo3(get)]
    notes: Vec<Warning>,
}

/// The shortest decimal that gives a double, which is what its writer meant.
fn exact(value: f64) -> PyResult<Rational> {
    number::parse(&format!("{value:e}")).map_err(value_error)
}

fn mapping(grid: tm::Grid, screen: impl Fn(bool) -> Screen) -> PyResult<Mapping> {
    let method = match TransverseMercator::new(grid) {
        Err(tm::Error::Prolate(_)) => {
            Method::Projection(Box::new(Series::<12>::new(grid).map_err(value_error)?))
        }
        other => Method::Projection(Box::new(other.map_err(value_error)?)),
    };
    Ok(Mapping::new(method, [false, true].map(screen), None))
}

#[pymethods]
impl Grid {
    #[new]
    fn new(py: Python<'_>, definition: &str, shift: Option<&str>) -> PyResult<Self> {
        let for_gps = Some("if they are from GPS, use tmerc.Transformer");
        let (crs, notes) = System::load(definition)
            .and_then(|system| system.without_shift(shift))
            .map_err(|error| refused(error.without_setting("from", for_gps)))?;
        let mapping = mapping((&crs).into(), |reverse| Screen::of_grid(&crs, reverse))?;
        Ok(Self { crs, mapping: Py::new(py, mapping)?, notes: notes.iter().map(warning).collect() })
    }

    /// `values` holds the origin's latitude and longitude, the scale, and the false easting and northing.
    #[staticmethod]
    fn from_parameters(
        ellipsoid: &Bound<'_, PyAny>,
        values: [f64; 5],
        unit: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let exact_body = match ellipsoid.extract::<String>() {
            Ok(name) => name.parse().map_err(|_| {
                value_error(format!("unknown ellipsoid `{name}`; try WGS84, or give a and f"))
            })?,
            Err(_) => {
                let (radius, flattening) = ellipsoid.extract()?;
                Ellipsoid::new(radius, flattening).map_err(value_error)?;
                tm_model::Ellipsoid::new(exact(radius)?, exact(flattening)?).map_err(value_error)?
            }
        };
        let unit = match unit.extract::<String>() {
            Ok(name) => number::to_f64(&tm_crs::unit_in_metres(&name).map_err(value_error)?),
            Err(_) => unit.extract()?,
        };
        let [lat, lon, scale, easting, northing] = values;
        let body = tm_jobs::setting::rounded(&exact_body).map_err(value_error)?;
        let rounded = tm::Grid::new(body).with_origin(LatLon { lat, lon }).with_scale(scale).with_unit(unit);
        let mapping =
            mapping(rounded.with_false_easting(easting).with_false_northing(northing), Screen::without_area)?;
        let mut grid = tm_model::Grid::new(exact_body);
        (grid.origin_latitude, grid.central_meridian, grid.scale) = (exact(lat)?, exact(lon)?, exact(scale)?);
        (grid.false_easting, grid.false_northing, grid.unit) =
            (exact(easting)?, exact(northing)?, exact(unit)?);
        Ok(Self { crs: grid.into(), mapping: Py::new(ellipsoid.py(), mapping)?, notes: Vec::new() })
    }

    /// A definition that needs no file.
    #[getter]
    fn definition(&self) -> String {
        self.crs.source().definition
    }

    /// The values of `from_parameters`, the unit, the radius and the flattening; and whether the axes are turned.
    #[getter]
    fn parameters(&self) -> ([f64; 8], bool) {
        let grid = self.crs.grid();
        let values = [
            &grid.origin_latitude,
            &grid.central_meridian,
            &grid.scale,
            &grid.false_easting,
            &grid.false_northing,
            &grid.unit,
            grid.ellipsoid.radius(),
            grid.ellipsoid.flattening(),
        ];
        (values.map(number::to_f64), grid.south_orientated)
    }

    fn to_wkt(&self) -> PyResult<String> {
        if *self.crs.grid().ellipsoid.flattening() < Rational::default() {
            return Err(value_error("WKT has no prolate ellipsoids"));
        }
        Ok(self.crs.to_wkt())
    }
}

/// The text of a definition, from its file if it has one.
#[pyfunction]
pub fn definition_in(definition_or_path: &str) -> PyResult<String> {
    System::text_of(definition_or_path).map_err(refused)
}
