//! How a plan with hours shares the screen out: each pane takes the room that it needs.

use ratatui::layout::Rect;

use super::agenda::{self, AgendaLine};
use super::cells::TAKES;
use super::{days, gantt, order};
use crate::model::Field;
use crate::tui::app::columns::Column;
use crate::tui::app::own_table::{OwnTable, Tab};
use crate::tui::app::{App, Canvas, Context, Scene, Slot, split_left, split_top};
use crate::tui::state::table::Row;
use crate::tui::week::page;

/// From this width on, there is room for the week.
const WIDE: u16 = 110;
// These sizes include the borders.
const STRIP_ROWS: u16 = 4;
/// The diagram needs this much with numbers alone, and likes this much.
const DIAGRAM_COLUMNS: (u16, u16) = (14, 20);
/// The diagram alone, and with the selected job's details under it.
const DIAGRAM_ROWS: (u16, u16) = (10, 14);
const LEAST_WEEK_ROWS: u16 = 9;

pub(crate) struct AgendaTable;

impl OwnTable for AgendaTable {
    fn columns(&self, cx: &Context) -> Vec<Column> {
        use Field::*;
        let mut fields = vec![Name, Due, Weight];
        if page::lists_all(cx) {
            fields.extend([
                Tags, NotBefore, At, Repeat, Focus, Whole, After, Actual, Note,
            ]);
        }
        fields.retain(|&field| field != Repeat || cx.scenario().week.is_some());
        let mut columns: Vec<Column> = fields.into_iter().map(Column::Field).collect();
        columns.insert(1, Column::Extra(&TAKES));
        columns
    }

    fn rows(&self, cx: &Context) -> Option<Vec<Row>> {
        let scene = Scene::of(cx).filter(|scene| scene.has_clock() && !page::lists_all(cx))?;
        let lines = agenda::lines(cx, &scene);
        Some(lines.iter().filter_map(AgendaLine::row).collect())
    }

    fn draw(&self, c: &mut Canvas, area: Rect) -> String {
        agenda::draw(c, area)
    }

    fn arrange(&self, cx: &Context, body: Rect, spare: u16) -> Vec<(Slot, Rect)> {
        let height = body.height + spare;
        let is_wide = body.width >= WIDE;
        let scene = Scene::of(cx);
        let day = scene.filter(|scene| scene.has_clock() && !page::lists_all(cx));
        let day = day.map(|scene| (scene, agenda::lines(cx, &scene)));
        let lines = day
            .as_ref()
            .map_or(cx.table.rows().len() + 1, |day| day.1.len());
        let least = if is_wide {
            DIAGRAM_ROWS.1
        } else {
            DIAGRAM_ROWS.0
        };
        let table = (lines.min(1000) as u16 + 2).max(least);
        // The week may take rows from a long day's table, which scrolls, but not more than the table keeps.
        let corner = match &day {
            Some((scene, _)) if is_wide && height >= 30 && cx.scenario().week.is_some() => {
                let shared = height - STRIP_ROWS;
                let room = shared.saturating_sub(table).max(shared * 9 / 20);
                days::rows(cx, scene).min(room).max(LEAST_WEEK_ROWS)
            }
            _ => 0,
        };
        let wide = match scene.map(|scene| gantt::rows(cx, &scene) + 2) {
            _ if *cx.view(Slot::Wide) != gantt::VIEW => (height - corner) / 2,
            Some(rows)
                if (is_wide || cx.scenario().date().is_none())
                    && table + rows + corner <= height =>
            {
                rows.max(STRIP_ROWS)
            }
            _ => STRIP_ROWS,
        };
        // A passing message takes its rows from the table, which has the most to spare.
        let (upper, lower) = split_top(body, body.height.saturating_sub(wide + corner));
        let (wide, corner) = split_top(lower, wide);
        let (jobs, side) = split_left(upper, table_width(cx, day, body.width));
        vec![
            (Slot::Jobs, jobs),
            (Slot::Side, side),
            (Slot::Wide, wide),
            (Slot::Corner, corner),
        ]
    }

    fn tabs(&self, cx: &Context) -> Vec<Tab> {
        let (in_week, all) = (days::fills_screen(cx), page::lists_all(cx));
        let with_key = |command, label| format!("{label} (key {})", cx.key_for(command));
        let own_day = cx.scenario().first_date();
        let day = match page::heading(cx, own_day) {
            heading if heading == "Today" => heading,
            _ if cx.scenario().week.is_some() => own_day.strftime("%A").to_string(),
            _ => "Day".into(),
        };
        let at_own_day = !in_week && !all && page::later_date(cx).is_none();
        let mut tabs = vec![Tab::new("today", day, at_own_day)];
        if cx.scenario().week.is_some() {
            tabs.push(Tab::new("week", with_key("week", "Week"), in_week));
        }
        tabs.push(Tab::new(
            "agenda",
            with_key("agenda", "All"),
            all && !in_week,
        ));
        tabs
    }

    fn go_back(&self, app: &mut App) -> bool {
        page::go_back(app)
    }
}

/// A day gets the room that its names need, and the diagram the rest. All jobs need the whole width for their
/// columns, unless the user has gone to the view beside them.
fn table_width(cx: &Context, day: Option<(Scene, Vec<AgendaLine>)>, screen: u16) -> u16 {
    let is_usual = !cx.board.has_chosen(Slot::Side) || cx.shows(&order::VIEW);
    let Some((scene, lines)) = day.filter(|_| cx.board.focus != Slot::Side) else {
        let is_alone = page::lists_all(cx) && cx.board.focus != Slot::Side;
        return if is_alone { screen } else { screen / 2 };
    };
    let measure = |is_terse| agenda::width(cx, scene, &lines, is_terse) + 2;
    let roomy = measure(false);
    let (needed, liked) = match is_usual && cx.scenario().date().is_some() {
        true => DIAGRAM_COLUMNS,
        false if is_usual => (26, 26),
        false => (screen / 2, screen / 2),
    };
    let width = if roomy + liked <= screen {
        (roomy + 8).min(screen - liked)
    } else {
        measure(true).max(screen - liked)
    };
    // The table's title needs room too.
    width.max(48.min(screen * 3 / 5)).min(screen - needed)
}
