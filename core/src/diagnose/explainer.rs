//! Explains many faults of one text, without going over all of it for each.

use super::cursor::{Context, Cursor};
use super::{cause, foreign, left_open, unclosed};
use crate::options::Grammar;
use crate::parser::resume::{Resumption, Stop};
use crate::tree::arena::Arena;
use crate::tree::node::NodeId;
use crate::{Error, ErrorKind};

/// How many bytes after a fault are looked at, for any fault but the first.
const HORIZON: usize = 16 * 1024;

/// `text` up to the horizon of `at`.
pub(super) fn within_horizon(text: &str, at: usize) -> &str {
    (at + HORIZON..text.len()).find_map(|end| text.get(..end)).unwrap_or(text)
}

pub(crate) struct Finding {
    /// It has no path yet.
    pub error: Error,
    /// What that path should lead to.
    pub node: Option<NodeId>,
    /// Where the string, header or bracket starts that the error says is never closed.
    pub unclosed: Option<usize>,
    /// Whether the cause, such as a wrong encoding, makes all later faults too.
    pub spoils_rest: bool,
}

pub(crate) struct Explainer<'a> {
    text: &'a str,
    grammar: Grammar,
    /// The start of each line but the first, once there is a fault.
    line_starts: Vec<u32>,
    first_error: Option<usize>,
}

impl<'a> Explainer<'a> {
    pub fn new(text: &'a str, grammar: Grammar) -> Self {
        Self { text, grammar, line_starts: Vec::new(), first_error: None }
    }

    pub fn explain(&mut self, arena: &Arena, from: &Resumption, stop: &Stop) -> Finding {
        let fault = &stop.fault;
        if self.first_error.is_none() {
            self.line_starts.extend(self.text.match_indices('\n').map(|(at, _)| at as u32 + 1));
        }
        let text = match self.first_error {
            Some(_) => within_horizon(self.text, fault.range.end),
            None => self.text,
        };
        let context = &Context {
            resumed: from.at,
            open: &from.open,
            line_starts: &self.line_starts,
            ..Context::new(text, self.grammar, fault)
        };
        let cursor = Cursor { context, at: fault.range.start };
        let mut error = cause(cursor, arena, fault);
        let start = error.span().map_or(cursor.at, |span| span.start);
        let unclosed = (error.kind() == ErrorKind::Unclosed).then_some(start);
        let node = left_open(arena, stop.nodes.clone(), &error).or(fault.node);
        let spoils_rest = matches!(error.kind(), ErrorKind::Encoding | ErrorKind::OutOfMemory)
            || cursor.rest().starts_with("\r\r\n")
            || foreign::format(cursor).is_some_and(|format| format.message() == error.message());
        match self.first_error {
            // The first error stays the first, so this one stands beside it.
            Some(first) if start < first => error = unclosed::around(cursor.moved_to(first), start),
            Some(_) => {}
            None => self.first_error = Some(start),
        }
        Finding { error, node, unclosed, spoils_rest }
    }
}
