//! Exact access to what stands between entries, for the tomlkit interface of the Python binding.
//!
//! A *gap* is all the trivia between two neighbours: spaces, commas, comments and line ends. In
//! `a = 1 # one⏎⏎  b = 2`, the gap after `a` and the gap before `b` are both ` # one⏎⏎  `. Replacing
//! a gap cannot change the data, since a text that would is refused.

use super::Document;
use super::layout::Layout;
use super::layout::tokens::{EDGE, TRIVIA, TokenId, TokenKind};
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{Error, ErrorKind, Newline, Path, Result, Segment, encode, parser};

/// Which of the gaps of an entry is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GapSide {
    /// Ahead of its first key or header.
    Before,
    /// After its value or header. For the root, the start of the file.
    After,
    /// After the last key or element that it holds, sub-tables aside.
    End,
}

/// The trivia between two neighbours.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gap {
    /// As the file has it.
    pub text: String,
    /// No entry, header or bracket precedes it.
    pub opens_file: bool,
    /// Nothing follows it.
    pub ends_file: bool,
    /// A header precedes it.
    pub follows_header: bool,
    /// The length of the longest path that leads both to the entry and to what follows the gap.
    pub shared_depth: usize,
    /// How many of its last lines are the comment of what follows.
    pub lines_of_next: usize,
    /// The line end for new lines.
    pub newline: Newline,
}

#[doc(hidden)]
impl Document {
    /// A gap of the entry at a path.
    pub fn gap_in(&self, path: &Path, side: GapSide) -> Result<Gap> {
        let (left, right) = self.gap_bounds(path, side)?;
        let (node, layout) = (self.get_in(path)?.id(), self.layout());
        let tokens = &layout.tokens;
        let shared = layout.lineage(node).find(|&id| layout.is_within(tokens.node(right), id));
        let is_unprinted = right == EDGE && layout.lacks_final_newline && tokens.next(left) != EDGE;
        let end = if is_unprinted { tokens.previous(EDGE) } else { right };
        let lines_of_next = match right {
            EDGE => 0,
            _ => layout
                .own_start(&self.tree, right)
                .map_or(0, |top| layout.comment_tokens(top, right).count()),
        };
        Ok(Gap {
            text: tokens.text_between(self.tree.source(), left, end),
            opens_file: left == EDGE,
            ends_file: right == EDGE,
            follows_header: tokens.is(left, TokenKind::Header),
            shared_depth: shared.map_or(0, |id| layout.depth(id)),
            lines_of_next,
            newline: layout.newline(&self.tree, self.options.newline),
        })
    }

    /// Replaces a gap. Control characters in its comments are written as escapes.
    pub fn set_gap_in(&mut self, path: &Path, side: GapSide, text: &str) -> Result<()> {
        let (left, right) = self.gap_bounds(path, side)?;
        let Some(mut text) = Trivia::read(text).and_then(|new| self.fitted(new, left, right))
        else {
            let message = format!("{text:?} cannot stand between these entries");
            return Err(Error::new(ErrorKind::InvalidValue, message).with_path(path.clone()));
        };
        self.check_growth(text.len())?;
        let mut editor = self.editor();
        if right == EDGE {
            let is_empty_file = left == EDGE && text.is_empty();
            editor.layout.lacks_final_newline = !is_empty_file && !text.ends_with('\n');
            if editor.layout.lacks_final_newline {
                text.push_str(editor.newline);
            }
        }
        editor.layout.tokens.cut_between(left, right);
        editor.insert_trivia(left, &text);
        drop(editor);
        self.compact();
        Ok(())
    }

    /// How the last key of a path is spelled, and what stands between it and its value, if anything.
    pub fn key_in(&self, path: &Path) -> Result<(String, String)> {
        let (item, mut layout) = (self.get_in(path)?, self.layout());
        layout.expose(&self.tree, item.id());
        let text = self.tree.source();
        let separator = self.separator(&layout, item.id()).map_or("", |range| &text[range]);
        Ok((text[item.key_range()].to_owned(), separator.to_owned()))
    }

    /// [`rename_in`](Self::rename_in), to a key that is spelled already.
    pub fn spell_key_in(&mut self, path: &Path, spelling: &str) -> Result<()> {
        let new_path = Path::parse(spelling)?;
        let [Segment::Key(key)] = new_path.segments() else {
            return Err(Error::new(ErrorKind::InvalidPath, "a key of one part is wanted"));
        };
        let pin = Path::under(self.pin(path)?);
        self.rename_in(&pin, key)?;
        if self.key_in(&pin)?.0 != spelling {
            let node = self.get_in(&pin)?.id();
            self.editor().respell_key(node, spelling.trim())?;
        }
        Ok(())
    }

    /// Sets what stands between a key and its value: `=` and any spaces.
    pub fn set_separator_in(&mut self, path: &Path, separator: &str) -> Result<()> {
        let node = self.get_in(path)?.id();
        // The nodes in a value point into its text, which therefore must not be copied below.
        self.layout().open(&self.tree, node);
        let old = self.separator(&self.layout(), node);
        let Some(old) = old.filter(|_| separator.trim_matches([' ', '\t']) == "=") else {
            let message = format!("{separator:?} cannot stand after this key");
            return Err(Error::new(ErrorKind::InvalidValue, message).with_path(path.clone()));
        };
        let mut editor = self.editor();
        let (token, text) = (editor.layout[node].token, editor.tree.source());
        let entry = editor.layout.tokens.range(token);
        let new = [&text[entry.start..old.start], separator, &text[old.end..entry.end]].concat();
        editor.retext(token, &new);
        let end = editor.layout.tokens.range(token).end;
        editor.tree.arena[node].start = (end - (entry.end - old.end)) as u32;
        Ok(())
    }

    /// Writes the header of a table that only its sub-tables name so far.
    pub fn write_header_in(&mut self, path: &Path) -> Result<()> {
        let table = self.get_in(path)?.id();
        self.editor().give_header(table);
        Ok(())
    }

    /// The way from a table down to the last section that it holds; empty if that is its own.
    pub fn last_section_in(&self, path: &Path) -> Result<Path> {
        let (table, layout) = (self.get_in(path)?.id(), self.layout());
        let line = layout[table].end;
        let node = layout.tokens.node(line);
        let section = match layout.tokens.kind(line) {
            TokenKind::Edge => table,
            TokenKind::Header => node,
            _ => layout.scope_of(&self.tree, layout[node].parent),
        };
        if !layout.is_within(section, table) {
            return Ok(Path::new());
        }
        let segment = |node: NodeId| match self.tree.item(layout[node].parent) {
            array if array.kind() == crate::Kind::Array => Segment::Index(array.len() - 1),
            _ => Segment::from(self.tree.item(node).key()),
        };
        let up: Vec<_> = layout.lineage(section).take_while(|&id| id != table).collect();
        Ok(up.into_iter().rev().map(segment).collect())
    }
}

impl Document {
    /// The tokens on both sides of a gap.
    fn gap_bounds(&self, path: &Path, side: GapSide) -> Result<(TokenId, TokenId)> {
        let (node, mut layout) = (self.get_in(path)?.id(), self.layout());
        let tag = self.tree.arena[node].tag;
        layout.expose(&self.tree, node);
        let left = match side {
            GapSide::Before => layout.tokens.before(layout.first_token(&self.tree, node), TRIVIA),
            GapSide::End if matches!(tag, Tag::Array | Tag::InlineTable) => {
                layout.open(&self.tree, node);
                layout.tokens.before(layout[node].end, TRIVIA)
            }
            GapSide::End if matches!(tag, Tag::HeaderTable | Tag::DottedTable) => {
                let key = layout[node].last_key;
                layout.last_token(key)
            }
            GapSide::After if node == ROOT || layout[node].token != EDGE => {
                layout.last_token(layout[node].token)
            }
            _ => {
                let error = Error::new(ErrorKind::InvalidPath, "the entry has no such gap");
                return Err(error.with_path(path.clone()));
            }
        };
        Ok((left, layout.tokens.after(left, TRIVIA)))
    }

    /// The text of `new`, if the file means the same with it between these tokens.
    fn fitted(&self, new: Trivia, left: TokenId, right: TokenId) -> Option<String> {
        let layout = self.layout();
        let (before, after) = (layout.tokens.kind(left), layout.tokens.kind(right));
        let in_brackets = after == TokenKind::Close
            || right != EDGE
                && layout.brackets_around(&self.tree, layout.tokens.node(right)).is_some();
        let fits = match (before, after) {
            (TokenKind::Open, _) => new.commas == 0,
            (_, TokenKind::Close) => new.commas <= 1,
            _ if in_brackets => new.commas == 1,
            _ => new.commas == 0 && (left == EDGE || right == EDGE || new.text.contains('\n')),
        };
        (fits && (right == EDGE || !new.ends_in_comment)).then_some(new.text)
    }

    /// Where the `=` of an entry and the spaces around it are in the buffer.
    fn separator(&self, layout: &Layout, node: NodeId) -> Option<std::ops::Range<usize>> {
        let token = layout[node].token;
        let (start, value) = (layout.tokens.range(token).start, self.tree.arena[node].start);
        (layout.tokens.is_entry(token) && start < value as usize).then(|| {
            let parts = parser::key_parts(self.tree.source(), start, self.tree.grammar);
            parts[parts.len() - 1].end..value as usize
        })
    }
}

/// A text that holds nothing but trivia.
#[derive(Default)]
struct Trivia {
    text: String,
    commas: usize,
    ends_in_comment: bool,
}

impl Trivia {
    fn read(text: &str) -> Option<Self> {
        let mut trivia = Self::default();
        for whole in text.split_inclusive('\n') {
            let line = whole.strip_suffix("\r\n").or(whole.strip_suffix('\n')).unwrap_or(whole);
            let (spaces, comment) = line.split_at(line.find('#').unwrap_or(line.len()));
            if !spaces.bytes().all(|byte| matches!(byte, b' ' | b'\t' | b',')) {
                return None;
            }
            trivia.commas += spaces.matches(',').count();
            trivia.text.push_str(spaces);
            if !comment.is_empty() {
                let mut marked = String::new();
                encode::write_trailing_comment(&mut marked, comment);
                trivia.text.push_str(&marked["# ".len()..]);
            }
            trivia.text.push_str(&whole[line.len()..]);
            trivia.ends_in_comment = !comment.is_empty() && line.len() == whole.len();
        }
        Some(trivia)
    }
}
