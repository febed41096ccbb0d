//! Room for the core's recursion.
//!
//! The JVM promises a native method some 80 kB of stack, and dies if it takes more than there is.
//! That is enough for the default limit on nesting, and not for a higher one.

use std::panic::resume_unwind;
use std::thread;

use tomlrs::{Error, ErrorKind, Result};

const STACK_BYTES: usize = 4 << 20;

/// Runs `work` on a thread of its own, and waits for it.
#[cold]
pub fn with_large_stack<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let thread = thread.map_err(|cause| {
            Error::new(ErrorKind::OutOfMemory, format!("no stack for deep nesting: {cause}"))
        })?;
        thread.join().unwrap_or_else(|panic| resume_unwind(panic))
    })
}
