//! The table of a plan with hours: a day from top to bottom, or all jobs with their days.

use std::collections::HashSet;

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::cells::Cells;
use crate::chart::agenda::{DayPlan, What};
use crate::language::duration::spoken;
use crate::model::moment::{coming, days_after, days_between};
use crate::model::text::count;
use crate::model::{Amount, Field, Ticks, When};
use crate::report::words;
use crate::tui::app::columns::Column;
use crate::tui::app::{App, Canvas, Context, Hotspot, Scene, split_top};
use crate::tui::panes::table::Table;
use crate::tui::state::table::Row;
use crate::tui::theme;
use crate::tui::week::page;
use crate::tui::week::standing::{self, Outlook};

#[derive(Clone, Copy)]
pub(crate) enum AgendaLine {
    /// A job of the whole scenario, with its position in the plan and when it starts on this day.
    Job(usize, Option<usize>, Option<Ticks>),
    /// A job goes on after a break.
    Again(usize, Ticks, Ticks),
    Meeting(usize, Ticks, Ticks),
    /// A plan of one day runs past it.
    DayEnd(Ticks),
}

impl AgendaLine {
    pub fn row(&self) -> Option<Row> {
        match *self {
            Self::Job(job, ..) => Some(Row::Job(job)),
            Self::Meeting(meeting, ..) => Some(Row::Meeting(meeting)),
            Self::Again(..) | Self::DayEnd(_) => None,
        }
    }
}

/// The open day's work and meetings; on the plan's own day, then what is done or put off.
/// The plan may be stale, so what it names may be gone.
pub(crate) fn lines(cx: &Context, scene: &Scene) -> Vec<AgendaLine> {
    let scenario = cx.scenario();
    let meetings = scenario.day.as_ref().map_or(0, |day| day.busy.len());
    let day_end = words::overtime(scene.scenario, scene.plan).and(scene.problem.day_end);
    let mut day_end = day_end.map(AgendaLine::DayEnd);
    let mut listed = HashSet::new();
    let mut lines = Vec::new();
    for entry in page::plan(cx, scene).iter().flat_map(|day| &day.entries) {
        lines.extend(
            day_end.take_if(|end| matches!(end, AgendaLine::DayEnd(at) if *at <= entry.start)),
        );
        let line = match entry.what {
            What::Meeting(meeting) if meeting >= meetings => continue,
            What::Meeting(meeting) => AgendaLine::Meeting(meeting, entry.start, entry.end),
            What::Work(run) => {
                let planned = scene.plan.schedule[run].job;
                match scene.whole(planned) {
                    job if job >= scenario.jobs.len() => continue,
                    job if listed.contains(&job) => AgendaLine::Again(job, entry.start, entry.end),
                    job => AgendaLine::Job(job, Some(planned), Some(entry.start)),
                }
            }
        };
        if let AgendaLine::Job(job, ..) = line {
            listed.insert(job);
        }
        lines.push(line);
    }
    if page::later_date(cx).is_none() {
        let local = scene.solved.rest.local.iter().take(scenario.jobs.len());
        let left_out = local.enumerate().filter(|entry| entry.1.is_none());
        let left_out = left_out.filter(|entry| !listed.contains(&entry.0));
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
    if lines.len() > area.height.into() {
        lines.retain(|line| !matches!(line, AgendaLine::Again(..)));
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

/// Returns the rows left unused.
fn table(
    c: &mut Canvas,
    area: Rect,
    scene: Option<Scene>,
    lines: &[AgendaLine],
    all: bool,
) -> Rect {
    const NAME: usize = 2;
    let cx = c.cx;
    let (columns, numbers) = (cx.columns(), cx.table.numbers());
    let cells = Cells {
        cx,
        outlook: scene.map(|scene| Outlook::new(cx, &scene)),
    };
    let clock = |ticks| scene.map_or(String::new(), |s| words::clock(s.scenario, ticks));
    let faint = |text: String| Span::styled(text, theme::FAINT);
    let goes_on = |job| Span::styled(format!("↳ {}", cx.scenario().name(job)), theme::job(job));
    let is_begun = |job, start| {
        cells
            .outlook
            .as_ref()
            .is_some_and(|outlook| outlook.extent(job).0 < start)
    };
    let cell = |row: usize, column: usize| match (lines[row], column) {
        (AgendaLine::Job(job, planned, _), 0) => mark(cx, job, planned.is_some(), numbers[job]),
        (AgendaLine::Job(job, _, Some(start)), 1) => {
            let pinned = cx.scenario().jobs[job].at.is_some();
            Span::raw(format!("{}{}", if pinned { "@" } else { "" }, clock(start)))
        }
        (AgendaLine::Job(_, planned, None), 1) => {
            let start = planned.zip(cells.outlook.as_ref());
            let start = start.map(|(job, outlook)| outlook.extent(job).0);
            let start = scene.zip(start).map(|(s, at)| brief_start(cx, &s, at));
            start.unwrap_or_default().into()
        }
        (AgendaLine::Job(job, Some(planned), Some(start)), NAME) if is_begun(planned, start) => {
            goes_on(job)
        }
        (AgendaLine::Job(job, planned, _), _) => cells.cell(job, planned, columns[column - NAME]),
        (
            AgendaLine::Again(_, start, _)
            | AgendaLine::Meeting(_, start, _)
            | AgendaLine::DayEnd(start),
            1,
        ) => faint(clock(start)),
        (AgendaLine::Again(job, ..), NAME) => goes_on(job),
        (AgendaLine::Meeting(meeting, ..), NAME) => {
            let busy = cx.scenario().day.iter().flat_map(|day| &day.busy);
            let name = busy.map(|meeting| meeting.name.as_str()).nth(meeting);
            Span::raw(format!("▒ {}", name.unwrap_or_default()))
        }
        (AgendaLine::DayEnd(_), NAME) => Span::styled("── end of day", theme::BAD),
        (AgendaLine::Meeting(_, start, end) | AgendaLine::Again(_, start, end), 3) => {
            faint(spoken(end - start))
        }
        _ => Span::default(),
    };
    let target = |row: usize, column: usize| match lines[row] {
        AgendaLine::Job(job, ..) | AgendaLine::Again(job, ..) => {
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
fn brief_start(cx: &Context, scene: &Scene, start: Ticks) -> String {
    match words::week_moment(scene.scenario, start) {
        Some(at) if at.date != page::today(cx) => standing::brief(cx, When::Date(at.date)),
        _ => words::clock(scene.scenario, start),
    }
}

fn day_title(cx: &Context, scene: &Scene, day: &DayPlan) -> String {
    let jobs = page::jobs(scene, day);
    let mut title = format!(
        "{} · {}",
        page::heading(cx, day.date),
        count(jobs.len(), "job")
    );
    if cx.is_showing_mine() {
        return title + " · your order";
    }
    if let Some(marked) = cx.table.marks() {
        return format!("{title} · {marked}");
    }
    if page::later_date(cx).is_some() {
        let hours = cx.scenario().hours_on(day.date);
        let hours = hours.map_or("day off".into(), |h| format!("{}–{}", h.start, h.end));
        return format!("{title} · {hours}");
    }
    let outlook = Outlook::new(cx, scene);
    let later = (0..scene.problem.jobs.len())
        .filter(|&job| !scene.solved.rest.is_coming(job) && !jobs.contains(&job))
        .filter_map(|job| words::week_moment(scene.scenario, outlook.extent(job).0));
    let sunday = coming(day.date, jiff::civil::Weekday::Sunday);
    let (this_week, beyond): (Vec<_>, Vec<_>) = later.partition(|at| at.date <= sunday);
    if !this_week.is_empty() {
        title += &format!("; {} more this week", this_week.len());
    }
    if !beyond.is_empty() {
        title += &format!("; {} later", beyond.len());
    }
    title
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
        "{} opens {}.",
        cx.key_for("next-day"),
        page::spoken(cx, next)
    );
    Some(if cx.scenario().hours_on(day.date).is_none() {
        format!("A day off. {} gives it hours.", cx.key_for("hours"))
    } else if days_between(scene.scenario.first_date(), day.date) > 0 {
        format!("No work is planned. {add} adds a job or a meeting to this day.")
    } else if day.hours.is_none() {
        format!("The day's hours are over. {next}")
    } else {
        format!("No more work is planned for this day. {next}")
    })
}
