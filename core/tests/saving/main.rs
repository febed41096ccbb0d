//! Saving: the three-way merge, the identity of array elements, and typed saves.

mod hosts;
mod properties;
mod real_files;
mod templates;
mod two_writers;
mod typed;
mod unfit;

/// `TOMLRS_ROUNDS=100` makes the random tests a hundred times as long.
fn rngs(count: u64) -> impl Iterator<Item = fastrand::Rng> {
    let rounds = std::env::var("TOMLRS_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    (0..count * rounds).map(fastrand::Rng::with_seed)
}
