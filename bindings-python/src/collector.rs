//! Holding back Python's cycle collector.

use pyo3::ffi;
use pyo3::prelude::*;

/// Before Python 3.12 any allocation may run finalizers, and one that used a locked document would
/// wait for ever. Later versions collect only between bytecodes.
pub struct PausedCollector<'py> {
    resume: Option<Python<'py>>,
}

impl<'py> PausedCollector<'py> {
    pub fn new(py: Python<'py>) -> Self {
        // SAFETY: `py` shows that this thread holds the GIL.
        let was_enabled = cfg!(not(Py_3_12)) && unsafe { ffi::PyGC_Disable() } == 1;
        Self { resume: was_enabled.then_some(py) }
    }
}

impl Drop for PausedCollector<'_> {
    fn drop(&mut self) {
        if self.resume.is_some() {
            // SAFETY: the token shows that this thread still holds the GIL.
            unsafe { ffi::PyGC_Enable() };
        }
    }
}
