//! Keys and tables that are defined twice, or added to when they are complete.

use std::ops::Range;

use super::cursor::Cursor;
use super::search::Search;
use super::wording::code;
use crate::parser::fault::Definition;
use crate::tree::arena::Arena;
use crate::tree::node::{NodeId, Tag};
use crate::{Error, ErrorKind, Path};

/// The key at `range` names `first`, and tries to define it `by` some means.
pub(super) fn explain(
    cursor: Cursor<'_>,
    arena: &Arena,
    first: NodeId,
    by: Definition,
    range: Range<usize>,
) -> Error {
    let (kind, subject, problem, hint) = words(by, arena[first].tag);
    // A table is known by its whole header, and the parser has only the last part at hand.
    let name = match by {
        Definition::Value | Definition::DottedParent => code(&cursor.text[range.clone()]),
        _ => {
            let written = cursor.line_content().until(range.end).skip_any("[");
            code(&Path::parse(written).map_or_else(|_| written.into(), |path| path.to_string()))
        }
    };
    let first_key = arena.key_spelling(arena[first].key());
    let near = cursor.locator(first_key.start);
    let message = format!("{subject}{name} {problem}");
    cursor.error_in(kind, range, message).with_hint(hint).with_first_definition(
        cursor.text,
        first_key,
        near,
    )
}

/// The kind, the words before and after the key, and the hint.
fn words(by: Definition, first: Tag) -> (ErrorKind, &'static str, &'static str, &'static str) {
    use Definition::{ArrayOfTables, DottedParent, HeaderParent, Table, Value};
    use ErrorKind::{DuplicateKey, DuplicateTable, NotExtendable};
    match (by, first) {
        (Value, Tag::HeaderTable | Tag::ImplicitTable | Tag::DottedTable) => (
            DuplicateKey,
            "the key ",
            "is already defined, as a table",
            "a key holds a value or a table, not both: rename one, or move these keys to the table",
        ),
        (Value, Tag::ArrayOfTables) => (
            DuplicateKey,
            "the key ",
            "is already defined, as an array of tables",
            "rename one of the two, or add to the array with another `[[...]]` header",
        ),
        (Value, _) => {
            (DuplicateKey, "the key ", "is defined twice", "remove or rename one of the two")
        }
        (Table, Tag::HeaderTable) => (
            DuplicateTable,
            "the table ",
            "is defined twice",
            "move the keys under one header; for a list of tables, write each header as `[[...]]`",
        ),
        (Table, Tag::ArrayOfTables) => (
            DuplicateTable,
            "",
            "is an array of tables, `[[...]]`, so it cannot also be a table, `[...]`",
            "write this header with double brackets to add an element, or rename it",
        ),
        (Table, Tag::DottedTable) => (
            DuplicateTable,
            "the table ",
            "is already defined by dotted keys",
            "write all its keys as dotted keys, or all under this header",
        ),
        (ArrayOfTables, Tag::HeaderTable) => (
            DuplicateTable,
            "",
            "is a table, `[...]`, so it cannot also be an array of tables, `[[...]]`",
            "write both headers with double brackets for a list of tables, or rename one",
        ),
        (ArrayOfTables, Tag::ImplicitTable) => (
            DuplicateTable,
            "",
            "is already a table, made by a longer header, so it cannot be an array of tables",
            "move this `[[...]]` header above the headers of its sub-tables",
        ),
        (ArrayOfTables, Tag::DottedTable | Tag::InlineTable) => (
            DuplicateTable,
            "",
            "is already a table, so it cannot be an array of tables",
            "give each element a `[[...]]` header of its own, the first one too, or rename one",
        ),
        (_, Tag::InlineTable) => (
            NotExtendable,
            "the inline table ",
            "cannot be added to",
            "put the new keys between its braces, or write it with a `[...]` header instead",
        ),
        (ArrayOfTables | HeaderParent | DottedParent, Tag::Array) => (
            NotExtendable,
            "the array ",
            "is written as a value, so it cannot be added to",
            "put the new element between its brackets, or give every element a `[[...]]` header",
        ),
        (DottedParent, Tag::HeaderTable | Tag::ArrayOfTables) => (
            NotExtendable,
            "the table ",
            "has a header, so a dotted key elsewhere cannot add to it",
            "move this key under that header",
        ),
        (DottedParent | HeaderParent, _) => (
            NotExtendable,
            "",
            "is a value, not a table, so it cannot hold keys",
            "rename one of the two; if the dot is part of the name, put the whole key in quotes",
        ),
        (Table | ArrayOfTables, _) => (
            DuplicateKey,
            "the key ",
            "is already defined, as a value",
            "a key holds a value or a table, not both: remove or rename one of the two",
        ),
    }
}
