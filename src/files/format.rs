//! What a text format tells the program about itself.

use super::import::{Findings, Options};
use crate::model::{Error, Scenario};

/// A file's text, and what is known beside it.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub text: &'a str,
    /// Without its folder; `-` for standard input.
    pub name: &'a str,
    /// The folder that it is in; empty for standard input.
    pub place: &'a str,
    /// Which instance of a file with many.
    pub instance: Option<&'a str>,
    pub options: &'a Options,
}

impl Input<'_> {
    /// In lower case.
    pub fn extension(&self) -> String {
        let (_, extension) = self.name.rsplit_once('.').unwrap_or_default();
        extension.to_lowercase()
    }
}

pub(crate) struct Format {
    /// What `--from` may call it, the usual name first. With none, it cannot be chosen.
    pub names: &'static [&'static str],
    pub extensions: &'static [&'static str],
    /// Whether the content leaves no doubt, whatever the file is called.
    pub is_certain: fn(&Input) -> bool,
    /// Whether the content is likely this, where the file's name does not tell.
    pub is_likely: fn(&Input) -> bool,
    /// Notes on the way go to the findings.
    pub read: fn(&Input, &mut Findings) -> Result<Scenario, Error>,
}
