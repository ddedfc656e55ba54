//! The margin, learning, the focus and the week, each explained where it is set.

use crate::language::duration::{self, spoken};
use crate::model::{Amount, Days, Edit, Error, Field, Recurrence, WeekEdit, Weekdays};
use crate::tui::app::when::{clocked, on_job, weekly};
use crate::tui::app::{App, Command, Context, command};
use crate::tui::commands::jobs::edit_field;
use crate::tui::dialog::{Prompt, Question};

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("settings", ",", "See and change how the plan is made", clocked, settings).hint(79, "settings"),
    command("safe", "", "Keep deadlines with a margin, or stop", clocked, toggle_safe),
    command("learn", "", "Plan with how long your jobs really take, or stop", |cx| cx.scenario().is_forecast(), toggle_learn),
    command("focus", "", "Set the shortest stretch worth giving a job", clocked, ask_focus),
    command("repeat", "&", "Make the job repeat, or stop", |cx| weekly(cx) && on_job(cx), |app| edit_field(app, Field::Repeat)),
];

fn focus(cx: &Context) -> Amount {
    let day = cx.scenario().day.as_ref();
    day.map_or(Amount::ZERO, |day| day.focus)
}

fn settings(app: &mut App) {
    let (margin, switch) = if app.scenario().safe {
        let text = "The margin (safe) is on: where it can, the plan keeps deadlines even if every job runs long.";
        (text, "Switch the margin off")
    } else {
        let text =
            "The margin (safe) is off: deadlines are kept only if jobs take as long as planned.";
        (text, "Switch the margin on")
    };
    let focus = match focus(app) {
        Amount::ZERO => "There is no focus: a job may be cut into pieces of any length.".into(),
        focus => format!(
            "The focus is {}: no job is begun in a shorter gap, unless it can be finished there.",
            spoken(focus.ticks())
        ),
    };
    let (lengths, learn) = if app.scenario().learns() {
        let text = "Learning is on: the plan goes by how long your jobs really take.";
        (text, "Switch learning off")
    } else {
        let text = "The plan goes by the middle of each range that you typed.";
        (text, "Switch learning on")
    };
    let text = format!("{lengths}\n\n{margin}\n\n{focus}");
    let mut question = Question::new("How the plan is made", text);
    if app.scenario().is_forecast() {
        question = question.choice('l', learn, toggle_learn);
    }
    question = question
        .choice('m', switch, toggle_safe)
        .choice('f', "Change the focus", ask_focus);
    if app.selected().is_some() {
        let ask = |app: &mut App| edit_field(app, Field::Focus);
        question = question.choice('j', "Give the selected job a focus of its own", ask);
    }
    if app.scenario().week.is_none() {
        question = question.choice('w', "Plan over a week", offer_week);
    }
    app.open(question);
}

fn toggle_safe(app: &mut App) {
    let safe = !app.scenario().safe;
    app.say(if safe {
        "Margin on: deadlines are kept even if every job runs long."
    } else {
        "Margin off: deadlines are kept if jobs take as long as planned."
    });
    app.apply(Edit::Safe(safe));
}

fn toggle_learn(app: &mut App) {
    let learn = !app.scenario().learns();
    app.say(if learn {
        "The plan now goes by how long your jobs really take."
    } else {
        "The plan now goes by the ranges that you typed."
    });
    app.apply(Edit::Learn(learn));
}

fn ask_focus(app: &mut App) {
    let submit = |app: &mut App, text: &str| {
        let focus = duration::parse(text).map_err(Error::new)?;
        let scenario = app.try_edit(Edit::Focus(focus))?;
        app.commit(scenario);
        Ok(())
    };
    let help = "The shortest stretch worth giving a job, as in 20m; 0 for any";
    Prompt::submit("Focus", help, submit)
        .holding(&spoken(focus(app).ticks()), true)
        .open(app);
}

pub(crate) fn offer_week(app: &mut App) {
    let text = format!(
        "Ordino can lay this plan over Monday to Friday. Deadlines get dates, what does not fit moves on to the next day, and mornings need no question. It also keeps deadlines with a margin, and avoids pieces of work under 20 minutes.\n\n{} offers this at any time.",
        app.key_for("week")
    );
    let mut question =
        Question::new("Plan over a week?", text).choice('y', "Yes", |app| adopt(app, false));
    let mut meetings = app.scenario().day.iter().flat_map(|day| &day.busy);
    if meetings.any(|meeting| meeting.days == Days::PlanDate) {
        let label = "Yes, and hold its meetings every weekday";
        question = question.choice('m', label, |app| adopt(app, true));
    }
    app.open(question.choice('n', "No, keep it to one day", |_| {}));
}

fn adopt(app: &mut App, repeat_meetings: bool) {
    let adopted = app.try_edit(Edit::Week(WeekEdit::Adopt, app.now));
    let Some(mut scenario) = app.attempt(adopted) else {
        return;
    };
    for meeting in scenario.day.iter_mut().flat_map(|day| &mut day.busy) {
        if repeat_meetings && meeting.days == Days::PlanDate {
            meeting.days = Days::Every(Recurrence::weekly(Weekdays::MONDAY_TO_FRIDAY));
        }
    }
    if let Err(error) = scenario.validate() {
        return app.warn(error);
    }
    app.commit(scenario);
    let (week, hours) = (app.key_for("week"), app.key_for("hours"));
    app.say(format!(
        "Planning over a week. {week} shows it, and {hours} sets its hours."
    ));
}
