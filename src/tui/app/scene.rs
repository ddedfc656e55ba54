//! The plan on show, as views draw it.

use ratatui::text::Span;

use super::context::Context;
use super::goal::GoalUi;
use crate::model::{Problem, Scenario};
use crate::report::words;
use crate::solve::Plan;
use crate::tui::engine::Solved;
use crate::tui::theme;

/// Positions are those of the solved scenario.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub solved: &'a Solved,
    pub scenario: &'a Scenario,
    pub problem: &'a Problem,
    pub plan: &'a Plan,
    pub selected: Option<usize>,
    pub lit: &'a [usize],
    /// Which point of the plan's front.
    pub point: usize,
    /// The plan's own goal, which is not the document's while the plan is stale.
    pub goal: &'static GoalUi,
}

impl<'a> Scene<'a> {
    pub fn of(cx: &'a Context) -> Option<Self> {
        let solved = cx.engine.solved.as_ref()?;
        let chosen = (cx.goal_ui(solved.plan.goal()).chosen_point)(cx);
        let chosen = chosen.filter(|_| !cx.is_showing_mine());
        Some(Self {
            solved,
            scenario: &solved.rest.scenario,
            problem: &solved.rest.problem,
            plan: cx.shown_plan()?,
            selected: cx.selected().and_then(|job| *solved.rest.local.get(job)?),
            lit: &[],
            goal: cx.goal_ui(solved.plan.goal()),
            point: chosen.map_or(0, |chosen| chosen.0),
        })
    }

    pub fn has_clock(&self) -> bool {
        words::origin(self.scenario).is_some()
    }

    /// The job's position in the whole scenario, which also sets its colour.
    pub fn whole(&self, job: usize) -> usize {
        self.solved.rest.origin[job]
    }

    /// The job's name in its colour.
    pub fn name(&self, job: usize) -> Span<'a> {
        let mut style = theme::job(self.whole(job));
        if self.selected == Some(job) {
            style = style.patch(theme::SELECTED);
        }
        Span::styled(self.scenario.name(job), style)
    }
}
