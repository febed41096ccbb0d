//! The keys whose strings the host holds from earlier texts. Files of one kind share most of their
//! keys, and making them anew is a large part of decoding a small one.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::host::flat::{Flat, IN_SIDE_TEXT, Keys, Layout};
use crate::{Item, Result};

/// Beyond about this many bytes on either side, all keys are forgotten.
const MOST_BYTES: usize = 256 << 10;
const BYTES_PER_KEY: usize = 64;

#[derive(Default)]
struct Known {
    keys: Keys,
    count: usize,
    bytes: usize,
}

/// The host lets one call at a time come here.
fn known() -> MutexGuard<'static, Option<Known>> {
    static KNOWN: Mutex<Option<Known>> = Mutex::new(None);
    KNOWN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Writes `item` with only its new keys in the key table. Returns twice the index of the first, plus
/// one if the keys are remembered. Unless the host holds as many as are known, all are new.
pub(super) fn write_item(
    flat: &mut Flat,
    item: Item<'_>,
    layout: &Layout<'_>,
    held_by_host: usize,
) -> Result<usize> {
    let mut kept = known();
    let mut known = kept.take().filter(|known| known.count == held_by_host).unwrap_or_default();
    flat.write_item_with(item, layout, &mut known.keys)?;
    let first = known.count;
    for [start, end] in flat.words()[flat.words()[1] as usize..].as_chunks().0 {
        known.count += 1;
        known.bytes += BYTES_PER_KEY + (end - (start & !IN_SIDE_TEXT)) as usize;
    }
    *kept = (known.bytes <= MOST_BYTES).then_some(known);
    Ok(2 * first + usize::from(kept.is_some()))
}

pub(super) fn forget() {
    *known() = None;
}
