//! Reading: its options, its errors and its limits.

mod cases;
mod errors;
mod options;
