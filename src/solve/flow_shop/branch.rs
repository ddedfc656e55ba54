//! Depth-first branch and bound, which fills the order from both ends.
//!
//! A *node* has some jobs placed at the front and some at the back. Its bound comes from the
//! busiest machine: the machine's time in the front part, plus all its work that is left, plus its
//! time in the back part. The children at both ends are bounded in vector lanes, and the search
//! goes on at the end where fewer survive.
//!
//! Every order below the goal that has not been seen yet lies under a child that still waits in
//! some [`Level`]. So when none waits, the best order seen is proven. Those levels are all that a
//! search needs to go on, which lets it be paused and split among threads. Memory is O(n² + nm).

use super::bounds::margins;
use super::greedy::Solution;
use super::lanes::{Isa, Lanes, Task, each_bit};
use super::shop::{Shop, Time};
use crate::solve::Budget;

/// A search of one subtree for orders with a makespan below `goal`. Needs a job.
pub(super) struct Branch<'a> {
    pub shop: &'a Shop,
    pub budget: &'a Budget,
    /// What to search: the whole tree, or what an earlier search with this goal has left.
    pub subtree: Subtree,
    pub goal: Time,
    /// A known lower bound: an order that meets it ends the search.
    pub enough: Time,
    /// The search pauses after about so many nanoseconds' worth of nodes.
    pub effort: u64,
}

pub(super) struct Verdict {
    pub best: Option<Solution>,
    /// If nothing is left, the subtree holds no order below `best`, or failing that below the goal.
    pub rest: Option<Subtree>,
}

/// The path from the root to where a search stands, with the children it has yet to visit.
pub(super) struct Subtree(Vec<Level>);

impl Subtree {
    pub fn whole() -> Self {
        Self(Vec::new())
    }

    /// The part of the whole tree that this is, if all children of a node were alike.
    pub fn share(&self) -> f64 {
        let waiting = self
            .0
            .iter()
            .map(|level| level.child_share * level.children.len() as f64);
        if self.0.is_empty() {
            1.0
        } else {
            waiting.sum()
        }
    }

    /// Gives away every other child that waits nearest to the root, unless that would leave nothing.
    pub fn split(&mut self) -> Option<Self> {
        self.0.iter().flat_map(|level| &level.children).nth(1)?;
        let depth = self.0.iter().position(|level| !level.children.is_empty())?;
        let mut path = self.0[..=depth].to_vec();
        let all = std::mem::take(&mut self.0[depth].children);
        self.0[depth].children = all.iter().copied().skip(1).step_by(2).collect();
        path[depth].children = all.into_iter().step_by(2).collect();
        Some(Self(path))
    }
}

impl Branch<'_> {
    pub fn search(self, isa: Isa) -> Verdict {
        // Only nodes below the goal are expanded, and the root's margins are within one job each.
        let busiest = self.shop.loads().into_iter().fold(self.goal, Time::max);
        isa.run(busiest + 3 * self.shop.longest_job(), self)
    }
}

/// A node on the path from the root.
#[derive(Clone, Default)]
struct Level {
    at_back: bool,
    /// Pairs of bound and job, the most promising last.
    children: Vec<(Time, usize)>,
    /// The child being searched.
    job: usize,
    /// The part of the whole tree that each child stands for, if all were alike.
    child_share: f64,
}

struct Tree<L: Lanes> {
    machines: usize,
    /// By vector of jobs, then by machine.
    steps: Vec<L>,
    /// For each vector of jobs, a bit for those not placed.
    open: Vec<u32>,
    /// Three rows for each depth: the front's heads, the back's tails, and the work that is left.
    states: Vec<L::Cell>,
    /// By vector of jobs: the children's bounds at the front and at the back.
    bounds: Vec<[L; 2]>,
}

impl Task for Branch<'_> {
    type Output = Verdict;

    fn run<L: Lanes>(self) -> Verdict {
        let tree = Tree::<L>::new(self.shop);
        L::enter(
            #[inline(always)]
            || self.explore(tree),
        )
    }
}

impl Branch<'_> {
    #[inline(always)]
    fn explore<L: Lanes>(self, mut tree: Tree<L>) -> Verdict {
        let (shop, mut goal, mut best) = (self.shop, self.goal, None);
        let node_effort = (60 + shop.machines * (9 + shop.jobs / 8)) as u64;
        let (most_nodes, poll) = (
            self.effort / node_effort,
            (20_000 / node_effort).next_power_of_two() - 1,
        );
        let mut levels = self.subtree.0;
        let (fresh, mut depth, mut nodes) = (levels.is_empty(), levels.len().saturating_sub(1), 0);
        levels.resize(shop.jobs, Level::default());
        if fresh {
            tree.expand(0, goal, 1.0, &mut levels[0]);
        }
        for (depth, level) in levels[..depth].iter().enumerate() {
            tree.place(shop, depth, level.job, level.at_back);
        }
        while goal > self.enough {
            if nodes > most_nodes || (nodes & poll == 0 && self.budget.is_spent()) {
                levels.truncate(depth + 1);
                return Verdict {
                    best,
                    rest: Some(Subtree(levels)),
                };
            }
            let Some((_, job)) = levels[depth]
                .children
                .pop()
                .filter(|&(bound, _)| bound < goal)
            else {
                levels[depth].children.clear();
                let Some(parent) = depth.checked_sub(1) else {
                    break;
                };
                depth = parent;
                tree.toggle(levels[depth].job);
                continue;
            };
            levels[depth].job = job;
            nodes += 1;
            if depth + 1 < shop.jobs {
                tree.place(shop, depth, job, levels[depth].at_back);
                depth += 1;
                tree.expand(
                    depth,
                    goal,
                    levels[depth - 1].child_share,
                    &mut levels[depth],
                );
                continue;
            }
            let front = levels.iter().filter(|level| !level.at_back);
            let back = levels.iter().rev().filter(|level| level.at_back);
            let found = Solution::of(shop, front.chain(back).map(|level| level.job).collect());
            if found.makespan < goal {
                goal = found.makespan;
                best = Some(found);
            }
        }
        Verdict { best, rest: None }
    }
}

impl<L: Lanes> Tree<L> {
    fn new(shop: &Shop) -> Self {
        let (machines, blocks) = (shop.machines, shop.jobs.div_ceil(L::WIDTH));
        let (heads, tails) = margins(shop);
        let mut states: Vec<L::Cell> = [heads, tails, shop.loads()]
            .concat()
            .into_iter()
            .map(L::cell)
            .collect();
        states.resize(3 * machines * shop.jobs, L::Cell::default());
        let (steps, bounds) = (
            vec![L::all(0); blocks * machines],
            vec![[L::all(0); 2]; blocks],
        );
        let mut tree = Self {
            machines,
            steps,
            open: vec![0; blocks],
            states,
            bounds,
        };
        for job in 0..shop.jobs {
            tree.toggle(job);
            for (lanes, &step) in tree.steps[job / L::WIDTH * machines..]
                .iter_mut()
                .zip(shop.steps(job))
            {
                lanes.set(job % L::WIDTH, step);
            }
        }
        tree
    }

    #[inline(always)]
    fn toggle(&mut self, job: usize) {
        self.open[job / L::WIDTH] ^= 1 << (job % L::WIDTH);
    }

    #[inline(always)]
    fn place(&mut self, shop: &Shop, depth: usize, job: usize, at_back: bool) {
        let machines = self.machines;
        self.toggle(job);
        let (parent, child) =
            self.states[3 * machines * depth..][..6 * machines].split_at_mut(3 * machines);
        child.copy_from_slice(parent);
        let (ends, left) = child.split_at_mut(2 * machines);
        let cells = ends[usize::from(at_back) * machines..][..machines]
            .iter_mut()
            .zip(left)
            .zip(shop.steps(job));
        let mut end = L::Cell::default();
        let pass = |((free, left), &step): ((&mut L::Cell, &mut L::Cell), &Time)| {
            end = end.max(*free) + L::cell(step);
            (*free, *left) = (end, *left - L::cell(step));
        };
        if at_back {
            cells.rev().for_each(pass)
        } else {
            cells.for_each(pass)
        }
    }

    #[inline(always)]
    fn expand(&mut self, depth: usize, goal: Time, share: f64, level: &mut Level) {
        let machines = self.machines;
        let row = |index| &self.states[(3 * depth + index) * machines..][..machines];
        let (heads, tails, left) = (row(0), row(1), row(2));
        let (zero, limit) = (L::all(0), L::all((goal - 1).max(0)));
        let mut room = [0; 2];
        for (block, &open) in self.open.iter().enumerate().filter(|&(_, &open)| open != 0) {
            let steps = &self.steps[block * machines..][..machines];
            let (mut ends, mut bounds) = ([zero; 2], [zero; 2]);
            for machine in 0..machines {
                let mirror = machines - 1 - machine;
                let start = ends[0].max(L::splat(heads[machine]));
                bounds[0] = bounds[0].max(start.add(L::splat(left[machine] + tails[machine])));
                ends[0] = start.add(steps[machine]);
                let start = ends[1].max(L::splat(tails[mirror]));
                bounds[1] = bounds[1].max(start.add(L::splat(left[mirror] + heads[mirror])));
                ends[1] = start.add(steps[mirror]);
            }
            self.bounds[block] = bounds;
            for side in 0..2 {
                for lane in each_bit(bounds[side].at_most(limit) & open) {
                    room[side] = (goal - bounds[side].get(lane)).saturating_add(room[side]);
                }
            }
        }
        // A child's subtree grows with its distance from the goal, so survivors count by that.
        level.at_back = room[1] < room[0];
        level.children.clear();
        for (block, &open) in self.open.iter().enumerate() {
            let bounds = &self.bounds[block][usize::from(level.at_back)];
            for lane in each_bit(bounds.at_most(limit) & open) {
                level
                    .children
                    .push((bounds.get(lane), block * L::WIDTH + lane));
            }
        }
        level.children.sort_unstable_by(|a, b| b.cmp(a));
        level.child_share = share / level.children.len().max(1) as f64;
    }
}
