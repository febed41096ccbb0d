//! The documents that live in the module, and the calls on them. A handle is never 0.

use std::cell::RefCell;

use tomlrs::host::Precision;
use tomlrs::{Document, ErrorKind, RemoveOptions, Result};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::exchange::{self, Exchange, attempt};
use crate::options::Options;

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

/// Parses `text` for a host whose numbers do not tell `1.0` from `1`, unless all are floats.
fn parse(text: &str, options: &Options, numbers_as_float: bool) -> Result<Document> {
    let mut document = tomlrs::parse_document_with(text, &options.decode)?;
    document.set_encode_options(options.encode.clone());
    document
        .set_precision(Precision { whole_floats_as_integers: !numbers_as_float, second_digits: 9 });
    Ok(document)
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

/// Relaxes the options for parsing again what edits have left: perhaps nulls, perhaps nothing.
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

/// Replies with the text, changed so that it decodes to the current value.
#[wasm_bindgen]
pub fn update(length: usize, numbers_as_float: bool) -> bool {
    attempt(length, &mut |Exchange { text, value, options, reply, .. }| {
        let mut document = parse(text.as_str(length)?, options, numbers_as_float)?;
        document.update(value.to_value()?)?;
        reply.text().push_str(document.text());
        Ok(())
    })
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
    fn document_text() = |document, reply| reply.text().push_str(document.text());
    /// Replies with the syntax tree as text.
    fn document_dump() = |document, reply| *reply.text() = document.dump();
    /// Replies with the syntax nodes.
    fn document_walk() = |document, reply| reply.flat().write_walk(&document.walk(), document.text());
    /// Replies with the node at the path.
    fn document_node() = |document, path, reply| reply.flat().write_node(&document.node(&*path)?, document.text());
    /// Replies with the value at the path.
    fn document_get() = |document, path, reply| reply.item(document.get_in(&*path)?, None)?;
    /// Replies whether there is a value at the path.
    fn document_has() = |document, path, reply| reply.flat().write_report(&is_found(document.get_in(&*path))?, b"");
    /// Replies with the comment above the path's entry, or null.
    fn document_comment_above() = |document, path, reply| reply.flat().write_report(&document.comment_above(&*path)?, b"");
    /// Replies with the comment after the path's entry, or null.
    fn document_trailing_comment() = |document, path, reply| reply.flat().write_report(&document.trailing_comment(&*path)?, b"");
    /// Sets the path to the value.
    fn document_set() = |document, path, value| document.set_in(&*path, value.to_value()?)?;
    /// Appends the value to the array at the path.
    fn document_append() = |document, path, value| document.append_in(&*path, value.to_value()?)?;
    /// Inserts the value at the path.
    fn document_insert() = |document, path, value| document.insert_in(&*path, value.to_value()?)?;
    /// Makes the document decode to the value.
    fn document_update() = |document, value| document.update(value.to_value()?)?;
    /// Removes the path's entry.
    fn document_remove(keep: bool) = |document, path| document.remove_in_with(&*path, &RemoveOptions::default().keep_comments(keep))?;
    /// Renames the path's entry to the value, a string.
    fn document_rename() = |document, path, value| document.rename_in(&*path, value.to_value()?.as_str().unwrap_or_default())?;
    /// Sets the comment above the path's entry to the value, a string or null.
    fn document_set_comment_above() = |document, path, value| document.set_comment_above(&*path, value.to_value()?.as_str())?;
    /// Sets the comment after the path's entry to the value, a string or null.
    fn document_set_trailing_comment() = |document, path, value| document.set_trailing_comment(&*path, value.to_value()?.as_str())?;
}

fn is_found<T>(result: Result<T>) -> Result<bool> {
    match result {
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::WrongType) => {
            Ok(false)
        }
        result => result.map(|_| true),
    }
}
