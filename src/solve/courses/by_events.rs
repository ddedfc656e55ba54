//! Proves the best order of a network by best-first search over the sets of events placed. It takes
//! exponential time at worst.
//!
//! The search orders only the events. A class is *available* once the events before it are placed,
//! and *due* when an event that needs it is placed. It then pays for the cheapest cell in between.
//! Until then, its *floor* is the weight of the courses that are bound to be open in every cell
//! still to come for it, and its *excess* is how far its cheapest cell so far lies above that
//! floor.
//!
//! A *label* stands for a partial order. It holds the events placed, the excess of each class that
//! is available but not due, and a *bound*, which is the cost with every unpaid node at its floor.
//! The bound never falls as a label is extended. So the least bound in the queue is a lower bound
//! on the optimum, and the first complete label to leave the queue is optimal.
//!
//! A course with no fixed first job opens only together with one of its jobs, which then pays at
//! once. Some best order has that form, and it stops the search from opening courses for nothing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::anneal::Best;
use super::best_first::{BestFirst, Closing};
use super::labels::{Excess, Labels};
use super::marks;
use super::network::{Network, charge};
use crate::model::{Cost, Ticks};

/// The most words that one step may read, so that it never keeps a cancelled search waiting.
const LARGEST: usize = 1 << 21;

/// A label that is yet to be made: its bound, its parent and the node placed.
/// Among equal bounds the latest parent goes first, so a complete order is reached sooner.
type Candidate = (Reverse<Cost>, u32, u32);

pub(super) struct ByEvents {
    labels: Labels,
    queue: BinaryHeap<Candidate>,
    /// By course: the nodes that must precede its closing but may precede its opening too.
    loose: Vec<Vec<u32>>,
    /// By node, for the label in hand: an event is placed, or a class is available.
    reached: Vec<bool>,
    /// The label being made.
    placed: Vec<u64>,
    excess: Vec<Excess>,
    /// The open courses, each after the length of the unreached nodes that it needs, least first.
    remaining: Vec<(Ticks, usize)>,
    /// By course: room for adding up those lengths. It is all zeros between uses.
    needed: Vec<Ticks>,
    stack: Vec<u32>,
    children: Vec<Candidate>,
    work: u64,
}

impl ByEvents {
    /// For a network in which every class follows an event. `None` if it is too large.
    pub fn new(network: &Network, best: &Best) -> Option<Self> {
        let (nodes, courses) = (network.nodes.len(), network.weights.len());
        if nodes * courses > LARGEST {
            return None;
        }
        let loose = |course: usize| {
            (0..nodes as u32)
                .filter(|&node| network.is_loose(node as usize, course))
                .collect()
        };
        let mut search = Self {
            labels: Labels::new(network),
            queue: BinaryHeap::new(),
            loose: (0..courses).map(loose).collect(),
            reached: vec![false; nodes],
            placed: vec![0; network.upto.width],
            excess: Vec::new(),
            remaining: Vec::new(),
            needed: vec![0; courses],
            stack: Vec::new(),
            children: Vec::new(),
            work: 0,
        };
        let root = search
            .labels
            .add(network, &search.placed, &[], network.floor, 0)?;
        search.expand(network, root, best.cost);
        Some(search)
    }

    fn events_up_to(&self, network: &Network, label: u32) -> Vec<usize> {
        let path: Vec<u32> =
            std::iter::successors(Some(label), |&label| self.labels.parent(label)).collect();
        let mut events = network.events.clone();
        // Within one step, the openings of no length come first.
        events.sort_by_cached_key(|&event| {
            let since = path.partition_point(|&label| {
                marks::is_within(network.upto.row(event), self.labels.placed(label))
            });
            (Reverse(since), event)
        });
        events
    }

    /// Fills `placed` and `excess` for the label that follows `parent` by placing `node`.
    fn make(&mut self, network: &Network, parent: u32, node: usize) {
        let before = self.labels.placed(parent);
        unite(&mut self.placed, before, network.upto.row(node));
        let placed = &self.placed[..];
        self.excess.clear();
        for &(class, excess) in self.labels.excess(parent) {
            if !marks::meet(network.onward.row(class as usize), placed) {
                let excess = excess - rise(network, class as usize, before, placed);
                self.excess.push((
                    class,
                    excess.min(avoidable(network, class as usize, placed)),
                ));
            }
        }
        // The classes that are newly available hang from the new events by other such classes.
        self.reached.fill(false);
        self.stack.clear();
        self.stack.push(node as u32);
        let new = placed
            .iter()
            .zip(before)
            .map(|(placed, before)| placed & !before);
        marks::each_course(new, |course| self.stack.push(network.ends[course].0 as u32));
        while let Some(from) = self.stack.pop() {
            for &next in &network.nodes[from as usize].successors {
                let class = next as usize;
                if !network.nodes[class].is_event()
                    && class != node
                    && marks::is_within(network.upto.row(class), placed)
                    && !std::mem::replace(&mut self.reached[class], true)
                {
                    self.excess.push((next, avoidable(network, class, placed)));
                    self.stack.push(next);
                }
            }
        }
        self.excess.retain(|&(_, excess)| excess > 0);
    }

    /// Fills `reached` and `remaining` for a label.
    fn survey(&mut self, network: &Network, label: u32) {
        let placed = self.labels.placed(label);
        let open = || placed.iter().map(|placed| placed & !(placed >> 1));
        for (node, reached) in self.reached.iter_mut().enumerate() {
            *reached = marks::is_within(network.upto.row(node), placed);
            if !*reached {
                let waiting = open()
                    .zip(network.onward.row(node))
                    .map(|(open, onward)| open & onward >> 1);
                marks::each_course(waiting, |course| {
                    self.needed[course] += network.nodes[node].length
                });
            }
        }
        self.remaining.clear();
        marks::each_course(open(), |course| {
            self.remaining
                .push((std::mem::take(&mut self.needed[course]), course))
        });
        self.remaining.sort_unstable();
        self.work += (network.nodes.len() * (1 + placed.len() + self.remaining.len() / 4)) as u64;
    }

    /// Queues the steps from a label that may lead below `limit`.
    fn expand(&mut self, network: &Network, label: u32, limit: Cost) {
        self.survey(network, label);
        let before = self.labels.placed(label);
        self.children.clear();
        for (index, node) in network.nodes.iter().enumerate() {
            let passed = |&other: &u32| {
                self.reached[other as usize] || network.nodes[other as usize].is_free_opening()
            };
            if self.reached[index]
                || node.is_free_opening()
                || !node.predecessors.iter().all(passed)
            {
                continue;
            }
            unite(&mut self.placed, before, network.upto.row(index));
            let placed = &self.placed[..];
            let (mut added, mut length) = (
                charge(avoidable(network, index, placed), node.length),
                node.length,
            );
            for &(class, excess) in self.labels.excess(label) {
                let due = marks::meet(network.onward.row(class as usize), placed);
                let paid = if due {
                    excess
                } else {
                    excess.min(rise(network, class as usize, before, placed))
                };
                added += charge(paid, network.nodes[class as usize].length);
                length += if due {
                    network.nodes[class as usize].length
                } else {
                    0
                };
            }
            let mut opens = false;
            marks::each_course(
                placed
                    .iter()
                    .zip(before)
                    .map(|(placed, before)| placed & !before),
                |course| {
                    let caught = self.loose[course]
                        .iter()
                        .filter(|&&other| !self.reached[other as usize]);
                    added += charge(
                        network.weights[course],
                        caught
                            .map(|&other| network.nodes[other as usize].length)
                            .sum(),
                    );
                    self.work += self.loose[course].len() as u64;
                    opens = true;
                },
            );
            self.work += ((8 + 2 * self.labels.excess(label).len()) * placed.len()) as u64;
            let child = (
                Reverse(self.labels.bound(label) + added),
                label,
                index as u32,
            );
            let rivals = self
                .remaining
                .iter()
                .filter(|rival| !marks::has(network.onward.row(index), marks::closing(rival.1)));
            let rivals = rivals.map(|&(time, course)| (time, network.weights[course]));
            if !opens
                && (Closing {
                    weight: node.closes,
                    length,
                    added,
                })
                .cannot_wait(rivals)
            {
                return self.queue.push(child);
            }
            if child.0.0 < limit {
                self.children.push(child);
            }
        }
        self.queue.extend(self.children.drain(..));
    }
}

impl BestFirst for ByEvents {
    fn least(&self) -> Option<Cost> {
        self.queue.peek().map(|next| next.0.0)
    }

    fn step(&mut self, network: &Network, best: &mut Best) -> Option<u64> {
        let (Reverse(bound), parent, node) = self.queue.pop()?;
        self.make(network, parent, node as usize);
        let words = self.excess.len() * self.placed.len();
        if words * network.events.len() > LARGEST {
            return None;
        }
        self.work += 64 + 6 * words as u64;
        match self
            .labels
            .add(network, &self.placed, &self.excess, bound, parent)
        {
            Some(label) if marks::count(&self.placed) as usize == 2 * network.weights.len() => {
                *best = Best::of_events(network, self.events_up_to(network, label).into_iter());
            }
            Some(label) => self.expand(network, label, best.cost),
            None => {}
        }
        Some(std::mem::take(&mut self.work) + self.labels.take_work())
    }

    fn bytes(&self) -> usize {
        self.labels.bytes() + self.queue.len() * size_of::<Candidate>()
    }
}

fn unite(union: &mut [u64], one: &[u64], other: &[u64]) {
    for ((union, one), other) in union.iter_mut().zip(one).zip(other) {
        *union = one | other;
    }
}

/// The weight of the open courses that could close before the node: the cell's price above its floor.
#[inline]
fn avoidable(network: &Network, node: usize, placed: &[u64]) -> i64 {
    let words = placed.iter().zip(network.onward.row(node));
    network.weight(words.map(|(placed, onward)| placed & !((placed | onward) >> 1)))
}

/// How much the courses that open between two sets of events raise an available class's floor.
#[inline]
fn rise(network: &Network, class: usize, before: &[u64], placed: &[u64]) -> i64 {
    let words = placed.iter().zip(before).zip(network.onward.row(class));
    network.weight(words.map(|((placed, before), onward)| placed & !before & onward >> 1))
}
