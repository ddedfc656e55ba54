//! A job's values as people say them.

use ratatui::style::Style;
use ratatui::text::Span;

use crate::language::duration::{self, spoken};
use crate::model::{Amount, Edit, Field, Job, Recurrence, Weekdays};
use crate::report::words;
use crate::tui::app::columns::{Column, ExtraColumn};
use crate::tui::app::{App, Context};
use crate::tui::dialog::Prompt;
use crate::tui::theme;
use crate::tui::week::standing::{self, Outlook, Standing};

/// Both ends of the range in one cell.
pub(crate) static TAKES: ExtraColumn = ExtraColumn {
    title: "takes",
    cell: takes_cell,
    edit: ask_range,
    nudge: nudge_range,
};

/// `10–20m`, `45–90m`, `2–3h`, `1h30–3h`.
pub(crate) fn takes(min: Amount, max: Amount) -> String {
    let hour = Amount::whole(60).milli();
    let in_hours = |amount: Amount| amount.milli() % hour == 0;
    if min == max {
        spoken(max.ticks())
    } else if in_hours(min) && in_hours(max) {
        format!("{}–{}h", min.milli() / hour, max.milli() / hour)
    } else if max.milli() < 2 * hour {
        format!("{min}–{max}m")
    } else {
        words::estimate(min, max)
    }
}

/// A finished job shows the time that it took.
fn takes_cell(cx: &Context, job: usize, style: Style) -> Span<'static> {
    let job = &cx.scenario().jobs[job];
    let spent = job.progress.spent();
    if job.progress.done && spent > Amount::ZERO {
        Span::styled(format!("took {}", spoken(spent.ticks())), style)
    } else {
        Span::styled(takes(job.min, job.max), style)
    }
}

fn ask_range(app: &mut App) {
    let index = app.table.cursor();
    let job = &app.scenario().jobs[index];
    let help = "From the least to the most it could take, as in 45-90m or 2-3h";
    let edit = move |text: String| match duration::parse(&text) {
        Ok(fixed) => Edit::Set(index, Field::Min, format!("{fixed}-{fixed}")),
        Err(_) => Edit::Set(index, Field::Min, text),
    };
    Prompt::edit(&format!("{} · takes", job.name), help, edit)
        .holding(&takes(job.min, job.max).replace('–', "-"), true)
        .open(app);
}

fn nudge_range(app: &mut App, direction: i64) {
    let index = app.table.cursor();
    let job = &app.scenario().jobs[index];
    let moved = |amount: Amount| Amount::from_milli(amount.milli() + direction * 5000);
    let range = format!("{}-{}", moved(job.min), moved(job.max));
    app.apply(Edit::Set(index, Field::Min, range));
}

fn how_often(job: &Job) -> Option<&'static str> {
    Some(match job.repeat?.rule {
        Recurrence::Every(Weekdays::ALL | Weekdays::MONDAY_TO_FRIDAY) => "daily",
        Recurrence::Every(_) => "weekly",
        Recurrence::Monthly(_) => "monthly",
    })
}

/// Draws the cells of the jobs of one table.
pub(crate) struct Cells<'a> {
    pub cx: &'a Context,
    pub outlook: Option<Outlook<'a>>,
}

impl<'a> Cells<'a> {
    /// `job` is a position in the whole scenario, and `planned` one in the plan.
    pub fn cell(&self, job: usize, planned: Option<usize>, column: Column) -> Span<'a> {
        let scenario = self.cx.scenario();
        let stored = &scenario.jobs[job];
        let style = match planned {
            None if self.outlook.is_some() => theme::FAINT,
            _ => theme::PLAIN,
        };
        let field = match column {
            Column::Extra(extra) => return (extra.cell)(self.cx, job, style),
            Column::Field(field) => field,
        };
        let when = |when: Option<_>| when.map(|when| standing::brief(self.cx, when));
        let text = match field {
            Field::Name if style == theme::PLAIN => {
                return Span::styled(stored.name.as_str(), theme::job(job));
            }
            Field::Due => match planned.and_then(|planned| self.due(stored, planned)) {
                Some((text, style)) => return Span::styled(text, style),
                None => when(stored.due),
            },
            Field::Weight if stored.weight == Amount::ONE => {
                return Span::styled("!1", theme::FAINT);
            }
            Field::Weight => Some(format!("!{}", stored.weight)),
            Field::NotBefore => when(stored.not_before),
            Field::At => when(stored.at),
            Field::Focus => stored.focus.map(|focus| spoken(focus.ticks())),
            Field::Actual => Some(scenario.spent(job, self.cx.live()))
                .filter(|&spent| spent > Amount::ZERO)
                .map(|spent| spoken(spent.ticks())),
            _ => Some(field.text(scenario, job)),
        };
        Span::styled(text.unwrap_or_default(), style)
    }

    /// That a repeating job is due on its own day goes without saying, while it holds.
    fn due(&self, job: &Job, planned: usize) -> Option<(String, Style)> {
        let outlook = self.outlook.as_ref()?;
        let is_missed = matches!(
            outlook.standing(planned),
            Some(Standing::Overdue | Standing::Late(_))
        );
        match how_often(job) {
            Some(often) if job.due.is_none() && !is_missed => Some((often.into(), theme::FAINT)),
            _ => outlook.brief(planned),
        }
    }
}
