//! The kinds of source, and asking one for its content.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::address::Address;
use super::answer::{Answer, Bounds, Failure, Request, Validators};
use super::{http, taskwarrior};
use crate::files::import::calendar;
use crate::files::{Content, is_address};
use crate::model::Error;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Source {
    /// A file, or a folder of calendars.
    Path(PathBuf),
    Address(Address),
    /// Holds a filter, which may be empty.
    Taskwarrior(String),
}

/// A source that is about to be linked, and how it is to be asked.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Candidate {
    pub source: Source,
    pub user_agent: Option<String>,
}

impl Candidate {
    /// An empty `user_agent` leaves Ordino's own.
    pub fn new(source: Source, user_agent: &str) -> Result<Self, Error> {
        let user_agent = Some(user_agent.trim().to_owned()).filter(|text| !text.is_empty());
        let is_sendable = |text: &String| text.chars().all(|c| matches!(c, ' '..='~'));
        if user_agent.is_some() && !matches!(source, Source::Address(_)) {
            Err(Error::new("only an address is asked with a User-Agent"))
        } else if !user_agent.iter().all(is_sendable) {
            Err(Error::new(
                "a User-Agent may hold only printable ASCII characters",
            ))
        } else {
            Ok(Self { source, user_agent })
        }
    }
}

impl Source {
    /// Reads an address, `taskwarrior` with any filter after it, or a path.
    pub fn named(text: &str) -> Result<Self, Error> {
        let (first, filter) = text.split_once(' ').unwrap_or((text, ""));
        if is_address(text) {
            Address::try_from(text.to_owned())
                .map(Self::Address)
                .map_err(Error::new)
        } else if Self::is_taskwarrior(first) && !Path::new(text).exists() {
            Ok(Self::Taskwarrior(filter.trim().into()))
        } else if Path::new(text).exists() {
            Ok(Self::Path(
                std::path::absolute(text).unwrap_or_else(|_| text.into()),
            ))
        } else {
            // The text is not repeated, since it may be an address that lacks its start.
            Err(Error::new(
                "there is no such file or folder; an address begins with https:// or webcal://",
            ))
        }
    }

    /// Whether the word names Taskwarrior.
    pub fn is_taskwarrior(word: &str) -> bool {
        ["taskwarrior", "task"].contains(&&*word.to_lowercase())
    }

    /// What may be shown of it.
    pub fn describe(&self) -> String {
        match self {
            Self::Path(path) => path.display().to_string(),
            Self::Address(_) => "a calendar address".into(),
            Self::Taskwarrior(filter) if filter.is_empty() => "task export".into(),
            Self::Taskwarrior(filter) => format!("task {filter} export"),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Path(path) => Some(path),
            _ => None,
        }
    }

    pub(super) fn usual_name(&self) -> String {
        match self {
            Self::Path(path) => path
                .file_name()
                .unwrap_or(path.as_os_str())
                .to_string_lossy()
                .into(),
            Self::Address(_) => "Calendar".into(),
            Self::Taskwarrior(_) => "Taskwarrior".into(),
        }
    }

    /// Its bytes, under a name that tells their format.
    pub(super) fn content(&self, bytes: Vec<u8>) -> Content {
        let path = match self {
            Self::Path(path) => path.clone(),
            Self::Address(_) => "calendar.ics".into(),
            Self::Taskwarrior(_) => "taskwarrior.json".into(),
        };
        Content { path, bytes }
    }

    pub(super) fn ask(&self, request: &Request, bounds: Bounds) -> Result<Answer, Failure> {
        let answer = match self {
            // Reading a pipe or a device might never end.
            Self::Path(path) if path.exists() && !path.is_file() && !path.is_dir() => {
                return Err("it is neither a file nor a folder".into());
            }
            Self::Path(path) => Answer::Content(Content::read(path)?.bytes, Validators::default()),
            Self::Address(address) => http::get(address, request, bounds)?,
            Self::Taskwarrior(filter) => {
                Answer::Content(taskwarrior::export(filter, bounds)?, Validators::default())
            }
        };
        if let Answer::Content(bytes, _) = &answer {
            let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)])
                .replace(['\u{feff}', '\u{fffd}', '\0'], "");
            let is_address = matches!(self, Self::Address(_));
            match start.trim_start().chars().next() {
                None => return Err("it is empty".into()),
                Some('<') => return Err("it gave a web page, perhaps one to sign in".into()),
                _ if is_address && !calendar::recognises(&start) => {
                    return Err("it gave no calendar".into());
                }
                _ => {}
            }
        }
        Ok(answer)
    }
}
