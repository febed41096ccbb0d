//! The allocator: talc, which is smaller and quicker than the standard one, with our own rule for growing.

// Clippy checks this crate for the machine's own target, where nothing installs the allocator.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

use std::alloc::Layout;
#[cfg(target_arch = "wasm32")]
use std::arch::wasm32::memory_grow;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicBool, Ordering};

use talc::base::Talc;
use talc::base::binning::Binning;
use talc::source::Source;
use wasm_bindgen::prelude::wasm_bindgen;

const PAGE: usize = 1 << 16;
const FEWEST_PAGES: usize = 4;

static HAS_FAILED: AtomicBool = AtomicBool::new(false);

#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::cell::TalcSyncCell<Pages, talc::wasm::WasmBinning> =
    talc::cell::TalcSyncCell::new_wasm(Pages { end: None });

#[cfg(not(target_arch = "wasm32"))]
fn memory_grow<const MEMORY: u32>(_pages: usize) -> usize {
    usize::MAX
}

/// Grows the memory by a share of its size. V8 may collect all garbage at each growth, so growing
/// by just what is needed would take quadratic time.
#[derive(Debug)]
struct Pages {
    end: Option<NonNull<u8>>,
}

/// Adds pages and returns the new size, in pages.
fn grow(pages: usize) -> Option<usize> {
    let before = memory_grow::<0>(pages);
    (before != usize::MAX).then(|| before + pages)
}

// SAFETY: `acquire` allocates nothing, and reaches the allocator only through its argument.
unsafe impl Source for Pages {
    fn acquire<B: Binning>(talc: &mut Talc<Self, B>, layout: Layout) -> Result<(), ()> {
        let before = memory_grow::<0>(0);
        let needed = layout.size() / PAGE + 1;
        let Some(after) = grow(needed.max(before / 2).max(FEWEST_PAGES))
            .or_else(|| grow(needed.max(before / 64)))
        else {
            HAS_FAILED.store(true, Ordering::Relaxed);
            return Err(());
        };
        // The end of the very last page has no 32-bit address.
        let (start, end) = (before * PAGE, after.saturating_mul(PAGE));
        // SAFETY: the pages are new and nobody else grows the memory, so they are unused and
        // follow the heap directly.
        talc.source.end = unsafe {
            match talc.source.end {
                Some(old_end) => Some(talc.extend(old_end, end as *mut u8)),
                None => talc.claim(start as *mut u8, end - start),
            }
        };
        Ok(())
    }
}

/// Whether an allocation has failed in this instance. That ends in the same trap as a bug does.
#[wasm_bindgen]
pub fn ran_out_of_memory() -> bool {
    HAS_FAILED.load(Ordering::Relaxed)
}
