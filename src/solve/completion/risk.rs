//! What may really happen: simulated days, and an order set against hindsight.
//!
//! Durations come from a forecast, or else are independent and uniform over their ranges. They are
//! drawn in file order, so a seed gives every order the same days.

use super::cost;
use super::effort::Effort;
use crate::model::forecast::Forecast;
use crate::model::precedence;
use crate::model::{Amount, Cost, Decimal, Lengths, Problem, TICKS_PER_UNIT, Task, Ticks};
use crate::solve::week::{self, Replanning, Timeline};
use crate::solve::{Budget, ratio};

#[derive(Clone, Debug)]
pub(crate) struct Risk {
    /// How many were simulated.
    pub days: usize,
    /// When the last job ended on each, in clock time since the day's start; sorted.
    /// Coming occurrences never run out, so they do not count.
    pub finishes: Vec<Ticks>,
    /// The same for today's share: in a week, the jobs that are planned to end today. Empty if there is none.
    pub today: Vec<Ticks>,
    /// The chance, from 0 to 1, of finishing that share by the day's end, if there is a day.
    pub by_end: Option<f64>,
    /// Each job that has a deadline, in the order given, with the chance of meeting it.
    pub deadlines: Vec<(usize, f64)>,
    /// What the forecast rests on; `None` if the ranges were taken as true.
    pub basis: Option<String>,
}

/// How much more an order cost than the best one for each simulated day, without the day's rules.
#[derive(Clone, Debug)]
pub(crate) struct Loss {
    pub days: usize,
    /// In the objective's units.
    pub mean: f64,
    /// The mean and the greatest of the days' losses, each as a percentage of that day's least cost.
    pub percent: f64,
    pub worst_percent: f64,
}

/// An order beside the best one for durations that are known.
#[derive(Clone, Debug)]
pub(crate) struct Hindsight {
    pub cost: Cost,
    pub lateness: Cost,
    /// The given order, unless another is strictly better.
    pub best_order: Vec<usize>,
    pub best_cost: Cost,
    pub best_lateness: Cost,
    pub proven: bool,
}

impl Risk {
    /// When today's share is done on half of the days, and on nine in ten.
    pub fn done_by(&self) -> Option<(Ticks, Ticks)> {
        likely_and_safe(&self.today)
    }

    pub fn all_done_by(&self) -> Option<(Ticks, Ticks)> {
        likely_and_safe(&self.finishes).filter(|times| times.1 > 0)
    }
}

fn likely_and_safe(sorted: &[Ticks]) -> Option<(Ticks, Ticks)> {
    let last = sorted.len().checked_sub(1)?;
    Some((sorted[last / 2], sorted[last * 9 / 10]))
}

/// Plays the order under the day's rules, on fewer days if the budget runs out but on at least one.
/// With a forecast, a deadline's chance allows for the plan being made again as things slip.
pub(crate) fn foresee(
    problem: &Problem,
    order: &[usize],
    forecast: Option<&Forecast>,
    days: usize,
    budget: &Budget,
) -> Risk {
    let timeline = Timeline::new(problem);
    let due = |&job: &usize| Some((job, problem.jobs[job].due?, 0_usize));
    let mut deadlines: Vec<_> = order.iter().filter_map(due).collect();
    let mut ends = vec![0; order.len()];
    timeline.play(order, &problem.lengths(Task::planned), &mut ends);
    let is_replanned = forecast.is_some() && !deadlines.is_empty();
    let replanning = is_replanned.then(|| Replanning::new(&timeline, order));
    let nightfall = problem.day_end.filter(|_| !problem.free.weekly.is_empty());
    let is_todays = |&job: &usize| nightfall.is_none_or(|end| ends[job] <= end);
    let share: Vec<usize> = (0..ends.len()).filter(is_todays).collect();
    let own = Vec::from_iter((0..ends.len()).filter(|&job| !problem.jobs[job].is_coming));
    let (mut finishes, mut today) = (Vec::new(), Vec::new());
    let days = each_day(problem, forecast, days, budget, |durations| {
        timeline.play(order, durations, &mut ends);
        let last = |jobs: &[usize]| jobs.iter().map(|&job| ends[job]).max();
        finishes.push(last(&own).unwrap_or(0));
        today.extend(last(&share));
        if let Some(replanning) = &replanning {
            replanning.live(durations, &mut ends);
        }
        deadlines
            .iter_mut()
            .for_each(|(job, due, met)| *met += usize::from(ends[*job] <= *due));
    });
    finishes.sort_unstable();
    today.sort_unstable();
    let chance = |hits: usize| hits as f64 / days as f64;
    let in_time = |end: Ticks| chance(today.partition_point(|&finish| finish <= end));
    let by_end = problem.day_end.filter(|_| !share.is_empty()).map(in_time);
    let deadlines = deadlines
        .into_iter()
        .map(|(job, _, met)| (job, chance(met)))
        .collect();
    Risk {
        days,
        finishes,
        today,
        by_end,
        deadlines,
        basis: forecast.map(Forecast::basis),
    }
}

pub(crate) fn mean_loss(problem: &Problem, order: &[usize], days: usize, budget: &Budget) -> Loss {
    let (mut total, mut percents, mut worst_percent) = (0.0, 0.0, 0.0_f64);
    let days = each_day(problem, None, days, budget, |durations| {
        let least = cost(problem, &ratio::best_order(problem, durations), durations);
        let loss = cost(problem, order, durations) - least;
        let percent = 100.0 * loss as f64 / least.max(1) as f64;
        total += Decimal::from_cost(loss).to_f64();
        percents += percent;
        worst_percent = worst_percent.max(percent);
    });
    Loss {
        days,
        mean: total / days as f64,
        percent: percents / days as f64,
        worst_percent,
    }
}

/// Calls `play` with each day's durations, by job, and returns the number of days.
fn each_day(
    problem: &Problem,
    forecast: Option<&Forecast>,
    days: usize,
    budget: &Budget,
    mut play: impl FnMut(&[Ticks]),
) -> usize {
    let ranges: Vec<_> = problem
        .jobs
        .iter()
        .map(|job| job.min.ticks()..=job.max.ticks())
        .collect();
    let (mut random, mut effort) = (
        fastrand::Rng::with_seed(budget.seed),
        Effort::unlimited(budget),
    );
    let (mut durations, mut played) = (Vec::new(), 0);
    loop {
        durations.clear();
        match forecast {
            Some(forecast) => {
                let ticks = |minutes: f64| (minutes * TICKS_PER_UNIT as f64).ceil() as Ticks;
                durations.extend(forecast.draw(&mut random).map(ticks));
            }
            None => durations.extend(ranges.iter().map(|range| random.i64(range.clone()))),
        }
        play(&durations);
        played += 1;
        if played >= days || !effort.spend(10 * (ranges.len() + 1)) {
            return played;
        }
    }
}

/// Random durations by job, in whole units where the range spans at least five, else in tenths,
/// hundredths or thousandths.
pub(crate) fn roll(problem: &Problem, seed: u64) -> Vec<Ticks> {
    let mut random = fastrand::Rng::with_seed(seed);
    let draw = |job: &Task| {
        let (min, max) = (job.min.ticks(), job.max.ticks());
        let mut steps = [1, 10, 100].into_iter().map(|parts| TICKS_PER_UNIT / parts);
        let step = steps
            .find(|step| max - min >= 5 * step)
            .unwrap_or(Amount::LEAST.ticks());
        ((random.i64(min..=max) + step / 2 - 1) / step * step).clamp(min, max)
    };
    problem.jobs.iter().map(draw).collect()
}

/// Scores the order for durations given by job, and searches for the best order for them, both
/// under the day's rules.
pub(crate) fn hindsight(
    problem: &Problem,
    order: &[usize],
    actual: &[Ticks],
    budget: &Budget,
) -> Hindsight {
    let timeline = Timeline::new(problem);
    let (found, proven) = if problem.has_rules() {
        let mut known = problem.clone();
        known.safe = false;
        // The search takes no job of zero length, and its proof for a moment's length may not carry over.
        for (task, &ticks) in known.jobs.iter_mut().zip(actual) {
            let (usual, long) = (ticks.max(1), ticks.max(1));
            task.learnt = Some(Lengths { usual, long });
        }
        let found = week::search(&known, order, budget, &|_| {});
        (found.order, found.proven && !actual.contains(&0))
    } else {
        (ratio::best_order(problem, actual), true)
    };
    let mut ends = vec![0; order.len()];
    let (given, other) = (
        timeline.play(order, actual, &mut ends),
        timeline.play(&found, actual, &mut ends),
    );
    let allowed = precedence::broken_link(problem, order).is_none()
        && problem
            .leader()
            .is_none_or(|job| order.first() == Some(&job));
    let (best_order, best) = if allowed && given <= other {
        (order.to_vec(), given)
    } else {
        (found, other)
    };
    Hindsight {
        cost: given.cost,
        lateness: given.lateness,
        best_order,
        best_cost: best.cost,
        best_lateness: best.lateness,
        proven,
    }
}
