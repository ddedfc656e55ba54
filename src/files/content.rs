//! From a path to a scenario, whichever format the file has.

use std::path::{Path, PathBuf};

use super::format::Input;
use super::import::calendar::archive;
use super::import::table::sources::workbook;
use super::import::{self, Findings, Import};
use super::save::Fingerprint;
use super::{Loaded, decode, formats, read_bytes, ron, shown};
use crate::model::{Error, ErrorKind, Scenario};

#[derive(Clone, Debug, Default)]
pub(crate) struct ReadOptions {
    /// Which instance of a file with many: a number from 1, or a name.
    pub instance: Option<String>,
    pub import: import::Options,
}

/// Reads any format; `-` is standard input. Only a scenario file has a fingerprint, since only it may be saved over.
pub(crate) fn load(
    path: &Path,
    options: &ReadOptions,
) -> Result<(Loaded, Option<Fingerprint>), Error> {
    let content = Content::read(path)?;
    let mut findings = Findings::default();
    let scenario = content
        .parse(options, &mut findings)
        .map_err(|error| match error.place {
            None if !findings.is_scenario => error.of_kind(ErrorKind::Unreadable),
            _ => error,
        })
        .map_err(|error| error.within(shown(path)))?;
    let notes = findings.notes.lines();
    let seen = findings
        .is_scenario
        .then(|| Fingerprint::of(&content.bytes));
    Ok((Loaded { scenario, notes }, seen))
}

/// Reads any format, with all that a merge needs to know of it.
pub(crate) fn load_import(path: &Path, options: &ReadOptions) -> Result<Import, Error> {
    let content = Content::read(path)?;
    content
        .import(options)
        .map_err(|error| error.within(shown(path)))
}

/// What a file holds, or all the calendars of a folder.
#[derive(Clone, Debug)]
pub(crate) struct Content {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

impl Content {
    pub fn read(path: &Path) -> Result<Self, Error> {
        if path.to_str().is_some_and(is_address) {
            return Err(Error::new(
                "an address is not read as a file; `ordino link` keeps your plan in step with one",
            ));
        }
        let joined = path.is_dir().then(|| archive::read_folder(path));
        let bytes = match joined
            .transpose()
            .map_err(|error| error.within(shown(path)))?
        {
            Some(Some(calendars)) => calendars.into_bytes(),
            Some(None) => {
                return Err(
                    Error::new("it is a directory, and holds no .ics file").within(shown(path))
                );
            }
            None => read_bytes(path)?,
        };
        let path = path.into();
        Ok(Self { path, bytes })
    }

    pub fn import(&self, options: &ReadOptions) -> Result<Import, Error> {
        let mut findings = Findings::default();
        let scenario = self.parse(options, &mut findings)?;
        Ok(Import { scenario, findings })
    }

    /// The findings show how the content was understood, also if this fails.
    pub fn parse(&self, options: &ReadOptions, findings: &mut Findings) -> Result<Scenario, Error> {
        let text = match archive::unzip(&self.bytes)? {
            Some(calendars) => calendars,
            None if workbook::is_workbook(&self.bytes) => {
                return workbook::read_workbook(&self.bytes, &options.import, findings);
            }
            None => {
                let decoded = decode::decode(&self.bytes, options.import.encoding.as_deref());
                findings.needs_encoding =
                    !decoded.as_ref().is_ok_and(|decoded| decoded.note.is_none());
                let decoded = decoded?;
                decoded
                    .note
                    .iter()
                    .for_each(|note| findings.notes.quote(note));
                decoded.text
            }
        };
        let extension = extension(&self.path);
        let is_other = formats::by_extension(&extension).is_some();
        findings.is_scenario = options.import.format.is_none()
            && (extension == "ron" || !is_other && ron::recognises(&text));
        let instance = options.instance.as_deref();
        let whole_path = self
            .path
            .canonicalize()
            .ok()
            .filter(|_| self.path != Path::new("-"));
        let place = whole_path.as_deref().and_then(Path::parent);
        let input = Input {
            text: &text,
            name: &self.path.file_name().unwrap_or_default().to_string_lossy(),
            place: &place.map(Path::to_string_lossy).unwrap_or_default(),
            instance,
            options: &options.import,
        };
        let mut scenario = match findings.is_scenario {
            true => ron::read(&text)?,
            false => formats::read(&input, findings)?,
        };
        let is_single = findings.is_scenario || scenario.machines.is_empty();
        if is_single && instance.is_some_and(|instance| instance != "1") {
            return Err(Error::new(
                "this file holds a single instance, so --instance has nothing to choose",
            ));
        }
        scenario.number_jobs();
        Ok(scenario)
    }
}

fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

/// Whether saving a scenario here would neither replace a file of another format nor pass for one.
pub(crate) fn may_hold_scenario(path: &Path) -> bool {
    let holds_one = |bytes: Vec<u8>| {
        bytes.is_empty() || decode::decode(&bytes, None).is_ok_and(|old| ron::recognises(&old.text))
    };
    match extension(path).as_str() {
        "ron" => true,
        other if other == "xlsx" || formats::by_extension(other).is_some() => false,
        _ => !path.is_file() || read_bytes(path).is_ok_and(holds_one),
    }
}

/// Whether the text is meant as an address, right or wrong.
pub(crate) fn is_address(text: &str) -> bool {
    let scheme = text.trim().split_once("://").map(|(scheme, _)| scheme);
    scheme.is_some_and(|scheme| scheme.chars().all(|c| c.is_ascii_alphabetic()))
}
