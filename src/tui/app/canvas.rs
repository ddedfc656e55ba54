//! What every pane and dialog draws with: frames and places to click. Its text is in `writing.rs`.

use std::cell::LazyCell;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Margin, Position, Rect};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::App;
use super::scene::Scene;
use super::view::Slot;
use crate::tui::theme;
use crate::tui::widgets::{Hits, Look, Scroll};

pub(crate) struct Canvas<'a> {
    pub buf: &'a mut Buffer,
    pub cx: &'a App,
    pub drawn: Drawn,
    /// The pane being drawn.
    pub slot: Slot,
    /// That pane would show more if it were larger.
    pub cramped: bool,
    /// A dialog has the keyboard.
    pub has_dialog: bool,
    pub caret: Option<Position>,
}

/// What a frame leaves for the next one, and for the mouse.
#[derive(Default)]
pub(crate) struct Drawn {
    /// By slot.
    pub scrolls: [Scroll; 4],
    pub has_corner: bool,
    pub targets: Vec<(Rect, Hotspot)>,
    /// Text that had no room and no shorter wording. A test keeps this empty on a screen of 80×24.
    pub cut_off: Vec<String>,
}

/// Something to click on.
#[derive(Clone, Copy)]
pub(crate) enum Hotspot {
    Pane(Slot),
    Job(usize),
    /// A job and a column of the table.
    Cell(usize, usize),
    /// A view's own way of choosing its entry with this number.
    Pick(fn(&mut App, usize), usize),
    /// A command's name.
    Command(&'static str),
    /// In the open dialog.
    Choice(usize),
}

impl Drawn {
    pub fn at(&self, position: Position) -> Vec<Hotspot> {
        let hits = self.targets.iter().filter(|hit| hit.0.contains(position));
        hits.map(|hit| hit.1).collect()
    }
}

impl<'a> Canvas<'a> {
    pub fn new(buf: &'a mut Buffer, app: &'a App) -> Self {
        let drawn = Drawn {
            targets: Vec::new(),
            cut_off: Vec::new(),
            ..app.board.drawn
        };
        Self {
            buf,
            cx: app,
            drawn,
            slot: Slot::Jobs,
            cramped: false,
            has_dialog: app.dialog.is_some(),
            caret: None,
        }
    }

    pub fn target(&mut self, area: Rect, target: Hotspot) {
        self.drawn.targets.push((area, target));
    }

    /// Draws a dialog's frame in the middle of `screen`, and returns the room inside.
    pub fn window(&mut self, screen: Rect, title: &str, width: u16, rows: usize) -> Rect {
        let height = rows.min(1000) as u16 + 2;
        let area = screen.centered(Constraint::Length(width), Constraint::Length(height));
        // A wide character that straddled the border would push it aside.
        Clear.render(area.outer(Margin::new(1, 0)).intersection(screen), self.buf);
        let inside = self.border(area, true);
        self.slot = self.cx.board.focus;
        self.title(area, title);
        inside
    }

    /// Marks the border beside the area's last row.
    pub fn more_below(&mut self, area: Rect) {
        let place = Rect::new(area.right(), area.bottom().saturating_sub(1), 1, 1);
        self.put(place, "▼", theme::STRONG);
    }

    /// Draws a pane's border and returns the room inside.
    pub fn frame(&mut self, slot: Slot, area: Rect) -> Rect {
        self.slot = slot;
        self.cramped = false;
        self.drawn.targets.push((area, Hotspot::Pane(slot)));
        self.border(area, slot == self.cx.board.focus)
    }

    pub fn border(&mut self, area: Rect, focused: bool) -> Rect {
        let style = if focused { theme::ACCENT } else { theme::FAINT };
        Block::bordered()
            .border_type(BorderType::Rounded)
            .border_style(style)
            .render(area, self.buf);
        area.inner(Margin::new(1, 1))
    }

    pub fn scroll(&mut self) -> &mut Scroll {
        &mut self.drawn.scrolls[self.slot as usize]
    }

    /// Draws a chart of the scene's jobs, and makes them clickable.
    pub fn chart(
        &mut self,
        scene: &Scene,
        draw: impl FnOnce(&mut Buffer, &Look, &mut Scroll) -> Hits,
    ) {
        let numbers = LazyCell::new(|| self.cx.labels());
        let look = Look {
            scenario: scene.scenario,
            selected: scene.selected,
            lit: scene.lit,
            fills: self.cx.class.presenting,
            colour: &|job| scene.whole(job),
            number: &|job| numbers.get(scene.whole(job)).copied().unwrap_or(0),
        };
        let hits = draw(self.buf, &look, &mut self.drawn.scrolls[self.slot as usize]);
        self.drawn.targets.extend(
            hits.into_iter()
                .map(|(area, job)| (area, Hotspot::Job(scene.whole(job)))),
        );
    }

    /// Stands in for an analysis that has not arrived.
    pub fn waiting(&mut self, area: Rect) -> String {
        self.prose(area, "Working it out…", theme::FAINT);
        String::new()
    }
}

pub(crate) fn split_top(area: Rect, rows: u16) -> (Rect, Rect) {
    let rows = rows.min(area.height);
    (
        Rect {
            height: rows,
            ..area
        },
        Rect {
            y: area.y + rows,
            height: area.height - rows,
            ..area
        },
    )
}

pub(crate) fn split_left(area: Rect, columns: u16) -> (Rect, Rect) {
    let columns = columns.min(area.width);
    (
        Rect {
            width: columns,
            ..area
        },
        Rect {
            x: area.x + columns,
            width: area.width - columns,
            ..area
        },
    )
}
