//! Plain data, which the core's encoder reads where they are, with no Builder in between.
//!
//! The encoder keeps borrowed references until it is done, so nothing may change the data meanwhile.
//! The GIL is held, the collector is paused, and the attempt is given up at the first value that
//! needs Python code. It is given up at an error too: the Builder is the one that explains errors.

use std::cell::Cell;
use std::ptr;

use pyo3::ffi;
#[cfg(not(any(Py_LIMITED_API, PyPy, GraalPy)))]
use pyo3::ffi::PyList_GET_ITEM as list_item;
#[cfg(any(Py_LIMITED_API, PyPy, GraalPy))]
use pyo3::ffi::PyList_GetItem as list_item;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString, PyTuple};
use tomlrs::host::{NO_STYLE, Shape, Source, encode_source};
use tomlrs::{Data, Datetime, EncodeOptions, Path, Style};

use super::datetimes::{has_foreign_zone, to_datetime};
use crate::datetime_module::DatetimeModule;
use crate::scalars::{integer_of, utf8};

/// Data can hold one list many times over. Beyond about this many bytes they are left to the
/// Builder, which refuses what is too large before any text is made.
const MOST_BYTES: usize = 1 << 27;
const BYTES_OF_A_VALUE: usize = 16;

/// Writes `root` to the empty `out` and says so, or leaves that empty.
pub fn encode(root: &Bound<'_, PyAny>, out: &mut String, options: &EncodeOptions) -> bool {
    if cfg!(any(Py_GIL_DISABLED, PyPy, GraalPy)) {
        return false;
    }
    let (_paused, budget) = (PausedCollector::new(root.py()), Budget(Cell::new(MOST_BYTES)));
    let root = Plain { object: root.as_borrowed(), budget: &budget };
    let is_written = encode_source(out, root, options).is_ok() && !budget.is_spent();
    if !is_written {
        out.clear();
    }
    is_written
}

/// Making an exception, as for a lone surrogate, could otherwise run finalizers.
struct PausedCollector {
    was_enabled: bool,
}

impl PausedCollector {
    fn new(_: Python<'_>) -> Self {
        // SAFETY: this thread is attached.
        Self { was_enabled: unsafe { ffi::PyGC_Disable() } != 0 }
    }
}

impl Drop for PausedCollector {
    fn drop(&mut self) {
        if self.was_enabled {
            // SAFETY: the thread is still attached.
            unsafe { ffi::PyGC_Enable() };
        }
    }
}

/// Once it is spent, every table and array reads as empty, which soon ends the attempt.
struct Budget(Cell<usize>);

impl Budget {
    #[inline(always)]
    fn spend(&self, bytes: usize) -> bool {
        self.0.set(self.0.get().saturating_sub(bytes));
        !self.is_spent()
    }

    #[inline(always)]
    fn is_spent(&self) -> bool {
        self.0.get() == 0
    }

    #[cold]
    fn give_up<T>(&self) -> Option<T> {
        self.0.set(0);
        None
    }
}

#[derive(Clone, Copy)]
struct Plain<'a> {
    object: Borrowed<'a, 'a, PyAny>,
    budget: &'a Budget,
}

impl<'a> Plain<'a> {
    /// # Safety
    /// The container of `self` holds `object`.
    #[inline(always)]
    unsafe fn child(self, object: *mut ffi::PyObject) -> Self {
        // SAFETY: the caller's promise, and no container changes.
        let object =
            unsafe { Borrowed::from_ptr_or_opt(self.object.py(), object).unwrap_unchecked() };
        Self { object, ..self }
    }

    #[inline(always)]
    fn text(self) -> Option<&'a str> {
        let text = utf8(self.object.cast_exact::<PyString>().ok()?)?;
        self.budget.spend(text.len()).then_some(text)
    }

    #[inline(never)]
    fn datetime(self) -> Option<Datetime> {
        let module =
            DatetimeModule::if_imported().filter(|_| !DatetimeModule::READING_RUNS_PYTHON)?;
        let fields = module.fields(&self.object).ok()??;
        if has_foreign_zone(module, &fields) {
            return None;
        }
        to_datetime(module, &self.object, fields, &Path::new).ok()
    }
}

impl<'a> Source<'a> for Plain<'a> {
    #[inline]
    fn data(self) -> Data<'a> {
        let object = self.object;
        let data = match self.shape() {
            Shape::Table => Some(Data::Table),
            Shape::Array => Some(Data::Array),
            Shape::Null => Some(Data::Null),
            Shape::Scalar => {
                if let Ok(flag) = object.cast_exact::<PyBool>() {
                    Some(Data::Boolean(flag.is_true()))
                } else if let Ok(number) = object.cast_exact::<PyInt>() {
                    integer_of(&number).map(Data::Integer)
                } else if let Ok(number) = object.cast_exact::<PyFloat>() {
                    Some(Data::Float(number.value()))
                } else if object.is_exact_instance_of::<PyString>() {
                    self.text().map(Data::String)
                } else {
                    self.datetime().map(Data::Datetime)
                }
            }
        };
        data.or_else(|| self.budget.give_up()).unwrap_or(Data::Null)
    }

    #[inline(always)]
    fn shape(self) -> Shape {
        let object = self.object;
        if object.is_exact_instance_of::<PyString>() {
            Shape::Scalar
        } else if object.is_exact_instance_of::<PyDict>() {
            Shape::Table
        } else if object.is_exact_instance_of::<PyList>()
            || object.is_exact_instance_of::<PyTuple>()
        {
            Shape::Array
        } else if object.is_none() {
            Shape::Null
        } else {
            Shape::Scalar
        }
    }

    #[inline(always)]
    fn unstyled_str(self) -> Option<&'a str> {
        self.text()
    }

    #[inline(always)]
    fn style(self) -> &'a Style {
        &NO_STYLE
    }

    #[inline(always)]
    fn entries(self) -> impl Iterator<Item = (&'a str, Self)> {
        let size = self.object.cast_exact::<PyDict>().map_or(0, |dict| dict.len());
        let is_affordable = self.budget.spend(size * BYTES_OF_A_VALUE);
        Entries { table: self, position: 0, left: if is_affordable { size } else { 0 } }
    }

    #[inline(always)]
    fn elements(self) -> impl Iterator<Item = Self> {
        let list = self.object.cast_exact::<PyList>().ok();
        let size = match list {
            Some(list) => list.len(),
            None => self.object.cast_exact::<PyTuple>().map_or(0, |tuple| tuple.len()),
        };
        let is_affordable = self.budget.spend(size * BYTES_OF_A_VALUE);
        (0..if is_affordable { size as ffi::Py_ssize_t } else { 0 }).map(move |index| {
            let array = self.object.as_ptr();
            // SAFETY: it is a list or else a tuple, and keeps its size.
            unsafe {
                self.child(match list {
                    Some(_) => list_item(array, index),
                    None => ffi::PyTuple_GetItem(array, index),
                })
            }
        })
    }
}

struct Entries<'a> {
    table: Plain<'a>,
    position: ffi::Py_ssize_t,
    /// Counting saves the call that would find the end.
    left: usize,
}

impl<'a> Iterator for Entries<'a> {
    type Item = (&'a str, Plain<'a>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        let (table, mut key, mut value) = (self.table, ptr::null_mut(), ptr::null_mut());
        // SAFETY: it is a dict with an entry left.
        let (key, value) = unsafe {
            ffi::PyDict_Next(table.object.as_ptr(), &mut self.position, &mut key, &mut value);
            (table.child(key), table.child(value))
        };
        Some((key.text().or_else(|| table.budget.give_up())?, value))
    }
}
