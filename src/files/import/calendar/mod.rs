//! iCalendar (RFC 5545): the events of some days as meetings in the user's zone, and to-dos as jobs.
//!
//! `parse` reads the `content` lines into an [`IcsFile`] of [`IcsEvent`]s. [`DaysRead`] finds each series' instances on
//! the days to plan, by its `recurrence` rules and [`IcsZones`]. [`BusyTimes`] makes meetings of them, and `todos` tasks.
//! The cost is linear in the file, whatever the age of its series.

pub(in crate::files) mod archive;
mod content;
mod event;
mod meetings;
mod parse;
mod recurrence;
mod series;
mod todos;
mod windows;
mod zones;

pub(crate) use meetings::OWN_EVENTS;
pub(super) use todos::INSTANCE;

use super::findings::Findings;
use super::findings::coverage::{Coverage, UNKNOWN_ORIGIN};
use super::tasks::Tasks;
use super::tasks::outline::Parents;
use super::text::fingerprint;
use crate::files::format::{Format, Input};
use crate::model::text::{printable, quoted};
use crate::model::{Error, Scenario};
use event::{IcsEvent, Off};
use meetings::BusyTimes;
use parse::IcsFile;
use recurrence::WorkLimit;
use series::DaysRead;
use zones::IcsZones;

pub(in crate::files) const FORMAT: Format = Format {
    names: &["ics", "ical", "icalendar"],
    extensions: &["ics", "ical", "ifb", "vfb"],
    is_certain: |input| recognises(input.text),
    is_likely: |_| false,
    read,
};

/// A few seconds' work, and far more than 20,000 endless series need.
const MOST_STEPS: usize = 80_000_000;

pub(crate) fn recognises(text: &str) -> bool {
    let begins = |line: &str| {
        let mut marks = ["BEGIN:VCALENDAR", "BEGIN:VEVENT"].iter();
        marks.any(|mark| line.trim().eq_ignore_ascii_case(mark))
    };
    text.trim_start().lines().take(5).any(begins)
}

/// Fails unless the text is a calendar, and all of one.
pub(super) fn check(text: &str) -> Result<(), Error> {
    parse::parse(text, None).map(drop)
}

fn read(input: &Input, findings: &mut Findings) -> Result<Scenario, Error> {
    findings.kind = "a calendar".into();
    let options = input.options;
    let mut calendar = parse::parse(input.text, options.me.as_deref())?;
    calendar.todos.iter_mut().for_each(todos::anchor_series);
    // With nobody else left to come, the meeting is off whoever the user is.
    for event in calendar
        .events
        .iter_mut()
        .filter(|event| event.decliners.len() >= event.guests.max(1))
    {
        event.off = event.off.or(Some(Off::Declined));
    }
    let (dates, user) = (options.days()?, options.user_zone()?);
    let limit = WorkLimit::new(MOST_STEPS);
    let mut tasks = Tasks::new(options, findings);
    tasks.parents = Parents::Work;
    tasks.add_day()?;
    tasks.notes().say(&format!(
        "Times are in the zone {} (TZ changes this)",
        user.name()
    ));
    let zones = IcsZones::new(
        &calendar.zone_names,
        &calendar.definitions,
        user.clone(),
        &dates,
        &limit,
        tasks.notes(),
    );
    let window = DaysRead::new(&dates, &zones, &limit);
    for reply in &calendar.replies {
        tasks.skip(
            "Skipped as a reply, which changes no meeting",
            &reply.title,
            reply.line,
        );
    }

    let coverage = Coverage {
        dates: dates.clone(),
        whole: label(&calendar, input),
        name: calendar.name.clone(),
        revisions: Vec::new(),
        shifts: Vec::new(),
        zone: Some(user),
    };
    let mut meetings = BusyTimes::new(coverage, &window, &zones, options, calendar.events.len());
    let too_long = |line: usize| {
        Error::new("the calendar's rules for repeating take too long to follow").on_line(line)
    };
    for series in by_uid(&usable(&calendar.events, true, tasks.findings)) {
        meetings.add(&window.newest(series), tasks.findings)?;
        if !limit.spend(0) {
            return Err(too_long(series[0].line));
        }
    }
    let todos = usable(&calendar.todos, false, tasks.findings);
    let mut todos: Vec<_> = by_uid(&todos).collect();
    todos.sort_by_key(|series| series[0].line);
    for series in todos {
        todos::add(
            &window.newest(series),
            dates.start,
            &zones,
            &limit,
            &mut tasks,
        )?;
        if !limit.spend(0) {
            return Err(too_long(series[0].line));
        }
    }
    meetings.finish(input.name, &mut tasks);
    tasks.finish()
}

/// The label of a whole calendar, and its origin, which tells it from others so labelled: Outlook calls every one Calendar.
fn label(calendar: &IcsFile, input: &Input) -> Option<(String, String)> {
    let label = match (&*printable(input.name), calendar.name.as_str()) {
        ("-", name) | (name, "") => name.into(),
        (file, name) => format!("{name} in {file}"),
    };
    let origin = match (calendar.identity.as_str(), input.place) {
        ("", "") => UNKNOWN_ORIGIN.into(),
        ("", place) => fingerprint(&format!("{place}\n{label}"))[..8].into(),
        (identity, _) => fingerprint(identity)[..8].into(),
    };
    calendar.is_whole.then_some((label, origin))
}

/// Those that can be read, by UID.
fn usable<'a>(
    events: &'a [IcsEvent],
    needs_start: bool,
    findings: &mut Findings,
) -> Vec<&'a IcsEvent> {
    let mut usable = Vec::with_capacity(events.len());
    for event in events {
        let is_timeless =
            needs_start && event.start.or(event.replaces).is_none() && event.off.is_none();
        let missing = || format!("line {}: DTSTART is missing", event.line);
        match event.fault.clone().or_else(|| is_timeless.then(missing)) {
            Some(fault) => {
                let example = || format!("{} ({fault})", quoted(&event.title));
                findings.notes.add("Skipped as unreadable", example);
            }
            None => usable.push(event),
        }
    }
    usable.sort_by_key(|event| &event.uid);
    usable
}

fn by_uid<'a, 'e>(events: &'a [&'e IcsEvent]) -> impl Iterator<Item = &'a [&'e IcsEvent]> {
    events.chunk_by(|a, b| a.uid == b.uid && !a.uid.is_empty())
}
