//! Builds, tests, packs and measures tomlrs.
fn main() {}
