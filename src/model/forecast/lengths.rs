//! The two lengths that a plan with `learn` gives each job.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use super::experience::Experience;
use super::outcome::Estimate;
use crate::model::{Lengths, TICKS_PER_UNIT, Task, Ticks};

/// The long length is enough with this chance.
const LONG: f64 = 0.9;
/// Minutes that a deadline keeps free for work that has yet to arrive. In simulated months of real
/// people's work, less cost deadlines, and more kept other work waiting without saving any.
const RESERVE: i64 = 180;

/// Keeps the lengths of the last plan's jobs. Each takes a pass over the user's past jobs to work
/// out, and an edit changes only one or two.
#[derive(Default)]
pub(crate) struct LengthCache {
    /// By a digest of all that they follow from.
    known: HashMap<u64, Lengths>,
}

impl LengthCache {
    /// Gives each task its lengths. Each comes with its job's estimate and the minutes spent on it.
    pub(crate) fn apply<'a>(
        &mut self,
        experience: &Experience,
        tasks: impl Iterator<Item = (&'a mut Task, (Estimate<'a>, f64))>,
    ) {
        let mut past = DefaultHasher::new();
        let mut names = HashSet::new();
        for outcome in &experience.outcomes {
            digest(&mut past, outcome.estimate, outcome.actual);
            let name: String = outcome.estimate.plain_name().collect();
            name.hash(&mut past);
            names.insert(name);
        }
        let earlier = std::mem::take(&mut self.known);
        for (task, (job, spent)) in tasks {
            let mut key = past.clone();
            digest(&mut key, job, spent);
            // A name matters only if a past job had it, so most jobs of one size share their lengths.
            if !names.is_empty() {
                names
                    .get(&job.plain_name().collect::<String>())
                    .hash(&mut key);
            }
            let key = key.finish();
            let work_out = || lengths(experience, task, job, spent);
            let known = self.known.entry(key);
            let known =
                known.or_insert_with(|| earlier.get(&key).copied().unwrap_or_else(work_out));
            task.learnt = Some(*known);
        }
    }
}

/// Adds the reserve to the long lengths of these jobs, which have deadlines. One reserve serves all
/// that follow it, so each job gets its share among those that are due by its own deadline.
pub(crate) fn add_reserve<'a>(tasks: impl Iterator<Item = &'a mut Task>) {
    let tasks = Vec::from_iter(tasks);
    let mut dues = Vec::from_iter(tasks.iter().map(|task| task.due));
    dues.sort_unstable();
    for task in tasks {
        let sharing = dues.partition_point(|&due| due <= task.due) as i64;
        if let Some(lengths) = &mut task.learnt {
            lengths.long += RESERVE / sharing * TICKS_PER_UNIT;
        }
    }
}

fn digest(hasher: &mut DefaultHasher, job: Estimate, minutes: f64) {
    (
        [job.min, job.max, minutes].map(f64::to_bits),
        job.learnt,
        job.tags,
    )
        .hash(hasher);
}

fn lengths(experience: &Experience, task: &Task, job: Estimate, spent: f64) -> Lengths {
    let spread = experience.spread(job, spent);
    let minutes = |ticks: Ticks| ticks as f64 / TICKS_PER_UNIT as f64;
    let whole = |minutes: f64| ((minutes - 1e-6).ceil() as Ticks).max(1) * TICKS_PER_UNIT;
    let usual = match experience.len() {
        0 => minutes(task.midpoint()),
        _ => spread.quantile(0.5),
    };
    let long = spread.quantile(LONG);
    Lengths {
        usual: whole(usual),
        long: whole(long.max(usual).max(task.max.to_f64())),
    }
}
