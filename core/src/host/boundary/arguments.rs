//! The named arguments of a request: paths, options and the like. They are read where they lie in
//! the builder. A host passes its user's options unchecked, so the messages here are for users.

use super::request::{Part, Request};
use crate::builder::Cursor;
use crate::host::options::{Case, Setter, decode_option, encode_option};
use crate::host::{Builder, Source, buffer};
use crate::{
    Data, DecodeOptions, EncodeOptions, Error, ErrorKind, MAX_DEPTH_CEILING, Path, Result, Segment,
    Value,
};

/// A number of spaces past which an indent is surely a mistake.
const WIDEST_INDENT: usize = 256;

/// A table of arguments, or none.
#[derive(Clone, Copy)]
pub(super) struct Arguments<'a>(Option<Cursor<'a>>);

/// One argument, which may be absent.
#[derive(Clone, Copy)]
pub(super) struct Argument<'a> {
    name: &'a str,
    value: Option<Cursor<'a>>,
}

impl<'a> Arguments<'a> {
    pub fn read(request: &Request<'_>, builder: &'a mut Builder) -> Result<Self> {
        let Some((words, text)) = request.part(Part::Arguments)? else { return Ok(Self(None)) };
        builder.reset(MAX_DEPTH_CEILING);
        // A lone surrogate in an argument is not at any path of the user's.
        buffer::read_plain(builder, words, text).map_err(|error| error.with_path(Path::new()))?;
        builder.root().map(|table| Self(Some(table)))
    }

    /// A null counts as absent.
    pub fn get(self, name: &'a str) -> Argument<'a> {
        let given = self.iter().find(|argument| argument.name == name);
        given
            .filter(|it| !matches!(it.data(), Data::Null))
            .unwrap_or(Argument { name, value: None })
    }

    /// False if it is absent.
    pub fn flag(self, name: &'a str) -> Result<bool> {
        Ok(self.get(name).optional(Argument::to_flag)?.unwrap_or(false))
    }

    pub fn text(self, name: &'a str) -> Result<Option<&'a str>> {
        self.get(name).optional(Argument::to_text)
    }

    fn iter(self) -> impl Iterator<Item = Argument<'a>> {
        let entries = self.0.into_iter().flat_map(Source::entries);
        entries.map(|(name, value)| Argument { name, value: Some(value) })
    }

    /// From the tables `options`, which may hold those of either kind, and `reading`.
    pub fn decode_options(self) -> Result<DecodeOptions> {
        let mut options = DecodeOptions::default();
        if self.0.is_some() {
            self.read_shared(&mut options, &mut EncodeOptions::default())?;
            self.read_own("reading", &mut options, decode_option)?;
        }
        Ok(options)
    }

    /// From the tables `options` and `writing`.
    pub fn encode_options(self) -> Result<EncodeOptions> {
        let mut options = EncodeOptions::default();
        if self.0.is_some() {
            self.read_shared(&mut DecodeOptions::default(), &mut options)?;
            self.read_own("writing", &mut options, encode_option)?;
        }
        Ok(options)
    }

    fn read_shared(self, reading: &mut DecodeOptions, writing: &mut EncodeOptions) -> Result<()> {
        for option in self.get("options").to_table().iter() {
            let decoding = decode_option(option.name, Case::Camel);
            let encoding = encode_option(option.name, Case::Camel);
            if decoding.is_none() && encoding.is_none() && !self.flag("ignoresUnknownOptions")? {
                return Err(option.unknown());
            }
            decoding.map_or(Ok(()), |setter| option.set(reading, setter))?;
            encoding.map_or(Ok(()), |setter| option.set(writing, setter))?;
        }
        Ok(())
    }

    fn read_own<O: 'static>(
        self,
        table: &'a str,
        options: &mut O,
        setter_of: fn(&str, Case) -> Option<&'static Setter<O>>,
    ) -> Result<()> {
        self.get(table).to_table().iter().try_for_each(|option| {
            option
                .set(options, setter_of(option.name, Case::Camel).ok_or_else(|| option.unknown())?)
        })
    }
}

impl<'a> Argument<'a> {
    fn data(self) -> Data<'a> {
        self.value.map_or(Data::Null, Source::data)
    }

    /// What `convert` makes of it, if it is given.
    pub fn optional<T>(self, convert: impl FnOnce(Self) -> Result<T>) -> Result<Option<T>> {
        self.value.map(|_| convert(self)).transpose()
    }

    pub fn to_flag(self) -> Result<bool> {
        let Data::Boolean(flag) = self.data() else {
            return Err(self.refuse("must be true or false"));
        };
        Ok(flag)
    }

    pub fn to_text(self) -> Result<&'a str> {
        let Data::String(text) = self.data() else { return Err(self.refuse("must be a string")) };
        Ok(text)
    }

    /// `inf`, and whatever else is too large, counts as the largest.
    pub fn to_count(self) -> Result<usize> {
        match self.data() {
            Data::Integer(count @ 0..) => Ok(usize::try_from(count).unwrap_or(usize::MAX)),
            Data::Float(count) if count > f64::from(u32::MAX) => Ok(usize::MAX),
            _ => Err(self.refuse("must be a whole number, 0 or more")),
        }
    }

    /// Empty if it is no table.
    pub fn to_table(self) -> Arguments<'a> {
        Arguments(self.value.filter(|_| matches!(self.data(), Data::Table)))
    }

    pub fn to_list<T>(self, convert: impl FnMut(Self) -> Result<T>) -> Result<Vec<T>> {
        let array = self.value.filter(|_| matches!(self.data(), Data::Array));
        let elements = array.ok_or_else(|| self.refuse("must be an array"))?.elements();
        elements.map(|element| Self { value: Some(element), ..self }).map(convert).collect()
    }

    pub fn to_value(self) -> Option<Value> {
        self.value.map(Cursor::to_value)
    }

    pub fn to_path(self) -> Result<Path> {
        if let Data::String(text) = self.data() {
            return Path::parse(text);
        }
        let segments = self.to_list(|segment| match segment.data() {
            Data::String(key) => Ok(Segment::Key(key.to_owned())),
            _ => segment.to_count().map(Segment::Index),
        });
        segments.map(Path::from_iter).map_err(|_| {
            let message = "a path is a string, or an array of keys and of indexes from 0";
            Error::new(ErrorKind::InvalidPath, message)
        })
    }

    pub fn to_error_kind(self) -> Result<ErrorKind> {
        let name = self.to_text()?;
        let kind = ErrorKind::ALL.iter().find(|kind| kind.as_str() == name);
        kind.copied().ok_or_else(|| self.refuse("must name a kind of error"))
    }

    fn to_indent(self) -> Result<String> {
        match (self.data(), self.to_count()) {
            (Data::String(indent), _) => Ok(indent.to_owned()),
            (_, Ok(width @ ..=WIDEST_INDENT)) => Ok(" ".repeat(width)),
            _ => Err(self.refuse("must be a string, or a number from 0 to 256")),
        }
    }

    fn set<O>(self, options: &mut O, setter: &Setter<O>) -> Result<()> {
        match setter {
            Setter::Flag(field) => *field(options) = self.to_flag()?,
            Setter::Count(set) => set(options, self.to_count()?),
            Setter::Choice(set) => set(options, self.to_text()?)?,
            Setter::Indent(set) => set(options, self.to_indent()?),
            Setter::Keys(field) => {
                *field(options) = self.to_list(|key| Ok(key.to_text()?.into()))?
            }
            Setter::Path(field) => *field(options) = Some(self.to_path()?),
        }
        Ok(())
    }

    fn unknown(self) -> Error {
        self.refuse("does not exist here")
    }

    #[cold]
    fn refuse(self, problem: &str) -> Error {
        Error::new(ErrorKind::InvalidOption, ["the option ", self.name, " ", problem].concat())
    }
}
