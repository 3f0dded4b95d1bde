//! Makes named tuples. Through `tuple.__new__`, that alone is a quarter of the time for one point.
#![allow(unsafe_code)]

use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::{PyTuple, PyType};

/// A subclass that `tuple.__new__` has accepted, and the function behind that method.
pub struct NamedTuple {
    class: Py<PyType>,
    new: ffi::newfunc,
}

impl NamedTuple {
    pub fn new(class: Bound<'_, PyType>) -> PyResult<Self> {
        let tuple = class.py().get_type::<PyTuple>();
        tuple.call_method1("__new__", (&class,))?;
        // SAFETY: since Python 3.10 this takes a static type too, and `tuple` fills that slot with a `newfunc`.
        let new = unsafe {
            let slot = ffi::PyType_GetSlot(tuple.as_type_ptr(), ffi::Py_tp_new);
            std::mem::transmute::<*mut std::ffi::c_void, Option<ffi::newfunc>>(slot)
        };
        Ok(Self {
            class: class.unbind(),
            new: new.ok_or_else(|| crate::value_error("tuples cannot be made"))?,
        })
    }

    pub fn of<'py>(&self, pair: (Bound<'py, PyAny>, Bound<'py, PyAny>)) -> PyResult<Bound<'py, PyAny>> {
        let py = pair.0.py();
        let arguments = (pair,).into_pyobject(py)?;
        // SAFETY: this is the call that `tuple.__new__` makes after the checks that the class has passed. It borrows
        // its arguments, and returns a new reference or sets an error.
        unsafe {
            let made = (self.new)(self.class.as_ptr().cast(), arguments.as_ptr(), std::ptr::null_mut());
            Bound::from_owned_ptr_or_err(py, made)
        }
    }
}
