//! A student's order against the best: how it is marked, and the one move that would help most.

use fastrand::Rng;

use super::goals;
use crate::model::{Cost, Decimal, Error, Problem, Strategy, precedence};
use crate::solve::{self, Budget, Plan, Settings, Status};

pub(crate) struct Advice {
    /// The move that helps most: the position of its job, the new position, and the objective after
    /// it.
    best: Option<(usize, usize, Decimal)>,
    /// Every move was tried.
    complete: bool,
}

/// A random order that keeps the dependencies and gives nothing away. The worst order is often the
/// best one reversed, so this picks a middling one of several draws.
pub(crate) fn scrambled(problem: &Problem, seed: u64) -> Vec<usize> {
    let mut rng = Rng::with_seed(seed);
    let mut draw = || precedence::order_by(problem, |_| rng.u32(..));
    if problem.jobs.len() > 50 {
        return draw();
    }
    let judged = |order: &[usize]| solve::judge(problem, order).ok().map(|plan| score(&plan));
    let with_scores = |order: Vec<usize>| {
        let reversed: Vec<usize> = order.iter().rev().copied().collect();
        ([judged(&order), judged(&reversed)], order)
    };
    let mut draws: Vec<_> = (0..40).map(|_| with_scores(draw())).collect();
    draws.sort();
    let least = draws.iter().flat_map(|draw| draw.0).flatten().min();
    let worst = draws.last().map(|draw| draw.1.clone());
    draws.retain(|draw| !draw.0.contains(&least));
    let middling = draws.get(draws.len() / 2).map(|draw| draw.1.clone());
    middling.or(worst).unwrap_or_default()
}

pub(crate) fn lateness(plan: &Plan) -> Cost {
    goals::of(plan.goal()).lateness(plan)
}

/// Lower is better.
pub(crate) fn score(plan: &Plan) -> (Cost, Decimal) {
    (lateness(plan), plan.objective)
}

/// Tries every move of one job, the short ones first, for as long as the budget lasts.
pub(crate) fn best_move(problem: &Problem, order: &[usize], budget: &Budget) -> Advice {
    let judged = |order: &[usize]| solve::judge(problem, order).ok().map(|plan| score(&plan));
    let (mut least, mut best) = (judged(order), None);
    let first = usize::from(problem.first.is_some());
    let pairs = (1..order.len())
        .flat_map(|distance| (first..order.len() - distance).map(move |low| (low, low + distance)));
    for (from, to) in pairs.flat_map(|(low, high)| [(high, low), (low, high)]) {
        if budget.is_spent() {
            return Advice {
                best,
                complete: false,
            };
        }
        let mut moved = order.to_vec();
        let job = moved.remove(from);
        moved.insert(to, job);
        if let Some(found) = judged(&moved).filter(|&found| least.is_none_or(|least| found < least))
        {
            least = Some(found);
            best = Some((from, to, found.1));
        }
    }
    Advice {
        best,
        complete: true,
    }
}

/// Marks a given order by the problem's strategy, against the best that the budget finds.
pub(crate) fn mark(problem: &Problem, mine: &Plan, budget: &Budget) -> Result<String, Error> {
    let best = solve::solve(problem, &Settings::default(), &budget.share(0.8), &|_| {})?;
    let own = goals::of(problem.goal).own_verdict(problem, mine, &best, budget);
    let has_strategy = problem.goal.traits().weighs_jobs && problem.strategy != Strategy::Expected;
    Ok(match own {
        _ if lateness(mine) > lateness(&best) => verdict(mine, &best),
        Some(own) => own,
        None if has_strategy => format!(
            "The {} strategy cannot keep the rules here, so the order is marked by its cost. {}",
            problem.strategy.name(),
            verdict(mine, &best)
        ),
        None => verdict(mine, &best),
    })
}

pub(crate) fn verdict(mine: &Plan, best: &Plan) -> String {
    let name = if best.status == Status::Optimal {
        "the optimum"
    } else {
        "the best found"
    };
    let gap = mine.objective - best.objective;
    if score(mine) <= score(best) {
        format!("{}: your order is as good as {name}.", mine.objective)
    } else if lateness(mine) > lateness(best) {
        format!(
            "Your order has a weighted tardiness of {:.3}, and {name} has {:.3}.",
            Decimal::from_cost(lateness(mine)),
            Decimal::from_cost(lateness(best))
        )
    } else {
        let cost = if lateness(best) > 0 {
            "You match the weighted tardiness, so the cost decides. "
        } else {
            ""
        };
        let share = (best.objective > Decimal::ZERO)
            .then(|| format!(" ({:.1}%)", 100.0 * gap.to_f64() / best.objective.to_f64()));
        format!(
            "{cost}Yours is {}, {name} {}: a gap of {gap}{}.",
            mine.objective,
            best.objective,
            share.unwrap_or_default()
        )
    }
}

impl Advice {
    pub fn describe(&self, problem: &Problem, mine: &Plan, best: &Plan) -> String {
        match self
            .best
            .filter(|&(from, to, _)| from.max(to) < mine.order.len())
        {
            Some((from, to, objective)) => format!(
                "The best single move{}: put {} {} {}, for {objective}.",
                if self.complete { "" } else { " found" },
                problem.name(mine.order[from]),
                if to < from { "before" } else { "after" },
                problem.name(mine.order[to]),
            ),
            None if score(mine) <= score(best) => "Well done.".into(),
            None if self.complete => "No single move helps: it takes two or more at once.".into(),
            None => "No helpful move was found in the time allowed.".into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_shuffle_is_neither_the_optimum_nor_its_reverse() {
        for name in ["example-1", "example-2", "example-3", "print-shop"] {
            let problem = crate::files::examples::load(name).unwrap().problem();
            let budget = Budget::new(Duration::from_secs(60));
            let best = solve::solve(&problem, &Default::default(), &budget, &|_| {}).unwrap();
            let cost = |order: &[usize]| solve::judge(&problem, order).unwrap().objective;
            for seed in 0..20 {
                let mut order = scrambled(&problem, seed);
                assert!(cost(&order) > best.objective, "{name} {seed}");
                order.reverse();
                assert!(cost(&order) > best.objective, "{name} {seed}");
            }
        }
    }

    #[test]
    fn the_best_move_repairs_a_displaced_job() {
        let problem = crate::files::examples::load("example-2").unwrap();
        let advice = best_move(
            &problem.problem(),
            &[1, 2, 0, 4, 3],
            &Budget::new(Duration::from_secs(60)),
        );
        let (from, to, objective) = advice.best.unwrap();
        assert_eq!((from, to, objective.to_string().as_str()), (0, 4, "859"));
    }
}
