//! A typed save, between whose steps JavaScript runs the user's schema.
//!
//! That code may start another save, or cost the module its memory. So only the latest save is kept,
//! and JavaScript starts its own again if that is gone.

use std::cell::RefCell;

use tomlrs::host::{Progress, TypedSave};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::arguments::to_path;
use crate::edits::parse;
use crate::exchange::{self, Exchange, attempt};

thread_local! {
    static LATEST: RefCell<Option<(f64, TypedSave)>> = const { RefCell::new(None) };
}

fn with_save<T>(work: impl FnOnce(&mut TypedSave) -> T) -> T {
    LATEST
        .with_borrow_mut(|latest| work(&mut latest.as_mut().expect("JavaScript has started one").1))
}

/// Starts to save the current value into the text, at the path.
#[wasm_bindgen]
pub fn save_start(id: f64, length: usize, numbers_as_float: bool) -> bool {
    attempt(length, &mut |Exchange { text, values, path, options, .. }| {
        let document = parse(text.as_str(length)?, options, numbers_as_float)?;
        let at = (!path.segments().is_empty()).then(|| path.clone());
        let mut save = TypedSave::new(document, values.take()?, at);
        save.set_writes_nulls(options.encode.write_nulls);
        LATEST.set(Some((id, save)));
        Ok(())
    })
}

/// Whether the save `id` is the one that is kept.
#[wasm_bindgen]
pub fn save_is_kept(id: f64) -> bool {
    LATEST.with_borrow(|latest| latest.as_ref().is_some_and(|(kept, _)| *kept == id))
}

/// Tells the save what the schema read: the current value, or else a problem at the argument, a
/// path. Replies with "read", "exact", "closest" or "unfit".
#[wasm_bindgen]
pub fn save_advance(is_read: bool) -> bool {
    attempt(0, &mut |Exchange { values, argument, reply, .. }| {
        let reading =
            if is_read { Ok(values.take()?) } else { Err(to_path(argument.parse()?.value())?) };
        let progress = with_save(|save| save.advance(reading));
        reply.text().push_str(match progress? {
            Progress::Read => "read",
            Progress::Done if with_save(|save| save.is_exact()) => "exact",
            Progress::Done => "closest",
            Progress::Unfit => "unfit",
        });
        Ok(())
    })
}

/// Replies with the text that the save proposes.
#[wasm_bindgen]
pub fn save_text() {
    exchange::with(|Exchange { reply, .. }| with_save(|save| reply.text().push_str(save.text())));
}

/// Drops the save that is kept.
#[wasm_bindgen]
pub fn save_end() {
    LATEST.set(None);
}
