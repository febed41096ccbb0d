//! What the parser notes when it stops. Wording it is left to `diagnose`, off the hot path.

use std::ops::Range;

use crate::tree::arena::Arena;
use crate::tree::node::NodeId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Problem {
    /// `open` is the `{` or the header's `[`, if the key is inside one.
    ExpectedKey {
        open: Option<usize>,
    },
    /// `key` is the start of the last part of the key.
    ExpectedEquals {
        key: usize,
    },
    ExpectedValue,
    /// `value` is the start of the value or header that the line should end with.
    ExpectedLineEnd {
        value: usize,
    },
    /// Another line follows a text that should be one value.
    ExpectedTextEnd,
    ExpectedHeaderEnd {
        open: usize,
    },
    /// Neither a comma nor the closer of `open` follows the value that starts at `value`.
    ExpectedComma {
        open: usize,
        value: usize,
    },
    /// The string, array or inline table at `open` meets the end of its line or of the text.
    Unclosed {
        open: usize,
    },
    ControlInString {
        open: usize,
    },
    ControlInComment,
    InvalidEscape {
        open: usize,
    },
    InvalidNumber,
    IntegerOutOfRange,
    FloatOutOfRange,
    InvalidDatetime(&'static str),
    /// The named feature is TOML 1.1.
    NewerSyntax(&'static str),
    /// A key or header names `first`, which cannot be defined or extended like this.
    Conflict {
        first: NodeId,
        by: Definition,
    },
    TooDeep,
    OutOfMemory,
}

impl Problem {
    /// Whether the text may be valid, but is more than we take.
    pub fn is_limit(self) -> bool {
        matches!(self, Self::TooDeep | Self::OutOfMemory)
    }
}

/// What the text tried to do with a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Definition {
    /// `key = 1`
    Value,
    /// `key.more = 1`
    DottedParent,
    /// `[key.more]`
    HeaderParent,
    /// `[key]`
    Table,
    /// `[[key]]`
    ArrayOfTables,
}

#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub problem: Problem,
    /// Empty where the parser only knows the start.
    pub range: Range<usize>,
    /// The innermost value or table that was being read.
    pub node: Option<NodeId>,
    /// The `[` or `{` of the innermost array or inline table around the fault.
    pub container: Option<usize>,
}

/// A fault, and the nodes that were read before it.
#[derive(Debug)]
pub(crate) struct Failure {
    pub fault: Fault,
    pub arena: Arena,
}

/// The parser has stopped, and holds a [`Fault`]. It has no size, so results stay in registers.
pub(crate) struct Stopped;

pub(super) type Step<T = usize> = Result<T, Stopped>;
