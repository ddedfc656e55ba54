//! A diagram of jobs and arrows, in the most readable form that fits, or else scrolling.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::pen::Pen;
use super::wires::{self, Window};
use super::{Hits, Look, Scroll, boxed, slide};
use crate::chart::diagram::Diagram;
use crate::chart::label;
pub(crate) use crate::chart::layout::is_too_dense;
use crate::chart::layout::{Drawing, Form, Glow, Layout, Spacing};

use crate::tui::theme;

/// The widths that names are cut to, in turn.
const NAME_WIDTHS: [usize; 8] = [32, 20, 16, 13, 11, 9, 8, 7];
const SCROLLING_WIDTH: usize = 20;

const AIRY: Form = Form {
    down: false,
    spacing: Spacing::Airy,
};
const SNUG: Form = Form {
    down: false,
    spacing: Spacing::Snug,
};
const TIGHT: Form = Form {
    down: false,
    spacing: Spacing::Tight,
};
const AIRY_DOWN: Form = Form {
    down: true,
    spacing: Spacing::Airy,
};
const SNUG_DOWN: Form = Form {
    down: true,
    spacing: Spacing::Snug,
};

#[derive(Clone, Copy)]
pub(crate) struct GraphStyle<'a> {
    /// Every arc is drawn alike, since there is only one kind.
    pub plain_arcs: bool,
    /// To fit, the diagram may go on in further rows, and cut its names to a few letters.
    pub squeezes: bool,
    /// A short suffix to a job's name.
    pub marks: &'a dyn Fn(usize) -> String,
    pub lit_arcs: &'a [(usize, usize)],
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Drawn {
    pub hits: Hits,
    /// All of the diagram is in view.
    pub fits: bool,
    /// Names gave way to numbers.
    pub numbered: bool,
}

/// By node.
struct Labels<'a> {
    names: Vec<Cow<'a, str>>,
    marks: &'a [String],
    widths: Vec<usize>,
}

impl<'a> Labels<'a> {
    fn new(names: impl Iterator<Item = Cow<'a, str>>, marks: &'a [String]) -> Self {
        let names: Vec<_> = names.collect();
        let width = |(name, marks): (&Cow<str>, &String)| {
            label::width(name).max(1)
                + if marks.is_empty() {
                    0
                } else {
                    1 + label::width(marks)
                }
        };
        Self {
            widths: names.iter().zip(marks).map(width).collect(),
            names,
            marks,
        }
    }

    /// Each name with its marks.
    fn joined(&self) -> Vec<String> {
        let labels = self.names.iter().zip(self.marks);
        labels
            .map(|(name, marks)| format!("{name} {marks}").trim_end().into())
            .collect()
    }

    fn are_distinct(&self) -> bool {
        let mut seen = BTreeSet::new();
        self.names.iter().all(|name| seen.insert(name))
    }
}

pub(crate) fn draw(
    buf: &mut Buffer,
    area: Rect,
    diagram: &Diagram,
    look: &Look,
    style: GraphStyle,
    scroll: &mut Scroll,
) -> Drawn {
    let Some(mut pen) = Pen::new(buf, area) else {
        return Drawn::default();
    };
    let (jobs, layout) = (&diagram.nodes, layout(diagram, look, &style));
    let marks: Vec<String> = jobs
        .iter()
        .map(|&job| label::shorten(&(style.marks)(job), 12).into())
        .collect();
    let names = |most: usize| {
        Labels::new(
            jobs.iter()
                .map(|&job| label::shorten(look.scenario.name(job), most)),
            &marks,
        )
    };
    let numbers = || {
        Labels::new(
            jobs.iter()
                .map(|&job| (look.number)(job).to_string().into()),
            &marks,
        )
    };
    let room = (pen.width, pen.height);
    if look.fills
        && let Some(hits) = boxed::draw(
            &mut pen,
            &layout,
            jobs,
            &names(NAME_WIDTHS[0]).joined(),
            look,
        )
    {
        return Drawn {
            hits,
            fits: true,
            numbered: false,
        };
    }

    let mut tried = Vec::new();
    let named = NAME_WIDTHS
        .into_iter()
        .filter(|&width| style.squeezes || width >= SCROLLING_WIDTH)
        .map(names)
        .filter(|labels| {
            let is_new = labels.widths != tried;
            tried.clone_from(&labels.widths);
            is_new
        });
    let mut fitted = named
        .map(|labels| (labels, false))
        .chain(std::iter::once_with(|| (numbers(), true)));

    let fitted = fitted.find_map(|(labels, numbered)| {
        let drawing = fit(&layout, &labels.widths, room, numbered, style.squeezes)?;
        (numbered || labels.are_distinct()).then_some((drawing, labels, numbered))
    });
    let (drawing, labels, numbered) = fitted.unwrap_or_else(|| {
        let labels = names((pen.width / 3).clamp(7, SCROLLING_WIDTH));
        (least_hidden(&layout, &labels.widths, room), labels, false)
    });

    let fits = drawing.width <= room.0 && drawing.height <= room.1;
    let size = (
        room.0,
        if fits || room.1 < 3 {
            room.1
        } else {
            room.1 - 1
        },
    );
    let focus = look
        .focus()
        .filter(|_| scroll.follow)
        .and_then(|job| jobs.iter().position(|&other| other == job));
    let focus = focus.and_then(|node| Some((drawing.labels[node]?, labels.widths[node])));
    slide(
        &mut scroll.x,
        focus.map(|((x, _), width)| x..x + width),
        size.0,
        drawing.width,
    );
    slide(
        &mut scroll.y,
        focus.map(|((_, y), _)| y..y + 1),
        size.1,
        drawing.height,
    );
    let window = Window {
        from: (scroll.x, scroll.y),
        size,
        at: (
            size.0.saturating_sub(drawing.width) / 2,
            size.1.saturating_sub(drawing.height) / 2,
        ),
    };
    let window = Window {
        size: (size.0.min(drawing.width), size.1.min(drawing.height)),
        ..window
    };
    wires::draw(&mut pen, &drawing, window);
    let (hits, hidden) = write_labels(&mut pen, &drawing, window, &labels, jobs, look);
    if size.1 < room.1 {
        let sides = ['←', '↑', '↓', '→']
            .into_iter()
            .zip(hidden)
            .filter(|side| side.1 > 0);
        let counts: Vec<String> = sides
            .map(|(arrow, count)| format!("{arrow}{count}"))
            .collect();
        if !counts.is_empty() {
            pen.text_before(
                room.0 - 1,
                size.1,
                &format!("{} more", counts.join(" ")),
                theme::STRONG,
            );
        }
    }
    Drawn {
        hits,
        fits,
        numbered,
    }
}

fn layout(diagram: &Diagram, look: &Look, style: &GraphStyle) -> Layout {
    let lit_arcs = style.lit_arcs;
    let mut layout = if style.plain_arcs {
        Layout::new(&diagram.plain())
    } else {
        Layout::new(diagram)
    };
    let node_of: BTreeMap<usize, usize> = diagram
        .nodes
        .iter()
        .enumerate()
        .map(|(node, &job)| (job, node))
        .collect();
    let nodes = |(from, to): (usize, usize)| Some((*node_of.get(&from)?, *node_of.get(&to)?));
    if let Some(job) = look
        .selected
        .filter(|_| lit_arcs.is_empty() && look.lit.is_empty())
    {
        let arcs = diagram
            .arcs
            .iter()
            .filter(|arc| arc.0 == job || arc.1 == job);
        layout.highlight(arcs.filter_map(|arc| nodes((arc.0, arc.1))), Glow::Near);
    }
    layout.highlight(lit_arcs.iter().copied().filter_map(nodes), Glow::Lit);
    layout
}

/// The first form in which all of the diagram is in view.
fn fit(
    layout: &Layout,
    widths: &[usize],
    room: (usize, usize),
    numbered: bool,
    squeezes: bool,
) -> Option<Drawing> {
    if widths.iter().map(|width| width + 1).sum::<usize>() > (room.0 + 1) * room.1 {
        return None;
    }
    let fits = |(width, height): (usize, usize)| width <= room.0 && height <= room.1;
    let whole = |drawing: Drawing| {
        Some(drawing.with_loose(widths, room.0, 1)).filter(|all| fits((all.width, all.height)))
    };
    let forms = [AIRY, SNUG, AIRY_DOWN, SNUG_DOWN]
        .into_iter()
        .chain(numbered.then_some(TIGHT));
    let mut forms = forms.filter(|form| !form.down || 2 * layout.depth() <= room.1 + 1);
    let straight = forms.find_map(|form| {
        whole(fits(layout.size(form, widths)).then(|| layout.draw(form, widths))?)
    });
    // Each fold adds at least two rows.
    let folds = |&form: &Form| {
        let (width, height) = layout.size(form, widths);
        squeezes && width > room.0 && height + 2 * ((width - 1) / room.0) <= room.1
    };
    let mut folding = [AIRY, SNUG]
        .into_iter()
        .chain(numbered.then_some(TIGHT))
        .filter(folds);
    straight.or_else(|| folding.find_map(|form| whole(layout.draw(form, widths).folded(room.0)?)))
}

/// The form that needs the least scrolling, where scrolling both ways counts double.
fn least_hidden(layout: &Layout, widths: &[usize], room: (usize, usize)) -> Drawing {
    let screens = |form: Form| {
        let (width, height) = layout.size(form, widths);
        let (across, down) = (
            width as f64 / room.0 as f64,
            height as f64 / (room.1 - 1).max(1) as f64,
        );
        across.max(1.0) * down.max(1.0) * if across > 1.0 && down > 1.0 { 2.0 } else { 1.0 }
    };
    let form = if screens(SNUG_DOWN) < screens(SNUG) {
        SNUG_DOWN
    } else {
        SNUG
    };
    layout.draw(form, widths).with_loose(widths, room.0, 1)
}

/// Returns where the labels went, and how many are hidden to the left, above, below and to the right.
fn write_labels(
    pen: &mut Pen,
    drawing: &Drawing,
    window: Window,
    labels: &Labels,
    jobs: &[usize],
    look: &Look,
) -> (Hits, [usize; 4]) {
    let (mut hits, mut hidden) = (Hits::new(), [0; 4]);
    for (node, (&job, &at)) in jobs.iter().zip(&drawing.labels).enumerate() {
        let Some((x, y)) = at else { continue };
        let (name, width, cut) = (
            &labels.names[node],
            labels.widths[node],
            window.from.0.saturating_sub(x),
        );
        let Some((left, row)) = window.place((x + cut, y)).filter(|_| cut < width) else {
            let sides = [
                cut >= width,
                y < window.from.1,
                y >= window.from.1 + window.size.1,
                true,
            ];
            hidden[sides.iter().position(|&side| side).unwrap_or(0)] += 1;
            continue;
        };
        let name_width = label::width(name).max(1);
        if cut < name_width {
            pen.text(
                left,
                row,
                &label::ending(name, name_width - cut),
                name_width - cut,
                look.name_style(job),
            );
        }
        if cut <= name_width + 1 {
            pen.text(
                left + name_width + 1 - cut,
                row,
                &labels.marks[node],
                width,
                theme::STRONG,
            );
        }
        hits.push((pen.rect(left..left + width - cut, row), job));
    }
    (hits, hidden)
}
