//! The last changes that shell commands made to a plan, so that `ordino undo` can take them back.
//!
//! Each step is one file in a folder of the plan's own: a line that says what was done, then the plan before
//! and after. The files are numbered in order.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{io_error, ron};
use crate::model::text::printable;
use crate::model::{Error, Scenario};

const MOST_STEPS: usize = 20;
/// No scenario file holds this character, since it is written escaped.
const DIVIDER: char = '\u{c}';

pub(crate) struct UndoStack {
    pub folder: PathBuf,
}

pub(crate) struct Step {
    file: PathBuf,
    pub what: String,
    pub before: Scenario,
    pub after: Scenario,
}

impl UndoStack {
    /// Oldest first.
    fn numbers(&self) -> Vec<u64> {
        let files = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        let mut numbers: Vec<u64> = files
            .filter_map(|file| file.file_name().to_str()?.parse().ok())
            .collect();
        numbers.sort_unstable();
        numbers
    }

    fn file(&self, number: u64) -> PathBuf {
        self.folder.join(number.to_string())
    }

    /// The step is as private as the file at `plan`.
    pub fn push(
        &self,
        plan: &Path,
        what: &str,
        before: &Scenario,
        after: &Scenario,
    ) -> Result<(), Error> {
        let text = format!(
            "{}{DIVIDER}{}{DIVIDER}{}",
            printable(what),
            ron::write(before),
            ron::write(after)
        );
        let numbers = self.numbers();
        let write = || {
            fs::create_dir_all(&self.folder)?;
            // Another command may take a number first.
            let free = numbers.last().map_or(0, |last| last.saturating_add(1))..u64::MAX;
            let mut attempts = free.map(|number| File::create_new(self.file(number)));
            let is_taken = |file: &io::Result<File>| {
                file.as_ref()
                    .is_err_and(|cause| cause.kind() == io::ErrorKind::AlreadyExists)
            };
            let mut file = attempts
                .find(|file| !is_taken(file))
                .ok_or(io::ErrorKind::AlreadyExists)??;
            file.set_permissions(fs::metadata(plan)?.permissions())?;
            file.write_all(text.as_bytes())
        };
        write().map_err(|cause| io_error("cannot write to", &self.folder, &cause))?;
        for &old in numbers.iter().rev().skip(MOST_STEPS - 1) {
            let _ = fs::remove_file(self.file(old));
        }
        Ok(())
    }

    /// The latest step. If its file is damaged, it is forgotten, so that it does not hide the earlier ones.
    pub fn last(&self) -> Result<Option<Step>, Error> {
        let Some(file) = self.numbers().last().map(|&last| self.file(last)) else {
            return Ok(None);
        };
        let bytes = fs::read(&file).map_err(|cause| io_error("cannot read", &file, &cause))?;
        let text = String::from_utf8_lossy(&bytes);
        if let [what, before, after] = text.split(DIVIDER).collect::<Vec<_>>()[..]
            && let (Ok(before), Ok(after)) = (ron::read(before), ron::read(after))
        {
            return Ok(Some(Step {
                file,
                what: what.into(),
                before,
                after,
            }));
        }
        let _ = fs::remove_file(&file);
        Err(Error::new(
            "the record of the last change is damaged, so that change stays; undo again for the one before it",
        ))
    }
}

impl Step {
    pub fn forget(&self) -> Result<(), Error> {
        fs::remove_file(&self.file).map_err(|cause| io_error("cannot remove", &self.file, &cause))
    }
}
