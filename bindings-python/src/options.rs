//! Keyword arguments as the core's options.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyString};
use tomlrs::host::options::{Case, Setter, decode_option, encode_option};
use tomlrs::{DecodeOptions, EncodeOptions, Error, ErrorKind, Path};

use crate::error::edit_error;
use crate::path::extend_path;

/// One keyword argument.
pub struct Keyword<'a, 'py> {
    pub name: &'a str,
    pub value: &'a Bound<'py, PyAny>,
}

impl<'py> Keyword<'_, 'py> {
    pub fn flag(&self) -> PyResult<bool> {
        self.value.is_truthy()
    }

    pub fn number<T: TryFrom<u64>>(&self) -> PyResult<T> {
        let number = self.value.cast::<PyInt>().map_err(|_| self.wrong_type("an int"))?;
        let fitting = number.extract::<u64>().ok().and_then(|number| T::try_from(number).ok());
        fitting.ok_or_else(|| {
            let message = format!("{} cannot be {number}", self.name);
            self.refuse(Error::new(ErrorKind::InvalidOption, message))
        })
    }

    pub fn text(&self) -> PyResult<&str> {
        self.value.cast::<PyString>().map_err(|_| self.wrong_type("a str"))?.to_str()
    }

    pub fn optional_text(&self) -> PyResult<Option<String>> {
        self.given().map(|_| self.text().map(str::to_owned)).transpose()
    }

    /// Tells whether there is a setter.
    fn set<O>(&self, options: &mut O, setter: Option<&Setter<O>>) -> PyResult<bool> {
        match setter {
            None => return Ok(false),
            Some(Setter::Flag(field)) => *field(options) = self.flag()?,
            Some(Setter::Count(set)) => set(options, self.number()?),
            Some(Setter::Choice(set)) => set(options, self.text()?).map_err(|e| self.refuse(e))?,
            Some(Setter::Indent(set)) if self.value.is_instance_of::<PyString>() => {
                set(options, self.text()?.to_owned());
            }
            Some(Setter::Indent(set)) => set(options, " ".repeat(self.number::<u8>()?.into())),
            Some(Setter::Keys(field)) => {
                let keys = self.given().map(|keys| keys.extract::<Vec<String>>()).transpose();
                *field(options) =
                    keys.map_err(|_| self.wrong_type("a list of str"))?.unwrap_or_default();
            }
            Some(Setter::Path(field)) => {
                *field(options) =
                    self.given().map(|path| extend_path(Path::new(), &path)).transpose()?;
            }
        }
        Ok(true)
    }

    pub fn given(&self) -> Option<Bound<'py, PyAny>> {
        (!self.value.is_none()).then(|| self.value.clone())
    }

    pub fn refuse(&self, error: Error) -> PyErr {
        edit_error(self.value.py(), &error, "")
    }

    fn wrong_type(&self, expected: &str) -> PyErr {
        PyTypeError::new_err(format!("{} must be {expected}, not {:?}", self.name, self.value))
    }
}

/// Hands each keyword argument to `take`, which says whether it knows the name.
pub fn read_keywords<'py>(
    keywords: Option<&Bound<'py, PyDict>>,
    mut take: impl FnMut(&Keyword<'_, 'py>) -> PyResult<bool>,
) -> PyResult<()> {
    for (name, value) in keywords.into_iter().flatten() {
        let name = name.cast::<PyString>()?.to_str()?;
        if !take(&Keyword { name, value: &value })? {
            return Err(PyTypeError::new_err(format!("unexpected keyword argument '{name}'")));
        }
    }
    Ok(())
}

/// The options of the parser, which decoding and documents share.
pub fn take_parser_option(options: &mut DecodeOptions, keyword: &Keyword) -> PyResult<bool> {
    keyword.set(options, decode_option(keyword.name, Case::Snake))
}

/// How to read text into Python objects.
#[derive(Default)]
pub struct Reading<'py> {
    pub options: DecodeOptions,
    pub parse_float: Option<Bound<'py, PyAny>>,
    pub schema: Option<Bound<'py, PyAny>>,
}

impl<'py> Reading<'py> {
    pub fn of(keywords: Option<&Bound<'py, PyDict>>) -> PyResult<Self> {
        let mut reading = Self::default();
        read_keywords(keywords, |keyword| reading.take(keyword))?;
        Ok(reading)
    }

    fn take(&mut self, keyword: &Keyword<'_, 'py>) -> PyResult<bool> {
        match keyword.name {
            "parse_float" => self.parse_float = keyword.given(),
            "type" => self.schema = keyword.given(),
            _ => return take_parser_option(&mut self.options, keyword),
        }
        Ok(true)
    }
}

/// How to write Python objects as text.
#[derive(Default)]
pub struct Writing<'py> {
    pub options: EncodeOptions,
    pub default: Option<Bound<'py, PyAny>>,
}

impl<'py> Writing<'py> {
    pub fn take(&mut self, keyword: &Keyword<'_, 'py>) -> PyResult<bool> {
        match keyword.name {
            "default" => self.default = keyword.given(),
            name => return keyword.set(&mut self.options, encode_option(name, Case::Snake)),
        }
        Ok(true)
    }
}
