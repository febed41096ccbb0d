//! The Rust half of the Kotlin packages: one call that carries a request in and a reply out. It is
//! built as a JNI library, as a static library for Kotlin/Native, and as the WebAssembly module of
//! Kotlin/JS and `tomlrs-portable`. The Kotlin half is in the `boundary` folders of `tomlrs/src`.

mod arguments;
mod call;
mod edits;
// Clippy runs with all features.
#[cfg(any(not(feature = "jni"), clippy))]
mod exchange;
#[cfg(not(target_arch = "wasm32"))]
mod files;
mod handles;
#[cfg(feature = "jni")]
mod jni;
mod known_keys;
mod operations;
mod request;
mod saves;
mod utf16;
