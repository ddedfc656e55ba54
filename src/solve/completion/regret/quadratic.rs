//! Chooses items to maximise the sum of their gains, less a positive *clash* for certain pairs that
//! are both chosen. That is NP-hard, so this is branch and bound. At every node it settles the
//! items whose choice is plain, and solves parts that no clash joins on their own.

use super::super::effort::Effort;
use crate::model::Cost;

/// A larger part is only bounded; this also limits the depth of the recursion.
const MOST_ITEMS: usize = 300;
const MOST_CLASHES: usize = 5000;

#[derive(Clone, Default)]
pub(super) struct Quadratic {
    /// By item: its number in the original problem.
    names: Vec<usize>,
    gains: Vec<Cost>,
    clashes: Vec<(usize, usize, Cost)>,
}

#[derive(Default)]
pub(super) struct Choice {
    pub value: Cost,
    pub taken: Vec<usize>,
}

impl Choice {
    fn add(&mut self, other: Self) {
        self.value += other.value;
        self.taken.extend(other.taken);
    }
}

impl Quadratic {
    pub fn new(gains: Vec<Cost>, clashes: Vec<(usize, usize, Cost)>) -> Self {
        Self {
            names: (0..gains.len()).collect(),
            gains,
            clashes,
        }
    }

    /// The best choice found, and a value that none exceeds.
    pub fn maximise(self, effort: &mut Effort) -> (Choice, Cost) {
        let (mut choice, mut parts) = self.simplify(None, effort);
        let mut bound = choice.value;
        parts.sort_by_key(|part| part.gains.len());
        for part in parts {
            let (mut found, mut most) = (part.climb(effort), part.bound());
            if found.value < most
                && part.gains.len() <= MOST_ITEMS
                && part.clashes.len() <= MOST_CLASHES
            {
                found = part.branch(found.value, effort).unwrap_or(found);
                if !effort.is_spent() {
                    most = found.value;
                }
            }
            choice.add(found);
            bound += most;
        }
        (choice, bound)
    }

    /// Branches on the item whose choice is least clear. Returns the best choice if that is worth
    /// more than `to_beat`. If the effort runs out, it may return a lesser choice above `to_beat`,
    /// or none.
    fn branch(&self, mut to_beat: Cost, effort: &mut Effort) -> Option<Choice> {
        let pressures = self.pressures();
        let doubt = |&item: &usize| self.gains[item].min(pressures[item] - self.gains[item]);
        let item = (0..self.gains.len()).max_by_key(doubt)?;
        let likely = 2 * self.gains[item] >= pressures[item];
        let mut best = None;
        for take in [likely, !likely] {
            if let Some(choice) = self.best_with((item, take), to_beat, effort) {
                to_beat = choice.value;
                best = Some(choice);
            }
        }
        best
    }

    fn best_with(
        &self,
        decision: (usize, bool),
        to_beat: Cost,
        effort: &mut Effort,
    ) -> Option<Choice> {
        effort.spend(150 + 4 * self.clashes.len()).then_some(())?;
        let (mut choice, parts) = self.clone().simplify(Some(decision), effort);
        let bounds: Vec<Cost> = parts.iter().map(Self::bound).collect();
        let mut rest: Cost = bounds.iter().sum();
        (choice.value + rest > to_beat).then_some(())?;
        for (part, bound) in parts.iter().zip(bounds) {
            rest -= bound;
            choice.add(part.branch(to_beat - choice.value - rest, effort)?);
        }
        Some(choice)
    }

    /// By item: the sum of its clashes.
    fn pressures(&self) -> Vec<Cost> {
        let mut pressures = vec![0; self.gains.len()];
        for &(a, b, clash) in &self.clashes {
            pressures[a] += clash;
            pressures[b] += clash;
        }
        pressures
    }

    /// Applies the decision, drops items that cannot gain and takes those that cannot lose.
    /// Returns what was taken, and the parts of what is left.
    fn simplify(
        mut self,
        decision: Option<(usize, bool)>,
        effort: &mut Effort,
    ) -> (Choice, Vec<Self>) {
        let (mut choice, mut settled) = (Choice::default(), vec![None; self.gains.len()]);
        let mut fresh: Vec<(usize, bool)> = decision.into_iter().collect();
        loop {
            for (item, take) in fresh.drain(..) {
                settled[item] = Some(take);
                if take {
                    choice.value += self.gains[item];
                    choice.taken.push(self.names[item]);
                }
            }
            self.clashes.retain(|&(a, b, clash)| {
                match (settled[a], settled[b]) {
                    (None, None) => return true,
                    (Some(true), Some(true)) => choice.value -= clash,
                    (Some(true), None) => self.gains[b] -= clash,
                    (None, Some(true)) => self.gains[a] -= clash,
                    _ => {}
                }
                false
            });
            for (item, (pressure, &gain)) in
                self.pressures().into_iter().zip(&self.gains).enumerate()
            {
                if settled[item].is_none() && (gain <= 0 || gain >= pressure) {
                    fresh.push((item, gain > 0));
                }
            }
            if !effort.spend(self.gains.len() + 2 * self.clashes.len()) || fresh.is_empty() {
                return (choice, self.parts(&settled));
            }
        }
    }

    fn parts(&self, settled: &[Option<bool>]) -> Vec<Self> {
        let mut sets = petgraph::unionfind::UnionFind::new(self.gains.len());
        for &(a, b, _) in &self.clashes {
            sets.union(a, b);
        }
        let (mut parts, mut part_of_root) = (Vec::new(), vec![None; self.gains.len()]);
        // By item: its part, and its number there.
        let mut homes = vec![(0, 0); self.gains.len()];
        for item in (0..self.gains.len()).filter(|&item| settled[item].is_none()) {
            let index = *part_of_root[sets.find_mut(item)].get_or_insert_with(|| {
                parts.push(Self::default());
                parts.len() - 1
            });
            homes[item] = (index, parts[index].gains.len());
            parts[index].names.push(self.names[item]);
            parts[index].gains.push(self.gains[item]);
        }
        for &(a, b, clash) in &self.clashes {
            parts[homes[a].0]
                .clashes
                .push((homes[a].1, homes[b].1, clash));
        }
        parts
    }

    /// An upper bound on any choice. It adds up the gains, but where two items clash, it takes off
    /// the part of the clash that both their gains cover, since they cannot both keep that part.
    fn bound(&self) -> Cost {
        let mut unmatched: Vec<Cost> = self.gains.iter().map(|&gain| gain.max(0)).collect();
        let mut bound = unmatched.iter().sum();
        // The last items have the least to gain, so they are matched while they still have partners.
        for &(a, b, clash) in self.clashes.iter().rev() {
            let shared = clash.min(unmatched[a]).min(unmatched[b]);
            unmatched[a] -= shared;
            unmatched[b] -= shared;
            bound -= shared;
        }
        bound
    }

    /// Decides each item as if half of the undecided were taken, then flips items while that pays.
    fn climb(&self, effort: &mut Effort) -> Choice {
        let mut neighbours = vec![Vec::new(); self.gains.len()];
        for (index, &(a, b, _)) in self.clashes.iter().enumerate() {
            neighbours[a].push(index as u32);
            neighbours[b].push(index as u32);
        }
        let (mut margins, mut undecided) = (self.gains.clone(), self.pressures());
        let (mut taken, mut value) = (vec![false; self.gains.len()], 0);
        for round in 0.. {
            let mut flipped = false;
            for item in 0..taken.len() {
                let take = 2 * margins[item] > undecided[item];
                let sign = Cost::from(take) - Cost::from(taken[item]);
                if sign != 0 || round == 0 {
                    (taken[item], flipped) = (take, true);
                    value += sign * margins[item];
                    for &index in &neighbours[item] {
                        let (a, b, clash) = self.clashes[index as usize];
                        margins[a + b - item] -= sign * clash;
                        undecided[a + b - item] -= if round == 0 { clash } else { 0 };
                    }
                    effort.spend(3 * neighbours[item].len());
                }
            }
            if !flipped || !effort.spend(taken.len()) {
                break;
            }
        }
        Choice {
            value,
            taken: self
                .names
                .iter()
                .zip(taken)
                .filter(|pair| pair.1)
                .map(|pair| *pair.0)
                .collect(),
        }
    }
}
