//! The table of a plan with hours: a day from top to bottom, or all jobs with their days.

use std::collections::HashSet;

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::cells::{Cells, meeting_name};
use crate::chart::agenda::{DayPlan, What};
use crate::language::duration::spoken;
use crate::model::moment::{days_after, days_between};
use crate::model::text::count;
use crate::model::{Amount, Attendance, Field, Parked, Ticks, When};
use crate::report::{changes, words};
use crate::tui::app::columns::Column;
use crate::tui::app::{App, Canvas, Context, Hotspot, Scene, split_top};
use crate::tui::panes::table::{Table, WIDEST_NAME};
use crate::tui::state::table::Row;
use crate::tui::theme;
use crate::tui::week::{forecast, page};
use crate::week::Agenda;

#[derive(Clone, Copy)]
pub(crate) enum AgendaLine {
    /// A job of the whole scenario, with its position in the plan and when it starts on this day.
    Job(usize, Option<usize>, Option<Ticks>),
    /// A job goes on after a break.
    Again(usize, Ticks),
    /// A job, with its position in the plan, goes on on a later day.
    Later(usize, usize),
    Meeting(usize, Attendance, Ticks, Ticks),
    /// A plan of one day runs past it.
    DayEnd(Ticks),
}

impl AgendaLine {
    pub fn row(&self) -> Option<Row> {
        match *self {
            Self::Job(job, ..) => Some(Row::Job(job)),
            Self::Meeting(meeting, ..) => Some(Row::Meeting(meeting)),
            Self::Again(..) | Self::Later(..) | Self::DayEnd(_) => None,
        }
    }
}

/// The open day's work and meetings; on the plan's own day, then what is due, done, waiting or put off.
/// The plan may be stale, so what it names may be gone.
pub(crate) fn lines(cx: &Context, scene: &Scene) -> Vec<AgendaLine> {
    let scenario = cx.scenario();
    let meetings = scenario.meetings().len();
    let day_end = words::overtime(scene.scenario, scene.plan).and(scene.problem.day_end);
    let mut day_end = day_end.map(AgendaLine::DayEnd);
    let mut listed = HashSet::new();
    let mut lines = Vec::new();
    let entries = page::plan(cx, scene)
        .map(|day| day.entries)
        .unwrap_or_default();
    for entry in &entries {
        lines.extend(
            day_end.take_if(|end| matches!(end, AgendaLine::DayEnd(at) if *at <= entry.start)),
        );
        let line = match entry.what {
            What::Meeting(meeting, _) if meeting >= meetings => continue,
            What::Meeting(meeting, attendance) => {
                AgendaLine::Meeting(meeting, attendance, entry.start, entry.end)
            }
            What::Work(run) => {
                let planned = scene.plan.schedule[run].job;
                match scene.whole(planned) {
                    job if job >= scenario.jobs.len() => continue,
                    job if listed.contains(&job) => AgendaLine::Again(job, entry.start),
                    job => AgendaLine::Job(job, Some(planned), Some(entry.start)),
                }
            }
        };
        if let AgendaLine::Job(job, ..) = line {
            listed.insert(job);
        }
        lines.push(line);
    }
    let agenda = forecast::agenda(cx, scene);
    let last = agenda.runs(&entries).map(|run| run.end).max();
    let goes_on = |line: &AgendaLine| match *line {
        AgendaLine::Job(job, Some(planned), _) if Some(agenda.extent(planned).1) > last => {
            Some(AgendaLine::Later(job, planned))
        }
        _ => None,
    };
    lines.extend(Vec::from_iter(lines.iter().filter_map(goes_on)));
    if page::later_date(cx).is_none() {
        let local = &scene.solved.rest.local;
        for job in agenda.due_today().filter(|&job| listed.insert(job)) {
            lines.push(AgendaLine::Job(
                job,
                local.get(job).copied().flatten(),
                None,
            ));
        }
        let local = local.iter().take(scenario.jobs.len());
        let left_out = local.enumerate().filter(|entry| entry.1.is_none());
        let is_someday = |job: usize| scenario.jobs[job].progress.parked == Some(Parked::Someday);
        let left_out = left_out.filter(|entry| !listed.contains(&entry.0) && !is_someday(entry.0));
        lines.extend(left_out.map(|(job, _)| AgendaLine::Job(job, None, None)));
    }
    lines
}

/// Returns the pane's title.
pub(crate) fn draw(c: &mut Canvas, area: Rect) -> String {
    let cx = c.cx;
    let scene = Scene::of(cx).filter(Scene::has_clock);
    let all = page::lists_all(cx) || scene.is_none();
    let mut lines = match scene.filter(|_| !all) {
        Some(scene) => lines(cx, &scene),
        None => Vec::new(),
    };
    // All jobs, or else the selected one if it is planned for another day.
    let listed: HashSet<Row> = lines.iter().filter_map(AgendaLine::row).collect();
    for row in cx.table.rows().iter().filter(|row| !listed.contains(row)) {
        if let Row::Job(job) = *row {
            let planned = scene.and_then(|scene| *scene.solved.rest.local.get(job)?);
            lines.push(AgendaLine::Job(job, planned, None));
        }
    }
    let rest = table(c, area, scene, &lines, all);
    let day = scene.and_then(|scene| page::plan(cx, &scene));
    if let Some(remark) = remark(cx, scene.zip(day.as_ref()).filter(|_| !all)) {
        c.prose(split_top(rest, 1).1, &remark, theme::PLAIN);
    }
    match scene.zip(day).filter(|_| !all) {
        Some((scene, day)) => day_title(cx, &scene, &day),
        None => cx.table.title(cx),
    }
}

/// The column of the names, after a job's mark and its start.
const NAME: usize = 2;
/// The names get this much room before any other column does.
const NAME_ROOM: usize = 34;

/// The table's text, by line and column.
fn grid<'a>(
    cx: &'a Context,
    scene: Option<Scene<'a>>,
    lines: &'a [AgendaLine],
    is_terse: bool,
) -> impl Fn(usize, usize) -> Span<'a> {
    let (columns, numbers) = (cx.columns(), cx.table.numbers());
    let day = scene
        .filter(|_| !page::lists_all(cx))
        .and_then(|scene| page::plan(cx, &scene));
    let agenda = scene.map(|scene| forecast::agenda(cx, &scene));
    let cells = Cells {
        cx,
        agenda,
        day: day.map(|day| day.entries),
        is_terse,
    };
    move |row, column| {
        let clock =
            |ticks| scene.map_or(String::new(), |scene| words::clock(scene.scenario, ticks));
        let meetings = cx.scenario().meetings();
        let faint = |text: String| Span::styled(text, theme::FAINT);
        let goes_on = |job| Span::styled(format!("↳ {}", cx.scenario().name(job)), theme::job(job));
        let first_start = |job: Option<usize>| Some(cells.agenda.as_ref()?.extent(job?).0);
        match (lines[row], column) {
            (AgendaLine::Job(job, planned, _), 0) => mark(cx, job, planned.is_some(), numbers[job]),
            (AgendaLine::Job(job, _, Some(start)), 1) => {
                let pinned = cx.scenario().jobs[job].at.is_some();
                Span::raw(format!("{}{}", if pinned { "@" } else { "" }, clock(start)))
            }
            (AgendaLine::Job(_, Some(_), None) | AgendaLine::Later(..), 1)
                if cells.day.is_some() =>
            {
                faint("later".into())
            }
            (AgendaLine::Job(_, planned, None), 1) => {
                let start = cells.agenda.as_ref().zip(first_start(planned));
                start
                    .map(|(agenda, start)| brief_start(agenda, start))
                    .unwrap_or_default()
                    .into()
            }
            (AgendaLine::Job(job, planned, Some(start)), NAME)
                if first_start(planned) < Some(start) =>
            {
                goes_on(job)
            }
            (AgendaLine::Job(job, planned, _), _) => {
                cells.cell(job, planned, columns[column - NAME])
            }
            (AgendaLine::Meeting(meeting, ..), 1) if meetings[meeting].is_all_day() => {
                Span::default()
            }
            (
                AgendaLine::Again(_, start)
                | AgendaLine::Meeting(_, _, start, _)
                | AgendaLine::DayEnd(start),
                1,
            ) => faint(clock(start)),
            (AgendaLine::Again(job, _) | AgendaLine::Later(job, _), NAME) => goes_on(job),
            (AgendaLine::Later(_, job), 3) => {
                let day = cells.agenda.as_ref().zip(cells.day.as_ref());
                faint(
                    day.and_then(|(agenda, day)| agenda.later(job, day))
                        .unwrap_or_default()
                        + " more",
                )
            }
            (AgendaLine::Again(..), 3) => faint("goes on".into()),
            (AgendaLine::Meeting(meeting, attendance, ..), NAME) => {
                meeting_name(&meetings[meeting], attendance)
            }
            (AgendaLine::Meeting(meeting, attendance, start, end), 3) => {
                let how = changes::attendance(&meetings[meeting], attendance);
                faint(how.map_or_else(|| spoken(end - start), String::from))
            }
            (AgendaLine::DayEnd(_), NAME) => Span::styled("── end of day", theme::BAD),
            _ => Span::default(),
        }
    }
}

/// The room that a day's lines need inside the pane.
pub(crate) fn width(cx: &Context, scene: Scene, lines: &[AgendaLine], is_terse: bool) -> u16 {
    const MOST_MEASURED: usize = 60;
    let cell = grid(cx, Some(scene), lines, is_terse);
    let widest = |column| {
        let cells = (0..lines.len().min(MOST_MEASURED)).map(|row| cell(row, column).width());
        cells.max().unwrap_or(0).min(WIDEST_NAME) as u16 + 1
    };
    (0..NAME + cx.columns().len()).map(widest).sum::<u16>() + 1
}

/// Returns the rows left unused.
fn table(
    c: &mut Canvas,
    area: Rect,
    scene: Option<Scene>,
    lines: &[AgendaLine],
    all: bool,
) -> Rect {
    let cx = c.cx;
    let columns = cx.columns();
    let is_terse = all || scene.is_some_and(|scene| width(cx, scene, lines, false) > area.width);
    let grid = grid(cx, scene, lines, is_terse);
    let cell = |row, column| -> Span { grid(row, column) };
    let target = |row: usize, column: usize| match lines[row] {
        AgendaLine::Job(job, ..) | AgendaLine::Again(job, ..) | AgendaLine::Later(job, _) => {
            Some(Hotspot::Cell(job, column.saturating_sub(NAME)))
        }
        AgendaLine::Meeting(meeting, ..) => Some(Hotspot::Pick(select_meeting, meeting)),
        AgendaLine::DayEnd(_) => None,
    };
    let is_text = |column: usize| match column.checked_sub(NAME).map(|at| columns[at]) {
        Some(Column::Field(field)) => field != Field::Actual,
        _ => false,
    };
    let titles = columns.iter().map(|column| column.title(cx.scenario()));
    let titles = ["#", "starts"].into_iter().chain(titles);
    let selected = cx.table.selected_row();
    let row = lines.iter().position(|line| line.row() == selected);
    let column = cx.selected().map_or(0, |_| cx.table.column());
    Table {
        name: NAME,
        is_text: &is_text,
        essential: 3,
        name_room: NAME_ROOM,
        cursor: selected.and(row).map(|row| (row, Some(NAME + column))),
        target: &target,
        ..Table::new(
            titles.map(|title| if all { title } else { "" }),
            lines.len(),
            &cell,
        )
    }
    .draw(c, area)
}

fn select_meeting(app: &mut App, meeting: usize) {
    app.table.select_row(Row::Meeting(meeting));
}

fn mark(cx: &Context, job: usize, planned: bool, number: usize) -> Span<'static> {
    let stored = &cx.scenario().jobs[job];
    let is_own_day = page::later_date(cx).is_none() || stored.repeat.is_none();
    let (mark, style) = match &stored.progress {
        _ if cx.table.is_marked(stored) => ("●".into(), theme::ACCENT),
        _ if !is_own_day => (number.to_string(), theme::FAINT),
        progress if progress.done && !planned => ("✓".into(), theme::GOOD),
        progress if progress.running_since.is_some() => ("▶".into(), theme::ACCENT),
        _ if !planned && cx.engine.solved.is_some() => ("→".into(), theme::FAINT),
        progress if progress.spent() > Amount::ZERO => (format!("‖{number}"), theme::ACCENT),
        _ => (number.to_string(), theme::FAINT),
    };
    Span::styled(mark, style)
}

/// A clock time today, and else just the day.
fn brief_start(agenda: &Agenda, start: Ticks) -> String {
    match words::week_moment(&agenda.rest.scenario, start) {
        Some(at) => agenda.brief(When::At(at)),
        None => agenda.time(start),
    }
}

fn day_title(cx: &Context, scene: &Scene, day: &DayPlan) -> String {
    let own = |job: &usize| !scene.solved.rest.is_coming(*job);
    let jobs = page::jobs(scene, day);
    let others = (0..scene.problem.jobs.len()).filter(own).count()
        - jobs.iter().filter(|job| own(job)).count();
    let remark = if cx.document.preview.is_some() {
        Some("a preview of your change".into())
    } else if cx.is_showing_mine() {
        Some("your order".into())
    } else if page::later_date(cx).is_some() && cx.table.marks().is_none() {
        let hours = cx.scenario().hours_on(day.date);
        Some(hours.map_or("day off".into(), |hours| {
            format!("{}–{}", hours.start, hours.end)
        }))
    } else {
        cx.table.marks().or((others > 0).then(|| {
            format!(
                "{} on later days",
                count(others, if jobs.is_empty() { "job" } else { "other" })
            )
        }))
    };
    let jobs = (!jobs.is_empty()).then(|| count(jobs.len(), "job"));
    let someday = forecast::agenda(cx, scene).someday().count();
    let someday =
        (someday > 0 && page::later_date(cx).is_none()).then(|| format!("{someday} for someday"));
    let parts = [Some(page::heading(cx, day.date)), jobs, remark, someday];
    Vec::from_iter(parts.into_iter().flatten()).join(" · ")
}

/// What to do about an empty table.
fn remark(cx: &Context, day: Option<(Scene, &DayPlan)>) -> Option<String> {
    let add = cx.key_for("add");
    if cx.scenario().jobs.is_empty() && page::later_date(cx).is_none() {
        let sample = cx.goal().sample;
        return Some(format!(
            "No jobs yet. Press {add} and type one, as in:\n\n{sample}\n\nOr paste a list."
        ));
    }
    let (scene, day) = day.filter(|(scene, day)| page::jobs(scene, day).is_empty())?;
    let next = cx.scenario().week.as_ref()?;
    let next = next.working_day_from(days_after(day.date, 1));
    let next = format!(
        "Press {} to see {}.",
        cx.key_for("next-day"),
        forecast::agenda(cx, &scene).day(next)
    );
    Some(if cx.scenario().hours_on(day.date).is_none() {
        format!(
            "This is a day off. Press {} to give it hours.",
            cx.key_for("hours")
        )
    } else if let Some(leave) = cx.scenario().leave_on(day.date) {
        format!("{} takes this whole day.", leave.name)
    } else if days_between(scene.scenario.first_date(), day.date) > 0 {
        format!("No work is planned. Press {add} to add a job or a meeting to this day.")
    } else {
        next
    })
}
