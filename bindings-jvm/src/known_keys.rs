//! The keys whose strings `KnownKeys.kt` holds from earlier texts.

use std::sync::{Mutex, PoisonError};

use tomlrs::host::flat::{Flat, IN_SIDE_TEXT, Keys, Layout};
use tomlrs::{Item, Result};

/// Beyond about this many bytes on either side, all keys are forgotten.
const MOST_BYTES: usize = 256 << 10;
const BYTES_PER_KEY: usize = 64;

#[derive(Default)]
struct Known {
    keys: Keys,
    count: usize,
    bytes: usize,
}

/// Kotlin lets one call at a time come here.
static KNOWN: Mutex<Option<Known>> = Mutex::new(None);

/// Writes `item` with only its new keys in the key table. Returns twice the index of the first, plus
/// one if the keys are remembered.
pub fn write_item(flat: &mut Flat, item: Item<'_>, layout: &Layout<'_>) -> Result<usize> {
    let mut kept = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    let mut known = kept.take().unwrap_or_default();
    flat.write_item_with(item, layout, &mut known.keys)?;
    let first = known.count;
    for [start, end] in flat.words()[flat.words()[1] as usize..].as_chunks().0 {
        known.count += 1;
        known.bytes += BYTES_PER_KEY + (end - (start & !IN_SIDE_TEXT)) as usize;
    }
    *kept = (known.bytes <= MOST_BYTES).then_some(known);
    Ok(2 * first + usize::from(kept.is_some()))
}
