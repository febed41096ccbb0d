//! What one call brings from Kotlin.

use tomlrs::host::{Builder, buffer};
use tomlrs::{Error, ErrorKind, MAX_DEPTH_CEILING, Path, Result, Table, Value};

use crate::arguments::Arguments;

/// Declares the operations, numbered as Kotlin numbers those of its `Operation`.
macro_rules! operations {
    ($($name:ident)*) => {
        #[derive(Clone, Copy)]
        pub enum Operation { $($name),* }

        const OPERATIONS: &[Operation] = &[$(Operation::$name),*];
    };
}

operations! {
    Version Decode DecodeValue Check FloatTexts Encode Update BeginSave AdvanceSave DescribeError
    LocateError Suggest WriteFile ParseDocument Free Copy Text Get Contains Keys Excerpt Set Remove
    Append Insert Rename Move Sort Reorder UpdateDocument CommentAbove TrailingComment
    SetCommentAbove SetTrailingComment Node Walk Dump SetEncodeOptions DecodeWithKnownKeys
}

impl Operation {
    pub fn from_ordinal(ordinal: i32) -> Result<Self> {
        let operation = usize::try_from(ordinal).ok().and_then(|index| OPERATIONS.get(index));
        operation.copied().ok_or_else(|| malformed("operation"))
    }
}

/// A place in the words and the text of a request.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Mark {
    pub words: usize,
    pub text: usize,
}

/// A request's buffer holds a value, the base of an update, and a table of arguments, any of which
/// may be absent. This is where each ends.
#[derive(Default)]
pub struct Bounds {
    max_depth: usize,
    value: Mark,
    base: Mark,
    pub end: Mark,
}

impl From<[i32; 7]> for Bounds {
    fn from(fields: [i32; 7]) -> Self {
        let fields = fields.map(|field| usize::try_from(field).unwrap_or(0));
        let mark = |index: usize| Mark { words: fields[index], text: fields[index + 1] };
        Self { max_depth: fields[0], value: mark(1), base: mark(3), end: mark(5) }
    }
}

#[derive(Default)]
pub struct Request {
    /// TOML text, or what `WriteFile` needs.
    pub source: Vec<u8>,
    pub words: Vec<u32>,
    pub text: Vec<u16>,
    pub bounds: Bounds,
}

impl Request {
    /// Leaves the value of the request in `builder`.
    pub fn read_value<'b>(&self, builder: &'b mut Builder) -> Result<&'b mut Builder> {
        builder.reset(self.bounds.max_depth);
        self.read(builder, Mark::default(), self.bounds.value)?;
        Ok(builder)
    }

    /// The words and the text of the value.
    pub fn value_buffer(&self) -> (&[u32], &[u16]) {
        (&self.words[..self.bounds.value.words], &self.text[..self.bounds.value.text])
    }

    pub fn read_base(&self, builder: &mut Builder) -> Result<Option<Value>> {
        if self.bounds.base == self.bounds.value {
            return Ok(None);
        }
        builder.reset(self.bounds.max_depth);
        self.read(builder, self.bounds.value, self.bounds.base)?;
        builder.to_value().map(Some)
    }

    pub fn read_arguments(&self, builder: &mut Builder) -> Result<Arguments> {
        if self.bounds.end == self.bounds.base {
            return Ok(Arguments(Table::new()));
        }
        builder.reset(MAX_DEPTH_CEILING);
        // A lone surrogate in an argument is not at any path of the user's.
        self.read(builder, self.bounds.base, self.bounds.end)
            .map_err(|error| error.with_path(Path::new()))?;
        match builder.to_value()? {
            Value::Table(table) => Ok(Arguments(table)),
            _ => Err(malformed("arguments")),
        }
    }

    fn read(&self, builder: &mut Builder, start: Mark, end: Mark) -> Result<()> {
        let text = buffer::Text::Utf16(&self.text[start.text..end.text]);
        buffer::read(builder, &self.words[start.words..end.words], text)
    }
}

/// The two halves of the binding disagree.
pub fn malformed(what: &str) -> Error {
    Error::new(ErrorKind::Internal, format!("the native library was given a malformed {what}"))
}
