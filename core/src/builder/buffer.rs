//! The buffer in which JavaScript and the JVM hand over a whole value in one call.
//!
//! It has two parts. The *text* is every key, string and comment, joined in the order of their
//! words, so that the host transcodes once. The *words* are `payload << 4 | tag`, for the values in
//! depth-first order; in a table each value follows its key. Lengths count UTF-16 units, and a
//! length payload of `0x0FFF_FFFF` says that the length is the next word.
//!
//! | tag | payload | further words |
//! | --- | --- | --- |
//! | 0 end of a table or array | | |
//! | 1 table | 1 if the keys are known to be distinct | |
//! | 2 array | | |
//! | 3 key | length | |
//! | 4 key again | the number of an earlier key word, from 0 | |
//! | 5 string | length | |
//! | 6 small integer | the value, signed | |
//! | 7 integer, 8 float | | low bits, high bits |
//! | 7 integer as decimal digits | length | |
//! | 9 boolean | 0 or 1 | |
//! | 10 null | | |
//! | 10 a value as TOML text, which keeps its spelling | length | |
//! | 11 date or time | bits: date, time, offset, offset is `Z` | year; month, day, hour and minute, a byte each from the top; second; nanosecond; offset in seconds |
//! | 12 date or time as TOML text | length | |
//! | 13 style of the next value | bits: inline, block, section, literal, multiline, comment, trailing comment, float text; a byte for the base; a byte for the group; a bit for items per line; a bit for dotted; a bit for instant; a bit for unordered | a length for each text; the items per line |
//! | 14 the host's own error | length of its message | index in `ErrorKind::ALL`; how many segments of the path to keep |
//! | 15 a value as `Document::excerpt_of` gives it | length | |

use super::joined::{Fault, Joined};
use super::tape::{Tag, TextRange};
use super::{Builder, parse_datetime, parse_integer, too_large};
use crate::document::value_of_excerpt;
use crate::{Base, Date, Datetime, Error, ErrorKind, MAX_INPUT_SIZE, Offset, Result, Style, Time};

const END: u32 = 0;
const TABLE: u32 = 1;
const ARRAY: u32 = 2;
const KEY: u32 = 3;
const KEY_AGAIN: u32 = 4;
const STRING: u32 = 5;
const SMALL_INTEGER: u32 = 6;
const INTEGER: u32 = 7;
const FLOAT: u32 = 8;
const BOOLEAN: u32 = 9;
const NULL: u32 = 10;
const DATETIME: u32 = 11;
const DATETIME_TEXT: u32 = 12;
const STYLE: u32 = 13;
const FAIL: u32 = 14;
const EXCERPT: u32 = 15;

const LENGTH_FOLLOWS: u32 = 0x0FFF_FFFF;
const USUAL_KEYS: usize = 1024;

/// The joined text of a buffer.
#[derive(Clone, Copy, Debug)]
pub enum Text<'a> {
    /// Transcoded by the host, which has made sure that no lone surrogate was replaced.
    Utf8(&'a str),
    /// As the host holds it.
    Utf16(&'a [u16]),
}

/// Adds the buffer's value to `builder`. Any words and any text give a value or an error.
pub fn read(builder: &mut Builder, words: &[u32], text: Text<'_>) -> Result<()> {
    read_with(builder, words, text, |reader, word, expects_key| reader.rare(word, expects_key))
}

/// [`read`] for a buffer of what JSON has. It links no code for dates, styles or documents.
pub(crate) fn read_plain(builder: &mut Builder, words: &[u32], text: Text<'_>) -> Result<()> {
    read_with(builder, words, text, |_, _, _| Err(malformed()))
}

/// Reads a word that JSON has no counterpart for.
type ReadRare = fn(&mut Reader<'_>, u32, bool) -> Result<()>;

fn read_with(
    builder: &mut Builder,
    words: &[u32],
    text: Text<'_>,
    read_rare: ReadRare,
) -> Result<()> {
    let length = match text {
        Text::Utf8(text) => text.len(),
        Text::Utf16(units) => units.len(),
    };
    if length.saturating_add(builder.tape.text.len()) > MAX_INPUT_SIZE {
        return Err(too_large());
    }
    let joined = Joined::append(&mut builder.tape.text, text);
    builder.tape.entries.reserve(words.len() / 2);
    let keys = Vec::with_capacity((words.len() / 2).min(USUAL_KEYS));
    let mut reader = Reader { builder, words: words.iter(), joined, keys, read_rare };
    reader.read()
}

struct Reader<'a> {
    builder: &'a mut Builder,
    words: std::slice::Iter<'a, u32>,
    joined: Joined,
    keys: Vec<TextRange>,
    read_rare: ReadRare,
}

impl Reader<'_> {
    fn read(&mut self) -> Result<()> {
        // Asking the builder before each word would wait for its latest stores.
        let mut is_in_table = self.builder.is_in_table();
        while let Some(&(mut word)) = self.words.next() {
            if is_in_table && matches!(word & 0xF, KEY | KEY_AGAIN) {
                self.key(word)?;
                word = self.word()?;
            } else if word & 0xF == END {
                self.builder.end()?;
                is_in_table = self.builder.is_in_table();
                continue;
            } else if is_in_table {
                (self.read_rare)(self, word, true)?;
                continue;
            }
            match word & 0xF {
                STRING => self.string(word >> 4)?,
                TABLE | ARRAY => {
                    is_in_table = word & 0xF == TABLE;
                    self.begin(word)?;
                }
                _ => {
                    self.other_value(word)?;
                    is_in_table = self.builder.is_in_table();
                }
            }
        }
        Ok(())
    }

    #[cold]
    fn between_entries(&mut self, word: u32) -> Result<()> {
        match word & 0xF {
            STYLE => self.style(word >> 4),
            FAIL => Err(self.host_error(word >> 4)?),
            _ => Err(malformed()),
        }
    }

    #[inline(always)]
    fn key(&mut self, word: u32) -> Result<()> {
        self.builder.next_key = if word & 0xF == KEY {
            let key = match self.text(word >> 4) {
                Ok(key) => key,
                Err(error) => return Err(self.at_table(error)),
            };
            self.keys.push(key);
            key
        } else {
            let Some(&key) = self.keys.get(word as usize >> 4) else { return Err(malformed()) };
            key
        };
        Ok(())
    }

    #[inline(always)]
    fn begin(&mut self, word: u32) -> Result<()> {
        let is_table = word & 0xF == TABLE;
        let tag = if is_table { Tag::Table } else { Tag::Array };
        self.builder.begin(tag, is_table && word >> 4 != 1)
    }

    #[inline(always)]
    fn string(&mut self, length: u32) -> Result<()> {
        match self.text(length) {
            Ok(range) => self.builder.push(Tag::String, range.0),
            Err(error) => return Err(self.at_value(error)),
        }
        Ok(())
    }

    #[inline(never)]
    fn other_value(&mut self, word: u32) -> Result<()> {
        let payload = word >> 4;
        let (tag, content) = match word & 0xF {
            SMALL_INTEGER => (Tag::Integer, i64::from(word as i32 >> 4) as u64),
            INTEGER if payload == 0 => (Tag::Integer, self.long()?),
            FLOAT => (Tag::Float, self.long()?),
            BOOLEAN => (Tag::Boolean, payload.into()),
            NULL if payload == 0 => (Tag::Null, 0),
            _ => return (self.read_rare)(self, word, false),
        };
        self.builder.push(tag, content);
        Ok(())
    }

    fn rare(&mut self, word: u32, expects_key: bool) -> Result<()> {
        match word & 0xF {
            _ if expects_key => self.between_entries(word),
            INTEGER => self.integer_text(word >> 4),
            NULL => self.raw(word >> 4),
            DATETIME | DATETIME_TEXT => self.datetime_value(word),
            _ => self.styled_value(word),
        }
    }

    #[cold]
    fn raw(&mut self, length: u32) -> Result<()> {
        // The position of an error would be one in a text that the caller no longer has at hand.
        let value = self.str(length).and_then(crate::raw);
        let value = value.map_err(|error| self.builder.error(error.kind(), error.message()))?;
        self.builder.value(&value)
    }

    #[cold]
    fn integer_text(&mut self, length: u32) -> Result<()> {
        let integer = self.str(length).and_then(parse_integer);
        self.builder.value(&integer.map_err(|error| self.at_value(error))?)
    }

    #[inline(never)]
    fn datetime_value(&mut self, word: u32) -> Result<()> {
        let datetime = match word & 0xF {
            DATETIME => self.datetime(word >> 4),
            _ => self.str(word >> 4).and_then(parse_datetime),
        };
        let datetime = datetime.map_err(|error| self.at_value(error))?;
        self.builder.datetime(datetime);
        Ok(())
    }

    /// What may stand before a value: styles, or the host's error. Also the rare excerpt.
    #[cold]
    fn styled_value(&mut self, mut word: u32) -> Result<()> {
        while word & 0xF == STYLE {
            self.style(word >> 4)?;
            word = self.word()?;
        }
        match word & 0xF {
            FAIL => Err(self.host_error(word >> 4)?),
            END | KEY | KEY_AGAIN => Err(malformed()),
            EXCERPT => {
                let value = self.str(word >> 4).and_then(value_of_excerpt);
                let value = value.map_err(|error| self.at_value(error))?;
                self.builder.value(&value)
            }
            STRING => self.string(word >> 4),
            TABLE | ARRAY => self.begin(word),
            _ => self.other_value(word),
        }
    }

    #[inline(always)]
    fn word(&mut self) -> Result<u32> {
        let Some(&word) = self.words.next() else { return Err(malformed()) };
        Ok(word)
    }

    fn long(&mut self) -> Result<u64> {
        Ok(u64::from(self.word()?) | u64::from(self.word()?) << 32)
    }

    #[inline(always)]
    fn text(&mut self, payload: u32) -> Result<TextRange> {
        let units = if payload == LENGTH_FOLLOWS { self.word()? } else { payload };
        match self.joined.take(&self.builder.tape.text, units as usize) {
            Ok(range) => Ok(range),
            Err(Fault::LoneSurrogate) => Err(lone_surrogate()),
            Err(Fault::TooShort) => Err(malformed()),
        }
    }

    fn str(&mut self, payload: u32) -> Result<&str> {
        let range = self.text(payload)?;
        Ok(self.builder.tape.text(range))
    }

    fn datetime(&mut self, parts: u32) -> Result<Datetime> {
        let has = |bit: u32| parts >> bit & 1 == 1;
        let year = self.word()? as i32;
        let [month, day, hour, minute] = self.word()?.to_be_bytes();
        let second = u8::try_from(self.word()?).map_err(|_| malformed())?;
        let nanosecond = self.word()?;
        let offset_seconds = self.word()? as i32;
        if has(0) && !(0..=9999).contains(&year) {
            let message = format!("TOML has the years 0 to 9999, not {year}");
            return Err(Error::new(ErrorKind::OutOfRange, message));
        }
        let offset = match i16::try_from(offset_seconds / 60) {
            _ if has(3) => Some(Offset::Z),
            _ if !has(2) => None,
            Ok(minutes) if offset_seconds % 60 == 0 => Some(Offset::Minutes(minutes)),
            _ => {
                let message = "TOML has only offsets of whole minutes, below 24 hours";
                return Err(Error::new(ErrorKind::OutOfRange, message));
            }
        };
        let date = has(0).then_some(Date { year: year as u16, month, day });
        Datetime::new(date, has(1).then_some(Time { hour, minute, second, nanosecond }), offset)
    }

    fn style(&mut self, payload: u32) -> Result<()> {
        let [flags, radix, group, more_flags] = payload.to_le_bytes();
        let has = |bit: u8| flags >> bit & 1 == 1;
        let mut text = |bit: u8| {
            let text = has(bit).then(|| self.str(LENGTH_FOLLOWS).map(str::to_owned));
            text.transpose().map_err(|error| self.at_value(error))
        };
        let style = Style {
            inline: has(0),
            block: has(1),
            section: has(2),
            dotted: more_flags & 2 == 2,
            instant: more_flags & 4 == 4,
            unordered: more_flags & 8 == 8,
            literal: has(3),
            multiline: has(4),
            comment: text(5)?,
            trailing_comment: text(6)?,
            float_text: text(7)?,
            base: if radix == 0 { Base::Decimal } else { Base::from_radix(radix.into())? },
            group,
            items_per_line: if more_flags & 1 == 1 { self.word()? as usize } else { 0 },
            ..Style::new()
        };
        self.builder.style(style);
        Ok(())
    }

    #[cold]
    fn host_error(&mut self, payload: u32) -> Result<Error> {
        let message = self.str(payload).map(str::to_owned).map_err(|error| self.at_value(error))?;
        let kind = *ErrorKind::ALL.get(self.word()? as usize).ok_or_else(malformed)?;
        let kept = self.word()? as usize;
        Ok(Error::new(kind, message).with_path(self.builder.path_prefix(kept)))
    }

    #[cold]
    fn at_value(&self, error: Error) -> Error {
        error.with_path(self.builder.path())
    }

    #[cold]
    fn at_table(&self, error: Error) -> Error {
        error.with_path(self.builder.container_path())
    }
}

#[cold]
fn malformed() -> Error {
    Error::new(ErrorKind::Internal, "the buffer from the host is malformed")
}

#[cold]
fn lone_surrogate() -> Error {
    Error::new(ErrorKind::Encoding, "the text holds a lone surrogate, which is not a character")
        .with_hint("was a string cut in the middle of an emoji?")
}
