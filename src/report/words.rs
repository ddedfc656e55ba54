//! Sentences that the planner and the command line share.

use super::goals::{self, objective_name};
pub(crate) use super::phrases::*;
use crate::model::{Cost, Decimal, Scenario, Ticks};
use crate::solve::{Plan, Status};

const TARDINESS: &str = "Weighted tardiness";

/// The weighted tardiness, where it leads the headline: in a plan that has deadlines and no date.
/// A working day that keeps all of its deadlines has no need of it.
pub(crate) fn tardiness(scenario: &Scenario, plan: &Plan) -> Option<Decimal> {
    let late = goals::of(plan).tardiness()?;
    let matters = match scenario.day {
        Some(_) => late > 0 && scenario.date().is_none(),
        None => scenario.jobs.iter().any(|job| job.due.is_some()),
    };
    matters.then(|| Decimal::from_cost(late))
}

/// The name and the value of what is minimised first.
pub(crate) fn aim(scenario: &Scenario, plan: &Plan) -> (&'static str, Decimal) {
    match tardiness(scenario, plan) {
        Some(tardiness) => (TARDINESS, tardiness),
        None => (objective_name(plan.goal()), plan.objective),
    }
}

/// `Cost 945 (702–1188)`, or `Weighted tardiness 67, then cost 425`.
pub(crate) fn objective(scenario: &Scenario, plan: &Plan) -> String {
    rounded_objective(scenario, plan, 3)
}

/// With at most this many decimals.
pub(crate) fn rounded_objective(scenario: &Scenario, plan: &Plan, places: usize) -> String {
    let cost = |cost| format!("{:.*}", places.min(2), Decimal::from_cost(cost));
    let report = goals::of(plan);
    let name = report.claim(plan).unwrap_or(objective_name(plan.goal()));
    let lead = match tardiness(scenario, plan) {
        Some(late) => format!("{TARDINESS} {late:.places$}, then {}", name.to_lowercase()),
        None => name.into(),
    };
    let range = report
        .range()
        .filter(|(low, high)| low < high)
        .map(|(low, high)| format!(" ({}–{})", cost(low), cost(high)));
    format!(
        "{lead} {:.places$}{}",
        plan.objective,
        range.unwrap_or_default()
    )
}

/// What is proven about the plan.
pub(crate) fn status(plan: &Plan) -> String {
    match (plan.status, goals::of(plan).status(plan)) {
        (Status::Given, _) => "given order".into(),
        (_, Some(own)) => own,
        (Status::Optimal, None) => "optimal".into(),
        (Status::Feasible, None) => best_found(plan.objective, plan.lower_bound),
    }
}

/// The objective and what is proven about it.
pub(super) fn summary(scenario: &Scenario, plan: &Plan) -> String {
    format!("{}, {}", objective(scenario, plan), status(plan))
}

/// The objective with all jobs at their min, and at their max.
pub(crate) fn range(plan: &Plan) -> Option<(Cost, Cost)> {
    goals::of(plan).range()
}

/// When all is done if every job takes its min, and its max.
pub(crate) fn finish(plan: &Plan) -> Option<(Ticks, Ticks)> {
    goals::of(plan).finish(plan)
}

/// The textbook methods' own counts.
pub(crate) fn textbook_counts(plan: &Plan) -> Option<String> {
    goals::of(plan).textbook_counts()
}
