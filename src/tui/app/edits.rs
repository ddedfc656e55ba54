//! The only ways in which the document changes.

use std::sync::Arc;

use super::App;
use crate::files::watch::Seen;
use crate::model::entry::{self, Entry, Stated};
use crate::model::{Edit, Error, Scenario, entry_lines};
use crate::solve::Method;
use crate::tui::state::document::{Document, Origin};

impl App {
    /// Replaces the document. Its unsaved edits must have been dealt with.
    pub(crate) fn open_document(&mut self, scenario: Scenario, origin: Origin) {
        self.autosave.drop_draft();
        self.document = Document::new(scenario, origin);
        self.board = Default::default();
        self.table = Default::default();
        self.list = None;
        self.solving = Default::default();
        self.shelf = Default::default();
        self.class.end_activities();
        self.engine.forget();
        self.watch_file();
    }

    pub(crate) fn watch_file(&mut self) {
        let outbox = self.outbox.clone();
        let report = move |seen| {
            outbox.then(|app| match seen {
                Seen::Change => app.autosave.suspect_change(),
                Seen::Refusal(cause) => app.say(format!(
                    "The file cannot be watched ({cause}), so it is looked at every second."
                )),
            })
        };
        self.autosave.watch(self.cx.document.path(), report);
    }

    /// The scenario after an edit. An edit that brings the first clock time gets the user's working
    /// hours, and so does a plan whose first job is in minutes or hours.
    pub(crate) fn try_edit(&self, edit: Edit) -> Result<Scenario, Error> {
        let old = self.document.committed();
        if old.day.is_some() || matches!(edit, Edit::Hours(_)) {
            let mut new = old.edited(edit)?;
            (self.goal_ui(old.goal()).place_additions)(self, old, &mut new);
            return Ok(new);
        }
        let clocked = Scenario {
            day: Some(self.config.day.clone().unwrap_or_default()),
            ..Scenario::clone(old)
        };
        if old.jobs.is_empty() && self.goal_ui(old.goal()).has_clock() && adds_minutes(old, &edit) {
            return clocked.edited(edit);
        }
        match old.edited(edit.clone()) {
            Ok(new) if new.day.is_none() => Ok(new),
            Ok(_) => clocked.edited(edit),
            Err(_) if clocked.edited(edit).is_ok() => Err(Error::new(format!(
                "a time of day needs working hours; {} sets them",
                self.key_for("hours")
            ))),
            Err(error) => Err(error),
        }
    }

    /// Returns whether the edit was made; if not, says why.
    pub(crate) fn apply(&mut self, edit: Edit) -> bool {
        let edited = self.try_edit(edit);
        let Some(scenario) = self.attempt(edited) else {
            return false;
        };
        self.commit(scenario);
        true
    }

    /// Makes the scenario the current one, as one step to undo, and selects what it adds.
    pub(crate) fn commit(&mut self, scenario: Scenario) {
        let old = Arc::clone(self.document.committed());
        self.mark_baseline();
        self.cx.document.commit(scenario, self.cx.table.cursor());
        let new = Arc::clone(self.document.committed());
        if new.jobs.len() == old.jobs.len() + 1 {
            self.select(old.jobs.len());
        } else {
            self.table.hold();
        }
        if let Some(list) = &mut self.list {
            list.select_added(&old, &new);
        }
        if new.goal() != old.goal() {
            self.enter_goal();
        }
    }

    fn enter_goal(&mut self) {
        self.table.set_column(0);
        self.solving.method = Method::Best;
        (self.goal().enter)(self);
        let unused = self.scenario().unused_note().unwrap_or_default();
        self.say(format!("{} {unused}", self.goal().aim).trim_end());
    }

    /// Undoes, or with `back` false redoes.
    pub(crate) fn travel(&mut self, back: bool) {
        let cursor = self.table.cursor();
        let (selected, verb) = if back {
            (self.document.undo(cursor), "undo")
        } else {
            (self.document.redo(cursor), "redo")
        };
        let Some(job) = selected else {
            return self.say(format!("Nothing to {verb}."));
        };
        self.mark_baseline();
        self.select(job);
    }

    pub(crate) fn mark_baseline(&mut self) {
        let plan = self.engine.solved.as_ref().map(|solved| &solved.plan);
        self.solving.baseline = plan.map(|plan| (plan.goal(), plan.objective));
    }
}

/// Whether the edit adds a job whose duration has a unit.
fn adds_minutes(scenario: &Scenario, edit: &Edit) -> bool {
    let in_minutes = |line| {
        matches!(
            entry::parse(scenario, line),
            Ok(Entry::Job {
                stated: Stated::WithUnit,
                ..
            })
        )
    };
    match edit {
        Edit::Add(text) | Edit::AddLines(text) => entry_lines(text).any(in_minutes),
        Edit::Enter(Entry::Job { stated, .. }) => *stated == Stated::WithUnit,
        _ => false,
    }
}
