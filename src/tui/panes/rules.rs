//! The classic rules against the objectives, live. The Gantt chart shows the chosen row.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::table::Table;
use crate::explain;
use crate::model::Error;
use crate::report::comparison::{best_possible, is_claimed, marked, verdict};
use crate::report::words;
use crate::solve::classic::{Comparison, Row};
use crate::tui::app::when::{at_table, planning};
use crate::tui::app::{
    App, Canvas, Command, Context, Draw, Hotspot, Scene, View, board, command, split_top,
};
use crate::tui::engine::{Analysis, Inquiry, STEP};
use crate::tui::theme;

pub(crate) static VIEW: View = View {
    analyses: |_| vec![Analysis::new(compare)],
    commands: COMMANDS,
    steer: Some(|app, across, down| step(app, across + down)),
    rows: |cx| table(cx).map_or(0, |table| height(table) as u16 + 3),
    ..View::new(
        "Rules",
        "Rules",
        "SPT, EDD, Johnson and the other classic rules, compared",
        Draw::Plan(draw),
    )
};

#[rustfmt::skip]
static COMMANDS: &[Command] = &[
    command("rules", "B", "The classic rules against the objectives", has_rules, |app| board::toggle(app, &VIEW)),
    command("next-rule", "} ]", "Chart the next rule's order", is_open, |app| step(app, 1)),
    command("previous-rule", "{ [", "Chart the previous rule's order", is_open, |app| step(app, -1)).hint(12, "rule").paired_with("next-rule"),
];

struct Compared(Result<Comparison, Error>);

/// By name, since rows come and go as the scenario is edited.
#[derive(Clone, Copy, Default)]
struct Chosen(Option<&'static str>);

fn has_rules(cx: &Context) -> bool {
    at_table(cx) && explain::has_rules_to_compare(cx.scenario().goal()).is_ok()
}

fn is_open(cx: &Context) -> bool {
    at_table(cx) && cx.shows(&VIEW)
}

fn compare(inquiry: &Inquiry) {
    let plans = [&inquiry.solved.plan].into_iter().chain(inquiry.mine);
    let plans = plans.map(|plan| &**plan);
    let budget = inquiry.budget.at_most(STEP);
    inquiry.record(Compared(explain::compare(inquiry.problem, plans, &budget)));
}

fn table(cx: &Context) -> Option<&Comparison> {
    cx.engine.facts.get::<Compared>()?.0.as_ref().ok()
}

fn height(table: &Comparison) -> usize {
    table.rows.len() + usize::from(table.best_possible.is_some())
}

fn position(cx: &Context) -> Option<usize> {
    let Chosen(name) = cx.shelf.read();
    table(cx)?
        .rows
        .iter()
        .position(|row| Some(row.name) == name)
}

/// The row that stands in for the plan in the Gantt chart.
pub(crate) fn chosen(cx: &Context) -> Option<&Row> {
    let is_shown = planning(cx) && cx.shows(&VIEW);
    table(cx).filter(|_| is_shown)?.rows.get(position(cx)?)
}

fn choose(app: &mut App, row: usize) {
    let row = table(app).and_then(|table| table.rows.get(row));
    let name = row.map(|row| row.name);
    app.shelf.put(Chosen(name));
}

/// Goes round, from the first or the last row if none is chosen.
fn step(app: &mut App, steps: isize) {
    let Some(rows) = table(app).map(|table| table.rows.len() as isize) else {
        return;
    };
    let outside = if steps > 0 { -1 } else { rows };
    let from = position(app).map_or(outside, |row| row as isize);
    choose(app, (from + steps).rem_euclid(rows) as usize);
    app.board.follow_selection();
}

fn draw(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let table = match c.cx.engine.facts.get() {
        Some(Compared(Ok(table))) => table,
        Some(Compared(Err(fault))) => {
            c.prose(area, &format!("No table: {fault}."), theme::PLAIN);
            return String::new();
        }
        None => return c.waiting(area),
    };
    let cell = |row: usize, column: usize| {
        let Some(row) = table.rows.get(row) else {
            let text = best_possible(table).and_then(|cells| cells.into_iter().nth(column));
            return Span::styled(text.unwrap_or_default(), theme::STRONG);
        };
        let Some(column) = column.checked_sub(1) else {
            return Span::raw(row.name);
        };
        let style = match table.is_best(row, column) {
            true => theme::GOOD.patch(theme::STRONG),
            false => theme::PLAIN,
        };
        Span::styled(marked(table, row, column), style)
    };
    let symbols = table.measures.iter().map(|measure| measure.symbol());
    let rest = Table {
        target: &|row, _| Some(Hotspot::Pick(choose, row)),
        ..Table::new(["Rule"].into_iter().chain(symbols), height(table), &cell)
    }
    .following(position(c.cx))
    .draw(c, area);
    let sentences = match chosen(c.cx) {
        Some(row) => {
            let order = words::names(scene.scenario, &row.plan.order, 8);
            format!("{} Order: {order}.", verdict(row))
        }
        None => {
            let key = c.cx.key_for("next-rule");
            format!("{key} shows a rule's order. {}", table.notes.join(" "))
        }
    };
    if rest.height > c.rows_for(&sentences, rest.width) {
        c.prose(split_top(rest, 1).1, &sentences, theme::PLAIN);
    } else {
        c.caption(rest, &sentences, rest.height);
    }
    match is_claimed(table) {
        true => "* best here · ✓ proven".into(),
        false => "* best here".into(),
    }
}
