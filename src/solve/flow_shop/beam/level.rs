//! The partial orders of one length, in flat arrays.

use super::profile::Profile;
use super::row::{GROUP, Group, larger};
use crate::solve::flow_shop::lanes::each_bit;

/// Each node has five rows of numbers. By machine, they are the heads of the front part, the tails
/// of the back part, the work in the front part and the work in the back part. The fifth row sums
/// the traits of the placed jobs.
#[derive(Default)]
pub(super) struct Level {
    pub size: usize,
    /// Per node: the length of `numbers` and of `open`.
    record: usize,
    words: usize,
    numbers: Vec<f32>,
    /// A bit for each slot whose job the node has not placed.
    open: Vec<u32>,
    /// A hash of the set of placed jobs.
    keys: Vec<u64>,
}

impl Level {
    pub fn root(profile: &Profile) -> Self {
        let mut level = Self::default();
        level.reset(profile, profile.jobs, 1);
        (0..profile.jobs).for_each(|slot| level.open[slot / 32] |= 1 << (slot % 32));
        Self { size: 1, ..level }
    }

    pub fn bytes_per_node(profile: &Profile) -> usize {
        4 * (4 * profile.stride + GROUP) + profile.jobs.div_ceil(32) * 4 + 8
    }

    /// Empties the level and makes room for `capacity` nodes.
    pub fn reset(&mut self, profile: &Profile, slots: usize, capacity: usize) {
        (self.size, self.record, self.words) = (0, 4 * profile.stride + GROUP, slots.div_ceil(32));
        fn grow<T: Clone + Default>(items: &mut Vec<T>, length: usize) {
            items.resize(items.len().max(length), T::default());
        }
        grow(&mut self.numbers, capacity * self.record);
        grow(&mut self.open, capacity * self.words);
        grow(&mut self.keys, capacity);
    }

    #[inline(always)]
    pub fn numbers(&self, node: usize) -> &[f32] {
        &self.numbers[node * self.record..][..self.record]
    }

    #[inline(always)]
    pub fn open(&self, node: usize) -> &[u32] {
        &self.open[node * self.words..][..self.words]
    }

    #[inline(always)]
    pub fn key(&self, node: usize) -> u64 {
        self.keys[node]
    }

    /// Writes a child just past the last node; it joins the level when `size` is raised.
    #[inline(always)]
    pub fn draft(
        &mut self,
        profile: &Profile,
        parents: &Self,
        parent: usize,
        end: usize,
        slot: usize,
        job: usize,
    ) {
        let (stride, machines, steps) = (profile.stride, profile.machines, profile.steps(job));
        let (from, to) = (
            parents.numbers(parent),
            &mut self.numbers[self.size * self.record..][..self.record],
        );
        for at in (0..stride).step_by(GROUP) {
            let (other, own_work, other_work) = (
                (1 - end) * stride + at,
                (2 + end) * stride + at,
                (3 - end) * stride + at,
            );
            Group::at(from, other).store(to, other);
            (Group::at(from, own_work) + Group::at(steps, at)).store(to, own_work);
            Group::at(from, other_work).store(to, other_work);
        }
        for (at, value) in profile.traits[job].iter().enumerate() {
            to[4 * stride + at] = from[4 * stride + at] + value;
        }
        let (before, after) = (
            &from[end * stride..][..machines],
            &mut to[end * stride..][..machines],
        );
        let mut time = 0.0;
        for turn in 0..machines {
            let machine = if end == 0 { turn } else { machines - 1 - turn };
            time = larger(time, before[machine]) + steps[machine];
            after[machine] = time;
        }
        let open = &mut self.open[self.size * self.words..][..self.words];
        open.iter_mut()
            .zip(parents.open(parent))
            .for_each(|(word, &from)| *word = from);
        open[slot / 32] ^= 1 << (slot % 32);
        self.keys[self.size] = parents.key(parent) ^ scrambled(job);
    }

    /// The total by which one node's heads and tails exceed another's.
    #[inline(always)]
    pub fn excess(&self, node: usize, other: usize, stride: usize) -> f32 {
        let (node, other, mut sum) = (self.numbers(node), self.numbers(other), Group::all(0.0));
        for at in (0..2 * stride).step_by(GROUP) {
            sum = sum + (Group::at(node, at) - Group::at(other, at)).max(Group::all(0.0));
        }
        sum.sum()
    }

    /// The slots, from the highest down, whose jobs every node has placed.
    pub fn spent_slots(&self, slots: usize) -> Vec<usize> {
        let mut wanted = vec![0; self.words];
        for node in 0..self.size {
            wanted
                .iter_mut()
                .zip(self.open(node))
                .for_each(|(wanted, open)| *wanted |= open);
        }
        let unwanted = wanted
            .iter()
            .enumerate()
            .flat_map(|(word, &bits)| each_bit(!bits).map(move |bit| word * 32 + bit));
        let mut spent: Vec<usize> = unwanted.filter(|&slot| slot < slots).collect();
        spent.reverse();
        spent
    }

    pub fn move_slot(&mut self, from: usize, to: usize) {
        for open in self.open.chunks_exact_mut(self.words).take(self.size) {
            let bit = open[from / 32] >> (from % 32) & 1;
            open[from / 32] ^= bit << (from % 32);
            open[to / 32] |= bit << (to % 32);
        }
    }
}

#[inline(always)]
fn scrambled(job: usize) -> u64 {
    let mixed = (job as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed ^ mixed >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    mixed ^ mixed >> 29
}
