//! Shares the screen out among the heading, the panes, the status lines and a dialog.

use ratatui::Frame;
use ratatui::layout::{Margin, Rect};

use super::{arrange, footer, heading, status};
use crate::explain::Notation;
use crate::solve::Method;
use crate::tui::app::canvas::Drawn;
use crate::tui::app::{App, Canvas, Context, Draw, Hotspot, Scene, Slot, View, board, split_top};
use crate::tui::classroom::{challenge, lesson, walk};
use crate::tui::panes::meaning;
use crate::tui::theme;

pub(crate) fn draw(app: &App, frame: &mut Frame) -> Drawn {
    let area = frame.area();
    let mut c = Canvas::new(frame.buffer_mut(), app);
    if area.width < 30 || area.height < 10 {
        c.prose(area, "The window is too small for Ordino.", theme::PLAIN);
    } else {
        screen(app, &mut c, area);
    }
    let (caret, drawn) = (c.caret, c.drawn);
    let palette = theme::Palette::new(app.config.theme, app.surface, app.class.presenting);
    theme::finish(frame.buffer_mut(), &palette, app.config.ascii);
    if let Some(caret) = caret {
        frame.set_cursor_position(caret);
    }
    drawn
}

fn screen(app: &App, c: &mut Canvas, area: Rect) {
    let (top, mut body) = split_top(area, 1);
    heading::draw(c, top);
    if app.class.formulas {
        let Notation { name, formula } = walk::topic(app).notation(app.scenario());
        let (rows, rest) = split_top(body, 3);
        let below = c.prose(rows, &format!("{name}    {formula}"), theme::STRONG);
        body = rest.union(below);
    }
    let spare = foot(app, c, &mut body);
    let body = lesson::draw(c, body);
    if app.class.walk.is_some() {
        walk::draw(c, body);
    } else {
        panes(c, body, spare);
    }
    if let Some(dialog) = &app.dialog
        && dialog.foot_rows(area.width).is_none()
    {
        dialog.draw(c, split_top(area, body.bottom()).0);
    }
}

fn take_foot(body: &mut Rect, rows: u16) -> Rect {
    let (above, foot) = split_top(*body, body.height.saturating_sub(rows));
    *body = above;
    foot
}

/// Takes its rows from `body`, and returns how many of them only a passing message needs.
fn foot(app: &App, c: &mut Canvas, body: &mut Rect) -> u16 {
    footer::draw(app, c, take_foot(body, 1));
    let lines = status::rows(c, body.width - 2);
    if let Some(dialog) = &app.dialog
        && let Some(rows) = dialog.foot_rows(body.width)
    {
        dialog.draw(c, take_foot(body, rows));
        return rows.saturating_sub(lines.len() as u16);
    }
    let mut spare = 0;
    if let Some(notice) = &app.notice {
        spare = c
            .rows_for(&notice.text, body.width)
            .min(body.height / 4)
            .max(1);
        let style = if notice.is_error {
            theme::BAD
        } else {
            theme::ACCENT
        };
        c.prose(take_foot(body, spare), &notice.text, style);
    }
    let rows = take_foot(body, lines.len() as u16).inner(Margin::new(1, 0));
    for (row, line) in rows.rows().zip(&lines) {
        c.spans(row, line);
    }
    spare
}

/// `spare` is the number of rows that a passing message has taken; the upper panes keep still when it comes.
fn panes(c: &mut Canvas, body: Rect, spare: u16) {
    let cx = c.cx;
    if board::is_alone(cx) || body.width < 60 || body.height < 9 {
        c.drawn.has_corner = true;
        pane(c, cx.board.focus, body);
        return status::objective(c, body);
    }
    if let Some(own_table) = cx.own_table() {
        for (slot, area) in own_table.arrange(cx, body, spare) {
            pane(c, slot, area);
            match slot {
                Slot::Wide => status::objective(c, area),
                Slot::Corner => c.drawn.has_corner = !area.is_empty(),
                _ => {}
            }
        }
        return;
    }
    let places = arrange::places(cx, body, spare);
    pane(c, Slot::Jobs, places.jobs);
    // With one row of panes, a lesson's own view goes beside the jobs.
    let wants_wide = cx.board.focus == Slot::Wide || cx.board.has_chosen(Slot::Wide);
    if places.wide.is_empty() && wants_wide {
        pane(c, Slot::Wide, places.side);
    } else {
        pane(c, Slot::Side, places.side);
    }
    c.drawn.has_corner = !places.corner.is_empty();
    pane(c, Slot::Wide, places.wide);
    pane(c, Slot::Corner, places.corner);
    meaning::draw(c, places.meaning);
    if places.wide.is_empty() {
        status::objective(c, body);
    } else if places.meaning.is_empty() {
        status::objective(c, places.wide.union(places.corner));
    } else {
        status::objective(c, places.wide);
    }
}

fn pane(c: &mut Canvas, slot: Slot, area: Rect) {
    if area.is_empty() {
        return;
    }
    let cx = c.cx;
    let challenged = cx.class.challenge.is_some();
    let inside = c.frame(slot, area);
    let title = match (slot, &cx.list) {
        (Slot::Jobs, Some(list)) => list.draw(c, inside),
        (Slot::Jobs, None) => match cx.own_table() {
            Some(own_table) => own_table.draw(c, inside),
            None => cx.table.draw(c, inside),
        },
        (Slot::Side | Slot::Corner, _) if challenged => challenge::draw(c, inside),
        _ => view(c, cx.view(slot), inside),
    };
    c.title(area, &title);
    let has_pane_below = area.bottom() + 4 < c.buf.area.bottom() && !cx.board.zoomed;
    if slot == Slot::Side && !challenged && has_pane_below {
        border_hint(c, area);
    }
}

/// Returns the pane's title.
fn view(c: &mut Canvas, view: &View, area: Rect) -> String {
    let has_jobs = |scene: &Scene| !scene.scenario.jobs.is_empty();
    let about = match (view.draw, Scene::of(c.cx)) {
        (Draw::Always(draw), _) => draw(c, area),
        (Draw::Plan(draw), Some(scene)) if has_jobs(&scene) => draw(c, &scene, area),
        (Draw::Day(draw), Some(scene)) if has_jobs(&scene) || scene.has_clock() => {
            draw(c, &scene, area)
        }
        _ => {
            if c.slot == Slot::Side {
                c.prose(area, &why_blank(c.cx), theme::FAINT);
            }
            String::new()
        }
    };
    let both = format!("{} · {about}", view.name);
    if about.is_empty() {
        view.name.into()
    } else if view.self_titled && both.chars().count() + 2 > area.width.into() {
        about
    } else {
        both
    }
}

fn border_hint(c: &mut Canvas, area: Rect) {
    let cx = c.cx;
    let label = if area.width < 18 { "view" } else { "next view" };
    let mut hint = format!(" {} {label} ", cx.key_for("next-view"));
    if c.cramped {
        let (tab, zoom) = (cx.key_for("next-pane"), cx.key_for("zoom"));
        let enlarge = format!(" {tab} {zoom} enlarges ");
        let both = format!("{enlarge}·{hint}");
        let fits = both.chars().count() + 4 <= area.width.into();
        hint = if fits { both } else { hint };
    }
    let width = hint.chars().count() as u16;
    let x = area.right().saturating_sub(width + 2);
    let place = Rect::new(x, area.bottom() - 1, width, 1).intersection(area);
    c.put(place, &hint, theme::FAINT);

    c.target(place, Hotspot::Command("next-view"));
}

fn why_blank(cx: &Context) -> String {
    if let Some(lack) = cx.engine.fault.as_ref().and((cx.goal().lack)(cx)) {
        return lack;
    }
    match &cx.engine.fault {
        Some(fault) if cx.solving.method == Method::Textbook => {
            let key = cx.key_for("method");
            format!("No plan: {fault}. {key} goes back to the best method.")
        }
        Some(fault) => format!("No plan: {fault}."),
        None if cx.engine.stale => "Planning…".into(),
        None if cx.scenario().jobs.is_empty() => "The plan appears here as you type.".into(),
        None => "Nothing is left to plan.".into(),
    }
}
