//! Beam search that fills the order from both ends, after Libralesso and others. The shop must have
//! at least one job.
//!
//! A [`Beam`] makes one pass. Each [`Level`] holds partial orders, called *nodes*, that have the
//! same number of jobs. The [`Scorer`] rates every way of adding one job to a node, with weights
//! that the [`Guide`] derives from the shop's [`Profile`]. The best `width` of these *children*
//! form the next level, without those that cannot beat the goal and those that nearly copy a better
//! one. The search proves nothing, so it may round its numbers; the order that it returns is priced
//! exactly.
//!
//! A *slot* is a job's position in the vector lanes. A pass takes O(width · n²m / lanes) time and
//! O(width · (n + m)) memory.

mod guide;
mod level;
mod profile;
mod row;
mod score;

pub(crate) use guide::Guide;
use level::Level;
pub(crate) use profile::Profile;
use score::Scorer;

use super::greedy::Solution;
use super::lanes::{Narrow, NarrowTask, each_bit};
use super::shop::{Shop, Time};
use crate::solve::Budget;

/// Only this many jobs compete for the next place. As jobs are placed, others take their slots.
const CANDIDATES: usize = 1024;

/// How the end to grow is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ends {
    /// By turns, starting with this one: 0 is the front.
    Alternate(usize),
    /// Where the children's bounds rise most, so that the hard decisions come first.
    Tightest,
}

/// One pass. It finds nothing if no order that it keeps stays below the goal, or if time runs out.
pub(crate) struct Beam<'a> {
    pub shop: &'a Shop,
    pub profile: &'a Profile,
    pub guide: &'a Guide,
    pub budget: &'a Budget,
    pub ends: Ends,
    pub width: usize,
    pub goal: Time,
}

/// The widest beam that fits in so much memory.
pub(super) fn widest(profile: &Profile, bytes: usize) -> usize {
    (bytes / (4 * profile.jobs + 2 * Level::bytes_per_node(profile) + 64))
        .min(1 << (32 - slot_bits(profile)))
}

/// The time of a pass for each unit of width, in about nanoseconds.
pub(super) fn effort(profile: &Profile) -> f64 {
    let (jobs, machines) = (profile.jobs as f64, profile.machines as f64);
    jobs * (120.0 + machines * (16.0 + jobs.min(2.0 * CANDIDATES as f64) / 13.0) + jobs / 25.0)
}

/// A child is named by its parent and its slot or job, packed into 32 bits.
fn slot_bits(profile: &Profile) -> u32 {
    profile.jobs.next_power_of_two().trailing_zeros().max(1)
}

impl NarrowTask for Beam<'_> {
    type Output = Option<Solution>;

    fn run<L: Narrow>(self) -> Option<Solution> {
        L::enter(
            #[inline(always)]
            || self.pass::<L>(),
        )
    }
}

impl Beam<'_> {
    #[inline(always)]
    fn pass<L: Narrow>(self) -> Option<Solution> {
        let (profile, jobs, bits) = (self.profile, self.profile.jobs, slot_bits(self.profile));
        let mut scorer = Scorer::<L>::new(profile, self.guide.weights(profile, 1));
        let (mut level, mut next) = (Level::root(profile), Level::default());
        let (mut children, mut copies) = (Vec::new(), Copies::default());
        // For each level, the end that grew and each node's parent and job. The best order is read
        // back from this.
        let mut trail: Vec<(usize, Vec<u32>)> = Vec::with_capacity(jobs);
        let mut reweigh_at = 1;
        for placed in 0..jobs {
            if placed == reweigh_at {
                scorer.reweigh(self.guide.weights(profile, placed + 1));
                reweigh_at += 1 + (jobs - placed) / 24;
            }
            let end = match self.ends {
                Ends::Alternate(first) => (first + placed) % 2,
                Ends::Tightest if placed < 2 => placed,
                Ends::Tightest => tightest(&mut scorer, &level),
            };
            match end {
                0 => self.rank::<L, 0>(&mut scorer, &level, &mut children)?,
                _ => self.rank::<L, 1>(&mut scorer, &level, &mut children)?,
            }
            let width = self.width.min(children.len());
            next.reset(profile, scorer.jobs.len(), width);
            copies.reset(width);
            let mut steps = Vec::with_capacity(width);
            for (index, child) in children.iter().map(|&child| child as u32).enumerate() {
                if next.size == width {
                    break;
                }
                if index % 512 == 511 && self.budget.is_spent() {
                    return None;
                }
                let (parent, slot) = (child >> bits, (child & ((1 << bits) - 1)) as usize);
                next.draft(
                    profile,
                    &level,
                    parent as usize,
                    end,
                    slot,
                    scorer.jobs[slot],
                );
                if copies.admit(&next, profile) {
                    next.size += 1;
                    steps.push(parent << bits | scorer.jobs[slot] as u32);
                }
            }
            trail.push((end, steps));
            std::mem::swap(&mut level, &mut next);
            for slot in level.spent_slots(scorer.jobs.len()) {
                scorer.retire(slot);
                level.move_slot(scorer.jobs.len(), slot);
            }
        }
        Some(self.best_leaf(&level, &trail)).filter(|best| best.makespan < self.goal)
    }

    /// Leaves the best children in `children`, best first. Each is one number, with its score in
    /// the upper 32 bits, and its parent and slot in the lower 32. Returns `None` if there are
    /// none, or if time runs out.
    #[inline(always)]
    fn rank<L: Narrow, const END: usize>(
        &self,
        scorer: &mut Scorer<L>,
        level: &Level,
        children: &mut Vec<u64>,
    ) -> Option<()> {
        // Some will turn out to be copies.
        let wanted = self.width + self.width / 2 + 1;
        let (bits, limit) = (slot_bits(self.profile), self.profile.scaled(self.goal - 1));
        let poll = (200_000 / (self.profile.jobs * self.profile.machines)).next_power_of_two() - 1;
        // Scores are stored relative to `origin`, the first node's. A child above `cutoff` can no
        // longer be among those wanted.
        let (mut origin, mut cutoff) = (0.0, i64::from(u32::MAX));
        children.clear();
        for node in 0..level.size {
            if node & poll == 0 && self.budget.is_spent() {
                return None;
            }
            let parent = scorer.prepare(level.numbers(node), END);
            if node == 0 {
                origin = parent.guide;
            }
            let base = (((parent.guide - origin) / scorer.unit) as i64).clamp(-(1 << 30), 1 << 30)
                + (1 << 30);
            if parent.bound > limit || base > cutoff {
                continue;
            }
            let (room, good) = (
                L::all(((limit - parent.bound) as u16).into()),
                L::all((cutoff - base).min(L::MAX)),
            );
            for block in 0..scorer.jobs.len().min(CANDIDATES).div_ceil(L::WIDTH) {
                let open = open_lanes::<L>(level.open(node), block);
                if open != 0 {
                    let (scores, raises) = scorer.children::<END>(block);
                    for lane in each_bit(open & scores.at_most(good) & raises.at_most(room)) {
                        let name = (node << bits | (block * L::WIDTH + lane)) as u64;
                        children.push(((base + scores.get(lane)) as u64) << 32 | name);
                    }
                }
            }
            if children.len() > 2 * wanted {
                cutoff = (*children.select_nth_unstable(wanted).1 >> 32) as i64;
                children.truncate(wanted);
            }
        }
        if children.len() > wanted {
            children.select_nth_unstable(wanted);
            children.truncate(wanted);
        }
        children.sort_unstable();
        (!children.is_empty()).then_some(())
    }

    fn best_leaf(&self, leaves: &Level, trail: &[(usize, Vec<u32>)]) -> Solution {
        let (stride, bits) = (self.profile.stride, slot_bits(self.profile));
        let makespan = |leaf: usize| {
            let (heads, tails) = leaves.numbers(leaf)[..2 * stride].split_at(stride);
            heads
                .iter()
                .zip(tails)
                .map(|(head, tail)| (head + tail) as i64)
                .max()
        };
        let mut node = (0..leaves.size)
            .min_by_key(|&leaf| makespan(leaf))
            .unwrap_or(0);
        let mut ends = [Vec::new(), Vec::new()];
        for (end, steps) in trail.iter().rev() {
            ends[*end].push((steps[node] & ((1 << bits) - 1)) as usize);
            node = (steps[node] >> bits) as usize;
        }
        ends[0].reverse();
        Solution::of(self.shop, ends.concat())
    }
}

#[inline(always)]
fn open_lanes<L: Narrow>(open: &[u32], block: usize) -> u32 {
    let slot = block * L::WIDTH;
    open[slot / 32] >> (slot % 32) & u32::MAX >> (32 - L::WIDTH)
}

/// The end at which the best few nodes' children raise the bound most.
#[inline(always)]
fn tightest<L: Narrow>(scorer: &mut Scorer<L>, level: &Level) -> usize {
    let mut raised = [0; 2];
    for node in 0..level.size.div_ceil(64).min(16) {
        for (end, raised) in raised.iter_mut().enumerate() {
            scorer.prepare(level.numbers(node), end);
            for block in 0..scorer.jobs.len().min(CANDIDATES).div_ceil(L::WIDTH) {
                let (_, raises) = if end == 0 {
                    scorer.children::<0>(block)
                } else {
                    scorer.children::<1>(block)
                };
                *raised += each_bit(open_lanes::<L>(level.open(node), block))
                    .map(|lane| raises.get(lane))
                    .sum::<Time>();
            }
        }
    }
    usize::from(raised[1] > raised[0])
}

/// Finds nodes that place the same jobs as a better one, and do hardly better on any machine.
#[derive(Default)]
struct Copies {
    /// Chains of nodes by hash, counted from 1 so that 0 ends a chain.
    latest: Vec<u32>,
    earlier: Vec<u32>,
}

impl Copies {
    fn reset(&mut self, width: usize) {
        self.latest.clear();
        self.latest.resize((2 * width).next_power_of_two(), 0);
        self.earlier.clear();
    }

    /// Whether the level's draft is new enough to keep.
    #[inline(always)]
    fn admit(&mut self, level: &Level, profile: &Profile) -> bool {
        const COMPARED: usize = 8;
        /// Of the mean step, for each machine.
        const TOLERANCE: f32 = 0.12;
        let tolerance = TOLERANCE * profile.mean_step * profile.machines as f32;
        let (draft, key) = (level.size, level.key(level.size));
        let bucket = key as usize & (self.latest.len() - 1);
        let mut link = self.latest[bucket];
        for _ in 0..COMPARED {
            let Some(node) = (link as usize).checked_sub(1) else {
                break;
            };
            if level.key(node) == key && level.excess(node, draft, profile.stride) <= tolerance {
                return false;
            }
            link = self.earlier[node];
        }
        self.earlier.push(std::mem::replace(
            &mut self.latest[bucket],
            draft as u32 + 1,
        ));
        true
    }
}
