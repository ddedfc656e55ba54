//! Reads drawn diagrams back from their glyphs: the lines must give exactly the arcs.

use std::collections::BTreeSet;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{STYLE, look, picture};
use crate::chart::diagram::{ArcKind, Diagram};
use crate::model::{Amount, Job, Scenario};
use crate::solve::completion::Dominance;
use crate::tui::widgets::{Hits, Scroll, graph};

type Step = (i32, i32);
const STEPS: [Step; 4] = [(-1, 0), (1, 0), (0, -1), (0, 1)];

fn arms(glyph: char) -> Vec<Step> {
    let having = [
        "─═╌━▶◀╯╛╜╝┛╮╕╖╗┓┴╧╨╩┻┬╤╥╦┳┤╡╢╣┫┼╪╫╬╋",
        "─═╌━▶◀╰╘╙╚┗╭╒╓╔┏┴╧╨╩┻┬╤╥╦┳├╞╟╠┣┼╪╫╬╋",
        "│║╎┃▼▲╯╛╜╝┛╰╘╙╚┗┴╧╨╩┻┤╡╢╣┫├╞╟╠┣┼╪╫╬╋",
        "│║╎┃▼▲╮╕╖╗┓╭╒╓╔┏┬╤╥╦┳┤╡╢╣┫├╞╟╠┣┼╪╫╬╋",
    ];
    STEPS
        .into_iter()
        .zip(having)
        .filter(|(_, glyphs)| glyphs.contains(glyph))
        .map(|(step, _)| step)
        .collect()
}

/// Follows every line from every label. A reader goes back against the arrows only round a fold,
/// which has no junctions.
fn trace(buf: &Buffer, hits: &Hits, forward: Step) -> BTreeSet<(usize, usize, ArcKind)> {
    let glyph = |(x, y): Step| {
        buf.cell((x as u16, y as u16))
            .and_then(|cell| cell.symbol().chars().next())
            .unwrap_or('#')
    };
    let job_at = |(x, y): Step| {
        hits.iter()
            .find(|hit| hit.0.contains((x as u16, y as u16).into()))
            .map(|hit| hit.1)
    };
    let padded = |at: Step| {
        if forward.0 == 1 && glyph(at) == ' ' {
            (at.0 + 1, at.1)
        } else {
            at
        }
    };
    let mut arcs = BTreeSet::new();
    for &(rect, job) in hits {
        let (x, y, width) = (i32::from(rect.x), i32::from(rect.y), i32::from(rect.width));
        let starts = if forward.0 == 1 {
            vec![padded((x + width, y))]
        } else {
            (x..x + width).map(|x| (x, y + 1)).collect()
        };
        let starts = starts
            .into_iter()
            .filter(|&at| glyph(at) != ' ' && job_at(at).is_none());
        let starts = starts.filter(|&at| arms(glyph(at)).contains(&(-forward.0, -forward.1)));
        let mut open: Vec<_> = starts
            .map(|at| (at, forward, false, String::new()))
            .collect();
        while let Some((at, step, returning, mut seen)) = open.pop() {
            let (here, back) = (arms(glyph(at)), (-step.0, -step.1));
            if let Some(reached) = job_at(padded(at)).filter(|_| step == forward) {
                let has = |glyphs: &str| seen.contains(|glyph| glyphs.contains(glyph));
                assert!(
                    has("◀▲") || seen.ends_with(['▶', '▼']),
                    "no arrowhead on {seen}"
                );
                assert!(has("◀▲") || !has("╌╎"), "a stray dash on {seen}");
                assert!(!(has("◀▲") && has("═║")), "two kinds on {seen}");
                arcs.insert(match (has("◀▲"), has("═║")) {
                    (true, _) => (reached, job, ArcKind::Overridden),
                    (_, true) => (job, reached, ArcKind::Dependency),
                    _ => (job, reached, ArcKind::Dominance),
                });
            } else if step.1 == 0 && "│║╎┃".contains(glyph(at)) {
                open.push(((at.0 + step.0, at.1), step, returning, seen));
            } else if here.contains(&back) && !(returning && here.len() > 2) {
                seen.push(glyph(at));
                for next in here.into_iter().filter(|&next| next != back) {
                    let returning =
                        next != forward && (returning || next == (-forward.0, -forward.1));
                    open.push((
                        (at.0 + next.0, at.1 + next.1),
                        next,
                        returning,
                        seen.clone(),
                    ));
                }
            } else {
                assert!(returning, "a loose end at {at:?}");
            }
        }
    }
    arcs
}

fn random_case(random: &mut fastrand::Rng) -> (Scenario, Diagram) {
    let (count, width, links) = (random.usize(2..13), random.i64(1..30), random.usize(0..4));
    let job = |index: usize| {
        let (min, name) = (
            random.i64(1..40),
            format!("J{index}{}", "x".repeat(random.usize(0..8))),
        );
        let after: BTreeSet<usize> = (0..index).filter(|_| random.usize(0..12) < links).collect();
        let max = Amount::whole(min + random.i64(0..width));
        Job {
            after: after.into_iter().collect(),
            ..Job::new(name, Amount::whole(min), max)
        }
    };
    let scenario = Scenario::of_jobs((0..count).map(job));
    let order = crate::model::precedence::order_by(&scenario, |job| scenario.jobs[job].planned());
    let diagram = if random.usize(0..4) == 0 {
        let pairs = (0..count).flat_map(|to| (0..to).map(move |from| (from, to)));
        Diagram::of_arcs(
            count,
            &pairs
                .filter(|_| random.usize(0..5) <= links)
                .collect::<Vec<_>>(),
        )
    } else {
        Diagram::dominance(&scenario, &Dominance::new(&scenario.problem()), &order).unwrap()
    };
    (scenario, diagram)
}

#[test]
fn the_lines_lead_along_the_arcs_and_nowhere_else() {
    let mut random = fastrand::Rng::with_seed(7);
    let (mut level, mut upright, mut folded) = (0, 0, 0);
    for _ in 0..400 {
        let (scenario, diagram) = random_case(&mut random);
        let area = Rect::new(0, 0, random.u16(20..110), random.u16(4..45));
        let draw = |buf: &mut Buffer, area| {
            graph::draw(
                buf,
                area,
                &diagram,
                &look(&scenario, Some(0)),
                STYLE,
                &mut Scroll::default(),
            )
        };
        let mut buf = Buffer::empty(area);
        let drawn = draw(&mut buf, area);
        if !drawn.fits {
            continue;
        }
        let down = buf
            .content
            .iter()
            .any(|cell| matches!(cell.symbol(), "▼" | "▲"));
        let traced = trace(&buf, &drawn.hits, if down { (0, 1) } else { (1, 0) });
        assert_eq!(drawn.hits.len(), diagram.nodes.len());
        assert_eq!(
            traced,
            diagram.arcs.iter().copied().collect(),
            "\n{}",
            picture(area.width, area.height, draw)
        );
        let x = |job: usize| drawn.hits.iter().find(|hit| hit.1 == job).unwrap().0.x;
        let folds = diagram
            .arcs
            .iter()
            .any(|arc| arc.2 != ArcKind::Overridden && x(arc.0) >= x(arc.1));
        *(if down {
            &mut upright
        } else if folds {
            &mut folded
        } else {
            &mut level
        }) += 1;
    }
    assert!(
        level > 50 && upright > 20 && folded > 5,
        "{level} {upright} {folded}"
    );
}
