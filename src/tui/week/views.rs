//! Keeps the views that the user has chosen for their own plan, from one run to the next.

use crate::files::save;
use crate::tui::app::when::planning;
use crate::tui::app::{App, board};

/// The ids as the file has them.
struct Remembered(String);

/// Runs after every message. The file is a convenience, so a failure to read or write it is not worth a word.
pub(crate) fn remember(app: &mut App) {
    if !app.is_own_plan() || !planning(app) {
        return;
    }
    let path = app.own_plan.with_file_name("views.txt");
    let known = app.shelf.take().map(|known: Remembered| known.0);
    if known.is_none() {
        let ids = std::fs::read_to_string(&path).unwrap_or_default();
        ids.split_whitespace()
            .for_each(|id| board::restore(app, id));
    }
    let ids = app.board.chosen_ids().join(" ");
    if known.is_some_and(|known| known != ids) {
        let _ = save::write(&path, ids.as_bytes());
    }
    app.shelf.put(Remembered(ids));
}
