//! Markdown: the items that have a box or a keyword, or all items where none has.

use std::borrow::Cow;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::bullets::{self, Style};
use super::marks;
use crate::files::format::{Format, Input};
use crate::files::import::Findings;
use crate::files::import::text::filled_lines;
use crate::model::{Error, Scenario};

pub(in crate::files) const FORMAT: Format = Format {
    names: &["markdown", "md"],
    extensions: &[],
    is_certain: |_| false,
    is_likely: |input| {
        let lines = || filled_lines(input.text).map(|(_, line)| line);
        let has_table = || lines().any(|line| line.starts_with('|'));
        let is_checkbox = |line: &str| {
            line.starts_with(['-', '*', '+']) && bullets::item(line).is_some_and(has_box)
        };
        lines().any(is_checkbox) || is_named(input) && items(input).next().is_some() && !has_table()
    },
    read,
};

fn is_named(input: &Input) -> bool {
    ["md", "markdown"].contains(&&*input.extension())
}

fn items<'a>(input: &Input<'a>) -> impl Iterator<Item = &'a str> {
    filled_lines(input.text)
        .filter_map(|(_, line)| bullets::item(line.trim_start_matches(['>', ' '])))
}

fn has_box(item: &str) -> bool {
    item.starts_with('[') && marks::boxed(item).is_some()
}

fn read(input: &Input, findings: &mut Findings) -> Result<Scenario, Error> {
    findings.kind = "a Markdown list".into();
    let is_open = |item: &str| {
        marks::keyword(item)
            .is_some_and(|(word, usual, _)| usual == Some(false) && !word.ends_with(':'))
    };
    let marked = items(input)
        .filter(|item| has_box(item) || is_open(item))
        .count();
    // A file that is not named as Markdown may be a plain list in which somebody drew a box or two.
    let is_document = is_named(input)
        || filled_lines(input.text)
            .any(|(_, line)| line.starts_with("# ") || line.starts_with("## "));
    let takes_bare_lines = !is_document && !bullets::is_marked(input.text);
    let style = Style {
        is_markdown: true,
        takes_bare_lines,
        needs_mark: marked > 0
            && !takes_bare_lines
            && (is_document || 2 * marked > items(input).count()),
        has_prose: is_document,
    };
    bullets::read(input, style, findings)
}

/// Follows the blocks that hold no tasks: code, comments, and the settings at the top of a file.
#[derive(Default)]
pub(super) struct Blocks {
    /// What ends the block that is open.
    end: Option<&'static str>,
}

impl Blocks {
    /// Whether this line, which follows the last one given, belongs to such a block.
    pub fn hides(&mut self, line: usize, text: &str) -> bool {
        if let Some(end) = self.end {
            self.end
                .take_if(|_| text.starts_with(end) || end == "-->" && text.contains(end));
            return true;
        }
        let opens = |&(start, end): &(&str, &str)| {
            let rest = text.trim_start_matches("- ").strip_prefix(start);
            rest.is_some_and(|rest| !rest.contains(end)) && (start != "---" || line == 1)
        };
        let pairs = [
            ("```", "```"),
            ("~~~", "~~~"),
            ("<!--", "-->"),
            ("---", "---"),
        ];
        self.end = pairs.into_iter().find(opens).map(|(_, end)| end);
        self.end.is_some()
    }
}

/// An item's words, and whether all of them are struck out.
pub(super) fn without_markup(text: &str) -> (Cow<'_, str>, bool) {
    if !text.contains(['*', '_', '~', '`', '[', '<', '\\', '&']) {
        return (text.into(), false);
    }
    // The stop keeps an item such as `# of seats` or `1. draft` from being read as a block of its own.
    let guarded = format!(". {text}");
    let (mut words, mut is_struck, mut stands) = (String::new(), false, false);
    for event in Parser::new_ext(&guarded, Options::ENABLE_STRIKETHROUGH) {
        match event {
            Event::Start(Tag::Strikethrough) => is_struck = true,
            Event::End(TagEnd::Strikethrough) => is_struck = false,
            Event::Text(more) | Event::Code(more) => {
                words.push_str(&more);
                stands |= !is_struck && more.contains(char::is_alphanumeric);
            }
            _ => {}
        }
    }
    let is_all_struck = !stands && words.contains(char::is_alphanumeric);
    (
        words.get(2..).unwrap_or_default().to_owned().into(),
        is_all_struck,
    )
}
