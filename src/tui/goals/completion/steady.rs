//! Keeps the next job the same while the user is only looking.

use crate::model::{Cost, Problem};
use crate::solve;
use crate::solve::{Detail, Plan, Run, Status};

/// The stretch of work that comes next, after any job in hand.
fn next_run<'a>(problem: &Problem, plan: &'a Plan) -> Option<&'a Run> {
    let others = plan
        .schedule
        .iter()
        .filter(|run| Some(run.job) != problem.first);
    others.min_by_key(|run| run.start)
}

fn lateness(plan: &Plan) -> (Cost, Cost) {
    match &plan.detail {
        Detail::Completion(detail) => (detail.lateness, detail.worst_lateness),
        _ => (0, 0),
    }
}

/// A plan that has the same next job as `shown`, unless that costs a deadline or leaves the user
/// waiting; else `found`. Both plans number their jobs as `problem` does.
pub(super) fn hold(problem: &Problem, shown: &Plan, found: Plan) -> Plan {
    let (Some(held), Some(&next)) = (next_run(problem, shown), next_run(problem, &found)) else {
        return found;
    };
    if held.job == next.job {
        return found;
    }
    let mut led = found.order.clone();
    let place = |job| found.order.iter().position(|&other| other == job);
    if let (Some(to), Some(from)) = (place(next.job), place(held.job))
        && to < from
    {
        led[to..=from].rotate_right(1);
    }
    let holds = |plan: &Plan| {
        let run = next_run(problem, plan);
        run.is_some_and(|run| run.job == held.job && run.start <= next.start)
            && lateness(plan) <= lateness(&found)
    };
    let judged = [&shown.order, &led].map(|order| solve::judge(problem, order));
    let holding = judged.into_iter().flatten().filter(holds);
    let Some(mut plan) = holding.min_by_key(|plan| plan.objective) else {
        return found;
    };
    plan.lower_bound = found.lower_bound;
    plan.status = if plan.objective <= found.objective {
        found.status
    } else {
        Status::Feasible
    };
    plan
}
