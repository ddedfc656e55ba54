//! Opening the user's own plan, a file, an example, or what a planner that died left behind.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::backups::notice_file;
use super::reading::{FLAGS_HELP, path_and_flags, report};
use super::save::{absolute, flush, guard};
use crate::basics::zone::local_time;
use crate::files;
use crate::files::save::{self, Fingerprint};
use crate::files::{Loaded, ReadOptions, examples};
use crate::model::text::count;
use crate::model::{Error, Scenario};
use crate::tui::app::when::{always, not_walking};
use crate::tui::app::{App, Command, command};
use crate::tui::dialog::{Item, Menu, Prompt, Question};
use crate::tui::state::document::Origin;
use crate::tui::state::drafts::{self, Orphan};

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("open", "o ctrl+o", "Open your plan, a recent file, an example or any file", always, pick).hint_if(84, "open", not_walking),
    command("instance", "", "Open another instance of a benchmark file", |cx| cx.shelf.get::<Instances>().is_some(), |app| guard(app, ask_instance)),
    command("new", "ctrl+n", "Start an empty plan", always, new_plan),
];

/// The benchmark file that the scenario was read from.
struct Instances(PathBuf);

pub(crate) fn own_plan(app: &mut App) -> Result<(), Error> {
    let path = app.home.own_plan();
    match path.exists() || last_copy(app).is_some() {
        true => file(app, &path, &ReadOptions::default()),
        false => sample(app),
    }
}

/// The copy of the own plan, if its file is gone or empty.
fn last_copy(app: &App) -> Option<Scenario> {
    let backups = app.home.backups(&app.own_plan, app.now.date);
    let loaded = files::load(&backups.of_missing_file()?, &ReadOptions::default());
    Some(loaded.ok()?.0.scenario)
}

/// A sync program may be about to put the file back, so a new plan is started only if the user says so.
fn stand_in(app: &mut App, copy: Scenario) {
    let path = app.home.own_plan();
    let text = format!(
        "{} is gone or empty, so its last copy is shown. If a sync program is replacing the file, it will be loaded when it is back.",
        path.display()
    );
    let seen = Fingerprint::on_disk(&path);
    app.open_document(copy, Origin::File { path, seen });
    let save = |app: &mut App| {
        let copy = Scenario::clone(app.document.committed());
        app.document.amend(copy);
        flush(app);
    };
    let question = Question::new("Your plan's file is missing", text)
        .choice('s', "Save this copy as my plan", save)
        .choice(
            'n',
            "Start a new plan, and keep this copy as a backup",
            move |app| {
                if last_copy(app).is_some() {
                    let opened = sample(app);
                    app.attempt(opened);
                    save(app);
                }
            },
        );
    app.open(question);
}

fn sample(app: &mut App) -> Result<(), Error> {
    let path = app.home.own_plan();
    let hours = app.config.day.clone().unwrap_or_default().hours();
    let sample = examples::sample(hours, app.now)?;
    app.home.create();
    let seen = Fingerprint::on_disk(&path);
    app.open_document(sample, Origin::File { path, seen });
    app.say(format!(
        "This is a sample. Press {} to clear it, and {} to add your own jobs. A job's weight says how much it matters. Short and weighty jobs go early.",
        app.key_for("clear-sample"),
        app.key_for("add")
    ));
    Ok(())
}

pub(crate) fn example(app: &mut App, name: &str) -> Result<(), Error> {
    app.open_document(examples::load(name)?, Origin::unsaved(name));
    let note = app.scenario().note.clone();
    report(app, Some(note).filter(|note| !note.is_empty()));
    Ok(())
}

/// A file that is empty or does not exist yet starts an empty plan.
pub(crate) fn file(app: &mut App, given: &Path, options: &ReadOptions) -> Result<(), Error> {
    let own = app.home.own_plan();
    let path = if save::is_same_file(given, &own) {
        own
    } else {
        absolute(given)
    };
    if path == app.home.own_plan()
        && let Some(copy) = last_copy(app)
    {
        stand_in(app, copy);
        return Ok(());
    }
    let found = path.metadata();
    let is_blank = found.is_ok_and(|found| found.is_file() && found.len() == 0);
    let (loaded, seen) = if is_blank && files::may_hold_scenario(&path) {
        (Loaded::default(), Some(Fingerprint::of(b"")))
    } else if given == Path::new("-") || path.try_exists().unwrap_or(true) {
        files::load(given, options)?
    } else {
        let seen = files::may_hold_scenario(&path).then_some(Fingerprint::ABSENT);
        (Loaded::default(), seen)
    };
    if path.is_file() {
        app.home.remember(&path);
    }
    let origin = match seen {
        _ if given == Path::new("-") => Origin::unsaved("input"),
        Some(seen) => Origin::File { path, seen },
        None => Origin::Unsaved {
            name: file_name(&path),
            suggestion: given.with_extension("ron"),
        },
    };
    let unused = loaded.scenario.unused_note();
    app.open_document(loaded.scenario, origin);
    if seen.is_none() && app.goal().has_instances && given.is_file() {
        app.shelf.put(Instances(given.into()));
    }
    report(app, loaded.notes.into_iter().chain(unused));
    notice_file(app);
    Ok(())
}

fn file_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default();
    name.to_string_lossy().into()
}

fn new_plan(app: &mut App) {
    guard(app, |app| {
        app.open_document(Scenario::default(), Origin::unsaved("untitled"))
    });
}

fn pick(app: &mut App) {
    fn opens(
        label: &str,
        about: &str,
        open: impl Fn(&mut App) -> Result<(), Error> + Clone + 'static,
    ) -> Item {
        let attempt = move |app: &mut App| {
            let opened = open(app);
            app.attempt(opened);
            offer_draft(app, false);
        };
        Item::new(label, about, move |app| guard(app, attempt.clone()))
    }
    let mut items = vec![
        opens("My plan", "your own week, which saves itself", own_plan),
        Item::new("Another file…", "type its name", |app| guard(app, ask)),
    ];
    for path in app.home.recent() {
        let folder = path.parent().unwrap_or(&path).display().to_string();
        items.push(opens(&file_name(&path), &folder, move |app| {
            file(app, &path, &ReadOptions::default())
        }));
    }
    for entry in examples::ALL {
        let (name, about) = (entry.name, format!("example: {}", entry.about));
        items.push(opens(name, &about, move |app| example(app, name)));
    }
    app.open(Menu::new("Open", items));
}

fn ask(app: &mut App) {
    let prompt = Prompt::path("Open", FLAGS_HELP, |app, text| {
        let (path, options) = path_and_flags(app, text)?;
        path.metadata()
            .map_err(|cause| files::io_error("cannot read", &path, &cause))?;
        file(app, &path, &options)?;
        offer_draft(app, false);
        Ok(())
    });
    prompt.open(app);
}

fn ask_instance(app: &mut App) {
    let Some(Instances(path)) = app.shelf.get() else {
        return;
    };
    let path = path.clone();
    let open = move |app: &mut App, text: &str| {
        let options = ReadOptions {
            instance: Some(text.trim().into()),
            ..ReadOptions::default()
        };
        file(app, &path, &options)
    };
    Prompt::submit("Instance", "Its number, from 1, or its name", open).open(app);
}

/// Offers what a planner that died left of the open plan; with `any`, of any plan.
pub(crate) fn offer_draft(app: &mut App, any: bool) {
    let open = app.document.path().map(save::follow_links);
    let wanted = |name: &str, file: Option<&Path>| {
        any || (file.map(save::follow_links) == open
            && (file.is_some() || name == app.document.name()))
    };
    let Some(orphan) = drafts::orphan(&app.home.drafts(), wanted) else {
        return;
    };
    let file = orphan.file.as_ref();
    let mut text = format!(
        "Ordino ended on {} with unsaved edits to {} ({}).",
        local_time(orphan.written.try_into().unwrap_or_default()).strftime("%-d %B at %H:%M"),
        file.map_or(orphan.name.clone(), |file| file.0.display().to_string()),
        count(orphan.scenario.jobs.len(), "job"),
    );
    if file.is_some_and(|(path, seen)| Fingerprint::on_disk(path) != *seen) {
        text += "\n\nThe file has changed since.";
    }
    let orphan = Rc::new(RefCell::new(Some(orphan)));
    let unwanted = Rc::clone(&orphan);
    let question = Question::new("Unsaved edits", text)
        .choice('r', "Restore them", move |app| {
            if let Some(orphan) = orphan.take() {
                restore(app, orphan);
            }
        })
        .choice('d', "Discard them", move |_| {
            if let Some(orphan) = unwanted.take() {
                orphan.draft.discard();
            }
        });
    app.open(question);
}

fn restore(app: &mut App, orphan: Orphan) {
    let path = orphan.file.as_ref().map(|file| &file.0);
    let opened = path.map(|path| file(app, path, &ReadOptions::default()));
    if opened.is_none_or(|opened| opened.is_err()) {
        app.open_document(Scenario::default(), Origin::unsaved(&orphan.name));
    }
    app.commit(orphan.scenario);
    // The edits were made to the file as it was then, so a change since is a conflict.
    if let (Origin::File { seen, .. }, Some((_, then))) = (&mut app.document.origin, orphan.file) {
        *seen = then;
    }
    app.autosave.adopt(orphan.draft);
    app.dialog = None;
    app.say(format!("Restored. {} saves.", app.key_for("save")));
}
