//! A copied table as the value of a merge, such as the template of `add_missing_keys`.
//!
//! A copy has the text of the whole table, but a merge adds single entries. So each entry that the
//! document lacks becomes a copy of its own, with its comments and spelling.

use crate::document::excerpt::STAND_IN;
use crate::value::Origin;
use crate::{Document, Item, Path, Result, Value};

/// `None` unless `value` is a copy of a table. `old` is the table that it is merged into.
pub(in crate::document) fn with_copied_entries(
    old: Item<'_>,
    value: &Value,
) -> Result<Option<Value>> {
    let origin = value.style().and_then(|style| style.origin.as_deref());
    let (Some(Origin::Excerpt(text)), Some(_)) = (origin, value.as_table()) else {
        return Ok(None);
    };
    let template =
        crate::parse_document_with(text, &crate::document::copies::options_for_excerpts())?;
    copied(old, &template, &Path::new().key(STAND_IN)).map(Some)
}

fn copied(old: Item<'_>, template: &Document, path: &Path) -> Result<Value> {
    let entry = |new: Item<'_>| {
        let path = path.clone().key(new.key());
        let value = match old.get(new.key()) {
            Some(old) if old.is_table() && new.is_table() => copied(old, template, &path)?,
            Some(_) => new.to_value(),
            None => template.copy_of(path)?,
        };
        Ok((new.key().to_owned(), value))
    };
    template.get_in(path)?.children().map(entry).collect()
}
