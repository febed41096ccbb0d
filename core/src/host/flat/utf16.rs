//! Byte offsets as UTF-16 offsets, in constant time and in any order.
//!
//! A cursor would not do: the tables of a file need not come in the order of its lines, and
//! jumping to and fro would take quadratic time.

const BLOCK: usize = 64;

/// How many UTF-16 units the characters that start in `bytes` take.
pub(super) fn length(bytes: &[u8]) -> u32 {
    if bytes.is_ascii() {
        return bytes.len() as u32;
    }
    bytes.iter().map(|&byte| u32::from(byte & 0xC0 != 0x80) + u32::from(byte >= 0xF0)).sum()
}

#[derive(Clone, Copy)]
struct Block {
    units_before: u32,
    is_ascii: bool,
}

pub(super) struct Utf16Index<'a> {
    bytes: &'a [u8],
    /// Empty for ASCII text, whose offsets are the same in both units.
    blocks: Vec<Block>,
}

impl<'a> Utf16Index<'a> {
    pub(super) fn new(text: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        let bytes = text.as_ref();
        let mut blocks = Vec::new();
        if !bytes.is_ascii() {
            let (whole, rest) = bytes.as_chunks::<BLOCK>();
            blocks.reserve_exact(whole.len() + 1);
            let mut units_before = 0;
            for block in whole {
                // A fold has no early exit, so it compiles to vector instructions.
                let is_ascii = block.iter().fold(0, |all, byte| all | byte) < 0x80;
                blocks.push(Block { units_before, is_ascii });
                units_before += if is_ascii { BLOCK as u32 } else { length(block) };
            }
            blocks.push(Block { units_before, is_ascii: rest.is_ascii() });
        }
        Self { bytes, blocks }
    }

    /// An offset past the end is taken as the end.
    #[inline]
    pub(super) fn convert(&self, offset: usize) -> u32 {
        let offset = offset.min(self.bytes.len());
        let within = offset % BLOCK;
        match self.blocks.get(offset / BLOCK) {
            None => offset as u32,
            Some(block) if block.is_ascii => block.units_before + within as u32,
            Some(block) => block.units_before + length(&self.bytes[offset - within..offset]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_boundary_converts_as_counting_does() {
        for padding in 0..2 * BLOCK {
            let ascii = "a".repeat(padding);
            for text in [ascii.clone(), format!("{ascii}é🍵{ascii}語{ascii}")] {
                let index = Utf16Index::new(&text);
                for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
                    let counted = text[..offset].encode_utf16().count();
                    assert_eq!(index.convert(offset) as usize, counted, "{text:?} at {offset}");
                }
            }
        }
    }
}
