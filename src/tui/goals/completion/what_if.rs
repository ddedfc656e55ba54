//! Supposed durations, and what hindsight would have done with them.

use std::collections::HashMap;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::sharpen::worst_regret;
use crate::language::duration;
use crate::model::{Decimal, Error, TICKS_PER_UNIT, Ticks};
use crate::report::words::{self, cost, real};
use crate::solve::completion::{self, Hindsight, Regret};
use crate::tui::app::columns::ExtraColumn;
use crate::tui::app::when::{daily, on_daily_job};
use crate::tui::app::{
    App, Canvas, Command, Context, Draw, Scene, View, board, command, split_left, split_top,
};
use crate::tui::dialog::Prompt;
use crate::tui::engine::{Analysis, STEP};
use crate::tui::theme;

pub(super) static VIEW: View = View {
    analyses: |cx| vec![hindsight(cx), worst_regret()],
    commands: COMMANDS,
    column: Some(&ExtraColumn {
        title: "if",
        cell,
        edit: ask,
        nudge,
    }),
    ..View::new(
        "WhatIf",
        "What if",
        "try actual durations against hindsight",
        Draw::Plan(what_if),
    )
};

#[rustfmt::skip]
static COMMANDS: &[Command] = &[
    command("what-if", "W", "Try actual durations against hindsight", daily, |app| board::toggle(app, &VIEW)),
    command("roll", "*", "What if: roll random durations", supposing, roll).hint(44, "roll"),
    command("worst-case", "#", "What if: take the durations of the worst regret", supposing, suppose_worst).hint(45, "worst case"),
];

#[derive(Default)]
struct WhatIf {
    /// By job name, which outlasts deletions.
    supposed: HashMap<String, Ticks>,
    rolls: u64,
}

fn supposing(cx: &Context) -> bool {
    on_daily_job(cx) && cx.shows(&VIEW)
}

fn chosen(cx: &Context, name: &str) -> Option<Ticks> {
    cx.shelf.get::<WhatIf>()?.supposed.get(name).copied()
}

/// A job that has been given no duration takes what is planned for it.
fn supposed(cx: &Context, job: usize) -> Ticks {
    let rest = cx.engine.solved.as_ref().map(|solved| &solved.rest);
    let left = rest.and_then(|rest| Some(&rest.scenario.jobs[(*rest.local.get(job)?)?]));
    let job = &cx.scenario().jobs[job];
    chosen(cx, &job.name).unwrap_or_else(|| left.unwrap_or(job).planned())
}

fn suppose(app: &mut App, job: usize, duration: Ticks) {
    let name = app.scenario().name(job).to_owned();
    app.shelf
        .update(|state: &mut WhatIf| _ = state.supposed.insert(name, duration));
}

fn hindsight(cx: &Context) -> Analysis {
    let jobs = cx.scenario().jobs.iter();
    let supposed: Vec<Option<Ticks>> = jobs.map(|job| chosen(cx, &job.name)).collect();
    let given = supposed.clone();
    let analysis = Analysis::new(move |inquiry| {
        let jobs = inquiry
            .scenario
            .jobs
            .iter()
            .zip(&inquiry.solved.rest.origin);
        let durations: Vec<Ticks> = jobs
            .map(|(job, &whole)| {
                supposed
                    .get(whole)
                    .copied()
                    .flatten()
                    .unwrap_or(job.planned())
            })
            .collect();
        let (order, budget) = (&inquiry.plan.order, inquiry.budget.at_most(STEP));
        inquiry.record(completion::hindsight(
            inquiry.problem,
            order,
            &durations,
            &budget,
        ));
    });
    analysis.given(given)
}

fn cell(cx: &Context, index: usize, style: Style) -> Span<'static> {
    let (job, ticks) = (&cx.scenario().jobs[index], supposed(cx, index));
    let text = format!("{:.2}", Decimal::from_ticks(ticks));
    if job.progress != Default::default() || (job.min.ticks()..=job.max.ticks()).contains(&ticks) {
        Span::styled(text, style.patch(theme::STRONG))
    } else {
        // Outside its range, which is allowed: estimates are sometimes wrong.
        Span::styled(format!("!{text}"), theme::BAD)
    }
}

fn ask(app: &mut App) {
    let job = app.table.cursor();
    let label = format!("{} · if", app.scenario().name(job));
    let submit = move |app: &mut App, text: &str| {
        suppose(app, job, duration::parse(text).map_err(Error::new)?.ticks());
        Ok(())
    };
    Prompt::submit(&label, "Suppose it really takes this long", submit)
        .holding(&Decimal::from_ticks(supposed(app, job)).to_string(), true)
        .open(app);
}

fn nudge(app: &mut App, direction: i64) {
    let job = app.table.cursor();
    let step = if app.scenario().day.is_some() { 5 } else { 1 } * TICKS_PER_UNIT;
    suppose(app, job, (supposed(app, job) + direction * step).max(0));
}

fn roll(app: &mut App) {
    app.shelf.update(|state: &mut WhatIf| state.rolls += 1);
    let seed = app.shelf.get().map_or(0, |state: &WhatIf| state.rolls);
    let solved = app.engine.solved.as_ref();
    let rolled = solved.map(|solved| completion::roll(&solved.rest.problem, seed));
    suppose_all(app, rolled);
}

fn suppose_worst(app: &mut App) {
    let regret = app.engine.facts.get::<Regret>();
    suppose_all(app, regret.map(|regret| regret.durations.clone()));
}

fn suppose_all(app: &mut App, durations: Option<Vec<Ticks>>) {
    if let Some((solved, durations)) = app.cx.engine.solved.as_ref().zip(durations) {
        let names = solved.rest.scenario.jobs.iter().map(|job| job.name.clone());
        app.cx
            .shelf
            .update(|state: &mut WhatIf| state.supposed = names.zip(durations).collect());
    }
}

fn what_if(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let Some(found) = c.cx.engine.facts.get::<Hindsight>() else {
        return c.waiting(area);
    };
    let verdict = match (
        found.cost - found.best_cost,
        found.lateness - found.best_lateness,
    ) {
        (_, later @ 1..) => {
            format!(
                "This order is late by {} more weighted minutes than hindsight's.",
                cost(later)
            )
        }
        (loss @ 1.., _) => {
            let share = words::gap_percent(
                Decimal::from_cost(found.cost),
                Decimal::from_cost(found.best_cost),
            );
            format!(
                "This order loses {} ({}%) to hindsight.",
                cost(loss),
                real(share)
            )
        }
        _ => "With these durations, hindsight would do no better.".into(),
    };
    let mut rest = c.prose(area, &verdict, theme::STRONG);
    let best = if found.proven {
        "Hindsight"
    } else {
        "Hindsight (best found)"
    };
    for (label, order, total) in [
        ("This order", &scene.plan.order, found.cost),
        (best, &found.best_order, found.best_cost),
    ] {
        let (rows, below) = split_top(rest, (area.height.saturating_sub(1) / 2).clamp(1, 3));
        let (left, right) = split_left(split_left(rows, 1).1, 22);
        c.put(left, &format!("{label:<10} {}", cost(total)), theme::PLAIN);
        let mut lines = right.rows().peekable();
        let mut line = lines.next().unwrap_or_default();
        for (position, &job) in order.iter().enumerate().take(200) {
            let mut name = scene.name(job);
            if usize::from(line.width) < name.width() + 3 {
                line = lines.next().unwrap_or(line);
            }
            let more = format!("{} more", order.len() - position);
            let after = if position + 1 < order.len() {
                more.len()
            } else {
                0
            };
            if lines.peek().is_none() && usize::from(line.width) < name.width() + 3 + after {
                c.put(line, &more, theme::FAINT);
                break;
            }
            if scene.plan.order.get(position) != found.best_order.get(position) {
                name = Span::styled(
                    format!("*{}", name.content),
                    name.style.patch(theme::STRONG),
                );
            }
            line = c.spans(
                line,
                &[
                    name,
                    Span::styled(
                        if position + 1 < order.len() { ", " } else { "" },
                        theme::FAINT,
                    ),
                ],
            );
        }
        rest = below;
    }
    "durations from the \"if\" column · * changes place".into()
}
