//! One value and its key, in 24 bytes.

use std::ops::Range;

pub(crate) type NodeId = u32;

/// The root is the first node. It is nobody's child or sibling, so in those links it means none.
pub(crate) const ROOT: NodeId = 0;

/// The type of a value, and for a table or an array the syntax that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tag {
    Null,
    Boolean,
    Integer,
    Float,
    /// The payload is an index into the arena's date-times.
    Datetime,
    /// The payload is a range of the source.
    String,
    /// The payload is a range of the arena's unescaped text.
    EscapedString,
    /// The payload is the range of its decimal digits in the arena's unescaped text.
    BigInteger,
    Array,
    ArrayOfTables,
    InlineTable,
    /// Made by a key such as `a.b = 1`.
    DottedTable,
    /// Only named on the way to a deeper header.
    ImplicitTable,
    /// The root, or a table with a header of its own.
    HeaderTable,
}

impl Tag {
    #[inline]
    pub fn is_table(self) -> bool {
        self >= Self::InlineTable
    }

    #[inline]
    pub fn is_array(self) -> bool {
        matches!(self, Self::Array | Self::ArrayOfTables)
    }

    #[inline]
    pub fn is_container(self) -> bool {
        self >= Self::Array
    }
}

/// Where the text of a key is.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Key {
    /// An offset into the source, or for a spilled key an index into the arena's list of those.
    pub start: u32,
    pub len: u16,
    pub quoted: bool,
}

impl Key {
    /// The length of a key that has escapes or is too long for `len`.
    pub const SPILLED: u16 = u16::MAX;
}

/// The children of a container form a ring, in which the last leads to the first. So the container
/// needs one link to append and to iterate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    /// The bits of a scalar, the start and length of a string, or the last child and the count.
    pub payload: [u32; 2],
    /// Where the value, or the header of the table, starts in the source.
    pub start: u32,
    pub next: NodeId,
    key_start: u32,
    key_len: u16,
    pub tag: Tag,
    flags: u8,
}

const _: () = assert!(size_of::<Node>() == 24);

const QUOTED_KEY: u8 = 1;
const INDEXED: u8 = 2;

impl Node {
    #[inline(always)]
    pub fn new(key: Key, tag: Tag, start: usize) -> Self {
        Self {
            payload: [0; 2],
            start: start as u32,
            next: ROOT,
            key_start: key.start,
            key_len: key.len,
            tag,
            flags: u8::from(key.quoted),
        }
    }

    #[inline(always)]
    pub fn key(&self) -> Key {
        Key { start: self.key_start, len: self.key_len, quoted: self.flags & QUOTED_KEY != 0 }
    }

    pub fn set_key(&mut self, key: Key) {
        (self.key_start, self.key_len) = (key.start, key.len);
        self.flags = self.flags & !QUOTED_KEY | u8::from(key.quoted);
    }

    /// Passes each offset into the source through `moved`.
    #[inline(always)]
    pub fn move_places(&mut self, moved: impl Fn(u32) -> u32) {
        self.start = moved(self.start);
        if self.key_len != Key::SPILLED {
            self.key_start = moved(self.key_start);
        }
        if self.tag == Tag::String {
            self.payload[0] = moved(self.payload[0]);
        }
    }

    /// Whether the keys of this table are in the arena's hash index.
    #[inline(always)]
    pub fn is_indexed(&self) -> bool {
        self.flags & INDEXED != 0
    }

    pub fn mark_indexed(&mut self) {
        self.flags |= INDEXED;
    }

    #[inline(always)]
    pub fn last_child(&self) -> NodeId {
        self.payload[0]
    }

    #[inline(always)]
    pub fn child_count(&self) -> usize {
        if self.tag.is_container() { self.payload[1] as usize } else { 0 }
    }

    #[inline(always)]
    pub fn bits(&self) -> u64 {
        u64::from(self.payload[0]) | u64::from(self.payload[1]) << 32
    }

    #[inline(always)]
    pub fn string_range(&self) -> Range<usize> {
        let start = self.payload[0] as usize;
        start..start + self.payload[1] as usize
    }
}

#[inline(always)]
pub(crate) fn bits_payload(bits: u64) -> [u32; 2] {
    [bits as u32, (bits >> 32) as u32]
}
