//! Org files: the headings that have a to-do keyword, and the checklists under other headings.

use super::{plain, task_text};
use crate::files::format::{Format, Input};
use crate::files::import::text::{append, filled_lines};
use crate::files::import::{Findings, ListedTask, Nesting, Parents, State, Tasks, values};
use crate::model::{Error, Scenario};

/// A checklist's item is deeper than any heading.
const ITEM_DEPTH: usize = 1 << 20;

pub(in crate::files) const FORMAT: Format = Format {
    names: &["org"],
    extensions: &["org"],
    is_certain: |_| false,
    is_likely: |input| {
        let is_task =
            |(_, title): (usize, &str)| title.starts_with("TODO ") || title.starts_with("DONE ");
        let is_org = |line: &str| line.starts_with("#+") || heading(line).is_some_and(is_task);
        input.text.lines().take(200).any(is_org)
    },
    read,
};

/// Its level and its title.
fn heading(line: &str) -> Option<(usize, &str)> {
    let title = line.trim_start_matches('*');
    let level = line.len() - title.len();
    (level > 0 && title.starts_with(' ')).then(|| (level, title.trim()))
}

/// The keywords that the file declares, each with whether it means finished: those after the bar, or else the last.
fn keywords(text: &str) -> Vec<(&str, bool)> {
    let mut keywords = Vec::new();
    for (key, list) in
        filled_lines(text).filter_map(|(_, line)| line.strip_prefix("#+")?.split_once(':'))
    {
        if ["TODO", "SEQ_TODO", "TYP_TODO"]
            .iter()
            .any(|known| key.eq_ignore_ascii_case(known))
        {
            let halves = list
                .split_once('|')
                .or_else(|| list.trim_end().rsplit_once(' '));
            let (open, finished) = halves.unwrap_or(("", list));
            for (words, is_finished) in [(open, false), (finished, true)] {
                let words = words
                    .split_whitespace()
                    .filter_map(|word| word.split('(').next());
                keywords.extend(words.map(|word| (word, is_finished)).take(100));
            }
        }
    }
    keywords.truncate(1000);
    keywords
}

fn read(input: &Input, findings: &mut Findings) -> Result<Scenario, Error> {
    findings.kind = "an Org file".into();
    let mut tasks = Tasks::new(input.options, findings);
    tasks.parents = Parents::Headings;
    let keywords = keywords(input.text);
    // The heading whose lines are being read, if it is a task.
    let mut current: Option<ListedTask> = None;
    let mut hidden_below = usize::MAX;
    let mut in_block = false;
    for (line, indented) in (1..).zip(input.text.lines()) {
        let text = indented.trim();
        let read = if let Some((level, title)) = heading(indented) {
            current.take().map(|task| tasks.push(task)).transpose()?;
            if level <= hidden_below {
                let is_hidden = title.starts_with("COMMENT") || title.contains(":ARCHIVE:");
                hidden_below = if is_hidden { level } else { usize::MAX };
            }
            let mut task = titled(title, &keywords, &mut tasks);
            task.line = line;
            task.nesting = Nesting::Depth(level);
            if hidden_below <= level && task.state == State::Open {
                task.state = State::Over("Skipped as archived or commented out");
            }
            match task.state {
                State::Marker(_) => tasks.push(task)?,
                _ => current = Some(task),
            }
            Ok(())
        } else if let Some(directive) = text.strip_prefix("#+").map(str::to_lowercase) {
            in_block = directive.starts_with("begin") || in_block && !directive.starts_with("end");
            Ok(())
        } else if in_block || hidden_below < usize::MAX {
            Ok(())
        } else if let Some(task) = &mut current {
            describe(task, text, &mut tasks)
        } else if let Some((name, is_ticked)) = plain::item(text).filter(|_| text.contains(" [")) {
            let mut task = ListedTask {
                line,
                state: State::of(is_ticked),
                nesting: Nesting::Depth(ITEM_DEPTH + indented.len() - indented.trim_start().len()),
                ..ListedTask::default()
            };
            let is_boxed = ["[ ]", "[X]", "[x]", "[-]"]
                .iter()
                .any(|mark| text.contains(mark));
            let read = task_text::read_item(name.trim_start_matches("[-]"), &mut task, &mut tasks);
            if is_boxed {
                tasks.push(task)?;
            }
            read.or_else(|cause| if is_boxed { Err(cause) } else { Ok(()) })
        } else {
            Ok(())
        };
        read.map_err(|cause| tasks.fault(line, cause))?;
    }
    current.map(|task| tasks.push(task)).transpose()?;
    tasks.finish()
}

/// Reads `TODO [#A] Write the report [1/3] :work:`.
fn titled(title: &str, keywords: &[(&str, bool)], tasks: &mut Tasks) -> ListedTask {
    let mut task = ListedTask::default();
    let (first, rest) = title.split_once(' ').unwrap_or((title, ""));
    let declared = keywords
        .iter()
        .find(|keyword| keyword.0 == first)
        .map(|keyword| keyword.1);
    // Keywords are often declared in the editor's settings, and not in the file.
    let usual = || {
        values::is_finished(first)
            .filter(|_| first.len() > 2 && !first.contains(char::is_lowercase))
    };
    let (state, mut name) = match tasks.chosen_status(first).or(declared).or_else(usual) {
        Some(is_finished) => {
            tasks.record_status(first, is_finished, true);
            (State::of(is_finished), rest.trim())
        }
        None => (
            State::Marker("Skipped as a heading with no to-do keyword"),
            title,
        ),
    };
    if let [b'[', b'#', letter @ b'A'..=b'Z', b']', ..] = name.as_bytes() {
        task.weight = Some(values::ranked(i64::from(letter - b'A') + 1));
        tasks
            .notes()
            .say("Priorities A, B and C became weights 8, 5 and 3, and none became 1");
        name = &name[4..];
    }
    let mut words: Vec<&str> = name.split_whitespace().collect();
    if let Some(tags) =
        words.pop_if(|last| last.len() > 2 && last.starts_with(':') && last.ends_with(':'))
    {
        let each = tags.trim_matches(':').split(':');
        match tasks.options.for_week {
            true => task.tags = each.map(String::from).collect(),
            false => append(&mut task.note, tags),
        }
    }
    let is_count =
        |word: &str| word.starts_with('[') && word.chars().all(|c| "[]/%0123456789".contains(c));
    words.retain(|word| !is_count(word));
    task.name = without_links(&words.join(" "));
    task.state = state;
    tasks.keep_if_wanted(&mut task);
    task
}

/// Leaves of `[[address][words]]` only the words.
fn without_links(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, rest)) = text.split_once("[[")
        && let Some((link, after)) = rest.split_once("]]")
    {
        plain.extend([before, link.rsplit("][").next().unwrap_or(link)]);
        text = after;
    }
    plain + text
}

/// Takes what a line below a task's heading says of it.
fn describe(task: &mut ListedTask, text: &str, tasks: &mut Tasks) -> Result<(), String> {
    let property = text.strip_prefix(':').and_then(|rest| rest.split_once(':'));
    match property.map(|(key, value)| (key.to_lowercase(), value.trim())) {
        Some((_, "")) => {}
        Some((key, value)) if key == "effort" => task_text::set_estimate(value, task, tasks)?,
        Some((key, value)) if key == "id" => task.id = Some(format!("org:{value}")),
        _ => {}
    }
    let is_planning = ["SCHEDULED:", "DEADLINE:", "CLOSED:"]
        .iter()
        .any(|word| text.starts_with(word));
    if !is_planning || task.state != State::Open {
        return Ok(());
    }
    if let Some(deadline) = stamp(text, "DEADLINE:") {
        task.due = tasks.when(&deadline, "Due", task)?;
    }
    if let Some(scheduled) = stamp(text, "SCHEDULED:") {
        task.not_before = tasks.when(&scheduled, "Not before", task)?;
    }
    Ok(())
}

/// The date and the starting time of `<2026-03-04 Wed 10:00-11:00 +1w>`.
fn stamp(text: &str, keyword: &str) -> Option<String> {
    let (_, rest) = text.split_once(keyword)?;
    let inside = rest
        .trim_start()
        .strip_prefix(['<', '['])?
        .split(['>', ']'])
        .next()?;
    let mut words = inside.split_whitespace();
    let date = words.next()?;
    let time = words
        .find(|word| word.contains(':'))
        .and_then(|span| span.split('-').next());
    Some(format!("{date} {}", time.unwrap_or_default()))
}
