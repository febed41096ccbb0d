//! The things that the deserializer reads, behind one trait.

use std::ops::Range;

use super::draft::Use;
use crate::{Data, Error, Item, Path, Table, Value};

/// A value, with its key, whose strings may be lent out for `'de`.
pub(super) trait Node<'de>: Copy {
    fn data(&self) -> Data<'_>;
    fn key(&self) -> &str;
    fn children(self) -> impl Iterator<Item = Self>;
    fn len(self) -> usize;
    fn borrowed_str(self) -> Option<&'de str>;
    fn borrowed_key(self) -> Option<&'de str>;

    /// The value in its text, if it has one.
    fn item(&self) -> Option<Item<'_>>;

    /// Whether the string that `data` gives is the digits of an integer.
    #[inline]
    fn is_big_integer(&self) -> bool {
        self.item().is_some_and(|item| item.as_big_integer().is_some())
    }

    /// Whether the null that `data` gives stands for the probe of a check.
    #[inline(always)]
    fn is_probe(&self) -> bool {
        false
    }

    /// Tells a check what the type does with this value.
    #[inline(always)]
    fn note(&self, _usage: impl FnOnce() -> Use) {}

    fn range(self, of_key: bool) -> Option<Range<usize>> {
        self.item().map(|item| if of_key { item.key_range() } else { item.range() })
    }

    /// Places an error at the value, or the key, at `path` below this one.
    fn error(self, path: Path, at_key: bool, error: Error) -> Error {
        match self.item().map(|item| item.descend(path.segments())) {
            Some(Ok(item)) if at_key => item.place_at_key(error),
            Some(Ok(item) | Err((item, _))) => item.place_at_value(error),
            None => error.with_path(path),
        }
    }
}

/// An item of a tree that lives shorter than its text: only strings without escapes can be lent.
#[derive(Clone, Copy)]
pub(super) struct InText<'de, 'tree> {
    pub item: Item<'tree>,
    pub text: &'de str,
}

impl<'de> Node<'de> for InText<'de, '_> {
    #[inline(always)]
    fn data(&self) -> Data<'_> {
        self.item.data()
    }

    #[inline]
    fn key(&self) -> &str {
        self.item.key()
    }

    #[inline]
    fn children(self) -> impl Iterator<Item = Self> {
        self.item.children().map(move |item| InText { item, text: self.text })
    }

    #[inline]
    fn len(self) -> usize {
        self.item.len()
    }

    #[inline]
    fn borrowed_str(self) -> Option<&'de str> {
        self.text.get(self.item.borrowed_str_range()?)
    }

    #[inline]
    fn borrowed_key(self) -> Option<&'de str> {
        self.text.get(self.item.borrowed_key_range()?)
    }

    fn item(&self) -> Option<Item<'_>> {
        Some(self.item)
    }
}

impl<'de> Node<'de> for Item<'de> {
    #[inline]
    fn data(&self) -> Data<'_> {
        Item::data(*self)
    }

    #[inline]
    fn key(&self) -> &str {
        Item::key(*self)
    }

    #[inline]
    fn children(self) -> impl Iterator<Item = Self> {
        Item::children(self)
    }

    #[inline]
    fn len(self) -> usize {
        Item::len(self)
    }

    #[inline]
    fn borrowed_str(self) -> Option<&'de str> {
        self.as_str()
    }

    #[inline]
    fn borrowed_key(self) -> Option<&'de str> {
        Some(Item::key(self))
    }

    fn item(&self) -> Option<Item<'_>> {
        Some(*self)
    }
}

#[derive(Clone, Copy)]
pub(super) struct InValue<'de> {
    key: &'de str,
    value: &'de Value,
}

impl<'de> InValue<'de> {
    pub fn root(value: &'de Value) -> Self {
        InValue { key: "", value }
    }
}

impl<'de> Node<'de> for InValue<'de> {
    fn data(&self) -> Data<'_> {
        self.value.data()
    }

    fn is_big_integer(&self) -> bool {
        self.value.as_big_integer().is_some()
    }

    fn key(&self) -> &str {
        self.key
    }

    fn children(self) -> impl Iterator<Item = Self> {
        let entries = self.value.as_table().into_iter().flatten();
        let elements = self.value.as_array().into_iter().flatten();
        entries.map(|(key, value)| InValue { key, value }).chain(elements.map(InValue::root))
    }

    fn len(self) -> usize {
        let elements = || self.value.as_array().map_or(0, <[Value]>::len);
        self.value.as_table().map_or_else(elements, Table::len)
    }

    fn borrowed_str(self) -> Option<&'de str> {
        self.value.as_str()
    }

    fn borrowed_key(self) -> Option<&'de str> {
        Some(self.key)
    }

    fn item(&self) -> Option<Item<'_>> {
        None
    }
}

/// A value that lives too short to lend its strings.
#[derive(Clone, Copy)]
pub(super) struct Unlent<'a>(pub InValue<'a>);

impl<'de> Node<'de> for Unlent<'_> {
    fn data(&self) -> Data<'_> {
        self.0.value.data()
    }

    fn is_big_integer(&self) -> bool {
        self.0.is_big_integer()
    }

    fn key(&self) -> &str {
        self.0.key
    }

    fn children(self) -> impl Iterator<Item = Self> {
        self.0.children().map(Unlent)
    }

    fn len(self) -> usize {
        self.0.len()
    }

    fn borrowed_str(self) -> Option<&'de str> {
        None
    }

    fn borrowed_key(self) -> Option<&'de str> {
        None
    }

    fn item(&self) -> Option<Item<'_>> {
        None
    }
}
