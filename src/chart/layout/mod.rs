//! Lays a diagram out in layers, with arrows that run straight along a grid.
//!
//! A [`Layout`] is made in two steps. A [`Circuit`] sorts the jobs into layers, and replaces the
//! arcs by *wires*, which run forward, and *buses*, which run across and join wires. [`Lanes`] then
//! gives each wire and job its position across the arrows. Once the widths of the labels are known,
//! a [`Form`] says which way the arrows point and how far apart things are, and the layout becomes
//! a [`Drawing`].
//!
//! Followed forward, the lines lead from a job to exactly the jobs that it has arcs to. Lines join
//! only where a stroke ends, and elsewhere merely cross.

mod circuit;
mod drawing;
mod lanes;
mod place;

use std::cell::OnceCell;

pub(crate) use drawing::{Drawing, Glow, Head, Stroke};
pub(crate) use place::{Form, Spacing};

use super::diagram::Diagram;
use circuit::Circuit;
use lanes::Lanes;

/// The part of a layout that does not depend on labels or room.
pub(crate) struct Layout {
    circuit: Circuit,
    lanes: Lanes,
    spread: OnceCell<Lanes>,
    /// Pairs of wires that meet at a bus on a highlighted path; a path's last wire is paired with itself.
    glows: Vec<(usize, usize, Glow)>,
}

/// The largest diagram worth laying out.
pub(crate) const MOST_NODES: usize = 400;
pub(crate) const MOST_ARCS: usize = 1200;

pub(crate) fn is_too_large(diagram: &Diagram) -> bool {
    diagram.nodes.len() > MOST_NODES || diagram.arcs.len() > MOST_ARCS
}

/// Whether the whole diagram would be too large or too tangled to follow in a pane.
pub(crate) fn is_too_dense(diagram: &Diagram) -> bool {
    if is_too_large(diagram) {
        return true;
    }
    let circuit = Circuit::new(diagram);
    circuit.tangle() > 12 + diagram.nodes.len() / 8 || Lanes::new(&circuit).count > 32
}

impl Layout {
    pub fn new(diagram: &Diagram) -> Self {
        let circuit = Circuit::new(diagram);
        let mut lanes = Lanes::new(&circuit);
        lanes.untangle();
        Self {
            circuit,
            lanes,
            spread: OnceCell::new(),
            glows: Vec::new(),
        }
    }

    /// Highlights these arcs, given as pairs of positions in [`Diagram::nodes`].
    pub fn highlight(&mut self, arcs: impl IntoIterator<Item = (usize, usize)>, glow: Glow) {
        let mut arcs: Vec<_> = arcs
            .into_iter()
            .map(|(from, to)| (from.min(to), from.max(to)))
            .collect();
        arcs.sort_unstable();
        for arcs in arcs.chunk_by(|one, other| one.0 == other.0) {
            self.circuit.paths_from(arcs[0].0, |path, reached| {
                if arcs.binary_search(&(arcs[0].0, reached)).is_ok() {
                    let next = path[1..].iter().chain(path.last());
                    self.glows.extend(
                        path.iter()
                            .zip(next)
                            .map(|(&wire, &next)| (wire, next, glow)),
                    );
                }
            });
        }
        self.glows.sort_unstable();
        self.glows.dedup();
    }

    /// The number of layers.
    pub fn depth(&self) -> usize {
        self.circuit.layers.len()
    }

    fn lanes(&self, form: Form) -> &Lanes {
        if form.down || matches!(form.spacing, Spacing::Airy | Spacing::Wide(_)) {
            self.spread.get_or_init(|| self.lanes.spread())
        } else {
            &self.lanes
        }
    }
}
