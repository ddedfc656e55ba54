//! A duration per unit of weight, compared exactly. With known durations an order is best exactly
//! when this ratio never falls along it (Smith's rule).

use std::cmp::Ordering;
use std::ops::Range;

use crate::model::{Problem, TICKS_PER_UNIT, Task, Ticks};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ratio {
    pub(super) ticks: Ticks,
    /// In thousandths; above zero.
    pub(super) weight: i64,
}

impl Ratio {
    pub(super) fn of(job: &Task, ticks: Ticks) -> Self {
        Self {
            ticks,
            weight: job.weight.milli(),
        }
    }

    /// The two ends of a job's range.
    pub(super) fn range(job: &Task) -> (Self, Self) {
        (
            Self::of(job, job.min.ticks()),
            Self::of(job, job.max.ticks()),
        )
    }

    /// Correctly rounded, since both terms fit a float exactly; so it never reverses a comparison.
    pub fn to_f64(self) -> f64 {
        self.ticks as f64 / (2 * self.weight) as f64
    }

    /// How far this lies above `other`. The subtraction is exact, so close ratios lose no digits.
    pub(super) fn above(self, other: Self) -> f64 {
        let cross = |a: Self, b: Self| i128::from(a.ticks) * i128::from(b.weight);
        (cross(self, other) - cross(other, self)) as f64
            / (2.0 * self.weight as f64 * other.weight as f64)
    }

    /// The duration at which `job` has this ratio, correctly rounded.
    pub fn duration_of(self, job: &Task) -> f64 {
        let numerator = self.ticks as u128 * job.weight.milli() as u128;
        let denominator = self.weight as u128 * TICKS_PER_UNIT as u128;
        // The quotient gets over 70 bits, and its last one stands for any remainder.
        let shift = numerator.leading_zeros().min(127);
        let scaled = numerator << shift;
        let quotient = (scaled / denominator) | u128::from(!scaled.is_multiple_of(denominator));
        quotient as f64 / (1_u128 << shift) as f64
    }
}

impl Ord for Ratio {
    fn cmp(&self, other: &Self) -> Ordering {
        let cross = |a: &Self, b: &Self| i128::from(a.ticks) * i128::from(b.weight);
        cross(self, other).cmp(&cross(other, self))
    }
}

impl PartialOrd for Ratio {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ratio {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Ratio {}

/// Positions in `ratios`, of which there are at most 2¹⁸, from the least ratio up; ties by position.
pub(super) fn ascending(ratios: &[Ratio]) -> Vec<usize> {
    // A float's leading bits and the position share one word, which sorts several times faster
    // than exact ratios do. Only those that the leading bits cannot tell apart are compared exactly.
    const POSITION: u64 = (1 << 18) - 1;
    let key = |(at, ratio): (usize, &Ratio)| ratio.to_f64().to_bits() & !POSITION | at as u64;
    let mut keys: Vec<u64> = ratios.iter().enumerate().map(key).collect();
    keys.sort_unstable();
    for close in keys.chunk_by_mut(|a, b| a ^ b <= POSITION) {
        close.sort_by_key(|key| ratios[(key & POSITION) as usize]);
    }
    keys.into_iter()
        .map(|key| (key & POSITION) as usize)
        .collect()
}

/// The best order for durations given by job; ties in file order.
pub(super) fn best_order(problem: &Problem, durations: &[Ticks]) -> Vec<usize> {
    let ratios = problem
        .jobs
        .iter()
        .zip(durations)
        .map(|(job, &ticks)| Ratio::of(job, ticks));
    ascending(&ratios.collect::<Vec<_>>())
}

/// Cuts an order into as many stretches as possible, such that the ranges of one stretch all end by
/// the time those of the next start. Each stretch can then be solved on its own. Returns the
/// positions of those with several jobs.
pub(super) fn groups(problem: &Problem, order: &[usize]) -> Vec<Range<usize>> {
    let mut stack: Vec<(Range<usize>, Ratio)> = Vec::new();
    for (place, &job) in order.iter().enumerate() {
        let (low, mut high) = Ratio::range(&problem.jobs[job]);
        let mut from = place;
        while let Some((earlier, end)) = stack.pop_if(|(_, end)| *end > low) {
            (from, high) = (earlier.start, high.max(end));
        }
        stack.push((from..place + 1, high));
    }
    stack
        .into_iter()
        .map(|(group, _)| group)
        .filter(|group| group.len() > 1)
        .collect()
}
