//! Draws the job table as a grid of the goal's fields.

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::table::Table;
use crate::model::Field;
use crate::model::text::{count, quoted};
use crate::report::words;
use crate::tui::app::columns::Column;
use crate::tui::app::goal::JobRow;
use crate::tui::app::{Canvas, Context, Hotspot, Scene};
use crate::tui::state::table::JobTable;
use crate::tui::theme;

impl JobTable {
    pub fn title(&self, cx: &Context) -> String {
        let jobs = count(self.order().len(), "job");
        let remark = if cx.is_showing_mine() {
            Some("your order")
        } else {
            cx.engine.fault.as_ref().map(|_| "no plan")
        };
        let title = if self.is_filtered() {
            format!(
                "{} of {jobs} match {}",
                self.rows().len(),
                quoted(self.filter())
            )
        } else {
            (cx.goal().table_title)(&jobs, remark)
        };
        match self.marks() {
            Some(marks) => format!("{title} · {marks}"),
            None => title,
        }
    }

    /// As wide as the columns that matter most need, within about half the screen.
    pub fn width(cx: &Context, screen: u16) -> u16 {
        let narrow = screen < 120;
        let names = cx.scenario().jobs.iter().take(200);
        let names = names.map(|job| job.name.width()).max().unwrap_or(30);
        let columns = cx.columns();
        let (shown, margin) = if narrow {
            (essential(cx), 7)
        } else {
            (columns.len() - 2, 23)
        };
        let width = |&column: &Column| heading(cx, column, narrow).width().clamp(3, 12) + 1;
        let others: usize = columns[1..].iter().take(shown).map(width).sum();
        let wanted = (margin + names.min(24) + others).min(1000) as u16;
        wanted.clamp(screen * 2 / 5, (cx.goal().widest_table)(screen))
    }

    /// Returns the pane's title.
    pub(crate) fn draw(&self, c: &mut Canvas, area: Rect) -> String {
        let cx = c.cx;
        if cx.scenario().jobs.is_empty() {
            let text = format!(
                "\nNo jobs yet. Press {} and type one, as in:\n\n{}\n\nOr paste a list.",
                cx.key_for("add"),
                cx.goal().sample
            );
            c.prose(area, &text, theme::PLAIN);
            return "Jobs".into();
        }
        let (columns, scene) = (cx.columns(), Scene::of(cx));
        let jobs: Vec<usize> = self.listed_jobs().collect();
        let labels = cx.labels();
        let mut late = Vec::new();
        if let Some(scene) = scene {
            let jobs = words::late_jobs(scene.problem, scene.plan);
            late.extend(jobs.iter().map(|late| scene.whole(late.0)));
        }
        let cell = |row: usize, column: usize| {
            let job = jobs[row];
            let entry = JobRow {
                cx,
                scene,
                job,
                left_out: scene.is_some_and(|s| s.solved.rest.local.get(job) == Some(&None)),
                late: late.contains(&job),
            };
            let number = || Span::styled(labels[job].to_string(), theme::FAINT);
            match column {
                0 if self.is_marked(&cx.scenario().jobs[job]) => Span::styled("●", theme::ACCENT),
                0 => (cx.goal().mark)(&entry).unwrap_or_else(number),
                _ => cell(&entry, columns[column - 1]),
            }
        };
        let is_text = |column: usize| {
            let column = column.checked_sub(1).map(|column| columns[column]);
            matches!(column, Some(Column::Field(Field::After | Field::Note)))
        };
        let titles = columns
            .iter()
            .map(|&column| heading(cx, column, area.width < 60));
        let titles = std::iter::once("#".into()).chain(titles);
        Table {
            name: 1,
            is_text: &is_text,
            essential: essential(cx),
            cursor: self.row().map(|row| (row, Some(self.column() + 1))),
            target: &|row, column| Some(Hotspot::Cell(jobs[row], column.saturating_sub(1))),
            ..Table::new(titles, jobs.len(), &cell)
        }
        .draw(c, area);
        self.title(cx)
    }
}

fn heading(cx: &Context, column: Column, narrow: bool) -> String {
    let short = match column {
        Column::Field(field) if narrow => (cx.goal().short_heading)(field),
        _ => None,
    };
    short.unwrap_or_else(|| column.title(cx.scenario()).into())
}

fn essential(cx: &Context) -> usize {
    let extras = cx.views().filter(|view| view.column.is_some());
    (cx.goal().essential_columns)(cx.scenario()) + extras.count()
}

fn cell<'a>(row: &JobRow<'a>, column: Column) -> Span<'a> {
    let scenario = row.cx.scenario();
    match column {
        Column::Extra(extra) => (extra.cell)(row.cx, row.job, row.style()),
        Column::Field(Field::Name) if !row.left_out => {
            Span::styled(scenario.name(row.job), theme::job(row.job))
        }
        Column::Field(field) => {
            let plain = || Span::styled(field.text(scenario, row.job), row.style());
            (row.cx.goal().cell)(row, field).unwrap_or_else(plain)
        }
    }
}
