//! Diagrams of jobs and arrows, whole or around the selected job.

use ratatui::layout::Rect;
use ratatui::widgets::{Clear, Widget};

use crate::chart::diagram::{ArcKind, Diagram};
use crate::tui::app::{Canvas, Draw, Scene, View, split_top};
use crate::tui::theme;
use crate::tui::widgets::graph::{self, GraphStyle};

pub(crate) const fn precedence_view(draw: fn(&mut Canvas, &Scene, Rect) -> String) -> View {
    View::new(
        "Precedence",
        "Dependencies",
        "which jobs wait for which",
        Draw::Plan(draw),
    )
}

pub(crate) const fn neighbours_view(draw: fn(&mut Canvas, &Scene, Rect) -> String) -> View {
    View::new(
        "Neighbours",
        "Neighbours",
        "the selected job's part of the diagram",
        Draw::Plan(draw),
    )
}

pub(crate) fn precedence(c: &mut Canvas, scene: &Scene, area: Rect, caption: &str) {
    let whole = Diagram::precedence(scene.scenario, &scene.plan.order);
    draw(c, scene, area, whole, caption);
}

/// Returns what the title says.
pub(crate) fn neighbours(c: &mut Canvas, scene: &Scene, area: Rect, caption: &str) -> String {
    draw(c, scene, area, None, caption);
    let name = scene.selected.map(|job| scene.scenario.name(job));
    name.map(|name| format!("of {name}")).unwrap_or_default()
}

/// Draws the whole diagram, or the selected job's neighbourhood if that is too dense or not given.
/// A diagram that does not fit is scrolled only in a pane that has the focus.
pub(crate) fn draw(
    c: &mut Canvas,
    scene: &Scene,
    area: Rect,
    whole: Option<Diagram>,
    caption: &str,
) {
    let area = c.caption(area, caption, (area.height / 3).min(4));
    if let Some(whole) = whole.filter(|diagram| !graph::is_too_dense(diagram)) {
        let targets = c.drawn.targets.len();
        if with_legend(c, scene, area, &whole, None) || c.cx.board.focus == c.slot {
            return;
        }
        c.drawn.targets.truncate(targets);
        Clear.render(area, c.buf);
    }
    let (job, most) = (
        scene.selected.unwrap_or(scene.plan.order[0]),
        usize::from(area.height / 2).clamp(2, 8),
    );
    let (near, left_out) = Diagram::around(
        scene.scenario,
        scene.solved.dominance.as_deref(),
        &scene.plan.order,
        job,
        most,
    );
    with_legend(
        c,
        scene,
        area,
        &near,
        Some(if left_out > 0 {
            format!("{left_out} more neighbours")
        } else {
            "neighbours only".into()
        }),
    );
}

/// Returns whether all of the diagram is in view.
fn with_legend(
    c: &mut Canvas,
    scene: &Scene,
    area: Rect,
    diagram: &Diagram,
    remark: Option<String>,
) -> bool {
    let kinds = [
        (ArcKind::Dependency, "═ waits for"),
        (ArcKind::Overridden, "╌ overruled"),
    ];
    let is_drawn = |kind: &(ArcKind, _)| {
        scene.solved.dominance.is_some() && diagram.arcs.iter().any(|arc| arc.2 == kind.0)
    };
    let legend: Vec<String> = remark
        .into_iter()
        .chain(kinds.into_iter().filter(is_drawn).map(|kind| kind.1.into()))
        .collect();
    let gap = if c.rows_for(&legend.join("  "), area.width) > 1 {
        "\n"
    } else {
        "  "
    };
    let legend = legend.join(gap);
    let (above, foot) = split_top(
        area,
        area.height.saturating_sub(c.rows_for(&legend, area.width)),
    );
    c.prose(foot, &legend, theme::FAINT);
    figure(c, scene, above, diagram, &[])
}

/// Returns whether all of the diagram is in view.
pub(crate) fn figure(
    c: &mut Canvas,
    scene: &Scene,
    area: Rect,
    diagram: &Diagram,
    lit_arcs: &[(usize, usize)],
) -> bool {
    let style = GraphStyle {
        marks: &|job| (scene.goal.node_marks)(scene, job, area.width < 60),
        plain_arcs: scene.solved.dominance.is_none(),
        lit_arcs,
        // A day's diagram shows fewer jobs instead.
        squeezes: scene.scenario.date().is_none(),
    };
    let (mut fits, mut numbered) = (true, false);
    c.chart(scene, |buf, look, scroll| {
        let drawn = graph::draw(buf, area, diagram, look, style, scroll);
        fits = drawn.fits;
        numbered = drawn.numbered;
        drawn.hits
    });
    c.cramped |= numbered || !fits;
    fits
}
