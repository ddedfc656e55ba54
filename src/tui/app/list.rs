//! A list of lines that takes the job table's place: meetings, courses, resources, machines and the like.

use super::App;
use super::context::Context;
use super::view::Slot;
use crate::model::{Part, Scenario};

/// What a list holds, and what the list's commands do to it.
pub(crate) trait Entries: Sync {
    fn title(&self) -> &'static str;

    fn lines(&self, scenario: &Scenario) -> Vec<String>;

    /// Asks for a new entry, or for a change to one.
    fn put(&self, app: &mut App, entry: Option<usize>);

    fn remove(&self, app: &mut App, entry: usize);

    /// What `+` and `-` do, for the footer; `None` if nothing.
    fn nudge_label(&self) -> Option<&'static str> {
        None
    }

    /// Returns where the entry then stands.
    fn nudge(&self, _app: &mut App, entry: usize, _direction: i64) -> usize {
        entry
    }
}

#[derive(Clone, Copy)]
pub(crate) struct List {
    pub entries: &'static dyn Entries,
    pub cursor: usize,
}

impl List {
    /// An empty list asks for its first entry at once.
    pub fn open(app: &mut App, entries: &'static dyn Entries) {
        app.list = Some(Self { entries, cursor: 0 });
        app.board.focus = Slot::Jobs;
        if entries.lines(app.scenario()).is_empty() {
            entries.put(app, None);
        }
    }

    pub fn steer(&mut self, down: isize) {
        self.cursor = self.cursor.saturating_add_signed(down);
    }

    pub fn within_bounds(mut self, cx: &Context) -> Self {
        let last = self.entries.lines(cx.scenario()).len().saturating_sub(1);
        self.cursor = self.cursor.min(last);
        self
    }

    pub fn select_added(&mut self, old: &Scenario, new: &Scenario) {
        let (old, new) = (self.entries.lines(old), self.entries.lines(new));
        if new.len() > old.len() {
            self.cursor = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
        }
    }
}

/// A list whose lines the model reads and writes.
pub(crate) struct PartList {
    pub part: Part,
    /// The command that opens it.
    pub command: &'static str,
    pub title: &'static str,
    /// What to type.
    pub help: &'static str,
    pub nudge_label: &'static str,
    /// A nudge moves the entry up or down the list.
    pub reorders: bool,
}
