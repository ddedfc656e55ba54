//! Every order as a path. A node is a job that is next at some step, and its arcs lead to the nodes
//! that may follow it. A path need not hold each job once, so the cheapest one is easy to find.

use std::ops::Range;

use super::grid::Grid;
use crate::solve::week::sets::Set;

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub end: u32,
    pub job: u8,
    /// An order may begin with it, or end with it.
    pub first: bool,
    pub last: bool,
}

pub(super) struct Graph {
    /// From the latest start to the earliest, so that arcs lead to lower numbers; then by job.
    pub nodes: Vec<Node>,
    /// By node, where its arcs begin in `heads`; and where the last one's end.
    tails: Vec<u32>,
    heads: Vec<u32>,
}

impl Graph {
    pub fn new() -> Self {
        Self {
            nodes: Vec::new(),
            tails: vec![0],
            heads: Vec::new(),
        }
    }

    pub fn add(&mut self, node: Node, heads: &[u32]) {
        self.nodes.push(node);
        self.heads.extend_from_slice(heads);
        self.tails.push(self.heads.len() as u32);
    }

    pub fn firsts(&self) -> Range<usize> {
        self.nodes.partition_point(|node| !node.first)..self.nodes.len()
    }

    #[inline]
    pub fn heads(&self, node: usize) -> &[u32] {
        &self.heads[self.tails[node] as usize..self.tails[node + 1] as usize]
    }

    /// What a pass over the graph looks at.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.heads.len()
    }

    /// Keeps these nodes, and the arcs between them that `promise` something.
    pub fn retain(&mut self, kept: &[bool], promise: impl Fn(usize, usize) -> bool) {
        let mut numbers = Vec::with_capacity(kept.len());
        let mut count = 0;
        for &kept in kept {
            numbers.push(count);
            count += u32::from(kept);
        }
        let (mut tails, mut arcs) = (vec![0], 0);
        for tail in (0..kept.len()).filter(|&tail| kept[tail]) {
            for arc in self.tails[tail]..self.tails[tail + 1] {
                let head = self.heads[arc as usize] as usize;
                self.heads[arcs] = numbers[head];
                arcs += usize::from(kept[head] && promise(tail, head));
            }
            tails.push(arcs as u32);
        }
        self.heads.truncate(arcs);
        self.tails = tails;
        let mut kept = kept.iter();
        self.nodes.retain(|_| kept.next() == Some(&true));
    }

    /// Keeps only nodes whose paths can hold every job, and each on its proper side.
    pub fn strike_incomplete(&self, grid: &Grid, kept: &mut [bool]) {
        let later = self.later_jobs(grid);
        let mut earlier: Vec<Set> = vec![0; self.nodes.len()];
        let all = grid.all();
        for (tail, node) in self.nodes.iter().enumerate().rev() {
            let job = &grid.jobs[usize::from(node.job)];
            let passed = (earlier[tail] & !job.after) | 1 << node.job;
            kept[tail] &= job.before & !passed == 0
                && job.after & !later[tail] == 0
                && passed | later[tail] == all;
            if kept[tail] {
                for &head in self.heads(tail) {
                    earlier[head as usize] |= passed;
                }
            }
        }
    }

    /// By node: the jobs that can come after it.
    pub fn later_jobs(&self, grid: &Grid) -> Vec<Set> {
        let mut later: Vec<Set> = Vec::with_capacity(self.nodes.len());
        for (tail, node) in self.nodes.iter().enumerate() {
            let onward = |&head: &u32| later[head as usize] | 1 << self.nodes[head as usize].job;
            let all = self
                .heads(tail)
                .iter()
                .map(onward)
                .fold(0, |set, more| set | more);
            later.push(all & !(grid.jobs[usize::from(node.job)].before | 1 << node.job));
        }
        later
    }
}
