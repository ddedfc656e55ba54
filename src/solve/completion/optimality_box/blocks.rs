//! Blocks: the maximal sets of jobs whose ranges of p/w share a point. Ranges that only touch do.

use crate::model::Problem;
use crate::solve::ratio::{Ratio, ascending};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Block {
    /// The p/w that all its jobs can have.
    pub core: (f64, f64),
    /// In file order.
    pub jobs: Vec<usize>,
    /// Those of `jobs` that are in another block too.
    pub non_fixed: Vec<usize>,
}

/// From left to right. They can hold n²/4 entries in all.
pub(crate) fn blocks(problem: &Problem) -> Vec<Block> {
    let cores = Cores::new(problem);
    (0..cores.count()).map(|index| cores.block(index)).collect()
}

/// All the blocks in O(n log n), without listing their jobs.
pub(crate) struct Cores {
    cores: Vec<(Ratio, Ratio)>,
    /// By job: its first block, and one past its last.
    spans: Vec<(usize, usize)>,
}

impl Cores {
    pub fn new(problem: &Problem) -> Self {
        let (lows, highs): (Vec<_>, Vec<_>) = problem.jobs.iter().map(Ratio::range).unzip();
        let (mut cores, mut spans) = (Vec::new(), vec![(0, 0); lows.len()]);
        let mut starting = ascending(&lows).into_iter().peekable();
        for ending in ascending(&highs) {
            let mut latest = None;
            while let Some(job) = starting.next_if(|&job| lows[job] <= highs[ending]) {
                (spans[job].0, latest) = (cores.len(), Some(lows[job]));
            }
            cores.extend(latest.map(|low| (low, highs[ending])));
            spans[ending].1 = cores.len();
        }
        Self { cores, spans }
    }

    pub fn count(&self) -> usize {
        self.cores.len()
    }

    /// Costs O(n).
    pub fn block(&self, index: usize) -> Block {
        let member = |&job: &usize| (self.spans[job].0..self.spans[job].1).contains(&index);
        let jobs: Vec<usize> = (0..self.spans.len()).filter(member).collect();
        let non_fixed = jobs
            .iter()
            .copied()
            .filter(|&job| self.spans[job].1 - self.spans[job].0 > 1)
            .collect();
        let (low, high) = self.cores[index];
        Block {
            core: (low.to_f64(), high.to_f64()),
            jobs,
            non_fixed,
        }
    }
}
