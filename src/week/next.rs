//! The answer to "what do I do now?".

use std::fmt;
use std::fmt::{Display, Formatter};

use super::agenda::Agenda;
use super::wording::length;
use crate::chart::agenda::{DayEntry, What};
use crate::model::{Amount, Attendance, Meeting};
use crate::report::words;
use crate::solve::Run;

/// One or two sentences. They are cut around the job's name, which the planner gives a colour.
pub(crate) struct Next<'a> {
    pub before: String,
    /// The first stretch of work, and its job's name.
    pub work: Option<(Run, &'a str)>,
    pub after: String,
    /// The meeting that is under way.
    pub meeting: Option<&'a Meeting>,
}

impl Display for Next<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let name = self.work.map_or("", |work| work.1);
        write!(f, "{}{name}{}", self.before, self.after)
    }
}

impl<'a> Agenda<'a> {
    pub fn is_running(&self, job: usize) -> bool {
        self.rest.problem.first == Some(job)
    }

    pub fn next(&self) -> Next<'a> {
        let day = self.first_day();
        let meeting = self.meeting_under_way(&day);
        let run = self
            .plan
            .schedule
            .iter()
            .min_by_key(|run| run.start)
            .copied();
        let lead = match meeting {
            Some(meeting) => format!("{} runs until {}. ", meeting.name, meeting.to),
            None => run.map_or("", |run| self.why_not_today(run)).into(),
        };
        let (label, after) = match run {
            None => ("Nothing is left to do", String::new()),
            Some(run) if self.is_running(run.job) => ("Now: ", self.progress(run)),
            Some(run) if run.start > 0 || !self.starts_now() => {
                ("Next: ", format!(", at {}", self.time(run.start)))
            }
            Some(run) if run.end < self.extent(run.job).1 => (
                "Next: ",
                format!(", until {} and again later", self.time(run.end)),
            ),
            Some(run) => ("Next: ", format!(", until about {}", self.time(run.end))),
        };
        // The day of a coming occurrence is said anyway, so its name needs no date.
        let name = |job| self.stored(job).map_or(self.name(job), |job| &job.name);
        Next {
            before: lead + label,
            work: run.map(|run| (run, name(run.job))),
            after: after + ".",
            meeting,
        }
    }

    /// A plan without a date is read as if it were the day's start.
    fn starts_now(&self) -> bool {
        self.whole.date().is_none() || self.rest.scenario.moment_at(0) == Some(self.now)
    }

    fn meeting_under_way(&self, day: &[DayEntry]) -> Option<&'a Meeting> {
        let busy = self.rest.scenario.meetings();
        self.whole.live(self.now)?;
        day.iter().find_map(|entry| match entry.what {
            What::Meeting(meeting, Attendance::Busy) if entry.start <= 0 && self.starts_now() => {
                busy.get(meeting).filter(|meeting| !meeting.is_all_day())
            }
            _ => None,
        })
    }

    /// Nothing if the run is today's.
    fn why_not_today(&self, run: Run) -> &'static str {
        let start = words::week_moment(&self.rest.scenario, run.start);
        let minutes = self.now.minutes_since(self.today());
        match self.whole.hours_on(self.today()) {
            _ if start.is_none_or(|start| self.whole.working_date(start) == self.today()) => "",
            None => "Today is a day off. ",
            Some(_) if self.whole.is_time_off(self.today()) => "Today is a day off. ",
            Some(hours) if minutes >= hours.end.minutes() => "The working day is over. ",
            Some(_) => "No more work is planned for today. ",
        }
    }

    /// How far the running job has come.
    fn progress(&self, run: Run) -> String {
        let spent = self.spent(run.job);
        let until = self.time(run.end);
        match self
            .stored(run.job)
            .map(|job| job.range_in_force(spent))
            .filter(|(_, max, used)| used > max)
        {
            Some((_, max, used)) => {
                let over = length(used.ticks() - max.ticks());
                format!(
                    ". It has run {over} past your estimate, and the plan now allows until {until}"
                )
            }
            None if spent == Amount::ZERO => format!(", until about {until}"),
            None => format!(
                ", until about {until}. It has taken {} so far",
                length(spent.ticks())
            ),
        }
    }
}
