//! Which jobs to put off so that the rest of an order ends within the day.
//!
//! This is a knapsack with links and waiting times. A greedy choice serves any size; branch and
//! bound then improves it, to the optimum for a day's worth of jobs. Both stop after a fixed
//! amount of work, so the answer is the same on every machine.

use crate::model::{Cost, Problem, Ticks};
use crate::solve::week::bounds::{self, Keep};
use crate::solve::week::instance::{Instance, PLANNED};
use crate::solve::week::search::memo::Memo;
use crate::solve::week::sets::{Set, members, set_of};

/// Job placements that each of the two stages may spend.
const WORK: usize = 400_000;

/// The jobs to put off, following `order`; none if it fits. A job that waits for one of them is
/// among them, and the running job never is, even if it overruns on its own. Under a week
/// nothing needs putting off, since the work goes on next day.
pub(crate) fn put_off(problem: &Problem, order: &[usize]) -> Vec<usize> {
    let Some(day_end) = problem.day_end.filter(|_| problem.free.weekly.is_empty()) else {
        return Vec::new();
    };
    let instance = Instance::new(problem);
    let order = instance.ranks_of(order);
    let limit = instance.timeline().time.worked_by(day_end);
    if fits(&instance, order.iter().copied(), limit) {
        return Vec::new();
    }
    let possible = |&job: &usize| instance.items[job].earliest_end[PLANNED] <= limit;
    let candidates: Vec<usize> = order.iter().copied().filter(possible).collect();
    let mut kept = vec![false; instance.len()];
    let mut wishes = instance.repair(&bounds::forest(&instance, Keep::Predecessor, |rule| {
        rule.weight.milli()
    }));
    wishes.retain(possible);
    // What the running job has left after its present stretch is kept before all else.
    let is_running = |job: usize| problem.first == Some(instance.items[job].job);
    wishes.sort_by_key(|&job| !is_running(job));
    if order.iter().any(|&job| is_running(job) && !possible(&job)) {
        wishes.clear();
    }
    keep_greedily(&instance, &candidates, &wishes, limit, &mut kept);
    if candidates.len() <= Set::BITS as usize && !order.iter().any(|&job| is_running(job)) {
        Knapsack::improve(&instance, &candidates, limit, &mut kept);
    }
    order
        .into_iter()
        .filter(|&job| !kept[job] && !is_running(job))
        .map(|job| instance.items[job].job)
        .collect()
}

fn fits(instance: &Instance, jobs: impl Iterator<Item = usize>, limit: Ticks) -> bool {
    let ends = instance.ends_in(jobs);
    ends.iter().all(|end| end[PLANNED] <= limit)
}

/// Keeps the longest run of `wishes` that fits, then whichever later ones still do.
fn keep_greedily(
    instance: &Instance,
    order: &[usize],
    wishes: &[usize],
    limit: Ticks,
    kept: &mut [bool],
) {
    let mut turn = vec![usize::MAX; instance.len()];
    for (index, &job) in wishes.iter().enumerate() {
        turn[job] = index;
    }
    // The runs that fit are the shorter ones.
    let sure = wishes.partition_point(|&last| {
        fits(
            instance,
            order.iter().copied().filter(|&job| turn[job] <= turn[last]),
            limit,
        )
    });
    for &job in &wishes[..sure] {
        kept[job] = true;
    }
    for &job in wishes[sure..].iter().take(WORK / instance.len().max(1)) {
        kept[job] = instance.items[job]
            .predecessors
            .iter()
            .all(|&earlier| kept[earlier]);
        kept[job] = kept[job]
            && fits(
                instance,
                order.iter().copied().filter(|&other| kept[other]),
                limit,
            );
    }
}

/// Takes each job to follow the one before it, which ends none sooner than booking would. Sets here
/// hold positions among the candidates.
struct Knapsack<'a> {
    instance: &'a Instance<'a>,
    jobs: &'a [usize],
    limit: Ticks,
    by_ratio: Vec<usize>,
    /// Each job with all that wait for it.
    dependants: Vec<Set>,
    /// The time and the weight kept with which these jobs were still to be decided.
    seen: Memo<(Ticks, i64)>,
    best: (i64, Set),
    work: usize,
}

impl<'a> Knapsack<'a> {
    fn improve(instance: &'a Instance<'a>, jobs: &'a [usize], limit: Ticks, kept: &mut [bool]) {
        let mut dependants: Vec<Set> = (0..jobs.len()).map(|place| 1 << place).collect();
        let mut by_ratio: Vec<usize> = (0..jobs.len()).collect();
        by_ratio.sort_by_key(|&place| jobs[place]);
        let place_of = |job: usize| {
            by_ratio
                .binary_search_by_key(&job, |&place| jobs[place])
                .map(|at| by_ratio[at])
        };
        for (later, &job) in jobs.iter().enumerate().rev() {
            for earlier in instance.items[job]
                .predecessors
                .iter()
                .flat_map(|&earlier| place_of(earlier))
            {
                dependants[earlier] |= dependants[later];
            }
        }
        let start = set_of((0..jobs.len()).filter(|&place| kept[jobs[place]]));
        let weight = members(start)
            .map(|place| instance.items[jobs[place]].rule().weight.milli())
            .sum();
        let seen = Memo::new(jobs.len().min(12));
        let mut search = Self {
            instance,
            jobs,
            limit,
            by_ratio,
            dependants,
            seen,
            best: (weight, start),
            work: 0,
        };
        search.decide(set_of(0..jobs.len()), instance.origin.now[PLANNED], (0, 0));
        for (place, &job) in jobs.iter().enumerate() {
            kept[job] = search.best.1 >> place & 1 == 1;
        }
    }

    /// The weight that the time left could hold if jobs could be cut.
    fn ceiling(&self, open: Set, now: Ticks) -> i64 {
        let (mut room, mut weight) = (self.limit - now, 0);
        for &place in self
            .by_ratio
            .iter()
            .filter(|&&place| open >> place & 1 == 1)
        {
            let item = &self.instance.items[self.jobs[place]];
            if item.duration() > room {
                return weight
                    + (item.rule().weight.times(room) / Cost::from(item.duration())) as i64;
            }
            room -= item.duration();
            weight += item.rule().weight.milli();
        }
        weight
    }

    fn decide(&mut self, open: Set, now: Ticks, (weight, kept): (i64, Set)) {
        if weight > self.best.0 {
            self.best = (weight, kept);
        }
        self.work += self.jobs.len();
        let Some(place) = members(open).next().filter(|_| self.work < WORK) else {
            return;
        };
        if weight + self.ceiling(open, now) <= self.best.0
            || self
                .seen
                .find(open, |seen| seen.0 <= now && seen.1 >= weight)
                .is_some()
        {
            return;
        }
        self.seen.learn(open, (now, weight), |seen| {
            seen.0 >= now && seen.1 <= weight
        });
        let job = self.jobs[place];
        let end = self.instance.end(job, PLANNED, now);
        if end <= self.limit {
            let weight = weight + self.instance.items[job].rule().weight.milli();
            self.decide(open ^ 1 << place, end, (weight, kept | 1 << place));
        }
        self.decide(open & !self.dependants[place], now, (weight, kept));
    }
}
