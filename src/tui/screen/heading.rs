//! The first row: what is open, the time, and the tabs.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::model::moment::short_date;
use crate::tui::app::goal::GoalUi;
use crate::tui::app::own_table::Tab;
use crate::tui::app::{Canvas, Context, Hotspot, split_left};
use crate::tui::theme;
use crate::tui::widgets::text::fit;

pub(super) fn draw(c: &mut Canvas, area: Rect) {
    let cx = c.cx;
    let left = tabs(c, area);
    let wide = area.width >= 120;
    let mut name = if cx.is_own_plan() {
        "my plan".into()
    } else {
        cx.document.name()
    };
    let title = &cx.scenario().title;
    if !title.is_empty() && (wide || cx.class.presenting) {
        name = format!("{name} · {title}");
    }
    let unsaved = cx.document.is_modified() && !cx.is_own_plan();
    let tail = format!("{}{}", if unsaved { " ●" } else { "" }, moment(cx, wide));
    let rest = c.put(left, " ordino", theme::ACCENT);
    let name = fit(
        &name,
        usize::from(rest.width).saturating_sub(4 + tail.width()),
    );
    c.put(rest, &format!(" · {name}{tail}"), theme::PLAIN);
}

/// Returns the room to their left. Where the goal's own table has tabs, the goals' need a wide screen.
fn tabs(c: &mut Canvas, area: Rect) -> Rect {
    let cx = c.cx;
    let own = cx.own_table().filter(|_| area.width >= 60);
    let own = own.map_or(Vec::new(), |own_table| own_table.tabs(cx));
    let least_width = if own.is_empty() { 72 } else { 130 };
    let all_fit = area.width >= least_width && !cx.class.presenting;
    let tab = |goal: &&GoalUi| {
        let command = goal.tab.name;
        let label = format!("{} {}", cx.key_for(command), goal.label);
        Tab::new(command, label, goal.goal == cx.scenario().goal())
    };
    let mut goals: Vec<Tab> = cx.goals.iter().map(tab).collect();
    // The user's own plan is no place to advertise the other goals.
    let all_fit = all_fit && !cx.is_own_plan();
    goals.retain(|tab| all_fit || (tab.is_open && own.is_empty()));
    let gap = if own.is_empty() || goals.is_empty() {
        ""
    } else {
        "    "
    };
    let labels = own.iter().chain(&goals).map(|tab| tab.label.width() + 2);
    let width = labels.sum::<usize>() + gap.len();
    let (left, right) = split_left(area, area.width.saturating_sub(width as u16));
    let right = put_tabs(c, right, &own);
    let right = c.put(right, gap, theme::PLAIN);
    put_tabs(c, right, &goals);
    left
}

/// Returns the room to their right.
fn put_tabs(c: &mut Canvas, mut area: Rect, tabs: &[Tab]) -> Rect {
    for tab in tabs {
        let label = format!(" {} ", tab.label);

        let place = split_left(area, label.width() as u16).0;
        c.target(place, Hotspot::Command(tab.command));
        let style = if tab.is_open {
            theme::SELECTED
        } else {
            theme::FAINT
        };
        area = c.put(area, &label, style);
    }
    area
}

/// A plan with a week is always on the present day, even if that is a day off.
fn moment(cx: &Context, wide: bool) -> String {
    let scenario = cx.scenario();
    let (date, clock) = match scenario.week {
        Some(_) if cx.goal().has_clock() => (Some(cx.now.date), Some(cx.now.clock)),
        _ => (scenario.date(), cx.live_clock()),
    };
    let mut text = String::new();
    if let Some(date) = date.filter(|_| clock.is_none() || wide || cx.own_table().is_some()) {
        text += &format!(" · {}", short_date(date));
    }
    if let Some(now) = clock {
        text += &format!(" · {now}{}", if cx.clock_stopped { " set" } else { "" });
    }
    text
}
