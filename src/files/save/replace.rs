//! Replacing a file's content, and nothing else about it.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

use crate::files::io_error;
use crate::model::Error;

/// Writes wherever an ordinary write could, and keeps any symlink to the file.
/// The file is replaced whole or not at all, unless that would change its owner or part it from a hard link.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    replace(path, bytes).map_err(|cause| io_error("cannot write", path, &cause))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = match fs::metadata(path) {
        // A device or a pipe cannot be replaced, and must not be.
        Ok(found) if !found.is_file() => return fs::write(path, bytes),
        Ok(found) if found.permissions().readonly() => {
            return Err(io::Error::other("the file is read-only"));
        }
        // Renaming over a file needs leave to write the folder only, so ask for leave to write the file.
        Ok(_) => Some(fs::File::options().write(true).open(path)?),
        Err(_) => None,
    };
    let mut new = AtomicWriteFile::open(follow_links(path))?;
    new.write_all(bytes)?;
    // The old file is closed at the end of this statement, since Windows may refuse to replace an open one.
    if let Some(old) = old
        && !can_stand_in(new.as_file(), &old)?
    {
        // The copy has shown that the disk has room, and gives that room back.
        new.as_file().sync_all()?;
        new.discard()?;
        return overwrite(old, bytes);
    }
    new.commit()
}

#[cfg(unix)]
fn can_stand_in(new: &fs::File, old: &fs::File) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;
    let new = new.metadata()?;
    let old = old.metadata()?;
    Ok(old.nlink() <= 1 && (old.uid(), old.gid()) == (new.uid(), new.gid()))
}

#[cfg(not(unix))]
fn can_stand_in(_: &fs::File, _: &fs::File) -> io::Result<bool> {
    Ok(true)
}

fn overwrite(mut file: fs::File, bytes: &[u8]) -> io::Result<()> {
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

/// Creates a folder that only this user may enter, where the system has such rights.
pub(crate) fn create_private_folder(folder: &Path) -> io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

/// Whether writing to either path would write the same file, which need not exist yet.
pub(crate) fn is_same_file(one: &Path, other: &Path) -> bool {
    follow_links(one) == follow_links(other)
}

/// Unlike `canonicalize`, this also follows a link whose target does not exist yet.
pub(crate) fn follow_links(path: &Path) -> PathBuf {
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let start = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let end = std::iter::successors(Some(start), next)
        .take(40)
        .last()
        .unwrap_or_default();
    let canonical = || Some(end.parent()?.canonicalize().ok()?.join(end.file_name()?));
    canonical().unwrap_or(end.clone())
}
