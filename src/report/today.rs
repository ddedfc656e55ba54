//! What the shell says of a plan that is being lived: today's agenda, and what is next.

use std::fmt::{self, Display, Formatter};

use serde_json::{Value, json};

use super::entry::when_json;
use super::phrases;
use super::syntax::json::number;
use super::syntax::text::table;
use crate::chart::agenda::{self, Entry, What};
use crate::language::duration::spoken;
use crate::model::text::{count, list, printable};
use crate::model::{Meeting, Moment, Remaining, Scenario};
use crate::solve::completion::{Risk, foresee};
use crate::solve::{Budget, Plan, Run};

const SIMULATED_DAYS: usize = 1000;

pub(crate) struct Today<'a> {
    whole: &'a Scenario,
    rest: &'a Remaining,
    plan: &'a Plan,
    now: Moment,
    entries: Vec<Entry>,
    /// Only the agenda needs it.
    risk: Option<Risk>,
}

impl<'a> Today<'a> {
    pub fn new(whole: &'a Scenario, rest: &'a Remaining, plan: &'a Plan, now: Moment) -> Self {
        let days = agenda::days(&rest.scenario, &plan.schedule);
        let entries = days.into_iter().next().map(|day| day.entries);
        Self {
            whole,
            rest,
            plan,
            now,
            entries: entries.unwrap_or_default(),
            risk: None,
        }
    }

    /// Adds the chances.
    pub fn foreseen(self, budget: &Budget) -> Self {
        let Self {
            whole, rest, plan, ..
        } = self;
        let forecast = whole
            .is_forecast()
            .then(|| whole.forecast(rest, whole.live(self.now)));
        let risk = foresee(
            &rest.problem,
            &plan.order,
            forecast.as_ref(),
            SIMULATED_DAYS,
            budget,
        );
        Self {
            risk: Some(risk),
            ..self
        }
    }

    fn chance(&self, job: usize) -> Option<f64> {
        let mut deadlines = self.risk.as_ref()?.deadlines.iter();
        deadlines
            .find(|deadline| deadline.0 == job)
            .map(|deadline| deadline.1)
    }

    fn runs(&self) -> impl Iterator<Item = &'a Run> {
        self.entries.iter().filter_map(|entry| match entry.what {
            What::Work(run) => Some(&self.plan.schedule[run]),
            What::Meeting(_) => None,
        })
    }

    fn meeting(&self, index: usize) -> Option<&'a Meeting> {
        self.rest.scenario.day.as_ref()?.busy.get(index)
    }

    fn meeting_under_way(&self) -> Option<&'a Meeting> {
        let is_live = self.whole.live(self.now).is_some();
        let mut begun = self
            .entries
            .iter()
            .filter(|entry| is_live && entry.start <= 0);
        begun.find_map(|entry| match entry.what {
            What::Meeting(index) => self.meeting(index),
            What::Work(_) => None,
        })
    }

    fn first_run(&self) -> Option<&'a Run> {
        self.plan.schedule.iter().min_by_key(|run| run.start)
    }

    /// The job to work on now or next today, as a position in the whole scenario.
    pub fn next_job(&self) -> Option<usize> {
        let run = self.runs().find(|run| !self.rest.is_coming(run.job))?;
        Some(self.rest.origin[run.job])
    }

    fn end_of(&self, job: usize) -> Option<i64> {
        let runs = self.plan.schedule.iter().filter(|run| run.job == job);
        runs.map(|run| run.end).max()
    }

    fn is_running(&self, job: usize) -> bool {
        self.rest.problem.first == Some(job)
    }

    fn time(&self, ticks: i64) -> String {
        let rest = &self.rest.scenario;
        match rest.moment_at(ticks) {
            Some(at)
                if rest.week.is_some() && rest.working_date(at) != rest.working_date(self.now) =>
            {
                format!("{} {}", at.date.strftime("%a"), at.clock)
            }
            _ => phrases::clock(rest, ticks),
        }
    }

    /// One line, for a status bar.
    pub fn next(&self) -> String {
        let meeting = self.meeting_under_way();
        let meeting = meeting.map(|meeting| format!("{} until {}", meeting.name, meeting.to));
        let work = self.first_run().map_or("Nothing left to do".into(), |run| {
            let name = self.rest.scenario.name(run.job);
            let until = self.time(self.end_of(run.job).unwrap_or(run.end));
            if self.is_running(run.job) {
                let spent = self.whole.spent(self.rest.origin[run.job], Some(self.now));
                format!(
                    "Now: {name}, {} so far, until about {until}",
                    spoken(spent.ticks())
                )
            } else if run.start > 0 || self.rest.scenario.moment_at(0) != Some(self.now) {
                format!("Next: {name} at {}", self.time(run.start))
            } else {
                format!("Next: {name}, until about {until}")
            }
        });
        let parts: Vec<String> = meeting.into_iter().chain([work]).collect();
        printable(&parts.join(" · ")).into()
    }

    pub fn next_json(&self) -> Value {
        let rest = &self.rest.scenario;
        let moment = |ticks| rest.moment_at(ticks).map(|at| at.to_string());
        let run = self.first_run();
        let spent = |run: &Run| self.whole.spent(self.rest.origin[run.job], Some(self.now));
        let meeting = self.meeting_under_way();
        json!({
            "name": run.map(|run| rest.name(run.job)),
            "running": run.is_some_and(|run| self.is_running(run.job)),
            "start": run.and_then(|run| moment(run.start)),
            "end": run.and_then(|run| moment(self.end_of(run.job)?)),
            "spent": run.map(|run| number(spent(run).to_f64())),
            "meeting": meeting.map(|meeting| json!({"name": meeting.name, "to": meeting.to.to_string()})),
            "text": self.next(),
        })
    }

    fn done(&self) -> impl Iterator<Item = &'a str> {
        let done = self.whole.jobs.iter().filter(|job| job.progress.done);
        done.map(|job| job.name.as_str())
    }

    /// How many jobs get no time today, repeats aside.
    fn later(&self) -> usize {
        let is_later =
            |&job: &usize| !self.rest.is_coming(job) && self.runs().all(|run| run.job != job);
        (0..self.rest.origin.len()).filter(is_later).count()
    }

    pub fn json(&self) -> Value {
        let rest = &self.rest.scenario;
        let entry = |entry: &Entry| {
            let [from, to] = [entry.start, entry.end].map(|ticks| phrases::clock(rest, ticks));
            let local = match entry.what {
                What::Work(run) => self.plan.schedule[run].job,
                What::Meeting(index) => {
                    let name = self.meeting(index).map(|meeting| &meeting.name);
                    return json!({"kind": "meeting", "name": name, "from": from, "to": to});
                }
            };
            let job = &self.whole.jobs[self.rest.origin[local]];
            json!({
                "kind": "job",
                "name": rest.name(local),
                "from": from,
                "to": to,
                "min": number(job.min.to_f64()),
                "max": number(job.max.to_f64()),
                "due": when_json(rest, &rest.jobs[local], rest.jobs[local].due),
                "chance": self.chance(local).map(number),
                "running": self.is_running(local),
            })
        };
        let done_by = |risk: &Risk| {
            let (likely, safe) = risk.done_by()?;
            let [likely, safe] =
                [likely, safe].map(|ticks| rest.moment_at(ticks).map(|at| at.to_string()));
            Some(json!({"likely": likely, "safe": safe, "basis": risk.basis}))
        };
        let late = phrases::late_jobs(&self.rest.problem, self.plan).into_iter();
        json!({
            "date": self.whole.date().map(|date| date.to_string()),
            "next": self.next_json(),
            "agenda": self.entries.iter().map(entry).collect::<Vec<_>>(),
            "late": late.map(|(job, _)| rest.name(job)).collect::<Vec<_>>(),
            "later": self.later(),
            "done_by": self.risk.as_ref().and_then(done_by),
            "done": self.done().collect::<Vec<_>>(),
        })
    }

    fn row(&self, entry: &Entry) -> Vec<String> {
        let rest = &self.rest.scenario;
        let [from, to] = [entry.start, entry.end].map(|ticks| phrases::clock(rest, ticks));
        let row = |what: &str, takes, due| vec![format!("{from}–{to}  {what}"), takes, due];
        let run = match entry.what {
            What::Work(run) => &self.plan.schedule[run],
            What::Meeting(index) => {
                let name = self.meeting(index).map_or("", |meeting| &meeting.name);
                return row(&format!("[{name}]"), String::new(), String::new());
            }
        };
        let name = rest.name(run.job);
        if self
            .runs()
            .any(|other| other.job == run.job && other.start < run.start)
        {
            return row(&format!("{name} (continued)"), String::new(), String::new());
        }
        let job = &self.whole.jobs[self.rest.origin[run.job]];
        let due = rest.jobs[run.job].due.map(|due| due.spoken(rest.date()));
        let chance = self.chance(run.job).zip(self.risk.as_ref());
        let chance = chance.map(|(chance, risk)| format!(" · {}", phrases::chance(chance, risk)));
        let due = due.map(|due| due + &chance.unwrap_or_default());
        let mark = if self.is_running(run.job) {
            " (running)"
        } else {
            ""
        };
        row(
            &format!("{name}{mark}"),
            phrases::estimate(job.min, job.max),
            due.unwrap_or_default(),
        )
    }
}

impl Display for Today<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let rest = &self.rest.scenario;
        let date = self
            .whole
            .date()
            .map(|date| date.strftime("%A %-d %B").to_string());
        let date = date.unwrap_or_default();
        if self.entries.is_empty() {
            writeln!(f, "{date}")?;
        } else {
            let rows = self.entries.iter().map(|entry| self.row(entry));
            table(f, &[&date, "Takes", "Due"], rows)?;
        }
        writeln!(f, "\n{}", self.next())?;
        if let Some(done_by) = self
            .risk
            .as_ref()
            .and_then(|risk| phrases::done_by(rest, risk))
        {
            writeln!(f, "{done_by}")?;
        }
        for (job, by) in phrases::late_jobs(&self.rest.problem, self.plan) {
            let name = printable(rest.name(job));
            writeln!(f, "Late: {name} by {}", phrases::length(rest, by))?;
        }
        if self.done().next().is_some() {
            writeln!(f, "Done: {}", list(self.done(), 8))?;
        }
        match self.later() {
            0 => Ok(()),
            later => writeln!(f, "Later: {}", count(later, "job")),
        }
    }
}
