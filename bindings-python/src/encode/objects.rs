//! Python objects, pushed into the core's Builder.
//!
//! Plain data is walked in place. Converting anything else runs Python code, which may change the
//! containers that are being walked, so the walk then starts again and copies each before reading it.

use std::collections::HashSet;
use std::ptr;

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString, PyTuple};
use pyo3::{ffi, intern};
use tomlrs::host::Builder;
use tomlrs::{Error, ErrorKind, Path};

use super::datetimes::{has_foreign_zone, to_datetime};
use super::styled::Styled;
use crate::error::Failure;

/// How often one value may be converted to another, or unwrapped, before that counts as a loop.
const MOST_CONVERSIONS: usize = 64;

enum Stop {
    /// The walk met a value that needs Python code.
    NeedsCopies,
    /// Too deep at this path: a cycle, if one of the enclosing objects is there twice.
    TooDeep(Box<Error>),
    Failed(Failure),
}

impl<E: Into<Failure>> From<E> for Stop {
    #[cold]
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

type Step = Result<(), Stop>;

/// Resets `builder` and pushes `object` into it.
pub fn fill<'py>(
    builder: &mut Builder,
    object: &Bound<'py, PyAny>,
    max_depth: usize,
    default: Option<&Bound<'py, PyAny>>,
) -> Result<(), Failure> {
    let mut walk = Walk { builder, default, copying: false, enclosing: Vec::new() };
    loop {
        walk.builder.reset(max_depth);
        match walk.value(object) {
            Ok(()) => return Ok(()),
            Err(Stop::NeedsCopies) => walk.copying = true,
            Err(Stop::TooDeep(error)) => return Err(walk.explain_depth(*error).into()),
            Err(Stop::Failed(failure)) => return Err(failure),
        }
    }
}

struct Walk<'a, 'py> {
    builder: &'a mut Builder,
    default: Option<&'a Bound<'py, PyAny>>,
    copying: bool,
    /// The objects around a value that is too deep, innermost first, gathered on the way out.
    enclosing: Vec<Bound<'py, PyAny>>,
}

impl<'py> Walk<'_, 'py> {
    #[inline(always)]
    fn value(&mut self, object: &Bound<'py, PyAny>) -> Step {
        if let Ok(string) = object.cast_exact::<PyString>() {
            return self.string(string);
        }
        let step = if let Ok(dict) = object.cast_exact::<PyDict>() {
            self.table(dict)
        } else if let Ok(list) = object.cast_exact::<PyList>() {
            self.list(list)
        } else if let Ok(number) = object.cast_exact::<PyInt>() {
            return self.integer(number);
        } else if let Ok(number) = object.cast_exact::<PyFloat>() {
            self.builder.float(number.value());
            return Ok(());
        } else if let Ok(flag) = object.cast_exact::<PyBool>() {
            self.builder.boolean(flag.is_true());
            return Ok(());
        } else {
            self.other(object)
        };
        if let Err(Stop::TooDeep(_)) = step {
            self.enclosing.push(object.clone());
        }
        step
    }

    #[inline]
    fn string(&mut self, string: &Bound<'py, PyString>) -> Step {
        let text = utf8(string).ok_or_else(|| {
            self.refuse(ErrorKind::Encoding, "the string contains a lone surrogate")
        })?;
        self.builder.string(text);
        Ok(())
    }

    #[inline]
    fn integer(&mut self, number: &Bound<'py, PyInt>) -> Step {
        let mut overflow = 0;
        // SAFETY: `number` is an int, for which overflow is the only way to fail.
        let value = unsafe { ffi::PyLong_AsLongLongAndOverflow(number.as_ptr(), &mut overflow) };
        if overflow != 0 {
            return Err(self.refuse(ErrorKind::OutOfRange, "the integer does not fit in 64 bits"));
        }
        self.builder.integer(value);
        Ok(())
    }

    #[inline(never)]
    fn table(&mut self, dict: &Bound<'py, PyDict>) -> Step {
        let py = dict.py();
        let copy = if self.copying { Some(copy_dict(dict)?) } else { None };
        // Two keys of a subclass of str may differ in Python and still have the same text.
        let opened = if self.copying {
            self.builder.begin_table()
        } else {
            self.builder.begin_distinct_table()
        };
        opened.map_err(too_deep)?;
        let source = copy.as_ref().unwrap_or(dict).as_ptr();
        let (mut position, mut key, mut value) = (0, ptr::null_mut(), ptr::null_mut());
        // SAFETY: `source` is a live dict, and `PyDict_Next` checks `position` against its size.
        while unsafe { ffi::PyDict_Next(source, &mut position, &mut key, &mut value) } != 0 {
            // SAFETY: the dict holds both. The key is done with before anything can change that,
            // and the value gets a reference of its own.
            let (key, value) =
                unsafe { (Borrowed::from_ptr(py, key), Bound::from_borrowed_ptr(py, value)) };
            match key.cast_exact::<PyString>() {
                Ok(key) => self.key(&key)?,
                Err(_) => self.other_key(&key)?,
            }
            self.value(&value)?;
        }
        Ok(self.builder.end()?)
    }

    #[inline]
    fn key(&mut self, key: &Bound<'py, PyString>) -> Step {
        let text = utf8(key).ok_or_else(|| {
            self.refuse_key(ErrorKind::Encoding, "a key contains a lone surrogate")
        })?;
        self.builder.key(text);
        Ok(())
    }

    #[cold]
    fn other_key(&mut self, key: &Bound<'py, PyAny>) -> Step {
        match key.cast::<PyString>() {
            Ok(_) if !self.copying => Err(Stop::NeedsCopies),
            Ok(key) => self.key(key),
            Err(_) => {
                let message = format!("a key must be a str, not {}", key.get_type().name()?);
                Err(self.refuse_key(ErrorKind::UnsupportedValue, &message))
            }
        }
    }

    #[inline(never)]
    fn list(&mut self, list: &Bound<'py, PyList>) -> Step {
        let list = if self.copying { list.get_slice(0, list.len()) } else { list.clone() };
        self.builder.begin_array().map_err(too_deep)?;
        for element in list {
            self.value(&element)?;
        }
        Ok(self.builder.end()?)
    }

    #[inline(never)]
    fn other(&mut self, object: &Bound<'py, PyAny>) -> Step {
        match self.reduce(object)? {
            Some(container) => match container.cast_exact::<PyDict>() {
                Ok(dict) => self.table(dict),
                Err(_) => self.list(container.cast().map_err(PyErr::from)?),
            },
            None => Ok(()),
        }
    }

    /// Converts `object` until it is a scalar, which is pushed, or a dict or list, which is returned.
    /// The recursion is left to the caller, so that this large frame is not on the stack meanwhile.
    #[inline(never)]
    fn reduce(&mut self, object: &Bound<'py, PyAny>) -> Result<Option<Bound<'py, PyAny>>, Stop> {
        let mut object = object.clone();
        for _ in 0..MOST_CONVERSIONS {
            if object.is_exact_instance_of::<PyDict>() || object.is_exact_instance_of::<PyList>() {
                return Ok(Some(object));
            } else if let Ok(styled) = object.cast_exact::<Styled>() {
                self.builder.style(styled.get().style.clone());
                object = styled.get().value.bind(object.py()).clone();
            } else if let Ok(tuple) = object.cast_exact::<PyTuple>() {
                object = tuple.to_list().into_any();
            } else if self.scalar(&object)? {
                return Ok(None);
            } else {
                object = self.simplify(&object)?;
            }
        }
        Err(self
            .refuse(ErrorKind::Cycle, "converting this value never gives one that TOML can hold"))
    }

    /// Pushes `object` if it is a scalar of a built-in type or of a subclass of one.
    fn scalar(&mut self, object: &Bound<'py, PyAny>) -> Result<bool, Stop> {
        if object.is_none() {
            self.builder.null();
        } else if let Ok(string) = object.cast::<PyString>() {
            self.string(string)?;
        } else if let Ok(flag) = object.cast::<PyBool>() {
            self.builder.boolean(flag.is_true());
        } else if let Ok(number) = object.cast::<PyInt>() {
            self.integer(number)?;
        } else if !self.copying && has_foreign_zone(object)? {
            return Err(Stop::NeedsCopies);
        } else if let Some(datetime) = to_datetime(object, self.builder)? {
            self.builder.datetime(datetime);
        } else if let Ok(number) = object.cast::<PyFloat>() {
            self.builder.float(number.value());
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// A plainer object with the same meaning, from `tomlrs._convert` or else from the caller's hook.
    fn simplify(&self, object: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>, Stop> {
        static SIMPLIFY: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let py = object.py();
        if !self.copying {
            return Err(Stop::NeedsCopies);
        }
        let simpler = SIMPLIFY.import(py, "tomlrs._convert", "simplify")?.call1((object,))?;
        if !simpler.is(py.NotImplemented()) {
            return Ok(simpler);
        }
        if let Some(default) = self.default {
            return Ok(default.call1((object,))?);
        }
        let name = object.get_type().getattr(intern!(py, "__qualname__"))?;
        let error = self
            .builder
            .error(ErrorKind::UnsupportedValue, &format!("TOML has no type for {name}"));
        Err(error.with_hint("convert it, or pass a function that does as `default`").into())
    }

    #[cold]
    #[inline(never)]
    fn refuse_key(&self, kind: ErrorKind, message: &str) -> Stop {
        Error::new(kind, message).with_path(self.builder.container_path()).into()
    }

    #[cold]
    #[inline(never)]
    fn refuse(&self, kind: ErrorKind, message: &str) -> Stop {
        self.builder.error(kind, message).into()
    }

    fn explain_depth(&self, too_deep: Error) -> Error {
        let mut seen = HashSet::new();
        match self.enclosing.iter().rev().position(|object| !seen.insert(object.as_ptr())) {
            Some(depth) => {
                let path: Path = too_deep.path().segments().iter().take(depth).cloned().collect();
                Error::new(ErrorKind::Cycle, "the value contains itself").with_path(path)
            }
            None => too_deep,
        }
    }
}

#[cold]
fn too_deep(error: Error) -> Stop {
    Stop::TooDeep(Box::new(error))
}

#[inline(never)]
fn copy_dict<'py>(dict: &Bound<'py, PyDict>) -> Result<Bound<'py, PyDict>, Stop> {
    Ok(dict.copy()?)
}

/// The text of `string`, unless it contains a lone surrogate.
#[inline]
fn utf8<'a>(string: &'a Bound<'_, PyString>) -> Option<&'a str> {
    #[cfg(not(any(PyPy, GraalPy, Py_3_14)))]
    // SAFETY: a compact ASCII string keeps its bytes right after its header, and never changes them.
    unsafe {
        let object = string.as_ptr();
        if ffi::PyUnicode_IS_COMPACT_ASCII(object) != 0 {
            let bytes = object.cast::<ffi::PyASCIIObject>().add(1).cast::<u8>();
            let length = ffi::PyUnicode_GET_LENGTH(object) as usize;
            return Some(std::str::from_utf8_unchecked(std::slice::from_raw_parts(bytes, length)));
        }
    }
    transcoded(string)
}

#[inline(never)]
fn transcoded<'a>(string: &'a Bound<'_, PyString>) -> Option<&'a str> {
    string.to_str().ok()
}
