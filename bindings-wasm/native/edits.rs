//! What edits share, and the edit that needs no kept document.

use tomlrs::host::Precision;
use tomlrs::{Document, Path, Place, Result, UpdateOptions};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::exchange::{Exchange, attempt};
use crate::options::Options;
use crate::values::Values;

/// Parses `text` for a host whose numbers do not tell `1.0` from `1`, unless all are floats.
pub fn parse(text: &str, options: &Options, numbers_as_float: bool) -> Result<Document> {
    let mut document = tomlrs::parse_document_with(text, &options.decode)?;
    document.set_encode_options(options.encode.clone());
    document
        .set_precision(Precision { whole_floats_as_integers: !numbers_as_float, second_digits: 9 });
    Ok(document)
}

/// Takes the current argument as the key beside which the entry goes.
#[wasm_bindgen]
pub fn argument_as_place(is_after: bool) -> bool {
    attempt(0, &mut |Exchange { argument, values, .. }| {
        let key = argument.parse()?.value().as_str().unwrap_or_default().to_owned();
        values.place = Some(if is_after { Place::After(key) } else { Place::Before(key) });
        Ok(())
    })
}

/// Takes the text, an excerpt of a document, as the current value.
#[wasm_bindgen]
pub fn excerpt_as_value(length: usize) -> bool {
    attempt(length, &mut |Exchange { text, values, .. }| {
        values.copy = Some(tomlrs::host::value_of_excerpt(text.as_str(length)?)?);
        Ok(())
    })
}

/// Makes the table at `at` hold the current value, or what differs between that and the base.
pub fn apply_update(document: &mut Document, at: &Path, values: &mut Values) -> Result<()> {
    let base = values.base.take();
    let mut options = UpdateOptions::default();
    options.base = base.as_ref();
    options.at = (!at.segments().is_empty()).then(|| at.clone());
    document.update_with(values.take()?, &options)
}

/// Replies with the text, updated at the path.
#[wasm_bindgen]
pub fn update(length: usize, numbers_as_float: bool) -> bool {
    attempt(length, &mut |Exchange { text, values, path, options, reply, .. }| {
        let mut document = parse(text.as_str(length)?, options, numbers_as_float)?;
        apply_update(&mut document, path, values)?;
        reply.text().push_str(&document.print());
        Ok(())
    })
}
