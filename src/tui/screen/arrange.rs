//! Shares the body out among the panes by what they need, for a goal that has no arrangement of its own.

use ratatui::layout::Rect;

use crate::chart::gantt::Gantt;
use crate::tui::app::{Context, Scene, Slot, split_left, split_top};
use crate::tui::panes::{gantt, meaning};
use crate::tui::state::table::JobTable;
use crate::tui::widgets::gantt::{Heights, heights};

/// With more, no screen holds them all, and measuring would take time.
const MOST_JOBS: usize = 200;
const BORDERS: u16 = 2;
/// What a diagram with its caption, or a plot, needs and can use.
const SIDE_ROWS: (u16, u16) = (10, 15);
/// The least that makes a third row of panes worth having.
const THIRD_ROWS: u16 = 9;
const MEANING_COLUMNS: u16 = 74;

/// An empty area is a pane that is not shown.
#[derive(Default)]
pub(super) struct Places {
    pub jobs: Rect,
    pub side: Rect,
    pub wide: Rect,
    pub corner: Rect,
    pub meaning: Rect,
}

/// `spare` is the number of rows that a passing message has taken; the upper panes keep still when it comes, if they can.
pub(super) fn places(cx: &Context, body: Rect, spare: u16) -> Places {
    let height = body.height + spare;
    let beside = |upper| split_left(upper, JobTable::width(cx, body.width));
    // Under a lesson's text there may be room for one row of panes only.
    if height < 26 && cx.class.lesson.is_some() {
        let (jobs, side) = beside(body);
        return Places {
            jobs,
            side,
            ..Places::default()
        };
    }
    let wish = upper_wish(cx).max(SIDE_ROWS.0);
    if let Some((upper, middle)) = three_rows(cx, body.width, height, wish) {
        let (upper, rest) = split_top(body, upper);
        let (wide, lower) = split_top(rest, middle);
        let (jobs, side) = beside(upper);
        let (corner, meaning) = split_left(lower, body.width - MEANING_COLUMNS);
        return Places {
            jobs,
            side,
            wide,
            corner,
            meaning,
        };
    }
    let has_corner = cx.class.challenge.is_none() && body.width >= cx.goal().corner_from;
    let corner = if has_corner {
        (body.width / 3).clamp(27, 48)
    } else {
        0
    };
    let upper = match chart_heights(cx, body.width - corner) {
        Some(chart) => above_chart(chart, wish, height, body.height),
        None if *cx.view(Slot::Wide) == gantt::VIEW => wish.clamp(height / 2, height * 3 / 5),
        None => height / 2,
    };
    let (upper, lower) = split_top(body, upper);
    let (jobs, side) = beside(upper);
    let (wide, corner) = split_left(lower, body.width - corner);
    Places {
        jobs,
        side,
        wide,
        corner,
        ..Places::default()
    }
}

fn upper_wish(cx: &Context) -> u16 {
    let table = 1 + cx.scenario().jobs.len().min(MOST_JOBS) as u16;
    BORDERS + table.max((cx.view(Slot::Side).rows)(cx))
}

fn framed(rows: usize) -> u16 {
    rows.min(1000) as u16 + BORDERS
}

/// `None` unless the wide pane holds a Gantt chart of few enough jobs.
fn chart_heights(cx: &Context, width: u16) -> Option<Heights> {
    let scene = Scene::of(cx).filter(|_| *cx.view(Slot::Wide) == gantt::VIEW)?;
    (1..=MOST_JOBS)
        .contains(&scene.scenario.jobs.len())
        .then(|| {
            let chart = Gantt::of(scene.scenario, scene.plan, scene.point);
            heights(&chart, (width - BORDERS).into())
        })
}

/// The rows of the upper panes and of the chart, if all of both shows and leaves room below.
fn three_rows(cx: &Context, width: u16, height: u16, wish: u16) -> Option<(u16, u16)> {
    let chart = chart_heights(cx, width).filter(|_| width >= 116 && meaning::applies(cx))?;
    let left = height.checked_sub(wish + framed(chart.full) + THIRD_ROWS)?;
    let upper = (wish + left / 3).min(wish.max(SIDE_ROWS.1));
    // The chart grows only by a row for each of its own.
    let room = height - upper - THIRD_ROWS - left / 5;
    let mut sizes = (chart.full..=chart.most)
        .rev()
        .filter(|size| size % chart.step == 0);
    let middle = sizes.find(|&size| framed(size) <= room);
    Some((upper, framed(middle.unwrap_or(chart.full))))
}

/// The table scrolls rather than the chart, as long as that leaves it nearly half of the rows.
fn above_chart(chart: Heights, wish: u16, height: u16, height_now: u16) -> u16 {
    if let Some(left) = height.checked_sub(wish + framed(chart.full)) {
        let upper = (wish + left / 2).min(wish.max(SIDE_ROWS.1));
        let upper = upper.max(height.saturating_sub(framed(chart.most)));
        return upper.min(
            height_now
                .saturating_sub(framed(chart.named))
                .max(wish.min(height / 2)),
        );
    }
    let least = wish.min(height * 9 / 20);
    let leaves = |rows| {
        height_now
            .checked_sub(framed(rows))
            .filter(|&upper| upper >= least)
    };
    let whole = leaves(chart.named).or(leaves(chart.least));
    whole.unwrap_or(height * 3 / 5).min(wish)
}
