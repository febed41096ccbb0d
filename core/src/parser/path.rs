//! Paths in key syntax, with indexes: `tool."a.b".jobs[2]`.

use super::Parser;
use crate::error::printable;
use crate::tree::arena::Arena;
use crate::{DecodeOptions, Error, ErrorKind, Path, Result};

pub(crate) fn parse_path(text: &str) -> Result<Path> {
    let text = crate::input::text_of(text)?;
    let grammar = DecodeOptions::default().grammar();
    let mut parser = Parser::new(text, Arena::default(), grammar, None);
    let mut path = Path::new();
    let mut at = parser.skip_spaces(0);
    while at < text.len() {
        let end = match parser.peek(at) {
            b'[' => {
                let digits = text[at + 1..].split(']').next().unwrap_or_default();
                let end = at + 1 + digits.len();
                let index = digits
                    .parse::<usize>()
                    .ok()
                    .filter(|_| end < text.len() && !digits.starts_with('+'));
                path.push(index.ok_or_else(|| invalid(text, at, "an index such as [0]"))?);
                end + 1
            }
            next => {
                if !path.is_empty() {
                    if next != b'.' {
                        return Err(invalid(text, at, "`.` or `[`"));
                    }
                    at = parser.skip_spaces(at + 1);
                }
                let (key, end) =
                    parser.simple_key(at, None).map_err(|_| invalid(text, at, "a key"))?;
                path.push(parser.arena.key_text(text, key));
                end
            }
        };
        at = parser.skip_spaces(end);
    }
    Ok(path)
}

#[cold]
fn invalid(text: &str, at: usize, expected: &str) -> Error {
    let (shown, place) = (printable(text, 120), text[..at].chars().count() + 1);
    let message = format!("`{shown}` is not a path: expected {expected} at character {place}");
    Error::new(ErrorKind::InvalidPath, message)
        .with_hint("quote a key that has other characters than letters, digits, `-` and `_`, or give the path as a list")
}
