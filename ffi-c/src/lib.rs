//! The C library of tomlrs. The comments on exported items become `include/tomlrs.h`.
//!
//! Every function relies on its caller to follow the conventions at the top of that header, which
//! come from `header/cbindgen.toml`. Pointers arrive as `Option<&T>`, `Option<Box<T>>` or one of
//! the wrappers in `boundary`, so most of the code is safe Rust.

// The functions are in this order in the header.
mod tree;

mod value;

mod datetime;

mod check;

mod encode;

mod update;

mod document;

mod syntax;

mod options;

mod path;

mod error;

mod boundary;

mod status;

use std::ffi::c_char;

/// The version of the library, such as "1.2.3". It is never freed.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

// The header lets threads share these.
const _: () = {
    const fn shared_by_threads<T: Send + Sync>() {}
    shared_by_threads::<tree::Tree>();
    shared_by_threads::<value::Value>();
    shared_by_threads::<document::Document>();
    shared_by_threads::<syntax::SyntaxTree>();
};
