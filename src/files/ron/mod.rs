//! The scenario file.
//!
//! `read` parses the text into the types of `schema`, and `build` turns those into a checked `Scenario`. `write` goes
//! back in one step, in the oldest version that can hold the plan.

mod build;
mod read;
mod schema;
#[cfg(test)]
mod tests;
mod values;
mod version_1;
mod write;

pub(crate) use read::{read, read_as};
pub(crate) use write::write;

/// The newest format this program reads. A file is written in the oldest that can hold it.
const VERSION: u64 = 3;

/// The version that a file states near its start, which is where Ordino writes it; else 1.
pub(super) fn version(text: &str) -> u64 {
    let stated = text.lines().take(3).find_map(|line| {
        let (_, rest) = line.split_once("version:")?;
        rest.split([',', ')']).next()?.trim().parse().ok()
    });
    stated.unwrap_or(1)
}

/// Whether the text opens the way a scenario does, as opposed to a todo.txt line such as `(A) Call`.
pub(super) fn recognises(text: &str) -> bool {
    let text = text.trim_start();
    if ["//", "/*", "#!["]
        .iter()
        .any(|mark| text.starts_with(mark))
    {
        return true;
    }
    let body = text
        .strip_prefix("Scenario")
        .unwrap_or(text)
        .trim_start()
        .strip_prefix('(');
    body.is_some_and(|body| !matches!(body.as_bytes(), [b'A'..=b'Z', b')', ..]))
}

/// Whether the text has a comment, which saving would not reproduce.
pub(super) fn has_comments(text: &str) -> bool {
    let mut rest = text;
    while let Some(at) = rest.find(['"', '/']) {
        if rest[at..].starts_with('/') {
            return true;
        }
        let before = rest[..at].trim_end_matches('#');
        let (raw, hashes) = (before.ends_with('r'), &rest[before.len()..at]);
        rest = &rest[at + 1..];
        let end = if raw {
            rest.find(&format!("\"{hashes}"))
        } else {
            let mut escaped = false;
            rest.bytes().position(|byte| {
                let closes = !escaped && byte == b'"';
                escaped = !escaped && byte == b'\\';
                closes
            })
        };
        rest = end.map_or("", |end| &rest[end + 1..]);
    }
    false
}
