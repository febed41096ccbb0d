//! Settings that hold for a whole encoding.

use std::str::FromStr;

use super::Conventions;
use crate::options::{DEFAULT_MAX_DEPTH, setters};
use crate::{Error, ErrorKind, MAX_DEPTH_CEILING, Result};

/// How to lay out TOML text. For one value, see [`Style`](crate::Style).
///
/// ```
/// use tomlrs::{EncodeOptions, Value};
///
/// let value = Value::from_iter([("primes", [2, 3, 5, 7, 11])]);
/// let options = EncodeOptions::new().indent("  ").line_width(20).items_per_line(3);
/// assert_eq!(tomlrs::encode_with(&value, &options)?, "primes = [\n  2, 3, 5,\n  7, 11,\n]\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EncodeOptions {
    /// One level of indentation, made of spaces and tabs. Four spaces by default.
    pub indent: String,
    /// Indent keys under their header, and headers under their parent's.
    pub indent_tables: bool,
    /// An array that would end beyond this column is spread over several lines. 80 by default.
    pub line_width: usize,
    /// How many elements share a line in such an array. 1 by default.
    pub items_per_line: usize,
    /// Pad the keys of neighbouring lines, so that their `=` stand in one column.
    pub align_entries: bool,
    /// Put the trailing comments of neighbouring lines in one column.
    pub align_comments: bool,
    /// Put a space inside the brackets of an array on one line: `[ 1, 2 ]`.
    pub pad_arrays: bool,
    /// End the last line too. On by default.
    pub final_newline: bool,
    /// Write keys by the order of their code points, not of their insertion.
    pub sort_keys: bool,
    /// What ends a line.
    pub newline: Newline,
    /// Leave out keys whose value is null. A null in an array is still an error, because leaving
    /// it out would move the elements after it.
    pub skip_nulls: bool,
    /// Write a null as `null`. That is not TOML: reading it takes `allow_null`.
    pub write_nulls: bool,
    /// Write strings that hold a line break in triple quotes.
    pub multiline_strings: bool,
    /// The longest path that a value may have: 128 by default, [`MAX_DEPTH_CEILING`] at most.
    pub max_depth: usize,
    /// Where an edit puts a new key.
    pub new_keys: NewKeys,
    /// In a typed save, also write the settings that the text lacks, though they did not change.
    pub add_missing_keys: bool,
    /// What a merge does where the text and the value have both changed.
    pub on_conflict: OnConflict,
    /// In an array whose tables have one of these keys, the first such key alone tells which table
    /// is which.
    pub match_by: Vec<String>,
    /// Write integers past 64 signed bits. That is not TOML: reading them takes the same option. A
    /// field of the type `u64`, `i128` or `u128` needs none.
    pub big_integers: bool,
    #[cfg(feature = "schemars")]
    pub(crate) descriptions: Option<crate::settings::JsonSchema>,
    chosen: Chosen,
    /// Write a header even where it adds nothing, as ktoml can.
    #[doc(hidden)]
    pub all_headers: bool,
    pub(crate) conventions: Conventions,
}

const DEFAULT_INDENT: &str = "    ";
const DEFAULT_LINE_WIDTH: usize = 80;

/// The options whose setters were called. Even at its default, such an option beats a file's habit.
#[derive(Clone, Copy, Debug, Default, Eq)]
struct Chosen {
    indent: bool,
    line_width: bool,
}

/// Options are equal if their public fields are.
impl PartialEq for Chosen {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Default for EncodeOptions {
    fn default() -> Self {
        EncodeOptions {
            indent: DEFAULT_INDENT.to_owned(),
            indent_tables: false,
            line_width: DEFAULT_LINE_WIDTH,
            items_per_line: 1,
            align_entries: false,
            align_comments: false,
            pad_arrays: false,
            final_newline: true,
            sort_keys: false,
            newline: Newline::Lf,
            skip_nulls: false,
            write_nulls: false,
            multiline_strings: false,
            max_depth: DEFAULT_MAX_DEPTH,
            new_keys: NewKeys::Last,
            add_missing_keys: false,
            on_conflict: OnConflict::Overwrite,
            match_by: Vec::new(),
            big_integers: false,
            #[cfg(feature = "schemars")]
            descriptions: None,
            chosen: Chosen::default(),
            all_headers: false,
            conventions: Conventions::OURS,
        }
    }
}

impl EncodeOptions {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the field `indent`.
    #[must_use]
    pub fn indent(self, indent: impl Into<String>) -> Self {
        Self { indent: indent.into(), chosen: Chosen { indent: true, ..self.chosen }, ..self }
    }

    /// Sets the field `line_width`.
    #[must_use]
    pub fn line_width(self, line_width: usize) -> Self {
        Self { line_width, chosen: Chosen { line_width: true, ..self.chosen }, ..self }
    }

    /// Sets the field `match_by`.
    #[must_use]
    pub fn match_by(self, keys: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { match_by: keys.into_iter().map(Into::into).collect(), ..self }
    }

    setters! {
        indent_tables: bool,
        items_per_line: usize,
        align_entries: bool,
        align_comments: bool,
        pad_arrays: bool,
        final_newline: bool,
        sort_keys: bool,
        newline: Newline,
        skip_nulls: bool,
        write_nulls: bool,
        multiline_strings: bool,
        max_depth: usize,
        new_keys: NewKeys,
        add_missing_keys: bool,
        on_conflict: OnConflict,
        big_integers: bool,
    }

    pub(crate) fn has_own_indent(&self) -> bool {
        self.chosen.indent || self.indent != DEFAULT_INDENT
    }

    pub(crate) fn has_own_line_width(&self) -> bool {
        self.chosen.line_width || self.line_width != DEFAULT_LINE_WIDTH
    }

    pub(crate) fn depth_limit(&self) -> usize {
        self.max_depth.min(MAX_DEPTH_CEILING)
    }

    pub(crate) fn check(&self) -> Result<()> {
        if !self.indent.bytes().all(|byte| byte == b' ' || byte == b'\t') {
            return Err(invalid("the indent may hold only spaces and tabs"));
        }
        if self.items_per_line == 0 {
            return Err(invalid("the number of items per line must be at least 1"));
        }
        Ok(())
    }
}

/// What ends a line. It parses from `"\n"` or `"lf"`, and from `"\r\n"` or `"crlf"`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Newline {
    /// A line feed.
    #[default]
    Lf,
    /// A carriage return and a line feed.
    CrLf,
}

impl Newline {
    /// `"\n"` or `"\r\n"`.
    pub fn as_str(self) -> &'static str {
        match self {
            Newline::Lf => "\n",
            Newline::CrLf => "\r\n",
        }
    }
}

impl FromStr for Newline {
    type Err = Error;

    fn from_str(text: &str) -> Result<Newline> {
        match text {
            "\n" | "lf" => Ok(Newline::Lf),
            "\r\n" | "crlf" => Ok(Newline::CrLf),
            _ => Err(invalid(r#"the newline must be "\n" or "\r\n""#)),
        }
    }
}

/// Where an edit puts a new key. It parses from `"last"` and `"fitted"`.
///
/// ```
/// use tomlrs::{EncodeOptions, NewKeys};
///
/// let mut document = tomlrs::parse_document("ash = 1\nbirch = 2\noak = 3\n")?;
/// document.set_encode_options(EncodeOptions::new().new_keys(NewKeys::Fitted));
/// document.set_in("elm", 4)?;
/// assert_eq!(document.to_string(), "ash = 1\nbirch = 2\nelm = 4\noak = 3\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NewKeys {
    /// After the last key of its table, unless the value of an update has it elsewhere.
    #[default]
    Last,
    /// Below its commented-out twin, else in sorted order among sorted keys, else beside the keys
    /// that are most like it.
    Fitted,
}

impl FromStr for NewKeys {
    type Err = Error;

    fn from_str(text: &str) -> Result<NewKeys> {
        match text {
            "last" => Ok(NewKeys::Last),
            "fitted" => Ok(NewKeys::Fitted),
            _ => Err(invalid(r#"the place of new keys must be "last" or "fitted""#)),
        }
    }
}

/// What a merge does if both sides have changed one value, if one has removed what the other has
/// changed, or if it is doubtful which element is meant. It parses from its name in lower case.
///
/// ```
/// use tomlrs::{DecodeOptions, EncodeOptions, OnConflict, Value};
///
/// let (base, value): (Value, Value) = ("heat = 80".parse()?, "heat = 95".parse()?);
/// let (reading, writing) = (DecodeOptions::new(), EncodeOptions::new().on_conflict(OnConflict::Fail));
/// let error = tomlrs::merge_with("heat = 70", base, value, &reading, &writing).unwrap_err();
/// assert_eq!(error.paths(), ["heat".parse()?]);
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OnConflict {
    /// The value wins.
    #[default]
    Overwrite,
    /// The text wins.
    Keep,
    /// The save fails with [`Conflict`](ErrorKind::Conflict).
    Fail,
}

impl FromStr for OnConflict {
    type Err = Error;

    fn from_str(text: &str) -> Result<OnConflict> {
        match text {
            "overwrite" => Ok(OnConflict::Overwrite),
            "keep" => Ok(OnConflict::Keep),
            "fail" => Ok(OnConflict::Fail),
            _ => Err(invalid(r#"the answer to a conflict must be "overwrite", "keep" or "fail""#)),
        }
    }
}

fn invalid(message: &str) -> Error {
    Error::new(ErrorKind::InvalidOption, message)
}
