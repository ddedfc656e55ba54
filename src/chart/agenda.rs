//! A schedule day by day, with the meetings in place. Times are ticks from the plan's origin.

use std::collections::BTreeMap;
use std::ops::Range;

use jiff::civil::Date;

use super::gantt::{Busy, Gantt, Subject};
use crate::model::moment::{days_after, days_between};
use crate::model::{Attendance, Clock, Moment, Scenario, Span, TICKS_PER_UNIT, Ticks, Timetable};
use crate::solve::Run;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum What {
    /// A position in the schedule.
    Work(usize),
    /// A position in the day's `busy`, and whether it takes time on this day.
    Meeting(usize, Attendance),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct DayEntry {
    pub start: Ticks,
    pub end: Ticks,
    pub what: What,
}

#[derive(Clone, Debug)]
pub(crate) struct DayPlan {
    pub date: Date,
    /// What is left of its working hours.
    pub hours: Option<Span>,
    /// By start. A meeting under way at the origin starts before 0.
    pub entries: Vec<DayEntry>,
}

/// The plan's own day, and each later one that has work. A plan with no week has all its work on its own day.
pub(crate) fn days(scenario: &Scenario, runs: &[Run]) -> Vec<DayPlan> {
    select(scenario, runs, None)
}

/// The days at these offsets from the plan's own, with work or without.
pub(crate) fn days_in(scenario: &Scenario, runs: &[Run], offsets: Range<i64>) -> Vec<DayPlan> {
    select(scenario, runs, Some(offsets))
}

fn select(scenario: &Scenario, runs: &[Run], offsets: Option<Range<i64>>) -> Vec<DayPlan> {
    let (Some(calendar), Some(own)) = (Timetable::new(scenario), &scenario.day) else {
        return Vec::new();
    };
    let first = scenario.first_date();
    let origin = own.start.minutes();
    let ticks = |minutes: i64| (minutes - origin) * TICKS_PER_UNIT;
    let offset_at = |minutes: i64| match scenario.week {
        Some(_) => {
            let date = scenario.working_date(Moment::after_midnight(first, minutes));
            days_between(first, date).max(0)
        }
        None => 0,
    };
    let listed = offsets.clone().unwrap_or(0..1);
    let mut work: BTreeMap<i64, Vec<DayEntry>> =
        listed.map(|offset| (offset, Vec::new())).collect();
    for (index, &Run { start, end, .. }) in runs.iter().enumerate() {
        let what = What::Work(index);
        let offset = offset_at(origin + start / TICKS_PER_UNIT);
        if offsets
            .as_ref()
            .is_none_or(|wanted| wanted.contains(&offset))
        {
            work.entry(offset)
                .or_default()
                .push(DayEntry { start, end, what });
        }
    }
    let day = |(offset, work): (i64, Vec<DayEntry>)| {
        let shift = calendar.shift(offset).filter(|shift| !shift.is_empty());
        let midnight = offset * Clock::DAY;
        let last = (midnight + Clock::DAY).max(shift.as_ref().map_or(0, |shift| shift.end));
        let held = calendar.meetings(midnight.max(origin)..last).into_iter();
        let meetings = held
            .filter(|held| offset_at(held.from) == offset)
            .map(|held| DayEntry {
                start: ticks(held.from),
                end: ticks(held.to),
                what: What::Meeting(held.index, held.attendance),
            });
        let mut entries: Vec<DayEntry> = meetings.chain(work).collect();
        entries.sort_by_key(|entry| entry.start);
        DayPlan {
            date: days_after(first, offset),
            hours: shift.map(|shift| Span {
                start: ticks(shift.start),
                end: ticks(shift.end),
            }),
            entries,
        }
    };
    work.into_iter().map(day).collect()
}

impl DayPlan {
    /// This day alone, from its hours' start. `latest` gives when a job ends if all take their max.
    pub fn gantt(
        &self,
        scenario: &Scenario,
        schedule: &[Run],
        latest: impl Fn(usize) -> Ticks,
    ) -> Gantt {
        let mut runs = Vec::new();
        let mut meetings = Vec::new();
        for &DayEntry { start, end, what } in &self.entries {
            match what {
                What::Work(run) => runs.push(schedule[run]),
                What::Meeting(meeting, Attendance::Busy) => meetings.push(Busy {
                    meeting,
                    start,
                    end,
                }),
                What::Meeting(..) => {}
            }
        }
        let spans = runs.iter().map(|run| (run.start, run.end));
        let spans = spans.chain(self.hours.map(|hours| (hours.start, hours.end)));
        let hull = spans.reduce(|all, one| (all.0.min(one.0), all.1.max(one.1)));
        let Some((from, to)) = hull else {
            return Gantt::default();
        };
        let mut gantt = Gantt::until(to - from);
        gantt.origin = scenario.moment_at(from).map(|moment| moment.clock);
        gantt.day_end = self.hours.map(|hours| hours.end - from);
        for busy in &mut meetings {
            busy.start = busy.start.max(from) - from;
            busy.end = busy.end.min(to) - from;
        }
        meetings.retain(|busy| busy.start < busy.end);
        gantt.meetings = meetings;
        if !gantt.meetings.is_empty() {
            gantt.add(Subject::Meetings, []);
        }
        let mut first_starts = BTreeMap::new();
        for run in &mut runs {
            run.start -= from;
            run.end -= from;
            first_starts.entry(run.job).or_insert(run.start);
        }
        runs.sort_by_key(|run| (first_starts[&run.job], run.job));
        gantt.add_jobs(&runs, |job| {
            let due = scenario.jobs[job]
                .due
                .map(|due| scenario.due_at(due) - from);
            (latest(job).min(to) - from, due)
        });
        gantt
    }
}

/// Days side by side, with the nights and idle days between them cut out.
pub(crate) struct Strip {
    /// Each day's hours and work, and where on the strip it begins.
    pub days: Vec<(Date, Span, Ticks)>,
    pub length: Ticks,
}

impl Strip {
    pub fn new(days: &[DayPlan]) -> Self {
        let mut strip = Self {
            days: Vec::new(),
            length: 0,
        };
        for day in days {
            let work = day
                .entries
                .iter()
                .filter(|entry| matches!(entry.what, What::Work(_)));
            let spans = work.map(|&DayEntry { start, end, .. }| Span { start, end });
            let hull = spans.chain(day.hours).reduce(|all, one| Span {
                start: all.start.min(one.start),
                end: all.end.max(one.end),
            });
            if let Some(span) = hull {
                strip.days.push((day.date, span, strip.length));
                strip.length += span.end - span.start;
            }
        }
        strip
    }

    /// A time that is cut out lies where the next day begins.
    pub fn place(&self, time: Ticks) -> Ticks {
        let begun = self.days.partition_point(|day| day.1.start <= time);
        let day = begun.checked_sub(1).map(|last| self.days[last]);
        day.map_or(0, |(_, span, at)| at + time.min(span.end) - span.start)
    }
}
