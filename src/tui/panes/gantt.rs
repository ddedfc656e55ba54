//! The plan along a time axis.

use ratatui::layout::Rect;

use super::rules;
use crate::chart::gantt::Gantt;
use crate::tui::app::{Canvas, Draw, Scene, View};
use crate::tui::widgets::gantt;

pub(crate) const VIEW: View = View::new(
    "Gantt",
    "Gantt",
    "the plan along a time axis",
    Draw::Day(draw),
);

pub(crate) fn draw(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let rule = rules::chosen(c.cx);
    let plan = rule.map_or(scene.plan, |rule| &rule.plan);
    let chart = Gantt::of(scene.scenario, plan, scene.point);
    let now = c.cx.live_clock().map(|_| 0);
    c.chart(scene, |buf, look, scroll| {
        gantt::draw(buf, area, &chart, look, now, scroll)
    });
    let legend = scene.goal.gantt_legend;
    rule.map_or(legend.into(), |rule| format!("{} · {legend}", rule.name))
}
