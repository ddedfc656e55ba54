//! What a scenario's meetings come to once the user's marks are applied, and which days they make days off.

use std::borrow::Cow;

use jiff::civil::Date;

use crate::model::moment::days_after;
use crate::model::{Attendance, Meeting, MeetingMark, Scenario, Week};

impl Scenario {
    pub(crate) fn meetings(&self) -> &[Meeting] {
        self.day.as_ref().map_or(&[], |day| &day.busy)
    }

    pub(crate) fn attendance(&self, meeting: &Meeting, date: Date) -> Attendance {
        self.marked(meeting, Some(date))
            .unwrap_or_else(|| self.series_attendance(meeting))
    }

    /// On the dates that have no mark of their own.
    pub(crate) fn series_attendance(&self, meeting: &Meeting) -> Attendance {
        self.marked(meeting, None).unwrap_or(meeting.attendance)
    }

    /// A join may leave two marks for one meeting, and the later stands.
    fn marked(&self, meeting: &Meeting, on: Option<Date>) -> Option<Attendance> {
        let mut marks = self.marks.iter();
        Some(
            marks
                .rfind(|mark| mark.on == on && mark.series == meeting.series())?
                .attendance,
        )
    }

    /// The meetings that take time on the plan's own date, by start.
    pub(crate) fn busy_meetings(&self) -> Vec<&Meeting> {
        let mut meetings = self.day.as_ref().map_or(Vec::new(), |day| day.meetings());
        meetings.retain(|meeting| self.attendance(meeting, self.first_date()) == Attendance::Busy);
        meetings
    }

    /// The same without leave, which is no time spent in meetings.
    pub(in crate::model) fn attended_meetings(&self) -> Vec<&Meeting> {
        let mut meetings = self.busy_meetings();
        meetings.retain(|meeting| self.week.is_none() || !meeting.is_all_day());
        meetings
    }

    /// Marks a meeting on one date, or with `whole` on all its dates.
    pub(in crate::model) fn mark(
        &mut self,
        meeting: usize,
        date: Date,
        whole: bool,
        attendance: Attendance,
    ) {
        let meeting = &self.meetings()[meeting];
        // The mark of a single event follows it to another date. A typed name may be used again for another meeting.
        let is_whole = match meeting.repeats() {
            true => whole,
            false => whole || meeting.source.is_some(),
        };
        let on = Some(date).filter(|_| !is_whole);
        let series = meeting.series().to_owned();
        self.marks
            .retain(|mark| mark.series != series || !is_whole && mark.on != on);
        self.marks.push(MeetingMark {
            series,
            on,
            attendance,
        });
    }

    /// The all-day event that takes this date, if any does.
    pub(crate) fn leave_on(&self, date: Date) -> Option<&Meeting> {
        self.meetings().iter().find(|meeting| {
            meeting.is_all_day()
                && meeting.is_on(date, self.first_date())
                && self.attendance(meeting, date) == Attendance::Busy
        })
    }

    /// Whether the user has taken this date off, by a typed line, in the hours or in a calendar.
    pub(crate) fn is_time_off(&self, date: Date) -> bool {
        let is_typed =
            |week: &Week| week.dates.get(&date) == Some(&None) && date != self.first_date();
        self.week.iter().any(is_typed) || self.leave_on(date).is_some()
    }

    /// The week, with each day of leave as a day off.
    pub(crate) fn week_less_leave(&self) -> Option<Cow<'_, Week>> {
        /// Of leave that repeats without end.
        const MOST_DATES: usize = 60;
        let mut week = Cow::Borrowed(self.week.as_ref()?);
        for meeting in self
            .meetings()
            .iter()
            .filter(|meeting| meeting.is_all_day())
        {
            for date in meeting.dates(self.first_date()).take(MOST_DATES) {
                if self.attendance(meeting, date) == Attendance::Busy {
                    week.to_mut().dates.insert(date, None);
                }
            }
        }
        Some(week)
    }

    /// The nearest all-day event that the user has yet to decide on, with its date.
    pub(crate) fn undecided(&self) -> Option<(usize, Date)> {
        /// In days. Asking about later ones can wait.
        const AHEAD: i64 = 14;
        let last = days_after(self.first_date(), AHEAD);
        let open = self
            .meetings()
            .iter()
            .enumerate()
            .filter_map(|(index, meeting)| {
                let date = meeting
                    .dates(self.first_date())
                    .next()
                    .filter(|&date| date <= last)?;
                let matters = self.hours_on(date).is_some()
                    && self.attendance(meeting, date) == Attendance::Undecided;
                (matters && self.leave_on(date).is_none()).then_some((index, date))
            });
        open.min_by_key(|&(_, date)| date)
    }
}
