//! From what is stored to what is solved.

use std::sync::Arc;

use jiff::civil::Date;

use super::chores;
use crate::model::forecast::LengthCache;
use crate::model::moment::{days_after, short_date};
use crate::model::stored::precedence;
use crate::model::{
    Amount, Clock, Job, Log, Moment, Problem, Progress, Scenario, Span, TICKS_PER_UNIT, When,
    limits,
};

/// Repeating jobs are laid out for as long as the backlog lasts, within these numbers of days.
/// The least reaches the end of next week from any day.
const HORIZON: (i64, i64) = (13, 56);
const MOST_OCCURRENCES: usize = 2000;

/// The work still to plan.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Remaining {
    /// The jobs of `problem` as the user knows them, in a day that starts at the problem's origin.
    pub scenario: Scenario,
    pub problem: Problem,
    /// For each job here, its position in the whole scenario. A repeating job may be here many times.
    pub origin: Vec<usize>,
    /// For each job of the whole scenario, its position here, unless it is done, put off or a skipped chore.
    pub local: Vec<Option<usize>>,
}

impl Remaining {
    /// Whether this is a later occurrence of a repeating job, which cannot be worked on yet.
    pub fn is_coming(&self, job: usize) -> bool {
        self.local[self.origin[job]] != Some(job)
    }

    /// The problem if today's hours ended so many minutes later. Only a week's hours stop the work,
    /// and only a night shift's may pass midnight.
    pub fn with_later_end(&self, minutes: i64) -> Option<Problem> {
        let mut longer = self.scenario.clone();
        let day = longer
            .day
            .as_mut()
            .filter(|_| self.scenario.week.is_some())?;
        let end = day.end.minutes() + minutes;
        if end > Clock::DAY && !day.hours().passes_midnight() {
            return None;
        }
        day.end = Clock::in_shift(end);
        Some(Problem::of(&longer).with_marks(self.problem.jobs.iter()))
    }

    /// An order of the whole scenario's jobs as an order of those here.
    /// Coming occurrences go first, so that each gets its time on its own day.
    pub fn localise(&self, jobs: &[usize]) -> Vec<usize> {
        let own = jobs.iter().filter_map(|&job| *self.local.get(job)?);
        let coming = (0..self.origin.len()).filter(|&job| self.is_coming(job) && !jobs.is_empty());
        coming.chain(own).collect()
    }

    /// Takes out the jobs that are marked, by position here.
    fn leave_out(&mut self, marked: &[bool]) {
        let moved = self.scenario.keep_jobs(|job| !marked[job]);
        let kept = || (0..marked.len()).filter(|&job| !marked[job]);
        let tasks = kept().map(|job| &self.problem.jobs[job]);
        self.problem = Problem::of(&self.scenario).with_marks(tasks);
        self.origin = kept().map(|job| self.origin[job]).collect();
        for local in &mut self.local {
            *local = local.and_then(|job| moved[job]);
        }
    }
}

impl Scenario {
    /// What is left to plan from the day's start.
    pub(crate) fn problem(&self) -> Problem {
        self.remaining(None).problem
    }

    /// Under a goal with a clock: leaves out what is done or put off, shrinks started jobs, lays out
    /// repeating ones, and starts the day at `now`. Other goals plan everything.
    pub(crate) fn remaining(&self, now: Option<Moment>) -> Remaining {
        self.remaining_with(now, &mut LengthCache::default())
    }

    /// The same, for a caller that asks after each edit.
    pub(crate) fn remaining_with(&self, now: Option<Moment>, cache: &mut LengthCache) -> Remaining {
        let count = self.jobs.len();
        let mut rest = self.clone();
        let mut local: Vec<Option<usize>> = (0..count).map(Some).collect();
        let has_clock = self.goal().traits().has_clock;
        if has_clock {
            let mut is_touched = false;
            for (index, job) in self.jobs.iter().enumerate() {
                if job.repeat.is_some() {
                    rest.jobs[index] = Arc::new(self.occurrence(job));
                }
                if job.progress != Progress::default() {
                    shrink(rest.job_mut(index), self.spent(index, now));
                    is_touched = true;
                }
            }
            if is_touched {
                let put_off = self.put_off();
                local = rest.keep_jobs(|job| !self.jobs[job].progress.done && !put_off[job]);
            }
        }
        let mut origin: Vec<usize> = (0..count).filter(|&job| local[job].is_some()).collect();
        let mut coming = Vec::new();
        if has_clock {
            coming = self.add_occurrences(&mut rest);
            if let Some(start) = now.and_then(|now| self.replanning_clock(now)) {
                rest.start_day_at(start);
            }
        }
        let in_hand = |(local, &job): (usize, &usize)| {
            Some((local, self.occurrence_date(self.jobs[job].repeat?)))
        };
        let mut dates: Vec<(usize, Date)> = origin.iter().enumerate().filter_map(in_hand).collect();
        for (job, date) in coming {
            dates.push((origin.len(), date));
            origin.push(job);
        }
        let mut rest = Remaining {
            problem: Problem::of(&rest),
            scenario: rest,
            origin,
            local,
        };
        if self.learns() {
            self.learn_lengths(&mut rest, now, cache);
        }
        if has_clock {
            self.settle_occurrences(&mut rest, &dates);
            rest.keep_focus_time();
        }
        rest
    }

    /// Marks the occurrences of repeating jobs, each given with its date, and leaves out the daily
    /// chores that their day has no room for.
    fn settle_occurrences(&self, rest: &mut Remaining, dates: &[(usize, Date)]) {
        let mut chores = Vec::new();
        for &(local, date) in dates {
            let (job, task) = (
                &self.jobs[rest.origin[local]],
                &mut rest.problem.jobs[local],
            );
            let is_daily = self.is_daily(job) && task.pinned.is_none();
            task.is_coming = date > self.first_date();
            task.is_chore = is_daily && job.due.is_none();
            if is_daily && rest.problem.first != Some(local) {
                let day_end = rest.scenario.due_at(When::Date(date));
                let start = task.not_before.unwrap_or(0);
                let end = task.due.map_or(day_end, |due| due.max(day_end));
                chores.push((local, Span { start, end }));
            }
        }
        if !chores.is_empty() {
            let skipped = chores::crowded_out(&rest.problem, &chores);
            if skipped.contains(&true) {
                rest.leave_out(&skipped);
            }
        }
    }

    /// In a week, time before the hours is not planned, unless the user is at work already.
    fn replanning_clock(&self, now: Moment) -> Option<Clock> {
        let minutes = self.minutes_at(now);
        let earliest = match &self.day {
            Some(day) if self.week.is_some() && self.running().is_none() => day.start.minutes(),
            _ => 0,
        };
        (minutes >= earliest).then(|| Clock::in_shift(minutes))
    }

    /// Which times of day are the next morning's depends on the hours, so that is settled first.
    fn start_day_at(&mut self, start: Clock) {
        if self
            .day
            .as_ref()
            .is_some_and(|day| day.hours().passes_midnight())
        {
            self.date_clock_times();
        }
        if let Some(day) = &mut self.day {
            day.start = start;
        }
    }

    /// By job: whether it is deferred or parked, or waits for one that is.
    pub(crate) fn put_off(&self) -> Vec<bool> {
        let is_deferred = |job: &Arc<Job>| {
            (job.progress.deferred || job.progress.parked.is_some()) && !job.progress.done
        };
        let mut put_off: Vec<bool> = self.jobs.iter().map(is_deferred).collect();
        if put_off.contains(&true) {
            for index in precedence::order_by(self, |_| ()) {
                let job = &self.jobs[index];
                let open = !job.progress.done && job.progress.running_since.is_none();
                put_off[index] |= open && job.after.iter().any(|&earlier| put_off[earlier]);
            }
        }
        put_off
    }

    /// Appends the coming occurrences to `rest`, and returns whose they are and their dates.
    fn add_occurrences(&self, rest: &mut Self) -> Vec<(usize, Date)> {
        let repeating: Vec<_> = (self.jobs.iter().enumerate())
            .filter(|(_, job)| job.progress.parked.is_none())
            .filter_map(|(index, job)| Some((index, job, job.repeat?)))
            .collect();
        let Some(week) = (!repeating.is_empty())
            .then(|| self.week_less_leave())
            .flatten()
        else {
            return Vec::new();
        };
        let hours = week.hours.iter().flatten();
        let open: i64 = hours.map(|hours| hours.end.since(hours.start)).sum();
        let load = |(_, job, repeat): &(_, &Arc<Job>, crate::model::Repeat)| {
            job.planned() / 52 * repeat.rule.yearly()
        };
        let taken: i64 = repeating.iter().map(load).sum();
        // A quarter of the hours is allowed for meetings.
        let daily = ((open * 3 / 4 - taken) / 7).max(TICKS_PER_UNIT);
        let backlog: i64 = rest.jobs.iter().map(|job| job.planned()).sum();
        let days = (backlog / daily).clamp(HORIZON.0, HORIZON.1);
        let last = days_after(self.first_date(), days);
        let room = MOST_OCCURRENCES.min(limits::JOBS.saturating_sub(rest.jobs.len()));
        let each = room / repeating.len();
        let mut origin = Vec::new();
        for (index, job, repeat) in repeating {
            let next = Job {
                progress: Progress::default(),
                ..Job::clone(job)
            };
            let following = |&date: &_| repeat.rule.next_after(date, &week);
            let missed = days_after(self.first_date(), -1);
            let in_hand = if job.progress.done {
                repeat.on
            } else {
                self.occurrence_date(repeat)
            };
            let dates = std::iter::successors(Some(in_hand.max(missed)), following).skip(1);
            for date in dates.take_while(|&date| date <= last).take(each) {
                rest.jobs.push(Arc::new(Job {
                    name: format!("{} ({})", job.name, short_date(date)),
                    after: Vec::new(),
                    ..self.occurrence_on(&next, date)
                }));
                origin.push((index, date));
            }
        }
        origin
    }
}

/// Takes the time spent off the range. A job past its max gets up to a quarter of that again,
/// and at least five minutes, so that the rest of the day keeps a sensible estimate.
pub(super) fn shrink(job: &mut Job, spent: Amount) {
    let (min, max, used) = job.range_in_force(spent);
    job.min = Amount::from_milli(min.milli() - used.milli());
    job.max = if used < max {
        Amount::from_milli(max.milli() - used.milli())
    } else {
        Amount::whole((max.milli() / 4000).max(5))
    };
    job.progress.left = None;
    job.progress.log = Log::default();
    if job.progress.running_since.is_some() {
        job.after.clear();
    }
}
