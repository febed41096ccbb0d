//! What a merge does where the text is not the base: *ours* is what the caller did, and *theirs* is
//! what another writer did.
//!
//! An array is aligned twice: the value with the base, which says what we did, and the base with the
//! text, which says where to do it. An element of the text that is not surely the base's is theirs,
//! and is neither changed nor removed.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::align::{Arrays, Counterpart, Likeness, pair_the_rest};
use super::arrays::{Fate, Fates, matching_key};
use super::compare::Equality;
use super::rows::Listed;
use super::{Base, Plan, Task};
use crate::encode::{Shape, Source};
use crate::hash::Seeded;
use crate::tree::node::Tag;
use crate::{Data, Item, OnConflict, Segment, Table, Value};

/// The path of an element takes time for the length of its array.
const MOST_CONFLICTS: usize = 1000;

static EMPTY_TABLE: LazyLock<Value> = LazyLock::new(|| Table::new().into());
static EMPTY_ARRAY: LazyLock<Value> = LazyLock::new(|| Value::Array(Vec::new()));

/// For each key, whether all of several rows of the text have it.
type Columns<'d> = HashMap<&'d str, bool, Seeded>;

impl<'d, 'v> Plan<'d, 'v> {
    /// Notes a conflict at `rest` below `item`, and tells whether we win it.
    pub(super) fn overwrites(&mut self, item: Item<'_>, rest: &[Segment]) -> bool {
        if self.rules.on_conflict == OnConflict::Fail {
            self.note_conflict(item, rest);
        }
        self.rules.on_conflict == OnConflict::Overwrite
    }

    pub(super) fn note_conflict(&mut self, item: Item<'_>, rest: &[Segment]) {
        if self.conflicts.len() < MOST_CONFLICTS {
            self.conflicts.push(self.document.path_to(item.id()).join(rest));
        }
    }

    /// Notes a guess, which only `Fail` does not accept.
    fn doubt(&mut self, item: Item<'_>) {
        self.overwrites(item, &[]);
    }

    /// For an entry that we have removed: whether it goes as a whole. If they have added something to
    /// it, this plans to remove only the rest.
    pub(super) fn goes_whole(&mut self, old: Item<'d>, base: &'v Value, depth: usize) -> bool {
        if !self.equality().is_view_of(old, base, true) && !self.overwrites(old, &[]) {
            return false;
        }
        if !self.has_additions(old, base) {
            return true;
        }
        if self.rules.is_typed {
            self.rules.unremoved.push(self.document.path_to(old.id()));
        }
        let new = if old.is_table() { &EMPTY_TABLE } else { &EMPTY_ARRAY };
        self.compare_later(Task::new(old, Base::Known(base), new, depth));
        false
    }

    /// Whether `old` holds something that is not ours to remove. A type's table owns its unknown
    /// keys, but not the unknown tables that have their own header.
    fn has_additions(&self, old: Item<'d>, base: &Value) -> bool {
        match (old.data(), base.plain()) {
            (Data::Table, Value::Table(_)) => old.children().any(|it| self.is_added(it, base)),
            (Data::Array, Value::Array(elements)) if !self.rules.is_typed => {
                !self.equality().same(old, base) && self.has_foreign_element(old, elements)
            }
            _ => false,
        }
    }

    fn is_added(&self, entry: Item<'d>, base: &Value) -> bool {
        match base.get(entry.key()).filter(|&base| !self.equality().is_absent(base)) {
            Some(base) => self.has_additions(entry, base),
            None if self.rules.is_typed => {
                let has_header = matches!(
                    self.tag(entry),
                    Tag::HeaderTable | Tag::ImplicitTable | Tag::ArrayOfTables
                );
                has_header && !entry.is_empty()
            }
            None => true,
        }
    }

    #[inline(never)] // Its frame stays out of the recursion through tables.
    fn has_foreign_element(&self, array: Item<'d>, base: &[Value]) -> bool {
        let (old, base): (Vec<_>, Vec<_>) = (array.children().collect(), base.iter().collect());
        let (text, mut columns) = (Listed(&old, self.equality()), Columns::default());
        let key = matching_key(&self.document.options.match_by, &[&text]);
        let found = self.find_in_text(&old, &base, key).into_iter().zip(&base);
        let is_ours = |(found, base): &(Option<Counterpart>, &&Value)| {
            found.is_some_and(|found| {
                found.likeness <= Likeness::Renamed
                    && !self.is_extended(&old, found.index, base, &mut columns)
            })
        };
        found.filter(is_ours).count() < old.len()
    }

    /// Whether they have added to a row. A key that all rows have is one that the base leaves out.
    fn is_extended(
        &self,
        rows: &[Item<'d>],
        index: usize,
        base: &Value,
        columns: &mut Columns<'d>,
    ) -> bool {
        let mut is_column = |key: &'d str| {
            let is_in_all = || rows.len() > 1 && rows.iter().all(|row| row.get(key).is_some());
            base.get(key).is_none() && *columns.entry(key).or_insert_with(is_in_all)
        };
        let mut entries = rows[index].children();
        !self.rules.is_typed
            && rows[index].is_table()
            && entries.any(|entry| !is_column(entry.key()) && self.is_added(entry, base))
    }

    pub(super) fn fates_with_base(
        &mut self,
        array: Item<'d>,
        [base, new]: [&[&'v Value]; 2],
        old: &[Item<'d>],
        equal_ends: (usize, usize),
    ) -> Fates<'v> {
        let (equality, document) = (self.equality(), self.document);
        let (text, before, after) =
            (Listed(old, equality), Listed(base, equality), Listed(new, equality));
        let key = matching_key(&document.options.match_by, &[&text, &before, &after]);
        let tells_renames = self.rules.on_conflict == OnConflict::Fail;
        let arrays = Arrays::new(&before, &after, key);
        let mut ours = Arrays { equal_ends, is_partial: false, tells_renames, ..arrays }.align();
        let mut theirs = self.find_in_text(old, base, key);
        let twins = match self.rules.is_typed {
            true => Vec::new(),
            false => twins(Arrays::new(&text, &after, key), &mut ours, &mut theirs),
        };

        let mut fates = Fates {
            of_value: vec![Fate::Insert; new.len()],
            anchors: vec![None; new.len()],
            is_gone: vec![false; old.len()],
        };
        for (index, twin) in twins {
            let found = Counterpart { index, has_moved: false, likeness: Likeness::Certain };
            (fates.of_value[twin], fates.anchors[twin]) =
                (Fate::Edit(found, Base::Absent), Some(index));
        }
        let is_tuple = old.len() == base.len() && base.len() == new.len();
        let mut is_removed = vec![true; base.len()];
        for (index, ours) in ours.iter().enumerate() {
            let Some(ours) = *ours else { continue };
            let (base, mut theirs) = (base[ours.index], theirs[ours.index]);
            is_removed[ours.index] = false;
            // Numbers and the like are known by their place alone, as long as none comes or goes.
            if is_tuple && base.as_str().is_none() && base.shape() != Shape::Table {
                theirs.iter_mut().for_each(|theirs| theirs.likeness = Likeness::Certain);
            }
            let fate = self.fate(array, old, [base, new[index]], ours, theirs);
            let stays = !ours.has_moved && !matches!(fate, Fate::Insert);
            fates.anchors[index] = theirs.filter(|it| stays && !it.has_moved).map(|it| it.index);
            fates.of_value[index] = fate;
        }
        let mut columns = Columns::default();
        for (index, theirs) in theirs.iter().enumerate().filter(|&(index, _)| is_removed[index]) {
            let Some(theirs) = *theirs else { continue };
            let element = old[theirs.index];
            fates.is_gone[theirs.index] = if theirs.likeness > Likeness::Renamed
                || self.is_extended(old, theirs.index, base[index], &mut columns)
            {
                self.doubt(element);
                false
            } else {
                equality.is_view_of(element, base[index], true) || self.overwrites(element, &[])
            };
        }
        // A type that reorders what it reads has a set.
        if self.rules.is_typed && theirs.iter().flatten().any(|it| it.has_moved) {
            fates.ignore_order();
        }
        fates
    }

    /// The fate of an element that the base has too.
    fn fate(
        &mut self,
        array: Item<'d>,
        old: &[Item<'d>],
        [base, new]: [&'v Value; 2],
        ours: Counterpart,
        theirs: Option<Counterpart>,
    ) -> Fate<'v> {
        let is_changed = !self.equality().same(base, new);
        let is_another = ours.likeness > Likeness::Doubtful
            || ours.likeness == Likeness::Doubtful && new.shape() != Shape::Table;
        let surest = if is_another { Likeness::Certain } else { Likeness::Renamed };
        let Some(theirs) = theirs.filter(|theirs| theirs.likeness <= surest) else {
            let place = theirs.map_or(array, |theirs| old[theirs.index]);
            let is_written = is_changed && (self.overwrites(place, &[]) || is_another);
            return if is_written { Fate::Insert } else { Fate::Skip };
        };
        let element = old[theirs.index];
        let mut found = Counterpart { index: theirs.index, ..ours };
        if ours.has_moved && theirs.has_moved {
            found.has_moved = self.overwrites(element, &[]);
        }
        let have_both_changed =
            is_changed && !self.rules.is_typed && !self.equality().is_view_of(element, base, false);
        if have_both_changed && ours.likeness > Likeness::Doubtful {
            // Their changes to the old row must not get into the new one.
            let wins = self.overwrites(element, &[]);
            return if wins { Fate::Edit(found, Base::Text) } else { Fate::Insert };
        }
        let is_guess = ours.likeness > Likeness::Certain || theirs.likeness > Likeness::Certain;
        if is_changed && is_guess && !self.equality().same(element, base) {
            self.doubt(element);
        }
        Fate::Edit(found, Base::Known(base))
    }

    /// The element of the text that each one of the base is.
    fn find_in_text(
        &self,
        old: &[Item<'_>],
        base: &[&Value],
        key: Option<&str>,
    ) -> Vec<Option<Counterpart>> {
        let is_typed = self.rules.is_typed;
        let equality = Equality { ignores_kinds: is_typed, ..self.equality() };
        let is_view = |(old, base): (&Item<'_>, &&Value)| equality.is_view_of(*old, base, is_typed);
        let is_as_long = old.len() == base.len();
        if is_as_long && old.iter().zip(base).all(is_view) {
            let same = |index| Counterpart { index, has_moved: false, likeness: Likeness::Certain };
            return (0..old.len()).map(same).map(Some).collect();
        }
        let (text, base) = (Listed(old, equality), Listed(base, equality));
        let tells_renames = self.rules.on_conflict == OnConflict::Fail;
        let mut found = Arrays { tells_renames, ..Arrays::new(&text, &base, key) }.align();
        if is_typed {
            // Nobody has edited the text, so an element without a match was only normalised.
            if is_as_long {
                pair_the_rest(&mut found, old.len());
            }
            found.iter_mut().flatten().for_each(|found| found.likeness = Likeness::Certain);
        }
        found
    }
}

/// The elements that both sides have added, as an index in the text and one in the value. They lose
/// their doubtful counterparts in the base, unless that is the same one.
fn twins(
    arrays: Arrays<'_>,
    ours: &mut [Option<Counterpart>],
    theirs: &mut [Option<Counterpart>],
) -> Vec<(usize, usize)> {
    let mut in_base = vec![None; arrays.old.len()];
    for (index, found) in theirs.iter().enumerate() {
        found.iter().for_each(|found| in_base[found.index] = Some(Counterpart { index, ..*found }));
    }
    let unsure = |found: &[Option<Counterpart>]| -> Vec<_> {
        let is_sure =
            |index: usize| found[index].is_some_and(|it| it.likeness == Likeness::Certain);
        (0..found.len()).filter(|&index| !is_sure(index)).collect()
    };
    let mut pairs = arrays.twins(&unsure(&in_base), &unsure(ours));
    pairs.retain(|&(old, new)| {
        let [from_text, from_value] = [in_base[old], ours[new]].map(|it| it.map(|it| it.index));
        if let Some(base) = from_text.filter(|_| from_text == from_value) {
            let both = [&mut ours[new], &mut theirs[base]].into_iter().flatten();
            both.for_each(|found| found.likeness = Likeness::Certain);
            return false;
        }
        from_text.into_iter().for_each(|base| theirs[base] = None);
        ours[new] = None;
        true
    });
    pairs
}
