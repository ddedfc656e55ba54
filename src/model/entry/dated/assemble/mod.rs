//! Puts the details of a line together as a job or a meeting.
//!
//! [`Details`] gathers the phrases, and decides which of the two the line is. `meeting` works out its times, and `job` the rest.

mod job;
mod meeting;
mod repeat;

pub(super) use job::{deadline, start};
pub(super) use repeat::recurrence_of;

use jiff::civil::Date;

use super::chunk::{Length, Phrase};
use super::occasion::Occasion;
use super::sift::is_for_jobs;
use crate::language::clocks::SaidTime;
use crate::language::dates::DateForm;
use crate::language::moments::{DayPart, SaidMoment};
use crate::language::repeats::{Ending, SaidRepeat};
use crate::language::scan::Doubt;
use crate::language::words;
use crate::language::zones::SaidZone;
use crate::model::entry::reading::Entry;
use crate::model::moment::{dates_from, days_between};
use crate::model::text::quoted;
use crate::model::{Amount, Clock, Days, Meeting, Parked, Recurrence, Side};

/// In days.
const LONGEST_EVENT: i64 = 62;

/// The start of an appointment, and its end if the line gives one.
type Times = (Clock, Option<Clock>);

#[derive(Default)]
pub(super) struct Details {
    length: Option<Length>,
    day: Option<SaidMoment>,
    start: Option<(SaidTime, Option<SaidTime>)>,
    all_day: bool,
    part: Option<DayPart>,
    zone: Option<SaidZone>,
    due: Option<SaidMoment>,
    from: Option<SaidMoment>,
    pinned: Option<SaidMoment>,
    repeat: Option<SaidRepeat>,
    until: Option<Ending>,
    tied: Option<(Side, String, Option<Date>)>,
    parked: Option<Parked>,
    focus: Option<Amount>,
    weight: Option<Amount>,
    whole: bool,
    after: Vec<usize>,
    tags: Vec<String>,
    courses: Vec<usize>,
    needs: Vec<(usize, Amount)>,
    /// It has something that a meeting cannot.
    is_job: bool,
}

impl Details {
    pub fn add(&mut self, phrase: Phrase, typed: &str) -> Result<(), String> {
        fn once<T>(slot: &mut Option<T>, value: T, noun: &str, typed: &str) -> Result<(), String> {
            match slot.replace(value) {
                Some(_) => Err(format!("{} is a second {noun}", quoted(typed))),
                None => Ok(()),
            }
        }
        self.is_job |= is_for_jobs(&phrase);
        match phrase {
            Phrase::Length(length) => once(&mut self.length, length, "duration", typed)?,
            Phrase::Day(day) => once(&mut self.day, day, "day", typed)?,
            Phrase::Start(from, to) => once(&mut self.start, (from, to), "start", typed)?,
            Phrase::Due(due) => once(&mut self.due, due, "deadline", typed)?,
            Phrase::From(from) => once(&mut self.from, from, "earliest start", typed)?,
            Phrase::Pinned(at) => once(&mut self.pinned, at, "start", typed)?,
            Phrase::Repeat(rule, part) => {
                self.part = self.part.or(part);
                once(&mut self.repeat, rule, "repeat", typed)?
            }
            Phrase::Until(ending) => once(&mut self.until, ending, "last day", typed)?,
            Phrase::Tied(side, name, day) => {
                once(&mut self.tied, (side, name, day), "meeting", typed)?
            }
            Phrase::Parked(parked) => self.parked = Some(parked),
            Phrase::Part(part) => self.part = Some(part),
            Phrase::Zone(zone) => once(&mut self.zone, zone, "time zone", typed)?,
            Phrase::Focus(focus) => once(&mut self.focus, focus, "focus", typed)?,
            Phrase::Weight(weight) => self.weight = Some(weight),
            Phrase::AllDay => self.all_day = true,
            Phrase::Whole => self.whole = true,
            Phrase::After(jobs) => self.after.extend(jobs),
            Phrase::Tag(tag) if self.tags.contains(&tag) => {}
            Phrase::Tag(tag) => self.tags.push(tag),
            Phrase::Course(course) => self.courses.push(course),
            Phrase::Need(resource, amount) => self.needs.push((resource, amount)),
            Phrase::Fault(fault) => return Err(fault),
            Phrase::Figures(_) => {}
        }
        Ok(())
    }

    /// What has a start is a meeting, unless it has something that only a job can: then it is pinned.
    pub fn entry(mut self, name: String, at: Occasion) -> Result<Entry, String> {
        let is_range = self.length.is_some_and(|(min, max)| min < max);
        let is_job = self.is_job || is_range || at.typing.retyping;
        let period = self
            .day
            .and_then(|day| day.period)
            .filter(|period| period.first < period.last);
        // `every Monday in February` repeats within those days.
        let (period, bounds) = match self.repeat {
            Some(_) => (None, period),
            None => (period, None),
        };
        self.until = self.until.or(bounds.map(|bounds| Ending::On(bounds.last)));
        let span = period.filter(|period| period.form == DateForm::Span && !is_job);
        if self.until.is_some() && self.repeat.is_none() {
            return Err("only a repeat has a last day; a deadline starts with due".into());
        }
        // `Conference 9-12 March` takes those days, and `Report 9-12 March` is to be done within them.
        let is_bare = self.start.is_none() && self.length.is_none() && !self.all_day;
        let is_event = || {
            name.split(' ')
                .next_back()
                .into_iter()
                .chain(name.split(' ').next())
                .any(|word| words::is("word", "event", word))
        };
        self.all_day |=
            span.is_some() && is_bare && (is_event() || at.scan.decide(Doubt::Span, true, false));
        self.spread_part(&name);
        let Some(times) = self.times(at)? else {
            return self.job(name, None, at);
        };
        if period.is_some() && span.is_none() {
            return Err("a time of day needs one day, as in next tuesday".into());
        }
        let times = self.place(times, at)?;
        if is_job {
            return self.job(name, Some(times), at);
        }
        let meeting = self.meeting(name, times, at)?;
        let Some(span) = span else {
            return Ok(Entry::Meeting(meeting));
        };
        let days = days_between(span.first, span.last) + 1;
        if days > LONGEST_EVENT {
            return Err(format!(
                "an event may take {LONGEST_EVENT} days at most; give a duration to make it a job"
            ));
        }
        let on = |date| Meeting {
            days: Days::On(date),
            ..meeting.clone()
        };
        let dates = dates_from(self.date().unwrap_or(span.first)).take(days as usize);
        Ok(Entry::Meetings(dates.map(on).collect()))
    }

    /// A part of the day or a zone holds for every time in the line. With no time, the part bounds the job.
    fn spread_part(&mut self, name: &str) {
        let part = self.part.or(self.day.and_then(|day| day.part));
        let is_timed = self.start.is_some()
            || self
                .due
                .or(self.from)
                .or(self.pinned)
                .is_some_and(|said| said.time.is_some());
        self.part = part.or_else(|| DayPart::of_name(name).filter(|_| is_timed));
        for said in [&mut self.due, &mut self.from, &mut self.pinned]
            .into_iter()
            .flatten()
            .filter(|said| said.time.is_some())
        {
            said.part = said.part.or(self.part);
            if let Some(time) = &mut said.time {
                time.zone = time.zone.or(self.zone);
            }
        }
        match (&mut self.day, part) {
            (Some(day), _) if !is_timed => day.part = part,
            (None, Some(part)) if !is_timed => {
                let at = |clock: Option<Clock>| {
                    clock.map(|clock| SaidMoment {
                        time: Some(SaidTime::fixed(clock.minutes())),
                        ..SaidMoment::default()
                    })
                };
                self.from = self.from.or(at(part.start()));
                self.due = self
                    .due
                    .or(at(part.end()).filter(|_| part.start().is_none() && self.repeat.is_none()));
            }
            _ => {}
        }
    }

    fn date(&self) -> Option<Date> {
        Some(self.day?.period?.first)
    }

    /// `start` stands in if the line gives no first date.
    fn recurrence(&self, start: Option<Date>, today: Date) -> Result<Option<Recurrence>, String> {
        let rule = |said| recurrence_of(said, self.first_date().or(start), self.until, today);
        self.repeat.map(rule).transpose()
    }

    /// The first date of a repeat, if the line gives one.
    fn first_date(&self) -> Option<Date> {
        self.date().or_else(|| Some(self.from?.period?.first))
    }
}
