//! No input and no setting overflows a stack, and what passes a limit is refused.

mod deep_texts;
mod deep_values;
mod large_texts;

use tomlrs::{Error, ErrorKind};

const MILLION: usize = 1_000_000;

/// Runs `work` on the stack that the manual promises is enough for the highest setting.
fn on_a_small_stack(work: impl FnOnce() + Send) {
    let size = if cfg!(debug_assertions) { 2048 } else { 512 } << 10;
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(size).spawn_scoped(scope, work).unwrap();
    });
}

#[track_caller]
fn assert_too_deep<T>(outcome: Result<T, Error>) {
    let error = outcome.err().expect("a refusal");
    assert_eq!(error.kind(), ErrorKind::TooDeep, "{error}");
    assert!(error.to_string().len() < 600, "{error}");
}
