//! Which jobs the user may need to catch up on when the plan rolls on to a new day.

use std::collections::HashSet;

use jiff::civil::Date;

use crate::model::moment::days_between;
use crate::model::{Job, Scenario, TICKS_PER_UNIT, Ticks, Timetable, When};

/// In days. A longer absence is counted as this long.
const LONGEST_ABSENCE: i64 = 60;

impl Scenario {
    /// The jobs to go through, the earliest deadline first: those that are flagged, and those whose meeting is off.
    pub(crate) fn behind(&self) -> Vec<usize> {
        let is_behind = |&job: &usize| {
            let job = &self.jobs[job];
            !job.progress.done
                && (job.progress.behind || job.tie.as_ref().is_some_and(|tie| tie.gone))
        };
        let mut jobs: Vec<usize> = (0..self.jobs.len()).filter(is_behind).collect();
        jobs.sort_by_cached_key(|&job| self.deadline(&self.jobs[job]));
        jobs
    }

    fn deadline(&self, job: &Job) -> Ticks {
        self.occurrence(job)
            .due
            .map_or(Ticks::MAX, |due| self.due_at(due))
    }

    /// The working time from the plan's date until `date` of which nothing is known, since no timer ran that day.
    pub(super) fn unrecorded_time(&self, date: Date) -> Ticks {
        let stretches = self
            .jobs
            .iter()
            .flat_map(|job| job.progress.log.stretches());
        let timed = stretches.filter(|stretch| stretch.from.is_some());
        let timed: HashSet<Date> = timed.filter_map(|stretch| stretch.date).collect();
        let is_recorded = timed.contains(&self.first_date()) || self.running().is_some();
        let days =
            i64::from(is_recorded)..days_between(self.first_date(), date).min(LONGEST_ABSENCE);
        let minutes =
            |timetable: Timetable| timetable.gaps_on(days).map(|gap| gap.end - gap.start).sum();
        Timetable::new(self).map_or(0, minutes) * TICKS_PER_UNIT
    }

    /// Flags what is overdue on `date`, and what the `unrecorded` time before it was planned for.
    ///
    /// Past plans are not kept, so the latter are the jobs that a plan puts first: those with the nearest
    /// deadlines, and then the shortest for their weight.
    pub(super) fn flag_behind(&mut self, date: Date, mut unrecorded: Ticks) {
        let put_off = self.put_off();
        let midnight = self.start_at(When::Date(date));
        let mut jobs: Vec<usize> = (0..self.jobs.len()).collect();
        jobs.sort_by_cached_key(|&job| {
            let job = &self.jobs[job];
            (
                self.deadline(job),
                i128::from(job.planned()) * 1000 / i128::from(job.weight.milli()),
            )
        });
        for index in jobs {
            let job = self.occurrence(&self.jobs[index]);
            let is_past = |when: When| self.start_at(when) < midnight;
            // A daily chore comes again by itself, so a missed one is not owed.
            let is_open = job.progress.parked.is_none()
                && job.progress.running_since.is_none()
                && !self.is_daily(&self.jobs[index]);
            let was_ready = !put_off[index] && job.at.or(job.not_before).is_none_or(is_past);
            let was_planned = is_open && was_ready && unrecorded > 0;
            if was_planned {
                unrecorded -= (job.planned() - job.progress.spent().ticks()).max(0);
            }
            let behind = was_planned || is_open && job.due.into_iter().chain(job.at).any(is_past);
            if behind != job.progress.behind {
                self.job_mut(index).progress.behind = behind;
            }
        }
    }
}
