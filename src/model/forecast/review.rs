//! Looking back: how estimates and forecasts have fared, and where the hours went.

use std::collections::BTreeMap;

use jiff::civil::{Date, Weekday};

use super::draws::Forecast;
use super::experience::{Experience, REMEMBERED};
use super::outcome::Outcome;
use super::spread::Band;
use crate::model::moment::{coming, days_after};
use crate::model::{Meeting, Scenario};

const SIZES: [(f64, &str); 4] = [
    (15.0, "up to 15m"),
    (45.0, "15m to 45m"),
    (120.0, "45m to 2h"),
    (f64::INFINITY, "over 2h"),
];
const MOST_TAGS: usize = 12;

/// Of the latest timed jobs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Review {
    /// The latest first.
    pub jobs: Vec<Reviewed>,
    pub overall: Bias,
    /// The most used first.
    pub by_tag: Vec<Bias>,
    pub by_size: Vec<Bias>,
    /// Jobs that fell inside the typed range, and inside the forecast's 80% range.
    pub in_range: Tally,
    pub in_forecast: Tally,
    /// Days whose finished jobs together stayed within the forecast's 90% point.
    pub safe_days: Tally,
    pub week: WeekTotals,
}

#[derive(Clone, Debug)]
pub(crate) struct Reviewed {
    pub date: Option<Date>,
    pub name: String,
    pub tags: Vec<String>,
    pub min: f64,
    pub max: f64,
    pub actual: f64,
    /// As it would have been on that day's morning.
    pub forecast: Band,
    /// It may be a forgotten timer.
    pub is_far_over: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Bias {
    pub label: String,
    pub jobs: usize,
    /// The median of actual time over the estimate's middle.
    pub ratio: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub held: usize,
    pub of: usize,
}

/// Minutes of one week, from its Monday up to the plan's date.
#[derive(Clone, Debug, Default)]
pub(crate) struct WeekTotals {
    pub from: Option<Date>,
    /// By first tag, or by name where there is none; the most first. Guessed time counts here.
    pub work: Vec<(String, f64)>,
    pub meetings: f64,
}

impl Tally {
    fn add(&mut self, held: bool) {
        self.held += usize::from(held);
        self.of += 1;
    }

    pub fn percent(self) -> usize {
        (100 * self.held + self.of / 2) / self.of.max(1)
    }
}

impl Bias {
    fn of<'a>(label: &str, outcomes: impl Iterator<Item = &'a Outcome<'a>>) -> Self {
        let ratios: Vec<f64> = outcomes.map(Outcome::ratio).collect();
        Self {
            label: label.into(),
            jobs: ratios.len(),
            ratio: Band::of(ratios).likely,
        }
    }
}

impl Review {
    pub fn of(scenario: &Scenario) -> Self {
        Self::of_last(scenario, REMEMBERED)
    }

    pub fn of_last(scenario: &Scenario, jobs: usize) -> Self {
        let needed = jobs.saturating_add(REMEMBERED);
        let known: Vec<Outcome> = scenario.outcomes().take(needed).collect();
        let recent = &known[..known.len().min(jobs)];
        let mut review = Self {
            overall: Bias::of("all", recent.iter()),
            by_tag: by_tag(recent),
            by_size: by_size(recent),
            week: hours(scenario),
            ..Self::default()
        };
        for day in recent.chunk_by(|one, other| one.date == other.date) {
            let earlier = known[review.jobs.len()..].iter();
            let earlier = earlier.filter(|past| past.date < day[0].date);
            review.replay(day, &Experience::new(earlier.copied()));
        }
        review
    }

    fn replay(&mut self, day: &[Outcome], experience: &Experience) {
        let forecast = Forecast::new(day.iter().map(|job| (job.estimate, 0.0)), experience);
        for (job, &band) in day.iter().zip(&forecast.jobs) {
            let estimate = job.estimate;
            self.in_range
                .add((estimate.min..=estimate.max).contains(&job.actual));
            self.in_forecast.add(band.holds(job.actual));
            self.jobs.push(Reviewed {
                date: job.date,
                name: estimate.name.into(),
                tags: estimate.tags.into(),
                min: estimate.min,
                max: estimate.max,
                actual: job.actual,
                forecast: band,
                is_far_over: job.is_far_over(),
            });
        }
        let all: Vec<_> = (0..day.len()).map(|job| (job, 1.0)).collect();
        let actual: f64 = day.iter().map(|job| job.actual).sum();
        self.safe_days
            .add(actual <= forecast.total(&all, 500).safe + 0.01);
    }
}

fn by_tag(outcomes: &[Outcome]) -> Vec<Bias> {
    let mut tagged: BTreeMap<&str, Vec<&Outcome>> = BTreeMap::new();
    for outcome in outcomes {
        for tag in outcome.estimate.tags {
            tagged.entry(tag).or_default().push(outcome);
        }
    }
    let each = tagged.into_iter();
    let mut biases: Vec<_> = each
        .map(|(tag, jobs)| Bias::of(tag, jobs.into_iter()))
        .collect();
    biases.sort_by_key(|bias| std::cmp::Reverse(bias.jobs));
    biases.truncate(MOST_TAGS);
    biases
}

fn by_size(outcomes: &[Outcome]) -> Vec<Bias> {
    let size = |job: &Outcome| {
        SIZES
            .iter()
            .position(|size| job.estimate.middle() <= size.0)
    };
    let sized = |index| outcomes.iter().filter(move |job| size(job) == Some(index));
    let biases = (0..SIZES.len()).map(|index| Bias::of(SIZES[index].1, sized(index)));
    biases.filter(|bias| bias.jobs > 0).collect()
}

/// Of the plan's week, or of the one before while nothing has been worked in this.
fn hours(scenario: &Scenario) -> WeekTotals {
    let Some(today) = scenario.date() else {
        return WeekTotals::default();
    };
    let monday = coming(days_after(today, -6), Weekday::Monday);
    let this = hours_between(scenario, monday, today);
    if !this.work.is_empty() {
        return this;
    }
    let last = hours_between(scenario, days_after(monday, -7), days_after(monday, -1));
    if last.work.is_empty() { this } else { last }
}

fn hours_between(scenario: &Scenario, first: Date, last: Date) -> WeekTotals {
    let is_within = |date: Option<Date>| date.is_some_and(|date| (first..=last).contains(&date));
    let mut work: BTreeMap<String, f64> = BTreeMap::new();
    for effort in scenario.efforts() {
        let stretches = effort.log.stretches().iter();
        for stretch in stretches.filter(|stretch| is_within(stretch.date)) {
            let tag = effort.tags.first().map(|tag| format!("#{tag}"));
            let label = tag.unwrap_or_else(|| effort.name.into());
            *work.entry(label).or_default() += stretch.minutes.to_f64();
        }
    }
    let mut work: Vec<_> = work.into_iter().collect();
    work.sort_by(|one, other| other.1.total_cmp(&one.1));
    let past = scenario
        .history
        .iter()
        .filter(|day| is_within(Some(day.date)));
    let today = scenario.day.iter().filter(|day| is_within(day.date));
    let days = past.map(|day| day.busy.iter().collect());
    let meetings: i64 = days
        .chain(today.map(|_| scenario.attended_meetings()))
        .map(minutes_in)
        .sum();
    WeekTotals {
        from: Some(first),
        work,
        meetings: meetings as f64,
    }
}

/// Time that meetings share counts once.
fn minutes_in(mut meetings: Vec<&Meeting>) -> i64 {
    meetings.sort_by_key(|meeting| meeting.from);
    let mut reached = 0;
    let mut total = 0;
    for meeting in meetings {
        total += (meeting.to.minutes() - meeting.from.minutes().max(reached)).max(0);
        reached = reached.max(meeting.to.minutes());
    }
    total
}
