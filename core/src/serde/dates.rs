//! Gets dates through serde, which has no word for them.
//!
//! A visitor is handed a date as a string, which is what jiff, chrono and `String` want. Two need more:
//!
//! - The `toml` crate's `Value` and `Datetime` want a map with a reserved key.
//! - `flatten` and untagged or internally tagged enums copy values into a buffer of serde's, and only
//!   later show who wants them. [`Buffering`] says what goes into the buffer. So that our own types
//!   can still tell a date from a string there, this thread notes the address of each text.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::{self, Write};

use serde_core::de::value::{MapDeserializer, StringDeserializer};
use serde_core::de::{Expected, Visitor};

use super::failure::Failure;
use super::reader::Read;
use super::side_channel::TOML_DATETIME_KEY;
use crate::hash::Seeded;
use crate::{Datetime, Error};

/// What the visitors say that they expect. Nothing else tells them apart, least of all inside the
/// wrappers of serde_ignored or serde_path_to_error.
const SERDE_BUFFER: [&str; 2] = ["any value", " or any other value"];
const TOML_CRATE: [&str; 2] = ["any valid TOML value", "a TOML datetime"];

/// A noted text gets an allocation of a rare size, so that no other string soon has its address.
const NOTED_CAPACITY: usize = 104;

/// How a date goes into serde's buffer.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Buffering {
    #[default]
    AsString,
    /// As the `toml` crate hands it over.
    AsMap,
    /// In a newtype, which only our types take. The complaint of any other says who it is.
    OnTrial,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Written {
    Bare,
    Quoted,
}

#[derive(Default)]
struct Notes {
    /// How many decodings are running, one inside the other.
    depth: usize,
    texts: HashMap<usize, (Datetime, Written), Seeded>,
    trial: Trial,
}

#[derive(Clone, Copy, Default)]
struct Trial {
    buffering: Buffering,
    has_buffered: bool,
    /// What those who have refused a buffered date want.
    wanted: Option<Buffering>,
}

thread_local! {
    static NOTES: RefCell<Notes> = RefCell::default();
}

/// A decoding may run in the destructor of another thread-local, when the notes are gone.
fn with_notes<T: Default>(work: impl FnOnce(&mut Notes) -> T) -> T {
    NOTES.try_with(|notes| work(&mut notes.borrow_mut())).unwrap_or_default()
}

/// One run of our deserializer on this thread. Its notes last until the next one starts, since a
/// tagged enum reads its buffer after the deserializer has returned.
pub(super) struct Decoding {
    outer: Trial,
}

impl Decoding {
    pub fn start(buffering: Buffering) -> Self {
        let outer = with_notes(|notes| {
            if notes.depth == 0 && !notes.texts.is_empty() {
                notes.texts = HashMap::default();
            }
            notes.depth += 1;
            std::mem::replace(&mut notes.trial, Trial { buffering, ..Trial::default() })
        });
        Self { outer }
    }

    /// After a run on trial: how dates must be buffered in another, unless this one counts.
    pub fn verdict(&self, has_failed: bool) -> Option<Buffering> {
        let Trial { has_buffered, wanted, .. } = with_notes(|notes| notes.trial);
        wanted.or(has_failed.then_some(Buffering::AsString)).filter(|_| has_buffered)
    }
}

impl Drop for Decoding {
    fn drop(&mut self) {
        with_notes(|notes| (notes.depth, notes.trial) = (notes.depth - 1, self.outer));
    }
}

/// Hands a date to a visitor that has not said what it wants.
pub(super) fn visit<'de, V: Visitor<'de>>(datetime: Datetime, visitor: V) -> Read<V::Value> {
    let buffering = match Party::of(&visitor) {
        Party::TomlCrate => Buffering::AsMap,
        Party::Buffer => with_notes(|notes| {
            notes.trial.has_buffered = true;
            notes.trial.buffering
        }),
        Party::Other => return visitor.visit_str(datetime.text().as_str()),
    };
    let text = || noted_copy(datetime.text().as_str(), datetime, Written::Bare);
    match buffering {
        Buffering::AsString => visitor.visit_string(text()),
        Buffering::OnTrial => visitor.visit_newtype_struct(StringDeserializer::new(text())),
        Buffering::AsMap => {
            let entry = (TOML_DATETIME_KEY, datetime.to_string());
            visitor.visit_map(MapDeserializer::new(std::iter::once(entry)))
        }
    }
}

/// Cheap enough to ask of every string.
#[inline(always)]
pub(super) fn may_be_date(text: &str) -> bool {
    matches!(text.as_bytes(), [b'0'..=b'9', _, b':', _, _, ..] | [b'0'..=b'9', _, _, _, b'-', ..])
}

/// Hands over a string that may read as a date, and that `borrowed` lends for longer.
#[cold]
pub(super) fn visit_quoted<'de, V: Visitor<'de>>(
    text: &str,
    borrowed: Option<&'de str>,
    visitor: V,
) -> Read<V::Value> {
    let datetime = Datetime::from_text(text).ok().filter(|_| is_buffer(&visitor));
    match (datetime, borrowed) {
        (Some(datetime), Some(borrowed)) => {
            note(borrowed, datetime, Written::Quoted);
            visitor.visit_borrowed_str(borrowed)
        }
        (Some(datetime), None) => visitor.visit_string(noted_copy(text, datetime, Written::Quoted)),
        (None, Some(borrowed)) => visitor.visit_borrowed_str(borrowed),
        (None, None) => visitor.visit_str(text),
    }
}

fn noted_copy(text: &str, datetime: Datetime, written: Written) -> String {
    let mut copy = String::with_capacity(NOTED_CAPACITY);
    copy.push_str(text);
    note(&copy, datetime, written);
    copy
}

fn note(text: &str, datetime: Datetime, written: Written) {
    with_notes(|notes| notes.texts.insert(text.as_ptr().addr(), (datetime, written)));
}

/// How `text` was written, if it has come out of a buffer that we filled. `E` is the error of the
/// deserializer that hands it over, which a buffer takes from the format that has filled it.
pub(super) fn recall<E>(text: &str) -> Option<(Datetime, Written)> {
    if !may_be_date(text) {
        return None;
    }
    let (noted, is_running) =
        with_notes(|notes| (notes.texts.get(&text.as_ptr().addr()).copied(), notes.depth > 0));
    let name = std::any::type_name::<E>();
    let is_ours =
        name == std::any::type_name::<Failure>() || name == std::any::type_name::<Error>();
    // erased_serde has an error of its own, but the texts of a running decoding are seldom freed.
    let is_trusted = |written| is_ours || is_running && written == Written::Bare;
    noted.filter(|&(datetime, written)| {
        is_trusted(written) && Datetime::from_text(text) == Ok(datetime)
    })
}

/// Records that a visitor has refused a date that was buffered on trial.
#[cold]
pub(super) fn note_refusal(visitor: &dyn Expected) {
    let is_toml_crate = Party::of(visitor) == Party::TomlCrate;
    with_notes(|Notes { trial, .. }| match is_toml_crate {
        true => trial.wanted = Some(Buffering::AsMap),
        false => _ = trial.wanted.get_or_insert(Buffering::AsString),
    });
}

/// Whether the visitor copies its value into serde's buffer.
pub(super) fn is_buffer(visitor: &dyn Expected) -> bool {
    Party::of(visitor) == Party::Buffer
}

#[derive(PartialEq)]
enum Party {
    Buffer,
    TomlCrate,
    Other,
}

impl Party {
    fn of(visitor: &dyn Expected) -> Self {
        let mut words = Words(Party::Other);
        // `Words` never fails.
        let _ = write!(words, "{visitor}");
        words.0
    }
}

/// Looks at the last piece of what a visitor expects, without an allocation.
struct Words(Party);

impl Write for Words {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.0 = if piece == SERDE_BUFFER[0] || piece.ends_with(SERDE_BUFFER[1]) {
            Party::Buffer
        } else if TOML_CRATE.contains(&piece) {
            Party::TomlCrate
        } else {
            Party::Other
        };
        Ok(())
    }
}
