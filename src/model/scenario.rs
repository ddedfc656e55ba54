//! Everything a user enters.

use std::sync::Arc;

use super::{Amount, Day, Goal, Job, PastDay, Provenance, Strategy, Week};

/// Jobs and everything around them. Cloning is cheap, since clones share their jobs.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scenario {
    pub(crate) title: String,
    pub(crate) note: String,
    /// `None` leaves the goal to [`Scenario::goal`].
    pub(crate) chosen_goal: Option<Goal>,
    pub(crate) strategy: Strategy,
    pub(crate) jobs: Vec<Arc<Job>>,
    pub(crate) day: Option<Day>,
    /// With a week, work stops when the hours end and goes on next working day. It needs a dated `day`.
    pub(crate) week: Option<Week>,
    /// Also keep deadlines when every job takes its long length, as far as possible.
    pub(crate) safe: bool,
    /// Plan with the lengths that the user's work really takes. `None` if that was never chosen, which
    /// counts as no; `Some(false)` keeps an own plan from being given it again.
    pub(crate) learn: Option<bool>,
    pub(crate) courses: Vec<Course>,
    pub(crate) resources: Vec<Resource>,
    pub(crate) machines: Vec<String>,
    /// The user's own order of all the jobs, or nothing.
    pub(crate) my_order: Vec<usize>,
    pub(crate) history: Vec<Arc<PastDay>>,
    pub(crate) provenance: Provenance,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Course {
    pub name: String,
    pub weight: Amount,
    /// Distinct jobs; may be empty.
    pub jobs: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Resource {
    pub name: String,
    pub limit: Amount,
}

impl Scenario {
    pub(crate) fn of_jobs(jobs: impl IntoIterator<Item = Job>) -> Self {
        let mut scenario = Self {
            jobs: jobs.into_iter().map(Arc::new).collect(),
            ..Self::default()
        };
        scenario.number_jobs();
        scenario
    }

    pub(crate) fn job_mut(&mut self, job: usize) -> &mut Job {
        Arc::make_mut(&mut self.jobs[job])
    }

    pub(crate) fn name(&self, job: usize) -> &str {
        &self.jobs[job].name
    }

    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        self.jobs.iter().position(|job| job.name == name)
    }

    /// The job being worked on.
    pub(crate) fn running(&self) -> Option<usize> {
        self.jobs
            .iter()
            .position(|job| job.progress.running_since.is_some())
    }
}
