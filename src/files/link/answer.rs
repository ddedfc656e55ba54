//! What is asked of a source, and what it answers.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::model::limits;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub time: Duration,
    pub bytes: usize,
}

impl Default for Bounds {
    fn default() -> Self {
        Self {
            time: Duration::from_secs(5 * 60),
            bytes: limits::FILE_BYTES,
        }
    }
}

/// What a server calls the copy that it sent, so that it need not send it again.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Validators {
    pub etag: Option<String>,
    pub last_modified: Option<String>,
}

/// What goes into the question besides the source. Only an address makes use of it.
#[derive(Default)]
pub(super) struct Request<'a> {
    pub known: Validators,
    pub user_agent: Option<&'a str>,
    /// The user has named the source's encoding, which overrules what the server says.
    pub has_encoding: bool,
}

pub(super) enum Answer {
    Content(Vec<u8>, Validators),
    Unchanged,
}

#[derive(Debug)]
pub(crate) struct Failure {
    /// It never quotes an address, or anything that a server said, which might repeat one.
    pub cause: String,
    pub remedy: Option<Remedy>,
}

/// What may make the next attempt succeed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Remedy {
    /// The source asks to be left alone for so many seconds.
    Wait(i64),
    /// The server seems to turn away programs that it does not know.
    UserAgent,
}

impl<T: ToString> From<T> for Failure {
    fn from(cause: T) -> Self {
        Self {
            cause: cause.to_string(),
            remedy: None,
        }
    }
}

impl Bounds {
    pub(super) fn too_slow(self) -> Failure {
        let time = match self.time.as_secs() {
            seconds @ 120.. => format!("{} minutes", seconds / 60),
            _ => format!("{} seconds", self.time.as_secs_f32()),
        };
        format!("no full answer came within {time}").into()
    }

    pub(super) fn too_large(self) -> Failure {
        format!("the answer is over the limit of {} MiB", self.bytes >> 20).into()
    }
}
