//! How the parser tells of layout, which decoding does not need and does not pay for.

use std::ops::Range;

use crate::tree::node::NodeId;

/// A piece of syntax that the parser has finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Comment,
    /// A whole key, dots included.
    Key,
    Value,
    KeyValue,
    Header,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineKind {
    Blank,
    Comment,
    KeyValue,
    Header,
}

pub(crate) trait Recorder {
    /// A line at the top level, its line end included; a value may carry it over several.
    /// The value or header ends at `content_end`, and `node` is what it defines.
    #[inline(always)]
    fn line(&mut self, _kind: LineKind, _range: Range<usize>, _content_end: usize, _node: NodeId) {}

    /// Pieces come as they end, so inner ones first. A comment has no node.
    #[inline(always)]
    fn piece(&mut self, _piece: Piece, _range: Range<usize>, _node: NodeId) {}
}

impl Recorder for () {}
