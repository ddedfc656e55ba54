//! The places on the screen, and what a view that fills one declares.

use ratatui::layout::Rect;

use super::App;
use super::canvas::Canvas;
use super::columns::ExtraColumn;
use super::command::Command;
use super::context::Context;
use super::scene::Scene;
use crate::model::Scenario;
use crate::tui::engine::Analysis;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Slot {
    #[default]
    Jobs,
    /// Beside the jobs.
    Side,
    /// Under both.
    Wide,
    /// Beside the wide pane, where there is room.
    Corner,
}

impl Slot {
    pub const ALL: [Self; 4] = [Self::Jobs, Self::Side, Self::Wide, Self::Corner];
}

/// Each returns what the pane's title says after the view's name.
#[derive(Clone, Copy)]
pub(crate) enum Draw {
    /// Needs a plan with jobs.
    Plan(fn(&mut Canvas, &Scene, Rect) -> String),
    /// Needs a plan with jobs or with a clock.
    Day(fn(&mut Canvas, &Scene, Rect) -> String),
    Always(fn(&mut Canvas, Rect) -> String),
}

/// A view is a `static` in its own file, which a goal lists for a slot.
/// Its state goes on [`App::shelf`], under a type that only that file knows.
pub(crate) struct View {
    /// How lessons name it.
    pub id: &'static str,
    pub name: &'static str,
    pub about: &'static str,
    pub draw: Draw,
    /// Whether it is among the views of this scenario.
    pub offered: fn(&Scenario) -> bool,
    /// What to work out, off the drawing thread, while it is open.
    pub analyses: fn(&Context) -> Vec<Analysis>,
    /// Listed under "Views".
    pub commands: &'static [Command],
    /// What the arrows do, across and down, if they do not scroll.
    pub steer: Option<fn(&mut App, isize, isize)>,
    /// A column that the job table has while the view is open.
    pub column: Option<&'static ExtraColumn>,
    /// The rows that it would like beside the jobs.
    pub rows: fn(&Context) -> u16,
    /// The rest of the title says more than the name, which a narrow pane drops.
    pub self_titled: bool,
}

impl View {
    pub const fn new(
        id: &'static str,
        name: &'static str,
        about: &'static str,
        draw: Draw,
    ) -> Self {
        Self {
            id,
            name,
            about,
            draw,
            offered: |_| true,
            analyses: |_| Vec::new(),
            commands: &[],
            steer: None,
            column: None,
            rows: |_| 0,
            self_titled: false,
        }
    }
}

impl PartialEq for View {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}
