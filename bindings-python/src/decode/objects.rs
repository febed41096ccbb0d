//! The items of a Tree or a Document as Python objects, with no value in between.

use pyo3::exceptions::PyValueError;
use pyo3::ffi;
#[cfg(not(Py_LIMITED_API))]
use pyo3::ffi::PyList_SET_ITEM as set_slot;
#[cfg(Py_LIMITED_API)]
use pyo3::ffi::PyList_SetItem as set_slot;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList};
use tomlrs::{Data, Item};

use super::datetimes::Datetimes;
use super::strings::{Strings, new_string};
use crate::calls::call;
use crate::error::Failure;

type Made<'py> = Result<Bound<'py, PyAny>, Failure>;

/// The state of one conversion.
pub struct Objects<'py> {
    py: Python<'py>,
    strings: Strings<'py>,
    datetimes: Datetimes<'py>,
    parse_float: Option<Bound<'py, PyAny>>,
}

impl<'py> Objects<'py> {
    /// `expected_values` only sizes the cache of strings.
    pub fn new(
        py: Python<'py>,
        expected_values: usize,
        parse_float: Option<Bound<'py, PyAny>>,
    ) -> Self {
        let parse_float = parse_float.filter(|hook| !hook.is(py.get_type::<PyFloat>()));
        Self {
            py,
            strings: Strings::new(py, expected_values),
            datetimes: Datetimes::new(py),
            parse_float,
        }
    }

    #[inline(always)]
    pub fn convert(&mut self, item: Item<'_>) -> Made<'py> {
        let py = self.py;
        match item.data() {
            Data::String(digits) if item.as_big_integer().is_some() => big_integer(py, digits),
            Data::String(text) => self.strings.value(text),
            Data::Table => self.table(item),
            Data::Array => self.array(item),
            Data::Integer(number) => Ok(PyInt::new(py, number).into_any()),
            Data::Float(_) if self.parse_float.is_some() => self.hooked_float(item),
            Data::Float(number) => Ok(PyFloat::new(py, number).into_any()),
            Data::Boolean(flag) => Ok(PyBool::new(py, flag).to_owned().into_any()),
            Data::Datetime(datetime) => self.datetimes.convert(datetime, item),
            Data::Null => Ok(py.None().into_bound(py)),
        }
    }

    fn table(&mut self, table: Item<'_>) -> Made<'py> {
        // A dict that is made with room for its keys stores their hashes too, and is 40% larger.
        // SAFETY: `PyDict_New` gives a new reference or null.
        let dict = unsafe { owned(self.py, ffi::PyDict_New()) }?;
        for child in table.children() {
            let key = self.strings.key(child.key())?;
            let value = self.convert(child)?;
            // SAFETY: the three objects are alive, and the first is a dict.
            if unsafe { ffi::PyDict_SetItem(dict.as_ptr(), key.as_ptr(), value.as_ptr()) } < 0 {
                return Err(raised(self.py));
            }
        }
        Ok(dict)
    }

    fn array(&mut self, array: Item<'_>) -> Made<'py> {
        let children = array.children();
        // SAFETY: `PyList_New` gives a new reference or null. A list may be freed half filled.
        let list = unsafe { owned(self.py, ffi::PyList_New(children.len() as ffi::Py_ssize_t)) }?;
        // Python code may run before the last slot is filled, and `gc.get_objects` would show it
        // the empty ones.
        // SAFETY: a new list is tracked, and one that is not may be freed.
        unsafe { ffi::PyObject_GC_UnTrack(list.as_ptr().cast()) };
        for (index, child) in (0..).zip(children) {
            let element = self.convert(child)?.into_ptr();
            // SAFETY: the list has an empty slot for each child, which takes over the reference.
            unsafe { set_slot(list.as_ptr(), index, element) };
        }
        // SAFETY: the list is whole, and not tracked.
        unsafe { ffi::PyObject_GC_Track(list.as_ptr().cast()) };
        Ok(list)
    }

    #[inline(never)]
    fn hooked_float(&self, item: Item<'_>) -> Made<'py> {
        let text = new_string(self.py, item.raw())?;
        let Some(hook) = &self.parse_float else { return Ok(text) };
        let number = call(hook, [&text])?;
        if number.is_instance_of::<PyDict>() || number.is_instance_of::<PyList>() {
            return Err(PyValueError::new_err("parse_float must not return dicts or lists").into());
        }
        Ok(number)
    }
}

#[cold]
fn big_integer<'py>(py: Python<'py>, digits: &str) -> Made<'py> {
    Ok(py.get_type::<PyInt>().call1((digits,))?)
}

/// Takes over the result of a function of the C API.
///
/// # Safety
/// `object` is a new reference, or null with an exception set.
#[inline]
pub unsafe fn owned(py: Python<'_>, object: *mut ffi::PyObject) -> Made<'_> {
    // SAFETY: the caller's promise.
    unsafe { Bound::from_owned_ptr_or_opt(py, object) }.ok_or_else(|| raised(py))
}

#[cold]
#[inline(never)]
fn raised(py: Python<'_>) -> Failure {
    PyErr::fetch(py).into()
}
