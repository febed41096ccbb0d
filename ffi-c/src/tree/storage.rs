//! The core's tree laid out for C, in one allocation: values whose children lie side by side, and
//! strings that end in NUL.
//!
//! Strings are not copied one by one. The whole text is copied once, and a NUL replaces the byte
//! that follows each key and string: a quote, a space, `=`, `.` or `]`.

use std::alloc::Layout;
use std::ops::Range;
use std::ptr::NonNull;
use std::slice;

use bumpalo::Bump;
use tomlrs::{Data, Error, ErrorKind, Item, Result};

use crate::value::{Content, InTree, KeyIndex, Value, WideTable};

pub struct Storage {
    root: Value,
    /// The text as it was, for positions and error reports.
    source: InTree<str>,
    /// The arena runs no destructors, so these stand apart. The values point to them.
    _wide_tables: Vec<OwnedWideTable>,
    _arena: Bump,
}

// SAFETY: the arena is the only part that threads cannot share, and it is never used again.
unsafe impl Sync for Storage {}

impl Storage {
    pub fn new(tree: &tomlrs::Tree) -> Result<Self> {
        let source = tree.source();
        let values_size = tree.node_count() * size_of::<Value>();
        // With room for a few unescaped strings; more of them get a second block.
        let size = values_size + 2 * source.len() + source.len() / 16 + 64;
        let arena = Bump::try_with_capacity(size)
            .map_err(|_| Error::new(ErrorKind::OutOfMemory, "there is no memory for the tree"))?;
        let text = NonNull::from(arena.alloc_slice_copy(source.as_bytes()));
        let mut filler = Filler { arena: &arena, text, wide_tables: Vec::new() };
        // SAFETY: an arena's blocks do not move, and it is dropped with this field.
        let source = unsafe { InTree::new(&*arena.alloc_str(source)) };
        let root = Value { key: None, content: filler.content(tree.root()) };
        Ok(Self { root, source, _wide_tables: filler.wide_tables, _arena: arena })
    }

    pub fn root(&self) -> &Value {
        &self.root
    }

    pub fn source(&self) -> &str {
        &self.source
    }
}

/// A box that may move while values point into it.
struct OwnedWideTable(NonNull<WideTable>);

// SAFETY: it owns its table as a box would.
unsafe impl Send for OwnedWideTable {}

impl Drop for OwnedWideTable {
    fn drop(&mut self) {
        // SAFETY: the pointer came from a box, and the values that borrow it are going too.
        drop(unsafe { Box::from_raw(self.0.as_ptr()) });
    }
}

/// All that it makes goes into the storage that owns the arena and the wide tables.
struct Filler<'a> {
    arena: &'a Bump,
    /// The copy of the source that gets the NULs.
    text: NonNull<[u8]>,
    wide_tables: Vec<OwnedWideTable>,
}

impl Filler<'_> {
    #[inline(always)]
    fn content(&mut self, item: Item) -> Content {
        if let Some(range) = item.borrowed_str_range() {
            return Content::String(self.terminate(range));
        }
        match item.data() {
            Data::Null => Content::Null,
            Data::Boolean(truth) => Content::Boolean(truth),
            Data::Integer(number) => Content::Integer(number),
            Data::Float(number) => Content::Float(number),
            Data::Datetime(datetime) => Content::Datetime(datetime),
            Data::String(digits) if !item.is_str() => Content::BigInteger(self.copy(digits)),
            Data::String(unescaped) => Content::String(self.copy(unescaped)),
            Data::Array => Content::Array(self.children::<false>(item)),
            Data::Table => match self.children::<true>(item) {
                entries if entries.len() <= KeyIndex::SCAN_LIMIT => Content::Table(entries),
                entries => Content::WideTable(self.index(entries)),
            },
        }
    }

    #[inline(never)]
    fn children<const KEYED: bool>(&mut self, parent: Item) -> InTree<[Value]> {
        let children = parent.children();
        let layout = Layout::array::<Value>(children.len()).expect("the core holds as many nodes");
        let first = self.arena.alloc_layout(layout).cast::<Value>();
        let mut count = 0;
        for child in children.take(layout.size() / size_of::<Value>()) {
            let key = KEYED.then(|| match child.borrowed_key_range() {
                Some(range) => self.terminate(range),
                None => self.copy(child.key()),
            });
            let value = Value { key, content: self.content(child) };
            // SAFETY: there is room for as many values as the loop takes.
            unsafe { first.add(count).write(value) };
            count += 1;
        }
        // SAFETY: the loop has written this many, and they stay in the arena.
        unsafe { InTree::new(slice::from_raw_parts(first.as_ptr(), count)) }
    }

    #[inline(always)]
    fn terminate(&mut self, range: Range<usize>) -> InTree<str> {
        assert!(range.start <= range.end && range.end < self.text.len());
        let text = self.text.cast::<u8>();
        // SAFETY: the range and the byte after it are within the copy. That byte is punctuation,
        // which belongs to no key or string, and the core gives ranges of whole characters.
        unsafe {
            text.add(range.end).write(0);
            let bytes = slice::from_raw_parts(text.add(range.start).as_ptr(), range.len());
            InTree::new(str::from_utf8_unchecked(bytes))
        }
    }

    #[inline(never)]
    fn copy(&mut self, text: &str) -> InTree<str> {
        let copy = &mut self.arena.alloc_slice_fill_copy(text.len() + 1, 0)[..text.len()];
        copy.copy_from_slice(text.as_bytes());
        // SAFETY: these are the bytes of a `str`, and they stay in the arena.
        unsafe { InTree::new(str::from_utf8_unchecked(copy)) }
    }

    #[inline(never)]
    fn index(&mut self, entries: InTree<[Value]>) -> InTree<WideTable> {
        let table = Box::new(WideTable { index: KeyIndex::of(&entries), entries });
        let table = NonNull::from(Box::leak(table));
        self.wide_tables.push(OwnedWideTable(table));
        // SAFETY: the storage keeps the table for as long as it keeps the values.
        unsafe { InTree::new(table.as_ref()) }
    }
}
