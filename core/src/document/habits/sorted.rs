//! The place of a new element in an array that is sorted, wholly or group by group.

use std::cmp::Ordering;

use super::Spot;
use super::order::likeness;
use crate::document::layout::Page;
use crate::document::merge::milliseconds;
use crate::encode::Source;
use crate::float::nearest;
use crate::tree::node::NodeId;
use crate::{Data, Kind, Value};

/// What an element is sorted by.
#[derive(Clone, Copy)]
enum Name<'a> {
    Text(&'a str),
    Number(f64),
}

impl<'a> Name<'a> {
    fn of(value: impl Source<'a>) -> Option<Self> {
        Some(match value.data() {
            Data::String(digits) if value.is_big_integer() => Self::Number(nearest(digits)?),
            Data::String(text) => Self::Text(text),
            Data::Integer(integer) => Self::Number(integer as f64),
            Data::Float(float) => Self::Number(float),
            Data::Datetime(datetime) => Self::Number(milliseconds(datetime) as f64),
            _ => return None,
        })
    }
}

/// The ways in which people sort texts, the most usual first.
const ORDERS: [fn(&str, &str) -> Ordering; 3] = [
    |first, second| {
        folded(first_word(first)).cmp(folded(first_word(second))).then(first.cmp(second))
    },
    |first, second| folded(first).cmp(folded(second)),
    |first, second| first.cmp(second),
];

fn folded(text: &str) -> impl Iterator<Item = u8> {
    text.bytes().map(|it| it.to_ascii_lowercase())
}

/// The name in a text such as `gear>=2`, which sorts ahead of `gear-box`.
fn first_word(text: &str) -> &str {
    text.split([' ', '<', '>', '=', '~', '!', '[', ';']).next().unwrap_or(text)
}

/// `None` if the element goes last. The array must be opened. Elements in regions do not count, and
/// tables are sorted by the key that the first one starts with.
pub(crate) fn sorted_spot(page: Page<'_, '_>, array: NodeId, value: &Value) -> Option<Spot> {
    let first = page.tree.item(array).at(0)?;
    let key = first.children().next().filter(|_| first.kind() == Kind::Table).map(|it| it.key());
    let new = Name::of(key.map_or(Some(value), |key| value.get(key))?)?;
    let (mut elements, mut starts) = (Vec::new(), Vec::new());
    for element in page.tree.item(array).children() {
        let token = page[element.id()].token;
        let scope = page.scope_at(token);
        if scope.region_around(token).is_none() {
            let is_set_off = page.tokens.is_entry(token) && scope.follows_blank(token);
            if elements.is_empty() || is_set_off || scope.title_above(token).is_some() {
                starts.push(elements.len());
            }
            let name = key.map_or(Some(element), |key| element.get(key))?;
            elements.push((element.id(), Name::of(name)?));
        }
    }
    // One table shows no order, and theirs often has a meaning.
    if elements.len() <= usize::from(key.is_some()) {
        return None;
    }
    spot_among(&elements, new).or_else(|| {
        let likeness = |at: &usize| match (elements[*at].1, new) {
            (Name::Text(old), Name::Text(new)) => likeness(old, new),
            _ => 0,
        };
        let most_like = (0..elements.len()).max_by_key(likeness)?;
        let group = starts.partition_point(|&start| start <= most_like);
        spot_among(
            &elements[starts[group - 1]..starts.get(group).copied().unwrap_or(elements.len())],
            new,
        )
    })
}

fn spot_among(elements: &[(NodeId, Name<'_>)], new: Name<'_>) -> Option<Spot> {
    ORDERS.iter().find_map(|order| {
        let compare = |first, second| match (first, second) {
            (Name::Text(first), Name::Text(second)) => Some(order(first, second)),
            (Name::Number(first), Name::Number(second)) => first.partial_cmp(&second),
            _ => None,
        };
        let is_in_order = |first, second| compare(first, second).is_some_and(Ordering::is_le);
        compare(elements[0].1, new)
            .filter(|_| elements.is_sorted_by(|a, b| is_in_order(a.1, b.1)))?;
        Some(match elements.partition_point(|it| is_in_order(it.1, new)) {
            0 => Spot::Before(elements[0].0),
            at => Spot::After(elements[at - 1].0),
        })
    })
}
