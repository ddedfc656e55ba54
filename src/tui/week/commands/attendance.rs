//! Saying whether a meeting takes the user's time.

use jiff::civil::Date;

use super::meetings::selected;
use crate::model::moment::short_date;
use crate::model::text::quoted;
use crate::model::{Attendance, Edit, WeekEdit};
use crate::report::changes;
use crate::tui::app::when::weekly;
use crate::tui::app::{App, Command, Context, command};
use crate::tui::dialog::Question;
use crate::tui::week::page;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("work-in-meeting", "c", "You can work in this meeting; again for its series, and again to take it back", on_meeting, |app| cycle(app, Attendance::Workable)).hint(48, "can work in it"),
    command("skip-meeting", "p", "You are skipping this meeting; again for its series, and again to take it back", on_meeting, |app| cycle(app, Attendance::Skipped)).hint(49, "skip"),
    command("all-day", "y", "Say whether an all-day event takes your day", is_offered, ask).hint(13, "decide"),
];

fn on_meeting(cx: &Context) -> bool {
    weekly(cx) && selected(cx).is_some()
}

/// Catching up has the same key, and comes first.
fn is_offered(cx: &Context) -> bool {
    weekly(cx) && !super::catch_up::is_offered(cx) && cx.scenario().undecided().is_some()
}

/// Returns what to say, if it worked.
fn mark(
    app: &mut App,
    meeting: usize,
    date: Date,
    whole: bool,
    attendance: Attendance,
) -> Option<String> {
    let said = changes::marked(
        app.scenario().meetings().get(meeting)?,
        date,
        whole,
        attendance,
    );
    let edit = WeekEdit::Mark {
        meeting,
        date,
        whole,
        attendance,
    };
    app.apply(Edit::Week(edit, app.now)).then_some(said)
}

/// Marks this day's meeting, then its whole series, and then takes the mark back.
fn cycle(app: &mut App, wanted: Attendance) {
    let Some(index) = selected(app) else { return };
    let (scenario, date) = (app.scenario(), page::date(app));
    let meeting = &scenario.meetings()[index];
    let (is_marked, repeats) = (
        scenario.attendance(meeting, date) == wanted,
        meeting.repeats(),
    );
    let plain = match meeting.attendance {
        Attendance::Focus => Attendance::Focus,
        _ => Attendance::Busy,
    };
    let (whole, attendance) = match is_marked {
        false => (false, wanted),
        true if repeats && scenario.series_attendance(meeting) != wanted => (true, wanted),
        true => (repeats, plain),
    };
    let Some(said) = mark(app, index, date, whole, attendance) else {
        return;
    };
    let key = app.key_for(if wanted == Attendance::Skipped {
        "skip-meeting"
    } else {
        "work-in-meeting"
    });
    app.say(match attendance == wanted {
        true if repeats && !whole => format!("{said} {key} again marks the whole series."),
        true => format!("{said} {key} takes that back."),
        false => said,
    });
}

fn ask(app: &mut App) {
    let Some((index, date)) = app.scenario().undecided() else {
        return;
    };
    let meeting = app.scenario().meetings()[index].clone();
    let whole = meeting.repeats();
    let text = format!(
        "Your calendar has {} all day on {}, and does not say whether you are busy.{}",
        quoted(&meeting.name),
        short_date(date),
        if whole {
            " Your answer holds for its whole series."
        } else {
            ""
        }
    );
    let answer = |attendance| {
        let meeting = meeting.clone();
        move |app: &mut App| {
            // A refresh may have changed the list while the question was open.
            let index = app
                .scenario()
                .meetings()
                .iter()
                .position(|other| other.series() == meeting.series());
            if let Some(said) = index.and_then(|index| mark(app, index, date, whole, attendance)) {
                app.say(said);
            }
        }
    };
    let question = Question::new("Does it take your day?", text)
        .choice('y', "Yes, plan no work then", answer(Attendance::Busy))
        .choice('n', "No, I work as usual", answer(Attendance::Workable));
    app.open(question);
}
