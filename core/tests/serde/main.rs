//! Rust types in and out.

mod cargo;
mod dates;
mod errors;
mod real_files;
mod shapes;
mod switching;
mod update;
