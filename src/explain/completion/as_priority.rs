//! How a classic rule ends where its proof does not hold: its list of the jobs is only a priority.
//!
//! The order and its value are those of the rule's row in the table of rules.

use super::costs;
use crate::explain::names::{Names, signed};
use crate::explain::{Figure, Walkthrough};
use crate::model::{Error, Problem};
use crate::solve::classic::Measure;
use crate::solve::classic::one_worker::{self, Rule};

/// `obstacle` says why the proof does not hold.
pub(super) fn conclude(
    mut told: Walkthrough,
    problem: &Problem,
    (rule, measure): (Rule, Measure),
    obstacle: &str,
) -> Result<Walkthrough, Error> {
    const STAGE: &str = "The list as a priority";
    let mut table = one_worker::compare(problem)?;
    let missing = || Error::new("the table of rules has no row for this rule");
    let column = table.measures.iter().position(|&other| other == measure);
    let row = table.rows.iter().position(|row| row.name == rule.name());
    let (row, column) = row.zip(column).ok_or_else(missing)?;
    let row = table.rows.swap_remove(row);
    let (symbol, value) = (measure.symbol(), row.values[column]);

    let text = format!(
        "{obstacle} Whenever the worker falls free, the first job of the list that may start goes next."
    );
    let schedule = Figure::Schedule {
        runs: row.plan.schedule.clone(),
        critical: Vec::new(),
    };
    let costs = costs::table(row.name, problem, &row.plan);
    told.say(
        STAGE,
        text,
        String::new(),
        &[],
        vec![schedule.clone(), costs.clone()],
    );
    told.show_working([]);

    let best = table
        .best_possible
        .map(|best| format!(" The least that any order has is {}.", signed(best[column])));
    let outcome = |order: String| {
        let best = best.as_deref().unwrap_or_default();
        format!("{} gives {order}, with {symbol} = {value}.{best}", row.name)
    };
    let text = outcome(Names(problem).sequence(&row.plan.order));
    let formula = format!("{symbol} = {value}");
    told.say(STAGE, text, formula, &[], vec![costs.clone(), schedule]);
    told.show_working([costs]);
    told.answer
        .push(outcome(Names(problem).in_full(&row.plan.order)));
    Ok(told.ending(row.plan.order, value))
}
