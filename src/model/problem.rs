//! What the solvers see: the work that is left, in plain numbers. It has no dates, zones or progress.
//!
//! Times are ticks of clock time from the plan's origin, which is 0, the day's start or now.

use std::ops::Range;
use std::sync::Arc;

use super::stored::precedence::Linked;
use super::stored::timetable::Timetable;
use super::{
    Amount, Clock, Course, Day, Goal, Job, Resource, Scenario, Strategy, TICKS_PER_UNIT, Ticks,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub goal: Goal,
    pub strategy: Strategy,
    pub jobs: Vec<Task>,
    pub courses: Vec<Course>,
    pub resources: Vec<Resource>,
    pub machines: Vec<String>,
    pub free: FreeTime,
    /// When the first day's hours end.
    pub day_end: Option<Ticks>,
    /// The job in hand, which carries on at once. See also [`Self::leader`].
    pub first: Option<usize>,
    /// Also keep deadlines when every job takes its long length, as far as possible.
    pub safe: bool,
}

/// A job as it is to be planned.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Task {
    pub min: Amount,
    pub max: Amount,
    pub weight: Amount,
    pub after: Vec<usize>,
    /// Negative if it passed before the origin.
    pub due: Option<Ticks>,
    pub not_before: Option<Ticks>,
    /// The job starts just then, whatever the order.
    pub pinned: Option<Ticks>,
    /// With `learn`: what the forecast says that it takes.
    pub learnt: Option<Lengths>,
    /// An occurrence of a repeating job whose day is still to come.
    pub is_coming: bool,
    /// A daily chore with no deadline of its own. It is planned for its day, but missing that raises no alarm.
    pub is_chore: bool,
    pub whole: bool,
    /// The shortest stretch worth giving the job.
    pub focus: Ticks,
    /// Lends the name, steps and needs, which are too large to copy for every plan.
    job: Arc<Job>,
}

/// How long a job is planned to take, and how long it may take without costing a deadline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lengths {
    pub usual: Ticks,
    pub long: Ticks,
}

impl Task {
    pub fn name(&self) -> &str {
        &self.job.name
    }

    /// One time per machine, or none.
    pub fn steps(&self) -> &[Amount] {
        &self.job.steps
    }

    /// Pairs of resource and amount, by resource.
    pub fn needs(&self) -> &[(usize, Amount)] {
        &self.job.needs
    }

    pub fn need(&self, resource: usize) -> Amount {
        self.job.need(resource)
    }

    /// The middle of the range; always above zero.
    pub fn midpoint(&self) -> Ticks {
        self.min.milli() + self.max.milli()
    }

    /// The length that the plan is laid out with; always above zero.
    pub fn planned(&self) -> Ticks {
        self.learnt.map_or(self.midpoint(), |learnt| learnt.usual)
    }

    /// The length that `safe` protects deadlines against; never below the planned one or the max.
    pub fn long(&self) -> Ticks {
        self.learnt.map_or(self.max.ticks(), |learnt| learnt.long)
    }

    /// Its `due`, if missing that is worth telling the user.
    pub fn deadline(&self) -> Option<Ticks> {
        self.due.filter(|_| !self.is_chore)
    }

    pub fn is_fixed(&self) -> bool {
        self.min == self.max
    }

    /// Whether anything but its range and weight bears on the job's place.
    pub fn has_rules(&self) -> bool {
        let timed = self.due.or(self.not_before).or(self.pinned).is_some();
        timed || self.whole || self.focus > 0 || !self.after.is_empty()
    }
}

/// A stretch of clock time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: Ticks,
    pub end: Ticks,
}

impl Span {
    pub fn len(self) -> Ticks {
        self.end - self.start
    }
}

/// The stretches in which work can be done, in order. They never overlap, but may touch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FreeTime {
    /// With no `weekly` stretches, the last of these ends at [`Self::NEVER`].
    pub listed: Vec<Span>,
    /// The first ordinary week after those. It repeats every [`Self::WEEK`] for ever.
    pub weekly: Vec<Span>,
}

impl FreeTime {
    /// Later than any plan ends, with room to add to.
    pub const NEVER: Ticks = Ticks::MAX / 4;
    pub const WEEK: Ticks = 7 * Clock::DAY * TICKS_PER_UNIT;

    /// The time that there is to work in, from the day's start.
    fn of(timetable: &Timetable, rest: &Scenario, day: &Day) -> Self {
        let origin = day.start.minutes();
        let span = |gap: Range<i64>| Span {
            start: (gap.start - origin).max(0) * TICKS_PER_UNIT,
            end: (gap.end - origin) * TICKS_PER_UNIT,
        };
        if rest.week.is_none() {
            // Work runs on past the day's end, and later days' meetings do not stop it.
            let last = day.end.minutes().max(Clock::DAY);
            let mut gaps = timetable.gaps(origin..last);
            let open = gaps.pop_if(|gap| gap.end == last);
            let rest = Span {
                end: Self::NEVER,
                ..span(open.unwrap_or(last..last))
            };
            return Self {
                listed: gaps.into_iter().map(span).chain([rest]).collect(),
                weekly: Vec::new(),
            };
        }
        let spans = |offsets| {
            let gaps = timetable.gaps_on(offsets).filter(|gap| gap.end > origin);
            gaps.map(span).collect()
        };
        let ordinary = timetable.first_ordinary_day();
        Self {
            listed: spans(0..ordinary),
            weekly: spans(ordinary..ordinary + 7),
        }
    }

    pub fn always() -> Self {
        Self {
            listed: vec![Span {
                start: 0,
                end: Self::NEVER,
            }],
            weekly: Vec::new(),
        }
    }

    /// Endless if the time repeats weekly.
    pub fn spans(&self) -> impl Iterator<Item = Span> {
        let weeks = (0..).take_while(|_| !self.weekly.is_empty());
        let repeated = weeks.flat_map(|week: i64| {
            self.weekly.iter().map(move |span| Span {
                start: span.start + week * Self::WEEK,
                end: span.end + week * Self::WEEK,
            })
        });
        self.listed.iter().copied().chain(repeated)
    }
}

impl Problem {
    /// For a scenario that holds just what is left to plan; see [`Scenario::remaining`].
    pub(super) fn of(rest: &Scenario) -> Self {
        let first = rest.running();
        let focus = rest.day.as_ref().map_or(Amount::ZERO, |day| day.focus);
        let start = |when| rest.start_at(when).max(0);
        let task = |(index, job): (usize, &Arc<Job>)| {
            let waits = first != Some(index);
            Task {
                min: job.min,
                max: job.max,
                weight: job.weight,
                after: job.after.clone(),
                due: job.due.map(|due| rest.due_at(due)),
                not_before: job.not_before.filter(|_| waits).map(start),
                pinned: job.at.filter(|_| waits).map(start),
                learnt: None,
                is_coming: false,
                is_chore: false,
                whole: job.whole && waits,
                focus: job.focus.unwrap_or(focus).ticks(),
                job: Arc::clone(job),
            }
        };
        Self {
            goal: rest.goal(),
            strategy: rest.strategy,
            jobs: rest.jobs.iter().enumerate().map(task).collect(),
            courses: rest.courses.clone(),
            resources: rest.resources.clone(),
            machines: rest.machines.clone(),
            free: (Timetable::new(rest).zip(rest.day.as_ref()))
                .map_or_else(FreeTime::always, |(days, day)| {
                    FreeTime::of(&days, rest, day)
                }),
            day_end: rest.day.as_ref().map(|day| day.end.since(day.start)),
            first,
            safe: rest.safe,
        }
    }

    /// With what these tasks, one for each job, say beyond what a scenario holds.
    pub(super) fn with_marks<'a>(mut self, marked: impl Iterator<Item = &'a Task>) -> Self {
        for (task, marked) in self.jobs.iter_mut().zip(marked) {
            task.not_before = marked.not_before;
            task.learnt = marked.learnt;
            task.is_coming = marked.is_coming;
            task.is_chore = marked.is_chore;
        }
        self
    }

    pub fn name(&self, job: usize) -> &str {
        self.jobs[job].name()
    }

    /// One length for each job, such as [`Task::planned`].
    pub fn lengths(&self, length: impl Fn(&Task) -> Ticks) -> Vec<Ticks> {
        self.jobs.iter().map(length).collect()
    }

    /// Whether the lengths come from the forecast.
    pub fn is_learnt(&self) -> bool {
        self.jobs.iter().any(|task| task.learnt.is_some())
    }

    /// Whether the order is a priority, in which each job takes the earliest time that is left.
    /// If not, each job follows the one before it.
    pub fn is_booked(&self) -> bool {
        !self.free.weekly.is_empty() || self.jobs.iter().any(|task| task.focus > 0)
    }

    /// The job that every order must begin with: the running one, unless the plan is booked. There
    /// it keeps only the present stretch, and the rest of it takes its turn.
    pub fn leader(&self) -> Option<usize> {
        self.first.filter(|_| !self.is_booked())
    }

    /// The time that a job is pinned to, unless it is under way already.
    pub fn pin(&self, job: usize) -> Option<Ticks> {
        self.jobs[job].pinned.filter(|_| self.first != Some(job))
    }

    /// Whether dependencies, clock rules or a job in hand constrain the order.
    pub fn has_rules(&self) -> bool {
        self.first.is_some() || self.jobs.iter().any(Task::has_rules)
    }
}

impl Linked for Problem {
    fn count(&self) -> usize {
        self.jobs.len()
    }

    fn after(&self, job: usize) -> &[usize] {
        &self.jobs[job].after
    }
}
