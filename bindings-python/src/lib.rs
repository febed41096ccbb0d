//! The Python binding of tomlrs.
