//! What a reader accepts.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use crate::{Error, ErrorKind, Path, parser};

/// The most that `max_depth` can be. A larger setting is lowered to it, so none can overflow a stack.
pub const MAX_DEPTH_CEILING: usize = 512;

/// The size in bytes of the largest text that can be read: 1 GiB.
pub const MAX_INPUT_SIZE: usize = 1 << 30;

pub(crate) const DEFAULT_MAX_DEPTH: usize = 128;

/// A version of the TOML specification.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Version {
    /// TOML 1.0.0.
    V1_0,
    /// TOML 1.1.0: inline tables over several lines, `\e` and `\xHH`, times without seconds.
    #[default]
    V1_1,
}

impl FromStr for Version {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "1.0" | "1.0.0" => Ok(Self::V1_0),
            "1.1" | "1.1.0" => Ok(Self::V1_1),
            _ => Err(Error::new(ErrorKind::InvalidOption, "`version` must be \"1.0\" or \"1.1\"")),
        }
    }
}

impl fmt::Display for Version {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::V1_0 => "1.0",
            Self::V1_1 => "1.1",
        })
    }
}

/// Settings for reading. Start from the default, and set fields or chain the methods of their names.
///
/// ```
/// use tomlrs::{DecodeOptions, Version};
///
/// let strict = DecodeOptions::default().version(Version::V1_0);
/// assert!(tomlrs::decode("alarm = 07:30").is_ok());
/// assert!(tomlrs::decode_with("alarm = 07:30", &strict).is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecodeOptions {
    /// The version that the text must follow; 1.1 by default.
    pub version: Version,
    /// Give only the value at this path. The whole text is still checked.
    pub at: Option<Path>,
    /// The most keys and indexes that may lead to a value; 128 by default.
    pub max_depth: usize,
    /// Extension: read `null` and `nil`, in lower or upper case, as a null.
    pub allow_null: bool,
    /// Extension: read a line with nothing after its `=` as a null.
    pub allow_empty_values: bool,
    /// Extension: read `\'` in a one-line literal string as `'`, unless the text is valid without that.
    pub allow_escaped_quotes: bool,
    /// Extension: a `[table]` header given again continues that table. Except in a document, so
    /// does one for a table that dotted keys made.
    pub allow_duplicate_tables: bool,
    /// Accept a text that has no key and no table; on by default.
    pub allow_empty_document: bool,
    /// Extension: read integers past 64 signed bits, from `i128::MIN` to `u128::MAX`. A field of the
    /// type `u64`, `i128` or `u128` needs no option.
    pub big_integers: bool,
}

impl Default for DecodeOptions {
    fn default() -> Self {
        Self {
            version: Version::default(),
            at: None,
            max_depth: DEFAULT_MAX_DEPTH,
            allow_null: false,
            allow_empty_values: false,
            allow_escaped_quotes: false,
            allow_duplicate_tables: false,
            allow_empty_document: true,
            big_integers: false,
        }
    }
}

/// Writes a chainable setter for each of the named fields.
macro_rules! setters {
    ($($field:ident: $type:ty),* $(,)?) => {$(
        #[doc = concat!("Sets the field `", stringify!($field), "`.")]
        #[must_use]
        pub fn $field(mut self, $field: $type) -> Self {
            self.$field = $field.into();
            self
        }
    )*};
}
pub(crate) use setters;

impl DecodeOptions {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    setters! {
        version: Version,
        at: Path,
        max_depth: usize,
        allow_null: bool,
        allow_empty_values: bool,
        allow_escaped_quotes: bool,
        allow_duplicate_tables: bool,
        allow_empty_document: bool,
        big_integers: bool,
    }

    /// These options, but without `allow_escaped_quotes` unless it helps to read `text`. In valid TOML,
    /// such as `dir = 'C:\'`, it would take a closing quote for text.
    pub(crate) fn for_text(&self, text: &str) -> Cow<'_, Self> {
        if !self.allow_escaped_quotes {
            return Cow::Borrowed(self);
        }
        let reach = |escaped_quotes| {
            let read = parser::parse_text(text, Grammar { escaped_quotes, ..self.grammar() }, None);
            read.err().map_or(usize::MAX, |failure| failure.fault.range.start)
        };
        let helps = text.contains("\\'") && reach(true) > reach(false);
        Cow::Owned(self.clone().allow_escaped_quotes(helps))
    }

    pub(crate) fn grammar(&self) -> Grammar {
        Grammar {
            max_depth: self.max_depth.min(MAX_DEPTH_CEILING) as u32,
            v1_1: self.version >= Version::V1_1,
            null: self.allow_null,
            empty_values: self.allow_empty_values,
            escaped_quotes: self.allow_escaped_quotes,
            duplicate_tables: self.allow_duplicate_tables,
            big_integers: self.big_integers,
        }
    }
}

/// The options that the parser consults, small enough for a tree to remember.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grammar {
    pub max_depth: u32,
    pub v1_1: bool,
    pub null: bool,
    pub empty_values: bool,
    pub escaped_quotes: bool,
    pub duplicate_tables: bool,
    pub big_integers: bool,
}
