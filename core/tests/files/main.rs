//! Loading and saving files.

mod changed;
mod folder;
mod naming;
#[cfg(unix)]
mod unix;
mod updating;
#[cfg(windows)]
mod windows;
