//! Words for a text that could not be read. Nothing here runs for a valid one.

use crate::options::Grammar;
use crate::parser::fault::{Definition, Fault, Problem};
use crate::tree::arena::Arena;
use crate::tree::node::Tag;
use crate::{Error, ErrorKind};

#[cold]
pub(crate) fn explain(text: &str, arena: &Arena, grammar: Grammar, fault: &Fault) -> Error {
    let mut range = fault.range.clone();
    let syntax = |message| Error::new(ErrorKind::Syntax, message);
    let error = match fault.problem {
        Problem::ExpectedKey { .. } => syntax("expected a key"),
        Problem::ExpectedEquals { .. } => syntax("expected `=` after the key"),
        Problem::ExpectedValue => syntax("expected a value"),
        Problem::ExpectedLineEnd { .. } => syntax("expected the end of the line"),
        Problem::ExpectedHeaderEnd { .. } => syntax("expected the end of the header"),
        Problem::ExpectedComma { .. } => syntax("expected a comma"),
        Problem::ControlInComment => syntax("a comment cannot hold a control character"),
        Problem::Unclosed { open } => {
            range = open..open + 1;
            Error::new(ErrorKind::Unclosed, "this is never closed")
        }
        Problem::ControlInString { .. } => {
            Error::new(ErrorKind::InvalidString, "a string cannot hold a control character")
        }
        Problem::InvalidEscape { .. } => Error::new(ErrorKind::InvalidString, "invalid escape"),
        Problem::InvalidNumber => Error::new(ErrorKind::InvalidNumber, "invalid number"),
        Problem::IntegerOutOfRange | Problem::FloatOutOfRange => {
            Error::new(ErrorKind::OutOfRange, "the number does not fit in 64 bits")
        }
        Problem::InvalidDatetime(why) => Error::new(ErrorKind::InvalidDatetime, why),
        Problem::NewerSyntax(feature) => {
            Error::new(ErrorKind::Version, format!("{feature} needs TOML 1.1"))
        }
        Problem::Conflict { first, by } => {
            let kind = match (by, arena[first].tag) {
                (Definition::DottedParent | Definition::HeaderParent, _) => {
                    ErrorKind::NotExtendable
                }
                (Definition::Value, _) => ErrorKind::DuplicateKey,
                (_, tag) if tag.is_table() || tag == Tag::ArrayOfTables => {
                    ErrorKind::DuplicateTable
                }
                _ => ErrorKind::DuplicateKey,
            };
            Error::new(kind, "this key is already defined")
                .with_first_definition(text, arena.key_spelling(arena[first].key()))
        }
        Problem::TooDeep => too_deep(grammar.max_depth as usize),
        Problem::OutOfMemory => Error::new(ErrorKind::OutOfMemory, "out of memory"),
    };
    let path = fault.node.map(|node| arena.path_to(text, node)).unwrap_or_default();
    error.with_span(text, range).with_path(path)
}

#[cold]
pub(crate) fn not_utf8(bytes: &[u8], valid_up_to: usize) -> Error {
    Error::new(ErrorKind::Encoding, "the text is not UTF-8")
        .with_span(&String::from_utf8_lossy(bytes), valid_up_to..valid_up_to)
}

#[cold]
pub(crate) fn too_deep(max_depth: usize) -> Error {
    Error::new(ErrorKind::TooDeep, format!("values are nested more than {max_depth} deep"))
}

#[cold]
pub(crate) fn too_large() -> Error {
    Error::new(ErrorKind::TooLarge, "the text is larger than 1 GiB")
}

#[cold]
pub(crate) fn empty_document(text: &str) -> Error {
    Error::new(ErrorKind::EmptyDocument, "the document has no keys").with_span(text, 0..0)
}
