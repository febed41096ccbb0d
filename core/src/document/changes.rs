//! What an edit is. The merge and the public methods only read a document and plan a list of
//! changes; `Document::apply` alone carries them out.
//!
//! A change names entries by their nodes as they were when the list was planned. It has been
//! checked by then, so an edit that fails changes nothing.

use std::borrow::Cow;

use super::Document;
use super::habits::Spot;
use super::layout::Page;
use super::layout::tokens::TokenId;
use super::merge::Plan;
use crate::tree::node::{NodeId, Tag};
use crate::{Result, Segment, Value, encode};

/// An array of tables that a change gives anything but a table is put in brackets first.
pub(super) enum Change<'v> {
    Replace(NodeId, Cow<'v, Value>),
    /// The comment of a null, and the line `# key =`; nothing if the table has such a line.
    AddCommentedOut {
        table: NodeId,
        key: String,
        value: Cow<'v, Value>,
        placement: Placement,
    },
    /// A new element of an array: ahead of the one given, or else last.
    Insert(NodeId, Option<NodeId>, Cow<'v, Value>),
    /// A new entry, or without a key a new element, where the caller wants it. The editor spells the key.
    Put {
        parent: NodeId,
        key: Option<Cow<'v, str>>,
        value: Cow<'v, Value>,
        placement: Placement,
    },
    /// An element goes ahead of another of its array, or else last. Changes inside it come earlier.
    Move(NodeId, Option<NodeId>),
    /// An entry goes to the end of `rest` below `parent`, with new tables for all but its last key.
    Transfer {
        node: NodeId,
        parent: NodeId,
        rest: &'v [Segment],
        placement: Placement,
    },
    /// All children of a table or an array, in their new order.
    Reorder {
        parent: NodeId,
        children: Vec<NodeId>,
        within_groups: bool,
    },
    /// The editor spells the key.
    Rename(NodeId, String),
    /// With the flag, the comments above it stay.
    Remove(NodeId, bool),
    /// The same, with the blank lines or the parent's header that adding it would have written.
    Prune(NodeId, bool),
    /// The comments of the value's style.
    Comment(NodeId, &'v Value),
    SetComment(NodeId, Side, Option<&'v str>),
    /// The entry stays, and its own comments go.
    RemoveComments(NodeId),
    /// All comment and blank lines above an entry.
    SetLinesAbove(NodeId, &'v str),
    /// A header for a table that only its sub-tables name.
    WriteHeader(NodeId),
    /// The reverse, if the header has no key and no comment.
    DropHeader(NodeId),
    /// A key that is spelled already.
    SpellKey(NodeId, &'v str),
    /// The `=` of an entry, with its spaces.
    SetSeparator(NodeId, &'v str),
    /// All that stands between two tokens.
    SetTrivia(TokenId, TokenId, &'v str),
    /// The whole text, which was empty or has one entry more or less. If that is an element, this
    /// names its array and index. It is the only change of its list.
    Retext(&'v str, Option<(NodeId, usize)>),
}

/// Where a new entry is wanted. The editor resolves that to a [`Spot`].
#[derive(Clone, Copy)]
pub(super) enum Placement {
    /// Last, unless the options ask for a fitting place.
    Default,
    /// After this child or else first, in whichever group suits it there.
    Following(Option<NodeId>),
    /// After the key that the change before has added, or has written commented out.
    Next,
    Exactly(Spot),
}

/// The two places of an entry's comments.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Above,
    Trailing,
}

impl Document {
    /// The changes that make `node`, at this depth, equal to `value`.
    pub(super) fn changes_to<'v>(
        &self,
        node: NodeId,
        value: &'v Value,
        depth: usize,
    ) -> Result<Vec<Change<'v>>> {
        let mut plan = Plan::new(self, true);
        plan.set(node, value, depth)?;
        Ok(plan.changes)
    }

    /// Whether the style of `value` asks for a form or a spelling that `old` could have and has not.
    pub(super) fn asks_for_other_form(&self, old: NodeId, value: &Value) -> bool {
        let Some(style) = value.style() else { return false };
        let (tree, mut layout) = (&self.tree, self.layout());
        let is_keyed = tree.arena[layout[old].parent].tag.is_table();
        let may_have_header =
            is_keyed && Page { tree, layout: &layout }.brackets_around(old).is_none();
        let wants_header = style.section && may_have_header && encode::is_section(value);
        let wants_dots =
            style.dotted && is_keyed && value.as_table().is_some_and(|it| !it.is_empty());
        match tree.arena[old].tag {
            // An element of an array of tables must keep its header.
            Tag::HeaderTable if !is_keyed => false,
            _ if style.verbatim.is_some() => true,
            Tag::HeaderTable | Tag::ImplicitTable => style.inline || wants_dots,
            Tag::DottedTable => style.inline || wants_header,
            Tag::InlineTable => wants_header || wants_dots,
            Tag::ArrayOfTables => style.inline || style.block,
            // Rewrite an empty array whole: adding elements one by one would ignore the style.
            Tag::Array if tree.arena[old].child_count() == 0 && style.has_form() => {
                value.as_array() != Some(&[])
            }
            Tag::Array if style.inline || style.block => {
                layout.open(tree, old);
                layout.spans_lines(old) != style.block
            }
            Tag::Array => wants_header,
            _ => style.spells_scalar(),
        }
    }
}
