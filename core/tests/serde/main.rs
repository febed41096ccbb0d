//! Rust types in and out.

#[path = "../models/cargo.rs"]
mod cargo;
mod dates;
mod errors;
mod real_files;
mod shapes;
mod switching;
mod update;
