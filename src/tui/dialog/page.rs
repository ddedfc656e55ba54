//! Text to read. Any key that does not scroll closes it.

use std::cell::Cell;

use crossterm::event::KeyCode;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};

use crate::tui::app::{AfterInput, App, Canvas, Dialog, DialogInput};
use crate::tui::widgets::text::wrap_spans;

pub(crate) struct Page {
    title: String,
    /// The first of several spans is a label, and the rest wraps beside it.
    lines: Vec<Line<'static>>,
    /// Drawing clamps it, since only then is the wrapped length known.
    top: Cell<usize>,
}

impl Page {
    pub fn new(title: impl Into<String>, lines: Vec<Line<'static>>) -> Self {
        Self {
            title: title.into(),
            lines,
            top: 0.into(),
        }
    }
}

impl Dialog for Page {
    fn handle(&mut self, _: &mut App, input: DialogInput) -> AfterInput {
        let rows = match input {
            DialogInput::Scroll(rows) => rows,
            DialogInput::Key(key) => match key.latin().code {
                KeyCode::Down | KeyCode::Char('j') => 1,
                KeyCode::Up | KeyCode::Char('k') => -1,
                KeyCode::PageDown | KeyCode::Char(' ') => 15,
                KeyCode::PageUp => -15,
                KeyCode::End | KeyCode::Char('G') => 100_000,
                KeyCode::Home | KeyCode::Char('g') => -100_000,
                _ => return AfterInput::Close,
            },
            _ => 0,
        };
        self.top.update(|top| top.saturating_add_signed(rows));
        AfterInput::Stay
    }

    fn draw(&self, c: &mut Canvas, area: Rect) {
        let width = area.width.min(90);
        let wrapped = |line| wrapped(c, line, usize::from(width - 4));
        let lines: Vec<_> = self.lines.iter().flat_map(wrapped).collect();
        let inside = c.window(area, &self.title, width, lines.len());
        let last_top = lines.len().saturating_sub(inside.height.into());
        let top = self.top.get().min(last_top);
        self.top.set(top);
        for (row, line) in inside.inner(Margin::new(1, 0)).rows().zip(&lines[top..]) {
            c.spans(row, line);
        }
        if top < last_top {
            c.more_below(inside);
        }
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        vec![("↑↓ space", "scroll"), ("esc", "close")]
    }
}

fn wrapped(c: &Canvas, line: &Line, width: usize) -> Vec<Vec<Span<'static>>> {
    let styled = |span: &Span| {
        Span::styled(
            c.spelled(&span.content).into_owned(),
            line.style.patch(span.style),
        )
    };
    let mut spans: Vec<_> = line.iter().map(styled).collect();
    let has_label = spans.len() > 1 && spans[0].width() < width * 2 / 3;
    let mut label = if has_label {
        spans.remove(0)
    } else {
        Span::default()
    };
    let indent = label.width();
    let mut rows = Vec::new();
    for paragraph in paragraphs(spans) {
        for mut row in wrap_spans(&paragraph, width - indent) {
            row.insert(0, std::mem::replace(&mut label, " ".repeat(indent).into()));
            rows.push(row);
        }
    }
    rows
}

/// Only a line of one span can hold line breaks.
fn paragraphs(spans: Vec<Span<'static>>) -> Vec<Vec<Span<'static>>> {
    match &spans[..] {
        [only] if only.content.contains('\n') => {
            let paragraph = |text: &str| vec![Span::styled(text.to_owned(), only.style)];
            only.content.lines().map(paragraph).collect()
        }
        _ => vec![spans],
    }
}
