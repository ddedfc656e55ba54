//! Charts drawn into a borderless part of the screen. Colour is never their only signal.
//!
//! A widget knows nothing of the app. It gets geometry from `crate::chart`, a `Look` that says how jobs are named and
//! coloured, and a `Scroll`, and returns where each job can be clicked.

mod boxed;
pub(super) mod estimates;
mod frame;
pub(super) mod gantt;
pub(super) mod graph;
pub(super) mod overlap;
mod pen;
pub(super) mod plot;
pub(super) mod ranges;
pub(super) mod strip;
#[cfg(test)]
mod tests;
pub(super) mod text;
mod wires;

use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};

use super::theme;
use crate::model::Scenario;

/// The most rows that one job or machine gets in a chart that fills a projector.
const WIDEST_PROJECTED: usize = 10;

/// Where each job or point was drawn, for the mouse.
pub(crate) type Hits = Vec<(Rect, usize)>;

/// How jobs appear.
#[derive(Clone, Copy)]
pub(crate) struct Look<'a> {
    pub scenario: &'a Scenario,
    pub selected: Option<usize>,
    /// The jobs that a step of a lesson is about.
    pub lit: &'a [usize],
    /// The chart is on a projector, and grows to fill its area.
    pub fills: bool,
    /// A job's index for [`theme::job`].
    pub colour: &'a dyn Fn(usize) -> usize,
    /// The job's number in the table, which stands for it where its name has no room.
    pub number: &'a dyn Fn(usize) -> usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scroll {
    pub x: usize,
    pub y: usize,
    /// Keep the first lit job in view, or else the selected one.
    pub follow: bool,
}

impl Default for Scroll {
    fn default() -> Self {
        Self {
            x: 0,
            y: 0,
            follow: true,
        }
    }
}

impl Look<'_> {
    fn ink(&self, job: usize) -> Style {
        theme::job((self.colour)(job))
    }

    fn name_style(&self, job: usize) -> Style {
        let lit = if self.lit.contains(&job) {
            theme::STRONG.add_modifier(Modifier::UNDERLINED)
        } else {
            theme::PLAIN
        };
        self.ink(job)
            .patch(lit)
            .patch(if self.selected == Some(job) {
                theme::SELECTED
            } else {
                theme::PLAIN
            })
    }

    /// What stands before a job's name at the start of a row.
    fn pointer(&self, job: usize) -> char {
        match self.selected {
            Some(selected) if selected == job => '▸',
            _ if self.lit.contains(&job) => '•',
            _ => ' ',
        }
    }

    fn focus(&self) -> Option<usize> {
        self.lit.first().copied().or(self.selected)
    }
}

/// Moves a window of `room` over `total` as little as brings `wanted` in, and keeps it inside.
fn slide(offset: &mut usize, wanted: Option<std::ops::Range<usize>>, room: usize, total: usize) {
    if let Some(wanted) = wanted {
        let margin = room.saturating_sub(wanted.len()) / 4;
        *offset = (*offset)
            .max((wanted.end + margin).saturating_sub(room))
            .min(wanted.start.saturating_sub(margin));
    }
    *offset = (*offset).min(total.saturating_sub(room));
}
