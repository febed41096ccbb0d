//! The editor, which changes the text and the tree together, one entry at a time.
//!
//! It is private to this module, whose one way in is [`Document::apply`](super::Document::apply).
//! Every change is made of three operations: `detach` an entry, `render` a value in the file's
//! habits, and `place` what either gave.
//!
//! Placed text goes to the end of the buffer and is read by the real parser, under a root of its
//! own. Its nodes are then grafted into the tree, in the order of the text. So the tree is always
//! the one that a reader of the text would get, and no edit depends on those before it.

mod apply;
mod brackets;
mod columns;
mod comments;
mod detach;
mod graft;
mod links;
mod place;
mod placeholders;
mod regions;
mod rename;
mod reorder;
mod replace;
mod sections;
mod splice;
mod transfer;

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

pub(super) use splice::Splice;

use super::habits::Habits;
use super::layout::tokens::{EDGE, TokenId, TokenKind};
use super::layout::{Layout, Page};
use super::pins::{Pins, counterparts};
use super::render::Renderer;
use crate::hash::Seeded;
use crate::options::Grammar;
use crate::parser::{self, Line};
use crate::tree::node::NodeId;
use crate::{EncodeOptions, MAX_DEPTH_CEILING, Result, Tree, diagnose};

struct Editor<'d> {
    tree: &'d mut Tree<'static>,
    layout: &'d mut Layout,
    pins: &'d mut Pins,
    /// With the file's line end.
    options: Cow<'d, EncodeOptions>,
    follows_habits: bool,
    newline: &'static str,
    /// Where to look first for an element that the edit concerns.
    likely_index: usize,
    elements_moved: usize,
    /// Arrays whose positions are listed anew when the edit is over.
    unlisted: Vec<NodeId>,
    /// For a node that was written anew, the one that took its place.
    successors: HashMap<u64, usize, Seeded>,
    /// The entries whose comments were their own when the edit began, whatever it does around them.
    claims: Set,
    /// The nodes that the edit is going to remove.
    leaving: Set,
}

/// The crate's one type of map serves as a set, which keeps the WebAssembly module smaller.
type Set = HashMap<u64, usize, Seeded>;

/// New text that was parsed, and is not yet part of the document.
struct Fragment {
    range: Range<usize>,
    root: NodeId,
    lines: Vec<Line>,
}

impl<'d> Editor<'d> {
    fn new(
        (tree, layout, pins): (&'d mut Tree<'static>, &'d mut Layout, &'d mut Pins),
        options: Cow<'d, EncodeOptions>,
        follows_habits: bool,
        likely_index: usize,
    ) -> Self {
        tree.mark_edited();
        let newline = options.newline.as_str();
        let mut editor = Self {
            tree,
            layout,
            pins,
            options,
            follows_habits,
            newline,
            likely_index,
            elements_moved: 0,
            unlisted: Vec::new(),
            successors: HashMap::default(),
            claims: Set::default(),
            leaving: Set::default(),
        };
        let last = editor.layout.tokens.previous(EDGE);
        if editor.layout.lacks_final_newline && editor.text(last) != newline {
            // The newline that the file lacks needs a text, now that a line may come after it.
            editor.retext(last, newline);
        }
        editor
    }

    fn page(&self) -> Page<'_, '_> {
        Page { tree: self.tree, layout: self.layout }
    }

    fn open(&mut self, node: NodeId) {
        self.layout.open(self.tree, node);
    }

    fn expose(&mut self, node: NodeId) {
        self.layout.expose(self.tree, node);
    }

    fn habits(&mut self) -> Habits<'_> {
        Habits::new(self.tree, self.layout, &self.options, self.follows_habits)
    }

    fn renderer(&mut self) -> Renderer<'_> {
        Renderer { newline: self.newline, habits: self.habits() }
    }

    /// The node that stands for `node` now.
    fn current(&self, node: NodeId) -> NodeId {
        let later = |node: &NodeId| self.successors.get(&(*node).into()).map(|&it| it as NodeId);
        std::iter::successors(Some(node), later).last().unwrap_or(node)
    }

    /// Notes that the entry of `old` lives on in `new`.
    fn succeed(&mut self, old: NodeId, new: NodeId) {
        self.pins.transfer(old, new);
        self.successors.insert(old.into(), new as usize);
    }

    /// The same for all that `old` holds, where `new` has the same data.
    fn succeed_throughout(&mut self, old: NodeId, new: NodeId) {
        let pairs: Vec<_> = counterparts(self.tree.item(old), self.tree.item(new), None)
            .map(|(old, new)| (old.id(), new.id()))
            .collect();
        pairs.into_iter().for_each(|(old, new)| self.succeed(old, new));
    }

    /// Keeps the comment above an entry from turning into a heading while its neighbours change.
    fn claim_comments(&mut self, node: NodeId) {
        self.expose(node);
        let first = self.page().first_token(node);
        let own = self.page().own_start(first);
        if own != self.layout.tokens.break_before(first) && own == self.page().prose_start(first) {
            self.claims.insert(first.into(), 0);
        }
    }

    fn note_leaving(&mut self, node: NodeId) {
        self.leaving.insert(node.into(), 0);
    }

    /// The break before an entry or header and its own comments, if it starts its line.
    fn own_start(&self, first: TokenId) -> Option<TokenId> {
        match self.claims.contains_key(&first.into()) {
            true => self.page().prose_start(first),
            false => self.page().own_start(first),
        }
    }

    /// For an entry or header outside brackets, which always ends its line.
    fn line_end(&self, first: TokenId) -> TokenId {
        self.page().line_end(first).unwrap_or(EDGE)
    }

    fn text(&self, token: TokenId) -> &str {
        self.page().text(token)
    }

    fn append(&mut self, text: &str) -> Range<usize> {
        self.layout.may_have_crlf |= text.as_bytes().contains(&b'\r');
        let buffer = self.tree.source.to_mut();
        let start = buffer.len();
        if buffer.capacity() - start < text.len() {
            buffer.reserve_exact(text.len() + start / 8 + 64);
        }
        buffer.push_str(text);
        start..buffer.len()
    }

    fn retext(&mut self, token: TokenId, text: &str) {
        let range = self.append(text);
        // Nodes keep no end, so a value in the buffer must not run into what follows it there.
        self.append("\n");
        self.layout.tokens.point(token, range);
    }

    /// Inserts spaces, commas, comments and newlines, and returns the last token.
    fn insert_trivia(&mut self, after: TokenId, text: &str) -> TokenId {
        let start = self.append(text).start;
        self.layout.lay_trivia(self.tree.source(), after, start).0
    }

    /// Puts `text` for the trivia between two tokens.
    fn replace_trivia(&mut self, left: TokenId, right: TokenId, text: &str) {
        self.layout.tokens.cut_between(left, right);
        let last = self.insert_trivia(left, text);
        if right == EDGE {
            self.layout.lacks_final_newline =
                last != EDGE && !self.layout.tokens.is(last, TokenKind::Newline);
            if self.layout.lacks_final_newline {
                self.insert_trivia(last, self.newline);
            }
        }
    }

    /// Puts `text` for the spaces before `token`.
    fn respace(&mut self, token: TokenId, text: &str) {
        let left = self.layout.tokens.before(token, &[TokenKind::Space]);
        self.replace_trivia(left, token, text);
    }

    fn read(&mut self, text: &str) -> Result<Fragment> {
        if self.tree.source().len().saturating_add(text.len()) > 3 * crate::MAX_INPUT_SIZE {
            return Err(diagnose::too_large());
        }
        let (range, mut lines) = (self.append(text), Vec::new());
        // The depth was checked against the real path.
        let grammar = Grammar { max_depth: MAX_DEPTH_CEILING as u32 + 1, ..self.tree.grammar };
        let (arena, buffer) = (&mut self.tree.arena, &self.tree.source);
        let root = parser::parse_lines(arena, buffer, range.start, grammar, Some(&mut lines))
            .map_err(|fault| crate::diagnose::explain(buffer, arena, grammar, &fault))?;
        self.layout.link_new_nodes(self.tree);
        self.note_long_arrays(root);
        Ok(Fragment { range, root, lines })
    }

    /// Reads `head` and `value` as one entry. The head is a key with its `=`, or empty.
    fn read_entry(&mut self, head: &str, value: &str) -> Result<Fragment> {
        let stand_in = if head.is_empty() { "_=" } else { head };
        let Fragment { range, root, lines } = self.read(&[stand_in, value, "\n"].concat())?;
        let range = range.start + stand_in.len() - head.len()..range.end - 1;
        Ok(Fragment { range, root, lines })
    }
}

impl Drop for Editor<'_> {
    fn drop(&mut self) {
        self.relist_positions();
        // A file that lacks its final newline and ends in an empty line has one after all.
        let Layout { tokens, lacks_final_newline, .. } = self.layout;
        let last = tokens.previous(EDGE);
        if *lacks_final_newline
            && matches!(tokens.kind(tokens.previous(last)), TokenKind::Newline | TokenKind::Edge)
        {
            tokens.cut_between(tokens.previous(last), EDGE);
            *lacks_final_newline = false;
        }
    }
}
