//! The JavaScript binding of tomlrs.
