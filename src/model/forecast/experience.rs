//! From past outcomes to the spread of one job.

use super::outcome::{Estimate, Outcome};
use super::spread::{Band, Spread};
use crate::model::{Amount, Job, Scenario};

/// Older jobs say less about how the user works now, and add little.
pub(super) const REMEMBERED: usize = 300;
/// Ratios of actual time to estimate, each as likely as the next, for someone unknown.
const TYPICAL: [f64; 20] = [
    0.14, 0.33, 0.5, 0.5, 0.67, 0.77, 0.92, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.11, 1.33, 1.5,
    2.0, 2.46, 4.13,
];
/// The typical ratios stand for estimates of this width, and together count as this many like jobs.
const TYPICAL_WIDTH: f64 = 0.25;
const TYPICAL_JOBS: f64 = 8.0;
/// A few jobs show less than the whole of how one's work varies, so a forecast that rests on a weight
/// of w is made wider by this over the root of w. It sets in over the user's first ten jobs.
const DOUBT: f64 = 0.9;
/// The part of a log ratio's deviation that no typed range accounts for.
const NOISE: f64 = 0.3;
/// About so many of the latest jobs count more, the very last four times.
const RECENT_JOBS: f64 = 30.0;
/// Among fewer jobs than this, a single wild one can move a forecast.
const ROBUST: usize = 100;
/// How jobs of one day are correlated: at least, for someone unknown, and at most.
const CORRELATION: [f64; 3] = [0.05, 0.15, 0.4];
/// The user's own days count as much as that assumption once they hold this many jobs.
const CORRELATION_JOBS: f64 = 50.0;
/// While the user's bias is unknown, it is common to all their jobs too. It is half known after so many jobs.
const UNKNOWN_BIAS: f64 = 0.3;
const BIAS_JOBS: f64 = 20.0;

#[derive(Clone, Debug)]
pub(crate) struct Experience<'a> {
    pub(super) outcomes: Vec<Outcome<'a>>,
    /// The median ratio.
    bias: f64,
}

impl<'a> Experience<'a> {
    pub fn of(scenario: &'a Scenario) -> Self {
        Self::new(scenario.outcomes())
    }

    /// From outcomes, the latest first. While they are few, the one that most looks like a forgotten
    /// timer is left out even when nothing proves it one: if such overruns are real, there will be another.
    pub(super) fn new(outcomes: impl Iterator<Item = Outcome<'a>>) -> Self {
        let measured = outcomes.filter(|outcome| !outcome.is_forgotten_timer());
        let mut outcomes: Vec<_> = measured.take(REMEMBERED).collect();
        let suspects = (0..outcomes.len()).filter(|&at| outcomes[at].is_far_over());
        let worst = suspects.max_by(|&a, &b| outcomes[a].ratio().total_cmp(&outcomes[b].ratio()));
        if let Some(worst) = worst.filter(|_| outcomes.len() < ROBUST) {
            outcomes.remove(worst);
        }
        let bias = Band::of(outcomes.iter().map(Outcome::ratio)).likely;
        Self { outcomes, bias }
    }

    pub fn len(&self) -> usize {
        self.outcomes.len()
    }

    /// How far the jobs of one day are slow or quick together, by the ranks of their ratios; and
    /// how much further those of one tag are.
    pub(super) fn correlation(&self) -> (f64, f64) {
        let mut ratios: Vec<f64> = self.outcomes.iter().map(Outcome::ratio).collect();
        ratios.sort_unstable_by(f64::total_cmp);
        let rank = |job: &Outcome| {
            let below = ratios.partition_point(|&other| other < job.ratio() - 1e-6);
            let up_to = ratios.partition_point(|&other| other <= job.ratio() + 1e-6);
            (below + up_to) as f64 / 2.0 / ratios.len() as f64 - 0.5
        };
        let squares = |jobs: &[Outcome]| jobs.iter().map(|job| rank(job).powi(2)).sum::<f64>();
        let variance = (squares(&self.outcomes) / self.len().max(1) as f64).max(1e-9);
        let [least, assumed, most] = CORRELATION;
        let mut total = assumed * CORRELATION_JOBS;
        let mut jobs = CORRELATION_JOBS;
        let days = self.outcomes.chunk_by(|one, other| one.date == other.date);
        for day in days.filter(|day| day.len() > 1) {
            let products = day.iter().map(rank).sum::<f64>().powi(2) - squares(day);
            total += products / (day.len() - 1) as f64 / variance;
            jobs += day.len() as f64;
        }
        let unknown = BIAS_JOBS / (BIAS_JOBS + self.len() as f64);
        let found = (total / jobs).clamp(least, most);
        (found + UNKNOWN_BIAS * unknown, found)
    }

    /// Of the time that is left after `spent`.
    pub fn band(&self, job: &Job, spent: Amount) -> Band {
        self.spread(job.into(), spent.to_f64()).band()
    }

    pub(super) fn spread(&self, job: Estimate, spent: f64) -> Spread {
        let mut points = Vec::with_capacity(self.len() + TYPICAL.len());
        let weight = TYPICAL_JOBS / TYPICAL.len() as f64;
        if job.learnt {
            points.extend(as_promised(job).map(|minutes| (minutes, weight)));
        } else {
            for ratio in TYPICAL {
                add(&mut points, job, ratio, 1.0, TYPICAL_WIDTH, weight);
            }
        }
        let recency = |age: usize| 1.0 + 3.0 * (-(age as f64) / RECENT_JOBS).exp();
        let aged = |(age, (past, weight))| (past, weight * recency(age));
        let alike: Vec<(&Outcome, f64)> = self.alike(job).enumerate().map(aged).collect();
        // However alike a few jobs are, they are still few: by Kish's effective number, each counts twice at most.
        let total: f64 = alike.iter().map(|past| past.1).sum();
        let squares: f64 = alike.iter().map(|past| past.1 * past.1).sum();
        let scale = (2.0 * total / squares).min(1.0);
        let doubt = DOUBT * (alike.len() as f64 / 10.0).min(1.0);
        for (past, weight) in alike {
            let centre = if job.learnt { 1.0 } else { self.bias };
            let width = past.estimate.width();
            add(
                &mut points,
                job,
                past.ratio(),
                centre,
                width,
                weight * scale,
            );
        }
        widen(&mut points, doubt);
        Spread::left_after(points, spent)
    }

    /// The outcomes that bear on a job, each with a weight that is 1 for a job of the same size.
    pub(super) fn alike(&self, job: Estimate) -> impl Iterator<Item = (&Outcome<'a>, f64)> {
        let comparable = self.outcomes.iter();
        let comparable = comparable.filter(move |past| past.estimate.learnt == job.learnt);
        comparable.map(move |past| {
            let other = &past.estimate;
            let size = (other.middle() / job.middle()).ln();
            let width = other.width() - job.width();
            let tags = match other.shared_tag(&job) {
                _ if other.tags == job.tags => 4.0,
                Some(_) => 2.0,
                None => 1.0,
            };
            let name = if other.is_named_as(&job) { 4.0 } else { 1.0 };
            let closeness = (-2.0 * size * size - 4.0 * width * width).exp();
            (past, closeness * tags * name)
        })
    }
}

/// Adds what a ratio, seen for an estimate of some `width`, means for this job: a wider range
/// spreads it out, and a narrower one draws it towards the `centre`.
fn add(
    points: &mut Vec<(f64, f64)>,
    job: Estimate,
    ratio: f64,
    centre: f64,
    width: f64,
    weight: f64,
) {
    let own = job.width();
    if (own - width).abs() < 0.02 {
        points.push((job.middle() * ratio, weight));
    } else if own > width {
        let more = (own * own - width * width).sqrt();
        let part = |offset: f64| (job.middle() * ratio * (1.0 + offset * more), weight / 4.0);
        points.extend([-0.75, -0.25, 0.25, 0.75].map(part));
    } else {
        let deviation = |width: f64| (NOISE * NOISE + width * width / 3.0).sqrt();
        let ratio = centre * (ratio / centre).powf(deviation(own) / deviation(width));
        points.push((job.middle() * ratio, weight));
    }
}

/// Moves the outcomes away from their median, on the log scale.
fn widen(points: &mut [(f64, f64)], doubt: f64) {
    points.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let weight: f64 = points.iter().map(|point| point.1).sum();
    let mut left = weight / 2.0 - 1e-9;
    let is_median = |point: &&(f64, f64)| {
        left -= point.1;
        left <= 0.0
    };
    let Some(&(median, _)) = points.iter().find(is_median).filter(|_| doubt > 0.0) else {
        return;
    };
    let power = 1.0 + doubt / weight.sqrt();
    for point in points {
        point.0 = median * (point.0 / median).powf(power);
    }
}

/// Twenty outcomes for a learnt range, which is meant to hold eight times in ten.
fn as_promised(job: Estimate) -> impl Iterator<Item = f64> {
    let low = job.min.max(job.max / 100.0);
    let inside = (0..17).map(move |step| low * (job.max / low).powf(f64::from(step) / 16.0));
    inside.chain([0.6 * low, 1.3 * job.max, 2.0 * job.max])
}
