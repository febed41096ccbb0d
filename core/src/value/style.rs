//! How one value is to be written.

use crate::options::setters;
use crate::{Error, ErrorKind, Result};

/// How to write one value. A style that cannot apply is ignored, so a style never
/// changes the data: a negative number stays decimal, and text with a `'` gets double quotes.
///
/// ```
/// use tomlrs::{Style, Value};
///
/// let dir = Value::from(r"C:\cache").styled(Style::new().literal(true).comment("Safe to delete."));
/// let text = tomlrs::encode(&Value::from_iter([("dir", dir)]))?;
/// assert_eq!(text, "# Safe to delete.\ndir = 'C:\\cache'\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// Comment lines above the entry, without their `#`. Inline tables and one-line arrays have no
    /// room for comments on what they hold, and leave them out.
    pub comment: Option<String>,
    /// A comment at the end of the entry's line, without its `#`.
    pub trailing_comment: Option<String>,
    /// Write a table in braces, and an array on one line.
    pub inline: bool,
    /// Write an array over several lines, even if it is short or holds tables.
    pub block: bool,
    /// How many elements share a line when the array has several; 0 leaves it to the options.
    pub items_per_line: usize,
    /// Give a table a `[header]` even where an edit would write it inline.
    pub section: bool,
    /// Write a table as dotted keys.
    pub dotted: bool,
    /// Write a string in single quotes, without escapes.
    pub literal: bool,
    /// Write a string in triple quotes, with real line breaks.
    pub multiline: bool,
    /// The base of an integer.
    pub base: Base,
    /// Put a `_` between groups of this many digits of an integer; 0 for none.
    pub group: u8,
    /// The exact digits of a float, for hosts with a decimal type.
    #[doc(hidden)]
    pub float_text: Option<String>,
    /// The host's date is only a point in time, so an edit may give it the kind and the offset of
    /// the date that it replaces.
    #[doc(hidden)]
    pub instant: bool,
    /// The array is a host's set, so an edit leaves its elements in the order of the text.
    #[doc(hidden)]
    pub unordered: bool,
    /// The exact text after the `=`. A binding vouches that it is this value, in TOML.
    #[doc(hidden)]
    pub verbatim: Option<String>,
    /// What the value had in the document that it was taken from.
    pub(crate) origin: Option<Box<Origin>>,
}

/// What a value brings along from a document. Only edits use it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// A TOML text that has the value under its only key.
    Excerpt(String),
    /// Comments as they are written, each with its `#`.
    Comments { above: Vec<String>, trailing: Vec<String>, closing: Vec<String> },
}

impl Style {
    /// A style that asks for nothing.
    pub const fn new() -> Self {
        Style {
            comment: None,
            trailing_comment: None,
            inline: false,
            block: false,
            items_per_line: 0,
            section: false,
            dotted: false,
            literal: false,
            multiline: false,
            base: Base::Decimal,
            group: 0,
            float_text: None,
            instant: false,
            unordered: false,
            verbatim: None,
            origin: None,
        }
    }

    /// Sets the field `comment`.
    #[must_use]
    pub fn comment(self, text: impl Into<String>) -> Self {
        Style { comment: Some(text.into()), ..self }
    }

    /// Sets the field `trailing_comment`.
    #[must_use]
    pub fn trailing_comment(self, text: impl Into<String>) -> Self {
        Style { trailing_comment: Some(text.into()), ..self }
    }

    setters! {
        inline: bool,
        block: bool,
        items_per_line: usize,
        section: bool,
        dotted: bool,
        literal: bool,
        multiline: bool,
        base: Base,
        group: u8,
    }

    #[doc(hidden)]
    #[must_use]
    pub fn float_text(self, text: impl Into<String>) -> Self {
        Style { float_text: Some(text.into()), ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn verbatim(self, text: impl Into<String>) -> Self {
        Style { verbatim: Some(text.into()), ..self }
    }

    /// Whether a table with this style is written in braces.
    pub(crate) fn refuses_header(&self) -> bool {
        self.inline || self.verbatim.is_some()
    }

    /// Whether this says how to write a string or an integer.
    pub(crate) fn spells_scalar(&self) -> bool {
        self.literal || self.multiline || self.base != Base::Decimal || self.group != 0
    }

    /// Whether this says what form a table or an array takes.
    pub(crate) fn has_form(&self) -> bool {
        self.inline || self.block || self.section || self.dotted
    }

    pub(crate) fn has_comment(&self) -> bool {
        self.comment.is_some()
            || self.trailing_comment.is_some()
            || matches!(self.origin.as_deref(), Some(Origin::Comments { .. }))
    }

    /// This style, with `fallback` wherever it asks for nothing.
    pub(crate) fn or(self, fallback: Style) -> Style {
        // The layouts exclude each other, so they are taken from one style together.
        let layout = if self.has_form() { &self } else { &fallback };
        Style {
            inline: layout.inline,
            block: layout.block,
            section: layout.section,
            dotted: layout.dotted,
            comment: self.comment.or(fallback.comment),
            trailing_comment: self.trailing_comment.or(fallback.trailing_comment),
            literal: self.literal || fallback.literal,
            multiline: self.multiline || fallback.multiline,
            base: if self.base == Base::Decimal { fallback.base } else { self.base },
            group: if self.group == 0 { fallback.group } else { self.group },
            items_per_line: match self.items_per_line {
                0 => fallback.items_per_line,
                own => own,
            },
            float_text: self.float_text.or(fallback.float_text),
            instant: self.instant || fallback.instant,
            unordered: self.unordered || fallback.unordered,
            verbatim: self.verbatim.or(fallback.verbatim),
            origin: self.origin.or(fallback.origin),
        }
    }
}

/// The base in which an integer is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Base {
    /// `255`
    #[default]
    Decimal,
    /// `0xFF`
    Hex,
    /// `0o377`
    Octal,
    /// `0b11111111`
    Binary,
}

impl Base {
    /// The base for 10, 16, 8 or 2.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InvalidOption`] for any other number.
    pub fn from_radix(radix: u32) -> Result<Base> {
        match radix {
            10 => Ok(Base::Decimal),
            16 => Ok(Base::Hex),
            8 => Ok(Base::Octal),
            2 => Ok(Base::Binary),
            _ => Err(Error::new(
                ErrorKind::InvalidOption,
                format!("the base of an integer must be 2, 8, 10 or 16, not {radix}"),
            )),
        }
    }

    /// 10, 16, 8 or 2.
    pub fn radix(self) -> u32 {
        match self {
            Base::Decimal => 10,
            Base::Hex => 16,
            Base::Octal => 8,
            Base::Binary => 2,
        }
    }
}
