//! Brings work that was done elsewhere into the history.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use jiff::civil::Date;

use super::{PastDay, PastJob, Scenario};

impl Scenario {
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
