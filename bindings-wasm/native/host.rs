//! What the core borrows from JavaScript: randomness, and the conversion of long floats.

use wasm_bindgen::prelude::wasm_bindgen;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// `Number` of the ASCII text at `start`.
    fn parse_float(start: *const u8, length: usize) -> f64;
}

/// Prepares a new instance.
#[wasm_bindgen]
pub fn prepare(random: f64) {
    tomlrs::host::seed_hashes(random.to_bits());
    tomlrs::host::lend_float_parser(|digits| {
        // SAFETY: JavaScript only reads these bytes, and does not call back in.
        let float = unsafe { parse_float(digits.as_ptr(), digits.len()) };
        (!float.is_nan()).then_some(float)
    });
}
