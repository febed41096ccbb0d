//! A typed save: a merge whose base is what a type reads from the text.
//!
//! Only the host can run the type. So the core proposes texts, and the host says what the type reads
//! from each, until one reads as the value. Nearly always the first does.

use super::aliases::{Aliases, Guessing};
use super::compare::Equality;
use super::read_back::Mismatches;
use super::{Base, Goal, Rules};
use crate::hash::Seeded;
use crate::{Document, MAX_DEPTH_CEILING, Path, Result, Segment, Value, diagnose};

/// What the type has read from a text, or the path at which it has refused it.
type Reading = Result<Value, Path>;

/// One way to get from the original text to a proposal.
#[derive(Clone, Copy)]
struct Strategy {
    /// Otherwise the value is written over the table, and no key is removed for being in the base.
    uses_base: bool,
    guessing: Guessing,
    omits_defaults: bool,
    /// Write a string as a date where the text has dates, and the like.
    restores_kinds: bool,
}

/// From the one that changes least to the one that is surest to be read back.
const STRATEGIES: [Strategy; 6] = {
    let first = Strategy {
        uses_base: true,
        guessing: Guessing::Likely,
        omits_defaults: true,
        restores_kinds: true,
    };
    let plain = Strategy {
        guessing: Guessing::None,
        omits_defaults: false,
        restores_kinds: false,
        ..first
    };
    [
        first,
        // A table that is a default as a whole may need all its keys once it is there.
        Strategy { omits_defaults: false, ..first },
        // A type may refuse a key beside its alias.
        Strategy { guessing: Guessing::Any, omits_defaults: false, ..first },
        plain,
        // The text may not fit the type at all.
        Strategy { uses_base: false, guessing: Guessing::None, ..first },
        Strategy { uses_base: false, ..plain },
    ]
};

/// How often a proposal that reads as another value is merged again, with that value as the base.
/// That pins a default which depends on another field, and removes keys that a new subclass reads.
const REPAIRS: usize = 2;

/// How many refused keys are removed, and how often aliases are guessed anew, in one strategy.
const RETRIES: usize = 32;

/// What the host is to do after [`TypedSave::advance`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// Read the text through the type, and advance again.
    Read,
    /// The text is the result. If the type changes values as it reads them, it is the closest one.
    Done,
    /// The type refuses every text that holds the value. The text is the value written over the table.
    Unfit,
}

/// Saves a value that has a type. Hand [`advance`](Self::advance) what the type reads from
/// [`text`](Self::text), for as long as it asks.
pub struct TypedSave {
    original: Document,
    at: Path,
    value: Value,
    /// `value` without the keys that have their default.
    lean: Option<Value>,
    writes_nulls: bool,
    /// By a hash of their text. The first is that of the original.
    readings: Vec<(u64, Reading)>,
    proposal: Option<Proposal>,
    /// The proposal with the fewest mismatches so far, and their number.
    best: Option<(Proposal, usize)>,
    strategy: usize,
    aliases: Aliases,
    repairs: usize,
    retries: usize,
    is_exact: bool,
}

#[derive(Clone)]
struct Proposal {
    document: Document,
    text: String,
    /// A key that the type has refused was taken out again. That may be right, if the text has its
    /// alias, but only an exact reading shows it.
    has_withdrawn_key: bool,
}

impl TypedSave {
    /// `value` has every field, with a null for one that is absent. `at` is where it belongs.
    pub fn new(document: Document, value: Value, at: Option<Path>) -> Self {
        Self {
            original: document,
            at: at.unwrap_or_default(),
            value,
            lean: None,
            writes_nulls: false,
            readings: Vec::new(),
            proposal: None,
            best: None,
            strategy: 0,
            aliases: Aliases::default(),
            repairs: 0,
            retries: 0,
            is_exact: true,
        }
    }

    /// Gives the value without the keys that have their default, so that those are not added.
    pub fn set_lean(&mut self, lean: Value) {
        self.lean = Some(lean);
    }

    /// Makes a null a value to be written, and not an absent key.
    pub fn set_writes_nulls(&mut self, writes_nulls: bool) {
        self.writes_nulls = writes_nulls;
    }

    /// First the original text, then each proposal, and in the end the result.
    pub fn text(&self) -> &str {
        self.proposal.as_ref().map_or_else(|| self.original.text(), |proposal| &proposal.text)
    }

    /// After [`Progress::Done`], whether the type has read the text as the value.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The document of [`text`](Self::text), for a host that can read it without the text.
    pub fn document(&self) -> &Document {
        self.proposal.as_ref().map_or(&self.original, |proposal| &proposal.document)
    }

    /// [`text`](Self::text), without a copy.
    pub fn into_text(self) -> String {
        self.proposal.map_or_else(|| self.original.into_text(), |proposal| proposal.text)
    }

    /// [`document`](Self::document), to keep.
    pub fn into_document(self) -> Document {
        self.proposal.map_or(self.original, |proposal| proposal.document)
    }

    /// Gives up the save.
    pub fn into_original(self) -> Document {
        self.original
    }

    /// Takes what the type has read from the text, or the path below `at` where it has refused it.
    pub fn advance(&mut self, reading: Result<Value, Path>) -> Result<Progress> {
        if reading.as_ref().is_ok_and(|read| read.is_deeper_than(MAX_DEPTH_CEILING)) {
            return Err(diagnose::too_deep(MAX_DEPTH_CEILING));
        }
        let is_first = self.readings.is_empty();
        let is_same = reading.as_ref().is_ok_and(|read| self.equality().same(read, &self.value));
        if is_same && !(is_first && self.original.options.add_missing_keys) {
            return Ok(Progress::Done);
        }
        self.readings.push((self.text_hash(), reading));
        let mut outcome = if is_first {
            self.start_strategy(0)?
        } else {
            self.next_step(self.readings.len() - 1)?
        };
        // Strategies often agree, and the host need not read one text twice.
        while outcome == Progress::Read {
            let hash = self.text_hash();
            let Some(known) = self.readings.iter().position(|it| it.0 == hash) else { break };
            outcome = self.next_step(known)?;
        }
        Ok(outcome)
    }

    fn text_hash(&self) -> u64 {
        Seeded::default().hash_bytes(self.text().as_bytes())
    }

    fn equality(&self) -> Equality {
        let (precision, skips_nulls) = (self.original.precision, !self.writes_nulls);
        Equality { precision, skips_nulls, ignores_kinds: false }
    }

    /// Decides what follows the proposal, whose reading has this index.
    fn next_step(&mut self, reading: usize) -> Result<Progress> {
        let is_last = self.strategy + 1 == STRATEGIES.len();
        let fault = match &self.readings[reading].1 {
            Ok(read) => {
                let Mismatches { count, first, keys } =
                    Mismatches::between(read, &self.value, self.equality());
                if count == 0 {
                    return Ok(Progress::Done);
                }
                let Aliases { guesses, disproved, .. } = &mut self.aliases;
                if guesses.iter().any(|(_, key)| keys.contains(key)) {
                    disproved.extend(guesses.drain().filter(|(_, key)| keys.contains(key)));
                    self.retries += 1;
                    return match self.retries < RETRIES {
                        true => self.propose(),
                        false => self.start_strategy(self.strategy + 1),
                    };
                }
                let is_whole = self.proposal.as_ref().is_some_and(|it| !it.has_withdrawn_key);
                if is_whole && self.best.as_ref().is_none_or(|(_, fewest)| count < *fewest) {
                    self.best = self.proposal.clone().map(|proposal| (proposal, count));
                }
                if self.repairs < REPAIRS {
                    return self.repair(reading);
                }
                is_last.then_some(first)
            }
            // With a wrong guess in it, a text must not be changed until it happens to fit.
            Err(path) => self.aliases.guesses.is_empty().then(|| path.clone()),
        };
        match fault {
            Some(path)
                if self.remove_offending_keys(&path, self.readings[reading].1.is_err())? =>
            {
                Ok(Progress::Read)
            }
            _ => self.start_strategy(self.strategy + 1),
        }
    }

    fn start_strategy(&mut self, first: usize) -> Result<Progress> {
        let (has_base, has_fitted) = (self.readings[0].1.is_ok(), self.best.is_some());
        let applies = |strategy: &Strategy| match strategy.guessing {
            Guessing::Any => has_base && !has_fitted,
            _ => has_base || !strategy.uses_base,
        };
        self.retries = 0;
        if let Some(next) = (first..STRATEGIES.len()).find(|&index| applies(&STRATEGIES[index])) {
            self.strategy = next;
            return self.propose();
        }
        self.is_exact = false;
        if let Some((best, _)) = self.best.take() {
            self.proposal = Some(best);
            return Ok(Progress::Done);
        }
        self.strategy = STRATEGIES.len() - 2;
        self.propose().and(Ok(Progress::Unfit))
    }

    /// Makes the first proposal of the strategy.
    fn propose(&mut self) -> Result<Progress> {
        let strategy = STRATEGIES[self.strategy];
        self.repairs = 0;
        self.aliases.guesses.clear();
        let mut rules = self.rules(strategy);
        rules.adds_missing_keys = self.original.options.add_missing_keys;
        let base = self.readings[0].1.as_ref().ok().filter(|_| strategy.uses_base);
        let goal = Goal {
            at: &self.at,
            base: base.map_or(Base::Absent, Base::Known),
            value: &self.value,
            lean: self.lean.as_ref().filter(|_| strategy.omits_defaults),
        };
        self.proposal = Some(Proposal::new(self.original.clone(), goal, &mut rules)?);
        self.aliases = rules.aliases;
        Ok(Progress::Read)
    }

    fn repair(&mut self, reading: usize) -> Result<Progress> {
        self.repairs += 1;
        let mut strategy = STRATEGIES[self.strategy];
        (strategy.omits_defaults, strategy.restores_kinds) = (false, false);
        strategy.guessing = Guessing::Likely;
        let (mut rules, document) = (self.rules(strategy), self.take_document());
        let base = self.readings[reading].1.as_ref().map_or(Base::Absent, Base::Known);
        let goal = Goal { at: &self.at, base, value: &self.value, lean: None };
        self.proposal = Some(Proposal::new(document, goal, &mut rules)?);
        self.aliases = rules.aliases;
        Ok(Progress::Read)
    }

    /// Removes the key on `path` that the value lacks, or a refused one that was added. Otherwise, in
    /// the last strategy, makes the nearest table on it hold nothing but the value. Says whether that
    /// has changed the text.
    fn remove_offending_keys(&mut self, path: &Path, is_refused: bool) -> Result<bool> {
        self.retries += 1;
        let segments = if self.retries < RETRIES { path.segments() } else { &[] };
        let mut values = vec![&self.value];
        for segment in segments {
            let child = values.last().and_then(|value| match segment {
                Segment::Key(key) => value.get(key),
                Segment::Index(index) => value.at(*index),
            });
            let Some(child) = child else { break };
            values.push(child);
        }
        let Some(proposal) = &mut self.proposal else { return Ok(false) };
        let place = |length: usize| self.at.clone().join(&segments[..length]);
        if let Some(Segment::Key(_)) = segments.get(values.len() - 1)
            && proposal.document.remove_in(place(values.len())).is_ok()
        {
            proposal.text = proposal.document.to_string();
            return Ok(true);
        }
        let may_withdraw = is_refused && self.repairs == 0;
        if let Some(Segment::Key(_)) = segments.last().filter(|_| may_withdraw)
            && self.original.get_in(place(segments.len())).is_err()
            && proposal.document.remove_in(place(segments.len())).is_ok()
        {
            (proposal.text, proposal.has_withdrawn_key) = (proposal.document.to_string(), true);
            return Ok(true);
        }
        let rewrites = self.strategy + 1 == STRATEGIES.len();
        for (length, value) in values.into_iter().enumerate().rev().filter(|_| rewrites) {
            let (at, skips_nulls) = (place(length), !self.writes_nulls);
            if proposal.document.get_in(&at).is_ok() {
                let mut rules = Rules { is_typed: true, skips_nulls, ..Rules::default() };
                let goal = Goal { at: &at, base: Base::Text, value, lean: None };
                let mended = Proposal::new(proposal.document.clone(), goal, &mut rules)?;
                if mended.text != proposal.text {
                    *proposal =
                        Proposal { has_withdrawn_key: proposal.has_withdrawn_key, ..mended };
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn take_document(&mut self) -> Document {
        self.proposal.take().map_or_else(|| self.original.clone(), |proposal| proposal.document)
    }

    fn rules(&mut self, strategy: Strategy) -> Rules {
        Rules {
            is_typed: true,
            has_lost_kinds: strategy.restores_kinds,
            writes_whole_tables: !strategy.omits_defaults,
            adds_missing_keys: false,
            skips_nulls: !self.writes_nulls,
            aliases: Aliases { guessing: strategy.guessing, ..std::mem::take(&mut self.aliases) },
        }
    }
}

impl Proposal {
    fn new(mut document: Document, goal: Goal<'_>, rules: &mut Rules) -> Result<Self> {
        // The encoder must leave out the nulls in new tables too.
        let skip_nulls = std::mem::replace(&mut document.options.skip_nulls, rules.skips_nulls);
        document.merge(goal, rules)?;
        document.options.skip_nulls = skip_nulls;
        Ok(Self { text: document.print().into_owned(), document, has_withdrawn_key: false })
    }
}
