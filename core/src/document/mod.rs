//! The lossless, editable form of a file. `docs/architecture.md` walks through one edit.
//!
//! Terms that all its modules use:
//!
//! - An *entry* is a key with its value, or an element of an array.
//! - A *section* is a header and the lines under it. A *statement* is an entry or a header as text.
//! - *Trivia* is what may stand between entries: spaces, commas, comments and line ends.
//! - The *layout* is the text as a list of tokens, and a *page* is a tree with its layout.
//! - The *edge* is the sentinel token, before the first and after the last.
//! - A *break* is the token before a line: a newline, or the edge.
//! - An array or inline table is *opened* once its contents have tokens of their own, and an entry
//!   is *exposed* once it has its token.
//! - An *excerpt* is the text of one value with its comments, apart from any document.
//! - A *placement* is where an entry is wanted, and a *spot* is where among its siblings it goes.
//! - A *twin* of a new entry has its key: in a similar table, or commented out in its own.

mod changes;
mod comment_edits;
mod commenting_out;
mod copies;
mod editor;
mod excerpt;
#[cfg(feature = "host")]
mod gaps;
mod habits;
mod layout;
mod merge;
mod moves;
mod node;
mod path_edits;
mod pins;
mod render;
mod sorting;
mod storage;
mod syntax;
mod text_edits;
mod update;

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

pub use copies::{raw, value_of_excerpt};
#[cfg(feature = "host")]
pub use gaps::{Gap, GapSide};
use layout::{Layout, Page};
pub use merge::{Fault, Precision, Progress, TypedSave};
pub use moves::Place;
pub use node::{Form, Node};
pub use path_edits::RemoveOptions;
use pins::Pins;
pub use sorting::SortOptions;
pub use storage::SaveOptions;
use storage::Stored;
pub use syntax::SyntaxNode;
pub use text_edits::{TextEdit, text_edits};
pub use update::{UpdateOptions, merge, merge_with, update, update_with};

use crate::parser::{self, Line};
use crate::span::LineIndex;
use crate::tree::arena::Arena;
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{
    DecodeOptions, EncodeOptions, Error, ErrorKind, Input, Item, MAX_DEPTH_CEILING, Newline, Path,
    Result, Segment, ToPath, Tree, Value, input,
};

/// A TOML file that prints back byte for byte, and that edits change as little as they can.
///
/// ```
/// let mut document = tomlrs::parse_document("[oven]\nheat = 180 # degrees\n")?;
/// document.set_in("oven.heat", 200)?;
/// document.set_in("oven.fan", true)?;
/// assert_eq!(document.to_string(), "[oven]\nheat = 200 # degrees\nfan = true\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// An edit that fails changes nothing.
pub struct Document {
    /// Its source is the buffer: the text as it was read, then all that edits have written.
    tree: Tree<'static>,
    /// Where each line ends; moved into `layout` when that is built, with the lock held.
    lines: Mutex<Vec<Line>>,
    /// The editor has been at work, so the text is no longer the buffer but what the layout prints.
    is_in_tokens: bool,
    /// Made from `lines` when it is first needed. Reading may refine it, hence the lock.
    layout: OnceLock<Mutex<Layout>>,
    /// After an edit, the present text read anew, for those who ask for positions in it.
    reread: OnceLock<Box<Document>>,
    line_starts: OnceLock<LineIndex>,
    /// The number of changes since the buffer was last made.
    changes: usize,
    /// The index that last ended the path of an edit.
    last_index: usize,
    pins: Pins,
    options: EncodeOptions,
    /// The options were given with `write_nulls`, which a text that may hold nulls also turns on.
    writes_null_fields: bool,
    precision: Precision,
    follows_habits: bool,
    stored: Stored,
}

/// Reads a [`Document`] from a string or from UTF-8 bytes. It refuses what
/// [`decode`](crate::decode) refuses, with the same error.
///
/// # Errors
///
/// As for [`decode`](crate::decode).
pub fn parse_document(text: &(impl Input + ?Sized)) -> Result<Document> {
    parse_document_with(text, &DecodeOptions::default())
}

/// [`parse_document`] with options. A document is a whole file, so `at` is refused. So is a
/// header for a table of dotted keys, even with `allow_duplicate_tables`.
///
/// # Errors
///
/// As for [`decode_with`](crate::decode_with), and `invalid-option` for `at`.
pub fn parse_document_with(
    text: &(impl Input + ?Sized),
    options: &DecodeOptions,
) -> Result<Document> {
    let text = input::text_of(text)?;
    Document::parse(text, &options.for_text(text))
}

impl Document {
    /// An empty document.
    pub fn new() -> Self {
        let mut arena = Arena::default();
        arena.push_root(Tag::HeaderTable, 0);
        Self::from_parts(
            Tree::new(Cow::Borrowed(""), arena, DecodeOptions::default().grammar()),
            Vec::new(),
        )
    }

    fn parse(text: &str, options: &DecodeOptions) -> Result<Self> {
        if options.at.is_some() {
            return Err(Error::new(
                ErrorKind::InvalidOption,
                "a document is a whole file, so it cannot take `at`",
            ));
        }
        let mut lines = Vec::with_capacity((text.len() / 24).min(1024));
        let mut arena = crate::decode::read_arena(text, options, Some(&mut lines))?;
        // For a small text the parser only guesses at the number of nodes.
        let needed = arena.nodes.len() + layout::SPARE;
        if arena.nodes.capacity() > needed + needed / 4 {
            arena.nodes.shrink_to(needed);
        }
        // With room for a few edits, the first of which would otherwise copy it all.
        let mut buffer = String::with_capacity(text.len() + text.len() / 64 + 64);
        buffer.push_str(text);
        Ok(Self::from_parts(Tree::new(Cow::Owned(buffer), arena, options.grammar()), lines))
    }

    fn from_parts(tree: Tree<'static>, lines: Vec<Line>) -> Self {
        let mut document = Self {
            stored: Stored::new(tree.source()),
            tree,
            lines: Mutex::new(lines),
            is_in_tokens: false,
            layout: OnceLock::new(),
            reread: OnceLock::new(),
            line_starts: OnceLock::new(),
            changes: 0,
            last_index: 0,
            pins: Pins::default(),
            options: EncodeOptions::default(),
            writes_null_fields: false,
            precision: Precision::default(),
            follows_habits: true,
        };
        document.options.write_nulls = document.tree.grammar.null;
        document.options.big_integers = document.tree.grammar.big_integers;
        document.options.max_depth = MAX_DEPTH_CEILING;
        document
    }

    #[cfg(feature = "serde")]
    pub(crate) fn encode_options(&self) -> &EncodeOptions {
        &self.options
    }

    /// Sets how edits write new values. The file's own line end and nesting limit count for more.
    pub fn set_encode_options(&mut self, options: EncodeOptions) {
        self.writes_null_fields = options.write_nulls;
        self.tree.grammar.null |= options.write_nulls;
        self.tree.grammar.big_integers |= options.big_integers;
        let options = options.big_integers(self.tree.grammar.big_integers);
        self.options = options.write_nulls(self.tree.grammar.null).max_depth(MAX_DEPTH_CEILING);
    }

    #[cfg(feature = "host")]
    #[doc(hidden)]
    pub fn set_precision(&mut self, precision: Precision) {
        self.precision = precision;
    }

    /// With `false`, new entries get the encoder's spelling and not the file's habits.
    #[cfg(feature = "host")]
    #[doc(hidden)]
    pub fn set_follows_habits(&mut self, follows_habits: bool) {
        self.follows_habits = follows_habits;
    }

    /// The root table.
    pub fn root(&self) -> Item<'_> {
        self.tree.root()
    }

    /// An owned copy of the data.
    pub fn to_value(&self) -> Value {
        self.tree.to_value()
    }

    /// The value at a path.
    ///
    /// # Errors
    ///
    /// `invalid-path`, `not-found`, or `wrong-type` for a step into a value that cannot have it.
    pub fn get_in(&self, path: impl ToPath) -> Result<Item<'_>> {
        let path = path.to_path()?;
        let (item, rest) = self.follow(&path)?;
        if rest.is_empty() { Ok(item) } else { Err(self.dead_end(item, rest)) }
    }

    /// Whether there is a value at a path.
    ///
    /// # Errors
    ///
    /// `invalid-path` for a text that is no path.
    pub fn has_in(&self, path: impl ToPath) -> Result<bool> {
        Ok(self.follow(&*path.to_path()?)?.1.is_empty())
    }

    /// The text, kept until the next edit. The spans of `node` and `walk` index it.
    #[doc(hidden)]
    pub fn text(&self) -> &str {
        self.as_read().tree.source()
    }

    /// Follows as much of `path` as exists, and gives the rest.
    fn follow<'p>(&self, path: &'p Path) -> Result<(Item<'_>, &'p [Segment])> {
        let start = self.tree.item(path.anchor.map_or(Ok(ROOT), |entry| self.pinned(entry))?);
        Ok(start.descend(path.segments()).map_or_else(|stop| stop, |item| (item, &[][..])))
    }

    fn dead_end(&self, item: Item<'_>, rest: &[Segment]) -> Error {
        item.dead_end(self.path_to(item.id()), rest)
    }

    fn path_to(&self, node: NodeId) -> Path {
        Page { tree: &self.tree, layout: &self.layout() }.path(node)
    }

    /// The same path from the root, for one that starts at a pinned entry.
    fn absolute(&self, path: &Path) -> Result<Path> {
        let start = path.anchor.map_or(Ok(Path::new()), |entry| self.path_of(entry))?;
        Ok(start.join(path.segments()))
    }

    /// Asks a question about the text of `node`, which is exposed for that.
    fn ask<T>(&self, node: NodeId, question: impl FnOnce(Page<'_, '_>) -> T) -> T {
        let mut layout = self.layout();
        layout.expose(&self.tree, node);
        question(Page { tree: &self.tree, layout: &layout })
    }

    /// The same with its brackets opened, if it has any.
    fn ask_inside<T>(&self, node: NodeId, question: impl FnOnce(Page<'_, '_>) -> T) -> T {
        self.layout().open(&self.tree, node);
        self.ask(node, question)
    }

    /// The line end for new lines.
    fn newline(&self) -> Newline {
        self.ask(ROOT, |page| page.newline(self.options.newline))
    }

    fn layout(&self) -> MutexGuard<'_, Layout> {
        let layout = self.layout.get().unwrap_or_else(|| {
            let mut lines = self.lines();
            self.layout
                .get_or_init(|| Mutex::new(Layout::new(&self.tree, std::mem::take(&mut lines))))
        });
        layout.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn lines(&self) -> MutexGuard<'_, Vec<Line>> {
        self.lines.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The size of the text in bytes.
    fn size(&self) -> usize {
        if self.is_in_tokens { self.layout().tokens.size() } else { self.tree.source().len() }
    }

    /// The text, without the copy that `to_string` makes.
    #[doc(hidden)]
    pub fn print(&self) -> Cow<'_, str> {
        match self.reread.get() {
            Some(reread) => reread.print(),
            None if self.is_in_tokens => Cow::Owned(self.layout().print(self.tree.source())),
            None => Cow::Borrowed(self.tree.source()),
        }
    }

    fn into_text(self) -> String {
        if self.is_in_tokens { self.print().into_owned() } else { self.tree.source.into_owned() }
    }

    /// A document with the same text, whose buffer is that text.
    fn as_read(&self) -> &Self {
        if self.is_in_tokens {
            self.reread
                .get_or_init(|| Box::new(self.read_again(self.layout().print(self.tree.source()))))
        } else {
            self
        }
    }

    fn read_again(&self, text: String) -> Self {
        let (grammar, mut lines) = (self.tree.grammar, Vec::new());
        let arena = parser::parse_text(&text, grammar, Some(&mut lines))
            .expect("edits keep the text valid");
        Self::from_parts(Tree::new(Cow::Owned(text), arena, grammar), lines)
    }
}

impl Clone for Document {
    fn clone(&self) -> Self {
        let lines = self.lines();
        let layout = self.layout.get().map(|_| Mutex::new(self.layout().clone()));
        Self {
            layout: layout.map_or_else(OnceLock::new, OnceLock::from),
            is_in_tokens: self.is_in_tokens,
            changes: self.changes,
            pins: self.pins.clone(),
            options: self.options.clone(),
            writes_null_fields: self.writes_null_fields,
            precision: self.precision,
            follows_habits: self.follows_habits,
            stored: self.stored.clone(),
            ..Self::from_parts(self.tree.clone(), lines.clone())
        }
    }
}

impl Default for Document {
    fn default() -> Self {
        Self::new()
    }
}

impl FromStr for Document {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse_document(text)
    }
}

impl fmt::Display for Document {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.print())
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Document").field(&self.print()).finish()
    }
}
