//! The way to a value: keys and indexes.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// One step of a [`Path`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Segment {
    /// A key of a table.
    Key(String),
    /// A place in an array, from 0.
    Index(usize),
}

impl From<&str> for Segment {
    fn from(key: &str) -> Self {
        Self::Key(key.to_owned())
    }
}

impl From<&String> for Segment {
    fn from(key: &String) -> Self {
        Self::Key(key.clone())
    }
}

impl From<String> for Segment {
    fn from(key: String) -> Self {
        Self::Key(key)
    }
}

impl From<usize> for Segment {
    fn from(index: usize) -> Self {
        Self::Index(index)
    }
}

/// Names one entry of one document for as long as that entry lives, wherever edits move it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EntryId(pub(crate) u64);

/// A list of keys and indexes. Its text is TOML's key syntax with indexes in brackets.
///
/// ```
/// use tomlrs::Path;
///
/// let path = Path::new().key("tool").key("a.b").key("jobs").index(2);
/// assert_eq!(path.to_string(), r#"tool."a.b".jobs[2]"#);
/// assert_eq!(Path::parse("tool.'a.b'.jobs[2]")?, path);
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Path {
    segments: Vec<Segment>,
    pub(crate) anchor: Option<EntryId>,
}

impl Path {
    /// The path of the root table.
    pub const fn new() -> Self {
        Self { segments: Vec::new(), anchor: None }
    }

    /// A path that starts at a pinned entry of a document, for the bindings' live views.
    #[doc(hidden)]
    pub fn under(entry: EntryId) -> Self {
        Self { segments: Vec::new(), anchor: Some(entry) }
    }

    /// Reads a path in key syntax. The empty text is the root.
    ///
    /// # Errors
    ///
    /// [`InvalidPath`](crate::ErrorKind::InvalidPath) if the text is misspelled.
    pub fn parse(text: &str) -> Result<Self> {
        crate::parser::parse_path(text)
    }

    /// This path and one more key, which is taken as it is: a dot in it is no separator.
    #[must_use]
    pub fn key(mut self, key: impl Into<String>) -> Self {
        self.segments.push(Segment::Key(key.into()));
        self
    }

    /// This path and one more index.
    #[must_use]
    pub fn index(mut self, index: usize) -> Self {
        self.segments.push(Segment::Index(index));
        self
    }

    /// Adds a key or an index at the end.
    pub fn push(&mut self, segment: impl Into<Segment>) {
        self.segments.push(segment.into());
    }

    /// The keys and indexes, from the root.
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// Whether this is the path of the root.
    pub fn is_empty(&self) -> bool {
        self.segments.is_empty()
    }

    /// A path with these segments that starts where this one does.
    pub(crate) fn with_segments(&self, segments: &[Segment]) -> Self {
        Self { segments: segments.to_vec(), anchor: self.anchor }
    }

    /// This path followed by `rest`.
    pub(crate) fn join(mut self, rest: &[Segment]) -> Self {
        self.segments.extend_from_slice(rest);
        self
    }
}

impl<S: Into<Segment>> FromIterator<S> for Path {
    fn from_iter<I: IntoIterator<Item = S>>(segments: I) -> Self {
        Self { segments: segments.into_iter().map(Into::into).collect(), anchor: None }
    }
}

impl FromStr for Path {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}

impl fmt::Display for Path {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for segment in &self.segments {
            match segment {
                Segment::Index(index) => text += &format!("[{index}]"),
                Segment::Key(key) => {
                    if !text.is_empty() {
                        text.push('.');
                    }
                    crate::encode::write_key(&mut text, key);
                }
            }
        }
        out.write_str(&text)
    }
}

/// What may stand for a path: a [`Path`], a text in key syntax, or a list of keys or [`Segment`]s.
///
/// ```
/// let tree = tomlrs::decode("hosts.'a.example' = 443")?;
/// assert_eq!(tree.get_in(["hosts", "a.example"])?.as_integer(), Some(443));
/// # Ok::<(), tomlrs::Error>(())
/// ```
pub trait ToPath {
    /// The path.
    ///
    /// # Errors
    ///
    /// As for [`Path::parse`], if this is a text.
    fn to_path(&self) -> Result<Cow<'_, Path>>;
}

impl ToPath for Path {
    fn to_path(&self) -> Result<Cow<'_, Path>> {
        Ok(Cow::Borrowed(self))
    }
}

impl ToPath for str {
    fn to_path(&self) -> Result<Cow<'_, Path>> {
        Path::parse(self).map(Cow::Owned)
    }
}

impl ToPath for String {
    fn to_path(&self) -> Result<Cow<'_, Path>> {
        self.as_str().to_path()
    }
}

macro_rules! lists_to_path {
    ($($segment:ty),+) => {$(
        impl ToPath for [$segment] {
            fn to_path(&self) -> Result<Cow<'_, Path>> {
                Ok(Cow::Owned(self.iter().cloned().collect()))
            }
        }

        impl ToPath for Vec<$segment> {
            fn to_path(&self) -> Result<Cow<'_, Path>> {
                self.as_slice().to_path()
            }
        }
    )+};
}

lists_to_path!(Segment, &str, String, &String);

impl<const N: usize> ToPath for [Segment; N] {
    fn to_path(&self) -> Result<Cow<'_, Path>> {
        self.as_slice().to_path()
    }
}

/// Arrays of keys have 1 to 16 of them. With an empty one among them, the compiler could no longer
/// tell the type of `[]`, the path of the root.
macro_rules! arrays_to_path {
    ($($length:literal)+) => {$(
        arrays_to_path!($length of &str, String, &String);
    )+};
    ($length:literal of $($key:ty),+) => {$(
        #[doc(hidden)]
        impl ToPath for [$key; $length] {
            fn to_path(&self) -> Result<Cow<'_, Path>> {
                self.as_slice().to_path()
            }
        }
    )+};
}

arrays_to_path!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);

impl<P: ToPath + ?Sized> ToPath for &P {
    fn to_path(&self) -> Result<Cow<'_, Path>> {
        (**self).to_path()
    }
}
