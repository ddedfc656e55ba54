//! Some jobs of an instance on a grid of whole time steps, with small whole weights.

use super::emmons;
use crate::model::{Cost, Ticks};
use crate::solve::gcd;
use crate::solve::week::instance::{Instance, PLANNED};
use crate::solve::week::score::Score;
use crate::solve::week::sets::{Set, holds, members, set_of};

/// Jobs times steps.
const MOST_CELLS: i64 = 1 << 20;
const MOST_STEPS: i64 = 1 << 16;
/// No lateness or cost on the grid is greater, so that the prices cannot overflow.
pub(super) const LARGEST: i64 = 1 << 35;

/// The parts of a score that a network knows, by importance.
pub(super) const LATENESS: usize = 0;
pub(super) const COST: usize = 1;
pub(super) type Charge = [i64; 2];

/// The cost on the grid includes so much of the lateness. That changes nothing among the orders of
/// least lateness, but keeps the bound from buying a lower cost with more.
const LATENESS_IN_COST: i64 = 8;

pub(super) fn sum(one: Charge, other: Charge) -> Charge {
    [one[LATENESS] + other[LATENESS], one[COST] + other[COST]]
}

pub(super) struct GridJob {
    pub rank: usize,
    pub length: usize,
    pub weight: i64,
    /// On the grid's clock; [`LARGEST`] if it is never reached.
    due: i64,
    /// In the order that the search is after, it starts and ends within these steps.
    window: (usize, usize),
    /// The jobs that come before and after it in the order that the search is after.
    pub before: Set,
    pub after: Set,
}

pub(super) struct Grid {
    /// Only lateness counts. Of the best orders, the search is then after the one that has the
    /// highest numbers last; otherwise after the one that has the lowest first.
    pub lateness_only: bool,
    pub jobs: Vec<GridJob>,
    /// Those that bear on lateness.
    pub pressing: Set,
    /// The instance's own, as earlier and later job.
    pub links: Vec<(usize, usize)>,
    /// Every order ends between these steps.
    pub work: usize,
    pub horizon: usize,
    /// By the step from which the worker is free, then by job: the step at which that ends.
    ends: Vec<u32>,
    /// By step.
    clock: Vec<i64>,
    /// A score is this much for each unit of a charge, and the base.
    worth: [Cost; 2],
    base: [Cost; 2],
}

impl Grid {
    /// For these jobs, which must include all that they wait for. `None` if the grid is too fine.
    pub fn new(instance: &Instance, ranks: &[usize], lateness_only: bool) -> Option<Self> {
        let items = || ranks.iter().map(|&rank| &instance.items[rank]);
        let working = &instance.timeline().time;
        let origin = instance.origin.now[PLANNED];
        let (step, last) = steps(instance, ranks)?;
        let horizon = (last - origin) / step;
        if horizon > MOST_STEPS || horizon * ranks.len() as i64 > MOST_CELLS {
            return None;
        }
        let times = || (0..=horizon).map(|steps| origin + steps * step);
        let clock: Vec<Ticks> = times().map(|time| working.clock_at(time)).collect();
        let latest = working.clock_at(last);
        let dues = || items().map(|item| item.rule().due.filter(|&due| due < latest));
        let readings = clock[1..].iter().copied().chain(dues().flatten());
        let tick = readings.fold(0, gcd).abs();
        let unit = items().map(|item| item.rule().weight.milli()).fold(0, gcd);
        let weight: Cost = items().map(|item| item.rule().weight.times(1)).sum();
        let longest = (latest - dues().flatten().fold(0, Ticks::min)) / tick;
        if weight / Cost::from(unit) * Cost::from(horizon + LATENESS_IN_COST * longest)
            > Cost::from(LARGEST)
        {
            return None;
        }
        let job = |(&rank, due): (&usize, Option<Ticks>)| GridJob {
            rank,
            length: (instance.items[rank].duration() / step) as usize,
            weight: instance.items[rank].rule().weight.milli() / unit,
            due: due.map_or(LARGEST, |due| due / tick),
            window: (0, 0),
            before: 0,
            after: 0,
        };
        let jobs: Vec<GridJob> = ranks.iter().zip(dues()).map(job).collect();
        let mut ends = Vec::with_capacity(clock.len() * jobs.len());
        for (start, time) in times().enumerate() {
            ends.extend(jobs.iter().map(|job| {
                let wait =
                    instance.end(job.rank, PLANNED, time) - time - step * job.length as Ticks;
                let waited = if wait > 0 {
                    (wait / step).min(horizon)
                } else {
                    0
                };
                (start + waited as usize + job.length) as u32
            }));
        }
        let deadlines = instance.deadlines();
        let base = instance.origin.score;
        let mut grid = Self {
            lateness_only,
            work: jobs.iter().map(|job| job.length).sum(),
            jobs,
            ends,
            links: Vec::new(),
            pressing: set_of((0..ranks.len()).filter(|&job| deadlines[ranks[job]].is_some())),
            horizon: horizon as usize,
            clock: clock.iter().map(|clock| clock / tick).collect(),
            worth: [tick, step].map(|time| Cost::from(unit) * Cost::from(time)),
            base: [
                base.lateness.planned,
                base.cost + weight * Cost::from(origin),
            ],
        };
        grid.order_jobs(instance);
        for job in 0..grid.len() {
            let (before, after) = (grid.jobs[job].before, grid.jobs[job].after);
            let latest = grid.horizon.saturating_sub(grid.length_of(after));
            grid.jobs[job].window = (grid.length_of(before), latest);
        }
        Some(grid)
    }

    fn order_jobs(&mut self, instance: &Instance) {
        for later in 0..self.len() {
            let predecessors = &instance.items[self.jobs[later].rank].predecessors;
            for earlier in self.numbers(predecessors) {
                self.links.push((earlier, later));
            }
        }
        for (earlier, later) in self.links.clone() {
            self.put_before(earlier, later);
        }
        for later in 0..self.len() {
            for earlier in 0..later {
                if instance.is_better_twin(self.jobs[earlier].rank, self.jobs[later].rank) {
                    self.put_before(earlier, later);
                }
            }
        }
        let even = |pair: &[i64]| pair[1] - pair[0] == self.clock[1] - self.clock[0];
        let never_waits = |job: usize| self.end(job, 0) == self.jobs[job].length;
        if self.lateness_only
            && self.links.is_empty()
            && self.work == self.horizon
            && self.clock.windows(2).all(even)
            && (0..self.len()).all(never_waits)
        {
            self.apply_emmons();
        }
    }

    fn apply_emmons(&mut self) {
        let job = |job: &GridJob| emmons::Job {
            length: job.length as i64 * (self.clock[1] - self.clock[0]),
            weight: job.weight,
            due: job.due - self.clock[0],
        };
        let jobs: Vec<_> = self.jobs.iter().map(job).collect();
        loop {
            let sets: Vec<_> = self
                .jobs
                .iter()
                .map(|job| (job.before, job.after))
                .collect();
            let found = emmons::pairs(&jobs, &sets);
            if found.is_empty() {
                return;
            }
            for (earlier, later) in found {
                self.put_before(earlier, later);
            }
        }
    }

    fn put_before(&mut self, earlier: usize, later: usize) {
        if holds(self.jobs[later].before, earlier) {
            return;
        }
        let before = self.jobs[earlier].before | 1 << earlier;
        let after = self.jobs[later].after | 1 << later;
        members(after).for_each(|job| self.jobs[job].before |= before);
        members(before).for_each(|job| self.jobs[job].after |= after);
    }

    pub fn len(&self) -> usize {
        self.jobs.len()
    }

    pub fn all(&self) -> Set {
        set_of(0..self.len())
    }

    fn length_of(&self, jobs: Set) -> usize {
        members(jobs).map(|job| self.jobs[job].length).sum()
    }

    /// Those of these ranks that are on the grid, by their numbers here.
    pub fn numbers(&self, ranks: &[usize]) -> Vec<usize> {
        let number = |&rank: &usize| self.jobs.iter().position(|job| job.rank == rank);
        ranks.iter().filter_map(number).collect()
    }

    /// The step at which a job ends if the worker is free from `start` on. It may lie past the horizon.
    #[inline]
    pub fn end(&self, job: usize, start: usize) -> usize {
        self.ends[start * self.len() + job] as usize
    }

    /// The jobs that can be next at a step and have no more than this `lateness`, each with its end and charge.
    #[inline]
    pub fn next_at(
        &self,
        start: usize,
        lateness: i64,
    ) -> impl Iterator<Item = (usize, usize, Charge)> {
        (0..self.len()).filter_map(move |job| {
            let (end, window) = (self.end(job, start), self.jobs[job].window);
            let charge = (start >= window.0 && end <= window.1).then(|| self.charge(job, end))?;
            (charge[LATENESS] <= lateness).then_some((job, end, charge))
        })
    }

    #[inline]
    pub fn charge(&self, job: usize, end: usize) -> Charge {
        let job = &self.jobs[job];
        let late = (self.clock[end] - job.due).max(0);
        let cost = end as i64 + LATENESS_IN_COST * late;
        [
            job.weight * late,
            job.weight * cost * i64::from(!self.lateness_only),
        ]
    }

    /// The greatest charge, part by part, that is no more than this score.
    pub fn within(&self, score: Score) -> Charge {
        let parts = [score.lateness.planned, score.cost];
        let units = |part: usize| (parts[part] - self.base[part]).div_euclid(self.worth[part]);
        let [lateness, cost] = [LATENESS, COST].map(|part| units(part).min(LARGEST.into()) as i64);
        [lateness, cost + LATENESS_IN_COST * lateness]
    }

    /// That part of a charge as part of a score.
    pub fn lateness(&self, lateness: i64) -> Cost {
        self.base[LATENESS] + self.worth[LATENESS] * Cost::from(lateness)
    }

    pub fn cost(&self, cost: i64, lateness: i64) -> Cost {
        self.base[COST] + self.worth[COST] * Cost::from(cost - LATENESS_IN_COST * lateness)
    }
}

/// The longest step on which every end falls, and a working time by which every order has ended.
fn steps(instance: &Instance, ranks: &[usize]) -> Option<(Ticks, Ticks)> {
    let items = || ranks.iter().map(|&rank| &instance.items[rank]);
    let working = &instance.timeline().time;
    let origin = instance.origin.now[PLANNED];
    let releases = || items().map(|item| item.rule().release.max(origin));
    let lengths = items().map(|item| item.duration());
    let mut step = releases()
        .map(|release| release - origin)
        .chain(lengths)
        .fold(0, gcd);
    let mut work: Ticks = items().map(|item| item.duration()).sum();
    let mut now = releases().max()?;
    let wanted = items().map(|item| item.rule().focus.min(item.duration()));
    let wanted = wanted.max()?;
    if wanted == 0 {
        return Some((step, now + work));
    }
    // Once all jobs are released, each stretch loses less than the longest focus, at its end.
    let first = working.locate(origin);
    for stretch in first..first + MOST_STEPS as usize {
        let end = working.end_of(stretch);
        if end - now >= work {
            return Some((step, now + work));
        }
        step = gcd(step, end - origin);
        work -= (end - now - wanted).max(0);
        now = now.max(end);
    }
    None
}
