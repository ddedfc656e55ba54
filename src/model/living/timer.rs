//! Living the plan: the timer, finishing and putting off.

use jiff::civil::Date;

use crate::model::stored::timetable::Timetable;
use crate::model::{Amount, Clock, Left, Moment, Parked, Scenario, Stretch, When};

/// A timer that runs this many minutes into another working day was left on by mistake.
const FORGOTTEN_AFTER: i64 = 6 * 60;

/// A timer that was left running. Nobody knows when the work stopped, so it does not count until the user says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Forgotten {
    pub job: usize,
    pub since: Moment,
    /// Minutes to suggest: what was left of the job's mid-point, within that day's hours.
    pub likely: Amount,
}

impl Scenario {
    /// `now`, if the plan is to be laid out from it: it is today's, and under way.
    /// After hours, an untouched plan of one day is taken as preparation for a whole day.
    pub(crate) fn live(&self, now: Moment) -> Option<Moment> {
        let day = self.day.as_ref()?;
        let date = day.date.filter(|_| self.goal().traits().has_clock)?;
        let today = self.working_date(now);
        let is_live = if self.week.is_some() {
            today == date || (today < date && self.running().is_some())
        } else {
            let hours = day.start.minutes()..day.end.minutes();
            today == date && (hours.contains(&now.minutes_since(date)) || self.has_progress())
        };
        is_live.then_some(now)
    }

    /// Minutes from the midnight that begins the plan's date. A plan of one day goes by the clock alone.
    pub(crate) fn minutes_at(&self, now: Moment) -> i64 {
        match (&self.week, &self.day) {
            (None, Some(day)) => day.hours().place(now.clock).minutes(),
            _ => now.minutes_since(self.first_date()),
        }
    }

    pub(crate) fn has_progress(&self) -> bool {
        self.running().is_some() || self.jobs.iter().any(|job| job.progress.done)
    }

    /// Minutes worked on a job. Meetings do not count.
    pub(crate) fn spent(&self, job: usize, now: Option<Moment>) -> Amount {
        let running = now.and_then(|now| self.running_stretch(job, now));
        let minutes = running.map_or(0, |stretch| stretch.minutes.milli());
        Amount::from_milli(self.jobs[job].progress.spent().milli() + minutes)
    }

    fn running_since(&self, job: usize) -> Option<Moment> {
        match self.dated(self.jobs[job].progress.running_since?, self.first_date()) {
            When::At(since) => Some(since),
            _ => None,
        }
    }

    fn minutes_outside_meetings(&self, from: Moment, to: i64) -> Amount {
        let minutes = from.minutes_since(self.first_date())..to;
        let gaps = Timetable::new(self).map(|calendar| calendar.gaps(minutes));
        Amount::whole(gaps.iter().flatten().map(|gap| gap.end - gap.start).sum())
    }

    fn running_stretch(&self, job: usize, now: Moment) -> Option<Stretch> {
        let since = self.running_since(job)?;
        if self.forgotten_timer(now).is_some() {
            return None;
        }
        let minutes = self.minutes_outside_meetings(since, self.minutes_at(now));
        Some(self.stretch_from(since, minutes))
    }

    /// A plan of one day keeps just the day's total, which a version 1 file can hold.
    fn stretch_from(&self, since: Moment, minutes: Amount) -> Stretch {
        match self.week {
            Some(_) => Stretch {
                from: Some(since.clock),
                ..Stretch::on(Some(since.date), minutes)
            },
            None => Stretch::on(self.date(), minutes),
        }
    }

    pub(crate) fn forgotten_timer(&self, now: Moment) -> Option<Forgotten> {
        let job = self.running().filter(|_| self.week.is_some())?;
        let since = self.running_since(job)?;
        let date = self.working_date(since);
        let elapsed = now.minutes_since(date) - since.minutes_since(date);
        if date == self.working_date(now) || elapsed < FORGOTTEN_AFTER {
            return None;
        }
        let end = self
            .hours_on(date)
            .map_or(Clock::DAY, |hours| hours.end.minutes());
        let end = Moment::after_midnight(date, end).minutes_since(self.first_date());
        let (min, max, used) = self.jobs[job].range_in_force(self.jobs[job].progress.spent());
        let left = (min.milli() + max.milli()) / 2 - used.milli();
        let likely = Amount::whole(left / 1000).min(self.minutes_outside_meetings(since, end));
        Some(Forgotten { job, since, likely })
    }

    /// Stops the timer, and logs these minutes in place of what it shows.
    pub(in crate::model) fn settle_timer(&mut self, minutes: Amount, guessed: bool) {
        let Some(job) = self.running() else { return };
        let stretch = self.running_since(job).map(|since| Stretch {
            guessed,
            ..self.stretch_from(since, minutes)
        });
        self.stop_timer(job, stretch);
    }

    fn stop_timer(&mut self, job: usize, worked: Option<Stretch>) {
        let progress = &mut self.job_mut(job).progress;
        progress.running_since = None;
        if let Some(stretch) = worked {
            progress.log.add(stretch);
        }
    }

    pub(in crate::model) fn start(&mut self, job: usize, now: Moment) {
        self.pause(now);
        let since = if self.week.is_some() {
            When::At(now)
        } else {
            self.set_date(self.working_date(now));
            When::Clock(now.clock)
        };
        let progress = &mut self.job_mut(job).progress;
        progress.running_since = Some(since);
        progress.done = false;
        progress.bring_in();
    }

    pub(in crate::model) fn pause(&mut self, now: Moment) {
        if let Some(job) = self.running() {
            self.stop_timer(job, self.running_stretch(job, now));
        }
    }

    pub(in crate::model) fn finish(&mut self, job: usize, now: Moment) {
        if self.running() == Some(job) {
            self.pause(now);
        }
        if self.day.is_some() && self.date().is_none() {
            self.set_date(now.date);
        }
        let progress = &mut self.job_mut(job).progress;
        progress.done = !progress.done;
        progress.bring_in();
    }

    pub(in crate::model) fn defer(&mut self, jobs: &[usize], deferred: bool, now: Moment) {
        if self.running().is_some_and(|job| jobs.contains(&job)) {
            self.pause(now);
        }
        for &job in jobs {
            let progress = &mut self.job_mut(job).progress;
            progress.deferred = deferred && !progress.done;
        }
    }

    /// Takes jobs out of the plan, or with `None` brings them back.
    pub(in crate::model) fn park(&mut self, jobs: &[usize], parked: Option<Parked>, now: Moment) {
        if parked.is_some() && self.running().is_some_and(|job| jobs.contains(&job)) {
            self.pause(now);
        }
        let today = self.first_date();
        for &job in jobs {
            let job = self.job_mut(job);
            // The occurrences that went by meanwhile are not owed.
            if job.progress.parked.is_some() && job.repeat.is_some_and(|repeat| repeat.on < today) {
                job.move_occurrence(today);
            }
            job.progress.bring_in();
            job.progress.parked = parked.filter(|_| !job.progress.done);
        }
    }

    pub(in crate::model) fn set_left(&mut self, job: usize, min: Amount, max: Amount, now: Moment) {
        let after = self.spent(job, Some(now));
        self.job_mut(job).progress.left = Some(Left { min, max, after });
    }

    /// Time that was logged before the plan had a date is that date's.
    pub(in crate::model) fn set_date(&mut self, date: Date) {
        self.day.get_or_insert_default().date = Some(date);
        for job in 0..self.jobs.len() {
            if !self.jobs[job].progress.log.is_empty() {
                self.job_mut(job).progress.log.date_undated(date);
            }
        }
    }
}
