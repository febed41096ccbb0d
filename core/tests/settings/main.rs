//! An application's settings: all faults at once, descriptions, and big integers.

mod big_integers;
#[cfg(feature = "serde")]
mod check_as;
mod json_schema;
