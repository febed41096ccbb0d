//! What one call brings from the JVM.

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
    Version Decode Encode Update DescribeError LocateError WriteFile ParseDocument Free Copy Text
    Get Contains Set Remove Append Insert Rename UpdateDocument CommentAbove TrailingComment
    SetCommentAbove SetTrailingComment Node Walk Dump SetEncodeOptions Save
}

impl Operation {
    pub fn from_ordinal(ordinal: i32) -> Result<Self> {
        let operation = usize::try_from(ordinal).ok().and_then(|index| OPERATIONS.get(index));
        operation.copied().ok_or_else(|| malformed("operation"))
    }
}

/// Where the value ends in the buffer, and where the table of arguments after it does.
#[derive(Default)]
pub struct Bounds {
    max_depth: usize,
    value_words: usize,
    value_text: usize,
    pub all_words: usize,
    pub all_text: usize,
}

impl From<[i32; 5]> for Bounds {
    fn from(fields: [i32; 5]) -> Self {
        let [max_depth, value_words, value_text, all_words, all_text] =
            fields.map(|field| usize::try_from(field).unwrap_or(0));
        Self { max_depth, value_words, value_text, all_words, all_text }
    }
}

#[derive(Default)]
pub struct Request {
    /// TOML text, or the name of a file.
    pub source: Vec<u8>,
    pub words: Vec<u32>,
    pub text: Vec<u16>,
    pub bounds: Bounds,
}

impl Request {
    pub fn size(&self) -> usize {
        self.source.len() + size_of_val(&*self.words) + size_of_val(&*self.text)
    }

    /// Leaves the value of the request in `builder`.
    pub fn read_value<'b>(&self, builder: &'b mut Builder) -> Result<&'b mut Builder> {
        let Bounds { max_depth, value_words, value_text, .. } = self.bounds;
        builder.reset(max_depth);
        let text = buffer::Text::Utf16(&self.text[..value_text]);
        buffer::read(builder, &self.words[..value_words], text)?;
        Ok(builder)
    }

    pub fn read_arguments(&self, builder: &mut Builder) -> Result<Arguments> {
        let words = &self.words[self.bounds.value_words..];
        if words.is_empty() {
            return Ok(Arguments(Table::new()));
        }
        builder.reset(MAX_DEPTH_CEILING);
        // A lone surrogate in an argument is not at any path of the user's.
        buffer::read(builder, words, buffer::Text::Utf16(&self.text[self.bounds.value_text..]))
            .map_err(|error| error.with_path(Path::new()))?;
        match builder.to_value()? {
            Value::Table(table) => Ok(Arguments(table)),
            _ => Err(malformed("arguments")),
        }
    }

    pub fn file(&self) -> Result<&std::path::Path> {
        #[cfg(unix)]
        let name: &std::ffi::OsStr = std::os::unix::ffi::OsStrExt::from_bytes(&self.source);
        #[cfg(not(unix))]
        let name = str::from_utf8(&self.source).map_err(|_| malformed("file name"))?;
        Ok(std::path::Path::new(name))
    }
}

/// The two halves of the binding disagree.
pub fn malformed(what: &str) -> Error {
    Error::new(ErrorKind::Internal, format!("the native library was given a malformed {what}"))
}
