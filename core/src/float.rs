//! Decimal digits to the nearest float.
//!
//! The standard library does this with a table that does not compress, and that would be a tenth
//! of what a web page downloads. So our WebAssembly binding lends the core its host's conversion.

use std::sync::OnceLock;

static HOST_PARSER: OnceLock<fn(&str) -> Option<f64>> = OnceLock::new();

/// Gives the core its conversion in a WebAssembly build with the feature `host-floats`.
pub fn lend_float_parser(parser: fn(&str) -> Option<f64>) {
    HOST_PARSER.get_or_init(|| parser);
}

/// The float nearest to a decimal number.
pub(crate) fn nearest(digits: &str) -> Option<f64> {
    if cfg!(all(target_family = "wasm", feature = "host-floats")) {
        HOST_PARSER.get()?(digits)
    } else {
        digits.parse().ok()
    }
}
