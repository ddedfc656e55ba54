//! Days that are over, and their jobs as they stood.

use jiff::civil::Date;

use crate::model::{Amount, Job, JobId, Log, Meeting};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PastDay {
    pub date: Date,
    pub jobs: Vec<PastJob>,
    pub busy: Vec<Meeting>,
}

/// A job as it stood at the end of a day. One that was carried over appears again, with the same id.
#[derive(Clone, Debug, Eq)]
pub(crate) struct PastJob {
    pub id: JobId,
    pub name: String,
    pub min: Amount,
    pub max: Amount,
    pub learnt: bool,
    pub weight: Amount,
    pub tags: Vec<String>,
    /// All the time worked up to then; empty if the job was never timed.
    pub log: Log,
    pub done: bool,
    pub note: String,
}

impl PartialEq for PastJob {
    /// Leaves out the id, as [`Job`] does.
    fn eq(&self, other: &Self) -> bool {
        let Self {
            id: _,
            name,
            min,
            max,
            learnt,
            weight,
            tags,
            log,
            done,
            note,
        } = self;
        (name, min, max, weight) == (&other.name, &other.min, &other.max, &other.weight)
            && (tags, log, done, note) == (&other.tags, &other.log, &other.done, &other.note)
            && learnt == &other.learnt
    }
}

impl From<&Job> for PastJob {
    fn from(job: &Job) -> Self {
        Self {
            id: job.id,
            name: job.name.clone(),
            min: job.min,
            max: job.max,
            learnt: job.learnt,
            weight: job.weight,
            tags: job.tags.clone(),
            log: job.progress.log.clone(),
            done: job.progress.done,
            note: job.note.clone(),
        }
    }
}
