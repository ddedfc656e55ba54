//! Keeping what the planner drops unasked.

use std::sync::Arc;

use crate::files::backups::{self, Backups, Occasion};
use crate::files::ron;
use crate::model::Error;
use crate::tui::app::{App, Context};

/// Whether the document is the user's own plan, or a file with a date.
pub(super) fn is_lived(cx: &Context) -> bool {
    cx.is_own_plan() || cx.document.path().is_some() && cx.document.committed().date().is_some()
}

pub(super) fn of(app: &App) -> Option<Backups> {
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
