//! The plan as iCalendar (RFC 5545): an event for each stretch of work, in UTC.
//!
//! A UID depends on the plan, the job and which of its stretches this is, but not on the time, so a calendar that imports a
//! changed plan moves its events and does not add more. It has the date too, unless the plan is a week that rolls on.

use jiff::civil::DateTime;
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};

use crate::files::edition::Edition;
use crate::files::import::{self, OWN_EVENTS};
use crate::model::text::printable;
use crate::model::{Error, Job, Scenario, TICKS_PER_UNIT, Ticks};
use crate::solve::Plan;

const LINE_BYTES: usize = 75;

/// A calendar must hold something, and a zone is the one thing that no program shows.
const STAND_IN: [&str; 8] = [
    "BEGIN:VTIMEZONE",
    "TZID:Etc/UTC",
    "BEGIN:STANDARD",
    "DTSTART:19700101T000000",
    "TZOFFSETFROM:+0000",
    "TZOFFSETTO:+0000",
    "END:STANDARD",
    "END:VTIMEZONE",
];

pub(crate) fn write(
    scenario: &Scenario,
    plan: &Plan,
    options: &import::Options,
    edition: &Edition,
) -> Result<String, Error> {
    let day = scenario.day.clone().unwrap_or_default();
    let date = import::Options {
        // Weekdays and deadlines tie a week to its own date.
        date: options
            .date
            .filter(|_| scenario.week.is_none())
            .or(day.date),
        ..options.clone()
    }
    .day()?;
    let zone = options.user_zone()?;
    let origin = date
        .at(0, 0, 0, 0)
        .saturating_add(SignedDuration::from_mins(day.start.minutes()));
    let moment = |ticks: Ticks| {
        let wall = origin.checked_add(SignedDuration::from_secs(
            ticks / TICKS_PER_UNIT * 60 + ticks % TICKS_PER_UNIT * 60 / TICKS_PER_UNIT,
        ));
        let wall = wall.ok().filter(|wall| wall.year() < 9999);
        wall.map(|wall| zone.utc(wall))
            .ok_or_else(|| Error::new("the plan runs past the last year that a calendar can hold"))
    };
    let now = Timestamp::now();
    // Calendars ignore an update unless its sequence number is higher than the one they hold.
    let revision = [
        format!("DTSTAMP:{}", stamp(TimeZone::UTC.to_datetime(now))),
        format!("SEQUENCE:{}", edition.next_sequence()),
    ];

    let mut text = String::new();
    for line in [
        "BEGIN:VCALENDAR",
        "VERSION:2.0",
        "PRODID:-//Ordino//Ordino//EN",
        "CALSCALE:GREGORIAN",
    ] {
        push_line(&mut text, line);
    }
    let identities = edition.identities(scenario);
    let series = match scenario.week {
        Some(_) => "week".into(),
        None => date.strftime("%Y%m%d").to_string(),
    };
    let mut stretches = vec![0; scenario.jobs.len()];
    for run in plan.schedule.iter().filter(|run| run.end > run.start) {
        let job = &scenario.jobs[run.job];
        stretches[run.job] += 1;
        let part = run
            .machine
            .map_or(stretches[run.job], |machine| machine + 1);
        let summary = match run.machine {
            Some(machine) => format!("{} ({})", job.name, scenario.machines[machine]),
            None if part > 1 => format!("{} (continued)", job.name),
            None => job.name.clone(),
        };
        let start = moment(run.start)?;
        let lines = [
            "BEGIN:VEVENT".into(),
            format!("UID:{series}-{}-{part}{OWN_EVENTS}", identities[run.job]),
            format!("DTSTART:{}", stamp(start)),
            format!(
                "DTEND:{}",
                stamp(moment(run.end)?.max(start + SignedDuration::from_secs(1)))
            ),
            format!("SUMMARY:{}", escaped(&summary)),
            format!("DESCRIPTION:{}", escaped(&description(job))),
        ];
        lines
            .iter()
            .chain(&revision)
            .for_each(|line| push_line(&mut text, line));
        push_line(&mut text, "END:VEVENT");
    }
    if stretches.iter().all(|&count| count == 0) {
        STAND_IN.iter().for_each(|line| push_line(&mut text, line));
    }
    push_line(&mut text, "END:VCALENDAR");
    Ok(text)
}

fn description(job: &Job) -> String {
    let range = if job.is_fixed() {
        job.min.to_string()
    } else {
        format!("{}-{}", job.min, job.max)
    };
    let due = job
        .due
        .map(|due| format!(", due {due}"))
        .unwrap_or_default();
    format!("{range} minutes, weight {}{due}\n{}", job.weight, job.note)
        .trim_end()
        .into()
}

fn stamp(utc: DateTime) -> String {
    utc.strftime("%Y%m%dT%H%M%SZ").to_string()
}

fn escaped(text: &str) -> String {
    let line = |line: &str| {
        printable(line)
            .replace('\\', "\\\\")
            .replace(';', "\\;")
            .replace(',', "\\,")
    };
    text.lines().map(line).collect::<Vec<_>>().join("\\n")
}

/// Folds between characters, never inside one.
fn push_line(text: &mut String, line: &str) {
    let mut width = 0;
    for c in line.chars() {
        if width + c.len_utf8() > LINE_BYTES {
            text.push_str("\r\n ");
            width = 1;
        }
        text.push(c);
        width += c.len_utf8();
    }
    text.push_str("\r\n");
}
