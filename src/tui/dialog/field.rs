//! One line of text being typed.

use std::ops::Range;

use crossterm::event::KeyCode;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use tui_input::InputRequest;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::model::text::printable;
use crate::tui::app::{Canvas, DialogInput};
use crate::tui::keys::{Key, by_words};
use crate::tui::theme;
use crate::tui::widgets::text::fit;

#[derive(Default)]
pub(crate) struct TextField {
    input: tui_input::Input,
    /// The whole text is selected, as in a spreadsheet's cell: typing replaces it.
    pub selected: bool,
}

impl TextField {
    pub fn new(text: &str) -> Self {
        Self {
            input: tui_input::Input::new(printable(text).into()),
            selected: false,
        }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    /// Returns whether the text changed.
    pub fn take(&mut self, input: DialogInput) -> bool {
        match input {
            DialogInput::Key(key) => self.key(key),
            DialogInput::Paste(text) => {
                self.paste(text);
                true
            }
            _ => false,
        }
    }

    fn key(&mut self, key: Key) -> bool {
        use InputRequest::*;
        let request = match (key.typed(), key.ctrl, key.latin().code) {
            _ if key.alt => match by_words(key) {
                Some(request) => request,
                None => return false,
            },
            (Some(c), ..) => InsertChar(c),
            (_, true, KeyCode::Backspace | KeyCode::Char('w')) => DeletePrevWord,
            (_, _, KeyCode::Backspace) | (_, true, KeyCode::Char('h')) => DeletePrevChar,
            (_, _, KeyCode::Delete) => DeleteNextChar,
            (_, true, KeyCode::Left) => GoToPrevWord,
            (_, true, KeyCode::Right) => GoToNextWord,
            (_, _, KeyCode::Left) => GoToPrevChar,
            (_, _, KeyCode::Right) => GoToNextChar,
            (_, _, KeyCode::Home) | (_, true, KeyCode::Char('a')) => GoToStart,
            (_, _, KeyCode::End) | (_, true, KeyCode::Char('e')) => GoToEnd,
            (_, true, KeyCode::Char('u')) => DeleteLine,
            (_, true, KeyCode::Char('k')) => DeleteTillEnd,
            _ => return false,
        };
        let replaced =
            self.selected && matches!(request, InsertChar(_) | DeletePrevChar | DeleteNextChar);
        self.selected = false;
        if replaced {
            self.input.reset();
        }
        let change = self.input.handle(request);
        replaced || change.is_some_and(|change| change.value)
    }

    /// Line breaks become spaces, so a paste never submits the field.
    fn paste(&mut self, text: &str) {
        if self.selected {
            self.selected = false;
            self.input.reset();
        }
        let pasted = printable(text.trim_matches(['\r', '\n']));
        let (old, cursor) = (self.text(), self.input.cursor());
        let new = old
            .chars()
            .take(cursor)
            .chain(pasted.chars())
            .chain(old.chars().skip(cursor))
            .collect();
        self.input = tui_input::Input::new(new).with_cursor(cursor + pasted.chars().count());
    }

    pub fn draw(&self, c: &mut Canvas, area: Rect) {
        self.draw_marked(c, area, &[]);
    }

    /// Gives ranges of bytes a style of their own.
    /// Scrolls by whole characters, so that the caret stays in view and in place under any script.
    pub fn draw_marked(&self, c: &mut Canvas, area: Rect, marks: &[(Range<usize>, Style)]) {
        let text = self.text();
        let caret = text
            .char_indices()
            .nth(self.input.cursor())
            .map_or(text.len(), |(at, _)| at);
        let mut used = 0;
        let fitting = text[..caret]
            .grapheme_indices(true)
            .rev()
            .take_while(|(_, glyph)| {
                used += glyph.width();
                used + 1 < area.width.into()
            });
        let start = fitting.last().map_or(caret, |(at, _)| at);
        c.put(
            area,
            &fit(&text[start..], area.width.into()),
            if self.selected {
                theme::SELECTED
            } else {
                theme::PLAIN
            },
        );
        let column =
            |byte: usize| text[start..byte.max(start)].width().min(area.width.into()) as u16;
        for (bytes, style) in marks {
            let (from, to) = (column(bytes.start), column(bytes.end));
            let cells = Rect::new(area.x + from, area.y, to - from, area.height.min(1));
            c.buf.set_style(cells, *style);
        }
        c.caret = Some(Position::new(
            area.x + text[start..caret].width() as u16,
            area.y,
        ))
        .filter(|_| !area.is_empty());
    }
}
