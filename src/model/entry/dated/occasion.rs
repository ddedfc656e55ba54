//! When and where a line is typed, and how that moves the times in it.

use super::super::reading::Typing;
use crate::basics::zone;
use crate::language::dates::DateForm;
use crate::language::moments::{Present, SaidMoment};
use crate::language::scan::{Doubt, Scan};
use crate::language::zones::SaidZone;
use crate::model::moment::{days_after, days_between};
use crate::model::{Clock, Moment, Scenario, When};

use jiff::civil::Date;

#[derive(Clone, Copy)]
pub(super) struct Occasion<'a> {
    pub scenario: &'a Scenario,
    pub today: Present,
    pub typing: Typing,
    pub scan: Scan<'a>,
}

impl<'a> Occasion<'a> {
    pub fn new(scenario: &'a Scenario, typing: Typing, scan: Scan<'a>) -> Self {
        let planned = scenario.first_date();
        let hours = scenario.day.clone().unwrap_or_default().hours();
        // On a day off, a plan with a week already stands on the next working day.
        let now = typing.now.filter(|now| {
            let ahead = days_between(now.date, planned);
            ahead == 0 || (scenario.week.is_some() && (1..=31).contains(&ahead))
        });
        let today = Present {
            date: now.map_or(planned, |now| now.date),
            now: now.map(|now| now.clock),
            // In a night shift, `due 5` is in the morning.
            start: if hours.passes_midnight() {
                Clock::default()
            } else {
                hours.start
            },
        };
        Self {
            scenario,
            today,
            typing,
            scan,
        }
    }

    /// What the user's clock reads when that of `zone` reads `moment`.
    pub fn local(self, moment: Moment, zone: Option<SaidZone>) -> Result<Moment, String> {
        let Some(zone) = zone else {
            return Ok(moment);
        };
        let wall = moment
            .date
            .at(0, 0, 0, 0)
            .saturating_add(jiff::SignedDuration::from_mins(moment.clock.minutes()));
        let local = zone::local_time(zone.instant(wall)?);
        Ok(Moment {
            date: local.date(),
            clock: local.time().into(),
        })
    }

    /// The same for a deadline or a start that was typed as `said`. A bare time is on `date`.
    pub fn local_when(
        self,
        when: When,
        date: Date,
        said: Option<SaidMoment>,
    ) -> Result<When, String> {
        let (Some(zone), Some(clock)) = (said.and_then(|said| said.time?.zone), when.clock())
        else {
            return Ok(when);
        };
        let local = self.local(
            Moment {
                date: when.date().unwrap_or(date),
                clock,
            },
            Some(zone),
        )?;
        let is_bare = when.date().is_none() && local.date == date;
        Ok(if is_bare {
            When::Clock(local.clock)
        } else {
            When::At(local)
        })
    }

    /// What was over before it was typed may mean the next such time: tomorrow's, next week's for a weekday, or this
    /// evening's for an hour that `is_open`. It lasts `minutes`, and `form` is how its day was given, if at all.
    pub fn next(
        self,
        start: Moment,
        minutes: i64,
        form: Option<DateForm>,
        is_open: bool,
    ) -> Moment {
        let is_over = self.today.now.is_some_and(|now| {
            start.date == self.today.date && start.clock.minutes() + minutes < now.minutes()
        });
        let is_night_shift = self.today.start == Clock::default();
        if !is_over || is_night_shift || self.typing.retyping || self.scenario.week.is_none() {
            return start;
        }
        let later = |days| Moment {
            date: days_after(start.date, days),
            ..start
        };
        let evening = Moment::after_midnight(start.date, start.clock.minutes() + Clock::DAY / 2);
        let evening = Some(evening).filter(|evening| {
            is_open
                && evening.date == start.date
                && Some(evening.clock) > self.today.now
                && evening.clock.minutes() <= 22 * 60
        });
        let next = match form {
            None => later(1),
            Some(DateForm::Weekday) => later(7),
            Some(_) => evening.unwrap_or(start),
        };
        let (first, second) = match (self.typing.takes_next, evening) {
            (true, evening) => (next, evening.filter(|_| form.is_none()).unwrap_or(next)),
            (false, _) => (start, next),
        };
        self.scan.decide(Doubt::Past, first, second)
    }
}
