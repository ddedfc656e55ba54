//! The four goals on the screen. Each is one `GoalUi`, with the views and commands that only it has.

mod completion;
mod courses;
mod flow_shop;
mod resources;

use crate::tui::app::goal::GoalUi;
use crate::tui::app::{Slot, View};

/// In the order of their tabs.
pub(super) static ALL: &[&GoalUi] = &[
    &completion::UI,
    &courses::UI,
    &resources::UI,
    &flow_shop::UI,
];

/// With repeats.
pub(super) fn all_views() -> impl Iterator<Item = &'static View> {
    let views = |goal: &'static &GoalUi| Slot::ALL[1..].iter().flat_map(|&s| goal.views(s));
    ALL.iter().flat_map(views).copied()
}
