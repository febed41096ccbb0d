//! Which key of the text a type has read under another name.
//!
//! If the text has `litres = 2` and the type gives back `liters = 2`, a change of `liters` belongs in
//! the line of `litres`. No type says so, and `litres` may as well be a key that it does not know
//! beside a default. So a typed save first changes only `litres` in a scratch copy, and sees whether
//! the type reads another `liters`.

use std::collections::HashMap;

use super::compare::{Equality, keyed};
use crate::encode::Source;
use crate::hash::Seeded;
use crate::{Data, Document, Item, Path, Table, Value};

/// How many unknown keys of a table are compared with a value.
const COMPARED_KEYS: usize = 64;

/// Which unknown keys may be taken for an alias.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Guessing {
    #[default]
    None,
    /// One with the base's value, or whose name differs only in case, separators or leading zeros.
    Likely,
    /// Also any other with a value of the same shape, since a type may normalise that too.
    Any,
}

/// A change to a scratch copy that shows whether the entry at `path` is an alias of `key`.
pub(super) struct Probe {
    /// The same for all rows of an array.
    pub guess: u64,
    pub path: Path,
    pub key: String,
    /// `None` removes the entry.
    pub value: Option<Value>,
    /// The value is one that the type takes for `key`, so a fault in it shows that this is another field.
    pub is_valid: bool,
}

#[derive(Default)]
pub(super) struct Aliases {
    pub guessing: Guessing,
    pub verdicts: HashMap<u64, bool, Seeded>,
    /// The first guess without a verdict. A merge that meets one changes nothing.
    pub probe: Option<Probe>,
    /// `Guessing::Any` would have had a guess.
    pub has_unlikely_guess: bool,
}

/// The keys of one table of the text that neither the base nor the value has.
pub(super) struct UnknownKeys<'d, 'v> {
    document: &'d Document,
    table: Item<'d>,
    base: Option<&'v Table>,
    new: &'v Table,
    /// Made when it is first needed.
    index: Option<Box<Index<'d>>>,
}

#[derive(Default)]
struct Index<'d> {
    /// In the order of the text; `None` once one has been taken for an alias.
    entries: Vec<Option<Item<'d>>>,
    by_name: HashMap<String, usize, Seeded>,
    /// A hash of the keys that lead to the table.
    place: u64,
}

impl<'d, 'v> UnknownKeys<'d, 'v> {
    pub fn new(
        document: &'d Document,
        table: Item<'d>,
        base: Option<&'v Table>,
        new: &'v Table,
    ) -> Self {
        Self { document, table, base, new, index: None }
    }

    /// The entry that stands for `key`, which the text lacks, and whose value goes from `before` to
    /// `after`.
    pub fn alias_of(
        &mut self,
        key: &str,
        [before, after]: [Option<&Value>; 2],
        equality: Equality,
        aliases: &mut Aliases,
    ) -> Option<Item<'d>> {
        let document = self.document;
        let index = self.index(aliases)?;
        let guess = |entry: Item<'_>| keyed(key, keyed(entry.key(), index.place));
        let is_open = |entry: Item<'_>| aliases.verdicts.get(&guess(entry)) != Some(&false);
        let find = |is_it: &dyn Fn(Item<'_>) -> bool| {
            let mut entries = index.entries.iter().take(COMPARED_KEYS);
            entries.position(|entry| entry.is_some_and(|entry| is_it(entry) && is_open(entry)))
        };
        let named = index.by_name.get(&normalised(key)).copied();
        let named = named.filter(|&place| index.entries[place].is_some_and(is_open));
        let likely =
            named.or_else(|| find(&|it| before.is_some_and(|before| holds(it, before, equality))));
        let shape = before.or(after)?.shape();
        let place = likely.or_else(|| find(&|entry| entry.shape() == shape))?;
        if likely.is_none() && aliases.guessing != Guessing::Any {
            aliases.has_unlikely_guess = true;
            return None;
        }
        let entry = index.entries[place]?;
        // A map has read its number `7` from somewhere, so `007` needs no proof.
        let is_number = named.is_some() && before.is_some() && key.parse::<i128>().is_ok();
        if is_number || aliases.verdicts.contains_key(&guess(entry)) {
            return index.entries[place].take();
        }
        let is_unchanged = before.zip(after).is_some_and(|(old, new)| equality.same(old, new));
        aliases.probe.get_or_insert_with(|| Probe {
            guess: guess(entry),
            path: document.path_to(entry.id()),
            key: key.to_owned(),
            // An unchanged entry may hold the default, so that its absence would not show.
            value: if is_unchanged { likely.map(|_| other_than(entry)) } else { after.cloned() },
            is_valid: !is_unchanged && after.is_some(),
        });
        None
    }

    fn index(&mut self, aliases: &Aliases) -> Option<&mut Index<'d>> {
        let base = self.base.filter(|_| aliases.guessing != Guessing::None)?;
        let index = self.index.get_or_insert_with(|| {
            let is_known = |key: &str| base.contains_key(key) || self.new.contains_key(key);
            let mut index = Box::<Index<'_>>::default();
            for entry in self.table.children().filter(|entry| !is_known(entry.key())) {
                index.by_name.entry(normalised(entry.key())).or_insert(index.entries.len());
                index.entries.push(Some(entry));
            }
            let parent = |&node: &_| self.document.parent_and_depth(node).0;
            for node in std::iter::successors(Some(self.table.id()), parent) {
                index.place = keyed(self.document.tree.item(node).key(), index.place);
            }
            index
        });
        (!index.entries.is_empty()).then_some(index)
    }
}

fn other_than(entry: Item<'_>) -> Value {
    match entry.data() {
        Data::Integer(integer) => (integer ^ 1).into(),
        Data::Float(float) => (float / 2.0 + 0.25).into(),
        Data::Boolean(truth) => (!truth).into(),
        Data::String(_) if !entry.is_str() => 1.into(),
        Data::String(text) => format!("{text}0").into(),
        _ => false.into(),
    }
}

/// Whether a type may have read `value` from `entry`.
fn holds(entry: Item<'_>, value: &Value, equality: Equality) -> bool {
    let shares_key = |table: &Table| table.keys().any(|key| entry.get(key).is_some());
    value.as_table().is_none_or(shares_key)
        && Equality { ignores_kinds: true, ..equality }.is_view_of(entry, value, true)
}

/// The same for `max_size` and `MaxSize`, for `007` and `+7`, and for `1.50` and `1.5`.
pub(super) fn normalised(key: &str) -> String {
    let digits = key.trim_start_matches(['+', '-']);
    let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if !whole.is_empty() && is_number(whole) && is_number(fraction) {
        let sign = if key.starts_with('-') { "-" } else { "" };
        return [sign, whole.trim_start_matches('0'), ".", fraction.trim_end_matches('0')].concat();
    }
    let letters = key.chars().filter(|character| !matches!(character, '-' | '_' | ' '));
    letters.map(|letter| letter.to_ascii_lowercase()).collect()
}
