//! The flow shop: critical paths, and the moves that they rule out.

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
