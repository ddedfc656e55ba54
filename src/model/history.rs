//! Days that are over, and the identity that follows a job through them.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use jiff::civil::Date;

use super::{Amount, Job, JobId, Log, Meeting, Scenario};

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

/// The latest that is known of a job, whether in the plan or in its history.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort<'a> {
    /// The past day that it is filed under; `None` while it is in the plan.
    pub filed: Option<Date>,
    pub name: &'a str,
    pub min: Amount,
    pub max: Amount,
    pub learnt: bool,
    pub tags: &'a [String],
    pub log: &'a Log,
    pub done: bool,
}

impl Scenario {
    /// Every job once, so that time counts once: the plan's, then those of past days from the latest back.
    pub(crate) fn efforts(&self) -> impl Iterator<Item = Effort<'_>> {
        let present = self.jobs.iter().map(|job| {
            let effort = Effort {
                filed: None,
                name: &job.name,
                min: job.min,
                max: job.max,
                learnt: job.learnt,
                tags: &job.tags,
                log: &job.progress.log,
                done: job.progress.done,
            };
            (job.id, effort)
        });
        let past = self.history.iter().rev().flat_map(|day| {
            day.jobs.iter().map(|job| {
                let effort = Effort {
                    filed: Some(day.date),
                    name: &job.name,
                    min: job.min,
                    max: job.max,
                    learnt: job.learnt,
                    tags: &job.tags,
                    log: &job.log,
                    done: job.done,
                };
                (job.id, effort)
            })
        });
        let mut seen = HashSet::new();
        present
            .chain(past)
            .filter(move |&(id, _)| id == JobId::NONE || seen.insert(id))
            .map(|(_, effort)| effort)
    }

    pub(super) fn correct_past(&mut self, day: usize, job: usize, total: Amount) {
        let day = Arc::make_mut(&mut self.history[day]);
        let log = &mut day.jobs[job].log;
        log.correct(total, Some(day.date));
        log.vouch_for();
    }

    fn unused_ids(&self) -> impl Iterator<Item = JobId> + use<> {
        let past = self.history.iter().flat_map(|day| &day.jobs);
        let ids = past
            .map(|job| job.id)
            .chain(self.jobs.iter().map(|job| job.id));
        let greatest = ids.max().unwrap_or(JobId::NONE);
        (greatest.0..u64::MAX).map(|id| JobId(id + 1))
    }

    /// Gives an id to each job in the plan that has none.
    pub(crate) fn number_jobs(&mut self) {
        if self.jobs.iter().all(|job| job.id != JobId::NONE) {
            return;
        }
        let ids = self.unused_ids();
        let new = self.jobs.iter_mut().filter(|job| job.id == JobId::NONE);
        for (job, id) in new.zip(ids) {
            Arc::make_mut(job).id = id;
        }
    }

    /// Gives ids to jobs that were stored with none. One that has the name of a job left unfinished
    /// the day before, and at least its time, is that job carried over, and takes up its log.
    pub(crate) fn trace_jobs(&mut self) {
        let mut ids = self.unused_ids();
        let mut unfinished: HashMap<String, (JobId, Log)> = HashMap::new();
        let mut trace = |earlier: Option<(JobId, Log)>, id: &mut JobId, log: &mut Log| {
            if *id != JobId::NONE {
                return;
            }
            match earlier.filter(|(_, earlier)| earlier.total() <= log.total()) {
                Some((same, mut earlier)) => {
                    let date = log.stretches().last().and_then(|stretch| stretch.date);
                    earlier.correct(log.total(), date);
                    *id = same;
                    *log = earlier;
                }
                None => *id = ids.next().unwrap_or(JobId::NONE),
            }
        };
        for day in &mut self.history {
            let jobs = &mut Arc::make_mut(day).jobs;
            for job in jobs.iter_mut() {
                trace(unfinished.remove(&job.name), &mut job.id, &mut job.log);
            }
            let open = jobs.iter().filter(|job| !job.done);
            unfinished = open
                .map(|job| (job.name.clone(), (job.id, job.log.clone())))
                .collect();
        }
        for job in self.jobs.iter_mut().map(Arc::make_mut) {
            trace(
                unfinished.remove(&job.name),
                &mut job.id,
                &mut job.progress.log,
            );
        }
    }

    /// Whether [`Self::trace_jobs`] would rebuild every log from its total, so that a file needs no more.
    pub(crate) fn logs_follow_from_totals(&self) -> bool {
        if self.efforts().all(|effort| effort.log.is_empty()) && self.history.is_empty() {
            return true;
        }
        let mut plain = self.clone();
        for day in plain.history.iter_mut().map(Arc::make_mut) {
            for job in &mut day.jobs {
                job.id = JobId::NONE;
                job.log = Log::of_total(Some(day.date), job.log.total());
            }
        }
        for job in plain.jobs.iter_mut().map(Arc::make_mut) {
            job.id = JobId::NONE;
            job.progress.log = Log::of_total(self.date(), job.progress.spent());
        }
        plain.trace_jobs();
        plain == *self
    }
}
