//! Reading: its options and its errors.

mod cases;
mod errors;
mod one_value;
mod options;
