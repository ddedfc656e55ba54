//! How a plan with hours shares the screen out: each pane takes the room that it needs.

use ratatui::layout::Rect;

use super::agenda::{self, AgendaLine};
use super::cells::TAKES;
use super::{days, details, gantt};
use crate::model::Field;
use crate::tui::app::columns::Column;
use crate::tui::app::own_table::{OwnTable, Tab};
use crate::tui::app::{App, Canvas, Context, Scene, Slot, split_left, split_top};
use crate::tui::state::table::Row;
use crate::tui::week::page;

/// From this width on, there is room for the selected job's details and for the week.
const WIDE: u16 = 110;
/// With its border.
const STRIP_ROWS: u16 = 4;
const DETAIL_ROWS: u16 = 7;
const LEAST_DIAGRAM: (u16, u16) = (26, 10);
const LEAST_WEEK_ROWS: u16 = 9;

pub(crate) struct AgendaTable;

impl OwnTable for AgendaTable {
    fn columns(&self, cx: &Context) -> Vec<Column> {
        use Field::*;
        let mut fields = vec![Name, Weight, Due];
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
        let is_roomy = c.buf.area.width >= WIDE && area.height >= DETAIL_ROWS + 8;
        if !is_roomy || c.cx.shows(&details::VIEW) {
            return agenda::draw(c, area);
        }
        let (table, foot) = split_top(area, area.height - DETAIL_ROWS);
        details::draw_under_rule(c, foot);
        agenda::draw(c, table)
    }

    fn arrange(&self, cx: &Context, body: Rect, spare: u16) -> Vec<(Slot, Rect)> {
        let height = body.height + spare;
        let is_wide = body.width >= WIDE;
        let scene = Scene::of(cx);
        let lines = match scene.filter(|_| !page::lists_all(cx)) {
            Some(scene) => agenda::lines(cx, &scene).len(),
            None => cx.table.rows().len() + 1,
        };
        let details = if is_wide { DETAIL_ROWS + 1 } else { 0 };
        let table = (lines.min(1000) as u16 + 2).max(LEAST_DIAGRAM.1) + details;
        let has_corner = is_wide && height >= 30 && cx.scenario().week.is_some();
        let corner = match scene.filter(|_| has_corner && !page::lists_all(cx)) {
            Some(scene) => {
                let room = height.saturating_sub(table + STRIP_ROWS);
                days::rows(cx, &scene).min(room).max(LEAST_WEEK_ROWS)
            }
            None => 0,
        };
        let wide = match scene.map(|scene| gantt::rows(cx, &scene) + 2) {
            _ if *cx.view(Slot::Wide) != gantt::VIEW => (height - corner) / 2,
            Some(rows) if table + rows + corner <= height => rows.max(STRIP_ROWS),
            _ => STRIP_ROWS,
        };
        // A passing message takes its rows from the table, which has the most to spare.
        let (upper, lower) = split_top(body, body.height.saturating_sub(wide + corner));
        let (wide, corner) = split_top(lower, wide);
        let (jobs, side) = split_left(upper, table_width(cx, body.width));
        vec![
            (Slot::Jobs, jobs),
            (Slot::Side, side),
            (Slot::Wide, wide),
            (Slot::Corner, corner),
        ]
    }

    fn tabs(&self, cx: &Context) -> Vec<Tab> {
        let (in_week, all) = (days::fills_screen(cx), page::lists_all(cx));
        let with_key = |command, label| format!("{} {label}", cx.key_for(command));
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

/// All jobs need the whole width for their columns, unless the user has asked for the view beside them.
fn table_width(cx: &Context, screen: u16) -> u16 {
    let wants_side = cx.board.has_chosen(Slot::Side) || cx.board.focus == Slot::Side;
    if page::lists_all(cx) && !wants_side {
        screen
    } else if wants_side {
        screen / 2
    } else {
        (screen / 2).clamp(54, 72).min(screen - LEAST_DIAGRAM.0)
    }
}
