//! Words for a text that could not be read. Nothing here runs for a valid one.
//!
//! The parser says where it stopped and what it expected. The cause is often something else: the
//! wrong encoding, a bracket left open ten lines up, a habit from another language. So the causes
//! that can show up as any fault are tried first, and then those of the one that did.
//!
//! Each check passes over the text a fixed number of times, and quotes only short pieces of it.

mod characters;
mod conflicts;
mod cursor;
mod datetimes;
mod encoding;
mod explainer;
mod foreign;
mod keys;
mod limits;
mod numbers;
mod outline;
mod pasted;
pub(crate) mod recovery;
mod search;
mod separators;
mod strings;
mod unclosed;
mod values;
mod wording;

use std::ops::Range;

use cursor::{Context, Cursor};
pub(crate) use encoding::not_utf8;
pub(crate) use explainer::Explainer;
pub(crate) use limits::{empty_document, too_deep, too_large};

use crate::options::Grammar;
use crate::parser::fault::{Fault, Problem};
use crate::tree::arena::Arena;
use crate::tree::node::{NodeId, Tag};
use crate::{Error, ErrorKind};

#[cold]
#[inline(never)]
pub(crate) fn explain(text: &str, arena: &Arena, grammar: Grammar, fault: &Fault) -> Error {
    describe(&Context::new(text, grammar, fault), arena, fault)
}

/// The same for a text that should be one value.
#[cold]
pub(crate) fn explain_value(text: &str, arena: &Arena, grammar: Grammar, fault: &Fault) -> Error {
    describe(&Context { is_value: true, ..Context::new(text, grammar, fault) }, arena, fault)
}

fn describe(context: &Context<'_>, arena: &Arena, fault: &Fault) -> Error {
    let error = cause(Cursor { context, at: fault.range.start }, arena, fault);
    let node = left_open(arena, 0..arena.nodes.len(), &error).or(fault.node);
    error.with_path(node.map(|node| arena.path_to(context.text, node)).unwrap_or_default())
}

fn cause(cursor: Cursor<'_>, arena: &Arena, fault: &Fault) -> Error {
    underlying_cause(cursor, fault.problem).unwrap_or_else(|| direct_cause(cursor, arena, fault))
}

/// A cause that the parser met as some other problem.
#[cold]
fn underlying_cause(cursor: Cursor<'_>, problem: Problem) -> Option<Error> {
    match problem {
        Problem::ControlInString { .. } | Problem::ControlInComment => encoding::misread(cursor),
        Problem::InvalidEscape { open } => unclosed::runaway_string(cursor, open),
        Problem::ExpectedKey { .. }
        | Problem::ExpectedEquals { .. }
        | Problem::ExpectedValue
        | Problem::ExpectedLineEnd { .. }
        | Problem::ExpectedHeaderEnd { .. }
        | Problem::ExpectedComma { .. }
        | Problem::InvalidNumber
        | Problem::InvalidDatetime(_) => encoding::misread(cursor)
            .or_else(|| foreign::marker(cursor))
            .or_else(|| foreign::format(cursor))
            .or_else(|| unclosed::earlier(cursor))
            .or_else(|| pasted::explain(cursor))
            .or_else(|| characters::out_of_place(cursor))
            .or_else(|| foreign::comment(cursor))
            .or_else(|| foreign::placeholder(cursor)),
        _ => None,
    }
}

#[cold]
fn direct_cause(cursor: Cursor<'_>, arena: &Arena, fault: &Fault) -> Error {
    let range = fault.range.clone();
    match fault.problem {
        Problem::ExpectedKey { open } => keys::expected_key(cursor, open),
        Problem::ExpectedEquals { key } => keys::expected_equals(cursor, key),
        Problem::ExpectedHeaderEnd { open } => keys::expected_header_end(cursor, open),
        Problem::ExpectedValue => values::expected_value(cursor),
        Problem::InvalidNumber => values::bare(cursor),
        Problem::InvalidDatetime(_) => {
            separators::between_dates(cursor).unwrap_or_else(|| values::bare(cursor))
        }
        Problem::ExpectedLineEnd { value } => separators::expected_line_end(cursor, value),
        Problem::ExpectedTextEnd => cursor
            .expected("the end of the text after the value")
            .with_hint("give one value; several go in brackets, as in `[1, 2, 3]`"),
        Problem::ExpectedComma { open, value } => separators::expected_comma(cursor, open, value),
        Problem::Unclosed { open } => unclosed::at_the_end(cursor, open),
        Problem::ControlInString { open } => strings::control(cursor, open),
        Problem::ControlInComment => characters::in_comment(cursor),
        Problem::InvalidEscape { open } => strings::invalid_escape(cursor, open),
        Problem::IntegerOutOfRange => numbers::integer_out_of_range(cursor, range),
        Problem::FloatOutOfRange => numbers::float_out_of_range(cursor, range),
        Problem::NewerSyntax(feature) => limits::newer_syntax(cursor, feature, range),
        Problem::Conflict { first, by } => conflicts::explain(cursor, arena, first, by, range),
        Problem::TooDeep => too_deep(cursor.grammar.max_depth as usize).with_span_from(
            cursor.text,
            range,
            cursor.locator(cursor.at),
        ),
        Problem::OutOfMemory => limits::out_of_memory().with_span(cursor.text, range),
    }
}

/// The value `among` some nodes that `error` says is never closed. The parser may have gone on into others.
fn left_open(arena: &Arena, among: Range<usize>, error: &Error) -> Option<NodeId> {
    let open = error.span().filter(|_| error.kind() == ErrorKind::Unclosed)?.start;
    let has_closer =
        |tag| matches!(tag, Tag::Array | Tag::InlineTable | Tag::String | Tag::EscapedString);
    among
        .map(|id| id as NodeId)
        .find(|&id| arena[id].start as usize == open && has_closer(arena[id].tag))
}
