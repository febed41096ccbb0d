//! What an element of an array is known by, once it has changed.
//!
//! A table is known by its *identifying* values: those of a key whose strings are all different, in
//! the old array and in the new one. In `[{name = "a", os = "x"}, {name = "b", os = "x"}]` that key
//! is `name`. A string is known by its start.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::align::{Arrays, Pair};
use super::compare::{Equality, keyed};
use crate::Data;
use crate::encode::{Shape, Source};
use crate::hash::Seeded;

/// From this many tables on, a key still identifies those that have a string of their own there,
/// even if up to a quarter repeat one, as the packages of a lock file do.
const MANY_TABLES: u32 = 8;

/// The keys of sub-tables count as a table's own, down to this level.
const FLATTENED_LEVELS: u32 = 3;

/// The most old tables that one new table is compared with, of those that share an identifying value.
const CANDIDATES: usize = 4;

/// The elements of an array, whether in a document or in a value.
pub(super) trait Elements {
    fn len(&self) -> usize;
    fn shape(&self, index: usize) -> Shape;
    fn text(&self, index: usize) -> Option<&str>;
    fn fingerprint(&self, index: usize) -> u64;
    /// Appends the entries of a table or the elements of an array; arrays among them only on request.
    fn fields(&self, index: usize, with_arrays: bool, out: &mut Vec<Field>);
}

#[derive(Clone, Copy)]
pub(super) struct Field {
    key: u64,
    /// A fingerprint of the key and the value.
    entry: u64,
    is_string: bool,
    /// In its table, as the file or the value has it.
    position: u32,
}

pub(super) struct Listed<'l, S>(pub &'l [S], pub Equality);

impl<'l, 'a: 'l, S: Source<'a>> Listed<'l, S> {
    fn flatten(&self, table: S, prefix: u64, level: u32, with_arrays: bool, out: &mut Vec<Field>) {
        for (name, value) in table.entries().filter(|&(_, value)| !self.1.is_absent(value)) {
            let key = keyed(name, prefix);
            match value.data() {
                Data::Table if level < FLATTENED_LEVELS => {
                    self.flatten(value, key, level + 1, with_arrays, out);
                }
                Data::Table | Data::Array if !with_arrays => {}
                data => {
                    let is_string = matches!(data, Data::String(_));
                    let entry = keyed(name, prefix ^ self.1.fingerprint(value));
                    out.push(Field { key, entry, is_string, position: out.len() as u32 });
                }
            }
        }
    }
}

/// The lifetime of a source's strings is not that of the list, so each kind of source is named.
macro_rules! elements {
    ($source:ty) => {
        impl Elements for Listed<'_, $source> {
            fn len(&self) -> usize {
                self.0.len()
            }

            fn shape(&self, index: usize) -> Shape {
                self.0[index].shape()
            }

            fn text(&self, index: usize) -> Option<&str> {
                self.0[index].as_str()
            }

            fn fingerprint(&self, index: usize) -> u64 {
                self.1.fingerprint(self.0[index])
            }

            fn fields(&self, index: usize, with_arrays: bool, out: &mut Vec<Field>) {
                match self.shape(index) {
                    Shape::Table => self.flatten(self.0[index], 0, 1, with_arrays, out),
                    Shape::Array => out.extend(self.0[index].elements().map(|element| Field {
                        key: 0,
                        entry: self.1.fingerprint(element),
                        is_string: element.as_str().is_some(),
                        position: 0,
                    })),
                    _ => {}
                }
            }
        }
    };
}

elements!(crate::Item<'_>);
elements!(&crate::Value);

fn fields_of(elements: &dyn Elements, index: usize) -> Vec<Field> {
    let mut fields = Vec::new();
    elements.fields(index, true, &mut fields);
    fields.sort_unstable_by_key(|field| field.key);
    fields
}

/// How two tables differ.
#[derive(Default)]
struct Difference {
    shared: usize,
    changed: usize,
}

impl Difference {
    /// The fields are sorted by key.
    fn between(old: &[Field], new: &[Field], is_partial: bool) -> Self {
        let mut difference = Self::default();
        for field in new {
            let Ok(found) = old.binary_search_by_key(&field.key, |old| old.key) else { continue };
            if old[found].entry == field.entry {
                difference.shared += 1;
            } else {
                difference.changed += 1;
            }
        }
        if !is_partial {
            difference.changed +=
                old.len() + new.len() - 2 * (difference.shared + difference.changed);
        }
        difference
    }
}

/// What all tables of both arrays have under one key.
#[derive(Clone, Copy, Default)]
struct Column {
    /// How many old tables, and how many new ones, repeat the string of an earlier one.
    repeats: [u32; 2],
    /// How many old tables have a string there.
    old_strings: u32,
    /// How many of those strings a new table has too.
    kept_strings: u32,
}

/// The tables and arrays that no equal one was found for.
pub(super) struct Rows<'a> {
    arrays: Arrays<'a>,
    old_fields: Vec<Vec<Field>>,
    new_fields: Vec<Vec<Field>>,
    columns: HashMap<u64, Column, Seeded>,
    /// For each entry, how many old and how many new tables have it.
    counts: HashMap<u64, [u32; 2], Seeded>,
    old_tables: u32,
}

impl<'a> Rows<'a> {
    /// Whether the only two elements that differ are the same one, whatever the others are like.
    pub fn is_small_edit(arrays: Arrays<'_>, (old, new): Pair) -> bool {
        !arrays.are_tables((old, new)) || {
            let (old, new) = (fields_of(arrays.old, old), fields_of(arrays.new, new));
            Difference::between(&old, &new, arrays.is_partial).changed <= 1
        }
    }

    pub fn new(arrays: Arrays<'a>, old: &[usize], new: &[usize]) -> Self {
        let list = |elements: &dyn Elements, wanted: &[usize]| {
            let mut fields = vec![Vec::new(); elements.len()];
            wanted.iter().for_each(|&index| fields[index] = fields_of(elements, index));
            fields
        };
        let (old_fields, new_fields) = (list(arrays.old, old), list(arrays.new, new));
        let (columns, counts) = Default::default();
        let mut rows = Self { arrays, old_fields, new_fields, columns, counts, old_tables: 0 };
        if old.iter().any(|&index| arrays.old.shape(index) == Shape::Table) {
            rows.count(arrays.old, 0);
            rows.count(arrays.new, 1);
        }
        rows
    }

    fn count(&mut self, elements: &dyn Elements, side: usize) {
        let mut fields = Vec::new();
        for index in (0..elements.len()).filter(|&index| elements.shape(index) == Shape::Table) {
            self.old_tables += u32::from(side == 0);
            elements.fields(index, false, &mut fields);
            for field in fields.drain(..) {
                let counts = self.counts.entry(field.entry).or_default();
                counts[side] += 1;
                if field.is_string {
                    let column = self.columns.entry(field.key).or_default();
                    column.repeats[side] += u32::from(counts[side] > 1);
                    column.old_strings += u32::from(side == 0);
                    column.kept_strings += u32::from(*counts == [1, 1]);
                }
            }
        }
    }

    fn is_unique(&self, field: &Field) -> bool {
        self.counts.get(&field.entry).is_some_and(|counts| counts[0] <= 1 && counts[1] <= 1)
    }

    /// The column of an identifying value.
    fn identifying(&self, field: &Field) -> Option<Column> {
        let column = *self.columns.get(&field.key).filter(|_| field.is_string)?;
        let repeats = column.repeats[0].max(column.repeats[1]);
        let has_few_repeats = column.old_strings >= MANY_TABLES.max(4 * repeats);
        (repeats == 0 || has_few_repeats && self.is_unique(field)).then_some(column)
    }

    pub fn is_identified(&self, old: usize) -> bool {
        self.old_fields[old].iter().any(|field| self.identifying(field).is_some())
    }

    fn difference(&self, (old, new): Pair) -> Difference {
        Difference::between(&self.old_fields[old], &self.new_fields[new], self.arrays.is_partial)
    }

    /// Pairs tables that share an identifying value. If several keys disagree, the key with the most
    /// unchanged values wins. A tie goes to a vote: one for each shared value, one for an equal index,
    /// and one for the table's first identifying key.
    pub fn identical_pairs(&self, old: &[usize], new: &[usize]) -> Vec<Pair> {
        let mut owners = HashMap::with_hasher(Seeded::default());
        for &index in old {
            let fields = self.old_fields[index].iter();
            let owned = fields.filter_map(|field| Some((field, self.identifying(field)?)));
            // A key that few tables have, such as a note, counts only for want of a better one.
            let is_usual = |column: Column| 2 * column.old_strings > self.old_tables;
            let has_usual = owned.clone().any(|(_, column)| is_usual(column));
            let owned = owned.filter(|&(_, column)| is_usual(column) || !has_usual);
            let first = owned.clone().map(|(field, _)| field.position).min();
            for (field, column) in owned {
                owners.insert(
                    field.entry,
                    (column.kept_strings, Some(field.position) == first, index),
                );
            }
        }
        let (mut ranked, mut candidates) = (Vec::new(), Vec::new());
        for &index in new {
            candidates.clear();
            candidates.extend(
                self.new_fields[index].iter().filter_map(|it| owners.get(&it.entry)).copied(),
            );
            candidates.sort_unstable_by(|left, right| right.cmp(left));
            candidates.dedup_by_key(|&mut (.., owner)| owner);
            for &(kept, is_first, owner) in candidates.iter().take(CANDIDATES) {
                let votes = self.difference((owner, index)).shared
                    + usize::from(is_first)
                    + usize::from(owner == index);
                ranked.push((Reverse((kept, votes, is_first)), owner, index));
            }
        }
        ranked.sort_unstable();
        let mut is_taken = [&self.old_fields, &self.new_fields].map(|it| vec![false; it.len()]);
        let free = ranked.into_iter().map(|(_, old, new)| (old, new)).filter(|&(old, new)| {
            let is_free = !is_taken[0][old] && !is_taken[1][new];
            if is_free {
                (is_taken[0][old], is_taken[1][new]) = (true, true);
            }
            is_free
        });
        free.collect()
    }

    /// For elements that share no identifying value.
    pub fn may_be_same(&self, pair @ (old, new): Pair) -> bool {
        if !self.arrays.are_tables(pair) {
            return true;
        }
        let Difference { shared, changed, .. } = self.difference(pair);
        let (old_keys, new_keys) = (self.old_fields[old].len(), self.new_fields[new].len());
        let has_several_keys = old_keys > 0 && old_keys.max(new_keys) > 1;
        changed <= 1 || !self.is_identified(old) && (shared > 0 || !has_several_keys)
    }

    /// Stricter than `may_be_same`, for elements at different positions.
    pub fn may_have_moved(&self, pair @ (old, new): Pair) -> bool {
        if !self.arrays.are_tables(pair) {
            return self.arrays.old.shape(old) == self.arrays.new.shape(new);
        }
        let old_fields = &self.old_fields[old];
        let is_shared = |field: &Field| {
            let found = old_fields.binary_search_by_key(&field.key, |old| old.key);
            found.is_ok_and(|found| old_fields[found].entry == field.entry)
        };
        let has_own_value =
            self.new_fields[new].iter().any(|it| is_shared(it) && self.is_unique(it));
        let is_close = !self.is_identified(old) && self.difference(pair).changed <= 1;
        self.may_be_same(pair) && (has_own_value || is_close)
    }

    pub fn old_traits(&self, index: usize, only_strings: bool) -> Vec<u64> {
        traits(&self.old_fields[index], only_strings)
    }

    pub fn new_traits(&self, index: usize, only_strings: bool) -> Vec<u64> {
        traits(&self.new_fields[index], only_strings)
    }
}

fn traits(fields: &[Field], only_strings: bool) -> Vec<u64> {
    fields.iter().filter(|it| it.is_string || !only_strings).map(|it| it.entry).collect()
}

/// Old strings with their first word and their index, sorted so that like starts are neighbours.
pub(super) struct Strings<'a>(Vec<(&'a str, &'a str, usize)>);

/// Whether two strings have the same first word, and how many bytes they start alike with.
type SharedStart = (bool, usize);

impl<'a> Strings<'a> {
    pub fn new(elements: &'a dyn Elements, indexes: impl Iterator<Item = usize>) -> Self {
        let entry = |index| elements.text(index).map(|text| (first_word(text), text, index));
        let mut sorted: Vec<_> = indexes.filter_map(entry).collect();
        sorted.sort_unstable();
        Self(sorted)
    }

    /// Pairs each of the `new` strings with the one old string that shares its longest start. With
    /// `needs_words`, that start must hold a whole word.
    pub fn pairs(&self, elements: &dyn Elements, new: &[usize], needs_words: bool) -> Vec<Pair> {
        let mut best = vec![None::<(SharedStart, usize)>; self.0.len()];
        for &index in new {
            let closest = elements.text(index).and_then(|text| self.closest(text, needs_words));
            if let Some((start, place)) = closest
                && best[place].is_none_or(|(longest, _)| start > longest)
            {
                best[place] = Some((start, index));
            }
        }
        let chosen = self.0.iter().zip(best).filter_map(|(old, best)| Some((old.2, best?.1)));
        let mut pairs: Vec<_> = chosen.collect();
        pairs.sort_unstable_by_key(|&(_, new)| new);
        pairs
    }

    fn closest(&self, text: &str, needs_words: bool) -> Option<(SharedStart, usize)> {
        let word = first_word(text);
        let start_with = |place: usize| {
            let (old_word, old, _) = self.0[place];
            let length = old.bytes().zip(text.bytes()).take_while(|(old, new)| old == new).count();
            (old_word == word && !word.is_empty(), length)
        };
        let middle = self.0.partition_point(|old| (old.0, old.1) < (word, text));
        let near = middle.saturating_sub(2)..self.0.len().min(middle + 2);
        let (start, place) = near.clone().map(|place| (start_with(place), place)).max()?;
        if near.filter(|&other| start_with(other) == start).count() > 1 {
            return None;
        }
        let ((shares_word, length), old) = (start, self.0[place].1);
        let is_long = length >= 3 && 2 * length >= old.len().min(text.len());
        let ends_word = |text: &str| {
            let in_word = |at: usize| text.as_bytes().get(at).is_some_and(|&byte| is_in_word(byte));
            !in_word(length) || !in_word(length - 1)
        };
        let is_enough =
            shares_word || is_long && (!needs_words || ends_word(old) && ends_word(text));
        is_enough.then_some((start, place))
    }
}

/// The name in `numpy>=2` or `left-pad@1`.
fn first_word(text: &str) -> &str {
    &text[..text.bytes().position(|byte| !is_in_word(byte)).unwrap_or(text.len())]
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || !byte.is_ascii() || byte == b'-' || byte == b'_'
}
