//! Carrying the caller's changes over to what a type reads from the text now.
//!
//! That is the merge of plain data, in a scratch document that holds the reading. All three sides
//! have been through the type, so a value that it converts is no change.

use super::super::align::Arrays;
use super::super::compare::Equality;
use super::super::rows::Listed;
use super::super::tables::styled_as;
use super::super::{Base, Goal};
use super::Wanted;
use crate::{
    DecodeOptions, Document, EncodeOptions, Error, ErrorKind, Item, MAX_DEPTH_CEILING, Path,
    Result, Style, Table, Value,
};

/// The value need not be a table, so it stands under a key.
const KEY: &str = "value";

pub(super) fn rebase(
    original: &Document,
    at: &Path,
    [reading, base]: [&Value; 2],
    value: &Wanted,
    equality: Equality,
) -> Result<Wanted> {
    let place = |path: &Path| at.clone().join(path.segments().get(1..).unwrap_or_default());
    let merged = merged(original, [reading, base, &value.full], equality).map_err(|error| {
        if error.kind() == ErrorKind::Conflict {
            return Error::conflict(
                super::super::BOTH_CHANGED,
                error.paths().iter().map(place).collect(),
            );
        }
        let path = place(error.path());
        error.with_path(path)
    })?;
    let Ok(merged) = merged.get_in(KEY) else { return Ok(value.clone()) };
    let (full, lean) = dressed(merged, &value.full, value.lean.as_ref(), equality);
    Ok(Wanted { full, lean: value.lean.as_ref().map(|_| lean) })
}

/// Where `wanted` has only taken over what the type read, makes it take over a later reading. A default
/// that is new each time, such as a random one, then needs no key.
pub(super) fn follow(wanted: &mut Value, [reading, base, value]: [&Value; 3], equality: Equality) {
    let Some(table) = wanted.as_table_mut() else { return };
    for (key, wanted) in table.iter_mut() {
        let [Some(reading), Some(base), Some(value)] = [reading, base, value].map(|it| it.get(key))
        else {
            continue;
        };
        if wanted.as_table().is_some() {
            follow(wanted, [reading, base, value], equality);
        } else if equality.same(base, value) && !equality.same(value, wanted) {
            *wanted = reading.clone();
        }
    }
}

fn merged(original: &Document, sides: [&Value; 3], equality: Equality) -> Result<Document> {
    let [reading, base, value] = sides.map(|side| Value::from_iter([(KEY, side.clone())]));
    let writing = EncodeOptions::new()
        .skip_nulls(equality.skips_nulls)
        .write_nulls(true)
        .big_integers(true)
        .max_depth(MAX_DEPTH_CEILING)
        .on_conflict(original.options.on_conflict)
        .match_by(&original.options.match_by);
    let options =
        DecodeOptions::new().allow_null(true).big_integers(true).max_depth(MAX_DEPTH_CEILING);
    let mut scratch =
        Document::for_update(&crate::encode_with(&reading, &writing)?, &options, &writing)?;
    scratch.precision = equality.precision;
    let goal = Goal { at: &Path::new(), base: Base::Known(&base), value: &value, lean: None };
    scratch.merge(goal, &mut scratch.merge_rules())?;
    Ok(scratch)
}

/// The data of `merged` with the styles and the order of `value`: whole, and without the keys that
/// `lean` shows to be defaults.
fn dressed(
    merged: Item<'_>,
    value: &Value,
    lean: Option<&Value>,
    equality: Equality,
) -> (Value, Value) {
    if equality.same(merged, value) {
        return (value.clone(), lean.unwrap_or(value).clone());
    }
    let plain = |item: Item<'_>| (item.to_value(), item.to_value());
    let (full, lean) = match value.plain() {
        Value::Table(table) if merged.is_table() => {
            let (mut full, mut short) = (Table::new(), Table::new());
            for (key, value) in table {
                let Some(entry) = merged.get(key) else {
                    // A null may carry a description.
                    full.extend(equality.is_absent(value).then(|| (key, value.clone())));
                    continue;
                };
                let lean = lean.map(|lean| lean.get(key));
                let (whole, part) = dressed(entry, value, lean.flatten(), equality);
                full.insert(key, whole);
                if !(matches!(lean, Some(None)) && equality.same(entry, value)) {
                    short.insert(key, part);
                }
            }
            for entry in merged.children().filter(|entry| !table.contains_key(entry.key())) {
                full.insert(entry.key(), entry.to_value());
                short.insert(entry.key(), entry.to_value());
            }
            (full.into(), short.into())
        }
        Value::Array(elements) if merged.is_array() => {
            let (items, values): (Vec<_>, Vec<_>) =
                (merged.children().collect(), elements.iter().collect());
            let found =
                Arrays::new(&Listed(&values, equality), &Listed(&items, equality), None).align();
            let (full, short): (Vec<_>, Vec<_>) = (items.into_iter().zip(found))
                .map(|(item, found)| match found {
                    Some(it) => dressed(
                        item,
                        values[it.index],
                        lean.and_then(|all| all.at(it.index)),
                        equality,
                    ),
                    None => plain(item),
                })
                .unzip();
            (full.into(), short.into())
        }
        _ => {
            let (full, lean) = plain(merged);
            let comment = value.style().and_then(|style| style.comment.as_deref());
            return (styled_as(comment.map(|it| Style::new().comment(it)).as_ref(), full), lean);
        }
    };
    (styled_as(value.style(), full), lean)
}
