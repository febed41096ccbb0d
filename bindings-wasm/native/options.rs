//! The options of a call.

use std::mem::take;

use tomlrs::{DecodeOptions, EncodeOptions, Error, ErrorKind, Item, Result};

use crate::arguments::{to_count, to_path};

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

    /// `options` is an array of names and values in turn.
    pub fn read(&mut self, options: Item<'_>) -> Result<()> {
        self.are_changed = true;
        let mut items = options.children();
        while let (Some(name), Some(value)) = (items.next(), items.next()) {
            self.set(Given { name: name.as_str().unwrap_or_default(), value })?;
        }
        Ok(())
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
            // The setters note that the caller gave these two, which then beat the file's habits.
            "indent" => *encode = take(encode).indent(option.indent()?),
            "indentTables" => encode.indent_tables = option.flag()?,
            "lineWidth" => *encode = take(encode).line_width(option.count()?),
            "itemsPerLine" => encode.items_per_line = option.count()?,
            "sortKeys" => encode.sort_keys = option.flag()?,
            "newline" => encode.newline = option.text()?.parse()?,
            "skipNulls" => encode.skip_nulls = option.flag()?,
            "writeNulls" => encode.write_nulls = option.flag()?,
            "multilineStrings" => encode.multiline_strings = option.flag()?,
            "newKeys" => encode.new_keys = option.text()?.parse()?,
            "addMissingKeys" => encode.add_missing_keys = option.flag()?,
            _ => return Err(option.refuse("does not exist here")),
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Given<'a> {
    name: &'a str,
    value: Item<'a>,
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
        match (self.value.as_str(), to_count(self.value)) {
            (Some(indent), _) => Ok(indent.to_owned()),
            (_, Some(width @ ..=WIDEST_INDENT)) => Ok(" ".repeat(width)),
            _ => Err(self.refuse("must be a string, or a number from 0 to 256")),
        }
    }
}
