//! The last row: the keys most worth knowing now.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::tui::app::{App, Canvas, Command, Hotspot, split_left};
use crate::tui::theme;

struct Entry {
    keys: String,
    label: &'static str,
    /// What a click runs.
    command: Option<&'static str>,
}

impl Entry {
    fn width(&self) -> u16 {
        (self.keys.width() + 1 + self.label.width()) as u16
    }
}

/// The last two entries, which are the ways out, get their room first.
pub(super) fn draw(app: &App, c: &mut Canvas, area: Rect) {
    const GAP: u16 = 2;
    let entries = entries(app);
    let optional = entries.len().saturating_sub(2);
    let mut room = area.width + 1;
    let mut shown = Vec::new();
    for index in (optional..entries.len()).rev().chain(0..optional) {
        if let Some(left) = room.checked_sub(entries[index].width() + GAP) {
            room = left;
            shown.push(index);
        }
    }
    shown.sort_unstable();
    let mut rest = split_left(area, 1).1;
    for entry in shown.into_iter().map(|index| &entries[index]) {
        if let Some(command) = entry.command {
            c.target(split_left(rest, entry.width()).0, Hotspot::Command(command));
        }
        rest = c.put(rest, &entry.keys, theme::ACCENT);
        rest = c.put(split_left(rest, 1).1, entry.label, theme::PLAIN);
        rest = split_left(rest, GAP).1;
    }
}

fn entries(app: &App) -> Vec<Entry> {
    if let Some(dialog) = &app.dialog {
        let entry = |(keys, label): (&str, _)| Entry {
            keys: keys.into(),
            label,
            command: None,
        };
        return dialog.hints().into_iter().map(entry).collect();
    }
    let mut hinted: Vec<_> = app
        .commands
        .iter()
        .map(|entry| entry.1)
        .filter_map(|command| Some((command.current_hint(app)?, command)))
        .collect();
    hinted.sort_by_key(|entry| entry.0);
    let entry = |((_, label), command): (_, &'static Command)| {
        let names = std::iter::once(command.name).chain(command.partner);
        let keys: Vec<String> = names.map(|name| app.key_for(name)).collect();
        Entry {
            keys: keys.join("/"),
            label,
            command: Some(command.name),
        }
    };
    hinted.into_iter().map(entry).collect()
}
