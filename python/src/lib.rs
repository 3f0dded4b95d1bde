//! `tmerc._native`: contiguous blocks in and out. The Python side shapes the arrays.

mod block;
mod mapping;
mod utm;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt};

fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// A `float` or an `int`. Anything else, a `bool` too, goes the way of arrays, where its type is checked.
fn scalar(value: &Bound<'_, PyAny>) -> Option<f64> {
    match value.cast::<PyFloat>() {
        Ok(float) => Some(float.value()),
        Err(_) => value.cast_exact::<PyInt>().ok()?.extract().ok(),
    }
}

/// Runs a command of `tmerc`, and gives its output and its notes.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<String>) -> PyResult<(String, Vec<String>)> {
    py.detach(|| tm_cli::captured(&arguments)).map_err(value_error)
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("EPSG_NOTICE", tm::crs::EPSG_NOTICE)?;
    module.add_class::<mapping::Mapping>()?;
    module.add_class::<mapping::Tally>()?;
    module.add_function(wrap_pyfunction!(command, module)?)?;
    module.add_function(wrap_pyfunction!(utm::utm_point, module)?)?;
    module.add_function(wrap_pyfunction!(utm::utm_block, module)?)?;
    module.add_function(wrap_pyfunction!(utm::utm_cause, module)?)
}
