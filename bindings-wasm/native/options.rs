//! Options and paths, from the plain values that JavaScript sends.

use tomlrs::{DecodeOptions, EncodeOptions, Error, ErrorKind, Path, Result, Segment, Value};

/// A number of spaces past which an indent is surely a mistake.
const WIDEST_INDENT: usize = 256;

/// The options of the current call.
#[derive(Default)]
pub struct Options {
    pub decode: DecodeOptions,
    pub encode: EncodeOptions,
    /// Spares the usual call, which has no options, from allocating the defaults again.
    pub are_changed: bool,
}

impl Options {
    pub fn reset(&mut self) {
        if self.are_changed {
            *self = Self::default();
        }
    }

    pub fn read(&mut self, options: &Value) -> Result<()> {
        self.are_changed = true;
        let Value::Table(options) = options else { return Ok(()) };
        options.iter().try_for_each(|(name, value)| self.set(Given { name, value }))
    }

    fn set(&mut self, option: Given<'_>) -> Result<()> {
        let Self { decode, encode, .. } = self;
        match option.name {
            "version" => decode.version = option.text()?.parse()?,
            "at" => decode.at = Some(to_path(option.value)?),
            "maxDepth" => {
                decode.max_depth = option.count()?;
                encode.max_depth = decode.max_depth;
            }
            "allowNull" => decode.allow_null = option.flag()?,
            "allowEmptyValues" => decode.allow_empty_values = option.flag()?,
            "allowEscapedQuotes" => decode.allow_escaped_quotes = option.flag()?,
            "allowDuplicateTables" => decode.allow_duplicate_tables = option.flag()?,
            "allowEmptyDocument" => decode.allow_empty_document = option.flag()?,
            "indent" => encode.indent = option.indent()?,
            "indentTables" => encode.indent_tables = option.flag()?,
            "lineWidth" => encode.line_width = option.count()?,
            "itemsPerLine" => encode.items_per_line = option.count()?,
            "sortKeys" => encode.sort_keys = option.flag()?,
            "newline" => encode.newline = option.text()?.parse()?,
            "skipNulls" => encode.skip_nulls = option.flag()?,
            "writeNulls" => encode.write_nulls = option.flag()?,
            "multilineStrings" => encode.multiline_strings = option.flag()?,
            _ => return Err(option.refuse("does not exist here")),
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Given<'a> {
    name: &'a str,
    value: &'a Value,
}

impl<'a> Given<'a> {
    fn refuse(self, problem: &str) -> Error {
        Error::new(ErrorKind::InvalidOption, ["the option ", self.name, " ", problem].concat())
    }

    fn flag(self) -> Result<bool> {
        self.value.as_bool().ok_or_else(|| self.refuse("must be true or false"))
    }

    fn text(self) -> Result<&'a str> {
        self.value.as_str().ok_or_else(|| self.refuse("must be a string"))
    }

    fn count(self) -> Result<usize> {
        to_count(self.value).ok_or_else(|| self.refuse("must be a whole number, 0 or more"))
    }

    fn indent(self) -> Result<String> {
        match (self.value, to_count(self.value)) {
            (Value::String(indent), _) => Ok(indent.clone()),
            (_, Some(width @ ..=WIDEST_INDENT)) => Ok(" ".repeat(width)),
            _ => Err(self.refuse("must be a string, or a number from 0 to 256")),
        }
    }
}

/// `Infinity`, and whatever else is too large, counts as the largest.
fn to_count(value: &Value) -> Option<usize> {
    match *value {
        Value::Integer(count @ 0..) => Some(usize::try_from(count).unwrap_or(usize::MAX)),
        Value::Float(count) if count > f64::from(u32::MAX) => Some(usize::MAX),
        _ => None,
    }
}

pub fn to_path(value: &Value) -> Result<Path> {
    let invalid = || {
        let message = "a path is a string, or an array of keys and of indexes from 0";
        Error::new(ErrorKind::InvalidPath, message)
    };
    let to_segment = |segment: &Value| match segment {
        Value::String(key) => Ok(Segment::Key(key.clone())),
        index => to_count(index).map(Segment::Index).ok_or_else(invalid),
    };
    match value {
        Value::String(text) => Path::parse(text),
        Value::Array(segments) => segments.iter().map(to_segment).collect(),
        _ => Err(invalid()),
    }
}
