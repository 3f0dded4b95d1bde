//! `tmerc._native`: contiguous blocks in and out. The Python side shapes the arrays.

mod block;
mod keywords;
mod mapping;
mod named;
mod pipeline;
mod projector;
mod small;
mod system;
mod tally;
mod transformation;
mod utm;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use tm_crs::{Note, Topic};
use tm_model::{Caller, Refusal};

/// It writes a setting as in `precision="extended"`.
struct PythonCall;

impl Caller for PythonCall {
    fn name(&self, name: &str) -> String {
        if name == "from" { "from_crs".to_owned() } else { name.replace('-', "_") }
    }

    fn setting(&self, name: &str, value: &str) -> Option<String> {
        let name = self.name(name);
        Some(match value {
            "" => format!("{name}=True"),
            _ if value.starts_with('[') => format!("{name}={value}"),
            _ => format!("{name}=\"{value}\""),
        })
    }
}

fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// With its remedies as keywords.
fn refused(refusal: impl Refusal) -> PyErr {
    value_error(refusal.worded(&PythonCall))
}

/// The name of a warning's class, and its message.
type Warning = (&'static str, String);

fn warning(note: &Note) -> Warning {
    let class = match note.topic {
        Topic::Datum | Topic::PrimeMeridian => "DatumWarning",
        Topic::Area => "AreaWarning",
        _ => "ProjectionWarning",
    };
    (class, note.worded(&PythonCall))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("EPSG_NOTICE", tm_crs::EPSG_NOTICE)?;
    module.add_class::<mapping::Mapping>()?;
    module.add_class::<projector::Projector>()?;
    module.add_class::<tally::Tally>()?;
    module.add_class::<system::Grid>()?;
    module.add_class::<transformation::Transformation>()?;
    module.add_function(wrap_pyfunction!(system::definition_in, module)?)?;
    module.add_function(wrap_pyfunction!(pipeline::save, module)?)?;
    module.add_function(wrap_pyfunction!(pipeline::terms, module)?)?;
    module.add_function(wrap_pyfunction!(pipeline::table, module)?)?;
    module.add_function(wrap_pyfunction!(pipeline::advise, module)?)?;
    module.add_function(wrap_pyfunction!(pipeline::fit, module)?)?;
    module.add_function(wrap_pyfunction!(pipeline::annex, module)?)?;
    module.add_function(wrap_pyfunction!(utm::utm_small, module)?)?;
    module.add_function(wrap_pyfunction!(utm::utm_small_reverse, module)?)?;
    module.add_function(wrap_pyfunction!(utm::utm_block, module)?)?;
    module.add_function(wrap_pyfunction!(utm::utm_cause, module)?)
}
