//! What holds for every error, whatever the input.

use tomlrs::{Error, ErrorKind};

/// The text is short, and safe to print on a terminal.
pub fn check_text(error: &Error) {
    let text = error.to_string();
    assert!(text.chars().count() < 6000, "{error}");
    assert!(text.chars().all(|it| it == '\n' || !it.is_control()), "{text:?}");
}

/// The error of a reader has a place in `input`, and its line and column are those of its span.
pub fn check_place(error: &Error, input: &[u8]) {
    check_text(error);
    assert!(!error.message().is_empty());
    assert_ne!(error.kind(), ErrorKind::Internal);
    for span in [error.span().expect("a place")].into_iter().chain(error.first_definition()) {
        assert!(str::from_utf8(&input[span.range()]).is_ok());
        let before = str::from_utf8(&input[..span.start]).unwrap();
        let before = before.strip_prefix('\u{FEFF}').unwrap_or(before);
        let column = 1 + before.rsplit('\n').next().unwrap().chars().count();
        assert_eq!((span.line, span.column), (before.split('\n').count(), column), "{error}");
    }
}
