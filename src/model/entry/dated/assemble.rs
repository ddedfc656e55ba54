//! Puts the details of a line together as a job or a meeting.

use jiff::civil::Date;

use super::phrases::{Length, Phrase};
use super::sift::is_for_jobs;
use crate::language::clocks::{SaidRange, SaidTime};
use crate::language::dates::DateForm;
use crate::language::moments::{DayPart, Present, SaidMoment};
use crate::language::repeats::SaidRepeat;
use crate::model::entry::reading::{Additions, Entry, Stated, Typing, unestimated};
use crate::model::forecast::Experience;
use crate::model::moment::{dates_from, days_after, days_between};
use crate::model::text::quoted;
use crate::model::{
    Amount, Clock, Days, Job, Meeting, Moment, Recurrence, Repeat, Scenario, Weekdays, When,
};

/// In minutes: of an appointment that gives no end.
const APPOINTMENT: i64 = 60;
/// In a plan with a week, a job whose mid-point is this many minutes or more gets this focus.
const LONG_JOB: i64 = 90;
const LONG_FOCUS: i64 = 60;

#[derive(Default)]
pub(super) struct Details {
    length: Option<Length>,
    day: Option<SaidMoment>,
    start: Option<(SaidTime, Option<SaidTime>)>,
    all_day: bool,
    due: Option<SaidMoment>,
    from: Option<SaidMoment>,
    pinned: Option<SaidMoment>,
    repeat: Option<SaidRepeat>,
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
            Phrase::Repeat(rule) => once(&mut self.repeat, rule, "repeat", typed)?,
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
            Phrase::Figures(_) | Phrase::Soon(..) => {}
        }
        Ok(())
    }

    /// What has a start is a meeting, unless it has something that only a job can: then it is pinned.
    pub fn entry(
        self,
        name: String,
        scenario: &Scenario,
        today: Present,
        typing: Typing,
    ) -> Result<Entry, String> {
        let times = self.times(scenario, today)?;
        let is_range = self.length.is_some_and(|(min, max)| min < max);
        let is_monthly = matches!(self.repeat, Some(SaidRepeat::Monthly(_)));
        let is_job = self.is_job || is_range || is_monthly || typing.retyping;
        match times {
            Some((from, to)) if !is_job => self.meeting(name, from, to, scenario, today),
            _ if name.is_empty() => Err("a job needs a name".into()),
            _ => self.job(name, times, scenario, today, typing),
        }
    }

    fn date(&self) -> Option<Date> {
        Some(self.day?.period?.first)
    }

    /// The start of an appointment, and its end if the line gives one.
    fn times(
        &self,
        scenario: &Scenario,
        today: Present,
    ) -> Result<Option<(Clock, Option<Clock>)>, String> {
        let part = self.day.and_then(|day| day.part);
        let settle = |time| part.map_or(time, |part| part.settle(time));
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
        match self.day.and_then(|day| day.period) {
            Some(period) if period.first < period.last && self.repeat.is_none() => {
                Err("a time of day needs one day, as in next tuesday".into())
            }
            _ => Ok(Some(times)),
        }
    }

    /// The first date of a repeat, if the line gives one.
    fn first_date(&self) -> Option<Date> {
        self.date().or_else(|| Some(self.from?.period?.first))
    }

    fn meeting(
        self,
        name: String,
        from: Clock,
        to: Option<Clock>,
        scenario: &Scenario,
        today: Present,
    ) -> Result<Entry, String> {
        let minutes = self.length.map(|length| (length.0.milli() + 999) / 1000);
        let usual = (from.minutes() + APPOINTMENT).min(Clock::DAY);
        let end = minutes.map_or(usual, |minutes| from.minutes() + minutes);
        let name = if name.is_empty() { "Meeting" } else { &name };
        let mut meeting = Meeting::new(name, from, to.unwrap_or(Clock::in_shift(end)));
        let first = self.first_date();
        let rule = self
            .repeat
            .map(|rule| recurrence_of(rule, first.unwrap_or(today.date)));
        if let Some(Recurrence::Every(days)) = rule {
            meeting.days = Days::Every(days);
            let before = |date: &Date| first.is_some_and(|first| *date < first);
            let skipped = dates_from(scenario.first_date())
                .take(800)
                .take_while(before);
            meeting.except = skipped
                .filter(|date| days.contains(date.weekday()))
                .collect();
        } else if let Some(date) = first {
            meeting.days = Days::On(date);
        }
        Ok(Entry::Meeting(meeting))
    }

    fn job(
        mut self,
        name: String,
        times: Option<(Clock, Option<Clock>)>,
        scenario: &Scenario,
        today: Present,
        typing: Typing,
    ) -> Result<Entry, String> {
        let between = times.and_then(|(from, to)| Some(to?.minutes() - from.minutes()));
        let length = self.length.or(between.map(|minutes| {
            let minutes = Amount::whole(minutes);
            (minutes, minutes)
        }));
        let mut job = match length {
            Some((min, max)) => Job::new(name, min, max),
            None => unestimated(&name),
        };
        let pin = times.map(|(from, _)| When::Clock(from));
        job.at = self.pinned.map(|at| start(at, today)).or(pin);
        job.due = self.due.map(|due| deadline(due, today));
        job.not_before = self.from.map(|from| start(from, today));
        match self.repeat {
            Some(rule) => self.repeat(&mut job, rule, scenario, today)?,
            None => self.place_on_day(&mut job, scenario, today),
        }
        let named = self
            .day
            .and_then(|day| day.period)
            .filter(|_| self.repeat.is_none());
        let names_day =
            named.is_some_and(|day| day.first == day.last && day.form != DateForm::Limit);
        for list in [&mut self.after, &mut self.courses] {
            list.sort_unstable();
            list.dedup();
        }
        for (resource, amount) in self.needs {
            job.set_need(resource, amount);
        }
        job.tags = self.tags;
        if length.is_none()
            && !typing.retyping
            && let Some(usual) = Experience::of(scenario).usual_without_estimate(&job)
        {
            usual.give_to(&mut job);
        }
        if names_day {
            scenario.keep_to_day(&mut job);
        }
        let is_long = job.planned() >= Amount::whole(LONG_JOB).ticks();
        let wants_focus = is_long && scenario.week.is_some() && !typing.retyping && !self.whole;
        job.focus = self
            .focus
            .or(wants_focus.then(|| Amount::whole(LONG_FOCUS)));
        job.weight = self.weight.unwrap_or(Amount::ONE);
        job.whole = self.whole;
        job.after = self.after;
        Ok(Entry::Job {
            job: Box::new(job),
            courses: self.courses,
            stated: length.map_or(Stated::Not, |_| Stated::WithUnit),
            new: Additions::default(),
        })
    }

    /// A day with no keyword is when the job is to be done, and dates the line's bare clock times.
    fn place_on_day(&self, job: &mut Job, scenario: &Scenario, today: Present) {
        let Some((day, period)) = self.day.and_then(|day| Some((day, day.period?))) else {
            return;
        };
        let on = |when: Option<When>, date| match when {
            Some(When::Clock(clock)) => Some(When::At(Moment { date, clock })),
            other => other,
        };
        job.at = on(job.at, period.first);
        job.due = on(job.due, period.last);
        job.not_before = on(job.not_before, period.first);
        if job.at.is_some() {
            return;
        }
        // A plan of one day has no later day on which a long job could go on.
        let is_last_day = period.form == DateForm::Today && scenario.week.is_none();
        if period.form == DateForm::Limit || is_last_day || day.part == Some(DayPart::Morning) {
            job.due = job.due.or(Some(deadline(day, today)));
        }
        if period.form != DateForm::Limit || period.last == today.date {
            job.not_before = job.not_before.or(Some(start(day, today)));
        }
    }

    fn repeat(
        &self,
        job: &mut Job,
        rule: SaidRepeat,
        scenario: &Scenario,
        today: Present,
    ) -> Result<(), String> {
        let first = self.first_date();
        let anchor = first.or(job.due.and_then(When::date)).unwrap_or(today.date);
        let Repeat { rule, mut on } = scenario.first_repeat(recurrence_of(rule, anchor))?;
        if let (Some(first), Some(week)) = (first, &scenario.week) {
            on = rule.first_from(first, week);
        }
        job.repeat = Some(Repeat { rule, on });
        job.not_before = job.not_before.and_then(When::clock).map(When::Clock);
        // In `every monday due wednesday`, the Wednesday is the one after that Monday.
        let is_weekday = self.due.and_then(|due| due.period).map(|due| due.form);
        if let (Some(date), Some(DateForm::Weekday)) = (job.due.and_then(When::date), is_weekday) {
            let due = days_after(on, days_between(on, date).rem_euclid(7));
            job.due = job.due.map(|when| when.days_later(days_between(date, due)));
        }
        Ok(())
    }
}

fn combine(date: Option<Date>, clock: Option<Clock>, today: Present) -> When {
    match (date, clock) {
        (Some(date), Some(clock)) => When::At(Moment { date, clock }),
        (None, Some(clock)) => When::Clock(clock),
        (date, None) => When::Date(date.unwrap_or(today.date)),
    }
}

fn clock_of(spoken: SaidMoment, today: Present) -> Option<Clock> {
    let time = spoken.time?;
    let time = spoken.part.map_or(time, |part| part.settle(time));
    Some(time.clock(today.start))
}

pub(super) fn start(spoken: SaidMoment, today: Present) -> When {
    let clock = clock_of(spoken, today).or(spoken.part.and_then(DayPart::start));
    combine(spoken.period.map(|period| period.first), clock, today)
}

pub(super) fn deadline(spoken: SaidMoment, today: Present) -> When {
    let clock = clock_of(spoken, today).or(spoken.part.and_then(DayPart::end));
    combine(spoken.period.map(|period| period.last), clock, today)
}

pub(super) fn recurrence_of(rule: SaidRepeat, date: Date) -> Recurrence {
    match rule {
        SaidRepeat::On(days) => Recurrence::Every(days),
        SaidRepeat::Weekly => Recurrence::Every(Weekdays::from_iter([date.weekday()])),
        SaidRepeat::Monthly(day) => {
            Recurrence::Monthly(day.map_or(date.day() as u8, |day| day as u8))
        }
    }
}
