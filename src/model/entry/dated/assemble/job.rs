//! The job that a line's details describe.

use jiff::civil::Date;

use super::super::phrases::says_waiting;
use super::super::ties;
use super::{Details, Occasion, Times};
use crate::language::clocks::SaidTime;
use crate::language::dates::DateForm;
use crate::language::moments::{DayPart, Present, SaidMoment};
use crate::language::repeats::SaidRepeat;
use crate::model::entry::reading::{Additions, Entry, Stated, unestimated};
use crate::model::forecast::Experience;
use crate::model::moment::{days_after, days_between};
use crate::model::{Amount, Clock, Job, Moment, Parked, Pattern, Scenario, Side, When};

/// In a plan with a week, a job whose mid-point is this many minutes or more gets this focus.
const LONG_JOB: i64 = 90;
const LONG_FOCUS: i64 = 60;

impl Details {
    pub(super) fn job(
        mut self,
        name: String,
        times: Option<Times>,
        at: Occasion,
    ) -> Result<Entry, String> {
        let Occasion {
            scenario,
            today,
            typing,
            ..
        } = at;
        if name.is_empty() {
            return Err("a job needs a name".into());
        }
        let between = times.and_then(|(from, to)| Some(to?.minutes() - from.minutes()));
        let length = self.length.or(between.map(|minutes| {
            let minutes = Amount::whole(minutes);
            (minutes, minutes)
        }));
        let mut job = match length {
            Some((min, max)) => Job::new(name, min, max),
            None => unestimated(&name),
        };
        let is_waiting =
            scenario.week.is_some() && !typing.retyping && says_waiting(at.scan.moved_to(0));
        job.progress.parked = self.parked.or(is_waiting.then_some(Parked::Waiting(None)));
        if job.progress.parked == Some(Parked::Waiting(None))
            && !typing.retyping
            && self.repeat.is_none()
            && times.is_none()
        {
            // Nothing can be planned for the day that a waiting job names, so that is when to chase it.
            let chase = self.day.take().and_then(|day| day.period);
            job.progress.parked = Some(Parked::Waiting(chase.map(|period| period.last)));
        }
        let tie = self.tied.take().map(|(side, name, own_day)| {
            let tie = |day| ties::tie(scenario, side, &name, day, today);
            // A day is that of the meeting if it is held then, and else the day for the work.
            match self
                .date()
                .filter(|_| self.repeat.is_none())
                .and_then(|day| tie(Some(day)).ok())
            {
                Some(tie) => {
                    self.day = None;
                    Ok(tie)
                }
                None => tie(own_day),
            }
        });
        let tie = tie.transpose()?;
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
        let date = job.repeat.map_or(scenario.first_date(), |repeat| repeat.on);
        for (when, said) in [
            (&mut job.due, self.due),
            (&mut job.not_before, self.from),
            (&mut job.at, self.pinned),
        ] {
            *when = when
                .map(|when| at.local_when(when, date, said))
                .transpose()?;
        }
        if let (Some(When::Clock(clock)), None, None) = (job.due, job.repeat, job.at) {
            let is_open = self
                .due
                .is_some_and(|due| due.part.is_none() && due.time.is_some_and(SaidTime::is_open));
            let due = at.next(Moment { date, clock }, 0, None, is_open);
            job.due = Some(if due.date == date {
                When::Clock(due.clock)
            } else {
                When::At(due)
            });
        }
        if let Some(tie) = tie {
            let (is_given, what) = match tie.side {
                Side::Before => (self.due.is_some(), "deadline"),
                Side::After => (self.from.is_some(), "earliest start"),
            };
            if is_given {
                return Err(format!("the meeting gives the job a second {what}"));
            } else if job.repeat.is_some() {
                *job.tied_time(tie.side) = Some(When::Clock(tie.at.clock));
            } else {
                job.tie_to(tie);
            }
        }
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
        if names_day && job.tie.is_none() {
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
        if matches!(period.form, DateForm::Limit | DateForm::Span)
            || is_last_day
            || day.part == Some(DayPart::Morning)
        {
            job.due = job.due.or(Some(deadline(day, today)));
        }
        if period.form != DateForm::Limit || period.last == today.date {
            job.not_before = job.not_before.or(Some(start(day, today)));
        }
    }

    fn repeat(
        &self,
        job: &mut Job,
        said: SaidRepeat,
        scenario: &Scenario,
        today: Present,
    ) -> Result<(), String> {
        // `weekly due friday` takes its day from the deadline.
        let is_open = matches!(said.pattern, Pattern::Weekly(days) if days.is_empty())
            || matches!(said.pattern, Pattern::Monthly(days) if days.is_empty());
        let due = job.due.and_then(When::date).filter(|_| is_open);
        let Some(mut rule) = self.recurrence(due, today.date)? else {
            return Ok(());
        };
        let start = self.first_date().unwrap_or(scenario.first_date());
        // The occurrence in hand is the first, so only a count of weeks or months needs that date again.
        rule.first.take_if(|_| rule.interval == 1);
        let repeat = scenario.repeat_from(rule, start)?;
        let on = repeat.on;
        job.repeat = Some(repeat);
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

pub(crate) fn start(spoken: SaidMoment, today: Present) -> When {
    let clock = clock_of(spoken, today).or(spoken.part.and_then(DayPart::start));
    combine(spoken.period.map(|period| period.first), clock, today)
}

pub(crate) fn deadline(spoken: SaidMoment, today: Present) -> When {
    let clock = clock_of(spoken, today).or(spoken.part.and_then(DayPart::end));
    combine(spoken.period.map(|period| period.last), clock, today)
}
