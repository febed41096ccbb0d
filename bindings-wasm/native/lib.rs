//! The WebAssembly side of the JavaScript binding of tomlrs.
//!
//! Only numbers cross the boundary. JavaScript fills the buffers of the [`exchange`], calls a
//! function, and finds the result or the error in the reply. So no glue code holds state,
//! and JavaScript can replace the instance at any time.

mod allocator;
mod arguments;
mod decoding;
#[cfg(feature = "write")]
mod documents;
#[cfg(feature = "write")]
mod edits;
mod exchange;
mod host;
#[cfg(any(target_arch = "wasm32", clippy))]
mod memory;
mod options;
mod problems;
#[cfg(feature = "write")]
mod typed_save;
#[cfg(feature = "write")]
mod values;
