//! When there is time to work, as the user gave it: hours, meetings and the week.

use std::collections::BTreeMap;
use std::fmt;

use jiff::civil::{Date, DateTime, Weekday};

use crate::model::moment::dates_from;
use crate::model::{Amount, Attendance, Clock, Recurrence, Weekdays};

/// The day that the plan starts on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Day {
    pub start: Clock,
    /// Past 24:00 for a night shift.
    pub end: Clock,
    /// Of this and later days, in any order; entries may overlap or reach outside the hours.
    pub busy: Vec<Meeting>,
    pub date: Option<Date>,
    /// The focus of jobs that state none.
    pub focus: Amount,
}

impl Default for Day {
    fn default() -> Self {
        Self {
            start: Clock::from_minutes(9 * 60),
            end: Clock::from_minutes(17 * 60 + 30),
            busy: Vec::new(),
            date: None,
            focus: Amount::ZERO,
        }
    }
}

impl Day {
    pub fn hours(&self) -> Hours {
        Hours {
            start: self.start,
            end: self.end,
        }
    }

    pub fn set_hours(&mut self, hours: Hours) {
        self.start = hours.start;
        self.end = hours.end;
    }

    /// The meetings of the plan's own date, by start.
    pub fn meetings(&self) -> Vec<&Meeting> {
        let held = |meeting: &&Meeting| self.date.is_none_or(|date| meeting.is_on(date, date));
        let mut meetings: Vec<_> = self.busy.iter().filter(held).collect();
        meetings.sort_by_key(|meeting| (self.hours().place(meeting.from), meeting.to));
        meetings
    }
}

/// One day's working hours. A night shift belongs to the date on which it starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Hours {
    pub start: Clock,
    pub end: Clock,
}

impl Hours {
    /// An end before the start is the next morning's.
    pub fn new(start: Clock, end: Clock) -> Self {
        Self {
            start,
            end: end.following(start),
        }
    }

    pub fn passes_midnight(self) -> bool {
        self.end.minutes() > Clock::DAY
    }

    /// In a night shift, a time of day up to six hours past its end is the next morning's.
    pub fn place(self, clock: Clock) -> Clock {
        let is_morning = clock.minutes() + Clock::DAY <= self.end.minutes() + 6 * 60;
        if self.passes_midnight() && is_morning && clock < self.start {
            clock.next_day()
        } else {
            clock
        }
    }
}

impl fmt::Display for Hours {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.start, self.end)
    }
}

/// The working days after the plan's own.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Week {
    /// From Monday on.
    pub hours: [Option<Hours>; 7],
    /// Dates that differ from their weekday: other hours, or none for a day off.
    pub dates: BTreeMap<Date, Option<Hours>>,
}

impl Week {
    pub fn of(days: Weekdays, hours: Hours) -> Self {
        Self {
            hours: Weekdays::EACH.map(|day| days.contains(day).then_some(hours)),
            dates: BTreeMap::new(),
        }
    }

    pub fn usual_hours(&self, day: Weekday) -> Option<Hours> {
        self.hours[day.to_monday_zero_offset() as usize]
    }

    pub fn hours_on(&self, date: Date) -> Option<Hours> {
        let usual = self.usual_hours(date.weekday());
        self.dates.get(&date).copied().unwrap_or(usual)
    }

    /// The first date with hours from `date` on. A valid week has one.
    pub fn working_day_from(&self, date: Date) -> Date {
        let mut dates = dates_from(date).take(7 * (self.dates.len() + 1));
        dates
            .find(|&date| self.hours_on(date).is_some())
            .unwrap_or(date)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Meeting {
    pub name: String,
    pub from: Clock,
    /// Past 24:00 if it lasts through midnight.
    pub to: Clock,
    pub days: Days,
    /// Dates on which a repeating meeting is not held.
    pub except: Vec<Date>,
    /// Unless the user has marked it. See `Scenario::attendance`.
    pub attendance: Attendance,
    pub source: Option<EventSource>,
}

/// The dates on which a meeting is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Days {
    PlanDate,
    On(Date),
    Every(Recurrence),
}

impl Meeting {
    /// On the plan's date.
    pub fn new(name: impl Into<String>, from: Clock, to: Clock) -> Self {
        Self {
            name: name.into(),
            from,
            to: to.following(from),
            days: Days::PlanDate,
            except: Vec::new(),
            attendance: Attendance::Busy,
            source: None,
        }
    }

    /// What it has in common with its other dates: its calendar event, or else its name.
    pub fn series(&self) -> &str {
        self.source
            .as_ref()
            .map_or(&self.name, |source| &source.event)
    }

    pub fn repeats(&self) -> bool {
        let is_instance = self.source.iter().any(|source| source.instance.is_some());
        is_instance || matches!(self.days, Days::Every(_))
    }

    pub fn is_all_day(&self) -> bool {
        self.from.minutes() == 0 && self.to.minutes() >= Clock::DAY
    }

    /// The dates on which it is held, from the plan's own on.
    pub fn dates(&self, plan_date: Date) -> impl Iterator<Item = Date> {
        let (once, rule) = match self.days {
            Days::PlanDate => (Some(plan_date), None),
            Days::On(date) => (Some(date).filter(|&date| date >= plan_date), None),
            Days::Every(rule) => (None, Some(rule)),
        };
        let repeated = rule
            .into_iter()
            .flat_map(move |rule| rule.dates_from(plan_date));
        once.into_iter()
            .chain(repeated.filter(|date| !self.except.contains(date)))
    }

    pub fn is_on(&self, date: Date, plan_date: Date) -> bool {
        match self.days {
            Days::PlanDate => date == plan_date,
            Days::On(on) => date == on,
            Days::Every(rule) => rule.falls_on(date) && !self.except.contains(&date),
        }
    }
}

/// The calendar event that a meeting was imported from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct EventSource {
    /// Empty for an invitation, which is no whole calendar.
    pub calendar: Option<String>,
    /// Tells the calendar from others so named; empty if that was not recorded.
    pub origin: String,
    pub event: String,
    /// In a series, the start in UTC that this instance had before any move.
    pub instance: Option<DateTime>,
    pub revision: Revision,
}

/// One version of an event, of a series or of an instance in it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Revision {
    /// The instance that it changes; `None` if it is of the whole event.
    pub replaces: Option<DateTime>,
    /// It changes the later instances too.
    pub onwards: bool,
    pub sequence: u32,
    /// When it was written, in UTC.
    pub stamp: Option<DateTime>,
}

/// What imports have said beyond the jobs and meetings that they gave, which the next one needs.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Provenance {
    /// The calendar, if the scenario holds all of its meetings.
    pub calendar: Option<String>,
    /// The revisions that called events off, or moved them to another day.
    pub withdrawn: Vec<EventSource>,
    /// For each linked source, a mark of each item as it last gave it. All are digests, so none tells where the source is.
    pub linked: BTreeMap<String, BTreeMap<String, String>>,
}
