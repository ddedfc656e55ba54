//! The rules every scenario keeps. Solvers rely on them without checking again.

use std::collections::HashSet;

use super::precedence;
use super::repeat::NEEDS_WEEK;
use super::timetable::{Timetable, within_reach};
use crate::model::text::{count, quoted};
use crate::model::{
    Amount, Clock, Day, Days, Error, Job, Meeting, Parked, Place, Scenario, Week, When,
};

pub(crate) mod limits {
    pub const FILE_BYTES: usize = 64 << 20;
    pub const JOBS: usize = 100_000;
    pub const LINKS: usize = 1_000_000;
    pub const COURSES: usize = 1_000;
    pub const MACHINES: usize = 1_000;
    pub const RESOURCES: usize = 64;
}

impl Scenario {
    /// Checks everything but the positions that jobs and courses refer to, which their builder vouches for.
    pub(crate) fn validate(&self) -> Result<(), Error> {
        self.check_sizes()?;
        unique("job", Place::Job, self.jobs.iter().map(|job| &job.name))?;
        unique(
            "course",
            Place::Course,
            self.courses.iter().map(|course| &course.name),
        )?;
        unique(
            "resource",
            Place::Resource,
            self.resources.iter().map(|resource| &resource.name),
        )?;
        unique("machine", Place::Machine, self.machines.iter())?;
        let running = self.running();
        for (index, job) in self.jobs.iter().enumerate() {
            let second_runner = job.progress.running_since.is_some() && running != Some(index);
            let fault = self
                .job_fault(job)
                .or_else(|| second_runner.then(|| "another job is running too".into()));
            if let Some(fault) = fault {
                return Err(Error::at(
                    Place::Job(index),
                    format!("job {}: {fault}", quoted(&job.name)),
                ));
            }
        }
        if let Some(index) = self
            .courses
            .iter()
            .position(|course| course.weight == Amount::ZERO)
        {
            let name = quoted(&self.courses[index].name);
            return Err(Error::at(
                Place::Course(index),
                format!("course {name}: weight must be above 0"),
            ));
        }
        if let Some(day) = &self.day {
            self.check_day(day)?;
        }
        if self.learn == Some(true) && self.date().is_none() {
            return Err(Error::at(Place::Day, "`learn` needs a `day` with a `date`"));
        }
        if let Some(week) = &self.week {
            self.check_week(week)
                .map_err(|fault| Error::at(Place::Week, fault))?;
        }
        match precedence::cycle(self) {
            Some(ring) => Err(Error::at(Place::Job(ring[0]), self.describe_cycle(&ring))),
            None => Ok(()),
        }
    }

    fn check_sizes(&self) -> Result<(), Error> {
        let links = self.jobs.iter().map(|job| job.after.len()).sum();
        let sizes = [
            (self.jobs.len(), limits::JOBS, "jobs"),
            (links, limits::LINKS, "`after` links"),
            (self.courses.len(), limits::COURSES, "courses"),
            (self.machines.len(), limits::MACHINES, "machines"),
            (self.resources.len(), limits::RESOURCES, "resources"),
        ];
        match sizes.into_iter().find(|(size, limit, _)| size > limit) {
            Some((size, limit, what)) => Err(Error::new(format!(
                "{size} {what} are over the limit of {limit}"
            ))),
            None => Ok(()),
        }
    }

    fn job_fault(&self, job: &Job) -> Option<String> {
        if job.min > job.max {
            Some(format!("min {} is above max {}", job.min, job.max))
        } else if job.max == Amount::ZERO {
            Some("max must be above 0".into())
        } else if job.weight == Amount::ZERO {
            Some("weight must be above 0".into())
        } else if let Err(fault) = self.check_times(job) {
            Some(fault)
        } else if job.progress.running_since.is_some()
            && (job.progress.done || job.progress.deferred)
        {
            Some("it cannot be running when it is done or deferred".into())
        } else if job.progress.running_since.is_some() && job.progress.parked.is_some() {
            Some("it cannot be running when it is waiting or kept for someday".into())
        } else if (job.progress.left)
            .is_some_and(|left| left.min > left.max || left.max == Amount::ZERO)
        {
            Some("what is `left` needs a max above 0, and a min that is not above it".into())
        } else if !job.steps.is_empty() && job.steps.len() != self.machines.len() {
            Some(format!(
                "{} for {}",
                count(job.steps.len(), "step"),
                count(self.machines.len(), "machine")
            ))
        } else {
            let &(index, need) = job
                .needs
                .iter()
                .find(|need| need.1 > self.resources[need.0].limit)?;
            let resource = &self.resources[index];
            Some(format!(
                "it needs {need} of {}, whose limit is {}",
                quoted(&resource.name),
                resource.limit
            ))
        }
    }

    fn check_times(&self, job: &Job) -> Result<(), String> {
        let times = [
            ("due", job.due, false),
            ("not_before", job.not_before, false),
            ("at", job.at, true),
            ("running_since", job.progress.running_since, true),
        ];
        for (field, when, needs_clock) in times {
            let Some(when) = when else { continue };
            let fault = match (when, &self.day) {
                _ if needs_clock && when.clock().is_none() => "needs a time of day",
                (When::Number(_), Some(_)) => {
                    "is a number, but a scenario with a `day` takes a time such as \"15:00\""
                }
                (When::Clock(_), None) => {
                    "is a clock time, so the scenario needs a `day` with working hours"
                }
                _ if when.date().is_some() && self.date().is_none() => {
                    "has a date, so the scenario needs a `day` with a `date`"
                }
                _ => {
                    when.date().map(within_reach).transpose()?;
                    continue;
                }
            };
            return Err(format!("`{field}` {fault}"));
        }
        if let Some(Parked::Waiting(Some(chase))) = job.progress.parked {
            within_reach(chase)?;
        }
        let Some(repeat) = job.repeat else {
            return Ok(());
        };
        within_reach(repeat.on)?;
        self.week.as_ref().ok_or(NEEDS_WEEK)?;
        repeat.rule.check().map_err(|fault| format!("it {fault}"))
    }

    fn check_day(&self, day: &Day) -> Result<(), Error> {
        if day.end <= day.start {
            let message = format!(
                "the day ends at {}, which is not after its start at {}",
                day.end, day.start
            );
            return Err(Error::at(Place::Day, message));
        }
        // Without a night shift, a meeting that ends before it starts is far likelier a slip.
        let latest = Clock::DAY * if self.has_night_shift() { 2 } else { 1 };
        for (index, meeting) in day.busy.iter().enumerate() {
            self.check_meeting(meeting, latest).map_err(|fault| {
                Error::at(
                    Place::Meeting(index),
                    format!("meeting {} {fault}", quoted(&meeting.name)),
                )
            })?;
        }
        Ok(())
    }

    fn check_meeting(&self, meeting: &Meeting, latest: i64) -> Result<(), String> {
        let Meeting { from, to, days, .. } = *meeting;
        if to <= from || to.minutes() > latest {
            return Err(format!(
                "ends at {to}, which is not after its start at {from}"
            ));
        }
        let on = match days {
            Days::PlanDate => return Ok(()),
            _ if self.date().is_none() => {
                return Err("has dates, so the `day` needs a `date`".into());
            }
            Days::Every(rule) if rule.weekdays().is_some_and(|days| days.is_empty()) => {
                return Err("is held on no day of the week".into());
            }
            Days::Every(rule) => rule.check().map(|()| None)?,
            Days::On(date) => Some(date),
        };
        for &date in meeting.except.iter().chain(&on) {
            within_reach(date).map_err(|fault| format!("is too far off: {fault}"))?;
        }
        Ok(())
    }

    fn check_week(&self, week: &Week) -> Result<(), String> {
        let date = self
            .date()
            .ok_or("a `week` needs a `day` with a `date` to start from")?;
        let marked = self.marks.iter().flat_map(|mark| &mark.on);
        for &date in week.dates.keys().chain(marked).chain([&date]) {
            within_reach(date)?;
        }
        let mut all = week.hours.iter().chain(week.dates.values()).flatten();
        if let Some(hours) = all.find(|hours| hours.end <= hours.start) {
            return Err(format!("the hours {hours} end as they start"));
        }
        if week.hours.iter().all(Option::is_none) {
            return Err("the week has no working hours; give at least one weekday some".into());
        }
        match Timetable::new(self) {
            Some(calendar) if !calendar.has_weekly_gap() => Err(
                "weekly meetings fill all the week's hours, so no work could ever be done".into(),
            ),
            _ => Ok(()),
        }
    }

    fn describe_cycle(&self, ring: &[usize]) -> String {
        const SHOWN: usize = 12;
        let mut names: Vec<_> = ring
            .iter()
            .take(SHOWN)
            .map(|&job| quoted(self.name(job)))
            .collect();
        if ring.len() > SHOWN {
            names.push(format!("{} more", ring.len() - SHOWN));
        }
        names.push(quoted(self.name(ring[0])));
        format!("a cycle of dependencies: {}", names.join(" after "))
    }
}

fn unique<'a>(
    kind: &str,
    place: fn(usize) -> Place,
    names: impl ExactSizeIterator<Item = &'a String>,
) -> Result<(), Error> {
    let mut seen = HashSet::with_capacity(names.len());
    for (index, name) in names.enumerate() {
        if name.trim().is_empty() {
            return Err(Error::at(place(index), format!("a {kind} needs a name")));
        }
        if !seen.insert(name) {
            return Err(Error::at(
                place(index),
                format!("there is already a {kind} named {}", quoted(name)),
            ));
        }
    }
    Ok(())
}
