//! The Rust half of the JVM package: one call that carries a request in and a reply out. It is
//! built as a JNI library, and as the WebAssembly module that `tomlrs-portable` is compiled from.
//! The Kotlin half is in `tomlrs/src/commonMain/kotlin/tomlrs/boundary`.

mod arguments;
mod call;
mod edits;
#[cfg(not(target_arch = "wasm32"))]
mod files;
mod handles;
#[cfg(not(target_arch = "wasm32"))]
mod jni;
mod operations;
// Clippy runs for the machine's own target.
#[cfg(any(target_arch = "wasm32", clippy))]
mod portable;
mod request;
mod saves;
mod utf16;
