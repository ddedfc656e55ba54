//! Time per weight on one axis: dominance as "lies to the left", optimality segments, and blocks.

use ratatui::layout::Rect;

use crate::model::text::count;
use crate::report::words::{self, real};
use crate::solve::completion::{self, Block, OptimalityBox};
use crate::tui::app::{Canvas, Draw, Scene, View};
use crate::tui::engine::Analysis;
use crate::tui::widgets;

/// Blocks can hold n² entries.
const MOST_JOBS_IN_BLOCKS: usize = 2000;

pub(super) static RANGES: View = View {
    analyses: |_| vec![find_box()],
    ..View::new(
        "Ranges",
        "Ranges",
        "time per weight, and each job's safe range",
        Draw::Plan(ranges),
    )
};

pub(super) static BLOCKS: View = View {
    analyses: |_| vec![find_box(), find_blocks()],
    ..View::new(
        "Blocks",
        "Blocks",
        "groups of jobs that can change places",
        Draw::Plan(blocks),
    )
};

fn find_box() -> Analysis {
    Analysis::new(|inquiry| {
        inquiry.record(completion::box_of(inquiry.problem, &inquiry.plan.order))
    })
}

fn find_blocks() -> Analysis {
    Analysis::new(|inquiry| {
        inquiry.record(if inquiry.scenario.jobs.len() <= MOST_JOBS_IN_BLOCKS {
            completion::blocks(inquiry.problem)
        } else {
            Vec::new()
        })
    })
}

fn draw(c: &mut Canvas, scene: &Scene, area: Rect, cores: &[(f64, f64)], caption: &str) {
    let found = c.cx.engine.facts.get::<Option<OptimalityBox>>();
    let found = found.and_then(Option::as_ref);
    let row = |&job: &usize| {
        let weight = scene.scenario.jobs[job].weight.to_f64();
        (
            job,
            found
                .and_then(|found| found.segments[job])
                .map(|(low, high)| (low / weight, high / weight)),
        )
    };
    let rows: Vec<_> = scene.plan.order.iter().map(row).collect();
    let area = c.caption(area, caption, (area.height / 3).min(4));
    c.chart(scene, |buf, look, scroll| {
        widgets::ranges::draw(buf, area, &rows, cores, look, scroll)
    });
}

fn ranges(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let found = c.cx.engine.facts.get::<Option<OptimalityBox>>();
    let caption = match (found, scene.selected) {
        (Some(None), _) => {
            "No safe ranges: by ranges and weights alone, this order is never the best.".into()
        }
        (Some(Some(found)), Some(job)) => {
            let entry = &scene.scenario.jobs[job];
            let (name, whole) = (
                &entry.name,
                words::span(entry.min.to_string(), entry.max.to_string()),
            );
            match found.segments[job].map(|(low, high)| words::span(real(low), real(high))) {
                Some(_) if entry.is_fixed() => {
                    format!("{name} takes {whole} for a weight of {}.", entry.weight)
                }
                Some(safe) if safe == whole => {
                    format!("{name} keeps its place for all of its range, {whole}.")
                }
                Some(safe) => format!("{name} keeps its place if it takes {safe} of its {whole}."),
                None => format!("{name} has no safe range: its place depends on the others."),
            }
        }
        _ => String::new(),
    };
    draw(c, scene, area, &[], &caption);
    let perimeter = found
        .and_then(Option::as_ref)
        .filter(|found| found.perimeter > 0.0)
        .map(|found| format!(" · perimeter {}", real(found.perimeter)));
    format!(
        "time ÷ weight{}{}",
        perimeter.unwrap_or_default(),
        if scene.problem.has_rules() {
            " · rules aside"
        } else {
            ""
        }
    )
}

fn blocks(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let Some(blocks) = c.cx.engine.facts.get::<Vec<Block>>() else {
        return c.waiting(area);
    };
    if blocks.is_empty() {
        draw(
            c,
            scene,
            area,
            &[],
            "There are too many jobs to list their blocks.",
        );
        return String::new();
    }
    let mut non_fixed: Vec<usize> = blocks
        .iter()
        .flat_map(|block| block.non_fixed.iter().copied())
        .collect();
    non_fixed.sort_unstable();
    non_fixed.dedup();
    let caption = scene.selected.map(|job| {
        let homes: Vec<usize> = (0..blocks.len())
            .filter(|&block| blocks[block].jobs.contains(&job))
            .collect();
        let (name, numbers) = (
            scene.scenario.name(job),
            homes.iter().map(|block| (block + 1).to_string()),
        );
        let others = if non_fixed.is_empty() {
            String::new()
        } else {
            format!(
                " Non-fixed: {}.",
                words::names(scene.scenario, &non_fixed, 4)
            )
        };
        match homes[..] {
            [home] => format!(
                "{name} is in block {}, core {}.{others}",
                home + 1,
                words::span(real(blocks[home].core.0), real(blocks[home].core.1))
            ),
            _ => format!(
                "{name} is in blocks {}.{others}",
                crate::model::text::list(numbers, 4)
            ),
        }
    });
    draw(
        c,
        scene,
        area,
        &blocks.iter().map(|block| block.core).collect::<Vec<_>>(),
        &caption.unwrap_or_default(),
    );
    format!(
        "{}, {} non-fixed",
        count(blocks.len(), "core"),
        non_fixed.len()
    )
}
