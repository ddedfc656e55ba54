//! A goal's own table, in place of the grid of fields, and the layout that goes with it.

use ratatui::layout::Rect;

use super::App;
use super::canvas::Canvas;
use super::columns::Column;
use super::context::Context;
use super::view::Slot;
use crate::tui::state::table::Row;

pub(crate) trait OwnTable: Sync {
    fn columns(&self, cx: &Context) -> Vec<Column>;

    /// `None` lists all jobs in the plan's order.
    fn rows(&self, cx: &Context) -> Option<Vec<Row>>;

    /// Returns the pane's title.
    fn draw(&self, c: &mut Canvas, area: Rect) -> String;

    /// Shares `body` out. It has lost `spare` rows to a passing message.
    fn arrange(&self, cx: &Context, body: Rect, spare: u16) -> Vec<(Slot, Rect)>;

    /// Its pages, for the heading.
    fn tabs(&self, cx: &Context) -> Vec<Tab>;

    /// Returns to its first page, and says whether it was on another.
    fn go_back(&self, app: &mut App) -> bool;
}

pub(crate) struct Tab {
    pub command: &'static str,
    pub label: String,
    pub is_open: bool,
}

impl Tab {
    pub fn new(command: &'static str, label: String, is_open: bool) -> Self {
        Self {
            command,
            label,
            is_open,
        }
    }
}
