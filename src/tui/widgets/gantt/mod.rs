//! A Gantt chart. Only the rows in view are drawn.

mod band;
mod packed;

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Modifier;

use super::frame::{self, Ruler};
use super::pen::Pen;
use super::{Hits, Look, Scroll, WIDEST_PROJECTED, slide};
use crate::chart::axis::units;
use crate::chart::gantt::{Bar, Gantt, Row, Subject};
use crate::chart::label;
use crate::language::duration;
use crate::model::{Decimal, TICKS_PER_UNIT, Ticks};
use crate::tui::theme;
use band::Band;
use packed::Packing;

/// The rows, with the axis, that show all of a chart.
#[derive(Clone, Copy)]
pub(crate) struct Heights {
    /// Some jobs may go by their numbers.
    pub least: usize,
    pub named: usize,
    /// Nothing shares a row.
    pub full: usize,
    /// It cannot use more.
    pub most: usize,
    /// Beyond `full`, it can use a multiple of this.
    pub step: usize,
}

pub(crate) fn heights(gantt: &Gantt, width: usize) -> Heights {
    let (rows, packing) = (gantt.rows.len(), Packing::of(gantt, width));
    let full = if has_machines(gantt) { 2 * rows } else { rows };
    Heights {
        least: 1 + packing.as_ref().map_or(rows, Packing::rows),
        named: 1 + packing.map_or(rows, |packing| packing.rows_with_names().min(rows)),
        full: 1 + full,
        most: (rows * widest_pitch(gantt)).max(1 + full),
        step: rows.max(1),
    }
}

fn has_machines(gantt: &Gantt) -> bool {
    gantt
        .rows
        .first()
        .is_some_and(|row| matches!(row.subject, Subject::Machine(_)))
}

/// With room to spare a row gets a blank one below, and then thicker bars; a machine first gets one for names above.
fn widest_pitch(gantt: &Gantt) -> usize {
    3 + usize::from(has_machines(gantt))
}

struct Painter<'a> {
    pen: Pen<'a>,
    gantt: &'a Gantt,
    look: &'a Look<'a>,
    ruler: Ruler,
    hits: Hits,
}

pub(crate) fn draw(
    buf: &mut Buffer,
    area: Rect,
    gantt: &Gantt,
    look: &Look,
    now: Option<Ticks>,
    scroll: &mut Scroll,
) -> Hits {
    let Some(pen) = Pen::new(buf, area).filter(|_| !gantt.rows.is_empty()) else {
        return Hits::new();
    };
    let (rows, room) = (&gantt.rows, (pen.height - 1).max(1));
    let packing = Packing::of(gantt, pen.width).filter(|_| rows.len() > room);
    if let Some(packing) = packing.filter(|packing| packing.rows() <= room) {
        let mut painter = Painter::new(pen, gantt, look, 1);
        painter.packed(&packing, room);
        return painter.hits;
    }
    // Meetings and courses stay in view while the jobs scroll, unless they would crowd the jobs out.
    let heading = rows
        .iter()
        .take_while(|row| matches!(row.subject, Subject::Meetings | Subject::Course(_)))
        .count();
    let pinned = if 2 * heading <= room + 1 && heading < room {
        heading
    } else {
        0
    };
    let focus = look.focus().filter(|_| scroll.follow);
    let wanted = focus.and_then(|job| rows[pinned..].iter().position(|row| row.job() == Some(job)));
    slide(
        &mut scroll.y,
        wanted.map(|at| at..at + 1),
        room - pinned,
        rows.len() - pinned,
    );
    scroll.x = 0;
    let shown = rows.len().min(room);
    let top = usize::from(has_machines(gantt) && room >= 2 * shown);
    // The last row needs no blank one below it.
    let widest = if look.fills {
        WIDEST_PROJECTED
    } else {
        widest_pitch(gantt)
    };
    let pitch = ((room + 1) / shown).clamp(1, widest);
    let thickness = pitch.saturating_sub(top + 1).max(1);
    let foot = (top + (shown - 1) * pitch + thickness).min(room);

    let gutter = frame::gutter(
        rows.iter().map(|row| row.name(look.scenario)),
        pen.width,
        shown < rows.len(),
    );
    let mut painter = Painter::new(pen, gantt, look, gutter);
    frame::hidden_rows(
        &mut painter.pen,
        foot,
        gutter,
        scroll.y,
        rows.len() - shown - scroll.y,
    );
    painter.backdrop(foot, now);
    for (index, row) in rows[..pinned]
        .iter()
        .chain(&rows[pinned + scroll.y..])
        .take(shown)
        .enumerate()
    {
        if row.subject == Subject::Meetings && shown < rows.len() {
            painter.overview();
        } else {
            let band = Band {
                y: top + index * pitch,
                thickness,
                has_headroom: pitch > 1 && top + index > 0,
                shows_slack: true,
            };
            painter.row(row, band);
        }
    }
    painter.hits
}

impl<'a> Painter<'a> {
    fn new(pen: Pen<'a>, gantt: &'a Gantt, look: &'a Look<'a>, gutter: usize) -> Self {
        Self {
            ruler: Ruler::new(gantt.axis(), gutter, pen.width),
            pen,
            gantt,
            look,
            hits: Hits::new(),
        }
    }

    fn span(&self, start: Ticks, end: Ticks) -> Range<usize> {
        self.ruler.span(units(start), units(end))
    }

    /// What runs down through all rows, and the axis.
    fn backdrop(&mut self, foot: usize, now: Option<Ticks>) {
        let mut shaded = 0;
        for busy in &self.gantt.meetings {
            let span = self.span(busy.start, busy.end);
            (span.start.max(shaded)..span.end)
                .for_each(|x| self.pen.column(x, 0..foot, '╱', theme::FAINT));
            shaded = shaded.max(span.end);
        }
        let now = now.filter(|now| (0..=self.gantt.end).contains(now));
        if let Some(now) = now {
            // At the very start the line goes in the gap before the bars, which would hide it.
            let ruler = Ruler {
                left: self.ruler.left - usize::from(now == 0),
                ..self.ruler
            };
            self.pen
                .column(ruler.x(units(now)), 0..foot, '│', theme::ACCENT);
            ruler.mark(&mut self.pen, foot, units(now), '╵', "now", theme::ACCENT);
        }
        if let (Some(end), Some(origin)) = (self.gantt.day_end, self.gantt.origin) {
            self.pen
                .column(self.ruler.x(units(end)), 0..foot, '║', theme::PLAIN);
            self.ruler.mark(
                &mut self.pen,
                foot,
                units(end),
                '╨',
                &origin.reading(end),
                theme::PLAIN,
            );
        }
        self.ruler.draw(&mut self.pen, foot);
    }

    fn row(&mut self, row: &Row, band: Band) {
        let y = band.y;
        if row.job().is_none() {
            let style = if row.subject == Subject::Meetings {
                theme::FAINT
            } else {
                theme::STRONG
            };
            self.pen.text(
                1,
                y,
                row.name(self.look.scenario),
                self.ruler.left - 2,
                style,
            );
        }
        match row.subject {
            Subject::Job { job, until, due } => {
                frame::job_name(&mut self.pen, y, self.ruler.left, job, self.look);
                for y in y..y + band.thickness {
                    self.job(row, y, job, until);
                }
                self.deadline(row, y, until, due);
            }
            Subject::Course(_) => {
                let whole = self.course(self.gantt.bars(row), y);
                self.pen.put(whole.start - 1, y, '[', theme::STRONG);
                self.pen.put(whole.end, y, ']', theme::STRONG);
            }
            Subject::Machine(_) => self.band(self.gantt.bars(row), band),
            Subject::Meetings => self.meetings(y),
        }
    }

    fn job(&mut self, row: &Row, y: usize, job: usize, until: Ticks) {
        self.hits.push((self.pen.rect(0..self.pen.width, y), job));
        let (bars, ink) = (self.gantt.bars(row), self.look.ink(job));
        let (Some(first), Some(last)) = (bars.first(), bars.last()) else {
            return;
        };
        let taken = self.span(first.start, last.end.max(until));
        for x in self.ruler.x(units(last.end))..taken.end {
            // A meeting's column stays as it is: no work runs there.
            if self.pen.is_blank(x..x + 1, y) {
                self.pen.put(x, y, '░', ink);
            }
        }
        self.pen.row(self.span(first.start, last.end), y, '╌', ink);
        for bar in bars {
            self.pen.row(self.span(bar.start, bar.end), y, '█', ink);
        }
    }

    /// Marks a job's deadline, and says beside its bars how late it is.
    fn deadline(&mut self, row: &Row, y: usize, until: Ticks, due: Option<Ticks>) {
        let bars = self.gantt.bars(row);
        let (Some(first), Some(last)) = (bars.first(), bars.last()) else {
            return;
        };
        let mut taken = self.span(first.start, last.end.max(until));
        taken.end = taken.end.max(self.span(last.start, last.end).end);
        let late = self.gantt.lateness(row);
        if let Some(due) = due.filter(|&due| due <= self.gantt.end) {
            let (glyph, style) = if late.is_some() {
                ('◆', theme::BAD)
            } else {
                ('◇', theme::STRONG)
            };
            let x = self.ruler.x(units(due));
            self.pen.put(x, y, glyph, style);
            if x.abs_diff(taken.start) < 14 && x < taken.start
                || (taken.end..taken.end + 14).contains(&x)
            {
                taken = taken.start.min(x)..taken.end.max(x + 1);
            }
        }
        let Some(late) = late else { return };
        let amount = match self.gantt.origin {
            Some(_) => duration::spoken(late.max(TICKS_PER_UNIT)),
            None => Decimal::from_ticks(late).to_string(),
        };
        for note in [format!("{amount} late"), "late".into(), "!".into()] {
            let before = taken
                .start
                .checked_sub(note.len() + 1)
                .filter(|&x| x >= self.ruler.left);
            if let Some(x) = (taken.end + note.len() < self.pen.width)
                .then_some(taken.end + 1)
                .or(before)
            {
                self.pen.text(x, y, &note, note.len(), theme::BAD);
                break;
            }
        }
    }

    /// Returns its columns.
    fn course(&mut self, bars: &[Bar], y: usize) -> Range<usize> {
        let ends = bars.first().zip(bars.last());
        let (start, end) = ends.map_or((0, 0), |(first, last)| (first.start, last.end));
        let whole = self.span(start, end);
        self.pen.row(whole.clone(), y, '┄', theme::FAINT);
        for (span, bar) in self.visible(bars) {
            let glyph = if self.look.selected == Some(bar.job) {
                '█'
            } else {
                '━'
            };
            self.hits.push((self.pen.rect(span.clone(), y), bar.job));
            self.pen.row(span, y, glyph, self.look.ink(bar.job));
        }
        whole
    }

    /// Puts all the work into the meetings' row, so that the whole day shows although some jobs' rows do not.
    fn overview(&mut self) {
        self.pen
            .text(1, 0, "All day", self.ruler.left - 2, theme::FAINT);
        for (index, row) in self.gantt.rows.iter().enumerate() {
            for bar in self.gantt.bars(row) {
                let glyph = if self.look.selected == Some(bar.job) {
                    '█'
                } else {
                    ['▄', '▀'][index % 2]
                };
                self.pen.row(
                    self.span(bar.start, bar.end),
                    0,
                    glyph,
                    self.look.ink(bar.job),
                );
            }
        }
        self.meetings(0);
    }

    fn meetings(&mut self, y: usize) {
        let spans: Vec<_> = self
            .gantt
            .meetings
            .iter()
            .map(|busy| self.span(busy.start, busy.end))
            .collect();
        spans
            .iter()
            .for_each(|span| self.pen.row(span.clone(), y, '▒', theme::PLAIN));
        let mut written = 0;
        for (index, (span, busy)) in spans.iter().zip(&self.gantt.meetings).enumerate() {
            let name = label::shorten(busy.name(self.look.scenario), self.pen.width);
            let next = spans
                .get(index + 1)
                .map_or(self.pen.width, |next| next.start);
            let inside = span.end.min(next) - span.start.min(next);
            let after = (span.end..next)
                .take_while(|&x| self.pen.is_blank(x..x + 1, y))
                .count()
                .saturating_sub(1);
            let (x, room, style) = if label::width(&name) <= inside || inside >= after {
                (
                    span.start,
                    inside,
                    theme::PLAIN.add_modifier(Modifier::REVERSED),
                )
            } else {
                (span.end, after, theme::PLAIN)
            };
            if x >= written && room >= label::width(&name).min(3) {
                written = x + self.pen.text(x, y, &name, room, style);
            }
        }
    }
}
