//! Numbers, times and names as they read in a sentence, whatever the goal.

use crate::chart::rounding::rounded;
use crate::language::duration::spoken;
use crate::model::moment::short_date;
use crate::model::text::{count, list};
use crate::model::{
    Amount, Clock, Cost, Decimal, Moment, Problem, Scenario, TICKS_PER_UNIT, Ticks, When,
};
use crate::solve::completion::{Certainty, OrderCount, Regret, Risk};
use crate::solve::{Plan, Run};

/// To two decimals, for reading.
pub(crate) fn cost(cost: Cost) -> String {
    format!("{:.2}", Decimal::from_cost(cost))
}

/// To two decimals, for reading.
pub(crate) fn real(number: f64) -> String {
    rounded(number, 2)
}

/// `a–b`, or `a` alone if they are the same.
pub(crate) fn span(low: String, high: String) -> String {
    if low == high {
        low
    } else {
        format!("{low}–{high}")
    }
}

/// To the nearest minute: `1h30`.
pub(crate) fn minutes(minutes: f64) -> String {
    spoken((minutes * TICKS_PER_UNIT as f64) as Ticks)
}

/// A chance is never rounded to a certainty, and a forecast's never is one.
pub(crate) fn chance(chance: f64, risk: &Risk) -> String {
    let is_forecast = risk.basis.is_some();
    match (100.0 * chance).round() {
        0.0 if chance > 0.0 || is_forecast => "<1%".into(),
        100.0 if chance < 1.0 || is_forecast => ">99%".into(),
        percent => format!("{percent}%"),
    }
}

/// `Done by about 16:40 · 9 days in 10 by 17:25 · from your last 84 jobs`.
pub(crate) fn done_by(scenario: &Scenario, risk: &Risk) -> Option<String> {
    let (likely, safe) = risk.done_by().or(risk.all_done_by())?;
    let lead = if risk.all_done_by().is_none_or(|all| all.0 <= likely) {
        "Done"
    } else {
        "Today's jobs done"
    };
    let basis = risk.basis.as_deref().unwrap_or("within the ranges given");
    let [likely, safe] = [likely, safe].map(|ticks| time(scenario, ticks));
    Some(format!(
        "{lead} by about {likely} · 9 days in 10 by {safe} · {basis}"
    ))
}

/// A range of minutes: `45m–1h30`.
pub(crate) fn estimate(min: Amount, max: Amount) -> String {
    span(spoken(min.ticks()), spoken(max.ticks()))
}

/// The start of the clock that a plan's times are read on, if it has one.
pub(crate) fn origin(scenario: &Scenario) -> Option<Clock> {
    scenario
        .day
        .as_ref()
        .filter(|_| scenario.goal().traits().has_clock)
        .map(|day| day.start)
}

/// A time in the plan. In a week, one past the plan's own day has its date: `Fri 15 Jan 10:30`.
pub(crate) fn time(scenario: &Scenario, ticks: Ticks) -> String {
    match week_moment(scenario, ticks) {
        Some(at) if at.date != scenario.first_date() => {
            format!("{} {}", short_date(at.date), at.clock)
        }
        _ => clock(scenario, ticks),
    }
}

/// The same where the day is known already.
pub(crate) fn clock(scenario: &Scenario, ticks: Ticks) -> String {
    match (week_moment(scenario, ticks), origin(scenario)) {
        (Some(at), _) => at.clock.to_string(),
        (None, Some(start)) => start.reading(ticks),
        (None, None) => Decimal::from_ticks(ticks).to_string(),
    }
}

/// The date and time, if the plan is laid over a week.
pub(crate) fn week_moment(scenario: &Scenario, ticks: Ticks) -> Option<Moment> {
    scenario.week.as_ref().and(origin(scenario))?;
    scenario.moment_at(ticks)
}

/// A deadline in a text that may be read on another day: `15:00`, `Fri 15 Jan`.
pub(crate) fn when(when: When) -> String {
    match when {
        When::Date(date) => short_date(date),
        When::At(at) => format!("{} {}", short_date(at.date), at.clock),
        When::Clock(_) | When::Number(_) => when.to_string(),
    }
}

/// A length of the plan's time: `1h30`, `2 days 3h`, or a plain number if there is no clock.
pub(crate) fn length(scenario: &Scenario, ticks: Ticks) -> String {
    const DAY: Ticks = Clock::DAY * TICKS_PER_UNIT;
    const HOUR: Ticks = DAY / 24;
    match origin(scenario) {
        None => Decimal::from_ticks(ticks).to_string(),
        Some(_) if ticks < DAY || scenario.week.is_none() => spoken(ticks.max(TICKS_PER_UNIT)),
        Some(_) => match ticks % DAY / HOUR {
            0 => count((ticks / DAY) as usize, "day"),
            hours => format!("{} {hours}h", count((ticks / DAY) as usize, "day")),
        },
    }
}

/// What a search that has no proof can say.
pub(crate) fn best_found(objective: Decimal, bound: Decimal) -> String {
    let gap = gap_between(objective, bound);
    format!("best found, bound {bound:.3}, gap {gap}")
}

/// Between the objective and its bound.
pub(crate) fn gap(plan: &Plan) -> String {
    gap_between(plan.objective, plan.lower_bound)
}

/// A gap is never rounded away.
fn gap_between(objective: Decimal, bound: Decimal) -> String {
    match real(gap_percent(objective, bound)) {
        percent if percent == "0" && objective > bound => "<0.01%".into(),
        percent => percent + "%",
    }
}

/// How far `value` lies above `best`, as a share of `best`.
pub(crate) fn gap_percent(value: Decimal, best: Decimal) -> f64 {
    match (value - best).to_f64() {
        gap if best > Decimal::ZERO => 100.0 * gap / best.to_f64(),
        gap => {
            if gap > 0.0 {
                100.0
            } else {
                0.0
            }
        }
    }
}

/// Whether one order is always best, how many can be, or that any can.
pub(crate) fn certainty(certainty: Certainty, jobs: usize, orders: Option<&OrderCount>) -> String {
    let all = (jobs <= 10).then(|| (1..=jobs).product::<usize>().to_string());
    match (certainty, orders) {
        (Certainty::One, _) => "one order is always best".into(),
        (Certainty::Any, _) => "any order can be best".into(),
        (_, None) => "several orders can be best".into(),
        (_, Some(orders)) if !orders.exact => {
            format!("about {} orders can be best (estimate)", orders.text)
        }
        (_, Some(orders)) if orders.text.len() > 12 => {
            format!(
                "{}.{}e{} orders can be best",
                &orders.text[..1],
                &orders.text[1..2],
                orders.text.len() - 1
            )
        }
        (_, Some(orders)) => format!(
            "{}{} orders can be best",
            orders.text,
            all.map(|all| format!(" of {all}")).unwrap_or_default()
        ),
    }
}

pub(crate) fn regret(regret: &Regret) -> String {
    span(cost(regret.low), cost(regret.high))
}

/// The jobs that end after their deadlines at planned durations, and by how much.
pub(crate) fn late_jobs(problem: &Problem, plan: &Plan) -> Vec<(usize, Ticks)> {
    if !problem.goal.traits().has_clock {
        return Vec::new();
    }
    let past = Run::extents(&plan.schedule)
        .filter_map(|(job, _, end)| Some((job, end - problem.jobs[job].deadline()?)));
    past.filter(|&(_, by)| by > 0).collect()
}

/// How far the plan runs past the day's end at planned durations. In a week it goes on next day instead.
pub(crate) fn overtime(scenario: &Scenario, plan: &Plan) -> Option<Ticks> {
    let day = scenario.day.as_ref().filter(|_| scenario.week.is_none())?;
    let end = day.end.since(origin(scenario)?);
    Some(plan.end() - end).filter(|&over| over > 0 && !plan.order.is_empty())
}

pub(crate) fn names(scenario: &Scenario, jobs: &[usize], most: usize) -> String {
    list(jobs.iter().map(|&job| scenario.name(job)), most)
}

/// The scenario's title, if it has one.
pub(crate) fn title<'a>(scenario: &'a Scenario, otherwise: &'a str) -> &'a str {
    if scenario.title.trim().is_empty() {
        otherwise
    } else {
        &scenario.title
    }
}
