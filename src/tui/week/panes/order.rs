//! The open day's jobs as a diagram: what is fixed in their order, and what the user may swap.

use ratatui::layout::Rect;
use ratatui::widgets::{Clear, Widget};

use super::details;
use crate::chart::diagram::{ArcKind, Diagram};
use crate::model::text::list;
use crate::tui::app::{Canvas, Draw, Scene, View, split_top};
use crate::tui::panes::diagram;
use crate::tui::theme;
use crate::tui::week::{forecast, page};
use crate::week::Freedom;

pub(crate) static VIEW: View = View {
    offered: |scenario| scenario.date().is_some(),
    self_titled: true,
    ..View::new(
        "Order",
        "Order",
        "what is fixed in the day's order, and what you may swap",
        Draw::Plan(draw),
    )
};

/// The diagram shows the first so many jobs, for the largest of these numbers that fits.
const SIZES: [usize; 7] = [12, 8, 6, 5, 4, 3, 1];

fn draw(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let cx = c.cx;
    let scene = &Scene {
        selected: page::selected(cx, scene),
        ..*scene
    };
    let area = details::draw_at_foot(c, area);
    let mut jobs = page::plan(cx, scene)
        .map(|day| page::jobs(scene, &day))
        .unwrap_or_default();
    let Some(dominance) = scene.solved.dominance.as_ref().filter(|_| !jobs.is_empty()) else {
        c.prose(area, "Nothing more is planned for this day.", theme::FAINT);
        return String::new();
    };
    let all = jobs.len();
    jobs.truncate(SIZES[0]);
    let freedom = forecast::agenda(cx, scene).freedom(&jobs, dominance);
    // The sentence may only name jobs that are drawn, so it gets its rows now and its words later.
    let words = |c: &Canvas, size: usize| {
        sentence(
            c,
            scene,
            &jobs[..size.min(jobs.len())],
            &freedom,
            area.width,
        )
    };
    let rows = SIZES
        .map(|size| c.rows_for(&words(c, size), area.width))
        .into_iter()
        .max()
        .unwrap_or(0);
    let (area, foot) = split_top(area, area.height - rows.min(area.height / 2));

    let scenario = &*page::renamed(cx, scene, &jobs);
    let (targets, was_cramped) = (c.drawn.targets.len(), c.cramped);
    for size in SIZES
        .into_iter()
        .filter(|&size| size < all || size == SIZES[0])
    {
        let nodes = jobs[..size.min(all)].to_vec();
        let arrows = freedom.arrows.iter().filter(|arrow| arrow.1 < size);
        let arcs = arrows
            .map(|&(from, to)| (jobs[from], jobs[to], ArcKind::Dominance))
            .collect();
        let fits = diagram::figure(
            c,
            &Scene { scenario, ..*scene },
            area,
            &Diagram { nodes, arcs },
            &[],
        );
        c.cramped = was_cramped;
        if fits {
            c.caption(foot, &words(c, size), foot.height);
            return match size < all {
                true => format!("jobs 1–{size}"),
                false if area.width < 30 => String::new(),
                false => "what goes first".into(),
            };
        }
        c.drawn.targets.truncate(targets);
        Clear.render(area, c.buf);
    }
    String::new()
}

/// It names the jobs if that takes two rows at most, and else gives their numbers.
fn sentence(c: &Canvas, scene: &Scene, jobs: &[usize], freedom: &Freedom, width: u16) -> String {
    let drawn = freedom
        .groups
        .iter()
        .filter_map(|group| jobs.get(group.start..group.end.min(jobs.len())));
    let groups = Vec::from_iter(drawn.filter(|group| group.len() > 1));
    let has_selected = |group: &&&[usize]| scene.selected.is_some_and(|job| group.contains(&job));
    let Some(group) = groups.iter().find(has_selected).or(groups.first()) else {
        return if jobs.len() > 1 {
            "Keep this order.".into()
        } else {
            String::new()
        };
    };
    let numbers = c.cx.table.numbers();
    let worded = |call: &dyn Fn(usize) -> String| {
        format!(
            "Follow the arrows; {} can go in any order.",
            list(group.iter().map(|&job| call(job)), 4)
        )
    };
    let named = worded(&|job| page::name(c.cx, scene, job).into());
    match c.rows_for(&named, width) {
        _ if freedom.arrows.is_empty() => "These can go in any order.".into(),
        ..=2 => named,
        _ => worded(&|job| {
            numbers
                .get(scene.whole(job))
                .copied()
                .unwrap_or(0)
                .to_string()
        }),
    }
}
