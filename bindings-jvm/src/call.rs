//! One call, from its request to its answer, whichever engine carries it.

use tomlrs::Datetime;
use tomlrs::host::boundary::{ALL, Boundary, Request, Source};
use tomlrs::host::buffer;

use crate::utf16;

/// After a larger call its buffers are freed instead of kept.
const KEPT_BYTES: usize = 4 << 20;

/// The widest offset of `java.time` and kotlinx-datetime.
const MAX_OFFSET_MINUTES: i16 = 18 * 60;

/// The buffers of a call, which serve the next one too. The first three are those of a [`Request`].
pub struct Call {
    pub source: Vec<u8>,
    pub words: Vec<u32>,
    pub text: Vec<u16>,
    boundary: Boundary,
}

/// The boundary's answer, with its text as Kotlin reads it fastest.
pub struct Answer<'a> {
    pub number: i64,
    pub words: Option<&'a [u32]>,
    pub text: Option<Text<'a>>,
    /// Whether the [`Call`] has grown too large to keep.
    pub is_large: bool,
}

pub enum Text<'a> {
    Ascii(&'a [u8]),
    Utf16(&'a [u16]),
}

impl Default for Call {
    fn default() -> Self {
        let boundary = Boundary::new(refuse_datetime);
        Self { source: Vec::new(), words: Vec::new(), text: Vec::new(), boundary }
    }
}

impl Call {
    pub fn answer(&mut self, operation: i32, handle: i64) -> Answer<'_> {
        let request = Request {
            operation: operation as u32,
            handle: handle as u64,
            source: Source::Bytes(&self.source),
            words: &self.words,
            text: buffer::Text::Utf16(&self.text),
        };
        let answer = self.boundary.answer(&ALL, request);
        let size = self.source.len()
            + size_of_val(&*self.words)
            + size_of_val(&*self.text)
            + answer.words.map_or(0, size_of_val)
            + answer.text.map_or(0, str::len);
        let text = answer.text.map(|text| match text.is_ascii() {
            true => Text::Ascii(text.as_bytes()),
            false => Text::Utf16(utf16::transcode(text, &mut self.text)),
        });
        Answer { number: answer.number, words: answer.words, text, is_large: size > KEPT_BYTES }
    }
}

fn refuse_datetime(datetime: Datetime) -> Option<&'static str> {
    if datetime.time().is_some_and(|time| time.second == 60) {
        Some("java.time and kotlinx-datetime cannot hold a leap second")
    } else if datetime.offset().is_some_and(|offset| offset.minutes().abs() > MAX_OFFSET_MINUTES) {
        Some("java.time and kotlinx-datetime cannot hold an offset of more than 18 hours")
    } else {
        None
    }
}
