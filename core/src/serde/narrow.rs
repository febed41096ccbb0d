//! The smallest part of a value that holds all its changes.
//!
//! Most saves change one setting. Merging only that part spares making a `Value` of all the rest, twice,
//! which would take longer than everything else in a typed save.

use crate::builder::Builder;
use crate::encode::{Shape, Source};
use crate::{Item, Path, Result, Segment, Value};

pub(super) struct Part {
    /// Below the whole value. The text has it too.
    pub path: Path,
    pub base: Value,
    pub value: Value,
}

/// `None` if the part is the whole.
pub(super) fn changed_part(
    base: &Builder,
    value: &Builder,
    mut text: Item<'_>,
) -> Result<Option<Part>> {
    let mut steps = Vec::new();
    let (mut base, mut value) = (base.root()?, value.root()?);
    while matches!(value.shape(), Shape::Table | Shape::Array)
        && (base.shape(), text.shape()) == (value.shape(), value.shape())
        && base.elements().count() == value.elements().count()
    {
        let pairs = base.entries().zip(value.entries()).enumerate();
        let mut changed = pairs.filter(|(_, (old, new))| old.0 != new.0 || !same(old.1, new.1));
        let (Some((index, (old, new))), None) = (changed.next(), changed.next()) else { break };
        let (segment, child) = match value.shape() {
            Shape::Table => (Segment::from(new.0), text.get(new.0)),
            _ => (Segment::Index(index), text.at(index)),
        };
        let Some(child) = child.filter(|_| old.0 == new.0) else { break };
        (base, value, text) = (old.1, new.1, child);
        steps.push((segment, base, value));
    }
    // Only an element in which just one value has changed is sure to be the same element.
    let is_scalar = (base.shape(), value.shape()) == (Shape::Scalar, Shape::Scalar);
    let first_element = steps.iter().position(|step| matches!(step.0, Segment::Index(_)));
    steps.truncate(first_element.filter(|_| !is_scalar).unwrap_or(steps.len()));
    // An element's comment may name it, which the merge of its array looks for.
    while steps.pop_if(|step| matches!(step.0, Segment::Index(_))).is_some() {}
    let Some(&(_, base, value)) = steps.last() else { return Ok(None) };
    let path = steps.into_iter().map(|step| step.0).collect();
    Ok(Some(Part { path, base: base.to_value(), value: value.to_value() }))
}

fn same<'a, S: Source<'a>>(old: S, new: S) -> bool {
    if old.shape() != Shape::Table && old.shape() != Shape::Array {
        return old.data() == new.data();
    }
    let mut entries = new.entries();
    old.shape() == new.shape()
        && old
            .entries()
            .all(|old| entries.next().is_some_and(|new| old.0 == new.0 && same(old.1, new.1)))
        && entries.next().is_none()
}
