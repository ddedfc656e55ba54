//! Where the user's own files live, and the list of recent ones.

use std::fs;
use std::path::{Path, PathBuf};

use jiff::civil::Date;

use crate::files::backups::Backups;
use crate::files::edition::Edition;
use crate::files::import::fingerprint;
use crate::files::link::Store;
use crate::files::save::{self, Fingerprint, Saved};
use crate::files::undo::UndoStack;
use crate::model::{Error, Scenario};

#[derive(Clone, Debug)]
pub(crate) struct Home {
    data: PathBuf,
    config: PathBuf,
}

impl Home {
    /// `ORDINO_HOME` if it is set, else the platform's directories, else `.ordino` here.
    pub fn find() -> Self {
        let chosen = std::env::var_os("ORDINO_HOME").filter(|folder| !folder.is_empty());
        match (chosen, directories::ProjectDirs::from("", "", "ordino")) {
            (Some(folder), _) => Self::within(Path::new(&folder)),
            (None, Some(dirs)) => Self {
                data: dirs.data_dir().into(),
                config: dirs.config_dir().into(),
            },
            (None, None) => Self::within(Path::new(".ordino")),
        }
    }

    pub fn within(folder: &Path) -> Self {
        let folder = std::path::absolute(folder).unwrap_or_else(|_| folder.into());
        Self {
            data: folder.clone(),
            config: folder,
        }
    }

    pub(crate) fn own_plan(&self) -> PathBuf {
        self.data.join("plan.ron")
    }

    pub(crate) fn links(&self) -> Store {
        Store::new(&self.config, &self.data)
    }

    /// The backups of a plan. Any plan but the user's own has them in a subfolder that is named after it.
    pub(crate) fn backups(&self, plan: &Path, today: Date) -> Backups {
        let mut folder = self.data.join("backups");
        if !save::is_same_file(plan, &self.own_plan()) {
            let name = plan.file_stem().unwrap_or_default().to_string_lossy();
            let place = fingerprint(&save::follow_links(plan).to_string_lossy());
            folder.push(format!("{name:.40}-{place}"));
        }
        Backups::new(plan, folder, today)
    }

    /// What shell commands have changed in a plan.
    pub(crate) fn undo_stack(&self, plan: &Path) -> UndoStack {
        let name = match save::is_same_file(plan, &self.own_plan()) {
            true => "plan".into(),
            false => fingerprint(
                &save::follow_links(&std::path::absolute(plan).unwrap_or(plan.into()))
                    .to_string_lossy(),
            ),
        };
        UndoStack {
            folder: self.data.join("undo").join(name),
        }
    }

    /// Saves any plan, with backups if it is the user's own or has a date.
    /// The error beside the result is that of a backup whose failure did not stop the save.
    pub(crate) fn save(
        &self,
        path: &Path,
        plan: &Scenario,
        seen: Option<Fingerprint>,
        today: Date,
    ) -> Result<(Saved, Option<Error>), Error> {
        let is_own = save::is_same_file(path, &self.own_plan());
        if is_own {
            self.create();
        }
        // A file that is only being written out, such as an import's, is not lived yet.
        let is_opened = seen.is_some() || self.backups(path, today).exist();
        match is_own || is_opened && plan.date().is_some() {
            true => self.backups(path, today).save(plan, seen),
            false => Ok((save::save(path, plan, seen)?, None)),
        }
    }

    /// Gathers what is needed to write the calendar of the plan in `file`.
    pub(crate) fn edition<'a>(&self, whole: &'a Scenario, file: Option<&'a Path>) -> Edition<'a> {
        Edition {
            whole,
            file,
            counter: Some(self.data.join("sequence.txt")),
        }
    }

    pub(super) fn config_file(&self) -> PathBuf {
        self.config.join("config.ron")
    }

    pub(super) fn drafts(&self) -> PathBuf {
        self.data.join("unsaved")
    }

    /// A failure here shows when something is written there.
    pub(crate) fn create(&self) {
        let _ = fs::create_dir_all(&self.data);
    }

    /// Newest first, and only those that still exist.
    pub(super) fn recent(&self) -> Vec<PathBuf> {
        let list = fs::read_to_string(self.data.join("recent.txt")).unwrap_or_default();
        list.lines()
            .map(PathBuf::from)
            .filter(|path| path.is_file())
            .collect()
    }

    /// The list is a convenience, so failing to write it is not worth a message.
    pub(super) fn remember(&self, path: &Path) {
        let recent = self.recent();
        if path == self.own_plan() || recent.first().is_some_and(|newest| newest == path) {
            return;
        }
        let paths = std::iter::once(path).chain(
            recent
                .iter()
                .map(PathBuf::as_path)
                .filter(|other| *other != path),
        );
        let list: String = paths
            .take(10)
            .map(|path| format!("{}\n", path.display()))
            .collect();
        self.create();
        let _ = save::write(&self.data.join("recent.txt"), list.as_bytes());
    }
}
