//! Collects the data of serde or of a host, value by value, for the encoder or for an edit.

#[cfg(feature = "host")]
pub mod buffer;
#[cfg(feature = "host")]
mod joined;
mod tape;

use std::collections::HashSet;
use std::num::IntErrorKind;

use crate::encode::{self, Source};
use crate::hash::Seeded;
use crate::{
    Data, Datetime, EncodeOptions, Error, ErrorKind, MAX_DEPTH_CEILING, MAX_INPUT_SIZE, Path,
    Result, Segment, Style, Value, diagnose,
};
pub(crate) use tape::Cursor;
use tape::{Entry, Tag, Tape, TextRange};

/// Up to this many keys, comparing each pair is faster than hashing.
const PAIRWISE_KEYS: usize = 16;

/// Takes values in depth-first order and keeps them flat, with no allocation for each.
///
/// In a table, each value follows a call of [`Builder::key`]. The root may be any value.
pub struct Builder {
    tape: Tape,
    open: Vec<Container>,
    next_key: TextRange,
    next_style: u32,
    max_depth: usize,
    /// Text was dropped because of the size limit; the next call that can fail says so.
    too_large: bool,
}

struct Container {
    entry: usize,
    is_table: bool,
    check_keys: bool,
}

impl Builder {
    /// An empty builder for values whose paths are at most `max_depth` long.
    pub fn new(max_depth: usize) -> Self {
        Builder {
            tape: Tape::default(),
            open: Vec::new(),
            next_key: TextRange::default(),
            next_style: 0,
            max_depth: max_depth.min(MAX_DEPTH_CEILING),
            too_large: false,
        }
    }

    /// Starts again, keeping a modest amount of memory.
    pub fn reset(&mut self, max_depth: usize) {
        let (mut tape, mut open) = (std::mem::take(&mut self.tape), std::mem::take(&mut self.open));
        tape.clear();
        open.clear();
        *self = Builder { tape, open, ..Builder::new(max_depth) };
    }

    /// Opens a table whose keys [`Builder::end`] checks for duplicates.
    #[inline]
    pub fn begin_table(&mut self) -> Result<()> {
        self.begin(Tag::Table, true)
    }

    /// Opens a table whose keys the caller knows to be distinct.
    #[inline]
    pub fn begin_distinct_table(&mut self) -> Result<()> {
        self.begin(Tag::Table, false)
    }

    /// Opens an array.
    #[inline]
    pub fn begin_array(&mut self) -> Result<()> {
        self.begin(Tag::Array, false)
    }

    #[inline]
    fn begin(&mut self, tag: Tag, check_keys: bool) -> Result<()> {
        self.check_size()?;
        if self.depth() > self.max_depth {
            return Err(self.too_deep());
        }
        let is_table = tag == Tag::Table;
        self.open.push(Container { entry: self.tape.entries.len(), check_keys, is_table });
        self.push(tag, 0);
        Ok(())
    }

    /// Closes the innermost table or array.
    #[inline]
    pub fn end(&mut self) -> Result<()> {
        self.check_size()?;
        let Some(&Container { entry, check_keys, .. }) = self.open.last() else {
            return Err(unbalanced());
        };
        self.tape.entries[entry].next = self.tape.entries.len() as u32;
        if check_keys || self.depth() > self.max_depth {
            self.check_children(entry)?;
        }
        self.open.pop();
        Ok(())
    }

    fn check_children(&self, container: usize) -> Result<()> {
        let container = self.tape.cursor(container);
        let (error, child) = if self.depth() > self.max_depth {
            let Some(first) = container.elements().next() else { return Ok(()) };
            (diagnose::too_deep(self.max_depth), first)
        } else {
            let Some(second) = repeated_key(container) else { return Ok(()) };
            (
                Error::new(ErrorKind::DuplicateKey, "two entries of a table have the same key"),
                second,
            )
        };
        Err(error.with_path(self.path_to(child.index(), child.key())))
    }

    /// Names the next value.
    #[inline]
    pub fn key(&mut self, key: &str) {
        self.next_key = self.store(key);
    }

    /// Styles the next value. Of two styles, the first wins where they differ.
    pub fn style(&mut self, style: Style) {
        let styles = &mut self.tape.styles;
        let earlier = if self.next_style == 0 { None } else { styles.pop() };
        styles.push(earlier.unwrap_or_default().or(style));
        self.next_style = styles.len() as u32;
    }

    /// Adds a string.
    #[inline]
    pub fn string(&mut self, text: &str) {
        let range = self.store(text);
        self.push(Tag::String, range.0);
    }

    /// Adds an integer.
    #[inline]
    pub fn integer(&mut self, integer: i64) {
        self.push(Tag::Integer, integer as u64);
    }

    /// Adds an integer of up to 128 bits, given as decimal digits with an optional `-`. Past 64 signed
    /// bits, the encoder writes it only with the option `big_integers`.
    pub fn integer_text(&mut self, decimal: &str) -> Result<()> {
        let integer = parse_integer(decimal).map_err(|error| error.with_path(self.path()))?;
        self.value(&integer)
    }

    /// Adds a float.
    #[inline]
    pub fn float(&mut self, float: f64) {
        self.push(Tag::Float, float.to_bits());
    }

    /// Adds a boolean.
    #[inline]
    pub fn boolean(&mut self, boolean: bool) {
        self.push(Tag::Boolean, boolean.into());
    }

    /// Adds a date or a time.
    #[inline]
    pub fn datetime(&mut self, datetime: Datetime) {
        self.push(Tag::Datetime, self.tape.datetimes.len() as u64);
        self.tape.datetimes.push(datetime);
    }

    /// Adds a date or a time, given as TOML text.
    pub fn datetime_text(&mut self, text: &str) -> Result<()> {
        let datetime = parse_datetime(text).map_err(|error| error.with_path(self.path()))?;
        self.datetime(datetime);
        Ok(())
    }

    /// Forgets the key and the style that were given for the next value.
    #[inline]
    pub fn skip(&mut self) {
        (self.next_key, self.next_style) = (TextRange::default(), 0);
    }

    /// Adds a null, which the encoder refuses, skips or writes as its options say.
    #[inline]
    pub fn null(&mut self) {
        self.push(Tag::Null, 0);
    }

    /// Adds a value with all that it holds.
    pub fn value(&mut self, value: &Value) -> Result<()> {
        if let Some(style) = value.style() {
            self.style(style.clone());
        }
        match value.data() {
            Data::Null => self.null(),
            Data::Boolean(boolean) => self.boolean(boolean),
            Data::Integer(integer) => self.integer(integer),
            Data::Float(float) => self.float(float),
            Data::String(digits) if value.is_big_integer() => {
                let range = self.store(digits);
                self.push(Tag::BigInteger, range.0);
            }
            Data::String(text) => self.string(text),
            Data::Datetime(datetime) => self.datetime(datetime),
            Data::Array => {
                self.begin_array()?;
                for element in value.elements() {
                    self.value(element)?;
                }
                self.end()?;
            }
            Data::Table => {
                self.begin_distinct_table()?;
                for (key, child) in value.entries() {
                    self.key(key);
                    self.value(child)?;
                }
                self.end()?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn push(&mut self, tag: Tag, content: u64) {
        let entries = &mut self.tape.entries;
        let next = entries.len() as u32 + 1;
        let style = std::mem::take(&mut self.next_style);
        entries.push(Entry::new(tag, content, std::mem::take(&mut self.next_key), style, next));
    }

    #[inline]
    fn store(&mut self, text: &str) -> TextRange {
        let start = self.tape.text.len();
        if start + text.len() > MAX_INPUT_SIZE {
            self.too_large = true;
        } else {
            self.tape.text.push_str(text);
        }
        TextRange::new(start, self.tape.text.len())
    }

    /// A host's value can hold one list many times over, and so be far larger than it looks.
    #[inline]
    fn check_size(&self) -> Result<()> {
        // No value takes fewer than two bytes of TOML.
        if self.too_large || self.tape.entries.len() > MAX_INPUT_SIZE / 2 {
            return Err(too_large());
        }
        Ok(())
    }

    #[cold]
    fn too_deep(&self) -> Error {
        diagnose::too_deep(self.max_depth).with_path(self.path())
    }

    /// The number of open tables and arrays: the length of the next value's path.
    #[inline]
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    #[inline(always)]
    fn is_in_table(&self) -> bool {
        self.open.last().is_some_and(|open| open.is_table)
    }

    /// The path of the next value. Slow: for errors.
    pub fn path(&self) -> Path {
        self.path_to(self.tape.entries.len(), self.tape.text(self.next_key))
    }

    /// The path of the innermost open table or array. Slow: for errors.
    pub fn container_path(&self) -> Path {
        self.path_prefix(self.depth().saturating_sub(1))
    }

    fn path_prefix(&self, length: usize) -> Path {
        self.path().segments().iter().take(length).cloned().collect()
    }

    /// The path of an entry that is, or will be, a child of the innermost container.
    fn path_to(&self, entry: usize, key: &str) -> Path {
        let open = self.open.iter().map(|open| self.tape.cursor(open.entry));
        let children = open.clone().skip(1).map(|open| (open.index(), open.key()));
        let steps = open.zip(children.chain([(entry, key)]));
        steps
            .map(|(parent, (child, key))| match parent.data() {
                Data::Table => Segment::Key(key.to_owned()),
                _ => Segment::Index(parent.children_before(child).count()),
            })
            .collect()
    }

    /// An error with the path of the next value.
    #[cold]
    pub fn error(&self, kind: ErrorKind, message: &str) -> Error {
        Error::new(kind, message).with_path(self.path())
    }

    /// The TOML text of the root, which must be a table.
    pub fn encode(&self, options: &EncodeOptions) -> Result<String> {
        let mut out = String::new();
        self.encode_into(&mut out, options)?;
        Ok(out)
    }

    /// Appends the TOML text of the root to `out`, which holds part of it after an error.
    pub fn encode_into(&self, out: &mut String, options: &EncodeOptions) -> Result<()> {
        let root = self.root()?;
        out.reserve(self.tape.text.len() + self.tape.entries.len() * 12);
        encode::write_file(out, root, options)
    }

    /// The root as an owned value, with its styles.
    pub fn to_value(&self) -> Result<Value> {
        Ok(self.root()?.to_value())
    }

    /// An empty builder with room for a little more than this one holds.
    #[cfg(feature = "serde")]
    pub(crate) fn empty_like(&self) -> Self {
        let mut builder = Builder::new(self.max_depth);
        builder.tape.entries.reserve(self.tape.entries.len() + 64);
        builder.tape.text.reserve(self.tape.text.len() + 1024);
        builder
    }

    /// Whether both were given the same values in the same order.
    #[cfg(any(feature = "serde", feature = "host"))]
    pub(crate) fn has_same_entries(&self, other: &Builder) -> bool {
        let (own, other) = (&self.tape, &other.tape);
        (&own.entries, &own.text, &own.datetimes, &own.styles)
            == (&other.entries, &other.text, &other.datetimes, &other.styles)
    }

    pub(crate) fn root(&self) -> Result<Cursor<'_>> {
        self.check_size()?;
        let entries = &self.tape.entries;
        match entries.first() {
            Some(root) if self.open.is_empty() && root.next as usize == entries.len() => {
                Ok(self.tape.cursor(0))
            }
            _ => Err(unbalanced()),
        }
    }
}

/// The first entry of a table whose key an earlier one has.
fn repeated_key(table: Cursor<'_>) -> Option<Cursor<'_>> {
    let mut few = [""; PAIRWISE_KEYS];
    let mut entries = table.entries();
    for count in 0..PAIRWISE_KEYS {
        let (key, child) = entries.next()?;
        if few[..count].contains(&key) {
            return Some(child);
        }
        few[count] = key;
    }
    let mut seen = HashSet::with_capacity_and_hasher(table.elements().count(), Seeded::default());
    seen.extend(few);
    entries.find(|(key, _)| !seen.insert(key)).map(|(_, child)| child)
}

/// The integer that decimal digits with an optional sign spell.
pub fn parse_integer(decimal: &str) -> Result<Value> {
    let integer = match decimal.starts_with('-') {
        true => decimal.parse().map(Value::from_i128),
        false => decimal.parse().map(Value::from_u128),
    };
    integer.map_err(|error| match error.kind() {
        IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => {
            Error::new(ErrorKind::OutOfRange, "the integer does not fit in 128 bits")
        }
        _ => Error::new(ErrorKind::InvalidNumber, "an integer needs decimal digits"),
    })
}

/// An error has no position, which would be one in a text that the user has never seen.
fn parse_datetime(text: &str) -> Result<Datetime> {
    text.parse().map_err(|error: Error| Error::new(error.kind(), error.message()))
}

#[cold]
fn unbalanced() -> Error {
    Error::new(ErrorKind::Internal, "the builder was not given exactly one whole value")
}

#[cold]
fn too_large() -> Error {
    Error::new(ErrorKind::TooLarge, "the value would take more than 1 GiB of TOML")
}
