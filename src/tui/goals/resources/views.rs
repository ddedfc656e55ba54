//! The front of trade-offs, and the chosen schedule's loads and overlaps.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::model::text::{count, list};
use crate::model::{Amount, Decimal};
use crate::solve::resources::{self, Point};
use crate::solve::{Detail, Status};
use crate::tui::app::goal::Meaning;
use crate::tui::app::{App, Canvas, Context, Draw, Hotspot, Scene, View, split_left, split_top};
use crate::tui::panes::diagram;
use crate::tui::panes::scatter::{self, Axes};
use crate::tui::panes::table::Table;
use crate::tui::theme;
use crate::tui::widgets::text::Spans;
use crate::tui::widgets::{overlap, plot};

/// Pairs of overlapping jobs can number n²/2.
const MOST_JOBS_IN_OVERLAP: usize = 200;

pub(super) static FRONT: View = View {
    steer: Some(|app, across, down| step(app, across + down)),
    ..View::new(
        "Front",
        "Trade-offs",
        "finishing time against resources",
        Draw::Plan(plot_front),
    )
};

pub(super) static FRONT_TABLE: View = View {
    steer: Some(|app, across, down| step(app, across + down)),
    ..View::new(
        "FrontTable",
        "Trade-off table",
        "every point of the front",
        Draw::Plan(front_table),
    )
};

pub(super) static OVERLAP: View = View::new(
    "Overlap",
    "Overlaps",
    "which jobs run at the same time",
    Draw::Plan(overlaps),
);

pub(super) static LOADS: View = View::new(
    "Loads",
    "Load",
    "each resource's use over time",
    Draw::Plan(loads),
);

pub(super) static PRECEDENCE: View = diagram::precedence_view(|c, scene, area| {
    diagram::precedence(c, scene, area, "");
    String::new()
});

/// The chosen point of the front.
#[derive(Clone, Copy, Default)]
struct Chosen(usize);

/// The solver's front; empty while the plan is another goal's.
pub(super) fn front(cx: &Context) -> &[Point] {
    match cx.engine.solved.as_ref().map(|solved| &solved.plan.detail) {
        Some(Detail::Resources(detail)) => &detail.front,
        _ => &[],
    }
}

pub(super) fn point_index(cx: &Context) -> usize {
    let Chosen(index) = cx.shelf.read();
    index.min(front(cx).len().saturating_sub(1))
}

pub(super) fn choose(app: &mut App, point: usize) {
    app.shelf.put(Chosen(point));
}

pub(super) fn step(app: &mut App, steps: isize) {
    choose(app, point_index(app).saturating_add_signed(steps));
    app.solving.showing_mine = false;
}

pub(super) fn shown_point<'a>(scene: &Scene<'a>) -> Option<&'a Point> {
    let Detail::Resources(detail) = &scene.plan.detail else {
        return None;
    };
    detail.front.get(scene.point)
}

fn plot_front(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let (front, chosen) = (front(c.cx), point_index(c.cx));
    let (plot, table) = split_left(
        area,
        if area.width >= 70 {
            area.width * 3 / 5
        } else {
            area.width
        },
    );
    let hits = scatter::draw(
        c,
        scene.scenario,
        plot,
        front
            .iter()
            .map(|point| (point.makespan, &point.peaks[..], point.proven)),
        Some(chosen),
    );
    c.drawn.targets.extend(
        hits.into_iter()
            .map(|(area, point)| (area, Hotspot::Pick(choose, point))),
    );
    if !table.is_empty() {
        front_table(c, scene, table);
    }
    let complete = scene.solved.plan.status == Status::Optimal;
    format!(
        "{} of {}{}",
        chosen + 1,
        front.len(),
        if complete { "" } else { " so far" }
    )
}

fn front_table(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let (front, resources) = (front(c.cx), &scene.scenario.resources);
    let cell = |row: usize, column: usize| match column {
        0 => Span::raw(format!(
            "{} {}",
            if front[row].proven { "●" } else { "○" },
            Decimal::from_ticks(front[row].makespan)
        )),
        _ => front[row].peaks[column - 1].to_string().into(),
    };
    let header =
        std::iter::once("makespan").chain(resources.iter().map(|resource| resource.name.as_str()));
    Table {
        target: &|row, _| Some(Hotspot::Pick(choose, row)),
        ..Table::new(header, front.len(), &cell)
    }
    .following(Some(point_index(c.cx)))
    .draw(c, area);
    count(front.len(), "point")
}

fn loads(c: &mut Canvas, scene: &Scene, mut area: Rect) -> String {
    let (Some(point), resources) = (shown_point(scene), &scene.scenario.resources) else {
        return String::new();
    };
    let each = (area.height / resources.len().max(1) as u16).clamp(2, 12);
    let visible = usize::from(area.height / each);
    let first = c.scroll().y.min(resources.len().saturating_sub(visible));
    c.scroll().y = first;
    let real = |ticks| Decimal::from_ticks(ticks).to_f64();
    for (index, resource) in resources.iter().enumerate().skip(first).take(visible) {
        let steps: Vec<_> = resources::load_profile(scene.problem, point, index)
            .into_iter()
            .map(|(time, load)| (real(time), load.to_f64()))
            .collect();
        let (rows, rest) = split_top(area, each);
        plot::steps(
            c.buf,
            rows,
            &steps,
            real(point.makespan),
            Some(resource.limit.to_f64()),
            &resource.name,
        );
        area = rest;
    }
    if visible < resources.len() {
        format!("{visible} of {}", resources.len())
    } else {
        "over time".into()
    }
}

fn overlaps(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let Some(point) = shown_point(scene).filter(|point| point.starts.len() <= MOST_JOBS_IN_OVERLAP)
    else {
        c.prose(
            area,
            &format!("The overlap graph is drawn for up to {MOST_JOBS_IN_OVERLAP} jobs."),
            theme::PLAIN,
        );
        return String::new();
    };
    let found = resources::overlap(scene.problem, point);
    let resource = c.cx.shelf.read::<Axes>().0 % found.cliques.len().max(1);
    let clique = found.cliques.get(resource).map_or(&[][..], Vec::as_slice);
    let graph = overlap::Among {
        jobs: &rows(c.cx, scene),
        edges: &found.edges,
        clique,
        independent: &found.independent,
    };
    c.chart(scene, |buf, look, _| graph.draw(buf, area, look));
    scene
        .scenario
        .resources
        .get(resource)
        .map(|resource| format!("clique of {}", resource.name))
        .unwrap_or_default()
}

/// The jobs as the table lists them, or while it is ahead of the plan, as the plan has them.
fn rows(cx: &Context, scene: &Scene) -> Vec<usize> {
    let local = |&job: &usize| *scene.solved.rest.local.get(job)?;
    let rows: Vec<usize> = cx.table.order().iter().filter_map(local).collect();
    match rows.len() == scene.plan.order.len() {
        true => rows,
        false => scene.plan.order.clone(),
    }
}

pub(super) fn meaning(scene: &Scene) -> Meaning {
    let last = scene.plan.schedule.iter().max_by_key(|run| run.end);
    let mut remark = last.map_or_else(String::new, |run| {
        format!("{} ends last. ", scene.scenario.name(run.job))
    });
    let limits = scene
        .scenario
        .resources
        .iter()
        .map(|resource| format!("{} {}", resource.limit, resource.name));
    if !scene.scenario.resources.is_empty() {
        remark += &format!("The limits are {}. ", list(limits, 6));
    }
    remark += "A resource's peak is the most of it in use at one time. A trade-off ends later, and has a lower peak.";
    Meaning {
        idea: "is the time from the start until the last job ends, with jobs running side by side as far as the limits allow. Lower is better.",
        terms: Vec::new(),
        count: 0,
        remark,
    }
}

pub(super) fn summary(cx: &Context, scene: &Scene) -> [Spans; 2] {
    let (Some(point), resources) = (shown_point(scene), &scene.scenario.resources) else {
        return Default::default();
    };
    let peaks = list(
        resources
            .iter()
            .zip(&point.peaks)
            .map(|(resource, peak)| format!("{peak} {}", resource.name)),
        4,
    );
    let verdict = match point.proven {
        _ if scene.plan.status == Status::Given => "your order",
        true => "proven: nothing beats it on every count",
        false => "the best so far",
    };
    let with = if peaks.is_empty() {
        peaks
    } else {
        format!(" with {peaks}")
    };
    let first = vec![
        Span::styled(
            format!("Done in {}{with}", Decimal::from_ticks(point.makespan)),
            theme::STRONG,
        ),
        format!(" · {verdict}").into(),
    ];
    let (front, at) = (front(cx), point_index(cx));
    let second = match front
        .get(at + 1)
        .filter(|_| at == 0)
        .or(front.get(at.wrapping_sub(1)))
    {
        Some(other) if !cx.is_showing_mine() => {
            let (from, to, lead) = if at == 0 {
                (point, other, "The next step")
            } else {
                (other, point, "This step")
            };
            let changes = |saves: bool| {
                let changed = resources
                    .iter()
                    .zip(from.peaks.iter().zip(&to.peaks))
                    .filter(|(_, (a, b))| a != b && (a > b) == saves);
                list(
                    changed.map(|(resource, (a, b))| {
                        format!(
                            "{} {}",
                            Amount::from_milli((a.milli() - b.milli()).abs()),
                            resource.name
                        )
                    }),
                    3,
                )
            };
            let longer = (to.makespan > from.makespan).then(|| {
                format!(
                    "takes {} longer",
                    Decimal::from_ticks(to.makespan - from.makespan)
                )
            });
            let more = Some(changes(false))
                .filter(|more| !more.is_empty())
                .map(|more| format!("needs {more} more"));
            format!(
                "{lead} saves {}, but {}.",
                changes(true),
                list(longer.into_iter().chain(more), 2)
            )
        }
        _ => String::new(),
    };
    [first, vec![second.into()]]
}
