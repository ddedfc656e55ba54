//! Smith's exchange argument: swap neighbours that are out of order until none are.

use super::as_priority;
use super::back_to_back::{self, ends};
use super::story::classic_notation;
use crate::chart::rounding::significant;
use crate::explain::names::Names;
use crate::explain::topic::{Topic, few_jobs};
use crate::explain::{Figure, Walkthrough};
use crate::model::{Cost, Decimal, Error, Problem, Ticks};
use crate::solve::classic::Measure;
use crate::solve::classic::one_worker::{Rule, by_ratio, obstacle};
use crate::solve::{Budget, Settings};

const MOST_SWAPS: usize = 30;

pub(super) const TOPIC: Topic = Topic {
    name: "smith",
    title: "Smith's rule",
    source: "W. E. Smith (1956). Egorova and Sotskov quote the rule, with its converse, as their Theorem 1.",
    notes: &[],
    notation: |scenario| classic_notation(scenario, "ΣwjCj", "u goes before v when pu/wu ≤ pv/wv"),
    walk,
};

fn walk(problem: &Problem, _: &Settings, _: &Budget) -> Result<Walkthrough, Error> {
    few_jobs(problem)?;
    let names = Names(problem);
    let mut told = Walkthrough::default();
    if let Some(obstacle) = obstacle(problem) {
        tell_list(&mut told, problem);
        let aim = (Rule::Wspt, Measure::WeightedCompletion);
        return as_priority::conclude(told, problem, aim, obstacle);
    }
    let mut order: Vec<usize> = (0..problem.jobs.len()).collect();
    let text = format!(
        "Each job costs its weight w times its end C. In the order listed, that adds up to {}.{}",
        cost(problem, &order),
        back_to_back::caveat(problem)
    );
    let formula = format!("Σ wj·Cj = {}", cost(problem, &order));
    let start = figures(problem, &order, &[]);
    told.say("The first order", text, formula, &[], start.clone());
    let text = "Swap two neighbours, u and then v, and no other job moves. v ends pu sooner and u \
                ends pv later. So the swap gains just when u takes more time per unit of weight.";
    let formula = "gain = wv·pu − wu·pv > 0 ⇔ pu/wu > pv/wv";
    told.say("The first order", text.into(), formula.into(), &[], start);

    let mut swaps = 0;
    while let Some(place) = (1..order.len()).find(|&at| gain(problem, order[at - 1], order[at]) > 0)
    {
        swaps += 1;
        if swaps > MOST_SWAPS {
            order = by_ratio(problem);
            told.summarised = true;
            let text = "The other swaps go the same way, and are summarised.".into();
            let figures = figures(problem, &order, &[]);
            told.say("Swaps", text, String::new(), &[], figures);
            break;
        }
        order.swap(place - 1, place);
        tell_swap(&mut told, problem, &order, place);
    }

    let least = cost(problem, &order);
    let text = format!(
        "No neighbours are out of order. Any order can be sorted by such swaps, and none of them \
         loses, so no order costs less than {least}: {}.",
        names.sequence(&order)
    );
    let formula = "p/w never falls along the order".into();
    let figures = figures(problem, &order, &[]);
    told.say("Why it is optimal", text, formula, &[], figures);
    told.answer.push(format!(
        "Order: {}. Its ΣwC of {least} is the optimum.",
        names.in_full(&order)
    ));
    Ok(told.ending(order, least))
}

/// Where jobs have to wait, a swap moves other jobs too, so only the rule's list is shown.
fn tell_list(told: &mut Walkthrough, problem: &Problem) {
    let (names, list) = (Names(problem), by_ratio(problem));
    let text = format!(
        "Smith's rule, WSPT, lists the jobs by time per unit of weight, the least first: {}.{}",
        names.sequence(&list),
        back_to_back::caveat(problem)
    );
    let rows = list
        .iter()
        .map(|&job| vec![names.job(job), ratio(problem, job)]);
    let figures = vec![Figure::table("The list", ["Job", "p/w"], rows)];
    told.say("The list", text, String::new(), &[], figures);
}

/// The jobs at `place` and before it have just changed places.
fn tell_swap(told: &mut Walkthrough, problem: &Problem, order: &[usize], place: usize) {
    let names = Names(problem);
    let (u, v) = (order[place], order[place - 1]);
    let time = |job: usize| Decimal::from_ticks(problem.jobs[job].planned());
    let weight = |job: usize| problem.jobs[job].weight;
    let gain = Decimal::from_cost(gain(problem, u, v));
    let text = format!(
        "{} takes {} per unit of weight and {}, behind it, only {}. Swap them: that gains {gain}, \
         and the cost falls to {}.",
        names.job(u),
        ratio(problem, u),
        names.job(v),
        ratio(problem, v),
        cost(problem, order)
    );
    let formula = format!(
        "gain = {}·{} − {}·{} = {gain}",
        weight(v),
        time(u),
        weight(u),
        time(v)
    );
    let figures = figures(problem, order, &[place - 1, place]);
    told.say("Swaps", text, formula, &[u, v], figures);
}

/// From putting `later` before its neighbour `earlier`.
fn gain(problem: &Problem, earlier: usize, later: usize) -> Cost {
    let (u, v) = (&problem.jobs[earlier], &problem.jobs[later]);
    v.weight.times(u.planned()) - u.weight.times(v.planned())
}

fn cost(problem: &Problem, order: &[usize]) -> Decimal {
    let costs = ends(problem, order).map(|(job, end)| problem.jobs[job].weight.times(end));
    Decimal::from_cost(costs.sum())
}

fn ratio(problem: &Problem, job: usize) -> String {
    let job = &problem.jobs[job];
    significant(job.planned() as f64 / job.weight.ticks() as f64, 4)
}

fn figures(problem: &Problem, order: &[usize], lit: &[usize]) -> Vec<Figure> {
    let row = |(job, end): (usize, Ticks)| {
        let task = &problem.jobs[job];
        vec![
            Names(problem).job(job),
            Decimal::from_ticks(task.planned()).to_string(),
            task.weight.to_string(),
            ratio(problem, job),
            Decimal::from_ticks(end).to_string(),
            Decimal::from_cost(task.weight.times(end)).to_string(),
        ]
    };
    let table = Figure::table(
        format!("ΣwC = {}", cost(problem, order)),
        ["Job", "time p", "weight w", "p/w", "end C", "w·C"],
        ends(problem, order).map(row),
    );
    vec![
        table.marking(lit.iter().map(|&row| (row, 3))),
        back_to_back::schedule(problem, order),
    ]
}
