//! Definitions, and what they tell besides the mapping.

use pyo3::prelude::*;
use tm::{Coordinates, Ellipsoid, LatLon, Series, Transform, TransverseMercator};
use tm_crs::{Crs, Note, System, Topic};
use tm_generator::{Caller, Rational, number};

use crate::mapping::{Mapping, Method, Steps};
use crate::{Warning, refused, value_error, warning};

#[pyclass(frozen, module = "tmerc._native")]
pub struct Grid {
    crs: Crs,
    #[pyo3(get)]
    mapping: Py<Mapping>,
}

/// The shortest decimal that gives a double, which is what its writer meant.
fn exact(value: f64) -> PyResult<Rational> {
    number::parse(&format!("{value:e}")).map_err(value_error)
}

fn mapping(grid: tm::Grid, area: Option<tm_crs::Area>) -> PyResult<Mapping> {
    let method = match TransverseMercator::new(grid) {
        Err(tm::Error::Prolate(_)) => {
            Method::Projection(Box::new(Series::<12>::new(grid).map_err(value_error)?))
        }
        other => Method::Projection(Box::new(other.map_err(value_error)?)),
    };
    Ok(Mapping { method, areas: [(); 2].map(|()| Vec::from_iter(area.clone())) })
}

#[pymethods]
impl Grid {
    #[new]
    fn new(py: Python<'_>, definition: &str) -> PyResult<Self> {
        let crs = Crs::load(definition).map_err(|error| value_error(unshifted(error.into())))?;
        Ok(Self { mapping: Py::new(py, mapping((&crs).into(), crs.expected_area())?)?, crs })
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
                tm_generator::Ellipsoid::new(exact(radius)?, exact(flattening)?).map_err(value_error)?
            }
        };
        let unit = match unit.extract::<String>() {
            Ok(name) => number::to_f64(&tm_crs::unit_in_metres(&name).map_err(value_error)?),
            Err(_) => unit.extract()?,
        };
        let [lat, lon, scale, easting, northing] = values;
        let body = tm_jobs::setting::rounded(&exact_body).map_err(value_error)?;
        let rounded = tm::Grid::new(body).with_origin(LatLon { lat, lon }).with_scale(scale).with_unit(unit);
        let mapping = mapping(rounded.with_false_easting(easting).with_false_northing(northing), None)?;
        let mut grid = tm_generator::Grid::new(exact_body);
        (grid.origin_latitude, grid.central_meridian, grid.scale) = (exact(lat)?, exact(lon)?, exact(scale)?);
        (grid.false_easting, grid.false_northing, grid.unit) =
            (exact(easting)?, exact(northing)?, exact(unit)?);
        Ok(Self { crs: grid.into(), mapping: Py::new(ellipsoid.py(), mapping)? })
    }

    /// What the user should be told of the system.
    #[getter]
    fn notes(&self) -> Vec<Warning> {
        let plain = |note: Note| match note.remedy {
            Some(_) => Note::new(note.topic, format!("{}; {TO_SHIFT}", note.fact)),
            None => note,
        };
        self.crs.typed_notes().into_iter().map(|note| warning(&plain(note))).collect()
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

/// A `Projection` has no keyword for where positions come from.
const TO_SHIFT: &str = "to shift them, use tmerc.Transformer";

fn unshifted(mut refusal: tm_generator::Refusal) -> String {
    let count = refusal.remedies.len();
    refusal.remedies.retain(|remedy| !matches!(remedy, tm_generator::Remedy::Setting(_, "from", _)));
    let other = if refusal.remedies.len() < count { "; or use tmerc.Transformer" } else { "" };
    format!("{}{other}", refusal.worded(Caller::Python))
}

#[pyclass(frozen, get_all, module = "tmerc._native")]
pub struct Passage {
    mapping: Py<Mapping>,
    /// For each system: whether the northing or the latitude is first and, if it is geographic, its prime meridian
    /// and the degrees in its unit.
    ends: [(bool, Option<[f64; 2]>); 2],
    operation: Option<String>,
    accuracy: Option<f64>,
    notes: Vec<String>,
}

#[pymethods]
impl Passage {
    #[new]
    fn new(py: Python<'_>, source: &str, target: &str, shift: Option<&str>) -> PyResult<Self> {
        let [from, to] = [source, target].map(|definition| System::load(definition).map_err(refused));
        let passage = tm_crs::Passage::new(from?, to?, shift).map_err(refused)?;
        let systems = [passage.from(), passage.to()];
        let own = systems.map(Coordinates::from);
        let steps = |side: usize| {
            let is_degrees = own.map(|coordinates| matches!(coordinates, Coordinates::Geographic(_)));
            let mut ends = own;
            ends[side] = Coordinates::Geographic(own[side].ellipsoid());
            let unproject = (!is_degrees[side]).then(|| Transform::new(own[side], &[], ends[side]));
            Ok::<_, PyErr>(Steps {
                unproject: unproject.transpose().map_err(value_error)?,
                rest: Transform::with_shift_of(&passage, ends[0], ends[1]).map_err(refused)?,
                gives_degrees: is_degrees[1 - side],
            })
        };
        let areas = [0, 1].map(|side| {
            let grids = [side, 1 - side].into_iter().filter_map(|end| systems[end].grid()?.expected_area());
            grids.chain(passage.area()).collect()
        });
        // A transformer counts longitudes as its systems do, so a prime meridian needs no word.
        let notes = passage.notes().into_iter().filter(|note| note.topic != Topic::PrimeMeridian);
        Ok(Self {
            mapping: Py::new(
                py,
                Mapping { method: Method::Transform(Box::new([steps(0)?, steps(1)?])), areas },
            )?,
            ends: systems.map(|system| (system.is_north_first(), system.own_angles())),
            operation: passage.operation().map(tm_crs::Operation::title),
            accuracy: passage.operation().map_or(Some(0.0), |operation| operation.accuracy),
            notes: notes.map(|note| note.worded(Caller::Python)).collect(),
        })
    }
}
