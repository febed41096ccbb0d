//! A view of one value.

use std::fmt;
use std::ops::Range;

use super::Tree;
use super::node::{Key, Node, NodeId, ROOT, Tag};
use crate::{Datetime, Error, ErrorKind, Kind, Path, Result, Segment, Span, ToPath, Value, parser};

/// One value in a [`Tree`] or a [`Document`](crate::Document). It is two words, and `Copy`.
///
/// ```
/// let tree = tomlrs::decode("[sizes]\nsmall = 1\nlarge = 9")?;
/// let sizes: Vec<_> = tree.get_in("sizes")?.children().map(|size| size.key()).collect();
/// assert_eq!(sizes, ["small", "large"]);
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Item<'a> {
    tree: &'a Tree<'a>,
    node: &'a Node,
}

/// What an [`Item`] holds, to match on.
///
/// ```
/// use tomlrs::Data;
///
/// let tree = tomlrs::decode("timeout = 1.5")?;
/// let seconds = match tree.get_in("timeout")?.data() {
///     Data::Integer(whole) => whole as f64,
///     Data::Float(seconds) => seconds,
///     _ => f64::INFINITY,
/// };
/// assert_eq!(seconds, 1.5);
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Data<'a> {
    /// Given only by the extensions of [`DecodeOptions`](crate::DecodeOptions).
    Null,
    /// A boolean.
    Boolean(bool),
    /// An integer.
    Integer(i64),
    /// A float.
    Float(f64),
    /// A string, with its escapes resolved. With the option `big_integers` it may also be the digits
    /// of such an integer, which [`Item::as_big_integer`] tells.
    String(&'a str),
    /// A date, a time, or both.
    Datetime(Datetime),
    /// An array; [`Item::children`] gives its elements.
    Array,
    /// A table; [`Item::children`] gives its entries.
    Table,
}

macro_rules! type_tests {
    ($($test:ident, $name:literal: $tags:pat,)+) => {$(
        #[doc = concat!("Whether this is ", $name, ".")]
        pub fn $test(self) -> bool {
            matches!(self.node.tag, $tags)
        }
    )+};
}

impl<'a> Item<'a> {
    #[inline(always)]
    pub(super) fn new(tree: &'a Tree<'a>, node: &'a Node) -> Self {
        Self { tree, node }
    }

    pub(super) fn tree(self) -> &'a Tree<'a> {
        self.tree
    }

    #[inline]
    pub(crate) fn id(self) -> NodeId {
        let offset = std::ptr::from_ref(self.node).addr() - self.tree.arena.nodes.as_ptr().addr();
        (offset / size_of::<Node>()) as NodeId
    }

    #[cfg(feature = "serde")]
    pub(crate) fn has_big_integers_only_for_types(self) -> bool {
        self.tree.has_big_integers_only_for_types
    }

    /// A quick test that says yes only if `value` has the same data. A no means nothing.
    #[inline(always)]
    pub(crate) fn is_surely(self, value: &Value) -> bool {
        const LEVELS: u32 = 3;
        self.tree.is_decoded_as(self.node, value, LEVELS)
    }

    /// The value, or which container it is.
    #[inline(always)]
    pub fn data(self) -> Data<'a> {
        let (node, arena) = (self.node, &self.tree.arena);
        match node.tag {
            Tag::Null => Data::Null,
            Tag::Boolean => Data::Boolean(node.bits() != 0),
            Tag::Integer => Data::Integer(node.bits() as i64),
            Tag::Float => Data::Float(f64::from_bits(node.bits())),
            Tag::Datetime => Data::Datetime(arena.datetimes[node.bits() as usize]),
            Tag::String => Data::String(&self.tree.source()[node.string_range()]),
            Tag::EscapedString | Tag::BigInteger => {
                Data::String(&arena.unescaped[node.string_range()])
            }
            Tag::Array | Tag::ArrayOfTables => Data::Array,
            Tag::InlineTable | Tag::DottedTable | Tag::ImplicitTable | Tag::HeaderTable => {
                Data::Table
            }
        }
    }

    /// The type of the value.
    #[inline]
    pub fn kind(self) -> Kind {
        match self.data() {
            Data::Null => Kind::Null,
            Data::Boolean(_) => Kind::Boolean,
            Data::Integer(_) => Kind::Integer,
            Data::Float(_) => Kind::Float,
            Data::String(_) if self.node.tag == Tag::BigInteger => Kind::Integer,
            Data::String(_) => Kind::String,
            Data::Datetime(datetime) => datetime.kind(),
            Data::Array => Kind::Array,
            Data::Table => Kind::Table,
        }
    }

    type_tests! {
        is_null, "a null": Tag::Null,
        is_bool, "a boolean": Tag::Boolean,
        is_integer, "an integer of 64 signed bits": Tag::Integer,
        is_float, "a float": Tag::Float,
        is_str, "a string": Tag::String | Tag::EscapedString,
        is_datetime, "a date or a time": Tag::Datetime,
    }

    /// Whether this is an array, or an array of tables.
    pub fn is_array(self) -> bool {
        self.node.tag.is_array()
    }

    /// Whether this is a table, however it is written.
    pub fn is_table(self) -> bool {
        self.node.tag.is_table()
    }

    /// The text, if this is a string.
    #[inline]
    pub fn as_str(self) -> Option<&'a str> {
        match self.data() {
            Data::String(text) if self.node.tag != Tag::BigInteger => Some(text),
            _ => None,
        }
    }

    /// The number, if this is an integer of 64 signed bits; see also [`Item::as_i128`].
    #[inline]
    pub fn as_integer(self) -> Option<i64> {
        if let Data::Integer(number) = self.data() { Some(number) } else { None }
    }

    /// The decimal digits, if this is an integer past 64 signed bits.
    #[inline]
    pub fn as_big_integer(self) -> Option<&'a str> {
        (self.node.tag == Tag::BigInteger)
            .then(|| &self.tree.arena.unescaped[self.node.string_range()])
    }

    /// The number, if this is a float.
    #[inline]
    pub fn as_float(self) -> Option<f64> {
        if let Data::Float(number) = self.data() { Some(number) } else { None }
    }

    /// The truth value, if this is a boolean.
    #[inline]
    pub fn as_bool(self) -> Option<bool> {
        if let Data::Boolean(truth) = self.data() { Some(truth) } else { None }
    }

    /// The date or time, if this is one.
    #[inline]
    pub fn as_datetime(self) -> Option<Datetime> {
        if let Data::Datetime(datetime) = self.data() { Some(datetime) } else { None }
    }

    /// The number of entries or elements; 0 for any other value.
    #[inline]
    pub fn len(self) -> usize {
        self.node.child_count()
    }

    /// Whether there are no entries or elements.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The entries of a table or the elements of an array, in the order of the file.
    #[inline(always)]
    pub fn children(self) -> Children<'a> {
        let remaining = self.len();
        let last =
            if remaining == 0 { self.node } else { &self.tree.arena[self.node.last_child()] };
        Children { previous: Self::new(self.tree, last), last, remaining }
    }

    /// The key of this value in its table; empty for an element or the root.
    #[inline(always)]
    pub fn key(self) -> &'a str {
        self.tree.arena.key_text(self.tree.source(), self.node.key())
    }

    /// The value of a key, if this is a table that has it.
    #[inline]
    pub fn get(self, key: &str) -> Option<Self> {
        let tree = self.tree;
        let found = self
            .node
            .tag
            .is_table()
            .then(|| tree.arena.find(tree.source(), self.id(), key.as_bytes()));
        found?.map(|id| tree.item(id))
    }

    /// The element at an index, if this is an array that long.
    pub fn at(self, index: usize) -> Option<Self> {
        let found = self.node.tag.is_array().then(|| self.tree.element(self.id(), index));
        found?.map(|id| self.tree.item(id))
    }

    /// The value at a path below this one.
    ///
    /// # Errors
    ///
    /// [`NotFound`](ErrorKind::NotFound) if a key or an index is absent,
    /// [`WrongType`](ErrorKind::WrongType) if the path leads into a value of another type, and
    /// [`InvalidPath`](ErrorKind::InvalidPath) if its text is misspelled.
    pub fn get_in(self, path: impl ToPath) -> Result<Self> {
        let path = path.to_path()?;
        self.descend(path.segments()).map_err(|(item, rest)| item.dead_end(item.path(), rest))
    }

    /// Follows `segments`, or gives the last value reached and the segments that remain.
    pub(crate) fn descend(mut self, segments: &[Segment]) -> Result<Self, (Self, &[Segment])> {
        for (done, segment) in segments.iter().enumerate() {
            let child = match segment {
                Segment::Key(key) => self.get(key),
                Segment::Index(index) => self.at(*index),
            };
            self = child.ok_or((self, &segments[done..]))?;
        }
        Ok(self)
    }

    /// Why `rest` cannot be followed from this value, whose path is `own`.
    #[cold]
    pub(crate) fn dead_end(self, own: Path, rest: &[Segment]) -> Error {
        dead_end(self.kind(), self.len(), own, rest)
    }

    /// The value's place in the text: for a table that is not inline, its header or else its key.
    /// `None` in a document that was edited; ask [`Document::node`](crate::Document::node) there.
    ///
    /// ```
    /// let text = "[oven]\nheat = 0xB4";
    /// let span = tomlrs::decode(text)?.get_in("oven.heat")?.span().unwrap();
    /// assert_eq!((span.line, span.column, &text[span.range()]), (2, 8, "0xB4"));
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    pub fn span(self) -> Option<Span> {
        let source = self.tree.source();
        (!self.tree.edited).then(|| crate::span::Locator::new(source).span(source, self.range()))
    }

    /// The path from the root of the text. It searches the tree, so keep it for reports.
    pub fn path(self) -> Path {
        self.tree.arena.path_to(self.tree.source(), self.id())
    }
}

/// Why `rest` cannot be followed from a value of this kind and length, whose path is `own`.
#[cold]
pub(crate) fn dead_end(kind: Kind, len: usize, own: Path, rest: &[Segment]) -> Error {
    let name = if own.is_empty() { "the document".to_owned() } else { format!("`{own}`") };
    let (error_kind, message) = match (&rest[0], kind) {
        (Segment::Key(key), Kind::Table) => {
            (ErrorKind::NotFound, format!("{name} has no key `{}`", Path::new().key(key)))
        }
        (Segment::Index(index), Kind::Array) => {
            (ErrorKind::NotFound, format!("{name} has no index {index}: its length is {len}"))
        }
        (Segment::Key(_), _) => {
            (ErrorKind::WrongType, format!("{name} is {}, not a table", kind.with_article()))
        }
        (Segment::Index(_), _) => {
            (ErrorKind::WrongType, format!("{name} is {}, not an array", kind.with_article()))
        }
    };
    Error::new(error_kind, message).with_path(own.join(rest))
}

/// What the bindings need beyond the public view.
#[doc(hidden)]
impl<'a> Item<'a> {
    /// Where the value starts in the source.
    #[inline]
    pub fn start(self) -> usize {
        self.node.start as usize
    }

    /// The bytes of the value in the source. Nodes keep no end, so this reads the value again.
    pub fn range(self) -> Range<usize> {
        let (source, start, grammar) = (self.tree.source(), self.start(), self.tree.grammar);
        match self.node.tag {
            Tag::HeaderTable if self.id() == ROOT => 0..0,
            Tag::DottedTable | Tag::ImplicitTable => self.key_range(),
            Tag::HeaderTable | Tag::ArrayOfTables => {
                start..parser::header_end(source, start, grammar)
            }
            _ => start..parser::value_end(source, start, grammar),
        }
    }

    /// The value as it is written.
    pub fn raw(self) -> &'a str {
        &self.tree.source()[self.range()]
    }

    /// The bytes of the key in the source, with any quotes; empty for an element or the root.
    pub fn key_range(self) -> Range<usize> {
        self.tree.arena.key_spelling(self.node.key())
    }

    /// Where the text of a string stands unchanged in the source.
    #[inline(always)]
    pub fn borrowed_str_range(self) -> Option<Range<usize>> {
        (self.node.tag == Tag::String).then(|| self.node.string_range())
    }

    /// Where the text of the key stands unchanged in the source.
    #[inline(always)]
    pub fn borrowed_key_range(self) -> Option<Range<usize>> {
        let Key { start, len, .. } = self.node.key();
        (len != Key::SPILLED).then(|| start as usize..start as usize + usize::from(len))
    }

    /// An error about this value, with its path and position.
    #[cold]
    pub fn error(self, kind: ErrorKind, message: impl Into<String>) -> Error {
        self.place_at_value(Error::new(kind, message))
    }

    /// An error about the key of this value, with its path and position.
    #[cold]
    pub fn key_error(self, kind: ErrorKind, message: impl Into<String>) -> Error {
        self.place_at_key(Error::new(kind, message))
    }

    pub(crate) fn place_at_value(self, error: Error) -> Error {
        self.place(error, self.range())
    }

    pub(crate) fn place_at_key(self, error: Error) -> Error {
        let key = self.key_range();
        self.place(error, if key.is_empty() { self.range() } else { key })
    }

    fn place(self, error: Error, range: Range<usize>) -> Error {
        let error = error.with_path(self.path());
        if self.tree.edited { error } else { error.with_span(self.tree.source(), range) }
    }
}

/// The same as [`Item::children`].
impl<'a> IntoIterator for Item<'a> {
    type Item = Item<'a>;
    type IntoIter = Children<'a>;

    fn into_iter(self) -> Children<'a> {
        self.children()
    }
}

impl fmt::Debug for Item<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.data() {
            Data::Array => out.debug_list().entries(self.children()).finish(),
            Data::Table => {
                out.debug_map().entries(self.children().map(|entry| (entry.key(), entry))).finish()
            }
            scalar => scalar.fmt(out),
        }
    }
}

/// The entries of a table or the elements of an array; see [`Item::children`].
#[derive(Clone)]
pub struct Children<'a> {
    previous: Item<'a>,
    last: &'a Node,
    remaining: usize,
}

impl<'a> Iterator for Children<'a> {
    type Item = Item<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Item<'a>> {
        self.remaining = self.remaining.checked_sub(1)?;
        self.previous.node = &self.previous.tree.arena[self.previous.node.next];
        Some(self.previous)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }

    fn last(self) -> Option<Item<'a>> {
        (self.remaining > 0).then(|| Item::new(self.previous.tree, self.last))
    }
}

impl ExactSizeIterator for Children<'_> {}

impl fmt::Debug for Children<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries(self.clone()).finish()
    }
}
