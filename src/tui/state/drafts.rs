//! Copies of unsaved edits, which outlive a killed planner.
//!
//! A draft is a scenario file whose first line names the file it belongs to. Its planner holds a
//! lock beside it, and the system frees that when the planner dies: an unlocked draft is an orphan.

use std::ffi::OsString;
use std::fs;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use crate::files;
use crate::files::save::{self, Fingerprint};
use crate::files::{io_error, ron};
use crate::model::{Error, Scenario};

const MARK: &str = "// unsaved edits of ";

/// A path as text if it is that, and else as the system holds it.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Name {
    Text(String),
    Raw(OsString),
}

impl Name {
    fn of(path: &Path) -> Self {
        match path.to_str() {
            Some(text) => Self::Text(text.into()),
            None => Self::Raw(path.into()),
        }
    }

    fn into_path(self) -> PathBuf {
        match self {
            Self::Text(text) => text.into(),
            Self::Raw(raw) => raw.into(),
        }
    }
}

pub(crate) struct Draft {
    path: PathBuf,
    _lock: File,
}

pub(crate) struct Orphan {
    pub draft: Draft,
    pub scenario: Scenario,
    pub name: String,
    /// The file, and its content when the edits began.
    pub file: Option<(PathBuf, Fingerprint)>,
    pub written: SystemTime,
}

impl Draft {
    pub fn create(folder: &Path) -> Result<Self, Error> {
        let path = folder.join(format!(
            "{}-{:08x}.ron",
            std::process::id(),
            fastrand::u32(..)
        ));
        let claimed = save::create_private_folder(folder).and_then(|()| Self::claim(path));
        claimed.map_err(|cause| io_error("cannot keep a copy of unsaved edits in", folder, &cause))
    }

    fn claim(path: PathBuf) -> std::io::Result<Self> {
        // Windows cannot lock a file that is open for appending only.
        let lock = File::options()
            .read(true)
            .create(true)
            .append(true)
            .open(path.with_extension("lock"))?;
        lock.try_lock()?;
        Ok(Self { path, _lock: lock })
    }

    pub fn write(
        &self,
        scenario: &Scenario,
        name: &str,
        file: Option<(&Path, Fingerprint)>,
    ) -> Result<(), Error> {
        let file = serde_json::json!([name, file.map(|(path, seen)| (Name::of(path), seen))]);
        save::write(
            &self.path,
            format!("{MARK}{file}\n{}", ron::write(scenario)).as_bytes(),
        )
    }

    /// A draft that cannot be removed is offered again, which loses nothing.
    pub fn discard(self) {
        let _ = fs::remove_file(&self.path);
        let _ = fs::remove_file(self.path.with_extension("lock"));
    }
}

/// The newest orphan that is wanted, going by its name and its file.
pub(crate) fn orphan(
    folder: &Path,
    wanted: impl Fn(&str, Option<&Path>) -> bool,
) -> Option<Orphan> {
    let paths = fs::read_dir(folder)
        .ok()?
        .flatten()
        .map(|entry| entry.path());
    let drafts = paths.filter(|path| path.extension().is_some_and(|extension| extension == "ron"));
    let mut dated: Vec<_> = drafts
        .filter_map(|path| Some((path.metadata().ok()?.modified().ok()?, path)))
        .collect();
    dated.sort();
    dated.into_iter().rev().find_map(|(written, path)| {
        let draft = Draft::claim(path).ok()?;
        let text = String::from_utf8(files::read_bytes(&draft.path).ok()?).ok()?;
        let (name, file): (String, Option<(Name, Fingerprint)>) =
            serde_json::from_str(text.lines().next()?.strip_prefix(MARK)?).ok()?;
        let file = file.map(|(name, seen)| (name.into_path(), seen));
        let scenario = wanted(&name, file.as_ref().map(|file| file.0.as_path()))
            .then(|| ron::read(&text).ok())??;
        Some(Orphan {
            draft,
            scenario,
            name,
            file,
            written,
        })
    })
}
