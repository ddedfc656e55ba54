//! The table of goals: which file gives the [`GoalReport`] of each one's plans.

mod completion;
mod courses;
mod flow_shop;
mod resources;

use super::answer::Answer;
use super::goal_report::GoalReport;
use crate::model::Goal;
use crate::solve::{Budget, Detail, Plan};

pub(super) fn of(plan: &Plan) -> &dyn GoalReport {
    match &plan.detail {
        Detail::Completion(detail) => detail,
        Detail::Courses(detail) => detail,
        Detail::Resources(detail) => detail,
        Detail::FlowShop(detail) => detail,
    }
}

pub(crate) fn objective_name(goal: Goal) -> &'static str {
    match goal {
        Goal::Completion => "Cost",
        Goal::Courses => "Open time",
        Goal::Resources | Goal::FlowShop => "Makespan",
    }
}

impl Answer<'_> {
    /// Adds what the goal can tell about the plan within the budget.
    pub fn analyse(&mut self, budget: &Budget) {
        self.uncertainty = of(self.plan).uncertainty(self, budget);
    }
}
