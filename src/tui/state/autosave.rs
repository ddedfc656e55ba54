//! Knows when the document is due on disk, holds its draft, and watches its file.

use std::path::Path;
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use super::document::Document;
use super::drafts::Draft;
use crate::files::save::Fingerprint;
use crate::files::watch::{Seen, Watch};
use crate::model::{Error, Scenario};

/// From an edit until it is on disk, at most.
const DELAY: Duration = Duration::from_millis(500);

#[derive(Default)]
pub(crate) struct Autosave {
    watch: Option<Watch>,
    draft: Option<Draft>,
    /// The revision that was last put on disk, or tried to be.
    kept: Option<Arc<Scenario>>,
    /// The outside change that the user has already been told about.
    noticed: Option<Fingerprint>,
    /// The revisions that came from outside.
    reloaded: Vec<Weak<Scenario>>,
    /// The file as it was when the document last agreed with it.
    base: Option<(Fingerprint, Arc<Scenario>)>,
    due: Option<Instant>,
    suspects_change: bool,
    /// A conflict copy may have come or gone.
    doubts_folder: bool,
}

/// What a look at the file calls for.
pub(crate) enum Outside {
    Nothing,
    Reload,
    Conflict,
}

impl Autosave {
    /// When the pending edits must be on disk.
    pub fn due(&self) -> Option<Instant> {
        self.due
    }

    /// Sets or clears that time, as the document now stands.
    pub(crate) fn schedule(&mut self, document: &Document) {
        let kept = self.kept.as_ref();
        if !document.is_modified() {
            self.agree(document);
        } else if kept.is_some_and(|kept| Arc::ptr_eq(kept, document.committed())) {
            self.due = None;
        } else if self.due.is_none() {
            self.due = Some(Instant::now() + DELAY);
        }
    }

    pub(crate) fn write_draft(&mut self, document: &Document, folder: &Path) -> Result<(), Error> {
        self.due = None;
        self.kept = Some(Arc::clone(document.committed()));
        let draft = match self.draft.take() {
            Some(draft) => draft,
            None => Draft::create(folder)?,
        };
        let draft = self.draft.insert(draft);
        draft.write(document.committed(), &document.name(), document.file())
    }

    /// Takes over the draft of a planner that died.
    pub(crate) fn adopt(&mut self, draft: Draft) {
        self.draft = Some(draft);
    }

    pub fn drop_draft(&mut self) {
        self.kept = None;
        self.due = None;
        if let Some(draft) = self.draft.take() {
            draft.discard();
        }
    }

    fn agree(&mut self, document: &Document) {
        let seen = document.file().map(|file| file.1);
        self.base = seen.map(|seen| (seen, Arc::clone(document.committed())));
        self.drop_draft();
    }

    /// What the unsaved edits were made to. That of a restored draft is not known.
    pub(crate) fn base(&self, document: &Document) -> Option<&Scenario> {
        let (seen, base) = self.base.as_ref()?;
        (document.file()?.1 == *seen).then_some(base)
    }

    /// The document and its file agree again.
    pub(crate) fn saved(&mut self, document: &Document) {
        self.noticed = None;
        self.agree(document);
    }

    pub(crate) fn reloaded(&mut self, document: &Document) {
        self.saved(document);
        self.reloaded.push(Arc::downgrade(document.committed()));
    }

    pub fn came_from_outside(&self, revision: &Arc<Scenario>) -> bool {
        let mut reloaded = self.reloaded.iter();
        reloaded.any(|other| other.as_ptr() == Arc::as_ptr(revision))
    }

    /// Has the file looked at, at the next chance.
    pub fn suspect_change(&mut self) {
        self.suspects_change = true;
        self.doubts_folder = true;
    }

    pub(crate) fn take_folder_doubt(&mut self) -> bool {
        std::mem::take(&mut self.doubts_folder)
    }

    /// Reports each conflicting change once.
    pub(crate) fn look_outside(&mut self, document: &Document) -> Outside {
        let suspected = std::mem::take(&mut self.suspects_change);
        let Some((path, seen)) = document.file().filter(|_| suspected) else {
            return Outside::Nothing;
        };
        let found = Fingerprint::on_disk(path);
        if found == seen || found == Fingerprint::ABSENT {
            self.noticed = None;
            Outside::Nothing
        } else if !document.is_modified() {
            Outside::Reload
        } else if self.noticed == Some(found) {
            Outside::Nothing
        } else {
            self.noticed = Some(found);
            Outside::Conflict
        }
    }

    /// Changes are also looked for when the window gets the focus, and before every save.
    pub fn watch(&mut self, path: Option<&Path>, report: impl Fn(Seen) + Send + Sync + 'static) {
        self.noticed = None;
        // The file may have changed between its reading and the start of the watch.
        self.suspect_change();
        self.watch = path.map(|path| Watch::new(path, report));
    }
}
