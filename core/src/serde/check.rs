//! All faults of a text against a type.
//!
//! serde stops at its first fault. So the type reads a [`Draft`] of the text again and again, and
//! after each fault the value to blame is set aside. A stand-in takes its place if the type accepts
//! one; then the table around it is complete, and can show which other keys it lacks.

use serde_core::Deserialize;

use super::big_integers::decode_for_type;
use super::draft::{Draft, Use, is_probe_noticed};
use super::failure::{Failure, Subject};
use super::reader::{self, Read};
use crate::check::MOST_ERRORS;
use crate::options::setters;
use crate::settings::{list_faults, unknown_key};
use crate::{DecodeOptions, Error, Input, input};

/// Bounds the time, should a type refuse one stand-in after another.
const MOST_READINGS: usize = 30 * MOST_ERRORS;
/// How many values all readings together may visit while they look for unknown keys in serde's
/// buffers, which takes one reading for each key.
const MOST_PROBED_VALUES: usize = 20_000_000;

/// Settings for [`check_as_with`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CheckOptions {
    /// Also list the keys that the type does not read, with the nearest known name as the hint.
    pub unknown_keys: bool,
}

impl CheckOptions {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    setters! { unknown_keys: bool }
}

/// Every fault of a text against the type `T`, in the order of the text and up to 100. There is
/// none if [`from_str`](crate::from_str) succeeds. A text that is not TOML gets the errors of
/// [`check`](fn@crate::check).
///
/// ```
/// #[derive(serde::Deserialize)]
/// struct Kettle {
///     heat: u8,
///     lid: bool,
/// }
///
/// let errors = tomlrs::check_as::<Kettle>("heat = 1000\nlid = 'shut'\n");
/// assert_eq!(errors.iter().filter_map(|error| error.line()).collect::<Vec<_>>(), [1, 2]);
/// ```
pub fn check_as<'de, T: Deserialize<'de>>(text: &'de (impl Input + ?Sized)) -> Vec<Error> {
    check_as_with::<T>(text, &DecodeOptions::default(), &CheckOptions::default())
}

/// [`check_as`] with options.
pub fn check_as_with<'de, T: Deserialize<'de>>(
    text: &'de (impl Input + ?Sized),
    reading: &DecodeOptions,
    checking: &CheckOptions,
) -> Vec<Error> {
    let decoded = input::text_of(text)
        .and_then(|text| Ok((text, decode_for_type(text, reading, crate::decode_with)?)));
    let Ok((text, tree)) = decoded else {
        return crate::check_with(text, &reading.clone().big_integers(true));
    };
    let mut check = Check {
        draft: Draft::new(tree.root(), text),
        read: |draft| reader::attempt::<_, T>(draft).0.map(drop),
        faults: Vec::new(),
    };
    let is_read = check.find_faults();
    if checking.unknown_keys {
        let mut probes = if is_read { MOST_PROBED_VALUES / tree.node_count() } else { 0 };
        check.find_unknown_keys(&mut Vec::new(), &mut probes);
    }
    list_faults(tree.root(), check.faults, None)
}

/// A value is named by its *place*: its position among its parent's children at each level.
struct Check<'de, 't> {
    draft: Draft<'de, 't>,
    read: fn(&Draft<'de, 't>) -> Read<()>,
    faults: Vec<Error>,
}

impl Check<'_, '_> {
    /// Tells whether the type reads the draft in the end.
    fn find_faults(&mut self) -> bool {
        for _ in 0..MOST_READINGS {
            let Err(failure) = (self.read)(&self.draft) else { return true };
            if self.faults.len() == MOST_ERRORS || !self.set_aside(&failure) {
                break;
            }
        }
        false
    }

    /// Lists the fault unless it only follows from an earlier one, and changes the draft so that the
    /// next reading gets further. That is impossible only if the root is to blame.
    fn set_aside(&mut self, failure: &Failure) -> bool {
        let (mut place, is_exact) = self.draft.follow(failure.path());
        let mut is_at_key = is_exact && failure.is_at_key();
        if let Subject::MissingKey(key) = *failure.subject() {
            if self.draft.at(&place).is_first_to_lack(key) {
                self.list(failure, &place);
            }
            if self.draft.add_stand_in(&place, key) {
                return true;
            }
        } else {
            if !is_at_key && let Some(culprit) = self.blame_buffered(failure, &place) {
                self.draft.at_mut(&place).has_changed_buffer = true;
                is_at_key = matches!(failure.subject(), Subject::UnknownKey(_));
                place = culprit;
            }
            if is_at_key || !self.draft.at(&place).has_changed {
                self.list(failure, &place);
            }
        }
        match is_at_key {
            _ if place.is_empty() => return false,
            true => self.draft.at_mut(&place).is_hidden = true,
            false => self.draft.replace(&place, failure.subject()),
        }
        true
    }

    fn list(&mut self, failure: &Failure, place: &[usize]) {
        if self.draft.at(place).is_in_text() {
            self.faults.push(failure.to_error().with_path(self.draft.path_of(place)));
        }
    }

    /// serde reads `flatten` and tagged enums from a buffer, and then blames the table at `place`.
    /// This hides the values that look like the refused one until the failure changes.
    fn blame_buffered(&mut self, failure: &Failure, place: &[usize]) -> Option<Vec<usize>> {
        let mut suspects = Vec::new();
        let table = self.draft.at(place);
        table.find_buffered(&mut place.to_vec(), false, &mut |place, draft| {
            if suspects.len() < MOST_ERRORS && failure.may_be_about(draft.key, draft.content()) {
                suspects.push(place.to_vec());
            }
        });
        let culprit = suspects.iter().position(|suspect| {
            self.draft.at_mut(suspect).is_hidden = true;
            !(self.read)(&self.draft).is_err_and(|other| other.is_same(failure))
        });
        suspects.iter().for_each(|suspect| self.draft.at_mut(suspect).is_hidden = false);
        culprit.map(|index| suspects.swap_remove(index))
    }

    fn find_unknown_keys(&mut self, place: &mut Vec<usize>, probes: &mut usize) {
        let parent = self.draft.at(place);
        let (is_table, usage) = (parent.is_table_in_text(), parent.usage.get());
        for position in 0..parent.len_in_text() {
            place.push(position);
            let child = self.draft.at(place);
            let known = match (usage, child.usage.get()) {
                (Use::Struct(fields), Use::Ignored) if !fields.contains(&child.key) => Some(fields),
                _ => (is_table && self.is_ignored_in_buffer(place, probes)).then_some(&[][..]),
            };
            match known {
                Some(known) => self.faults.push(unknown_key(self.draft.path_of(place), known)),
                None => self.find_unknown_keys(place, probes),
            }
            place.pop();
        }
    }

    /// Nobody tells what is taken out of a buffer. But a type complains of a value that it cannot
    /// read, if it tries to.
    fn is_ignored_in_buffer(&mut self, place: &[usize], probes: &mut usize) -> bool {
        if *probes == 0 || !self.draft.is_buffered_as_in_text(place) {
            return false;
        }
        *probes -= 1;
        self.draft.at_mut(place).is_probe = true;
        let is_read = (self.read)(&self.draft).is_ok();
        self.draft.at_mut(place).is_probe = false;
        !is_probe_noticed() && is_read
    }
}
