//! Turns layers and lanes into cells, left to right or top down.

use super::circuit::{Bus, End, Wire};
use super::lanes::Lanes;
use super::{Drawing, Glow, Head, Layout, Stroke};
use crate::chart::diagram::ArcKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spacing {
    /// Airy, with arrows this many cells longer.
    Wide(usize),
    Airy,
    Snug,
    /// Arrows touch their labels.
    Tight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Form {
    /// Top down rather than left to right.
    pub down: bool,
    pub spacing: Spacing,
}

/// Cells along the direction of the arrows.
struct Gaps {
    /// Between a label and its wires.
    pad: usize,
    /// The length of wire after a label.
    lead: usize,
    /// The length of wire between two buses.
    between: usize,
    /// The length of wire before an arrowhead.
    tail: usize,
}

impl Form {
    fn gaps(self) -> Gaps {
        let (pad, lead, between, tail) = match (self.down, self.spacing) {
            (false, Spacing::Wide(more)) => (0, 2 + more / 2, 1, 1 + more.div_ceil(2)),
            (false, Spacing::Airy) => (1, 2, 1, 1),
            (false, Spacing::Snug) => (1, 1, 1, 0),
            (false, Spacing::Tight) => (0, 1, 1, 0),
            (true, Spacing::Airy) => (0, 1, 0, 0),
            (true, _) => (0, 0, 0, 0),
        };
        Gaps {
            pad,
            lead,
            between,
            tail,
        }
    }

    fn point(self, along: usize, across: usize) -> (usize, usize) {
        if self.down {
            (across, along)
        } else {
            (along, across)
        }
    }
}

/// Where layers and buses lie along the arrows, and lanes across them.
struct Places {
    layers: Vec<usize>,
    buses: Vec<usize>,
    lanes: Vec<usize>,
    length: usize,
    breadth: usize,
}

/// The cells that a wire keeps clear of crossings, to show its kind.
fn shown(wire: &Wire, form: Form) -> usize {
    match wire.link {
        Some(ArcKind::Overridden) if !form.down && matches!(wire.to, End::Bus(_)) => 2,
        Some(ArcKind::Overridden | ArcKind::Dependency) => 1,
        _ => 0,
    }
}

impl Layout {
    /// The width and height of the nodes that have arcs, with labels this wide.
    pub fn size(&self, form: Form, widths: &[usize]) -> (usize, usize) {
        let places = self.places(form, widths);
        form.point(places.length, places.breadth)
    }

    fn places(&self, form: Form, widths: &[usize]) -> Places {
        let (circuit, lanes, gaps) = (&self.circuit, self.lanes(form), form.gaps());
        let (mut layers, mut buses) = (Vec::new(), Vec::new());
        // By lane: the first cell where a bus may touch it.
        let mut free = vec![0; lanes.count];
        let (mut start, mut length) = (0, 0);
        for (layer, nodes) in circuit.layers.iter().enumerate() {
            layers.push(start);
            length = start
                + if form.down {
                    1
                } else {
                    nodes.iter().map(|&node| widths[node]).max().unwrap_or(0)
                };
            let mut head = length + gaps.pad + gaps.lead;
            free.fill(head);
            let keep_clear = |free: &mut [usize], head: &mut usize, wire: usize, first: usize| {
                let (lane, wire) = (lanes.of_wire(wire), &circuit.wires[wire]);
                free[lane] = free[lane].max(first + shown(wire, form));
                if matches!(wire.to, End::Node(_)) {
                    *head = (*head).max(first + shown(wire, form));
                }
            };
            for wire in nodes.iter().filter_map(|&node| circuit.exit[node]) {
                keep_clear(&mut free, &mut head, wire, length + gaps.pad);
            }
            while let Some(bus) = circuit
                .buses
                .get(buses.len())
                .filter(|bus| bus.layer == layer)
            {
                let joined = bus
                    .inputs
                    .iter()
                    .chain(&bus.outputs)
                    .map(|&wire| lanes.of_wire(wire));
                let span = &mut free[joined.clone().min().unwrap_or(0)..=joined.max().unwrap_or(0)];
                let at = span.iter().copied().max().unwrap_or(0);
                span.fill(at + 1 + gaps.between);
                head = head.max(at + 1 + gaps.tail);
                bus.outputs
                    .iter()
                    .for_each(|&wire| keep_clear(&mut free, &mut head, wire, at + 1));
                buses.push(at);
            }
            start = head + 1 + gaps.pad;
        }
        let (lanes, breadth) = if form.down {
            self.columns(lanes, widths)
        } else {
            ((0..lanes.count).collect(), lanes.count)
        };
        Places {
            layers,
            buses,
            lanes,
            length,
            breadth,
        }
    }

    /// Lanes as columns with room for centred labels, and the width of all. The mean of packing
    /// them to the left and to the right keeps forks symmetric.
    fn columns(&self, lanes: &Lanes, widths: &[usize]) -> (Vec<usize>, usize) {
        let count = lanes.count;
        let (mut left, mut right) = (vec![0; count], vec![0; count]);
        let mut apart: Vec<_> = (1..count).map(|lane| (lane - 1, lane, 1)).collect();
        for (layer, nodes) in self.circuit.layers.iter().enumerate() {
            let labels = nodes
                .iter()
                .map(|&node| (lanes.of_node(node), widths[node].max(1)));
            let mut met: Vec<_> = labels
                .chain(lanes.used_at(layer).map(|lane| (lane, 0)))
                .collect();
            met.sort_unstable_by_key(|&(lane, width)| (lane, std::cmp::Reverse(width)));
            met.dedup_by_key(|met| met.0);
            for &(lane, width) in &met {
                left[lane] = left[lane].max(width.saturating_sub(1) / 2);
                right[lane] = right[lane].max(width / 2);
            }
            apart.extend(met.windows(2).map(|pair| {
                let ((one, first), (other, second)) = (pair[0], pair[1]);
                (
                    one,
                    other,
                    first / 2
                        + second.saturating_sub(1) / 2
                        + 2
                        + usize::from(first.min(second) > 0),
                )
            }));
        }
        apart.sort_unstable();
        apart
            .iter()
            .for_each(|&(one, other, gap)| left[other] = left[other].max(left[one] + gap));
        apart
            .iter()
            .rev()
            .for_each(|&(one, other, gap)| right[one] = right[one].max(right[other] + gap));
        let last = left
            .iter()
            .zip(&right)
            .map(|(left, right)| left + right)
            .max()
            .unwrap_or(0);
        (
            left.iter()
                .zip(&right)
                .map(|(left, right)| (left + last - right) / 2)
                .collect(),
            last + count.min(1),
        )
    }

    /// Draws the nodes that have arcs, with labels this wide.
    pub fn draw(&self, form: Form, widths: &[usize]) -> Drawing {
        let (circuit, lanes, pad) = (&self.circuit, self.lanes(form), form.gaps().pad);
        let places = self.places(form, widths);
        let (width, height) = form.point(places.length, places.breadth);
        let mut drawing = Drawing {
            width,
            height,
            labels: vec![None; widths.len()],
            ..Drawing::default()
        };
        let mut starts = vec![0; widths.len()];
        for (nodes, &start) in circuit.layers.iter().zip(&places.layers) {
            for &node in nodes {
                let indent = if form.down {
                    widths[node].saturating_sub(1) / 2
                } else {
                    0
                };
                drawing.labels[node] =
                    Some(form.point(start, places.lanes[lanes.of_node(node)] - indent));
                starts[node] = start;
            }
            drawing
                .folds
                .extend((!form.down && start > 0).then(|| start - pad - 1));
        }
        let across = |wire: usize| places.lanes[lanes.of_wire(wire)];
        for (index, wire) in circuit.wires.iter().enumerate() {
            let glow = self
                .glows_of(index)
                .iter()
                .map(|glow| glow.2)
                .max()
                .unwrap_or_default();
            let link = wire.link.unwrap_or(ArcKind::Dominance);
            let mut head = |along, backward| {
                drawing.heads.push(Head {
                    at: form.point(along, across(index)),
                    down: form.down,
                    backward,
                    link,
                    glow,
                });
            };
            let from = match wire.from {
                End::Node(node) => {
                    2 * (starts[node] + if form.down { 1 } else { widths[node] } + pad)
                }
                End::Bus(bus) => 2 * places.buses[bus] + 1,
            };
            let to = match wire.to {
                End::Node(node) => 2 * (starts[node] - pad),
                End::Bus(bus) => 2 * places.buses[bus] + 1,
            };
            // An overridden arc points back, with its head where it parts from the other kinds.
            let parts = |bus: usize| {
                circuit.buses[bus]
                    .inputs
                    .iter()
                    .any(|&input| circuit.wires[input].link != wire.link)
            };
            match (link, wire.from, wire.to) {
                (ArcKind::Overridden, End::Bus(bus), _) if !parts(bus) => {}
                (ArcKind::Overridden, ..) => head(from.div_ceil(2), true),
                (.., End::Node(_)) => head(to / 2 - 1, false),
                _ => {}
            }
            let middle = 2 * across(index) + 1;
            drawing.strokes.push(Stroke {
                from: form.point(from, middle),
                to: form.point(to, middle),
                link,
                glow,
            });
        }
        for (bus, &at) in circuit.buses.iter().zip(&places.buses) {
            let end = |across: usize| form.point(2 * at + 1, 2 * across + 1);
            let stretches = self.stretches(bus, across).into_iter();
            drawing
                .strokes
                .extend(stretches.map(|(from, to, link, glow)| Stroke {
                    from: end(from),
                    to: end(to),
                    link,
                    glow,
                }));
        }
        drawing
    }

    fn glows_of(&self, wire: usize) -> &[(usize, usize, Glow)] {
        &self.glows[self.glows.partition_point(|glow| glow.0 < wire)
            ..self.glows.partition_point(|glow| glow.0 <= wire)]
    }

    /// Cuts a bus at each wire that joins it. Each stretch comes with its two ends, its glow, and
    /// the kind of its arcs if they all have the same.
    fn stretches(
        &self,
        bus: &Bus,
        across: impl Fn(usize) -> usize,
    ) -> Vec<(usize, usize, ArcKind, Glow)> {
        let mut joints: Vec<usize> = bus
            .inputs
            .iter()
            .chain(&bus.outputs)
            .map(|&wire| across(wire))
            .collect();
        joints.sort_unstable();
        joints.dedup();
        let glows = bus.inputs.iter().flat_map(|&wire| self.glows_of(wire));
        let glows: Vec<_> = glows
            .map(|&(input, output, glow)| (across(input), across(output), glow))
            .collect();
        let stretch = |pair: &[usize]| {
            // `None` if no wire joins on that side, else the kind that they all have, if any.
            let kind = |wires: &[usize], near: bool| {
                let side = wires
                    .iter()
                    .filter(|&&wire| (across(wire) <= pair[0]) == near);
                side.map(|&wire| self.circuit.wires[wire].link)
                    .reduce(agreed)
            };
            let flow = |near: bool| Some(kind(&bus.inputs, near)?.or(kind(&bus.outputs, !near)?));
            let link = [flow(true), flow(false)]
                .into_iter()
                .flatten()
                .reduce(agreed)
                .flatten();
            let along = glows
                .iter()
                .filter(|glow| (glow.0 <= pair[0]) != (glow.1 <= pair[0]));
            (
                pair[0],
                pair[1],
                link.unwrap_or(ArcKind::Dominance),
                along.map(|glow| glow.2).max().unwrap_or_default(),
            )
        };
        joints.windows(2).map(stretch).collect()
    }
}

fn agreed(one: Option<ArcKind>, other: Option<ArcKind>) -> Option<ArcKind> {
    one.filter(|_| one == other)
}
