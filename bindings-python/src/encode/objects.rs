//! Python objects, pushed into the core's Builder.
//!
//! Plain data is walked in place. Converting anything else runs Python code, which may change the
//! containers that are being walked, so the walk then starts again and copies each before reading it.
//! Without a GIL any thread may change them at any time, so there it always copies.

use std::collections::HashSet;
use std::ptr;
use std::sync::OnceLock;

use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString, PyTuple};
use tomlrs::host::Builder;
use tomlrs::{Error, ErrorKind, Path};

use super::datetimes::{has_foreign_zone, to_datetime};
use super::styled::Styled;
use crate::calls::{call, import};
use crate::datetime_module::DatetimeModule;
use crate::document::{Copied, Handle};
use crate::error::Failure;
use crate::scalars::{integer_of, utf8};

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

/// What the caller says about the objects.
#[derive(Clone, Copy)]
pub struct Conversion<'a, 'py> {
    pub max_depth: usize,
    pub default: Option<&'a Bound<'py, PyAny>>,
    /// Whether a table or an array of a Document brings its comments and spelling.
    pub copies_layout: bool,
}

/// Resets `builder` and pushes `object` into it.
pub fn fill<'py>(
    builder: &mut Builder,
    object: &Bound<'py, PyAny>,
    conversion: Conversion<'_, 'py>,
) -> Result<(), Failure> {
    let copying = cfg!(Py_GIL_DISABLED);
    let mut walk = Walk { builder, conversion, copying, in_record: false, enclosing: Vec::new() };
    loop {
        walk.builder.reset(conversion.max_depth);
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
    conversion: Conversion<'a, 'py>,
    copying: bool,
    /// Whether a dataclass or a pydantic model holds the present object.
    in_record: bool,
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
        let text = utf8(string.as_borrowed()).ok_or_else(|| {
            self.refuse(ErrorKind::Encoding, "the string contains a lone surrogate")
        })?;
        self.builder.string(text);
        Ok(())
    }

    #[inline]
    fn integer(&mut self, number: &Bound<'py, PyInt>) -> Step {
        let Some(value) = integer_of(number) else { return self.big_integer(number) };
        self.builder.integer(value);
        Ok(())
    }

    #[cold]
    fn big_integer(&mut self, number: &Bound<'py, PyInt>) -> Step {
        // With the stable ABI, PyO3 uses operators that a subclass may override.
        self.before_python_runs()?;
        let signed = number.extract::<i128>().map(|it| it.to_string());
        match signed.or_else(|_| number.extract::<u128>().map(|it| it.to_string())) {
            Ok(digits) => Ok(self.builder.integer_text(&digits)?),
            Err(_) => {
                Err(self.refuse(ErrorKind::OutOfRange, "the integer does not fit in 128 bits"))
            }
        }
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
        let text = utf8(key.as_borrowed()).ok_or_else(|| {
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
        let list = if self.copying { list.get_slice(0, usize::MAX) } else { list.clone() };
        self.array(list.into_iter())
    }

    #[inline(always)]
    fn array(&mut self, elements: impl Iterator<Item = Bound<'py, PyAny>>) -> Step {
        self.builder.begin_array().map_err(too_deep)?;
        for element in elements {
            self.value(&element)?;
        }
        Ok(self.builder.end()?)
    }

    #[inline(never)]
    fn other(&mut self, object: &Bound<'py, PyAny>) -> Step {
        let was_in_record = self.in_record;
        if let Some(container) = self.reduce(object)? {
            if let Ok(dict) = container.cast_exact::<PyDict>() {
                self.table(dict)?;
            } else if let Ok(list) = container.cast_exact::<PyList>() {
                self.list(list)?;
            } else {
                self.array(container.cast::<PyTuple>().map_err(PyErr::from)?.iter())?;
            }
        }
        self.in_record = was_in_record;
        Ok(())
    }

    /// Converts `object` until it is pushed, or is a dict, list or tuple, which is returned.
    /// The recursion is left to the caller, so that this large frame is not on the stack meanwhile.
    #[inline(never)]
    fn reduce(&mut self, object: &Bound<'py, PyAny>) -> Result<Option<Bound<'py, PyAny>>, Stop> {
        let (py, mut object) = (object.py(), object.clone());
        for _ in 0..MOST_CONVERSIONS {
            if object.is_exact_instance_of::<PyDict>()
                || object.is_exact_instance_of::<PyList>()
                || object.is_exact_instance_of::<PyTuple>()
            {
                return Ok(Some(object));
            } else if let Ok(styled) = object.cast_exact::<Styled>() {
                object = self.style(py, styled.get())?;
            } else if let Ok(handle) = object.cast_exact::<Handle>() {
                self.builder.value(&handle.get().to_value(py, self.conversion.copies_layout)?)?;
                return Ok(None);
            } else if let Ok(copied) = object.cast_exact::<Copied>() {
                self.builder.value(&copied.get().0)?;
                return Ok(None);
            } else if self.scalar(&object)? {
                return Ok(None);
            } else {
                object = self.simplify(&object)?;
            }
        }
        Err(self
            .refuse(ErrorKind::Cycle, "converting this value never gives one that TOML can hold"))
    }

    /// Pushes the style, and gives the value.
    fn style(&mut self, py: Python<'py>, styled: &Styled) -> Result<Bound<'py, PyAny>, Stop> {
        let value = styled.value(py);
        let is_infinite = value.cast::<PyFloat>().is_ok_and(|float| float.value().is_infinite());
        if is_infinite && styled.style.float_text.is_some() {
            return Err(self.refuse(ErrorKind::OutOfRange, "the number is too large for a float"));
        }
        self.builder.style(styled.style.clone());
        Ok(value)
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
        } else if let Ok(number) = object.cast::<PyFloat>() {
            self.builder.float(number.value());
        } else {
            return self.datetime(object);
        }
        Ok(true)
    }

    fn datetime(&mut self, object: &Bound<'py, PyAny>) -> Result<bool, Stop> {
        if DatetimeModule::READING_RUNS_PYTHON || DatetimeModule::if_imported().is_none() {
            self.before_python_runs()?;
        }
        let module = DatetimeModule::import(object.py())?;
        let Some(fields) = module.fields(object)? else { return Ok(false) };
        if has_foreign_zone(module, &fields) {
            self.before_python_runs()?;
        }
        let datetime = to_datetime(module, object, fields, &|| self.builder.path())?;
        self.builder.datetime(datetime);
        Ok(true)
    }

    fn before_python_runs(&self) -> Step {
        if self.copying { Ok(()) } else { Err(Stop::NeedsCopies) }
    }

    /// A plainer object with the same meaning, from `tomlrs._convert` or else from the caller's hook.
    fn simplify(&mut self, object: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>, Stop> {
        let py = object.py();
        self.before_python_runs()?;
        let converters = Converters::import(py)?;
        let convert = |converter: &Py<PyAny>| {
            let simpler = call(converter.bind(py), [object])?;
            PyResult::Ok((!simpler.is(py.NotImplemented())).then_some(simpler))
        };
        if let Some(simpler) = convert(&converters.simplify)? {
            return Ok(simpler);
        }
        if let Some(fields) = convert(&converters.record_fields)? {
            self.in_record = true;
            return Ok(fields);
        }
        let hook = self.conversion.default.map(Bound::as_unbound);
        if let Some(hook) = hook.or(self.in_record.then_some(&converters.field_value))
            && let Some(simpler) = convert(hook)?
        {
            return Ok(simpler);
        }
        let name = object.get_type().qualname()?;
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

/// The functions of `tomlrs._convert`.
struct Converters {
    simplify: Py<PyAny>,
    record_fields: Py<PyAny>,
    field_value: Py<PyAny>,
}

impl Converters {
    fn import(py: Python<'_>) -> PyResult<&'static Self> {
        static IMPORTED: OnceLock<Converters> = OnceLock::new();
        if let Some(converters) = IMPORTED.get() {
            return Ok(converters);
        }
        // Outside of the lock, since a signal handler may come here during the import.
        let module = import(py, c"tomlrs._convert")?;
        let function = |name| module.getattr(name).map(Bound::unbind);
        let converters = Self {
            simplify: function("simplify")?,
            record_fields: function("record_fields")?,
            field_value: function("field_value")?,
        };
        Ok(IMPORTED.get_or_init(|| converters))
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
