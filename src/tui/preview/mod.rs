//! What an import understood, shown before it changes the plan.
//!
//! A [`Preview`] reads its [`PendingImport`], and `lines` lists the findings. Choosing a line asks for one of the `corrections`,
//! which changes the draft's options, and the file is read again.

mod corrections;
mod draft;
mod lines;

use std::cell::Cell;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::files::import::{self, Findings, Import, Notes, without_flags};
use crate::tui::app::{
    AfterInput, App, Canvas, Dialog, DialogInput, Hotspot, split_left, split_top,
};
use crate::tui::theme;
use crate::tui::widgets::text::{fit, wrap_spans};
use corrections::Reopen;
use lines::PreviewLine;

pub(super) use draft::PendingImport;

const WIDTH: u16 = 100;

pub(super) struct Preview {
    draft: PendingImport,
    /// Absent if the file cannot be read or merged as things stand.
    import: Option<Import>,
    /// What it was taken for and would change, or why it fails.
    verdict: String,
    lines: Vec<PreviewLine>,
    cursor: usize,
    /// The first row on show, which drawing keeps near the cursor.
    top: Cell<usize>,
}

impl Preview {
    /// `cursor` is the line to select; 0 leaves the choice to the preview.
    pub fn open(app: &mut App, draft: PendingImport, cursor: usize) {
        let mut findings = Findings::default();
        let read = draft.content.parse(&draft.options, &mut findings);
        let mut import = Import {
            findings,
            ..Import::default()
        };
        let mut notes = Notes::default();
        let merged = read.and_then(|scenario| {
            import.scenario = scenario;
            (draft.merge)(app, &import, &mut notes)
        });
        let verdict = match &merged {
            Ok(merged) => {
                let changes = import::changes(app.scenario(), merged);
                format!(
                    "If you go ahead: {}.",
                    changes.as_deref().unwrap_or("no change")
                )
            }
            Err(error) => format!(
                "Not read yet: {}. Choose a line to correct it.",
                without_flags(&error.to_string())
            ),
        };
        let lines = lines::of(&draft, &import, &notes, merged.is_ok());
        let is_chosen = |line: &PreviewLine| line.is_in_doubt && merged.is_err();
        // An answer may add a line above, and so bring a title to where the cursor was.
        let is_on_title = cursor > 0 && lines.get(cursor).is_some_and(|line| line.is_title);
        let cursor = lines
            .iter()
            .position(is_chosen)
            .unwrap_or(cursor + usize::from(is_on_title));
        app.open(Self {
            cursor: cursor.min(lines.len().saturating_sub(1)),
            import: merged.is_ok().then_some(import),
            draft,
            verdict,
            lines,
            top: Cell::new(0),
        });
    }

    fn steer(&mut self, down: isize) {
        let last = self.lines.len().saturating_sub(1);
        self.cursor = self.cursor.saturating_add_signed(down).min(last);
        if self
            .lines
            .get(self.cursor)
            .is_some_and(|line| line.is_title)
        {
            self.cursor = self.cursor.saturating_add_signed(down.signum()).min(last);
        }
    }

    fn accept(&mut self, app: &mut App) -> AfterInput {
        let accepted = self
            .import
            .as_ref()
            .map(|import| (self.draft.accept)(app, &self.draft, import));
        match accepted {
            Some(Ok(())) => return AfterInput::Close,
            Some(Err(error)) => {
                self.import = None;
                self.verdict = format!("That failed: {error}.");
            }
            None => {}
        }
        AfterInput::Stay
    }

    fn choose(&mut self, app: &mut App) -> AfterInput {
        let Some(correction) = self
            .lines
            .get(self.cursor)
            .and_then(|line| line.correction.as_ref())
        else {
            return if self.cursor == 0 {
                self.accept(app)
            } else {
                AfterInput::Stay
            };
        };
        let (draft, cursor) = (self.draft.clone(), self.cursor);
        let reopen = Reopen::new(self.draft.options.import.clone(), move |app, options| {
            let mut draft = draft.clone();
            draft.options.import = options;
            Self::open(app, draft, cursor);
        });
        correction.ask(app, &reopen);
        AfterInput::Close
    }

    fn draw_line(&self, c: &mut Canvas, row: Rect, index: usize) {
        let line = &self.lines[index];
        let is_selected = index == self.cursor;
        c.target(row, Hotspot::Choice(index));
        let rest = c.put(row, if is_selected { "▸" } else { " " }, theme::ACCENT);
        let style = match () {
            _ if is_selected => theme::SELECTED,
            _ if line.is_title => theme::ACCENT,
            _ => theme::PLAIN,
        };
        if line.value.is_empty() {
            c.put(rest, &line.label, style);
            return;
        }
        let (label, rest) = split_left(rest, row.width * 3 / 10);
        let (value, aside) = split_left(
            split_left(rest, 1).1,
            if line.aside.is_empty() {
                rest.width
            } else {
                row.width * 2 / 5
            },
        );
        c.put(label, &fit(&line.label, label.width.into()), style);
        c.put(
            value,
            &line.value,
            if line.is_in_doubt {
                theme::BAD
            } else {
                theme::STRONG
            },
        );
        let (_, aside) = split_left(aside, 1);
        c.put(aside, &fit(&line.aside, aside.width.into()), theme::FAINT);
    }
}

impl Dialog for Preview {
    fn handle(&mut self, app: &mut App, input: DialogInput) -> AfterInput {
        match input {
            DialogInput::Scroll(rows) => self.steer(rows),
            DialogInput::Choose(line) => {
                self.cursor = line;
                return self.choose(app);
            }
            DialogInput::Key(key) => match key.latin().code {
                KeyCode::Enter => return self.choose(app),
                KeyCode::Char('y') => return self.accept(app),
                KeyCode::Down | KeyCode::Tab | KeyCode::Char('j') => self.steer(1),
                KeyCode::Up | KeyCode::BackTab | KeyCode::Char('k') => self.steer(-1),
                KeyCode::PageDown | KeyCode::Char(' ') => self.steer(12),
                KeyCode::PageUp => self.steer(-12),
                KeyCode::End | KeyCode::Char('G') => self.steer(isize::MAX),
                KeyCode::Home | KeyCode::Char('g') => self.cursor = 0,
                _ => {}
            },
            DialogInput::Paste(_) | DialogInput::Cancel => {}
        }
        AfterInput::Stay
    }

    fn draw(&self, c: &mut Canvas, area: Rect) {
        let width = area.width.min(WIDTH);
        // A note takes as many rows as it needs, and any other line one.
        let mut rows: Vec<(usize, Option<Vec<Span>>)> = Vec::new();
        for (index, line) in self.lines.iter().enumerate() {
            match line.is_note {
                true => {
                    let style = if index == self.cursor {
                        theme::SELECTED
                    } else {
                        theme::PLAIN
                    };
                    let note = Span::styled(c.spelled(&line.label).into_owned(), style);
                    let wrapped = wrap_spans(&[note], width.saturating_sub(4).into());
                    rows.extend(wrapped.into_iter().map(|text| (index, Some(text))));
                }
                false => rows.push((index, None)),
            }
        }
        let head = c
            .rows_for(&self.verdict, width.saturating_sub(2))
            .min(area.height / 3);
        let title = format!("{} {}", self.draft.verb, self.draft.name);
        let inside = c.window(area, &title, width, usize::from(head) + rows.len());
        let (verdict, list) = split_top(inside, head);
        c.say(
            verdict,
            &[&self.verdict],
            if self.import.is_some() {
                theme::STRONG
            } else {
                theme::BAD
            },
        );

        let height = usize::from(list.height);
        let first = rows.partition_point(|row| row.0 < self.cursor);
        let end = rows.partition_point(|row| row.0 <= self.cursor);
        let top = self.top.get().max(end.saturating_sub(height)).min(first);
        self.top.set(top);
        for (row, (index, note)) in list.rows().zip(&rows[top..]) {
            match note {
                Some(spans) => {
                    let rest = c.put(
                        row,
                        if *index == self.cursor { "▸" } else { " " },
                        theme::ACCENT,
                    );
                    c.spans(rest, spans);
                }
                None => self.draw_line(c, row, *index),
            }
        }
        if top + height < rows.len() {
            c.more_below(list);
        }
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        let is_correctable = self
            .lines
            .get(self.cursor)
            .is_some_and(|line| line.correction.is_some());
        let accept = (if self.cursor == 0 { "enter" } else { "y" }, "go ahead");
        let correct = is_correctable.then_some(("enter", "correct this"));
        let hints = correct
            .into_iter()
            .chain(self.import.is_some().then_some(accept));
        hints
            .chain([("↑↓", "pick a line to correct"), ("esc", "cancel")])
            .collect()
    }
}
