//! What lets a calendar program know the events of a plan that is written again, and take the new ones for newer.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use jiff::Timestamp;

use super::import::fingerprint;
use super::save::{self, FolderLock};
use crate::model::{Job, JobId, Scenario, When};

/// The start of 2020, from which seconds fit a `SEQUENCE` until 2088.
const SEQUENCE_EPOCH: i64 = 1_577_836_800;

/// One writing of a plan's calendar.
pub(crate) struct Edition<'a> {
    /// The plan as it is stored, with its finished jobs and its rules for repeating.
    pub whole: &'a Scenario,
    /// The plan's file, which tells it from every other plan.
    pub file: Option<&'a Path>,
    /// The file that holds the last sequence number.
    pub counter: Option<PathBuf>,
}

impl Edition<'_> {
    /// A text for each job of `rest` that is the same in every edition, whatever the job and the plan are then called.
    pub fn identities(&self, rest: &Scenario) -> Vec<String> {
        let file = self
            .file
            .filter(|file| file.is_file())
            .map(save::follow_links);
        let plan =
            (file.as_ref()).map_or(rest.title.as_str().into(), |file| file.to_string_lossy());
        let series = self.series();
        let mut seen = HashSet::new();
        let mut identity = |job: &Job| {
            let occurrence = series.get(&job.id).map(|series| {
                let date = job.at.or(job.not_before).and_then(When::date);
                format!("{series} on {}", date.unwrap_or(rest.first_date()))
            });
            let source = job
                .source
                .as_ref()
                .map(|source| format!("source {}", source.id));
            // Without a file, ids would be those of every other plan with this title.
            let id = file.as_ref().map(|_| format!("id {}", job.id.0));
            let mut keys = [occurrence, source, id].into_iter().flatten();
            let key = keys.find(|key| seen.insert(key.clone()));
            let key = key.unwrap_or_else(|| format!("job {}", job.name));
            fingerprint(&format!("{plan}\n{key}"))
        };
        rest.jobs.iter().map(|job| identity(job)).collect()
    }

    /// A repeating job gets a new id each time that it comes round. So it is known by its rule, and by
    /// its place among the jobs with that rule.
    fn series(&self) -> HashMap<JobId, String> {
        let mut counts: HashMap<String, usize> = HashMap::new();
        let series = |job: &Job| {
            let rule = job.repeat?.rule.to_string();
            let count = counts.entry(rule.clone()).or_default();
            *count += 1;
            Some((job.id, format!("{rule} {count}")))
        };
        let jobs = self.whole.jobs.iter().map(|job| &**job);
        jobs.filter_map(series).collect()
    }

    /// The clock's seconds, or more if an earlier edition has had those: two may come within a second, and clocks
    /// are set back. Where the counter cannot be kept, the clock has to do.
    pub fn next_sequence(&self) -> i32 {
        let seconds = Timestamp::now().as_second() - SEQUENCE_EPOCH;
        // A clock that is decades ahead must not use up the numbers.
        let clock = seconds.clamp(0, 2_000_000_000) as i32;
        let Some(counter) = &self.counter else {
            return clock;
        };
        let _ = counter.parent().map(save::create_private_folder);
        let _lock = FolderLock::take(counter);
        let text = fs::read_to_string(counter).unwrap_or_default();
        let next = clock.max(text.trim().parse().unwrap_or(0_i32).saturating_add(1));
        let _ = save::write(counter, format!("{next}\n").as_bytes());
        next
    }
}
