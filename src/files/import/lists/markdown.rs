//! Markdown: the items of its checklists, or of its lists where it has no checklist.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::{plain, task_text};
use crate::files::format::{Format, Input};
use crate::files::import::text::filled_lines;
use crate::files::import::{Findings, ListedTask, Nesting, Parents, State, Tasks, values};
use crate::model::{Error, Scenario};

/// The parser holds the whole document as a tree, many times the size of its text.
const LONGEST: usize = 8 << 20;

pub(in crate::files) const FORMAT: Format = Format {
    names: &["markdown", "md"],
    extensions: &[],
    is_certain: |_| false,
    is_likely: |input| {
        let has_item = || filled_lines(input.text).any(|(_, line)| plain::item(line).is_some());
        let has_table = || filled_lines(input.text).any(|(_, line)| line.starts_with('|'));
        let is_named = ["md", "markdown"].contains(&&*input.extension());
        filled_lines(input.text).any(|(_, line)| is_checkbox(line))
            || is_named && has_item() && !has_table()
    },
    read,
};

fn is_checkbox(line: &str) -> bool {
    let text = line.strip_prefix(['-', '*', '+']).map(str::trim_start);
    text.and_then(unboxed).is_some()
}

/// What a box such as `[x]` says, and the text after it. Note-taking programs add `[-]` for dropped and `[/]` for begun.
fn unboxed(text: &str) -> Option<(State, &str)> {
    let mut letters = text.strip_prefix('[')?.chars();
    let state = match letters.next()? {
        'x' | 'X' | 'х' | '✓' | '✔' => State::FINISHED,
        '-' | '~' => State::Over("Skipped as cancelled"),
        _ => State::Open,
    };
    let rest = letters.as_str().strip_prefix(']')?;
    (!rest.starts_with(['(', '['])).then_some((state, rest))
}

struct ListItem {
    line: usize,
    depth: usize,
    /// Its first line, without markup.
    text: String,
    /// Some of its text is not struck out.
    stands: bool,
    /// It is under a heading such as "Done".
    is_under_done: bool,
}

fn items(text: &str) -> Vec<ListItem> {
    let options = Options::ENABLE_STRIKETHROUGH | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    let mut items: Vec<ListItem> = Vec::new();
    let mut heading = String::new();
    let (mut line, mut counted, mut depth) = (1, 0, 0);
    let (mut in_item, mut in_heading, mut is_struck) = (false, false, false);
    for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
        match event {
            Event::Start(Tag::List(_)) => {
                depth += 1;
                in_item = false;
            }
            Event::End(TagEnd::List(_)) => depth -= 1,
            Event::Start(Tag::Item) => {
                let start = range.start.max(counted);
                line += text.as_bytes()[counted..start]
                    .iter()
                    .filter(|&&byte| byte == b'\n')
                    .count();
                counted = start;
                in_item = true;
                items.push(ListItem {
                    line,
                    depth,
                    text: String::new(),
                    stands: false,
                    is_under_done: values::is_finished(&heading) == Some(true),
                });
            }
            Event::End(TagEnd::Item | TagEnd::Paragraph)
            | Event::Start(Tag::CodeBlock(_))
            | Event::SoftBreak
            | Event::HardBreak => in_item = false,
            Event::Start(Tag::Heading { .. }) if !in_item => {
                heading.clear();
                in_heading = true;
            }
            Event::End(TagEnd::Heading(_)) => in_heading = false,
            Event::Start(Tag::Strikethrough) => is_struck = true,
            Event::End(TagEnd::Strikethrough) => is_struck = false,
            Event::Text(words) | Event::Code(words) if in_heading => heading.push_str(&words),
            Event::Text(words) | Event::Code(words) if in_item => {
                if let Some(item) = items.last_mut() {
                    item.text.push_str(&words);
                    item.stands |= !is_struck && words.contains(char::is_alphanumeric);
                }
            }
            _ => {}
        }
    }
    items
}

fn read(input: &Input, findings: &mut Findings) -> Result<Scenario, Error> {
    findings.kind = "a Markdown list".into();
    if input.text.len() > LONGEST {
        return Err(Error::new(
            "the file is over the limit of 8 MiB for Markdown",
        ));
    }
    let mut tasks = Tasks::new(input.options, findings);
    tasks.parents = Parents::Headings;
    // A list that is indented as a whole would be a block of code.
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let filled = input.text.lines().filter(|line| !line.trim().is_empty());
    let margin = filled.map(indent).min().unwrap_or(0);
    let lines = (input.text.lines()).map(|line| line.get(margin..).unwrap_or_default());
    let items = items(&lines.collect::<Vec<_>>().join("\n"));
    let has_boxes = items.iter().any(|item| unboxed(&item.text).is_some());
    for item in items {
        let ticked = values::tick(&item.text)
            .filter(|tick| tick.0)
            .map(|(_, rest)| (State::FINISHED, rest));
        let is_over =
            item.is_under_done || !item.stands && item.text.contains(char::is_alphanumeric);
        let (state, text) = match unboxed(&item.text).or(ticked) {
            Some((State::Open, text)) if !item.stands => (State::FINISHED, text),
            Some(marked) => marked,
            None if has_boxes => (
                State::Marker("Skipped as an item without a box"),
                &*item.text,
            ),
            None if is_over => (State::FINISHED, &*item.text),
            None => (State::Open, &*item.text),
        };
        let mut task = ListedTask {
            line: item.line,
            state,
            nesting: Nesting::Depth(item.depth),
            ..ListedTask::default()
        };
        task_text::read_item(text, &mut task, &mut tasks)
            .map_err(|cause| tasks.fault(item.line, cause))?;
        tasks.push(task)?;
    }
    tasks.finish()
}
