//! The open day along a time axis: a row for each job, or one strip where they would not fit.

use ratatui::layout::Rect;

use crate::chart::gantt::Gantt;
use crate::solve::Detail;
use crate::tui::app::{Canvas, Context, Draw, Scene, View};
use crate::tui::panes::{self, rules};
use crate::tui::theme;
use crate::tui::week::page;
use crate::tui::widgets::{gantt, strip};

pub(crate) static VIEW: View = View {
    draw: Draw::Day(draw),
    ..panes::gantt::VIEW
};

fn chart(cx: &Context, scene: &Scene) -> Gantt {
    let day = page::plan(cx, scene).filter(|_| scene.scenario.week.is_some());
    match (day, &scene.plan.detail) {
        (Some(day), Detail::Completion(detail)) => {
            let latest = |job: usize| detail.ends[job].1;
            day.gantt(scene.scenario, &scene.plan.schedule, latest)
        }
        _ => Gantt::of(scene.scenario, scene.plan, 0),
    }
}

/// With a row for each job, and the axis.
pub(crate) fn rows(cx: &Context, scene: &Scene) -> u16 {
    chart(cx, scene).rows.len().min(1000) as u16 + 1
}

fn draw(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let cx = c.cx;
    if !scene.has_clock() {
        return panes::gantt::draw(c, scene, area);
    }
    let rule = rules::chosen(cx);
    let scene = &Scene {
        plan: rule.map_or(scene.plan, |rule| &rule.plan),
        ..*scene
    };
    let titled =
        |legend: &str| rule.map_or(legend.into(), |rule| format!("{} · {legend}", rule.name));
    let chart = chart(cx, scene);
    if chart.end == 0 {
        c.prose(area, "No working time is left on this day.", theme::FAINT);
        return String::new();
    }
    let later = page::later_date(cx);
    let is_under_way = |now| Some(now) == chart.origin && later.is_none();
    let now = cx.live_clock().is_some_and(is_under_way).then_some(0);
    let jobs: Vec<usize> = chart.rows.iter().filter_map(|row| row.job()).collect();
    let renamed = page::renamed(cx, scene, &jobs);
    let scene = Scene {
        scenario: &renamed,
        selected: page::selected(cx, scene),
        ..*scene
    };
    let legend = "the day by the clock · █ planned  ░ possible overrun  ◇ deadline";
    let fits = area.height > 2 && (chart.rows.len() < area.height.into() || area.height > 8);
    if fits && !chart.rows.is_empty() {
        c.chart(&scene, |buf, look, scroll| {
            gantt::draw(buf, area, &chart, look, now, scroll)
        });
        return titled(legend);
    }
    let numbers = cx.table.numbers();
    let label = |job: usize| {
        let number = numbers.get(scene.whole(job)).copied().unwrap_or(0);
        (number, page::name(cx, &scene, job))
    };
    c.chart(&scene, |buf, look, _| {
        strip::draw(buf, area, &chart, look, now.is_some(), &label)
    });
    titled("the day by the clock · ▒ meeting  ░ possible overrun  ◇ deadline")
}
