//! The walk-throughs and exercises for the flow shop.
//!
//! `rounds` runs the textbook search and records it as [`Round`](rounds::Round)s, one for each
//! order that the search stands at. `walk` tells a round's single moves, and `combinations` its
//! combined ones. `johnson` tells Johnson's rule. They all get their figures from a
//! [`View`](figures::View) of the shop, and the fuller tables for a handout from `paper`. `optimum`
//! adds how far the method's order is from the best.

mod combinations;
mod exercises;
mod figures;
mod johnson;
mod optimum;
mod paper;
mod rounds;
mod walk;

pub(super) use self::walk::TOPIC as MOVES;
use super::kind::Kind;
use super::step::Figure;
use super::subject::{Compare, Subject, job_table};
use super::topic::Topic;
use crate::model::{Field, Scenario};
use crate::solve::{Detail, Plan, classic};

pub(super) struct FlowShop;

impl Subject for FlowShop {
    fn topics(&self) -> &'static [Topic] {
        &[walk::TOPIC, johnson::TOPIC]
    }

    fn rules(&self) -> Option<Compare> {
        Some(classic::flow_shop::compare)
    }

    fn givens(&self, scenario: &Scenario) -> Vec<Figure> {
        let machines = scenario.machines.iter().zip(0..);
        let steps = machines.map(|(name, index)| (name.as_str(), Field::Step(index)));
        vec![job_table(scenario, steps)]
    }

    fn exercises(&self) -> &'static [Kind] {
        &exercises::ALL
    }

    fn is_textbook(&self, plan: &Plan) -> bool {
        matches!(&plan.detail, Detail::FlowShop(detail) if detail.moves.is_some())
    }
}
