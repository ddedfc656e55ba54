//! A job's values as people say them.

use ratatui::style::Style;
use ratatui::text::Span;

use crate::chart::agenda::DayEntry;
use crate::language::duration::{self, spoken};
use crate::model::{
    Amount, Attendance, Edit, Field, Job, Meeting, Parked, Pattern, Weekdays, When,
};
use crate::tui::app::columns::{Column, ExtraColumn};
use crate::tui::app::{App, Context};
use crate::tui::dialog::Prompt;
use crate::tui::theme;
use crate::tui::week::page;
use crate::week::{Agenda, Standing, range};

/// Both ends of the range in one cell.
pub(crate) static TAKES: ExtraColumn = ExtraColumn {
    title: "takes",
    cell: takes_cell,
    edit: ask_range,
    nudge: nudge_range,
};

/// A finished job shows the time that it took.
fn takes_cell(cx: &Context, job: usize, style: Style) -> Span<'static> {
    let job = &cx.scenario().jobs[job];
    let spent = job.progress.spent();
    if job.progress.done && spent > Amount::ZERO {
        Span::styled(format!("took {}", spoken(spent.ticks())), style)
    } else {
        Span::styled(range(job.min, job.max), style)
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
        .holding(&range(job.min, job.max).replace('–', "-"), true)
        .open(app);
}

fn nudge_range(app: &mut App, direction: i64) {
    let index = app.table.cursor();
    let job = &app.scenario().jobs[index];
    let moved = |amount: Amount| Amount::from_milli(amount.milli() + direction * 5000);
    let moved = format!("{}-{}", moved(job.min), moved(job.max));
    app.apply(Edit::Set(index, Field::Min, moved));
}

fn how_often(job: &Job) -> Option<&'static str> {
    let rule = job.repeat?.rule;
    Some(match rule.pattern {
        _ if rule.interval > 1 => "repeats",
        Pattern::Daily | Pattern::Weekly(Weekdays::ALL | Weekdays::MONDAY_TO_FRIDAY) => "daily",
        Pattern::Weekly(_) => "weekly",
        Pattern::Monthly(_) | Pattern::Nth(..) => "monthly",
    })
}

/// A meeting that takes no time is drawn lighter.
pub(super) fn meeting_name(meeting: &Meeting, attendance: Attendance) -> Span<'static> {
    match attendance {
        Attendance::Busy => Span::raw(format!("▒ {}", meeting.name)),
        _ => Span::styled(format!("░ {}", meeting.name), theme::FAINT),
    }
}

/// Why a job is out of the plan, and until when that can last.
fn parked(agenda: &Agenda, job: usize) -> Option<Span<'static>> {
    let Parked::Waiting(chase) = agenda.whole.jobs[job].progress.parked? else {
        return Some(Span::styled("someday", theme::FAINT));
    };
    let needed = agenda
        .answer_needed(job)
        .filter(|needed| needed.is_at_risk || chase.is_none());
    let (text, is_pressing) = match (needed, chase) {
        (Some(needed), _) => {
            let by = needed.by.map_or("now".into(), |by| {
                format!("by {}", agenda.brief(When::At(by)))
            });
            (format!("needed {by}"), needed.is_at_risk)
        }
        (None, Some(chase)) if chase <= agenda.today() => ("chase now".into(), true),
        (None, Some(chase)) => (format!("chase {}", agenda.brief(When::Date(chase))), false),
        (None, None) => return Some(Span::default()),
    };
    Some(Span::styled(
        text,
        if is_pressing {
            theme::WARN
        } else {
            theme::FAINT
        },
    ))
}

/// Draws the cells of the jobs of one table.
pub(crate) struct Cells<'a> {
    pub cx: &'a Context,
    pub agenda: Option<Agenda<'a>>,
    /// The open day, unless all jobs are listed.
    pub day: Option<Vec<DayEntry>>,
    /// The names need the room, so the other cells use fewer words.
    pub is_terse: bool,
}

impl<'a> Cells<'a> {
    /// `job` is a position in the whole scenario, and `planned` one in the plan.
    pub fn cell(&self, job: usize, planned: Option<usize>, column: Column) -> Span<'a> {
        let (cx, scenario) = (self.cx, self.cx.scenario());
        let stored = &scenario.jobs[job];
        let style = match planned {
            None if self.agenda.is_some() => theme::FAINT,
            _ => theme::PLAIN,
        };
        let planned = self.agenda.as_ref().zip(planned);
        let field = match (column, planned, &self.day) {
            (Column::Extra(_), Some((agenda, job)), Some(day)) => {
                return agenda.takes(job, day).into();
            }
            (Column::Extra(_), None, _)
                if matches!(stored.progress.parked, Some(Parked::Waiting(_))) =>
            {
                return Span::styled("waiting", style);
            }
            (Column::Extra(extra), ..) => return (extra.cell)(cx, job, style),
            (Column::Field(field), ..) => field,
        };
        let when = |when: Option<When>| when.map(|when| when.spoken(Some(page::today(cx))));
        let is_chosen = || cx.selected() == Some(job) && cx.columns()[cx.table.column()].is(field);
        let says_little = stored.weight == Amount::ONE || self.is_terse && self.day.is_some();
        let text = match field {
            Field::Name if style == theme::PLAIN => {
                return Span::styled(stored.name.as_str(), theme::job(job));
            }
            Field::Due => {
                let parked = self.agenda.as_ref().and_then(|agenda| parked(agenda, job));
                return parked
                    .unwrap_or_else(|| self.due(stored, planned.map(|planned| planned.1), style));
            }
            // The cursor needs something to stand on.
            Field::Weight if says_little && !is_chosen() => None,
            Field::Weight if self.is_terse || self.day.is_none() => {
                Some(format!("!{}", stored.weight))
            }
            Field::Weight => Some(format!("weight {}", stored.weight)),
            Field::NotBefore => when(stored.not_before),
            Field::At => when(stored.at),
            Field::Focus => stored.focus.map(|focus| spoken(focus.ticks())),
            Field::Actual => Some(scenario.spent(job, cx.live()))
                .filter(|&spent| spent > Amount::ZERO)
                .map(|spent| spoken(spent.ticks())),
            _ => Some(field.text(scenario, job)),
        };
        Span::styled(text.unwrap_or_default(), style)
    }

    /// That a repeating job is due on its own day goes without saying, while it holds.
    fn due(&self, stored: &Job, planned: Option<usize>, style: Style) -> Span<'a> {
        let Some(agenda) = self
            .agenda
            .as_ref()
            .filter(|_| !stored.progress.done || planned.is_some())
        else {
            return Span::default();
        };
        let standing = planned
            .and_then(|job| agenda.standing(job))
            .unwrap_or(Standing::Kept);
        let due = planned.map_or(stored.due, |job| agenda.rest.scenario.jobs[job].due);
        let due = due.filter(|_| stored.due.is_some() || standing != Standing::Kept);
        let Some(due) = due.map(|due| agenda.brief(due)) else {
            return Span::styled(how_often(stored).unwrap_or_default(), theme::FAINT);
        };
        let (terse, roomy, style) = match standing {
            Standing::Kept => (format!("by {due}"), format!("due {due}"), style),
            Standing::Tight => ("tight".into(), format!("due {due}, tight"), theme::WARN),
            Standing::Late => (
                "late".into(),
                format!("due {due}, will be late"),
                theme::BAD,
            ),
            Standing::Overdue => (
                "overdue".into(),
                format!("overdue, was due {due}"),
                theme::BAD,
            ),
        };
        Span::styled(if self.is_terse { terse } else { roomy }, style)
    }
}
