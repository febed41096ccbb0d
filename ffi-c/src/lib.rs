//! The C binding of tomlrs.
