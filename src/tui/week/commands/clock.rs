//! Stopping the clock and moving it by hand, to rehearse a day.

use crate::model::{Clock, Moment};
use crate::tui::app::when::clocked;
use crate::tui::app::{App, Command, command};

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("clock-forward", ">", "Stop the clock and move it on 15 minutes", clocked, |app| step_clock(app, 15)),
    command("clock-back", "<", "Stop the clock and move it back 15 minutes", clocked, |app| step_clock(app, -15)),
    command("real-clock", "0", "Go back to the real time", |cx| cx.clock_stopped, real_clock),
];

fn step_clock(app: &mut App, minutes: i64) {
    let start = app.scenario().day.as_ref().map(|day| day.start);
    let from = app
        .clock_stopped
        .then_some(app.now.clock)
        .or(app.live_clock())
        .or(start)
        .unwrap_or_default();
    app.set_clock(Moment {
        clock: Clock::from_minutes(from.minutes() + minutes),
        ..app.now
    });
    if !app.clock_stopped {
        app.clock_stopped = true;
        app.say(format!(
            "The clock is stopped. {} goes back to the real time.",
            app.key_for("real-clock")
        ));
    }
}

fn real_clock(app: &mut App) {
    app.clock_stopped = false;
    app.set_clock(Moment::now());
}
