//! What a line turns out to mean.

use std::ops::Range;

use jiff::civil::Date;

use crate::model::{Amount, Job, Meeting, Moment, Resource};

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
