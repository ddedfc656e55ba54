//! Lists with an item on each line, whose indents and headings make an outline.
//!
//! They are read line by line, and not by Markdown's rules for blocks, under which an odd indent hides an item.

use super::{markdown, marks, planning, task_text};
use crate::files::format::Input;
use crate::files::import::text::{filled_lines, trimmed};
use crate::files::import::{Findings, ListedTask, Nesting, Parents, State, Tasks, values};
use crate::language::words;
use crate::model::{Error, Scenario};

/// The depth of a heading that has no `#`, before its indent is added. It lies below any that has.
const PLAIN_HEADING: usize = 100;

#[derive(Clone, Copy)]
pub(super) struct Style {
    /// Text has markup, and blocks of code and comments hold no tasks.
    pub is_markdown: bool,
    /// A line with no bullet, number or box is a task too.
    pub takes_bare_lines: bool,
    /// Only an item with a box or a keyword is a task.
    pub needs_mark: bool,
    /// Lines that are no items are the document's prose, and are not reported.
    pub has_prose: bool,
}

/// The text after a bullet or a number. A box needs neither, and stays in the text.
pub(super) fn item(line: &str) -> Option<&str> {
    let unnumbered = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let after_mark = match unnumbered.len() < line.len() {
        true => unnumbered.strip_prefix(['.', ')']),
        false => line.strip_prefix(['-', '*', '+', '•', '–', '—', '·', '◦', '▪']),
    };
    let is_set_off =
        |rest: &&str| rest.starts_with(char::is_whitespace) || marks::boxed(rest).is_some();
    let text = after_mark.filter(is_set_off).map(trimmed);
    text.or_else(|| marks::boxed(line).map(|_| line))
}

/// Whether half of the lines or more are items.
pub(super) fn is_marked(text: &str) -> bool {
    let lines = || filled_lines(text).take(200);
    let marked = lines().filter(|(_, line)| item(line).is_some()).count();
    marked > 0 && 2 * marked >= lines().count()
}

pub(super) fn read(
    input: &Input,
    style: Style,
    findings: &mut Findings,
) -> Result<Scenario, Error> {
    let mut tasks = Tasks::new(input.options, findings);
    tasks.parents = Parents::Headings;
    let mut blocks = markdown::Blocks::default();
    // The last item, which the lines below it may still add to.
    let mut current: Option<ListedTask> = None;
    // The depth of the heading, and the indent of the item, below which all is finished unless it is marked open.
    let (mut done_heading, mut done_item) = (None, None);
    for (line, whole) in (1..).zip(input.text.lines()) {
        let (indent, text) = indented(whole, style);
        let is_hidden = style.is_markdown && blocks.hides(line, text);
        if text.chars().all(|c| "-*_= ".contains(c)) {
            continue;
        } else if is_hidden {
            if let Some(item) = item(text) {
                tasks.skip("Skipped as part of code or a comment", item, line);
            }
            continue;
        } else if let Some(task) = current.as_mut().filter(|_| planning::is_planning(text)) {
            planning::read(text, task, &mut tasks).map_err(|cause| tasks.fault(line, cause))?;
            continue;
        }
        let hashes = text.len() - text.trim_start_matches('#').len();
        let is_heading =
            hashes > 0 && text[hashes..].starts_with(' ') || marks::untagged(text).ends_with(':');
        let is_header = current.is_none() && words::is("header", "name", text);
        let is_bare_task = style.takes_bare_lines && !is_heading && !is_header
            || marks::keyword(text).is_some() && !is_heading && !style.has_prose;
        let Some(text) = item(text).or(is_bare_task.then_some(text)) else {
            let is_done = values::is_finished(text) == Some(true);
            let depth = if hashes > 0 {
                hashes
            } else {
                PLAIN_HEADING + indent
            };
            if is_heading || is_done || !style.has_prose {
                done_heading = done_heading
                    .filter(|&outer| outer < depth)
                    .or(is_done.then_some(depth));
                done_item = done_item
                    .filter(|&outer| outer < indent)
                    .or(marks::has_closing_tag(text).then_some(indent));
            }
            if !style.has_prose {
                tasks.skip("Skipped as a heading or a remark", text, line);
            }
            continue;
        };
        current.take().map(|task| tasks.push(task)).transpose()?;
        done_heading = done_heading.filter(|&outer| outer <= PLAIN_HEADING + indent);
        done_item = done_item.filter(|&outer| outer < indent);
        let mut task = ListedTask {
            line,
            nesting: Nesting::Depth(indent),
            ..ListedTask::default()
        };
        let is_under_done = done_heading.or(done_item).is_some();
        read_item(text, style, is_under_done, &mut task, &mut tasks)
            .map_err(|cause| tasks.fault(line, cause))?;
        if matches!(task.state, State::Over(_)) || values::is_finished(text) == Some(true) {
            done_item = done_item.or(Some(indent));
        }
        current = Some(task);
    }
    current.map(|task| tasks.push(task)).transpose()?;
    tasks.finish()
}

/// The width of a line's indent, and its text. In Markdown, the marks of a quotation count as indent.
fn indented(line: &str, style: Style) -> (usize, &str) {
    let text =
        line.trim_start_matches(|c: char| c.is_whitespace() || style.is_markdown && c == '>');
    let blanks = line[..line.len() - text.len()].chars();
    (
        blanks.map(|c| if c == '\t' { 4 } else { 1 }).sum(),
        trimmed(text),
    )
}

fn read_item(
    text: &str,
    style: Style,
    is_under_done: bool,
    task: &mut ListedTask,
    tasks: &mut Tasks,
) -> Result<(), String> {
    task_text::check_length(text)?;
    let (said, text) = marks::opening(text, task.line, tasks);
    let is_struck = text.starts_with("~~") && text.ends_with("~~");
    let (text, is_struck) = match style.is_markdown || is_struck {
        true => markdown::without_markup(text),
        false => (text.into(), false),
    };
    task.is_marked_open = said == Some(State::Open);
    task.state = match said {
        Some(State::Open) | None if is_struck => State::FINISHED,
        Some(state) => state,
        None if is_under_done => State::FINISHED,
        None if style.needs_mark => State::Marker("Skipped as an item without a box or keyword"),
        None => State::Open,
    };
    task_text::read_item(&text, task, tasks)
}
