//! What the readers of tables and of lists share. A [`Row`] holds a table's cells, `field` says what a header
//! means, `values` what a cell means, and `json` splits JSON into objects.

pub(super) mod field;
pub(super) mod json;
pub(super) mod values;

use std::borrow::Cow;

use super::text::{one_line, trimmed};
use crate::model::limits;

/// As many as a spreadsheet has.
pub(super) const MOST_COLUMNS: usize = 16_384;

#[derive(Clone)]
pub(super) struct Row<'a> {
    pub line: usize,
    pub cells: Vec<Cow<'a, str>>,
}

impl Row<'_> {
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| trimmed(cell))
    }

    /// The blanks before a cell's text.
    pub fn indent(&self, index: usize) -> usize {
        let cell = self.cells.get(index).map_or("", |cell| cell);
        cell.chars().take_while(|c| c.is_whitespace()).count()
    }

    pub fn filled(&self) -> usize {
        (0..self.cells.len())
            .filter(|&index| !self.cell(index).is_empty())
            .count()
    }
}

/// The first cell, and the text from the separator or line end that follows it.
pub(super) fn cell<'a>(text: &'a str, separators: &[u8]) -> (Cow<'a, str>, &'a str) {
    let ends = |byte: u8| byte == b'\n' || separators.contains(&byte);
    let skip_blanks = |text: &'a str| {
        text.trim_start_matches(|c: char| c.is_whitespace() && !(c.is_ascii() && ends(c as u8)))
    };
    // `="007"` is how some programs keep a spreadsheet from reading text as a number.
    let start = skip_blanks(text);
    if let Some(inner) = start
        .strip_prefix('"')
        .or_else(|| start.strip_prefix("=\""))
        && let Some(close) = closing_quote(inner)
    {
        let (content, tail) = (&inner[..close], skip_blanks(&inner[close + 1..]));
        if tail.bytes().next().is_none_or(ends) {
            let unquoted = content.contains('"').then(|| content.replace("\"\"", "\""));
            return (unquoted.map_or(content.into(), Cow::Owned), tail);
        }
    }
    let (content, tail) = text.split_at(text.bytes().position(ends).unwrap_or(text.len()));
    (content.into(), tail)
}

fn closing_quote(text: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        let quote = from + text[from..].find('"')?;
        if !text[quote + 1..].starts_with('"') {
            return Some(quote);
        }
        from = quote + 2;
    }
}

/// The entries of a list in one cell, which may be quoted as in CSV.
pub(super) fn list(text: &str, separators: &[u8]) -> Vec<String> {
    let (mut rest, mut entries) = (text, Vec::new());
    while !rest.is_empty() && entries.len() <= limits::JOBS {
        let (entry, tail) = cell(rest, separators);
        entries.extend(Some(one_line(&entry)).filter(|entry| !entry.is_empty()));
        rest = tail.get(1..).unwrap_or_default();
    }
    entries
}
