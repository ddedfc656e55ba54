//! Each job's range of time ÷ weight on one axis, where dominance is "lies to the left".

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::frame::{self, Ruler};
use super::pen::Pen;
use super::{Hits, Look, Scroll, WIDEST_PROJECTED, slide};
use crate::chart::axis::{self, Axis, Scale};
use crate::chart::label;
use crate::model::Job;
use crate::tui::theme;

/// `rows` holds jobs, each with the part of its range to mark; `cores` are drawn as bands.
pub(crate) fn draw(
    buf: &mut Buffer,
    area: Rect,
    rows: &[(usize, Option<(f64, f64)>)],
    cores: &[(f64, f64)],
    look: &Look,
    scroll: &mut Scroll,
) -> Hits {
    let Some(mut pen) = Pen::new(buf, area).filter(|_| !rows.is_empty()) else {
        return Hits::new();
    };
    let range = |job: usize| ratios(&look.scenario.jobs[job]);
    // The ranges cover a core's band wherever it matters, so cores also get a row of their own.
    let core_row = usize::from(!cores.is_empty() && pen.height >= 4);
    let shown = rows.len().min((pen.height - 1 - core_row).max(1));
    let widest = if look.fills { WIDEST_PROJECTED } else { 1 };
    let pitch = ((pen.height - 1 - core_row) / shown).clamp(1, widest);
    let (body, foot) = (shown * pitch, shown * pitch + core_row);
    let wanted = look
        .focus()
        .filter(|_| scroll.follow)
        .and_then(|job| rows.iter().position(|row| row.0 == job));
    slide(
        &mut scroll.y,
        wanted.map(|at| at..at + 1),
        shown,
        rows.len(),
    );
    scroll.x = 0;

    let axis = Axis::of_ratios(rows.iter().map(|row| range(row.0)));
    let names = rows
        .iter()
        .map(|row| look.scenario.name(row.0))
        .chain((core_row > 0).then_some("core"));
    let gutter = frame::gutter(names, pen.width, shown < rows.len());
    let ruler = Ruler::new(axis, gutter, pen.width);
    frame::hidden_rows(
        &mut pen,
        foot,
        gutter,
        scroll.y,
        rows.len() - shown - scroll.y,
    );
    if axis.scale == Scale::Log {
        let end = pen.width;
        let note = if ruler.length >= 40 {
            "log scale"
        } else {
            "log"
        };
        let in_gutter = shown == rows.len() && note.len() + 2 <= gutter;
        pen.text_before(
            if in_gutter { 1 + note.len() } else { end },
            foot,
            note,
            theme::FAINT,
        );
    }
    ruler.draw(&mut pen, foot);
    let mut banded = vec![false; pen.width];
    for &(low, high) in cores {
        banded
            .iter_mut()
            .take(ruler.x(high) + 1)
            .skip(ruler.x(low))
            .for_each(|banded| *banded = true);
    }
    (0..pen.width)
        .filter(|&x| banded[x])
        .for_each(|x| pen.column(x, 0..foot, '░', theme::FAINT));
    for (number, core) in cores.iter().enumerate().filter(|_| core_row > 0) {
        pen.text(1, body, "core", gutter.saturating_sub(1), theme::FAINT);
        pen.text(
            ruler.x(core.0),
            body,
            &(number + 1).to_string(),
            4,
            theme::STRONG,
        );
    }
    if let Some(job) = look
        .selected
        .filter(|&job| rows.iter().any(|row| row.0 == job))
    {
        let (low, high) = range(job);
        [low, high]
            .into_iter()
            .for_each(|end| pen.column(ruler.x(end), 0..body, '┊', look.ink(job)));
    }

    let mut hits = Hits::new();
    for (index, &(job, marked)) in rows[scroll.y..].iter().take(shown).enumerate() {
        let y = index * pitch + pitch / 2;
        frame::job_name(&mut pen, y, gutter, job, look);
        hits.push((pen.rect(0..pen.width, y), job));
        let ((low, high), ink) = (range(job), look.ink(job));
        let (left, right) = (ruler.x(low), ruler.x(high));
        pen.row(left..right, y, '─', ink);
        pen.put(left, y, if low < axis.low { '◂' } else { '├' }, ink);
        pen.put(right, y, if left == right { '●' } else { '┤' }, ink);
        if let Some((from, to)) = marked {
            let (glyph, reach) = if from < to {
                ('█', pitch / 4)
            } else {
                ('◆', 0)
            };
            for y in y - reach..=y + reach {
                pen.row(ruler.x(from)..ruler.x(to) + 1, y, glyph, ink);
            }
        }
        if look.pointer(job) != ' ' {
            let text = axis::range((low, high));
            let width = label::width(&text);
            let before = left.checked_sub(width + 1).filter(|&x| x >= gutter);
            if let Some(x) = (right + 2 + width <= pen.width)
                .then_some(right + 2)
                .or(before)
            {
                pen.text(x, y, &text, width, theme::PLAIN);
            }
        }
    }
    hits
}

fn ratios(job: &Job) -> (f64, f64) {
    let ratio = |thousandths: i64| thousandths as f64 / job.weight.milli() as f64;
    (ratio(job.min.milli()), ratio(job.max.milli()))
}
