//! What the core holds for Kotlin between calls. A handle is the address of a box.

use std::collections::BTreeSet;
use std::ptr::with_exposed_provenance_mut;
use std::sync::{Mutex, MutexGuard, PoisonError};

use tomlrs::Document;

use crate::saves::Save;

pub enum Held {
    Document(Box<Document>),
    Save(Box<Save>),
}

/// Listed so that those which are still open can be freed when the library is unloaded.
fn handles() -> MutexGuard<'static, BTreeSet<i64>> {
    static HANDLES: Mutex<BTreeSet<i64>> = Mutex::new(BTreeSet::new());
    HANDLES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps `held` until its handle is given to [`free`].
pub fn keep(held: Held) -> i64 {
    let handle = Box::into_raw(Box::new(held)).expose_provenance() as i64;
    handles().insert(handle);
    handle
}

/// # Safety
///
/// `handle` is zero, or is from [`keep`], not freed, and used by nobody else during `'a`.
pub unsafe fn borrow<'a>(handle: i64) -> Option<&'a mut Held> {
    // SAFETY: the caller's promise.
    unsafe { with_exposed_provenance_mut::<Held>(handle as usize).as_mut() }
}

/// # Safety
///
/// Nobody uses `handle` now or later.
pub unsafe fn free(handle: i64) {
    let is_open = handles().remove(&handle);
    if is_open {
        // SAFETY: `keep` made the handle from a box.
        drop(unsafe { Box::from_raw(with_exposed_provenance_mut::<Held>(handle as usize)) });
    }
}

/// # Safety
///
/// Nobody uses any handle now or later.
#[cfg(feature = "jni")]
pub unsafe fn free_all() {
    let open = handles().clone();
    // SAFETY: the caller's promise.
    open.into_iter().for_each(|handle| unsafe { free(handle) });
    *handles() = BTreeSet::new();
}
