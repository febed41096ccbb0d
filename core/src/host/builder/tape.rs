//! The flat storage of a builder: one entry for each value, children after their container.

use crate::encode::{NO_STYLE, Source};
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

pub(super) struct Entry {
    pub content: Content,
    pub key: TextRange,
    /// One more than the index in `styles`, or 0.
    pub style: u32,
    /// The index of the first entry after this value and all that it holds.
    pub next: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Content {
    Null,
    Boolean(bool),
    Integer(i64),
    Float(f64),
    String(TextRange),
    /// An index in `datetimes`.
    Datetime(u32),
    Array,
    Table,
}

#[derive(Clone, Copy, Default)]
pub(super) struct TextRange {
    pub start: u32,
    pub end: u32,
}

impl Entry {
    pub fn is_table(&self) -> bool {
        matches!(self.content, Content::Table)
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

    #[inline]
    pub fn text(&self, range: TextRange) -> &str {
        &self.text[range.start as usize..range.end as usize]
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
pub(super) struct Cursor<'a> {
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
    #[inline]
    pub fn children_before(self, end: usize) -> impl Iterator<Item = Cursor<'a>> {
        let (tape, entries) = (self.tape, &self.tape.entries[..end]);
        let mut index = self.index() + 1;
        std::iter::from_fn(move || {
            let entry = entries.get(index)?;
            index = entry.next as usize;
            Some(Cursor { tape, entry })
        })
    }

    pub fn to_value(self) -> Value {
        let mut value = Value::shallow(self.data());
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
                    table.insert(child.key(), child.to_value());
                }
            }
            _ => {}
        }
        self.with_style(value)
    }

    #[inline(never)] // A style is large, and stays out of the recursion.
    fn with_style(self, value: Value) -> Value {
        if self.entry.style == 0 { value } else { value.styled(self.style().clone()) }
    }
}

impl<'a> Source<'a> for Cursor<'a> {
    #[inline]
    fn data(self) -> Data<'a> {
        match self.entry.content {
            Content::Null => Data::Null,
            Content::Boolean(boolean) => Data::Boolean(boolean),
            Content::Integer(integer) => Data::Integer(integer),
            Content::Float(float) => Data::Float(float),
            Content::String(range) => Data::String(self.tape.text(range)),
            Content::Datetime(index) => Data::Datetime(self.tape.datetimes[index as usize]),
            Content::Array => Data::Array,
            Content::Table => Data::Table,
        }
    }

    #[inline]
    fn style(self) -> &'a Style {
        self.tape.styles.get((self.entry.style as usize).wrapping_sub(1)).unwrap_or(&NO_STYLE)
    }

    #[inline]
    fn entries(self) -> impl Iterator<Item = (&'a str, Self)> {
        self.elements().map(|child| (child.key(), child))
    }

    #[inline]
    fn elements(self) -> impl Iterator<Item = Self> {
        self.children_before(self.entry.next as usize)
    }
}
