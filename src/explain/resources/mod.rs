//! The walk-through and exercises for time against resources.
//!
//! `walk` runs the textbook method on a [`Sample`](sample::Sample) of the jobs, and tells what
//! becomes of each graph of overlaps. `two_sets` then compares the paper's two algorithms, and
//! `front` ends with the points of the front. All three phrase their sentences through
//! [`Words`](words::Words).

mod exercises;
mod front;
mod sample;
mod two_sets;
mod walk;
mod words;

pub(super) use self::front::front_of;
use super::critical_path;
use super::kind::Kind;
use super::step::Figure;
use super::subject::{Subject, if_linked, job_table, time_columns};
use super::topic::Topic;
use crate::model::{Field, Scenario};

pub(super) struct Resources;

impl Subject for Resources {
    fn topics(&self) -> &'static [Topic] {
        &[walk::TOPIC, critical_path::TOPIC]
    }

    /// With nothing to trade, only the links are left to show.
    fn topic(&self, scenario: &Scenario) -> Topic {
        match if_linked(scenario) {
            Some(_) if scenario.resources.is_empty() => critical_path::TOPIC,
            _ => walk::TOPIC,
        }
    }

    fn givens(&self, scenario: &Scenario) -> Vec<Figure> {
        let resources = scenario.resources.iter();
        let needs = resources
            .clone()
            .zip(0..)
            .map(|(r, index)| (&*r.name, Field::Need(index)));
        let limits = resources.map(|r| vec![r.name.clone(), r.limit.to_string()]);
        vec![
            job_table(scenario, time_columns(scenario).chain(needs)),
            Figure::table("", ["Resource", "limit"], limits),
        ]
    }

    fn exercises(&self) -> &'static [Kind] {
        &exercises::ALL
    }
}
