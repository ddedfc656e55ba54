//! A plain list: a task a line, perhaps with a bullet, a number or a box before it.

use super::task_text;
use crate::files::format::{Format, Input};
use crate::files::import::text::{filled_lines, trimmed};
use crate::files::import::{Findings, ListedTask, Nesting, Parents, State, Tasks, values};
use crate::language::words;
use crate::model::{Error, Scenario};

pub(in crate::files) const FORMAT: Format = Format {
    names: &["list", "plain", "text"],
    extensions: &[],
    is_certain: |_| false,
    is_likely,
    read,
};

/// Short lines of words pass for a list. A letter, a page of markup or a program does not.
fn is_likely(input: &Input) -> bool {
    let lines: Vec<&str> = filled_lines(input.text)
        .map(|(_, line)| line)
        .take(200)
        .collect();
    let share = |fits: &dyn Fn(&str) -> bool| {
        100 * lines.iter().filter(|line| fits(line)).count() / lines.len().max(1)
    };
    let is_code = |line: &str| {
        line.contains(['{', '}', '<', '='])
            || line.ends_with([';', '(', '['])
            || line.starts_with('(')
    };
    let is_prose = |line: &str| line.chars().count() > 100 || line.ends_with(['.', ',']);
    let is_named = input.extension() == "txt" || lines.len() > 1 && input.extension().is_empty();
    let is_worded = share(&|line| line.chars().filter(|c| c.is_alphabetic()).count() > 1) >= 80;
    is_worded
        && (is_marked(input.text) || is_named && share(&is_code) < 10 && share(&is_prose) < 40)
}

/// Whether half of the lines or more have a bullet, a number or a box.
pub(super) fn is_marked(text: &str) -> bool {
    let lines = || filled_lines(text).take(200);
    let marked = lines().filter(|(_, line)| item(line).is_some()).count();
    marked > 0 && 2 * marked >= lines().count()
}

/// The text after a bullet, a number or a box, and whether the box is ticked.
pub(super) fn item(line: &str) -> Option<(&str, bool)> {
    let unnumbered = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let after_mark = match unnumbered.len() < line.len() {
        true => unnumbered.strip_prefix(['.', ')']),
        false => line.strip_prefix(['-', '*', '+', '•', '–', '—', '·', '◦', '▪']),
    };
    let text = after_mark
        .filter(|rest| rest.starts_with(char::is_whitespace))
        .map(trimmed);
    let boxed = values::tick(text.unwrap_or(line)).map(|(ticked, rest)| (rest, ticked));
    boxed.or(text.map(|text| (text, false)))
}

fn read(input: &Input, findings: &mut Findings) -> Result<Scenario, Error> {
    findings.kind = "a plain list".into();
    findings.notes.say("Each line was read as a task");
    let mut tasks = Tasks::new(input.options, findings);
    tasks.parents = Parents::Headings;
    let is_marked = is_marked(input.text);
    let mut is_under_done = false;
    let lines = (1..)
        .zip(input.text.lines())
        .filter(|(_, text)| !trimmed(text).is_empty());
    for (line, indented) in lines {
        let text = trimmed(indented);
        let is_header = tasks.all().is_empty() && words::is("header", "name", text);
        let is_heading = is_marked || is_header || text.ends_with(':') || text.starts_with("# ");
        let Some((text, is_ticked)) = item(text).or((!is_heading).then_some((text, false))) else {
            is_under_done = values::is_finished(text) == Some(true);
            tasks.skip("Skipped as a heading or a remark", text, line);
            continue;
        };
        let mut task = ListedTask {
            line,
            state: State::of(is_ticked || is_under_done),
            nesting: Nesting::Depth(indented.len() - indented.trim_start().len()),
            ..ListedTask::default()
        };
        task_text::read_item(text, &mut task, &mut tasks)
            .map_err(|cause| tasks.fault(line, cause))?;
        tasks.push(task)?;
    }
    tasks.finish()
}
