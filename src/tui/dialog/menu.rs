//! A list to pick from, narrowed by typing.

use std::rc::Rc;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::field::TextField;
use crate::tui::app::{
    Action, AfterInput, App, Canvas, Context, Dialog, DialogInput, Hotspot, split_left, split_top,
};
use crate::tui::theme;
use crate::tui::widgets::text::fit;

const MOST_ROWS: usize = 16;

type Ticked = Box<dyn Fn(&Context) -> bool>;

pub(crate) struct Item {
    label: String,
    about: String,
    key: String,
    /// Makes the item a checkbox, which leaves the menu open.
    ticked: Option<Ticked>,
    action: Action,
}

pub(crate) struct Menu {
    title: String,
    filter: TextField,
    /// Among the matches.
    cursor: usize,
    items: Vec<Item>,
    matches: Vec<usize>,
}

impl Item {
    pub fn new(
        label: impl Into<String>,
        about: impl Into<String>,
        action: impl Fn(&mut App) + 'static,
    ) -> Self {
        Self {
            label: label.into(),
            about: about.into(),
            key: String::new(),
            ticked: None,
            action: Rc::new(action),
        }
    }

    pub fn with_key(self, key: String) -> Self {
        Self { key, ..self }
    }

    pub fn ticked_if(self, ticked: impl Fn(&Context) -> bool + 'static) -> Self {
        Self {
            ticked: Some(Box::new(ticked)),
            ..self
        }
    }
}

impl Menu {
    pub fn new(title: impl Into<String>, items: Vec<Item>) -> Self {
        Self {
            title: title.into(),
            filter: TextField::default(),
            cursor: 0,
            matches: (0..items.len()).collect(),
            items,
        }
    }

    fn has_checkboxes(&self) -> bool {
        self.items.iter().any(|item| item.ticked.is_some())
    }

    fn scroll(&mut self, rows: isize) {
        let last = self.matches.len().saturating_sub(1);
        self.cursor = self.cursor.saturating_add_signed(rows).min(last);
    }

    fn choose(&mut self, app: &mut App, choice: usize) -> AfterInput {
        let Some(item) = self.matches.get(choice).map(|&item| &self.items[item]) else {
            return AfterInput::Stay;
        };
        (item.action)(app);
        self.cursor = choice;
        match item.ticked {
            Some(_) => AfterInput::Stay,
            None => AfterInput::Close,
        }
    }

    fn type_in(&mut self, input: DialogInput) {
        let changed = self.filter.take(input);
        if changed {
            self.narrow();
        }
    }

    /// Keeps the items that hold every typed word, best match of the label first.
    fn narrow(&mut self) {
        let typed = self.filter.text().trim().to_lowercase();
        let rank = |item: &Item| {
            let label = item.label.to_lowercase();
            let text = format!("{label} {}", item.about.to_lowercase());
            let rank = [
                label != typed,
                !label.starts_with(&typed),
                !typed.split_whitespace().all(|word| label.contains(word)),
            ];
            typed
                .split_whitespace()
                .all(|word| text.contains(word))
                .then_some(rank)
        };
        let mut ranked: Vec<_> = self
            .items
            .iter()
            .enumerate()
            .filter_map(|(index, item)| Some((rank(item)?, index)))
            .collect();
        ranked.sort_unstable();
        self.matches = ranked.into_iter().map(|entry| entry.1).collect();
        self.cursor = 0;
    }
}

impl Dialog for Menu {
    fn has_field(&self) -> bool {
        true
    }

    fn handle(&mut self, app: &mut App, input: DialogInput) -> AfterInput {
        match input {
            DialogInput::Choose(choice) => return self.choose(app, choice),
            DialogInput::Scroll(rows) => self.scroll(rows),
            DialogInput::Key(key) => match (key.code, key.ctrl) {
                (KeyCode::Enter, _) => return self.choose(app, self.cursor),
                (KeyCode::Char(' '), _) if self.has_checkboxes() => {
                    return self.choose(app, self.cursor);
                }
                (KeyCode::Down | KeyCode::Tab, _) | (KeyCode::Char('n'), true) => self.scroll(1),
                (KeyCode::Up | KeyCode::BackTab, _) | (KeyCode::Char('p'), true) => self.scroll(-1),
                (KeyCode::PageDown, _) => self.scroll(10),
                (KeyCode::PageUp, _) => self.scroll(-10),
                _ => self.type_in(input),
            },
            DialogInput::Paste(_) | DialogInput::Cancel => self.type_in(input),
        }
        AfterInput::Stay
    }

    fn draw(&self, c: &mut Canvas, screen: Rect) {
        let width = screen
            .width
            .min(if self.has_checkboxes() { 44 } else { 78 });
        let columns = Columns::of(&self.items, width.saturating_sub(2));
        let first = self.items.iter().take(MOST_ROWS);
        let rows: u16 = first.map(|item| columns.rows(c, item)).sum();
        let inside = c.window(
            screen,
            &self.title,
            width,
            usize::from(rows).clamp(1, MOST_ROWS) + 1,
        );
        let (line, list) = split_top(inside, 1);
        let rest = c.put(line, " › ", theme::ACCENT);
        self.filter.draw(c, rest);
        if self.matches.is_empty() {
            c.prose(list, "Nothing matches.", theme::FAINT);
            return;
        }
        let item = |choice: usize| &self.items[self.matches[choice]];
        let mut top = self.cursor;
        let mut used = columns.rows(c, item(top));
        while top > 0 && used + columns.rows(c, item(top - 1)) <= list.height {
            top -= 1;
            used += columns.rows(c, item(top));
        }
        let mut rest = list;
        for choice in top..self.matches.len() {
            let rows = columns.rows(c, item(choice));
            if rows > rest.height && choice > top {
                return c.more_below(list);
            }
            let (area, below) = split_top(rest, rows);
            c.target(area, Hotspot::Choice(choice));
            columns.draw(c, area, item(choice), choice == self.cursor);
            rest = below;
        }
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        let (enter, esc) = if self.has_checkboxes() {
            ("tick", "done")
        } else {
            ("choose", "cancel")
        };
        vec![
            ("↑↓", "move"),
            ("type", "to narrow"),
            ("enter", enter),
            ("esc", esc),
        ]
    }
}

/// The widths of an item's parts. What it is about wraps.
struct Columns {
    /// With the pointer and any checkbox.
    label: u16,
    about: u16,
}

impl Columns {
    fn of(items: &[Item], width: u16) -> Self {
        let widest = |part: fn(&Item) -> usize| {
            items
                .iter()
                .take(200)
                .map(part)
                .max()
                .unwrap_or(0)
                .min(1000) as u16
        };
        let labels = widest(|item| item.label.width() + if item.ticked.is_some() { 6 } else { 2 });
        let rest = width.saturating_sub(widest(|item| item.key.width() + 1));
        let label = labels.min(rest - widest(|item| item.about.width()).min(rest * 2 / 5));
        Self {
            label,
            about: rest - label,
        }
    }

    fn rows(&self, c: &Canvas, item: &Item) -> u16 {
        c.rows_for(&item.about, self.about).clamp(1, 3)
    }

    fn draw(&self, c: &mut Canvas, area: Rect, item: &Item, is_chosen: bool) {
        let (label, rest) = split_left(area, self.label);
        let (about, key) = split_left(rest, self.about);
        let mut label = c.put(label, if is_chosen { "▸" } else { " " }, theme::ACCENT);
        if let Some(ticked) = &item.ticked {
            label = c.put(
                label,
                if ticked(c.cx) { "[x] " } else { "[ ] " },
                theme::PLAIN,
            );
        }
        let style = if is_chosen {
            theme::SELECTED
        } else {
            theme::PLAIN
        };
        c.put(label, &fit(&item.label, label.width.into()), style);
        c.say(about, &[&item.about], theme::FAINT);
        let blank = key.width.saturating_sub(item.key.width() as u16 + 1);
        c.put(split_left(key, blank).1, &item.key, theme::ACCENT);
    }
}
