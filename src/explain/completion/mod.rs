//! The walk-throughs and exercises for one worker.
//!
//! `rules`, `smith` and `moore` tell the classic rules, and end through `as_priority` where a
//! rule's proof does not hold. `dominance` and `optimality_box` tell the two papers about ranges.
//! Both write into a [`Story`](story::Story) and end with the plan, in `outcome`. `orders` tells
//! the set S(T) for the first, and `segments` works out one order's box for the second. `marking`
//! compares a student's order with the best by perimeter or regret.

mod as_priority;
mod back_to_back;
mod costs;
mod dominance;
mod exercises;
mod marking;
mod moore;
mod optimality_box;
mod orders;
mod outcome;
mod rules;
mod segments;
mod smith;
mod story;

use super::critical_path;
use super::kind::Kind;
use super::step::Figure;
use super::subject::{Compare, Subject, job_table, time_columns};
use super::topic::Topic;
use crate::model::{Clock, Cost, Day, Field, Problem, Scenario, Strategy};
use crate::solve::classic::one_worker;
use crate::solve::{Budget, Detail, Plan};

pub(super) struct Completion;

impl Subject for Completion {
    fn topics(&self) -> &'static [Topic] {
        &[
            dominance::TOPIC,
            optimality_box::TOPIC,
            rules::TOPIC,
            smith::TOPIC,
            moore::TOPIC,
            critical_path::TOPIC,
        ]
    }

    fn topic(&self, scenario: &Scenario) -> Topic {
        let jobs = || scenario.jobs.iter();
        let is_classic = scenario.day.is_none()
            && jobs().all(|job| job.is_fixed())
            && jobs().any(|job| job.due.is_some());
        match scenario.strategy {
            Strategy::Box => optimality_box::TOPIC,
            _ if is_classic => rules::TOPIC,
            _ => dominance::TOPIC,
        }
    }

    fn rules(&self) -> Option<Compare> {
        Some(|problem, _| one_worker::compare(problem))
    }

    fn givens(&self, scenario: &Scenario) -> Vec<Figure> {
        let own = [
            ("weight", Field::Weight),
            ("due", Field::Due),
            ("not before", Field::NotBefore),
            ("at", Field::At),
            ("focus", Field::Focus),
            ("whole", Field::Whole),
        ];
        let mut tables = vec![job_table(scenario, time_columns(scenario).chain(own))];
        tables.extend(scenario.day.as_ref().map(hours));
        tables
    }

    fn exercises(&self) -> &'static [Kind] {
        &exercises::ALL
    }

    fn own_verdict(
        &self,
        problem: &Problem,
        mine: &Plan,
        best: &Plan,
        budget: &Budget,
    ) -> Option<String> {
        marking::verdict(problem, mine, best, budget)
    }

    fn lateness(&self, plan: &Plan) -> Cost {
        match &plan.detail {
            Detail::Completion(detail) => detail.lateness,
            _ => 0,
        }
    }
}

fn hours(day: &Day) -> Figure {
    let row =
        |name: &str, from: Clock, to: Clock| vec![name.into(), from.to_string(), to.to_string()];
    let mut rows = vec![row("Working hours", day.start, day.end)];
    let meetings = day.meetings().into_iter();
    rows.extend(meetings.map(|meeting| row(&meeting.name, meeting.from, meeting.to)));
    Figure::table("", ["The day", "from", "to"], rows)
}
