//! Takes in what something else has written to the open file, such as a shell command.

use std::path::PathBuf;

use super::backups;
use crate::files;
use crate::files::ReadOptions;
use crate::files::backups::Occasion;
use crate::files::save::Fingerprint;
use crate::model::Scenario;
use crate::tui::app::App;

struct Found {
    path: PathBuf,
    scenario: Scenario,
    seen: Fingerprint,
}

fn load(app: &App) -> Result<Found, String> {
    let path = app.document.path().ok_or("is gone")?.to_owned();
    match files::load(&path, &ReadOptions::default()) {
        Ok((loaded, Some(seen))) => Ok(Found {
            path,
            scenario: loaded.scenario,
            seen,
        }),
        Ok(_) => Err("is no longer a scenario".into()),
        Err(error) => Err(format!("cannot be read: {error}")),
    }
}

/// The file, and then `joined`, each become a step that can be undone.
fn take_in(app: &mut App, found: Found, joined: Option<Scenario>, outcome: &str) {
    let name = app
        .selected()
        .map(|job| app.scenario().name(job).to_owned());
    app.commit(found.scenario);
    app.document.mark_saved(found.path, found.seen);
    app.autosave.reloaded(&app.cx.document);
    if let Some(joined) = joined {
        app.commit(joined);
    }
    let selected = name.and_then(|name| app.scenario().find(&name));
    app.table.restore(selected.unwrap_or(0));
    app.class.challenge = None;
    app.say(format!("The file was changed outside, and {outcome}."));
    backups::notice_file(app);
}

pub(super) fn reload(app: &mut App) {
    match load(app) {
        Ok(found) => {
            if app.document.is_modified() {
                let kept = backups::keep_present(app, Occasion::Replaced);
                if app.attempt(kept).is_none() {
                    return;
                }
            }
            take_in(app, found, None, "has been reloaded");
        }
        Err(fault) => app.warn(format!("The file was changed outside, and {fault}.")),
    }
}

/// Joins the file's change with the unsaved edits, and returns whether it could. That is done for a
/// plan that is being lived; of any other, the user chooses a version.
pub(super) fn join(app: &mut App) -> bool {
    let mine = app.document.committed();
    let is_lived = backups::is_lived(app);
    let Some(base) = app.autosave.base(&app.cx.document).filter(|_| is_lived) else {
        return false;
    };
    let Ok(found) = load(app) else {
        return false;
    };
    let Some(joined) = mine.reconciled(base, &found.scenario, app.now) else {
        return false;
    };
    take_in(app, found, Some(joined), "has been joined with your edits");
    true
}
