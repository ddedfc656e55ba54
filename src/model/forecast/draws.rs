//! The jobs of a plan together. Days differ: on a slow one everything is a little slow, so the jobs
//! are drawn with a common factor, and those of one tag with another (a Gaussian copula).

use std::collections::HashMap;
use std::sync::LazyLock;

use super::experience::Experience;
use super::outcome::Estimate;
use super::spread::Band;
use crate::model::text::count;

/// A job's outcomes are kept as this many, each as likely as the next.
const STEPS: usize = 100;
/// Draws of one job that a total may take.
const MOST_DRAWS: usize = 2_000_000;

/// The standard normal distribution on a grid, which makes a draw two look-ups.
struct Normal {
    /// The step of a job's outcomes, by grid cell.
    steps: Vec<u8>,
    /// Values that are each as likely as the next.
    values: Vec<f64>,
}

const REACH: f64 = 4.0;
const CELLS: usize = 2048;

static NORMAL: LazyLock<Normal> = LazyLock::new(|| {
    let value = |cell: usize| ((cell as f64 + 0.5) / CELLS as f64 * 2.0 - 1.0) * REACH;
    let mut total = 0.0;
    let up_to = |cell| {
        total += (-value(cell).powi(2) / 2.0).exp();
        total
    };
    let below: Vec<f64> = (0..CELLS).map(up_to).collect();
    let step = |below: &f64| ((below / total * STEPS as f64) as u8).min(STEPS as u8 - 1);
    let quantile = |at| {
        let chance = (at as f64 + 0.5) / CELLS as f64;
        value(below.partition_point(|below| below / total < chance))
    };
    Normal {
        steps: below.iter().map(step).collect(),
        values: (0..CELLS).map(quantile).collect(),
    }
});

/// What each job of a plan will really take, in minutes.
#[derive(Clone, Debug)]
pub(crate) struct Forecast {
    pub jobs: Vec<Band>,
    outcomes: Vec<[f32; STEPS]>,
    /// For each job, the first that has its first tag.
    kinds: Vec<usize>,
    /// Of all jobs, and further of those of one kind.
    correlation: (f64, f64),
    /// How many of the user's own jobs it rests on.
    pub timed: usize,
}

impl Forecast {
    /// For jobs, each with the minutes already spent on it.
    pub(crate) fn new<'a>(
        jobs: impl Iterator<Item = (Estimate<'a>, f64)>,
        experience: &Experience,
    ) -> Self {
        let mut forecast = Self {
            jobs: Vec::new(),
            outcomes: Vec::new(),
            kinds: Vec::new(),
            correlation: experience.correlation(),
            timed: experience.len(),
        };
        let mut kinds = HashMap::new();
        for (index, (job, spent)) in jobs.enumerate() {
            let spread = experience.spread(job, spent);
            let outcome = |step| spread.quantile((step as f64 + 0.5) / STEPS as f64) as f32;
            forecast.jobs.push(spread.band());
            forecast.outcomes.push(std::array::from_fn(outcome));
            let kind = job
                .tags
                .first()
                .map(|tag| *kinds.entry(tag).or_insert(index));
            forecast.kinds.push(kind.unwrap_or(index));
        }
        forecast
    }

    /// Every job's minutes on one day that might be.
    pub fn draw<'a>(&'a self, random: &'a mut fastrand::Rng) -> impl Iterator<Item = f64> + 'a {
        self.draw_of(0..self.jobs.len(), random)
    }

    fn draw_of<'a>(
        &'a self,
        jobs: impl Iterator<Item = usize> + 'a,
        random: &'a mut fastrand::Rng,
    ) -> impl Iterator<Item = f64> + 'a {
        let Normal { steps, values } = &*NORMAL;

        let (common, alike) = self.correlation;
        let day = common.sqrt() * values[random.usize(..CELLS)];
        let own = (1.0 - common - alike).max(0.0).sqrt();
        let kinds: Vec<f64> = self
            .kinds
            .iter()
            .map(|_| values[random.usize(..CELLS)])
            .collect();
        jobs.map(move |job| {
            let kind = alike.sqrt() * kinds[self.kinds[job]];
            let value = day + kind + own * values[random.usize(..CELLS)];
            let cell = ((value / REACH + 1.0) / 2.0 * CELLS as f64) as usize;
            f64::from(self.outcomes[job][usize::from(steps[cell.min(CELLS - 1)])])
        })
    }

    /// Of all the jobs together.
    pub fn work(&self) -> Band {
        let all: Vec<_> = (0..self.jobs.len()).map(|job| (job, 1.0)).collect();
        self.total(&all, 4000)
    }

    /// Of these shares of these jobs together, over so many days at most. It is the same every time.
    pub fn total(&self, shares: &[(usize, f64)], days: usize) -> Band {
        if let &[(job, 1.0)] = shares {
            return self.jobs[job];
        }
        let mut random = fastrand::Rng::with_seed(1);
        let mut day = || {
            let minutes = self.draw_of(shares.iter().map(|share| share.0), &mut random);
            minutes
                .zip(shares)
                .map(|(minutes, share)| minutes * share.1)
                .sum()
        };
        let days = (MOST_DRAWS / self.jobs.len().max(1)).max(50).min(days);
        Band::of((0..days).map(|_| day()))
    }

    /// What the figures rest on.
    pub fn basis(&self) -> String {
        match self.timed {
            0..3 => "from typical work, until you have timed a few jobs".into(),
            timed => format!("from your last {}", count(timed, "job")),
        }
    }
}
