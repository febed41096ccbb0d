//! A quick hash for keys, seeded per process so that no file can be built to collide.

use std::hash::{BuildHasher, Hasher, RandomState};
use std::sync::OnceLock;

use crate::scan::ends;

static SEED: OnceLock<[u64; 2]> = OnceLock::new();

fn expand(entropy: u64) -> [u64; 2] {
    let state = RandomState::new();
    [state.hash_one((entropy, 0u8)), state.hash_one((entropy, 1u8))]
}

/// Gives the hash its randomness on a platform that has none. Only a call before the first use counts.
pub fn seed_hashes(entropy: u64) {
    SEED.get_or_init(|| expand(entropy));
}

/// Builds the hashers of the core's maps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Seeded([u64; 2]);

impl Default for Seeded {
    #[inline]
    fn default() -> Self {
        Self(*SEED.get_or_init(|| expand(0)))
    }
}

impl Seeded {
    #[inline]
    pub(crate) fn hash_bytes(&self, bytes: &[u8]) -> u64 {
        let mut hasher = self.build_hasher();
        hasher.write(bytes);
        hasher.finish()
    }
}

impl BuildHasher for Seeded {
    type Hasher = SeededHasher;

    #[inline]
    fn build_hasher(&self) -> SeededHasher {
        SeededHasher { state: self.0[0], secret: self.0[1] }
    }
}

pub(crate) struct SeededHasher {
    state: u64,
    secret: u64,
}

impl SeededHasher {
    #[inline(always)]
    fn mix(&mut self, low: u64, high: u64) {
        self.state = folded_product(low ^ self.state, high ^ self.secret);
    }
}

impl Hasher for SeededHasher {
    #[inline]
    fn write(&mut self, mut bytes: &[u8]) {
        self.state = self.state.wrapping_add(self.secret.wrapping_mul(bytes.len() as u64));
        while bytes.len() > 16 {
            let (low, high) = ends(&bytes[..16]);
            self.mix(low, high);
            bytes = &bytes[16..];
        }
        let (low, high) = ends(bytes);
        self.mix(low, high);
    }

    #[inline]
    fn write_u32(&mut self, number: u32) {
        self.mix(number.into(), 0);
    }

    #[inline]
    fn finish(&self) -> u64 {
        // One more round, or keys that differ in their last bytes alone would share their low bits.
        folded_product(self.state, 0x9E37_79B9_7F4A_7C15)
    }
}

/// A product whose high half is folded onto its low half.
#[inline(always)]
fn folded_product(a: u64, b: u64) -> u64 {
    if cfg!(target_family = "wasm") {
        // There the wide product is a slow call. Two narrow ones mix nearly as well.
        let swapped = a.rotate_left(32).wrapping_mul(b.rotate_left(32));
        return a.wrapping_mul(b) ^ swapped.rotate_left(32);
    }
    let product = u128::from(a) * u128::from(b);
    product as u64 ^ (product >> 64) as u64
}
