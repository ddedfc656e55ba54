//! Turns an order into times.
//!
//! In a booked plan the order is a priority: each job takes the earliest time that those before it
//! have left. In any other plan, each job simply follows the one before it. Time is counted in working
//! ticks, and the clock is only read for deadlines and for display.

use std::collections::HashMap;

use super::{Gaps, WorkingTime, pins};
use crate::model::precedence;
use crate::model::{Amount, Cost, Problem, Span, Task, Ticks};
use crate::solve::Run;
use crate::solve::week::score::{Lateness, Score};

/// What the plan asks of one job.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rule {
    pub weight: Amount,
    /// The earliest start in working time.
    pub release: Ticks,
    /// The same on the clock.
    not_before: Ticks,
    /// On the clock; negative if it passed before the plan's start.
    pub due: Option<Ticks>,
    /// The latest end in working time that is not past `due`.
    pub due_worked: Ticks,
    /// The job skips a shorter gap, unless that holds all that is left of it.
    pub focus: Ticks,
}

/// What an order scores for one set of lengths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Played {
    pub lateness: Cost,
    pub cost: Cost,
}

/// A problem's rules in working time. That time depends on how long the pinned jobs take.
pub(crate) struct Timeline<'a> {
    pub problem: &'a Problem,
    pub(in crate::solve::week) time: WorkingTime,
    pub(in crate::solve::week) rules: Vec<Rule>,
    /// By job: the time on the clock that it takes whatever the order.
    pub(in crate::solve::week) pins: Vec<Option<Span>>,
    /// The jobs that have such a time.
    pinned: Vec<usize>,
    /// By pinned job: the others that it waits for.
    behind_pins: HashMap<usize, Vec<usize>>,
    pub is_booked: bool,
    /// There is no day and no rule, so the jobs run back to back.
    is_plain: bool,
}

impl<'a> Timeline<'a> {
    /// With the pinned jobs at their planned lengths.
    pub fn new(problem: &'a Problem) -> Self {
        Self::for_lengths(problem, &problem.lengths(Task::planned))
    }

    pub(in crate::solve::week) fn for_lengths(problem: &'a Problem, lengths: &[Ticks]) -> Self {
        let pins = pins::book(problem, lengths);
        let (time, dues) = (pins::time_around(problem, &pins), pins::dues(problem));
        let is_booked = problem.is_booked();
        let longest = match time.longest() {
            None if time.is_unbroken() && !is_booked => 0,
            longest => longest.unwrap_or(Ticks::MAX),
        };
        let rule = |(job, task): (usize, &Task)| {
            let running = problem.first == Some(job);
            let pinned_ends = task.after.iter().filter_map(|&job| Some(pins[job]?.end));
            let waits = pinned_ends.chain(task.not_before).filter(|_| !running);
            let not_before = waits.fold(0, Ticks::max);
            let is_whole = task.whole && !running;
            Rule {
                weight: task.weight,
                release: time.worked_by(not_before),
                not_before,
                due: dues[job],
                due_worked: dues[job].map_or(Ticks::MAX, |due| time.worked_by(due)),
                focus: longest.min(if is_whole { Ticks::MAX } else { task.focus }),
            }
        };
        Self {
            problem,
            rules: problem.jobs.iter().enumerate().map(rule).collect(),
            time,
            pinned: (0..pins.len()).filter(|&job| pins[job].is_some()).collect(),
            behind_pins: pins::links_through(problem, &pins),
            pins,
            is_booked,
            is_plain: problem.day_end.is_none() && !problem.has_rules(),
        }
    }

    /// Another timeline, if at these lengths the pinned jobs leave other time free.
    pub(in crate::solve::week) fn repinned(&self, lengths: &[Ticks]) -> Option<Self> {
        let differs = |&job: &usize| self.pins[job].is_some_and(|pin| pin.len() != lengths[job]);
        let any_differs = self.pinned.iter().any(differs);
        any_differs.then(|| Self::for_lengths(self.problem, lengths))
    }

    /// Scores `order` for lengths given by job, and stores by job when each ends on the clock.
    pub fn play(&self, order: &[usize], lengths: &[Ticks], ends: &mut [Ticks]) -> Played {
        self.follow(order, lengths, ends, |_, _, _| {})
    }

    /// The working time up to this time on the clock, which is what the cost counts.
    pub fn worked_by(&self, clock: Ticks) -> Ticks {
        self.time.worked_by(clock)
    }

    /// The stretches of work, job by job.
    pub fn runs(&self, order: &[usize], lengths: &[Ticks]) -> Vec<Run> {
        let mut runs = Vec::with_capacity(order.len());
        let mut ends = vec![0; self.rules.len()];
        let record = |job, start, end| {
            runs.push(Run {
                job,
                start,
                end,
                machine: None,
            });
        };
        self.follow(order, lengths, &mut ends, record);
        runs
    }

    pub fn score(&self, order: &[usize]) -> Score {
        let mut ends = vec![0; self.rules.len()];
        let mut play =
            |length: fn(&Task) -> Ticks| self.play(order, &self.problem.lengths(length), &mut ends);
        let planned = play(Task::planned);
        let worst = self.problem.safe.then(|| play(Task::long));
        Score {
            lateness: Lateness {
                planned: planned.lateness,
                worst: worst.map_or(0, |worst| worst.lateness),
            },
            cost: planned.cost,
        }
    }

    pub fn is_pinned(&self, job: usize) -> bool {
        self.pins[job].is_some()
    }

    /// How much of a job is done before the order has any say. In a booked plan, the running job
    /// keeps the present stretch.
    pub(in crate::solve::week) fn kept_by(&self, job: usize, lengths: &[Ticks]) -> Ticks {
        match self.is_booked && self.problem.first == Some(job) {
            true => lengths[job].min(self.time.present_stretch()),
            false => 0,
        }
    }

    /// The time that is free before the first job of an order is booked.
    pub(in crate::solve::week) fn first_gaps(&self, lengths: &[Ticks]) -> Gaps {
        let kept = |job: usize| self.kept_by(job, lengths);
        let booked = if self.is_booked { lengths.len() } else { 0 };
        let jobs = (0..booked).filter(|&job| !self.is_pinned(job));
        let rests = jobs.map(|job| (lengths[job] - kept(job), self.rules[job].focus));
        Gaps::new(self.problem.first.map_or(0, kept), rests)
    }

    /// Calls `work` with each job's stretches on the clock.
    #[inline]
    fn follow(
        &self,
        order: &[usize],
        lengths: &[Ticks],
        ends: &mut [Ticks],
        mut work: impl FnMut(usize, Ticks, Ticks),
    ) -> Played {
        let (mut clock, mut played) = (0, Played::default());
        if self.is_plain {
            for &job in order {
                work(job, clock, clock + lengths[job]);
                clock += lengths[job];
                ends[job] = clock;
                played.cost += self.rules[job].weight.times(clock);
            }
            return played;
        }
        let repinned = self.repinned(lengths);
        let timeline = repinned.as_ref().unwrap_or(self);
        let (time, mut gaps) = (&timeline.time, timeline.first_gaps(lengths));
        for &job in order {
            let rule = &timeline.rules[job];
            let worked = if let Some(pin) = timeline.pins[job] {
                work(job, pin.start, pin.end);
                ends[job] = pin.end;
                time.worked_by(pin.start)
            } else if lengths[job] == 0 {
                // It is over as soon as its turn has come.
                let worked = gaps.first_from(timeline.ready(job, ends));
                if self.is_booked {
                    clock = time.clock_at(worked);
                } else {
                    gaps.open_from = worked;
                }
                clock = clock.max(rule.not_before);
                work(job, clock, clock);
                ends[job] = clock;
                worked
            } else {
                let mut work = |from, to| {
                    let pieces = time.on_the_clock(from, to);
                    pieces.for_each(|(start, end)| work(job, start, end));
                };
                let mut end = timeline.kept_by(job, lengths);
                if end > 0 {
                    work(0, end);
                }
                if end < lengths[job] {
                    let ready = timeline.ready(job, ends);
                    end = timeline.place(&mut gaps, rule, lengths[job] - end, ready, work);
                }
                ends[job] = time.clock_at(end);
                clock = clock.max(ends[job]);
                end
            };
            played.cost += rule.weight.times(worked);
            if let Some(due) = rule.due {
                played.lateness += rule.weight.times((ends[job] - due).max(0));
            }
        }
        played
    }

    /// An order of the other jobs, with each pinned one at its place in time as far as links allow.
    pub fn seat_pinned(&self, order: &[usize]) -> Vec<usize> {
        if self.pinned.is_empty() {
            return order.to_vec();
        }
        let lengths = self.problem.lengths(Task::planned);
        let pinned = |pin: &Option<Span>| (pin.map_or(0, |pin| pin.start), 0);
        let mut places: Vec<(Ticks, usize)> = self.pins.iter().map(pinned).collect();
        let mut latest = 0;
        for (place, (job, start, _)) in Run::extents(&self.runs(order, &lengths)).enumerate() {
            if self.pins[job].is_none() {
                latest = latest.max(start);
                places[job] = (latest, place);
            }
        }
        let leader = self.problem.leader();
        precedence::order_by(self.problem, |job| (leader != Some(job), places[job]))
    }

    /// The jobs that one waits for, directly or through pinned jobs, but not those themselves.
    pub(in crate::solve::week) fn awaited(&self, job: usize) -> impl Iterator<Item = usize> {
        let after = self.problem.jobs[job].after.iter();
        let behind = |earlier| match self.pins[earlier] {
            Some(_) => self.behind_pins.get(&earlier),
            None => None,
        };
        let indirect = after.clone().filter_map(move |&earlier| behind(earlier));
        let direct = after.filter(|&&earlier| self.pins[earlier].is_none());
        direct.chain(indirect.flatten()).copied()
    }

    /// The working time from which a job may start, given by job when those that it waits for end.
    #[inline]
    pub(super) fn ready(&self, job: usize, ends: &[Ticks]) -> Ticks {
        let release = self.rules[job].release;
        if !self.is_booked || self.problem.jobs[job].after.is_empty() {
            return release;
        }
        let latest = self.awaited(job).map(|earlier| ends[earlier]).max();
        latest.map_or(release, |clock| release.max(self.time.worked_by(clock)))
    }

    /// Gives a job its time, from `ready` on, and tells when it ends. `work` is called with each piece.
    #[inline]
    pub(in crate::solve::week) fn place(
        &self,
        gaps: &mut Gaps,
        rule: &Rule,
        length: Ticks,
        ready: Ticks,
        work: impl FnMut(Ticks, Ticks),
    ) -> Ticks {
        if self.is_booked {
            return gaps.book(&self.time, ready, length, rule.focus, work);
        }
        gaps.open_from = self.walk(rule, gaps.open_from, length, work);
        gaps.open_from
    }

    /// The working time at which a job ends if it has all the time from `free` on to itself.
    #[inline]
    pub(in crate::solve::week) fn end(&self, rule: &Rule, free: Ticks, length: Ticks) -> Ticks {
        self.walk(rule, free, length, |_, _| {})
    }

    #[inline]
    fn walk(
        &self,
        rule: &Rule,
        free: Ticks,
        mut left: Ticks,
        mut work: impl FnMut(Ticks, Ticks),
    ) -> Ticks {
        let mut end = free.max(rule.release);
        while left > 0
            && let Some((from, to)) = self.time.piece(end, Ticks::MAX, left, rule.focus)
        {
            work(from, to);
            (left, end) = (left - (to - from), to);
        }
        end
    }
}
