//! Estimates the number of a group's orders where there are too many states to count them.

use std::f64::consts::TAU;

use super::super::effort::Effort;
use super::widths;

/// With fewer moves than this for each job in play, the sampled order lags behind the jobs added.
const LEAST_MOVES_PER_JOB: usize = 2;

/// The natural logarithm of the estimate.
pub(super) fn logarithm(reaches: &[usize], effort: &mut Effort, random: &mut fastrand::Rng) -> f64 {
    let windows: Vec<usize> = widths(reaches)
        .into_iter()
        .map(|width| 2 * width + 4)
        .collect();
    let round: u64 = windows
        .iter()
        .map(|&window| window as u64 * steps_per_move(window) as u64)
        .sum();
    let moves_per_job = (effort.left() / 10 * 9 / round) as usize;
    if moves_per_job < LEAST_MOVES_PER_JOB {
        return from_spread(reaches, effort);
    }
    // Both err on the low side. The quick one comes first, in case the clock cuts the sampling short.
    let quick = effort.lend(effort.left() / 20, |effort| from_spread(reaches, effort));
    by_sampling(reaches, &windows, moves_per_job, effort, random)
        .map_or(quick, |sampled| sampled.max(quick))
}

fn steps_per_move(window: usize) -> usize {
    12 + window / 8
}

/// Adding a job multiplies the count by the mean number of places that the orders so far offer it.
/// The mean is taken along a random walk over those orders, which moves jobs near their end.
fn by_sampling(
    reaches: &[usize],
    windows: &[usize],
    moves_per_job: usize,
    effort: &mut Effort,
    random: &mut fastrand::Rng,
) -> Option<f64> {
    let (mut order, mut drawn, mut logarithm) = (vec![0], Vec::new(), 0.0);
    for (job, &window) in windows.iter().enumerate().skip(1) {
        let places = |tail: &[usize]| {
            1 + tail
                .iter()
                .rev()
                .take_while(|&&other| reaches[other] > job)
                .count()
        };
        let tail = &mut order[job.saturating_sub(window)..];
        let (samples, mut total) = (moves_per_job * window / 4, 0);
        for _ in 0..samples {
            (0..4).for_each(|_| move_one(tail, reaches, random));
            let offered = places(tail);
            total += offered;
            // An order with more places stands for more of the longer orders.
            if random.usize(..total) < offered {
                tail.clone_into(&mut drawn);
            }
            effort.spend(4 * steps_per_move(window)).then_some(())?;
        }
        logarithm += (total as f64 / samples as f64).ln();
        tail.copy_from_slice(&drawn);
        order.insert(job - random.usize(..places(&drawn)), job);
    }
    Some(logarithm)
}

/// Moves a random job to a random place among those that keep the arcs.
fn move_one(order: &mut [usize], reaches: &[usize], random: &mut fastrand::Rng) {
    let from = random.usize(..order.len());
    let job = order[from];
    let back = order[..from]
        .iter()
        .rev()
        .take_while(|&&other| reaches[other] > job)
        .count();
    let ahead = order[from + 1..]
        .iter()
        .take_while(|&&other| other < reaches[job])
        .count();
    let to = random.usize(from - back..=from + ahead);
    if to < from {
        order.copy_within(to..from, to + 1);
    } else {
        order.copy_within(from + 1..=to, from);
    }
    order[to] = job;
}

/// A quick, rough estimate. It divides the n places of an order among the blocks, so that the
/// product of the numbers of places open to each job is greatest. A job with k places then counts
/// as the k-th root of k!, which is exact when no job is in two blocks. Each round of improving the
/// division costs O(n).
fn from_spread(reaches: &[usize], effort: &mut Effort) -> f64 {
    const MOST_ROUNDS: usize = 200;
    let mut block_of = vec![0; reaches.len() + 1];
    reaches.iter().for_each(|&reach| block_of[reach] = 1);
    (0..reaches.len()).for_each(|job| block_of[job + 1] += block_of[job]);
    let spans: Vec<_> = reaches
        .iter()
        .enumerate()
        .map(|(job, &reach)| (block_of[job], block_of[reach]))
        .collect();
    let blocks = block_of[reaches.len()];

    // The places before each block.
    let mut before: Vec<f64> = (0..=blocks)
        .map(|block| block as f64 * reaches.len() as f64 / blocks as f64)
        .collect();
    let mut pull = vec![0.0; blocks + 1];
    for _ in 0..MOST_ROUNDS {
        pull.fill(0.0);
        for &(from, to) in &spans {
            let share = 1.0 / (before[to] - before[from]).max(1e-9);
            pull[from] += share;
            pull[to] -= share;
        }
        let (mut demand, mut old) = (0.0, 0.0);
        for block in 0..blocks {
            demand += pull[block];
            let size = before[block + 1] - old;
            old = before[block + 1];
            before[block + 1] = before[block] + (size * demand).max(0.0);
        }
        if !effort.spend(spans.len() + 2 * blocks) {
            break;
        }
    }
    let log_factorial =
        |k: f64| k * k.ln() - k + (TAU * k).ln() / 2.0 + 1.0 / (12.0 * k + 0.33 / k);
    spans
        .iter()
        .map(|&(from, to)| (before[to] - before[from]).max(1.0))
        .map(|k| log_factorial(k) / k)
        .sum()
}
