//! The native half of the Python package: it converts values, and the core does the rest.

mod calls;
mod characters;
mod datetime_module;
mod decode;
mod document;
mod encode;
mod error;
mod files;
mod guard;
mod input;
mod interpreter;
mod kit;
mod nodes;
mod options;
mod path;
mod scalars;
mod syntax;

use pyo3::prelude::*;

/// The native half of tomlrs. Import `tomlrs` instead.
#[pymodule(gil_used = false)]
mod _tomlrs {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::decode::{check, decode, decode_value, locate};
    #[pymodule_export]
    use crate::document::{Copied, Handle, raw, update, update_file};
    #[pymodule_export]
    use crate::encode::encode;
    #[pymodule_export]
    use crate::encode::styled::{Styled, exact_float, styled, unordered};
    #[pymodule_export]
    use crate::files::{read_file, write_file};
    #[pymodule_export]
    use crate::guard::provoke_panic;
    #[pymodule_export]
    use crate::kit::Layout;
    #[pymodule_export]
    use crate::nodes::{Node, Span, TextEdit};
    #[pymodule_export]
    use crate::syntax::{SyntaxNode, SyntaxTree, format, parse_syntax};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(py: Python<'_>) -> PyResult<()> {
        crate::interpreter::claim(py)
    }
}
