//! The buffer that carries a whole value to JavaScript or the JVM in one crossing.
//!
//! The host reads 32-bit words and cuts every string out of one of two strings of its own: the
//! source, which it already holds, or the *side text*, which has whatever is not in the source
//! verbatim. Ranges count UTF-16 units, as those hosts do.
//!
//! | words | meaning |
//! | --- | --- |
//! | 0 | the number of keys in the key table |
//! | 1 | the index of the key table: a `start, end` pair for each key, with [`IN_SIDE_TEXT`] set in `start` where that applies |
//! | 2.. | the root value |
//!
//! A value is `tag | key index << 4` and two words that [`Tag`] describes. With
//! [`Layout::positions`], two more end its record: where the value starts, and where its key does.
//! Children follow their container, depth first.

mod keys;
mod reports;
mod syntax;
#[cfg(test)]
mod tests;
mod utf16;
mod words;

use std::ops::Range;

pub use self::keys::Keys;
pub use self::reports::{Report, Reporter};
pub use self::syntax::SyntaxPart;
use self::utf16::Utf16Index;
pub use self::utf16::has_replacement_character;
use self::words::Words;
use crate::{Data, Datetime, ErrorKind, Item, Kind, Offset, Result};

/// Marks a key whose range is in the side text.
pub const IN_SIDE_TEXT: u32 = 1 << 31;
/// Stands in place of the minutes of an offset that was written as `Z`.
pub const OFFSET_Z: u32 = i32::MAX as u32;

/// The low four bits of a value's first word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Tag {
    /// Nothing.
    Null,
    /// 0 or 1.
    Boolean,
    /// The low half, then the high half.
    Integer,
    /// The low half of its bits, then the high half.
    Float,
    /// A start and an end in the source.
    SourceString,
    /// A start and an end in the side text.
    SideString,
    /// The number of children, then the index of the first word after the last of them.
    Array,
    /// As an array.
    Table,
    /// Four words: `year << 16 | month << 8 | day`, `hour << 16 | minute << 8 | second`, the
    /// nanosecond, and the offset in minutes or [`OFFSET_Z`].
    OffsetDateTime,
    /// As an offset date-time, with zero for what is absent.
    LocalDateTime,
    /// As a local date-time.
    LocalDate,
    /// As a local date-time.
    LocalTime,
    /// A start and an end of its decimal digits in the side text.
    BigInteger,
}

/// What the host holds and what it wants.
#[derive(Clone, Copy, Debug)]
pub struct Layout<'a> {
    /// The text that the item was decoded from, if the host holds it.
    pub source: Option<&'a str>,
    /// Whether each value carries its position in `source`.
    pub positions: bool,
    /// Gives the reason, if the host cannot hold a date or time.
    pub refuse_datetime: fn(Datetime) -> Option<&'static str>,
}

/// A reusable buffer. Each `write_` method replaces its contents.
#[derive(Debug, Default)]
pub struct Flat {
    words: Words,
    side_text: String,
    side_units: u32,
    key_ranges: Vec<[u32; 2]>,
}

impl Flat {
    /// An empty buffer.
    pub const fn new() -> Self {
        Self {
            words: Words::new(),
            side_text: String::new(),
            side_units: 0,
            key_ranges: Vec::new(),
        }
    }

    /// The header, the values and the key table.
    pub fn words(&self) -> &[u32] {
        self.words.written()
    }

    /// The strings and keys that cannot be cut from the source, joined.
    pub fn side_text(&self) -> &str {
        &self.side_text
    }

    /// Writes `item` with all that it contains.
    pub fn write_item(&mut self, item: Item<'_>, layout: &Layout<'_>) -> Result<()> {
        self.write_item_with(item, layout, &mut Keys::default())
    }

    /// The same for a host that still holds `keys` from earlier buffers. The key table has only the
    /// new keys, whose indexes go on from those. After an error, `keys` is of no further use.
    pub fn write_item_with(
        &mut self,
        item: Item<'_>,
        layout: &Layout<'_>,
        keys: &mut Keys,
    ) -> Result<()> {
        self.start();
        let source = layout.source.map(|source| Utf16Index::new(source.as_bytes()));
        ItemWriter { flat: self, keys, source, layout }.value(item, None)?;
        self.finish();
        Ok(())
    }

    fn start(&mut self) {
        self.words.clear();
        self.words.extend([0, 0]);
        self.side_text.clear();
        self.side_units = 0;
        self.key_ranges.clear();
    }

    fn finish(&mut self) {
        self.words.set(0, self.key_ranges.len() as u32);
        self.words.set(1, self.words.len() as u32);
        self.words.extend_from_slice(self.key_ranges.as_flattened());
    }

    #[inline(always)]
    fn push(&mut self, tag: Tag, key: u32, [first, second]: [u32; 2]) {
        self.words.extend([key << 4 | tag as u32, first, second]);
    }

    /// Ends the container whose record starts at the word `record`.
    #[inline(always)]
    fn close(&mut self, record: usize) {
        self.words.set(record + 2, self.words.len() as u32);
    }

    fn add_side_text(&mut self, text: &str) -> [u32; 2] {
        let start = self.side_units;
        self.side_text.push_str(text);
        self.side_units += utf16::length(text.as_bytes());
        [start, self.side_units]
    }

    fn add_side_key(&mut self, key: &str) {
        let [start, end] = self.add_side_text(key);
        self.key_ranges.push([start | IN_SIDE_TEXT, end]);
    }
}

#[inline(always)]
fn halves(bits: u64) -> [u32; 2] {
    [bits as u32, (bits >> 32) as u32]
}

struct ItemWriter<'w> {
    flat: &'w mut Flat,
    keys: &'w mut Keys,
    source: Option<Utf16Index>,
    layout: &'w Layout<'w>,
}

impl ItemWriter<'_> {
    /// Inlined into the loop over children, so that only containers cost a call.
    #[inline(always)]
    fn value(&mut self, item: Item<'_>, key_index: Option<u32>) -> Result<()> {
        let key = key_index.unwrap_or(0);
        // Most values are plain strings, whose text need not be touched.
        if let Some(range) = self.in_source(item.borrowed_str_range()) {
            self.flat.push(Tag::SourceString, key, range);
        } else {
            match item.data() {
                Data::Null => self.flat.push(Tag::Null, key, [0, 0]),
                Data::Boolean(value) => self.flat.push(Tag::Boolean, key, [value.into(), 0]),
                Data::Integer(value) => self.flat.push(Tag::Integer, key, halves(value as u64)),
                Data::Float(value) => self.flat.push(Tag::Float, key, halves(value.to_bits())),
                Data::String(text) => {
                    let range = self.flat.add_side_text(text);
                    let tag = if item.is_str() { Tag::SideString } else { Tag::BigInteger };
                    self.flat.push(tag, key, range);
                }
                Data::Datetime(datetime) => self.datetime(item, datetime, key)?,
                Data::Array => return self.container(item, Tag::Array, key_index),
                Data::Table => return self.container(item, Tag::Table, key_index),
            }
        }
        if self.layout.positions {
            self.position(item, key_index.is_some());
        }
        Ok(())
    }

    /// The recursion is bounded by the ceiling on depth that every item has passed.
    fn container(&mut self, item: Item<'_>, tag: Tag, key_index: Option<u32>) -> Result<()> {
        let record = self.flat.words.len();
        let children = item.children();
        self.flat.push(tag, key_index.unwrap_or(0), [children.len() as u32, 0]);
        if self.layout.positions {
            self.position(item, key_index.is_some());
        }
        for child in children {
            let key_index = if tag == Tag::Table { Some(self.key_index(child)) } else { None };
            self.value(child, key_index)?;
        }
        self.flat.close(record);
        Ok(())
    }

    #[inline(always)]
    fn key_index(&mut self, item: Item<'_>) -> u32 {
        let (index, is_new) = self.keys.index_of(item.key().as_bytes());
        if is_new {
            self.add_key(item);
        }
        index
    }

    /// Not inlined in WebAssembly: the larger the loop, the smaller a text that makes V8 optimise it.
    #[cfg_attr(target_family = "wasm", inline(never))]
    fn add_key(&mut self, item: Item<'_>) {
        match self.in_source(item.borrowed_key_range()) {
            Some(range) => self.flat.key_ranges.push(range),
            None => self.flat.add_side_key(item.key()),
        }
    }

    #[inline(always)]
    fn in_source(&self, bytes: Option<Range<usize>>) -> Option<[u32; 2]> {
        let (source, bytes) = (self.source.as_ref()?, bytes?);
        if source.is_ascii() {
            return Some([bytes.start as u32, bytes.end as u32]);
        }
        Some([source.convert(bytes.start), source.convert(bytes.end)])
    }

    #[cfg_attr(target_family = "wasm", inline(never))]
    fn position(&mut self, item: Item<'_>, has_key: bool) {
        let value = item.start();
        let key = if has_key { item.key_range().start } else { value };
        let convert = |offset| self.source.as_ref().map_or(0, |source| source.convert(offset));
        self.flat.words.extend([convert(value), convert(key)]);
    }

    #[cfg_attr(target_family = "wasm", inline(never))]
    fn datetime(&mut self, item: Item<'_>, datetime: Datetime, key: u32) -> Result<()> {
        if let Some(reason) = (self.layout.refuse_datetime)(datetime) {
            return Err(item.error(ErrorKind::OutOfRange, reason));
        }
        self.flat.push_datetime(key, datetime);
        Ok(())
    }
}

impl Flat {
    /// Writes one date or time alone.
    pub fn write_datetime(&mut self, datetime: Datetime) {
        self.start();
        self.push_datetime(0, datetime);
        self.finish();
    }

    fn push_datetime(&mut self, key: u32, datetime: Datetime) {
        let tag = match datetime.kind() {
            Kind::OffsetDateTime => Tag::OffsetDateTime,
            Kind::LocalDateTime => Tag::LocalDateTime,
            Kind::LocalDate => Tag::LocalDate,
            _ => Tag::LocalTime,
        };
        let join = |high: u16, middle: u8, low: u8| {
            u32::from(high) << 16 | u32::from(middle) << 8 | u32::from(low)
        };
        let date = datetime.date().map_or(0, |date| join(date.year, date.month, date.day));
        let (time, nanosecond) = datetime.time().map_or((0, 0), |time| {
            (join(time.hour.into(), time.minute, time.second), time.nanosecond)
        });
        let offset = match datetime.offset() {
            Some(Offset::Z) => OFFSET_Z,
            offset => offset.map_or(0, |offset| i32::from(offset.minutes()) as u32),
        };
        self.push(tag, key, [date, time]);
        self.words.extend([nanosecond, offset]);
    }
}
