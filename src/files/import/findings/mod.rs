//! What reading a file found beside its scenario. [`Findings`] say how it was understood and which tasks are over.
//! They hold the [`Notes`] for the user, and a calendar's [`Coverage`] for the merge.

pub(super) mod coverage;
pub(super) mod notes;

use super::cells::field::TaskField;
use super::options::FormatName;
use crate::files::Loaded;
use crate::language::duration::Unit;
use crate::model::Scenario;
use coverage::Coverage;
use notes::{NoteKind, Notes};

/// More rows than this are only counted.
const MOST_SKIPPED: usize = 1000;

/// A scenario that is to be merged into a plan.
#[derive(Clone, Debug, Default)]
pub(crate) struct Import {
    pub scenario: Scenario,
    pub findings: Findings,
}

/// It is filled as the reading goes, so it also shows how far one that failed had come.
#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    /// It is one of Ordino's own files.
    pub is_scenario: bool,
    pub format: Option<FormatName>,
    /// The text is not Unicode, so its code page was guessed, or has to be asked.
    pub needs_encoding: bool,
    /// What the file was taken for, as in "a table from Jira".
    pub kind: String,
    pub notes: Notes,
    /// The line or row of a table's header; 0 if it has none.
    pub header: usize,
    pub headings: Vec<Heading>,
    pub statuses: Vec<StatusWord>,
    /// Some estimates were bare numbers. Holds their unit, unless that had to be asked.
    pub bare_numbers: Option<Option<Unit>>,
    /// Some dates could be read in two ways.
    pub has_doubtful_dates: bool,
    /// The reading stopped at one.
    pub asks_about_dates: bool,
    /// The addresses that declined an invitation, where none is known to be the user's.
    pub decliners: Vec<String>,
    pub skipped: Vec<Skipped>,
    pub more_skipped: usize,
    /// The sources of the tasks that are finished.
    pub finished: Vec<String>,
    /// Those of tasks that were deleted, hidden or given up.
    pub dropped: Vec<String>,
    /// Those of tasks that are still there, but are no work for this plan.
    pub waiting: Vec<String>,
    pub calendar: Option<Coverage>,
}

/// A table's column.
#[derive(Clone, Debug)]
pub(crate) struct Heading {
    pub header: String,
    pub field: Option<TaskField>,
    /// The unit of its bare numbers, where the header or the program that wrote it tells.
    pub unit: Option<Unit>,
    /// Its first cell that is not empty.
    pub example: String,
    /// The reading stopped to ask what it holds.
    pub is_in_doubt: bool,
}

/// A status in the file, and how it was taken.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StatusWord {
    pub word: String,
    /// `None` if that has to be asked.
    pub is_finished: Option<bool>,
}

#[derive(Clone, Debug)]
pub(crate) struct Skipped {
    pub line: usize,
    pub name: String,
    pub why: &'static str,
}

impl Findings {
    /// Takes the notes of a reader that says nothing more.
    pub(in crate::files) fn adopt(&mut self, loaded: Loaded) -> Scenario {
        loaded.notes.iter().for_each(|note| self.notes.quote(note));
        loaded.scenario
    }

    /// Records a row or an event that is not planned. One without a name is known by its line.
    pub(super) fn skip(&mut self, why: &'static str, name: &str, counted: &str, line: usize) {
        let note = self.notes.of(NoteKind::Listed, why);
        match name {
            "" => note.add(|| format!("{counted} {line}")),
            name => note.name(name),
        }
        if self.skipped.len() < MOST_SKIPPED {
            let name = name.chars().take(100).collect();
            self.skipped.push(Skipped { line, name, why });
        } else {
            self.more_skipped += 1;
        }
    }
}
