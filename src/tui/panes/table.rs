//! The one table: columns sized to what is visible, with the first ones frozen and the rest scrolling.

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use crate::tui::app::{Canvas, Hotspot, split_left, split_top};
use crate::tui::theme;
use crate::tui::widgets::text::fit;

const WIDEST: usize = 36;
pub(crate) const WIDEST_NAME: usize = 50;
const NARROWEST_NAME: usize = 10;

pub(crate) struct Table<'a> {
    /// All empty for no heading row.
    pub header: Vec<String>,
    pub rows: usize,
    pub cell: &'a dyn Fn(usize, usize) -> Span<'a>,
    /// This column holds the rows' names. It and those before it never scroll away.
    pub name: usize,
    /// Whether a column after the names is set left; numbers are set right.
    pub is_text: &'a dyn Fn(usize) -> bool,
    /// The names are cut to make room for this many of the columns after them.
    pub essential: usize,
    /// But they are not cut to less than this.
    pub name_room: usize,
    /// The row, and maybe the column, to keep in view. With a column, that cell is marked.
    pub cursor: Option<(usize, Option<usize>)>,
    pub target: &'a dyn Fn(usize, usize) -> Option<Hotspot>,
}

impl<'a> Table<'a> {
    pub fn new<S: Into<String>>(
        header: impl IntoIterator<Item = S>,
        rows: usize,
        cell: &'a dyn Fn(usize, usize) -> Span<'a>,
    ) -> Self {
        let header: Vec<String> = header.into_iter().map(Into::into).collect();
        Self {
            essential: header.len(),
            name_room: NARROWEST_NAME,
            header,
            rows,
            cell,
            name: 0,
            is_text: &|_| false,
            cursor: None,
            target: &|_, _| None,
        }
    }

    pub fn following(self, row: Option<usize>) -> Self {
        Self {
            cursor: row.map(|row| (row, None)),
            ..self
        }
    }

    /// Returns the rows of the area left unused.
    pub fn draw(&self, c: &mut Canvas, area: Rect) -> Rect {
        let (head, body) = split_top(
            area,
            self.header.iter().any(|title| !title.is_empty()).into(),
        );
        let height = usize::from(body.height);
        let scroll = c.scroll();
        let cursor = self.cursor.filter(|_| scroll.follow);
        if let Some((row, _)) = cursor {
            scroll.y = scroll.y.min(row).max((row + 1).saturating_sub(height));
        }
        scroll.y = scroll.y.min(self.rows.saturating_sub(height));
        let visible = scroll.y..(scroll.y + height).min(self.rows);
        let room = usize::from(area.width);
        // A list, or a pair of columns, holds phrases, which need all the room there is.
        let widest = if self.header.len() <= 2 {
            room.max(WIDEST)
        } else {
            WIDEST
        };
        let natural = |column: usize| {
            let widest = if column == self.name && self.name_room > NARROWEST_NAME {
                WIDEST_NAME
            } else {
                widest
            };
            let cells = visible.clone().map(|row| (self.cell)(row, column).width());
            cells
                .fold(self.header[column].width().min(12), usize::max)
                .min(widest)
        };
        let frozen = (self.name + 1).min(self.header.len());
        let gap = if (0..self.header.len().min(self.name + 1 + self.essential))
            .take(20)
            .map(|column| natural(column) + 2)
            .sum::<usize>()
            <= room
        {
            2
        } else {
            1
        };
        let mut columns: Vec<(usize, usize)> = (0..frozen)
            .map(|column| (column, natural(column)))
            .collect();
        let used =
            |columns: &[(usize, usize)]| columns.iter().map(|column| column.1 + gap).sum::<usize>();
        let wanted: usize = (frozen..self.header.len())
            .take(self.essential.min(20))
            .map(|column| natural(column) + gap)
            .sum();
        // Cutting the names pays only if the columns then fit; else these scroll anyway.
        let is_hopeless = self.essential == self.header.len() && wanted + NARROWEST_NAME + 2 > room;
        let narrowest = if is_hopeless { room / 2 } else { 0 }.max(
            self.name_room
                .min(room.saturating_sub(23))
                .max(NARROWEST_NAME),
        );
        let over = (used(&columns) + wanted).saturating_sub(room + gap - 1);
        columns
            .last_mut()
            .into_iter()
            .for_each(|name| name.1 = name.1.saturating_sub(over).max(name.1.min(narrowest)));

        let mut first = (frozen + scroll.x)
            .min(self.header.len().saturating_sub(1))
            .max(frozen);
        if let Some((_, Some(column))) = cursor {
            let free = (room + gap - 1).saturating_sub(used(&columns));
            let mut taken = 0;
            let fitting = (frozen..=column).rev().take_while(|&earlier| {
                taken += natural(earlier) + gap;
                taken <= free
            });
            first = first
                .min(column)
                .max(fitting.last().unwrap_or(column))
                .max(frozen);
        }
        scroll.x = first - frozen;
        for column in first..self.header.len() {
            let (free, width) = (room.saturating_sub(used(&columns) + 1), natural(column));
            if width > free && column > first && !((self.is_text)(column) && free >= 8) {
                break;
            }
            columns.push((column, width.min(free)));
        }

        self.row(c, head, &columns, gap, None);
        visible
            .clone()
            .zip(body.rows())
            .for_each(|(row, line)| self.row(c, line, &columns, gap, Some(row)));
        let more_right = columns
            .last()
            .is_some_and(|last| last.0 + 1 < self.header.len());
        let marks = [
            (first > frozen, "‹", area.x.wrapping_sub(1), head.y),
            (more_right, "›", area.right(), head.y),
            (visible.start > 0, "▲", area.right(), body.y),
            (
                visible.end < self.rows,
                "▼",
                area.right(),
                body.bottom().saturating_sub(1),
            ),
        ];
        for (_, mark, x, y) in marks
            .into_iter()
            .filter(|mark| mark.0 && height > 0 && mark.2 < u16::MAX)
        {
            c.put(Rect::new(x, y, 1, 1), mark, theme::STRONG);
        }
        split_top(body, visible.len() as u16).1
    }

    fn row(
        &self,
        c: &mut Canvas,
        line: Rect,
        columns: &[(usize, usize)],
        gap: usize,
        row: Option<usize>,
    ) {
        let mut rest = split_left(line, 1).1;
        if row.is_some() && self.cursor.map(|cursor| cursor.0) == row {
            c.put(line, "▸", theme::ACCENT);
        }
        for &(column, width) in columns {
            let mut span = row.map_or_else(
                || Span::styled(self.header[column].as_str(), theme::FAINT),
                |row| (self.cell)(row, column),
            );
            if row.is_some() && self.cursor == row.map(|row| (row, Some(column))) {
                span.style = span.style.patch(theme::SELECTED);
            }
            let text = fit(&span.content, width);
            let padding = " ".repeat(width.saturating_sub(text.width()));
            let left = column == self.name || (self.is_text)(column);
            let (cell, after) = split_left(rest, (width + gap) as u16);
            c.put(
                cell,
                &if left {
                    text + &padding
                } else {
                    padding + &text
                },
                span.style,
            );
            c.drawn.targets.extend(
                row.and_then(|row| (self.target)(row, column))
                    .map(|target| (cell, target)),
            );
            rest = after;
        }
    }
}
