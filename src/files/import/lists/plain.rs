//! A plain list: a task a line, perhaps with a bullet, a number or a box before it. TaskPaper writes one too.

use super::bullets::{self, Style, is_marked};
use crate::files::format::{Format, Input};
use crate::files::import::Findings;
use crate::files::import::text::filled_lines;
use crate::model::{Error, Scenario};

pub(in crate::files) const FORMAT: Format = Format {
    names: &["list", "plain", "text", "taskpaper"],
    extensions: &["taskpaper"],
    is_certain: |_| false,
    is_likely,
    read,
};

/// Short lines of words pass for a list. A letter, a page of markup, a program or YAML does not.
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
    let is_setting = |line: &str| {
        let key = bullets::item(line).unwrap_or(line).split_once(": ");
        key.is_some_and(|(key, _)| key.chars().all(|c| c.is_ascii_lowercase() || c == '_'))
    };
    is_worded
        && share(&is_setting) < 80
        && (is_marked(input.text) || is_named && share(&is_code) < 10 && share(&is_prose) < 40)
}

fn read(input: &Input, findings: &mut Findings) -> Result<Scenario, Error> {
    findings.kind = "a plain list".into();
    findings.notes.say("Each line was read as a task");
    let style = Style {
        is_markdown: false,
        takes_bare_lines: !is_marked(input.text) && input.extension() != "taskpaper",
        needs_mark: false,
        has_prose: false,
    };
    bullets::read(input, style, findings)
}
