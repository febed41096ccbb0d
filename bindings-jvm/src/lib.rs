//! Carries the calls of the Kotlin packages to the core's boundary. It is built as a JNI library, as
//! a static library for Kotlin/Native, and as the WebAssembly module of Kotlin/JS and
//! `tomlrs-portable`. The Kotlin half is in the `boundary` folders of `tomlrs/src`.

mod call;
// Clippy runs with all features.
#[cfg(any(not(feature = "jni"), clippy))]
mod exchange;
#[cfg(feature = "jni")]
mod jni;
mod utf16;
