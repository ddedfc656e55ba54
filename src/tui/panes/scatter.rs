//! The plot of schedules by finishing time and peaks, for a view or a step of a walk-through.

use ratatui::layout::Rect;

use crate::chart::axis::number;
use crate::chart::label;
use crate::model::{Amount, Decimal, Scenario, Ticks};
use crate::tui::app::Canvas;
use crate::tui::theme;
use crate::tui::widgets::plot;

/// With more points than this, their labels would hide them.
const MOST_LABELLED: usize = 24;

/// Counts through the pairs of criteria, time against each resource first.
#[derive(Clone, Copy, Default)]
pub(crate) struct Axes(pub usize);

/// Plots points of makespan and peaks, each proven or not.
pub(crate) fn draw<'a>(
    c: &mut Canvas,
    scenario: &Scenario,
    area: Rect,
    points: impl Iterator<Item = (Ticks, &'a [Amount], bool)>,
    chosen: Option<usize>,
) -> Vec<(Rect, usize)> {
    let resources = scenario.resources.len();
    let pairs: Vec<(usize, usize)> = (0..resources)
        .flat_map(|x| (x + 1..=resources).map(move |y| (x, y)))
        .collect();
    let Some(&(x, y)) = pairs.get(c.cx.shelf.read::<Axes>().0 % pairs.len().max(1)) else {
        c.prose(
            area,
            &format!(
                "With no resources there is nothing to trade. {} adds one.",
                c.cx.key_for("resources")
            ),
            theme::PLAIN,
        );
        return Vec::new();
    };
    let label = |axis: usize| {
        axis.checked_sub(1)
            .map_or("makespan", |resource| &scenario.resources[resource].name)
    };
    let value = |axis: usize, makespan, peaks: &[Amount]| {
        axis.checked_sub(1)
            .map_or(Decimal::from_ticks(makespan), |r| peaks[r].into())
            .to_f64()
    };
    let points: Vec<_> = points.collect();
    let left_out: Vec<usize> = (0..=resources)
        .filter(|axis| ![x, y].contains(axis))
        .collect();
    let rest = |&(makespan, peaks, _): &(Ticks, &[Amount], bool)| {
        let named = |&axis: &usize| {
            let amount = number(value(axis, makespan, peaks));
            format!("{} {amount}", label::shorten(label(axis), 8))
        };
        left_out.iter().map(named).collect::<Vec<_>>().join(", ")
    };
    let is_labelled = !left_out.is_empty() && points.len() <= MOST_LABELLED;
    let hidden: Vec<String> = points.iter().filter(|_| is_labelled).map(rest).collect();
    let plotted = |&(makespan, peaks, proven): &(Ticks, &[Amount], bool)| {
        (value(x, makespan, peaks), value(y, makespan, peaks), proven)
    };
    let points: Vec<_> = points.iter().map(plotted).collect();
    plot::scatter(c.buf, area, &points, &hidden, chosen, label(x), label(y))
}
