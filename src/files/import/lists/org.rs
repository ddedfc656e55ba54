//! Org files: the headings that have a to-do keyword, and the checklists under other headings.

use super::{bullets, fields, marks, planning, task_text};
use crate::files::format::{Format, Input};
use crate::files::import::text::{append, filled_lines};
use crate::files::import::{Findings, ListedTask, Nesting, Parents, State, Tasks, values};
use crate::language::duration::Unit;
use crate::model::{Error, Scenario};

/// A checklist's item is deeper than any heading.
const ITEM_DEPTH: usize = 1 << 20;
const STEP: &str = "Skipped as a step of its task";
const HIDDEN: State = State::Over("Skipped as archived or commented out");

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
            let mut task = titled(title, line, &keywords, &mut tasks);
            task.nesting = Nesting::Depth(level);
            if hidden_below <= level && task.state == State::Open {
                task.state = HIDDEN;
            }
            // A date may stand in the heading itself.
            let stamp = task
                .name
                .find(" <20")
                .map(|start| task.name.split_off(start));
            let read = stamp.map_or(Ok(()), |stamp| {
                planning::read(stamp.trim(), &mut task, &mut tasks)
            });
            match task.state {
                State::Marker(_) => tasks.push(task)?,
                _ => current = Some(task),
            }
            read
        } else if let Some(directive) = text.strip_prefix("#+").map(str::to_lowercase) {
            in_block = directive.starts_with("begin") || in_block && !directive.starts_with("end");
            Ok(())
        } else if let Some(item) = bullets::item(text).filter(|item| marks::boxed(item).is_some()) {
            // In Org, `[-]` is partly done.
            let (state, name) = match item.strip_prefix("[-]") {
                Some(name) => (None, name),
                None => marks::opening(item, line, &mut tasks),
            };
            let state = match () {
                _ if in_block || hidden_below < usize::MAX => HIDDEN,
                _ if current.is_some() => State::Marker(STEP),
                _ => state.unwrap_or_default(),
            };
            let mut task = ListedTask {
                line,
                state,
                nesting: Nesting::Depth(ITEM_DEPTH + indented.len() - indented.trim_start().len()),
                ..ListedTask::default()
            };
            let read = task_text::read_item(name, &mut task, &mut tasks);
            match current.is_some() && !task.is_kept {
                true => tasks.skip(STEP, &task.name, line),
                false => tasks.push(task)?,
            }
            read
        } else {
            let task = current.as_mut().filter(|_| !in_block);
            task.map_or(Ok(()), |task| describe(task, text, &mut tasks))
        };
        read.map_err(|cause| tasks.fault(line, cause))?;
    }
    current.map(|task| tasks.push(task)).transpose()?;
    tasks.finish()
}

/// Reads `TODO [#A] Write the report [1/3] :work:`.
fn titled(title: &str, line: usize, keywords: &[(&str, bool)], tasks: &mut Tasks) -> ListedTask {
    let mut task = ListedTask {
        line,
        ..ListedTask::default()
    };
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
    let (state, name) = match tasks.chosen_status(first).or(declared).or_else(usual) {
        Some(is_finished) => {
            tasks.record_status(first, Some(is_finished), line);
            (State::of(is_finished), rest.trim())
        }
        None => (
            State::Marker("Skipped as a heading with no to-do keyword"),
            title,
        ),
    };
    let name = task_text::lettered(name, &mut task, tasks);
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
        Some((key, value)) if key == "effort" => {
            fields::set_estimate(value, Some(Unit::Minutes), task, tasks)?
        }
        Some((key, value)) if key == "id" => task.id = Some(format!("org:{value}")),
        _ => {}
    }
    match planning::is_planning(text) {
        true => planning::read(text, task, tasks),
        false => Ok(()),
    }
}
