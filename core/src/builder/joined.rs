//! Cuts the joined text of a buffer into its strings, by lengths in UTF-16 units.

use super::buffer::Text;
use super::tape::TextRange;

/// How much of the text is looked at in one go while searching for the end of an ASCII run.
const BLOCK: usize = 32;

/// A cursor over text that has been appended, whole, to the tape's own.
pub(super) struct Joined {
    position: usize,
    /// From `position` to here the text is ASCII, and a unit is a byte.
    ascii_end: usize,
    /// The text ends early, at a lone surrogate.
    is_cut_short: bool,
}

pub(super) enum Fault {
    LoneSurrogate,
    TooShort,
}

impl Joined {
    pub fn append(out: &mut String, text: Text<'_>) -> Joined {
        let position = out.len();
        let is_whole = match text {
            Text::Utf8(text) => {
                out.push_str(text);
                true
            }
            Text::Utf16(units) => transcode(out, units),
        };
        Joined { position, ascii_end: position, is_cut_short: !is_whole }
    }

    #[inline(always)]
    pub fn take(&mut self, text: &str, units: usize) -> Result<TextRange, Fault> {
        let start = self.position;
        if units <= self.ascii_end - start {
            self.position += units;
        } else {
            self.advance(text.as_bytes(), units)?;
        }
        Ok(TextRange::new(start, self.position))
    }

    #[inline(never)]
    fn advance(&mut self, bytes: &[u8], mut units: usize) -> Result<(), Fault> {
        loop {
            self.ascii_end += ascii_prefix(&bytes[self.ascii_end..]);
            let run = self.ascii_end - self.position;
            if units <= run {
                self.position += units;
                return Ok(());
            }
            let width = match bytes.get(self.ascii_end) {
                Some(lead) => lead.leading_ones() as usize,
                None if self.is_cut_short => return Err(Fault::LoneSurrogate),
                None => return Err(Fault::TooShort),
            };
            // A string that ends inside a pair had a lone surrogate, which met another in the join.
            let character_units = if width == 4 { 2 } else { 1 };
            units = (units - run).checked_sub(character_units).ok_or(Fault::LoneSurrogate)?;
            self.ascii_end += width;
            self.position = self.ascii_end;
        }
    }
}

fn ascii_prefix(bytes: &[u8]) -> usize {
    let mut length = bytes.chunks_exact(BLOCK).take_while(|block| block.is_ascii()).count() * BLOCK;
    while let Some(&word) = bytes[length..].first_chunk() {
        let high_bits = u64::from_le_bytes(word) & u64::from_le_bytes([0x80; 8]);
        if high_bits != 0 {
            return length + high_bits.trailing_zeros() as usize / 8;
        }
        length += 8;
    }
    length + bytes[length..].iter().take_while(|byte| byte.is_ascii()).count()
}

/// Appends UTF-16 as far as its first lone surrogate; true if there is none.
fn transcode(out: &mut String, mut units: &[u16]) -> bool {
    out.reserve(units.len());
    loop {
        while let Some((block, rest)) = units.split_first_chunk::<BLOCK>() {
            let (mut bytes, mut all_bits) = ([0; BLOCK], 0);
            // No branch in this loop, so that it is vectorised.
            for (byte, &unit) in bytes.iter_mut().zip(block) {
                *byte = unit as u8;
                all_bits |= unit;
            }
            if all_bits >= 0x80 {
                break;
            }
            // SAFETY: ASCII is UTF-8.
            unsafe { out.as_mut_vec() }.extend_from_slice(&bytes);
            units = rest;
        }
        let ascii = units.iter().take_while(|&&unit| unit < 0x80).count();
        // SAFETY: as above.
        unsafe { out.as_mut_vec() }.extend(units[..ascii].iter().map(|&unit| unit as u8));
        units = &units[ascii..];
        if units.is_empty() {
            return true;
        }
        let wide = units.iter().take_while(|&&unit| unit >= 0x80).count();
        for character in char::decode_utf16(units[..wide].iter().copied()) {
            let Ok(character) = character else { return false };
            out.push(character);
        }
        units = &units[wide..];
    }
}
