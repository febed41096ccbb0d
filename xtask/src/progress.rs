//! Progress lines on stderr, each labelled with the host that its thread works on.

use std::cell::Cell;
use std::fmt::Display;
use std::sync::atomic::{AtomicBool, Ordering};

static TOOL_OUTPUT: AtomicBool = AtomicBool::new(false);

thread_local! {
    static LABEL: Cell<&'static str> = const { Cell::new("xtask") };
}

/// Sets the label of this thread's lines.
pub fn label(name: &'static str) {
    LABEL.set(name);
}

/// Prints `message` as progress.
pub fn say(message: impl Display) {
    let label = LABEL.get();
    let lines: String =
        message.to_string().lines().map(|line| format!("[{label}] {line}\n")).collect();
    eprint!("{lines}");
}

/// From now on, shows what tools print as they print it, and not only when they fail.
pub fn show_tool_output() {
    TOOL_OUTPUT.store(true, Ordering::Relaxed);
}

pub fn shows_tool_output() -> bool {
    TOOL_OUTPUT.load(Ordering::Relaxed)
}
