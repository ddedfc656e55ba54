//! A job's values as text: what a cell shows, and what typing or nudging there does.

use crate::language::duration;
use crate::model::{Amount, Clock, Job, Moment, Recurrence, Scenario, When, entry};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Name,
    Min,
    Max,
    Weight,
    After,
    Due,
    NotBefore,
    /// The time that the job is pinned to.
    At,
    Whole,
    Focus,
    Tags,
    Repeat,
    /// Minutes worked so far.
    Actual,
    Note,
    /// Whether the job is in this course.
    Member(usize),
    /// The amount of this resource.
    Need(usize),
    /// The time on this machine.
    Step(usize),
}

impl Field {
    pub fn text(self, scenario: &Scenario, index: usize) -> String {
        let job = &scenario.jobs[index];
        let flag = |set: bool| String::from(if set { "yes" } else { "" });
        match self {
            Self::Name => job.name.clone(),
            Self::Min => job.min.to_string(),
            Self::Max => job.max.to_string(),
            Self::Weight => job.weight.to_string(),
            Self::After => job
                .after
                .iter()
                .map(|&earlier| scenario.name(earlier))
                .collect::<Vec<_>>()
                .join(", "),
            Self::Due => or_nothing(job.due),
            Self::NotBefore => or_nothing(job.not_before),
            Self::At => or_nothing(job.at),
            Self::Focus => or_nothing(job.focus),
            Self::Tags => job.tags.join(" "),
            Self::Repeat => or_nothing(job.repeat.map(|repeat| repeat.rule)),
            Self::Whole => flag(job.whole),
            Self::Actual => job.progress.spent().to_string(),
            Self::Note => job.note.clone(),
            Self::Member(course) => flag(scenario.courses[course].jobs.contains(&index)),
            Self::Need(resource) => job.need(resource).to_string(),
            Self::Step(machine) => job
                .steps
                .get(machine)
                .map(Amount::to_string)
                .unwrap_or_default(),
        }
    }

    pub fn is_flag(self) -> bool {
        matches!(self, Self::Whole | Self::Member(_))
    }

    pub(in crate::model) fn set(
        self,
        scenario: &mut Scenario,
        index: usize,
        text: &str,
    ) -> Result<(), String> {
        let text = text.trim();
        let given = Some(text).filter(|text| !text.is_empty());
        let when = || given.map(|text| entry::when(scenario, text)).transpose();
        match self {
            Self::Name => scenario.job_mut(index).name = text.into(),
            Self::Min | Self::Max => self.set_bound(scenario.job_mut(index), text)?,
            Self::Weight => {
                scenario.job_mut(index).weight = entry::number(text.trim_start_matches('!'))?
            }
            Self::After => scenario.job_mut(index).after = entry::jobs_named(scenario, text)?,
            Self::Due => {
                let due = given.map(|text| entry::deadline(scenario, text));
                scenario.job_mut(index).due = due.transpose()?;
            }
            Self::NotBefore => scenario.job_mut(index).not_before = when()?,
            Self::At => scenario.job_mut(index).at = when()?,
            Self::Focus => {
                scenario.job_mut(index).focus = given.map(duration::parse).transpose()?
            }
            Self::Tags => scenario.job_mut(index).tags = tags(text),
            Self::Repeat => {
                let rule = given
                    .map(|text| entry::recurrence(scenario, text))
                    .transpose()?;
                scenario.set_repeat(index, rule)?;
            }
            Self::Whole => scenario.job_mut(index).whole = !text.is_empty(),
            Self::Actual => {
                let date = scenario.date();
                let log = &mut scenario.job_mut(index).progress.log;
                log.correct(duration::parse(text)?, date);
                log.vouch_for();
            }
            Self::Note => scenario.job_mut(index).note = text.into(),
            Self::Member(course) => {
                let members = &mut scenario.courses[course].jobs;
                members.retain(|&member| member != index);
                members.extend((!text.is_empty()).then_some(index));
            }
            Self::Need(resource) => scenario
                .job_mut(index)
                .set_need(resource, entry::number(text)?),
            Self::Step(machine) => {
                let mut steps = scenario.jobs[index].steps.clone();
                steps.resize(scenario.machines.len(), Amount::ZERO);
                steps[machine] = duration::parse(text)?;
                scenario.job_mut(index).set_steps(steps);
            }
        }
        Ok(())
    }

    /// A range typed into either bound sets both.
    fn set_bound(self, job: &mut Job, text: &str) -> Result<(), String> {
        (job.min, job.max) = match duration::parse(text) {
            Ok(min) if self == Self::Min => (min, job.max),
            Ok(max) => (job.min, max),
            Err(_) => duration::parse_range(text)?,
        };
        job.timed_by_steps = false;
        job.learnt = false;
        job.progress.left = None;
        if job.min > job.max {
            return Err(format!(
                "min {} is above max {}; a range such as 20-40 sets both",
                job.min, job.max
            ));
        }
        Ok(())
    }

    /// Steps the value up or down. One bound pushes the other along.
    pub(in crate::model) fn nudge(
        self,
        scenario: &mut Scenario,
        index: usize,
        direction: i64,
    ) -> Result<(), String> {
        let job = &scenario.jobs[index];
        let minutes = if scenario.day.is_some() { 5 } else { 1 };
        let step = |amount: Amount, size: i64| {
            Amount::from_milli(amount.milli() + direction * size * 1000)
        };
        let hours = scenario.day.clone().unwrap_or_default().hours();
        let later = |when: Option<When>, unset: Clock| {
            let shifted = |clock: Clock| Clock::from_minutes(clock.minutes() + direction * 15);
            let when = match when {
                None if scenario.day.is_none() => When::Number(step(job.max, 1)),
                None => When::Clock(shifted(unset)),
                Some(When::Clock(clock)) => When::Clock(shifted(clock)),
                Some(When::At(Moment { date, clock })) => When::At(Moment {
                    date,
                    clock: shifted(clock),
                }),
                Some(When::Number(number)) => When::Number(step(number, 1)),
                Some(date @ When::Date(_)) => date.days_later(direction),
            };
            when.to_string()
        };
        let text = match self {
            Self::Min => format!(
                "{}-{}",
                step(job.min, minutes),
                step(job.min, minutes).max(job.max)
            ),
            Self::Max => format!(
                "{}-{}",
                step(job.max, minutes).min(job.min),
                step(job.max, minutes)
            ),
            Self::Weight | Self::Name | Self::After | Self::Note | Self::Tags | Self::Repeat => {
                return Self::Weight.set(scenario, index, &step(job.weight, 1).to_string());
            }
            Self::Due => later(job.due, hours.end),
            Self::NotBefore => later(job.not_before, hours.start),
            Self::At => later(job.at, hours.start),
            Self::Focus => step(job.focus.unwrap_or_default(), minutes).to_string(),
            Self::Whole | Self::Member(_) => String::from(if direction > 0 { "yes" } else { "" }),
            Self::Actual => step(job.progress.spent(), minutes).to_string(),
            Self::Need(resource) => step(job.need(resource), 1).to_string(),
            Self::Step(machine) => {
                step(job.steps.get(machine).copied().unwrap_or_default(), 1).to_string()
            }
        };
        self.set(scenario, index, &text)
    }
}

fn or_nothing(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// Reads `admin, #finance`.
fn tags(text: &str) -> Vec<String> {
    let mut tags: Vec<String> = Vec::new();
    for word in text
        .split([' ', ','])
        .map(|word| word.trim_start_matches('#'))
    {
        if !word.is_empty() && !tags.iter().any(|tag| tag == word) {
            tags.push(word.into());
        }
    }
    tags
}

impl Scenario {
    pub(in crate::model) fn retag(&mut self, jobs: &[usize], text: &str) {
        for &job in jobs {
            let own = &mut self.job_mut(job).tags;
            for tag in tags(text) {
                match tag.strip_prefix('-') {
                    Some(unwanted) => own.retain(|tag| tag != unwanted.trim_start_matches('#')),
                    None if own.contains(&tag) => {}
                    None => own.push(tag),
                }
            }
        }
    }

    /// The occurrence in hand stays, unless the rule changes.
    fn set_repeat(&mut self, job: usize, rule: Option<Recurrence>) -> Result<(), String> {
        // The cell does not show the first date, so that alone is no change.
        if or_nothing(rule) != Field::Repeat.text(self, job) {
            self.job_mut(job).repeat = rule.map(|rule| self.first_repeat(rule)).transpose()?;
        }
        Ok(())
    }
}
