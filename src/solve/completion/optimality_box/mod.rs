//! The optimality box of an order (Sotskov, Egorova and Kholodok).
//!
//! A job's *segment* holds the durations it can take with the order staying best, whichever
//! durations the others have among those that can make the order best. [`box_of`] finds all the
//! segments of one order in O(n), as an [`OptimalityBox`].
//!
//! [`largest_box`] searches for the order with the largest perimeter. It lays each group of
//! overlapping jobs out on an [`Axis`](axis::Axis). `sweep` finds the best *outline* along it,
//! which names only the jobs that affect the box, and the axis fills in the others. [`Block`]s are
//! only for showing, and the search does not use them.

mod axis;
mod blocks;
mod largest;
mod sweep;
#[cfg(test)]
mod tests;

pub(crate) use blocks::{Block, Cores, blocks};
pub(crate) use largest::largest_box;

use std::collections::BTreeMap;

use crate::model::Problem;
use crate::solve::ratio::Ratio;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OptimalityBox {
    /// The sum, over jobs that are not fixed, of weight times the share of the range in the segment.
    pub perimeter: f64,
    /// By job, as durations.
    pub segments: Vec<Option<(f64, f64)>>,
}

/// By position: the p/w that the job can have while the order is best, which is from the greatest
/// low end up to it to the least high end from it on. `None` if no durations make the order best.
pub(crate) fn reduced_ranges(problem: &Problem, order: &[usize]) -> Option<Vec<(Ratio, Ratio)>> {
    let mut ranges: Vec<_> = order
        .iter()
        .map(|&job| Ratio::range(&problem.jobs[job]))
        .collect();
    for place in 1..ranges.len() {
        ranges[place].0 = ranges[place].0.max(ranges[place - 1].0);
        let back = ranges.len() - 1 - place;
        ranges[back].1 = ranges[back].1.min(ranges[back + 1].1);
    }
    ranges
        .iter()
        .all(|(low, high)| low <= high)
        .then_some(ranges)
}

/// `None` if no durations make the order best.
pub(crate) fn box_of(problem: &Problem, order: &[usize]) -> Option<OptimalityBox> {
    let reduced = reduced_ranges(problem, order)?;
    let mut found = OptimalityBox {
        perimeter: 0.0,
        segments: vec![None; order.len()],
    };
    for (place, (&index, &(low, high))) in order.iter().zip(&reduced).enumerate() {
        let from = reduced[..place]
            .last()
            .map_or(low, |before| low.max(before.1));
        let to = reduced
            .get(place + 1)
            .map_or(high, |after| high.min(after.0));
        if from <= to {
            let job = &problem.jobs[index];
            found.segments[index] = Some((from.duration_of(job), to.duration_of(job)));
            if from < to {
                let (min, max) = Ratio::range(job);
                found.perimeter += job.weight.to_f64() * (to.above(from) / max.above(min));
            }
        }
    }
    Some(found)
}

/// A dominance arc that rests on a tie: one range ends just where the other starts. An order that
/// breaks such an arc still has a box, and it may be the largest. O(n log n).
pub(crate) fn tied_arc(problem: &Problem) -> Option<(usize, usize)> {
    let jobs = &problem.jobs;
    // Two fixed jobs of equal ratio can change places without changing any box, so of the jobs
    // that start at a point, one that is not fixed is kept.
    let mut starting = BTreeMap::new();
    for (index, job) in jobs.iter().enumerate() {
        let kept = starting.entry(Ratio::range(job).0).or_insert(index);
        if jobs[*kept].is_fixed() {
            *kept = index;
        }
    }
    jobs.iter().enumerate().find_map(|(earlier, job)| {
        let later = *starting.get(&Ratio::range(job).1)?;
        (!job.is_fixed() || !jobs[later].is_fixed()).then_some((earlier, later))
    })
}
