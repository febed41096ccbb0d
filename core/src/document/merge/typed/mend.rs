//! Making a text fit a type, with as few mends as will do.
//!
//! A fault that names its entry gets one mend. For any other, all that could be the cause is mended
//! as a *guess*. Once the text fits, the guesses are taken back in ever smaller groups, until only
//! those are left without which it does not.

use std::mem::take;
use std::ops::Range;

use super::Reading;
use super::remedies::{Action, Mend, Patient, Remedies};
use crate::{Document, Error, Path, Result, Segment, Value};

pub(super) enum Mending {
    /// The type is to read the view.
    Read,
    /// What the type has read from the view.
    Fits(Value),
    /// Nothing mends the fault at this path.
    Refused(Path),
}

#[derive(Default)]
enum Stage {
    #[default]
    Adding,
    /// The view lacks the mends `tried`. It fitted with them, and was read as `reading`.
    Trimming { reading: Value, tried: Range<usize>, groups: Vec<Range<usize>> },
    /// The view has the suspects under other names, which shows whether the type refuses unknown keys.
    Renaming { reading: Value },
    /// The view is read once more, so that the host has the fault at this path.
    Failing(Path),
}

#[derive(Default)]
pub(super) struct Mender {
    mends: Vec<Mend>,
    remedies: Remedies,
    /// The text with the mends, if there have been any.
    view: Option<Document>,
    stage: Stage,
}

impl Mender {
    pub fn view(&self) -> Option<&Document> {
        self.view.as_ref()
    }

    pub fn mends(&self) -> &[Mend] {
        &self.mends
    }

    pub fn advance(&mut self, patient: &Patient<'_>, reading: Reading<'_>) -> Result<Mending> {
        match (take(&mut self.stage), reading) {
            (Stage::Adding, Ok(reading)) => {
                let all = 0..self.mends.len();
                self.trim(patient, reading, vec![all])
            }
            (Stage::Adding, Err(faults)) => {
                let view = self.view.get_or_insert_with(|| patient.document.clone());
                let found = self.remedies.find(patient, view, faults);
                for Mend { path, action, .. } in &found {
                    action.apply(view, path, patient.equality)?;
                }
                if !found.is_empty() {
                    self.mends.extend(found);
                    return Ok(Mending::Read);
                }
                // The type needs a key that it refuses, and that the donor has under no name we know.
                let is_missed = |mend: &Mend| {
                    let below = &mend.path.segments()[patient.at.segments().len()..];
                    matches!(mend.action, Action::Remove)
                        && faults.iter().any(|it| it.path.segments() == below)
                };
                if self.mends.iter().any(is_missed) {
                    return Err(self.conflict(is_missed));
                }
                self.show(patient, |_, mend| !mend.is_suspect());
                self.stage = Stage::Failing(faults[0].path.clone());
                Ok(Mending::Read)
            }
            (Stage::Trimming { tried, groups, .. }, Ok(reading)) => {
                let mut indexes = 0..;
                let is_tried = |index| tried.contains(&index);
                self.mends.retain(|mend| !(indexes.next().is_some_and(is_tried) && mend.is_guess));
                self.trim(patient, reading, groups)
            }
            (Stage::Trimming { reading, tried, mut groups }, Err(_)) => {
                let guesses: Vec<_> = tried.clone().filter(|&it| self.mends[it].is_guess).collect();
                if guesses.len() > 1 {
                    let middle = guesses[guesses.len() / 2];
                    groups.extend([tried.start..middle, middle..tried.end]);
                }
                self.trim(patient, reading, groups)
            }
            // The type minds the suspects only by their own names, so it reads them.
            (Stage::Renaming { reading }, Ok(_)) => {
                let suspects = self.mends.iter_mut().filter(|mend| mend.is_suspect());
                suspects.for_each(|mend| mend.action = Action::Remove);
                self.show(patient, |_, _| true);
                Ok(Mending::Fits(reading))
            }
            (Stage::Renaming { .. }, Err(_)) => Err(self.conflict(Mend::is_suspect)),
            (Stage::Failing(_), Err(faults)) => Ok(Mending::Refused(faults[0].path.clone())),
            (Stage::Failing(path), Ok(_)) => Err(Error::conflict(
                "the type refuses",
                vec![patient.at.clone().join(path.segments())],
            )),
        }
    }

    /// Tries the view without the guesses of the last group. From the last mend to the first, so that
    /// dropping some shifts no other group.
    fn trim(
        &mut self,
        patient: &Patient<'_>,
        reading: Value,
        mut groups: Vec<Range<usize>>,
    ) -> Result<Mending> {
        while let Some(tried) = groups.pop() {
            if self.mends[tried.clone()].iter().any(|mend| mend.is_guess) {
                self.show(patient, |index, mend| !(mend.is_guess && tried.contains(&index)));
                self.stage = Stage::Trimming { reading, tried, groups };
                return Ok(Mending::Read);
            }
        }
        if !self.mends.iter().any(|mend| mend.is_guess) {
            return Ok(Mending::Fits(reading));
        }
        let is_loss = |mend: &Mend| {
            let item = patient.document.get_in(&mend.path).ok().filter(|_| mend.is_guess);
            item.is_some_and(|item| {
                // A table or an array may hold what is not ours, and no base makes up for an alias.
                let is_set = matches!(mend.action, Action::Set(_));
                let is_theirs = || item.is_array() || !is_set && patient.may_be_alias(&mend.path);
                let has_table = item.is_table() || item.children().any(|it| it.is_table());
                has_table && (patient.is_shared || mend.is_suspect())
                    || patient.is_shared && is_theirs()
            })
        };
        if self.mends.iter().any(is_loss) {
            return Err(self.conflict(is_loss));
        }
        self.show(patient, |_, _| true);
        let suspects: Vec<_> = self.mends.iter().filter(|mend| mend.is_suspect()).collect();
        let Some(view) = self.view.as_mut().filter(|_| !suspects.is_empty()) else {
            return Ok(Mending::Fits(reading));
        };
        for Mend { path, .. } in suspects {
            if let [table @ .., Segment::Key(key)] = path.segments() {
                let value =
                    patient.document.get_in(path).map_or(Value::from(0), |it| it.to_value());
                let renamed = path.with_segments(table).key(format!("{key}-unknown"));
                Action::Add(value).apply(view, &renamed, patient.equality)?;
            }
        }
        self.stage = Stage::Renaming { reading };
        Ok(Mending::Read)
    }

    /// Makes the view anew, with some of the mends.
    fn show(&mut self, patient: &Patient<'_>, is_shown: impl Fn(usize, &Mend) -> bool) {
        let view = self.view.insert(patient.document.clone());
        for (_, mend) in self.mends.iter().enumerate().filter(|&(index, it)| is_shown(index, it)) {
            // It has been made before, so it fails only if its place came with a mend that is left out.
            let _ = mend.action.apply(view, &mend.path, patient.equality);
        }
    }

    fn conflict(&self, is_named: impl Fn(&Mend) -> bool) -> Error {
        let paths = self.mends.iter().filter(|mend| is_named(mend)).map(|mend| mend.path.clone());
        Error::conflict("the type refuses the text, and no save can safely mend", paths.collect())
            .with_hint("correct that by hand")
    }
}
