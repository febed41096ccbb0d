//! Changes to the text and the tree together.
//!
//! New text goes to the end of the buffer and is read by the real parser, under a root of its own.
//! Its nodes are then moved into the tree, and its tokens linked into the text. So the tree always
//! holds what a reader of the text would get.

mod brackets;
mod comments;
mod graft;
mod keys;
mod remove;
mod rename;
mod replace;
mod sections;
mod spelling;

use std::ops::Range;

pub(super) use comments::Side;

use super::Precision;
use super::layout::Layout;
use super::layout::tokens::{EDGE, Sort, TokenId};
use crate::options::Grammar;
use crate::parser::{self, Line};
use crate::tree::node::{NodeId, ROOT};
use crate::{EncodeOptions, MAX_DEPTH_CEILING, Result, Tree, Value, diagnose, encode};

pub(super) struct Editor<'d> {
    pub tree: &'d mut Tree<'static>,
    pub layout: &'d mut Layout,
    options: &'d EncodeOptions,
    precision: Precision,
    /// Where to look first for an element that the edit concerns.
    likely_index: usize,
    elements_moved: usize,
    /// Arrays whose positions are listed anew when the edit is over.
    unlisted: Vec<NodeId>,
}

/// New text that was parsed, and is not yet part of the document.
struct Fragment {
    range: Range<usize>,
    root: NodeId,
    lines: Vec<Line>,
}

impl<'d> Editor<'d> {
    pub fn new(
        tree: &'d mut Tree<'static>,
        layout: &'d mut Layout,
        options: &'d EncodeOptions,
        precision: Precision,
        likely_index: usize,
    ) -> Self {
        tree.edited = true;
        let unlisted = Vec::new();
        let mut editor =
            Self { tree, layout, options, precision, likely_index, elements_moved: 0, unlisted };
        let last = editor.layout.tokens.previous(EDGE);
        if last != EDGE && editor.layout.tokens[last].range().is_empty() {
            // The newline that the file lacks needs a text, now that a line may come after it.
            editor.retext(last, editor.newline());
        }
        editor
    }

    pub fn newline(&self) -> &'static str {
        self.options.newline.as_str()
    }

    fn text(&self, token: TokenId) -> &str {
        &self.tree.source()[self.layout.tokens[token].range()]
    }

    fn append(&mut self, text: &str) -> Range<usize> {
        let buffer = self.tree.source.to_mut();
        let start = buffer.len();
        if buffer.capacity() - start < text.len() {
            buffer.reserve_exact(text.len() + start / 8 + 64);
        }
        buffer.push_str(text);
        start..buffer.len()
    }

    pub fn retext(&mut self, token: TokenId, text: &str) {
        let range = self.append(text);
        self.layout.tokens.point(token, range);
    }

    /// Inserts spaces, commas, comments and newlines, and returns the last token.
    pub fn insert_trivia(&mut self, after: TokenId, text: &str) -> TokenId {
        let start = self.append(text).start;
        self.layout.lay_trivia(self.tree.source(), after, start).0
    }

    fn read(&mut self, text: &str) -> Result<Fragment> {
        if self.tree.source().len().saturating_add(text.len()) > 3 * crate::MAX_INPUT_SIZE {
            return Err(diagnose::too_large());
        }
        let (range, mut lines) = (self.append(text), Vec::new());
        // The depth was checked against the real path.
        let grammar = Grammar { max_depth: MAX_DEPTH_CEILING as u32, ..self.tree.grammar };
        let (arena, buffer) = (&mut self.tree.arena, &self.tree.source);
        let root = parser::parse_lines(arena, buffer, range.start, grammar, Some(&mut lines))?;
        self.layout.link_new_nodes(self.tree);
        self.note_long_arrays(root);
        Ok(Fragment { range, root, lines })
    }

    /// Reads `head` and `value` as one entry. The head is a key with its `=`, or empty.
    fn read_entry(&mut self, head: &str, value: &str) -> Result<Fragment> {
        let stand_in = if head.is_empty() { "_=" } else { head };
        let mut fragment = self.read(&[stand_in, value].concat())?;
        fragment.range.start += stand_in.len() - head.len();
        Ok(fragment)
    }

    /// The node `depth` levels below the root of a fragment, which has one entry on each of them.
    fn descend(&self, fragment: &Fragment, depth: usize) -> NodeId {
        (0..depth).fold(fragment.root, |node, _| self.tree.arena[node].last_child())
    }

    /// The text of a value that follows `before` on a line with this indentation.
    fn render(&self, value: &Value, before: &str, indent: &str, one_line: bool) -> Result<String> {
        let mut line = [indent, before].concat();
        let start = line.len();
        encode::write_inline(&mut line, value, self.options, indent, one_line)?;
        Ok(line.split_off(start))
    }

    /// The keys from `ancestor` down to `node`, each as the file spells it and followed by a dot.
    fn key_prefix(&self, ancestor: NodeId, node: NodeId) -> (String, usize) {
        let (arena, layout) = (&self.tree.arena, &*self.layout);
        let below = layout.lineage(node).take_while(|&id| id != ancestor);
        let keyed: Vec<_> = below.filter(|&id| arena[layout[id].parent].tag.is_table()).collect();
        let parts = keyed.iter().rev().flat_map(|&id| [self.key_spelling(id), "."]);
        (parts.collect(), keyed.len())
    }

    fn key_spelling(&self, node: NodeId) -> &str {
        &self.tree.source()[self.tree.item(node).key_range()]
    }

    /// The text of an entry before its value.
    fn head(&self, token: TokenId) -> &str {
        let token = &self.layout.tokens[token];
        &self.tree.source()[token.range().start..self.tree.arena[token.node].start as usize]
    }

    /// What precedes `token`, if it starts its line: spaces, and in some arrays a comma.
    fn lead(&self, token: TokenId) -> Option<String> {
        let start = self.layout.tokens.break_before(token)?;
        Some(self.layout.tokens.text_between(self.tree.source(), start, token))
    }

    /// The indentation of `token`, or of the nearest brackets around it that start their line.
    fn indent(&self, mut token: TokenId) -> String {
        while !matches!(self.layout.tokens[token].sort, Sort::Edge | Sort::Newline) {
            if let Some(lead) = self.lead(token) {
                return lead.replace(',', " ");
            }
            let around = self.layout.brackets_around(self.tree, self.layout.tokens[token].node);
            token = self.layout[around.unwrap_or(ROOT)].token;
        }
        String::new()
    }
}
