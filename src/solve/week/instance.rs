//! A problem as the searches see it: the jobs that are free to move, numbered by their rank in the
//! p/w order.
//!
//! Pinned jobs, and the time that the running job keeps, are no choice. They only set the time and
//! score that every order starts from. With `safe`, an order is followed twice at once: as planned,
//! and at the long lengths. Each of these two *cases* has its own working time, since a pinned job
//! that takes longer leaves less of it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::booking::{Gaps, Rule, Timeline};
use super::score::{Lateness, Score};
use super::sets::{Set, set_of};
use crate::model::{Cost, Problem, Task, Ticks};
use crate::solve::ratio::Ratio;

/// A value with every job as planned, and with every job at its long length.
pub(super) type Both<T> = [T; 2];
pub(super) const PLANNED: usize = 0;
pub(super) const WORST: usize = 1;

pub(super) struct Item {
    /// The position in the problem.
    pub job: usize,
    pub rules: Both<Rule>,
    /// What is to be booked. Only the running job can have nothing, if as planned it ends within the
    /// present stretch.
    pub durations: Both<Ticks>,
    /// No order ends the job sooner.
    pub earliest_end: Both<Ticks>,
    /// A bound may take it that none of the job is done before this, as planned.
    pub earliest: Ticks,
    pub predecessors: Vec<usize>,
    pub successors: Vec<usize>,
}

impl Item {
    /// As planned.
    pub fn rule(&self) -> &Rule {
        &self.rules[PLANNED]
    }

    /// As planned.
    pub fn duration(&self) -> Ticks {
        self.durations[PLANNED]
    }
}

/// The times and the score after some jobs, where each follows the one before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct State {
    pub now: Both<Ticks>,
    pub score: Score,
}

pub(super) fn no_later(one: Both<Ticks>, other: Both<Ticks>) -> bool {
    one[PLANNED] <= other[PLANNED] && one[WORST] <= other[WORST]
}

/// What the jobs' times depend on, which decides how an order can be proven best.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// Each job follows the one before it: the plan is not booked, or no job can leave a gap.
    Sequence,
    /// Jobs give way to each other, and have no focus. The time that a set of them takes does not
    /// depend on their order.
    Interrupted,
    /// Jobs leave gaps for the sake of their focus, so an earlier start can give a later end.
    Focused,
}

pub(super) struct Instance<'a> {
    pub timelines: Both<Arc<Timeline<'a>>>,
    pub items: Vec<Item>,
    /// Whether the worst case counts. If not, its times stay 0.
    pub safe: bool,
    pub shape: Shape,
    /// Where the running job leaves the worker, and the same as free time.
    pub origin: State,
    pub gaps: Both<Gaps>,
    /// The order nearest to p/w that keeps the links.
    pub listed: Vec<usize>,
    /// By position in the problem; `None` for the jobs that are no choice.
    ranks: Vec<Option<usize>>,
}

impl<'a> Instance<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let lengths = [Task::planned, Task::long].map(|length| problem.lengths(length));
        let planned = Arc::new(Timeline::for_lengths(problem, &lengths[PLANNED]));
        let leader = problem.leader();
        let has_choice = |job: usize| !planned.is_pinned(job) && leader != Some(job);
        let is_dated = |job: usize| planned.rules[job].due.is_some() && has_choice(job);
        let safe = problem.safe && (0..problem.jobs.len()).any(is_dated);
        let worst = safe.then(|| planned.repinned(&lengths[WORST])).flatten();
        let worst = worst.map_or(Arc::clone(&planned), Arc::new);
        let timelines = [planned, worst];
        let kept = |case: usize, job: usize| match leader == Some(job) {
            true => lengths[case][job],
            false => timelines[case].kept_by(job, &lengths[case]),
        };
        let rest = |case: usize, job: usize| lengths[case][job] - kept(case, job);
        let last_case = usize::from(safe);
        let is_free = |job: usize| !timelines[PLANNED].is_pinned(job) && rest(last_case, job) > 0;
        let (free, fixed): (Vec<usize>, Vec<usize>) =
            (0..problem.jobs.len()).partition(|&job| is_free(job));
        let ratio = |job: usize| Ratio::of(&problem.jobs[job], rest(PLANNED, job));
        let mut sorted: Vec<_> = free.into_iter().map(|job| (ratio(job), job)).collect();
        sorted.sort_unstable();
        let item = |(_, job): (Ratio, usize)| Item {
            job,
            rules: [PLANNED, WORST].map(|case| timelines[case].rules[job]),
            durations: [PLANNED, WORST].map(|case| rest(case, job)),
            earliest_end: [0; 2],
            earliest: 0,
            predecessors: Vec::new(),
            successors: Vec::new(),
        };
        let items: Vec<Item> = sorted.into_iter().map(item).collect();
        let mut ranks = vec![None; problem.jobs.len()];
        for (rank, item) in items.iter().enumerate() {
            ranks[item.job] = Some(rank);
        }
        let mut instance = Self {
            safe,
            shape: Shape::Sequence,
            origin: State {
                now: [0; 2],
                score: timelines[PLANNED].score(&fixed),
            },
            gaps: Default::default(),
            listed: Vec::new(),
            timelines: timelines.clone(),
            items,
            ranks,
        };
        for case in instance.cases() {
            let now = problem.first.map_or(0, |job| kept(case, job));
            instance.origin.now[case] = now;
            instance.gaps[case] = timelines[case].first_gaps(&lengths[case]);
            instance.gaps[case].open_from = now;
        }
        instance.shape = instance.find_shape();
        instance.link();
        instance.listed = instance.list_by(|_| ());
        instance.find_earliest_times();
        instance
    }

    /// As planned.
    pub fn timeline(&self) -> &Timeline<'a> {
        &self.timelines[PLANNED]
    }

    pub fn cases(&self) -> std::ops::Range<usize> {
        0..1 + usize::from(self.safe)
    }

    /// Whether some job may not start at once.
    pub fn has_releases(&self) -> bool {
        let waits = |item: &Item, case: usize| item.rules[case].release > self.origin.now[case];
        (self.items.iter()).any(|item| self.cases().any(|case| waits(item, case)))
    }

    fn find_shape(&self) -> Shape {
        let has_focus = self.items.iter().any(|item| item.rule().focus > 0);
        let is_out_of_turn = |item: &Item| item.duration() == 0;
        let gives_way = self.has_releases() || self.items.iter().any(is_out_of_turn);
        match self.timeline() {
            timeline if !timeline.is_booked => Shape::Sequence,
            timeline if has_focus && (gives_way || !timeline.time.is_unbroken()) => Shape::Focused,
            _ if gives_way => Shape::Interrupted,
            _ => Shape::Sequence,
        }
    }

    fn link(&mut self) {
        for later in 0..self.len() {
            let mut all: Vec<usize> = self.timeline().awaited(self.items[later].job).collect();
            all.sort_unstable();
            all.dedup();
            self.items[later].predecessors = self.ranks_of(&all);
            for earlier in self.ranks_of(&all) {
                self.items[earlier].successors.push(later);
            }
        }
    }

    fn find_earliest_times(&mut self) {
        for place in 0..self.len() {
            let job = self.listed[place];
            let ready = [PLANNED, WORST].map(|case| {
                let ready = self.ready(job, case, |other| self.items[other].earliest_end[case]);
                ready.max(self.origin.now[case])
            });
            let ends = self.ends(job, ready);
            let item = &mut self.items[job];
            // If no other job can come between its pieces, these may as well run up to its end.
            let unbroken = item.rule().focus >= item.duration() || self.shape == Shape::Sequence;
            item.earliest = match unbroken {
                true => ends[PLANNED] - item.duration(),
                false => ready[PLANNED],
            };
            item.earliest_end = ends;
        }
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// The working time from which a job may start, given when each of the others ends.
    #[inline]
    pub fn ready(&self, job: usize, case: usize, end: impl Fn(usize) -> Ticks) -> Ticks {
        let item = &self.items[job];
        let awaited = item.predecessors.iter().map(|&other| end(other));
        awaited.fold(item.rules[case].release, Ticks::max)
    }

    /// The working time at which a job ends if it has all the time from `free` on to itself.
    #[inline]
    pub fn end(&self, job: usize, case: usize, free: Ticks) -> Ticks {
        let item = &self.items[job];
        self.timelines[case].end(&item.rules[case], free, item.durations[case])
    }

    #[inline]
    pub fn ends(&self, job: usize, free: Both<Ticks>) -> Both<Ticks> {
        let worst = self.safe.then(|| self.end(job, WORST, free[WORST]));
        [self.end(job, PLANNED, free[PLANNED]), worst.unwrap_or(0)]
    }

    /// How late on the clock a job is that ends at this working time.
    #[inline]
    pub fn overdue(&self, job: usize, case: usize, end: Ticks) -> Ticks {
        let rule = &self.items[job].rules[case];
        match rule.due {
            Some(due) if end > rule.due_worked => self.timelines[case].time.clock_at(end) - due,
            _ => 0,
        }
    }

    #[inline]
    pub fn lateness(&self, job: usize, case: usize, end: Ticks) -> Cost {
        let weight = self.items[job].rule().weight;
        weight.times(self.overdue(job, case, end))
    }

    /// What a job adds to the score by ending at these working times.
    #[inline]
    pub fn charge(&self, job: usize, ends: Both<Ticks>) -> Score {
        Score {
            lateness: Lateness {
                planned: self.lateness(job, PLANNED, ends[PLANNED]),
                worst: self.lateness(job, WORST, ends[WORST]),
            },
            cost: self.items[job].rule().weight.times(ends[PLANNED]),
        }
    }

    /// The state after one more job.
    #[inline]
    pub fn step(&self, state: State, job: usize) -> State {
        let now = self.ends(job, state.now);
        State {
            now,
            score: state.score + self.charge(job, now),
        }
    }

    /// Books a job in both cases, and tells when it ends. `ends` must hold those that it waits for.
    #[inline]
    pub fn place(&self, gaps: &mut Both<Gaps>, job: usize, ends: &[Both<Ticks>]) -> Both<Ticks> {
        let item = &self.items[job];
        let mut placed = self.origin.now;
        for case in self.cases().filter(|&case| item.durations[case] > 0) {
            let ready = self.ready(job, case, |other| ends[other][case]);
            let (gaps, rule, length) = (&mut gaps[case], &item.rules[case], item.durations[case]);
            placed[case] = self.timelines[case].place(gaps, rule, length, ready, |_, _| {});
        }
        placed
    }

    /// By job: when it ends in this order, which may leave jobs out.
    pub fn ends_in(&self, order: impl IntoIterator<Item = usize>) -> Vec<Both<Ticks>> {
        let (mut gaps, mut ends) = (self.gaps.clone(), vec![[0; 2]; self.len()]);
        for job in order {
            ends[job] = self.place(&mut gaps, job, &ends);
        }
        ends
    }

    /// The most gaps that are open at once, in both cases together, while this order is booked.
    pub fn most_gaps(&self, order: &[usize]) -> usize {
        let (mut gaps, mut ends) = (self.gaps.clone(), vec![[0; 2]; self.len()]);
        let open_after = |&job: &usize| {
            ends[job] = self.place(&mut gaps, job, &ends);
            gaps[PLANNED].len() + gaps[WORST].len()
        };
        order.iter().map(open_after).max().unwrap_or(0)
    }

    pub fn score(&self, order: &[usize]) -> Score {
        let ends = self.ends_in(order.iter().copied());
        let charges = order.iter().map(|&job| self.charge(job, ends[job]));
        charges.fold(self.origin.score, |sum, charge| sum + charge)
    }

    /// Keeps the links and always takes the ready job with the least key, then the least rank.
    pub fn list_by<K: Ord>(&self, key: impl Fn(usize) -> K) -> Vec<usize> {
        self.dispatch(key, |_| 0)
    }

    /// The same, but passes over a job before its `release` while there is other work.
    pub fn dispatch<K: Ord>(
        &self,
        key: impl Fn(usize) -> K,
        release: impl Fn(&Item) -> Ticks,
    ) -> Vec<usize> {
        let awaited = self.items.iter().map(|item| item.predecessors.len());
        let mut waiting: Vec<usize> = awaited.collect();
        let mut freed: Vec<usize> = (0..self.len()).filter(|&job| waiting[job] == 0).collect();
        let (mut early, mut ready) = (BinaryHeap::new(), BinaryHeap::new());
        let (mut order, mut now) = (Vec::with_capacity(self.len()), self.origin.now[PLANNED]);
        loop {
            for job in freed.drain(..) {
                match release(&self.items[job]) {
                    time if time > now => early.push(Reverse((time, job))),
                    _ => ready.push(Reverse((key(job), job))),
                }
            }
            while let Some(&Reverse((time, job))) = early.peek()
                && (time <= now || ready.is_empty())
            {
                early.pop();
                now = now.max(time);
                ready.push(Reverse((key(job), job)));
            }
            let Some(Reverse((_, job))) = ready.pop() else {
                return order;
            };
            order.push(job);
            now = self.end(job, PLANNED, now);
            for &later in &self.items[job].successors {
                waiting[later] -= 1;
                if waiting[later] == 0 {
                    freed.push(later);
                }
            }
        }
    }

    /// The order nearest to `wish` that keeps the links. Jobs it leaves out go last.
    pub fn repair(&self, wish: &[usize]) -> Vec<usize> {
        let mut positions = vec![usize::MAX; self.len()];
        for (position, &job) in wish.iter().enumerate() {
            positions[job] = position;
        }
        self.list_by(|job| positions[job])
    }

    /// By job: the earliest deadline, in working time, that it or a job waiting for it sets. The
    /// jobs that have one are *pressing*.
    pub fn deadlines(&self) -> Vec<Option<Ticks>> {
        let mut deadlines: Vec<Option<Ticks>> = vec![None; self.len()];
        for &job in self.listed.iter().rev() {
            let item = &self.items[job];
            let inherit = |&later: &usize| Some(deadlines[later]? - self.items[later].duration());
            let own = item.rule().due.map(|_| item.rule().due_worked);
            deadlines[job] = item.successors.iter().filter_map(inherit).chain(own).min();
        }
        deadlines
    }

    /// Whether `one` may as well go before `other`, because exchanging the two would harm nothing.
    /// That is so if it is no less urgent in any way, and the other jobs end no later for it.
    pub fn is_better_twin(&self, one: usize, other: usize) -> bool {
        let (a, b) = (&self.items[one], &self.items[other]);
        let within = |some: &[usize], all: &[usize]| some.iter().all(|job| all.contains(job));
        let is_unlinked = |item: &Item| item.predecessors.len() + item.successors.len() == 0;
        let takes_its_place = |case: usize| {
            let length = a.durations[case].cmp(&b.durations[case]);
            let release = a.rules[case].release.cmp(&b.rules[case].release);
            match self.shape {
                Shape::Sequence => length.is_eq() && release.is_le(),
                Shape::Interrupted => length.is_le() && release.is_eq() && a.durations[case] > 0,
                Shape::Focused => length.is_eq() && release.is_eq(),
            }
        };
        let (first, second) = (a.rule(), b.rule());
        self.cases().all(takes_its_place)
            && first.focus == second.focus
            && first.weight >= second.weight
            && first.due.unwrap_or(Ticks::MAX) <= second.due.unwrap_or(Ticks::MAX)
            && match self.shape {
                Shape::Sequence => {
                    within(&a.predecessors, &b.predecessors) && within(&b.successors, &a.successors)
                }
                Shape::Interrupted | Shape::Focused => is_unlinked(a) && is_unlinked(b),
            }
    }

    /// By job, for an instance that fits a [`Set`]: those that it waits for, and its better twins.
    pub fn earlier_sets(&self) -> Vec<Set> {
        let earlier = |(job, item): (usize, &Item)| {
            let twins = (0..job).filter(|&one| self.is_better_twin(one, job));
            set_of(twins.chain(item.predecessors.iter().copied()))
        };
        self.items.iter().enumerate().map(earlier).collect()
    }

    pub fn ranks_of(&self, jobs: &[usize]) -> Vec<usize> {
        jobs.iter()
            .filter_map(|&job| *self.ranks.get(job)?)
            .collect()
    }

    /// An order of ranks as an order of all the problem's jobs.
    pub fn jobs_of(&self, order: &[usize]) -> Vec<usize> {
        let free = order.iter().map(|&rank| self.items[rank].job);
        let running = self.timeline().problem.first;
        let leader = running.filter(|&job| self.ranks[job].is_none());
        (self.timeline()).seat_pinned(&leader.into_iter().chain(free).collect::<Vec<_>>())
    }
}
