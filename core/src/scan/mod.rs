//! Finds the end of a run of ordinary bytes, many bytes at a time.
//!
//! Each search is written once, over [`Vector`]. Only instructions that every CPU of the
//! architecture has are used, so nothing is detected at run time and the searches inline.

mod append;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
#[cfg(target_arch = "x86_64")]
mod sse2;
mod word;

pub(crate) use append::{append_bare_key, append_plain, append_plain_line};

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use neon::Neon as Native;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
use simd128::Simd128 as Native;
#[cfg(target_arch = "x86_64")]
use sse2::Sse2 as Native;
#[cfg(not(any(
    target_arch = "x86_64",
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
use word::Word as Native;

/// Some bytes side by side, or one truth value for each of them.
trait Vector: Copy {
    const LANES: usize;
    /// The `LANES` bytes from `at`, if there are so many.
    fn load(bytes: &[u8], at: usize) -> Option<Self>;
    /// Inverts these bits of each byte.
    fn flip(self, bits: u8) -> Self;
    /// Both bounds are ASCII, and included.
    fn between(self, low: u8, high: u8) -> Self;
    fn equals(self, byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    fn not(self) -> Self;
    fn first_true(self) -> Option<usize>;
}

/// The bytes that end a run. NUL is always among them: it pads the end of the input.
trait Stops {
    fn test<V: Vector>(bytes: V) -> V;
}

#[inline(always)]
fn control<V: Vector>(bytes: V) -> V {
    bytes.between(0, 0x1F).or(bytes.equals(0x7F))
}

struct BasicString;
impl Stops for BasicString {
    #[inline(always)]
    fn test<V: Vector>(bytes: V) -> V {
        // This bit swaps the quote with the space, which puts it next to the control characters.
        let control_or_quote = bytes.flip(b'"' ^ b' ').between(0, b' ');
        control_or_quote.or(bytes.equals(0x7F)).or(bytes.equals(b'\\'))
    }
}

struct LiteralString;
impl Stops for LiteralString {
    #[inline(always)]
    fn test<V: Vector>(bytes: V) -> V {
        control(bytes).or(bytes.equals(b'\''))
    }
}

struct Comment;
impl Stops for Comment {
    #[inline(always)]
    fn test<V: Vector>(bytes: V) -> V {
        control(bytes)
    }
}

struct BareKey;
impl Stops for BareKey {
    #[inline(always)]
    fn test<V: Vector>(bytes: V) -> V {
        let letters = bytes.between(b'a', b'z').or(bytes.between(b'A', b'Z'));
        let others = bytes.between(b'0', b'9').or(bytes.equals(b'-')).or(bytes.equals(b'_'));
        letters.or(others).not()
    }
}

/// The `N` bytes from `at`, if there are so many.
#[inline(always)]
pub(crate) fn window<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    bytes.get(at..at.checked_add(N)?)?.try_into().ok()
}

#[inline(always)]
fn find<V: Vector, S: Stops>(bytes: &[u8], mut from: usize) -> usize {
    while let Some(vector) = V::load(bytes, from) {
        if let Some(lane) = S::test(vector).first_true() {
            return from + lane;
        }
        from += V::LANES;
    }
    find_in_tail::<V, S>(bytes, from)
}

#[inline(never)]
fn find_in_tail<V: Vector, S: Stops>(bytes: &[u8], from: usize) -> usize {
    let tail = bytes.get(from..).unwrap_or_default();
    let mut padded = [0; 16];
    if let Some(&last) = bytes.last_chunk() {
        // Quicker than a copy of unknown length, which is a call.
        let passed = 8 * (padded.len() - tail.len()) as u32;
        padded = u128::from_le_bytes(last).unbounded_shr(passed).to_le_bytes();
    } else {
        padded[..tail.len()].copy_from_slice(tail);
    }
    let lane = V::load(&padded, 0).and_then(|vector| S::test(vector).first_true());
    from + lane.unwrap_or(tail.len())
}

/// The first `"`, `\` or control character (tab and DEL too) at or after `from`, else the length.
#[inline(always)]
pub(crate) fn basic_string(bytes: &[u8], from: usize) -> usize {
    find::<Native, BasicString>(bytes, from)
}

/// The first `'` or control character at or after `from`, else the length.
#[inline(always)]
pub(crate) fn literal_string(bytes: &[u8], from: usize) -> usize {
    find::<Native, LiteralString>(bytes, from)
}

/// The first control character at or after `from`, else the length.
#[inline(always)]
pub(crate) fn comment(bytes: &[u8], from: usize) -> usize {
    find::<Native, Comment>(bytes, from)
}

/// The first byte at or after `from` that a bare key cannot hold, else the length.
#[inline(always)]
pub(crate) fn bare_key(bytes: &[u8], from: usize) -> usize {
    find::<Native, BareKey>(bytes, from)
}

/// The most bytes that [`short_bare_key`] looks at.
pub(crate) const SHORT_KEY: usize = 32;

/// [`bare_key`] from the start of `bytes`, without a bounds check. It gives up after [`SHORT_KEY`].
#[inline(always)]
pub(crate) fn short_bare_key<const N: usize>(bytes: &[u8; N]) -> Option<usize> {
    let mut from = 0;
    while from < SHORT_KEY {
        if let Some(lane) = BareKey::test(Native::load(bytes, from)?).first_true() {
            return Some((from + lane) % SHORT_KEY);
        }
        from += Native::LANES;
    }
    None
}

/// `a == b`, which makes no call for the short texts that keys and most strings are.
#[inline(always)]
pub(crate) fn is_same(a: &[u8], b: &[u8]) -> bool {
    a.len() == b.len() && if a.len() <= 16 { ends(a) == ends(b) } else { a == b }
}

/// Up to 16 bytes as two words, which overlap when there are fewer.
#[inline(always)]
pub fn ends(bytes: &[u8]) -> (u64, u64) {
    if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u64::from_le_bytes(*first), u64::from_le_bytes(*last))
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u32::from_le_bytes(*first).into(), u32::from_le_bytes(*last).into())
    } else if let (Some(&first), Some(&last)) = (bytes.first(), bytes.last()) {
        (u16::from_le_bytes([first, bytes[bytes.len() / 2]]).into(), last.into())
    } else {
        (0, 0)
    }
}

/// Whether the `len` bytes at `at` are those at `earlier`. Headers are short, and this makes no call.
#[inline(always)]
pub(crate) fn repeats(bytes: &[u8], earlier: usize, at: usize, len: usize) -> bool {
    let mut done = 0;
    while let (Some(old), Some(new)) = (window(bytes, earlier + done), window(bytes, at + done)) {
        let difference = u128::from_le_bytes(*old) ^ u128::from_le_bytes(*new);
        if difference != 0 || done + old.len() >= len {
            return done + difference.trailing_zeros() as usize / 8 >= len;
        }
        done += old.len();
    }
    bytes.get(at..at + len) == bytes.get(earlier..earlier + len)
}

/// What each search finds from `from`: with the machine's vectors, and a word at a time.
pub fn compare_scanners(bytes: &[u8], from: usize) -> [[usize; 4]; 2] {
    fn all<V: Vector>(bytes: &[u8], from: usize) -> [usize; 4] {
        [
            find::<V, BasicString>(bytes, from),
            find::<V, LiteralString>(bytes, from),
            find::<V, Comment>(bytes, from),
            find::<V, BareKey>(bytes, from),
        ]
    }
    [all::<Native>(bytes, from), all::<word::Word>(bytes, from)]
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_byte_at_every_place_is_classed_as_a_plain_loop_would() {
        let stops: [fn(u8) -> bool; 4] = [
            |byte| byte.is_ascii_control() || byte == b'"' || byte == b'\\',
            |byte| byte.is_ascii_control() || byte == b'\'',
            |byte| byte.is_ascii_control(),
            |byte| !(byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'_'),
        ];
        for length in 1..40 {
            for place in 0..length {
                for byte in 0..=u8::MAX {
                    let mut bytes = vec![b'z'; length];
                    bytes[place] = byte;
                    let expected = stops.map(|stops| if stops(byte) { place } else { length });
                    assert_eq!(super::compare_scanners(&bytes, place % 3), [expected; 2]);
                }
            }
        }
    }
}
