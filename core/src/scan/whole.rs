//! Tests of a whole key or string, for the encoder.
//!
//! Its texts are short and have nothing after them, so a search would always end in a slow tail.
//! A yes or no may look at a byte twice, which lets overlapping loads cover any length.

use super::{BareKey, BasicString, Native, Stops, Vector};

const BLOCK: usize = 16;

/// Whether every byte may stand in a bare key.
#[inline(always)]
pub(crate) fn is_bare(bytes: &[u8]) -> bool {
    !has_stop::<BareKey>(bytes)
}

/// Whether a basic string needs an escape for any of the bytes.
#[inline(always)]
pub(crate) fn needs_escape(bytes: &[u8]) -> bool {
    has_stop::<BasicString>(bytes)
}

#[inline(always)]
fn has_stop<S: Stops>(bytes: &[u8]) -> bool {
    if let Some(last) = bytes.last_chunk() {
        return bytes.as_chunks().0.iter().any(block_has_stop::<S>) || block_has_stop::<S>(last);
    }
    let (low, high) = if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u64::from_le_bytes(*first), u64::from_le_bytes(*last))
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let ends =
            u64::from(u32::from_le_bytes(*first)) << 32 | u64::from(u32::from_le_bytes(*last));
        (ends, ends)
    } else if let (Some(&first), Some(&last)) = (bytes.first(), bytes.last()) {
        let all = u32::from_le_bytes([first, bytes[bytes.len() / 2], last, last]);
        let twice = u64::from(all) << 32 | u64::from(all);
        (twice, twice)
    } else {
        return false;
    };
    block_has_stop::<S>(&(u128::from(high) << 64 | u128::from(low)).to_le_bytes())
}

#[inline(always)]
fn block_has_stop<S: Stops>(block: &[u8; BLOCK]) -> bool {
    let mut vectors = block.chunks_exact(Native::LANES).filter_map(Native::load);
    vectors.any(|vector| S::test(vector).first_true().is_some())
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_stop_is_seen_at_every_place_of_every_length() {
        for length in 0..50 {
            let plain = vec![b'z'; length];
            assert!(super::is_bare(&plain) && !super::needs_escape(&plain));
            for place in 0..length {
                let mut bytes = plain.clone();
                bytes[place] = b'"';
                assert!(!super::is_bare(&bytes) && super::needs_escape(&bytes), "{place}/{length}");
            }
        }
    }
}
