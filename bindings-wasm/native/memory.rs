//! The C functions that compiled code calls to copy and compare bytes.
//!
//! Nearly all our copies are short. V8 leaves WebAssembly for each `memory.copy` instruction, which
//! takes longer than such a copy, so the build turns that instruction off. The standard library's
//! functions would then go a byte at a time.

#[cfg(target_arch = "wasm32")]
type Block = std::arch::wasm32::v128;
/// Clippy checks this crate for the machine's own target.
#[cfg(not(target_arch = "wasm32"))]
type Block = u128;

/// # Safety
///
/// `from + at` must have a `T`'s bytes to read.
#[inline(always)]
unsafe fn load<T>(from: *const u8, at: usize) -> T {
    // SAFETY: the caller's promise.
    unsafe { from.add(at).cast::<T>().read_unaligned() }
}

/// # Safety
///
/// `to + at` must have room for a `T`.
#[inline(always)]
unsafe fn store<T>(to: *mut u8, at: usize, value: T) {
    // SAFETY: the caller's promise.
    unsafe { to.add(at).cast::<T>().write_unaligned(value) }
}

/// Copies the first `T` and the last, which cover up to twice its size.
///
/// # Safety
///
/// As for [`memmove`], and `len` is at least the size of a `T`.
#[inline(always)]
unsafe fn copy_ends<T>(to: *mut u8, from: *const u8, len: usize) {
    let last_start = len - size_of::<T>();
    // SAFETY: both lie within `len`.
    unsafe {
        let (first, last) = (load::<T>(from, 0), load::<T>(from, last_start));
        store(to, 0, first);
        store(to, last_start, last);
    }
}

/// # Safety
///
/// Both must have `len` bytes. They may overlap.
#[unsafe(no_mangle)]
#[inline(never)]
unsafe extern "C" fn memmove(to: *mut u8, from: *const u8, len: usize) -> *mut u8 {
    // SAFETY: each access lies within `len`, and no byte is read after it has been overwritten.
    unsafe {
        match len {
            33.. => {
                let last_start = len - 16;
                let (first, last) = (load::<Block>(from, 0), load::<Block>(from, last_start));
                let (mut at, step) = match to.addr().wrapping_sub(from.addr()) < len {
                    true => (last_start - 16, -16),
                    false => (16, 16),
                };
                for _ in 0..(len - 17) / 16 {
                    store(to, at, load::<Block>(from, at));
                    at = at.wrapping_add_signed(step);
                }
                store(to, 0, first);
                store(to, last_start, last);
            }
            16.. => copy_ends::<Block>(to, from, len),
            8.. => copy_ends::<u64>(to, from, len),
            4.. => copy_ends::<u32>(to, from, len),
            2.. => copy_ends::<u16>(to, from, len),
            1 => *to = *from,
            0 => {}
        }
    }
    to
}

/// # Safety
///
/// As for [`memmove`].
#[unsafe(no_mangle)]
unsafe extern "C" fn memcpy(to: *mut u8, from: *const u8, len: usize) -> *mut u8 {
    // SAFETY: the caller's promise.
    unsafe { memmove(to, from, len) }
}

/// # Safety
///
/// Both must have `len` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn memcmp(left: *const u8, right: *const u8, len: usize) -> i32 {
    let mut at = 0;
    // SAFETY: each access lies within `len`.
    unsafe {
        while len - at >= 8 && load::<u64>(left, at) == load::<u64>(right, at) {
            at += 8;
        }
        while at < len {
            let difference = i32::from(load::<u8>(left, at)) - i32::from(load::<u8>(right, at));
            if difference != 0 {
                return difference;
            }
            at += 1;
        }
    }
    0
}
