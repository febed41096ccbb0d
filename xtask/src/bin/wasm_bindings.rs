//! `wasm-bindings MODULE FOLDER`: runs wasm-bindgen as a library, so that nobody has to install
//! its command and the lock file keeps it at the version of the crate.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else { bail!("usage: wasm-bindings MODULE FOLDER") };
    Bindgen::new()
        .web(true)?
        .input_path(module)
        .out_name("bindgen")
        .typescript(true)
        .reset_state_function(true)
        .remove_producers_section(true)
        .generate(folder)
}
