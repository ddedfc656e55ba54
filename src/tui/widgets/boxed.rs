//! A diagram for the projector: each job in a box, spread over all of the room.

use super::pen::Pen;
use super::wires::{self, Window};
use super::{Hits, Look};
use crate::chart::label;
use crate::chart::layout::{Drawing, Form, Layout, Spacing};

/// A box's two edges, and a blank inside each.
const FRAME: usize = 4;
/// The diagram grows in so many steps at most. Beyond, boxes and arrows look stretched.
const MOST_GROWTH: usize = 12;
/// The most rows from one lane of the layout to the next. Boxes are two lanes apart.
const WIDEST_PITCH: usize = 10;

/// `names` are by node. `None`, with nothing drawn, if the boxes do not fit.
pub(super) fn draw(
    pen: &mut Pen,
    layout: &Layout,
    jobs: &[usize],
    names: &[String],
    look: &Look,
) -> Option<Hits> {
    let (flat, widths) = widest(layout, names, pen.width)?;
    let (pitch, margin) = tallest(flat.height, pen.height)?;
    let drawing = flat.heightened(pitch, margin);
    let window = Window {
        from: (0, 0),
        size: (drawing.width, drawing.height),
        at: (
            (pen.width - drawing.width) / 2,
            (pen.height - drawing.height) / 2,
        ),
    };
    wires::draw(pen, &drawing, window);
    let mut hits = Hits::new();
    for (node, &job) in jobs.iter().enumerate() {
        let Some((x, y)) = drawing.labels[node].and_then(|at| window.place(at)) else {
            continue;
        };
        let (name, width) = (&names[node], widths[node]);
        for row in y - margin..=y + margin {
            let [left, middle, right] = match row {
                _ if row == y - margin => ['╭', '─', '╮'],
                _ if row == y + margin => ['╰', '─', '╯'],
                _ => ['│', ' ', '│'],
            };
            pen.row(x..x + width, row, middle, look.ink(job));
            pen.put(x, row, left, look.ink(job));
            pen.put(x + width - 1, row, right, look.ink(job));
            hits.push((pen.rect(x..x + width, row), job));
        }
        let indent = (width - label::width(name)) / 2;
        pen.text(x + indent, y, name, width, look.name_style(job));
    }
    Some(hits)
}

/// The widest drawing that fits the columns, with its boxes' widths.
fn widest(layout: &Layout, names: &[String], columns: usize) -> Option<(Drawing, Vec<usize>)> {
    (0..=MOST_GROWTH).rev().find_map(|growth| {
        let width = |name: &String| label::width(name) + FRAME + growth / 2 * 2;
        let widths: Vec<usize> = names.iter().map(width).collect();
        let form = Form {
            down: false,
            spacing: Spacing::Wide(growth),
        };
        (layout.size(form, &widths).0 <= columns).then_some(())?;
        let drawing = layout.draw(form, &widths).with_loose(&widths, columns, 2);
        (drawing.width <= columns).then_some((drawing, widths))
    })
}

/// The rows from lane to lane, and from a name to its box's edge, that fill the most of `rows`.
fn tallest(lanes: usize, rows: usize) -> Option<(usize, usize)> {
    // A box must stay clear of the lane beside it.
    let sizes = (2..=WIDEST_PITCH).map(|pitch| (pitch, (pitch / 3).max(1)));
    sizes
        .take_while(|(pitch, margin)| lanes.saturating_sub(1) * pitch + 2 * margin < rows)
        .last()
}
