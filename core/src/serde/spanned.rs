//! A value together with its place in the text.

use std::borrow::{Borrow, Cow};
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Range};

use serde_core::de::value::{BorrowedStrDeserializer, UsizeDeserializer};
use serde_core::de::{DeserializeSeed, Error as _, MapAccess, SeqAccess, Visitor};
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::failure::Failure;
use super::reader::Read;
use super::side_channel::SPANNED;
use crate::{Error, ErrorKind};

const NO_POSITION: &str =
    "`Spanned` needs TOML text, and is not told its place through `flatten` or a buffered enum";

/// A value, or a map's key, that remembers where it stood, for errors that are found later.
///
/// It compares, hashes and serializes as the value alone. serde hides positions from what lies
/// beneath `flatten`, an untagged enum or an internally tagged one: there it is an error.
///
/// ```
/// use tomlrs::Spanned;
///
/// #[derive(serde::Deserialize)]
/// struct Job {
///     after: Spanned<String>,
/// }
///
/// let text = "name = 'report'\nafter = 'bakup'\n";
/// let job: Job = tomlrs::from_str(text)?;
/// assert_eq!((job.after.as_str(), &text[job.after.span()]), ("bakup", "'bakup'"));
///
/// let error = job.after.error(text, "there is no such job");
/// assert_eq!((error.line(), error.column()), (Some(2), Some(9)));
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Spanned<T> {
    span: Range<usize>,
    value: T,
}

impl<T> Spanned<T> {
    /// Pairs a value with a range of bytes.
    pub fn new(span: Range<usize>, value: T) -> Self {
        Spanned { span, value }
    }

    /// The bytes of the text that the value was read from.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// An error of the kind [`ErrorKind::InvalidValue`] that points to this value in `text`.
    pub fn error(&self, text: &str, message: impl Into<String>) -> Error {
        Error::new(ErrorKind::InvalidValue, message).with_span(text, self.span())
    }

    /// The value.
    pub fn get_ref(&self) -> &T {
        &self.value
    }

    /// The value, for changing.
    pub fn get_mut(&mut self) -> &mut T {
        &mut self.value
    }

    /// The value, without its place.
    pub fn into_inner(self) -> T {
        self.value
    }
}

impl<T> Deref for Spanned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Spanned<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

impl<T> AsRef<T> for Spanned<T> {
    fn as_ref(&self) -> &T {
        &self.value
    }
}

impl<T> AsMut<T> for Spanned<T> {
    fn as_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

impl<T: fmt::Display> fmt::Display for Spanned<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(formatter)
    }
}

impl Borrow<str> for Spanned<Cow<'_, str>> {
    fn borrow(&self) -> &str {
        &self.value
    }
}

impl Borrow<str> for Spanned<String> {
    fn borrow(&self) -> &str {
        &self.value
    }
}

impl<T: PartialEq> PartialEq for Spanned<T> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl<T: Eq> Eq for Spanned<T> {}

impl<T: PartialOrd> PartialOrd for Spanned<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.value.partial_cmp(&other.value)
    }
}

impl<T: Ord> Ord for Spanned<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.value.cmp(&other.value)
    }
}

impl<T: Hash> Hash for Spanned<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.value.hash(hasher);
    }
}

impl<T: Serialize> Serialize for Spanned<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Spanned<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(SPANNED, SpannedVisitor(PhantomData))
    }
}

struct SpannedVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for SpannedVisitor<T> {
    type Value = Spanned<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a value with a position")
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, _: D) -> Result<Spanned<T>, D::Error> {
        Err(D::Error::custom(NO_POSITION))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> Result<Spanned<T>, A::Error> {
        match (parts.next_element()?, parts.next_element()?, parts.next_element()?) {
            (Some(start), Some(end), Some(value)) => Ok(Spanned { span: start..end, value }),
            _ => Err(A::Error::custom(NO_POSITION)),
        }
    }
}

/// The deserializer's half: hands over the start, the end and the value.
pub(super) fn visit<'de, V: Visitor<'de>>(
    span: Option<Range<usize>>,
    value: impl Deserializer<'de, Error = Failure>,
    visitor: V,
) -> Read<V::Value> {
    visitor.visit_seq(Parts::new(span, &[], value)?)
}

/// The same for the `toml` crate's `Spanned`, which wants them under the names of its `fields`.
pub(super) fn visit_fields<'de, V: Visitor<'de>>(
    span: Option<Range<usize>>,
    fields: &'static [&'static str],
    value: impl Deserializer<'de, Error = Failure>,
    visitor: V,
) -> Read<V::Value> {
    visitor.visit_map(Parts::new(span, fields, value)?)
}

struct Parts<D> {
    fields: std::slice::Iter<'static, &'static str>,
    bounds: std::array::IntoIter<usize, 2>,
    value: Option<D>,
}

impl<D> Parts<D> {
    fn new(span: Option<Range<usize>>, fields: &'static [&'static str], value: D) -> Read<Self> {
        let Range { start, end } = span.ok_or_else(|| Failure::custom(NO_POSITION))?;
        Ok(Self { fields: fields.iter(), bounds: [start, end].into_iter(), value: Some(value) })
    }
}

impl<'de, D: Deserializer<'de, Error = Failure>> MapAccess<'de> for Parts<D> {
    type Error = Failure;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Read<Option<K::Value>> {
        let field = self.fields.next().map(|field| BorrowedStrDeserializer::new(field));
        field.map(|field| seed.deserialize(field)).transpose()
    }

    fn next_value_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Read<T::Value> {
        self.next_element_seed(seed)?.ok_or_else(|| Failure::custom(NO_POSITION))
    }
}

impl<'de, D: Deserializer<'de, Error = Failure>> SeqAccess<'de> for Parts<D> {
    type Error = Failure;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Read<Option<T::Value>> {
        match self.bounds.next() {
            Some(bound) => seed.deserialize(UsizeDeserializer::new(bound)).map(Some),
            None => self.value.take().map(|value| seed.deserialize(value)).transpose(),
        }
    }
}
