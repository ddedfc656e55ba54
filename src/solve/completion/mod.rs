//! One worker, least weighted completion time, with durations known as ranges.

pub(crate) mod day;
mod dominance;
mod ratio;

pub(crate) use dominance::{Certainty, Dominance};

use self::day::Timeline;
use super::{Budget, Plan, Report, Settings, Status};
use crate::model::{Cost, Decimal, Error, Job, Scenario, Strategy, Ticks};

#[derive(Clone, Debug)]
pub(crate) struct Detail {
    /// The strategy used, which is `Expected` when the one asked for cannot honour the rules.
    pub strategy: Strategy,
    /// This order's cost with all jobs at their min, and at their max.
    pub range: (Cost, Cost),
    /// Weighted minutes past `due`.
    pub lateness: Cost,
    /// By job: when it ends with all jobs at their min, and at their max.
    pub ends: Vec<(Ticks, Ticks)>,
}

pub(crate) fn solve(
    scenario: &Scenario,
    settings: &Settings,
    budget: &Budget,
    report: Report,
) -> Result<Plan, Error> {
    Ok(expected(scenario, settings, budget, report))
}

pub(crate) fn judge(scenario: &Scenario, order: &[usize]) -> Plan {
    let planned = durations(scenario, Job::planned);
    let least = cost(scenario, &ratio::best_order(scenario, &planned), &planned);
    let mut plan = plan_of(scenario, order.to_vec(), scenario.strategy, Status::Given);
    plan.lower_bound = Decimal::from_cost(least);
    plan
}

fn expected(scenario: &Scenario, settings: &Settings, budget: &Budget, report: Report) -> Plan {
    if !scenario.has_rules() {
        let order = ratio::best_order(scenario, &durations(scenario, Job::planned));
        return plan_of(scenario, order, Strategy::Expected, Status::Optimal);
    }
    let plan = |found: &day::Found| Plan {
        lower_bound: Decimal::from_cost(found.lower_bound),
        ..plan_of(scenario, found.order.clone(), Strategy::Expected, Status::proven_if(found.proven))
    };
    plan(&day::search(scenario, &settings.warm_start, budget, &|found| report(plan(found))))
}

/// The order's plan, with its own objective for a lower bound.
fn plan_of(scenario: &Scenario, order: Vec<usize>, strategy: Strategy, status: Status) -> Plan {
    let timeline = Timeline::new(scenario);
    let planned = durations(scenario, Job::planned);
    let (mut earliest, mut latest) = (vec![0; planned.len()], vec![0; planned.len()]);
    let score = timeline.play(&order, &planned, &mut earliest);
    let range = (
        timeline.play(&order, &durations(scenario, |job| job.min.ticks()), &mut earliest).cost,
        timeline.play(&order, &durations(scenario, |job| job.max.ticks()), &mut latest).cost,
    );
    let ends = earliest.into_iter().zip(latest).collect();
    let objective = Decimal::from_cost(score.cost);
    Plan {
        status,
        objective,
        lower_bound: objective,
        schedule: timeline.runs(&order, &planned),
        order,
        notes: Vec::new(),
        detail: super::Detail::Completion(Detail { strategy, range, lateness: score.lateness, ends }),
    }
}

fn durations(scenario: &Scenario, of: impl Fn(&Job) -> Ticks) -> Vec<Ticks> {
    scenario.jobs.iter().map(|job| of(job)).collect()
}

/// The order's cost without the day's rules, for durations given by job.
fn cost(scenario: &Scenario, order: &[usize], durations: &[Ticks]) -> Cost {
    let mut end = 0;
    let weighted_end = |&job: &usize| {
        end += durations[job];
        scenario.jobs[job].weight.times(end)
    };
    order.iter().map(weighted_end).sum()
}
