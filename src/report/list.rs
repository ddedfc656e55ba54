//! Every open job, for `ordino list`.

use std::fmt::{self, Display, Formatter};

use serde_json::{Value, json};

use super::entry::{state, when_json};
use super::phrases;
use super::syntax::json::number;
use super::syntax::text::table;
use crate::language::duration::spoken;
use crate::model::moment::spoken_date;
use crate::model::{Amount, Job, Moment, Parked, Scenario};

pub(crate) struct JobList<'a> {
    scenario: &'a Scenario,
    now: Moment,
    /// Each with its position, and as its occurrence in hand.
    jobs: Vec<(usize, Job)>,
}

fn chase(job: &Job) -> Option<jiff::civil::Date> {
    match job.progress.parked? {
        Parked::Waiting(chase) => chase,
        Parked::Someday => None,
    }
}

impl<'a> JobList<'a> {
    /// The jobs whose name, tags or state have all these words: those in the plan first, and the earliest deadline first.
    pub fn new(scenario: &'a Scenario, words: &[String], now: Moment) -> Self {
        let words = words.join(" ").to_lowercase();
        let is_meant = |job: &Job| {
            let text =
                format!("{} #{} {}", job.name, job.tags.join(" #"), state(job)).to_lowercase();
            !job.progress.done && words.split_whitespace().all(|word| text.contains(word))
        };
        let meant = scenario
            .jobs
            .iter()
            .enumerate()
            .filter(|(_, job)| is_meant(job));
        let mut jobs: Vec<_> = meant
            .map(|(index, job)| (index, scenario.occurrence(job)))
            .collect();
        jobs.sort_by_key(|(_, job)| {
            let parked = job.progress.parked.map(|parked| parked == Parked::Someday);
            (parked, job.due.map_or(i64::MAX, |due| scenario.due_at(due)))
        });
        Self {
            scenario,
            now,
            jobs,
        }
    }

    fn worked(&self, job: usize) -> Amount {
        self.scenario.spent(job, Some(self.now))
    }

    pub fn json(&self) -> Value {
        let job = |(index, job): &(usize, Job)| {
            json!({
                "name": job.name,
                "state": state(job),
                "due": when_json(self.scenario, job, job.due),
                "not_before": when_json(self.scenario, job, job.not_before),
                "worked": number(self.worked(*index).to_f64()),
                "min": number(job.min.to_f64()),
                "max": number(job.max.to_f64()),
                "weight": number(job.weight.to_f64()),
                "tags": job.tags,
                "running": job.progress.running_since.is_some(),
                "repeat": self.scenario.jobs[*index].repeat.map(|repeat| repeat.rule.to_string()),
                "chase": chase(job).map(|date| date.to_string()),
                "meeting": job.tie.as_ref().map(|tie| json!({"name": tie.name, "side": tie.side.word(), "gone": tie.gone})),
            })
        };
        self.jobs.iter().map(job).collect()
    }

    fn remark(&self, index: usize, job: &Job, is_held: bool) -> String {
        let today = self.now.date;
        let left = job.progress.left.map(|_| {
            let (min, max, used) = job.range_in_force(self.worked(index));
            let [min, max] = [min, max].map(|end| Amount::from_milli(end.milli() - used.milli()));
            format!("{} left", phrases::estimate(min, max))
        });
        let repeat = self.scenario.jobs[index].repeat;
        let start = job
            .at
            .or(job.not_before)
            .filter(|_| repeat.is_none() && job.tie.is_none() && job.named_day().is_none());
        let parts = [
            job.progress.running_since.map(|_| "running".into()),
            job.progress.parked.map(|_| state(job).into()),
            (is_held && job.progress.parked.is_none()).then(|| "on hold".into()),
            chase(job).map(|date| format!("chase {}", spoken_date(date, today))),
            left,
            start.map(|start| format!("from {}", start.spoken(Some(today)))),
            repeat.map(|repeat| repeat.rule.to_string()),
            job.tie.as_ref().map(|tie| {
                format!(
                    "{} {}{}",
                    tie.side.word(),
                    tie.name,
                    if tie.gone { " (cancelled)" } else { "" }
                )
            }),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}

impl Display for JobList<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if self.jobs.is_empty() {
            return writeln!(f, "No open job was found.");
        }
        let held = self.scenario.put_off();
        let row = |(index, job): &(usize, Job)| {
            let worked = Some(self.worked(*index)).filter(|&worked| worked > Amount::ZERO);
            vec![
                job.name.clone(),
                phrases::estimate(job.min, job.max),
                worked
                    .map(|worked| spoken(worked.ticks()))
                    .unwrap_or_default(),
                job.due
                    .map(|due| due.spoken(Some(self.now.date)))
                    .unwrap_or_default(),
                self.remark(*index, job, held[*index]),
            ]
        };
        table(
            f,
            &["Job", "Takes", "Worked", "Due", "Notes"],
            self.jobs.iter().map(row),
        )
    }
}
