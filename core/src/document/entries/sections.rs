//! Placing headers: tables, and elements of arrays of tables.

use super::place::Destination;
use super::{Editor, Excerpt};
use crate::Result;
use crate::document::comments::LineKind;
use crate::document::habits::Spot;
use crate::document::layout::tokens::{EDGE, NO_NODE, TRIVIA, TokenId, TokenKind};
use crate::tree::node::{NodeId, ROOT, Tag};

impl Editor<'_> {
    /// The keys of a header that lead to `node`, each followed by a dot.
    pub(super) fn header_prefix(&self, node: NodeId) -> String {
        let scope = self.layout.scope_of(self.tree, node);
        let keys = [scope, node].map(|it| (it != ROOT).then(|| self.layout.key_to(self.tree, it)));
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
        let (after, text) = match destination.spot {
            Spot::Before(next) => {
                let header = self.layout.first_mention(self.tree, next);
                (self.own_start(header).unwrap_or(EDGE), sections + &gap)
            }
            Spot::Below(end, _) => (end, sections),
            Spot::Last | Spot::After(_) => {
                let after = self
                    .end_of_sections(destination.spot.neighbour().unwrap_or(destination.parent));
                (after, if after == EDGE { sections } else { gap + &sections })
            }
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
            last = self.layout[self.layout.scope_of(self.tree, table)].last_key;
        }
        let (layout, tokens) = (&*self.layout, &self.layout.tokens);
        let end = layout.section_end(self.tree, last);
        if tokens.after(end, TRIVIA) == EDGE {
            let last = tokens.previous(EDGE);
            return tokens.blanks_before(last).last().unwrap_or(last);
        }
        // A marker such as `# END` closes what is above it, unless it stands on the next header.
        let below = |&end: &TokenId| tokens.comment_line_after(end);
        let attached = std::iter::successors(below(&end), below).last();
        attached
            .filter(|&it| {
                layout.line_kind(self.tree, it) != LineKind::Prose
                    && tokens.blank_after(it).is_some()
            })
            .unwrap_or(end)
    }

    /// Writes the header of a table that only its sub-tables name so far, ahead of them.
    pub fn give_header(&mut self, table: NodeId) {
        if self.tree.arena[table].tag != Tag::ImplicitTable {
            return;
        }
        let first = self.layout.first_token(self.tree, table);
        let header = ["[", self.layout.key_to(self.tree, table), "]"].concat();
        let start = self.own_start(first).unwrap_or(EDGE);
        let is_tight =
            self.layout.tokens.before(first, TRIVIA) != EDGE && !self.layout.follows_blank(first);
        let indent = self.layout.indent(self.tree, first);
        let after = self.insert_trivia(start, &indent);
        let token = self.layout.tokens.insert(after, TokenKind::Header, 0..0, NO_NODE);
        self.retext(token, &header);
        self.insert_trivia(token, &self.newline.repeat(if is_tight { 1 } else { 2 }));
        self.layout.tokens.edit(token).node = table;
        (self.layout[table].token, self.layout[table].last_key) = (token, token);
        let node = &mut self.tree.arena[table];
        (node.tag, node.start) = (Tag::HeaderTable, self.layout.tokens.range(token).start as u32);
    }

    /// Takes out a header that has no comment and no key under it, if sub-tables imply its table.
    pub fn drop_needless_header(&mut self, table: NodeId) {
        let header = self.layout[table].token;
        if !self.layout.tokens.is(header, TokenKind::Header) || self.tree.grammar.duplicate_tables {
            return;
        }
        let (start, end) =
            (self.own_start(header).unwrap_or(EDGE), self.layout.section_end(self.tree, header));
        if self.tree.arena[self.layout[table].parent].tag.is_table()
            && self.tree.arena[table].child_count() > 0
            && self.layout[table].last_key == header
            && self.layout.comment_tokens(start, end).next().is_none()
        {
            self.layout.tokens.cut_lines(start, end);
            (self.layout[table].token, self.layout[table].last_key) = (EDGE, EDGE);
            self.tree.arena[table].tag = Tag::ImplicitTable;
            self.layout.mend_links(self.tree, table);
            self.settle(table);
        }
    }
}
