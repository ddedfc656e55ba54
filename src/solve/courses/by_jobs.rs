//! Proves the best order of a small network by best-first search over the sets of nodes done. It
//! takes exponential time at worst.
//!
//! Classes need not be tried one by one. In some best order, a class runs in a cell only if no
//! cheaper cell comes before the first event that needs it. The same then holds for every other
//! available class that this event needs, so they run together as a *batch*. A step of the search
//! runs a batch, or places an event, or opens courses and runs a batch that holds one of their
//! jobs.
//!
//! A state's cost includes the nodes still to do, each at the weight of the courses that must be
//! open around it. Its bound adds what the open courses must lose by waiting for each other. No
//! order that continues from a state costs less than its bound, so the least bound in the queue is
//! a lower bound on the optimum.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::anneal::Best;
use super::best_first::{BestFirst, Closing};
use super::chains::{self, Chains};
use super::marks::{self, OPENINGS, closing};
use super::network::{Network, charge};
use crate::model::{Cost, Ticks};

/// Nodes as bits.
type Set = u128;

/// The waiting of at most this many open courses is counted, since that takes 2^courses steps.
const MOST_WAITING: usize = 7;

fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let node = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(node)
    })
}

/// What the search needs to know about a node, as sets of bits. `upto` and `onward` are the node's
/// rows of the network's tables.
struct Shape {
    upto: u64,
    onward: u64,
    predecessors: Set,
    /// For an event: the classes before it.
    needs: Set,
    /// Of those, the ones with no other event in between.
    needs_first: Set,
}

#[derive(Clone, Copy)]
struct State {
    done: Set,
    /// What was done before the nodes that followed at no cost.
    chosen: Set,
    cost: Cost,
    /// The marks of the events done.
    placed: u64,
    parent: u32,
    /// A cheaper way to the same set has been found.
    beaten: bool,
}

pub(super) struct ByJobs {
    shapes: Vec<Shape>,
    classes: Set,
    /// The events that open no course.
    closers: Set,
    /// The events that a step may place. An opening of no length is not among them, since it comes
    /// with a job.
    stops: Set,
    /// By course: the nodes up to its closing, and those of them that may precede its opening.
    before_closing: Vec<Set>,
    loose: Vec<Set>,
    /// For each byte of a set and each value of that byte, the total length of those nodes.
    lengths: Vec<[Ticks; 256]>,
    states: Vec<State>,
    chains: Chains,
    /// Among equal bounds the latest state goes first, so a complete order is reached sooner.
    queue: BinaryHeap<(Reverse<Cost>, u32)>,
    work: u64,
}

impl ByJobs {
    /// `None` if the nodes or the marks do not fit their words.
    pub fn new(network: &Network) -> Option<Self> {
        let nodes = &network.nodes;
        if nodes.len() > Set::BITS as usize || network.upto.width > 1 {
            return None;
        }
        let (upto, onward) = (
            |node: usize| network.upto.row(node),
            |node: usize| network.onward.row(node),
        );
        let those = |test: &dyn Fn(usize) -> bool| {
            (0..nodes.len())
                .filter(|&node| test(node))
                .fold(0, |set: Set, node| set | 1 << node)
        };
        let classes = those(&|node| !nodes[node].is_event());
        let shape = |node: usize| {
            let needs = classes & those(&|class| marks::is_within(onward(node), onward(class)));
            Shape {
                upto: upto(node)[0],
                onward: onward(node)[0],
                predecessors: nodes[node]
                    .predecessors
                    .iter()
                    .fold(0, |set, other| set | 1 << other),
                needs,
                needs_first: needs & those(&|class| !network.has_event_between(class, node)),
            }
        };
        let length = |byte: usize, value: usize| {
            members(value as Set)
                .filter_map(|bit| nodes.get(8 * byte + bit))
                .map(|node| node.length)
                .sum()
        };
        let courses = 0..network.weights.len();
        let root = State {
            done: 0,
            chosen: 0,
            cost: network.floor,
            placed: 0,
            parent: 0,
            beaten: false,
        };
        let mut chains = Chains::new();
        Some(Self {
            shapes: (0..nodes.len()).map(shape).collect(),
            classes,
            closers: those(&|node| nodes[node].opens == 0) & !classes,
            stops: those(&|node| !nodes[node].is_free_opening()) & !classes,
            before_closing: courses
                .clone()
                .map(|course| those(&|node| marks::has(onward(node), closing(course))))
                .collect(),
            loose: courses
                .map(|course| those(&|node| network.is_loose(node, course)))
                .collect(),
            lengths: (0..nodes.len().div_ceil(8))
                .map(|byte| std::array::from_fn(|value| length(byte, value)))
                .collect(),
            states: vec![root],
            queue: BinaryHeap::from([(Reverse(root.cost), chains.add(0))]),
            chains,
            work: 0,
        })
    }

    fn length(&self, set: Set) -> Ticks {
        self.lengths
            .iter()
            .zip(set.to_le_bytes())
            .map(|(lengths, byte)| lengths[usize::from(byte)])
            .sum()
    }

    fn available(&self, state: &State) -> Set {
        let classes = members(self.classes & !state.done);
        classes
            .filter(|&class| self.shapes[class].upto & !state.placed == 0)
            .fold(0, |set, class| set | 1 << class)
    }

    /// The open courses that could close before the node.
    fn avoidable(&self, node: usize, placed: u64) -> u64 {
        placed & !((placed | self.shapes[node].onward) >> 1) & OPENINGS
    }

    /// Runs these nodes now. Each open course pays for those that it had not counted on.
    fn run(&self, network: &Network, mut state: State, batch: Set) -> State {
        marks::each_course(
            [state.placed & !(state.placed >> 1)].into_iter(),
            |course| {
                let caught = batch & !self.before_closing[course];
                if caught != 0 {
                    state.cost += charge(network.weights[course], self.length(caught));
                }
            },
        );
        state.done |= batch;
        state
    }

    /// Opens these courses. Each pays for the loose nodes that are not yet done.
    fn open(&self, network: &Network, mut state: State, courses: u64) -> State {
        marks::each_course([courses].into_iter(), |course| {
            state.cost += charge(
                network.weights[course],
                self.length(self.loose[course] & !state.done),
            );
            state.done |= 1 << network.ends[course].0;
        });
        state.placed |= courses;
        state
    }

    /// The state after a closing that cannot wait, if there is one.
    fn urgent_closing(&self, network: &Network, from: State, available: Set) -> Option<State> {
        members(self.closers & !from.done).find_map(|event| {
            let shape = &self.shapes[event];
            if shape.upto & !shape.onward & !from.placed != 0 {
                return None;
            }
            let batch = available & shape.needs | 1 << event;
            let state = State {
                placed: from.placed | shape.upto,
                ..self.run(network, from, batch)
            };
            let mut rivals = Vec::new();
            marks::each_course([self.avoidable(event, from.placed)].into_iter(), |course| {
                rivals.push((
                    self.length(self.before_closing[course] & !state.done),
                    network.weights[course],
                ));
            });
            rivals.sort_unstable();
            let closing = Closing {
                weight: network.nodes[event].closes,
                length: self.length(batch),
                added: state.cost - from.cost,
            };
            closing.cannot_wait(rivals.into_iter()).then_some(state)
        })
    }

    fn expand(&mut self, network: &Network, from: State, limit: Cost) {
        let available = self.available(&from);
        let (classes, stops) = (
            self.classes & !from.done & !available,
            self.stops & !from.done,
        );
        self.work += 2 * self.shapes.len() as u64;
        if let Some(state) = self.urgent_closing(network, from, available) {
            return self.offer(network, state, limit);
        }
        let mut tried = Vec::new();
        for node in members(classes | stops) {
            let shape = &self.shapes[node];
            let (is_event, ready) = (
                stops >> node & 1 == 1,
                shape.predecessors & (classes | stops) == 0,
            );
            let (batch, opened) = (
                available & shape.needs,
                shape.upto & !from.placed & OPENINGS,
            );
            let (placed, serves) = (from.placed | shape.upto, available & shape.needs_first != 0);
            // A closing that is ready follows its batch at once.
            if is_event && serves && (!ready || opened != 0) {
                self.offer(network, self.run(network, from, batch), limit);
            }
            if !ready {
                continue;
            }
            // These will meet no cheaper cell once the courses have opened.
            let weight = |courses: u64| network.weight([courses].into_iter());
            let settled = members(if opened == 0 { 0 } else { available })
                .filter(|&class| {
                    weight(opened & self.shapes[class].onward >> 1)
                        >= weight(self.avoidable(class, from.placed))
                })
                .fold(0, |set: Set, class| set | 1 << class);
            if is_event {
                let opening = self.open(network, self.run(network, from, batch | settled), opened);
                self.offer(
                    network,
                    State {
                        placed,
                        ..self.run(network, opening, 1 << node)
                    },
                    limit,
                );
                continue;
            }
            let then_available = self.available(&State { placed, ..from });
            for event in members(stops) {
                let Shape {
                    needs, needs_first, ..
                } = self.shapes[event];
                if needs_first >> node & 1 == 1 && !tried.contains(&(opened, event)) {
                    tried.push((opened, event));
                    let opening = self.open(
                        network,
                        self.run(network, from, available & needs | settled),
                        opened,
                    );
                    self.offer(
                        network,
                        self.run(network, opening, then_available & needs & !opening.done),
                        limit,
                    );
                }
            }
        }
    }

    /// Does every node that gains nothing by waiting: it is ready, opens no course, and costs no
    /// more now than it ever will.
    fn follow_up(&self, network: &Network, state: &mut State, mut visit: impl FnMut(usize)) {
        state.chosen = state.done;
        loop {
            let before = state.placed;
            for node in members((self.classes | self.closers) & !state.done) {
                let shape = &self.shapes[node];
                if shape.predecessors & !state.done == 0
                    && (self.avoidable(node, state.placed) == 0 || network.nodes[node].length == 0)
                {
                    state.done |= 1 << node;
                    state.placed |= shape.upto;
                    visit(node);
                }
            }
            if state.placed == before {
                return;
            }
        }
    }

    fn offer(&mut self, network: &Network, mut state: State, limit: Cost) {
        self.work += 16;
        if state.cost >= limit {
            return;
        }
        self.follow_up(network, &mut state, |_| {});
        self.work += self.shapes.len() as u64;
        let hash = chains::hash(&[state.done as u64, (state.done >> 64) as u64]);
        let known = self
            .chains
            .find(hash)
            .find(|&other| self.states[other as usize].done == state.done);
        if let Some(known) = known.map(|known| &mut self.states[known as usize]) {
            if known.cost <= state.cost {
                return;
            }
            known.beaten = true;
        }
        let (bound, number) = (
            state.cost + self.waiting(network, &state),
            self.chains.add(hash),
        );
        self.states.push(state);
        if bound < limit {
            self.queue.push((Reverse(bound), number));
        }
    }

    /// An open course stays open while the courses that close before it finish their own work. This
    /// is the least extra cost of that, over all orders in which the open courses could close.
    fn waiting(&mut self, network: &Network, state: &State) -> Cost {
        let (mut open, mut count) = ([0; MOST_WAITING], 0);
        marks::each_course(
            [state.placed & !(state.placed >> 1)].into_iter(),
            |course| {
                if count < MOST_WAITING {
                    open[count] = course;
                    count += 1;
                }
            },
        );
        // By set of open courses: the nodes they need, and the least cost of closing them first.
        let (mut needed, mut least) = ([0; 1 << MOST_WAITING], [0; 1 << MOST_WAITING]);
        let mut alone = 0;
        for set in 1..1_usize << count {
            needed[set] =
                needed[set & (set - 1)] | self.before_closing[open[set.trailing_zeros() as usize]];
            let length = self.length(needed[set] & !state.done);
            let (mut rest, mut cost) = (set, Cost::MAX);
            while rest != 0 {
                let last = rest.trailing_zeros() as usize;
                cost =
                    cost.min(least[set ^ 1 << last] + charge(network.weights[open[last]], length));
                rest &= rest - 1;
            }
            least[set] = cost;
            alone += if set.is_power_of_two() { cost } else { 0 };
        }
        self.work += 32 + (8 << count);
        least[(1 << count) - 1] - alone
    }

    /// Retraces the steps to a state, and lists its events in order. Some classes are listed among
    /// them.
    fn events_up_to(&self, network: &Network, last: u32) -> Vec<usize> {
        let path = std::iter::successors(Some(last as usize), |&state| {
            (state > 0).then(|| self.states[state].parent as usize)
        });
        let path: Vec<&State> = path.map(|state| &self.states[state]).collect();
        let mut events = Vec::new();
        for step in path.windows(2).rev() {
            let (chosen, new) = (
                step[0].chosen,
                step[0].chosen & !step[1].done & !self.classes,
            );
            events.extend(members(new & !self.stops).chain(members(new & self.stops)));
            let placed = members(new).fold(step[1].placed, |placed, event| {
                placed | self.shapes[event].upto
            });
            self.follow_up(
                network,
                &mut State {
                    done: chosen,
                    placed,
                    ..*step[0]
                },
                |node| events.push(node),
            );
        }
        events
    }
}

impl BestFirst for ByJobs {
    fn least(&self) -> Option<Cost> {
        self.queue.peek().map(|next| next.0.0)
    }

    fn step(&mut self, network: &Network, best: &mut Best) -> Option<u64> {
        let (_, number) = self.queue.pop()?;
        let state = self.states[number as usize];
        if state.done.count_ones() as usize == self.shapes.len() {
            *best = Best::of_events(network, self.events_up_to(network, number).into_iter());
        } else if !state.beaten {
            self.expand(
                network,
                State {
                    parent: number,
                    ..state
                },
                best.cost,
            );
        }
        Some(32 + std::mem::take(&mut self.work))
    }

    fn bytes(&self) -> usize {
        self.states.len() * (size_of::<State>() + 8) + self.queue.len() * size_of::<(Cost, u32)>()
    }
}
