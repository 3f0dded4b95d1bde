//! The base of Python's `Projection`. For one point, a function in Python would take longer than the work.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::mapping::Mapping;

#[pyclass(frozen, subclass, module = "tmerc._native")]
pub struct Projector {
    mapping: Py<Mapping>,
    /// `GridPoint` and `LatLon`.
    results: [Py<PyAny>; 2],
    new_tuple: Py<PyAny>,
}

impl Projector {
    /// Leaves all but the plainest calls to the subclass's `_forward` and `_reverse`.
    fn project<'py>(
        own: &Bound<'py, Self>,
        reverse: bool,
        [first, second]: [&Bound<'py, PyAny>; 2],
        options: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let Self { mapping, results, new_tuple } = own.get();
        match options.is_none().then(|| mapping.get().small(reverse, first, second)).flatten() {
            Some(pair) => new_tuple.bind(own.py()).call1((&results[usize::from(reverse)], pair)),
            None => own.call_method(if reverse { "_reverse" } else { "_forward" }, (first, second), options),
        }
    }
}

#[pymethods]
impl Projector {
    #[new]
    fn new(py: Python<'_>, mapping: Py<Mapping>, forward: Py<PyAny>, reverse: Py<PyAny>) -> PyResult<Self> {
        Ok(Self {
            mapping,
            results: [forward, reverse],
            new_tuple: py.get_type::<PyTuple>().getattr("__new__")?.unbind(),
        })
    }

    /// Projects degrees to the grid. With `factors`, it adds the convergence and the scale.
    ///
    /// A bad point becomes NaN; with `errors="raise"` it raises `PointError`. `out` is a float64 array for each
    /// result. Large arrays use all cores, or `threads`.
    #[pyo3(
        signature = (*, lat, lon, **options),
        text_signature = "($self, *, lat, lon, factors=False, errors='nan', out=None, threads=None)"
    )]
    fn forward<'py>(
        own: &Bound<'py, Self>,
        lat: &Bound<'py, PyAny>,
        lon: &Bound<'py, PyAny>,
        options: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        Self::project(own, false, [lat, lon], options)
    }

    /// Takes grid coordinates back to degrees. The options are those of `forward`.
    #[pyo3(
        signature = (easting, northing, **options),
        text_signature = "($self, easting, northing, *, factors=False, errors='nan', out=None, threads=None)"
    )]
    fn reverse<'py>(
        own: &Bound<'py, Self>,
        easting: &Bound<'py, PyAny>,
        northing: &Bound<'py, PyAny>,
        options: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        Self::project(own, true, [easting, northing], options)
    }
}
