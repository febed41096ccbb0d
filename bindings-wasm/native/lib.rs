//! The WebAssembly side of the JavaScript binding of tomlrs.
//!
//! Only numbers cross the boundary. JavaScript fills the buffers of the [`exchange`], calls a
//! function, and finds the result or the error in the reply. So no glue code holds state,
//! and JavaScript can replace the instance at any time.

mod allocator;
mod codec;
mod documents;
mod exchange;
mod host;
mod options;
mod problems;
