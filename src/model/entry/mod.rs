//! The one-line entry: `Budget review 45-90m !5 due friday after Call finance`.
//!
//! A plan with a date reads a line as it would be said ([`dated`]). Any other has the short grammar of [`plain`], where
//! a number is always a duration. Both give [`Reading`]s: an [`Entry`] to add, and a [`Mark`] on each part that was
//! understood. `write` turns an entry back into a line. Quotes around a name settle any doubt.

mod dated;
mod names;
mod plain;
mod reading;
#[cfg(test)]
mod tests;
mod values;
mod write;

pub(crate) use dated::{coming_day, meeting_named, recurrence};
pub(crate) use names::{jobs_named, open_job};
pub(crate) use plain::times::hours;
pub(crate) use reading::{Additions, Entry, Mark, Reading, Stated, Typing, unestimated};
pub(crate) use values::{left, number, says_left};

use super::{Meeting, Scenario, When};
use crate::language::scan;
use plain::times;

fn is_dated(scenario: &Scenario) -> bool {
    scenario.date().is_some() && scenario.goal().traits().has_clock
}

/// Every fair reading of the line, the likeliest first. There is at least one.
pub(crate) fn readings(
    scenario: &Scenario,
    line: &str,
    typing: Typing,
) -> Result<Vec<Reading>, String> {
    if is_dated(scenario) {
        dated::readings(scenario, line, typing)
    } else {
        plain::read(scenario, line).map(|reading| vec![reading])
    }
}

/// The line as a program would mean it, with nobody to ask: a bare number is a duration.
pub(crate) fn parse(scenario: &Scenario, line: &str) -> Result<Entry, String> {
    let typing = Typing {
        numbers_are_minutes: true,
        ..Typing::default()
    };
    Ok(readings(scenario, line, typing)?.remove(0).entry)
}

/// A line that can only be meant as a meeting. `known` is the name it had, which may look like a date.
pub(crate) fn meeting(
    scenario: &Scenario,
    line: &str,
    known: Option<&str>,
) -> Result<Meeting, String> {
    if !is_dated(scenario) {
        return times::meeting(scenario, line);
    }
    let renamed = known.and_then(|name| {
        let times = line.strip_prefix(name)?.strip_prefix(' ')?;
        let line = format!("{} {times}", scan::in_quotes(name));
        Some(dated::meeting(scenario, &line).ok()?).filter(|meeting| meeting.name == name)
    });
    renamed.map_or_else(|| dated::meeting(scenario, line), Ok)
}

/// An earliest start or a pin: `friday`, `tomorrow 11am`, `31 Jan`, or with no day a number.
pub(crate) fn when(scenario: &Scenario, text: &str) -> Result<When, String> {
    match scenario.date() {
        Some(_) => dated::when(scenario, text, false),
        None => times::when(scenario, text),
    }
}

/// As [`when`], but `next week` and `this morning` mean their ends.
pub(crate) fn deadline(scenario: &Scenario, text: &str) -> Result<When, String> {
    match scenario.date() {
        Some(_) => dated::when(scenario, text, true),
        None => times::when(scenario, text),
    }
}

/// A job as the line that would enter it, and what that line says. The job may hold more.
pub(crate) fn line(scenario: &Scenario, job: usize) -> (String, Option<Entry>) {
    let in_course = |course: &usize| scenario.courses[*course].jobs.contains(&job);
    let courses: Vec<usize> = (0..scenario.courses.len()).filter(in_course).collect();
    let typing = Typing {
        retyping: true,
        ..Typing::default()
    };
    let read = |line: &str| match &readings(scenario, line, typing).ok()?[..] {
        [only] => Some(only.entry.clone()),
        _ => None,
    };
    write::job_line(
        scenario,
        &scenario.jobs[job],
        &courses,
        is_dated(scenario),
        read,
    )
}

/// A way to type a reading so that it has no other.
pub(crate) fn spelling(scenario: &Scenario, entry: &Entry) -> String {
    let read = |line: &str| match &readings(scenario, line, Typing::default()).ok()?[..] {
        [only] => Some(only.entry.clone()),
        _ => None,
    };
    write::spelling(scenario, entry, read)
}

/// For where nobody can be asked: a line with two readings is refused, with a spelling of each.
pub(crate) fn only_reading(
    scenario: &Scenario,
    line: &str,
    typing: Typing,
) -> Result<Entry, String> {
    let mut readings = readings(scenario, line, typing)?;
    if readings.len() == 1 {
        return Ok(readings.remove(0).entry);
    }
    let spelt = |reading: &Reading| {
        let kind = match reading.entry {
            Entry::Job { .. } => "job",
            Entry::Meeting(_) | Entry::Meetings(_) => "meeting",
            Entry::TimeOff { .. } => "time off",
        };
        format!("the {kind} `{}`", spelling(scenario, &reading.entry))
    };
    let each: Vec<String> = readings.iter().map(spelt).collect();
    Err(format!(
        "it could mean {}; type one of these",
        each.join(" or ")
    ))
}

/// What to say where a line names a time that has passed. `entry` is how it was read.
pub(crate) fn past_remark(
    scenario: &Scenario,
    line: &str,
    typing: Typing,
    entry: &Entry,
) -> Option<&'static str> {
    // A plan for another day has no past.
    let now = typing
        .now
        .filter(|now| !typing.retyping && scenario.date().is_some_and(|date| date >= now.date))?;
    if entry.is_past(scenario, now) {
        return Some("That time has already passed.");
    }
    let as_typed = Typing {
        takes_next: false,
        ..typing
    };
    let was_past = typing.takes_next
        && readings(scenario, line, as_typed).ok()?[0]
            .entry
            .is_past(scenario, now);
    was_past.then_some("That time has already passed today, so the next one was taken.")
}
