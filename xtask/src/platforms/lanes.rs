//! Two platforms are worked on at a time, since most of a build or a test runs on one core.

use anyhow::Result;

use super::Platform;

/// The platforms of a lane take turns. They share a target folder, which cargo locks for the
/// length of a build, so build scripts and macros are compiled twice and not six times.
pub fn lane(platform: Platform) -> &'static str {
    if platform.is_linux() { "linux" } else { "others" }
}

/// Does `work` for each item, in the lane of its `platform`.
pub fn in_lanes<I: Send, T: Send>(
    items: Vec<I>,
    platform: impl Fn(&I) -> Platform,
    work: impl Fn(I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let (linux, others) = items.into_iter().partition(|item| lane(platform(item)) == "linux");
    let in_turn = |items: Vec<I>| items.into_iter().map(&work).collect::<Result<Vec<_>>>();
    let (linux, others) = std::thread::scope(|scope| {
        let others = scope.spawn(|| in_turn(others));
        (in_turn(linux), others.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    });
    Ok(linux?.into_iter().chain(others?).collect())
}
