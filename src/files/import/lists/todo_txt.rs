//! todo.txt: a task a line, with `x` or `(A)` and dates before it.

use jiff::civil::Date;

use super::{bullets, fields, marks, task_text};
use crate::files::format::{Format, Input};
use crate::files::import::text::filled_lines;
use crate::files::import::{Findings, ListedTask, State, Tasks, values};
use crate::model::{Amount, Error, Scenario};

pub(in crate::files) const FORMAT: Format = Format {
    names: &["todo.txt", "todo-txt", "todotxt", "todo"],
    extensions: &[],
    is_certain: |_| false,
    is_likely,
    read,
};

/// Any text is valid todo.txt, so it must be so named, or half of its lines must bear its marks. It has no bullets.
fn is_likely(input: &Input) -> bool {
    let is_marked = |line: &&str| {
        let is_mark = |word: &str| fields::is_label(word, false) || fields::joined(word).is_some();
        line.starts_with("x ") || priority(line).is_some() || line.split_whitespace().any(is_mark)
    };
    let lines = || filled_lines(input.text).map(|(_, line)| line).take(200);
    let marked = lines().filter(is_marked).count();
    let is_named = input.extension() == "txt" && input.name.to_lowercase().contains("todo");
    (is_named || marked > 0 && marked * 2 >= lines().count()) && !bullets::is_marked(input.text)
}

fn read(input: &Input, findings: &mut Findings) -> Result<Scenario, Error> {
    findings.kind = "a todo.txt list".into();
    let mut tasks = Tasks::new(input.options, findings);
    for (line, mut text) in filled_lines(input.text) {
        let mut task = ListedTask {
            line,
            ..ListedTask::default()
        };
        if let Some(rest) = text
            .strip_prefix('x')
            .filter(|rest| rest.starts_with(char::is_whitespace))
        {
            task.state = State::FINISHED;
            text = after_date(rest.trim_start());
            text = after_date(priority(text).map_or(text, |(_, rest)| rest));
        } else if let Some((letter, rest)) = priority(text) {
            task.weight = Some(values::ranked(i64::from(letter - b'A') + 1).max(Amount::ONE));
            tasks
                .notes()
                .say("Priorities A to D became weights 8, 5, 3 and 2, and any other 1");
            text = rest;
        } else {
            let (state, rest) = marks::opening(text, line, &mut tasks);
            (task.state, text) = (state.unwrap_or_default(), rest);
        }
        task_text::read(after_date(text), &mut task, &mut tasks)
            .map_err(|cause| tasks.fault(line, cause))?;
        tasks.push(task)?;
    }
    tasks.finish()
}

fn priority(line: &str) -> Option<(u8, &str)> {
    match line.as_bytes() {
        [b'(', letter @ b'A'..=b'Z', b')', ..] if line[3..].starts_with(char::is_whitespace) => {
            Some((*letter, line[3..].trim_start()))
        }
        _ => None,
    }
}

fn after_date(text: &str) -> &str {
    let dated = text
        .split_once(char::is_whitespace)
        .filter(|(first, _)| first.len() == 10 && first.parse::<Date>().is_ok());
    dated.map_or(text, |(_, rest)| rest.trim_start())
}
