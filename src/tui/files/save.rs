//! Saving, following outside changes, and the questions that keep edits from being lost.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Instant;

use super::outside::{join, reload};
use crate::files;
use crate::files::ReadOptions;
use crate::files::save::{Fingerprint, Saved};
use crate::model::Error;
use crate::tui::app::when::always;
use crate::tui::app::{Action, App, Command, Context, command};
use crate::tui::dialog::{Prompt, Question, expand_home};
use crate::tui::state::autosave::Outside;
use crate::tui::state::document::Origin;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("save", "ctrl+s", "Save", always, |app| save(app, None)).hint_if(52, "save", |cx| cx.document.is_modified() && !cx.is_own_plan()),
    command("save-as", "S", "Save under another name", always, |app| save_as(app, None)),
];

pub(super) fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.into())
}

/// Runs after every message.
pub(crate) fn keep(app: &mut App) {
    // A dialog holds positions in the scenario, so nothing is loaded under it.
    if app.dialog.is_none() {
        match app.autosave.look_outside(&app.cx.document) {
            Outside::Nothing => {}
            Outside::Reload => reload(app),
            Outside::Conflict => {
                let is_joined = join(app);
                if !is_joined {
                    ask_about_conflict(app, None);
                }
            }
        }
    }
    app.autosave.schedule(&app.cx.document);
    if app.autosave.due().is_some_and(|due| due <= Instant::now()) {
        flush(app);
    }
}

/// Saves the user's own plan, and keeps a draft of any other or of one that cannot be saved.
pub(crate) fn flush(app: &mut App) {
    if !app.document.is_modified() {
        return;
    }
    if let Origin::File { path, seen } = app.document.origin.clone()
        && app.is_own_plan()
    {
        match write_plan(app, &path, Some(seen), false) {
            Ok(true) => return,
            // The change is looked at when the dialog closes, and the draft holds the edits until then.
            Ok(false) if app.dialog.is_some() => app.autosave.suspect_change(),
            Ok(false) => {
                let is_joined = join(app);
                if is_joined {
                    return flush(app);
                }
                app.autosave.suspect_change();
                let key = app.key_for("save");
                app.warn(format!(
                    "Not saved, since the file was changed outside. {key} lets you choose."
                ));
            }
            Err(error) => {
                let key = app.key_for("save-as");
                app.warn(format!("Not saved: {error}. {key} saves elsewhere."));
            }
        }
    }
    let written = app
        .autosave
        .write_draft(&app.cx.document, &app.home.drafts());
    if app.notice.as_ref().is_none_or(|notice| !notice.is_error) {
        app.attempt(written);
    }
}

/// Runs `then` once the edits are saved or the user has given them up.
pub(crate) fn guard(app: &mut App, then: impl Fn(&mut App) + 'static) {
    if app.is_own_plan() {
        flush(app);
    }
    let lost = file_is_lost(app);
    if !app.document.is_modified() && !lost {
        return then(app);
    }
    let then: Action = Rc::new(then);
    let after_saving = Rc::clone(&then);
    let warning = if lost {
        "Its file is gone, or can no longer be read. "
    } else {
        ""
    };
    let text = format!("{warning}Save the changes to {}?", app.document.name());
    let question = Question::new("Unsaved changes", text)
        .choice('y', "Yes, save them", move |app| {
            save(app, Some(Rc::clone(&after_saving)))
        })
        .choice('n', "No, discard them", move |app| then(app));
    app.open(question);
}

/// Whether the planner holds the only good copy, because the file has been removed or spoilt.
fn file_is_lost(cx: &Context) -> bool {
    let spoilt = |path| files::load(path, &ReadOptions::default()).is_err();
    cx.document.file().is_some_and(|(path, seen)| {
        seen != Fingerprint::ABSENT && seen != Fingerprint::on_disk(path) && spoilt(path)
    })
}

fn go_on(app: &mut App, then: Option<&Action>) {
    if let Some(then) = then {
        then(app);
    }
}

/// Runs `then` if the save succeeds.
fn save(app: &mut App, then: Option<Action>) {
    let Origin::File { path, seen } = app.document.origin.clone() else {
        return save_as(app, then);
    };
    match write_plan(app, &path, Some(seen), true) {
        Ok(true) => go_on(app, then.as_ref()),
        Ok(false) => ask_about_conflict(app, then),
        Err(error) => app.warn(format!(
            "Not saved: {error}. Your edits are still here; {} saves elsewhere.",
            app.key_for("save-as")
        )),
    }
}

fn save_as(app: &mut App, then: Option<Action>) {
    let suggestion = match &app.document.origin {
        Origin::Unsaved { suggestion, .. } => suggestion.display().to_string(),
        Origin::File { .. } => app.document.name(),
        Origin::Lesson => "lesson.ron".into(),
    };
    let prompt = Prompt::path("Save as", "A file name. Tab completes", move |app, text| {
        let mut path = absolute(&expand_home(text));
        if path.is_dir() {
            return Err(Error::new("that is a folder; add a file name"));
        } else if path.extension().is_none() {
            path.set_extension("ron");
        }
        if !files::may_hold_scenario(&path) {
            return Err(Error::new(
                "that name is for another format; use one ending in .ron, or export",
            ));
        }
        let then = then.clone();
        write_or_ask(app, path, move |app, path| {
            write_plan(app, path, None, true)?;
            go_on(app, then.as_ref());
            Ok(())
        })
    });
    prompt.holding(&suggestion, true).open(app);
}

/// Writes a new file at once, and an existing one only if the user agrees.
pub(super) fn write_or_ask(
    app: &mut App,
    path: PathBuf,
    write: impl Fn(&mut App, &Path) -> Result<(), Error> + 'static,
) -> Result<(), Error> {
    if !path.exists() {
        return write(app, &path);
    }
    let text = format!("{} already exists.", path.display());
    let replace = move |app: &mut App| {
        let written = write(app, &path);
        app.attempt(written);
    };
    app.open(Question::new("Replace the file?", text).choice('r', "Replace it", replace));
    Ok(())
}

/// Returns false, having written nothing, if the file is not as `seen`.
fn write_plan(
    app: &mut App,
    path: &Path,
    seen: Option<Fingerprint>,
    announce: bool,
) -> Result<bool, Error> {
    let plan = app.document.committed();
    let (saved, backup_fault) = app.home.save(path, plan, seen, app.now.date)?;
    let Saved::Written {
        fingerprint,
        original,
    } = saved
    else {
        return Ok(false);
    };
    let moved = app.document.path() != Some(path) || seen == Some(Fingerprint::ABSENT);
    app.document.mark_saved(path.into(), fingerprint);
    app.autosave.saved(&app.cx.document);
    if moved {
        app.home.remember(path);
        app.watch_file();
    }
    match original {
        Some(copy) => app.say(format!(
            "Saved without its comments. The original is kept as {}.",
            copy.display()
        )),
        None if announce => app.say(format!("Saved {}.", path.display())),
        None => {}
    }
    if let Some(fault) = backup_fault {
        app.warn(format!("Saved, but with no backup: {fault}."));
    }
    Ok(true)
}

fn ask_about_conflict(app: &mut App, then: Option<Action>) {
    let Some(path) = app.document.path().map(Path::to_owned) else {
        return;
    };
    let text = format!(
        "{} was changed by something else, and you have unsaved edits.",
        path.display()
    );
    let elsewhere = then.clone();
    let overwrite = move |app: &mut App| match write_plan(app, &path, None, true) {
        Ok(_) => go_on(app, then.as_ref()),
        Err(error) => app.warn(error),
    };
    let question = Question::new("The file has changed", text)
        .choice('l', "Load the file (undo brings your edits back)", reload)
        .choice('o', "Overwrite it with your version", overwrite)
        .choice('s', "Save yours under another name", move |app| {
            save_as(app, elsewhere.clone())
        });
    app.open(question);
}
