//! The edits that choose where an entry stands.

use std::ffi::{c_int, c_void};

use tomlrs::{Place, Result, SortOptions};

use super::{Document, exclusive, shared};
use crate::boundary::{ErrorOut, Text, invalid};
use crate::status::Status;
use crate::value::{Taken, Value};

/// On which side of another key an entry goes.
#[allow(non_camel_case_types)]
#[repr(C)]
enum Side {
    /// Directly ahead of it.
    TOMLRS_BEFORE = 1,
    /// Directly after it.
    TOMLRS_AFTER = 2,
}

/// Gives a number above 0 if `a` belongs after `b`, and else 0 or less. The values are borrowed for
/// the call, and tomlrs_key gives their keys. It must return, and must not use the document.
pub type Compare = Option<extern "C" fn(a: &Value, b: &Value, context: *mut c_void) -> c_int>;

fn place(side: u32, key: Text) -> Result<Place> {
    let key = key.required("key")?.into();
    match side {
        known if known == Side::TOMLRS_BEFORE as u32 => Ok(Place::Before(key)),
        known if known == Side::TOMLRS_AFTER as u32 => Ok(Place::After(key)),
        _ => Err(invalid("`side` must be TOMLRS_BEFORE or TOMLRS_AFTER")),
    }
}

/// As tomlrs_document_set_in, with the entry beside `key` of the same table. `side` is a tomlrs_side.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_set_in_at(
    document: Option<&mut Document>,
    path: Text,
    taken: Taken,
    side: u32,
    key: Text,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        let value = taken.take()?.to_core()?;
        exclusive(document)?.set_in_at(path.required("path")?, value, &place(side, key)?)
    })
}

/// Gives an entry another path, with its comments and its spelling. For an element, `new_path` ends
/// in the index that it will have.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_move_in(
    document: Option<&mut Document>,
    path: Text,
    new_path: Text,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        exclusive(document)?.move_in(path.required("path")?, new_path.required("new_path")?)
    })
}

/// As tomlrs_document_move_in, to a place beside `key` of the new table. `side` is a tomlrs_side.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_move_in_at(
    document: Option<&mut Document>,
    path: Text,
    new_path: Text,
    side: u32,
    key: Text,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        let (path, new_path) = (path.required("path")?, new_path.required("new_path")?);
        exclusive(document)?.move_in_at(path, new_path, &place(side, key)?)
    })
}

/// Sets at `path` what `source` has at `source_path`, with its comments and its spelling. `source`
/// may be `document` itself.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_document_copy_in(
    document: *mut Document,
    path: Text,
    source: *const Document,
    source_path: Text,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        // SAFETY: it is NULL or valid, and this borrow ends before the next begins.
        let copy =
            shared(unsafe { source.as_ref() })?.copy_of(source_path.required("source_path")?)?;
        // SAFETY: it is NULL or valid.
        exclusive(unsafe { document.as_mut() })?.set_in(path.required("path")?, copy)
    })
}

/// Sorts the keys of a table or the elements of an array, with their comments. Equal ones keep their
/// order. `compare` gets `context`; if it is NULL, keys go by their names and elements by their values.
/// A key stays under its heading and in its region.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_sort_in(
    document: Option<&mut Document>,
    path: Text,
    compare: Compare,
    context: *mut c_void,
    error: ErrorOut,
) -> Status {
    tomlrs_document_sort_in_with(document, path, 0, compare, context, error)
}

/// A flag of tomlrs_document_sort_in_with: no entry leaves its heading or its region.
pub const TOMLRS_WITHIN_GROUPS: u32 = 1;

/// A flag of tomlrs_document_sort_in_with: entries may leave their headings.
pub const TOMLRS_ACROSS_GROUPS: u32 = 2;

/// As tomlrs_document_sort_in. `flags` is TOMLRS_WITHIN_GROUPS, TOMLRS_ACROSS_GROUPS, or 0 for the
/// first in a table and the second in an array.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_sort_in_with(
    document: Option<&mut Document>,
    path: Text,
    flags: u32,
    compare: Compare,
    context: *mut c_void,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        let (document, path) = (exclusive(document)?, path.required("path")?);
        let options = match flags {
            0 => SortOptions::default(),
            TOMLRS_WITHIN_GROUPS => SortOptions::default().within_groups(true),
            TOMLRS_ACROSS_GROUPS => SortOptions::default().within_groups(false),
            _ => {
                return Err(invalid(
                    "`flags` must be 0, TOMLRS_WITHIN_GROUPS or TOMLRS_ACROSS_GROUPS",
                ));
            }
        };
        let Some(compare) = compare else { return document.sort_in_with(path, &options) };
        let parent = Value::from_item(document.get_in(path)?);
        let children = parent.children();
        let is_after = |a: usize, b: usize| compare(&children[a], &children[b], context) > 0;
        document.sort_in_order(path, &sorted(0..children.len(), &is_after), &options)
    })
}

/// A merge sort. The standard one may panic if a comparison from C is no total order.
fn sorted(indexes: std::ops::Range<usize>, is_after: &impl Fn(usize, usize) -> bool) -> Vec<usize> {
    if indexes.len() < 2 {
        return indexes.collect();
    }
    let middle = indexes.start.midpoint(indexes.end);
    let mut right = sorted(middle..indexes.end, is_after).into_iter().peekable();
    let mut merged = Vec::with_capacity(indexes.len());
    for left in sorted(indexes.start..middle, is_after) {
        merged.extend(std::iter::from_fn(|| right.next_if(|&next| is_after(left, next))));
        merged.push(left);
    }
    merged.extend(right);
    merged
}
