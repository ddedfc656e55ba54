//! The agenda as `ordino today` and `ordino next` print it.

use std::fmt;
use std::fmt::{Display, Formatter};

use jiff::civil::Date;
use serde_json::{Value, json};

use crate::chart::agenda::{DayEntry, What};
use crate::model::Meeting;
use crate::model::text::{count, list, printable, quoted};
use crate::report::entry::when_json;
use crate::report::{changes, json_number, table, words};
use crate::solve::Run;
use crate::solve::completion::Risk;
use crate::week::{Agenda, Remark, Subject};

pub(super) struct Today<'a> {
    agenda: Agenda<'a>,
    date: Option<Date>,
    entries: Vec<DayEntry>,
}

impl<'a> Today<'a> {
    pub fn new(agenda: Agenda<'a>) -> Self {
        // On a day off that the user took, the plan already stands on the next working day.
        let is_off =
            agenda.whole.first_date() != agenda.today() && agenda.whole.is_time_off(agenda.today());
        Self {
            entries: if is_off {
                Vec::new()
            } else {
                agenda.first_day()
            },
            date: if is_off {
                Some(agenda.today())
            } else {
                agenda.whole.date()
            },
            agenda,
        }
    }

    fn runs(&self) -> impl Iterator<Item = Run> {
        self.agenda.runs(&self.entries)
    }

    fn meeting(&self, index: usize) -> &Meeting {
        &self.agenda.rest.scenario.meetings()[index]
    }

    fn clocks(&self, entry: &DayEntry) -> [String; 2] {
        match entry.what {
            What::Meeting(index, _) if self.meeting(index).is_all_day() => {
                ["00:00", "24:00"].map(String::from)
            }
            _ => [entry.start, entry.end]
                .map(|ticks| words::clock(&self.agenda.rest.scenario, ticks)),
        }
    }

    fn names(&self, jobs: impl Iterator<Item = usize>) -> Vec<&str> {
        jobs.map(|job| self.agenda.whole.name(job)).collect()
    }

    /// The job to work on now or next today, as a position in the whole scenario.
    pub fn next_job(&self) -> Option<usize> {
        let rest = self.agenda.rest;
        let run = self.runs().find(|run| !rest.is_coming(run.job))?;
        Some(rest.origin[run.job])
    }

    /// One line, for a status bar.
    pub fn next(&self) -> String {
        printable(&self.agenda.next().to_string()).into()
    }

    pub fn next_json(&self) -> Value {
        let (agenda, next) = (&self.agenda, self.agenda.next());
        let moment = |ticks| {
            agenda
                .rest
                .scenario
                .moment_at(ticks)
                .map(|at| at.to_string())
        };
        let job = next.work.map(|work| work.0.job);
        json!({
            "name": job.map(|job| agenda.name(job)),
            "running": job.is_some_and(|job| agenda.is_running(job)),
            "start": job.and_then(|job| moment(agenda.extent(job).0)),
            "end": job.and_then(|job| moment(agenda.extent(job).1)),
            "spent": job.map(|job| json_number(agenda.spent(job).to_f64())),
            "meeting": next.meeting.map(|meeting| json!({"name": meeting.name, "to": meeting.to.to_string()})),
            "text": self.next(),
        })
    }

    fn done(&self) -> Vec<&str> {
        let done = self
            .agenda
            .whole
            .jobs
            .iter()
            .filter(|job| job.progress.done);
        done.map(|job| job.name.as_str()).collect()
    }

    fn due(&self) -> Vec<&str> {
        self.names(self.agenda.due_today())
    }

    /// Each with the command that answers it.
    fn offers(&self) -> Vec<String> {
        let with_help = |Remark { subject, text }| match subject {
            Subject::Undecided(meeting) => {
                let name = quoted(&self.meeting(meeting).name);
                format!("{text} To answer, run: ordino mark {name} busy (or: work)")
            }
            _ => format!("{text} To catch up, run ordino and press y."),
        };
        self.agenda.offers().into_iter().map(with_help).collect()
    }

    /// How many jobs get no time today, repeats aside.
    fn later(&self) -> usize {
        let rest = self.agenda.rest;
        let is_later = |&job: &usize| !rest.is_coming(job) && self.runs().all(|run| run.job != job);
        (0..rest.origin.len()).filter(is_later).count()
    }

    fn warnings(&self) -> Vec<String> {
        let agenda = &self.agenda;
        let deadlines = agenda
            .at_risk()
            .into_iter()
            .filter_map(|job| agenda.deadline_remark(job));
        deadlines
            .chain(agenda.other_remarks())
            .map(|remark| remark.text)
            .collect()
    }

    pub fn json(&self) -> Value {
        let (agenda, rest) = (&self.agenda, &self.agenda.rest.scenario);
        let entry = |entry: &DayEntry| {
            let [from, to] = self.clocks(entry);
            let job = match entry.what {
                What::Work(run) => agenda.plan.schedule[run].job,
                What::Meeting(index, attendance) => {
                    return json!({"kind": "meeting", "name": self.meeting(index).name, "from": from, "to": to, "attendance": attendance.name()});
                }
            };
            let stored = &agenda.whole.jobs[agenda.rest.origin[job]];
            json!({
                "kind": "job",
                "name": rest.name(job),
                "from": from,
                "to": to,
                "min": json_number(stored.min.to_f64()),
                "max": json_number(stored.max.to_f64()),
                "due": when_json(rest, &rest.jobs[job], rest.jobs[job].due),
                "chance": agenda.chance(job).map(json_number),
                "running": agenda.is_running(job),
            })
        };
        let done_by = |risk: &Risk| {
            let (likely, safe) = risk.done_by()?;
            let [likely, safe] =
                [likely, safe].map(|ticks| rest.moment_at(ticks).map(|at| at.to_string()));
            Some(json!({"likely": likely, "safe": safe, "basis": risk.basis}))
        };
        let late = words::late_jobs(&agenda.rest.problem, agenda.plan).into_iter();
        json!({
            "date": self.date.map(|date| date.to_string()),
            "next": self.next_json(),
            "agenda": self.entries.iter().map(entry).collect::<Vec<_>>(),
            "late": late.map(|(job, _)| rest.name(job)).collect::<Vec<_>>(),
            "due": self.due(),
            "warnings": self.warnings(),
            "offers": self.offers(),
            "waiting": self.names(agenda.waiting()),
            "later": self.later(),
            "done_by": agenda.risk.and_then(done_by),
            "done": self.done(),
        })
    }

    fn row(&self, entry: &DayEntry) -> Vec<String> {
        let (agenda, rest) = (&self.agenda, &self.agenda.rest.scenario);
        let [from, to] = self.clocks(entry);
        let row = |what: String, takes, due| vec![format!("{from}–{to}  {what}"), takes, due];
        let plain = |what| row(what, String::new(), String::new());
        let job = match entry.what {
            What::Work(run) => agenda.plan.schedule[run].job,
            What::Meeting(index, attendance) => {
                return plain(format!(
                    "[{}]",
                    changes::with_attendance(self.meeting(index), attendance)
                ));
            }
        };
        let name = rest.name(job);
        if agenda.extent(job).0 < entry.start {
            return plain(format!("{name} (continued)"));
        }
        let due = agenda
            .standing(job)
            .and(rest.jobs[job].due)
            .map(|due| agenda.brief(due));
        let takes = [
            Some(agenda.takes(job, &self.entries)),
            agenda
                .later(job, &self.entries)
                .map(|later| later + " on later days"),
        ];
        let takes = Vec::from_iter(takes.into_iter().flatten());
        let mark = if agenda.is_running(job) {
            " (running)"
        } else {
            ""
        };
        row(
            format!("{name}{mark}"),
            takes.join(", "),
            due.unwrap_or_default(),
        )
    }
}

impl Display for Today<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let agenda = &self.agenda;
        let date = self.date.map(|date| date.strftime("%A %-d %B").to_string());
        let date = date.unwrap_or_default();
        if self.entries.is_empty() {
            writeln!(f, "{date}")?;
        } else {
            table(
                f,
                &[&date, "Takes", "Due"],
                self.entries.iter().map(|entry| self.row(entry)),
            )?;
        }
        let mut lines = vec![String::new(), self.next()];
        lines.extend(agenda.all_clear().filter(|_| agenda.at_risk().is_empty()));
        lines.extend(self.warnings());
        let named = |lead, names: Vec<&str>| {
            (!names.is_empty()).then(|| format!("{lead}: {}.", list(names, 8)))
        };
        lines.extend(named("Due today or overdue", self.due()));
        lines.extend(named("Waiting", self.names(agenda.waiting())));
        lines.extend(named("Done", self.done()));
        let later = self.later();
        lines.extend((later > 0).then(|| format!("Later days have {}.", count(later, "more job"))));
        lines.extend(self.offers());
        lines
            .iter()
            .try_for_each(|line| writeln!(f, "{}", printable(line)))
    }
}
