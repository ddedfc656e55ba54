//! The identity that follows a job through the days, and work that was done elsewhere.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

use jiff::civil::Date;

use crate::model::{Amount, JobId, Log, PastDay, PastJob, Scenario};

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

    pub(in crate::model) fn correct_past(&mut self, day: usize, job: usize, total: Amount) {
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

    /// Leaves out what the history holds already, so that a table can be brought in again as it grows.
    /// Returns how many jobs were new.
    pub(crate) fn remember(&mut self, jobs: Vec<(Date, PastJob)>) -> usize {
        let key = |date, job: &PastJob| (date, job.name.clone(), job.max, job.log.total());
        let mut known: HashMap<_, usize> = HashMap::new();
        for day in &self.history {
            for job in &day.jobs {
                *known.entry(key(day.date, job)).or_default() += 1;
            }
        }
        let mut new: BTreeMap<Date, Vec<PastJob>> = BTreeMap::new();
        for (date, mut job) in jobs {
            job.log.date_undated(date);
            match known.get_mut(&key(date, &job)) {
                Some(copies @ 1..) => *copies -= 1,
                _ => new.entry(date).or_default().push(job),
            }
        }
        let added = new.values().map(Vec::len).sum();
        for (date, jobs) in new {
            let busy = Vec::new();
            self.history.push(Arc::new(PastDay { date, jobs, busy }));
        }
        self.history.sort_by_key(|day| day.date);
        added
    }
}
