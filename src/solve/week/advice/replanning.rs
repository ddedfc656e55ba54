//! How a plan goes when it is made again as things slip, for the chance of each deadline.
//!
//! Searching again at every step of every simulated day would take far too long, so a simulated worker
//! stands in for the search. At each job's end, meeting and release, the worker takes the first job of
//! the order that can be done. But if that would leave too little time for a deadline, the job that
//! is due first goes ahead. The worker knows the planned and the long lengths, and never the true ones.

use std::collections::BTreeSet;

use crate::model::precedence;
use crate::model::{Task, Ticks};
use crate::solve::week::Timeline;

/// The worker looks at so many of the nearest deadlines, and at so many jobs for one that fits a gap.
const LOOK_AHEAD: usize = 48;

/// The deadlines that the worker guards, for jobs of some lengths.
struct Guard {
    /// By job.
    lengths: Vec<Ticks>,
    /// Each is a time on the clock and a job, rising. Where the plan itself ends a job later than
    /// its deadline, that end is guarded instead, so that the worker overturns none of its choices.
    deadlines: Vec<(Ticks, usize)>,
}

pub(crate) struct Replanning<'a> {
    timeline: &'a Timeline<'a>,
    order: &'a [usize],
    /// By job: its place in the order, and those that wait for it.
    places: Vec<usize>,
    successors: Vec<Vec<usize>>,
    /// As planned, and with `safe` at the long lengths too.
    guards: Vec<Guard>,
}

impl<'a> Replanning<'a> {
    pub fn new(timeline: &'a Timeline, order: &'a [usize]) -> Self {
        let problem = timeline.problem;
        let mut successors = vec![Vec::new(); order.len()];
        for &job in order.iter().filter(|&&job| !timeline.is_pinned(job)) {
            (timeline.awaited(job)).for_each(|earlier| successors[earlier].push(job));
        }
        let guard = |length: fn(&Task) -> Ticks| {
            let (lengths, mut ends) = (problem.lengths(length), vec![0; order.len()]);
            timeline.play(order, &lengths, &mut ends);
            let mut dues: Vec<Option<Ticks>> = vec![None; order.len()];
            for &job in order.iter().rev().filter(|&&job| !timeline.is_pinned(job)) {
                let inherited = successors[job].iter().filter_map(|&later| dues[later]);
                let due = inherited.chain(timeline.rules[job].due).min();
                dues[job] = due.map(|due| due.max(ends[job]));
            }
            let dated = order.iter().filter_map(|&job| Some((dues[job]?, job)));
            let mut deadlines: Vec<_> = dated.collect();
            deadlines.sort_by_key(|deadline| deadline.0);
            Guard { lengths, deadlines }
        };
        let cases = [Task::planned, Task::long].into_iter();
        Self {
            timeline,
            order,
            places: precedence::positions(order),
            guards: cases
                .take(1 + usize::from(problem.safe))
                .map(guard)
                .collect(),
            successors,
        }
    }

    /// Lives the plan with these true lengths until the last deadline is settled. Stores by job when
    /// each ended on the clock, and [`Ticks::MAX`] for one that had not.
    pub fn live(&self, lengths: &[Ticks], ends: &mut [Ticks]) {
        let repinned = self.timeline.repinned(lengths);
        let timeline = repinned.as_ref().unwrap_or(self.timeline);
        let mut life = Life::new(self, timeline, lengths, ends);
        if let Some(job) = timeline.problem.first {
            let kept = timeline.kept_by(job, lengths);
            life.work(
                job,
                if timeline.is_booked {
                    kept
                } else {
                    lengths[job]
                },
            );
        }
        let dues = timeline.rules.iter().filter(|rule| rule.due.is_some());
        let last = dues.map(|rule| rule.due_worked).max().unwrap_or(0);
        while life.now < last && life.step() {}
    }
}

/// One simulated course of events, in working time.
struct Life<'a> {
    plan: &'a Replanning<'a>,
    timeline: &'a Timeline<'a>,
    lengths: &'a [Ticks],
    ends: &'a mut [Ticks],
    now: Ticks,
    /// By job: the time worked on it, and how many of the jobs that it waits for are unfinished.
    worked: Vec<Ticks>,
    waiting: Vec<usize>,
    /// Releases and jobs that wait for nothing else, rising; and the places of those that are released.
    coming: BTreeSet<(Ticks, usize)>,
    ready: BTreeSet<usize>,
    /// By guard: the deadlines of the unfinished jobs, in working time and falling.
    deadlines: Vec<Vec<(Ticks, usize)>>,
}

impl<'a> Life<'a> {
    fn new(
        plan: &'a Replanning,
        timeline: &'a Timeline,
        lengths: &'a [Ticks],
        ends: &'a mut [Ticks],
    ) -> Self {
        let jobs = 0..lengths.len();
        let mut waiting = vec![0; lengths.len()];
        for job in jobs.clone() {
            ends[job] = timeline.pins[job].map_or(Ticks::MAX, |pin| pin.end);
            (plan.successors[job].iter()).for_each(|&later| waiting[later] += 1);
        }
        let free = jobs.filter(|&job| waiting[job] == 0 && !timeline.is_pinned(job));
        let (ready, coming): (Vec<_>, Vec<_>) =
            free.partition(|&job| timeline.rules[job].release == 0);
        let release = |job: usize| (timeline.rules[job].release, job);
        let in_working_time = |guard: &Guard| {
            let falling = guard.deadlines.iter().rev();
            Vec::from_iter(falling.map(|&(due, job)| (timeline.worked_by(due), job)))
        };
        Self {
            plan,
            timeline,
            lengths,
            ends,
            now: 0,
            worked: vec![0; lengths.len()],
            waiting,
            coming: coming.into_iter().map(release).collect(),
            ready: ready.into_iter().map(|job| plan.places[job]).collect(),
            deadlines: plan.guards.iter().map(in_working_time).collect(),
        }
    }

    /// Works or waits until the plan would be made again. Tells whether a deadline is still open.
    fn step(&mut self) -> bool {
        while let Some(&(release, job)) = self.coming.first()
            && release <= self.now
        {
            self.coming.pop_first();
            self.ready.insert(self.plan.places[job]);
        }
        let time = &self.timeline.time;
        let closes = time.end_of(time.locate(self.now));
        let release = self.coming.first().map_or(Ticks::MAX, |coming| coming.0);
        match self.choose(closes - self.now) {
            Some(job) => {
                let gives_way = self.timeline.is_booked && !self.timeline.problem.jobs[job].whole;
                let until = if gives_way {
                    closes.min(release)
                } else {
                    closes
                };
                self.work(job, until - self.now);
            }
            None if self.ready.is_empty() => self.now = release,
            None => self.now = closes.min(release),
        }
        !self.deadlines[0].is_empty()
    }

    /// What the worker expects a job still to need. One that has outrun its length gets a quarter as much again.
    fn left(&self, guard: usize, job: usize) -> Ticks {
        let length = self.plan.guards[guard].lengths[job];
        (length - self.worked[job]).max(self.worked[job] / 4)
    }

    /// The job to do in a gap of this length.
    fn choose(&self, gap: Ticks) -> Option<usize> {
        let fits = |job: usize| gap >= self.timeline.rules[job].focus.min(self.left(0, job));
        let ready = self.ready.iter().map(|&place| self.plan.order[place]);
        let next = ready.take(LOOK_AHEAD).find(|&job| fits(job))?;
        let in_danger = |guard: usize| {
            let sooner = self.deadlines[guard].iter().rev().take(LOOK_AHEAD);
            let (mut end, mut first) = (self.now + self.left(guard, next), None);
            for &(due, job) in sooner.take_while(|deadline| deadline.1 != next) {
                end += self.left(guard, job);
                let can_start = || fits(job) && self.ready.contains(&self.plan.places[job]);
                first = first.or_else(|| can_start().then_some(job));
                if end > due && first.is_some() {
                    return first;
                }
            }
            None
        };
        (0..self.deadlines.len()).find_map(in_danger).or(Some(next))
    }

    fn work(&mut self, job: usize, most: Ticks) {
        let done = most.min(self.lengths[job] - self.worked[job]);
        self.worked[job] += done;
        self.now += done;
        if self.worked[job] < self.lengths[job] {
            return;
        }
        self.ends[job] = self.timeline.time.clock_at(self.now);
        self.ready.remove(&self.plan.places[job]);
        for deadlines in &mut self.deadlines {
            if let Some(at) = deadlines.iter().rposition(|deadline| deadline.1 == job) {
                deadlines.remove(at);
            }
        }
        for &later in &self.plan.successors[job] {
            self.waiting[later] -= 1;
            if self.waiting[later] == 0 {
                (self.coming).insert((self.timeline.rules[later].release, later));
            }
        }
    }
}
