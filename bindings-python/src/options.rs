//! Keyword arguments as the core's options.

use std::mem;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyString};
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

    fn given(&self) -> Option<Bound<'py, PyAny>> {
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
    match keyword.name {
        "version" => options.version = keyword.text()?.parse().map_err(|e| keyword.refuse(e))?,
        "at" => options.at = keyword.given().map(|at| extend_path(Path::new(), &at)).transpose()?,
        "max_depth" => options.max_depth = keyword.number()?,
        "allow_null" => options.allow_null = keyword.flag()?,
        "allow_empty_values" => options.allow_empty_values = keyword.flag()?,
        "allow_escaped_quotes" => options.allow_escaped_quotes = keyword.flag()?,
        "allow_duplicate_tables" => options.allow_duplicate_tables = keyword.flag()?,
        "allow_empty_document" => options.allow_empty_document = keyword.flag()?,
        _ => return Ok(false),
    }
    Ok(true)
}

/// How to read text into Python objects.
#[derive(Default)]
pub struct Reading<'py> {
    pub options: DecodeOptions,
    pub parse_float: Option<Bound<'py, PyAny>>,
    pub schema: Option<Bound<'py, PyAny>>,
}

impl<'py> Reading<'py> {
    pub fn take(&mut self, keyword: &Keyword<'_, 'py>) -> PyResult<bool> {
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
        let options = &mut self.options;
        match keyword.name {
            "default" => self.default = keyword.given(),
            // The setters note that the caller has spoken, which beats the habits of a file.
            "indent" if keyword.value.is_instance_of::<PyString>() => {
                *options = mem::take(options).indent(keyword.text()?);
            }
            "indent" => {
                *options = mem::take(options).indent(" ".repeat(keyword.number::<u8>()?.into()))
            }
            "line_width" => *options = mem::take(options).line_width(keyword.number()?),
            "indent_tables" => options.indent_tables = keyword.flag()?,
            "items_per_line" => options.items_per_line = keyword.number()?,
            "sort_keys" => options.sort_keys = keyword.flag()?,
            "newline" => {
                options.newline = keyword.text()?.parse().map_err(|e| keyword.refuse(e))?
            }
            "new_keys" => {
                options.new_keys = keyword.text()?.parse().map_err(|e| keyword.refuse(e))?
            }
            "add_missing_keys" => options.add_missing_keys = keyword.flag()?,
            "skip_nulls" => options.skip_nulls = keyword.flag()?,
            "write_nulls" => options.write_nulls = keyword.flag()?,
            "multiline_strings" => options.multiline_strings = keyword.flag()?,
            "max_depth" => options.max_depth = keyword.number()?,
            _ => return Ok(false),
        }
        Ok(true)
    }
}
