//! The backups of one plan as files: their names, their order and how long they last.

use std::fs;
use std::path::{Path, PathBuf};

use jiff::civil::Date;

use crate::files::io_error;
use crate::files::save::{create_private_folder, write};
use crate::model::Error;
use crate::model::moment::parse_date;

const DAYS_KEPT: usize = 14;

/// What was about to happen when a copy was kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Occasion {
    /// The day's first change.
    Day,
    /// A save in a newer format than this one. Such a copy is kept for good.
    Migration(u64),
    Restore,
    /// A change that takes jobs or meetings out of the plan.
    Loss,
    /// A roll-on by more than a week.
    Jump,
    /// Another version of the file took this one's place.
    Replaced,
    /// The copy is a sync program's conflict copy, which was about to be removed.
    Conflict,
}

/// The occasions that can come many times a day, with their words in a file's name.
const NUMBERED: [(Occasion, &str); 5] = [
    (Occasion::Restore, "restore"),
    (Occasion::Loss, "dropped"),
    (Occasion::Jump, "jump"),
    (Occasion::Replaced, "replaced"),
    (Occasion::Conflict, "conflict"),
];

/// A later one is greater.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Backup {
    pub date: Date,
    /// Its place among the day's numbered copies, or 0.
    number: u64,
    pub occasion: Occasion,
    pub path: PathBuf,
}

impl Backup {
    fn at(path: PathBuf) -> Option<Self> {
        let stem = path.file_name()?.to_str()?.strip_suffix(".ron")?;
        let (date, label) = stem.split_once('.').unwrap_or((stem, ""));
        let (occasion, number) = match label.split_once('-') {
            None if label.is_empty() => (Occasion::Day, 0),
            None => return None,
            Some(("version", version)) => (Occasion::Migration(version.parse().ok()?), 0),
            Some((word, number)) => {
                let (occasion, _) = NUMBERED.iter().find(|entry| entry.1 == word)?;
                (*occasion, number.parse().ok()?)
            }
        };
        Some(Self {
            date: parse_date(date).ok()?,
            number,
            occasion,
            path,
        })
    }
}

pub(super) struct Folder(pub PathBuf);

impl Folder {
    /// Newest first.
    pub fn list(&self) -> Vec<Backup> {
        let entries = fs::read_dir(&self.0).into_iter().flatten().flatten();
        let mut backups = Vec::from_iter(entries.filter_map(|entry| Backup::at(entry.path())));
        backups.sort_by(|one, other| other.cmp(one));
        backups
    }

    pub fn newest_of(&self, date: Date) -> Option<Backup> {
        self.list().into_iter().find(|backup| backup.date == date)
    }

    /// The copy of the plan's file as it was last seen.
    pub fn latest(&self) -> PathBuf {
        self.0.join("latest.ron")
    }

    /// Of an occasion that is not numbered, only the day's first copy is kept.
    pub fn add(&self, date: Date, occasion: Occasion, bytes: &[u8]) -> Result<(), Error> {
        let word = NUMBERED.iter().find(|entry| entry.0 == occasion);
        let path = self.0.join(match (occasion, word) {
            (_, Some((_, word))) => {
                let last = self.newest_of(date).map_or(0, |backup| backup.number);
                format!("{date}.{word}-{}.ron", last.saturating_add(1))
            }
            (Occasion::Migration(version), _) => format!("{date}.version-{version}.ron"),
            _ => format!("{date}.ron"),
        });
        match path.exists() {
            true => Ok(()),
            false => self.write(&path, bytes),
        }
    }

    pub fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), Error> {
        create_private_folder(&self.0)
            .map_err(|cause| io_error("cannot keep a backup in", &self.0, &cause))?;
        write(path, bytes)
    }

    /// Removes the copies from before the last days used.
    pub fn prune(&self, today: Date) {
        let backups = self.list();
        // Dates ahead of today come from a clock that was wrong, and must not push out the real ones.
        let mut daily = backups
            .iter()
            .filter(|backup| backup.occasion == Occasion::Day && backup.date <= today);
        let Some(oldest) = daily.nth(DAYS_KEPT - 1) else {
            return;
        };
        for backup in &backups {
            if backup.date < oldest.date && !matches!(backup.occasion, Occasion::Migration(_)) {
                // One too many does no harm.
                let _ = fs::remove_file(&backup.path);
            }
        }
    }
}
