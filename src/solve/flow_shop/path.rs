//! Paths through the matrix of times, and what they predict about a move (Miretsky).
//!
//! The makespan is the length of the longest path from the first cell to the last. A move turns
//! any path into a path of the new order, its image, which is shorter by δ. So the new makespan is
//! at least the path's length less δ, and on a critical path δ caps what the move can gain.

use super::shop::{Shop, Time};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Path {
    /// For each position, the machine at which the path leaves it and enters the next.
    exits: Vec<u16>,
    pub length: Time,
}

impl Path {
    /// A critical path. Where two ways are equally long, the bits of `choices` decide in rotation.
    pub fn critical(shop: &Shop, heads: &[Time], mut choices: u16) -> Self {
        let machines = shop.machines;
        let mut exits = vec![0; heads.len() / machines - 1];
        let mut machine = machines - 1;
        for (position, exit) in exits.iter_mut().enumerate().rev() {
            *exit = machine as u16;
            while machine > 0 && position > 0 {
                let above = heads[(position + 1) * machines + machine - 1];
                let before = heads[position * machines + machine];
                if above == before {
                    choices = choices.rotate_right(1);
                }
                if above < before || (above == before && choices & 1 == 0) {
                    break;
                }
                machine -= 1;
            }
        }
        Self {
            exits,
            length: heads[heads.len() - 1],
        }
    }

    /// Up to 16 critical paths. That is all of them, unless one passes more than four cells where
    /// two ways are equally long. The two outermost paths are always included.
    pub fn all_critical(shop: &Shop, order: &[usize]) -> Vec<Self> {
        let heads = shop.heads(order);
        let mut paths = vec![Self::critical(shop, &heads, 0)];
        if paths[0] != Self::critical(shop, &heads, u16::MAX) {
            for choices in 1..16 {
                let path = Self::critical(shop, &heads, choices * 0x1111);
                if !paths.contains(&path) {
                    paths.push(path);
                }
            }
        }
        paths
    }

    fn entry(&self, position: usize) -> usize {
        position
            .checked_sub(1)
            .map_or(0, |before| self.exit(before))
    }

    fn exit(&self, position: usize) -> usize {
        usize::from(self.exits[position])
    }

    /// Whether the path goes on to another machine within the job at this position.
    pub fn turns_at(&self, position: usize) -> bool {
        self.entry(position) < self.exit(position)
    }

    /// Pairs of position and machine, from the first cell to the last.
    pub fn cells(&self) -> Vec<(usize, usize)> {
        let column = |at| (self.entry(at)..=self.exit(at)).map(move |machine| (at, machine));
        (0..self.exits.len()).flat_map(column).collect()
    }

    /// What the path loses when the job at `from` leaves and its neighbour takes over the turn.
    pub fn relief(&self, shop: &Shop, order: &[usize], from: usize, later: bool) -> Time {
        let (entry, exit) = (self.entry(from), self.exit(from));
        let (neighbour, handed) = if later {
            (from + 1, entry..exit)
        } else {
            (from - 1, entry + 1..exit + 1)
        };
        shop.steps(order[from])[entry..=exit].iter().sum::<Time>()
            - shop.steps(order[neighbour])[handed].iter().sum::<Time>()
    }

    /// The machine on which the moved job rejoins the path.
    pub fn landing(&self, from: usize, to: usize) -> usize {
        if from < to {
            self.exit(to)
        } else {
            self.entry(to)
        }
    }

    /// By how much the path's image under a move is shorter than the path.
    pub fn delta(&self, shop: &Shop, order: &[usize], from: usize, to: usize) -> Time {
        if from == to {
            return 0;
        }
        self.relief(shop, order, from, from < to) - shop.steps(order[from])[self.landing(from, to)]
    }

    /// The path that this one becomes under a move between two different positions.
    pub fn image(&self, shop: &Shop, order: &[usize], from: usize, to: usize) -> Self {
        let mut exits = self.exits.clone();
        exits.remove(if from < to { from } else { from - 1 });
        exits.insert(to, self.landing(from, to) as u16);
        Self {
            exits,
            length: self.length - self.delta(shop, order, from, to),
        }
    }
}

/// For each place the job at `from` can move to, the makespan that the paths show it cannot beat.
pub(crate) fn floors(shop: &Shop, order: &[usize], paths: &[Path], from: usize) -> Vec<Time> {
    let steps = shop.steps(order[from]);
    let mut floors = vec![0; order.len()];
    for path in paths {
        floors[from] = floors[from].max(path.length);
        for (later, places) in [(false, 0..from), (true, from + 1..order.len())] {
            if !places.is_empty() {
                let without = path.length - path.relief(shop, order, from, later);
                places.for_each(|to| {
                    floors[to] = floors[to].max(without + steps[path.landing(from, to)])
                });
            }
        }
    }
    floors
}
