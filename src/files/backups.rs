//! Earlier states of a plan that saves itself: one for each of the last days used, and one from before each
//! migration or restore.

use std::fs;
use std::path::{Path, PathBuf};

use jiff::civil::Date;

use super::save::{self, Fingerprint, Saved, create_private_folder, write};
use super::{decode, io_error, read_bytes, ron};
use crate::model::moment::parse_date;
use crate::model::{Error, Scenario};

const DAYS_KEPT: usize = 14;

/// What was about to happen when a copy was kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Occasion {
    /// The day's first change.
    Day,
    /// A save in a newer format than this one. Such a copy is kept for good.
    Migration(u64),
    /// The day's first, second or later restore.
    Restore(u64),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Backup {
    pub path: PathBuf,
    pub date: Date,
    pub occasion: Occasion,
}

impl Backup {
    fn of(plan: &Path, date: Date, occasion: Occasion) -> Self {
        let name = match occasion {
            Occasion::Day => format!("{date}.ron"),
            Occasion::Migration(version) => format!("{date}.version-{version}.ron"),
            Occasion::Restore(number) => format!("{date}.restore-{number}.ron"),
        };
        let path = folder_of(plan).join(name);
        Self {
            path,
            date,
            occasion,
        }
    }

    fn at(path: PathBuf) -> Option<Self> {
        let stem = path.file_name()?.to_str()?.strip_suffix(".ron")?;
        let (date, label) = stem.split_once('.').unwrap_or((stem, ""));
        let occasion = match label.split_once('-') {
            None if label.is_empty() => Occasion::Day,
            Some(("version", version)) => Occasion::Migration(version.parse().ok()?),
            Some(("restore", number)) => Occasion::Restore(number.parse().ok()?),
            _ => return None,
        };
        let date = parse_date(date).ok()?;
        Some(Self {
            path,
            date,
            occasion,
        })
    }

    fn write(&self, bytes: &[u8]) -> Result<(), Error> {
        let folder = self.path.parent().unwrap_or(&self.path);
        create_private_folder(folder)
            .map_err(|cause| io_error("cannot keep a backup in", folder, &cause))?;
        write(&self.path, bytes)
    }
}

fn folder_of(plan: &Path) -> PathBuf {
    plan.with_file_name("backups")
}

/// Newest first.
pub(crate) fn list(plan: &Path) -> Vec<Backup> {
    let entries = fs::read_dir(folder_of(plan))
        .into_iter()
        .flatten()
        .flatten();
    let mut backups: Vec<Backup> = entries
        .filter_map(|entry| Backup::at(entry.path()))
        .collect();
    backups.sort_by_key(|backup| std::cmp::Reverse((backup.date, backup.occasion)));
    backups
}

/// Saves as [`save::save`] does, after keeping the copies that are due.
/// A backup that fails is returned beside the save, which it must not prevent.
pub(crate) fn save(
    path: &Path,
    scenario: &Scenario,
    seen: Option<Fingerprint>,
    today: Date,
) -> Result<(Saved, Option<Error>), Error> {
    let text = ron::write(scenario);
    let failure = keep(path, &text, today).err();
    Ok((save::save_text(path, &text, seen)?, failure))
}

/// To be called before `plan` is replaced by the text `next`.
fn keep(plan: &Path, next: &str, today: Date) -> Result<(), Error> {
    if !plan.is_file() {
        return Ok(());
    }
    let old = read_bytes(plan)?;
    let version = decode::decode(&old, None)
        .ok()
        .map(|old| ron::version(&old.text));
    let left = version.filter(|&version| version < ron::version(next));
    for occasion in left
        .map(Occasion::Migration)
        .into_iter()
        .chain([Occasion::Day])
    {
        let backup = Backup::of(plan, today, occasion);
        if !backup.path.exists() {
            backup.write(&old)?;
        }
    }
    prune(plan, today);
    Ok(())
}

/// Keeps the text of the plan that a restore is about to replace.
pub(crate) fn keep_before_restore(plan: &Path, text: &str, today: Date) -> Result<(), Error> {
    let numbered = (1..).map(|number| Backup::of(plan, today, Occasion::Restore(number)));
    let mut free = numbered.filter(|backup| !backup.path.exists()).take(1);
    free.try_for_each(|backup| backup.write(text.as_bytes()))
}

fn prune(plan: &Path, today: Date) {
    let backups = list(plan);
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::moment::{EPOCH, days_after};

    #[test]
    fn the_last_days_used_are_kept_and_a_migration_for_good() {
        let folder = tempfile::tempdir().unwrap();
        let plan = folder.path().join("plan.ron");
        let text = |day: i64, edit: i64| format!("(version: 2, title: \"{day}.{edit}\")");
        fs::write(&plan, "(title: \"old\")").unwrap();
        for day in 0..20 {
            for edit in 0..2 {
                let today = days_after(EPOCH, 3 * day);
                keep(&plan, &text(day, edit), today).unwrap();
                fs::write(&plan, text(day, edit)).unwrap();
            }
        }
        let kept: Vec<String> = (list(&plan).iter())
            .map(|backup| fs::read_to_string(&backup.path).unwrap())
            .collect();
        let mut expected: Vec<String> = (5..19).rev().map(|day| text(day, 1)).collect();
        expected.push("(title: \"old\")".into());
        assert_eq!(kept, expected);
    }
}
