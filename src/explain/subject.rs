//! What the classroom asks of a goal. Each goal answers in its own folder.

use super::kind::Kind;
use super::step::Figure;
use super::topic::Topic;
use crate::model::{Cost, Error, Field, Job, Problem, Scenario};
use crate::solve::classic::Comparison;
use crate::solve::{Budget, Plan};

pub(super) type Compare = fn(&Problem, &Budget) -> Result<Comparison, Error>;

pub(super) trait Subject {
    /// What can be stepped through. Never empty.
    fn topics(&self) -> &'static [Topic];

    /// The one that suits the scenario.
    fn topic(&self, _: &Scenario) -> Topic {
        self.topics()[0]
    }

    /// What makes the table of classic rules, if the goal has any.
    fn rules(&self) -> Option<Compare> {
        None
    }

    /// The tables that state the problem in a handout.
    fn givens(&self, scenario: &Scenario) -> Vec<Figure> {
        vec![job_table(scenario, time_columns(scenario))]
    }

    fn exercises(&self) -> &'static [Kind] {
        &[]
    }

    /// Compares a given order with the best, if the best was chosen by something other than its
    /// objective.
    fn own_verdict(&self, _: &Problem, _mine: &Plan, _best: &Plan, _: &Budget) -> Option<String> {
        None
    }

    /// What a plan is judged by before its objective.
    fn lateness(&self, _: &Plan) -> Cost {
        0
    }

    /// Whether the plan shows that the textbook method made it.
    fn is_textbook(&self, _: &Plan) -> bool {
        false
    }
}

/// The columns for the jobs' durations: one if all jobs are fixed, and otherwise min and max.
pub(super) fn time_columns<'a>(scenario: &Scenario) -> impl Iterator<Item = (&'a str, Field)> {
    let columns = match scenario.jobs.iter().all(|job| job.is_fixed()) {
        true => vec![("time", Field::Min)],
        false => vec![("min", Field::Min), ("max", Field::Max)],
    };
    columns.into_iter()
}

/// Each job's name, these columns, and what it waits for if the goal heeds that.
pub(super) fn job_table<'a>(
    scenario: &Scenario,
    columns: impl IntoIterator<Item = (&'a str, Field)>,
) -> Figure {
    let mut all = vec![("Job", Field::Name)];
    all.extend(columns);
    all.extend((scenario.goal().traits().keeps_links).then_some(("after", Field::After)));
    let row = |job: usize| {
        all.iter()
            .map(|column| column.1.text(scenario, job))
            .collect()
    };
    let header = all.iter().map(|column| column.0);
    Figure::table("", header, (0..scenario.jobs.len()).map(row))
}

/// Gives `name` if any job has the trait. It goes in the middle part of a problem's name, as `rj`
/// does in `1 | rj | ΣUj`.
pub(super) fn if_any(
    scenario: &Scenario,
    has: fn(&Job) -> bool,
    name: &'static str,
) -> Option<&'static str> {
    scenario.jobs.iter().any(|job| has(job)).then_some(name)
}

pub(super) fn if_linked(scenario: &Scenario) -> Option<&'static str> {
    if_any(scenario, |job| !job.after.is_empty(), "prec")
}
