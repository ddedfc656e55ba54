//! Makes programs take turns at reading a file and then replacing it.
//!
//! The file itself cannot carry the lock, since every save puts another file in its place.

use std::fs::{File, TryLockError};
use std::path::Path;
use std::time::{Duration, Instant};

/// Another program may hold a folder's lock for good, so the wait ends long after any queue of saves would have.
const LONGEST_WAIT: Duration = Duration::from_secs(10);

/// The lock on all the files of one folder, until it is dropped. A second one in the same program waits too.
pub(crate) struct FolderLock {
    _held: Option<File>,
}

impl FolderLock {
    /// Waits for the turn to change `file`. Where nothing can be locked, the caller goes on without a lock.
    pub fn take(file: &Path) -> Self {
        let folder = file.parent().unwrap_or(file);
        // Only Unix can lock the folder itself, which leaves no file behind, and not on every network drive.
        let itself = cfg!(unix).then(|| wait_for(File::open(folder).ok()?));
        Self {
            _held: itself.flatten().or_else(|| lock_file_in(folder)),
        }
    }
}

/// Windows locks only a file that is open for reading or writing.
fn lock_file_in(folder: &Path) -> Option<File> {
    let mut options = File::options();
    options.read(true).write(true).create(true).truncate(false);
    wait_for(options.open(folder.join(".ordino.lock")).ok()?)
}

/// `None` if the system cannot lock this file.
fn wait_for(file: File) -> Option<File> {
    let start = Instant::now();
    loop {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) if start.elapsed() < LONGEST_WAIT => {
                std::thread::sleep(Duration::from_millis(5))
            }
            Err(TryLockError::Error(_)) => return None,
            _ => return Some(file),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lock_file_stands_in_where_a_folder_cannot_be_locked() {
        let folder = tempfile::tempdir().unwrap();
        let _held = lock_file_in(folder.path()).unwrap();
        let other = File::open(folder.path().join(".ordino.lock")).unwrap();
        assert!(matches!(other.try_lock(), Err(TryLockError::WouldBlock)));
    }
}
