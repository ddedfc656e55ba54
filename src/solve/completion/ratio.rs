//! A duration per unit of weight, compared exactly. With known durations an order is best exactly
//! when this ratio never falls along it (Smith's rule).

use std::cmp::Ordering;

use crate::model::{Job, Scenario, Ticks};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ratio {
    pub(super) ticks: Ticks,
    /// In thousandths; above zero.
    pub(super) weight: i64,
}

impl Ratio {
    pub(super) fn of(job: &Job, ticks: Ticks) -> Self {
        Self { ticks, weight: job.weight.milli() }
    }

    /// The two ends of a job's range.
    pub(super) fn range(job: &Job) -> (Self, Self) {
        (Self::of(job, job.min.ticks()), Self::of(job, job.max.ticks()))
    }

    /// Correctly rounded, since both terms fit a float exactly; so it never reverses a comparison.
    pub fn to_f64(self) -> f64 {
        self.ticks as f64 / (2 * self.weight) as f64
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
    keys.into_iter().map(|key| (key & POSITION) as usize).collect()
}

/// The best order for durations given by job; ties in file order.
pub(super) fn best_order(scenario: &Scenario, durations: &[Ticks]) -> Vec<usize> {
    let ratios = scenario.jobs.iter().zip(durations).map(|(job, &ticks)| Ratio::of(job, ticks));
    ascending(&ratios.collect::<Vec<_>>())
}
