//! A task on one line: its name, `+project` and `@context` labels, and `key:value` fields.

use crate::files::import::text::append;
use crate::files::import::{ListedTask, State, Tasks, values};
use crate::language::duration::Unit;
use crate::language::{numbers, words};
use crate::model::Amount;

const LONGEST: usize = 64 << 10;
const KEYS: [&str; 14] = [
    "est", "dur", "due", "t", "h", "pri", "rec", "created", "pm", "id", "p", "after", "done",
    "rank",
];

/// The marks that note-taking programs put before a field's value, and the key that each stands for.
const MARKS: [(&str, &str); 15] = [
    ("📅", "due:"),
    ("⏳", "t:"),
    ("🛫", "t:"),
    ("➕", "created:"),
    ("🆔", "id:"),
    ("⛔", "after:"),
    ("[due::", "due:"),
    ("[scheduled::", "t:"),
    ("[start::", "t:"),
    ("[completion::", "done:"),
    ("🔺", "rank:1 "),
    ("⏫", "rank:2 "),
    ("🔼", "rank:3 "),
    ("🔽", "rank:4 "),
    ("⏬", "rank:5 "),
];

pub(super) fn is_label(word: &str) -> bool {
    word.strip_prefix(['+', '@'])
        .is_some_and(|rest| rest.starts_with(char::is_alphabetic))
}

pub(super) fn field(word: &str) -> Option<(&'static str, &str)> {
    let (key, value) = word
        .split_once(':')
        .filter(|(_, value)| !value.is_empty())?;
    let key = KEYS
        .into_iter()
        .find(|known| known.eq_ignore_ascii_case(key))?;
    Some((key, value))
}

/// Reads a line of todo.txt, less what comes before its text. A task that is over gives only its name and key.
pub(super) fn read(text: &str, task: &mut ListedTask, tasks: &mut Tasks) -> Result<(), String> {
    read_with(text, is_label, task, tasks)
}

/// Reads an item of a checklist. It may also have `#tags`, a notes program's marks, and a duration and `!5` at its end.
pub(super) fn read_item(
    text: &str,
    task: &mut ListedTask,
    tasks: &mut Tasks,
) -> Result<(), String> {
    let mut text = text.replace('\u{fe0f}', "");
    for (mark, key) in MARKS {
        if let Some((before, after)) = text.split_once(mark) {
            let after = after
                .trim_start()
                .replacen(']', "", usize::from(mark.starts_with('[')));
            text = format!("{before} {key}{after}");
        }
    }
    let ticked = ["✅", "✓", "✔", "@done"]
        .into_iter()
        .find_map(|tick| text.split_once(tick));
    if let Some((name, _)) = ticked.filter(|(_, rest)| !rest.contains(char::is_alphabetic)) {
        task.state = State::FINISHED;
        text = name.into();
    }
    let is_tag = |word: &str| {
        word.strip_prefix('#')
            .is_some_and(|rest| rest.starts_with(char::is_alphabetic))
    };
    read_with(&text, |word| is_label(word) || is_tag(word), task, tasks)?;
    if let Some((name, rule)) = task.name.clone().split_once('🔁') {
        append(&mut task.note, &format!("Repeats {}", rule.trim()));
        task.name = name.trim().into();
    }
    if let Some((name, weight)) = task.name.rsplit_once(" !")
        && let Some(weight) = weight.parse().ok().filter(|weight| *weight > Amount::ZERO)
    {
        task.weight = Some(weight);
        task.name.truncate(name.len());
    }
    if let Some((length, duration)) = closing_duration(&task.name).filter(|_| task.min.is_none()) {
        let duration = duration.to_owned();
        task.name.truncate(length);
        tasks.keep_if_wanted(task);
        set_estimate(&duration, task, tasks)?;
    }
    Ok(())
}

fn read_with(
    text: &str,
    is_label: impl Fn(&str) -> bool,
    task: &mut ListedTask,
    tasks: &mut Tasks,
) -> Result<(), String> {
    if text.len() > LONGEST {
        return Err("the task is over the limit of 64 KiB".into());
    }
    let plain: Vec<&str> = text
        .split_whitespace()
        .filter(|word| field(word).is_none())
        .collect();
    // A label inside the sentence is part of it; those at the end are not.
    let last = plain.iter().rposition(|word| !is_label(word));
    let (name, labels) = plain.split_at(last.map_or(plain.len(), |last| last + 1));
    task.name = name.join(" ");
    task.note = labels.join(" ");
    tasks.keep_if_wanted(task);
    if tasks.options.for_week {
        let labels = plain.iter().filter(|word| is_label(word));
        task.tags = labels.map(|label| label[1..].to_owned()).collect();
    }
    for (key, value) in text.split_whitespace().filter_map(field) {
        match key {
            "id" => task.key = value.into(),
            _ if task.state != State::Open => {}
            "h" if value == "1" => task.state = State::Over("Skipped as hidden"),
            "done" if value.starts_with(char::is_numeric) => task.state = State::FINISHED,
            "est" | "dur" => set_estimate(value, task, tasks)?,
            "due" => task.due = tasks.when(value, "Due", task)?,
            "t" => task.not_before = tasks.when(value, "Not before", task)?,
            "rank" => task.weight = value.parse().ok().map(values::rank_from_zero),
            "after" => task.after.add(value),
            // topydo's parent is done last.
            "p" => task.blocks.add(value),
            _ => append(&mut task.note, &format!("{key}:{value}")),
        }
    }
    task.after.exported = true;
    task.blocks.exported = true;
    Ok(())
}

pub(super) fn set_estimate(
    text: &str,
    task: &mut ListedTask,
    tasks: &mut Tasks,
) -> Result<(), String> {
    if task.state == State::Open {
        numbers::unambiguous(text, &[','])?;
        let estimate = tasks.estimate(text, None, Ok(Unit::Minutes), &task.name)?;
        task.min = estimate.map(|estimate| estimate.min);
        task.max = estimate.and_then(|estimate| estimate.max);
    }
    Ok(())
}

/// The length of the name in `Report (2 hours)` or `Report 20-45m`, and the duration. `Call in 2 hours` has none.
fn closing_duration(name: &str) -> Option<(usize, &str)> {
    let duration = |space: usize| {
        let (before, rest) = name.split_at(space);
        let text = rest
            .trim_start_matches([' ', '(', '[', '~'])
            .trim_end_matches([')', ']']);
        let is_set_off = text.len() + 1 < rest.len() || before.ends_with(['-', '–', '—', ',', ':']);
        let has_unit = text.starts_with(char::is_numeric) && text.contains(char::is_alphabetic);
        let estimate = values::estimate(text, Unit::Minutes)
            .ok()
            .filter(|_| has_unit)?;
        let last_word = before.rsplit(' ').next().unwrap_or_default();
        let is_a_time = ["in", "at", "filler"]
            .iter()
            .any(|kind| words::is("word", kind, last_word))
            || ["after", "within", "every"].contains(&last_word);
        let is_likely = !is_a_time && !estimate.in_days && !text.ends_with("0s");
        let name = before.trim_end_matches([' ', '-', '–', '—', ',', ':']);
        (!name.is_empty() && (is_set_off || is_likely)).then_some((name.len(), text))
    };
    let spaces = name.rmatch_indices(' ').take(4);
    spaces.filter_map(|(space, _)| duration(space)).last()
}
