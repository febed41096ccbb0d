//! Reading: its options and its errors.

mod cases;
mod check;
mod errors;
mod hints;
mod items;
mod mistakes;
mod one_value;
mod options;
