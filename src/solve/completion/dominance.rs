//! Which job goes before which whatever the durations turn out to be (Egorova and Sotskov).
//!
//! A job dominates another when its range of p/w ends where the other's starts, or earlier. That is
//! an interval order: one sort of the ranges' ends, O(n log n), answers every question, and the
//! arcs, of which there can be n²/4, are never stored.

use crate::model::Problem;
use crate::solve::ratio::{Ratio, ascending};

/// How many orders can be best.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Certainty {
    /// One order is best for all durations.
    One,
    Some,
    /// No job dominates another.
    Any,
}

/// Of two fixed jobs with the same p/w, the one earlier in the file dominates.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dominance {
    ranges: Vec<(f64, f64)>,
    /// The jobs by where their range starts, and by where it ends.
    by_start: Vec<usize>,
    by_end: Vec<usize>,
    /// By job: its position in `by_start`.
    start_rank: Vec<usize>,
    /// By job: it dominates `by_start[started..]`.
    started: Vec<usize>,
    /// By job: `by_end[..ended]` dominate it.
    ended: Vec<usize>,
    /// For each k, the least `started` among `by_start[k..]`. An arc to a job from that position on
    /// follows from other arcs, and is left out of the diagram.
    least_started: Vec<usize>,
    /// For each k, the greatest `ended` among `by_end[..k]`. It does the same for the arcs into a
    /// job.
    most_ended: Vec<usize>,
}

impl Dominance {
    pub fn new(problem: &Problem) -> Self {
        let (lows, highs): (Vec<_>, Vec<_>) = problem.jobs.iter().map(Ratio::range).unzip();
        let count = lows.len();
        let fixed = |job: usize| lows[job].ticks == highs[job].ticks;
        // At one point ranges end, then fixed jobs pass in file order, then ranges start.
        let sorted = |ratios: &[Ratio], fixed_first: bool| {
            let mut jobs = ascending(ratios);
            for tied in jobs.chunk_by_mut(|&a, &b| ratios[a] == ratios[b]) {
                tied.sort_by_key(|&job| fixed(job) != fixed_first);
            }
            jobs
        };
        let (by_start, by_end) = (sorted(&lows, true), sorted(&highs, false));
        let dominates = |u: usize, v: usize| {
            highs[u] < lows[v] || (highs[u] == lows[v] && (u < v || !fixed(u) || !fixed(v)))
        };

        let (mut start_rank, mut started, mut ended) =
            (vec![0; count], vec![count; count], vec![0; count]);
        let mut over = 0;
        for (rank, &job) in by_start.iter().enumerate() {
            while dominates(by_end[over], job) {
                started[by_end[over]] = rank;
                over += 1;
            }
            (start_rank[job], ended[job]) = (rank, over);
        }
        let (mut least_started, mut most_ended) = (vec![count; count + 1], vec![0; count + 1]);
        for rank in 0..count {
            most_ended[rank + 1] = most_ended[rank].max(ended[by_end[rank]]);
            let back = count - 1 - rank;
            least_started[back] = least_started[back + 1].min(started[by_start[back]]);
        }
        let ranges = lows
            .iter()
            .zip(&highs)
            .map(|(low, high)| (low.to_f64(), high.to_f64()))
            .collect();
        Self {
            ranges,
            by_start,
            by_end,
            start_rank,
            started,
            ended,
            least_started,
            most_ended,
        }
    }

    pub fn dominates(&self, earlier: usize, later: usize) -> bool {
        self.start_rank[later] >= self.started[earlier]
    }

    /// The diagram's arcs, in file order; no transitive ones.
    pub fn arcs(&self) -> Vec<(usize, usize)> {
        (0..self.ranges.len())
            .flat_map(|u| self.after(u).into_iter().map(move |v| (u, v)))
            .collect()
    }

    /// The length of [`Self::arcs`], in O(n).
    pub fn arc_count(&self) -> u64 {
        self.started
            .iter()
            .map(|&from| (self.least_started[from] - from) as u64)
            .sum()
    }

    /// The jobs with an arc to this one, in file order.
    pub fn before(&self, job: usize) -> Vec<usize> {
        let to = self.ended[job];
        in_file_order(&self.by_end[self.most_ended[to]..to])
    }

    /// The jobs that this one has an arc to, in file order.
    pub fn after(&self, job: usize) -> Vec<usize> {
        let from = self.started[job];
        in_file_order(&self.by_start[from..self.least_started[from]])
    }

    /// The jobs that can go on either side of this one, in file order.
    pub fn rivals(&self, job: usize) -> Vec<usize> {
        let rival = |&other: &usize| {
            other != job && !self.dominates(job, other) && !self.dominates(other, job)
        };
        (0..self.ranges.len()).filter(rival).collect()
    }

    pub fn rival_count(&self, job: usize) -> usize {
        self.started[job] - self.ended[job] - 1
    }

    pub fn certainty(&self) -> Certainty {
        let count = self.ranges.len();
        if (0..count).all(|job| self.rival_count(job) == 0) {
            Certainty::One
        } else if self.least_started[0] == count {
            Certainty::Any
        } else {
            Certainty::Some
        }
    }

    /// The job's least and greatest p/w, for drawing.
    pub fn range(&self, job: usize) -> (f64, f64) {
        self.ranges[job]
    }

    /// The jobs by where their range starts.
    pub(super) fn by_start(&self) -> &[usize] {
        &self.by_start
    }

    /// The job's position in [`Self::by_start`].
    pub(super) fn start_rank(&self, job: usize) -> usize {
        self.start_rank[job]
    }

    /// The job dominates exactly those from this position of [`Self::by_start`] on.
    pub(super) fn reach(&self, job: usize) -> usize {
        self.started[job]
    }
}

fn in_file_order(jobs: &[usize]) -> Vec<usize> {
    let mut jobs = jobs.to_vec();
    jobs.sort_unstable();
    jobs
}
