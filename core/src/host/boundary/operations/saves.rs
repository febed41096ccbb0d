//! Saving data into a text or a document. A typed save takes a call for each text that the type reads.

use super::Action::{Edit, Open, Plain};
use super::{Table, documents};
use crate::host::boundary::call::{Call, Reply};
use crate::host::boundary::handles::{self, Held};
use crate::host::boundary::request::Part;
use crate::host::{Builder, Fault, Progress, TypedSave};
use crate::{Document, Path, Result, UpdateOptions};

pub(super) const TABLE: Table = &[
    ("Update", Plain(update_text)),
    ("UpdateDocument", Edit(|document, call| update(document, call, call.path()?))),
    ("BeginSave", Open(begin_save)),
    ("AdvanceSave", Plain(advance_save)),
];

/// What the number of `AdvanceSave` says of its text, as [`Progress`] does.
pub const SAVE_PROGRESS: [&str; 3] = ["Read", "Done", "Unfit"];

/// The whole text as a document, and the path that the option `at` gives.
fn parse(call: &Call<'_>) -> Result<(Document, Path)> {
    let mut reading = call.arguments.decode_options()?;
    let at = reading.at.take().unwrap_or_default();
    Ok((documents::parse(call, &reading)?, at))
}

fn update_text(call: &mut Call<'_>) -> Result<Reply> {
    let (mut document, at) = parse(call)?;
    update(&mut document, call, at)?;
    call.out.text(document.print())
}

fn update(document: &mut Document, call: &mut Call<'_>, at: Path) -> Result<()> {
    let (value, base) = (call.value_at(&at)?, call.part_at(Part::Base, &at)?);
    let options = UpdateOptions { base: base.as_ref(), at: (!at.is_empty()).then_some(at) };
    document.update_with(value, &options)
}

struct Save {
    save: TypedSave,
    at: Path,
    /// The value as it came. A text nearly always reads as just that, which need not be converted.
    value: Builder,
}

fn begin_save(call: &mut Call<'_>) -> Result<Held> {
    let (document, at) = parse(call)?;
    let mut value = call.value_at(&at)?;
    let builder = std::mem::replace(&mut call.out.builder, Builder::new(0));
    if let Some(schema) = call.arguments.get("jsonSchema").to_value() {
        crate::host::describe(&mut value, &schema);
    }
    let mut save = TypedSave::new(document, value, (!at.is_empty()).then(|| at.clone()));
    if let Some(lean) = call.part_at(Part::Lean, &at)? {
        save.set_lean(lean);
    }
    if let Some(base) = call.part_at(Part::Base, &at)? {
        save.set_base(base);
    }
    save.set_refuses_conversions(call.arguments.flag("refusesConversions")?);
    Ok(Box::new(Save { save, at, value: builder }))
}

/// Takes what the type made of the text: a value, or else `faults`.
fn advance_save(call: &mut Call<'_>) -> Result<Reply> {
    handles::lend(call.request.handle, |save: &mut Save| {
        let progress = save.advance(call);
        save.save.text().clone_into(&mut call.out.text);
        progress.unwrap_or_else(|error| call.out.fail(&error, save.save.text().as_bytes()))
    })
}

impl Save {
    fn advance(&mut self, call: &mut Call<'_>) -> Result<Reply> {
        let is_read = call.build(Part::Value).map_err(|error| error.below(self.at.clone()))?;
        let progress = if !is_read {
            self.save.refuse(&self.faults(call)?)
        } else if call.out.builder.has_same_entries(&self.value) {
            self.save.accept_value()
        } else {
            self.save.accept(call.out.builder.to_value()?)
        };
        Ok(Reply::Text(match progress? {
            Progress::Read => 0,
            Progress::Done => 1,
            Progress::Unfit => 2,
        }))
    }

    /// Their paths start at the option `at`, or with `pathsAreWhole` at the root.
    fn faults(&self, call: &Call<'_>) -> Result<Vec<Fault>> {
        let above = if call.arguments.flag("pathsAreWhole")? { self.at.segments() } else { &[] };
        call.arguments.get("faults").to_list(|fault| {
            let (kind, path) =
                (fault.to_table().get("kind"), fault.to_table().get("path").to_path()?);
            let below = path.segments().strip_prefix(above).unwrap_or_default();
            Ok(Fault { kind: kind.to_error_kind()?, path: Path::new().join(below) })
        })
    }
}
