//! Random moves within an order that keep its links.

use fastrand::Rng;

use crate::solve::week::instance::Instance;

const LONGEST_MOVE: usize = 1024;

pub(super) struct Moves<'a> {
    instance: &'a Instance<'a>,
    /// The move in hand: what would replace a stretch of the order.
    pub stretch: Vec<usize>,
    carried: Vec<usize>,
    /// By job: the number of the last step that it was tied to.
    tied: Vec<usize>,
    step: usize,
}

impl<'a> Moves<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        Self {
            instance,
            stretch: Vec::new(),
            carried: Vec::new(),
            tied: vec![0; instance.len()],
            step: 0,
        }
    }

    /// Fills `stretch` with a move that begins at `from`, which is not the last position.
    /// Short moves are the likeliest.
    pub fn propose(&mut self, order: &[usize], from: usize, rng: &mut Rng) -> bool {
        let reach = 2 << rng.u32(..=order.len().min(LONGEST_MOVE / 2).ilog2());
        let to = from + rng.usize(1..=(order.len() - 1 - from).min(reach));
        self.stretch.clear();
        self.stretch.extend(&order[from..=to]);
        let length = self.stretch.len();
        match rng.u8(..4) {
            0 => _ = self.carry(length, false),
            1 => _ = self.carry(length, true),
            2 => {
                // An exchange: the first job goes to the end, then the one before it to the front.
                let kept = self.carry(length, false);
                self.carry(kept, true);
            }
            _ => return self.rotate(rng.usize(1..length)),
        }
        true
    }

    /// Within the stretch's first so many jobs, moves the first to the end or the last to the front,
    /// with the jobs tied to it. Tells how many others there are.
    fn carry(&mut self, length: usize, to_front: bool) -> usize {
        self.step += 1;
        if to_front {
            self.stretch[..length].reverse();
        }
        self.carried.clear();
        let mut kept = 0;
        for index in 0..length {
            let job = self.stretch[index];
            if index == 0 || self.tied[job] == self.step {
                self.carried.push(job);
                self.tie(job, to_front);
            } else {
                self.stretch[kept] = job;
                kept += 1;
            }
        }
        self.stretch[kept..length].copy_from_slice(&self.carried);
        if to_front {
            self.stretch[..length].reverse();
        }
        kept
    }

    /// Exchanges the stretch's two parts, unless a link joins them.
    fn rotate(&mut self, cut: usize) -> bool {
        self.step += 1;
        for index in 0..cut {
            self.tie(self.stretch[index], false);
        }
        let is_free = |&job: &usize| self.tied[job] != self.step;
        let free = self.stretch[cut..].iter().all(is_free);
        self.stretch.rotate_left(cut);
        free
    }

    fn tie(&mut self, job: usize, predecessors: bool) {
        let item = &self.instance.items[job];
        let linked = if predecessors {
            &item.predecessors
        } else {
            &item.successors
        };
        for &other in linked {
            self.tied[other] = self.step;
        }
    }
}
