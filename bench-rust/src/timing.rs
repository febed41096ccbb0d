//! Medians of rounds in which the contenders take turns, so that noise hits all alike.

use std::time::{Duration, Instant};

const WARM_UP: Duration = Duration::from_millis(30);
/// Shorter than a scheduler's time slice, so that most samples are undisturbed on a busy machine.
const SAMPLE: Duration = Duration::from_millis(1);
const ROUNDS: usize = 101;

/// The median nanoseconds of one call of each function.
pub fn medians(functions: &[&dyn Fn()]) -> Vec<f64> {
    let calls: Vec<u32> = functions.iter().map(|function| calls_per_sample(function)).collect();
    let mut samples = vec![Vec::new(); functions.len()];
    for _ in 0..ROUNDS {
        for ((function, &calls), samples) in functions.iter().zip(&calls).zip(&mut samples) {
            let ((), nanoseconds) = once(|| (0..calls).for_each(|_| function()));
            samples.push(nanoseconds / f64::from(calls));
        }
    }
    samples.into_iter().map(median).collect()
}

pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// The result of one call, and the nanoseconds that it took.
pub fn once<T>(function: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = std::hint::black_box(function());
    (result, start.elapsed().as_nanos() as f64)
}

/// Warms the function up on the way.
fn calls_per_sample(function: &dyn Fn()) -> u32 {
    let (start, mut calls) = (Instant::now(), 0);
    while start.elapsed() < WARM_UP {
        function();
        calls += 1;
    }
    SAMPLE.div_duration_f64(start.elapsed() / calls).ceil() as u32
}
