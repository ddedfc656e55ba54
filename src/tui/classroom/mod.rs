//! Stepping through an algorithm, the classic rules, lessons, the challenge and the projector.

pub(super) mod challenge;
mod figure;
pub(super) mod lesson;
pub(super) mod rules;
pub(super) mod walk;

use super::commands::when::{always, walking};
use super::commands::{Command, command};
use super::engine::Analysis;

#[rustfmt::skip]
pub(super) static COMMANDS: &[Command] = &[
    command("present", "Z f5", "Projector layout: one pane, high contrast", always, |app| app.class.presenting ^= true),
    command("formulas", "F", "Show the problem's name and formulas", always, |app| app.class.formulas ^= true).hint_if(32, "formulas", walking),
];

#[derive(Default)]
pub(crate) struct Classroom {
    pub walk: Option<walk::Walk>,
    pub lesson: Option<lesson::Sitting>,
    pub challenge: Option<challenge::Challenge>,
    pub presenting: bool,
    pub formulas: bool,
}

impl Classroom {
    /// The projector and the formulas outlast a document.
    pub fn end_activities(&mut self) {
        self.walk = None;
        self.lesson = None;
        self.challenge = None;
    }

    /// `depth` is how many moves deep the flow shop's search goes.
    pub fn analyses(&self, depth: usize) -> Vec<Analysis> {
        let advice = self.challenge.as_ref().and_then(|c| c.analysis());
        let steps = self.walk.map(|walk| walk.analysis(depth));
        advice.into_iter().chain(steps).collect()
    }
}
