//! Jobs that should take no time yet: those that wait for somebody, and those kept for someday.

use std::mem::discriminant;

use super::morning::asks_first;
use crate::model::{Edit, Error, Parked, entry};
use crate::report::{changes, words};
use crate::tui::app::when::{on_job, on_jobs, weekly};
use crate::tui::app::{App, Command, Context, Hint, command};
use crate::tui::dialog::Prompt;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("waiting", ";", "Let the job wait for somebody, or bring it back", can_park, |app| toggle(app, Parked::Waiting(None))).hint_by(waiting_hint),
    command("chase", "@", "Set the day on which to chase a waiting job", on_waiting, ask_chase).hint(47, "chase on"),
    command("someday", "_", "Keep the job for someday, or bring it in", can_park, |app| toggle(app, Parked::Someday)).hint_by(someday_hint),
];

fn can_park(cx: &Context) -> bool {
    weekly(cx) && on_jobs(cx)
}

fn parked(cx: &Context) -> Option<Parked> {
    cx.scenario().jobs[cx.selected()?].progress.parked
}

pub(super) fn on_waiting(cx: &Context) -> bool {
    weekly(cx) && on_job(cx) && matches!(parked(cx), Some(Parked::Waiting(_)))
}

fn waiting_hint(cx: &Context) -> Option<Hint> {
    Some(if on_waiting(cx) {
        (46, "bring back")
    } else {
        (76, "waiting")
    })
}

fn someday_hint(cx: &Context) -> Option<Hint> {
    Some(if parked(cx) == Some(Parked::Someday) {
        (46, "bring in")
    } else {
        (77, "someday")
    })
}

fn toggle(app: &mut App, kind: Parked) {
    let mut jobs = app.chosen_jobs();
    jobs.retain(|&job| !app.scenario().jobs[job].progress.done);
    if jobs.is_empty() {
        return app.say("That is done already.");
    }
    let scenario = app.scenario();
    let is_so = |&job: &usize| {
        scenario.jobs[job]
            .progress
            .parked
            .is_some_and(|it| discriminant(&it) == discriminant(&kind))
    };
    let parked = Some(kind).filter(|_| !jobs.iter().all(is_so));
    let stops_timer = scenario.running().is_some_and(|job| jobs.contains(&job));
    if stops_timer && asks_first(app) || !app.apply(Edit::Park(jobs.clone(), parked, app.now)) {
        return;
    }
    app.table.clear_marks();
    let scenario = app.scenario();
    app.say(match parked {
        None => format!(
            "Brought {} into the plan.",
            words::names(scenario, &jobs, 2)
        ),
        Some(Parked::Someday) => format!(
            "{} {} lists all jobs.",
            changes::parked(scenario, &jobs, kind),
            app.key_for("agenda")
        ),
        Some(Parked::Waiting(_)) => format!(
            "{} {} sets a day to chase.",
            changes::parked(scenario, &jobs, kind),
            app.key_for("chase")
        ),
    });
}

fn ask_chase(app: &mut App) {
    let job = app.table.cursor();
    let submit = move |app: &mut App, text: &str| {
        let day =
            (!text.trim().is_empty()).then(|| entry::coming_day(app.scenario(), text, app.now));
        let parked = Parked::Waiting(day.transpose().map_err(Error::new)?);
        app.commit(app.try_edit(Edit::Park(vec![job], Some(parked), app.now))?);
        app.say(changes::parked(app.scenario(), &[job], parked));
        Ok(())
    };
    Prompt::submit(
        "Chase it on",
        "As in friday or 31 Jan; leave empty for no reminder",
        submit,
    )
    .open(app);
}
