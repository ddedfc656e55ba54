//! What the two walk-throughs about ranges of p/w have in common.

use crate::chart::rounding::significant;
use crate::explain::names::Names;
use crate::explain::subject::{if_any, if_linked};
use crate::explain::topic::Notation;
use crate::explain::{Figure, Walkthrough};
use crate::model::{Error, Problem, Scenario, Strategy};
use crate::solve::completion::{self, Dominance};
use crate::solve::{Budget, Plan, Settings};

/// The rows that a figure has room for.
pub const MOST_ROWS: usize = 12;

/// A walk-through being written, with the facts about the ranges that its steps refer to.
pub struct Story<'a> {
    pub problem: &'a Problem,
    pub names: Names<'a>,
    pub dominance: Dominance,
    /// The jobs in mid-point order.
    pub listed: Vec<usize>,
    /// The steps so far.
    pub told: Walkthrough,
}

impl<'a> Story<'a> {
    pub fn new(problem: &'a Problem) -> Result<Self, Error> {
        if problem.jobs.is_empty() {
            return Err(Error::new("there are no jobs to explain"));
        }
        let (dominance, listed) = (Dominance::new(problem), completion::midpoint_order(problem));
        Ok(Self {
            problem,
            names: Names(problem),
            dominance,
            listed,
            told: Walkthrough::default(),
        })
    }

    /// Says that steps are left out, and which.
    pub fn summarise(&mut self, stage: &'static str, what: &str, figure: Figure) {
        self.told.summarised = true;
        let text =
            format!("This scenario is too large to show in full, so it is summarised: {what}.");
        self.told.say(stage, text, String::new(), &[], vec![figure]);
    }

    pub fn mention_rules(&mut self, stage: &'static str) {
        if self.problem.has_rules() {
            let text = "This plan also has rules, such as dependencies or deadlines. The steps that follow \
                        look at ranges and weights alone; the rules return in the last step.";
            self.told.say(
                stage,
                text.into(),
                String::new(),
                &[],
                vec![self.ranges(&self.listed)],
            );
            self.told.show_working([]);
        }
    }

    pub fn solve(&self, strategy: Strategy, budget: &Budget) -> Result<Plan, Error> {
        completion::solve(
            &Problem {
                strategy,
                ..self.problem.clone()
            },
            &Settings::default(),
            budget,
            &|_| {},
        )
    }

    pub fn finish(self, plan: Plan) -> Walkthrough {
        self.told.ending(plan.order, plan.objective)
    }

    /// The first jobs' ranges, with nothing marked.
    pub fn ranges(&self, jobs: &[usize]) -> Figure {
        Figure::Ranges {
            rows: jobs
                .iter()
                .take(MOST_ROWS)
                .map(|&job| (job, None))
                .collect(),
        }
    }
}

/// Writes a ratio to four significant digits.
pub fn number(value: f64) -> String {
    significant(value, 4)
}

pub fn notation(scenario: &Scenario, formula: &'static str) -> Notation {
    let has_meetings = scenario.day.iter().any(|day| !day.busy.is_empty());
    let due = if_any(scenario, |job| job.due.is_some(), "dj");
    let traits = [
        if_any(scenario, |job| !job.is_fixed(), "aj ≤ pj ≤ bj"),
        if_linked(scenario),
        if_any(scenario, |job| job.not_before.is_some(), "rj"),
        due,
        has_meetings.then_some("r-a"),
    ];
    let objective = due.map_or("ΣwjCj", |_| "Lex(ΣwjTj, ΣwjCj)");
    Notation::new("1", traits, objective, formula)
}

/// For the classic rules, which take each job at the middle of its range.
pub fn classic_notation(scenario: &Scenario, objective: &str, formula: &'static str) -> Notation {
    let released = if_any(scenario, |job| job.not_before.is_some(), "rj");
    Notation::new("1", [if_linked(scenario), released], objective, formula)
}

pub fn is_small(story: &Story) -> bool {
    story.listed.len() <= MOST_ROWS
}

/// The finished diagram, or where that is too large, some of the ranges.
pub fn diagram(story: &Story) -> Figure {
    if is_small(story) {
        Figure::Digraph {
            arcs: story.dominance.arcs(),
            lit: Vec::new(),
        }
    } else {
        story.ranges(&story.listed)
    }
}
