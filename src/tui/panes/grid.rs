//! Draws the job table as a grid of the goal's fields.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, Target};
use super::columns::Column;
use super::jobs::JobTable;
use super::scene::Scene;
use super::table::Table;
use crate::model::Field;
use crate::report::words;
use crate::tui::{App, theme};

/// What a goal needs to draw a cell in its own way.
pub(crate) struct JobRow<'a> {
    pub app: &'a App,
    pub scene: Option<Scene<'a>>,
    /// In the whole scenario.
    pub job: usize,
    pub left_out: bool,
    pub late: bool,
}

impl JobRow<'_> {
    pub fn style(&self) -> Style {
        if self.left_out {
            theme::FAINT
        } else {
            theme::PLAIN
        }
    }
}

impl JobTable {
    /// As wide as the columns that matter most need, within about half the screen.
    pub fn width(app: &App, screen: u16) -> u16 {
        let narrow = screen < 120;
        let names = app.scenario().jobs.iter().take(200);
        let names = names.map(|job| job.name.width()).max().unwrap_or(30);
        let columns = app.columns();
        let (shown, margin) = if narrow {
            (essential(app), 7)
        } else {
            (columns.len() - 2, 23)
        };
        let width = |&column: &Column| heading(app, column, narrow).width().clamp(3, 12) + 1;
        let others: usize = columns[1..].iter().take(shown).map(width).sum();
        let wanted = (margin + names.min(24) + others).min(1000) as u16;
        wanted.clamp(screen * 2 / 5, app.goal().widest_table(screen))
    }

    /// Returns the pane's title.
    pub(super) fn draw(&self, c: &mut Canvas, area: Rect) -> String {
        let app = c.app;
        if app.scenario().jobs.is_empty() {
            let text = format!(
                "\nNo jobs yet. Press {} and type one, as in:\n\n{}\n\nOr paste a list.",
                app.key_for("add"),
                app.goal().words().sample
            );
            c.prose(area, &text, theme::PLAIN);
            return "Jobs".into();
        }
        let (columns, scene) = (app.columns(), Scene::of(app));
        let jobs: Vec<usize> = self.listed_jobs().collect();
        let labels = Self::labels(app);
        let mut late = Vec::new();
        if let Some(scene) = scene {
            let jobs = words::late_jobs(scene.problem, scene.plan);
            late.extend(jobs.iter().map(|late| scene.whole(late.0)));
        }
        let cell = |row: usize, column: usize| {
            let job = jobs[row];
            let entry = JobRow {
                app,
                scene,
                job,
                left_out: scene.is_some_and(|s| s.solved.rest.local.get(job) == Some(&None)),
                late: late.contains(&job),
            };
            let number = || Span::styled(labels[job].to_string(), theme::FAINT);
            match column {
                0 if self.is_marked(&app.scenario().jobs[job]) => Span::styled("●", theme::ACCENT),
                0 => app.goal().mark(&entry).unwrap_or_else(number),
                _ => cell(&entry, columns[column - 1]),
            }
        };
        let is_text = |column: usize| {
            let column = column.checked_sub(1).map(|column| columns[column]);
            matches!(column, Some(Column::Field(Field::After | Field::Note)))
        };
        let titles = columns
            .iter()
            .map(|&column| heading(app, column, area.width < 60));
        let titles = std::iter::once("#".into()).chain(titles);
        Table {
            name: 1,
            is_text: &is_text,
            essential: essential(app),
            cursor: self.row().map(|row| (row, Some(self.column() + 1))),
            target: &|row, column| Some(Target::Cell(jobs[row], column.saturating_sub(1))),
            ..Table::new(titles, jobs.len(), &cell)
        }
        .draw(c, area);
        self.title(app)
    }
}

fn heading(app: &App, column: Column, narrow: bool) -> String {
    let short = match column {
        Column::Field(field) if narrow => app.goal().short_heading(field),
        _ => None,
    };
    short.unwrap_or_else(|| column.title(app.scenario()).into())
}

fn essential(app: &App) -> usize {
    let extras = app.views().filter(|view| view.column.is_some());
    app.goal().essential_columns(app.scenario()) + extras.count()
}

fn cell<'a>(row: &JobRow<'a>, column: Column) -> Span<'a> {
    let scenario = row.app.scenario();
    match column {
        Column::Extra(extra) => (extra.cell)(row.app, row.job, row.style()),
        Column::Field(Field::Name) if !row.left_out => {
            Span::styled(scenario.name(row.job), theme::job(row.job))
        }
        Column::Field(field) => {
            let plain = || Span::styled(field.text(scenario, row.job), row.style());
            row.app.goal().cell(row, field).unwrap_or_else(plain)
        }
    }
}
