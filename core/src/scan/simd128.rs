//! Sixteen bytes at a time on WebAssembly.

use std::arch::wasm32::{
    u8x16_bitmask, u8x16_eq, u8x16_le, u8x16_splat, u8x16_sub, v128, v128_load, v128_not, v128_or,
    v128_xor,
};

#[derive(Clone, Copy)]
pub(super) struct Simd128(v128);

impl super::Vector for Simd128 {
    const LANES: usize = 16;

    #[inline(always)]
    fn load(bytes: &[u8], at: usize) -> Option<Self> {
        let chunk: &[u8; 16] = super::window(bytes, at)?;
        // SAFETY: `chunk` is 16 readable bytes, and this load needs no alignment.
        Some(Self(unsafe { v128_load(chunk.as_ptr().cast()) }))
    }

    #[inline(always)]
    fn flip(self, bits: u8) -> Self {
        Self(v128_xor(self.0, u8x16_splat(bits)))
    }

    #[inline(always)]
    fn between(self, low: u8, high: u8) -> Self {
        Self(u8x16_le(u8x16_sub(self.0, u8x16_splat(low)), u8x16_splat(high - low)))
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        Self(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn not(self) -> Self {
        Self(v128_not(self.0))
    }

    #[inline(always)]
    fn first_true(self) -> Option<usize> {
        let mask = u8x16_bitmask(self.0);
        (mask != 0).then(|| mask.trailing_zeros() as usize)
    }
}
