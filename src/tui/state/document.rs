//! The open scenario, its undo history and where it is saved.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::files::save::Fingerprint;
use crate::model::Scenario;

/// Revisions share their jobs, so one costs about a word a job. The oldest go past this many words.
const HISTORY_WORDS: usize = 16_000_000;

#[derive(Clone, Debug)]
pub(crate) enum Origin {
    /// A scenario file, and its content when last read or written here.
    File { path: PathBuf, seen: Fingerprint },
    /// An example, an imported file or a new plan, with the name that saving will suggest.
    Unsaved { name: String, suggestion: PathBuf },
    /// A lesson's scenario, whose edits are exercises and not worth a question.
    Lesson,
}

/// A scenario, and the job that was selected in it.
type Revision = (Arc<Scenario>, usize);

pub(crate) struct Document {
    pub origin: Origin,
    current: Arc<Scenario>,
    saved: Arc<Scenario>,
    /// What the scenario would be if the text being typed were accepted.
    pub preview: Option<Arc<Scenario>>,
    undo: VecDeque<Revision>,
    redo: Vec<Revision>,
}

impl Origin {
    pub fn unsaved(name: &str) -> Self {
        Self::Unsaved {
            name: name.into(),
            suggestion: format!("{name}.ron").into(),
        }
    }
}

impl Document {
    pub fn new(scenario: Scenario, origin: Origin) -> Self {
        let current = Arc::new(scenario);
        Self {
            origin,
            saved: Arc::clone(&current),
            current,
            preview: None,
            undo: VecDeque::new(),
            redo: Vec::new(),
        }
    }

    /// Without the preview.
    pub fn committed(&self) -> &Arc<Scenario> {
        &self.current
    }

    pub fn shown(&self) -> &Arc<Scenario> {
        self.preview.as_ref().unwrap_or(&self.current)
    }

    pub fn file(&self) -> Option<(&Path, Fingerprint)> {
        match &self.origin {
            Origin::File { path, seen } => Some((path, *seen)),
            _ => None,
        }
    }

    pub fn path(&self) -> Option<&Path> {
        self.file().map(|file| file.0)
    }

    pub fn name(&self) -> String {
        match &self.origin {
            Origin::File { path, .. } => path
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into(),
            Origin::Unsaved { name, .. } => name.clone(),
            Origin::Lesson => "lesson".into(),
        }
    }

    pub fn is_modified(&self) -> bool {
        !Arc::ptr_eq(&self.current, &self.saved) && !matches!(self.origin, Origin::Lesson)
    }

    pub fn mark_saved(&mut self, path: PathBuf, seen: Fingerprint) {
        self.origin = Origin::File { path, seen };
        self.saved = Arc::clone(&self.current);
    }

    pub fn commit(&mut self, scenario: Scenario, cursor: usize) {
        self.preview = None;
        if scenario == *self.current {
            return;
        }
        let meetings = scenario.day.as_ref().map_or(0, |day| 20 * day.busy.len());
        let past = scenario.history.len() + meetings;
        let members: usize = scenario
            .courses
            .iter()
            .map(|course| course.jobs.len())
            .sum();
        let words = 100 + scenario.jobs.len() + scenario.my_order.len() + members + past;
        let kept = (HISTORY_WORDS / words).max(20);
        self.undo.drain(..self.undo.len().saturating_sub(kept));
        let old = std::mem::replace(&mut self.current, Arc::new(scenario));
        self.undo.push_back((old, cursor));
        self.redo.clear();
    }

    /// Changes the current revision without adding a step to undo.
    pub fn amend(&mut self, scenario: Scenario) {
        self.current = Arc::new(scenario);
    }

    pub fn forget_revisions(&mut self) {
        self.undo.clear();
        self.redo.clear();
    }

    /// Returns the job to select, if there was anything to undo.
    pub fn undo(&mut self, cursor: usize) -> Option<usize> {
        let (scenario, then) = self.undo.pop_back()?;
        self.redo
            .push((std::mem::replace(&mut self.current, scenario), cursor));
        Some(then)
    }

    pub fn redo(&mut self, cursor: usize) -> Option<usize> {
        let (scenario, then) = self.redo.pop()?;
        self.undo
            .push_back((std::mem::replace(&mut self.current, scenario), cursor));
        Some(then)
    }
}
