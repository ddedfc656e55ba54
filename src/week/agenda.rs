//! A plan seen from one moment: when its jobs start and end, and how much of each is for which day.

use jiff::civil::Date;

use crate::chart::agenda::{self, DayEntry, What};
use crate::language::duration::spoken;
use crate::model::forecast::Forecast;
use crate::model::{Amount, Job, Moment, Remaining, Scenario, Span, TICKS_PER_UNIT, Ticks, When};
use crate::report::words;
use crate::solve::completion::{self, Risk};
use crate::solve::{Budget, Plan, Run};

/// Both faces simulate the same days, so that they give the same chances.
const SIMULATED_DAYS: usize = 400;

/// Jobs go by their positions in `rest`, unless a method says otherwise.
pub(crate) struct Agenda<'a> {
    /// It may be newer than the plan, so a job of `rest` can be missing from it.
    pub whole: &'a Scenario,
    pub rest: &'a Remaining,
    pub plan: &'a Plan,
    pub now: Moment,
    /// Until it has been worked out, no deadline is called tight or safe.
    pub risk: Option<&'a Risk>,
    /// By job: its start and its end.
    extents: Vec<(Ticks, Ticks)>,
}

/// The chances of an order. Without a forecast, the ranges are taken as true.
pub(crate) fn foresee(
    rest: &Remaining,
    plan: &Plan,
    forecast: Option<&Forecast>,
    budget: &Budget,
) -> Risk {
    completion::foresee(&rest.problem, &plan.order, forecast, SIMULATED_DAYS, budget)
}

impl<'a> Agenda<'a> {
    pub fn new(whole: &'a Scenario, rest: &'a Remaining, plan: &'a Plan, now: Moment) -> Self {
        let mut extents = vec![(0, 0); rest.problem.jobs.len()];
        for (job, start, end) in Run::extents(&plan.schedule) {
            extents[job] = (start, end);
        }
        Self {
            whole,
            rest,
            plan,
            now,
            risk: None,
            extents,
        }
    }

    pub fn with_risk(self, risk: Option<&'a Risk>) -> Self {
        Self { risk, ..self }
    }

    /// The date that "today" and "tomorrow" are said from. On a day off, the plan's own date lies ahead.
    pub fn today(&self) -> Date {
        self.whole.working_date(self.now)
    }

    /// The work and the meetings of the plan's own date.
    pub fn first_day(&self) -> Vec<DayEntry> {
        let mut days = agenda::days_in(&self.rest.scenario, &self.plan.schedule, 0..1);
        days.pop().map(|day| day.entries).unwrap_or_default()
    }

    /// The stretches of work among a day's entries.
    pub fn runs(&self, day: &[DayEntry]) -> impl Iterator<Item = Run> {
        day.iter().filter_map(|entry| match entry.what {
            What::Work(run) => Some(self.plan.schedule[run]),
            What::Meeting(..) => None,
        })
    }

    pub fn extent(&self, job: usize) -> (Ticks, Ticks) {
        self.extents[job]
    }

    pub fn name(&self, job: usize) -> &'a str {
        self.rest.scenario.name(job)
    }

    /// The job as the user stored it.
    pub fn stored(&self, job: usize) -> Option<&'a Job> {
        self.whole.jobs.get(self.rest.origin[job]).map(|job| &**job)
    }

    /// The same, unless this is a coming occurrence, which has no progress or deadline of its own.
    pub(super) fn in_hand(&self, job: usize) -> Option<&'a Job> {
        self.stored(job).filter(|_| !self.rest.is_coming(job))
    }

    /// Whether the user gave the job a deadline. A routine is only due on its day.
    pub(super) fn has_own_deadline(&self, job: usize) -> bool {
        self.in_hand(job).is_some_and(|job| job.due.is_some())
    }

    /// The time worked on the job so far. A coming occurrence has none, whatever today's has taken.
    pub fn spent(&self, job: usize) -> Amount {
        match self.in_hand(job) {
            Some(_) => self.whole.spent(self.rest.origin[job], Some(self.now)),
            None => Amount::ZERO,
        }
    }

    /// The open jobs that are due today or overdue, wherever they are planned, as positions in the whole scenario.
    pub fn due_today(&self) -> impl Iterator<Item = usize> {
        let is_due = |&job: &usize| {
            let job = &self.whole.jobs[job];
            let date = |due: When| due.date().or(job.repeat.map(|repeat| repeat.on));
            let due = job
                .due
                .map(|due| date(due).unwrap_or(self.whole.first_date()));
            !job.progress.done && due.is_some_and(|due| due <= self.today())
        };
        (0..self.whole.jobs.len()).filter(is_due)
    }

    /// How long a job of this day takes: `45–90m`, `40m left`, or `3h50 today` if other days have a share of it.
    pub fn takes(&self, job: usize, day: &[DayEntry]) -> String {
        let own = self.runs(day).filter(|run| run.job == job);
        let share: Ticks = own.map(|run| run.end - run.start).sum();
        let left = self.rest.problem.jobs[job].planned();
        let is_revised = self
            .in_hand(job)
            .is_some_and(|job| job.progress.left.is_some());
        if 0 < share && share < left {
            let start = day
                .first()
                .and_then(|entry| self.rest.scenario.moment_at(entry.start.max(0)));
            match start.is_some_and(|start| self.whole.working_date(start) == self.today()) {
                true => format!("{} today", rounded(share)),
                false => format!("{} of it", rounded(share)),
            }
        } else if self.spent(job) > Amount::ZERO || is_revised {
            format!("{} left", spoken(left))
        } else {
            let job = self.stored(job).unwrap_or(&self.rest.scenario.jobs[job]);
            range(job.min, job.max)
        }
    }

    /// How much of the job is planned after this day, if any is.
    pub fn later(&self, job: usize, day: &[DayEntry]) -> Option<String> {
        let end = self
            .runs(day)
            .map(|run| run.end)
            .max()
            .filter(|&end| end < self.extent(job).1)?;
        let later = self
            .plan
            .schedule
            .iter()
            .filter(|run| run.job == job && run.start >= end);
        Some(rounded(later.map(|run| run.end - run.start).sum()))
    }

    /// Returns a function that gives the working time before a moment, for moments up to `last`.
    pub(super) fn working_time(&self, last: Ticks) -> impl Fn(Ticks) -> Ticks + use<> {
        let spans = self
            .rest
            .problem
            .free
            .spans()
            .take_while(|span| span.start < last);
        let with_sum = |sum: &mut Ticks, span: Span| {
            let length = span.end.min(last) - span.start;
            Some((span, std::mem::replace(sum, *sum + length)))
        };
        let spans: Vec<(Span, Ticks)> = spans.scan(0, with_sum).collect();
        move |time| {
            let begun = &spans[..spans.partition_point(|entry| entry.0.start < time)];
            begun
                .last()
                .map_or(0, |(span, before)| before + span.end.min(time) - span.start)
        }
    }

    /// The working time from when a job may start until it is done, averaged by weight. The cost differs from this
    /// only by a factor and a constant, so the order with the least of one has the least of the other.
    pub fn average_wait(&self) -> Ticks {
        let worked = self.working_time(self.plan.end());
        let (mut waited, mut weights) = (0, 0);
        for (task, &(start, end)) in self.rest.problem.jobs.iter().zip(&self.extents) {
            let ready = task.pinned.or(task.not_before).unwrap_or(0).min(start);
            waited += task.weight.times(worked(end) - worked(ready));
            weights += task.weight.times(1);
        }
        (waited / weights.max(1)) as Ticks
    }
}

/// `10–20m`, `45–90m`, `2–3h`, `1h30–3h`.
pub(crate) fn range(min: Amount, max: Amount) -> String {
    let hour = Amount::whole(60).milli();
    let in_hours = |amount: Amount| amount.milli() % hour == 0;
    if min == max {
        spoken(max.ticks())
    } else if in_hours(min) && in_hours(max) {
        format!("{}–{}h", min.milli() / hour, max.milli() / hour)
    } else if max.milli() < 2 * hour {
        format!("{min}–{max}m")
    } else {
        words::estimate(min, max)
    }
}

/// To the nearest five minutes, since a plan is no more exact than that.
fn rounded(ticks: Ticks) -> String {
    const FIVE: Ticks = 5 * TICKS_PER_UNIT;
    spoken(((ticks + FIVE / 2) / FIVE).max(1) * FIVE)
}
