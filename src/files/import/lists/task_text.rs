//! A task on one line: its name, its labels, and the times, duration and weight that stand beside the name.

use super::fields::{self, is_label};
use super::marks;
use crate::files::import::{ListedTask, State, Tasks, values};
use crate::language::date_cells::DateCell;
use crate::language::duration::Unit;
use crate::language::words;
use crate::model::{Amount, Clock};

const LONGEST: usize = 64 << 10;

/// A start, and the minutes until an end if there is one.
type Times = (Clock, Option<i64>);

pub(super) fn check_length(text: &str) -> Result<(), String> {
    match text.len() > LONGEST {
        true => Err("the task is over the limit of 64 KiB".into()),
        false => Ok(()),
    }
}

/// Reads a line of todo.txt, less what comes before its text. A task that is over gives only its name and key.
pub(super) fn read(text: &str, task: &mut ListedTask, tasks: &mut Tasks) -> Result<(), String> {
    read_line(text, false, task, tasks)
}

/// Reads an item of a checklist. It may also have `#tags`, a priority such as `[#A]`, and a duration and `!5` at its end.
pub(super) fn read_item(
    text: &str,
    task: &mut ListedTask,
    tasks: &mut Tasks,
) -> Result<(), String> {
    let text = lettered(text, task, tasks).replace('\u{fe0f}', "");
    read_line(&text, true, task, tasks)
}

/// Takes Org's `[#A]` off the front of a text.
pub(super) fn lettered<'a>(text: &'a str, task: &mut ListedTask, tasks: &mut Tasks) -> &'a str {
    let [b'[', b'#', letter @ b'A'..=b'Z', b']', ..] = text.as_bytes() else {
        return text;
    };
    task.weight = Some(values::ranked(i64::from(letter - b'A') + 1));
    tasks
        .notes()
        .say("Priorities A, B and C became weights 8, 5 and 3, and none became 1");
    &text[4..]
}

fn read_line(
    text: &str,
    is_item: bool,
    task: &mut ListedTask,
    tasks: &mut Tasks,
) -> Result<(), String> {
    check_length(text)?;
    let (mut words, mut fields) = fields::split(text);
    let marks = marks::closing(&mut words);
    if tasks.options.for_week {
        let labels = words.iter().filter(|word| is_label(word, is_item));
        task.tags = labels.map(|label| label[1..].to_owned()).collect();
    }
    // A label inside the sentence is part of it; those at the end are not.
    let last = words.iter().rposition(|word| !is_label(word, is_item));
    task.note = words
        .split_off(last.map_or(words.len(), |last| last + 1))
        .join(" ");
    let times = take_time_fields(&mut fields).or_else(|| take_times(&mut words));
    task.name = words.join(" ");
    let has_estimate = fields.iter().any(|field| ["est", "dur"].contains(&field.0));
    let duration = is_item.then(|| take_endings(task, has_estimate)).flatten();

    tasks.keep_if_wanted(task);
    for (mark, usual) in marks {
        if task.state == State::Open && !task.is_kept {
            task.state = State::of(tasks.is_finished(mark, usual, task.line));
        }
    }
    fields.retain(|&field| !fields::set_state(field, task, tasks));
    if task.state != State::Open {
        return Ok(());
    }
    if let Some(duration) = duration {
        fields::set_estimate(&duration, None, task, tasks)?;
    }
    fields
        .into_iter()
        .try_for_each(|field| fields::set(field, task, tasks))?;
    if let Some(times) = times {
        set_times(times, task);
    }
    task.after.exported = true;
    task.blocks.exported = true;
    Ok(())
}

/// Takes the `10:00 - 11:30` or `9am` that opens a name, or the `10:00-11:30` that closes one.
fn take_times(words: &mut Vec<&str>) -> Option<Times> {
    // `1:30-2:00` may be a range of durations, and `10:11-15` a passage of a book.
    let span = |words: &[&str]| {
        let text = words.join(" ");
        let text = Some(text.trim_matches(['(', ')', '[', ']', ':', ',']));
        let (start, minutes) =
            values::clock_span(text.filter(|text| text.starts_with(char::is_numeric))?)?;
        let is_likely = (start.minutes() >= 6 * 60
            || words[0].starts_with('0') && !words[0].starts_with("0:"))
            && start.minutes() % 5 == 0;
        is_likely.then_some((start, Some(minutes)))
    };
    let count = words.len();
    for length in (1..count.min(6)).rev() {
        let start = || {
            Some((
                values::clock(words[..length].join(" ").trim_end_matches(':'))?,
                None,
            ))
            .filter(|_| length <= 2)
        };
        if words[0].contains(char::is_numeric)
            && let Some(times) = span(&words[..length]).or_else(start)
        {
            let has_dash = count > length + 1 && ["-", "–", "—"].contains(&words[length]);
            words.drain(..length + usize::from(has_dash));
            return Some(times);
        } else if words[count - length].contains(char::is_numeric)
            && let Some(times) = span(&words[count - length..])
        {
            words.truncate(count - length);
            return Some(times);
        }
    }
    None
}

/// Takes fields such as `[startTime:: 10:00]`, `[endTime:: 11:30]` and `[time:: 10:00-11:30]`.
fn take_time_fields(fields: &mut Vec<fields::Field>) -> Option<Times> {
    let mut take = |keys: &[&str]| {
        let is_it = |(key, value): &fields::Field| {
            keys.contains(&&*words::key(key))
                && (values::clock(value).is_some() || values::clock_span(value).is_some())
        };
        Some(fields.remove(fields.iter().position(is_it)?).1)
    };
    let start = take(&["time", "starttime", "start"])?;
    let span = take(&["endtime", "end"]).map_or(start.to_owned(), |end| format!("{start}-{end}"));
    let span = values::clock_span(&span).map(|(start, minutes)| (start, Some(minutes)));
    span.or_else(|| Some((values::clock(start)?, None)))
}

/// The times are on the day that the task names, or else on the day that is planned. An estimate counts for more than their length.
fn set_times((start, minutes): Times, task: &mut ListedTask) {
    let cell = match task.not_before.as_ref().or(task.due.as_ref()) {
        Some(&(DateCell::Date(date, _), _)) => DateCell::Date(date, Some(start)),
        Some(&(DateCell::Either(dates, _), _)) => DateCell::Either(dates, Some(start)),
        _ => DateCell::Time(start),
    };
    task.not_before = Some((cell, start.to_string()));
    if task.min.is_none() {
        task.min = minutes.map(Amount::whole);
        task.max = task.min;
    }
}

/// Takes a weight and a duration off the end of the name, and gives the duration.
fn take_endings(task: &mut ListedTask, has_estimate: bool) -> Option<String> {
    if let Some((name, weight)) = task.name.rsplit_once(" !")
        && let Some(weight) = weight.parse().ok().filter(|weight| *weight > Amount::ZERO)
    {
        task.weight = Some(weight);
        task.name.truncate(name.len());
    }
    let (length, duration) = closing_duration(&task.name).filter(|_| !has_estimate)?;
    let duration = duration.to_owned();
    task.name.truncate(length);
    Some(duration)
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
