//! The table of goals: which folder is each one's [`Subject`].

use super::step::Figure;
use super::subject::{Compare, Subject};
use super::topic::Topic;
use super::{completion, courses, flow_shop, resources};
use crate::model::text::list;
use crate::model::{Error, Goal, Problem, Scenario};
use crate::solve::classic::Comparison;
use crate::solve::{Budget, Plan};

pub(super) fn of(goal: Goal) -> &'static dyn Subject {
    match goal {
        Goal::Completion => &completion::Completion,
        Goal::Courses => &courses::Courses,
        Goal::Resources => &resources::Resources,
        Goal::FlowShop => &flow_shop::FlowShop,
    }
}

impl Topic {
    /// The one that suits the scenario.
    pub fn of(scenario: &Scenario) -> Self {
        of(scenario.goal()).topic(scenario)
    }

    /// Whether its search can go more than one move deep.
    pub fn has_depth(self) -> bool {
        self == flow_shop::MOVES
    }

    pub fn all_for(goal: Goal) -> &'static [Self] {
        of(goal).topics()
    }

    pub fn named(goal: Goal, name: &str) -> Option<Self> {
        Self::all_for(goal)
            .iter()
            .copied()
            .find(|topic| topic.name == name)
    }

    /// Of every goal, once each.
    pub fn names() -> Vec<&'static str> {
        let mut names = Vec::new();
        for topic in Goal::ALL.into_iter().flat_map(Self::all_for) {
            if !names.contains(&topic.name) {
                names.push(topic.name);
            }
        }
        names
    }
}

/// The tables that state the problem.
pub(crate) fn givens(scenario: &Scenario) -> Vec<Figure> {
    of(scenario.goal()).givens(scenario)
}

pub(crate) fn has_rules_to_compare(goal: Goal) -> Result<(), Error> {
    rules(goal).map(drop)
}

/// The goal's classic rules, and then these plans, against the usual objectives.
pub(crate) fn compare<'a>(
    problem: &Problem,
    plans: impl IntoIterator<Item = &'a Plan>,
    budget: &Budget,
) -> Result<Comparison, Error> {
    let mut table = rules(problem.goal)?(problem, budget)?;
    for plan in plans {
        table.add_plan(problem, plan);
    }
    Ok(table)
}

fn rules(goal: Goal) -> Result<Compare, Error> {
    of(goal).rules().ok_or_else(|| {
        let others = Goal::ALL
            .into_iter()
            .filter(|&goal| of(goal).rules().is_some());
        Error::new(format!(
            "the {} goal has no classic rules to compare; {} have",
            goal.name(),
            list(others.map(Goal::name), Goal::ALL.len())
        ))
    })
}
