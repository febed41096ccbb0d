//! The options of a call.

use tomlrs::host::options::{Case, Setter, decode_option, encode_option};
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
        let decoding = decode_option(option.name, Case::Camel);
        let encoding = encode_option(option.name, Case::Camel);
        if decoding.is_none() && encoding.is_none() {
            return Err(option.refuse("does not exist here"));
        }
        option.set(&mut self.decode, decoding)?;
        option.set(&mut self.encode, encoding)
    }
}

#[derive(Clone, Copy)]
struct Given<'a> {
    name: &'a str,
    value: Item<'a>,
}

impl<'a> Given<'a> {
    fn set<O>(self, options: &mut O, setter: Option<&Setter<O>>) -> Result<()> {
        match setter {
            None => {}
            Some(Setter::Flag(field)) => *field(options) = self.flag()?,
            Some(Setter::Count(set)) => set(options, self.count()?),
            Some(Setter::Choice(set)) => set(options, self.text()?)?,
            Some(Setter::Indent(set)) => set(options, self.indent()?),
            Some(Setter::Path(field)) => *field(options) = Some(to_path(self.value)?),
        }
        Ok(())
    }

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
