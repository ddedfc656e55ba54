//! The week: each day's load, deadlines, meetings and jobs, side by side.

use jiff::civil::Date;
use ratatui::layout::Rect;
use ratatui::text::Span;

use super::cells;
use crate::chart;
use crate::chart::agenda::{DayPlan, What};
use crate::chart::label;
use crate::language::duration::spoken;
use crate::model::moment::{days_after, days_between, short_date};
use crate::model::{Attendance, TICKS_PER_UNIT, Ticks, When};
use crate::report::words;
use crate::tui::app::when::{at_table, daily};
use crate::tui::app::{
    App, Canvas, Command, Context, Draw, Hotspot, Scene, Slot, View, board, command, split_left,
};
use crate::tui::state::table::Row;
use crate::tui::theme;
use crate::tui::week::commands::settings;
use crate::tui::week::{forecast, page};
use crate::tui::widgets::text::wrap;
use crate::week::{Agenda, Standing};

const NARROWEST_DAY: u16 = 13;
/// From this width on, a day's entries have their times.
const TIMED: u16 = 22;

/// A row of a day's column, and the row of the agenda that it stands for.
type Listed<'a> = (Option<Row>, Vec<Span<'a>>);

pub(crate) static VIEW: View = View {
    offered: |scenario| scenario.week.is_some(),
    steer: Some(steer),
    ..View::new(
        "Week",
        "Week",
        "each day's load, meetings, jobs and deadlines",
        Draw::Day(draw),
    )
};

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("week", "7", "Show the week, or go back", daily, toggle),
];

#[rustfmt::skip]
pub(crate) static IN_WEEK: &[Command] = &[
    command("open-day", "enter", "Open the selected day", is_focused, open_day).hint(38, "open the day"),
];

fn is_focused(cx: &Context) -> bool {
    at_table(cx) && cx.board.focus == Slot::Corner && *cx.view(Slot::Corner) == VIEW
}

pub(crate) fn fills_screen(cx: &Context) -> bool {
    is_focused(cx) && board::is_alone(cx)
}

fn toggle(app: &mut App) {
    if app.scenario().week.is_none() {
        return settings::offer_week(app);
    }
    if fills_screen(app) {
        return open_day(app);
    }
    page::turn_to(app, page::later_date(app));
    app.board.zoomed = true;
    board::show(app, VIEW.id);
}

fn open_day(app: &mut App) {
    app.board.focus = Slot::Jobs;
    app.board.zoomed = false;
}

fn steer(app: &mut App, across: isize, down: isize) {
    if across != 0 {
        page::step(app, across.signum() as i64);
    } else {
        app.table.steer(0, down);
    }
}

/// The seven days that hold the open one, counted in weeks from the plan's own, less the usual days off.
fn days(cx: &Context, scene: &Scene) -> Vec<DayPlan> {
    let first = days_between(scene.scenario.first_date(), page::date(cx)).max(0) / 7 * 7;
    let mut days = chart::agenda::days_in(scene.scenario, &scene.plan.schedule, first..first + 7);
    days.retain(|day| {
        page::is_worth_opening(cx.scenario(), day.date) || due_on(cx, scene, day.date).count() > 0
    });
    days
}

/// What the planned work will likely take, and the time that meetings leave for it.
fn load(cx: &Context, day: &DayPlan) -> (Ticks, Ticks) {
    let (mut work, mut free) = (0, 0);
    let (mut from, end) = day.hours.map_or((0, 0), |hours| (hours.start, hours.end));
    for entry in &day.entries {
        match entry.what {
            What::Work(_) => work += entry.end - entry.start,
            What::Meeting(_, Attendance::Busy) => {
                free += (entry.start.min(end) - from).max(0);
                from = from.max(entry.end);
            }
            What::Meeting(..) => {}
        }
    }
    let work = forecast::likely_load(cx, day.date).unwrap_or(work);
    (work, free + (end - from).max(0))
}

/// `30m free · 6h30 of work`.
pub(crate) fn spoken_load(cx: &Context, day: &DayPlan) -> String {
    match load(cx, day) {
        _ if cx.scenario().hours_on(day.date).is_none() => "day off".into(),
        (0, 0) if day.hours.is_none() => "over".into(),
        (0, free) => format!("{} free", spoken(free)),
        (work, free) if free - work < 10 * TICKS_PER_UNIT => {
            format!("full · {} of work", spoken(work))
        }
        (work, free) => format!("{} free · {} of work", spoken(free - work), spoken(work)),
    }
}

/// Those that are overdue count for the plan's own date. A repeating job's own day is no news.
fn due_on(cx: &Context, scene: &Scene, date: Date) -> impl Iterator<Item = usize> {
    let first = scene.scenario.first_date();
    let is_due = move |&job: &usize| {
        let stored = cx.scenario().jobs.get(scene.whole(job));
        let due = scene.scenario.jobs[job].due;
        let day = due.map(|due| When::date(due).unwrap_or(first).max(first));
        day == Some(date) && stored.is_some_and(|job| job.due.is_some())
    };
    (0..scene.scenario.jobs.len()).filter(is_due)
}

/// With its border, to show every entry.
pub(crate) fn rows(cx: &Context, scene: &Scene) -> u16 {
    let rows = |day: &DayPlan| day.entries.len() + due_on(cx, scene, day.date).count();
    let most = days(cx, scene).iter().map(rows).max().unwrap_or(0);
    most.min(1000) as u16 + 5
}

fn draw(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let cx = c.cx;
    let days = days(cx, scene);
    let shown = usize::from(area.width / NARROWEST_DAY).clamp(1, days.len().max(1));
    let open = days.iter().position(|day| day.date == page::date(cx));
    let days = &days[(open.unwrap_or(0) + 1).saturating_sub(shown)..];
    let days = &days[..shown.min(days.len())];
    let agenda = forecast::agenda(cx, scene);
    let mut rest = area;
    for (index, day) in days.iter().enumerate() {
        let (mut column, after) = split_left(rest, rest.width / (days.len() - index) as u16);
        rest = after;
        if index > 0 {
            let (rule, inside) = split_left(column, 1);
            for row in rule.rows() {
                c.put(row, "│", theme::FAINT);
            }
            column = inside;
        }
        draw_day(c, scene, &agenda, day, column);
    }
    match days {
        [first, .., last] => format!(
            "{} to {} · ▒ meeting",
            short_date(first.date),
            short_date(last.date)
        ),
        _ => String::new(),
    }
}

fn draw_day(c: &mut Canvas, scene: &Scene, agenda: &Agenda, day: &DayPlan, area: Rect) {
    let cx = c.cx;
    let offset = days_between(cx.scenario().first_date(), day.date).max(0);
    c.target(area, Hotspot::Pick(pick_day, offset as usize));
    let is_open = day.date == page::date(cx);
    let mut rows = area.rows();
    let mut next_row = || rows.next().unwrap_or_default();
    let heading = format!(" {} ", page::heading(cx, day.date));
    let style = if is_open {
        theme::SELECTED
    } else {
        theme::STRONG
    };
    c.put(next_row(), &heading, style);
    c.spans(next_row(), &[format!(" {}", spoken_load(cx, day)).into()]);
    gauge(c, next_row(), day);

    let room = usize::from(area.height.saturating_sub(3));
    let entries = entries(cx, scene, agenda, day, area.width >= TIMED);
    let entries = fitted(entries, usize::from(area.width.saturating_sub(1)), room);
    let selected = cx.table.selected_row().filter(|_| is_open);
    let selected = selected.and_then(|row| entries.iter().position(|e| e.0 == Some(row)));
    let shown = if entries.len() > room {
        room.saturating_sub(1)
    } else {
        room
    };
    let top = selected.map_or(0, |at| (at + 1).saturating_sub(shown));
    for (index, (_, mut spans)) in entries.iter().cloned().enumerate().skip(top).take(shown) {
        let is_selected = Some(index) == selected;
        spans.insert(
            0,
            Span::styled(if is_selected { "▸" } else { " " }, theme::ACCENT),
        );
        if let Some(name) = spans.last_mut().filter(|_| is_selected) {
            name.style = name.style.patch(theme::SELECTED);
        }
        c.spans(next_row(), &spans);
    }
    if entries.len() > room {
        let more = format!(" +{} more", entries.len() - shown);
        c.put(next_row(), &more, theme::FAINT);
    }
}

/// Names that are too long are wrapped if the day has the room. Else they lose their middles, since names often begin alike.
fn fitted<'a>(entries: Vec<Listed<'a>>, width: usize, room: usize) -> Vec<Listed<'a>> {
    let mut forms = [Vec::new(), Vec::new()];
    for (row, mut spans) in entries {
        let name = spans.pop().unwrap_or_default();
        let indent: usize = spans.iter().map(Span::width).sum();
        let room = width.saturating_sub(indent).max(3);
        let styled =
            |lead: &[Span<'a>], text: String| [lead, &[Span::styled(text, name.style)]].concat();
        let start = label::beginning(&name.content, room / 2);
        let end = label::ending(&name.content[start.len()..], room - label::width(start));
        forms[1].push((row, styled(&spans, format!("{start}{end}"))));
        let room = if name.width() > room { room - 1 } else { room };
        for (line, text) in wrap(&name.content, room).into_iter().enumerate() {
            forms[0].push(match line {
                0 => (row, styled(&spans, text)),
                _ => (None, styled(&[" ".repeat(indent + 1).into()], text)),
            });
        }
    }
    let [wrapped, cut] = forms;
    if wrapped.len() <= room { wrapped } else { cut }
}

fn pick_day(app: &mut App, offset: usize) {
    let date = days_after(app.scenario().first_date(), offset as i64);
    page::turn_to(app, Some(date));
}

fn gauge(c: &mut Canvas, row: Rect, day: &DayPlan) {
    let (work, free) = load(c.cx, day);
    if free > 0 {
        let width = i64::from(row.width.saturating_sub(2));
        let filled = ((work * width + free / 2) / free).min(width) as usize;
        let style = if work > free {
            theme::BAD
        } else {
            theme::ACCENT
        };
        let rest = c.put(split_left(row, 1).1, &"━".repeat(filled), style);
        c.put(rest, &"┈".repeat(width as usize - filled), theme::FAINT);
    }
}

/// The deadlines, then the day from top to bottom.
fn entries<'a>(
    cx: &'a Context,
    scene: &Scene<'a>,
    agenda: &Agenda,
    day: &DayPlan,
    timed: bool,
) -> Vec<Listed<'a>> {
    let mut entries = Vec::new();
    for job in due_on(cx, scene, day.date) {
        let (mark, style) = match agenda.standing(job) {
            Some(Standing::Overdue) => ("◆ Overdue:", theme::BAD),
            Some(Standing::Late) => ("◆ Late:", theme::BAD),
            Some(Standing::Tight) => ("◇ Tight:", theme::WARN),
            _ => ("◇ Due:", theme::STRONG),
        };
        let text = format!("{mark} {}", page::name(cx, scene, job));
        entries.push((None, vec![Span::styled(text, style)]));
    }
    for entry in &day.entries {
        let (row, name) = match entry.what {
            What::Work(run) => {
                let job = scene.plan.schedule[run].job;
                let name = Span::styled(page::name(cx, scene, job), theme::job(scene.whole(job)));
                (Row::Job(scene.whole(job)), name)
            }
            What::Meeting(meeting, attendance) => {
                let name = cells::meeting_name(&scene.scenario.meetings()[meeting], attendance);
                (Row::Meeting(meeting), name)
            }
        };
        if timed {
            let time = format!("{} ", words::clock(scene.scenario, entry.start));
            entries.push((Some(row), vec![Span::styled(time, theme::FAINT), name]));
        } else if !entries.iter().any(|listed| listed.0 == Some(row)) {
            entries.push((Some(row), vec![name]));
        }
    }
    entries
}
