//! One piece of work.

use jiff::civil::Date;

use crate::model::{Amount, Log, Recurrence, Side, Ticks, Tie, When};

/// Follows a job through renames, edits and days. It is unique within a scenario and its history.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct JobId(pub u64);

impl JobId {
    /// Of a job that no scenario has numbered yet.
    pub const NONE: Self = Self(0);
}

/// Jobs refer to jobs and resources by their position in the scenario, so a rename touches nothing else.
#[derive(Clone, Debug, Eq)]
pub(crate) struct Job {
    pub id: JobId,
    pub name: String,
    pub min: Amount,
    pub max: Amount,
    /// No duration was given, so `min` and `max` are the sum of the steps and are not saved.
    pub timed_by_steps: bool,
    /// The range came from what such jobs have really taken, so a forecast does not correct it again.
    pub learnt: bool,
    pub weight: Amount,
    pub after: Vec<usize>,
    pub due: Option<When>,
    pub not_before: Option<When>,
    /// The user named a day for it, so `not_before` and `due` move together. See [`Self::named_day`].
    pub for_day: bool,
    /// The meeting that its `due` or its `not_before` follows.
    pub tie: Option<Box<Tie>>,
    /// Pinned: it starts just then.
    pub at: Option<When>,
    pub whole: bool,
    /// The shortest stretch worth giving the job; `None` takes the day's.
    pub focus: Option<Amount>,
    pub tags: Vec<String>,
    pub repeat: Option<Repeat>,
    /// Pairs of resource and amount, by resource.
    pub needs: Vec<(usize, Amount)>,
    /// One time per machine, or none.
    pub steps: Vec<Amount>,
    pub note: String,
    pub progress: Progress,
    pub source: Option<Source>,
}

impl PartialEq for Job {
    /// Leaves out the id: a file without ids numbers its jobs afresh, and is still the same plan.
    fn eq(&self, other: &Self) -> bool {
        let Self {
            id: _,
            name,
            min,
            max,
            timed_by_steps,
            learnt,
            weight,
            after,
            due,
            not_before,
            for_day,
            tie,
            at,
            whole,
            focus,
            tags,
            repeat,
            needs,
            steps,
            note,
            progress,
            source,
        } = self;
        (name, min, max, weight) == (&other.name, &other.min, &other.max, &other.weight)
            && (due, not_before, at) == (&other.due, &other.not_before, &other.at)
            && (whole, focus, repeat, for_day)
                == (&other.whole, &other.focus, &other.repeat, &other.for_day)
            && tie == &other.tie
            && (after, needs, steps) == (&other.after, &other.needs, &other.steps)
            && (timed_by_steps, tags, note) == (&other.timed_by_steps, &other.tags, &other.note)
            && (progress, source, learnt) == (&other.progress, &other.source, &other.learnt)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Repeat {
    pub rule: Recurrence,
    /// The date of the occurrence in hand. Unless the job says otherwise, it is to be done on that day.
    pub on: Date,
}

/// How far a job has come.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Progress {
    /// It lacks the stretch since `running_since`.
    pub log: Log,
    /// A clock time, with its date in a plan that has a week.
    pub running_since: Option<When>,
    pub done: bool,
    /// Put off: kept in the file, left out of the plan.
    pub deferred: bool,
    /// Unlike a job that is put off, it stays out of the plan until the user brings it back.
    pub parked: Option<Parked>,
    pub left: Option<Left>,
    /// It was planned for a day that is over, or is overdue, and the user has not yet said what became of it.
    pub behind: bool,
}

/// Why a job takes no time yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parked {
    /// For somebody else. It may have a day on which to chase them.
    Waiting(Option<Date>),
    Someday,
}

/// What the user has said is left of a job. The job's own range stays, so that the review shows how good it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Left {
    pub min: Amount,
    pub max: Amount,
    /// The minutes that had been worked by then.
    pub after: Amount,
}

impl Progress {
    /// Ends whatever kept the job out of the plan, or left it in question.
    pub fn bring_in(&mut self) {
        (self.deferred, self.parked, self.behind) = (false, None, false);
    }

    /// Minutes worked, not counting the stretch since `running_since`.
    pub fn spent(&self) -> Amount {
        self.log.total()
    }
}

/// Where an imported job came from and the values it came with, so that a second import
/// recognises the job and can tell which values the user has edited since.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Source {
    pub id: String,
    pub min: Amount,
    pub max: Amount,
    pub weight: Amount,
    /// Kept in a plan that has a week or a linked source.
    pub came_with: Option<Box<CameWith>>,
}

/// The rest of what an imported job came with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CameWith {
    pub name: String,
    pub due: Option<When>,
    pub not_before: Option<When>,
    /// The sources of the jobs that it waited for.
    pub after: Vec<String>,
    /// A digest of its note, its tags and the like.
    pub rest: String,
}

impl Job {
    pub fn new(name: impl Into<String>, min: Amount, max: Amount) -> Self {
        Self {
            id: JobId::NONE,
            name: name.into(),
            min,
            max,
            timed_by_steps: false,
            learnt: false,
            weight: Amount::ONE,
            after: Vec::new(),
            due: None,
            not_before: None,
            for_day: false,
            tie: None,
            at: None,
            whole: false,
            focus: None,
            tags: Vec::new(),
            repeat: None,
            needs: Vec::new(),
            steps: Vec::new(),
            note: String::new(),
            progress: Progress::default(),
            source: None,
        }
    }

    /// A flow-shop job, with no duration of its own.
    pub fn with_steps(name: impl Into<String>, steps: Vec<Amount>) -> Self {
        let mut job = Self {
            timed_by_steps: true,
            ..Self::new(name, Amount::ONE, Amount::ONE)
        };
        job.set_steps(steps);
        job
    }

    pub fn set_steps(&mut self, steps: Vec<Amount>) {
        if self.timed_by_steps {
            let total = steps
                .iter()
                .fold(0_i64, |sum, step| sum.saturating_add(step.milli()));
            self.max = Amount::from_milli(total).max(Amount::LEAST);
            self.min = self.max;
        }
        self.steps = steps;
    }

    /// The mid-point of the range; always above zero.
    pub fn planned(&self) -> Ticks {
        self.min.milli() + self.max.milli()
    }

    /// The day that it is for, unless the user has since moved its start or its deadline to another.
    pub fn named_day(&self) -> Option<Date> {
        let day = self.not_before?.date();
        day.filter(|_| self.for_day && self.due.and_then(When::date) == day)
    }

    /// The range to plan with, and how much of it is used up once `spent` minutes have been worked in all.
    pub fn range_in_force(&self, spent: Amount) -> (Amount, Amount, Amount) {
        match self.progress.left {
            Some(Left { min, max, after }) => {
                (min, max, Amount::from_milli(spent.milli() - after.milli()))
            }
            None => (self.min, self.max, spent),
        }
    }

    /// The field that a tie on this side sets.
    pub(in crate::model) fn tied_time(&mut self, side: Side) -> &mut Option<When> {
        match side {
            Side::Before => &mut self.due,
            Side::After => &mut self.not_before,
        }
    }

    pub(in crate::model) fn tie_to(&mut self, tie: Tie) {
        *self.tied_time(tie.side) = Some(When::At(tie.at));
        self.tie = Some(Box::new(tie));
    }

    pub fn is_fixed(&self) -> bool {
        self.min == self.max
    }

    pub fn need(&self, resource: usize) -> Amount {
        self.needs
            .iter()
            .find(|need| need.0 == resource)
            .map_or(Amount::ZERO, |need| need.1)
    }

    pub fn set_need(&mut self, resource: usize, amount: Amount) {
        self.needs.retain(|need| need.0 != resource);
        self.needs
            .extend((amount > Amount::ZERO).then_some((resource, amount)));
        self.needs.sort_unstable();
    }
}
