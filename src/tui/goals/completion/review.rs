//! Past estimates against actual times, and where the week's hours went.

use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use crate::model::forecast::review::{Bias, Review, Reviewed};
use crate::model::text::count;
use crate::report::review::{estimate, findings, ratio, uses, week_title};
use crate::report::words::minutes;
use crate::tui::app::when::daily;
use crate::tui::app::{Canvas, Command, Context, Draw, View, board, command, split_left};
use crate::tui::engine::Analysis;
use crate::tui::theme;
use crate::tui::widgets::estimates;
use crate::tui::widgets::text::{Spans, fit, wrap_spans};

const NARROWEST_COLUMN: u16 = 42;
const LATEST: usize = 30;

pub(super) static VIEW: View = View {
    analyses: |cx| vec![look_back(cx)],
    commands: COMMANDS,
    ..View::new(
        "Review",
        "Review",
        "your estimates against actual times",
        Draw::Always(review),
    )
};

#[rustfmt::skip]
static COMMANDS: &[Command] = &[
    command("review", "H", "Past estimates against actual times", daily, |app| board::toggle(app, &VIEW)),
];

fn look_back(cx: &Context) -> Analysis {
    let whole = Arc::clone(cx.document.committed());
    let revision = Arc::as_ptr(&whole).addr();
    Analysis::new(move |inquiry| inquiry.record(Review::of(&whole))).given(revision)
}

fn review(c: &mut Canvas, area: Rect) -> String {
    let cx = c.cx;
    let Some(review) = cx.engine.facts.get::<Review>() else {
        return c.waiting(area);
    };
    if review.jobs.is_empty() && review.week.work.is_empty() {
        let (start, finish) = (cx.key_for("start"), cx.key_for("finish"));
        let advice = format!(
            "Start a job with {start} and finish it with {finish}. Its actual time then appears here \
             beside your estimate, and forecasts learn from it."
        );
        c.prose(area, &advice, theme::PLAIN);
        return String::new();
    }
    let room = area.width.saturating_sub(NARROWEST_COLUMN);
    let wanted = (area.height * 3).max(26).min(room).min(area.width * 2 / 5);
    let has_plot = wanted >= 20 && !review.jobs.is_empty();
    let (plot, text) = split_left(area, if has_plot { wanted } else { 0 });
    estimates::draw(c.buf, plot, &review.jobs);
    flow(c, text, review);
    format!("your last {}", count(review.jobs.len(), "timed job"))
}

/// Sets the text in as many columns as fit, and scrolls the rest.
fn flow(c: &mut Canvas, area: Rect, review: &Review) {
    let columns = (area.width / NARROWEST_COLUMN).max(1);
    let width = area.width / columns;
    if width < 30 {
        c.say(area, &[&findings(review).join(" "), ""], theme::PLAIN);
        return;
    }
    let mut lines = lines(review, usize::from(width.saturating_sub(3)));
    let height = usize::from(area.height).max(1);
    let room = height * usize::from(columns);
    let scroll = c.scroll();
    scroll.y = scroll.y.min(lines.len().saturating_sub(room));
    lines.drain(..scroll.y);
    for (index, line) in lines.iter().take(room).enumerate() {
        let x = area.x + (index / height) as u16 * width + 1;
        let row = Rect::new(
            x,
            area.y + (index % height) as u16,
            width.saturating_sub(2),
            1,
        );
        c.spans(row.intersection(area), line);
    }
    if lines.len() > room {
        c.more_below(area);
    }
}

fn lines(review: &Review, width: usize) -> Vec<Spans> {
    let wrapped = |text: String| wrap_spans(&[text.into()], width);
    let mut lines: Vec<Spans> = findings(review).into_iter().flat_map(wrapped).collect();
    let mut section = |title: &str, rows: Vec<Spans>| {
        if !rows.is_empty() {
            lines.push(vec![Span::styled(fit(title, width), theme::STRONG)]);
            lines.extend(rows);
        }
    };
    let hours = uses(review, 6);
    let most = hours.iter().map(|row| row.1).fold(1.0, f64::max);
    let hours = hours
        .iter()
        .map(|(name, time)| bar(name, time / most, &minutes(*time), width));
    let biases = review.by_tag.iter().chain(&review.by_size);
    let most = biases.map(|bias| bias.ratio).fold(2.0, f64::max);
    let bias = |lead: &str, bias: &Bias| {
        let label = format!(
            "{lead}{} ({})",
            fit(&bias.label, (width / 2).saturating_sub(10).max(10)),
            bias.jobs
        );
        bar(&label, bias.ratio / most, &ratio(bias.ratio), width)
    };
    section(
        "Actual over estimate, by tag",
        review.by_tag.iter().map(|tag| bias("#", tag)).collect(),
    );
    section(
        "Actual over estimate, by size",
        review.by_size.iter().map(|size| bias("", size)).collect(),
    );
    section(&week_title(review), hours.collect());
    let latest = review.jobs.iter().take(LATEST);
    section(
        "Latest: estimate and actual",
        latest.map(|job| job_line(job, width)).collect(),
    );
    lines
}

fn padded(text: &str, width: usize) -> String {
    let text = fit(text, width);
    format!(" {text}{:1$}", "", width.saturating_sub(text.width()))
}

fn bar(label: &str, share: f64, figure: &str, width: usize) -> Spans {
    let room = width.saturating_sub(8);
    let cells = (share * (room / 2) as f64).round() as usize;
    vec![
        padded(label, room - room / 2).into(),
        format!("{figure:>6} ").into(),
        Span::styled("■".repeat(cells), theme::ACCENT),
    ]
}

fn job_line(job: &Reviewed, width: usize) -> Spans {
    let (verdict, style) = match job.actual {
        actual if actual > job.max => ("over", theme::BAD),
        actual if actual < job.min => ("under", theme::PLAIN),
        _ => ("inside", theme::GOOD),
    };
    vec![
        padded(&job.name, width.saturating_sub(24)).into(),
        format!("{:>10}{:>6} ", estimate(job), minutes(job.actual)).into(),
        Span::styled(verdict, style),
    ]
}
