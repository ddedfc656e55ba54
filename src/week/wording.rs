//! Days, times and lengths as they read in a sentence.

use jiff::civil::Date;

use super::agenda::Agenda;
use crate::language::duration::spoken;
use crate::model::moment::{days_between, spoken_date};
use crate::model::text::count;
use crate::model::{TICKS_PER_UNIT, Ticks, When};
use crate::report::words;

/// `15 minutes`, `2h30`.
pub(super) fn length(ticks: Ticks) -> String {
    match (ticks + TICKS_PER_UNIT - 1) / TICKS_PER_UNIT {
        minutes @ ..60 => count(minutes.max(1) as usize, "minute"),
        _ => spoken(ticks),
    }
}

impl Agenda<'_> {
    /// `today`, `yesterday`, `Friday`, or `5 Jan` for a day that is a week or more away.
    pub fn day(&self, date: Date) -> String {
        match days_between(self.today(), date) {
            -6..-1 => date.strftime("last %A").to_string(),
            2..7 => date.strftime("%A").to_string(),
            _ => spoken_date(date, self.today()),
        }
    }

    /// `today`, `on Friday`.
    pub fn on(&self, date: Date) -> String {
        let is_near = (-6..2).contains(&days_between(self.today(), date));
        format!("{}{}", if is_near { "" } else { "on " }, self.day(date))
    }

    /// `15:00`, `Friday`, `11:00 tomorrow`, `14:00 on 5 Jan`.
    pub fn when(&self, when: When) -> String {
        match when {
            When::Date(date) => self.day(date),
            // A night shift's day goes on past midnight.
            When::At(at)
                if at.date == self.now.date || self.whole.working_date(at) == self.today() =>
            {
                at.clock.to_string()
            }
            When::At(at) => format!("{} {}", at.clock, self.on(at.date)),
            When::Clock(_) | When::Number(_) => when.to_string(),
        }
    }

    /// The same for a time in the plan.
    pub fn time(&self, ticks: Ticks) -> String {
        match words::week_moment(&self.rest.scenario, ticks) {
            Some(moment) => self.when(When::At(moment)),
            None => words::clock(&self.rest.scenario, ticks),
        }
    }

    /// For a table: a clock time today, and else just the day, as in `Fri` or `5 Jan`.
    pub fn brief(&self, when: When) -> String {
        let Some(date) = when.date() else {
            return when.to_string();
        };
        match days_between(self.today(), date) {
            0 => self.when(when),
            -6..7 => date.strftime("%a").to_string(),
            _ => self.day(date),
        }
    }
}
