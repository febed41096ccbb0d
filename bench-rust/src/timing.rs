//! Rounds in which the libraries take turns, so that noise hits all alike.

use std::time::{Duration, Instant};

/// Shorter than a scheduler's time slice, so that most turns are undisturbed on a busy machine.
const TURN: Duration = Duration::from_millis(2);
const ROUNDS: usize = 120;
/// A library that has used this much gets no more turns.
const BUDGET: Duration = Duration::from_millis(500);

/// For each library and each of its calls, one for a file, the nanoseconds in each round.
/// The first third of the rounds is the warm-up, and is left out.
pub fn rounds(libraries: &[Vec<&dyn Fn()>]) -> Vec<Vec<Vec<f64>>> {
    let nothing: &dyn Fn() = &|| ();
    let clock = median((0..9).map(|_| turn(&[nothing])[0]).collect());
    let mut times: Vec<_> = libraries.iter().map(|calls| vec![Vec::new(); calls.len()]).collect();
    let mut used = vec![Duration::ZERO; libraries.len()];
    for _ in 0..ROUNDS {
        for ((calls, times), used) in libraries.iter().zip(&mut times).zip(&mut used) {
            if *used < BUDGET {
                let start = Instant::now();
                times.iter_mut().zip(turn(calls)).for_each(|(all, time)| all.push(time - clock));
                *used += start.elapsed();
            }
        }
    }
    times.iter_mut().flatten().for_each(|times| drop(times.drain(..times.len() / 3)));
    times
}

/// Goes through all the calls until the turn is over, and gives the mean nanoseconds of each.
fn turn(calls: &[&dyn Fn()]) -> Vec<f64> {
    let (mut sums, mut passes, start) = (vec![0.0; calls.len()], 0.0, Instant::now());
    while passes == 0.0 || start.elapsed() < TURN {
        sums.iter_mut().zip(calls).for_each(|(sum, call)| *sum += once(call).1);
        passes += 1.0;
    }
    sums.into_iter().map(|sum| sum / passes).collect()
}

pub fn geometric_mean(figures: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = figures.len() as f64;
    (figures.map(f64::ln).sum::<f64>() / count).exp()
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
