//! The rounds of a typed save: what follows each answer of the host.

use std::borrow::Cow;
use std::collections::HashSet;
use std::mem::take;

use super::super::aliases::{Guessing, Probe};
use super::super::{Base, Goal, Rules};
use super::mend::{Mender, Mending};
use super::read_back::Mismatches;
use super::remedies::{Action, Mend, Patient, Pattern};
use super::{Progress, Reading, TypedSave, Wanted, rebase};
use crate::hash::Seeded;
use crate::{Document, Error, ErrorKind, OnConflict, Path, Result, Segment, Value};

/// The first merge writes the changes. Later ones add the keys that a new table requires, pin a
/// default that depends on a changed field, and remove keys that a new variant would read.
const MOST_MERGES: usize = 4;

/// One way from the original to a result.
#[derive(Default)]
pub(super) struct Attempt {
    pub merges: usize,
    /// The text that would be saved; `None` while that is the original.
    pub draft: Option<Document>,
    pub mender: Mender,
    /// What the type has read from the draft, as mended.
    reading: Value,
    /// The value with the other writer's changes, if there are any.
    pub rebased: Option<Wanted>,
    /// The mends that are made only for the type to read the text.
    spared: HashSet<Pattern, Seeded>,
    /// The keys of the original that the type refuses as unknown.
    hidden: HashSet<Segment, Seeded>,
    /// The tables that could not go, because they hold another program's.
    unremoved: Vec<Path>,
    pub probe: Option<(Probe, Document)>,
    /// The draft with the fewest mismatches so far, their number, and its reading.
    closest: Option<(Document, usize, Value)>,
}

impl TypedSave {
    pub(super) fn answer(&mut self, reading: Reading<'_>) -> Result<Progress> {
        self.text.take();
        let is_first = self.attempt.merges == 0;
        if let Some((Probe { guess, path, key, is_valid, .. }, _)) = self.attempt.probe.take() {
            let below = &path.segments()[self.at.segments().len()..];
            let is_alias = match reading {
                Ok(read) => Mismatches::between(&read, &self.attempt.reading, self.equality())
                    .keys
                    .contains(&key),
                Err(faults) => {
                    !(is_valid && faults.iter().any(|it| it.path.segments().starts_with(below)))
                }
            };
            self.aliases.verdicts.insert(guess, is_alias);
            return self.merge();
        }
        let is_unchanged = |base| self.equality().same(base, &self.value.full);
        if is_first
            && !self.original.options.add_missing_keys
            && self.base().is_some_and(is_unchanged)
        {
            return Ok(Progress::Done);
        }
        if reading.is_err() && self.starts_anew() {
            return Ok(Progress::Read);
        }
        let mut mender = take(&mut self.attempt.mender);
        let base = self.base().filter(|_| is_first);
        let patient = Patient {
            document: self.draft(),
            at: &self.at,
            donor: base.unwrap_or(&self.wanted().full),
            is_shared: base.is_some(),
            equality: self.equality(),
        };
        let mending = mender.advance(&patient, reading);
        self.attempt.mender = mender;
        match mending? {
            Mending::Read => Ok(Progress::Read),
            Mending::Refused(path) => self.give_up(&path),
            Mending::Fits(reading) => {
                self.attempt.reading = reading;
                if is_first {
                    self.take_stock()?;
                } else if let (Some(base), None) = (&self.base, &self.inexact) {
                    let equality = self.equality();
                    if let Attempt { rebased: Some(wanted), reading, .. } = &mut self.attempt {
                        rebase::follow(
                            &mut wanted.full,
                            [reading, base, &self.value.full],
                            equality,
                        );
                    }
                }
                self.judge()
            }
        }
    }

    /// After a merge that has missed, starts again if the cause may be an unlikely alias.
    fn starts_anew(&mut self) -> bool {
        let may_help = self.aliases.has_unlikely_guess && self.aliases.guessing != Guessing::Any;
        if may_help {
            (self.aliases.guessing, self.attempt) = (Guessing::Any, Attempt::default());
        }
        may_help
    }

    /// Notes what the original has needed to be read, and carries the value over to its reading.
    fn take_stock(&mut self) -> Result<()> {
        let on_conflict = self.base().map(|_| self.original.options.on_conflict);
        let (equality, depth) = (self.equality(), self.at.segments().len());
        let (attempt, mut conflicts) = (&mut self.attempt, Vec::new());
        for mend in attempt.mender.mends() {
            match (&mend.action, on_conflict) {
                (Action::Hide, _) => attempt.hidden.extend(mend.path.segments().last().cloned()),
                // What the base has and the text lacks may come from the environment.
                (Action::Add(_), Some(_)) | (_, Some(OnConflict::Keep)) => {
                    attempt.spared.insert(mend.pattern());
                }
                (_, Some(OnConflict::Fail)) => conflicts.push(mend.path.clone()),
                // The type converts the base's value, which so is none for the text.
                (Action::Set(value), Some(_))
                    if matches!(mend.path.segments(), [.., Segment::Key(_)]) =>
                {
                    let read = value_at(&attempt.reading, &mend.path.segments()[depth..]);
                    if read.is_some_and(|read| !equality.same(read, value)) {
                        conflicts.push(mend.path.clone());
                    }
                }
                _ => {}
            }
        }
        if !conflicts.is_empty() {
            return Err(Error::conflict("the type refuses what the text has at", conflicts));
        }
        let reading = &self.attempt.reading;
        if let Some(base) = self.base().filter(|&base| !equality.same(base, reading)) {
            let sides = [reading, base];
            self.attempt.rebased =
                Some(rebase::rebase(&self.original, &self.at, sides, &self.value, equality)?);
        }
        Ok(())
    }

    /// The mends that belong in the saved text.
    fn lasting_mends(&self) -> impl Iterator<Item = &Mend> {
        let is_lasting = |mend: &&Mend| {
            !matches!(mend.action, Action::Hide) && !self.attempt.spared.contains(&mend.pattern())
        };
        self.attempt.mender.mends().iter().filter(is_lasting)
    }

    /// Ends the save if the draft reads as the value, and merges otherwise.
    fn judge(&mut self) -> Result<Progress> {
        let Attempt { merges, mender, hidden, reading, closest, .. } = &self.attempt;
        let is_newly_unknown = |mend: &&Mend| {
            matches!(mend.action, Action::Hide)
                && mend.path.segments().last().is_some_and(|key| !hidden.contains(key))
        };
        let paths: Vec<_> =
            mender.mends().iter().filter(is_newly_unknown).map(|it| it.path.clone()).collect();
        if !paths.is_empty() {
            return Err(Error::conflict("with this value, the type would refuse", paths));
        }
        let is_complete = *merges > 0 || !self.original.options.add_missing_keys;
        if is_complete && self.lasting_mends().next().is_none() {
            let (wanted, equality) = (&self.wanted().full, self.equality());
            let count = Mismatches::between(reading, wanted, equality).count;
            // Another order is no mismatch, but only a merge shows that the type does not keep one.
            if count == 0 && (*merges > 0 || equality.same(reading, wanted)) {
                self.attempt.mender = Mender::default();
                self.attempt.draft = self.inexact.take().or(self.attempt.draft.take());
                return Ok(Progress::Done);
            }
            if *merges > 0 && closest.as_ref().is_none_or(|closest| count < closest.1) {
                self.attempt.closest = Some((self.draft().clone(), count, reading.clone()));
            }
            if self.attempt.merges > 0 && self.starts_anew() {
                return Ok(Progress::Read);
            }
        }
        if self.attempt.merges < MOST_MERGES { self.merge() } else { self.settle() }
    }

    /// Makes the next draft, or first has an alias proved.
    fn merge(&mut self) -> Result<Progress> {
        let is_first = self.attempt.merges == 0;
        loop {
            let mut rules = Rules {
                // Only the first merge tries what the type may not read back.
                has_lost_kinds: is_first,
                adds_missing_keys: is_first && self.original.options.add_missing_keys,
                aliases: take(&mut self.aliases),
                ..Rules::typed(self.equality())
            };
            let (mut draft, wanted) = (self.draft().clone(), self.wanted());
            let base = self.carry_out_mends(&mut draft)?;
            let lean = wanted.lean.as_ref().filter(|_| is_first);
            let goal = Goal { at: &self.at, base: Base::Known(&base), value: &wanted.full, lean };
            let has_changed = draft.merge_typed(goal, &mut rules)?;
            self.aliases = rules.aliases;
            let Some(probe) = self.aliases.probe.take() else {
                self.attempt.unremoved = rules.unremoved;
                if !is_first && !has_changed && self.lasting_mends().next().is_none() {
                    return self.settle();
                }
                (self.attempt.draft, self.attempt.mender) = (Some(draft), Mender::default());
                self.attempt.merges += 1;
                return Ok(Progress::Read);
            };
            // A key that is hidden from the type is no alias.
            if self.mended().get_in(&probe.path).is_err() {
                self.aliases.verdicts.insert(probe.guess, false);
                continue;
            }
            let mut scratch = self.mended().clone();
            let action = probe.value.clone().map_or(Action::Remove, Action::Set);
            action.apply(&mut scratch, &probe.path, self.equality())?;
            self.attempt.probe = Some((probe, scratch));
            return Ok(Progress::Read);
        }
    }

    /// Makes the lasting mends in `draft`, and gives the base for its merge. Where it can, it leaves a
    /// missing key to that merge, which knows its place, by taking it out of the base.
    fn carry_out_mends(&self, draft: &mut Document) -> Result<Cow<'_, Value>> {
        let (reading, equality) = (&self.attempt.reading, self.equality());
        let mut base = Cow::Borrowed(reading);
        let mut mends = self.lasting_mends().peekable();
        while let Some(Mend { path, action, .. }) = mends.next() {
            let below = &path.segments()[self.at.segments().len()..];
            let has_only_keys = below.iter().all(|segment| matches!(segment, Segment::Key(_)));
            if let Action::Add(added) = action
                && let Some(read) = value_at(reading, below).filter(|_| has_only_keys)
            {
                if added.as_table().is_some_and(|table| table.is_empty()) {
                    let is_parent =
                        |next: &&Mend| next.path.segments().starts_with(path.segments());
                    let differs = |wanted| !equality.same(read, wanted);
                    // The table comes with its first key.
                    if mends.peek().is_some_and(is_parent)
                        || value_at(&self.wanted().full, below).is_some_and(differs)
                    {
                        continue;
                    }
                } else if equality.same(read, added) && forget(base.to_mut(), below).is_some() {
                    continue;
                }
            }
            action.apply(draft, path, equality)?;
        }
        Ok(base)
    }

    /// No text reads as the value. Takes the closest one, unless that would hide a loss.
    fn settle(&mut self) -> Result<Progress> {
        let Attempt { closest, unremoved, mender, .. } = take(&mut self.attempt);
        if !unremoved.is_empty() {
            return Err(Error::conflict(
                "tables that the type does not know would go with",
                unremoved,
            ));
        }
        let Some((draft, _, reading)) = closest else {
            let paths = mender.mends().iter().map(|mend| mend.path.clone());
            return Err(Error::conflict("the type keeps refusing", paths.collect()));
        };
        if !self.refuses_conversions {
            self.attempt.draft = Some(draft);
            return Ok(Progress::Done);
        }
        if self.inexact.replace(draft).is_some() {
            return Err(converted());
        }
        self.attempt.rebased = Some(Wanted { full: reading, lean: None });
        Ok(Progress::Read)
    }

    /// The type refuses what is wanted at `path`. That is a conflict if the other writer has a part in it.
    fn give_up(&self, path: &Path) -> Result<Progress> {
        let [wanted, value] =
            [self.wanted(), &self.value].map(|it| value_at(&it.full, path.segments()));
        let is_ours = match wanted.zip(value) {
            Some((wanted, value)) => self.equality().same(value, wanted),
            None => self.attempt.rebased.is_none(),
        };
        if self.inexact.is_some() {
            Err(converted())
        } else if is_ours {
            Ok(Progress::Unfit)
        } else {
            let path = self.at.clone().join(path.segments());
            Err(Error::conflict(
                "the type refuses the changes of both writers together at",
                vec![path],
            ))
        }
    }
}

fn converted() -> Error {
    Error::new(ErrorKind::InvalidValue, "the schema would read the saved text as another value")
        .with_hint("use a codec in place of a transform, or update the data that has no schema")
}

fn value_at<'v>(value: &'v Value, path: &[Segment]) -> Option<&'v Value> {
    path.iter().try_fold(value, |value, segment| match segment {
        Segment::Key(key) => value.get(key),
        Segment::Index(index) => value.at(*index),
    })
}

/// Takes the entry at a path of keys out of `value`.
fn forget(value: &mut Value, path: &[Segment]) -> Option<Value> {
    match path {
        [Segment::Key(key)] => value.as_table_mut()?.remove(key),
        [Segment::Key(key), rest @ ..] => forget(value.as_table_mut()?.get_mut(key)?, rest),
        _ => None,
    }
}
