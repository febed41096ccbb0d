//! Which element of an old array each element of a new one was.
//!
//! Equal elements pair first, then those that are alike, then those in the same place. No step
//! compares all with all, so the time is near linear.

use std::collections::HashMap;
use std::ops::Range;

use super::Precision;
use super::compare::Parts;
use crate::hash::Seeded;
use crate::{Item, Value};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Origin {
    New,
    /// The old element with this index, which stays in its place and may have changed.
    Kept(usize),
    /// The old element with this index, which is out of order and may have changed.
    Moved(usize),
}

/// The index of an old element and that of a new one.
type Pair = (usize, usize);

/// The elements not yet paired, old and new, between two that stay.
type Gap = (Vec<usize>, Vec<usize>);

/// Finds pairs among the old and the new elements of a gap.
type Pairing<'a> = dyn Fn(&[usize], &[usize]) -> Vec<Pair> + 'a;

struct Alignment {
    origins: Vec<Origin>,
    is_taken: Vec<bool>,
}

pub(super) fn align(old: &[Item<'_>], new: &[Value], precision: Precision) -> Vec<Origin> {
    let mut alignment =
        Alignment { origins: vec![Origin::New; new.len()], is_taken: vec![false; old.len()] };
    if old.is_empty() || new.is_empty() || old.len() + new.len() == 2 {
        alignment.keep(&|old, new| in_turn(old, new));
        return alignment.origins;
    }
    let old_prints: Vec<_> = old.iter().map(|&item| precision.fingerprint(item)).collect();
    let new_prints: Vec<_> = new.iter().map(|value| precision.fingerprint(value)).collect();
    let equal = |old: &[usize], new: &[usize]| equal_pairs(old, new, &old_prints, &new_prints);
    let unchanged = |old: &[usize], new: &[usize]| {
        // Among many equal elements, those that are where they were beat as long a run that shifts.
        let mut in_place = in_turn(old, new);
        in_place.retain(|&(old, new)| old_prints[old] == new_prints[new]);
        let run = longest_run(equal(old, new));
        if in_place.len() >= run.len() { in_place } else { run }
    };
    // The second round finds what repeated elements hid from the first.
    alignment.keep(&unchanged);
    alignment.keep(&unchanged);
    alignment.shift(&equal);
    let alike = |parts: Parts, old_gap: &[usize], new_gap: &[usize]| {
        let old_traits = |index: usize| precision.traits(old[index], parts);
        let new_traits = |index: usize| precision.traits(&new[index], parts);
        alike_pairs(old_gap, new_gap, &old_traits, &new_traits)
    };
    alignment.keep(&|old, new| longest_run(alike(Parts::All, old, new)));
    // A shared name outweighs a shared place. A shared number may be chance, and does not.
    alignment.shift(&|old, new| alike(Parts::Strings, old, new));
    alignment.keep(&|old, new| in_turn(old, new));
    alignment.shift(&|old, new| alike(Parts::All, old, new));
    alignment.origins
}

impl Alignment {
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
        let (old, new) = self.unpaired(0..self.is_taken.len(), 0..self.origins.len());
        for (from, to) in pair(&old, &new) {
            (self.origins[to], self.is_taken[from]) = (Origin::Moved(from), true);
        }
    }

    fn unpaired(&self, old: Range<usize>, new: Range<usize>) -> Gap {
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
fn longest_run(pairs: Vec<Pair>) -> Vec<Pair> {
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
