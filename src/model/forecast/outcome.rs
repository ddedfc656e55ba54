//! What can be learnt from: finished jobs whose time was measured.

use jiff::civil::Date;

use crate::model::{Effort, Job, Scenario};

/// A job as it was described beforehand, in minutes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate<'a> {
    pub name: &'a str,
    pub min: f64,
    pub max: f64,
    pub tags: &'a [String],
    /// The range came from a forecast, so it allows for the user's bias already.
    pub learnt: bool,
}

impl Estimate<'_> {
    pub fn middle(&self) -> f64 {
        ((self.min + self.max) / 2.0).max(0.001)
    }

    /// Half the range as a share of its middle, from 0 to 1.
    pub(super) fn width(&self) -> f64 {
        (self.max - self.min) / 2.0 / self.middle()
    }

    /// The name's letters without their case, and without the number that tells a copy from its original.
    pub(super) fn plain_name(&self) -> impl Iterator<Item = char> {
        let is_copy = |rest: &str| {
            let number = rest.strip_suffix(')');
            number.is_some_and(|number| number.parse::<u32>().is_ok())
        };
        let stem = self.name.rsplit_once(" (").filter(|parts| is_copy(parts.1));
        let stem = stem.map_or(self.name, |parts| parts.0);
        stem.chars().flat_map(char::to_lowercase)
    }

    pub(super) fn is_named_as(&self, other: &Self) -> bool {
        self.plain_name().eq(other.plain_name())
    }

    pub(super) fn shared_tag(&self, other: &Self) -> Option<&str> {
        let mut tags = self.tags.iter();
        tags.find(|tag| other.tags.contains(tag))
            .map(String::as_str)
    }
}

impl<'a> From<&'a Job> for Estimate<'a> {
    fn from(job: &'a Job) -> Self {
        Self {
            name: &job.name,
            min: job.min.to_f64(),
            max: job.max.to_f64(),
            tags: &job.tags,
            learnt: job.learnt,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Outcome<'a> {
    /// When it was finished, if that is known.
    pub date: Option<Date>,
    pub estimate: Estimate<'a>,
    /// Minutes; above zero.
    pub actual: f64,
    /// The longest that its timer ran without a pause.
    unbroken: f64,
}

impl<'a> Outcome<'a> {
    fn of(effort: Effort<'a>, today: Option<Date>) -> Option<Self> {
        let stretches = effort.log.stretches();
        let is_guess = stretches.iter().any(|stretch| stretch.guessed);
        let timed = stretches.iter().filter(|stretch| stretch.from.is_some());
        let unbroken = timed.map(|stretch| stretch.minutes).max();
        (effort.done && !stretches.is_empty() && !is_guess).then(|| Self {
            date: effort.filed.or(today),
            estimate: Estimate {
                name: effort.name,
                min: effort.min.to_f64(),
                max: effort.max.to_f64(),
                tags: effort.tags,
                learnt: effort.learnt,
            },
            actual: effort.log.total().to_f64(),
            unbroken: unbroken.unwrap_or_default().to_f64(),
        })
    }

    pub fn ratio(&self) -> f64 {
        self.actual / self.estimate.middle()
    }

    /// Three times its max, and two hours more: real now and then, but also how a forgotten timer looks.
    pub(crate) fn is_far_over(&self) -> bool {
        self.actual > (3.0 * self.estimate.max).max(self.estimate.max + 120.0)
    }

    /// Few people work so far over an estimate for four hours without once pausing.
    pub(super) fn is_forgotten_timer(&self) -> bool {
        self.is_far_over() && self.unbroken >= 240.0
    }
}

impl Scenario {
    /// The latest first.
    pub(crate) fn outcomes(&self) -> impl Iterator<Item = Outcome<'_>> {
        let today = self.date();
        self.efforts()
            .filter_map(move |effort| Outcome::of(effort, today))
    }
}
