//! The searches that take turns on one thread. Each gets its share of the time, and the shares
//! follow what is still open: first the lateness, then the cost.

use std::time::{Duration, Instant};

use super::annealing::{Aim, Annealing};
use super::beginnings::Beginnings;
use super::best::Best;
use super::blocks::Blocks;
use super::dynasearch::Dynasearch;
use super::network::Network;
use super::sequences::Sequences;
use crate::solve::Budget;
use crate::solve::week::instance::{Instance, Shape};

/// Job placements in a turn of the annealing, which then takes about a millisecond.
const PLACEMENTS: u64 = 50_000;

/// The exact searches are the quickest way to prove so many jobs.
const SMALL: usize = 22;

/// What a thread is there for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Improve,
    Prove,
    Both,
}

#[derive(Clone, Copy)]
enum Method {
    Dynasearch,
    Pressing,
    Annealing,
    Exact,
    Network,
}

const METHODS: [Method; 5] = [
    Method::Dynasearch,
    Method::Pressing,
    Method::Annealing,
    Method::Exact,
    Method::Network,
];

/// The exact search for the instance's shape.
pub(super) enum Exact<'a> {
    Sequences(Sequences<'a>),
    Blocks(Blocks<'a>),
    Beginnings(Beginnings<'a>),
}

impl<'a> Exact<'a> {
    pub fn new(instance: &'a Instance, budget: &'a Budget) -> Option<Self> {
        match instance.shape {
            Shape::Sequence => Sequences::new(instance, budget).map(Self::Sequences),
            Shape::Interrupted => Blocks::new(instance, budget).map(Self::Blocks),
            Shape::Focused => Beginnings::new(instance).map(Self::Beginnings),
        }
    }

    /// Takes a turn of about so many nodes. Returns false if the search has had to give up.
    pub fn advance(&mut self, instance: &Instance, best: &mut Best, nodes: u64) -> bool {
        match self {
            Self::Sequences(search) => search.advance(best, nodes),
            Self::Blocks(search) => search.advance(best, nodes),
            Self::Beginnings(search) => {
                return search.advance(best, 1 + 30_000 / instance.len().pow(2).max(1));
            }
        }
        true
    }
}

pub(super) struct Portfolio<'a> {
    instance: &'a Instance<'a>,
    budget: &'a Budget,
    pub role: Role,
    dynasearch: Option<Dynasearch>,
    pressing: Option<Annealing<'a>>,
    annealing: Option<Annealing<'a>>,
    exact: Option<Exact<'a>>,
    network: Option<Network<'a>>,
    /// Whether a network has been tried for the lateness, and for the cost.
    networks_tried: [bool; 2],
    /// By method: the time that it has used, over its share.
    used: [Duration; METHODS.len()],
    exact_turns: u64,
}

impl<'a> Portfolio<'a> {
    pub fn new(
        instance: &'a Instance,
        budget: &'a Budget,
        best: &Best,
        role: Role,
        seed: u64,
    ) -> Self {
        let annealing = |aim| Annealing::new(instance, aim, best, seed);
        Self {
            instance,
            budget,
            role,
            dynasearch: Dynasearch::new(instance, best, seed),
            pressing: (!best.is_least_late())
                .then(|| annealing(Aim::Lateness))
                .flatten(),
            annealing: annealing(Aim::Score),
            exact: (role != Role::Improve)
                .then(|| Exact::new(instance, budget))
                .flatten(),
            network: None,
            networks_tried: [false; 2],
            used: Default::default(),
            exact_turns: 0,
        }
    }

    /// A short turn for each quick method, the same on every machine. It settles a small plan.
    pub fn open(&mut self, best: &mut Best) {
        let work = (300 * self.instance.len() as u64).min(PLACEMENTS / 2);
        for method in [Method::Dynasearch, Method::Pressing, Method::Annealing] {
            if self.share(method, best) > 0 && !best.is_proven() {
                self.run(method, best, work);
            }
        }
        if self.instance.len() <= SMALL && !best.is_proven() {
            self.run_exact(best);
        }
        self.break_ties(best);
    }

    /// Even at the bound the exact search gets a turn, to break ties towards the p/w order.
    pub fn break_ties(&mut self, best: &mut Best) {
        if best.is_proven() && !best.settled {
            self.run_exact(best);
        }
    }

    /// Gives a turn to the method that is owed the most, and tells whether any was left.
    pub fn take_turn(&mut self, best: &mut Best) -> bool {
        let shares = METHODS.map(|method| self.share(method, best));
        let active = (0..METHODS.len()).filter(|&method| shares[method] > 0);
        let Some(next) = active.min_by_key(|&method| self.used[method]) else {
            return false;
        };
        // A method that has had no share is owed nothing for that time.
        let least = self.used[next];
        self.used = self.used.map(|used| used.max(least));
        let started = Instant::now();
        self.run(METHODS[next], best, PLACEMENTS);
        self.used[next] += started.elapsed() / shares[next];
        true
    }

    fn share(&self, method: Method, best: &Best) -> u32 {
        let late = best.may_be_less_late();
        let classic = late && self.dynasearch.is_some();
        let networked = self.network.is_some() || !self.networks_tried[usize::from(!late)];
        let (improves, proves) = (self.role != Role::Prove, self.role != Role::Improve);
        let exact = self.exact.is_some();
        let small = self.instance.len() <= SMALL;
        match method {
            Method::Dynasearch if classic && improves => 32,
            Method::Pressing if classic || best.is_least_late() || self.pressing.is_none() => 0,
            Method::Annealing if self.annealing.is_none() => 0,
            Method::Pressing | Method::Annealing if networked && !improves => 0,
            Method::Pressing => 3,
            Method::Annealing if classic => 2,
            Method::Annealing => 8,
            Method::Exact if !exact || !proves => 0,
            Method::Exact if small => 32,
            Method::Exact => 2,
            Method::Network if networked && proves => 32,
            Method::Dynasearch | Method::Network => 0,
        }
    }

    fn run(&mut self, method: Method, best: &mut Best, placements: u64) {
        match method {
            Method::Dynasearch => {
                if let Some(search) = &mut self.dynasearch {
                    search.advance(self.instance, best, 4 * placements as usize);
                }
            }
            Method::Pressing => {
                if let Some(search) = &mut self.pressing {
                    search.advance(best, placements, self.budget);
                }
            }
            Method::Annealing => {
                if let Some(search) = &mut self.annealing {
                    search.advance(best, placements, self.budget);
                }
            }
            Method::Exact => self.run_exact(best),
            Method::Network => self.run_network(best),
        }
    }

    fn run_exact(&mut self, best: &mut Best) {
        let turn = self.exact_turns;
        self.exact_turns += 1;
        let nodes = 2000 * (1 + turn.min(3) + turn / 16);
        (self.exact).take_if(|exact| !exact.advance(self.instance, best, nodes));
    }

    fn run_network(&mut self, best: &mut Best) {
        let late = best.may_be_less_late();
        let stage = usize::from(!late);
        if !self.networks_tried[stage] {
            self.networks_tried[stage] = true;
            self.network = None;
            self.network = Network::new(self.instance, best, self.budget);
        }
        let more = self.network.as_mut().map(|search| search.advance(best));
        if more == Some(false) {
            self.network = None;
        }
    }
}
