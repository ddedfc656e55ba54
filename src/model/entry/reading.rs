//! What a line turns out to mean.

use std::ops::Range;

use jiff::civil::Date;

use crate::model::{Amount, Days, Job, Meeting, Moment, Resource, Scenario, When};

/// The circumstances in which a line is typed.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Typing {
    /// For `tomorrow` on a day off, and for `in an hour`.
    pub now: Option<Moment>,
    /// The day that the line is about, if that is not the plan's own.
    pub day: Option<Date>,
    /// A bare number after the name is a duration, whatever else it could be.
    pub numbers_are_minutes: bool,
    /// The line is that of a job in the plan, so it is no meeting and gets no defaults.
    pub retyping: bool,
    /// A time that has passed today is the next such time, where otherwise it has both readings.
    pub takes_next: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    Job {
        job: Box<Job>,
        courses: Vec<usize>,
        stated: Stated,
        new: Additions,
    },
    Meeting(Meeting),
    /// An event of several days: the same meeting on each.
    Meetings(Vec<Meeting>),
    /// Whole days, in order. There is at least one.
    TimeOff {
        name: String,
        dates: Vec<Date>,
    },
}

impl Entry {
    pub fn of_job(job: Job, stated: Stated) -> Self {
        Self::Job {
            job: Box::new(job),
            courses: Vec::new(),
            stated,
            new: Additions::default(),
        }
    }

    pub fn name(&self) -> &str {
        match self {
            Self::Job { job, .. } => &job.name,
            Self::Meeting(meeting) => &meeting.name,
            Self::Meetings(each) => &each[0].name,
            Self::TimeOff { name, .. } => name,
        }
    }

    /// Whether it is due, or is to start, at a time that has passed. Repeats come round again.
    pub fn is_past(&self, scenario: &Scenario, now: Moment) -> bool {
        let is_past = |when: When| match scenario.date().map(|date| scenario.dated(when, date)) {
            Some(When::Date(date)) => date < now.date,
            Some(When::At(moment)) => moment.minutes_since(now.date) < now.clock.minutes(),
            _ => false,
        };
        let has_begun = |meeting: &Meeting| match meeting.days {
            Days::PlanDate => is_past(When::Clock(meeting.from)),
            Days::On(date) => is_past(When::At(Moment {
                date,
                clock: meeting.from,
            })),
            Days::Every(_) => false,
        };
        match self {
            Self::Job { job, .. } => {
                job.repeat.is_none()
                    && [job.due, job.not_before, job.at]
                        .into_iter()
                        .flatten()
                        .any(is_past)
            }
            Self::Meeting(meeting) => has_begun(meeting),
            Self::Meetings(each) => has_begun(&each[0]),
            Self::TimeOff { .. } => false,
        }
    }
}

/// What a job names that the plan lacks. It refers to them as if they were appended already.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Additions {
    pub courses: Vec<String>,
    pub resources: Vec<Resource>,
    pub machines: Vec<String>,
}

/// How a line gives its duration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stated {
    Not,
    Bare,
    WithUnit,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reading {
    pub entry: Entry,
    /// The bytes of each detail, in order. The rest of the line is the name.
    pub marks: Vec<(Range<usize>, Mark)>,
}

/// What a part of a line gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Length,
    /// A day, a time or a repeat.
    When,
    Weight,
    /// What it waits for or needs, or how it may be split.
    Rule,
    /// A tag or a course.
    Label,
}

/// A job with the range of one that is entered without any.
pub(crate) fn unestimated(name: &str) -> Job {
    Job::new(name, Amount::whole(15), Amount::whole(45))
}
