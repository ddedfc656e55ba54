//! What opening and importing share: flags after a file's name, and notes on how it was read.

use std::path::PathBuf;

use crate::files::{ReadOptions, import};
use crate::model::Error;
use crate::model::text::printable;
use crate::tui::app::{App, Context};
use crate::tui::dialog::{Page, expand_home};

pub(super) const FLAGS_HELP: &str =
    "Tab completes. Flags of the command line may follow, as in --date 2026-03-31";

pub(super) fn import_options(cx: &Context) -> import::Options {
    let date = cx.scenario().day.as_ref().and_then(|day| day.date);
    import::Options {
        date: Some(date.unwrap_or(cx.now.date)),
        ..import::Options::default()
    }
}

pub(super) fn path_and_flags(app: &App, text: &str) -> Result<(PathBuf, ReadOptions), Error> {
    let (path, flags) = text.split_at(text.find(" --").unwrap_or(text.len()));
    let mut options = (app.read_flags)(flags).map_err(Error::new)?;
    options.import.date = options.import.date.or(import_options(app).date);
    // Standard input is the keyboard here, so `-` is only a file name.
    let path = path.trim().trim_matches(['\'', '"']);
    Ok((expand_home(if path == "-" { "./-" } else { path }), options))
}

/// A short note goes on the notice line, and more on a page.
pub(super) fn report(app: &mut App, notes: impl IntoIterator<Item = String>) {
    let notes: Vec<String> = notes.into_iter().map(|note| sentence(&note)).collect();
    let joined = notes.join(" ");
    if joined.chars().count() > 200 {
        let flags = "• Flags can be typed after the file's name when you open or import it.";
        let flags = joined.contains("--").then(|| flags.into());
        let bullet = |note: &String| format!("• {}", printable(note)).into();
        let lines = notes.iter().map(bullet).chain(flags).collect();
        app.open(Page::new("How it was read", lines));
    } else if !notes.is_empty() {
        app.say(joined);
    }
}

fn sentence(note: &str) -> String {
    let (first, rest) = note.split_at(note.chars().next().map_or(0, char::len_utf8));
    let rest = rest.trim_end_matches('.');
    let rest = rest.replace("--instance", ":instance");
    let stop = if rest.ends_with(['?', '!']) { "" } else { "." };
    format!("{}{rest}{stop}", first.to_uppercase())
}
