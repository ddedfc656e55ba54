//! Counts a group's orders in one sweep over the jobs, by where their range starts.
//!
//! A job either comes next in the order or is passed over, to be placed later but before any job
//! that it dominates. Passed-over jobs of equal reach are interchangeable, so a state only holds how
//! many wait for each reach. Each distinct reach takes one more job to mark it, which leaves at
//! most 3^(n/3) states, some 1,500 for 20 jobs, against 2^n sets of placed jobs.

use num_bigint::BigUint;

use super::super::effort::Effort;
use super::widths;

const MOST_STATES: usize = 1 << 20;
/// The states' counts differ by up to the factorial of this, which has to fit a float.
const WIDEST: usize = 150;

/// The natural logarithm of the count, if the effort allows the sweep.
pub(super) fn logarithm(reaches: &[usize], effort: &mut Effort) -> Option<f64> {
    if has_no_arcs(reaches) {
        return Some((2..=reaches.len()).map(|factor| (factor as f64).ln()).sum());
    }
    if widths(reaches).into_iter().any(|width| width > WIDEST) {
        return None;
    }
    let mut scale = 0.0;
    let rescale = |ways: &mut [f64]| {
        let all_placed = ways[0];
        scale += all_placed.ln();
        ways.iter_mut().for_each(|count| *count /= all_placed);
    };
    sweep(
        reaches,
        effort,
        2,
        |sum, term, times| *sum += term * times as f64,
        rescale,
    )?;
    Some(scale)
}

/// The count, if the effort allows the sweep.
pub(super) fn count(reaches: &[usize], effort: &mut Effort) -> Option<BigUint> {
    if has_no_arcs(reaches) {
        return Some((1..=reaches.len()).map(BigUint::from).product());
    }
    let add = |sum: &mut BigUint, term: &BigUint, times| match times {
        1 => *sum += term,
        _ => *sum += term * times,
    };
    sweep(reaches, effort, 5, add, |_| {})
}

fn has_no_arcs(reaches: &[usize]) -> bool {
    reaches.iter().all(|&reach| reach == reaches.len())
}

/// The digits of a state's index, least significant first: a reach, and one more than the number
/// of jobs that may be waiting for it. The nearest reach is last, so closing it truncates the table.
#[derive(Default)]
struct Digits(Vec<(usize, usize)>);

impl Digits {
    fn states(&self) -> usize {
        self.0.iter().map(|digit| digit.1).product()
    }

    /// No job that dominates `job` may still be waiting.
    fn close(&mut self, job: usize) {
        self.0.pop_if(|digit| digit.0 == job);
    }

    /// Makes room for one more job of this reach; returns that digit's stride and former base.
    fn widen(&mut self, reach: usize) -> (usize, usize) {
        let at = self.0.partition_point(|digit| digit.0 > reach);
        if self.0.get(at).is_none_or(|digit| digit.0 != reach) {
            self.0.insert(at, (reach, 1));
        }
        self.0[at].1 += 1;
        (
            self.0[..at].iter().map(|digit| digit.1).product(),
            self.0[at].1 - 1,
        )
    }
}

/// How many additions the sweep takes, if its table fits in memory.
fn additions(reaches: &[usize]) -> Option<u64> {
    let (mut digits, mut total) = (Digits::default(), 0);
    for (job, &reach) in reaches.iter().enumerate() {
        digits.close(job);
        total += (digits.states() * (digits.0.len() / 2 + 2)) as u64;
        digits.widen(reach);
        if digits.states() > MOST_STATES {
            return None;
        }
    }
    Some(total)
}

fn sweep<T: Clone + From<u8>>(
    reaches: &[usize],
    effort: &mut Effort,
    steps_per_addition: usize,
    add: impl Fn(&mut T, &T, usize),
    mut after_job: impl FnMut(&mut [T]),
) -> Option<T> {
    additions(reaches)
        .filter(|additions| additions * (steps_per_addition as u64) < effort.left())?;
    // `ways[state]` counts the ways to order the jobs seen so far, leaving as many jobs waiting for
    // each reach as the digits of `state` say. State 0 has none waiting, so at the end it holds the
    // answer.
    let (mut digits, mut ways) = (Digits::default(), vec![T::from(1)]);
    let mut waiting = Vec::new();
    for (job, &reach) in reaches.iter().enumerate() {
        digits.close(job);
        ways.truncate(digits.states());
        let bases: Vec<usize> = digits.0.iter().map(|digit| digit.1).collect();
        let (stride, base) = digits.widen(reach);
        let widened = |state: usize| state + state / (stride * base) * stride;
        let mut next = vec![T::from(0); digits.states()];
        for (state, count) in ways.iter().enumerate() {
            next[widened(state) + stride] = count.clone();
        }
        // If the job is not passed over, any of the waiting jobs may follow it, one after another.
        waiting.clear();
        waiting.extend(bases.iter().map(|base| base - 1));
        while let Some(count) = ways.pop() {
            let (state, mut unit) = (ways.len(), 1);
            for (&choices, &base) in waiting.iter().zip(&bases) {
                if choices > 0 {
                    add(&mut ways[state - unit], &count, choices);
                }
                unit *= base;
            }
            add(&mut next[widened(state)], &count, 1);
            for (digit, &base) in waiting.iter_mut().zip(&bases) {
                *digit = digit.checked_sub(1).unwrap_or(base - 1);
                if *digit != base - 1 {
                    break;
                }
            }
            effort
                .spend(steps_per_addition * (bases.len() / 2 + 2))
                .then_some(())?;
        }
        ways = next;
        after_job(&mut ways);
    }
    ways.into_iter().next()
}
