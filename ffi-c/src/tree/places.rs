//! Where decoded values stand in the text.
//!
//! Values keep no position, so that decoding does not pay for what few programs ask. The first
//! question decodes the text again, and pairs the core's items with the values.

use std::ptr;

use tomlrs::Item;
use tomlrs::host::Locator;

use crate::error::Span;
use crate::value::Value;

pub struct Place {
    address: usize,
    pub value: Span,
    pub key: Span,
}

/// The places of all values, in the order of their addresses.
pub struct Places(Vec<Place>);

impl Places {
    pub fn new(tree: &tomlrs::Tree, root: &Value) -> Self {
        let mut places = Vec::new();
        let mut ranges = Vec::new();
        for (value, item) in pairs(root, tree.root()) {
            ranges.push((item.range(), places.len(), false));
            if value.key().is_some() {
                ranges.push((item.key_range(), places.len(), true));
            }
            let address = ptr::from_ref(value).addr();
            places.push(Place { address, value: Span::default(), key: Span::default() });
        }
        // In the order of the text, lines and columns are counted in one pass.
        ranges.sort_unstable_by_key(|(range, ..)| range.start);
        let mut locator = Locator::new(tree.source());
        for (range, at, is_key) in ranges {
            let span = if is_key { &mut places[at].key } else { &mut places[at].value };
            *span = locator.span(tree.source(), range).into();
        }
        places.sort_unstable_by_key(|place| place.address);
        Self(places)
    }

    pub fn of(&self, value: &Value) -> Option<&Place> {
        let found =
            self.0.binary_search_by_key(&ptr::from_ref(value).addr(), |place| place.address);
        found.ok().map(|at| &self.0[at])
    }
}

/// Every value under `root`, with the item that it was made from.
pub fn pairs<'a>(root: &'a Value, item: Item<'a>) -> impl Iterator<Item = (&'a Value, Item<'a>)> {
    let mut waiting = vec![(root, item)];
    std::iter::from_fn(move || {
        let (value, item) = waiting.pop()?;
        waiting.extend(value.children().iter().zip(item.children()));
        Some((value, item))
    })
}
