//! Earlier states of a plan that is being lived, so that nothing leaves it without a copy.
//!
//! Ordino can copy the file before its own changes, but not before those of a sync program or an editor.
//! So it also keeps the file as it last saw it, and that copy becomes a backup once the file is found to differ.
//! [`Backups`] decides which copies are due, and its `Folder` stores them.

mod folder;
#[cfg(test)]
mod tests;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use jiff::civil::Date;

pub(crate) use folder::{Backup, Occasion};

use super::save::{Fingerprint, FolderLock, Saved, Turn, follow_links};
use super::{decode, read_bytes, ron};
use crate::model::moment::days_between;
use crate::model::{Error, Meeting, Scenario};
use folder::Folder;

pub(crate) struct Backups {
    plan: PathBuf,
    folder: Folder,
    today: Date,
}

/// By how many days the plan has moved on, if that is more than a week. A mistyped date or a wrong clock may have done it.
pub(crate) fn jump(before: &Scenario, after: &Scenario) -> Option<i64> {
    Some(days_between(before.date()?, after.date()?)).filter(|&days| days > 7)
}

impl Backups {
    pub fn new(plan: &Path, folder: PathBuf, today: Date) -> Self {
        Self {
            plan: follow_links(plan),
            folder: Folder(folder),
            today,
        }
    }

    pub fn exist(&self) -> bool {
        self.folder.0.is_dir()
    }

    /// Newest first.
    pub fn list(&self) -> Vec<Backup> {
        self.folder.list()
    }

    /// The last copy of a plan whose file is now gone or empty.
    pub fn of_missing_file(&self) -> Option<PathBuf> {
        let is_missing = match self.plan.metadata() {
            Ok(found) => found.is_file() && found.len() == 0,
            Err(cause) => cause.kind() == std::io::ErrorKind::NotFound,
        };
        Some(self.folder.latest()).filter(|copy| is_missing && copy.is_file())
    }

    /// Saves as [`super::save::save`] does, after keeping the copies that are due. A save that would lose
    /// something fails if its backup does. The failure of any other copy is returned beside the save.
    pub fn save(
        &self,
        scenario: &Scenario,
        seen: Option<Fingerprint>,
    ) -> Result<(Saved, Option<Error>), Error> {
        let Some(turn) = Turn::take(&self.plan, seen)? else {
            return Ok((Saved::Conflict, None));
        };
        let text = ron::write(scenario);
        let old = turn.old.as_deref().filter(|old| !old.is_empty());
        let routine = old.map_or(Ok(()), |old| self.keep_routine(old, &text));
        self.keep_replaced(old.unwrap_or(text.as_bytes()))?;
        if let Some(old) = old {
            // Without `seen`, the saver writes over a file that it may never have read.
            let occasion = match seen.and_then(|_| parse(old)) {
                Some(before) => self.occasion(&before, scenario),
                None => Some(Occasion::Replaced),
            };
            if let Some(occasion) = occasion {
                self.add(occasion, old)?;
            }
        }
        let saved = turn.save(&text)?;
        let latest = self.folder.write(&self.folder.latest(), text.as_bytes());
        Ok((saved, routine.and(latest).err()))
    }

    /// To be called when the plan's file has been read, which another program may have replaced.
    pub fn notice(&self) -> Result<(), Error> {
        let found = Turn::take(&self.plan, None)?;
        let Some(bytes) = found.as_ref().and_then(|turn| turn.old.as_ref()) else {
            return Ok(());
        };
        let latest = self.folder.latest();
        if bytes.is_empty() || read_bytes(&latest).is_ok_and(|last| last == *bytes) {
            return Ok(());
        }
        self.keep_replaced(bytes)?;
        self.folder.write(&latest, bytes)
    }

    /// Keeps a plan that need not be on disk, if the step to `after` calls for that.
    pub fn keep_if_lost(&self, before: &Scenario, after: &Scenario) -> Result<(), Error> {
        match self.occasion(before, after) {
            Some(occasion) => self.keep(occasion, ron::write(before).as_bytes()),
            None => Ok(()),
        }
    }

    pub fn keep(&self, occasion: Occasion, bytes: &[u8]) -> Result<(), Error> {
        let _lock = FolderLock::take(&self.plan);
        self.add(occasion, bytes)
    }

    /// The caller holds the lock, so that no two programs take the same number.
    fn add(&self, occasion: Occasion, bytes: &[u8]) -> Result<(), Error> {
        // The day's copy does not say why it matters, so it cannot stand in for one that the user is told to look for.
        let is_sought = !matches!(occasion, Occasion::Loss | Occasion::Replaced);
        let newest = self.folder.newest_of(self.today);
        let is_kept = newest
            .filter(|newest| !is_sought || newest.occasion == occasion)
            .is_some_and(|newest| read_bytes(&newest.path).is_ok_and(|kept| kept == bytes));
        match is_kept {
            true => Ok(()),
            false => self.folder.add(self.today, occasion, bytes),
        }
    }

    fn keep_routine(&self, old: &[u8], next: &str) -> Result<(), Error> {
        let version = decode::decode(old, None).map(|old| ron::version(&old.text));
        let left = version.ok().filter(|&version| version < ron::version(next));
        let migration = left.map(Occasion::Migration);
        for occasion in migration.into_iter().chain([Occasion::Day]) {
            self.folder.add(self.today, occasion, old)?;
        }
        self.folder.prune(self.today);
        Ok(())
    }

    fn keep_replaced(&self, present: &[u8]) -> Result<(), Error> {
        match read_bytes(&self.folder.latest()) {
            Ok(last) if last != present => self.add(Occasion::Replaced, &last),
            _ => Ok(()),
        }
    }

    /// Why `before` must be kept, unless the day's newest backup has all that `after` lacks.
    fn occasion(&self, before: &Scenario, after: &Scenario) -> Option<Occasion> {
        let newest = self.folder.newest_of(self.today);
        let kept = || parse(&read_bytes(&newest.as_ref()?.path).ok()?);
        // The planner keeps its unsaved edits before a jump, and the older file must not be listed above those.
        let has_jump = || {
            newest
                .as_ref()
                .is_some_and(|newest| newest.occasion == Occasion::Jump)
                && kept().is_some_and(|kept| kept.date() == before.date())
        };
        if jump(before, after).is_some() && !has_jump() {
            return Some(Occasion::Jump);
        }
        let names: HashSet<&String> = after.jobs.iter().map(|job| &job.name).collect();
        let jobs = Vec::from_iter(before.jobs.iter().filter(|job| !names.contains(&job.name)));
        let stays = has_meeting(after);
        let meetings = Vec::from_iter(meetings(before).filter(|meeting| !stays(meeting)));
        if jobs.is_empty() && meetings.is_empty() {
            return None;
        }
        let is_kept = kept().is_some_and(|kept| {
            let by_name: HashMap<_, _> = kept.jobs.iter().map(|job| (&job.name, job)).collect();
            jobs.iter().all(|job| by_name.get(&job.name) == Some(job))
                && meetings.into_iter().all(has_meeting(&kept))
        });
        (!is_kept).then_some(Occasion::Loss)
    }
}

fn parse(bytes: &[u8]) -> Option<Scenario> {
    ron::read(&decode::decode(bytes, None).ok()?.text).ok()
}

fn meetings(plan: &Scenario) -> impl Iterator<Item = &Meeting> {
    plan.day.iter().flat_map(|day| &day.busy)
}

/// Tells whether the plan has a meeting of that name at that time.
fn has_meeting(plan: &Scenario) -> impl Fn(&Meeting) -> bool {
    let slot = |meeting: &Meeting| (meeting.name.clone(), meeting.days, meeting.from, meeting.to);
    let slots: HashSet<_> = meetings(plan).map(slot).collect();
    move |meeting| slots.contains(&slot(meeting))
}
