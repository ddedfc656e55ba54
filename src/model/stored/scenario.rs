//! Everything a user enters.

use std::sync::Arc;

use crate::model::{
    Amount, Day, Goal, Job, MeetingMark, Part, PastDay, Provenance, Strategy, Week,
};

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
    pub(crate) marks: Vec<MeetingMark>,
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

    /// Drops the other jobs and every reference to them. Returns each old job's new position.
    pub(in crate::model) fn keep_jobs(
        &mut self,
        keep: impl Fn(usize) -> bool,
    ) -> Vec<Option<usize>> {
        let mut next = 0..;
        let moved: Vec<Option<usize>> = (0..self.jobs.len())
            .map(|job| keep(job).then(|| next.next())?)
            .collect();
        let remap = |jobs: &[usize]| {
            jobs.iter()
                .filter_map(|&job| moved[job])
                .collect::<Vec<_>>()
        };
        let mut kept = moved.iter();
        self.jobs
            .retain(|_| kept.next().is_some_and(Option::is_some));
        for job in &mut self.jobs {
            if job
                .after
                .iter()
                .any(|&earlier| moved[earlier] != Some(earlier))
            {
                Arc::make_mut(job).after = remap(&job.after);
            }
        }
        self.courses
            .iter_mut()
            .for_each(|course| course.jobs = remap(&course.jobs));
        self.my_order = remap(&self.my_order);
        moved
    }

    /// The job being worked on.
    pub(crate) fn running(&self) -> Option<usize> {
        self.jobs
            .iter()
            .position(|job| job.progress.running_since.is_some())
    }
}

impl Scenario {
    /// The chosen goal, or else the first that the scenario's content calls for.
    pub fn goal(&self) -> Goal {
        self.chosen_goal.unwrap_or_else(|| self.implied_goal())
    }

    pub(in crate::model) fn implied_goal(&self) -> Goal {
        let called_for = |goal: &Goal| goal.traits().part.is_some_and(|part| part.len(self) > 0);
        Goal::ALL
            .into_iter()
            .rfind(called_for)
            .unwrap_or(Goal::Completion)
    }
}

impl Part {
    pub fn len(self, scenario: &Scenario) -> usize {
        match self {
            Self::Meeting => scenario.day.as_ref().map_or(0, |day| day.busy.len()),
            Self::Course => scenario.courses.len(),
            Self::Resource => scenario.resources.len(),
            Self::Machine => scenario.machines.len(),
        }
    }
}
