//! The commands on an open list, and how it is drawn.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::model::{Edit, Scenario};
use crate::tui::app::list::{Entries, List, PartList};
use crate::tui::app::when::in_list;
use crate::tui::app::{App, Canvas, Command, Context, Hotspot, command};
use crate::tui::dialog::Prompt;
use crate::tui::panes::table::Table;
use crate::tui::theme;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("add-entry", "a", "Add an entry to the open list", in_list, |app| with(app, |list, app| list.entries.put(app, None))).hint(20, "add"),
    command("edit-entry", "enter r", "Change the entry", on_entry, |app| with(app, |list, app| list.entries.put(app, Some(list.cursor)))).hint(21, "change"),
    command("delete-entry", "d delete", "Delete the entry", on_entry, |app| with(app, |list, app| list.entries.remove(app, list.cursor))).hint(23, "delete"),
    command("raise-entry", "+ = J", "Later, heavier, more, or further down the line", nudgeable, |app| nudge(app, 1)).hint_by(|cx| Some((22, cx.list?.entries.nudge_label()?))).paired_with("lower-entry"),
    command("lower-entry", "- K", "Earlier, lighter, less, or further up the line", nudgeable, |app| nudge(app, -1)),
    command("close-list", "m", "Back to the jobs", in_list, |app| app.list = None),
];

impl List {
    /// Returns the pane's title.
    pub(crate) fn draw(&self, c: &mut Canvas, area: Rect) -> String {
        let lines = self.entries.lines(c.cx.scenario());
        if lines.is_empty() {
            let text = match c.has_dialog {
                true => "None yet.".into(),
                false => format!("None yet. {} adds one.", c.cx.key_for("add-entry")),
            };
            c.prose(area, &text, theme::PLAIN);
        } else {
            let cell = |row: usize, _| Span::raw(lines[row].as_str());
            Table {
                cursor: Some((self.cursor, Some(0))),
                target: &|row, _| Some(Hotspot::Pick(select, row)),
                ..Table::new([""], lines.len(), &cell)
            }
            .draw(c, area);
        }
        self.entries.title().into()
    }
}

fn with(app: &mut App, act: fn(List, &mut App)) {
    if let Some(list) = app.list {
        act(list, app);
    }
}

fn select(app: &mut App, cursor: usize) {
    app.list = app.list.map(|list| List { cursor, ..list });
}

fn on_entry(cx: &Context) -> bool {
    let has_lines = |list: List| !list.entries.lines(cx.scenario()).is_empty();
    cx.list.is_some_and(has_lines)
}

fn nudgeable(cx: &Context) -> bool {
    let label = cx.list.and_then(|list| list.entries.nudge_label());
    label.is_some() && on_entry(cx)
}

fn nudge(app: &mut App, direction: i64) {
    if let Some(list) = app.list {
        let cursor = list.entries.nudge(app, list.cursor, direction);
        select(app, cursor);
    }
}

impl Entries for PartList {
    fn title(&self) -> &'static str {
        self.title
    }

    fn lines(&self, scenario: &Scenario) -> Vec<String> {
        self.part.lines(scenario)
    }

    fn put(&self, app: &mut App, entry: Option<usize>) {
        let part = self.part;
        let (verb, text) = match entry {
            Some(entry) => ("Change", self.lines(app.scenario()).swap_remove(entry)),
            None => ("Add", String::new()),
        };
        let label = format!("{verb} {}", part.noun());
        Prompt::edit(&label, self.help, move |line| {
            Edit::PutPart(part, entry, line)
        })
        .holding(&text, false)
        .open(app);
    }

    fn remove(&self, app: &mut App, entry: usize) {
        if app.apply(Edit::RemovePart(self.part, entry)) {
            let (noun, undo) = (self.part.noun(), app.key_for("undo"));
            app.say(format!("Deleted the {noun}. {undo} undoes."));
        }
    }

    fn nudge_label(&self) -> Option<&'static str> {
        Some(self.nudge_label)
    }

    fn nudge(&self, app: &mut App, entry: usize, direction: i64) -> usize {
        let changed = app.apply(Edit::NudgePart(self.part, entry, direction));
        if changed && self.reorders {
            entry.saturating_add_signed(direction as isize)
        } else {
            entry
        }
    }
}
