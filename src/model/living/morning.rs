//! The step to a new day: a week rolls on by itself, and a plan of one day starts afresh.

use std::sync::Arc;

use jiff::civil::Date;

use crate::model::moment::days_after;
use crate::model::{
    Attendance, Days, JobId, Meeting, Moment, PastDay, PastJob, Progress, Scenario, When,
};

/// What a plan of one day hands on to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CarryOver {
    Jobs,
    JobsAndMeetings,
    Nothing,
}

impl Scenario {
    /// Files the day under `history`. Nobody knows when a job left running stopped, so that stretch is not counted.
    pub(in crate::model) fn begin_day(&mut self, date: Date, carry: CarryOver) {
        if self.week.is_some() {
            return self.roll_to(date);
        } else if self.day.is_none() {
            return;
        }
        self.set_date(self.date().unwrap_or(date));
        self.file_day(self.jobs.iter().map(|job| PastJob::from(&**job)).collect());
        let done: Vec<bool> = self.jobs.iter().map(|job| job.progress.done).collect();
        self.keep_jobs(|job| !done[job] && carry != CarryOver::Nothing);
        for job in self.jobs.iter_mut().map(Arc::make_mut) {
            job.progress.running_since = None;
            job.progress.deferred = false;
            job.not_before.take_if(|when| when.date().is_none());
        }
        let day = self.day.get_or_insert_default();
        day.date = Some(date);
        day.busy.retain(|meeting| match meeting.days {
            Days::PlanDate => carry == CarryOver::JobsAndMeetings,
            Days::On(on) => on >= date,
            Days::Every(_) => true,
        });
    }

    fn file_day(&mut self, jobs: Vec<PastJob>) {
        let held = |meeting: &Meeting| Meeting {
            days: Days::PlanDate,
            except: Vec::new(),
            attendance: Attendance::Busy,
            ..meeting.clone()
        };
        let busy: Vec<Meeting> = self.attended_meetings().into_iter().map(held).collect();
        if !jobs.is_empty() || !busy.is_empty() {
            let date = self.first_date();
            self.history.push(Arc::new(PastDay { date, jobs, busy }));
        }
    }

    /// The working day that a plan with a week should be on at `now`: today, or the next one.
    pub(in crate::model) fn current_day(&self, now: Moment) -> Option<Date> {
        let today = self.working_date(now);
        let next = self.week.as_ref()?.working_day_from(today);
        Some(
            self.date()
                .filter(|date| (today..next).contains(date))
                .unwrap_or(next),
        )
    }

    /// A plan with a week, if its day is over, as of the present working day; and a line on what changed.
    pub(crate) fn rolled_on(&self, now: Moment) -> Option<(Self, String)> {
        let date = self.current_day(now)?;
        if date <= self.first_date() || !self.goal().traits().has_clock {
            return None;
        }
        let mut next = self.clone();
        next.roll_to(date);
        next.number_jobs();
        next.validate().ok()?;
        let news = next.news(self.working_date(now));
        Some((next, news))
    }

    fn news(&self, today: Date) -> String {
        let date = self.first_date().strftime("%A %-d %B");
        match self.first_date() == today {
            true => "A new day has begun, and open jobs are carried over.".into(),
            false => format!("The plan shows the next working day, {date}."),
        }
    }

    /// Finished jobs go to the history, repeating ones come round, and what is past is dropped.
    fn roll_to(&mut self, date: Date) {
        self.date_clock_times();
        let unrecorded = self.unrecorded_time(date);
        let finished = self.jobs.iter().filter(|job| job.progress.done);
        let mut filed: Vec<PastJob> = finished.map(|job| PastJob::from(&**job)).collect();
        let is_done: Vec<bool> = self.jobs.iter().map(|job| job.progress.done).collect();
        for index in 0..self.jobs.len() {
            filed.extend(self.renew(index, date));
            if self.jobs[index]
                .after
                .iter()
                .any(|&earlier| is_done[earlier])
            {
                self.release_from(index, &is_done);
            }
        }
        self.file_day(filed);
        let stays: Vec<bool> = self.jobs.iter().map(|job| !job.progress.done).collect();
        self.keep_jobs(|job| stays[job]);
        self.flag_behind(date, unrecorded);
        let is_past = |when: &mut When| when.date().is_some_and(|on| on < date);
        for job in self.jobs.iter_mut().map(Arc::make_mut) {
            job.progress.deferred = false;
            if job.repeat.is_none() && job.named_day().is_none() && job.tie.is_none() {
                job.not_before.take_if(is_past);
            }
            if job.repeat.is_none() {
                job.at.take_if(is_past);
            }
        }
        // A timer that is still running needs that day's hours and meetings.
        let timer = self
            .running()
            .and_then(|job| self.jobs[job].progress.running_since?.date());
        let kept_from = timer.map_or(date, |since| since.min(date));
        self.forget_before(kept_from);
        self.move_to(date);
    }

    /// A job waits for one occurrence of a repeating job, unless both repeat.
    fn release_from(&mut self, job: usize, is_done: &[bool]) {
        if self.jobs[job].repeat.is_none() {
            self.job_mut(job).after.retain(|&earlier| !is_done[earlier]);
        }
    }

    /// Replaces a finished occurrence by the next, and a missed one by the latest up to `date`, so that none pile up.
    /// Returns the record of a missed one that had been worked on.
    fn renew(&mut self, index: usize, date: Date) -> Option<PastJob> {
        let job = &self.jobs[index];
        let repeat = job
            .repeat
            .filter(|_| job.progress.parked.is_none() && job.progress.running_since.is_none())?;
        let week = self.week_less_leave()?;
        let following = |on| repeat.rule.next_after(on, &week).filter(|&next| next > on);
        let in_hand = self.occurrence_date(repeat);
        let next = following(if job.progress.done {
            repeat.on
        } else {
            in_hand
        });
        let Some(mut on) = next.filter(|&next| job.progress.done || next <= date) else {
            // Past days off are about to be forgotten, so their push becomes final.
            if repeat.on < date && in_hand != repeat.on {
                self.job_mut(index).move_occurrence(in_hand);
            }
            return None;
        };
        while let Some(later) = following(on).filter(|&later| later <= date) {
            on = later;
        }
        let was_begun = !job.progress.done && !job.progress.log.is_empty();
        let record = was_begun.then(|| PastJob::from(&**job));
        let job = self.job_mut(index);
        job.id = JobId::NONE;
        job.progress = Progress::default();
        job.move_occurrence(on);
        record
    }

    /// Drops the meetings of earlier days. One that lasts into `date` stays, as do the last days off, which
    /// the user may yet take back.
    fn forget_before(&mut self, date: Date) {
        let busy = &mut self.day.get_or_insert_default().busy;
        busy.retain(|meeting| match meeting.days {
            Days::On(on) => Moment::after_midnight(on, meeting.to.minutes() - 1).date >= date,
            Days::Every(rule) => rule.last.is_none_or(|last| last >= date),
            Days::PlanDate => true,
        });
        for meeting in busy {
            meeting.except.retain(|&skipped| skipped >= date);
        }
        self.marks
            .retain(|mark| mark.on.is_none_or(|on| on >= date));
        let left = self.first_date().min(days_after(date, -1));
        if let Some(week) = &mut self.week {
            week.dates.retain(|&odd, _| odd >= left);
        }
    }

    /// Makes `date` the plan's own, with that date's hours.
    pub(in crate::model) fn move_to(&mut self, date: Date) {
        self.date_clock_times();
        let hours = self.week.as_ref().and_then(|week| week.hours_on(date));
        let day = self.day.get_or_insert_default();
        day.date = Some(date);
        day.set_hours(hours.unwrap_or(day.hours()));
    }

    /// Gives every bare clock time the plan's date, so that it stays put when that date changes.
    pub(in crate::model) fn date_clock_times(&mut self) {
        let date = self.first_date();
        let dated =
            |scenario: &Self, when: Option<When>| when.map(|when| scenario.dated(when, date));
        for index in 0..self.jobs.len() {
            let job = &self.jobs[index];
            let since = dated(self, job.progress.running_since);
            let own = [job.due, job.not_before, job.at];
            let times = match job.repeat {
                Some(_) => own,
                None => own.map(|when| dated(self, when)),
            };
            if times != own || since != job.progress.running_since {
                let job = self.job_mut(index);
                job.due = times[0];
                job.not_before = times[1];
                job.at = times[2];
                job.progress.running_since = since;
            }
        }
        let Some(day) = &mut self.day else { return };
        let hours = day.hours();
        for meeting in day
            .busy
            .iter_mut()
            .filter(|meeting| meeting.days == Days::PlanDate)
        {
            let is_morning = hours.place(meeting.from) != meeting.from;
            meeting.days = Days::On(days_after(date, i64::from(is_morning)));
        }
    }
}
