//! Byte offsets as the string indexes of a host.

use crate::span::count_characters;

/// What a host counts when it indexes a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Units {
    /// Bytes: Rust and C.
    Utf8,
    /// Code units: JavaScript and the JVM.
    Utf16,
    /// Code points: Python.
    Chars,
}

/// Converts byte offsets, at a cost that follows the distance from the last one.
#[derive(Clone, Debug)]
pub struct Offsets<'a> {
    bytes: &'a [u8],
    units: Units,
    byte: usize,
    converted: usize,
}

impl<'a> Offsets<'a> {
    /// For offsets into `text`, which is UTF-8 up to the largest of them.
    pub fn new(text: &'a (impl AsRef<[u8]> + ?Sized), units: Units) -> Self {
        Self { bytes: text.as_ref(), units, byte: 0, converted: 0 }
    }

    /// The host's index of the character at `byte`.
    #[inline]
    pub fn convert(&mut self, byte: usize) -> usize {
        let byte = byte.min(self.bytes.len());
        if byte >= self.byte {
            self.converted += self.count(&self.bytes[self.byte..byte]);
        } else {
            self.converted -= self.count(&self.bytes[byte..self.byte]);
        }
        self.byte = byte;
        self.converted
    }

    #[inline]
    fn count(&self, bytes: &[u8]) -> usize {
        match self.units {
            Units::Utf8 => bytes.len(),
            _ if bytes.is_ascii() => bytes.len(),
            Units::Chars => count_characters(bytes),
            Units::Utf16 => {
                count_characters(bytes) + bytes.iter().filter(|&&byte| byte >= 0xF0).count()
            }
        }
    }
}
