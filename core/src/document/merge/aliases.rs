//! Which key of the text a type has read under another name.
//!
//! If the text has `litres = 2` and the type gives back `liters = 2`, a change of `liters` belongs in
//! the line of `litres`. No type says so, and `litres` may as well be a key that it does not know
//! beside a default. So this is a guess, which a typed save proves by reading the result back.

use std::collections::{HashMap, HashSet};

use super::compare::Equality;
use crate::encode::Source;
use crate::hash::Seeded;
use crate::{Item, Table, Value};

/// How many unknown keys of a table are compared with a value.
const COMPARED_KEYS: usize = 64;

/// Which unknown keys may be taken for an alias.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(super) enum Guessing {
    #[default]
    None,
    /// One with the base's value, or whose name differs only in case, separators or leading zeros.
    Likely,
    /// Also any other with a value of the same shape, since a type may normalise that too.
    Any,
}

/// A key of the text, and the key of the value that it is taken for.
pub(super) type Guess = (String, String);

#[derive(Default)]
pub(super) struct Aliases {
    pub guessing: Guessing,
    pub guesses: HashSet<Guess, Seeded>,
    pub disproved: HashSet<Guess, Seeded>,
}

/// The keys of one table of the text that neither the base nor the value has.
pub(super) struct UnknownKeys<'d, 'v> {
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
}

impl<'d, 'v> UnknownKeys<'d, 'v> {
    pub fn new(table: Item<'d>, base: Option<&'v Table>, new: &'v Table) -> Self {
        Self { table, base, new, index: None }
    }

    /// The entry to change for `key`, which the text lacks and whose value was `before`.
    pub fn alias_of(
        &mut self,
        key: &str,
        before: Option<&Value>,
        value: &Value,
        equality: Equality,
        aliases: &mut Aliases,
    ) -> Option<Item<'d>> {
        let index = self.index(aliases)?;
        let is_open = |entry: Item<'_>| {
            aliases.disproved.is_empty()
                || !aliases.disproved.contains(&(entry.key().to_owned(), key.to_owned()))
        };
        let shape = before.unwrap_or(value).shape();
        let named = index.named(key).filter(|&place| index.entries[place].is_some_and(is_open));
        let place = named
            .or_else(|| {
                index.find(|it| is_open(it) && before.is_some_and(|b| holds(it, b, equality)))
            })
            .or_else(|| {
                let takes_any = aliases.guessing == Guessing::Any;
                index.find(|entry| takes_any && is_open(entry) && entry.shape() == shape)
            })?;
        let entry = index.entries[place].take()?;
        aliases.guesses.insert((entry.key().to_owned(), key.to_owned()));
        Some(entry)
    }

    /// Whether an unchanged `key` seems to stand in the text under an alias. Reading back cannot
    /// disprove that, so an equal value is not reason enough.
    pub fn has_like_name(&mut self, key: &str, aliases: &Aliases) -> bool {
        self.index(aliases).is_some_and(|index| index.named(key).is_some())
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
            index
        });
        (!index.entries.is_empty()).then_some(index)
    }
}

impl Index<'_> {
    fn named(&self, key: &str) -> Option<usize> {
        self.by_name.get(&normalised(key)).copied()
    }

    fn find(&self, is_it: impl Fn(Item<'_>) -> bool) -> Option<usize> {
        self.entries.iter().take(COMPARED_KEYS).position(|entry| entry.is_some_and(&is_it))
    }
}

/// Whether a type may have read `value` from `entry`.
fn holds(entry: Item<'_>, value: &Value, equality: Equality) -> bool {
    let shares_key = |table: &Table| table.keys().any(|key| entry.get(key).is_some());
    value.as_table().is_none_or(shares_key)
        && Equality { ignores_kinds: true, ..equality }.is_view_of(entry, value, true)
}

/// The same for `max_size` and `MaxSize`, for `007` and `+7`, and for `1.50` and `1.5`.
fn normalised(key: &str) -> String {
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
