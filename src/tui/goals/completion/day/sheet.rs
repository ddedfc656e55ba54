//! How a plan with hours shares the screen out: each pane takes the room that it needs.

use ratatui::layout::Rect;

use super::agenda::{self, Line};
use super::cells::TAKES;
use super::{details, gantt, page, week};
use crate::model::Field;
use crate::tui::App;
use crate::tui::panes::{Canvas, Column, Row, Scene, Sheet, Tab, split_left, split_top};
use crate::tui::view::Slot;

/// From this width on, there is room for the selected job's details and for the week.
const WIDE: u16 = 110;
/// With its border.
const STRIP_ROWS: u16 = 4;
const DETAIL_ROWS: u16 = 7;
const LEAST_DIAGRAM: (u16, u16) = (26, 10);
const LEAST_WEEK_ROWS: u16 = 9;

pub(crate) struct DaySheet;

impl Sheet for DaySheet {
    fn columns(&self, app: &App) -> Vec<Column> {
        use Field::*;
        let mut fields = vec![Name, Weight, Due];
        if page::lists_all(app) {
            fields.extend([
                Tags, NotBefore, At, Repeat, Focus, Whole, After, Actual, Note,
            ]);
        }
        fields.retain(|&field| field != Repeat || app.scenario().week.is_some());
        let mut columns: Vec<Column> = fields.into_iter().map(Column::Field).collect();
        columns.insert(1, Column::Extra(&TAKES));
        columns
    }

    fn rows(&self, app: &App) -> Option<Vec<Row>> {
        let scene = Scene::of(app).filter(|scene| scene.has_clock() && !page::lists_all(app))?;
        let lines = agenda::lines(app, &scene);
        Some(lines.iter().filter_map(Line::row).collect())
    }

    fn draw(&self, c: &mut Canvas, area: Rect) -> String {
        let is_roomy = c.buf.area.width >= WIDE && area.height >= DETAIL_ROWS + 8;
        if !is_roomy || c.app.shows(&details::VIEW) {
            return agenda::draw(c, area);
        }
        let (table, foot) = split_top(area, area.height - DETAIL_ROWS);
        details::draw_under_rule(c, foot);
        agenda::draw(c, table)
    }

    fn arrange(&self, app: &App, body: Rect, spare: u16) -> Vec<(Slot, Rect)> {
        let height = body.height + spare;
        let is_wide = body.width >= WIDE;
        let scene = Scene::of(app);
        let lines = match scene.filter(|_| !page::lists_all(app)) {
            Some(scene) => agenda::lines(app, &scene).len(),
            None => app.table.rows().len() + 1,
        };
        let details = if is_wide { DETAIL_ROWS + 1 } else { 0 };
        let table = (lines.min(1000) as u16 + 2).max(LEAST_DIAGRAM.1) + details;
        let has_corner = is_wide && height >= 30 && app.scenario().week.is_some();
        let corner = match scene.filter(|_| has_corner && !page::lists_all(app)) {
            Some(scene) => {
                let room = height.saturating_sub(table + STRIP_ROWS);
                week::rows(app, &scene).min(room).max(LEAST_WEEK_ROWS)
            }
            None => 0,
        };
        let wide = match scene.map(|scene| gantt::rows(app, &scene) + 2) {
            _ if *app.view(Slot::Wide) != gantt::VIEW => (height - corner) / 2,
            Some(rows) if table + rows + corner <= height => rows.max(STRIP_ROWS),
            _ => STRIP_ROWS,
        };
        // A passing message takes its rows from the table, which has the most to spare.
        let (upper, lower) = split_top(body, body.height.saturating_sub(wide + corner));
        let (wide, corner) = split_top(lower, wide);
        let (jobs, side) = split_left(upper, table_width(app, body.width));
        vec![
            (Slot::Jobs, jobs),
            (Slot::Side, side),
            (Slot::Wide, wide),
            (Slot::Corner, corner),
        ]
    }

    fn tabs(&self, app: &App) -> Vec<Tab> {
        let (in_week, all) = (week::fills_screen(app), page::lists_all(app));
        let with_key = |command, label| format!("{} {label}", app.key_for(command));
        let own_day = app.scenario().first_date();
        let day = match page::heading(app, own_day) {
            heading if heading == "Today" => heading,
            _ if app.scenario().week.is_some() => own_day.strftime("%A").to_string(),
            _ => "Day".into(),
        };
        let at_own_day = !in_week && !all && page::later_date(app).is_none();
        let mut tabs = vec![Tab::new("today", day, at_own_day)];
        if app.scenario().week.is_some() {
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
fn table_width(app: &App, screen: u16) -> u16 {
    let wants_side = app.board.has_chosen(Slot::Side) || app.board.focus == Slot::Side;
    if page::lists_all(app) && !wants_side {
        screen
    } else if wants_side {
        screen / 2
    } else {
        (screen / 2).clamp(54, 72).min(screen - LEAST_DIAGRAM.0)
    }
}
