//! What a table in an array is known by, once it has changed.
//!
//! A table is known by its *identifying* values: those of a key whose strings or integers are all
//! different, in the old array and in the new one. In `[{name = "a", os = "x"}, {name = "b", os = "x"}]`
//! that key is `name`.
//!
//! Keys and values are compared by their hashes, whose order decides nothing.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::align::{Arrays, Likeness, Pair};
use super::compare::{Equality, Old, keyed};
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
    /// The fingerprint of what a table has under `key`.
    fn entry(&self, index: usize, key: &str) -> Option<u64>;
    /// Appends the entries of a table or the elements of an array; arrays among them only on request.
    fn fields(&self, index: usize, with_arrays: bool, out: &mut Vec<Field>);
}

/// The sorts of value, from the one that identifies best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sort {
    String,
    Integer,
    Other,
}

#[derive(Clone, Copy)]
pub(super) struct Field {
    key: u64,
    /// A fingerprint of the key and the value.
    entry: u64,
    sort: Sort,
}

pub(super) struct Listed<'l, S>(pub &'l [S], pub Equality);

impl<'l, 'a: 'l, S: Source<'a>> Listed<'l, S> {
    fn flatten(&self, table: S, prefix: u64, level: u32, with_arrays: bool, out: &mut Vec<Field>) {
        for (name, value) in table.entries().filter(|&(_, value)| !self.1.is_absent(value)) {
            let key = keyed(name, prefix);
            let sort = match value.data() {
                Data::Table if level < FLATTENED_LEVELS => {
                    self.flatten(value, key, level + 1, with_arrays, out);
                    continue;
                }
                Data::Table | Data::Array if !with_arrays => continue,
                Data::String(_) => Sort::String,
                Data::Integer(_) => Sort::Integer,
                _ => Sort::Other,
            };
            out.push(Field { key, entry: keyed(name, prefix ^ self.1.fingerprint(value)), sort });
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

            fn entry(&self, index: usize, key: &str) -> Option<u64> {
                let entry = Old::child(self.0[index], key).filter(|&it| !self.1.is_absent(it));
                entry.map(|entry| self.1.fingerprint(entry))
            }

            fn fields(&self, index: usize, with_arrays: bool, out: &mut Vec<Field>) {
                match self.shape(index) {
                    Shape::Table => self.flatten(self.0[index], 0, 1, with_arrays, out),
                    Shape::Array => out.extend(self.0[index].elements().map(|element| Field {
                        key: 0,
                        entry: self.1.fingerprint(element),
                        sort: Sort::Other,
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
    fields
}

/// How two tables differ.
#[derive(Default)]
struct Difference {
    shared: usize,
    changed: usize,
    /// The keys that only one of them has.
    lacking: usize,
}

impl Difference {
    fn between(old: &[Field], new: &[Field]) -> Self {
        let mut old: Vec<_> = old.iter().map(|field| (field.key, field.entry)).collect();
        old.sort_unstable();
        let mut difference = Self::default();
        for field in new {
            match old.binary_search_by_key(&field.key, |old| old.0) {
                Ok(found) if old[found].1 == field.entry => difference.shared += 1,
                Ok(_) => difference.changed += 1,
                Err(_) => {}
            }
        }
        difference.lacking =
            (old.len() + new.len()).saturating_sub(2 * (difference.shared + difference.changed));
        difference
    }

    /// Whether one value has changed, come or gone, and another has stayed.
    fn is_one_of_several(&self) -> bool {
        self.changed + self.lacking <= 1 && self.shared > 0
    }
}

/// What all tables of both arrays have under one key: the old ones first, then the new ones.
#[derive(Clone, Copy, Default)]
struct Column {
    /// How many have a string or an integer there.
    tables: [u32; 2],
    /// How many repeat the value of an earlier one.
    repeats: [u32; 2],
    /// How many of the values both arrays have.
    kept: u32,
    /// How many old tables start with this key.
    leading: u32,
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
    /// Whether two tables differ in one of several values, which needs no look at the others.
    pub fn is_small_edit(arrays: Arrays<'_>, pair @ (old, new): Pair) -> bool {
        arrays.are_tables(pair)
            && Difference::between(&fields_of(arrays.old, old), &fields_of(arrays.new, new))
                .is_one_of_several()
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
            for (field, position) in fields.drain(..).zip(0..).filter(|it| it.0.sort != Sort::Other)
            {
                let counts = self.counts.entry(field.entry).or_default();
                counts[side] += 1;
                let column = self.columns.entry(field.key).or_default();
                column.tables[side] += 1;
                column.repeats[side] += u32::from(counts[side] > 1);
                column.kept += u32::from(*counts == [1, 1]);
                column.leading += u32::from(side == 0 && position == 0);
            }
        }
    }

    /// The column of a value that tells its table from the others.
    fn telling(&self, field: &Field) -> Option<Column> {
        let column = *self.columns.get(&field.key).filter(|_| field.sort != Sort::Other)?;
        let repeats = column.repeats[0].max(column.repeats[1]);
        let is_exception = || {
            field.sort == Sort::String
                && column.tables[0] >= MANY_TABLES.max(4 * repeats)
                && self.counts.get(&field.entry).is_some_and(|it| it[0] <= 1 && it[1] <= 1)
        };
        (column.tables[1] > 0 && (repeats == 0 || is_exception())).then_some(column)
    }

    /// The identifying values of an old table, in its order: its strings, or else its first integer,
    /// since a later one is too often equal by chance. A key that few tables have, such as a note,
    /// counts only for want of a better one.
    fn identity(&self, old: usize) -> Vec<(Field, Column)> {
        let fields = self.old_fields[old].iter();
        let mut fields: Vec<_> = fields.filter_map(|it| Some((*it, self.telling(it)?))).collect();
        let rank = |(field, column): &(Field, Column)| {
            (2 * column.tables[0] <= self.old_tables, field.sort)
        };
        let Some(best) = fields.iter().map(rank).min() else { return fields };
        fields.retain(|field| rank(field) == best);
        if best.1 == Sort::Integer {
            fields.truncate(1);
        }
        fields
    }

    /// The identifying integer that all old tables start with, as they do with an `id`.
    fn number(&self, old: usize) -> Option<Field> {
        let first = self.old_fields[old].first().filter(|it| it.sort == Sort::Integer)?;
        self.telling(first).filter(|column| column.leading == self.old_tables).map(|_| *first)
    }

    fn has(&self, new: usize, field: &Field) -> bool {
        self.new_fields[new].iter().any(|it| it.entry == field.entry)
    }

    fn difference(&self, (old, new): Pair) -> Difference {
        Difference::between(&self.old_fields[old], &self.new_fields[new])
    }

    /// Pairs tables that share an identifying value. If several keys disagree, the key with the most
    /// unchanged values wins. A tie goes to a vote: one for each shared value, one for an equal index,
    /// and one for the table's first identifying key.
    pub fn identical_pairs(&self, old: &[usize], new: &[usize]) -> Vec<Pair> {
        let mut owners = HashMap::with_hasher(Seeded::default());
        for &index in old {
            owners.extend(self.number(index).map(|number| (number.entry, (0, false, index))));
            for (place, (field, column)) in self.identity(index).into_iter().enumerate() {
                owners.insert(field.entry, (column.kept, place == 0, index));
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

    /// Pairs tables that agree in their first identifying key, and have not two numbers.
    pub fn twins(&self, old: &[usize], new: &[usize]) -> Vec<Pair> {
        let first = |&index: &usize| Some((self.identity(index).first()?.0.entry, index));
        let mut owners: HashMap<_, _, Seeded> = old.iter().filter_map(first).collect();
        let twin = |&new: &usize| {
            let old = self.new_fields[new].iter().find_map(|it| owners.remove(&it.entry))?;
            self.number(old).is_none_or(|number| self.has(new, &number)).then_some((old, new))
        };
        new.iter().filter_map(twin).collect()
    }

    /// Pairs each new element with the old one that has the most of its values to itself.
    pub fn alike_pairs(&self, old: &[usize], new: &[usize]) -> Vec<Pair> {
        let mut owners = HashMap::with_hasher(Seeded::default());
        for (place, &index) in old.iter().enumerate() {
            for field in &self.old_fields[index] {
                let owner = owners.entry(field.entry).or_insert(Some(place));
                *owner = owner.filter(|&owner| owner == place);
            }
        }
        // For each old element: how many values it shares, and with which new one.
        let mut best = vec![(0, 0); old.len()];
        for &index in new {
            let fields = self.new_fields[index].iter();
            let mut votes: Vec<_> = fields.filter_map(|it| *owners.get(&it.entry)?).collect();
            votes.sort_unstable();
            let choice = votes.chunk_by(PartialEq::eq).min_by_key(|votes| Reverse(votes.len()));
            if let Some(votes) = choice.filter(|votes| votes.len() > best[votes[0]].0) {
                best[votes[0]] = (votes.len(), index);
            }
        }
        let chosen = old.iter().zip(best).filter(|(_, (votes, _))| *votes > 0);
        let mut pairs: Vec<_> = chosen.map(|(&old, (_, new))| (old, new)).collect();
        pairs.sort_unstable_by_key(|&(_, new)| new);
        pairs
    }

    /// How sure it is that two tables are one. `is_in_place` if they have the same neighbours.
    pub fn likeness(&self, pair @ (old, new): Pair, is_in_place: bool) -> Likeness {
        let (identity, difference) = (self.identity(old), self.difference(pair));
        let changes =
            difference.changed + if self.arrays.is_partial { 0 } else { difference.lacking };
        let Some((first, _)) = identity.first() else {
            return if changes <= 1 { Likeness::Certain } else { Likeness::Doubtful };
        };
        let is_only_row = (self.arrays.old.len(), self.arrays.new.len()) == (1, 1);
        if self.has(new, first) {
            Likeness::Certain
        } else if is_in_place && difference.is_one_of_several()
            || self.number(old).is_some_and(|number| self.has(new, &number))
        {
            Likeness::Renamed
        } else if changes <= 1
            || is_only_row && difference.shared > 0
            || identity.iter().any(|(field, _)| self.has(new, field))
        {
            Likeness::Doubtful
        } else if first.sort == Sort::Integer {
            Likeness::Renumbered
        } else {
            Likeness::Replaced
        }
    }

    pub fn is_identified(&self, old: usize) -> bool {
        !self.identity(old).is_empty()
    }
}
