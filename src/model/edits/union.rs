//! Joins two versions of a plan whose common past is not known, such as a plan and a sync program's conflict copy.
//!
//! Nothing can then tell a removal on one side from an addition on the other, so whatever either has is kept.
//! Nor can anything tell which side edited a job, so that is left for the user to say.

use std::collections::HashSet;
use std::sync::Arc;

use crate::model::text::{list, quoted};
use crate::model::{Job, Log, MeetingMark, Moment, Scenario};

/// Both outcomes, which are equal unless the versions disagree about something that both have.
pub(crate) struct Union {
    pub keeping_plan: Scenario,
    pub keeping_copy: Scenario,
}

impl Union {
    /// Names what the versions disagree about, if anything.
    pub fn disputed(&self) -> Option<String> {
        let (one, other) = (&self.keeping_plan, &self.keeping_copy);
        let differing = one.jobs.iter().filter(|job| {
            // The same job can stand at another position, and so name what it waits for by other numbers.
            let mut twin = other
                .find(&job.name)
                .map(|twin| Job::clone(&other.jobs[twin]));
            twin.iter_mut()
                .for_each(|twin| twin.after.clone_from(&job.after));
            twin.as_ref() != Some(&***job)
        });
        let mut names = Vec::from_iter(differing.map(|job| quoted(&job.name)));
        if one.settings() != other.settings() {
            names.push("the plan's hours or settings".into());
        }
        (!names.is_empty()).then(|| list(names, 5))
    }
}

impl Scenario {
    /// `None` if the two make no valid plan together.
    pub(crate) fn united(&self, copy: &Self, now: Moment) -> Option<Union> {
        let rolled = |plan: &Self| {
            plan.rolled_on(now)
                .map_or_else(|| plan.clone(), |new| new.0)
        };
        let (mut plan, mut copy) = (rolled(self), rolled(copy));
        plan.forget_jobs_filed_in(&copy);
        copy.forget_jobs_filed_in(&plan);
        copy.provenance = plan.provenance.clone();
        // Where the two differ, the one that stands for their common past gives way.
        let outcome = |yielding: &Self, other: &Self| {
            let mut joined = copy.reconciled(&yielding.shared_with(other), &plan, now)?;
            joined.history.sort_by_key(|day| day.date);
            Some(joined)
        };
        Some(Union {
            keeping_plan: outcome(&copy, &plan)?,
            keeping_copy: outcome(&plan, &copy)?,
        })
    }

    /// A job that one version finished on an earlier day must not come back from the other.
    fn forget_jobs_filed_in(&mut self, other: &Self) {
        let past = other.history.iter().flat_map(|day| &day.jobs);
        let filed: HashSet<_> = past
            .filter(|job| job.done)
            .map(|job| (job.id, &job.name))
            .collect();
        let jobs = self.jobs.clone();
        self.keep_jobs(|job| {
            let job = &jobs[job];
            job.repeat.is_some() || !filed.contains(&(job.id, &job.name))
        });
    }

    /// This version with only what the other has too. It has no work done, so that the work of both counts.
    fn shared_with(&self, other: &Self) -> Self {
        let mut shared = self.clone();
        let names: HashSet<&str> = other.jobs.iter().map(|job| &*job.name).collect();
        shared.keep_jobs(|job| names.contains(self.name(job)));
        for job in shared.jobs.iter_mut().map(Arc::make_mut) {
            job.after.clear();
            job.progress.done = false;
            job.progress.log = Log::default();
        }
        let theirs = other.day.as_ref().map_or(&[][..], |day| &day.busy);
        if let Some(day) = &mut shared.day {
            day.busy.retain(|meeting| theirs.contains(meeting));
        }
        if let (Some(week), Some(other)) = (&mut shared.week, &other.week) {
            week.dates.retain(|date, _| other.dates.contains_key(date));
        }
        let is_marked = |mark: &MeetingMark| {
            other
                .marks
                .iter()
                .any(|it| (&it.series, it.on) == (&mark.series, mark.on))
        };
        shared.marks.retain(is_marked);
        shared.history.retain(|day| other.history.contains(day));
        shared
    }

    /// All but the jobs, the meetings and the past.
    fn settings(&self) -> Self {
        let mut rest = self.clone();
        rest.keep_jobs(|_| false);
        rest.history.clear();
        rest.day.iter_mut().for_each(|day| day.busy.clear());
        rest
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Day, Edit, Field};

    fn on(day: i64) -> Moment {
        Moment::after_midnight("2027-01-13".parse().unwrap(), 540 + day * 24 * 60)
    }

    fn version(edits: &[Edit]) -> Scenario {
        let lines = [Edit::AddLines("A 10m\nB 20m after A\nC 30m".into())];
        let start = Scenario::own(Day::default().hours(), on(0));
        let edit = |plan: Scenario, edit: &Edit| plan.edited(edit.clone()).unwrap();
        lines.iter().chain(edits).fold(start, edit)
    }

    fn names(plan: &Scenario) -> String {
        let mut names = Vec::from_iter(plan.jobs.iter().map(|job| &*job.name));
        names.sort();
        names.concat()
    }

    #[test]
    fn what_either_version_has_or_did_is_kept() {
        let plan = version(&[Edit::Add("P 5m".into())]);
        let lines = Edit::AddLines("Q 5m after C\nGym 16:00-17:00".into());
        let copy = version(&[lines, Edit::Finish(0, on(0))]);
        let union = plan.united(&copy, on(0)).unwrap();
        assert_eq!(union.disputed(), None);
        let joined = union.keeping_plan;
        let job = |name| &joined.jobs[joined.find(name).unwrap()];
        assert_eq!(names(&joined), "ABCPQ");
        assert!(job("A").progress.done && job("P").id == plan.jobs[3].id);
        assert_eq!((&job("B").after, &job("Q").after), (&vec![0], &vec![2]));
        assert_eq!(joined.day.unwrap().busy.len(), 1);
    }

    #[test]
    fn a_job_finished_on_an_earlier_day_stays_finished() {
        let (open, done) = (version(&[]), version(&[Edit::Finish(2, on(0))]));
        for (plan, copy) in [(&open, &done), (&done, &open)] {
            let joined = plan.united(copy, on(1)).unwrap().keeping_plan;
            assert_eq!(names(&joined), "AB");
            assert_eq!(joined.history[0].jobs[0].name, "C");
        }
    }

    #[test]
    fn a_disagreement_is_named_and_can_go_either_way() {
        let edits = [
            Edit::Set(2, Field::Weight, "4".into()),
            Edit::Title("New".into()),
        ];
        let (plan, copy) = (version(&[]), version(&edits));
        let union = plan.united(&copy, on(0)).unwrap();
        let disputed = union.disputed().unwrap();
        assert_eq!(disputed, "\"C\" and the plan's hours or settings");
        assert_eq!((union.keeping_plan, union.keeping_copy), (plan, copy));
    }
}
