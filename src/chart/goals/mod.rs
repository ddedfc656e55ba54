//! Builds the Gantt chart of a plan. [`Gantt::of`] looks at the plan's [`Detail`], and calls the
//! file for that goal, which decides what the rows are.

mod completion;
mod courses;
mod flow_shop;
mod resources;

use super::gantt::Gantt;
use crate::model::Scenario;
use crate::solve::{Detail, Plan};

impl Gantt {
    /// Where the plan holds several schedules, `point` picks one.
    pub fn of(scenario: &Scenario, plan: &Plan, point: usize) -> Self {
        match &plan.detail {
            Detail::Completion(detail) => completion::gantt(scenario, plan, detail),
            Detail::Courses(detail) => courses::gantt(scenario, plan, detail),
            Detail::Resources(detail) => resources::gantt(scenario, plan, detail, point),
            Detail::FlowShop(detail) => flow_shop::gantt(scenario, plan, detail),
        }
    }
}
