//! Byte offsets as UTF-16 offsets, in constant time and in any order.
//!
//! A cursor would not do: the tables of a file need not come in the order of its lines, and
//! jumping to and fro would take quadratic time.

const BLOCK: usize = 64;
const TOP_BITS: u64 = 0x8080_8080_8080_8080;

/// Spelled out, since a build that is optimised for size would not unroll a loop.
#[inline(always)]
fn is_ascii(block: &[u8; BLOCK]) -> bool {
    let quarter = |index: usize| u128::from_ne_bytes(block.as_chunks().0[index]);
    let all = quarter(0) | quarter(1) | quarter(2) | quarter(3);
    (all as u64 | (all >> 64) as u64) & TOP_BITS == 0
}

/// Whether `text` has U+FFFD, which a host's encoder writes for a lone surrogate.
pub fn has_replacement_character(mut text: &[u8]) -> bool {
    const ONES: u64 = 0x0101_0101_0101_0101;
    // Eight bytes at a time, as long as none is its first byte.
    let may_start = |word: &[u8; 8]| {
        let differences = u64::from_ne_bytes(*word) ^ (0xEF * ONES);
        differences.wrapping_sub(ONES) & !differences & TOP_BITS != 0
    };
    loop {
        text = match (text.split_first_chunk(), text) {
            (Some((word, rest)), _) if !may_start(word) => rest,
            (_, [0xEF, 0xBF, 0xBD, ..]) => return true,
            (_, [_, rest @ ..]) => rest,
            (_, []) => return false,
        };
    }
}

/// How many UTF-16 units the characters that start in `bytes` take.
pub(super) fn length(bytes: &[u8]) -> u32 {
    if bytes.is_ascii() {
        return bytes.len() as u32;
    }
    bytes.iter().map(|&byte| u32::from(byte & 0xC0 != 0x80) + u32::from(byte >= 0xF0)).sum()
}

/// The masks have a bit for each byte of the block.
#[derive(Clone, Copy)]
struct Block {
    /// The bytes that start a character.
    starts: u64,
    /// Those of them that start a character of two units.
    pairs: u64,
    units_before: u32,
}

impl Block {
    #[inline(always)]
    fn new(bytes: &[u8; BLOCK], units_before: u32) -> Self {
        let gather = |word: u64| ((word & TOP_BITS) >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        let mut block = Self { starts: u64::MAX, pairs: 0, units_before };
        if !is_ascii(bytes) {
            for (index, word) in bytes.as_chunks().0.iter().enumerate() {
                let word = u64::from_le_bytes(*word);
                block.starts ^= gather(word & !(word << 1)) << (8 * index);
                block.pairs |= gather(word & word << 1 & word << 2 & word << 3) << (8 * index);
            }
        }
        block
    }

    #[inline(always)]
    fn units_through(&self, mask: u64) -> u32 {
        self.units_before + (self.starts & mask).count_ones() + (self.pairs & mask).count_ones()
    }
}

pub(super) struct Utf16Index {
    size: usize,
    /// Empty for ASCII text, whose offsets are the same in both units.
    blocks: Vec<Block>,
}

impl Utf16Index {
    pub(super) fn new(bytes: &[u8]) -> Self {
        let mut blocks = Vec::new();
        let (whole, rest) = bytes.as_chunks();
        if !(rest.is_ascii() && whole.iter().all(is_ascii)) {
            let mut last = [0; BLOCK];
            last[..rest.len()].copy_from_slice(rest);
            blocks.reserve_exact(whole.len() + 1);
            let mut units = 0;
            for bytes in whole.iter().chain([&last]) {
                let block = Block::new(bytes, units);
                units = block.units_through(u64::MAX);
                blocks.push(block);
            }
        }
        Self { size: bytes.len(), blocks }
    }

    /// Whether offsets are the same in both units.
    #[inline(always)]
    pub(super) fn is_ascii(&self) -> bool {
        self.blocks.is_empty()
    }

    /// An offset past the end is taken as the end.
    #[inline(always)]
    pub(super) fn convert(&self, offset: usize) -> u32 {
        let offset = offset.min(self.size);
        match self.blocks.get(offset / BLOCK) {
            Some(block) => block.units_through((1 << (offset % BLOCK)) - 1),
            None => offset as u32,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_replacement_character_is_found_wherever_it_falls() {
        for padding in 0..3 * BLOCK {
            for after in ["", &"b".repeat(BLOCK)] {
                let text = |middle| format!("{}{middle}{after}", "a".repeat(padding));
                assert!(has_replacement_character(text('\u{FFFD}').as_bytes()));
                assert!(!has_replacement_character(text('\u{FFFC}').as_bytes()));
            }
        }
    }

    #[test]
    fn every_boundary_converts_as_counting_does() {
        for padding in 0..2 * BLOCK {
            let ascii = "a".repeat(padding);
            for text in [ascii.clone(), format!("{ascii}é🍵{ascii}語{ascii}")] {
                let index = Utf16Index::new(text.as_bytes());
                for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
                    let counted = text[..offset].encode_utf16().count();
                    assert_eq!(index.convert(offset) as usize, counted, "{text:?} at {offset}");
                }
            }
        }
    }
}
