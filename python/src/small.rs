//! Single numbers and small arrays, for which the Python side's care over shapes would take longer than the work.

use numpy::{
    PyArray1, PyArrayDescrMethods, PyArrayDyn, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods,
};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyList, PyTuple};

use crate::block::PIECE;

/// A `float` or an `int`. Anything else, a `bool` too, goes the way of arrays, where its type is checked.
pub fn scalar(value: &Bound<'_, PyAny>) -> Option<f64> {
    match value.cast::<PyFloat>() {
        Ok(float) => Some(float.value()),
        Err(_) => value.cast_exact::<PyInt>().ok()?.extract().ok(),
    }
}

/// Two plain arrays, lists or tuples of one shape, with at most a piece of points.
pub struct Pair {
    pub columns: [Vec<f64>; 2],
    /// `None` for one dimension.
    shape: Option<Vec<usize>>,
}

fn doubles(array: &Bound<'_, PyAny>) -> Option<Vec<f64>> {
    let array = array.cast::<PyArrayDyn<f64>>().ok()?;
    (array.is_c_contiguous() && array.data().is_aligned()).then(|| array.to_vec().ok())?
}

fn column(value: &Bound<'_, PyAny>) -> Option<(Vec<f64>, Option<Vec<usize>>)> {
    let is_small = |length: usize| (1..=PIECE).contains(&length).then_some(());
    if let Ok(array) = value.cast_exact::<PyUntypedArray>() {
        is_small(array.len()).filter(|()| (1..=8).contains(&array.ndim()))?;
        let converted = || {
            b"fiu".contains(&array.dtype().kind()).then_some(())?;
            let py = value.py();
            doubles(
                &value
                    .call_method1(intern!(py, "astype"), (numpy::dtype::<f64>(py), intern!(py, "C")))
                    .ok()?,
            )
        };
        return Some((
            doubles(value).or_else(converted)?,
            (array.ndim() > 1).then(|| array.shape().to_vec()),
        ));
    }
    (value.is_exact_instance_of::<PyList>() || value.is_exact_instance_of::<PyTuple>()).then_some(())?;
    is_small(value.len().ok()?)?;
    Some((value.try_iter().ok()?.map(|item| scalar(&item.ok()?)).collect::<Option<_>>()?, None))
}

impl Pair {
    pub fn new(first: &Bound<'_, PyAny>, second: &Bound<'_, PyAny>) -> Option<Self> {
        let ((first, shape), (second, other_shape)) = (column(first)?, column(second)?);
        (first.len() == second.len() && shape == other_shape)
            .then_some(Self { columns: [first, second], shape })
    }

    /// Room for the results.
    pub fn blank(&self) -> [Vec<f64>; 2] {
        self.columns.each_ref().map(|column| vec![0.0; column.len()])
    }

    /// A result, in the shape of the inputs.
    pub fn shaped<'py, T: numpy::Element>(&self, py: Python<'py>, values: &[T]) -> Option<Bound<'py, PyAny>> {
        let flat = PyArray1::from_slice(py, values);
        match &self.shape {
            None => Some(flat.into_any()),
            Some(shape) => flat.reshape(shape.as_slice()).ok().map(Bound::into_any),
        }
    }
}
