//! The completion goal's keys in JSON.

use std::fmt::{self, Formatter};

use serde_json::Value;

use crate::model::forecast::Band;
use crate::model::{Decimal, Scenario};
use crate::report::answer::{Answer, Uncertainty};
use crate::report::syntax::json::{each, number, pair, string};
use crate::solve::completion::Detail;

pub(super) fn keys(f: &mut Formatter, answer: &Answer, detail: &Detail) -> fmt::Result {
    let Answer { scenario, plan, .. } = answer;
    write!(f, ",\"strategy\":\"{}\"", detail.strategy.name())?;
    write!(f, ",\"objective_range\":{}", pair(detail.range))?;
    if let Some(rest) = scenario.day.as_ref().filter(|_| answer.shift() != 0) {
        write!(f, ",\"planned_from\":\"{}\"", rest.start)?;
    }
    if answer.day.is_some() || scenario.jobs.iter().any(|job| job.due.is_some()) {
        write!(f, ",\"lateness\":{}", Decimal::from_cost(detail.lateness))?;
        let bound = Decimal::from_cost(detail.lateness_bound);
        write!(f, ",\"lateness_bound\":{bound}")?;
        let bound = Decimal::from_cost(detail.punctual_bound);
        write!(f, ",\"punctual_bound\":{bound}")?;
    }
    if scenario.safe {
        let worst = Decimal::from_cost(detail.worst_lateness);
        write!(f, ",\"worst_lateness\":{worst}")?;
    }
    if let Some(forecast) = &answer.forecast {
        let band = |band: Band| Value::from_iter(band.points().map(number));
        let job = |f: &mut Formatter, &job: &usize| {
            write!(
                f,
                "{}:{}",
                string(scenario.name(job)),
                band(forecast.jobs[job])
            )
        };
        write!(f, ",\"forecast\":{{\"jobs\":{{{}}}", each(&plan.order, job))?;
        write!(
            f,
            ",\"work\":{},\"timed\":{}}}",
            band(forecast.work()),
            forecast.timed
        )?;
    }
    if scenario.learns() {
        learnt(f, answer)?;
    }
    match &answer.uncertainty {
        Some(found) => uncertainty(f, scenario, &plan.order, found),
        None => Ok(()),
    }
}

/// The lengths that the plan was made with, and the chance of each deadline.
fn learnt(f: &mut Formatter, answer: &Answer) -> fmt::Result {
    let Answer { problem, plan, .. } = answer;
    let name = |job: usize| string(problem.name(job));
    let lengths = each(&plan.order, |f, &job| {
        let task = &problem.jobs[job];
        let [usual, long] = [task.planned(), task.long()].map(Decimal::from_ticks);
        write!(f, "{}:[{usual},{long}]", name(job))
    });
    write!(f, ",\"lengths\":{{{lengths}}}")?;
    let Some(risk) = answer.risk() else {
        return Ok(());
    };
    let chances = each(&risk.deadlines, |f, &(job, chance)| {
        write!(f, "{}:{}", name(job), number(chance))
    });
    write!(f, ",\"chances\":{{{chances}}}")
}

fn uncertainty(
    f: &mut Formatter,
    scenario: &Scenario,
    order: &[usize],
    found: &Uncertainty,
) -> fmt::Result {
    let name = |job: usize| string(scenario.name(job));
    f.write_str(",\"dominance\":{\"arcs\":")?;
    if let Some(arcs) = found.arcs(scenario.jobs.len()) {
        write!(
            f,
            "[{}]",
            each(&arcs, |f, &(u, v)| write!(f, "[{},{}]", name(u), name(v)))
        )?;
    } else {
        f.write_str("null")?;
    }
    write!(
        f,
        ",\"orders\":\"{}\",\"orders_exact\":{}}},\"box\":",
        found.orders.text, found.orders.exact
    )?;
    match &found.optimality_box {
        None => f.write_str("null")?,
        Some(found) => {
            let segments = each(order, |f, &job| match found.segments[job] {
                Some((low, high)) => write!(f, "{}:[{low},{high}]", name(job)),
                None => write!(f, "{}:null", name(job)),
            });
            write!(
                f,
                "{{\"perimeter\":{},\"segments\":{{{segments}}}}}",
                found.perimeter
            )?;
        }
    }
    write!(
        f,
        ",\"regret\":{}",
        pair((found.regret.low, found.regret.high))
    )
}
