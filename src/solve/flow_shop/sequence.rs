//! An order under local search. It keeps Taillard's tables of heads and tails, and refreshes only
//! the rows that are needed after a change.
//!
//! With these tables, pricing all places for one job takes O(nm). [`Sequence::scan`] does that for
//! a whole vector of jobs at once. Each lane works out the heads of the order without its own job,
//! and all lanes share one table of tails. The lanes must be wide enough for the makespan plus the
//! longest job.

use super::lanes::Lanes;
use super::shop::{Shop, Time, shift};

/// The order as seen from one end. From the back, both jobs and machines count backwards.
struct End<L: Lanes> {
    steps: Vec<L::Cell>,
    /// Row r: when each machine has finished the r jobs nearest to this end.
    table: Vec<L::Cell>,
    /// The rows up to this one are current.
    fresh: usize,
}

pub(crate) struct Sequence<L: Lanes> {
    machines: usize,
    order: Vec<usize>,
    ends: [End<L>; 2],
    /// By machine, for the last scan: the moving jobs' steps, and the heads of the order without them.
    moving: Vec<L>,
    heads: Vec<L>,
    /// By place, the makespans that the last scan found.
    scanned: Vec<L>,
    /// For each lane, a vector that is full everywhere else and one that is full only there.
    masks: Vec<(L, L)>,
}

impl<L: Lanes> End<L> {
    fn new(shop: &Shop, backwards: bool) -> Self {
        let mut steps: Vec<L::Cell> = (0..shop.jobs)
            .flat_map(|job| shop.steps(job))
            .map(|&step| L::cell(step))
            .collect();
        if backwards {
            steps
                .chunks_exact_mut(shop.machines)
                .for_each(<[_]>::reverse);
        }
        Self {
            steps,
            table: vec![L::Cell::default(); (shop.jobs + 1) * shop.machines],
            fresh: 0,
        }
    }

    /// Fills two rows in one loop where it can, so that their chains of additions overlap.
    fn refresh(&mut self, machines: usize, rows: usize, job_at: impl Fn(usize) -> usize) {
        while self.fresh < rows {
            let steps = |row| &self.steps[job_at(row) * machines..][..machines];
            let (known, rest) = self.table[self.fresh * machines..].split_at_mut(machines);
            let (next, rest) = rest.split_at_mut(machines);
            let (mut end, mut second_end) = (L::Cell::default(), L::Cell::default());
            let first = steps(self.fresh);
            if self.fresh + 1 < rows {
                let (second, after) = (steps(self.fresh + 1), &mut rest[..machines]);
                for machine in 0..machines {
                    end = end.max(known[machine]) + first[machine];
                    second_end = second_end.max(end) + second[machine];
                    (next[machine], after[machine]) = (end, second_end);
                }
                self.fresh += 2;
            } else {
                for machine in 0..machines {
                    end = end.max(known[machine]) + first[machine];
                    next[machine] = end;
                }
                self.fresh += 1;
            }
        }
    }
}

impl<L: Lanes> Sequence<L> {
    /// An order of no jobs yet.
    pub fn new(shop: &Shop) -> Self {
        let blank = |size| vec![L::all(0); size];
        let marked = |lane, mark, rest| {
            let mut lanes = L::all(rest);
            lanes.set(lane, mark);
            lanes
        };
        Self {
            masks: (0..L::WIDTH)
                .map(|lane| (marked(lane, 0, L::MAX), marked(lane, L::MAX, 0)))
                .collect(),
            machines: shop.machines,
            order: Vec::with_capacity(shop.jobs),
            ends: [End::new(shop, false), End::new(shop, true)],
            moving: blank(shop.machines),
            heads: blank(shop.machines),
            scanned: blank(shop.jobs),
        }
    }

    pub fn order(&self) -> &[usize] {
        &self.order
    }

    pub fn assign(&mut self, order: &[usize]) {
        let same = |(a, b): &(&usize, &usize)| a == b;
        let front = self.order.iter().zip(order).take_while(same).count();
        let back = self
            .order
            .iter()
            .rev()
            .zip(order.iter().rev())
            .take_while(same)
            .count();
        order.clone_into(&mut self.order);
        self.keep(front, back);
    }

    /// Only so many jobs at the front and at the back are as they were.
    fn keep(&mut self, front: usize, back: usize) {
        self.ends[0].fresh = self.ends[0].fresh.min(front);
        self.ends[1].fresh = self.ends[1].fresh.min(back);
    }

    fn refresh(&mut self, front: usize, back: usize) {
        let order = &self.order;
        self.ends[0].refresh(self.machines, front, |row| order[row]);
        self.ends[1].refresh(self.machines, back, |row| order[order.len() - 1 - row]);
    }

    pub fn makespan(&mut self) -> Time {
        let size = self.order.len();
        let (front, machines) = (self.ends[0].fresh, self.machines);
        self.refresh(front, size - front);
        let heads = &self.ends[0].table[front * machines..][..machines];
        let tails = &self.ends[1].table[(size - front) * machines..][..machines];
        heads
            .iter()
            .zip(tails.iter().rev())
            .map(|(&head, &tail)| L::time(head + tail))
            .fold(0, Time::max)
    }

    pub fn remove(&mut self, position: usize) -> usize {
        self.keep(position, self.order.len() - 1 - position);
        self.order.remove(position)
    }

    pub fn shift(&mut self, from: usize, to: usize) {
        self.keep(from.min(to), self.order.len() - 1 - from.max(to));
        shift(&mut self.order, from, to);
    }

    /// Puts a job where the makespan is least, and returns that. Among equal places, `prefer` is
    /// told how many there have been and says whether to take the newest.
    pub fn insert_best(&mut self, job: usize, mut prefer: impl FnMut(u32) -> bool) -> Time {
        let (size, machines) = (self.order.len(), self.machines);
        self.refresh(size, size);
        let steps = &self.ends[0].steps[job * machines..][..machines];
        let (mut best, mut best_place, mut ties) = (L::cell(L::MAX), 0, 0);
        // The machine that ruled out one place most often rules out the next one too.
        let mut tight = 0;
        'places: for place in 0..=size {
            let heads = &self.ends[0].table[place * machines..][..machines];
            let tails = &self.ends[1].table[(size - place) * machines..][..machines];
            if heads[tight] + steps[tight] + tails[machines - 1 - tight] > best {
                continue;
            }
            let (mut end, mut makespan) = (L::Cell::default(), L::Cell::default());
            for (machine, ((&head, &step), &tail)) in
                heads.iter().zip(steps).zip(tails.iter().rev()).enumerate()
            {
                end = end.max(head) + step;
                makespan = makespan.max(end + tail);
                if makespan > best {
                    tight = machine;
                    continue 'places;
                }
            }
            ties = if makespan < best { 1 } else { ties + 1 };
            if ties == 1 || prefer(ties) {
                (best, best_place) = (makespan, place);
            }
        }
        self.keep(best_place, size - best_place);
        self.order.insert(best_place, job);
        L::time(best)
    }

    /// Works out every move of the jobs from position `first` on, one job a lane, and returns each
    /// lane's least makespan. Staying in place is no move; a lane without moves holds `L::MAX`.
    pub fn scan(&mut self, first: usize) -> L {
        let (size, machines) = (self.order.len(), self.machines);
        let lanes = L::WIDTH.min(size - first);
        self.refresh(first + lanes - 1, size - first - 1);
        for (lane, &job) in self.order[first..first + lanes].iter().enumerate() {
            for (moving, &step) in self
                .moving
                .iter_mut()
                .zip(&self.ends[0].steps[job * machines..])
            {
                moving.set(lane, L::time(step));
            }
        }
        L::enter(
            #[inline(always)]
            || {
                self.scanned[..size].fill(L::all(0));
                let later = self.sweep::<false>(first, lanes);
                self.moving.reverse();
                later.min(self.sweep::<true>(first, lanes))
            },
        )
    }

    /// The moves toward the back, or with `BACKWARDS` toward the front.
    #[inline(always)]
    fn sweep<const BACKWARDS: bool>(&mut self, first: usize, lanes: usize) -> L {
        let (size, machines) = (self.order.len(), self.machines);
        let (near, far) = (
            &self.ends[usize::from(BACKWARDS)],
            &self.ends[usize::from(!BACKWARDS)],
        );
        let start = if BACKWARDS {
            size - first - lanes
        } else {
            first
        };
        let (heads, moving) = (&mut self.heads[..machines], &self.moving[..machines]);
        for (head, &shared) in heads.iter_mut().zip(&near.table[start * machines..]) {
            *head = L::splat(shared);
        }
        let (zero, full) = (L::all(0), L::all(L::MAX));
        // `waiting` is full in the lanes whose job has not been passed yet, and `passed` in the others.
        let (mut waiting, mut passed, mut least) = (full, zero, full);
        for row in start..size {
            let place = if BACKWARDS { size - 1 - row } else { row };
            let steps = &near.steps[self.order[place] * machines..][..machines];
            let tails = &far.table[(size - 1 - row) * machines..][..machines];
            let (mut head, mut end, mut makespan) = (zero, zero, zero);
            let leaving = row < start + lanes;
            let (present, absent) = if leaving {
                self.masks[place - first]
            } else {
                (full, zero)
            };
            for machine in 0..machines {
                // A job of zero steps leaves the heads as they are, which is how a lane skips its own.
                let step = L::splat(steps[machine]);
                head = head
                    .max(heads[machine])
                    .add(if leaving { step.min(present) } else { step });
                heads[machine] = head;
                end = end.max(head).add(moving[machine]);
                makespan = makespan.max(end.add(L::splat(tails[machines - 1 - machine])));
            }
            least = least.min(makespan.max(waiting));
            self.scanned[place] = self.scanned[place].max(makespan.min(passed));
            (waiting, passed) = (waiting.min(present), passed.max(absent));
        }
        least
    }

    /// What the last scan, from `first`, found for the job at `from` moving to each other place.
    pub fn scanned(&self, first: usize, from: usize) -> impl Iterator<Item = (usize, Time)> {
        let places = self.scanned[..self.order.len()].iter().enumerate();
        places
            .filter(move |&(to, _)| to != from)
            .map(move |(to, lanes)| (to, lanes.get(from - first)))
    }
}
