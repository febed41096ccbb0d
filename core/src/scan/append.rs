//! Checks a key or a string and copies it in the same pass, for the encoder.
//!
//! Its texts are short and have nothing after them, so a search would always end in a slow tail.
//! A yes or no may look at a byte twice, which lets overlapping loads cover any length.

use std::mem::MaybeUninit;

use super::{BareKey, BasicString, Native, Stops, Vector};

const BLOCK: usize = 16;

/// Appends `key` between two texts if it can be a bare key, and tells whether it did.
#[inline(always)]
pub(crate) fn append_bare_key(out: &mut String, before: &str, key: &str, after: &str) -> bool {
    !key.is_empty() && append::<BareKey>(out, before, key, after)
}

/// Appends `text` between two others if it needs no escape in double quotes, and tells whether it did.
#[inline(always)]
pub(crate) fn append_plain(out: &mut String, before: &str, text: &str, after: &str) -> bool {
    append::<BasicString>(out, before, text, after)
}

/// Appends the line `key = "text"` if neither needs more than that, and tells whether it did.
#[inline(always)]
pub(crate) fn append_plain_line(out: &mut String, key: &str, text: &str) -> bool {
    const EQUALS: &str = " = \"";
    const END: &str = "\"\n";
    let size = key.len() + EQUALS.len() + text.len() + END.len();
    let mut room = Room::after(out, size);
    let is_written = !key.is_empty()
        && room.copy::<BareKey>(key)
        && room.put(EQUALS)
        && room.copy::<BasicString>(text)
        && room.put(END);
    // SAFETY: these four strings are the next `size` bytes, and all are written.
    is_written && unsafe { keep(out, size) }
}

#[inline(always)]
fn append<S: Stops>(out: &mut String, before: &str, text: &str, after: &str) -> bool {
    let size = before.len() + text.len() + after.len();
    let mut room = Room::after(out, size);
    let is_written = room.put(before) && room.copy::<S>(text) && room.put(after);
    // SAFETY: these three strings are the next `size` bytes, and all are written.
    is_written && unsafe { keep(out, size) }
}

/// # Safety
///
/// The `size` bytes after the end of `out` must hold whole strings.
#[inline(always)]
unsafe fn keep(out: &mut String, size: usize) -> bool {
    let len = out.len() + size;
    // SAFETY: the caller's promise.
    unsafe { out.as_mut_vec().set_len(len) };
    true
}

/// What is not yet written of the spare capacity of a string. Its methods tell whether they wrote.
struct Room<'o>(&'o mut [MaybeUninit<u8>]);

impl<'o> Room<'o> {
    #[inline(always)]
    fn after(out: &'o mut String, size: usize) -> Self {
        if out.capacity() - out.len() < size {
            out.reserve(size);
        }
        // SAFETY: the spare capacity is no part of the string.
        Self(&mut unsafe { out.as_mut_vec() }.spare_capacity_mut()[..size])
    }

    #[inline(always)]
    fn take(&mut self, size: usize) -> &'o mut [MaybeUninit<u8>] {
        let taken;
        (taken, self.0) = std::mem::take(&mut self.0).split_at_mut(size);
        taken
    }

    #[inline(always)]
    fn put(&mut self, text: &str) -> bool {
        fill(self.take(text.len()), text.as_bytes());
        true
    }

    #[inline(always)]
    fn copy<S: Stops>(&mut self, text: &str) -> bool {
        !copy_finds_stop::<S>(text.as_bytes(), self.take(text.len()))
    }
}

#[inline(always)]
fn fill(to: &mut [MaybeUninit<u8>], from: &[u8]) {
    // SAFETY: `MaybeUninit<u8>` has the layout of `u8`, and nothing is written through this slice.
    to.copy_from_slice(unsafe { &*(std::ptr::from_ref(from) as *const [MaybeUninit<u8>]) });
}

/// Unless it finds a stop, it has written all of `from` to `to`, which is as long.
#[inline(always)]
fn copy_finds_stop<S: Stops>(from: &[u8], to: &mut [MaybeUninit<u8>]) -> bool {
    let len = from.len();
    let (low, high) = if len >= BLOCK {
        for (block, place) in from.as_chunks().0.iter().zip(to.as_chunks_mut::<BLOCK>().0) {
            if has_stop::<S>(block) {
                return true;
            }
            fill(place, block);
        }
        return has_stop::<S>(&copy(from, to, len - BLOCK));
    } else if len >= 8 {
        (u64::from_le_bytes(copy(from, to, 0)), u64::from_le_bytes(copy(from, to, len - 8)))
    } else if len >= 4 {
        let first = u32::from_le_bytes(copy(from, to, 0));
        let last = u32::from_le_bytes(copy(from, to, len - 4));
        let ends = u64::from(first) << 32 | u64::from(last);
        (ends, ends)
    } else if len >= 1 {
        let ([first], [middle]) = (copy(from, to, 0), copy(from, to, len / 2));
        let [last] = copy(from, to, len - 1);
        let all = u64::from(u32::from_le_bytes([first, middle, last, last]));
        (all << 32 | all, all << 32 | all)
    } else {
        return false;
    };
    has_stop::<S>(&(u128::from(high) << 64 | u128::from(low)).to_le_bytes())
}

/// Copies the `N` bytes from `at`, and returns them.
#[inline(always)]
fn copy<const N: usize>(from: &[u8], to: &mut [MaybeUninit<u8>], at: usize) -> [u8; N] {
    let mut bytes = [0; N];
    bytes.copy_from_slice(&from[at..at + N]);
    fill(&mut to[at..at + N], &bytes);
    bytes
}

#[inline(always)]
fn has_stop<S: Stops>(block: &[u8; BLOCK]) -> bool {
    let mut vectors = block.chunks_exact(Native::LANES).filter_map(|lanes| Native::load(lanes, 0));
    vectors.any(|vector| S::test(vector).first_true().is_some())
}

#[cfg(test)]
mod tests {
    use super::{append_bare_key, append_plain, append_plain_line};

    #[test]
    fn every_length_is_copied_whole_unless_it_has_a_stop() {
        for length in 1..70 {
            let plain: String = ('A'..='Z').cycle().skip(length).take(length).collect();
            let mut out = String::from("> ");
            assert!(
                append_bare_key(&mut out, "", &plain, " = ")
                    && append_plain(&mut out, "\"", &plain, "\"")
            );
            for place in 0..length {
                let text = [&plain[..place], "\"", &plain[place + 1..]].concat();
                assert!(!append_bare_key(&mut out, "", &text, ""), "{text}");
                assert!(!append_plain(&mut out, "", &text, ""), "{text}");
                assert!(!append_plain_line(&mut out, &text, &plain), "{text}");
                assert!(!append_plain_line(&mut out, &plain, &text), "{text}");
            }
            assert!(append_plain_line(&mut out, &plain, &plain));
            assert_eq!(out, format!("> {plain} = \"{plain}\"{plain} = \"{plain}\"\n"));
        }
    }
}
