//! Taskwarrior's `task export`.

use serde_json::Value;

use crate::files::format::{Format, Input};
use crate::files::import::cells::field;
use crate::files::import::cells::json::{self, Object};
use crate::files::import::tasks::task::Mentions;
use crate::files::import::text::{append, trimmed};
use crate::files::import::{Findings, ListedTask, State, TaskField, Tasks, values};
use crate::language::duration::Unit;
use crate::language::{numbers, words};
use crate::model::text::quoted;
use crate::model::{Error, Scenario};

pub(in crate::files) const FORMAT: Format = Format {
    names: &["taskwarrior", "json"],
    extensions: &[],
    is_certain: |input| json::recognises(input.text) && is_its_own(input.text),
    is_likely: |_| false,
    read,
};

const STATUSES: [(&str, State); 5] = [
    ("pending", State::Open),
    ("waiting", State::Open),
    ("completed", State::FINISHED),
    ("deleted", State::Over("Skipped as deleted")),
    (
        "recurring",
        State::Over("Skipped as the template of a series"),
    ),
];

/// Its own attributes, none of which is the estimate.
const BUILT_IN: [&str; 21] = [
    "annotations",
    "depends",
    "description",
    "due",
    "end",
    "entry",
    "id",
    "imask",
    "mask",
    "modified",
    "parent",
    "priority",
    "project",
    "recur",
    "scheduled",
    "start",
    "status",
    "tags",
    "urgency",
    "uuid",
    "wait",
];

/// Only Taskwarrior calls a task's name its description, and gives it a UUID or one of these statuses.
fn is_its_own(text: &str) -> bool {
    let Some(Ok((_, first))) = json::objects(text).next() else {
        return true;
    };
    let has = |key: &str| first.contains_key(key);
    let status = text_of(&first, "status").unwrap_or_default();
    let is_marked = has("uuid") || STATUSES.iter().any(|known| known.0 == status);
    let has_other_name = ["title", "name", "summary", "content", "task"]
        .into_iter()
        .any(has);
    has("description") && is_marked && (!has_other_name || has("uuid") && has("entry"))
}

fn text_of(record: &Object, key: &str) -> Option<String> {
    let text = json::cell(record.get(key)?);
    Some(trimmed(&text).to_owned()).filter(|text| !text.is_empty())
}

fn read(input: &Input, findings: &mut Findings) -> Result<Scenario, Error> {
    findings.kind = "Taskwarrior's export".into();
    let mut tasks = Tasks::new(input.options, findings);
    for object in json::objects(input.text) {
        let (line, record) = object?;
        let task = task(&record, line, &mut tasks).map_err(|cause| tasks.fault(line, cause))?;
        tasks.push(task)?;
    }
    tasks.finish()
}

fn task(record: &Object, line: usize, tasks: &mut Tasks) -> Result<ListedTask, String> {
    let text = |key: &str| text_of(record, key);
    let name = record.get("description").and_then(Value::as_str);
    let name = name.ok_or("this is JSON, but not Taskwarrior's: a task needs a \"description\"")?;
    let key = text("uuid").unwrap_or_default().to_lowercase();
    let status = text("status").map_or("pending".into(), |status| status.to_lowercase());
    let known = STATUSES.iter().find(|known| known.0 == status);
    let (_, state) = known.ok_or_else(|| format!("the status {} is unknown", quoted(&status)))?;
    let mut task = ListedTask {
        line,
        name: name.into(),
        id: (!key.is_empty()).then(|| format!("taskwarrior:{key}")),
        key,
        state: *state,
        ..ListedTask::default()
    };
    tasks.keep_if_wanted(&mut task);
    if task.state != State::Open {
        return Ok(task);
    }
    task.note = text("project").unwrap_or_default();
    let annotations = record.get("annotations").and_then(Value::as_array);
    for annotation in annotations.into_iter().flatten() {
        append(&mut task.note, &json::cell(&annotation["description"]));
    }
    if let Some(until) = text("until")
        && let Some(until) = tasks.when(&until, "Until", &mut task)?
        && tasks.is_past(&until)
        && !task.is_kept
    {
        task.state = State::Over("Skipped as expired");
        return Ok(task);
    }
    if let Some(estimate) = estimate_key(record, tasks).and_then(text) {
        set_estimate(&mut task, &estimate, tasks)?;
    }
    if let Some(priority) = text("priority") {
        task.weight = values::priority(&priority);
        let notes = tasks.notes();
        match task.weight {
            Some(_) => {
                notes.say("Priorities H, M and L became weights 5, 3 and 2, and none became 1")
            }
            None => notes.name("Unknown priority, so weight 1", &task.name),
        }
    }
    if let Some(due) = text("due") {
        task.due = tasks.when(&due, "Due", &mut task)?;
    }
    // Its dates have one width and zone, so the later is the greater text.
    if let Some(start) = text("wait").max(text("scheduled")) {
        task.not_before = tasks.when(&start, "Not before", &mut task)?;
    }
    if tasks.options.for_week {
        let tags = text("tags").unwrap_or_default();
        task.tags = tags.split_terminator(',').map(String::from).collect();
    }
    task.after = Mentions::exported(text("depends").unwrap_or_default().to_lowercase());
    Ok(task)
}

/// Taskwarrior has no estimate of its own, so users add an attribute under a name of their choice.
fn estimate_key<'a>(record: &'a Object, tasks: &mut Tasks) -> Option<&'a str> {
    let own = || {
        record
            .keys()
            .filter(|key| !BUILT_IN.contains(&key.as_str()))
    };
    let is_estimate =
        |choice: &&(String, String)| TaskField::chosen(&choice.0) == Ok(Some(TaskField::Estimate));
    if let Some((_, chosen)) = tasks.options.columns.iter().find(is_estimate) {
        return own()
            .find(|key| words::key(key) == words::key(chosen))
            .map(String::as_str);
    }
    let place = |key: &str| {
        let listed = field::meanings(key)
            .into_iter()
            .find(|meaning| meaning.0 == TaskField::Estimate);
        let is_like = key.to_lowercase().contains("estim");
        listed
            .map(|meaning| meaning.1)
            .or(is_like.then_some(usize::MAX))
    };
    let best = own()
        .filter_map(|key| Some((place(key)?, key.as_str())))
        .min();
    if best.is_none() {
        let is_duration = |key: &&String| {
            record[*key]
                .as_str()
                .is_some_and(|text| text.starts_with("PT"))
        };
        for key in own().filter(is_duration) {
            let advice = "was not taken for the estimate (--column estimate=NAME does that)";
            tasks
                .notes()
                .say(&format!("The attribute {} {advice}", quoted(key)));
        }
    }
    best.map(|(_, key)| key)
}

fn set_estimate(task: &mut ListedTask, text: &str, tasks: &mut Tasks) -> Result<(), String> {
    numbers::unambiguous(text, &[','])?;
    let in_hours = clock_hours(text);
    if in_hours.is_some() {
        tasks.notes().name(
            "A day was read as 24 hours, as Taskwarrior means it",
            &task.name,
        );
    }
    let doubt = Err("has no unit, and old Taskwarriors export seconds");
    let estimate = tasks.estimate(in_hours.as_deref().unwrap_or(text), None, doubt, &task.name)?;
    task.min = estimate.map(|estimate| estimate.min);
    task.max = estimate.and_then(|estimate| estimate.max);
    Ok(())
}

/// Taskwarrior stores `30h` as `P1DT6H`. Gives such a period in seconds, if it counts days.
fn clock_hours(text: &str) -> Option<String> {
    let period = text.strip_prefix('P')?;
    let (mut date, time) = period.split_once('T').unwrap_or((period, "0S"));
    let mut days = 0;
    for (letter, length) in [('Y', 365), ('M', 30), ('W', 7), ('D', 1)] {
        if let Some((number, rest)) = date.split_once(letter) {
            days += length * i64::from(number.parse::<u32>().ok()?);
            date = rest;
        }
    }
    let rest = values::estimate(&format!("PT{time}"), Unit::Minutes)
        .ok()?
        .min;
    let seconds = days * 86_400 + (rest.milli() * 60 + 500) / 1000;
    (days > 0 && date.is_empty()).then(|| format!("{seconds}s"))
}
