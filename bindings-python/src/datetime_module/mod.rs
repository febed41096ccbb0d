//! Making and reading the objects of Python's `datetime` module, which is imported on first use.
//!
//! That import can fail: at shutdown, or by Ctrl-C. Holding a [`DatetimeModule`] shows that it has
//! not, whereas PyO3's own checks for these types would crash.

#[cfg_attr(not(Py_LIMITED_API), path = "c_api.rs")]
#[cfg_attr(Py_LIMITED_API, path = "stable_abi.rs")]
mod access;

use std::sync::OnceLock;

use pyo3::prelude::*;
use tomlrs::{Date, Time};

pub use self::access::DatetimeModule;
use crate::calls;

/// What a `date`, a `time` or a `datetime` holds.
pub struct Fields<'py> {
    pub date: Option<Date>,
    pub time: Option<Time>,
    pub zone: Option<Bound<'py, PyAny>>,
}

static IMPORTED: OnceLock<DatetimeModule> = OnceLock::new();

impl DatetimeModule {
    pub fn if_imported() -> Option<&'static Self> {
        IMPORTED.get()
    }

    pub fn import(py: Python<'_>) -> PyResult<&'static Self> {
        if let Some(module) = IMPORTED.get() {
            return Ok(module);
        }
        // Outside of the lock, since a signal handler may come here during the import.
        let module = Self::new(&calls::import(py, c"datetime")?)?;
        Ok(IMPORTED.get_or_init(|| module))
    }
}
