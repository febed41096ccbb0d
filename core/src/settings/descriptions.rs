//! The descriptions of a JSON Schema, as comments on a value.

use super::schema::Schemas;
use crate::{MAX_DEPTH_CEILING, Style, Table, Value};

/// Gives each entry of `value` its description as a comment, unless it has one. An optional key
/// that is described and absent is added as a null, which a save writes commented out.
pub fn describe(value: &mut Value, json_schema: &Value) {
    // The save refuses such a value.
    if !value.is_deeper_than(MAX_DEPTH_CEILING) {
        describe_children(value, &Schemas::of_root(json_schema, &*value));
    }
}

fn describe_children(value: &mut Value, schemas: &Schemas<'_>) {
    match value.plain_mut() {
        _ if schemas.is_empty() => {}
        Value::Array(elements) => {
            for (index, element) in elements.iter_mut().enumerate() {
                describe_children(element, &schemas.of_element(index, &*element));
            }
        }
        Value::Table(table) => {
            add_optional_keys(table, schemas);
            let known = schemas.keys();
            for (key, entry) in table.iter_mut() {
                let own = schemas.of_entry(key, &*entry);
                describe_children(entry, &own);
                // What is said of a map's values would be repeated above each of them.
                if let Some(description) = own.description().filter(|_| known.contains(&key)) {
                    set_comment(entry, description);
                }
            }
        }
        _ => {}
    }
}

#[inline(never)] // A style is large, and stays out of the recursion.
fn set_comment(entry: &mut Value, description: &str) {
    if entry.style().is_none_or(|style| style.comment.is_none()) {
        *entry = std::mem::take(entry).styled(Style::new().comment(description));
    }
}

/// Puts each before the key that follows it in the schema.
#[inline(never)]
fn add_optional_keys(table: &mut Table, schemas: &Schemas<'_>) {
    let keys = schemas.keys();
    for (index, key) in keys.iter().enumerate() {
        let is_described = || schemas.of_entry(key, &Value::Null).description().is_some();
        if !table.contains_key(key) && !schemas.requires(key) && is_described() {
            let next = keys[index..].iter().find(|next| table.contains_key(next));
            let mut entries: Vec<_> = std::mem::take(table).into_iter().collect();
            let place = next.and_then(|next| entries.iter().position(|entry| entry.0 == *next));
            entries.insert(place.unwrap_or(entries.len()), ((*key).to_owned(), Value::Null));
            table.extend(entries);
        }
    }
}
