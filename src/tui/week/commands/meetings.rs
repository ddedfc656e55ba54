//! Changing meetings, where they stand in the agenda or in their own list.

use crate::model::moment::short_date;
use crate::model::text::quoted;
use crate::model::{Days, Edit, Part, WeekEdit};
use crate::tui::app::list::{Entries, List, PartList};
use crate::tui::app::when::{clocked, daily};
use crate::tui::app::{App, Command, Context, command};
use crate::tui::dialog::Question;
use crate::tui::state::table::Row;
use crate::tui::week::page;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("edit-meeting", "enter r", "Change the selected meeting", on_meeting, |app| MEETINGS.put(app, selected(app))).hint(51, "change"),
    command("meeting-later", "+ =", "Move the meeting 15 minutes later", on_meeting, |app| nudge(app, 1)).hint(53, "later/earlier").paired_with("meeting-earlier"),
    command("meeting-earlier", "-", "Move the meeting 15 minutes earlier", on_meeting, |app| nudge(app, -1)),
    command("delete-meeting", "d delete", "Delete the meeting, or skip it on this day", on_meeting, delete).hint(54, "delete"),
];

#[rustfmt::skip]
pub(crate) static LISTS: &[Command] = &[
    command("meetings", "m", "Add, move or delete meetings", daily, |app| List::open(app, &MEETINGS)).hint_if(72, "meetings", clocked),
];

static MEETINGS: PartList = PartList {
    part: Part::Meeting,
    command: "meetings",
    title: "Meetings",
    help: "As in: Stand-up 9:30-9:45, Board 14-16 friday, Lunch 12:30-13:15 every weekday",
    nudge_label: "later/earlier",
    reorders: false,
};

pub(super) fn selected(cx: &Context) -> Option<usize> {
    match cx.table.selected_row()? {
        Row::Meeting(meeting) if meeting < Part::Meeting.len(cx.scenario()) => Some(meeting),
        _ => None,
    }
}

fn on_meeting(cx: &Context) -> bool {
    clocked(cx) && selected(cx).is_some()
}

fn days(cx: &Context, meeting: usize) -> Option<Days> {
    Some(cx.scenario().day.as_ref()?.busy[meeting].days)
}

fn nudge(app: &mut App, direction: i64) {
    let Some(meeting) = selected(app) else { return };
    if let Some(Days::Every(rule)) = days(app, meeting) {
        app.say(format!("Moved for {rule}."));
    }
    MEETINGS.nudge(app, meeting, direction);
}

fn delete(app: &mut App) {
    let Some(meeting) = selected(app) else { return };
    let remove = move |app: &mut App| {
        MEETINGS.remove(app, meeting);
        app.table.release();
    };
    let scenario = app.scenario();
    let (Some(Days::Every(rule)), Some(day), Some(_)) =
        (days(app, meeting), &scenario.day, &scenario.week)
    else {
        return remove(app);
    };
    let date = page::date(app);
    let text = format!("{} is held {rule}.", quoted(&day.busy[meeting].name));
    let skip = move |app: &mut App| {
        app.apply(Edit::Week(WeekEdit::SkipMeeting(meeting, date), app.now));
        app.table.release();
    };
    let question = Question::new("Delete the meeting", text)
        .choice('o', format!("Only on {}", short_date(date)), skip)
        .choice('a', "All of them", remove);
    app.open(question);
}
