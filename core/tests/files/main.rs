//! Loading and saving files.

mod changed;
mod folder;
mod naming;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;
