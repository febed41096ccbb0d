//! Exact access to what stands between entries, for the tomlkit interface of the Python binding.
//!
//! A *gap* is all the trivia between two neighbours: spaces, commas, comments and line ends. In
//! `a = 1 # one⏎⏎  b = 2`, the gap after `a` and the gap before `b` are both ` # one⏎⏎  `. Replacing
//! a gap cannot change the data, since a text that would is refused.

use super::Document;
use super::changes::Change;
use super::layout::Page;
use super::layout::tokens::{EDGE, TokenId, TokenKind};
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{Error, ErrorKind, Newline, Path, Result, Segment, encode};

/// Which of the gaps of an entry is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GapSide {
    /// Ahead of its first key or header.
    Before,
    /// After its value or header. For the root, the start of the file.
    After,
    /// After the last key or element that it holds, sub-tables aside.
    End,
    /// Only the spaces directly ahead of it.
    Indent,
    /// Only the rest of its line, with the line end.
    Tail,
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
        let (node, (left, right)) = (self.find(path)?, self.gap_bounds(path, side)?);
        Ok(self.ask(node, |page| {
            let tokens = &page.tokens;
            let shared = page.lineage(node).find(|&id| page.is_within(tokens.node(right), id));
            let is_unprinted =
                right == EDGE && page.lacks_final_newline && tokens.next(left) != EDGE;
            let end = if is_unprinted { tokens.previous(EDGE) } else { right };
            let is_whole = !matches!(side, GapSide::Indent | GapSide::Tail);
            let top =
                (is_whole && !tokens.is(right, TokenKind::Close)).then(|| page.own_start(right));
            Gap {
                text: tokens.text_between(self.tree.source(), left, end),
                opens_file: left == EDGE,
                ends_file: right == EDGE,
                follows_header: tokens.is(left, TokenKind::Header),
                shared_depth: shared.map_or(0, |id| page.depth(id)),
                lines_of_next: top
                    .flatten()
                    .map_or(0, |top| page.comment_tokens(top, right).count()),
                newline: page.newline(self.options.newline),
            }
        }))
    }

    /// Replaces a gap. Control characters in its comments are written as escapes.
    pub fn set_gap_in(&mut self, path: &Path, side: GapSide, text: &str) -> Result<()> {
        let (left, right) = self.gap_bounds(path, side)?;
        let is_allowed = |new: &Trivia| self.ask(ROOT, |page| page.allows(new, side, left, right));
        let Some(Trivia { text, .. }) = Trivia::read(text).filter(is_allowed) else {
            let message = format!("{text:?} cannot stand between these entries");
            return Err(Error::new(ErrorKind::InvalidValue, message).with_path(path.clone()));
        };
        self.check_growth(text.len())?;
        self.apply(&[Change::SetTrivia(left, right, &text)], false)
    }

    /// How the last key of a path is spelled, and what stands between it and its value, if anything.
    pub fn key_in(&self, path: &Path) -> Result<(String, String)> {
        let item = self.get_in(path)?;
        let separator = self.ask(item.id(), |page| {
            let entry = Some(page[item.id()].token).filter(|&it| page.tokens.is_entry(it));
            entry.map_or("", |entry| page.key_and_equals(entry).1).to_owned()
        });
        Ok((self.tree.source()[item.key_range()].to_owned(), separator))
    }

    /// [`rename_in`](Self::rename_in), to a key that is spelled already.
    pub fn spell_key_in(&mut self, path: &Path, spelling: &str) -> Result<()> {
        let new_path = Path::parse(spelling)?;
        let [Segment::Key(key)] = new_path.segments() else {
            return Err(Error::new(ErrorKind::InvalidPath, "a key of one part is wanted"));
        };
        let node = self.find(path)?;
        if self.renaming(node, key)?.is_none() && self.key_in(path)?.0 == spelling {
            return Ok(());
        }
        self.apply(&[Change::SpellKey(node, spelling.trim())], false)
    }

    /// Sets what stands between a key and its value: `=` and any spaces.
    pub fn set_separator_in(&mut self, path: &Path, separator: &str) -> Result<()> {
        if self.key_in(path)?.1.is_empty() || separator.trim_matches([' ', '\t']) != "=" {
            let message = format!("{separator:?} cannot stand after this key");
            return Err(Error::new(ErrorKind::InvalidValue, message).with_path(path.clone()));
        }
        self.apply(&[Change::SetSeparator(self.find(path)?, separator)], false)
    }

    /// Writes the header of a table that only its sub-tables name so far.
    pub fn write_header_in(&mut self, path: &Path) -> Result<()> {
        self.apply(&[Change::WriteHeader(self.find(path)?)], false)
    }

    /// The way from a table down to the last section that it holds; empty if that is its own.
    pub fn last_section_in(&self, path: &Path) -> Result<Path> {
        let table = self.find(path)?;
        Ok(self.ask(ROOT, |page| {
            let line = page[table].end;
            let node = page.tokens.node(line);
            let section = match page.tokens.kind(line) {
                TokenKind::Edge => table,
                TokenKind::Header => node,
                _ => page.scope_of(page[node].parent),
            };
            if !page.is_within(section, table) {
                return Path::new();
            }
            let segment = |node: NodeId| match self.tree.item(page[node].parent) {
                array if array.kind() == crate::Kind::Array => Segment::Index(array.len() - 1),
                _ => Segment::from(self.tree.item(node).key()),
            };
            let up: Vec<_> = page.lineage(section).take_while(|&id| id != table).collect();
            up.into_iter().rev().map(segment).collect()
        }))
    }
}

impl Document {
    /// The tokens on both sides of a gap.
    fn gap_bounds(&self, path: &Path, side: GapSide) -> Result<(TokenId, TokenId)> {
        let node = self.find(path)?;
        let bounds = |page: Page<'_, '_>| page.gap_bounds(node, side);
        let bounds = if side == GapSide::End {
            self.ask_inside(node, bounds)
        } else {
            self.ask(node, bounds)
        };
        bounds.ok_or_else(|| {
            Error::new(ErrorKind::InvalidPath, "the entry has no such gap").with_path(path.clone())
        })
    }
}

impl Page<'_, '_> {
    fn gap_bounds(&self, node: NodeId, side: GapSide) -> Option<(TokenId, TokenId)> {
        let (tokens, tag, own) = (&self.tokens, self.tree.arena[node].tag, self[node].token);
        let left = match side {
            GapSide::Indent if node != ROOT => {
                let first = self.first_token(node);
                return Some((tokens.before(first, &[TokenKind::Space]), first));
            }
            GapSide::Tail if own != EDGE => {
                let last = self.last_token(own);
                let right = tokens.break_after(last).map(|end| tokens.next(end));
                return Some((last, right.unwrap_or_else(|| tokens.code_after(last))));
            }
            GapSide::Before => tokens.code_before(self.first_token(node)),
            GapSide::End if matches!(tag, Tag::Array | Tag::InlineTable) => {
                tokens.code_before(self[node].end)
            }
            GapSide::End if matches!(tag, Tag::HeaderTable | Tag::DottedTable) => {
                self.last_token(self[node].last_key)
            }
            GapSide::After if node == ROOT || own != EDGE => self.last_token(own),
            _ => return None,
        };
        Some((left, tokens.code_after(left)))
    }

    /// Whether the file means the same with `new` between these tokens.
    fn allows(&self, new: &Trivia, side: GapSide, left: TokenId, right: TokenId) -> bool {
        let tokens = &self.tokens;
        let ends_line = right == EDGE || new.text.contains('\n');
        let is_allowed = match (side, tokens.kind(left), tokens.kind(right)) {
            (GapSide::Indent, ..) => new.text.trim_matches([' ', '\t']).is_empty(),
            (GapSide::Tail, ..) => {
                let old = Trivia::read(&tokens.text_between(self.tree.source(), left, right))
                    .unwrap_or_default();
                new.commas == old.commas && (ends_line || !old.text.contains('\n'))
            }
            (_, TokenKind::Open, _) => new.commas == 0,
            (_, _, TokenKind::Close) => new.commas <= 1,
            _ if self.scope_at(right).in_brackets() => new.commas == 1,
            _ => new.commas == 0 && (left == EDGE || ends_line),
        };
        is_allowed && (right == EDGE || !new.ends_in_comment)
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
