//! The copies that a sync program leaves beside a plan when two computers have changed it.

use std::fs;
use std::path::{Path, PathBuf};

use super::backups::{Backups, Occasion};
use super::save::follow_links;
use super::{Content, ReadOptions, import, io_error};
use crate::model::{Error, Moment, Scenario, Union};

/// Dropbox and Nextcloud write this word in the user's language.
const WORDS: [&str; 6] = [
    "conflict",
    "conflit",
    "konflikt",
    "конфликт",
    "конфлікт",
    "競合",
];

/// Whether `path` is named as Syncthing, Dropbox, Nextcloud or ownCloud names a conflict copy of `plan`.
pub(super) fn is_copy_of(plan: &Path, path: &Path) -> bool {
    let stem = |path: &Path| {
        path.file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned()
    };
    let is_mark = |mark: &str| {
        let has_word = || WORDS.iter().any(|word| mark.to_lowercase().contains(word));
        mark.starts_with(".sync-conflict-")
            || mark.starts_with("_conflict-")
            || mark.starts_with(" (") && mark.ends_with(')') && has_word()
    };
    path.extension() == plan.extension()
        && stem(path).strip_prefix(&stem(plan)).is_some_and(is_mark)
}

/// The plan's conflict copies, by name.
pub(crate) fn find(plan: &Path) -> Vec<PathBuf> {
    let plan = follow_links(plan);
    let entries = plan.parent().and_then(|folder| fs::read_dir(folder).ok());
    let paths = entries
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path());
    let mut copies = Vec::from_iter(paths.filter(|path| is_copy_of(&plan, path) && path.is_file()));
    copies.sort();
    copies
}

/// A conflict copy that has been read.
pub(crate) struct ConflictCopy {
    content: Content,
}

impl ConflictCopy {
    pub fn read(path: &Path) -> Result<Self, Error> {
        Content::read(path).map(|content| Self { content })
    }

    pub fn name(&self) -> String {
        let name = self.content.path.file_name().unwrap_or_default();
        name.to_string_lossy().into()
    }

    /// The plan with all that the copy adds to it.
    pub fn join(&self, plan: &Scenario, now: Moment) -> Result<Union, Error> {
        let joined = self
            .content
            .import(&ReadOptions::default())
            .and_then(|read| {
                // Only the source knows which version of a linked meeting holds, and a refresh brings that.
                let copy = import::without_linked_meetings(read.scenario);
                plan.united(&copy, now).ok_or_else(|| {
                    Error::new(
                        "it contradicts the plan, as when two jobs would wait for each other",
                    )
                })
            });
        joined.map_err(|error| error.within(self.name()))
    }

    /// Moves it to the plan's backups.
    pub fn put_away(&self, backups: &Backups) -> Result<(), Error> {
        let path = &self.content.path;
        backups.keep(Occasion::Conflict, &self.content.bytes)?;
        fs::remove_file(path).map_err(|cause| io_error("cannot remove", path, &cause))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn conflict_copies_are_known_by_their_names() {
        for (name, expected) in [
            ("plan.sync-conflict-20270111-090000-ABCDEFG.ron", true),
            ("plan (Laptop's conflicted copy 2027-01-11).ron", true),
            ("plan (conflicted copy 2027-01-11 090000).ron", true),
            ("plan (Конфликтующая копия 2027-01-11).ron", true),
            ("plan_conflict-20270111-090000.ron", true),
            ("plan.ron", false),
            ("plan (2).ron", false),
            ("plan for the conflict workshop.ron", false),
            ("plan2.sync-conflict-20270111-090000-ABCDEFG.ron", false),
            ("plan (conflicted copy 2027-01-11 090000).ics", false),
        ] {
            let found = is_copy_of(Path::new("plan.ron"), Path::new(name));
            assert_eq!(found, expected, "{name}");
        }
    }
}
