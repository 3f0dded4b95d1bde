//! The base of Python's `Projection`. For one point, a function in Python would take longer than the work.

use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::mapping::Mapping;
use crate::named::NamedTuple;

#[pyclass(frozen, subclass, module = "tmerc._native")]
pub struct Projector {
    mapping: Py<Mapping>,
    /// `GridPoint` and `LatLon`.
    results: [NamedTuple; 2],
}

type Given<'a, 'py> = Option<&'a Bound<'py, PyAny>>;

impl Projector {
    /// Leaves all but the plainest calls to the subclass's `_pair`.
    fn project<'py>(
        own: &Bound<'py, Self>,
        reverse: bool,
        [first, second]: [&Bound<'py, PyAny>; 2],
        [factors, errors, out, threads, as_given]: [Given<'_, 'py>; 5],
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, Self { mapping, results }) = (own.py(), own.get());
        let factors = factors.map_or(Ok(false), PyAnyMethods::is_truthy)?;
        let is_known = |errors: &Bound<'_, PyAny>| matches!(errors.extract(), Ok("nan" | "raise"));
        let is_plain = !factors && errors.is_none_or(is_known) && out.is_none() && threads.is_none();
        if let Some(pair) = is_plain.then(|| mapping.get().small(reverse, first, second)).flatten() {
            return results[usize::from(reverse)].of(pair);
        }
        let errors = errors.unwrap_or(intern!(py, "nan").as_any());
        let as_given = as_given.map_or(Ok(false), PyAnyMethods::is_truthy)?;
        own.call_method1("_pair", (reverse, first, second, factors, errors, out, threads, as_given))
    }
}

#[pymethods]
#[allow(clippy::too_many_arguments, reason = "they are keywords in Python")]
impl Projector {
    #[new]
    fn new(mapping: Py<Mapping>, forward: Bound<'_, PyType>, reverse: Bound<'_, PyType>) -> PyResult<Self> {
        Ok(Self { mapping, results: [NamedTuple::new(forward)?, NamedTuple::new(reverse)?] })
    }

    /// Projects degrees to the grid. With `factors`, it adds the convergence and the scale.
    ///
    /// A bad point becomes NaN; with `errors="raise"` it raises `PointError`. A point that a usual slip explains,
    /// such as swapped coordinates, is bad unless `as_given`. `out` is a float64 array for each result. Large arrays use all cores, or `threads`.
    #[pyo3(
        signature = (*, lat, lon, factors=None, errors=None, out=None, threads=None, as_given=None),
        text_signature = "($self, *, lat, lon, factors=False, errors='nan', out=None, threads=None, as_given=False)"
    )]
    fn forward<'py>(
        own: &Bound<'py, Self>,
        lat: &Bound<'py, PyAny>,
        lon: &Bound<'py, PyAny>,
        factors: Given<'_, 'py>,
        errors: Given<'_, 'py>,
        out: Given<'_, 'py>,
        threads: Given<'_, 'py>,
        as_given: Given<'_, 'py>,
    ) -> PyResult<Bound<'py, PyAny>> {
        Self::project(own, false, [lat, lon], [factors, errors, out, threads, as_given])
    }

    /// Takes grid coordinates back to degrees. The options are those of `forward`.
    #[pyo3(
        signature = (easting, northing, *, factors=None, errors=None, out=None, threads=None, as_given=None),
        text_signature = "($self, easting, northing, *, factors=False, errors='nan', out=None, threads=None, as_given=False)"
    )]
    fn reverse<'py>(
        own: &Bound<'py, Self>,
        easting: &Bound<'py, PyAny>,
        northing: &Bound<'py, PyAny>,
        factors: Given<'_, 'py>,
        errors: Given<'_, 'py>,
        out: Given<'_, 'py>,
        threads: Given<'_, 'py>,
        as_given: Given<'_, 'py>,
    ) -> PyResult<Bound<'py, PyAny>> {
        Self::project(own, true, [easting, northing], [factors, errors, out, threads, as_given])
    }
}
