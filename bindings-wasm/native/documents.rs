//! The documents that live in the module, and the calls on them. A handle is never 0.

use std::cell::RefCell;

use tomlrs::{Document, ErrorKind, Kind, RemoveOptions, Result};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::arguments::{to_count, to_path};
use crate::edits::{apply_update, parse};
use crate::exchange::{self, Exchange, attempt};

struct Resident {
    document: Document,
    max_depth: usize,
}

struct Residents {
    slots: Vec<Option<Resident>>,
    free_handles: Vec<usize>,
}

thread_local! {
    static RESIDENTS: RefCell<Residents> =
        const { RefCell::new(Residents { slots: Vec::new(), free_handles: Vec::new() }) };
}

fn with_resident<T>(handle: usize, work: impl FnOnce(&mut Resident) -> T) -> T {
    RESIDENTS.with_borrow_mut(|residents| {
        work(residents.slots[handle - 1].as_mut().expect("JavaScript forgets the handles it frees"))
    })
}

fn on_document(handle: usize, work: &dyn Fn(&mut Document, &mut Exchange) -> Result<()>) -> bool {
    with_resident(handle, |Resident { document, .. }| {
        exchange::with(|exchange| {
            let result = work(document, exchange);
            if let Err(error) = &result {
                let text = error.span().map_or("", |_| document.text());
                exchange.reply.flat().write_error(error, text.as_bytes());
            }
            result.is_ok()
        })
    })
}

/// Relaxes the options for parsing an edited text, which may have nulls or be empty.
#[wasm_bindgen]
pub fn accept_own_output() {
    exchange::with(|Exchange { options, .. }| {
        options.are_changed = true;
        options.decode.allow_empty_document = true;
        options.decode.allow_null |= options.encode.write_nulls;
    });
}

/// Parses the text, and returns the document's handle or 0.
#[wasm_bindgen]
pub fn document_parse(length: usize, numbers_as_float: bool) -> usize {
    let mut handle = 0;
    attempt(length, &mut |Exchange { text, options, .. }| {
        let document = parse(text.as_str(length)?, options, numbers_as_float)?;
        RESIDENTS.with_borrow_mut(|Residents { slots, free_handles }| {
            handle = free_handles.pop().unwrap_or_else(|| {
                slots.push(None);
                slots.len()
            });
            slots[handle - 1] = Some(Resident { document, max_depth: options.encode.max_depth });
        });
        Ok(())
    });
    handle
}

/// Drops a document.
#[wasm_bindgen]
pub fn document_free(handle: usize) {
    RESIDENTS.with_borrow_mut(|residents| {
        residents.slots[handle - 1] = None;
        residents.free_handles.push(handle);
    });
}

/// Makes the document's limit on depth apply to the value that is sent next.
#[wasm_bindgen]
pub fn document_limit_depth(handle: usize) {
    let max_depth = with_resident(handle, |resident| resident.max_depth);
    exchange::with(|Exchange { options, .. }| {
        options.are_changed |= options.encode.max_depth != max_depth;
        options.encode.max_depth = max_depth;
    });
}

/// Exports calls on a document, each with the parts of the exchange that it names.
macro_rules! document_calls {
    ($(
        $(#[$doc:meta])*
        fn $name:ident($($argument:ident: $type:ty)?) = |$document:ident $(, $part:ident)*| $body:expr;
    )*) => {$(
        $(#[$doc])*
        #[wasm_bindgen]
        pub fn $name(handle: usize $(, $argument: $type)?) -> bool {
            on_document(handle, &|$document, Exchange { $($part,)* .. }| {
                $body;
                Ok(())
            })
        }
    )*};
}

document_calls! {
    /// Replies with the text.
    fn document_text() = |document, reply| reply.text().push_str(&document.print());
    /// Replies with the syntax tree as text.
    fn document_dump() = |document, reply| *reply.text() = document.dump();
    /// Replies with the syntax nodes.
    fn document_walk() = |document, reply| reply.flat().write_walk(&document.walk(), document.text());
    /// Replies with the node at the path.
    fn document_node() = |document, path, reply| reply.flat().write_node(&document.node(&*path)?, document.text());
    /// Replies with the value at the path.
    fn document_get() = |document, path, reply| reply.item(document.get_in(&*path)?, None)?;
    /// Replies with the keys of the table at the path, which an object would not keep in order.
    fn document_keys() = |document, path, reply| {
        let keys: Vec<_> = document.get_in(&*path)?.children().map(|child| child.key()).collect();
        reply.flat().write_report(&keys.as_slice(), b"");
    };
    /// Replies with the value at the path as an excerpt, a text that has its comments and spelling.
    fn document_excerpt() = |document, path, reply| *reply.text() = document.excerpt_of(&*path)?;
    /// Replies whether there is a value at the path.
    fn document_has() = |document, path, reply| reply.flat().write_report(&is_found(document.get_in(&*path))?, b"");
    /// Replies with the comment above the path's entry, or null.
    fn document_comment_above() = |document, path, reply| reply.flat().write_report(&document.comment_above(&*path)?, b"");
    /// Replies with the comment after the path's entry, or null.
    fn document_trailing_comment() = |document, path, reply| reply.flat().write_report(&document.trailing_comment(&*path)?, b"");
    /// Sets the path to the value.
    fn document_set() = |document, path, values| match values.place.take() {
        Some(place) => document.set_in_at(&*path, values.take()?, &place)?,
        None => document.set_in(&*path, values.take()?)?,
    };
    /// Appends the value to the array at the path.
    fn document_append() = |document, path, values| document.append_in(&*path, values.take()?)?;
    /// Inserts the value at the path.
    fn document_insert() = |document, path, values| document.insert_in(&*path, values.take()?)?;
    /// Moves the path's entry to the argument, a path.
    fn document_move() = |document, path, argument, values| match &values.place {
        Some(place) => document.move_in_at(&*path, to_path(argument.parse()?.value())?, place)?,
        None => document.move_in(&*path, to_path(argument.parse()?.value())?)?,
    };
    /// Sorts the path's children: by the argument, their present indexes, or else in the core's order.
    fn document_sort() = |document, path, argument| match argument.parse()?.value() {
        order if order.kind() == Kind::Array => document.reorder_in(&*path, &order.children().filter_map(to_count).collect::<Vec<_>>())?,
        _ => document.sort_in(&*path)?,
    };
    /// Updates the table at the path to the value.
    fn document_update() = |document, path, values| apply_update(document, path, values)?;
    /// Removes the path's entry.
    fn document_remove(keep: bool) = |document, path| document.remove_in_with(&*path, &RemoveOptions::default().keep_comments(keep))?;
    /// Renames the path's entry to the argument, a string.
    fn document_rename() = |document, path, argument| document.rename_in(&*path, argument.parse()?.value().as_str().unwrap_or_default())?;
    /// Sets the comment above the path's entry to the argument, a string or null.
    fn document_set_comment_above() = |document, path, argument| document.set_comment_above(&*path, argument.parse()?.value().as_str())?;
    /// Sets the comment after the path's entry to the argument, a string or null.
    fn document_set_trailing_comment() = |document, path, argument| document.set_trailing_comment(&*path, argument.parse()?.value().as_str())?;
}

fn is_found<T>(result: Result<T>) -> Result<bool> {
    match result {
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::WrongType) => {
            Ok(false)
        }
        result => result.map(|_| true),
    }
}
