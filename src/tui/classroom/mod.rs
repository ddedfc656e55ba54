//! Stepping through an algorithm, lessons, the challenge and the projector.
//!
//! The content comes from `crate::explain`, and what is going on is in `state::classroom`. A `walk` draws each step's
//! `figure`. A `lesson` opens views and walks, and checks its tasks after every message.

pub(super) mod challenge;
mod figure;
pub(super) mod lesson;
pub(super) mod walk;

use crate::tui::app::when::{always, walking};
use crate::tui::app::{Command, command};
use crate::tui::engine::Analysis;
use crate::tui::state::classroom::Classroom;

#[rustfmt::skip]
pub(super) static COMMANDS: &[Command] = &[
    command("present", "Z f5", "Projector layout: one pane, high contrast", always, |app| app.class.presenting ^= true),
    command("formulas", "F", "Show the problem's name and formulas", always, |app| app.class.formulas ^= true).hint_if(32, "formulas", walking),
];

impl Classroom {
    /// `depth` is how many moves deep the flow shop's search goes.
    pub fn analyses(&self, depth: usize) -> Vec<Analysis> {
        let advice = self.challenge.as_ref().and_then(|c| c.analysis());
        let steps = self.walk.map(|walk| walk.analysis(depth));
        advice.into_iter().chain(steps).collect()
    }
}
