//! The fields on a task's line, as each kind of program writes them: `due:2026-03-04`, `[due:: 2026-03-04]`,
//! `@due(2026-03-04)` and `📅 2026-03-04`. A key means what it would as a table's header.

use crate::files::import::cells::field;
use crate::files::import::text::append;
use crate::files::import::{ListedTask, State, TaskField, Tasks, values};
use crate::language::duration::Unit;
use crate::language::{numbers, words};

/// A key and its value.
pub(super) type Field<'a> = (&'a str, &'a str);

/// In characters: of a field in brackets.
const LONGEST: usize = 300;

/// Only these are read as `key:value`, since other words with a colon are mostly addresses and times.
const KEYS: [&str; 15] = [
    "est", "dur", "due", "t", "h", "pri", "rec", "created", "pm", "id", "p", "after", "done",
    "rank", "status",
];

/// The keys that are no headers, or mean something else as one.
const OWN_KEYS: [(&str, TaskField); 9] = [
    ("dur", TaskField::Estimate),
    ("t", TaskField::NotBefore),
    ("scheduled", TaskField::NotBefore),
    ("start", TaskField::NotBefore),
    ("defer", TaskField::NotBefore),
    // topydo's parent is done last.
    ("p", TaskField::Blocks),
    ("h", TaskField::Dropped),
    ("completion", TaskField::Done),
    ("tick", TaskField::Done),
];

/// The pictures that note-taking programs use as keys, each with its key, and its value unless one follows it.
const PICTURES: [(char, &str, &str); 16] = [
    ('📅', "due", ""),
    ('⏳', "t", ""),
    ('🛫', "t", ""),
    ('➕', "created", ""),
    ('🆔', "id", ""),
    ('⛔', "after", ""),
    ('🔁', "repeats", ""),
    ('✅', "tick", ""),
    ('✓', "tick", ""),
    ('✔', "tick", ""),
    ('❌', "cancelled", ""),
    ('🔺', "rank", "1"),
    ('⏫', "rank", "2"),
    ('🔼', "rank", "3"),
    ('🔽', "rank", "4"),
    ('⏬', "rank", "5"),
];

/// `+project` or `@context`, and where a list `has_tags` also `#tag`.
pub(super) fn is_label(word: &str, has_tags: bool) -> bool {
    let rest = word.strip_prefix(|c| c == '+' || c == '@' || has_tags && c == '#');
    rest.is_some_and(|rest| rest.starts_with(char::is_alphabetic))
}

/// `due:friday`.
pub(super) fn joined(word: &str) -> Option<Field<'_>> {
    let (key, value) = word.split_once(':')?;
    let is_known = KEYS.iter().any(|known| known.eq_ignore_ascii_case(key));
    (is_known && !value.is_empty()).then_some((key, value))
}

/// Parts a line into its words and its fields. `@done(2026-03-04)` is the word `@done`.
pub(super) fn split(text: &str) -> (Vec<&str>, Vec<Field<'_>>) {
    let (mut words, mut fields) = (Vec::new(), Vec::new());
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let (word, after) = first_word(rest);
        let plain = || joined(word).map(|field| (field, after));
        let dataview = || Some(((word.strip_suffix("::")?, after.trim()), ""));
        match bracketed(rest)
            .or_else(|| pictured(rest))
            .or_else(dataview)
            .or_else(plain)
        {
            Some(((key, _), after))
                if rest.starts_with('@') && words::is("status", "finished", key) =>
            {
                words.push(&rest[..=key.len()]);
                rest = after;
            }
            Some((field, after)) => {
                fields.push(field);
                rest = after;
            }
            None => {
                words.push(word);
                rest = after;
            }
        }
        rest = rest.trim_start();
    }
    (words, fields)
}

fn is_picture(c: char) -> bool {
    !c.is_ascii() && PICTURES.iter().any(|picture| picture.0 == c)
}

/// A word ends at a blank or before a picture.
fn first_word(text: &str) -> (&str, &str) {
    let mut letters = text.char_indices().skip(1);
    let end = letters.find(|&(_, c)| c.is_whitespace() || is_picture(c));
    text.split_at(end.map_or(text.len(), |(end, _)| end))
}

/// `[key:: value]`, `(key:: value)` or `@key(value)`, and the text after it.
fn bracketed(text: &str) -> Option<(Field<'_>, &str)> {
    let (closer, joint) = match text.chars().next()? {
        '[' => (']', "::"),
        '(' => (')', "::"),
        '@' => (')', "("),
        _ => return None,
    };
    let (end, _) = text
        .char_indices()
        .take(LONGEST)
        .find(|&(_, c)| c == closer)?;
    let (key, value) = text[1..end].split_once(joint)?;
    let is_key = key.starts_with(char::is_alphabetic) && (joint == "::" || !key.contains(' '));
    // A value may be a link to a day's page: `[due:: [[2026-03-04]]]`.
    let rest = text[end + 1..].trim_start_matches(']');
    is_key.then(|| ((key, value.trim_matches([' ', '[', ']'])), rest))
}

/// A picture with its value, and the text after it.
fn pictured(text: &str) -> Option<(Field<'_>, &str)> {
    let &(picture, key, fixed) = PICTURES
        .iter()
        .find(|picture| text.starts_with(picture.0))?;
    let rest = text[picture.len_utf8()..].trim_start();
    let (word, after) = first_word(rest);
    let length = match key {
        _ if !fixed.is_empty() => return Some(((key, fixed), rest)),
        "repeats" => rest
            .find(|c| is_picture(c) || c == '#')
            .unwrap_or(rest.len()),
        // Among words, a tick is a part of the name.
        "tick" | "cancelled" if word.starts_with(char::is_alphabetic) => return None,
        "tick" | "cancelled" if !values::is_stamp(word) => return Some(((key, "yes"), rest)),
        _ => match first_word(after.trim_start()) {
            (time, after) if values::clock(time).is_some() => rest.len() - after.len(),
            _ => word.len(),
        },
    };
    Some(((key, rest[..length].trim()), &rest[length..]))
}

fn meaning(key: &str) -> Option<TaskField> {
    let own = OWN_KEYS.iter().find(|own| own.0.eq_ignore_ascii_case(key));
    own.map(|own| own.1)
        .or_else(|| Some(field::meanings(key).first()?.0))
}

/// Gives a task its key, and takes it out of the plan if the field says so. Says whether it used the field.
pub(super) fn set_state((key, value): Field, task: &mut ListedTask, tasks: &mut Tasks) -> bool {
    let is_stamp = values::is_stamp(value) && !values::is_blank(value);
    let flag = values::flag(value);
    let state = match meaning(key) {
        Some(TaskField::Id) => {
            task.key = value.into();
            return true;
        }
        _ if task.state != State::Open || task.is_kept => return false,
        Some(TaskField::Done) if is_stamp && task.is_marked_open => {
            tasks.note_reopened(&task.name);
            State::Open
        }
        Some(TaskField::Done) => State::of(is_stamp || flag == Some(true)),
        Some(TaskField::Dropped) if is_stamp || flag == Some(true) => State::DROPPED,
        Some(TaskField::Active) if flag == Some(false) => State::DROPPED,
        Some(TaskField::Status) => {
            State::of(tasks.is_finished(value, values::is_finished(value), task.line))
        }
        _ => return false,
    };
    task.state = state;
    true
}

/// Gives an open task what any other field says. One that is not understood goes to its note.
pub(super) fn set(
    (key, value): Field,
    task: &mut ListedTask,
    tasks: &mut Tasks,
) -> Result<(), String> {
    let weight = value
        .parse()
        .ok()
        .map(values::rank_from_zero)
        .or_else(|| values::priority(value));
    match meaning(key) {
        _ if value.is_empty() => {}
        Some(TaskField::Estimate) => {
            let stated = field::without_unit(&words::plain(key)).1;
            set_estimate(value, stated, task, tasks)?
        }
        Some(TaskField::Due) => task.due = tasks.when(value, "Due", task)?,
        Some(TaskField::NotBefore) => task.not_before = tasks.when(value, "Not before", task)?,
        Some(TaskField::Rank | TaskField::Priority) if weight.is_some() => task.weight = weight,
        Some(TaskField::After) => task.after.add(value),
        Some(TaskField::Blocks) => task.blocks.add(value),
        _ if key == "repeats" => append(&mut task.note, &format!("Repeats {value}")),
        _ => append(&mut task.note, &format!("{key}:{value}")),
    }
    Ok(())
}

/// `stated` is the unit of a bare number, where the format has one.
pub(super) fn set_estimate(
    text: &str,
    stated: Option<Unit>,
    task: &mut ListedTask,
    tasks: &mut Tasks,
) -> Result<(), String> {
    if task.state == State::Open {
        numbers::unambiguous(text, &[','])?;
        let minutes = values::are_minutes([text].into_iter()).then_some(Unit::Minutes);
        let usual = stated.or(minutes).ok_or(values::NO_UNIT);
        let estimate = tasks.estimate(text, None, usual, &task.name)?;
        task.min = estimate.map(|estimate| estimate.min);
        task.max = estimate.and_then(|estimate| estimate.max);
    }
    Ok(())
}
