//! What one call brings from a host.

use super::malformed;
use crate::Result;
use crate::host::buffer::Text;

/// The words that open a request, unless it has none at all. After them come its four parts, each
/// one value or nothing. A part's ends are counted from the end of the header, and in the bytes or
/// units of the text; a part that is absent ends where the one before does.
pub const HEADER: [&str; 9] = [
    "MaxDepth",
    "ValueWordsEnd",
    "ValueTextEnd",
    "BaseWordsEnd",
    "BaseTextEnd",
    "LeanWordsEnd",
    "LeanTextEnd",
    "ArgumentsWordsEnd",
    "ArgumentsTextEnd",
];

#[derive(Clone, Copy)]
pub(super) enum Part {
    /// The user's data.
    Value,
    /// What the value was before the user changed it.
    Base,
    /// The value without what equals its default.
    Lean,
    /// A table of paths, options and the like.
    Arguments,
}

/// One call. The binding owns the buffers.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    /// Its position in [`Operations::list`](super::Operations::list).
    pub operation: u32,
    /// What an earlier call gave, or zero. For `DecodeWithKnownKeys`, how many keys the host holds.
    pub handle: u64,
    /// TOML text.
    pub source: Source<'a>,
    /// The [`HEADER`], and the words of the parts.
    pub words: &'a [u32],
    /// The text of the parts.
    pub text: Text<'a>,
}

/// The TOML text of a request.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    /// Bytes, which the core validates.
    Bytes(&'a [u8]),
    /// What the host knows to be UTF-8.
    Text(&'a str),
}

impl Default for Request<'_> {
    fn default() -> Self {
        Self { operation: 0, handle: 0, source: Source::Text(""), words: &[], text: Text::Utf8("") }
    }
}

impl<'a> Request<'a> {
    fn header(&self) -> &'a [u32; HEADER.len()] {
        self.words.first_chunk().unwrap_or(&[0; HEADER.len()])
    }

    /// How deeply the value, the base and the lean value may nest.
    pub(super) fn max_depth(&self) -> usize {
        self.header()[0] as usize
    }

    pub(super) fn part(&self, part: Part) -> Result<Option<(&'a [u32], Text<'a>)>> {
        let ends = &self.header()[1..];
        let range = |column: usize| {
            let index = 2 * part as usize + column;
            index.checked_sub(2).map_or(0, |before| ends[before] as usize)..ends[index] as usize
        };
        if range(0).is_empty() {
            return Ok(None);
        }
        let text = match self.text {
            Text::Utf8(text) => text.get(range(1)).map(Text::Utf8),
            Text::Utf16(units) => units.get(range(1)).map(Text::Utf16),
        };
        let buffer = self.words[HEADER.len()..].get(range(0)).zip(text);
        buffer.map(Some).ok_or_else(|| malformed("header"))
    }
}

impl<'a> Source<'a> {
    pub(super) fn bytes(self) -> &'a [u8] {
        match self {
            Self::Bytes(bytes) => bytes,
            Self::Text(text) => text.as_bytes(),
        }
    }

    pub(super) fn text(self) -> Result<&'a str> {
        match self {
            Self::Bytes(bytes) => crate::input::text_of(bytes),
            Self::Text(text) => Ok(text),
        }
    }
}
