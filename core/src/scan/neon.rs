//! Sixteen bytes at a time on aarch64.

use std::arch::aarch64::{
    uint8x16_t, vceqq_u8, vcleq_u8, vdupq_n_u8, veorq_u8, vget_lane_u64, vld1q_u8, vmvnq_u8,
    vorrq_u8, vreinterpret_u64_u8, vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};

#[derive(Clone, Copy)]
pub(super) struct Neon(uint8x16_t);

impl super::Vector for Neon {
    const LANES: usize = 16;

    #[inline(always)]
    fn load(bytes: &[u8], at: usize) -> Option<Self> {
        let chunk: &[u8; 16] = super::window(bytes, at)?;
        // SAFETY: `chunk` is 16 readable bytes, and this load needs no alignment.
        Some(Self(unsafe { vld1q_u8(chunk.as_ptr()) }))
    }

    #[inline(always)]
    fn flip(self, bits: u8) -> Self {
        // SAFETY: this module is built only for a target with NEON.
        Self(unsafe { veorq_u8(self.0, vdupq_n_u8(bits)) })
    }

    #[inline(always)]
    fn between(self, low: u8, high: u8) -> Self {
        // SAFETY: this module is built only for a target with NEON.
        Self(unsafe { vcleq_u8(vsubq_u8(self.0, vdupq_n_u8(low)), vdupq_n_u8(high - low)) })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: this module is built only for a target with NEON.
        Self(unsafe { vceqq_u8(self.0, vdupq_n_u8(byte)) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: this module is built only for a target with NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn not(self) -> Self {
        // SAFETY: this module is built only for a target with NEON.
        Self(unsafe { vmvnq_u8(self.0) })
    }

    #[inline(always)]
    fn first_true(self) -> Option<usize> {
        // NEON gathers no bit of each lane, but a narrowing shift leaves four.
        // SAFETY: this module is built only for a target with NEON.
        let mask = unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0))))
        };
        (mask != 0).then(|| mask.trailing_zeros() as usize / 4)
    }
}
