//! A laid-out diagram, and how a long one is folded like lines of text.

use std::ops::Range;

use crate::chart::diagram::ArcKind;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Glow {
    #[default]
    Off,
    /// It belongs to the selected job.
    Near,
    Lit,
}

/// A straight line, rightward or downward, in half cells: 2c is the near edge of cell c, and
/// 2c + 1 its centre. Strokes are joined only at a centre where they end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stroke {
    pub from: (usize, usize),
    pub to: (usize, usize),
    pub link: ArcKind,
    pub glow: Glow,
}

/// An arrowhead, which takes the place of the stroke in its cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Head {
    pub at: (usize, usize),
    pub down: bool,
    /// Leftward or upward.
    pub backward: bool,
    pub link: ArcKind,
    pub glow: Glow,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Drawing {
    pub width: usize,
    pub height: usize,
    /// By node: the first cell of its label.
    pub labels: Vec<Option<(usize, usize)>>,
    pub strokes: Vec<Stroke>,
    pub heads: Vec<Head>,
    /// The columns before which a left-to-right drawing may be folded.
    pub(super) folds: Vec<usize>,
}

impl Stroke {
    pub fn is_level(&self) -> bool {
        self.from.1 == self.to.1
    }
}

impl Drawing {
    /// Adds the nodes that have no arcs below the rest, in rows `pitch` apart.
    pub fn with_loose(mut self, widths: &[usize], room: usize, pitch: usize) -> Self {
        const GAP: usize = 3;
        let loose = || {
            self.labels
                .iter()
                .zip(widths)
                .filter(|(label, _)| label.is_none())
        };
        let Some(widest) = loose().map(|(_, &width)| width).max() else {
            return self;
        };
        let columns = ((room.max(self.width) + GAP) / (widest + GAP)).max(1);
        let top = self.height + self.height.min(1);
        let loose = self
            .labels
            .iter_mut()
            .zip(widths)
            .filter(|(label, _)| label.is_none());
        for (index, (label, width)) in loose.enumerate() {
            let (x, y) = (
                index % columns * (widest + GAP),
                top + index / columns * pitch,
            );
            *label = Some((x, y));
            (self.width, self.height) = (self.width.max(x + width), y + 1);
        }
        self
    }

    /// Sets the rows of a left-to-right drawing `pitch` apart, with `margin` rows above and below all.
    pub fn heightened(mut self, pitch: usize, margin: usize) -> Self {
        let cells = self.labels.iter_mut().flatten();
        for (_, y) in cells.chain(self.heads.iter_mut().map(|head| &mut head.at)) {
            *y = margin + *y * pitch;
        }
        for stroke in &mut self.strokes {
            for (_, half) in [&mut stroke.from, &mut stroke.to] {
                *half = 2 * (margin + *half / 2 * pitch) + 1;
            }
        }
        self.height = self.height.saturating_sub(1) * pitch + 1 + 2 * margin;
        self
    }

    /// Cuts a left-to-right drawing into bands at most `room` wide, at places where a single wire
    /// passes, and leads that wire round to the next band. More wires would be hard to follow.
    pub fn folded(&self, room: usize) -> Option<Self> {
        let only_wire = |column: usize| {
            let mut cut = self
                .strokes
                .iter()
                .filter(|stroke| stroke.from.0 < 2 * column && 2 * column < stroke.to.0);
            cut.next().filter(|_| cut.next().is_none())
        };
        let mut folded = Self {
            labels: self.labels.clone(),
            ..Self::default()
        };
        let (mut start, mut arriving) = (0, None);
        while usize::from(start > 0) + self.width - start > room {
            let reach = start + 1..(start + room).saturating_sub(usize::from(start > 0));
            let mut folds = self.folds.iter().rev().filter(|fold| reach.contains(fold));
            let (end, leaving) = folds.find_map(|&fold| Some((fold, only_wire(fold)?)))?;
            folded.add_band(self, start..end, arriving, Some(leaving));
            (start, arriving) = (end, Some(leaving));
        }
        folded.add_band(self, start..self.width, arriving, None);
        Some(folded)
    }

    fn add_band(
        &mut self,
        whole: &Self,
        columns: Range<usize>,
        arriving: Option<&Stroke>,
        leaving: Option<&Stroke>,
    ) {
        let (left, right) = (2 * columns.start, 2 * columns.end);
        let strokes = || {
            whole
                .strokes
                .iter()
                .filter(|stroke| stroke.from.0 < right && left < stroke.to.0)
        };
        let labels = whole
            .labels
            .iter()
            .enumerate()
            .filter_map(|(node, label)| Some((node, (*label)?)));
        let labels: Vec<_> = labels.filter(|(_, at)| columns.contains(&at.0)).collect();
        let rows = strokes().flat_map(|stroke| [stroke.from.1 / 2, stroke.to.1 / 2]);
        let rows = rows.chain(labels.iter().map(|(_, at)| at.1));
        let (first, last) = rows.fold((usize::MAX, 0), |(first, last), row| {
            (first.min(row), last.max(row))
        });
        let (margin, top) = (usize::from(arriving.is_some()), self.height);
        let cell = |(x, y): (usize, usize)| (x - columns.start + margin, y - first + top);
        let half = |(x, y): (usize, usize)| {
            (
                x.clamp(left, right) - left + 2 * margin,
                y - 2 * first + 2 * top,
            )
        };
        labels
            .into_iter()
            .for_each(|(node, at)| self.labels[node] = Some(cell(at)));
        self.strokes.extend(strokes().map(|stroke| Stroke {
            from: half(stroke.from),
            to: half(stroke.to),
            ..*stroke
        }));
        let heads = whole
            .heads
            .iter()
            .filter(|head| columns.contains(&head.at.0));
        self.heads.extend(heads.map(|head| Head {
            at: cell(head.at),
            ..*head
        }));

        let (edge, bottom) = (
            margin + columns.len(),
            top + (last + 1).saturating_sub(first),
        );
        if let Some(wire) = arriving {
            let y = half(wire.from).1;
            let path = [((1, 2 * top - 1), (1, y)), ((1, y), (2, y))];
            self.strokes
                .extend(path.map(|(from, to)| Stroke { from, to, ..*wire }));
        }
        if let Some(wire) = leaving {
            let (x, y, below) = (2 * edge + 1, half(wire.from).1, 2 * bottom + 1);
            let path = [
                ((x - 1, y), (x, y)),
                ((x, y), (x, below)),
                ((1, below), (x, below)),
            ];
            self.strokes
                .extend(path.map(|(from, to)| Stroke { from, to, ..*wire }));
        }
        let turn = usize::from(leaving.is_some());
        (self.width, self.height) = (self.width.max(edge + turn), bottom + turn);
    }
}
