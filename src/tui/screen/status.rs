//! The objective, and the two lines that sum the plan up.

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use crate::explain::challenge::lateness;
use crate::model::Decimal;
use crate::report::words;
use crate::tui::app::{Canvas, Context, Hotspot, Scene, split_top};
use crate::tui::theme;
use crate::tui::widgets::text::{Spans, ever_shorter, joined, wrap_spans};

/// Set into the lower border of `area`.
pub(super) fn objective(c: &mut Canvas, area: Rect) {
    let cx = c.cx;
    let Some((scenario, best)) = cx
        .engine
        .solved
        .as_ref()
        .map(|solved| (&solved.rest.scenario, &solved.plan))
        .filter(|(_, plan)| !plan.order.is_empty())
    else {
        return;
    };
    let mut parts: Vec<Span> = Vec::new();
    if cx.class.challenge.is_some() {
        parts.extend(cx.mine().map(|mine| {
            Span::styled(
                format!(
                    "Your order: {}",
                    words::rounded_objective(scenario, mine, places(cx))
                ),
                theme::STRONG,
            )
        }));
    } else if let Some(plain) = Scene::of(cx).and_then(|scene| (scene.goal.border)(cx, &scene)) {
        parts = plain;
    } else {
        parts.push(Span::styled(
            words::rounded_objective(scenario, best, places(cx)),
            if cx.engine.stale {
                theme::FAINT
            } else {
                theme::STRONG
            },
        ));
        parts.push(match (cx.engine.stale, cx.engine.searching) {
            (true, _) => Span::raw("out of date, planning…"),
            (_, true) => Span::raw(format!("searching… bound {:.2}", best.lower_bound)),
            _ => Span::raw(words::status(best)),
        });
        parts.extend(mine(cx));
        let before = cx.solving.baseline.filter(|before| {
            before.0 == best.goal() && before.1 != best.objective && !cx.engine.stale
        });
        let subject = words::tardiness(scenario, best).map_or("", |_| "cost ");
        parts.extend(before.map(|before| {
            Span::raw(format!(
                "{subject}{:+.*} since the last edit",
                places(cx).min(2),
                best.objective - before.1
            ))
        }));
    }
    if parts.is_empty() {
        return;
    }
    let border = split_top(area, area.height.saturating_sub(1)).1;
    let parts: Vec<_> = parts.into_iter().map(|part| vec![part]).collect();
    c.in_border(border, &parts.join(&Span::raw(" · ")));

    c.target(border, Hotspot::Command("objective"));
}

/// A day's cost is in weighted minutes, whose fractions say nothing.
fn places(cx: &Context) -> usize {
    let has_clock = words::origin(cx.scenario()).is_some();
    if has_clock { 0 } else { 3 }
}

fn mine(cx: &Context) -> Option<Span<'static>> {
    let solved = cx.engine.solved.as_ref()?;
    let (scenario, best) = (&solved.rest.scenario, &solved.plan);
    let Ok(mine) = cx.engine.mine.as_ref()? else {
        return Some(Span::styled("your order breaks a dependency", theme::BAD));
    };
    let places = places(cx).min(2);
    let mut notes = vec![if mine.objective == best.objective {
        "same".into()
    } else {
        format!("{:+.places$}", mine.objective - best.objective)
    }];
    notes.extend((lateness(mine) > lateness(best)).then(|| "but later on deadlines".into()));
    notes.extend((cx.goal_ui(best.goal()).difference)(mine, best));
    let better =
        lateness(mine) <= lateness(best) && mine.objective - best.objective <= Decimal::ZERO;
    let text = match words::tardiness(scenario, best).and(words::tardiness(scenario, mine)) {
        Some(late) => format!("yours {late:.places$}, then {:.places$}", mine.objective),
        None => format!("yours {:.places$} ({})", mine.objective, notes.join(", ")),
    };
    Some(Span::styled(
        text,
        if better { theme::GOOD } else { theme::WARN },
    ))
}

/// At least two, so that the panes mostly keep their size, unless a lesson or a step needs the room.
fn lines(cx: &Context) -> Vec<Spans> {
    let class = &cx.class;
    if class.walk.is_some() || (class.lesson.is_some() && !cx.goal().sums_up_in_lessons) {
        return Vec::new();
    }
    let has_answer = class.challenge.is_none() && !cx.scenario().jobs.is_empty();
    let Some(scene) = Scene::of(cx).filter(|_| has_answer) else {
        return vec![Vec::new(); 2];
    };
    let mut lines = (scene.goal.summary)(cx, &scene);
    lines.resize(lines.len().max(2), Vec::new());
    // What the solver or the user's order has to report matters more than the summary.
    if let Some(Err(fault)) = cx.engine.mine.as_ref().filter(|_| cx.is_showing_mine()) {
        lines.truncate(2);
        lines[0] = vec![Span::styled(format!("In your order, {fault}."), theme::BAD)];
    } else if let Some(note) = scene.plan.notes.first().filter(|_| !scene.has_clock()) {
        if !scene.goal.has_clock() {
            lines.truncate(1);
        }
        lines.push(vec![Span::raw(note.clone())]);
    }
    lines
}

/// [`lines`] in rows this wide. A line drops its last clauses if that is enough, and else wraps.
pub(super) fn rows(c: &Canvas, width: u16) -> Vec<Spans> {
    const MOST: usize = 6;
    let is_agenda = words::origin(c.cx.scenario()).is_some();
    let mut rows = Vec::new();
    for mut line in lines(c.cx) {
        for span in &mut line {
            span.content = c.spelled(&span.content).into_owned().into();
        }
        // An agenda's sentences end with the key that helps, so they are kept whole.
        if !is_agenda && ever_shorter(&joined(&line)).any(|start| start.width() <= width.into()) {
            rows.push(line);
        } else {
            let mut wrapped = wrap_spans(&line, width.into());
            wrapped.resize(wrapped.len().max(1), Vec::new());
            match rows.len() + wrapped.len() <= MOST {
                true => rows.extend(wrapped),
                false => rows.push(line),
            }
        }
    }
    rows
}
