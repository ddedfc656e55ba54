//! Moving around. Nothing here changes the scenario.

use crate::model::Error;
use crate::model::text::quoted;
use crate::tui::app::when::{always, challenged, in_list, walking};
use crate::tui::app::{App, Command, Context, Hint, Slot, board, command};
use crate::tui::classroom::{challenge, walk};
use crate::tui::dialog::Prompt;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("down", "down j", "Down", always, |app| steer(app, 0, 1)),
    command("up", "up k", "Up", always, |app| steer(app, 0, -1)),
    command("left", "left h", "Left", always, |app| steer(app, -1, 0)),
    command("right", "right l", "Right, to more columns", always, |app| steer(app, 1, 0)),
    command("page-down", "pgdn ctrl+d", "Ten rows down", always, |app| steer(app, 0, 10)),
    command("page-up", "pgup ctrl+u", "Ten rows up", always, |app| steer(app, 0, -10)),
    command("top", "home g", "To the top", always, |app| steer(app, 0, -1_000_000)),
    command("bottom", "end G", "To the bottom", always, |app| steer(app, 0, 1_000_000)),
    command("search", "/ .", "Find a job by name", searchable, search),
    command("next-match", "n", "Find the next match", has_searched, next_match),
    command("back", "esc", "Close or leave whatever is open", always, back).hint_by(back_hint),
];

/// What was last looked for, in lower case.
struct Sought(String);

fn steer(app: &mut App, across: isize, down: isize) {
    app.steer(app.board.focus, across, down);
}

fn sought(cx: &Context) -> &str {
    cx.shelf.get().map_or("", |sought: &Sought| &sought.0)
}

fn searchable(cx: &Context) -> bool {
    !walking(cx) && !in_list(cx) && !cx.scenario().jobs.is_empty()
}

fn has_searched(cx: &Context) -> bool {
    searchable(cx) && !sought(cx).is_empty()
}

fn search(app: &mut App) {
    let next = app.key_for("next-match");
    let help = format!("Part of a name. Afterwards, {next} finds the next");
    let prompt = Prompt::live("Find", &help, |app, text| {
        app.shelf.put(Sought(text.to_lowercase()));
        find(app, 0)
    });
    prompt.open(app);
}

fn next_match(app: &mut App) {
    let found = find(app, 1);
    app.attempt(found);
}

/// Selects the first match at least `skip` rows on, wrapping round.
fn find(app: &mut App, skip: usize) -> Result<(), Error> {
    let text = sought(app);
    let matches = |&job: &usize| app.scenario().name(job).to_lowercase().contains(text);
    let found = app.table.onward(skip).find(matches);
    let job =
        found.ok_or_else(|| Error::new(format!("No job's name contains {}", quoted(text))))?;
    app.select(job);
    Ok(())
}

fn back(app: &mut App) {
    if in_list(app) {
        app.list = None;
    } else if walking(app) {
        walk::toggle(app);
    } else if challenged(app) {
        challenge::toggle(app);
    } else if board::is_alone(app) {
        app.board.zoomed = false;
        app.class.presenting = false;
        if app.board.focus == Slot::Corner {
            app.board.focus = Slot::Jobs;
        }
    } else if app.board.focus != Slot::Jobs {
        app.board.focus = Slot::Jobs;
    } else if app.table.marks().is_some() {
        app.table.clear_marks();
    } else if app.table.is_filtered() {
        app.table.set_filter("");
    } else if app.solving.showing_mine {
        app.solving.showing_mine = false;
    } else {
        let went_back = app
            .own_table()
            .is_some_and(|own_table| own_table.go_back(app));
        if !went_back {
            app.board.reset_views();
        }
    }
}

fn back_hint(cx: &Context) -> Option<Hint> {
    if in_list(cx) {
        Some((24, "back"))
    } else if walking(cx) {
        Some((31, "stop"))
    } else if challenged(cx) {
        Some((37, "stop"))
    } else if cx.board.focus != Slot::Jobs {
        Some((43, "back"))
    } else if cx.table.marks().is_some() {
        Some((46, "unmark"))
    } else if cx.table.is_filtered() {
        Some((46, "show all"))
    } else {
        let usual = cx.goal().views(Slot::Wide)[0];
        (cx.view(Slot::Wide) != usual).then_some((47, "back"))
    }
}
