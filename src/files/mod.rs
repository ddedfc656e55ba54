//! Reading every format, and saving safely.
//!
//! A file's `Content` is decoded as text in `decode`, and read by the `Format` that `formats` picks for it. `ron` is
//! Ordino's own format, `import` reads other programs' lists and calendars, and `link` fetches those again and again.
//! `save` writes, `backups` keeps what a save would lose, and `watch` and `conflicts` notice other writers.

pub(crate) mod backups;
pub(crate) mod conflicts;
mod content;
pub(crate) mod decode;
pub(crate) mod edition;
pub(crate) mod examples;
mod flow_shop;
pub(crate) mod format;
pub(crate) mod formats;
pub(crate) mod import;
#[cfg(feature = "app")]
pub(crate) mod link;
pub(crate) mod order;
mod patterson;
mod psplib;
pub(crate) mod ron;
pub(crate) mod save;
pub(crate) mod undo;
#[cfg(feature = "app")]
pub(crate) mod watch;

use std::io::{self, Read};
use std::path::Path;

pub(crate) use content::{Content, ReadOptions, is_address, load, load_import, may_hold_scenario};

use crate::model::{Error, ErrorKind, Scenario, limits};

/// A scenario that has been read, with every assumption made on the way.
#[derive(Clone, Debug, Default)]
pub(crate) struct Loaded {
    pub scenario: Scenario,
    pub notes: Vec<String>,
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, Error> {
    let read = |source: &mut dyn Read| {
        let mut bytes = Vec::new();
        source
            .take(limits::FILE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)
            .map(|_| bytes)
    };
    let bytes = if path == Path::new("-") {
        read(&mut io::stdin())
    } else {
        std::fs::File::open(path).and_then(|mut file| read(&mut file))
    };
    match bytes.map_err(|cause| io_error("cannot read", path, &cause))? {
        bytes if bytes.len() > limits::FILE_BYTES => {
            Err(Error::new("the file is over the limit of 64 MiB").within(shown(path)))
        }
        bytes => Ok(bytes),
    }
}

fn shown(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".into()
    } else {
        path.display().to_string()
    }
}

pub(crate) fn io_error(action: &str, path: &Path, cause: &io::Error) -> Error {
    let cause = cause.to_string();
    Error::new(format!(
        "{action} {}: {}",
        shown(path),
        cause.split(" (os error").next().unwrap_or_default()
    ))
    .of_kind(ErrorKind::Io)
}
