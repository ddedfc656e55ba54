//! Several jobs' bars in one row, each with its name or else its number.

use std::ops::Range;

use ratatui::style::{Modifier, Style};

use super::Painter;
use crate::chart::gantt::Bar;
use crate::chart::label;

/// Fewer letters of a name say less than its number does.
const FEWEST_LETTERS: usize = 6;

/// Where a band goes.
#[derive(Clone, Copy)]
pub(super) struct Band {
    pub y: usize,
    pub thickness: usize,
    /// The row above is free for the names that their bars cannot hold.
    pub has_headroom: bool,
    /// Bars that are not critical are shaded.
    pub shows_slack: bool,
}

impl Painter<'_> {
    pub(super) fn band(&mut self, bars: &[Bar], band: Band) {
        let mut written = self.ruler.left;
        for (span, bar) in self.visible(bars) {
            let (ink, pointer) = (self.look.ink(bar.job), self.look.pointer(bar.job));
            // A reversed cell lets a name stand on the bar; a block shows also without styles.
            let (fill, mut style) = match band.shows_slack && !bar.critical {
                true => ('░', ink),
                false => ('█', ink.add_modifier(Modifier::REVERSED)),
            };
            for y in band.y..band.y + band.thickness {
                self.pen.row(span.clone(), y, fill, ink);
                if span.len() > 1 {
                    self.pen.put(span.start, y, '▏', style);
                }
                self.hits.push((self.pen.rect(span.clone(), y), bar.job));
            }
            if pointer != ' ' {
                style = style.add_modifier(Modifier::BOLD | Modifier::UNDERLINED);
                self.pen.put(span.start, band.y, pointer, style);
            }
            let name = label::shorten(self.look.scenario.name(bar.job), self.pen.width);
            if label::width(&name) < span.len() {
                self.pen
                    .text(span.start + 1, band.y, &name, span.len(), style);
                continue;
            }
            let above = band.has_headroom.then(|| self.place(&name, &span, written));
            match above.flatten() {
                Some(x) => written = self.name_above(&name, bar.job, x, band.y - 1) + 1,
                None => self.brief_label(bar.job, &span, band.y, style),
            }
        }
    }

    /// A first column, from `free` on, at which the name is still over its bar.
    fn place(&self, name: &str, span: &Range<usize>, free: usize) -> Option<usize> {
        let last = self.pen.width.checked_sub(label::width(name))?;
        Some(span.start.min(last).max(free)).filter(|&x| x <= last && x < span.end)
    }

    /// Returns the column after it.
    fn name_above(&mut self, name: &str, job: usize, x: usize, y: usize) -> usize {
        let end = x + self
            .pen
            .text(x, y, name, self.pen.width, self.look.name_style(job));
        self.hits.push((self.pen.rect(x..end, y), job));
        end
    }

    fn brief_label(&mut self, job: usize, span: &Range<usize>, y: usize, style: Style) {
        let name = self.look.scenario.name(job);
        let room = span.len() - 1;
        let text = match room > FEWEST_LETTERS {
            true => label::shorten(name, room),
            false => (self.look.number)(job).to_string().into(),
        };
        // The number matters more than the bar's edge, and the pointer more than either.
        let has_pointer = self.look.pointer(job) != ' ';
        if label::width(&text) <= room {
            self.pen.text(span.start + 1, y, &text, room, style);
        } else if text.len() == span.len() && !has_pointer && self.has_few_jobs() {
            self.pen.text(span.start, y, &text, span.len(), style);
        }
    }

    /// Among many jobs, numbers that touch would run together.
    fn has_few_jobs(&self) -> bool {
        self.look.scenario.jobs.len() < 10
    }

    /// At most one bar for each first column: the selected job's, else a critical one, else the last.
    pub(super) fn visible(&self, bars: &[Bar]) -> Vec<(Range<usize>, Bar)> {
        let rank = |bar: &Bar| (self.look.selected == Some(bar.job), bar.critical);
        let mut visible: Vec<(Range<usize>, Bar)> = Vec::new();
        for bar in bars {
            let mut span = self.span(bar.start, bar.end);
            if let Some(last) = visible.last_mut().filter(|last| last.0.end > span.start) {
                if rank(bar) >= rank(&last.1) && span.len() == 1 {
                    last.1 = *bar;
                }
                span.start = last.0.end;
            }
            if !span.is_empty() {
                visible.push((span, *bar));
            }
        }
        visible
    }
}
