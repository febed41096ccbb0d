//! `wasm-bindings MODULE FOLDER`: runs wasm-bindgen as a library, so that nobody has to install
//! its command and the lock file keeps it at the version of the crate.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

/// Parts of the names of the standard library's functions that panic.
const PANICS: [&str; 8] = [
    "::panicking::",
    "::cell::panic_already_",
    "::slice_index_fail",
    "::slice_error_fail",
    "::len_mismatch_fail",
    "::unwrap_failed",
    "::expect_failed",
    "::capacity_overflow",
];

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else { bail!("usage: wasm-bindings MODULE FOLDER") };
    let mut output = Bindgen::new()
        .web(true)?
        .input_path(module)
        .out_name("bindgen")
        .typescript(true)
        .reset_state_function(true)
        .remove_producers_section(true)
        .generate_output()?;
    // A panic ends in a trap, and nobody sees its message. Trapping at once, as wasm-snip does,
    // lets wasm-opt drop the code that prepares the message.
    for function in output.wasm_mut().funcs.iter_mut() {
        let name = function.name.as_deref().unwrap_or_default();
        let is_standard = ["core", "std", "alloc"].iter().any(|library| name.starts_with(library));
        if is_standard && PANICS.iter().any(|part| name.contains(part)) {
            let mut body = function.kind.unwrap_local_mut().builder_mut().func_body();
            body.instrs_mut().clear();
            body.unreachable();
        }
    }
    output.emit(folder)
}
