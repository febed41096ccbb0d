//! What the core holds for a host between calls, such as documents.
//!
//! A handle is a number that is looked up and never given out twice, so a stale or made-up one is
//! an error. A call takes the object out of the table and puts it back when it ends. One that panics
//! or traps never does, which leaves the handle poisoned.

use std::any::Any;
use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::malformed;
use crate::{Error, ErrorKind, Result};

pub(super) type Held = Box<dyn Any + Send>;

struct Table {
    slots: BTreeMap<u64, Option<Held>>,
    latest: u64,
}

fn table() -> MutexGuard<'static, Table> {
    static TABLE: Mutex<Table> = Mutex::new(Table { slots: BTreeMap::new(), latest: 0 });
    TABLE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps `held` until its handle, which is not zero, is given to [`free`].
pub(super) fn keep(held: Held) -> u64 {
    let table = &mut *table();
    table.latest += 1;
    table.slots.insert(table.latest, Some(held));
    table.latest
}

/// Runs `work` on what `handle` stands for. The table is not locked meanwhile, and the host sees to
/// it that one handle has one call at a time.
pub(super) fn lend<T: 'static, R>(handle: u64, work: impl FnOnce(&mut T) -> R) -> Result<R> {
    let mut held = take(handle)?;
    let result = held.downcast_mut().map(work);
    put_back(handle, held);
    result.ok_or_else(|| malformed("handle"))
}

fn take(handle: u64) -> Result<Held> {
    match table().slots.get_mut(&handle) {
        Some(slot) => slot.take().ok_or_else(|| {
            Error::new(ErrorKind::Internal, "an earlier failure of tomlrs has spoilt the document")
                .with_hint("parse its text again")
        }),
        None => Err(Error::new(ErrorKind::Removed, "the document is closed")),
    }
}

fn put_back(handle: u64, held: Held) {
    if let Some(slot) = table().slots.get_mut(&handle) {
        *slot = Some(held);
    }
}

pub(super) fn free(handle: u64) {
    // A large document is dropped after the table has been unlocked.
    let _held = table().slots.remove(&handle);
}

pub(super) fn free_all() {
    table().slots = BTreeMap::new();
}
