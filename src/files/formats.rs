//! The table of text formats. To add one, give its file a [`Format`] and list it here.

use std::borrow::Cow;
use std::str::FromStr;

use super::format::{Format, Input};
use super::import::{Findings, calendar, lists, table};
use super::{flow_shop, import, patterson, psplib};
use crate::model::{Error, Scenario};

/// Where several are likely, the first is taken.
const FORMATS: &[Format] = &[
    psplib::FORMAT,
    patterson::FORMAT,
    flow_shop::FORMAT,
    lists::taskwarrior::FORMAT,
    table::sources::objects::FORMAT,
    lists::org::FORMAT,
    table::sources::delimited::FORMAT,
    lists::markdown::FORMAT,
    lists::todo_txt::FORMAT,
    lists::plain::FORMAT,
    calendar::FORMAT,
    table::sources::pasted::FORMAT,
];

impl FromStr for import::FormatName {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let found = named(&text.trim().to_lowercase());
        found.map(|format| Self(format.names[0])).ok_or_else(|| {
            let names: Vec<&str> = choices().map(|format| format.0).collect();
            format!("choose one of {}", names.join(", "))
        })
    }
}

/// The formats that the user may choose.
pub(crate) fn choices() -> impl Iterator<Item = import::FormatName> {
    let names = FORMATS.iter().filter_map(|format| format.names.first());
    names.map(|&name| import::FormatName(name))
}

fn named(name: &str) -> Option<&'static Format> {
    FORMATS.iter().find(|format| format.names.contains(&name))
}

/// The format that a file's extension stands for.
pub(super) fn by_extension(extension: &str) -> Option<&'static Format> {
    FORMATS
        .iter()
        .find(|format| format.extensions.contains(&extension))
}

/// Reads text in whichever format it has.
pub(crate) fn read(input: &Input, findings: &mut Findings) -> Result<Scenario, Error> {
    let text = without_colours(input.text);
    let input = Input {
        text: &text,
        ..*input
    };
    let format = detect(&input)?;
    findings.format = format.names.first().map(|&name| import::FormatName(name));
    (format.read)(&input, findings)
}

/// The user's choice comes first, then content that leaves no doubt, then the name, then content that is only likely.
fn detect(input: &Input) -> Result<&'static Format, Error> {
    if let Some(chosen) = input.options.format.and_then(|format| named(format.0)) {
        return Ok(chosen);
    }
    if input.text.trim().is_empty() {
        return Err(Error::new("the file is empty"));
    }
    let certain = FORMATS.iter().find(|format| (format.is_certain)(input));
    certain
        .or_else(|| by_extension(&input.extension()))
        .or_else(|| FORMATS.iter().find(|format| (format.is_likely)(input)))
        .ok_or_else(|| {
            Error::new(
                "this is not a scenario, a table with a header, a task list, a calendar or a benchmark file; \
                 give --from list to read each line as a task, or --from todo.txt",
            )
        })
}

/// A list piped from a terminal program may keep the codes that colour it.
fn without_colours(text: &str) -> Cow<'_, str> {
    // One character is far quicker to look for than two.
    let parts = text.contains('\x1b').then(|| text.split_once("\x1b["));
    let Some((first, rest)) = parts.flatten() else {
        return text.into();
    };
    let after_code = |piece: &str| match piece
        .trim_start_matches(|c: char| c.is_ascii_digit() || c == ';')
        .strip_prefix('m')
    {
        Some(text) => text.to_owned(),
        None => format!("\x1b[{piece}"),
    };
    std::iter::once(first.to_owned())
        .chain(rest.split("\x1b[").map(after_code))
        .collect::<String>()
        .into()
}
