//! The figures of a walk-through's step.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::chart::diagram::Diagram;
use crate::chart::gantt::Gantt;
use crate::explain::Figure;
use crate::tui::app::columns::Column;
use crate::tui::app::{Canvas, Scene};
use crate::tui::panes::table::Table;
use crate::tui::panes::{diagram, scatter};
use crate::tui::theme;
use crate::tui::widgets::{gantt, overlap, ranges};

/// The scenario's numbers, with the step's jobs lit.
pub(super) fn data(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let columns = Column::all(scene.goal, scene.scenario);
    let cell = |job: usize, column: usize| {
        let Column::Field(field) = columns[column] else {
            return Span::default();
        };
        let style = if column == 0 {
            theme::job(scene.whole(job))
        } else {
            theme::PLAIN
        };
        Span::styled(
            field.text(scene.scenario, job),
            if scene.lit.contains(&job) {
                style.patch(theme::SELECTED)
            } else {
                style
            },
        )
    };
    let titles = columns[..columns.len() - 1]
        .iter()
        .map(|column| column.title(scene.scenario));
    Table {
        essential: 3,
        ..Table::new(titles, scene.scenario.jobs.len(), &cell)
    }
    .following(scene.lit.first().copied())
    .draw(c, area);
    "Jobs".into()
}

/// Returns the figure's title.
pub(super) fn figure(c: &mut Canvas, scene: &Scene, area: Rect, figure: &Figure) -> String {
    match figure {
        Figure::Digraph { arcs, lit } => {
            diagram::figure(
                c,
                scene,
                area,
                &Diagram::of_arcs(scene.scenario.jobs.len(), arcs),
                lit,
            );
            "Diagram"
        }
        Figure::Ranges { rows } => {
            c.chart(scene, |buf, look, scroll| {
                ranges::draw(buf, area, rows, &[], look, scroll)
            });
            "Ranges of time ÷ weight"
        }
        Figure::Schedule { runs, critical } => {
            let chart = Gantt::of_runs(scene.scenario, runs, critical);
            c.chart(scene, |buf, look, scroll| {
                gantt::draw(buf, area, &chart, look, None, scroll)
            });
            "Schedule"
        }
        Figure::Overlap {
            jobs,
            edges,
            clique,
            independent,
        } => {
            let graph = overlap::Among {
                jobs,
                edges,
                clique,
                independent,
            };
            c.chart(scene, |buf, look, _| graph.draw(buf, area, look));
            "Overlap graph"
        }
        Figure::Front { points, lit } => {
            scatter::draw(
                c,
                scene.scenario,
                area,
                points
                    .iter()
                    .map(|(makespan, peaks)| (*makespan, &peaks[..], true)),
                *lit,
            );
            "Front"
        }
        Figure::Table {
            title,
            header,
            rows,
            lit,
        } => {
            let cell = |row: usize, column: usize| {
                let text = rows[row].get(column).map_or("", String::as_str);
                match lit.contains(&(row, column)) {
                    true if lit.contains(&(row, 0)) => Span::styled(text, theme::SELECTED),
                    true => Span::styled(format!("*{text}"), theme::SELECTED),
                    false => Span::raw(text),
                }
            };
            let is_text = |column: usize| {
                rows.iter().any(|row| {
                    row.get(column)
                        .is_some_and(|text| text.starts_with(char::is_alphabetic))
                })
            };
            Table {
                is_text: &is_text,
                ..Table::new(header, rows.len(), &cell)
            }
            .following(lit.first().map(|cell| cell.0))
            .draw(c, area);
            title
        }
    }
    .into()
}
