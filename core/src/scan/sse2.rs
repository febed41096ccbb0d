//! Sixteen bytes at a time on x86-64, where every CPU has SSE2.

use std::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
    _mm_or_si128, _mm_set1_epi8, _mm_xor_si128,
};

#[derive(Clone, Copy)]
pub(super) struct Sse2(__m128i);

impl super::Vector for Sse2 {
    const LANES: usize = 16;

    #[inline(always)]
    fn load(bytes: &[u8], at: usize) -> Option<Self> {
        let chunk: &[u8; 16] = super::window(bytes, at)?;
        // SAFETY: `chunk` is 16 readable bytes, and this load needs no alignment.
        Some(Self(unsafe { _mm_loadu_si128(chunk.as_ptr().cast()) }))
    }

    #[inline(always)]
    fn flip(self, bits: u8) -> Self {
        // SAFETY: SSE2 is part of x86-64.
        Self(unsafe { _mm_xor_si128(self.0, _mm_set1_epi8(bits as i8)) })
    }

    #[inline(always)]
    fn between(self, low: u8, high: u8) -> Self {
        // SSE2 compares signed bytes only, so the range is moved to begin at the smallest of them.
        let (shift, limit) = (0x80 - low, 0x81 + (high - low));
        // SAFETY: SSE2 is part of x86-64.
        Self(unsafe {
            let moved = _mm_add_epi8(self.0, _mm_set1_epi8(shift as i8));
            _mm_cmplt_epi8(moved, _mm_set1_epi8(limit as i8))
        })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: SSE2 is part of x86-64.
        Self(unsafe { _mm_cmpeq_epi8(self.0, _mm_set1_epi8(byte as i8)) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: SSE2 is part of x86-64.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn not(self) -> Self {
        self.flip(u8::MAX)
    }

    #[inline(always)]
    fn first_true(self) -> Option<usize> {
        // SAFETY: SSE2 is part of x86-64.
        let mask = unsafe { _mm_movemask_epi8(self.0) };
        (mask != 0).then(|| mask.trailing_zeros() as usize)
    }
}
