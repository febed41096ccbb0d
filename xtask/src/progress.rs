//! Progress lines on stderr, each labelled with the host or platform that its thread works on.

use std::cell::RefCell;
use std::fmt::Display;
use std::sync::atomic::{AtomicBool, Ordering};

static TOOL_OUTPUT: AtomicBool = AtomicBool::new(false);

thread_local! {
    static LABEL: RefCell<String> = RefCell::new("xtask".into());
}

/// Sets the label of this thread's lines.
pub fn label(name: impl Display) {
    LABEL.set(name.to_string());
}

/// Prints `message` as progress.
pub fn say(message: impl Display) {
    let label = LABEL.with_borrow(String::clone);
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
