//! Which jobs overlap in time: a ring of nodes for a few jobs, a matrix for more.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::pen::Pen;
use super::{Hits, Look, frame, slide};
use crate::chart::label;
use crate::model::Scenario;
use crate::tui::theme;

const MOST_IN_RING: usize = 8;
/// The dots of a braille cell, by row and column.
const DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

struct Graph<'a> {
    edges: &'a [(usize, usize)],
    clique: &'a [usize],
    independent: &'a [usize],
    look: &'a Look<'a>,
}

/// A graph on some of the scenario's jobs, which are drawn in the order of `jobs`.
pub(crate) struct Among<'a> {
    pub jobs: &'a [usize],
    pub edges: &'a [(usize, usize)],
    pub clique: &'a [usize],
    pub independent: &'a [usize],
}

impl Among<'_> {
    pub fn draw(&self, buf: &mut Buffer, area: Rect, look: &Look) -> Hits {
        let node = |job: usize| self.jobs.iter().position(|&other| other == job);
        let nodes = |jobs: &[usize]| Vec::from_iter(jobs.iter().copied().filter_map(node));
        let edge = |&(one, other): &(usize, usize)| node(one).zip(node(other));
        let edges: Vec<_> = self.edges.iter().filter_map(edge).collect();
        let jobs = self.jobs.iter().map(|&job| look.scenario.jobs[job].clone());
        let look = Look {
            number: &|node| (look.number)(self.jobs[node]),
            fills: look.fills,
            scenario: &Scenario {
                jobs: jobs.collect(),
                ..Scenario::default()
            },
            selected: look.selected.and_then(node),
            lit: &nodes(look.lit),
            colour: &|node| (look.colour)(self.jobs[node]),
        };
        let mut hits = draw(
            buf,
            area,
            &edges,
            &nodes(self.clique),
            &nodes(self.independent),
            &look,
        );
        for (_, node) in &mut hits {
            *node = self.jobs[*node];
        }
        hits
    }
}

/// Draws all of the scenario's jobs.
pub(crate) fn draw(
    buf: &mut Buffer,
    area: Rect,
    edges: &[(usize, usize)],
    clique: &[usize],
    independent: &[usize],
    look: &Look,
) -> Hits {
    let count = look.scenario.jobs.len();
    let Some(mut pen) = Pen::new(buf, area).filter(|_| count > 0) else {
        return Hits::new();
    };
    let graph = Graph {
        edges,
        clique,
        independent,
        look,
    };
    let keys = [(clique, "■ clique"), (independent, "○ independent")];
    let mut key: Vec<&str> = keys
        .iter()
        .filter(|key| !key.0.is_empty())
        .map(|key| key.1)
        .collect();
    key.extend(
        clique
            .iter()
            .any(|job| independent.contains(job))
            .then_some("◆ both"),
    );
    let rows = pen.height - usize::from(!key.is_empty() && pen.height >= 4);
    let ring = count <= MOST_IN_RING && rows >= (count + 2).max(5) && pen.width >= 30;
    let (hits, used) = if ring {
        graph.ring(&mut pen, rows)
    } else {
        graph.matrix(&mut pen, rows)
    };
    pen.text(1, used, &key.join("  "), pen.width, theme::FAINT);
    hits
}

impl Graph<'_> {
    fn node(&self, job: usize) -> (char, Style) {
        match (self.clique.contains(&job), self.independent.contains(&job)) {
            (true, true) => ('◆', theme::ACCENT),
            (true, false) => ('■', theme::ACCENT),
            (false, true) => ('○', theme::GOOD),
            (false, false) => ('·', theme::PLAIN),
        }
    }

    fn in_clique(&self, one: usize, other: usize) -> bool {
        self.clique.contains(&one) && self.clique.contains(&other)
    }

    /// Returns the hits and the rows used.
    fn ring(&self, pen: &mut Pen, rows: usize) -> (Hits, usize) {
        let count = self.look.scenario.jobs.len();
        let rows = if self.look.fills { rows } else { rows.min(17) };
        let names = (0..count).map(|job| self.look.scenario.name(job));
        let side = frame::gutter(names, pen.width, false) + 1;
        let (centre, radius) = (
            ((pen.width - 1) / 2) as f64,
            (pen.width / 2 - side).min(3 * rows / 2) as f64,
        );
        // Half a step round from the top, so that every node lies to one side and its name can go outside.
        let angle = |job: usize| TAU * (job as f64 + 0.5) / count as f64;
        // With an odd number of jobs one is at the very bottom, and has its name below.
        let last_row = rows - 1 - count % 2;
        let (high, low) = (angle(0).cos(), angle(count / 2).cos());
        let place = |job: usize| {
            let down = if high - low > 1e-9 {
                (high - angle(job).cos()) / (high - low)
            } else {
                0.5
            };
            (
                (centre + radius * angle(job).sin()).round() as usize,
                (down * last_row as f64).round() as usize,
            )
        };
        let mut cells = vec![(0_u8, false); pen.width * rows];
        for &(one, other) in self.edges {
            let [from, to] = [place(one), place(other)]
                .map(|(x, y)| (2.0 * x as f64 + 0.5, 4.0 * y as f64 + 1.5));
            let length = (to.0 - from.0).abs().max((to.1 - from.1).abs()).max(1.0);
            for step in 0..=length as usize {
                let share = step as f64 / length;
                let [x, y] = [(from.0, to.0), (from.1, to.1)]
                    .map(|(from, to)| (from + (to - from) * share).round() as usize);
                if let Some(cell) = cells.get_mut(y / 4 * pen.width + x / 2) {
                    *cell = (
                        cell.0 | DOTS[y % 4][x % 2],
                        cell.1 || self.in_clique(one, other),
                    );
                }
            }
        }
        for (index, &(dots, strong)) in cells.iter().enumerate().filter(|(_, cell)| cell.0 != 0) {
            let glyph = char::from_u32(0x2800 + u32::from(dots)).unwrap_or('.');
            pen.put(
                index % pen.width,
                index / pen.width,
                glyph,
                if strong { theme::ACCENT } else { theme::PLAIN },
            );
        }
        let name = |job: usize| {
            let ((x, y), (glyph, style)) = (place(job), self.node(job));
            pen.put(x, y, if glyph == '·' { '●' } else { glyph }, style);
            let name = label::shorten(self.look.scenario.name(job), side - 3);
            let width = label::width(&name);
            let (start, y) = match (2 * job + 1).cmp(&count) {
                Ordering::Less => (x + 2, y),
                Ordering::Equal => (x.saturating_sub(width / 2), y + 1),
                Ordering::Greater => (x.saturating_sub(width + 1), y),
            };
            pen.text(start, y, &name, width, self.look.name_style(job));
            (pen.rect(start.min(x)..(start + width).max(x + 1), y), job)
        };
        ((0..count).map(name).collect(), rows)
    }

    /// Returns the hits and the rows used. Rows and columns follow the selected job.
    fn matrix(&self, pen: &mut Pen, rows: usize) -> (Hits, usize) {
        let (count, look) = (self.look.scenario.jobs.len(), self.look);
        let digits = (0..count)
            .map(look.number)
            .max()
            .unwrap_or(0)
            .to_string()
            .len();
        let gutter = frame::gutter(
            (0..count).map(|job| look.scenario.name(job)),
            pen.width,
            count >= rows,
        );
        let left = gutter + digits + 4;
        let room = pen.width.saturating_sub(left);
        let pitch = if count * (digits + 1) <= room {
            digits + 1
        } else {
            2
        };
        let (across, down) = (
            count.min(room.div_ceil(pitch)),
            count.min(rows.saturating_sub(1)),
        );
        let (mut first_column, mut first_row) = (0, 0);
        slide(
            &mut first_column,
            look.focus().map(|job| job..job + 1),
            across,
            count,
        );
        slide(
            &mut first_row,
            look.focus().map(|job| job..job + 1),
            down,
            count,
        );
        frame::hidden_rows(pen, 0, gutter, first_row, count - down - first_row);
        for (column, job) in (first_column..).take(across).enumerate() {
            // Where whole numbers would run together, their last digits stand for them.
            let number = if pitch > digits {
                (look.number)(job)
            } else {
                (look.number)(job) % 10
            };
            pen.text_before(
                left + column * pitch + 1,
                0,
                &number.to_string(),
                look.name_style(job),
            );
        }
        let mut hits = Hits::new();
        for (y, job) in (1..).zip(first_row..first_row + down) {
            frame::job_name(pen, y, gutter, job, look);
            let (glyph, style) = self.node(job);
            pen.put(gutter, y, if glyph == '·' { ' ' } else { glyph }, style);
            pen.text_before(left - 2, y, &(look.number)(job).to_string(), look.ink(job));
            for (column, other) in (first_column..).take(across).enumerate() {
                pen.put(
                    left + column * pitch,
                    y,
                    if other == job { '╲' } else { '·' },
                    theme::FAINT,
                );
            }
            hits.push((pen.rect(0..pen.width, y), job));
        }
        for (row, column) in self
            .edges
            .iter()
            .flat_map(|&(one, other)| [(one, other), (other, one)])
        {
            if (first_row..first_row + down).contains(&row)
                && (first_column..first_column + across).contains(&column)
            {
                let (glyph, style) = if self.in_clique(row, column) {
                    ('■', theme::ACCENT)
                } else {
                    ('●', theme::PLAIN)
                };
                pen.put(
                    left + (column - first_column) * pitch,
                    1 + row - first_row,
                    glyph,
                    style,
                );
            }
        }
        (hits, down + 1)
    }
}
