//! Pairs of jobs whose order is known beforehand when only deadlines rule (Emmons, 1969; with
//! weights, Rinnooy Kan, Lageweg and Lenstra, 1975).
//!
//! Each rule shows that an order with the pair the other way round can be changed into one that is
//! less tardy, or as tardy and with a higher number at the last place that differs. So all the pairs
//! hold together in the one order that cannot be changed so, and each may build on the others.

use crate::solve::week::sets::{Set, holds, members};

pub(super) struct Job {
    pub length: i64,
    pub weight: i64,
    pub due: i64,
}

/// More pairs of earlier and later job, given the jobs known to come before and after each. O(n²).
pub(super) fn pairs(jobs: &[Job], known: &[(Set, Set)]) -> Vec<(usize, usize)> {
    let length = |set: Set| members(set).map(|job| jobs[job].length).sum::<i64>();
    let work: i64 = jobs.iter().map(|job| job.length).sum();
    let mut pairs = Vec::new();
    let earliest_end = |job: usize| length(known[job].0) + jobs[job].length;
    let earliest_ends: Vec<i64> = (0..jobs.len()).map(earliest_end).collect();
    for (first, a) in jobs.iter().enumerate() {
        let (before, after) = known[first];
        let latest_end = work - length(after);
        for (second, b) in jobs.iter().enumerate() {
            if first == second || holds(before | after, second) {
                continue;
            }
            let earliest_end = earliest_ends[second];
            let gains = a.weight > b.weight || (a.length < b.length && a.due < earliest_end);
            let exchange = a.length <= b.length
                && a.weight >= b.weight
                && a.due <= b.due.max(earliest_end)
                && (first < second || (gains && b.due <= earliest_end && a.due <= earliest_end));
            let cheap = a.weight >= b.weight && a.due <= b.due && b.due + b.length >= latest_end;
            let defer = first < second && (cheap || b.due >= latest_end);
            if exchange || defer {
                pairs.push((first, second));
            }
        }
    }
    pairs
}
