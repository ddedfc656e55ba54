//! Which day is open, or whether the table lists all jobs.

use std::borrow::Cow;

use jiff::civil::Date;

use crate::chart::agenda::{self, DayPlan, What};
use crate::model::moment::{days_after, days_between, short_date, spoken_date};
use crate::model::{Days, Scenario, When};
use crate::tui::app::when::{clocked, weekly};
use crate::tui::app::{App, Command, Context, Scene, Slot, command};

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("today", "", "Open today's agenda", clocked, |app| open(app, None)),
    command("agenda", "A", "Switch between the agenda and all jobs", clocked, toggle_all),
    command("next-day", "]", "Open the next working day", weekly, |app| step(app, 1)),
    command("previous-day", "[", "Open the working day before", weekly, |app| step(app, -1)).hint_by(|cx| Some((if later_date(cx).is_some() || cx.board.focus == Slot::Corner { 39 } else { 62 }, "other days"))).paired_with("next-day"),
];

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Page {
    /// `None` is the plan's own date, whichever that is.
    date: Option<Date>,
    all: bool,
}

/// The date that "today" and "tomorrow" are said from. On a day off the plan's own date lies ahead.
pub(crate) fn today(cx: &Context) -> Date {
    cx.scenario().working_date(cx.now)
}

/// `today`, `tomorrow`, `Fri`, `31 Jan`.
pub(crate) fn spoken(cx: &Context, date: Date) -> String {
    spoken_date(date, today(cx))
}

/// `Today`, `Tomorrow`, `Fri 15 Jan`.
pub(crate) fn heading(cx: &Context, date: Date) -> String {
    match days_between(today(cx), date) {
        _ if cx.scenario().date().is_none() => "The day".into(),
        0 => "Today".into(),
        1 => "Tomorrow".into(),
        _ => short_date(date),
    }
}

pub(crate) fn lists_all(cx: &Context) -> bool {
    cx.shelf.read::<Page>().all || cx.table.is_filtered()
}

/// The open day, unless that is the plan's own.
pub(crate) fn later_date(cx: &Context) -> Option<Date> {
    let scenario = cx.scenario();
    let date = cx.shelf.read::<Page>().date;
    date.filter(|&date| scenario.week.is_some() && date > scenario.first_date())
}

pub(crate) fn date(cx: &Context) -> Date {
    later_date(cx).unwrap_or(cx.scenario().first_date())
}

/// The open day's share of the plan.
pub(crate) fn plan(cx: &Context, scene: &Scene) -> Option<DayPlan> {
    let later = later_date(cx).filter(|_| scene.scenario.week.is_some());
    let offset = later.map_or(0, |date| days_between(scene.scenario.first_date(), date));
    agenda::days_in(scene.scenario, &scene.plan.schedule, offset..offset + 1).pop()
}

/// The jobs that a day has work on, each once, by start.
pub(crate) fn jobs(scene: &Scene, day: &DayPlan) -> Vec<usize> {
    let mut jobs = Vec::new();
    for entry in &day.entries {
        if let What::Work(run) = entry.what
            && !jobs.contains(&scene.plan.schedule[run].job)
        {
            jobs.push(scene.plan.schedule[run].job);
        }
    }
    jobs
}

/// A coming occurrence goes by the name of the job that repeats, since its day is plain to see.
pub(crate) fn name<'a>(cx: &'a Context, scene: &Scene<'a>, job: usize) -> &'a str {
    let whole = cx.scenario().jobs.get(scene.whole(job));
    match whole.filter(|_| scene.solved.rest.is_coming(job)) {
        Some(whole) => &whole.name,
        None => scene.scenario.name(job),
    }
}

/// The solved scenario with those names for these jobs, for a chart of one day.
pub(crate) fn renamed<'a>(cx: &Context, scene: &Scene<'a>, jobs: &[usize]) -> Cow<'a, Scenario> {
    let mut scenario = Cow::Borrowed(scene.scenario);
    for &job in jobs.iter().filter(|&&job| scene.solved.rest.is_coming(job)) {
        scenario.to_mut().job_mut(job).name = name(cx, scene, job).into();
    }
    scenario
}

/// The selected job as the open day has it, which may be a coming occurrence.
pub(crate) fn selected(cx: &Context, scene: &Scene) -> Option<usize> {
    let selected = cx.selected()?;
    let day = plan(cx, scene).filter(|_| !lists_all(cx));
    let mut listed = day.iter().flat_map(|day| jobs(scene, day));
    let listed = listed.find(|&job| scene.whole(job) == selected);
    listed.or(scene.selected)
}

/// Says so if the selected row is a coming occurrence, which cannot be worked on or moved yet.
pub(crate) fn refuses_coming(app: &mut App) -> bool {
    let is_coming = Scene::of(app).is_some_and(|scene| {
        selected(app, &scene).is_some_and(|job| scene.solved.rest.is_coming(job))
    });
    if is_coming {
        app.say("This repeats. Only its nearest occurrence can be started, finished or moved.");
    }
    is_coming
}

/// Leaves the focus and the zoom as they are.
pub(crate) fn turn_to(app: &mut App, date: Option<Date>) {
    app.shelf.put(Page { date, all: false });
    app.table.set_filter("");
    app.table.release();
    app.board.reset_scrolls();
}

pub(crate) fn open(app: &mut App, date: Option<Date>) {
    turn_to(app, date);
    app.board.focus = Slot::Jobs;
    app.board.zoomed = false;
}

/// Whether there was another page to come back from.
pub(crate) fn go_back(app: &mut App) -> bool {
    let is_away = lists_all(app) || later_date(app).is_some();
    if is_away {
        turn_to(app, None);
    }
    is_away
}

fn toggle_all(app: &mut App) {
    let all = !lists_all(app);
    let selection = app.table.selection();
    open(app, None);
    app.shelf.put(Page { date: None, all });
    if all {
        app.table.restore_selection(selection);
    }
}

/// A working day, or one that the user has made a day off or put something on.
pub(crate) fn is_worth_opening(scenario: &Scenario, date: Date) -> bool {
    let mut meetings = scenario.day.iter().flat_map(|day| &day.busy);
    let mut pins = scenario.jobs.iter().filter_map(|job| job.at);
    scenario.hours_on(date).is_some()
        || (scenario.week.as_ref()).is_some_and(|week| week.dates.contains_key(&date))
        || meetings.any(|meeting| meeting.days == Days::On(date))
        || pins.any(|at| When::date(at) == Some(date))
}

pub(crate) fn step(app: &mut App, direction: i64) {
    let (scenario, from) = (app.scenario(), date(app));
    let mut dates = (1..=7).map(|days| days_after(from, days * direction));
    let next = dates.find(|&date| is_worth_opening(scenario, date));
    turn_to(app, next);
}
