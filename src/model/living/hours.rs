//! Edits of a plan that spans days.

use jiff::civil::{Date, Weekday};

use crate::model::moment::days_between;
use crate::model::{
    Amount, Attendance, Day, Days, Hours, Job, Moment, Scenario, Side, Week, Weekdays, When,
};

/// The focus of a new own plan, in minutes.
const FOCUS: i64 = 20;

/// Whose working hours are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HoursOf {
    Every(Weekdays),
    Date(Date),
}

#[derive(Clone, Debug)]
pub(crate) enum WeekEdit {
    /// Gives the plan what a new own plan has: a week from Monday to Friday, `safe`, `learn` and a focus.
    Adopt,
    /// `None` makes a day off.
    Hours(HoursOf, Option<Hours>),
    /// These jobs start no sooner than this date, and their deadlines stay. Today brings them back.
    /// A pinned job keeps its clock time. A job for a named day, and an occurrence of a repeating one, move whole.
    Send(Vec<usize>, Date),
    /// As `Send`, and a deadline that has passed moves to that date too. One that a cancelled meeting gave is dropped.
    Move(Vec<usize>, Date),
    /// Leaves a repeating meeting out on one date.
    SkipMeeting(usize, Date),
    /// Says whether a meeting takes time on this date, or with `whole` on all its dates.
    Mark {
        meeting: usize,
        date: Date,
        whole: bool,
        attendance: Attendance,
    },
}

impl Scenario {
    /// A new own plan, on the present working day.
    pub(crate) fn own(hours: Hours, now: Moment) -> Self {
        let mut day = Day::default();
        day.set_hours(hours);
        let mut plan = Self {
            day: Some(day),
            ..Self::default()
        };
        plan.adopt_week(now);
        plan
    }

    /// An own plan that has never been asked gets `learn`. Returns the plan, and the sentence that says so.
    pub(crate) fn with_learning(&self) -> Option<(Self, &'static str)> {
        let learning = (self.learn.is_none() && self.is_forecast()).then(|| Self {
            learn: Some(true),
            ..self.clone()
        });
        let news = "Your plan now goes by how long your jobs really take.";
        learning.map(|plan| (plan, news))
    }

    /// Makes a new job due on the day that it may start, unless it is too long for that day's hours.
    pub(crate) fn keep_to_day(&self, job: &mut Job) {
        let start = job
            .not_before
            .filter(|_| self.week.is_some() && job.at.is_none());
        let Some((start, date)) = start.zip(start.and_then(When::date)) else {
            return;
        };
        let fits = |hours: Hours| {
            let from = start
                .clock()
                .map_or(hours.start, |clock| hours.place(clock));
            job.planned() <= hours.end.since(from.max(hours.start))
        };
        if job.due.is_none() && self.hours_on(date).is_some_and(fits) {
            job.due = Some(When::Date(date));
        }
        job.for_day = job.due.and_then(When::date) == Some(date);
    }

    pub(in crate::model) fn edit_week(
        &mut self,
        edit: WeekEdit,
        now: Moment,
    ) -> Result<(), String> {
        match edit {
            WeekEdit::Adopt => self.adopt_week(now),
            _ if self.week.is_none() => return Err("this plan is for one day, with no week".into()),
            WeekEdit::Hours(of, hours) => self.set_week_hours(of, hours, now),
            WeekEdit::Send(jobs, date) => self.send(&jobs, date, now),
            WeekEdit::Move(jobs, date) => {
                self.send(&jobs, date, now);
                let present = self.start_at(When::At(now));
                for job in jobs {
                    if let Some(tie) = self.job_mut(job).tie.take_if(|tie| tie.gone)
                        && tie.side == Side::Before
                    {
                        self.job_mut(job).due = None;
                    }
                    let is_plain =
                        self.jobs[job].repeat.is_none() && self.jobs[job].named_day().is_none();
                    if is_plain
                        && self.jobs[job]
                            .due
                            .is_some_and(|due| self.due_at(due) <= present)
                    {
                        self.job_mut(job).due = Some(When::Date(date));
                    }
                }
            }
            WeekEdit::Mark {
                meeting,
                date,
                whole,
                attendance,
            } => self.mark(meeting, date, whole, attendance),
            WeekEdit::SkipMeeting(meeting, date) => {
                let busy = &mut self.day.get_or_insert_default().busy;
                match busy[meeting].days {
                    Days::Every(_) => busy[meeting].except.push(date),
                    Days::PlanDate | Days::On(_) => _ = busy.remove(meeting),
                }
            }
        }
        Ok(())
    }

    fn adopt_week(&mut self, now: Moment) {
        let is_dated = self.date().is_some();
        let day = self.day.get_or_insert_default();
        if day.focus == Amount::ZERO {
            day.focus = Amount::whole(FOCUS);
        }
        let usual = Week::of(Weekdays::MONDAY_TO_FRIDAY, day.hours());
        self.week.get_or_insert(usual);
        self.safe = true;
        self.learn.get_or_insert(true);
        if !is_dated {
            self.set_date(self.current_day(now).unwrap_or(now.date));
        }
    }

    /// The plan stays on the present working day, even if that is now another.
    fn set_week_hours(&mut self, of: HoursOf, hours: Option<Hours>, now: Moment) {
        let date = self.first_date();
        let today = self.working_date(now);
        let was_current = self.current_day(now) == Some(date);
        let week = self.week.get_or_insert_default();
        let is_own_day = match of {
            HoursOf::Every(days) => {
                let is_meant = |day: &Weekday| days.contains(*day);
                for day in Weekdays::EACH.into_iter().filter(is_meant) {
                    week.hours[day.to_monday_zero_offset() as usize] = hours;
                }
                days.contains(date.weekday()) && !week.dates.contains_key(&date)
            }
            HoursOf::Date(odd) => {
                week.dates.insert(odd, hours);
                if hours == week.usual_hours(odd.weekday()) {
                    week.dates.remove(&odd);
                }
                odd == date
            }
        };
        let first = week.working_day_from(if was_current { today } else { date });
        let is_dropped = is_own_day && hours.is_none();
        if first < date || is_dropped {
            self.move_to(first);
        } else if let Some(hours) = hours.filter(|_| is_own_day) {
            self.day.get_or_insert_default().set_hours(hours);
        }
    }

    pub(in crate::model) fn take_off(&mut self, dates: &[Date]) {
        for &date in dates {
            let morning = Moment {
                date: self.first_date(),
                clock: self.day.as_ref().map(|day| day.start).unwrap_or_default(),
            };
            self.set_week_hours(HoursOf::Date(date), None, morning);
        }
    }

    fn send(&mut self, jobs: &[usize], date: Date, now: Moment) {
        let is_later = date > self.first_date();
        if is_later && self.running().is_some_and(|job| jobs.contains(&job)) {
            self.pause(now);
        }
        for &index in jobs {
            let pin = self.jobs[index].at.and_then(When::clock);
            let pin = pin.map(|clock| self.dated(When::Clock(clock), date));
            let job = self.job_mut(index);
            job.progress.bring_in();
            if job.repeat.is_some() {
                job.move_occurrence(date);
            } else if let Some(day) = job.named_day() {
                job.shift_dates(days_between(day, date));
            } else {
                job.at = pin;
                job.not_before = Some(When::Date(date)).filter(|_| is_later && pin.is_none());
            }
        }
    }
}
