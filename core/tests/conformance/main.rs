//! The official toml-test suite, for TOML 1.1 and 1.0, with no case left out.

mod lossless;
mod numbers;
mod plain;
mod suite;
