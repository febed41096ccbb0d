//! Whether a new table is written in braces, as dotted keys or under a header.

use super::Circle::{Cousins, File, Siblings, Twins};
use super::{Habits, Voters};
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{Data, Item, Value, encode};

/// A table that would be wider than this gets a header. Among many in braces it may be twice as wide.
const WIDEST_INLINE: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum TableForm {
    /// One `key = value`.
    Inline,
    Dotted,
    Section,
}

impl Habits<'_> {
    /// The shape of a new entry of a table. `allows_header` is false in braces and among dotted
    /// keys, and `precedes_keys` says that the entry is wanted ahead of keys, where no header can be.
    pub fn shape(
        &mut self,
        voters: &Voters,
        value: &Value,
        allows_header: bool,
        precedes_keys: bool,
    ) -> TableForm {
        let can_be_dotted = value.as_table().is_some_and(|table| !table.is_empty());
        let asked = value.style().filter(|style| style.has_form() || style.verbatim.is_some());
        let shape = match asked {
            Some(style) if style.dotted && !style.refuses_header() && can_be_dotted => {
                TableForm::Dotted
            }
            _ if !encode::is_section(value) => return TableForm::Inline,
            Some(_) => TableForm::Section,
            None if allows_header && has_inner_comments(value) => TableForm::Section,
            None => self.usual_shape(voters, value, allows_header, precedes_keys),
        };
        match shape {
            TableForm::Dotted if can_be_dotted => shape,
            TableForm::Section if allows_header => shape,
            _ => TableForm::Inline,
        }
    }

    /// The form that the file suggests. The steps go from the strongest evidence to the weakest.
    fn usual_shape(
        &mut self,
        voters: &Voters,
        value: &Value,
        allows_header: bool,
        precedes_keys: bool,
    ) -> TableForm {
        let (table, levels) = (value.as_table(), levels_of(value));
        let shape = |habits: &mut Self, voter: NodeId| {
            let item = habits.tree.item(voter);
            let is_keyed = habits.tag(habits.layout[voter].parent).is_table();
            if item.kind() != value.kind() || !is_keyed {
                return None;
            }
            match habits.tag(voter) {
                // Keys are dotted where there are few of them.
                Tag::DottedTable => (table?.len() <= item.len()).then_some(TableForm::Dotted),
                Tag::Array => (item.at(0)?.data() == Data::Table).then_some(TableForm::Inline),
                Tag::InlineTable => Some(TableForm::Inline),
                _ => Some(TableForm::Section),
            }
        };
        // Tables with the same keys are of one sort, wherever they stand.
        let with_its_keys = |habits: &mut Self, voter: NodeId, may_have_more: bool| {
            let (item, table) = (habits.tree.item(voter), table?);
            let has_its_keys = !table.is_empty()
                && (item.len() == table.len()
                    || may_have_more && habits.tag(voter) == Tag::InlineTable)
                && table.keys().take(8).all(|key| item.get(key).is_some());
            shape(habits, voter).filter(|_| has_its_keys)
        };
        let like_its_sort = self.winner(voters, &[Twins], &shape).or_else(|| {
            self.winner(voters, &[Siblings], &|habits, it| with_its_keys(habits, it, false))
        });
        if let Some(shape) = like_its_sort {
            return shape;
        }

        // Follow the siblings, unless the value is too wide or too deep for their form.
        let is_narrow = table.is_none() || !encode::is_wider(value, WIDEST_INLINE);
        if let Some(vote) = self.vote(voters, &[Siblings], &shape) {
            let is_overwhelming = vote.votes == vote.ballots.max(3);
            let depths = voters.siblings.iter().filter(|&&it| self.tag(it) <= Tag::DottedTable);
            let deepest = depths.map(|&it| levels_in(self.tree.item(it), 3)).max().unwrap_or(0);
            let is_short = table.is_none() || !encode::is_wider(value, 2 * WIDEST_INLINE);
            let suits = is_overwhelming && is_short || is_narrow && levels <= deepest.max(1);
            if suits || !self.are_all_dotted(voters) {
                return if suits { vote.winner } else { TableForm::Section };
            }
        }
        // Among dotted keys, a table with more keys than they have stays on their level too.
        let is_small = is_narrow && levels <= 1;
        if table.is_some() && self.are_all_dotted(voters) {
            return if is_small { TableForm::Inline } else { TableForm::Dotted };
        }
        // No sibling is a table. Only a small, flat table may still go in braces.
        if !allows_header || !is_small || table.is_some_and(|it| it.is_empty()) {
            return TableForm::Section;
        }
        // The root's keys are settings, and its tables are the parts of the file.
        if voters.is_of_root {
            return TableForm::Section;
        }
        // Follow a table elsewhere with the same keys, or else an inline one with more.
        for may_have_more in [false, true] {
            let of_its_sort = |habits: &mut Self, it| with_its_keys(habits, it, may_have_more);
            if let Some(shape) = self.winner(voters, &[Cousins, File], &of_its_sort) {
                return shape;
            }
        }
        let is_among_dotted = voters.siblings.iter().any(|&it| self.tag(it) == Tag::DottedTable);
        if precedes_keys
            || table.is_some() && (is_among_dotted || self.lists_like_things(voters, value))
        {
            return TableForm::Inline;
        }
        // Last, ask how similar tables write their sub-tables. One example is too few.
        let among_keys = |habits: &mut Self, voter: NodeId| {
            let parent = habits.layout[voter].parent;
            let is_among_keys = parent != ROOT && habits.tag(parent) == Tag::HeaderTable;
            shape(habits, voter).filter(|&shape| is_among_keys && shape != TableForm::Dotted)
        };
        match self.vote(voters, &[Cousins], &among_keys) {
            Some(vote) if vote.votes > 1 => vote.winner,
            _ => TableForm::Section,
        }
    }

    /// One dotted key in the root is too little to keep headers out of a file.
    fn are_all_dotted(&self, voters: &Voters) -> bool {
        voters.siblings.len() > usize::from(voters.is_of_root)
            && voters.siblings.iter().all(|&it| self.tag(it) == Tag::DottedTable)
    }

    /// Whether the siblings are strings of one sort, such as versions or colours. Their table is
    /// then a list with a line for each name, and no group of settings.
    fn lists_like_things(&self, voters: &Voters, value: &Value) -> bool {
        let items = || voters.siblings.iter().map(|&it| self.tree.item(it));
        let is_code = |text: &str| {
            text.starts_with(|first: char| first.is_ascii_digit() || "^~=<>*#".contains(first))
        };
        let shares_sort = value
            .as_table()
            .is_some_and(|table| table.values().any(|it| it.as_str().is_some_and(is_code)));
        let least = if shares_sort { 1 } else { 2 };
        items().count() >= least && items().all(|item| item.as_str().is_some_and(is_code))
    }
}

/// How many tables deep a value is, up to three.
fn levels_of(value: &Value) -> usize {
    fn levels(value: &Value, most: usize) -> usize {
        let deepest = |parts: &mut dyn Iterator<Item = &Value>| {
            parts.map(|part| levels(part, most - 1)).max().unwrap_or(0)
        };
        match value.plain() {
            _ if most == 0 => 0,
            Value::Table(table) => 1 + deepest(&mut table.values()),
            Value::Array(elements) => deepest(&mut elements.iter().take(4)),
            _ => 0,
        }
    }
    levels(value, 3)
}

fn levels_in(item: Item<'_>, most: usize) -> usize {
    let parts = item.children().take(8).filter(|_| most > 1);
    usize::from(item.data() == Data::Table)
        + parts.map(|part| levels_in(part, most - 1)).max().unwrap_or(0)
}

/// Whether the keys of a table, or of an array's tables, have comments, which need lines.
fn has_inner_comments(value: &Value) -> bool {
    let mut waiting = vec![value];
    while let Some(part) = waiting.pop() {
        let is_inner = !std::ptr::eq(part, value);
        if is_inner && part.style().is_some_and(|style| style.has_comment() || style.section) {
            return true;
        }
        waiting.extend(part.as_table().into_iter().flat_map(|table| table.values()));
        waiting.extend(part.as_array().into_iter().flatten().filter(|it| it.as_table().is_some()));
    }
    false
}
