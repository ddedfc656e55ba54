//! Lays hours and meetings out on one line of minutes, counted from the midnight that begins the plan's date.

use std::collections::BTreeMap;
use std::ops::Range;

use jiff::civil::Date;

use crate::model::moment::{EPOCH, days_after, days_between};
use crate::model::{
    Attendance, Clock, Day, Days, Hours, Moment, Scenario, TICKS_PER_UNIT, Ticks, When,
};

/// In days: how far ahead a meeting is followed that is not held every week.
const IRREGULAR: i64 = 91;
/// In days: how far ahead the first or last date of a repeat is heeded.
const BOUNDED: i64 = 366;

/// A meeting on one of its dates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Held {
    /// Its position in `day.busy`.
    pub index: usize,
    pub from: i64,
    pub to: i64,
    pub attendance: Attendance,
}

/// Takes O(meetings) to build; a day's meetings then cost no more than their number.
pub(crate) struct Timetable<'a> {
    scenario: &'a Scenario,
    day: &'a Day,
    /// Positions in `day.busy`, by days after the plan's date.
    dated: BTreeMap<i64, Vec<usize>>,
    repeating: Vec<usize>,
    /// When the running timer was started.
    timer: Option<i64>,
}

impl<'a> Timetable<'a> {
    pub fn new(scenario: &'a Scenario) -> Option<Self> {
        let day = scenario.day.as_ref()?;
        let mut dated: BTreeMap<i64, Vec<usize>> = BTreeMap::new();
        let mut repeating = Vec::new();
        for (index, meeting) in day.busy.iter().enumerate() {
            let list = match meeting.days {
                Days::PlanDate => {
                    let is_morning = day.hours().place(meeting.from) != meeting.from;
                    dated.entry(i64::from(is_morning)).or_default()
                }
                Days::On(date) => {
                    let offset = days_between(scenario.first_date(), date);
                    dated.entry(offset).or_default()
                }
                Days::Every(_) => &mut repeating,
            };
            list.push(index);
        }
        let since = |job: usize| match scenario.jobs[job].progress.running_since? {
            When::At(since) => Some(since.minutes_since(scenario.first_date())),
            _ => None,
        };
        Some(Self {
            scenario,
            day,
            dated,
            repeating,
            timer: scenario
                .running()
                .filter(|_| scenario.week.is_some())
                .and_then(since),
        })
    }

    /// The meetings that overlap these minutes, by start.
    pub fn meetings(&self, minutes: Range<i64>) -> Vec<Held> {
        let first = self.scenario.first_date();
        let mut held = Vec::new();
        for offset in minutes.start.div_euclid(Clock::DAY) - 1..=minutes.end.div_euclid(Clock::DAY)
        {
            let date = days_after(first, offset);
            let is_held = |index: &&usize| self.day.busy[**index].is_on(date, first);
            let dated = self.dated.get(&offset).into_iter().flatten();
            for &index in dated.chain(self.repeating.iter().filter(is_held)) {
                let meeting = &self.day.busy[index];
                let from = offset * Clock::DAY + meeting.from.minutes();
                let to = offset * Clock::DAY + meeting.to.minutes();
                if from < minutes.end && minutes.start < to {
                    // Whoever starts the timer during a meeting is working.
                    let is_worked_in = self.timer.is_some_and(|since| (from..to).contains(&since));
                    let attendance = match self.scenario.attendance(meeting, date) {
                        Attendance::Busy if is_worked_in => Attendance::Workable,
                        attendance => attendance,
                    };
                    held.push(Held {
                        index,
                        from,
                        to,
                        attendance,
                    });
                }
            }
        }
        held.sort_by_key(|held| (held.from, held.to, held.index));
        held
    }

    /// These minutes less the meetings that take time.
    pub fn gaps(&self, minutes: Range<i64>) -> Vec<Range<i64>> {
        let mut gaps = Vec::new();
        let mut start = minutes.start;
        let meetings = self.meetings(minutes.clone());
        for held in meetings
            .iter()
            .filter(|held| held.attendance == Attendance::Busy)
        {
            gaps.push(start..held.from);
            start = start.max(held.to);
        }
        gaps.push(start..minutes.end);
        gaps.retain(|gap| !gap.is_empty());
        gaps
    }

    /// The working hours so many days after the plan's date. A shift waits for the one before it to end.
    pub fn shift(&self, offset: i64) -> Option<Range<i64>> {
        let minutes = |offset: i64| {
            let date = days_after(self.scenario.first_date(), offset);
            let hours = self.scenario.hours_on(date)?;
            let midnight = offset * Clock::DAY;
            Some(midnight + hours.start.minutes()..midnight + hours.end.minutes())
        };
        let shift = minutes(offset)?;
        let before = minutes(offset - 1).filter(|_| offset > 0);
        let taken = before.map_or(shift.start, |before| before.end);
        Some(shift.start.max(taken)..shift.end)
    }

    pub(in crate::model) fn has_weekly_gap(&self) -> bool {
        let ordinary = self.first_ordinary_day();
        self.gaps_on(ordinary..ordinary + 7).next().is_some()
    }

    pub(in crate::model) fn gaps_on(
        &self,
        offsets: Range<i64>,
    ) -> impl Iterator<Item = Range<i64>> {
        let shifts = offsets.filter_map(|offset| self.shift(offset));
        shifts.flat_map(|shift| self.gaps(shift))
    }

    /// From this day on, every week is the same.
    pub(in crate::model) fn first_ordinary_day(&self) -> i64 {
        let odd = self.scenario.week.iter().flat_map(|week| week.dates.keys());
        let repeating = || self.repeating.iter().map(|&at| &self.day.busy[at]);
        let skipped = repeating().flat_map(|meeting| &meeting.except);
        let marked = self.scenario.marks.iter().flat_map(|mark| &mark.on);
        let offset = |date| days_between(self.scenario.first_date(), date);
        let settled = repeating().filter_map(|meeting| {
            let Days::Every(rule) = meeting.days else {
                return None;
            };
            let bound = rule.last.or(rule.first).map_or(0, offset).min(BOUNDED);
            Some(bound.max(if rule.weekdays().is_some() {
                0
            } else {
                IRREGULAR
            }))
        });
        let last_odd_day = (odd.chain(skipped).chain(marked))
            .map(|&date| offset(date))
            .chain(settled)
            .chain(self.dated.keys().next_back().copied())
            .fold(0, i64::max);
        // An odd day may reach into the next one.
        last_odd_day + 2
    }
}

impl Scenario {
    /// The plan's own date.
    pub(crate) fn date(&self) -> Option<Date> {
        self.day.as_ref()?.date
    }

    /// The date that minutes are counted from. In a plan with no date, nothing depends on which it is.
    pub(crate) fn first_date(&self) -> Date {
        self.date().unwrap_or(EPOCH)
    }

    pub(crate) fn hours_on(&self, date: Date) -> Option<Hours> {
        if date == self.first_date() {
            self.day.as_ref().map(Day::hours)
        } else {
            self.week.as_ref()?.hours_on(date)
        }
    }

    pub(crate) fn has_night_shift(&self) -> bool {
        let later = self.week.iter().flat_map(|week| {
            let odd = week.dates.values();
            week.hours.iter().chain(odd).flatten().copied()
        });
        let own = self.day.iter().map(Day::hours);
        own.chain(later).any(Hours::passes_midnight)
    }

    /// The date whose shift `now` belongs to: after midnight, a night shift is still yesterday's.
    pub(crate) fn working_date(&self, now: Moment) -> Date {
        let yesterday = days_after(now.date, -1);
        let goes_on = |hours: Hours| now.minutes_since(yesterday) < hours.end.minutes();
        if self.hours_on(yesterday).is_some_and(goes_on) {
            yesterday
        } else {
            now.date
        }
    }

    /// Gives a bare clock time the date of that day's shift.
    pub(crate) fn dated(&self, when: When, date: Date) -> When {
        let When::Clock(clock) = when else {
            return when;
        };
        let placed = self
            .hours_on(date)
            .map_or(clock, |hours| hours.place(clock));
        let date = days_after(date, i64::from(placed != clock));
        When::At(Moment { date, clock })
    }

    /// Ticks from the day's start to a deadline. A date alone means the end of its hours.
    pub(crate) fn due_at(&self, due: When) -> Ticks {
        let When::Date(date) = due else {
            return self.start_at(due);
        };
        let end = self.hours_on(date).map(|hours| hours.end.minutes());
        self.start_at(due) + end.unwrap_or(Clock::DAY) * TICKS_PER_UNIT
    }

    /// Ticks from the day's start to an earliest start; negative if that has passed.
    pub(crate) fn start_at(&self, when: When) -> Ticks {
        let hours = self.day.as_ref().map(Day::hours);
        let minutes = match when {
            When::Number(number) => return number.ticks(),
            When::Clock(clock) => hours.map_or(clock, |hours| hours.place(clock)).minutes(),
            When::Date(date) => days_between(self.first_date(), date) * Clock::DAY,
            When::At(moment) => moment.minutes_since(self.first_date()),
        };
        (minutes - hours.map_or(0, |hours| hours.start.minutes())) * TICKS_PER_UNIT
    }

    /// What calendar and clock read so many ticks after the day's start, rounded up to a minute.
    pub(crate) fn moment_at(&self, ticks: Ticks) -> Option<Moment> {
        let day = self.day.as_ref()?;
        let minutes = (ticks + TICKS_PER_UNIT - 1).div_euclid(TICKS_PER_UNIT);
        Some(Moment::after_midnight(
            day.date?,
            day.start.minutes() + minutes,
        ))
    }
}

/// The date itself, if a walk over days may reach it.
pub(in crate::model) fn within_reach(date: Date) -> Result<Date, String> {
    let years = crate::model::moment::YEARS;
    if years.contains(&date.year()) {
        return Ok(date);
    }
    let (first, last) = years.into_inner();
    Err(format!("{date} is not in the years {first} to {last}"))
}
