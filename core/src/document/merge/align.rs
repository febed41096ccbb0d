//! Which element of an old array each element of a new one was.
//!
//! Equal elements pair first, then those with the same identity, then those that are alike, then
//! those in the same place. No step compares all with all, so the time is near linear.

use std::collections::HashMap;
use std::ops::Range;

use super::identity::{Elements, Rows, Strings};
use crate::encode::Shape;
use crate::hash::Seeded;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Origin {
    New,
    /// The old element with this index, which stays in its place and may have changed.
    Kept(usize),
    /// The old element with this index, which is out of order and may have changed.
    Moved(usize),
}

impl Origin {
    pub fn index(self) -> Option<usize> {
        match self {
            Self::New => None,
            Self::Kept(index) | Self::Moved(index) => Some(index),
        }
    }
}

/// The index of an old element and that of a new one.
pub(super) type Pair = (usize, usize);

/// The elements not yet paired, old and new, between two that stay.
type Unpaired = (Vec<usize>, Vec<usize>);

/// Finds pairs among the old and the new elements of a gap.
type Pairing<'a> = dyn Fn(&[usize], &[usize]) -> Vec<Pair> + 'a;

/// Two arrays to align.
#[derive(Clone, Copy)]
pub(super) struct Arrays<'a> {
    pub old: &'a dyn Elements,
    pub new: &'a dyn Elements,
    /// How many elements at the start, and at the end, are known to be equal.
    pub equal_ends: (usize, usize),
    /// One side may know only some keys of each table, so a key that it lacks is no difference.
    pub is_partial: bool,
}

struct Alignment {
    origins: Vec<Origin>,
    is_taken: Vec<bool>,
}

impl Arrays<'_> {
    /// The origin of each new element.
    pub fn align(self) -> Vec<Origin> {
        let mut alignment = Alignment::new(self);
        let (old, new) = alignment.rest();
        if let ([old], [new]) = (&old[..], &new[..])
            && Rows::is_small_edit(self, (*old, *new))
        {
            alignment.keep(&|old, new| in_turn(old, new));
        } else if let Some(rows) = self.pair_by_identity(&mut alignment) {
            self.pair_by_likeness(&mut alignment, &rows);
        }
        alignment.origins
    }

    /// The pairs among some elements that are equal or have the same identity.
    pub fn identical_pairs(self, old: &[usize], new: &[usize]) -> Vec<Pair> {
        let mut alignment = Alignment {
            origins: vec![Origin::Moved(0); self.new.len()],
            is_taken: vec![true; self.old.len()],
        };
        old.iter().for_each(|&index| alignment.is_taken[index] = false);
        new.iter().for_each(|&index| alignment.origins[index] = Origin::New);
        self.pair_by_identity(&mut alignment);
        new.iter().filter_map(|&to| Some((alignment.origins[to].index()?, to))).collect()
    }

    /// Gives what it has learned about the tables, unless one side has no element left.
    fn pair_by_identity(&self, alignment: &mut Alignment) -> Option<Rows<'_>> {
        let (old, new) = alignment.rest_of_both()?;
        let (old_prints, new_prints) = (fingerprints(self.old, &old), fingerprints(self.new, &new));
        let equal = |old: &[usize], new: &[usize]| equal_pairs(old, new, &old_prints, &new_prints);
        let unchanged = |old: &[usize], new: &[usize]| {
            // With repeated elements, prefer pairs at the same index to an equally long shifted run.
            let mut in_place = in_turn(old, new);
            in_place.retain(|&(old, new)| old_prints[old] == new_prints[new]);
            let run = longest_run(equal(old, new));
            if in_place.len() >= run.len() { in_place } else { run }
        };
        // The second round finds what repeated elements hid from the first.
        alignment.keep(&unchanged);
        alignment.keep(&unchanged);
        alignment.shift(&equal);

        let (old, new) = alignment.rest_of_both()?;
        let rows = Rows::new(*self, &old, &new);
        alignment.shift(&|old, new| rows.identical_pairs(old, new));
        Some(rows)
    }

    fn pair_by_likeness(self, alignment: &mut Alignment, rows: &Rows<'_>) {
        // Against all old strings, so that a start which others share too moves nothing.
        alignment.shift(&|old, new| {
            if !new.iter().any(|&index| self.new.text(index).is_some()) {
                return Vec::new();
            }
            let mut pairs = Strings::new(self.old, 0..self.old.len()).pairs(self.new, new, true);
            pairs.retain(|(index, _)| old.binary_search(index).is_ok());
            pairs
        });
        alignment.keep_most();

        let alike = |only_strings: bool, old: &[usize], new: &[usize]| {
            let old_traits = |index: usize| rows.old_traits(index, only_strings);
            alike_pairs(old, new, &old_traits, &|index| rows.new_traits(index, only_strings))
        };
        let moved = |only_strings: bool, old: &[usize], new: &[usize]| {
            let mut pairs = alike(only_strings, old, new);
            pairs.retain(|&pair| rows.may_have_moved(pair));
            pairs
        };
        alignment.keep(&|old, new| {
            let mut pairs = alike(false, old, new);
            pairs.retain(|&pair| rows.may_be_same(pair));
            longest_run(pairs)
        });
        alignment.keep(&|old, new| {
            longest_run(Strings::new(self.old, old.iter().copied()).pairs(self.new, new, false))
        });
        // A shared string outweighs a shared place. A shared number may be chance, and does not.
        alignment.shift(&|old, new| moved(true, old, new));
        alignment.keep(&|old, new| {
            // Where elements came or went, the place is too weak a reason to rename a table.
            let is_place_sure = |index| old.len() == new.len() || !rows.is_identified(index);
            let mut pairs = in_turn(old, new);
            pairs.retain(|&pair| is_place_sure(pair.0) && rows.may_be_same(pair));
            pairs
        });
        alignment.shift(&|old, new| moved(false, old, new));
    }

    pub fn are_tables(self, (old, new): Pair) -> bool {
        self.old.shape(old) == Shape::Table && self.new.shape(new) == Shape::Table
    }
}

/// By index; 0 for an element that is not `wanted`.
fn fingerprints(elements: &dyn Elements, wanted: &[usize]) -> Vec<u64> {
    let mut prints = vec![0; elements.len()];
    wanted.iter().for_each(|&index| prints[index] = elements.fingerprint(index));
    prints
}

impl Alignment {
    fn new(Arrays { old, new, equal_ends: (front, back), .. }: Arrays<'_>) -> Self {
        let (old_len, new_len) = (old.len(), new.len());
        let (mut origins, mut is_taken) = (vec![Origin::New; new_len], vec![false; old_len]);
        let ends = (1..=back).map(|back| (old_len - back, new_len - back));
        for (old, new) in (0..front).map(|index| (index, index)).chain(ends) {
            (origins[new], is_taken[old]) = (Origin::Kept(old), true);
        }
        Self { origins, is_taken }
    }

    /// Keeps the pairs that `pair` finds in each gap. They must rise in both indexes.
    fn keep(&mut self, pair: &Pairing<'_>) {
        let (mut old_start, mut new_start) = (0, 0);
        for new_end in 0..=self.origins.len() {
            let old_end = match self.origins.get(new_end) {
                Some(&Origin::Kept(old)) => old,
                Some(_) => continue,
                None => self.is_taken.len(),
            };
            let (old, new) = self.unpaired(old_start..old_end, new_start..new_end);
            if !old.is_empty() && !new.is_empty() {
                for (from, to) in pair(&old, &new) {
                    (self.origins[to], self.is_taken[from]) = (Origin::Kept(from), true);
                }
            }
            (old_start, new_start) = (old_end + 1, new_end + 1);
        }
    }

    /// Moves the pairs that `pair` finds among all that are left.
    fn shift(&mut self, pair: &Pairing<'_>) {
        let Some((old, new)) = self.rest_of_both() else { return };
        for (from, to) in pair(&old, &new) {
            (self.origins[to], self.is_taken[from]) = (Origin::Moved(from), true);
        }
    }

    /// Chooses anew which elements stay, if fewer then have to move.
    fn keep_most(&mut self) {
        let origins = &mut self.origins;
        if !origins.iter().any(|origin| matches!(origin, Origin::Moved(_))) {
            return;
        }
        let pairs = origins.iter().zip(0..).filter_map(|(origin, to)| Some((origin.index()?, to)));
        let run = longest_run(pairs.collect());
        if run.len() > origins.iter().filter(|origin| matches!(origin, Origin::Kept(_))).count() {
            origins.iter_mut().for_each(|it| *it = it.index().map_or(Origin::New, Origin::Moved));
            run.into_iter().for_each(|(from, to)| origins[to] = Origin::Kept(from));
        }
    }

    fn rest(&self) -> Unpaired {
        self.unpaired(0..self.is_taken.len(), 0..self.origins.len())
    }

    fn rest_of_both(&self) -> Option<Unpaired> {
        Some(self.rest()).filter(|(old, new)| !old.is_empty() && !new.is_empty())
    }

    fn unpaired(&self, old: Range<usize>, new: Range<usize>) -> Unpaired {
        let old = old.filter(|&index| !self.is_taken[index]).collect();
        (old, new.filter(|&index| self.origins[index] == Origin::New).collect())
    }
}

fn in_turn(old: &[usize], new: &[usize]) -> Vec<Pair> {
    old.iter().copied().zip(new.iter().copied()).collect()
}

/// Pairs the first with the first of each fingerprint, the second with the second, and so on.
fn equal_pairs(old: &[usize], new: &[usize], old_prints: &[u64], new_prints: &[u64]) -> Vec<Pair> {
    const NONE: usize = usize::MAX;
    let mut first = HashMap::with_hasher(Seeded::default());
    let mut next = vec![NONE; old.len()];
    for (place, &index) in old.iter().enumerate().rev() {
        next[place] = first.insert(old_prints[index], place).unwrap_or(NONE);
    }
    let pair = |&index: &usize| {
        let place = first.get_mut(&new_prints[index]).filter(|place| **place != NONE)?;
        Some((old[std::mem::replace(place, next[*place])], index))
    };
    new.iter().filter_map(pair).collect()
}

/// Pairs each new element with the old one that has the most of its traits to itself.
fn alike_pairs(
    old: &[usize],
    new: &[usize],
    old_traits: &dyn Fn(usize) -> Vec<u64>,
    new_traits: &dyn Fn(usize) -> Vec<u64>,
) -> Vec<Pair> {
    const SEVERAL: usize = usize::MAX;
    let mut owners = HashMap::with_hasher(Seeded::default());
    for (place, &index) in old.iter().enumerate() {
        for shown in old_traits(index) {
            if owners.insert(shown, place).is_some_and(|other| other != place) {
                owners.insert(shown, SEVERAL);
            }
        }
    }
    // For each old element: how many traits it shares, and with which new one.
    let (mut votes, mut best) = (vec![(0, 0); old.len()], vec![(0, 0); old.len()]);
    let mut choices = Vec::new();
    for &index in new {
        let mut choice = (0, SEVERAL);
        for shown in new_traits(index) {
            let Some(&place) = owners.get(&shown).filter(|&&place| place != SEVERAL) else {
                continue;
            };
            let count = if votes[place].1 == index { votes[place].0 + 1 } else { 1 };
            votes[place] = (count, index);
            if count > choice.0 {
                choice = (count, place);
            }
        }
        if choice.0 > 0 && choice.0 > best[choice.1].0 {
            best[choice.1] = (choice.0, index);
            choices.push((choice.1, index));
        }
    }
    let won = choices.into_iter().filter(|&(place, index)| best[place].1 == index);
    won.map(|(place, index)| (old[place], index)).collect()
}

/// The longest choice of pairs whose old indexes rise, as their new ones do already.
pub(super) fn longest_run(pairs: Vec<Pair>) -> Vec<Pair> {
    // The best last pair of a run of each length, and for each pair the one before it.
    let (mut ends, mut before) = (Vec::<usize>::new(), Vec::with_capacity(pairs.len()));
    for (place, pair) in pairs.iter().enumerate() {
        let length = ends.partition_point(|&end| pairs[end].0 < pair.0);
        before.push(length.checked_sub(1).map(|shorter| ends[shorter]));
        match ends.get_mut(length) {
            Some(end) => *end = place,
            None => ends.push(place),
        }
    }
    let places = std::iter::successors(ends.last().copied(), |&place| before[place]);
    let mut run: Vec<_> = places.map(|place| pairs[place]).collect();
    run.reverse();
    run
}
