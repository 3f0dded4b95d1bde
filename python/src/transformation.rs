//! Two systems, and the datum shifts between them.

use pyo3::prelude::*;
use tm::{Coordinates, Transform};
use tm_crs::{Operation, Screen, ShiftSettings, System, Topic, Usage};

use crate::PythonCall;
use crate::mapping::{Mapping, Method, Steps};
use crate::{refused, value_error};

#[pyclass(frozen, module = "tmerc._native")]
pub struct Transformation {
    own: tm_crs::Transformation,
    #[pyo3(get)]
    mapping: Py<Mapping>,
}

/// `side` is that of the input.
fn steps(transformation: &tm_crs::Transformation, side: usize) -> PyResult<Steps> {
    let own = [transformation.source(), transformation.target()].map(Coordinates::from);
    let is_degrees = own.map(|coordinates| matches!(coordinates, Coordinates::Geographic(_)));
    let mut ends = own;
    ends[side] = Coordinates::Geographic(own[side].ellipsoid());
    let unproject = (!is_degrees[side]).then(|| Transform::new(own[side], &[], ends[side]));
    Ok(Steps {
        unproject: unproject.transpose().map_err(value_error)?,
        rest: Transform::with_shift_of(transformation, ends[0], ends[1]).map_err(refused)?,
        gives_degrees: is_degrees[1 - side],
    })
}

impl Transformation {
    /// That of the latest call or, before any, that of the middle of the area.
    fn usage(&self) -> Usage {
        let mut usage = self.mapping.get().latest().clone();
        if let Some(choice) = self.own.usual_choice()
            && usage == Usage::default()
        {
            usage.add(choice, 1);
        }
        usage
    }

    fn used(&self) -> Vec<&Operation> {
        let Some(atlas) = self.own.atlas() else { return Vec::from_iter(self.own.operation()) };
        let used = self.usage().operations(atlas);
        if used.is_empty() { Vec::from_iter(atlas.operations().first()) } else { used }
    }
}

#[pymethods]
impl Transformation {
    #[new]
    fn new(
        py: Python<'_>,
        source: &str,
        target: &str,
        shift: Option<&str>,
        as_given: bool,
    ) -> PyResult<Self> {
        let [source, target] = [source, target].map(|definition| System::load(definition).map_err(refused));
        let own = tm_crs::Transformation::new(source?, target?, ShiftSettings { shift, as_given })
            .map_err(refused)?;
        let method = Method::Transform(Box::new([steps(&own, 0)?, steps(&own, 1)?]));
        let screens = [false, true].map(|reverse| Screen::of_transformation(&own, reverse));
        Ok(Self { mapping: Py::new(py, Mapping::new(method, screens, own.atlas().cloned()))?, own })
    }

    /// For each system: whether the northing or the latitude is first and, if it is geographic, its prime meridian
    /// and the degrees in its unit.
    #[getter]
    fn ends(&self) -> [(bool, Option<[f64; 2]>); 2] {
        [self.own.source(), self.own.target()].map(|system| (system.is_north_first(), system.own_angles()))
    }

    #[getter]
    fn has_grid_file(&self) -> bool {
        self.own.operation().is_some_and(|operation| matches!(operation.method, tm_crs::Method::Grid(..)))
    }

    /// The title and the stated accuracy of each.
    #[getter]
    fn operations(&self) -> Vec<(String, Option<f64>)> {
        self.used().into_iter().map(|operation| (operation.title(), operation.accuracy)).collect()
    }

    #[getter]
    fn notes(&self) -> Vec<String> {
        let mut notes = self.own.notes();
        // A transformer counts longitudes as its systems do, so a prime meridian needs no word.
        notes.retain(|note| note.topic != Topic::PrimeMeridian);
        if let Some(atlas) = self.own.atlas() {
            notes.extend(self.usage().notes(atlas));
        }
        notes.iter().map(|note| note.worded(&PythonCall)).collect()
    }

    /// What a height is multiplied by, going forward.
    fn height_factor(&self) -> PyResult<f64> {
        self.own.height_factor().map_err(refused)
    }
}
