//! One worker, least weighted completion time, with durations known as ranges.
//!
//! [`solve`] picks an order by the problem's strategy. The expected strategy sorts the jobs, or
//! calls `week` if there are rules such as deadlines. The other two search `regret` or
//! `optimality_box`, which know nothing of those rules, and their [`Searched`] order is used only
//! if it keeps them. The rest of the folder answers questions about the ranges. [`Dominance`] says
//! which jobs always go before which, `count` and `needed` count and list the orders that can be
//! best, and `risk` simulates days. An [`Effort`](effort::Effort) limits such work by steps, so
//! that the answers do not depend on the machine's speed.

mod count;
mod dominance;
mod effort;
mod needed;
mod optimality_box;
mod regret;
mod risk;
#[cfg(test)]
pub(crate) mod samples;

use std::time::{Duration, Instant};

pub(crate) use count::{OrderCount, count_orders};
pub(crate) use dominance::{Certainty, Dominance};
pub(crate) use needed::{needed_orders, witness};
pub(crate) use optimality_box::{
    Block, Cores, OptimalityBox, blocks, box_of, largest_box, reduced_ranges, tied_arc,
};
pub(crate) use regret::{Regret, Sharpening, sharpen, worst_regret};
pub(crate) use risk::{Hindsight, Loss, Risk, foresee, hindsight, mean_loss, roll};

use super::week::{self, Played, Timeline};
use super::{Budget, Plan, Report, Settings, Solver, Status, ratio};
use crate::model::precedence;
use crate::model::text::quoted;
use crate::model::{Cost, Decimal, Error, Problem, Strategy, Task, Ticks};

pub(super) const SOLVER: Solver = Solver {
    check: week::check_span,
    solve,
    judge,
};

const REPORT_EVERY: Duration = Duration::from_millis(40);

#[derive(Clone, Debug)]
pub(crate) struct Detail {
    /// The strategy used, which is `Expected` when the one asked for cannot honour the rules.
    pub strategy: Strategy,
    /// This order's cost with all jobs at their min, and at their max.
    pub range: (Cost, Cost),
    /// Weighted minutes past `due`.
    pub lateness: Cost,
    /// No order has less.
    pub lateness_bound: Cost,
    /// No order of the least lateness costs less. This may lie far above the plan's `lower_bound`,
    /// which also counts the orders that miss more deadlines.
    pub punctual_bound: Cost,
    /// This order's lateness with all jobs at their long lengths.
    pub worst_lateness: Cost,
    /// By job: the first and the last of its ends with all jobs at their min, as planned, and at their max.
    pub ends: Vec<(Ticks, Ticks)>,
    /// By job: it has a deadline, and keeps it for all durations within the ranges.
    pub certain: Vec<bool>,
    /// By job: it goes before jobs that outrank it, to protect its deadline.
    pub goes_early: Vec<bool>,
}

/// What a strategy's search, which knows nothing of the day's rules, ends with.
pub(crate) struct Searched {
    pub order: Vec<usize>,
    pub proven: bool,
}

/// The plan that the problem's strategy prefers. `Optimal` means best by that strategy's measure.
pub(crate) fn solve(
    problem: &Problem,
    settings: &Settings,
    budget: &Budget,
    report: Report,
) -> Result<Plan, Error> {
    let strategy = problem.strategy;
    let search = match strategy {
        Strategy::Expected => return Ok(expected(problem, &settings.warm_start, budget, report)),
        Strategy::Regret => regret::least_regret,
        Strategy::Box => largest_box,
    };
    let usual = expected(problem, &settings.warm_start, &budget.share(0.3), report);
    let timeline = Timeline::new(problem);
    let least = detail(&usual).map_or((0, 0), |usual| (usual.lateness_bound, usual.punctual_bound));
    let tie = (strategy == Strategy::Box)
        .then(|| tied_arc(problem))
        .flatten();
    let tie_note = tie.map(|(earlier, later)| {
        format!(
            "Only orders that keep every dominance arc are searched. The arc from {} to {} rests on a tie, and breaking it may give a larger box.",
            quoted(problem.name(earlier)),
            quoted(problem.name(later))
        )
    });
    let adopt = |order: &[usize], proven: bool| -> Result<Plan, String> {
        let seated = timeline.seat_pinned(order);
        let mut plan = plan_of(&timeline, seated, strategy, Status::Feasible, least);
        let own = lateness(problem, &plan);
        broken_rule(problem, &plan, own > lateness(problem, &usual)).map_or(Ok(()), Err)?;
        let least_late = own == (0, 0) || usual.status == Status::Optimal;
        plan.status = Status::proven_if(proven && least_late);
        plan.lower_bound = usual.lower_bound;
        plan.notes.extend(tie_note.clone());
        if plan.objective
            > Decimal::from_cost(cost(problem, order, &problem.lengths(Task::planned)))
        {
            let name = strategy.name();
            plan.notes.push(format!(
                "The {name} strategy does not weigh the waiting that the day's rules cause."
            ));
        }
        Ok(plan)
    };
    if problem.has_rules() {
        report(Plan {
            status: Status::Feasible,
            ..usual.clone()
        });
    }
    let mut reported: Option<Instant> = None;
    let searching = if usual.status == Status::Optimal {
        budget.clone()
    } else {
        budget.share(0.5)
    };
    let found = search(problem, &searching, &mut |order| {
        if reported.is_none_or(|when| when.elapsed() >= REPORT_EVERY) {
            adopt(order, false).into_iter().for_each(report);
            reported = Some(Instant::now());
        }
    });
    Ok(adopt(&found.order, found.proven).unwrap_or_else(|reason| {
        let mut plan = if usual.status == Status::Optimal {
            usual
        } else {
            expected(problem, &usual.order, budget, report)
        };
        let name = strategy.name();
        plan.notes.push(format!(
            "The {name} strategy's order {reason}, so this is the expected strategy's."
        ));
        plan
    }))
}

pub(crate) fn judge(problem: &Problem, order: &[usize]) -> Plan {
    let timeline = Timeline::new(problem);
    // A pinned job takes no working time.
    let mut ideal = planned_order(problem);
    ideal.retain(|&job| !timeline.is_pinned(job));
    let least = cost(problem, &ideal, &problem.lengths(Task::planned));
    let dated = problem.jobs.iter().any(|task| task.due.is_some());
    let least_lateness = if dated {
        week::lateness_bound(problem)
    } else {
        0
    };
    let bounds = (least_lateness, least);
    let plan = plan_of(
        &timeline,
        order.to_vec(),
        problem.strategy,
        Status::Given,
        bounds,
    );
    Plan {
        lower_bound: Decimal::from_cost(least),
        ..plan
    }
}

/// The best order at the middle of each range, without the day's rules. It keeps every dominance arc.
pub(crate) fn midpoint_order(problem: &Problem) -> Vec<usize> {
    ratio::best_order(problem, &problem.lengths(Task::midpoint))
}

/// The same at the lengths that the plan uses.
fn planned_order(problem: &Problem) -> Vec<usize> {
    ratio::best_order(problem, &problem.lengths(Task::planned))
}

fn expected(problem: &Problem, warm_start: &[usize], budget: &Budget, report: Report) -> Plan {
    let timeline = Timeline::new(problem);
    if !problem.has_rules() {
        let order = planned_order(problem);
        let least = cost(problem, &order, &problem.lengths(Task::planned));
        return plan_of(
            &timeline,
            order,
            Strategy::Expected,
            Status::Optimal,
            (0, least),
        );
    }
    let plan = |found: &week::Found| {
        let (order, status) = (found.order.clone(), Status::proven_if(found.proven));
        let least = (found.bound.lateness.planned, found.bound.cost);
        Plan {
            lower_bound: Decimal::from_cost(found.lower_bound),
            ..plan_of(&timeline, order, Strategy::Expected, status, least)
        }
    };
    plan(&week::search(problem, warm_start, budget, &|found| {
        report(plan(found))
    }))
}

/// How `plan` fails the day's rules, as the end of a sentence about its order.
fn broken_rule(problem: &Problem, plan: &Plan, is_later: bool) -> Option<String> {
    let name = |job| quoted(problem.name(job));
    if let Some(running) = problem
        .leader()
        .filter(|job| plan.order.first() != Some(job))
    {
        Some(format!("would interrupt {}", name(running)))
    } else if let Some((earlier, later)) = precedence::broken_link(problem, &plan.order) {
        Some(format!(
            "would put {} before {}",
            name(later),
            name(earlier)
        ))
    } else {
        is_later.then(|| "would run later past the deadlines".into())
    }
}

fn detail(plan: &Plan) -> Option<&Detail> {
    match &plan.detail {
        super::Detail::Completion(detail) => Some(detail),
        _ => None,
    }
}

/// As planned, and at worst if that counts.
fn lateness(problem: &Problem, plan: &Plan) -> (Cost, Cost) {
    let worst = |detail: &Detail| {
        if problem.safe {
            detail.worst_lateness
        } else {
            0
        }
    };
    detail(plan).map_or((0, 0), |detail| (detail.lateness, worst(detail)))
}

/// The order's plan, with its own objective for a lower bound.
fn plan_of(
    timeline: &Timeline,
    order: Vec<usize>,
    strategy: Strategy,
    status: Status,
    (lateness_bound, punctual_bound): (Cost, Cost),
) -> Plan {
    let problem = timeline.problem;
    let play = |length: fn(&Task) -> Ticks| {
        let durations = problem.lengths(length);
        let mut ends = vec![0; durations.len()];
        let played = timeline.play(&order, &durations, &mut ends);
        Case {
            durations,
            ends,
            played,
        }
    };
    let best = play(|task| task.min.ticks());
    let planned = play(Task::planned);
    let worst = play(|task| task.max.ticks());
    let learnt = problem.is_learnt().then(|| play(Task::long));
    let long = learnt.as_ref().unwrap_or(&worst);
    let ends = |job: usize| {
        let mut ends = [&best, &planned, &worst].map(|case| case.ends[job]);
        ends.sort_unstable();
        (ends[0], ends[2])
    };
    let kept_for = if problem.safe { long } else { &planned };
    let detail = Detail {
        strategy,
        range: (best.played.cost, worst.played.cost),
        lateness: planned.played.lateness,
        lateness_bound,
        punctual_bound,
        worst_lateness: long.played.lateness,
        ends: (0..problem.jobs.len()).map(ends).collect(),
        certain: Timeline::certain(problem, &order),
        goes_early: timeline.goes_early(&order, &kept_for.durations, &kept_for.ends),
    };
    let objective = Decimal::from_cost(planned.played.cost);
    Plan {
        status,
        objective,
        lower_bound: objective,
        schedule: timeline.runs(&order, &planned.durations),
        order,
        notes: timeline.notes(&planned.ends),
        detail: super::Detail::Completion(detail),
    }
}

/// An order played with one set of durations. The lists are by job.
struct Case {
    durations: Vec<Ticks>,
    ends: Vec<Ticks>,
    played: Played,
}

/// The order's cost without the day's rules, for durations given by job.
fn cost(problem: &Problem, order: &[usize], durations: &[Ticks]) -> Cost {
    let mut end = 0;
    let weighted_end = |&job: &usize| {
        end += durations[job];
        problem.jobs[job].weight.times(end)
    };
    order.iter().map(weighted_end).sum()
}

#[cfg(test)]
mod tests;
