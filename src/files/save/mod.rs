//! Saving without loss: atomic, through symlinks, and never over a change that the saver has not seen.

mod lock;
mod replace;

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

pub(crate) use lock::FolderLock;
pub(crate) use replace::{create_private_folder, follow_links, is_same_file, write};

use super::{decode, io_error, read_bytes, ron};
use crate::model::{Error, Scenario, limits};

/// Stands for a file's content, or for its absence. Another build may hash differently, which
/// can only make an unchanged file look changed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Fingerprint(Option<u64>);

impl Fingerprint {
    pub const ABSENT: Self = Self(None);

    pub fn on_disk(path: &Path) -> Self {
        path.is_file()
            .then(|| read_bytes(path).ok())
            .flatten()
            .map_or(Self::ABSENT, |bytes| Self::of(&bytes))
    }

    pub fn of(bytes: &[u8]) -> Self {
        let mut hasher = DefaultHasher::new();
        bytes.hash(&mut hasher);
        Self(Some(hasher.finish()))
    }
}

#[derive(Debug)]
pub(crate) enum Saved {
    /// `original` is where the replaced file was copied to, if it had comments.
    Written {
        fingerprint: Fingerprint,
        original: Option<PathBuf>,
    },
    /// Nothing was written, since the file is not what the saver last saw.
    Conflict,
}

/// Saves if the file still matches `seen`; with `None`, whatever it holds.
pub(crate) fn save(
    path: &Path,
    scenario: &Scenario,
    seen: Option<Fingerprint>,
) -> Result<Saved, Error> {
    match Turn::take(path, seen)? {
        Some(turn) => turn.save(&ron::write(scenario)),
        None => Ok(Saved::Conflict),
    }
}

/// The right to replace a file. Other Ordino programs wait until it is dropped.
pub(super) struct Turn {
    target: PathBuf,
    /// What the file holds, if it exists.
    pub old: Option<Vec<u8>>,
    _lock: FolderLock,
}

impl Turn {
    /// `None` if the file exists and does not match `seen`.
    pub fn take(path: &Path, seen: Option<Fingerprint>) -> Result<Option<Self>, Error> {
        let target = follow_links(path);
        let _lock = FolderLock::take(&target);
        let old = target.is_file().then(|| read_bytes(&target)).transpose()?;
        let found = old.as_deref().map(Fingerprint::of);
        let is_changed = found.zip(seen).is_some_and(|(found, seen)| found != seen);
        Ok((!is_changed).then_some(Self { target, old, _lock }))
    }

    pub fn save(&self, text: &str) -> Result<Saved, Error> {
        if text.len() > limits::FILE_BYTES {
            let error = Error::new("the plan would be over the limit of 64 MiB a file");
            return Err(error.within(self.target.display()));
        }
        let commented = |old: &&Vec<u8>| {
            decode::decode(old, None).map_or(true, |old| {
                ron::recognises(&old.text) && ron::has_comments(&old.text)
            })
        };
        let original = (self.old.as_ref())
            .filter(commented)
            .map(|old| keep_original(&self.target, old))
            .transpose()?;
        write(&self.target, text.as_bytes())?;
        Ok(Saved::Written {
            fingerprint: Fingerprint::of(text.as_bytes()),
            original,
        })
    }
}

fn keep_original(target: &Path, bytes: &[u8]) -> Result<PathBuf, Error> {
    let beside = |number: u32| {
        let mut name = target.as_os_str().to_owned();
        name.push(if number == 1 {
            ".orig".into()
        } else {
            format!(".orig{number}")
        });
        PathBuf::from(name)
    };
    let copy = (1..)
        .map(beside)
        .find(|copy| copy.symlink_metadata().is_err())
        .unwrap_or_default();
    write(&copy, bytes)?;
    if let Ok(found) = fs::metadata(target) {
        fs::set_permissions(&copy, found.permissions())
            .map_err(|cause| io_error("cannot protect", &copy, &cause))?;
    }
    Ok(copy)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unseen_change_is_never_overwritten() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("plan.ron");
        fs::write(&path, "(title: \"theirs\")").unwrap();
        for seen in [Fingerprint::ABSENT, Fingerprint::of(b"()")] {
            assert!(matches!(
                save(&path, &Scenario::default(), Some(seen)),
                Ok(Saved::Conflict)
            ));
        }
        assert_eq!(fs::read_to_string(path).unwrap(), "(title: \"theirs\")");
    }

    #[test]
    fn comments_are_kept_beside_the_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("plan.ron");
        fs::write(&path, "// mine\n()").unwrap();
        let Ok(Saved::Written {
            original: Some(original),
            ..
        }) = save(&path, &Scenario::default(), None)
        else {
            panic!()
        };
        assert_eq!(fs::read_to_string(original).unwrap(), "// mine\n()");
    }

    #[cfg(unix)]
    #[test]
    fn links_and_permissions_stay() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (real, link) = (
            folder.path().join("real.ron"),
            folder.path().join("link.ron"),
        );
        fs::write(&real, "()").unwrap();
        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        symlink("real.ron", &link).unwrap();
        save(&link, &Scenario::default(), None).unwrap();
        assert!(link.is_symlink() && fs::read_to_string(&real).unwrap().contains("version"));
        assert_eq!(
            fs::metadata(real).unwrap().permissions().mode() & 0o777,
            0o640
        );
    }

    #[cfg(unix)]
    #[test]
    fn hard_links_stay_whole() {
        let folder = tempfile::tempdir().unwrap();
        let [one, other] = ["one.ron", "other.ron"].map(|name| folder.path().join(name));
        fs::write(&one, "a text that is longer than the next").unwrap();
        fs::hard_link(&one, &other).unwrap();
        write(&one, b"()").unwrap();
        assert_eq!(fs::read_to_string(other).unwrap(), "()");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_full_disk_is_reported() {
        let error = save(Path::new("/dev/full"), &Scenario::default(), None).unwrap_err();
        assert!(error.to_string().contains("No space left"), "{error}");
    }
}
