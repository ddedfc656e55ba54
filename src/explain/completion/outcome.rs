//! The last step about ranges: the plan's cost worked out, and how it stands to the optimum.

use super::costs;
use super::story::{MOST_ROWS, Story};
use crate::explain::Figure;
use crate::model::{Decimal, Error, Strategy};
use crate::solve::{Budget, Detail, Plan, Status};

pub(super) const NOTE: (&str, &str) = (
    "The plan",
    "Each job takes p = (a + b) / 2 and ends at C. If it is due at d, its lateness L is its end \
     − d, and T is L if L > 0, else 0.",
);
pub(super) const DAY_NOTE: (&str, &str) = (
    "The day's plan",
    "Each job takes p = (a + b) / 2. Its start, end and deadline d are minutes after the day's \
     start. A meeting pauses a job, unless the job must run in one piece: then it waits for the \
     first gap that holds it. C is the end less the time before it in meetings, nights and \
     pinned jobs. The lateness L is end − d, and T is L if L > 0, else 0.",
);

pub(super) fn tell(story: &mut Story, plan: &Plan, budget: &Budget) -> Result<(), Error> {
    let strategy = strategy(plan);
    let aim = match strategy {
        Strategy::Regret => "least worst-case regret",
        Strategy::Box => "the largest box",
        Strategy::Expected if story.problem.has_rules() => {
            "least weighted tardiness ΣwT and then cost under the rules, with every job at the middle of its range"
        }
        Strategy::Expected => "least cost with every job at the middle of its range",
    };
    let is_proven = plan.status == Status::Optimal;
    let found = if is_proven { "" } else { " found in time" };
    let text = format!(
        "The plan is the order of {aim}{found}: {}. It costs {:.2}.",
        story.names.sequence(&plan.order),
        plan.objective
    );
    let shown = &plan.order[..plan.order.len().min(MOST_ROWS)];
    let runs = plan.schedule.iter().copied();
    let schedule = Figure::Schedule {
        runs: runs.take_while(|run| shown.contains(&run.job)).collect(),
        critical: Vec::new(),
    };
    let costs = costs::table("What each job costs", story.problem, plan);
    let formula = format!("Σ wj·Cj = {} at pj = (aj + bj)/2", plan.objective);
    let (stage, _) = story.problem.day_end.map_or(NOTE, |_| DAY_NOTE);
    story
        .told
        .say(stage, text, formula, &[], vec![schedule, costs.clone()]);
    story.told.show_working([costs]);

    if strategy == Strategy::Expected {
        let sentence = least_cost(story, plan);
        story.told.answer.push(sentence);
        return Ok(());
    }
    let best = story.solve(Strategy::Expected, budget)?;
    // The box's own steps have named its order already.
    if strategy == Strategy::Regret || best.order != plan.order {
        let order = story.names.in_full(&plan.order);
        let reached = format!(
            "The order of {aim}{found}, {order}, has {}.",
            values(story, plan)
        );
        story.told.answer.push(reached);
    }
    let sentence = least_cost(story, &best);
    story.told.answer.push(sentence);
    if best.order != plan.order {
        let costs = costs::table("What each job costs in that order", story.problem, &best);
        story.told.answer_figures.push(costs);
    }
    Ok(())
}

/// The strategy that made the plan. It differs from the one asked for if that could not keep the
/// rules.
pub(super) fn strategy(plan: &Plan) -> Strategy {
    match &plan.detail {
        Detail::Completion(detail) => detail.strategy,
        _ => Strategy::Expected,
    }
}

fn least_cost(story: &Story, plan: &Plan) -> String {
    let claim = match (plan.status, story.problem.has_rules()) {
        (Status::Optimal, true) => "the optimum, from a search of all orders that keep the rules,",
        (Status::Optimal, false) => "the optimum",
        _ => "the best found, with no proof,",
    };
    format!(
        "With every job at the middle of its range, {claim} is {}, with {}.",
        story.names.in_full(&plan.order),
        values(story, plan)
    )
}

fn values(story: &Story, plan: &Plan) -> String {
    let has_deadlines = story.problem.jobs.iter().any(|job| job.due.is_some());
    match &plan.detail {
        Detail::Completion(detail) if has_deadlines => {
            let lateness = Decimal::from_cost(detail.lateness);
            format!("ΣwT = {lateness} and ΣwC = {}", plan.objective)
        }
        _ => format!("ΣwC = {}", plan.objective),
    }
}
