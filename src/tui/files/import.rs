//! Bringing jobs and meetings in from a file or a paste.

use std::rc::Rc;

use super::reading::path_and_flags;
use crate::files::import::{self, Import, Notes, without_flags};
use crate::files::link::reading_for;
use crate::files::{Content, ReadOptions, is_address};
use crate::model::text::{count, quoted};
use crate::model::{Edit, Error, UNREAD};
use crate::tui::app::when::planning;
use crate::tui::app::{App, Command, command};
use crate::tui::dialog::Prompt;
use crate::tui::links;
use crate::tui::preview::{PendingImport, Preview};

const SOURCES: &str = "A table, a task list, a calendar or a folder of calendars, read once. You see how it is understood first. Tab completes";

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("import", "I", "Merge in tasks or a calendar from a file", planning, ask),
];

fn ask(app: &mut App) {
    let prompt = Prompt::path("Import tasks or a calendar", SOURCES, |app, text| {
        if is_address(text) {
            return links::link(app, text);
        }
        let (path, mut options) = path_and_flags(app, text)?;
        let days = reading_for(app.scenario(), app.now);
        options.import.for_week = days.for_week;
        options.import.date = days
            .date
            .filter(|_| !text.contains(" --date "))
            .or(options.import.date);
        let name = path
            .file_name()
            .unwrap_or(path.as_os_str())
            .to_string_lossy();
        Preview::open(app, draft(&name, Content::read(&path)?, options), 0);
        Ok(())
    });
    prompt.open(app);
}

fn draft(name: &str, content: Content, options: ReadOptions) -> PendingImport {
    PendingImport {
        verb: "Import",
        name: name.into(),
        content: Rc::new(content),
        options,
        merge: Rc::new(|app, import, notes| {
            import::bring_in(app.scenario(), import, app.now, notes)
        }),
        accept: Rc::new(|app, _, import| merge(app, import, "")),
    }
}

fn merge(app: &mut App, import: &Import, remark: &str) -> Result<(), Error> {
    let merged = import::bring_in(app.scenario(), import, app.now, &mut Notes::default())?;
    let undo = import::changes(app.scenario(), &merged)
        .map(|_| format!(" {} undoes.", app.key_for("undo")));
    let summary = import::summary(app.scenario(), &merged);
    app.commit(merged);
    app.say(format!("{summary}{remark}{}", undo.unwrap_or_default()));
    Ok(())
}

/// Rows that leave nothing in doubt go straight in, as other pasted lines do.
fn paste_rows(app: &mut App, text: &str) {
    let content = Content {
        path: "-".into(),
        bytes: text.into(),
    };
    let mut options = ReadOptions {
        import: reading_for(app.scenario(), app.now),
        instance: None,
    };
    options.import.format = "cells".parse().ok();
    let is_plain = |import: &Import| {
        let findings = &import.findings;
        findings.header > 0
            && findings.skipped.is_empty()
            && findings
                .headings
                .iter()
                .all(|heading| heading.field.is_some())
    };
    let plain = content.import(&options).ok().filter(is_plain);
    let remarks = |import: &Import| {
        import
            .findings
            .notes
            .lines()
            .into_iter()
            .map(|note| format!(" {}", without_flags(&note)))
            .collect::<String>()
    };
    let plain = plain
        .map(|import| (remarks(&import), import))
        .filter(|(remarks, _)| remarks.len() < 120);
    if plain.is_none_or(|(remarks, import)| merge(app, &import, &remarks).is_err()) {
        Preview::open(app, draft("the pasted rows", content, options), 0);
    }
}

/// Lines become jobs; rows from a spreadsheet are read as a table.
pub(crate) fn paste(app: &mut App, text: &str) {
    if !planning(app) {
        let key = app.key_for("back");
        return app.say(format!("Leave with {key} before pasting jobs."));
    }
    if app.goal().reads_tables() && import::is_pasted_table(text) {
        return paste_rows(app, text);
    }
    let before = app.scenario().jobs.len();
    match app.try_edit(Edit::AddLines(text.into())) {
        Ok(scenario) => app.commit(scenario),
        Err(error) => return app.warn(error.within("Nothing was pasted")),
    }
    let added = &app.scenario().jobs[before..];
    let unread: Vec<_> = added
        .iter()
        .filter_map(|job| Some((quoted(&job.name), job.note.strip_prefix(UNREAD)?)))
        .collect();
    let pasted = format!(
        "Pasted {}; any without a duration got 15–45. {} undoes.",
        count(added.len(), "job"),
        app.key_for("undo")
    );
    match unread.first() {
        Some((line, fault)) => app.warn(format!(
            "{pasted} {} became just a name, as with {line}: {fault}.",
            count(unread.len(), "unreadable line")
        )),
        None => app.say(pasted),
    }
}
