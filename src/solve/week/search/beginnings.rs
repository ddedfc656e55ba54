//! The best order when jobs have a focus, by a sweep over the beginnings of orders.
//!
//! With focus an earlier start may give a later end, so one beginning covers another only if it has the
//! same jobs and leaves just the same time free. What does hold is that a job ends no sooner for
//! having less free time. So each job that is left ends no sooner than if it went next, and time in
//! which none of them could begin now is lost for good. This proves a dozen jobs or so, and is a beam
//! search for more.

use super::best::Best;
use super::sweep::{Space, Sweep};
use crate::model::{Cost, Ticks};
use crate::solve::week::booking::Gaps;
use crate::solve::week::bounds::{self, Splitting};
use crate::solve::week::instance::{Both, Instance, PLANNED, Shape, WORST};
use crate::solve::week::score::{Lateness, Score};
use crate::solve::week::sets::{Set, hash, holds, members, set_of};

/// With more jobs or gaps, a sweep that is wide enough to help takes too long.
const MOST_JOBS: usize = 40;
const MOST_GAPS: usize = 2000;

struct Beginning {
    left: Set,
    gaps: Both<Gaps>,
    /// The ends that may still keep a job that is left out of a gap, by job.
    awaited: Vec<(usize, Both<Ticks>)>,
    score: Score,
    bound: Score,
}

struct Orders<'a> {
    instance: &'a Instance<'a>,
    /// By job: those that go before it.
    earlier: Vec<Set>,
    pressing: Set,
    by_due: Vec<usize>,
    splitting: Splitting,
    /// About how many gaps a beginning has.
    gap_count: usize,
    /// For the beginning in hand: its free time, and by job the end, or for one that is left the earliest end.
    gaps: Both<Gaps>,
    ends: Vec<Both<Ticks>>,
    /// What is known of a best order: its score lies between these.
    floor: Score,
    ceiling: Score,
}

impl Orders<'_> {
    /// Finds the earliest end of each job that is `left`, and closes the time before any can begin.
    fn try_each(&mut self, left: Set, case: usize) {
        let (instance, mut first_start) = (self.instance, Ticks::MAX);
        for &job in instance.listed.iter().filter(|&&job| holds(left, job)) {
            let item = &instance.items[job];
            if item.durations[case] == 0 {
                self.ends[job][case] = item.earliest_end[case];
                continue;
            }
            let ready = instance.ready(job, case, |other| self.ends[other][case]);
            let (time, focus) = (&instance.timelines[case].time, item.rules[case].focus);
            let (start, end) = self.gaps[case].trial(time, ready, item.durations[case], focus);
            self.ends[job][case] = end;
            first_start = first_start.min(start);
        }
        if first_start < Ticks::MAX {
            self.gaps[case].close(0, first_start);
        }
    }

    /// Each job is as late as if it went next. Besides, of the jobs that are due by some time, one
    /// ends no sooner than all their work fills the free time.
    fn least_lateness(&self, left: Set, case: usize) -> Cost {
        let instance = self.instance;
        let dated = self.by_due.iter().copied().filter(|&job| holds(left, job));
        let own = |job: usize| instance.lateness(job, case, self.ends[job][case]);
        let mut windows = self.gaps[case].iter();
        let (mut now, mut closes, mut more) = (0, 0, 0);
        let busy = dated
            .clone()
            .filter(|&job| instance.items[job].durations[case] > 0);
        for (place, job) in busy.clone().enumerate() {
            let mut work = instance.items[job].durations[case];
            while work > closes - now {
                work -= closes - now;
                (now, closes) = windows.next().unwrap_or((closes, Ticks::MAX));
            }
            now += work;
            if now > instance.items[job].rules[case].due_worked {
                let as_last = |job: usize| instance.lateness(job, case, now) - own(job);
                more = more.max(busy.clone().take(place + 1).map(as_last).min().unwrap_or(0));
            }
        }
        dated.map(own).sum::<Cost>() + more
    }

    /// `None` if no best order begins so.
    fn bound_on(&mut self, left: Set, score: Score) -> Option<Score> {
        let instance = self.instance;
        self.try_each(left, PLANNED);
        let mut rest = Lateness {
            planned: self.least_lateness(left, PLANNED),
            worst: 0,
        };
        if score.lateness + rest > self.ceiling.lateness {
            return None;
        }
        if instance.safe && left & self.pressing != 0 {
            self.try_each(left, WORST);
            rest.worst = self.least_lateness(left, WORST);
        } else {
            // The long lengths no longer matter, so more beginnings are alike.
            self.gaps[WORST].clone_from(&instance.gaps[WORST]);
        }
        let lateness = (score.lateness + rest).max(self.floor.lateness);
        if lateness > self.ceiling.lateness {
            return None;
        }
        let alone = |job: usize| instance.charge(job, [self.ends[job][PLANNED], 0]).cost;
        let alone: Cost = members(left).map(alone).sum();
        let windows = self.gaps[PLANNED].iter();
        let split = (self.splitting).cost::<Set>(instance, windows, |job| holds(left, job));
        let cost = score.cost + split.max(alone);
        Some(Score { lateness, cost }).filter(|&bound| bound <= self.ceiling)
    }
}

impl Space for Orders<'_> {
    type Label = Beginning;
    type Bound = Score;

    fn widest(&self) -> usize {
        (1 << 21) / self.gap_count.max(16)
    }

    fn jobs(&self) -> usize {
        self.instance.len()
    }

    fn start(&self) -> Beginning {
        Beginning {
            left: set_of(0..self.jobs()),
            gaps: self.instance.gaps.clone(),
            awaited: Vec::new(),
            score: self.instance.origin.score,
            bound: self.instance.origin.score,
        }
    }

    fn extend(&mut self, beginning: &Beginning, next: &mut Vec<(usize, Beginning)>) {
        let instance = self.instance;
        self.ends.fill([0; 2]);
        for &(job, ends) in &beginning.awaited {
            self.ends[job] = ends;
        }
        for job in members(beginning.left) {
            if self.earlier[job] & beginning.left != 0 {
                continue;
            }
            let left = beginning.left ^ 1 << job;
            self.gaps.clone_from(&beginning.gaps);
            self.ends[job] = instance.place(&mut self.gaps, job, &self.ends);
            let score = beginning.score + instance.charge(job, self.ends[job]);
            let Some(bound) = self.bound_on(left, score) else {
                continue;
            };
            let awaited = members(left).flat_map(|job| &instance.items[job].predecessors);
            let awaited = members(set_of(awaited.copied()) & !left);
            let first_free = [PLANNED, WORST].map(|case| self.gaps[case].first_from(0));
            let matters = |job: usize, case: usize| self.ends[job][case] > first_free[case];
            let awaited = awaited.filter(|&job| matters(job, PLANNED) || matters(job, WORST));
            let longer = Beginning {
                left,
                gaps: self.gaps.clone(),
                awaited: awaited.map(|job| (job, self.ends[job])).collect(),
                score,
                bound,
            };
            next.push((job, longer));
        }
    }

    fn bound(beginning: &Beginning) -> Score {
        beginning.bound
    }

    fn class(beginning: &Beginning) -> u64 {
        let starts = beginning.gaps.iter().flat_map(Gaps::iter).map(|gap| gap.0);
        let salt = starts.fold(0, |salt, start| hash(start as Set, salt));
        hash(beginning.left, salt)
    }

    fn covers(&self, one: &Beginning, other: &Beginning, first: bool) -> bool {
        one.left == other.left
            && (one.score < other.score || (first && one.score == other.score))
            && one.gaps == other.gaps
            && one.awaited == other.awaited
    }
}

pub(super) struct Beginnings<'a> {
    orders: Orders<'a>,
    /// `None` once the widest sweep has ended.
    sweep: Option<Sweep<Orders<'a>>>,
}

impl<'a> Beginnings<'a> {
    pub fn new(instance: &'a Instance) -> Option<Self> {
        if instance.shape != Shape::Focused || instance.len() > MOST_JOBS {
            return None;
        }
        let gap_count = instance.most_gaps(&instance.listed);
        let deadlines = instance.deadlines();
        let orders = Orders {
            instance,
            earlier: instance.earlier_sets(),
            pressing: set_of((0..instance.len()).filter(|&job| deadlines[job].is_some())),
            by_due: bounds::by_due(instance),
            splitting: Splitting::new(instance),
            gap_count,
            gaps: instance.gaps.clone(),
            ends: vec![[0; 2]; instance.len()],
            floor: Score::default(),
            ceiling: Score::default(),
        };
        let sweep = Some(Sweep::new(&orders));
        (gap_count <= MOST_GAPS).then_some(Self { orders, sweep })
    }

    /// Extends so many beginnings, and tells whether there is more to do.
    pub fn advance(&mut self, best: &mut Best, beginnings: usize) -> bool {
        let Some(sweep) = &mut self.sweep else {
            return false;
        };
        self.orders.floor = best.bound;
        self.orders.ceiling = best.score;
        let Some(swept) = sweep.advance(&mut self.orders, beginnings) else {
            return true;
        };
        self.sweep = sweep.wider(&self.orders);
        let instance = self.orders.instance;
        if let Some(order) = swept.order.clone() {
            best.offer(instance, order);
        }
        let dropped = swept.dropped.filter(|&least| least <= best.score);
        match (dropped, swept.order) {
            (Some(least), _) => best.raise_lateness(least.lateness.planned),
            (None, Some(order)) => best.settle(instance, order),
            (None, None) => {}
        }
        self.sweep.is_some()
    }
}
