//! A given order against the best, by the measure of the box or the regret strategy.

use super::outcome::strategy;
use crate::chart::rounding::rounded;
use crate::model::{Cost, Decimal, Problem, Strategy};
use crate::solve::completion::{box_of, tied_arc, worst_regret};
use crate::solve::{Budget, Plan, Status};

/// Perimeters this close differ by rounding alone.
const ROUNDING: f64 = 1e-9;

/// `None` if `best` was chosen by its cost.
pub(super) fn verdict(
    problem: &Problem,
    mine: &Plan,
    best: &Plan,
    budget: &Budget,
) -> Option<String> {
    match strategy(best) {
        Strategy::Expected => None,
        Strategy::Box => Some(by_perimeter(problem, mine, best)),
        Strategy::Regret => Some(by_regret(problem, mine, best, budget)),
    }
}

fn by_perimeter(problem: &Problem, mine: &Plan, best: &Plan) -> String {
    let perimeter = |plan: &Plan| box_of(problem, &plan.order).map(|found| found.perimeter);
    let name = match (best.status, tied_arc(problem)) {
        (Status::Optimal, None) => "the largest",
        (Status::Optimal, Some(_)) => "the largest among orders that keep every dominance arc",
        _ => "the largest found",
    };
    let largest = perimeter(best).unwrap_or(0.0);
    let theirs = rounded(largest, 2);
    let Some(own) = perimeter(mine) else {
        return format!(
            "Your order is never the best, so it has no box. The perimeter of {name} is {theirs}."
        );
    };
    let yours = format!("Your box has a perimeter of {}", rounded(own, 2));
    if (own - largest).abs() <= ROUNDING * largest {
        format!("{yours}, which equals {name}.")
    } else if own > largest && best.status == Status::Optimal {
        format!(
            "{yours}, and {name} has {theirs}. Yours is larger because it breaks an arc that rests on a tie."
        )
    } else {
        format!("{yours}, and {name} has {theirs}.")
    }
}

fn by_regret(problem: &Problem, mine: &Plan, best: &Plan, budget: &Budget) -> String {
    let own = worst_regret(problem, &mine.order, &budget.share(0.5));
    let least = worst_regret(problem, &best.order, budget);
    let name = match best.status {
        Status::Optimal => "the least",
        _ => "the least found",
    };
    let written = |low: Cost, high: Cost| match [low, high].map(Decimal::from_cost) {
        [low, high] if low == high => low.to_string(),
        [low, high] => format!("between {low} and {high}"),
    };
    let yours = format!("Your worst regret is {}", written(own.low, own.high));
    match own.low == least.high && own.high == least.low {
        true => format!("{yours}, which equals {name}."),
        false => format!("{yours}, and {name} is {}.", written(least.low, least.high)),
    }
}
