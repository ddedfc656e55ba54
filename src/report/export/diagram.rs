//! The diagram as SVG, in the same layout as on the screen.

use std::collections::BTreeMap;

use crate::chart::diagram::ArcKind;
use crate::chart::layout::{self, Drawing, Form, Layout, Spacing, Stroke};
use crate::model::Error;
use crate::report::goal_report::Sketch;
use crate::report::page::{self, Font, INK, MARGIN, Page, Swatch, TOP, WIDTH};
use crate::report::{Answer, words};

/// The size of a cell of the layout.
const CELL: (f64, f64) = (12.0, 30.0);
const CORNER: f64 = 6.0;
/// A small diagram gets a small page, so that it is large on a slide.
const NARROWEST: f64 = 720.0;
const NAME: Font = Font::new(17.0, INK, "middle");
const GROUPS: Font = Font::new(12.0, INK, "middle");

fn colour(link: ArcKind) -> &'static str {
    match link {
        ArcKind::Dominance => "#52606d",
        ArcKind::Dependency => "#123f78",
        ArcKind::Overridden => page::RED,
    }
}

fn paint(link: ArcKind) -> &'static str {
    match link {
        ArcKind::Dominance => r##"fill="none" stroke="#52606d" stroke-width="1.6""##,
        ArcKind::Dependency => r##"fill="none" stroke="#123f78" stroke-width="4""##,
        ArcKind::Overridden => {
            r##"fill="none" stroke="#c62828" stroke-width="1.6" stroke-dasharray="5 4""##
        }
    }
}

pub(in crate::report) fn draw(answer: &Answer, sketch: &Sketch) -> Result<String, Error> {
    let scenario = answer.scenario;
    let diagram = sketch.diagram()?;
    if layout::is_too_large(diagram) {
        let limit = format!(
            "the limit is {} jobs and {} arcs",
            layout::MOST_NODES,
            layout::MOST_ARCS
        );
        return Err(Error::new(format!(
            "the diagram is too large for a picture: {limit}; export it as DOT instead"
        )));
    }
    let layout = if sketch.has_kinds {
        Layout::new(diagram)
    } else {
        Layout::new(&diagram.plain())
    };
    let names: Vec<String> = diagram
        .nodes
        .iter()
        .map(|&job| NAME.fit(scenario.name(job), 260.0))
        .collect();
    let memberships: Vec<_> = diagram
        .nodes
        .iter()
        .map(|&job| sketch.membership(job))
        .collect();
    let groups = |node: usize| memberships[node].map(|member| GROUPS.fit(&member.names, 260.0));
    let cells = |(node, name): (usize, &String)| {
        let width = groups(node).map_or(0.0, |groups| GROUPS.width(&groups));
        (width.max(NAME.width(name)) / CELL.0).ceil().max(2.0) as usize
    };
    let widths: Vec<usize> = names.iter().enumerate().map(cells).collect();
    let room = ((WIDTH - 2.0 * MARGIN) / CELL.0) as usize - 2;
    let straight = layout.draw(
        Form {
            down: false,
            spacing: Spacing::Airy,
        },
        &widths,
    );
    // A somewhat wider page reads better than a fold.
    let folded = (2 * straight.width > 3 * room)
        .then(|| straight.folded(room))
        .flatten();
    let drawing = folded
        .unwrap_or(straight)
        .with_loose(&widths, room * 2 / 3, 2);

    let size = (
        drawing.width as f64 * CELL.0,
        drawing.height as f64 * CELL.1,
    );
    let width = NARROWEST.max(size.0 + 2.0 * (MARGIN + CELL.0));
    let mut page = Page::new(width, words::title(scenario, sketch.title), sketch.subtitle);
    let corner = ((width - size.0) / 2.0, TOP + 16.0);
    let point = |(x, y): (usize, usize)| {
        (
            corner.0 + x as f64 * CELL.0 / 2.0,
            corner.1 + y as f64 * CELL.1 / 2.0,
        )
    };
    wires(&mut page, &drawing, point);
    for (node, at) in drawing.labels.iter().enumerate() {
        let Some((x, y)) = at.map(|(x, y)| point((2 * x, 2 * y + 1))) else {
            continue;
        };
        let width = widths[node] as f64 * CELL.0;
        let colour = match memberships[node] {
            Some(membership) => page::colour(membership.first),
            None if sketch.groups.is_empty() => page::colour(node),
            None => page::GREY,
        };
        let paint = format!(
            r#"fill="{colour}" fill-opacity="0.1" stroke="{colour}" stroke-width="1.6" rx="8""#
        );

        page.rect(
            (x - CELL.0, x + width + CELL.0),
            (y - 19.0, y + 19.0),
            &paint,
        );
        let middle = x + width / 2.0;
        match groups(node) {
            Some(groups) => {
                page.text(middle, y - 7.0, &names[node], NAME);
                page.text(
                    middle,
                    y + 10.0,
                    &groups,
                    Font {
                        fill: colour,
                        ..GROUPS
                    },
                );
            }
            None => page.text(middle, y, &names[node], NAME),
        }
    }
    let meanings = [
        (ArcKind::Dominance, "takes less time for its weight"),
        (ArcKind::Dependency, "must finish first"),
        (
            ArcKind::Overridden,
            "takes less time for its weight, but goes later in this plan",
        ),
    ];
    let present = meanings
        .into_iter()
        .filter(|meaning| diagram.arcs.iter().any(|arc| arc.2 == meaning.0));
    let legend = present.map(|(link, words)| {
        (
            Swatch::Line(paint(if sketch.has_kinds {
                link
            } else {
                ArcKind::Dominance
            })),
            words,
        )
    });
    Ok(page.finish(corner.1 + size.1 + 24.0, &legend.collect::<Vec<_>>()))
}

/// A junction gets a dot; at a crossing the level line is broken.
fn wires(page: &mut Page, drawing: &Drawing, point: impl Fn((usize, usize)) -> (f64, f64)) {
    let mut meeting: BTreeMap<(usize, usize), Vec<&Stroke>> = BTreeMap::new();
    for stroke in &drawing.strokes {
        [stroke.from, stroke.to]
            .into_iter()
            .for_each(|end| meeting.entry(end).or_default().push(stroke));
    }
    let is_corner =
        |at| matches!(meeting[&at][..], [one, other] if one.is_level() != other.is_level());
    let inside = |stroke: &Stroke, end: (usize, usize), by: f64| {
        let ((x, y), by) = (point(end), if end == stroke.from { by } else { -by });
        if stroke.is_level() {
            (x + by, y)
        } else {
            (x, y + by)
        }
    };
    let heads: Vec<_> = drawing
        .heads
        .iter()
        .map(|head| {
            (
                2 * head.at.0 + 2 * usize::from(!head.backward),
                2 * head.at.1 + 1,
            )
        })
        .collect();
    let (level, upright): (Vec<&Stroke>, _) =
        drawing.strokes.iter().partition(|stroke| stroke.is_level());
    for stroke in level.into_iter().chain(upright) {
        if !stroke.is_level() {
            let [from, to] = [stroke.from, stroke.to].map(|end| inside(stroke, end, 8.0));
            page.line(from, to, r#"stroke="white" stroke-width="11""#);
        }
        let short = |end| {
            if is_corner(end) || heads.contains(&end) {
                CORNER
            } else {
                0.0
            }
        };
        let [from, to] = [stroke.from, stroke.to].map(|end| inside(stroke, end, short(end)));
        page.line(from, to, paint(stroke.link));
    }
    for (&at, strokes) in &meeting {
        let link = strokes
            .iter()
            .map(|stroke| stroke.link)
            .min()
            .unwrap_or(ArcKind::Dominance);
        if is_corner(at) {
            let (from, (x, y), to) = (
                inside(strokes[0], at, CORNER),
                point(at),
                inside(strokes[1], at, CORNER),
            );
            page.path(
                &format!(
                    "M{:.1} {:.1}Q{x:.1} {y:.1} {:.1} {:.1}",
                    from.0, from.1, to.0, to.1
                ),
                paint(link),
            );
        } else if strokes.len() > 2 {
            page.dot(point(at), 3.5, &format!(r#"fill="{}""#, colour(link)));
        }
    }
    // A wire from bus to bus shows its direction. One from the left edge is the way back round a fold.
    for stroke in drawing
        .strokes
        .iter()
        .filter(|stroke| stroke.is_level() && stroke.link != ArcKind::Overridden)
    {
        if stroke.from.0 > 1 && stroke.from.0 % 2 == 1 && stroke.to.0 % 2 == 1 {
            let (x, y) = inside(stroke, stroke.from, CELL.0 + 5.0);
            let half = if stroke.link == ArcKind::Dependency {
                6.5
            } else {
                4.5
            };
            page.path(
                &format!("M{x:.1} {y:.1}l-9 -{half}v{}z", 2.0 * half),
                &format!(r#"fill="{}""#, colour(stroke.link)),
            );
        }
    }
    for (head, &tip) in drawing.heads.iter().zip(&heads) {
        let ((x, y), back) = (point(tip), if head.backward { CELL.0 } else { -CELL.0 });
        page.path(
            &format!("M{x:.1} {y:.1}l{back} -6v12z"),
            &format!(r#"fill="{}""#, colour(head.link)),
        );
    }
}
