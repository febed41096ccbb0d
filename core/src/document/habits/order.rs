//! Where among its siblings a new entry goes.

use super::{Habits, Voters};
use crate::document::layout::is_section;
use crate::document::layout::tokens::TokenId;
use crate::tree::node::NodeId;

/// Of a wider table, only this many keys around the likely place are looked at.
const WINDOW: usize = 256;

/// Keys are alike if they start with this many of the same letters.
const SHORTEST_SHARED_START: usize = 3;

/// A place in a table or an array.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Spot {
    Last,
    After(NodeId),
    /// Below any heading above this child, and above its own comments.
    Before(NodeId),
    /// Below a comment line, which is somewhere after the child, or else ahead of all.
    Below(TokenId, Option<NodeId>),
}

impl Spot {
    /// The child that it is next to.
    pub fn neighbour(self) -> Option<NodeId> {
        match self {
            Self::Last => None,
            Self::After(node) | Self::Before(node) => Some(node),
            Self::Below(_, node) => node,
        }
    }
}

impl<'d> Habits<'d> {
    /// The key of an entry, or the text of an element.
    fn name(&self, node: NodeId) -> &'d str {
        let item = self.tree.item(node);
        match self.tag(self.layout[node].parent).is_table() {
            true => item.key(),
            false => item.as_str().unwrap_or_default(),
        }
    }

    /// The spot after `previous`, or else the first. Between two groups, a new entry with this name
    /// ends the first, unless it looks more like the start of the second.
    pub fn spot_after(&mut self, parent: NodeId, previous: Option<NodeId>, name: &str) -> Spot {
        let Some(previous) = previous else {
            return self.tree.arena.children(parent).next().map_or(Spot::Last, Spot::Before);
        };
        let Some(next) = self.page().sibling_after(previous) else { return Spot::Last };
        self.expose(next);
        let starts_next = match [previous, next].map(|it| is_section(self.tag(it))) {
            [true, true] => {
                // What lies between them, or a later part of the first, stays with the first.
                let last = self.layout[previous].end;
                let following = self.layout.tokens.code_after(self.layout.last_token(last));
                following != self.page().first_mention(next) || !self.is_followed
            }
            [false, false] if self.is_followed && self.opens_group(next) => {
                let [before, after] = [previous, next].map(|it| self.name(it));
                let beyond =
                    [self.page().sibling_before(previous), self.page().sibling_after(next)];
                let [earlier, later] = beyond.map(|it| it.map(|it| self.name(it)));
                let are_sorted = earlier.is_none_or(|earlier| is_ahead(earlier, before))
                    && later.is_some_and(|later| is_ahead(after, later));
                match likeness(name, after).cmp(&likeness(name, before)) {
                    std::cmp::Ordering::Equal => {
                        are_sorted && is_ahead(name, before) && is_ahead(name, after)
                    }
                    order => order.is_gt(),
                }
            }
            _ => false,
        };
        if starts_next { Spot::Before(next) } else { Spot::After(previous) }
    }

    /// Whether a blank line or a heading precedes a key or an element.
    fn opens_group(&self, node: NodeId) -> bool {
        let (page, first) = (self.page(), self.page().first_token(node));
        page.tokens.is_entry(first)
            && (page.follows_blank(first) || page.own_start(first) != page.prose_start(first))
    }

    /// Where a person would put a new key, or a new section, if the file gives a sign.
    pub fn fitted_spot(&mut self, table: NodeId, key: &str, as_section: bool) -> Option<Spot> {
        self.open(table);
        if let Some(spot) = self.below_twin(table, key, as_section) {
            return Some(spot);
        }
        let window = self.window(table, key, as_section);
        let keys: Vec<_> =
            window.into_iter().filter(|&it| is_section(self.tag(it)) == as_section).collect();
        let names: Vec<_> = keys.iter().map(|&it| self.name(it)).collect();
        let starts: Vec<_> =
            (0..keys.len()).filter(|&at| at == 0 || self.opens_group(keys[at])).collect();
        let most_like = (0..keys.len()).max_by_key(|&at| likeness(key, names[at]))?;
        let is_like = likeness(key, names[most_like]) > 0;

        let group = starts.partition_point(|&start| start <= most_like) - 1;
        let group = starts[group]..starts.get(group + 1).copied().unwrap_or(keys.len());
        let in_group = |at: usize| match at {
            0 => Spot::Before(keys[group.start]),
            _ => Spot::After(keys[group.start + at - 1]),
        };
        if let Some(at) = sorted_place(&names, key, starts.len() > 1) {
            let previous = at.checked_sub(1).map(|at| keys[at]);
            return Some(match previous {
                Some(_) if !as_section => self.spot_after(table, previous, key),
                Some(previous) => Spot::After(previous),
                None => Spot::Before(keys[0]),
            });
        }
        if let Some(at) = sorted_place(&names[group.clone()], key, false) {
            return Some(in_group(at));
        }
        let voters = self.voters(table, None, Some(key));
        self.spot_as_in_twins(table, &voters, as_section).or(is_like.then(|| {
            // `a.b` follows `a`, and `a` leads its family.
            let leads = |&at: &usize| names[at].starts_with(key);
            match (0..keys.len()).find(leads) {
                Some(first) => Spot::Before(keys[first]),
                None => Spot::After(keys[most_like]),
            }
        }))
    }

    /// After the key that precedes the new one in a table like this one.
    fn spot_as_in_twins(&self, table: NodeId, voters: &Voters, as_section: bool) -> Option<Spot> {
        let previous = |&node: &NodeId| self.page().sibling_before(node);
        let earlier = std::iter::successors(previous(voters.twins.first()?), previous).take(8);
        let mut own = earlier.filter_map(|it| self.tree.item(table).get(self.name(it)));
        own.find(|it| is_section(self.tag(it.id())) == as_section).map(|it| Spot::After(it.id()))
    }

    /// The children of a table; of a wide one, those around where a binary search for `key` ends.
    pub(super) fn window(&mut self, table: NodeId, key: &str, as_section: bool) -> Vec<NodeId> {
        let tree = self.tree;
        if tree.arena[table].child_count() <= WINDOW {
            return tree.arena.children(table).collect();
        }
        let children = self.layout.listed_keys(tree, table);
        let is_earlier = |&child: &NodeId| match is_section(tree.arena[child].tag) {
            its_kind if its_kind == as_section => is_ahead(tree.item(child).key(), key),
            its_kind => !its_kind,
        };
        let middle = children.partition_point(is_earlier);
        let start = middle.saturating_sub(WINDOW / 2).min(children.len() - WINDOW);
        children[start..start + WINDOW].to_vec()
    }
}

/// Compares as people sort: letter case aside.
fn is_ahead(first: &str, second: &str) -> bool {
    first
        .bytes()
        .map(|it| it.to_ascii_lowercase())
        .lt(second.bytes().map(|it| it.to_ascii_lowercase()))
}

/// The length of the shared start, if that is long enough to mean something.
pub(super) fn likeness(first: &str, second: &str) -> usize {
    let shared = first.bytes().zip(second.bytes()).take_while(|(a, b)| a == b).count();
    let is_break = |byte: &u8| !byte.is_ascii_alphanumeric();
    let ends_word = |name: &str| name.as_bytes().get(shared).is_none_or(is_break);
    // Whole words count, so that a chance match of a few more letters does not.
    let words = match ends_word(first) && ends_word(second) {
        true => shared,
        false => first.as_bytes()[..shared].iter().rposition(is_break).unwrap_or(0),
    };
    if words > 1 { 2 * words + 1 } else { usize::from(shared > SHORTEST_SHARED_START) }
}

/// The index that `key` would have among `names`, if they are mostly sorted.
fn sorted_place(names: &[&str], key: &str, is_strict: bool) -> Option<usize> {
    let orders: [fn(&str, &str) -> bool; 2] = [|first, second| first < second, is_ahead];
    let rises = |order: &fn(&str, &str) -> bool| {
        names.windows(2).filter(|pair| order(pair[0], pair[1])).count()
    };
    let order = orders.into_iter().max_by_key(rises)?;
    let (pairs, falls) = (names.len().checked_sub(1)?, names.len() - 1 - rises(&order));
    // Two keys are in order by chance as often as not.
    if pairs < 2 || falls * if is_strict { 8 } else { 4 } > pairs {
        return None;
    }
    // The place with the fewest names on its wrong side.
    let (mut wrong, mut best) = (0, (0, 0));
    for (at, name) in names.iter().enumerate() {
        wrong += if order(name, key) { -1 } else { 1 };
        if wrong <= best.0 {
            best = (wrong, at + 1);
        }
    }
    Some(best.1)
}
