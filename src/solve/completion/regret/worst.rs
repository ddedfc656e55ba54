//! The worst case of one group in a given order.
//!
//! Where the overlapping pairs can be listed, choosing the jobs that run long is a quadratic
//! problem, which is solved or bounded. Otherwise a climb gives the low end and the sum of each
//! pair's own worst case the high end, both in O(n log n).

use super::super::effort::Effort;
use super::quadratic::Quadratic;
use super::{Span, pair_regrets};
use crate::model::Cost;
use crate::solve::ratio::{Ratio, ascending};

const MOST_PAIRS: u64 = 300_000;
/// Listing a pair, and the passes over it that come before any branching.
const STEPS_PER_PAIR: u64 = 60;

pub(super) struct Worst {
    pub low: Cost,
    pub high: Cost,
    /// By position: whether the job runs long in the case that gives `low`.
    pub long: Vec<bool>,
}

pub(super) fn worst_case(jobs: &[Span], effort: &mut Effort) -> Worst {
    let Some((all_short, quadratic)) = as_quadratic(jobs, effort) else {
        let high = sum_of_pairs(jobs);
        effort.spend(60 * jobs.len());
        let (low, long) = climb(jobs, effort);
        return Worst { low, high, long };
    };
    let (choice, bound) = quadratic.maximise(effort);
    let mut long = vec![false; jobs.len()];
    choice.taken.iter().for_each(|&place| long[place] = true);
    Worst {
        low: all_short + choice.value,
        high: all_short + bound,
        long,
    }
}

/// The regret with all jobs short and what making some long adds, unless there are too many pairs.
fn as_quadratic(jobs: &[Span], effort: &mut Effort) -> Option<(Cost, Quadratic)> {
    // By position: the first earlier job whose range reaches past this one's start.
    let (mut highest, mut firsts) = (
        Vec::<Ratio>::with_capacity(jobs.len()),
        Vec::with_capacity(jobs.len()),
    );
    let mut room = (effort.left() / STEPS_PER_PAIR).min(MOST_PAIRS);
    for (place, job) in jobs.iter().enumerate() {
        let first = highest.partition_point(|&high| high <= job.at(false));
        room = room.checked_sub((place - first) as u64)?;
        firsts.push(first);
        highest.push(
            highest
                .last()
                .map_or(job.at(true), |&high| high.max(job.at(true))),
        );
    }
    let (mut all_short, mut gains, mut clashes) = (0, vec![0; jobs.len()], Vec::new());
    for (second, &from) in firsts.iter().enumerate() {
        for first in from..second {
            let [[neither, only_second], [only_first, both]] =
                pair_regrets(jobs[first], jobs[second]);
            all_short += neither;
            gains[first] += only_first - neither;
            gains[second] += only_second - neither;
            let clash = only_first + only_second - neither - both;
            if clash > 0 {
                clashes.push((first, second, clash));
            }
        }
        effort.spend(10 + 8 * (second - from)).then_some(())?;
    }
    Some((all_short, Quadratic::new(gains, clashes)))
}

/// By position: how much more weight waits for the job in this order than in the best order for
/// these durations. The regret is the sum of the durations times these.
pub(super) fn extra_weights(ratios: &[Ratio]) -> Vec<i64> {
    let (mut extra, mut done) = (vec![0; ratios.len()], 0);
    for place in ascending(ratios) {
        extra[place] = done;
        done += ratios[place].weight;
    }
    done = 0;
    for (extra, ratio) in extra.iter_mut().zip(ratios) {
        *extra -= done;
        done += ratio.weight;
    }
    extra
}

pub(super) fn regret(ratios: &[Ratio], extra_weights: &[i64]) -> Cost {
    ratios
        .iter()
        .zip(extra_weights)
        .map(|(ratio, &extra)| Cost::from(ratio.ticks) * Cost::from(extra))
        .sum()
}

/// Finds a bad case, though not always the worst. It alternates between the best order for the
/// durations, and the durations that are worst against that order, until the regret stops rising.
///
/// It climbs from two starts. In one, the first half of the order runs long. In the other, the
/// first half of each stretch of overlapping jobs does.
fn climb(jobs: &[Span], effort: &mut Effort) -> (Cost, Vec<bool>) {
    let halves = |count: usize| (0..count).map(move |place| 2 * place < count);
    let mut stretches = Vec::with_capacity(jobs.len());
    while let Some((first, rest)) = jobs[stretches.len()..].split_first() {
        stretches.extend(halves(
            1 + rest
                .iter()
                .take_while(|job| job.at(false) < first.at(true))
                .count(),
        ));
    }
    let mut climbers: Vec<(Cost, Vec<bool>)> =
        vec![(-1, stretches), (-1, halves(jobs.len()).collect())];
    let mut best = (-1, Vec::new());
    while !climbers.is_empty() {
        climbers.retain_mut(|(reached, long)| {
            if best.0 >= 0 && !effort.spend(25 * jobs.len()) {
                return false;
            }
            let ratios: Vec<Ratio> = jobs
                .iter()
                .zip(&*long)
                .map(|(job, &long)| job.at(long))
                .collect();
            let extra = extra_weights(&ratios);
            let regret = regret(&ratios, &extra);
            if regret > best.0 {
                best = (regret, long.clone());
            }
            long.iter_mut()
                .zip(extra)
                .filter(|(_, extra)| *extra != 0)
                .for_each(|(long, extra)| *long = extra > 0);
            std::mem::replace(reached, regret) < regret
        });
    }
    best
}

/// Every pair's regret with its first job long and its second short, summed with a Fenwick tree.
fn sum_of_pairs(jobs: &[Span]) -> Cost {
    let (lows, highs): (Vec<_>, Vec<_>) =
        jobs.iter().map(|job| (job.at(false), job.at(true))).unzip();
    let falling: Vec<usize> = ascending(&highs).into_iter().rev().collect();
    // By position: the job's rank in `falling`, from 1, and how many high ends lie above its low end.
    let (mut rank, mut above) = (vec![0; jobs.len()], vec![0; jobs.len()]);
    falling
        .iter()
        .enumerate()
        .for_each(|(index, &place)| rank[place] = index + 1);
    let mut passed = 0;
    for place in ascending(&lows).into_iter().rev() {
        passed += falling[passed..]
            .iter()
            .take_while(|&&other| highs[other] > lows[place])
            .count();
        above[place] = passed;
    }
    let (mut tree, mut total) = (vec![(0_i64, 0_i64); jobs.len() + 1], 0);
    for (place, job) in jobs.iter().enumerate() {
        let (mut earlier, mut node) = (
            Ratio {
                ticks: 0,
                weight: 0,
            },
            above[place],
        );
        while node > 0 {
            earlier = Ratio {
                ticks: earlier.ticks + tree[node].0,
                weight: earlier.weight + tree[node].1,
            };
            node &= node - 1;
        }
        total += super::excess(earlier, lows[place]);
        node = rank[place];
        while let Some(sums) = tree.get_mut(node) {
            *sums = (sums.0 + job.max, sums.1 + job.weight);
            node += node & node.wrapping_neg();
        }
    }
    total
}
