//! The list of links, and each one's last good copy. Only the user may read any of it.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

use atomic_write_file::AtomicWriteFile;
use jiff::Timestamp;
use jiff::civil::Date;
use ron::extensions::Extensions;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::answer::Validators;
use super::choices::Choices;
use super::source::Source;
use crate::files::import::{Feed, Options};
use crate::files::{io_error, read_bytes, save};
use crate::model::Error;
use crate::model::text::{count, list, quoted};

#[derive(Clone, Debug)]
pub(crate) struct Store {
    list: PathBuf,
    copies: PathBuf,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Links {
    pub sources: Vec<Link>,
    /// Where the plan keeps a calendar of itself.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub calendar: Option<PathBuf>,
    /// The ids of the links that were removed here. A plan may also name links that another computer keeps up.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) unlinked: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Link {
    /// Random, so that the plan can name the link and tell nothing of its source.
    pub id: String,
    pub name: String,
    pub source: Source,
    /// What the server is told that the program is called, in place of Ordino.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub user_agent: Option<String>,
    #[serde(default)]
    pub(super) reading: Choices,
}

/// How the last attempts went. Times are seconds since 1970.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Status {
    /// When the source last gave the copy that is kept, or said that it still holds.
    pub(super) good: Option<i64>,
    /// The last day that the refresh before this one looked at.
    #[serde(skip)]
    pub known_until: Option<Date>,
    /// Why the last attempt failed, if it did.
    pub failure: Option<String>,
    /// The source is not to be asked before then.
    pub(super) resting_until: Option<i64>,
    pub(super) validators: Validators,
}

impl Link {
    /// How it is read, for the days of `plan`.
    pub fn options(&self, plan: &Options) -> Result<Options, Error> {
        self.reading.options(plan)
    }

    pub fn feed(&self) -> Feed<'_> {
        Feed {
            id: &self.id,
            name: &self.name,
        }
    }
}

impl Links {
    /// By its name in any case, or by its number in the list.
    pub fn find(&self, name: &str) -> Result<&Link, Error> {
        let mut all = self.sources.iter();
        let named = all.find(|link| link.name.to_lowercase() == name.to_lowercase());
        let numbered = || {
            self.sources
                .get(name.parse::<usize>().ok()?.checked_sub(1)?)
        };
        named.or_else(numbered).ok_or_else(|| {
            Error::new(
                match list(self.sources.iter().map(|link| quoted(&link.name)), 12) {
                    names if names.is_empty() => "nothing is linked".into(),
                    names => format!("no link has that name; there are {names}"),
                },
            )
        })
    }
}

impl Status {
    /// Such as `read 5 minutes ago`, or why the source failed and how old its copy is.
    pub fn describe(&self, now: Timestamp) -> String {
        let age = self
            .good
            .map(|good| match now.as_second().saturating_sub(good) {
                ..60 => "just now".into(),
                seconds => format!("{} ago", span(seconds)),
            });
        let rest = self
            .resting_until
            .map(|until| until.saturating_sub(now.as_second()));
        let rest = rest.filter(|&seconds| seconds > 0);
        let next =
            rest.map(|seconds| format!("; next try in {}", span(seconds.saturating_add(59))));
        let next = next.unwrap_or_default();
        match (&self.failure, age) {
            (None, Some(age)) => format!("read {age}"),
            (None, None) => "not read yet".into(),
            (Some(cause), Some(age)) => {
                format!("failed, so the copy from {age} stands: {cause}{next}")
            }
            (Some(cause), None) => format!("failed: {cause}{next}"),
        }
    }
}

fn span(seconds: i64) -> String {
    let minutes = (seconds / 60) as usize;
    match minutes {
        ..120 => count(minutes, "minute"),
        120..2880 => count(minutes / 60, "hour"),
        _ => count(minutes / 1440, "day"),
    }
}

impl Store {
    /// Takes the folders of the config and of the own plan.
    pub fn new(config: &Path, data: &Path) -> Self {
        Self {
            list: config.join("links.ron"),
            copies: data.join("linked"),
        }
    }

    pub fn links(&self) -> Result<Links, Error> {
        if !self.list.exists() {
            return Ok(Links::default());
        }
        let links: Links = read(&self.list)?;
        let is_sound =
            |link: &Link| !link.id.is_empty() && link.id.chars().all(|c| c.is_ascii_alphanumeric());
        match links.sources.iter().all(is_sound) {
            true => Ok(links),
            false => {
                Err(Error::new("a link's id must be letters and digits")
                    .within(self.list.display()))
            }
        }
    }

    /// Changes the list as it is on disk, in turn with other programs. A list that cannot be read is left alone.
    pub fn change<T>(&self, change: impl FnOnce(&mut Links) -> T) -> Result<T, Error> {
        let list = save::follow_links(&self.list);
        // A folder that cannot be made is reported by the write.
        let _ = list.parent().map(save::create_private_folder);
        let _lock = save::FolderLock::take(&list);
        let mut links = self.links()?;
        let result = change(&mut links);
        write_private(&self.list, to_text(&links)?.as_bytes())?;
        Ok(result)
    }

    /// Forgets the link and its copy.
    pub fn unlink(&self, link: &Link) -> Result<(), Error> {
        self.change(|links| {
            links.sources.retain(|other| other.id != link.id);
            links.unlinked.push(link.id.clone());
        })?;
        self.discard(link);
        Ok(())
    }

    /// Whether the link has been removed, as it may have been while its source was asked.
    pub fn has_lost(&self, link: &Link) -> bool {
        (self.links()).is_ok_and(|links| links.sources.iter().all(|other| other.id != link.id))
    }

    pub(super) fn discard(&self, link: &Link) {
        // A copy that cannot be removed harms nothing, since nothing reads it again.
        for kind in ["copy", "ron"] {
            let _ = fs::remove_file(self.file(link, kind));
        }
    }

    fn file(&self, link: &Link, kind: &str) -> PathBuf {
        self.copies.join(format!("{}.{kind}", link.id))
    }

    /// A status that cannot be read only costs one fetch.
    pub fn status(&self, link: &Link) -> Status {
        read(&self.file(link, "ron")).unwrap_or_default()
    }

    pub(super) fn set_status(&self, link: &Link, status: &Status) -> Result<(), Error> {
        write_private(&self.file(link, "ron"), to_text(status)?.as_bytes())
    }

    pub(super) fn copy(&self, link: &Link) -> Option<Vec<u8>> {
        read_bytes(&self.file(link, "copy")).ok()
    }

    pub(super) fn set_copy(&self, link: &Link, bytes: &[u8]) -> Result<(), Error> {
        write_private(&self.file(link, "copy"), bytes)
    }
}

fn syntax() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

/// The error gives only the line, since its cause might quote an address.
fn read<T: DeserializeOwned>(path: &Path) -> Result<T, Error> {
    syntax().from_bytes(&read_bytes(path)?).map_err(|error| {
        Error::new(format!("line {} cannot be read", error.span.start.line)).within(path.display())
    })
}

fn to_text(value: &impl Serialize) -> Result<String, Error> {
    let text = syntax().to_string_pretty(value, ron::ser::PrettyConfig::new().depth_limit(3));
    text.map(|text| text + "\n")
        .map_err(|_| Error::new("a link's path must be valid Unicode"))
}

/// The file has its rights from the moment that it exists.
fn write_private(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let write = || -> io::Result<()> {
        path.parent().map(save::create_private_folder).transpose()?;
        let mut options = AtomicWriteFile::options();
        #[cfg(unix)]
        {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
            atomic_write_file::unix::OpenOptionsExt::preserve_mode(&mut options, false);
        }
        let mut file = options.open(save::follow_links(path))?;
        file.write_all(bytes)?;
        file.commit()
    };
    write().map_err(|cause| io_error("cannot write", path, &cause))
}
