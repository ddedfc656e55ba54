//! Each format from text to scenario.

mod accounting;
mod calendars;
mod finished;
mod fuzz;
mod lists;
mod meanings;
mod merging;
mod questions;
mod revisions;
mod stated;
mod week;

use std::io::{Cursor, Write};

use super::{Import, Notes, Options};
use crate::files::{Content, ReadOptions};
use crate::model::{Error, Moment, Scenario};

fn read(content: impl AsRef<[u8]>, name: &str, options: &Options) -> Result<Import, Error> {
    let content = Content {
        path: name.into(),
        bytes: content.as_ref().into(),
    };
    content.import(&ReadOptions {
        import: options.clone(),
        instance: None,
    })
}

fn pasted(text: &str) -> Option<Result<Import, Error>> {
    let options = Options {
        format: "cells".parse().ok(),
        ..options()
    };
    super::is_pasted_table(text).then(|| read(text, "-", &options))
}

fn noon() -> Moment {
    Moment {
        date: "2026-03-04".parse().unwrap(),
        clock: "12:00".parse().unwrap(),
    }
}

fn merge(plan: &Scenario, import: &Import) -> Result<Scenario, Error> {
    super::bring_in(plan, import, noon(), &mut Notes::default())
}

/// The plan as it is after being saved and opened again.
fn stored(plan: &Scenario) -> Scenario {
    let read = crate::files::ron::read(&crate::files::ron::write(plan)).unwrap();
    assert_eq!(read, *plan);
    read
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!(
        "{}/tests/samples/import/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

fn sample_text(name: &str) -> String {
    crate::files::decode::decode(&sample(name), None)
        .unwrap()
        .text
}

fn on(date: &str) -> Options {
    Options {
        date: date.parse().ok(),
        zone: Some("Europe/Berlin".into()),
        ..Options::default()
    }
}

fn options() -> Options {
    on("2026-03-04")
}

fn load(text: &str, name: &str) -> Import {
    read(text, name, &options()).unwrap()
}

fn fault(text: &str, name: &str) -> String {
    read(text, name, &options()).unwrap_err().to_string()
}

fn says(loaded: &Import, words: &str) -> bool {
    loaded
        .findings
        .notes
        .lines()
        .iter()
        .any(|note| note.contains(words))
}

/// Each job as `name min-max !weight`, with `<earlier` and `@due` where it has them.
fn jobs(scenario: &Scenario) -> Vec<String> {
    let line = |job: &crate::model::Job| {
        let after: String = job
            .after
            .iter()
            .map(|&earlier| format!(" <{}", scenario.name(earlier)))
            .collect();
        let due = job.due.map(|due| format!(" @{due}")).unwrap_or_default();
        format!(
            "{} {}-{} !{}{after}{due}",
            job.name, job.min, job.max, job.weight
        )
    };
    scenario.jobs.iter().map(|job| line(job)).collect()
}

fn table(text: &str) -> Vec<String> {
    jobs(&load(text, "a.csv").scenario)
}

/// The names of the jobs that are left to do.
fn names(scenario: &Scenario) -> Vec<&str> {
    let open = scenario.jobs.iter().filter(|job| !job.progress.done);
    open.map(|job| job.name.as_str()).collect()
}

/// Events are separated by `|`, and their lines by spaces; a `_` stands for a space. What comes before a `>` is said of the calendar.
fn calendar(events: &str) -> String {
    let lines = |text: &str| text.trim().replace(' ', "\n").replace('_', " ");
    let (head, events) = events.split_once('>').unwrap_or(("VERSION:2.0", events));
    let event = |text: &str| format!("BEGIN:VEVENT\n{}\nEND:VEVENT\n", lines(text));
    let events: String = events.split('|').map(event).collect();
    format!("BEGIN:VCALENDAR\n{}\n{events}END:VCALENDAR\n", lines(head))
}

fn day(text: &str, date: &str) -> Vec<String> {
    busy(&read(text, "-", &on(date)).unwrap().scenario)
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, bytes) in files {
        writer.start_file(*name, stored).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn busy(scenario: &Scenario) -> Vec<String> {
    let meetings = scenario.day.iter().flat_map(|day| day.meetings());
    meetings
        .map(|meeting| format!("{}-{} {}", meeting.from, meeting.to, meeting.name))
        .collect()
}

/// The sample workbook with its parts changed.
fn repacked(mut change: impl FnMut(&str, &mut Vec<u8>)) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(sample("tasks.xlsx"))).unwrap();
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for index in 0..archive.len() {
        let (mut part, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        let name = String::from_utf8(part.name_raw().into()).unwrap();
        std::io::copy(&mut part, &mut bytes).unwrap();
        change(&name, &mut bytes);
        writer.start_file(name, stored).unwrap();
        writer.write_all(&bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}
