//! A job as a program gives it, and as it reads it back.

use std::collections::HashMap;

use crate::model::text::unknown;
use crate::model::{self, Amount, Decimal, Scenario, When};

/// A deadline or an earliest start. It converts from a number or a text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Time {
    /// Time from 0, in a scenario with no day.
    Number(f64),
    /// In a scenario with a day: `"15:00"`, `"2027-01-15"` or `"2027-01-15 14:00"`.
    Text(String),
}

impl From<f64> for Time {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<i32> for Time {
    fn from(number: i32) -> Self {
        Self::Number(number.into())
    }
}

impl From<u32> for Time {
    fn from(number: u32) -> Self {
        Self::Number(number.into())
    }
}

impl From<&str> for Time {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl Time {
    fn read(&self) -> Result<When, String> {
        match self {
            Self::Number(number) => amount(*number).map(When::Number),
            Self::Text(text) => text.parse(),
        }
    }
}

/// Rounds to three decimals, since a sum such as 0.1 + 0.2 is seldom exact.
pub(super) fn amount(number: f64) -> Result<Amount, String> {
    let thousandths = (number * 1000.0).round();
    if (0.0..=Amount::MAX.milli() as f64).contains(&thousandths) {
        Ok(Amount::from_milli(thousandths as i64))
    } else {
        Err(format!(
            "{number} is not a number from 0 to {}",
            Amount::MAX
        ))
    }
}

/// Positions by name.
pub(super) struct Names<'a> {
    kind: &'static str,
    positions: HashMap<&'a str, usize>,
}

impl<'a> Names<'a> {
    pub fn new(kind: &'static str, names: impl Iterator<Item = &'a str>) -> Self {
        let positions = names.zip(0..).collect();
        Self { kind, positions }
    }

    pub fn find(&self, name: &str) -> Result<usize, String> {
        let found = self.positions.get(name).copied();
        found.ok_or_else(|| unknown(self.kind, name, self.positions.keys().copied()))
    }

    /// Sorted, and each once.
    pub fn find_all(&self, names: &[String]) -> Result<Vec<usize>, String> {
        let found: Result<Vec<usize>, String> = names.iter().map(|name| self.find(name)).collect();
        let mut found = found?;
        found.sort_unstable();
        found.dedup();
        Ok(found)
    }
}

pub(super) fn strings(texts: impl IntoIterator<Item = impl Into<String>>) -> Vec<String> {
    texts.into_iter().map(Into::into).collect()
}

/// A job for a [`Builder`](super::Builder), which checks it. Numbers run from 0 to 10⁹ and are rounded to three decimals.
#[derive(Clone, Debug)]
#[must_use]
pub struct Job {
    pub(super) name: String,
    range: Option<(f64, f64)>,
    steps: Vec<f64>,
    weight: f64,
    after: Vec<String>,
    due: Option<Time>,
    not_before: Option<Time>,
    whole: bool,
    focus: Option<f64>,
    tags: Vec<String>,
    needs: Vec<(String, f64)>,
}

impl Job {
    /// A job that takes from `min` to `max`.
    pub fn new(name: impl Into<String>, min: impl Into<f64>, max: impl Into<f64>) -> Self {
        Self {
            name: name.into(),
            range: Some((min.into(), max.into())),
            steps: Vec::new(),
            weight: 1.0,
            after: Vec::new(),
            due: None,
            not_before: None,
            whole: false,
            focus: None,
            tags: Vec::new(),
            needs: Vec::new(),
        }
    }

    /// A job whose duration is known.
    pub fn fixed(name: impl Into<String>, duration: impl Into<f64>) -> Self {
        let duration = duration.into();
        Self::new(name, duration, duration)
    }

    /// A flow-shop job, with a time for each machine.
    pub fn with_steps(
        name: impl Into<String>,
        steps: impl IntoIterator<Item = impl Into<f64>>,
    ) -> Self {
        Self {
            range: None,
            steps: steps.into_iter().map(Into::into).collect(),
            ..Self::fixed(name, 0)
        }
    }

    /// How much it matters to finish early; 1 unless given.
    pub fn weight(mut self, weight: impl Into<f64>) -> Self {
        self.weight = weight.into();
        self
    }

    /// Waits for the jobs so named, which may be added later.
    pub fn after(mut self, jobs: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.after.extend(strings(jobs));
        self
    }

    /// Should end by then.
    pub fn due(mut self, time: impl Into<Time>) -> Self {
        self.due = Some(time.into());
        self
    }

    /// Starts no sooner.
    pub fn not_before(mut self, time: impl Into<Time>) -> Self {
        self.not_before = Some(time.into());
        self
    }

    /// No meeting may pause it.
    pub fn whole(mut self) -> Self {
        self.whole = true;
        self
    }

    /// The shortest stretch worth giving it, in minutes.
    pub fn focus(mut self, minutes: impl Into<f64>) -> Self {
        self.focus = Some(minutes.into());
        self
    }

    /// Adds a label.
    pub fn tag(mut self, tag: impl Into<String>) -> Self {
        self.tags.push(tag.into());
        self
    }

    /// Holds this much of a resource while it runs.
    pub fn needs(mut self, resource: impl Into<String>, amount: impl Into<f64>) -> Self {
        self.needs.push((resource.into(), amount.into()));
        self
    }

    pub(super) fn build(&self, jobs: &Names, resources: &Names) -> Result<model::Job, String> {
        let timed = match self.range {
            Some((min, max)) => model::Job::new(&self.name, amount(min)?, amount(max)?),
            None if self.steps.is_empty() => return Err("it has no steps".into()),
            None => {
                let steps: Result<_, _> = self.steps.iter().copied().map(amount).collect();
                model::Job::with_steps(&self.name, steps?)
            }
        };
        let mut job = model::Job {
            weight: amount(self.weight)?,
            after: jobs.find_all(&self.after)?,
            due: self.due.as_ref().map(Time::read).transpose()?,
            not_before: self.not_before.as_ref().map(Time::read).transpose()?,
            whole: self.whole,
            focus: self.focus.map(amount).transpose()?,
            tags: self.tags.clone(),
            ..timed
        };
        for (resource, need) in &self.needs {
            job.set_need(resources.find(resource)?, amount(*need)?);
        }
        Ok(job)
    }
}

/// One of a scenario's jobs; see [`Scenario::jobs`].
#[derive(Clone, Copy)]
pub struct JobRef<'a> {
    pub(super) scenario: &'a Scenario,
    pub(super) job: &'a model::Job,
}

impl std::fmt::Debug for JobRef<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_tuple("JobRef").field(&self.name()).finish()
    }
}

impl<'a> JobRef<'a> {
    /// Unique in its scenario.
    pub fn name(self) -> &'a str {
        &self.job.name
    }

    /// The least that it takes. For a job given by steps alone, their sum.
    pub fn min(self) -> Decimal {
        self.job.min.into()
    }

    /// The most that it takes.
    pub fn max(self) -> Decimal {
        self.job.max.into()
    }

    /// How much it matters to finish early.
    pub fn weight(self) -> Decimal {
        self.job.weight.into()
    }

    /// The jobs that it waits for.
    pub fn after(self) -> impl Iterator<Item = &'a str> {
        self.job
            .after
            .iter()
            .map(move |&job| self.scenario.name(job))
    }

    /// Its deadline, counted as a schedule's times are: from 0, or in clock minutes from the day's start.
    pub fn due(self) -> Option<Decimal> {
        let due = self.scenario.occurrence(self.job).due?;
        Some(Decimal::from_ticks(self.scenario.due_at(due)))
    }

    /// Its earliest start, counted likewise.
    pub fn not_before(self) -> Option<Decimal> {
        let start = self.scenario.occurrence(self.job).not_before?;
        Some(Decimal::from_ticks(self.scenario.start_at(start)))
    }

    /// Whether no meeting may pause it.
    pub fn is_whole(self) -> bool {
        self.job.whole
    }

    /// The shortest stretch worth giving it, if it states one.
    pub fn focus(self) -> Option<Decimal> {
        self.job.focus.map(Into::into)
    }

    /// Its labels.
    pub fn tags(self) -> impl Iterator<Item = &'a str> {
        self.job.tags.iter().map(String::as_str)
    }

    /// Each resource that it holds, and how much.
    pub fn needs(self) -> impl Iterator<Item = (&'a str, Decimal)> {
        let resources = &self.scenario.resources;
        let needs = self.job.needs.iter();
        needs.map(|&(resource, need)| (resources[resource].name.as_str(), need.into()))
    }

    /// Its time on each machine, if it has any.
    pub fn steps(self) -> impl Iterator<Item = Decimal> {
        self.job.steps.iter().map(|&step| step.into())
    }

    /// Free text.
    pub fn note(self) -> &'a str {
        &self.job.note
    }

    /// Minutes worked on it, not counting a timer that is still running.
    pub fn actual(self) -> Decimal {
        self.job.progress.spent().into()
    }

    /// Whether it is finished, and so left out of plans on the clock.
    pub fn is_done(self) -> bool {
        self.job.progress.done
    }
}
