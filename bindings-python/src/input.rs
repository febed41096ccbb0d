//! TOML text as Python hands it over: a `str`, or UTF-8 in a bytes-like object.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyMemoryView, PyString};
use tomlrs::host::text_of;

use crate::error::decode_error;
use crate::guard::guarded;

/// Below this size, parsing takes less time than waiting to get the GIL back would.
const RELEASE_GIL_FROM: usize = 1 << 20;

/// Text that no other thread can change while the core reads it.
pub enum Input<'a, 'py> {
    Text(&'a str),
    Bytes(Bound<'py, PyBytes>),
}

impl<'a, 'py> Input<'a, 'py> {
    pub fn new(object: &'a Bound<'py, PyAny>) -> PyResult<Self> {
        if let Ok(string) = object.cast::<PyString>() {
            return match string.to_str() {
                Ok(text) => Ok(Self::Text(text)),
                // The core refuses the lone surrogate, and says where it is.
                Err(_) => {
                    let bytes = string.call_method1("encode", ("utf-8", "surrogatepass"))?;
                    Ok(Self::Bytes(bytes.cast_into()?))
                }
            };
        }
        if let Ok(bytes) = object.cast::<PyBytes>() {
            return Ok(Self::Bytes(bytes.clone()));
        }
        if object.is_instance_of::<PyByteArray>() || object.is_instance_of::<PyMemoryView>() {
            let copy = object.py().get_type::<PyBytes>().call1((object,))?;
            return Ok(Self::Bytes(copy.cast_into()?));
        }
        Err(PyTypeError::new_err(format!(
            "expected TOML text as str or bytes, not {}; load() reads a file or a path",
            object.get_type().name()?
        )))
    }

    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes.as_bytes(),
        }
    }

    /// Runs one of the core's readers on the text.
    pub fn read<'s, T: Send>(
        &'s self,
        py: Python<'_>,
        reader: impl FnOnce(&'s str) -> tomlrs::Result<T> + Send,
    ) -> PyResult<T> {
        let bytes = self.bytes();
        let valid = if let Self::Text(text) = self { Some(*text) } else { None };
        let work = move || reader(valid.map_or_else(|| text_of(bytes), Ok)?);
        self.allowing_threads(py, work)?.map_err(|error| decode_error(py, &error, bytes))
    }

    /// Runs `work`, and lets other threads go on meanwhile if the text is large.
    pub fn allowing_threads<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce() -> T + Send,
    ) -> PyResult<T> {
        let is_small = self.bytes().len() < RELEASE_GIL_FROM;
        guarded(py, || Ok(if is_small { work() } else { py.detach(work) }))
    }
}
