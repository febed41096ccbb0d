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
mod rounds;

use std::sync::OnceLock;

use rounds::Attempt;

use super::aliases::{Aliases, Guessing};
use super::compare::Equality;
use super::{Goal, Rules};
use crate::{Document, ErrorKind, MAX_DEPTH_CEILING, Path, Result, Value, diagnose};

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
