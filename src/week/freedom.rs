//! Which of a day's jobs must keep their order, and which the user may swap.

use std::ops::Range;

use super::agenda::Agenda;
use crate::solve::completion::Dominance;

/// Jobs go by their places in the day's list.
pub(crate) struct Freedom {
    /// From each job to the later ones that must follow it, less those that other arrows imply.
    pub arrows: Vec<(usize, usize)>,
    /// Runs of two or more places whose jobs can go in any order.
    pub groups: Vec<Range<usize>>,
}

impl Agenda<'_> {
    /// `jobs` are in the order in which they start. The work grows with the cube of their number.
    pub fn freedom(&self, jobs: &[usize], dominance: &Dominance) -> Freedom {
        let tasks = &self.rest.problem.jobs;
        // Either one order is better whatever the durations, or a rule has decided.
        let is_fixed = |first: usize, second: usize| {
            let (start, end) = (self.extent(first).0, self.extent(second).1);
            dominance.dominates(first, second)
                || dominance.dominates(second, first)
                || tasks[second].after.contains(&first)
                || tasks[first].pinned.or(tasks[second].pinned).is_some()
                || tasks[second].not_before.is_some_and(|ready| ready > start)
                || tasks[first]
                    .due
                    .is_some_and(|due| due < end + tasks[first].long() - tasks[first].planned())
                || self.is_running(first)
                || self.goes_early(first)
        };
        // `follows[a][b]`: a chain of arrows leads from place `a` to place `b`. Later places are finished first.
        let mut follows = vec![vec![false; jobs.len()]; jobs.len()];
        let mut arrows = Vec::new();
        for first in (0..jobs.len()).rev() {
            for second in first + 1..jobs.len() {
                if !follows[first][second] && is_fixed(jobs[first], jobs[second]) {
                    arrows.push((first, second));
                    let beyond = follows[second].clone();
                    follows[first]
                        .iter_mut()
                        .zip(beyond)
                        .for_each(|(own, its)| *own |= its);
                    follows[first][second] = true;
                }
            }
        }
        arrows.sort_unstable();
        let (mut groups, mut start) = (Vec::new(), 0);
        for next in 1..=jobs.len() {
            if next == jobs.len()
                || follows[start..next]
                    .iter()
                    .any(|row| row.get(next) == Some(&true))
            {
                groups.extend(Some(start..next).filter(|group| group.len() > 1));
                start = next;
            }
        }
        Freedom { arrows, groups }
    }
}
