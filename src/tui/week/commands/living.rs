//! Starting, finishing and putting off jobs, and correcting the time worked.

use super::morning::asks_first;
use crate::language::duration::spoken;
use crate::model::text::quoted;
use crate::model::{Amount, Edit, Error, Field, entry};
use crate::report::words;
use crate::tui::app::when::{clocked, on_daily_job, on_job};
use crate::tui::app::{App, Command, Context, Hint, command};
use crate::tui::dialog::{Prompt, Untimed};
use crate::tui::week::page;
use crate::week::range;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("start", "s space", "Start the job, or pause it", on_daily_job, start_or_pause).hint_by(start_hint),
    command("finish", "f", "Finish the job, or reopen it", on_daily_job, finish).hint_if(54, "finish", clocked),
    command("actual", "t", "Correct the time worked on the job, or say what is left, as in 3h left", |cx| clocked(cx) && on_job(cx), correct_time),
    command("time-left", "", "Say how much of the job is left", |cx| clocked(cx) && on_job(cx), ask_left),
    command("put-off", "p", "Put the job off, or bring it back", |cx| on_daily_job(cx) && cx.scenario().week.is_none(), defer).hint(82, "put off"),
];

fn is_running(cx: &Context) -> bool {
    cx.scenario().running() == Some(cx.table.cursor())
}

fn start_hint(cx: &Context) -> Option<Hint> {
    clocked(cx).then_some((53, if is_running(cx) { "pause" } else { "start" }))
}

fn start_or_pause(app: &mut App) {
    let refused = page::refuses_coming(app) || asks_first(app);
    if refused {
        return;
    }
    let job = app.table.cursor();
    let name = quoted(app.scenario().name(job));
    if is_running(app) {
        app.apply(Edit::Pause(app.now));
        let spent = spoken(app.scenario().spent(job, None).ticks());
        app.say(format!("Paused {name} after {spent}."));
    } else {
        app.apply(Edit::Start(job, app.now));
        let scenario = app.scenario();
        let mut awaited = scenario.jobs[job].after.clone();
        awaited.retain(|&earlier| !scenario.jobs[earlier].progress.done);
        if !awaited.is_empty() {
            let names = words::names(scenario, &awaited, 3);
            app.warn(format!(
                "Started {name}, though it was to wait for {names}."
            ));
        }
        if page::later_date(app).is_some() {
            page::turn_to(app, None);
        }
    }
    app.solving.baseline = None;
}

fn finish(app: &mut App) {
    let refused = page::refuses_coming(app) || (is_running(app) && asks_first(app));
    let index = app.table.cursor();
    let finished = !refused && app.apply(Edit::Finish(index, app.now));
    if !finished {
        return;
    }
    let job = &app.scenario().jobs[index];
    let (name, done) = (quoted(&job.name), job.progress.done);
    app.say(match job.progress.spent() {
        _ if !done => format!("Reopened {name}."),
        Amount::ZERO => format!(
            "Finished {name}, untimed. Select it and press {} to give the time.",
            app.key_for("actual")
        ),
        spent => format!(
            "Finished {name} in {} (estimate {}).",
            spoken(spent.ticks()),
            range(job.min, job.max)
        ),
    });
    // The cursor goes to whatever is next.
    if done {
        app.table.release();
        Untimed::offer(app, index);
    }
    app.solving.baseline = None;
}

/// A timer that is running goes on from the corrected time.
fn correct_time(app: &mut App) {
    let refused = page::refuses_coming(app) || (is_running(app) && asks_first(app));
    if refused {
        return;
    }
    let job = app.table.cursor();
    let submit = move |app: &mut App, text: &str| {
        if entry::says_left(text) {
            return set_left(app, job, text);
        }
        let mut edits = vec![Edit::Set(job, Field::Actual, text.into())];
        if app.scenario().running() == Some(job) {
            edits.insert(0, Edit::Pause(app.now));
            edits.push(Edit::Start(job, app.now));
        }
        let mut scenario = app.scenario().clone();
        for edit in edits {
            scenario = scenario.edited(edit)?;
        }
        app.commit(scenario);
        Ok(())
    };
    let label = format!("{} · time worked", app.scenario().name(job));
    let spent = spoken(app.scenario().spent(job, app.live()).ticks());
    Prompt::submit(
        &label,
        "In all, on every day, as in 1h10. Or say what remains, as in 3h left",
        submit,
    )
    .holding(&spent, true)
    .open(app);
}

fn ask_left(app: &mut App) {
    if page::refuses_coming(app) || (is_running(app) && asks_first(app)) {
        return;
    }
    let job = app.table.cursor();
    let label = format!("{} · time left", app.scenario().name(job));
    Prompt::submit(&label, "As in 3h or 1-2h", move |app, text| {
        set_left(app, job, text)
    })
    .open(app);
}

fn set_left(app: &mut App, job: usize, text: &str) -> Result<(), Error> {
    let (min, max) = entry::left(text).map_err(Error::new)?;
    app.commit(app.try_edit(Edit::Left(job, min, max, app.now))?);
    let name = quoted(app.scenario().name(job));
    app.say(format!("{name} has {} left.", range(min, max)));
    Ok(())
}

fn defer(app: &mut App) {
    let job = app.table.cursor();
    let progress = &app.scenario().jobs[job].progress;
    let defers = !progress.deferred;
    if progress.done {
        return app.say("That job is done.");
    }
    let refused = is_running(app) && asks_first(app);
    let jobs = app.chosen_jobs();
    let names = words::names(app.scenario(), &jobs, 2);
    let changed = !refused && app.apply(Edit::Defer(jobs, defers, app.now));
    app.table.clear_marks();
    if changed && defers {
        let key = app.key_for("put-off");
        app.say(format!("Put off {names}. {key} brings it back."));
    }
}
