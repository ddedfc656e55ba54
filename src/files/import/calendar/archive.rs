//! The calendar files of a zip archive or a folder, joined into one text.

use std::io::{Cursor, Read};
use std::path::Path;

use crate::files::import::calendar;
use crate::files::{decode, io_error, read_bytes};
use crate::model::{Error, limits};

const MOST_FILES: usize = 100_000;
/// Programs that keep calendars in step put each one's folder inside another.
pub(crate) const MOST_DEPTH: usize = 3;

/// A file's name and its content.
type Member = (String, Vec<u8>);

pub(crate) fn is_calendar(name: &str) -> bool {
    let file = name.rsplit('/').next().unwrap_or(name).to_lowercase();
    !file.starts_with('.')
        && [".ics", ".ical", ".ifb", ".vfb"]
            .iter()
            .any(|ending| file.ends_with(ending))
}

fn too_large() -> Error {
    Error::new(format!(
        "the calendars are over the limit of 64 MiB or {MOST_FILES} files"
    ))
}

/// Nothing unless the bytes are an archive of calendars. What they unpack to is counted, since declared sizes may be false.
pub(crate) fn unzip(bytes: &[u8]) -> Result<Option<String>, Error> {
    let archive = bytes
        .starts_with(b"PK\x03\x04")
        .then(|| zip::ZipArchive::new(Cursor::new(bytes)));
    let Some(Ok(mut archive)) = archive else {
        return Ok(None);
    };
    let damaged = |cause: &dyn std::fmt::Display| {
        Error::new(format!("the archive cannot be unpacked: {cause}"))
    };
    let mut members = Vec::new();
    let mut left = limits::FILE_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|cause| damaged(&cause))?;
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        if is_calendar(&name) {
            let mut content = Vec::new();
            let size = part
                .take(left + 1)
                .read_to_end(&mut content)
                .map_err(|cause| damaged(&cause))?;
            left = left
                .checked_sub(size as u64)
                .filter(|_| members.len() < MOST_FILES)
                .ok_or_else(too_large)?;
            members.push((name, content));
        }
    }
    (!members.is_empty()).then(|| join(members)).transpose()
}

/// Nothing if it holds no calendar.
pub(crate) fn read_folder(folder: &Path) -> Result<Option<String>, Error> {
    let mut members = Vec::new();
    let mut size = 0;
    let mut folders = vec![(folder.to_owned(), 1)];
    while let Some((inner, depth)) = folders.pop() {
        let unreadable = |cause| io_error("cannot read", &inner, &cause);
        for entry in inner.read_dir().map_err(unreadable)? {
            let path = entry.map_err(unreadable)?.path();
            let name = path
                .strip_prefix(folder)
                .unwrap_or(&path)
                .to_string_lossy()
                .into_owned();
            let is_hidden = path
                .file_name()
                .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
            if path.is_dir() && depth < MOST_DEPTH && !is_hidden {
                folders.push((path, depth + 1));
            } else if is_calendar(&name) && path.is_file() {
                let content = read_bytes(&path)?;
                size += content.len();
                members.push((name, content));
            }
            if size > limits::FILE_BYTES || members.len() > MOST_FILES {
                return Err(too_large());
            }
        }
    }
    (!members.is_empty()).then(|| join(members)).transpose()
}

/// Each file must be whole, or the next one's lines would pass for its end.
fn join(mut members: Vec<Member>) -> Result<String, Error> {
    members.sort_unstable();
    let mut joined = String::new();
    for (name, bytes) in members {
        let text = decode::decode(&bytes, None)
            .map_err(|error| error.within(&name))?
            .text;
        calendar::check(&text).map_err(|error| error.within(&name))?;
        joined.extend([text.trim(), "\n"]);
    }
    Ok(joined)
}
