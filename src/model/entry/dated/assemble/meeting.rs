//! The times of an appointment, and the meeting that has them.

use super::{Details, Occasion, Times};
use crate::language::clocks::SaidRange;
use crate::language::dates::{DateForm, Period};
use crate::language::moments::DayPart;
use crate::language::repeats::SaidRepeat;
use crate::model::moment::days_between;
use crate::model::{Amount, Attendance, Clock, Days, Meeting, Moment, Pattern};

/// In minutes: of an appointment that gives no end.
const APPOINTMENT: i64 = 60;

impl Details {
    pub(super) fn times(
        &self,
        Occasion {
            scenario, today, ..
        }: Occasion,
    ) -> Result<Option<Times>, String> {
        let settle = |time| self.part.map_or(time, |part| part.settle(time));
        let times = match self.start {
            None if self.all_day => {
                let hours = self.date().and_then(|date| scenario.hours_on(date));
                let hours = hours.unwrap_or(scenario.day.clone().unwrap_or_default().hours());
                (hours.start, Some(hours.end))
            }
            None => return Ok(None),
            Some((from, None)) => (settle(from).clock(today.start), None),
            Some((from, Some(to))) => {
                let (from, to) = SaidRange(settle(from), to).clocks(today.start);
                (from, Some(to.following(from)))
            }
        };
        if let (Some((length, _)), (from, Some(to))) = (self.length, times)
            && length != Amount::whole(to.minutes() - from.minutes())
        {
            return Err(format!(
                "give an end or a length: {from}-{to} is not {length} minutes"
            ));
        }
        Ok(Some(times))
    }

    /// Brings an appointment into the user's zone, and on to the day that is meant.
    pub(super) fn place(&mut self, (from, to): Times, at: Occasion) -> Result<Times, String> {
        let Some((said, end)) = self.start else {
            return Ok((from, to));
        };
        let period = self.day.and_then(|day| day.period);
        let date = self.first_date().unwrap_or(at.scenario.first_date());
        // `tonight at 1` is in tomorrow's small hours.
        let is_small_hour =
            self.part == Some(DayPart::Evening) && from.minutes() < 4 * 60 && period.is_some();
        let minutes = from.minutes() + if is_small_hour { Clock::DAY } else { 0 };
        let zone = said.zone.or(end.and_then(|end| end.zone)).or(self.zone);
        let mut start = at.local(Moment::after_midnight(date, minutes), zone)?;
        let length = to.map(|to| to.minutes() - from.minutes());
        if self.repeat.is_none() && self.from.is_none() {
            let is_open = said.is_open() && self.part.is_none() && to.is_none();
            let stated = length.or(self.length.map(|length| length.0.milli() / 1000));
            start = at.next(
                start,
                stated.unwrap_or(0),
                period.map(|period| period.form),
                is_open,
            );
        }
        let days = days_between(date, start.date);
        match self.repeat {
            _ if days == 0 => {}
            Some(
                rule @ SaidRepeat {
                    pattern: Pattern::Weekly(on),
                    ..
                },
            ) if !on.is_empty() => {
                let pattern =
                    Pattern::Weekly(on.iter().map(|day| day.wrapping_add(days)).collect());
                self.repeat = Some(SaidRepeat { pattern, ..rule });
            }
            Some(_) => {
                return Err(
                    "here that time falls on another day, so give it by your own clock".into(),
                );
            }
            None => {
                self.day.get_or_insert_default().period =
                    Some(Period::day(start.date, DateForm::Calendar))
            }
        }
        let end = length.map(|length| Clock::in_shift(start.clock.minutes() + length));
        Ok((start.clock, end))
    }

    pub(super) fn meeting(
        &self,
        name: String,
        (from, to): Times,
        Occasion {
            scenario, today, ..
        }: Occasion,
    ) -> Result<Meeting, String> {
        let minutes = self.length.map(|length| (length.0.milli() + 999) / 1000);
        let usual = (from.minutes() + APPOINTMENT).min(Clock::DAY);
        let end = minutes.map_or(usual, |minutes| from.minutes() + minutes);
        let name = if name.is_empty() { "Meeting" } else { &name };
        let mut meeting = Meeting::new(name, from, to.unwrap_or(Clock::in_shift(end)));
        meeting.days = match (self.recurrence(None, today.date)?, self.first_date()) {
            (Some(rule), _) => Days::Every(rule),
            (None, Some(date)) => Days::On(date),
            (None, None) => Days::PlanDate,
        };
        if scenario.week.is_some() {
            meeting.attendance = Attendance::by_name(name);
        }
        Ok(meeting)
    }
}
