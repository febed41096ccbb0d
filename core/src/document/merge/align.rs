//! Which element of an old array each element of a new one was, and how sure that is.
//!
//! Equal elements pair first, then those with the same identity, then those that are alike, then
//! those in the same place. No step compares all with all, so the time is near linear.

use std::collections::HashMap;
use std::ops::Range;

use super::rows::{Elements, Rows};
use super::strings::{Strings, have_one_name};
use crate::encode::Shape;
use crate::hash::Seeded;

/// How sure it is that two elements are one, from the surest.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Likeness {
    Certain,
    /// Only its identifying value has changed. A replaced table may look the same.
    Renamed,
    /// More has changed.
    Doubtful,
    /// More has changed, and its identifying integer too.
    Renumbered,
    /// More has changed, and its identifying string too. Only its place is the old one's.
    Replaced,
}

/// The old element that a new one was.
#[derive(Clone, Copy, Debug)]
pub(super) struct Counterpart {
    pub index: usize,
    /// It is not among the most elements that have kept their order.
    pub has_moved: bool,
    pub likeness: Likeness,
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
    /// The key that alone tells which table is which.
    pub key: Option<&'a str>,
    /// Without this, a renamed table may pass as certain, which spares a look at all the others.
    pub tells_renames: bool,
}

struct Alignment {
    counterparts: Vec<Option<Counterpart>>,
    /// For the old and for the new elements, whether each may still be paired.
    is_open: [Vec<bool>; 2],
}

impl<'a> Arrays<'a> {
    pub fn new(old: &'a dyn Elements, new: &'a dyn Elements, key: Option<&'a str>) -> Self {
        Self { old, new, equal_ends: (0, 0), is_partial: true, key, tells_renames: false }
    }

    /// The counterpart of each new element.
    pub fn align(self) -> Vec<Option<Counterpart>> {
        let mut alignment = Alignment::new(self);
        self.pair_equal(&mut alignment);
        self.pair_by_key(&mut alignment);
        match alignment.rest() {
            Some((old, new))
                if (old.len(), new.len()) == (1, 1)
                    && !self.tells_renames
                    && alignment.has_same_neighbours((old[0], new[0]))
                    && Rows::is_small_edit(self, (old[0], new[0])) =>
            {
                alignment.keep(&in_turn);
            }
            Some((old, new)) => {
                let rows = Rows::new(self, &old, &new);
                self.pair_changed(&mut alignment, &rows);
                new.into_iter().for_each(|index| self.judge(&mut alignment, &rows, index));
            }
            None => alignment.keep_most(),
        }
        alignment.counterparts
    }

    /// Among elements that two writers have added, those that are one: they are equal, or agree in
    /// their first identifying key.
    pub fn twins(self, old: &[usize], new: &[usize]) -> Vec<Pair> {
        let mut is_open = [vec![false; self.old.len()], vec![false; self.new.len()]];
        old.iter().for_each(|&index| is_open[0][index] = true);
        new.iter().for_each(|&index| is_open[1][index] = true);
        let mut alignment = Alignment { counterparts: vec![None; self.new.len()], is_open };
        self.pair_equal(&mut alignment);
        self.pair_by_key(&mut alignment);
        alignment.shift(&|old, new| Rows::new(self, old, new).twins(old, new));
        new.iter().filter_map(|&to| Some((alignment.counterparts[to]?.index, to))).collect()
    }

    fn pair_equal(self, alignment: &mut Alignment) {
        let Some((old, new)) = alignment.rest() else { return };
        let (old_prints, new_prints) = (fingerprints(self.old, &old), fingerprints(self.new, &new));
        let equal = |old: &[usize], new: &[usize]| {
            equal_pairs(old, new, &|index| Some(old_prints[index]), &|index| {
                Some(new_prints[index])
            })
        };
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
    }

    /// A table that has the key is paired by it, or not at all.
    fn pair_by_key(self, alignment: &mut Alignment) {
        let Some(key) = self.key else { return };
        alignment.shift(&|old, new| {
            equal_pairs(old, new, &|it| self.old.entry(it, key), &|it| self.new.entry(it, key))
        });
        for (elements, is_open) in [self.old, self.new].into_iter().zip(&mut alignment.is_open) {
            for (index, is_open) in is_open.iter_mut().enumerate() {
                *is_open = *is_open && elements.entry(index, key).is_none();
            }
        }
    }

    fn pair_changed(self, alignment: &mut Alignment, rows: &Rows<'_>) {
        alignment.shift(&|old, new| rows.identical_pairs(old, new));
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

        // From here on the signs are too weak to move an element.
        let likeness = |pair| {
            if self.are_tables(pair) { rows.likeness(pair, false) } else { Likeness::Certain }
        };
        alignment.keep(&|old, new| {
            let mut pairs = rows.alike_pairs(old, new);
            pairs.retain(|&pair| likeness(pair) <= Likeness::Doubtful);
            longest_run(pairs)
        });
        alignment.keep(&|old, new| {
            longest_run(Strings::new(self.old, old.iter().copied()).pairs(self.new, new, false))
        });
        alignment.keep(&|old, new| {
            // The more a table has changed, the fewer rivals for its place it may have.
            let mut pairs = in_turn(old, new);
            pairs.retain(|&pair| match likeness(pair) {
                Likeness::Certain if !(self.are_tables(pair) && rows.is_identified(pair.0)) => true,
                Likeness::Replaced => (old.len(), new.len()) == (1, 1),
                _ => old.len() == new.len(),
            });
            pairs
        });
    }

    /// Notes how sure the pair of a changed element is.
    fn judge(self, alignment: &mut Alignment, rows: &Rows<'_>, new: usize) {
        let Some(found @ Counterpart { index: old, .. }) = alignment.counterparts[new] else {
            return;
        };
        let likeness = match self.old.text(old).zip(self.new.text(new)) {
            _ if self.are_tables((old, new)) => {
                rows.likeness((old, new), alignment.has_same_neighbours((old, new)))
            }
            Some((old, new)) if have_one_name(old, new) => Likeness::Certain,
            _ => Likeness::Doubtful,
        };
        alignment.counterparts[new] = Some(Counterpart { likeness, ..found });
    }

    pub fn are_tables(self, (old, new): Pair) -> bool {
        self.old.shape(old) == Shape::Table && self.new.shape(new) == Shape::Table
    }
}

/// Pairs the new elements that have no counterpart with the old ones that are left, in order.
pub(super) fn pair_the_rest(counterparts: &mut [Option<Counterpart>], old_len: usize) {
    let mut is_free = vec![true; old_len];
    counterparts.iter().flatten().for_each(|found| is_free[found.index] = false);
    let free = (0..old_len).filter(|&index| is_free[index]);
    for (counterpart, index) in counterparts.iter_mut().filter(|it| it.is_none()).zip(free) {
        *counterpart = Some(Counterpart { index, has_moved: false, likeness: Likeness::Doubtful });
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
        let is_open = [vec![true; old_len], vec![true; new_len]];
        let mut alignment = Self { counterparts: vec![None; new_len], is_open };
        let ends = (1..=back).map(|back| (old_len - back, new_len - back));
        for pair in (0..front).map(|index| (index, index)).chain(ends) {
            alignment.pair(pair, false);
        }
        alignment
    }

    fn pair(&mut self, (old, new): Pair, has_moved: bool) {
        self.counterparts[new] =
            Some(Counterpart { index: old, has_moved, likeness: Likeness::Certain });
        (self.is_open[0][old], self.is_open[1][new]) = (false, false);
    }

    /// Keeps the pairs that `pair` finds in each gap. They must rise in both indexes.
    fn keep(&mut self, pair: &Pairing<'_>) {
        let (mut old_start, mut new_start) = (0, 0);
        for new_end in 0..=self.counterparts.len() {
            let old_end = match self.counterparts.get(new_end) {
                Some(Some(found)) if !found.has_moved => found.index,
                Some(_) => continue,
                None => self.is_open[0].len(),
            };
            if let Some((old, new)) = self.unpaired(old_start..old_end, new_start..new_end) {
                pair(&old, &new).into_iter().for_each(|pair| self.pair(pair, false));
            }
            (old_start, new_start) = (old_end + 1, new_end + 1);
        }
    }

    /// Moves the pairs that `pair` finds among all that are left.
    fn shift(&mut self, pair: &Pairing<'_>) {
        let Some((old, new)) = self.rest() else { return };
        pair(&old, &new).into_iter().for_each(|pair| self.pair(pair, true));
    }

    /// Chooses anew which elements stay, if fewer then have to move.
    fn keep_most(&mut self) {
        let found = || self.counterparts.iter().zip(0..).filter_map(|(it, to)| Some(((*it)?, to)));
        if !found().any(|(found, _)| found.has_moved) {
            return;
        }
        let run = longest_run(found().map(|(found, to)| (found.index, to)).collect());
        if run.len() > found().filter(|(found, _)| !found.has_moved).count() {
            self.counterparts.iter_mut().flatten().for_each(|found| found.has_moved = true);
            run.into_iter().for_each(|pair| self.pair(pair, false));
        }
    }

    fn has_same_neighbours(&self, (old, new): Pair) -> bool {
        let stays = |old: usize, new: usize| {
            self.counterparts[new].is_some_and(|it| it.index == old && !it.has_moved)
        };
        let is_last = [old + 1 == self.is_open[0].len(), new + 1 == self.counterparts.len()];
        (if old == 0 || new == 0 { old == new } else { stays(old - 1, new - 1) })
            && if is_last[0] || is_last[1] {
                is_last[0] == is_last[1]
            } else {
                stays(old + 1, new + 1)
            }
    }

    fn rest(&self) -> Option<Unpaired> {
        self.unpaired(0..self.is_open[0].len(), 0..self.counterparts.len())
    }

    /// `None` unless both sides have some.
    fn unpaired(&self, old: Range<usize>, new: Range<usize>) -> Option<Unpaired> {
        let old: Vec<_> = old.filter(|&index| self.is_open[0][index]).collect();
        let new: Vec<_> = new.filter(|&index| self.is_open[1][index]).collect();
        (!old.is_empty() && !new.is_empty()).then_some((old, new))
    }
}

fn in_turn(old: &[usize], new: &[usize]) -> Vec<Pair> {
    old.iter().copied().zip(new.iter().copied()).collect()
}

/// Pairs the first with the first of each fingerprint, the second with the second, and so on.
fn equal_pairs(
    old: &[usize],
    new: &[usize],
    old_print: &dyn Fn(usize) -> Option<u64>,
    new_print: &dyn Fn(usize) -> Option<u64>,
) -> Vec<Pair> {
    const NONE: usize = usize::MAX;
    let mut first = HashMap::with_hasher(Seeded::default());
    let mut next = vec![NONE; old.len()];
    for (place, &index) in old.iter().enumerate().rev() {
        next[place] = old_print(index).and_then(|print| first.insert(print, place)).unwrap_or(NONE);
    }
    let pair = |&index: &usize| {
        let place = first.get_mut(&new_print(index)?).filter(|place| **place != NONE)?;
        Some((old[std::mem::replace(place, next[*place])], index))
    };
    new.iter().filter_map(pair).collect()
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
