//! Keeping what the planner drops unasked, and bringing back an earlier state of a plan.

use std::sync::Arc;

use super::save::flush;
use crate::basics::zone::local_time;
use crate::files::backups::{self, Backup, Backups, Occasion};
use crate::files::{self, ReadOptions, ron};
use crate::model::Error;
use crate::model::moment::short_date;
use crate::tui::App;
use crate::tui::commands::{Command, command};
use crate::tui::dialog::{Item, Menu};

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("restore", "", "Bring back your plan as it was earlier", is_lived, pick),
];

/// Whether the document is the user's own plan, or a file with a date.
pub(super) fn is_lived(app: &App) -> bool {
    app.is_own_plan() || app.document.path().is_some() && app.document.committed().date().is_some()
}

fn of(app: &App) -> Option<Backups> {
    let path = app.document.path().filter(|_| is_lived(app))?;
    Some(app.home.backups(path, app.now.date))
}

/// Runs a step that the user did not ask for, such as a refresh or a roll-on, and keeps whatever it drops.
/// A save does that for the file, but the plan may hold edits that have not reached the file yet.
pub(crate) fn guarding(app: &mut App, step: impl FnOnce(&mut App)) {
    let before = Arc::clone(app.document.committed());
    step(app);
    let after = Arc::clone(app.document.committed());
    if Arc::ptr_eq(&before, &after) {
        return;
    }
    let Some(backups) = of(app) else { return };
    let kept = backups.keep_if_lost(&before, &after);
    if let (Some(()), Some(days)) = (app.attempt(kept), backups::jump(&before, &after)) {
        let news = app
            .notice
            .take()
            .map(|notice| notice.text)
            .unwrap_or_default();
        app.say(format!(
            "The plan has moved on by {days} days. If that is a mistake, {} brings it back. {news}",
            app.key_for("restore")
        ));
    }
}

/// Keeps the plan as it stands, with any unsaved edits.
pub(super) fn keep_present(app: &App, occasion: Occasion) -> Result<(), Error> {
    let text = || ron::write(app.document.committed());
    of(app).map_or(Ok(()), |backups| backups.keep(occasion, text().as_bytes()))
}

/// To be called when the document has been read from its file.
pub(super) fn notice_file(app: &mut App) {
    if let Some(Err(fault)) = of(app).map(|backups| backups.notice()) {
        app.warn(format!("The plan has no backup: {fault}."));
    }
}

fn pick(app: &mut App) {
    flush(app);
    let item = |backup: Backup| {
        let about = match backup.occasion {
            Occasion::Day => "before that day's first change".into(),
            Occasion::Migration(version) => format!("before it left format {version}"),
            Occasion::Restore => "before a restore".into(),
            Occasion::Loss => "before jobs or meetings left it".into(),
            Occasion::Jump => "before the jump to a later date".into(),
            Occasion::Replaced => "before another version replaced it".into(),
            Occasion::Conflict => "as a sync program's conflict copy had it".into(),
        };
        Item::new(label(&backup), about, move |app| {
            let restored = restore(app, &backup);
            app.attempt(restored);
        })
    };
    let listed = of(app).map(|backups| backups.list()).unwrap_or_default();
    if listed.is_empty() {
        app.say("There are no backups yet. One is kept on each day that you change your plan.");
    } else {
        let items = listed.into_iter().map(item).collect();
        app.open(Menu::new("Restore your plan as it was", items));
    }
}

/// A day can have many backups, which their times tell apart.
fn label(backup: &Backup) -> String {
    let written = backup.path.metadata().and_then(|found| found.modified());
    let time = written
        .ok()
        .and_then(|time| time.try_into().ok())
        .map(local_time);
    match time.filter(|time| time.date() == backup.date) {
        Some(time) => format!("{} {}", short_date(backup.date), time.strftime("%H:%M")),
        None => short_date(backup.date),
    }
}

fn restore(app: &mut App, backup: &Backup) -> Result<(), Error> {
    let (loaded, _) = files::load(&backup.path, &ReadOptions::default())?;
    keep_present(app, Occasion::Restore)?;
    app.commit(loaded.scenario);
    let date = short_date(backup.date);
    app.say(format!(
        "Restored the plan of {date}. {} undoes.",
        app.key_for("undo")
    ));
    Ok(())
}
