//! The native half of the Python package: it converts values, and the core does the rest.

mod collector;
mod decode;
mod document;
mod encode;
mod error;
mod input;
mod nodes;
mod options;
mod path;

use pyo3::prelude::*;

/// The native half of tomlrs. Import `tomlrs` instead.
// The conversions walk dicts and lists without locking them, so they rely on the GIL.
#[pymodule(gil_used = true)]
mod _tomlrs {
    #[pymodule_export]
    use crate::decode::{decode, locate};
    #[pymodule_export]
    use crate::document::{Handle, update};
    #[pymodule_export]
    use crate::encode::styled::{Styled, exact_float, styled, verbatim};
    #[pymodule_export]
    use crate::encode::{encode, write_atomically};
    #[pymodule_export]
    use crate::nodes::{Node, Span, SyntaxNode};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
