//! Which graphs of overlaps the jobs' own durations can draw: Zinchenko's Ω₁, and the test of it in
//! Algorithm 1.
//!
//! An overlap is two strict inequalities between starts. Jobs that do not overlap must go one way
//! round or the other, and the search tries both, so it takes time exponential in the pairs.
//!
//! The inequalities chosen so far are held in [`Gaps`]. A schedule that meets them exists exactly
//! when no cycle of them adds up to less than zero, and each new inequality is checked for that.

use super::Point;
use super::textbook::{MOST_JOBS, Trial, Verdict, offer};
use crate::model::{Problem, Ticks};

/// The start of each job, and time 0.
const MOMENTS: usize = MOST_JOBS + 1;
const ORIGIN: usize = MOST_JOBS;
/// Times are multiplied by this, so that "less than" can be written as "at most, minus 1". A cycle
/// has at most [`MOMENTS`] inequalities, so those ones never add up to a whole tick.
const SCALE: Ticks = MOMENTS as Ticks + 1;
const UNBOUNDED: Ticks = Ticks::MAX / 4;

/// By two moments: the most by which the second can follow the first, over all chains of inequalities.
#[derive(Clone, Copy)]
struct Gaps([[Ticks; MOMENTS]; MOMENTS]);

impl Gaps {
    fn new() -> Self {
        let gap = |from, to| if from == to { 0 } else { UNBOUNDED };
        Self(std::array::from_fn(|from| {
            std::array::from_fn(|to| gap(from, to))
        }))
    }

    /// Adds that `to` comes at most `most` after `from`. `None` if that contradicts the rest.
    fn with(mut self, from: usize, to: usize, most: Ticks) -> Option<Self> {
        if self.0[to][from] + most < 0 {
            return None;
        }
        let onward = self.0[to];
        for row in self.0.iter_mut().filter(|row| row[from] < UNBOUNDED) {
            let lead = row[from] + most;
            for (gap, rest) in row.iter_mut().zip(onward).filter(|pair| pair.1 < UNBOUNDED) {
                *gap = (*gap).min(lead + rest);
            }
        }
        Some(self)
    }

    /// Whether each of these pairs can be put one after the other, either way round.
    fn can_separate(self, lengths: &[Ticks], pairs: &[(usize, usize)]) -> bool {
        let Some((&(one, other), rest)) = pairs.split_first() else {
            return true;
        };
        [(one, other), (other, one)]
            .into_iter()
            .any(|(earlier, later)| {
                let gaps = self.with(later, earlier, -lengths[earlier]);
                gaps.is_some_and(|gaps| gaps.can_separate(lengths, rest))
            })
    }
}

/// Whether some schedule keeps the links, has just these overlaps, and ends by `deadline` if there
/// is one. The limits play no part. Each edge has its lower job first. At most [`MOST_JOBS`] jobs.
pub(crate) fn can_draw(
    problem: &Problem,
    edges: &[(usize, usize)],
    deadline: Option<Ticks>,
) -> bool {
    let lengths: Vec<Ticks> = problem
        .jobs
        .iter()
        .map(|job| SCALE * job.planned())
        .collect();
    let mut inequalities = Vec::new();
    for &(one, other) in edges {
        inequalities.extend([
            (one, other, lengths[one] - 1),
            (other, one, lengths[other] - 1),
        ]);
    }
    for (index, job) in problem.jobs.iter().enumerate() {
        inequalities.extend(
            job.after
                .iter()
                .map(|&earlier| (index, earlier, -lengths[earlier])),
        );
        if let Some(deadline) = deadline {
            inequalities.extend([
                (index, ORIGIN, 0),
                (ORIGIN, index, SCALE * deadline - lengths[index]),
            ]);
        }
    }
    let pairs = (0..lengths.len()).flat_map(|high| (0..high).map(move |low| (low, high)));
    let apart: Vec<_> = pairs.filter(|pair| !edges.contains(pair)).collect();
    let gaps = inequalities
        .into_iter()
        .try_fold(Gaps::new(), |gaps, (from, to, most)| {
            gaps.with(from, to, most)
        });
    gaps.is_some_and(|gaps| gaps.can_separate(&lengths, &apart))
}

/// Algorithm 1 run beside the textbook method, which is Algorithm 2, with the sizes of their sets.
#[derive(Default)]
pub(crate) struct Census {
    /// Ω₀.
    pub interval: usize,
    /// Ω₁.
    pub drawable: usize,
    /// Ω₄: the interval graphs within the limits, which Algorithm 2 keeps.
    pub within_limits: usize,
    /// Ω₃: those of Ω₄ that a schedule draws in the time of their heaviest independent set, which
    /// Algorithm 1 keeps.
    pub attained: usize,
    /// The front of Ω₃.
    pub front: Vec<Point>,
    /// The first graph of Ω₀ that is not in Ω₁.
    pub undrawable: Option<Example>,
    /// The first graph of Ω₄ that is not in Ω₃, by preference one that is not in Ω₁ either.
    pub unattained: Option<(Example, Point)>,
}

pub(crate) struct Example {
    pub number: usize,
    pub edges: Vec<(usize, usize)>,
    pub is_drawable: bool,
}

impl Census {
    pub fn count(&mut self, problem: &Problem, trial: &Trial) {
        if matches!(
            trial.verdict,
            Verdict::JoinsLinked(..) | Verdict::NoIntervals
        ) {
            return;
        }
        let edges = trial.graph.edges();
        let is_drawable = can_draw(problem, &edges, None);
        let example = || Example {
            number: trial.number,
            edges: edges.clone(),
            is_drawable,
        };
        self.interval += 1;
        self.drawable += usize::from(is_drawable);
        if !is_drawable && self.undrawable.is_none() {
            self.undrawable = Some(example());
        }
        let Some(point) = trial.point() else { return };
        self.within_limits += 1;
        if is_drawable && can_draw(problem, &edges, Some(point.makespan)) {
            self.attained += 1;
            offer(&mut self.front, point);
        } else if self
            .unattained
            .as_ref()
            .is_none_or(|kept| kept.0.is_drawable && !is_drawable)
        {
            self.unattained = Some((example(), point.clone()));
        }
    }
}

#[cfg(test)]
mod tests;
