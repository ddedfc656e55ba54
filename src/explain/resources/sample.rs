//! The jobs that the method is shown on: all of them, or the first few of a problem past its limit.

use crate::explain::Figure;
use crate::explain::step::Step;
use crate::model::{Problem, precedence};
use crate::solve::resources::textbook;

const JOBS_OF_A_LARGE_PROBLEM: usize = 5;

pub(super) struct Sample {
    /// The problem with only the sampled jobs.
    pub problem: Problem,
    /// The whole problem's position of each. They are sorted, and include all that they wait for.
    jobs: Vec<usize>,
}

impl Sample {
    pub fn new(whole: &Problem) -> Self {
        let mut jobs = precedence::order_by(whole, |_| ());
        if jobs.len() > textbook::MOST_JOBS {
            jobs.truncate(JOBS_OF_A_LARGE_PROBLEM);
        }
        jobs.sort_unstable();
        let renumbered = |&job: &usize| {
            let mut job = whole.jobs[job].clone();
            let after = job.after.iter();
            job.after = after
                .filter_map(|earlier| jobs.binary_search(earlier).ok())
                .collect();
            job
        };
        let problem = Problem {
            jobs: jobs.iter().map(renumbered).collect(),
            ..whole.clone()
        };
        Self { problem, jobs }
    }

    /// Makes a step about the sample name its jobs by their positions in the whole problem.
    pub fn renumber(&self, step: &mut Step) {
        let renumber = |job: &mut usize| *job = self.jobs[*job];
        step.lit.iter_mut().for_each(renumber);
        for figure in step
            .figures
            .iter_mut()
            .chain(step.working.iter_mut().flatten())
        {
            match figure {
                Figure::Schedule { runs, .. } => {
                    runs.iter_mut().for_each(|run| renumber(&mut run.job))
                }
                Figure::Overlap {
                    jobs,
                    edges,
                    clique,
                    independent,
                } => {
                    jobs.clone_from(&self.jobs);
                    let ends = edges.iter_mut().flat_map(|(one, other)| [one, other]);
                    ends.chain(clique).chain(independent).for_each(renumber);
                }
                _ => {}
            }
        }
    }
}
