//! Gives every wire and node a lane, with few lanes, few crossings and short buses.
//!
//! Wires never bend, so wires and nodes that are joined end to end form a straight *strand*, which
//! stays in one lane. A *stop* is a place along the arrows where strands can start or end. One
//! sweep over the stops gives each strand a free lane, and uses as few lanes as possible.
//!
//! A local search then reduces the crossings. Two lanes can trade their contents between any two
//! stops that neither lane passes through. Such a trade never puts two strands in the same place,
//! so the layout stays valid throughout. The search is seeded and its work is capped, so a diagram
//! is always drawn the same way.

use std::collections::BTreeSet;

use super::circuit::{Circuit, End};

/// Stops visited by one search; about a quarter of a millisecond.
const WORK: usize = 24_000;
/// How many times the search makes some random trades and starts again, to get out of a dead end.
const KICKS: usize = 12;
/// Centring compares all pairs of strands.
const MOST_CENTRED: usize = 200;

/// From the stop where it starts to the stop where it ends. Each layer has a stop before and after
/// it, and each bus is one.
#[derive(Clone, Copy, Debug)]
struct Strand {
    start: usize,
    end: usize,
    lane: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Lanes {
    pub count: usize,
    strands: Vec<Strand>,
    of_node: Vec<usize>,
    of_wire: Vec<usize>,
    /// By stop.
    is_bus: Vec<bool>,
    /// By layer: the stop before it.
    openings: Vec<usize>,
}

/// The lanes whose strands end at a stop, start there, and pass through it. Each is a set of bits.
#[derive(Clone, Copy, Default)]
struct Stop {
    inputs: u64,
    outputs: u64,
    through: u64,
    is_bus: bool,
}

impl Stop {
    fn crossings(self) -> u32 {
        let joined = self.inputs | self.outputs;
        if !self.is_bus || joined == 0 {
            return 0;
        }
        (self.through
            & (u64::MAX >> joined.leading_zeros())
            & (u64::MAX << joined.trailing_zeros()))
        .count_ones()
    }

    fn cost(self) -> u32 {
        let joined = self.inputs | self.outputs;
        if !self.is_bus || joined == 0 {
            return 0;
        }
        let length = 63 - joined.leading_zeros() - joined.trailing_zeros();
        10 * self.crossings() + 2 * length + u32::from(self.inputs & self.outputs == 0)
    }

    /// With the two lanes of `pair` traded before it, after it, or both.
    fn traded(self, pair: u64, before: bool, after: bool) -> Self {
        let trade = |set: u64, on: bool| {
            if on && set & pair != 0 && set & pair != pair {
                set ^ pair
            } else {
                set
            }
        };
        let through = trade(self.through, before);
        Self {
            inputs: trade(self.inputs, before),
            outputs: trade(self.outputs, after),
            through,
            ..self
        }
    }
}

impl Lanes {
    /// As few lanes as possible, in the order that a sweep gives.
    pub fn new(circuit: &Circuit) -> Self {
        let (mut is_bus, mut openings, mut stop_of) = (Vec::new(), Vec::new(), Vec::new());
        for layer in 0..circuit.layers.len() {
            openings.push(is_bus.len());
            is_bus.extend([false, false]);
            while circuit
                .buses
                .get(stop_of.len())
                .is_some_and(|bus| bus.layer == layer)
            {
                stop_of.push(is_bus.len());
                is_bus.push(true);
            }
        }
        let (mut strands, mut of_node) = (Vec::<Strand>::new(), vec![0; circuit.entry.len()]);
        let begin = |strands: &mut Vec<Strand>, start, end| {
            strands.push(Strand {
                start,
                end,
                lane: 0,
            });
            strands.len() - 1
        };
        for (nodes, &opening) in circuit.layers.iter().zip(&openings) {
            for &node in nodes {
                of_node[node] = match circuit.entry[node].map(|wire| circuit.wires[wire].from) {
                    Some(End::Node(earlier)) => of_node[earlier],
                    Some(End::Bus(bus)) => begin(&mut strands, stop_of[bus], 0),
                    None => begin(&mut strands, opening, 0),
                };
                strands[of_node[node]].end =
                    match circuit.exit[node].map(|wire| circuit.wires[wire].to) {
                        Some(End::Bus(bus)) => stop_of[bus],
                        _ => opening + 1,
                    };
            }
        }
        let of_wire = circuit.wires.iter().map(|wire| match (wire.from, wire.to) {
            (End::Node(node), _) | (_, End::Node(node)) => of_node[node],
            (End::Bus(from), End::Bus(to)) => begin(&mut strands, stop_of[from], stop_of[to]),
        });
        let of_wire = of_wire.collect();
        let mut lanes = Self {
            count: 0,
            strands,
            of_node,
            of_wire,
            is_bus,
            openings,
        };
        lanes.sweep();
        lanes
    }

    pub fn of_node(&self, node: usize) -> usize {
        self.strands[self.of_node[node]].lane
    }

    pub fn of_wire(&self, wire: usize) -> usize {
        self.strands[self.of_wire[wire]].lane
    }

    /// The lanes in which a node or a wire meets a layer.
    pub fn used_at(&self, layer: usize) -> impl Iterator<Item = usize> {
        let stop = self.openings[layer];
        self.strands
            .iter()
            .filter(move |strand| strand.start <= stop && stop < strand.end)
            .map(|strand| strand.lane)
    }

    /// By stop: the strands that end there, and those that start there.
    fn ends(&self) -> Vec<[Vec<usize>; 2]> {
        let mut ends = vec![[Vec::new(), Vec::new()]; self.is_bus.len()];
        for (index, strand) in self.strands.iter().enumerate() {
            ends[strand.end][0].push(index);
            ends[strand.start][1].push(index);
        }
        ends
    }

    fn sweep(&mut self) {
        let (ends, mut open) = (self.ends(), 0);
        for [ending, starting] in &ends {
            open = open + starting.len() - ending.len();
            self.count = self.count.max(open);
        }
        let mut free: BTreeSet<usize> = (0..self.count).collect();
        for [ending, starting] in &ends {
            let left = ending.iter().map(|&strand| self.strands[strand].lane);
            let middle = left.clone().sum::<usize>() / ending.len().max(1);
            free.extend(left);
            let nearest = |_| {
                let sides = [
                    free.range(middle..).next(),
                    free.range(..middle).next_back(),
                ];
                let lane = *sides
                    .into_iter()
                    .flatten()
                    .min_by_key(|lane| lane.abs_diff(middle))?;
                free.take(&lane)
            };
            let mut taken: Vec<usize> = starting.iter().filter_map(nearest).collect();
            taken.sort_unstable();
            starting
                .iter()
                .zip(taken)
                .for_each(|(&strand, lane)| self.strands[strand].lane = lane);
        }
    }

    /// Reduces crossings and the length of buses within the lanes there are.
    pub fn untangle(&mut self) {
        if !(2..=64).contains(&self.count) {
            return;
        }
        let mut stops: Vec<Stop> = self
            .is_bus
            .iter()
            .map(|&is_bus| Stop {
                is_bus,
                ..Stop::default()
            })
            .collect();
        for strand in &self.strands {
            stops[strand.start].outputs |= 1 << strand.lane;
            stops[strand.end].inputs |= 1 << strand.lane;
            stops[strand.start + 1..strand.end]
                .iter_mut()
                .for_each(|stop| stop.through |= 1 << strand.lane);
        }
        let cost = |stops: &[Stop]| stops.iter().map(|stop| stop.cost()).sum::<u32>();
        let (mut work, mut random) = (0, fastrand::Rng::with_seed(1));
        self.descend(&mut stops, &mut work);
        for _ in 0..KICKS {
            if work >= WORK || stops.iter().all(|stop| stop.crossings() == 0) {
                break;
            }
            let kept = (stops.clone(), self.strands.clone());
            for _ in 0..3 {
                let one = random.u32(0..self.count as u32);
                let pair =
                    1 << one | 1 << ((one + random.u32(1..self.count as u32)) % self.count as u32);
                let mut on = false;
                let toss = |stop: &Stop| {
                    on ^= stop.through & pair == 0 && random.bool();
                    on
                };
                let traded: Vec<bool> = stops.iter().map(toss).collect();
                self.trade(&mut stops, pair, &traded);
            }
            self.descend(&mut stops, &mut work);
            if cost(&stops) >= cost(&kept.0) {
                (stops, self.strands) = kept;
            }
        }
    }

    fn descend(&mut self, stops: &mut [Stop], work: &mut usize) {
        let count = self.count;
        let pairs = (1..count)
            .flat_map(|apart| (apart..count).map(move |lane| 1_u64 << lane | 1 << (lane - apart)));
        let (mut idle, mut choices) = (0, Vec::new());
        for pair in pairs.cycle() {
            if idle >= count * (count - 1) / 2 || *work >= WORK {
                break;
            }
            *work += stops.len();
            idle += 1;
            if let Some(traded) = best_trade(stops, pair, &mut choices) {
                self.trade(stops, pair, &traded);
                idle = 1;
            }
        }
    }

    /// Trades two lanes after each stop for which `traded` says so.
    fn trade(&mut self, stops: &mut [Stop], pair: u64, traded: &[bool]) {
        for (at, stop) in stops.iter_mut().enumerate() {
            *stop = stop.traded(pair, at > 0 && traded[at - 1], traded[at]);
        }
        for strand in self
            .strands
            .iter_mut()
            .filter(|strand| traded[strand.start] && pair >> strand.lane & 1 == 1)
        {
            strand.lane = (pair ^ 1 << strand.lane).trailing_zeros() as usize;
        }
    }

    /// With an empty lane between any two, and each strand moved to centre forks and merges.
    pub fn spread(&self) -> Self {
        let mut spread = self.clone();
        spread
            .strands
            .iter_mut()
            .for_each(|strand| strand.lane *= 2);
        if self.strands.len() <= MOST_CENTRED {
            let ends = self.ends();
            for strand in (0..3).flat_map(|_| 0..self.strands.len()) {
                spread.centre(strand, &ends);
            }
        }
        let first = spread
            .strands
            .iter()
            .map(|strand| strand.lane)
            .min()
            .unwrap_or(0);
        spread
            .strands
            .iter_mut()
            .for_each(|strand| strand.lane -= first);
        spread.count = spread
            .strands
            .iter()
            .map(|strand| strand.lane + 1)
            .max()
            .unwrap_or(0);
        spread
    }

    fn centre(&mut self, index: usize, ends: &[[Vec<usize>; 2]]) {
        let Strand { start, end, lane } = self.strands[index];
        let lopsided = |moved: usize| -> usize {
            let middle = |strands: &Vec<usize>| {
                let lanes = strands.iter().map(|&other| {
                    if other == index {
                        moved
                    } else {
                        self.strands[other].lane
                    }
                });
                lanes.clone().min().unwrap_or(0) + lanes.max().unwrap_or(0)
            };
            let buses = [start, end].into_iter().filter(|&stop| self.is_bus[stop]);
            buses
                .map(|stop| middle(&ends[stop][0]).abs_diff(middle(&ends[stop][1])))
                .sum()
        };
        let is_clear = |moved: usize| {
            let mut others = self
                .strands
                .iter()
                .enumerate()
                .filter(|&(other, _)| other != index);
            others.all(|(_, other)| {
                other.end <= start || end <= other.start || other.lane.abs_diff(moved) > 1
            })
        };
        let now = lopsided(lane);
        let mut moves = [lane + 1, lane.saturating_sub(1)]
            .into_iter()
            .filter(|&moved| moved + 1 < 2 * self.count);
        if let Some(moved) = moves.find(|&moved| lopsided(moved) < now && is_clear(moved)) {
            self.strands[index].lane = moved;
        }
    }
}

/// For each stop, whether the two lanes of `pair` are best traded after it. `None` if no trade
/// gains.
///
/// This is dynamic programming along the stops. `least` holds the least cost so far with the lanes
/// as they were, and with them traded. `choices` remembers how each of those was reached.
fn best_trade(stops: &[Stop], pair: u64, choices: &mut Vec<[bool; 2]>) -> Option<Vec<bool>> {
    let (mut least, mut untraded) = ([0, u32::MAX / 2], 0);
    choices.clear();
    for stop in stops {
        let cost =
            |before, after| least[usize::from(before)] + stop.traded(pair, before, after).cost();
        let best = |after: bool| match stop.through & pair {
            0 => (cost(false, after), false).min((cost(true, after), true)),
            _ => (cost(after, after), after),
        };
        let (kept, traded) = (best(false), best(true));
        least = [kept.0, traded.0];
        choices.push([kept.1, traded.1]);
        untraded += stop.cost();
    }
    (least[0] < untraded).then(|| {
        let (mut traded, mut on) = (vec![false; stops.len()], false);
        for at in (0..stops.len()).rev() {
            traded[at] = on;
            on = choices[at][usize::from(on)];
        }
        traded
    })
}
