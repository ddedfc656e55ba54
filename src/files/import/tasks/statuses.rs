//! The words and marks that say whether a task is finished. One that is not understood stops the import, since a
//! guess would either plan finished work or lose open work.

use super::Tasks;
use crate::files::import::NoteKind;
use crate::files::import::findings::StatusWord;
use crate::files::import::text::one_line;
use crate::language::words;
use crate::model::Error;
use crate::model::text::{list, quoted};

/// So many are listed of those that are understood, and so many of those that are not.
const MOST_STATUSES: usize = 60;

impl Tasks<'_> {
    /// Whether the user said that this status means finished.
    pub fn chosen_status(&self, status: &str) -> Option<bool> {
        let is_it = |word: &str| {
            word == status || !words::key(word).is_empty() && words::key(word) == words::key(status)
        };
        let mut chosen = self.options.statuses.iter().rev();
        chosen
            .find(|(word, _)| is_it(word))
            .map(|&(_, is_finished)| is_finished)
    }

    /// Whether a mark on this line means finished: as the user said, or else as it usually does, if that is known.
    pub fn is_finished(&mut self, mark: &str, usual: Option<bool>, line: usize) -> bool {
        let meaning = self.chosen_status(mark).or(usual);
        self.record_status(mark, meaning, line);
        meaning == Some(true)
    }

    /// Lists a status once, with whether it was taken as finished. `None` makes it a question.
    pub fn record_status(&mut self, status: &str, is_finished: Option<bool>, line: usize) {
        let status = StatusWord {
            word: one_line(status),
            is_finished,
        };
        let listed = &mut self.findings.statuses;
        let alike = listed
            .iter()
            .filter(|other| other.is_finished.is_none() == is_finished.is_none());
        if alike.count() < MOST_STATUSES && !listed.contains(&status) {
            listed.push(status);
        }
        if is_finished.is_none() {
            self.first_doubt.get_or_insert(line);
        }
    }

    /// Reports a task that is planned although a date or a percentage says that it was finished.
    pub fn note_reopened(&mut self, name: &str) {
        let what = "Marked as open, and so planned in spite of a date or percentage of completion";
        self.notes().name(what, name);
    }

    /// Reports a status whose meaning was taken from the rest of its row.
    pub fn note_inferred(&mut self, status: &str, is_finished: bool) {
        let is_it =
            |known: &StatusWord| known.word == status && known.is_finished == Some(is_finished);
        if self.findings.statuses.len() < MOST_STATUSES && !self.findings.statuses.iter().any(is_it)
        {
            let meaning = if is_finished { "finished" } else { "open" };
            let what = format!(
                "Statuses not understood, and taken as {meaning} since another column says so"
            );
            self.notes()
                .of(NoteKind::Listed, &what)
                .name(&one_line(status));
        }
    }

    /// Fails if a status is still a question.
    pub(super) fn check_statuses(&self) -> Result<(), Error> {
        let statuses = self.findings.statuses.iter();
        let unknown: Vec<&str> = statuses
            .filter(|status| status.is_finished.is_none())
            .map(|status| status.word.as_str())
            .collect();
        let (Some(line), Some(first)) = (self.first_doubt, unknown.first()) else {
            return Ok(());
        };
        let [done, open] = ["done", "open"].map(|meaning| quoted(&format!("{first}={meaning}")));
        let others = if unknown.len() > 1 {
            ", and likewise for the others"
        } else {
            ""
        };
        Err(self.fault(line, format!(
            "it is not clear whether tasks marked {} are still to be done; give --status {done} or --status {open}{others}",
            list(unknown.iter().map(|word| quoted(word)), 12)
        )))
    }
}
