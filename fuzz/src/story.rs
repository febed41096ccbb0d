//! The steps that an input stands for, since its bytes mean nothing to a reader.

use std::fmt::Arguments;
use std::sync::LazyLock;

static IS_WANTED: LazyLock<bool> = LazyLock::new(|| std::env::var_os("TOMLRS_STEPS").is_some());

/// Prints a step if `TOMLRS_STEPS` is set.
pub fn tell(step: Arguments<'_>) {
    if *IS_WANTED {
        eprintln!("{step}");
    }
}
