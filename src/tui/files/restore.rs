//! Bringing back an earlier state of a plan.

use super::backups::{self, is_lived, keep_present};
use super::save::flush;
use crate::basics::zone::local_time;
use crate::files;
use crate::files::ReadOptions;
use crate::files::backups::{Backup, Occasion};
use crate::model::Error;
use crate::model::moment::short_date;
use crate::tui::app::{App, Command, command};
use crate::tui::dialog::{Item, Menu};

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("restore", "", "Bring back your plan as it was earlier", is_lived, pick),
];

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
    let listed = backups::of(app)
        .map(|backups| backups.list())
        .unwrap_or_default();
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
