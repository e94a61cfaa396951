//! Timing for ratios: both sides of a ratio take turns within one run.

use std::hint::black_box;
use std::time::{Duration, Instant};

fn time<T>(work: &mut impl FnMut() -> T) -> Duration {
    let start = Instant::now();
    black_box(work());
    start.elapsed()
}

pub fn middle(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}

/// The median time of `runs` runs.
pub fn median<T>(runs: usize, mut work: impl FnMut() -> T) -> Duration {
    middle((0..runs).map(|_| time(&mut work)).collect())
}

/// The median times of two pieces of work, run in turns so that noise falls on both.
pub fn medians<T, U>(
    runs: usize,
    mut ours: impl FnMut() -> T,
    mut baseline: impl FnMut() -> U,
) -> (Duration, Duration) {
    let (ours, baseline) = (0..runs).map(|_| (time(&mut ours), time(&mut baseline))).unzip();
    (middle(ours), middle(baseline))
}

/// What a row must reach, as our time divided by the baseline's.
#[derive(Clone, Copy)]
pub enum Target {
    TimesFaster(f64),
    AtMostTimes(f64),
}

/// Prints one row of the table in docs/performance.md.
pub fn row(work: &str, ours: Duration, baseline_name: &str, baseline: Duration, target: Target) {
    let ratio = ours.as_secs_f64() / baseline.as_secs_f64();
    let (measured, wanted, holds) = match target {
        Target::TimesFaster(times) => {
            (format!("{:.1}× faster", 1.0 / ratio), format!("{times}× faster"), ratio * times <= 1.0)
        }
        Target::AtMostTimes(times) => (format!("{ratio:.2}×"), format!("at most {times}×"), ratio <= times),
    };
    let verdict = if holds { "holds" } else { "MISSED" };
    println!("| {work} | {ours:.2?} | {baseline_name}: {baseline:.2?} | {measured} | {wanted} | {verdict} |");
}
