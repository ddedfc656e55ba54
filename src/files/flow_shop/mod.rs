//! Flow-shop benchmark files: Taillard's, OR-Library's, VRF's and their plainer variants.
//!
//! This file finds the instances in a text; `matrix` reads one. Lines are never collected, so memory
//! follows the size of the instance that is taken.

mod matrix;
#[cfg(test)]
mod tests;

use super::Loaded;
use crate::files::format::Format;
use crate::model::Error;
use crate::model::text::{count, list, quoted};

pub(super) const FORMAT: Format = Format {
    names: &[],
    extensions: &[],
    is_certain: |_| false,
    is_likely: |input| recognises(input.text),
    read: |input, findings| Ok(findings.adopt(read(input.text, input.instance)?)),
};

#[derive(Clone, Copy)]
struct DataLine<'a> {
    /// From 1.
    number: usize,
    /// Trimmed, and without its comment.
    text: &'a str,
    comment: &'a str,
}

impl<'a> DataLine<'a> {
    fn words(self) -> impl Iterator<Item = &'a str> + Clone {
        self.text.split_whitespace()
    }

    fn is_numbers(self) -> bool {
        !self.text.is_empty() && self.words().all(is_number)
    }

    /// Whether this is a row of data, though perhaps one with a slip in it.
    fn has_data(self) -> bool {
        self.words().take(2).any(is_number)
    }

    /// The name in OR-Library's `instance car1`.
    fn instance_name(self) -> Option<&'a str> {
        let mut words = self.words();
        words
            .next()
            .filter(|word| word.eq_ignore_ascii_case("instance"))?;
        words.next().filter(|_| words.next().is_none())
    }

    fn is_taillard_caption(self) -> bool {
        starts_with(self.text, "number of jobs, number of machines")
    }

    fn error(self, message: impl std::fmt::Display) -> Error {
        Error::new(message.to_string()).on_line(self.number)
    }
}

fn is_number(word: &str) -> bool {
    let digits = word.strip_prefix('-').unwrap_or(word);
    digits.bytes().any(|b| b.is_ascii_digit())
        && digits.bytes().all(|b| b.is_ascii_digit() || b == b'.')
}

fn starts_with(text: &str, start: &str) -> bool {
    text.get(..start.len())
        .is_some_and(|text| text.eq_ignore_ascii_case(start))
}

fn lines(text: &str) -> impl Iterator<Item = DataLine<'_>> + Clone {
    let ending = if text.contains('\n') { '\n' } else { '\r' };
    let lines = text.split(ending).zip(1..).map(|(line, number)| {
        let (text, comment) = line
            .split_once('#')
            .or_else(|| line.split_once("//"))
            .unwrap_or((line, ""));
        DataLine {
            number,
            text: text.trim_matches(|c: char| c.is_whitespace() || c == '\x1a'),
            comment: comment.trim(),
        }
    });
    lines.filter(|line| !line.text.is_empty() || !line.comment.is_empty())
}

/// Whether the text looks like one of the layouts, even a broken one.
pub(crate) fn recognises(text: &str) -> bool {
    const PREFACE_LINES: usize = 200;
    let start: Vec<DataLine> = lines(text)
        .filter(|line| !line.text.is_empty())
        .take(PREFACE_LINES)
        .collect();
    let is_header = |line: &DataLine| line.is_numbers() && matches!(line.words().count(), 2..=5);
    let opens_matrix = |lines: &[DataLine]| match lines {
        [header, row, ..] if is_header(header) => {
            row.has_data() || starts_with(row.text, "processing times")
        }
        [jobs, machines, row, ..] => jobs.is_numbers() && machines.is_numbers() && row.has_data(),
        _ => false,
    };
    match &start[..] {
        [] => false,
        [only] => is_header(only) || only.is_taillard_caption(),
        [first, rest @ ..] => {
            let named = start.iter().position(|line| line.instance_name().is_some());
            first.is_taillard_caption()
                || opens_matrix(&start)
                || (is_header(&rest[0]) && rest.get(1).is_some_and(|row| row.is_numbers()))
                || named.is_some_and(|at| start[at..].iter().take(5).any(is_header))
        }
    }
}

/// Reads one instance: the one with this name or number (from 1), or else the first.
pub(crate) fn read(text: &str, instance: Option<&str>) -> Result<Loaded, Error> {
    let named = lines(text).any(|line| line.instance_name().is_some());
    let opens = |line: &DataLine| {
        if named {
            line.instance_name().is_some()
        } else {
            line.is_taillard_caption()
        }
    };
    let openings = || lines(text).filter(opens);
    let total = openings().count().max(1);
    let index = match instance.map(str::trim) {
        None => 0,
        Some(wanted) => {
            let is_wanted = |line: DataLine| {
                line.instance_name()
                    .is_some_and(|n| n.eq_ignore_ascii_case(wanted))
            };
            let by_number = || {
                wanted
                    .parse::<usize>()
                    .ok()?
                    .checked_sub(1)
                    .filter(|&index| index < total)
            };
            openings()
                .position(is_wanted)
                .or_else(by_number)
                .ok_or_else(|| {
                    let names = list(openings().filter_map(DataLine::instance_name), 8);
                    let known = if named {
                        format!(": {names}")
                    } else {
                        ", numbered from 1".to_owned()
                    };
                    let held = count(total, "instance");
                    Error::new(format!(
                        "there is no instance {}; the file holds {held}{known}",
                        quoted(wanted)
                    ))
                })?
        }
    };
    let opening = openings().nth(index);
    let from = opening.map_or(0, |line| line.number);
    let own = lines(text).skip_while(|line| line.number < from);
    let (mut scenario, layout) =
        matrix::read(own.take_while(|line| line.number == from || !opens(line)))?;
    let name = opening.and_then(DataLine::instance_name);
    let size = format!(
        "{} on {}",
        count(scenario.jobs.len(), "job"),
        count(scenario.machines.len(), "machine")
    );
    scenario.title = name.map_or_else(|| size.clone(), str::to_owned);
    let mut notes = Vec::new();
    if total > 1 {
        let name = name
            .map(|name| format!(", {}", quoted(name)))
            .unwrap_or_default();
        notes.push(match instance {
            None => {
                format!("the file holds {total} instances; took the first{name} (--instance picks another)")
            }
            Some(_) => format!("took instance {} of {total}{name}", index + 1),
        });
    }
    notes.push(format!("read {size}, with {}", layout.description()));
    scenario.validate()?;
    Ok(Loaded { scenario, notes })
}
