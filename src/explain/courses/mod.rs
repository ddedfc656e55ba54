//! The walk-through and the exercise for courses.
//!
//! `walk` runs the textbook solver, and tells each order of the extreme jobs as the solver reports
//! it. It gets its tables and names from a [`View`](figures::View), which translates the solver's
//! nodes back into the scenario's jobs and courses.

mod exercise;
mod figures;
mod walk;

use super::critical_path;
use super::kind::Kind;
use super::step::Figure;
use super::subject::{Subject, job_table, time_columns};
use super::topic::Topic;
use crate::model::text::list;
use crate::model::{Course, Scenario};
use crate::solve::{Detail, Plan};

const MOST_MEMBERS: usize = 60;

pub(super) struct Courses;

impl Subject for Courses {
    fn topics(&self) -> &'static [Topic] {
        &[walk::TOPIC, critical_path::TOPIC]
    }

    fn givens(&self, scenario: &Scenario) -> Vec<Figure> {
        let row = |course: &Course| {
            let members = course.jobs.iter().map(|&job| scenario.name(job));
            vec![
                course.name.clone(),
                course.weight.to_string(),
                list(members, MOST_MEMBERS),
            ]
        };
        let courses = scenario.courses.iter().map(row);
        vec![
            job_table(scenario, time_columns(scenario)),
            Figure::table("", ["Course", "weight", "jobs"], courses),
        ]
    }

    fn exercises(&self) -> &'static [Kind] {
        &[exercise::KIND]
    }

    fn is_textbook(&self, plan: &Plan) -> bool {
        matches!(&plan.detail, Detail::Courses(detail) if detail.extreme_orders.is_some())
    }
}
