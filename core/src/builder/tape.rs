//! The flat storage of a builder: one entry for each value, children after their container.

use crate::encode::{NO_STYLE, Shape, Source};
use crate::{Data, Datetime, Style, Value};

/// The bytes of each list that a cleared tape keeps for its next use.
const KEPT_BYTES: usize = 2 << 20;

#[derive(Default)]
pub(super) struct Tape {
    pub entries: Vec<Entry>,
    /// All keys and strings, end to end.
    pub text: String,
    pub datetimes: Vec<Datetime>,
    pub styles: Vec<Style>,
}

/// Whole words, each written in one store: a load that spans two recent stores has to wait.
#[derive(PartialEq)]
pub(super) struct Entry {
    content: u64,
    key: TextRange,
    /// The index of the first entry after this value and all that it holds.
    pub next: u32,
    /// The tag in the low bits; above it one more than the index in `styles`, or 0.
    tag_and_style: u32,
}

const TAG_BITS: u32 = 4;

/// The type of an entry, and with it the meaning of its content.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tag {
    Null,
    Boolean,
    Integer,
    Float,
    /// A [`TextRange`].
    String,
    /// An index in `datetimes`.
    Datetime,
    Array,
    Table,
    /// The [`TextRange`] of its decimal digits.
    BigInteger,
}

/// The start in the low half, and the end in the high half.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct TextRange(pub u64);

impl TextRange {
    #[inline(always)]
    pub fn new(start: usize, end: usize) -> Self {
        TextRange(start as u64 | (end as u64) << 32)
    }
}

impl Entry {
    #[inline(always)]
    pub fn new(tag: Tag, content: u64, key: TextRange, style: u32, next: u32) -> Self {
        Entry { content, key, next, tag_and_style: style << TAG_BITS | tag as u32 }
    }

    #[inline(always)]
    pub fn tag(&self) -> Tag {
        match self.tag_and_style & ((1 << TAG_BITS) - 1) {
            0 => Tag::Null,
            1 => Tag::Boolean,
            2 => Tag::Integer,
            3 => Tag::Float,
            4 => Tag::String,
            5 => Tag::Datetime,
            6 => Tag::Array,
            7 => Tag::Table,
            _ => Tag::BigInteger,
        }
    }

    #[inline(always)]
    fn style(&self) -> usize {
        (self.tag_and_style >> TAG_BITS) as usize
    }
}

impl Tape {
    pub fn clear(&mut self) {
        empty(&mut self.entries);
        empty(&mut self.datetimes);
        empty(&mut self.styles);
        self.text.clear();
        self.text.shrink_to(KEPT_BYTES);
    }

    #[inline(always)]
    pub fn text(&self, range: TextRange) -> &str {
        &self.text[range.0 as u32 as usize..(range.0 >> 32) as usize]
    }

    #[inline]
    pub fn cursor(&self, index: usize) -> Cursor<'_> {
        Cursor { tape: self, entry: &self.entries[index] }
    }
}

fn empty<T>(list: &mut Vec<T>) {
    list.clear();
    list.shrink_to(KEPT_BYTES / size_of::<T>());
}

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    tape: &'a Tape,
    entry: &'a Entry,
}

impl<'a> Cursor<'a> {
    /// Worked out from the address, which keeps a cursor small enough for two registers.
    #[inline]
    pub fn index(self) -> usize {
        let offset = std::ptr::from_ref(self.entry).addr() - self.tape.entries.as_ptr().addr();
        offset / size_of::<Entry>()
    }

    #[inline]
    pub fn key(self) -> &'a str {
        self.tape.text(self.entry.key)
    }

    /// The children whose entries come before the index `end`.
    #[inline(always)]
    pub fn children_before(self, end: usize) -> Siblings<'a> {
        Siblings { tape: self.tape, entries: &self.tape.entries[..end], index: self.index() + 1 }
    }

    pub fn to_value(self) -> Value {
        let mut value = Value::shallow_copy(self);
        match &mut value {
            Value::Array(elements) => {
                elements.reserve_exact(self.elements().count());
                for element in self.elements() {
                    elements.push(element.to_value());
                }
            }
            Value::Table(table) => {
                table.reserve(self.elements().count());
                for child in self.elements() {
                    table.push_distinct(child.key().to_owned(), child.to_value());
                }
            }
            _ => {}
        }
        self.with_style(value)
    }

    #[inline(never)] // A style is large, and stays out of the recursion.
    fn with_style(self, value: Value) -> Value {
        if self.entry.style() == 0 { value } else { value.styled(self.style().clone()) }
    }
}

/// Named iterators, since closures are not inlined in a build for size.
pub(crate) struct Siblings<'a> {
    tape: &'a Tape,
    entries: &'a [Entry],
    index: usize,
}

impl<'a> Iterator for Siblings<'a> {
    type Item = Cursor<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Cursor<'a>> {
        let entry = self.entries.get(self.index)?;
        self.index = entry.next as usize;
        Some(Cursor { tape: self.tape, entry })
    }
}

struct Keyed<'a>(Siblings<'a>);

impl<'a> Iterator for Keyed<'a> {
    type Item = (&'a str, Cursor<'a>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let child = self.0.next()?;
        Some((child.tape.text(child.entry.key), child))
    }
}

impl<'a> Source<'a> for Cursor<'a> {
    #[inline]
    fn data(self) -> Data<'a> {
        let content = self.entry.content;
        match self.entry.tag() {
            Tag::Null => Data::Null,
            Tag::Boolean => Data::Boolean(content != 0),
            Tag::Integer => Data::Integer(content as i64),
            Tag::Float => Data::Float(f64::from_bits(content)),
            Tag::String | Tag::BigInteger => Data::String(self.tape.text(TextRange(content))),
            Tag::Datetime => Data::Datetime(self.tape.datetimes[content as usize]),
            Tag::Array => Data::Array,
            Tag::Table => Data::Table,
        }
    }

    #[inline(always)]
    fn shape(self) -> Shape {
        match self.entry.tag() {
            Tag::Null => Shape::Null,
            Tag::Array => Shape::Array,
            Tag::Table => Shape::Table,
            _ => Shape::Scalar,
        }
    }

    #[inline(always)]
    fn unstyled_str(self) -> Option<&'a str> {
        if self.entry.tag_and_style != Tag::String as u32 {
            return None;
        }
        Some(self.tape.text(TextRange(self.entry.content)))
    }

    #[inline]
    fn is_big_integer(self) -> bool {
        self.entry.tag() == Tag::BigInteger
    }

    #[inline(always)]
    fn style(self) -> &'a Style {
        self.tape.styles.get(self.entry.style().wrapping_sub(1)).unwrap_or(&NO_STYLE)
    }

    #[inline(always)]
    fn entries(self) -> impl Iterator<Item = (&'a str, Self)> {
        Keyed(self.children_before(self.entry.next as usize))
    }

    #[inline]
    fn elements(self) -> impl Iterator<Item = Self> {
        self.children_before(self.entry.next as usize)
    }
}
