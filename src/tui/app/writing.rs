//! Text on the canvas. What has to be cut is noted in `Drawn::cut_off`, so shorten a name with `fit` first.

use std::borrow::Cow;

use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, split_left, split_top};
use crate::tui::theme;
use crate::tui::widgets::text::{ever_shorter, fit, joined, part, prose_height, wrap};

impl Canvas<'_> {
    /// Writes on the area's first row, and returns the rest of that row.
    pub fn put(&mut self, area: Rect, text: &str, style: Style) -> Rect {
        let row = split_top(area, 1).0.intersection(self.buf.area);
        if row.is_empty() && area.width > 0 {
            return row;
        }
        let (text, room) = (self.spelled(text), usize::from(row.width));
        let shown = if text.trim_end().width() > room {
            self.drawn.cut_off.push(text.to_string());
            fit(&text, room)
        } else {
            fit(&text, usize::MAX)
        };
        if row.is_empty() {
            return row;
        }
        let (end, _) = self.buf.set_stringn(row.x, row.y, shown, room, style);
        split_left(row, end - row.x).1
    }

    /// As it will be drawn, which in ASCII can be longer.
    pub fn spelled<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if self.cx.config.ascii {
            theme::spelled_out(text).into()
        } else {
            text.into()
        }
    }

    /// As many of the text's clauses as fit in one row; all of it if not even the first does.
    fn clauses<'t>(&self, text: &'t str, width: u16) -> &'t str {
        let fits = |start: &&str| self.spelled(start.trim_end()).width() <= width.into();
        ever_shorter(text).find(fits).unwrap_or(text)
    }

    /// Writes as many of a line's clauses as fit in the first row, and returns the rest of that row.
    pub fn spans(&mut self, area: Rect, spans: &[Span]) -> Rect {
        let length = self.clauses(&joined(spans), area.width).len();
        let put = |rest, span: Span| self.put(rest, &span.content, span.style);
        part(spans, 0..length).into_iter().fold(area, put)
    }

    /// Sets as many of the title's clauses as fit into the upper border.
    pub fn title(&mut self, area: Rect, title: &str) {
        let is_focused = self.slot == self.cx.board.focus;
        let style = if is_focused {
            theme::ACCENT
        } else {
            theme::PLAIN
        };
        self.in_border(area, &[Span::styled(title, style)]);
    }

    /// Sets as many of a line's clauses as fit into the area's first row, between its corners.
    pub fn in_border(&mut self, area: Rect, spans: &[Span]) {
        let row = area.inner(Margin::new(1, 0));
        let length = self
            .clauses(&joined(spans), row.width.saturating_sub(2))
            .len();
        let mut rest = self.put(row, " ", Style::reset());
        for span in part(spans, 0..length) {
            rest = self.put(rest, &span.content, Style::reset().patch(span.style));
        }
        self.put(rest, " ", Style::reset());
    }

    /// Wraps text that must be read whole from the top of the area, and returns the rows below it.
    pub fn prose(&mut self, area: Rect, text: &str, style: Style) -> Rect {
        if self.holds(area, text) {
            return self.wrapped(area, text, style);
        }
        self.drawn.cut_off.push(text.into());
        self.say(area, &[text], style)
    }

    /// Wraps the first wording that fits, or else as many of the last one's clauses as do.
    /// Returns the rows below it. An empty last wording lets it say nothing.
    pub fn say(&mut self, area: Rect, wordings: &[&str], style: Style) -> Rect {
        let wording = self.wording(area, wordings);
        self.wrapped(area, wording, style)
    }

    /// Says what fits in `most` rows at the foot of the area, and returns the rows above it.
    pub fn caption(&mut self, area: Rect, text: &str, most: u16) -> Rect {
        let room = split_top(area, most).0;
        let wording = ever_shorter(text).find(|start| self.holds(room, start));
        let wording = wording.unwrap_or_default();
        self.cramped |= wording != text;
        let (above, foot) = split_top(area, area.height - self.rows_for(wording, area.width));
        self.wrapped(foot, wording, theme::PLAIN);
        above
    }

    /// The rows that `prose` needs in an area this wide.
    pub fn rows_for(&self, text: &str, width: u16) -> u16 {
        prose_height(&self.spelled(text), width)
    }

    fn holds(&self, area: Rect, text: &str) -> bool {
        self.rows_for(text, area.width) <= area.height
    }

    fn wording<'t>(&self, area: Rect, wordings: &[&'t str]) -> &'t str {
        // Wrapping every beginning of a long text would take long, and most are plainly too large.
        let could_fit = |text: &&str| text.len() <= 8 * area.area() as usize;
        let last = wordings.last().copied().unwrap_or_default();
        let all = wordings.iter().copied().chain(ever_shorter(last).skip(1));
        let mut fitting = all.filter(could_fit).filter(|text| self.holds(area, text));
        fitting.next().unwrap_or(last)
    }

    fn wrapped(&mut self, area: Rect, text: &str, style: Style) -> Rect {
        let room = area.inner(Margin::new(1, 0));
        let mut lines = wrap(&self.spelled(text), room.width.into());
        let height = usize::from(room.height);
        if lines.len() > height {
            self.drawn.cut_off.push(text.into());
            let last = height.saturating_sub(1);
            lines[last] = lines[last..].join(" ");
        }
        for (row, line) in room.rows().zip(&lines) {
            self.put(row, line, style);
        }
        split_top(area, lines.len().min(area.height.into()) as u16).1
    }
}
