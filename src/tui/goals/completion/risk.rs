//! The chance of finishing on time.

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use crate::model::Decimal;
use crate::model::forecast::Forecast;
use crate::report::words;
use crate::solve::completion::{self, Risk};
use crate::tui::app::when::{daily, on_daily_job};
use crate::tui::app::{Canvas, Command, Draw, Scene, View, board, command, split_left};
use crate::tui::engine::{Inquiry, STEP};
use crate::tui::panes::table::Table;
use crate::tui::theme;
use crate::tui::week::forecast;
use crate::tui::widgets::plot;
use crate::tui::widgets::text::fit;

const SIMULATED_DAYS: usize = 10_000;

pub(super) static VIEW: View = View {
    analyses: |cx| vec![forecast::with_forecast(cx, simulate)],
    commands: COMMANDS,
    ..View::new(
        "Risk",
        "Risk",
        "the chance of finishing on time",
        Draw::Plan(risk),
    )
};

#[rustfmt::skip]
static COMMANDS: &[Command] = &[
    command("risk", "R", "The chance of finishing on time", daily, |app| board::toggle(app, &VIEW)),
    command("forecast", "%", "Chances from the forecast, or from the ranges alone", |cx| daily(cx) && cx.scenario().is_forecast(), forecast::toggle),
    command("adopt", "~", "Give the job the range that such jobs really took", |cx| on_daily_job(cx) && cx.scenario().is_forecast(), forecast::adopt),
];

fn simulate(inquiry: &Inquiry, forecast: Option<&Forecast>) {
    let (order, budget) = (&inquiry.plan.order, inquiry.budget.at_most(STEP));
    inquiry.record(completion::foresee(
        inquiry.problem,
        order,
        forecast,
        SIMULATED_DAYS,
        &budget,
    ));
}

fn risk(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let risk = c.cx.engine.facts.get::<Risk>();
    let Some(risk) = risk.filter(|risk| !risk.finishes.is_empty()) else {
        return c.waiting(area);
    };
    let (scenario, agenda) = (scene.scenario, forecast::agenda(c.cx, scene));
    let percent = |chance| words::chance(chance, risk);
    let time = |ticks| match scene.has_clock() {
        true => agenda.time(ticks),
        false => format!("{:.1}", Decimal::from_ticks(ticks)),
    };
    let finishes = if risk.today.is_empty() {
        &risk.finishes
    } else {
        &risk.today
    };
    let (likely, safe) = risk.done_by().or(risk.all_done_by()).unwrap_or_default();
    let rest = risk.all_done_by().filter(|all| all.0 > likely);
    let end = scenario
        .day
        .as_ref()
        .map(|day| (day.end, day.end.since(day.start)));
    let share = if rest.is_some() {
        "The day's jobs"
    } else {
        "All done"
    };
    let by_end = |((end, _), chance)| (format!("{share} by {end}"), percent(chance));
    let mut rows: Vec<(String, String)> = end.zip(risk.by_end).map(by_end).into_iter().collect();
    rows.push(("Half of days, by".into(), time(likely)));
    rows.push(("9 days in 10, by".into(), time(safe)));
    rows.extend(rest.map(|all| ("The rest, likely by".into(), time(all.0))));
    let deadline = |&(job, chance): &(usize, f64)| {
        let due = agenda.brief(scenario.jobs[job].due?);
        Some((
            format!("{} by {due}", fit(scenario.name(job), 18)),
            percent(chance),
        ))
    };
    let is_own = |deadline: &&(usize, f64)| !scene.solved.rest.is_coming(deadline.0);
    rows.extend(risk.deadlines.iter().filter(is_own).filter_map(deadline));
    let labels = rows.iter().map(|row| row.0.width()).max().unwrap_or(0);
    let values = rows.iter().map(|row| row.1.width()).max().unwrap_or(0);
    let needed = (labels + values + 4) as u16;
    let (chart, figures) = split_left(area, area.width.saturating_sub(needed));
    // A forecast's long tail would squeeze all else into a corner.
    let tail = if risk.basis.is_some() {
        finishes.len() / 50
    } else {
        0
    };
    let drawn = &finishes[..finishes.len() - tail];
    plot::histogram(
        c.buf,
        chart,
        drawn,
        words::origin(scenario),
        end.map(|end| end.1),
    );
    let cell = |row: usize, column| {
        if column == 0 {
            Span::raw(rows[row].0.as_str())
        } else {
            Span::styled(rows[row].1.as_str(), theme::STRONG)
        }
    };
    Table::new([""; 2], rows.len(), &cell).draw(c, figures);
    match &risk.basis {
        Some(basis) => format!("forecast, {basis} · {} simulated days", risk.days),
        None => format!(
            "estimate from {} simulated days, durations uniform in their ranges",
            risk.days
        ),
    }
}
