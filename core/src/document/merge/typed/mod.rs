//! A typed save: a merge whose base is what a type reads from the text.
//!
//! Only the host can run the type. So the core shows it texts, and the host says what the type reads
//! from each. One *round* has three steps:
//!
//! 1. Read the draft, which at first is the original. If the type refuses it, `mend` a scratch copy
//!    until it fits.
//! 2. If the reading is the value, the draft is the result.
//! 3. Otherwise merge what differs between the two into the draft.
//!
//! Nearly always the second round ends at step 2. With a base, the first round also replaces the value
//! by one that has the other writer's changes too: see `rebase`.

mod mend;
mod read_back;
mod rebase;
mod remedies;

use std::borrow::Cow;
use std::collections::HashSet;
use std::mem::take;
use std::sync::OnceLock;

use mend::{Mender, Mending};
use read_back::Mismatches;
use remedies::{Action, Mend, Patient, Pattern};

use super::aliases::{Aliases, Guessing, Probe};
use super::compare::Equality;
use super::{Base, Goal, Rules};
use crate::hash::Seeded;
use crate::{
    Document, Error, ErrorKind, MAX_DEPTH_CEILING, OnConflict, Path, Result, Segment, Value,
    diagnose,
};

/// The first merge writes the changes. Later ones add the keys that a new table requires, pin a
/// default that depends on a changed field, and remove keys that a new variant would read.
const MOST_MERGES: usize = 4;

/// What the host is to do next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// Read the text through the type, and answer again.
    Read,
    /// The text is the result. If the type changes values as it reads them, it is the closest one.
    Done,
    /// The type refuses the value itself, for the reason that it has just given.
    Unfit,
}

/// One reason for which a type refuses a text.
#[derive(Clone, Debug)]
pub struct Fault {
    /// Only `UnknownKey` is told from the others.
    pub kind: ErrorKind,
    /// Below the place of the value, and as long as the type can tell: up to a key that is unknown or
    /// missing.
    pub path: Path,
}

/// What the type has read from a text, or why it has refused it.
type Reading<'a> = Result<Value, &'a [Fault]>;

/// A value with all its fields, and the same without those that have their default.
#[derive(Clone)]
struct Wanted {
    full: Value,
    lean: Option<Value>,
}

/// Saves a value that has a type. Read [`text`](Self::text) through the type, and answer with
/// [`accept`](Self::accept) or [`refuse`](Self::refuse), for as long as they ask.
pub struct TypedSave {
    original: Document,
    at: Path,
    value: Wanted,
    base: Option<Value>,
    refuses_conversions: bool,
    aliases: Aliases,
    attempt: Attempt,
    /// The result, while a second attempt finds out whether the type has only normalised the value.
    inexact: Option<Document>,
    text: OnceLock<String>,
}

/// One way from the original to a result.
#[derive(Default)]
struct Attempt {
    merges: usize,
    /// The text that would be saved; `None` while that is the original.
    draft: Option<Document>,
    mender: Mender,
    /// What the type has read from the draft, as mended.
    reading: Value,
    /// The value with the other writer's changes, if there are any.
    rebased: Option<Wanted>,
    /// The mends that are made only for the type to read the text.
    spared: HashSet<Pattern, Seeded>,
    /// The keys of the original that the type refuses as unknown.
    hidden: HashSet<Segment, Seeded>,
    /// The tables that could not go, because they hold another program's.
    unremoved: Vec<Path>,
    probe: Option<(Probe, Document)>,
    /// The draft with the fewest mismatches so far, their number, and its reading.
    closest: Option<(Document, usize, Value)>,
}

impl TypedSave {
    /// `value` has every field, with a null for one that is absent. `at` is where it belongs. The
    /// options are those of the document.
    pub fn new(document: Document, value: Value, at: Option<Path>) -> Self {
        Self {
            original: document,
            at: at.unwrap_or_default(),
            value: Wanted { full: value, lean: None },
            base: None,
            refuses_conversions: false,
            aliases: Aliases { guessing: Guessing::Likely, ..Aliases::default() },
            attempt: Attempt::default(),
            inexact: None,
            text: OnceLock::new(),
        }
    }

    /// Gives the value without the keys that have their default, so that those are not added.
    pub fn set_lean(&mut self, lean: Value) {
        self.value.lean = Some(lean);
    }

    /// Gives what the value was before the program changed it. Only what differs is saved.
    pub fn set_base(&mut self, base: Value) {
        self.base = Some(base);
    }

    /// Fails if the result reads as another value, unless that one would read back as itself.
    pub fn set_refuses_conversions(&mut self, refuses_conversions: bool) {
        self.refuses_conversions = refuses_conversions;
    }

    /// The text to be read, which may be a scratch copy, and in the end the result.
    pub fn text(&self) -> &str {
        match self.document() {
            document if document.is_in_tokens => self.text.get_or_init(|| document.print().into()),
            document => document.tree.source(),
        }
    }

    /// The document of [`text`](Self::text), for a host that can read it without the text.
    pub fn document(&self) -> &Document {
        self.attempt.probe.as_ref().map_or_else(|| self.mended(), |(_, document)| document)
    }

    /// The result.
    pub fn into_text(mut self) -> String {
        self.text.take().unwrap_or_else(|| self.into_document().into_text())
    }

    /// The result.
    pub fn into_document(self) -> Document {
        self.attempt.draft.unwrap_or(self.original)
    }

    /// Gives up the save.
    pub fn into_original(self) -> Document {
        self.original
    }

    /// Takes what the type has read from the text.
    ///
    /// # Errors
    ///
    /// `Conflict`, or what a merge of the value gives.
    pub fn accept(&mut self, reading: Value) -> Result<Progress> {
        let is_too_deep = |value: &Value| value.is_deeper_than(MAX_DEPTH_CEILING);
        if is_too_deep(&reading) || self.base.as_ref().is_some_and(is_too_deep) {
            return Err(diagnose::too_deep(MAX_DEPTH_CEILING));
        }
        self.answer(Ok(reading))
    }

    /// [`accept`](Self::accept) for a reading that the host knows to be the value that it gave.
    ///
    /// # Errors
    ///
    /// As for [`accept`](Self::accept).
    pub fn accept_value(&mut self) -> Result<Progress> {
        let Attempt { merges, mender, rebased, probe, .. } = &self.attempt;
        let is_draft = mender.view().is_none() && probe.is_none();
        match *merges > 0 && is_draft && rebased.is_none() && self.inexact.is_none() {
            true => Ok(Progress::Done),
            false => self.accept(self.value.full.clone()),
        }
    }

    /// Takes the faults that the type has found in the text.
    ///
    /// # Errors
    ///
    /// As for [`accept`](Self::accept).
    pub fn refuse(&mut self, faults: &[Fault]) -> Result<Progress> {
        let anywhere = [Fault { kind: ErrorKind::InvalidValue, path: Path::new() }];
        self.answer(Err(if faults.is_empty() { &anywhere } else { faults }))
    }

    fn draft(&self) -> &Document {
        self.attempt.draft.as_ref().unwrap_or(&self.original)
    }

    fn mended(&self) -> &Document {
        self.attempt.mender.view().unwrap_or_else(|| self.draft())
    }

    fn wanted(&self) -> &Wanted {
        self.attempt.rebased.as_ref().unwrap_or(&self.value)
    }

    /// The base, unless the attempt is the one that tells a conversion from a normalisation.
    fn base(&self) -> Option<&Value> {
        self.base.as_ref().filter(|_| self.inexact.is_none())
    }

    fn equality(&self) -> Equality {
        let (precision, skips_nulls) = (self.original.precision, !self.original.writes_null_fields);
        Equality { precision, skips_nulls, ignores_kinds: false }
    }

    fn answer(&mut self, reading: Reading<'_>) -> Result<Progress> {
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

impl Rules {
    fn typed(equality: Equality) -> Self {
        Self { is_typed: true, skips_nulls: equality.skips_nulls, ..Self::default() }
    }
}

impl Document {
    fn merge_typed(&mut self, goal: Goal<'_>, rules: &mut Rules) -> Result<bool> {
        // The encoder must leave out the nulls in new tables too.
        let skip_nulls = std::mem::replace(&mut self.options.skip_nulls, rules.skips_nulls);
        let outcome = self.merge(goal, rules);
        self.options.skip_nulls = skip_nulls;
        outcome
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
