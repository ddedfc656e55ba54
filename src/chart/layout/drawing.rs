//! A laid-out diagram, and how a long one is folded like lines of text.

use crate::chart::diagram::Link;

/// More wires than this are hard to follow around a fold.
const MOST_FOLDED: usize = 3;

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
    pub link: Link,
    pub glow: Glow,
}

/// An arrowhead, which takes the place of the stroke in its cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Head {
    pub at: (usize, usize),
    pub down: bool,
    /// Leftward or upward.
    pub backward: bool,
    pub link: Link,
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
    /// Adds the nodes that have no arcs, in rows below the rest.
    pub fn with_loose(mut self, widths: &[usize], room: usize) -> Self {
        const GAP: usize = 3;
        let loose = || self.labels.iter().zip(widths).filter(|(label, _)| label.is_none());
        let Some(widest) = loose().map(|(_, &width)| width).max() else { return self };
        let columns = ((room.max(self.width) + GAP) / (widest + GAP)).max(1);
        let top = self.height + self.height.min(1);
        let loose = self.labels.iter_mut().zip(widths).filter(|(label, _)| label.is_none());
        for (index, (label, width)) in loose.enumerate() {
            let (x, y) = (index % columns * (widest + GAP), top + index / columns);
            *label = Some((x, y));
            (self.width, self.height) = (self.width.max(x + width), y + 1);
        }
        self
    }

    /// Cuts a left-to-right drawing into bands at most `room` wide, and leads the wires that are
    /// cut from the end of each band round to the start of the next. `None` if too many would be.
    pub fn folded(&self, room: usize) -> Option<Self> {
        let cut_at = |column: usize| {
            let level = self.strokes.iter().filter(|stroke| stroke.is_level());
            let mut cut: Vec<Stroke> = level
                .filter(|stroke| stroke.from.0 < 2 * column && 2 * column < stroke.to.0)
                .copied()
                .collect();
            cut.sort_unstable_by_key(|stroke| stroke.from.1);
            cut
        };
        let mut folded = Self { labels: self.labels.clone(), ..Self::default() };
        let (mut start, mut arriving) = (0, Vec::new());
        loop {
            let margin = arriving.len();
            let (end, leaving) = if margin + self.width - start <= room {
                (self.width, Vec::new())
            } else {
                let reach =
                    self.folds.iter().rev().filter(|&&fold| fold > start && margin + fold - start < room);
                let mut cuts = reach.map(|&fold| (fold, cut_at(fold)));
                cuts.find(|(fold, cut)| {
                    cut.len() <= MOST_FOLDED && margin + fold - start + cut.len() <= room
                })?
            };
            folded.add_band(self, start..end, &arriving, &leaving);
            if end == self.width {
                return Some(folded);
            }
            (start, arriving) = (end, leaving);
        }
    }

    fn add_band(
        &mut self,
        whole: &Self,
        columns: std::ops::Range<usize>,
        arriving: &[Stroke],
        leaving: &[Stroke],
    ) {
        let (left, right) = (2 * columns.start, 2 * columns.end);
        let strokes = || whole.strokes.iter().filter(|stroke| stroke.from.0 < right && left < stroke.to.0);
        let labels = || {
            whole
                .labels
                .iter()
                .enumerate()
                .filter_map(|(node, label)| Some((node, (*label)?)))
                .filter(|(_, at)| columns.contains(&at.0))
        };
        let rows = strokes()
            .flat_map(|stroke| [stroke.from.1 / 2, stroke.to.1 / 2])
            .chain(labels().map(|(_, at)| at.1));
        let (first, last) = rows.fold((usize::MAX, 0), |(first, last), row| (first.min(row), last.max(row)));
        let (margin, top) = (arriving.len(), self.height);
        let cell = |(x, y): (usize, usize)| (x - columns.start + margin, y - first + top);
        let half =
            |(x, y): (usize, usize)| (x.clamp(left, right) - left + 2 * margin, y - 2 * first + 2 * top);
        labels().for_each(|(node, at)| self.labels[node] = Some(cell(at)));
        self.strokes.extend(strokes().map(|stroke| Stroke {
            from: half(stroke.from),
            to: half(stroke.to),
            ..*stroke
        }));
        let heads = whole.heads.iter().filter(|head| columns.contains(&head.at.0));
        self.heads.extend(heads.map(|head| Head { at: cell(head.at), ..*head }));

        // The upper a wire, the wider it swings on the right and the closer on the left, so none cross.
        let (edge, bottom) = (margin + columns.len(), top + (last + 1).saturating_sub(first));
        for (index, wire) in arriving.iter().enumerate() {
            let (x, above, y) = (2 * (margin - index) - 1, 2 * (top - index) - 1, half(wire.from).1);
            let path = [((x, above), (x, y)), ((x, y), (2 * margin, y))];
            self.strokes.extend(path.map(|(from, to)| Stroke { from, to, ..*wire }));
        }
        for (index, wire) in leaving.iter().enumerate() {
            let swing = leaving.len() - index;
            let (x, y, below) = (2 * (edge + swing) - 1, half(wire.from).1, 2 * (bottom + swing) - 1);
            let path = [((2 * edge, y), (x, y)), ((x, y), (x, below)), ((2 * swing - 1, below), (x, below))];
            self.strokes.extend(path.map(|(from, to)| Stroke { from, to, ..*wire }));
        }
        (self.width, self.height) = (self.width.max(edge + leaving.len()), bottom + leaving.len());
    }
}
