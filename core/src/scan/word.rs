//! Eight bytes at a time in an ordinary register, for any machine.

const ONES: u64 = 0x0101_0101_0101_0101;
const TOP_BITS: u64 = ONES * 0x80;

/// A truth value is the top bit of its byte.
#[derive(Clone, Copy)]
pub(super) struct Word(u64);

impl super::Vector for Word {
    const LANES: usize = 8;

    #[inline(always)]
    fn load(bytes: &[u8], at: usize) -> Option<Self> {
        Some(Self(u64::from_le_bytes(*super::window(bytes, at)?)))
    }

    #[inline(always)]
    fn flip(self, bits: u8) -> Self {
        Self(self.0 ^ (ONES * u64::from(bits)))
    }

    #[inline(always)]
    fn between(self, low: u8, high: u8) -> Self {
        // With the top bits cleared, no sum carries into the next byte.
        let ascii = self.0 & !TOP_BITS;
        let at_least_low = ascii + ONES * u64::from(0x80 - low);
        let above_high = ascii + ONES * u64::from(0x7F - high);
        Self(at_least_low & !above_high & !self.0 & TOP_BITS)
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        self.between(byte, byte)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn not(self) -> Self {
        Self(self.0 ^ TOP_BITS)
    }

    #[inline(always)]
    fn first_true(self) -> Option<usize> {
        (self.0 != 0).then(|| self.0.trailing_zeros() as usize / 8)
    }
}
