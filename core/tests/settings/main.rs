//! An application's settings: all faults at once, descriptions, and big integers.

mod big_integers;
mod check_as;
mod json_schema;
mod story;
