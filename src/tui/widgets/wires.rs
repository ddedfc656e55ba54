//! A drawing's strokes as box-drawing glyphs.
//!
//! Dominance is a thin line, a dependency a double one, an overridden arc a dashed one, and a lit
//! arc a heavy one. Where lines cross, the upright one runs on and the level one breaks, so a
//! glyph with three or four arms is always a junction.

use ratatui::style::Style;

use super::pen::Pen;
use crate::chart::diagram::ArcKind;
use crate::chart::layout::{Drawing, Glow};
use crate::tui::theme;

const LEFT: usize = 0;
const RIGHT: usize = 1;
const UP: usize = 2;
const DOWN: usize = 3;

/// By the set of arms, with a bit for each in the order above.
const THIN: [char; 16] = [
    ' ', '─', '─', '─', '│', '╯', '╰', '┴', '│', '╮', '╭', '┬', '│', '┤', '├', '┼',
];
const DOUBLE_LEVEL: [char; 16] = [
    ' ', '═', '═', '═', '│', '╛', '╘', '╧', '│', '╕', '╒', '╤', '│', '╡', '╞', '╪',
];
const DOUBLE_UPRIGHT: [char; 16] = [
    ' ', '─', '─', '─', '║', '╜', '╙', '╨', '║', '╖', '╓', '╥', '║', '╢', '╟', '╫',
];
const DOUBLE: [char; 16] = [
    ' ', '═', '═', '═', '║', '╝', '╚', '╩', '║', '╗', '╔', '╦', '║', '╣', '╠', '╬',
];
/// By the arms as digits in base 3: absent, thin or heavy.
const WEIGHTED: &str =
    " ╴╸╶─╾╺╼━╵┘┙└┴┵┕┶┷╹┚┛┖┸┹┗┺┻╷┐┑┌┬┭┍┮┯│┤┥├┼┽┝┾┿╿┦┩┞╀╃┡╄╇╻┒┓┎┰┱┏┲┳╽┧┪┟╁╅┢╆╈┃┨┫┠╂╉┣╊╋";

#[derive(Clone, Copy, Default)]
struct Cell {
    arms: [Option<(ArcKind, Glow)>; 4],
    joint: bool,
}

/// The part of a drawing that is in view, and where on the pen's area it goes.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub from: (usize, usize),
    pub size: (usize, usize),
    pub at: (usize, usize),
}

impl Window {
    /// Where a cell of the drawing lands, if it is in view.
    pub fn place(&self, (x, y): (usize, usize)) -> Option<(usize, usize)> {
        let (x, y) = (x.checked_sub(self.from.0)?, y.checked_sub(self.from.1)?);
        (x < self.size.0 && y < self.size.1).then_some((self.at.0 + x, self.at.1 + y))
    }
}

pub(super) fn draw(pen: &mut Pen, drawing: &Drawing, window: Window) {
    let (
        Window {
            from: (left, top),
            size: (width, height),
            ..
        },
        inner,
    ) = (
        window,
        Window {
            at: (0, 0),
            ..window
        },
    );
    let mut cells = vec![Cell::default(); width * height];
    for stroke in &drawing.strokes {
        let (level, (from, to)) = (stroke.is_level(), (stroke.from, stroke.to));
        let halves = match level {
            true => from.0.max(2 * left)..to.0.min(2 * (left + width)),
            false => from.1.max(2 * top)..to.1.min(2 * (top + height)),
        };
        for half in halves {
            let (at, arm) = if level {
                ((half / 2, from.1 / 2), LEFT)
            } else {
                ((from.0 / 2, half / 2), UP)
            };
            let Some((x, y)) = inner.place(at) else { break };
            cells[y * width + x].arms[arm + half % 2] = Some((stroke.link, stroke.glow));
        }
        let centres = [from, to]
            .into_iter()
            .filter(|end| end.0 % 2 == 1 && end.1 % 2 == 1);
        centres
            .filter_map(|end| inner.place((end.0 / 2, end.1 / 2)))
            .for_each(|(x, y)| cells[y * width + x].joint = true);
    }
    for (index, cell) in cells.into_iter().enumerate() {
        if let Some((glyph, style)) = cell.look() {
            pen.put(
                window.at.0 + index % width,
                window.at.1 + index / width,
                glyph,
                style,
            );
        }
    }
    for head in &drawing.heads {
        if let Some((x, y)) = window.place(head.at) {
            let glyph =
                [['▶', '◀'], ['▼', '▲']][usize::from(head.down)][usize::from(head.backward)];
            pen.put(x, y, glyph, style(head.link, head.glow));
        }
    }
}

impl Cell {
    fn look(mut self) -> Option<(char, Style)> {
        if !self.joint && self.arms[UP].is_some() {
            (self.arms[LEFT], self.arms[RIGHT]) = (None, None);
        }
        let arms = || self.arms.iter().flatten();
        let (link, glow) = (
            arms().map(|arm| arm.0).min()?,
            arms().map(|arm| arm.1).max()?,
        );
        let set = (0..4)
            .filter(|&arm| self.arms[arm].is_some())
            .map(|arm| 1 << arm)
            .sum::<usize>();
        let is_double = |pair: [usize; 2]| {
            pair.iter()
                .filter_map(|&arm| self.arms[arm])
                .all(|arm| arm.0 == ArcKind::Dependency)
        };
        let glyph = match (is_double([LEFT, RIGHT]), is_double([UP, DOWN]), THIN[set]) {
            _ if glow == Glow::Lit && arms().all(|arm| arm.0 == ArcKind::Dominance) => {
                let digit = |arm: &Option<(ArcKind, Glow)>| {
                    arm.map_or(0, |arm| 1 + usize::from(arm.1 == Glow::Lit))
                };
                WEIGHTED.chars().nth(
                    self.arms
                        .iter()
                        .rev()
                        .fold(0, |index, arm| 3 * index + digit(arm)),
                )?
            }
            (.., '─') if link == ArcKind::Overridden => '╌',
            (.., '│') if link == ArcKind::Overridden => '╎',
            (true, true, _) => DOUBLE[set],
            (true, false, _) => DOUBLE_LEVEL[set],
            (false, true, _) => DOUBLE_UPRIGHT[set],
            (false, false, thin) => thin,
        };
        Some((glyph, style(link, glow)))
    }
}

fn style(link: ArcKind, glow: Glow) -> Style {
    match (link, glow) {
        (_, Glow::Near | Glow::Lit) => theme::ACCENT,
        (ArcKind::Overridden, _) => theme::FAINT,
        _ => theme::PLAIN,
    }
}
