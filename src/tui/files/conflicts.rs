//! Offers to join the conflict copies that a sync program leaves beside the open file.

use std::path::PathBuf;
use std::rc::Rc;

use super::backups::keep_present;
use super::save::flush;
use crate::files::backups::Occasion;
use crate::files::conflicts::{self, ConflictCopy};
use crate::files::import;
use crate::model::{Error, Scenario};
use crate::tui::app::{App, Command, Context, command};
use crate::tui::dialog::Question;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("join", "", "Join the plan with a conflict copy that a sync program has left", |cx| first(cx).is_some(), ask).hint(10, "conflict copy"),
];

/// The copies that the user has been told of.
struct Found(Vec<PathBuf>);

fn first(cx: &Context) -> Option<&PathBuf> {
    cx.shelf.get::<Found>()?.0.first()
}

/// A copy can come at any moment, and a question would then take a key that was meant for the plan.
/// So it is only mentioned, and the footer offers the command for as long as the copy is there.
pub(super) fn look(app: &mut App) {
    let found = app.document.path().map(conflicts::find).unwrap_or_default();
    let known = app.shelf.get::<Found>().map_or(&[][..], |known| &known.0);
    if found.iter().any(|copy| !known.contains(copy)) {
        app.warn(format!(
            "A sync program has left another version of this plan beside it. {} joins the two.",
            app.key_for("join")
        ));
    }
    app.shelf.put(Found(found));
}

fn ask(app: &mut App) {
    let read = first(app).map(|path| ConflictCopy::read(path));
    let Some(copy) = read.and_then(|read| app.attempt(read)).map(Rc::new) else {
        return look(app);
    };
    let plan = app.document.committed();
    let outcome = |joined: Option<Scenario>| {
        let copy = Rc::clone(&copy);
        move |app: &mut App| {
            let settled = settle(app, &copy, joined.clone());
            app.attempt(settled);
        }
    };
    let titled = |text| Question::new("A conflict copy", text);
    let question = match copy.join(plan, app.now) {
        Err(error) => titled(format!("The copy cannot be joined. {error}.")),
        Ok(union) => {
            let changes = import::summary(plan, &union.keeping_plan);
            let text = format!("Join {} with the plan?\n\n{changes}", copy.name());
            match union.disputed() {
                None => titled(text).choice('j', "Join them", outcome(Some(union.keeping_plan))),
                Some(disputed) => titled(format!("{text} The two differ in {disputed}."))
                    .choice(
                        'p',
                        "Join them, and there keep the plan's version",
                        outcome(Some(union.keeping_plan)),
                    )
                    .choice(
                        'c',
                        "Join them, and there take the copy's version",
                        outcome(Some(union.keeping_copy)),
                    ),
            }
        }
    };
    app.open(question.choice('b', "Only move the copy to the backups", outcome(None)));
}

fn settle(app: &mut App, copy: &ConflictCopy, joined: Option<Scenario>) -> Result<(), Error> {
    let Some(path) = app.document.path().map(PathBuf::from) else {
        return Ok(());
    };
    let backups = app.home.backups(&path, app.now.date);
    match joined {
        Some(joined) => {
            keep_present(app, Occasion::Replaced)?;
            copy.put_away(&backups)?;
            app.commit(joined);
            app.say("The two are joined, and the copy is now among the backups.");
            flush(app);
        }
        None => {
            copy.put_away(&backups)?;
            app.say("The copy is now among the backups.");
        }
    }
    look(app);
    Ok(())
}

/// Schedules a save of what a refresh or a roll-on has changed, and looks for conflict copies.
/// It runs last after a message, so that no other notice hides the one about a copy.
pub(crate) fn look_around(app: &mut App) {
    app.autosave.schedule(&app.cx.document);
    if app.dialog.is_none() && app.autosave.take_folder_doubt() {
        look(app);
    }
}
