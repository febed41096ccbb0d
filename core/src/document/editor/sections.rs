//! Placing headers: tables, and elements of arrays of tables.

use super::Editor;
use super::place::Destination;
use crate::Result;
use crate::comments::CommentKind;
use crate::document::excerpt::Excerpt;
use crate::document::habits::Spot;
use crate::document::layout::tokens::{EDGE, NO_NODE, TokenId, TokenKind};
use crate::tree::node::{NodeId, ROOT, Tag};

impl Editor<'_> {
    /// The keys of a header that lead to `node`, each followed by a dot.
    pub(super) fn header_prefix(&self, node: NodeId) -> String {
        let scope = self.page().scope_of(node);
        let keys = [scope, node].map(|it| (it != ROOT).then(|| self.page().key_to(it)));
        keys[..1 + usize::from(scope != node)].iter().flatten().flat_map(|key| [key, "."]).collect()
    }

    /// `started` is the node that the key lines of the excerpt have made, if it has any.
    pub(super) fn place_sections(
        &mut self,
        destination: &Destination,
        key: &str,
        excerpt: &Excerpt,
        started: Option<NodeId>,
    ) -> Result<NodeId> {
        let whole_key = destination.prefix.clone() + key;
        let whole_key = if key.is_empty() { &whole_key[..whole_key.len() - 1] } else { &whole_key };
        let sections = excerpt.sections_text(whole_key, self.newline);
        let gap = self.newline.repeat(self.habits().section_gap(&destination.voters));
        let (after, precedes) = match destination.spot {
            Spot::Before(next) => {
                (self.own_start(self.page().first_mention(next)).unwrap_or(EDGE), true)
            }
            Spot::Below(end, _) => (end, false),
            spot => (self.end_of_sections(spot.neighbour().unwrap_or(destination.parent)), false),
        };
        let way_out = (!destination.may_enter_region)
            .then(|| self.way_out_for_section(destination.parent, after));
        let (after, text) = match way_out.flatten() {
            None if matches!(destination.spot, Spot::Below(..)) => (after, sections),
            other => match other.unwrap_or((after, precedes)) {
                (after, true) => (after, sections + &gap),
                (EDGE, false) => (EDGE, sections),
                (after, false) if gap.is_empty() && self.page().ends_prose(after) => {
                    (after, [self.newline, &sections].concat())
                }
                (after, false) => (after, gap + &sections),
            },
        };
        let previous = self.child_ahead_of(destination, true);
        let fragment = self.read(&text)?;
        self.layout.lay_lines(self.tree, after, fragment.range.clone(), &fragment.lines);
        Ok(self.graft(destination, previous, &fragment, started))
    }

    /// The break after all lines of `node` and the comments that close them; in the last section of
    /// the file, after all comments.
    fn end_of_sections(&mut self, node: NodeId) -> TokenId {
        let mut last = self.layout[node].end;
        if self.layout.entry_after(last).is_some() {
            // Dotted keys may end in the middle of a section.
            let table = self.layout[self.layout.tokens.node(last)].parent;
            last = self.layout[self.page().scope_of(table)].last_key;
        }
        let (page, tokens) = (self.page(), &self.layout.tokens);
        let end = page.section_end(last);
        let scope = page.scope(None);
        if scope.region_around(end).is_some() {
            return end;
        } else if tokens.code_after(end) == EDGE {
            let last = tokens.previous(EDGE);
            return tokens.blanks_before(last).last().unwrap_or(last);
        }
        // A ruled line closes what is above it, unless it stands on the next header.
        let below = |&end: &TokenId| tokens.comment_line_after(end);
        let attached = std::iter::successors(below(&end), below).last();
        let closes = |&end: &TokenId| {
            scope.comment_kind(tokens.previous(end)) != CommentKind::Prose
                && tokens.blank_after(end).is_some()
        };
        attached.filter(closes).unwrap_or(end)
    }

    /// Writes the header of a table that only its sub-tables name so far, ahead of them.
    pub(super) fn give_header(&mut self, table: NodeId, may_enter_region: bool) {
        if self.tree.arena[table].tag != Tag::ImplicitTable {
            return;
        }
        let first = self.page().first_token(table);
        let header = ["[", self.page().key_to(table), "]"].concat();
        let start = self.own_start(first).unwrap_or(EDGE);
        let is_tight =
            self.layout.tokens.code_before(first) != EDGE && !self.page().follows_blank(first);
        let indent = self.page().indent(first);
        let gap = if is_tight { "" } else { self.newline };
        let way_out = (!may_enter_region).then(|| self.way_out_for_section(table, start));
        let (start, above, below) = match way_out.flatten().unwrap_or((start, true)) {
            (start, true) => (start, "", gap),
            (start, false) => (start, gap, ""),
        };
        let after = self.insert_trivia(start, &[above, &indent].concat());
        let token = self.layout.tokens.insert(after, TokenKind::Header, 0..0, NO_NODE);
        self.retext(token, &header);
        self.insert_trivia(token, &[self.newline, below].concat());
        self.layout.tokens.edit(token).node = table;
        (self.layout[table].token, self.layout[table].last_key) = (token, token);
        let node = &mut self.tree.arena[table];
        (node.tag, node.start) = (Tag::HeaderTable, self.layout.tokens.range(token).start as u32);
        if self.layout.tokens.precedes(self.layout[table].end, token) {
            self.layout[table].end = token;
            self.note_line(token);
        }
    }

    /// Takes out a header that has no comment and no key under it, if sub-tables imply its table.
    pub(super) fn drop_needless_header(&mut self, table: NodeId) {
        let header = self.layout[table].token;
        if !self.layout.tokens.is(header, TokenKind::Header) || self.tree.grammar.duplicate_tables {
            return;
        }
        let (start, end) =
            (self.own_start(header).unwrap_or(EDGE), self.page().section_end(header));
        if self.tree.arena[self.layout[table].parent].tag.is_table()
            && self.tree.arena[table].child_count() > 0
            && self.layout[table].last_key == header
            && self.layout.comment_tokens(start, end).next().is_none()
        {
            self.layout.tokens.cut_lines(start, end);
            (self.layout[table].token, self.layout[table].last_key) = (EDGE, EDGE);
            self.tree.arena[table].tag = Tag::ImplicitTable;
            self.mend_links(table);
            self.settle(table);
        }
    }
}
